"""What a point and a linkage have in common as subjects: positions, and the options of `analyze`."""

from collections.abc import Sequence
from typing import TypeVar

from mechlab.core.quantities.evaluation import as_dimension, evaluate
from mechlab.core.quantities.units import ANGLE, LENGTH, Dimension
from mechlab.core.records import Json
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import InputError, excerpt, msg
from mechlab.documents.blocks import Block, Entry, Figures, Grid, Heading
from mechlab.documents.plates import plate
from mechlab.mechanics import Mechanism, Motion
from mechlab.mechanics.cycle import solve_cycle
from mechlab.mechanics.kinematics.drive import input_dimension
from mechlab.mechanics.kinematics.motion import solve_motion
from mechlab.mechanics.kinematics.points import time_of_path
from mechlab.mechanics.kinematics.positions import usual_positions
from mechlab.mechanics.result import analysis_json, cycle_json
from mechlab.subjects.mechanism_files import OfAMechanism
from mechlab.subjects.point import tables
from mechlab.subjects.point.figures import graphs
from mechlab.subjects.point.keys import ACCELERATIONS, POSITION, VELOCITIES
from mechlab.subjects.point.record import MotionSolution
from mechlab.subjects.subject import Request

M = TypeVar("M", bound=MotionSolution)
_MOST_PRINTED = 100_000  # links times positions: each is about a kilobyte of JSON


class InMotion(OfAMechanism[M]):
    def stated_positions(self, problem: Mechanism) -> Sequence[float]:
        return usual_positions(problem)

    def input_of(self, problem: Mechanism, text: str, is_an_angle: bool = False) -> float:
        return option_value(problem, "--at", text, ANGLE if is_an_angle else input_dimension(problem))

    def analysis(self, problem: Mechanism, request: Request) -> Json:
        result = analysis_json(problem, self._motion(problem, request))
        return result | {"cycle": cycle_json(solve_cycle(problem))} if request.cycle else result

    def own_positions(self, problem: Mechanism, request: Request) -> list[Json]:
        """Those of the file's `positions.at`, which people see first unless they have asked for others."""
        stated = problem.positions
        if not stated.at or request.at or request.path:
            return []
        return list(analysis_json(problem, solve_motion(problem, at=stated.at, by=stated.by))["positions"])

    def _motion(self, mechanism: Mechanism, request: Request) -> Motion:
        stated, by, count = mechanism.positions, request.angle_of, request.positions
        if by and not request.at:
            raise InputError(msg("--angle-of says what --at means, so give --at as well."))
        if request.path:
            return solve_motion(
                mechanism, at=[time_of_path(mechanism, option_value(mechanism, "--path", request.path, LENGTH))]
            )
        if request.at:
            return solve_motion(mechanism, at=[self.input_of(mechanism, text, bool(by)) for text in request.at], by=by)
        if count is None and stated.rows:
            return solve_motion(mechanism, at=stated.rows, by=stated.by)
        if count and len(mechanism.links) * count > _MOST_PRINTED:
            limit = _MOST_PRINTED // len(mechanism.links)
            raise InputError(
                msg(
                    "The command prints %(limit)s positions of this mechanism at most. For more, use Python.",
                    limit=limit,
                )
            )
        return solve_motion(mechanism, 12 if count is None else count)


def option_value(mechanism: Mechanism, option: str, text: str, dimension: Dimension) -> float:
    try:
        return as_dimension(evaluate(text, mechanism.parameters), dimension).value
    except InputError as error:
        problem = msg("%(option)s “%(text)s”: %(problem)s", option=option, text=excerpt(text), problem=error.message)
        raise InputError(problem) from None


def motion_context(whole: MotionSolution, solution: MotionSolution, laws: list[Entry]) -> Json:
    """For the page of one position."""
    parts = {"places": POSITION, "velocities": VELOCITIES, "accelerations": ACCELERATIONS}
    context: Json = {name: tables.values(solution, part) for name, part in parts.items()}
    if whole.sweep:
        context["graphs"] = [plate(figure, title) for title, figure in graphs(whole, [solution.position])]
        context["sweep"] = tables.sweep_table(whole)
    return context | {"position": solution.position, "laws": laws, "remarks": tables.remarks(solution)}


def range_blocks(solution: MotionSolution) -> list[Block]:
    if not solution.sweep:
        return []
    figures = list(graphs(solution, [each.position for each in solution.positions]))
    return [Heading(_("Over the range"), is_extra=True), Figures(figures), Grid(tables.sweep_table(solution))]
