"""The kinematics of a point as a subject."""

from collections.abc import Iterable, Iterator, Sequence

from mechlab.core.formulas import slips_in
from mechlab.core.records import Json
from mechlab.core.steps import Steps
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import equals, plain, symbol
from mechlab.documents.blocks import Block, Data, Entries, Figures, Heading, say
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import Figure, Scale, Style, standard_scale
from mechlab.documents.plates import plate
from mechlab.marking.measures import Answer
from mechlab.marking.mistakes import Mistake, OtherProblem, of_the_formulas
from mechlab.marking.questions import Question, at_every_position, available_questions
from mechlab.mechanics import Mechanism
from mechlab.mechanics.kinematics.points import moving_point
from mechlab.subjects.finding import what_to_find
from mechlab.subjects.point import figures, steps, tables
from mechlab.subjects.point.laws import errors_in_degrees
from mechlab.subjects.point.moving import InMotion, motion_context, range_blocks
from mechlab.subjects.point.printout import point_printout
from mechlab.subjects.point.record import PointSolution
from mechlab.subjects.point.solve import solve_point
from mechlab.subjects.point.steps import ANGLE_MODE, mistakes_in_motion, point_steps
from mechlab.subjects.point.summaries import asked_positions, by_part
from mechlab.subjects.point.task import point_entries
from mechlab.subjects.point.teacher import AXES, PointTeacher
from mechlab.subjects.point.topics import MOTION_OF_A_POINT
from mechlab.subjects.printing.answers import answer_blocks
from mechlab.subjects.printing.walk import Walk
from mechlab.subjects.subject import Cells, Page, Portrait, Request, Statement
from mechlab.subjects.wording import time_text

_USUAL = ("trajectory", "tpath", "path", "v", "a", "at", "an", "rho")


def _figures(solution: PointSolution) -> list[tuple[str, Figure]]:
    return [
        (_("Trajectory"), figures.trajectory(solution)),
        (_("The vectors and the circle of curvature"), figures.natural_figure(solution)),
    ]


def _page(mechanism: Mechanism, whole: PointSolution, solution: PointSolution) -> Json:
    trajectory, natural = (plate(figure, title) for title, figure in _figures(solution))
    return motion_context(whole, solution, tables.law_lines(whole, AXES)) | {
        "trajectory": trajectory,
        "natural": natural,
    }


class Point(InMotion[PointSolution]):
    name, record, slips = "point", PointSolution, slips_in(steps)
    features = {"point": msg("Kinematics of a point")}
    topics, tutor = (MOTION_OF_A_POINT,), PointTeacher
    pages = {"analysis": Page(msg("Motion"), "point/analysis.html", _page)}

    def solve(self, problem: Mechanism, at: Sequence[float] = ()) -> PointSolution:
        return solve_point(problem, at or self.stated_positions(problem))

    def position_of(self, problem: Mechanism, text: str) -> float:
        return self.input_of(problem, text)

    def where(self, problem: Mechanism, solution: PointSolution) -> str:
        return time_text(solution.position)

    def steps(self, problem: Mechanism, solution: PointSolution) -> Steps:
        return point_steps(moving_point(problem).name, solution.scalars)

    def mistakes(self, problem: Mechanism, solution: PointSolution, steps: Steps) -> list[Mistake]:
        return [*of_the_formulas(steps, solution), *mistakes_in_motion(solution)]

    def other_problems(
        self, problem: Mechanism, solution: PointSolution, answers: Sequence[Answer] = ()
    ) -> Iterator[OtherProblem]:
        found, name = dict(solution.scalars), moving_point(problem).name
        for axis, law in zip("xy", solution.laws, strict=True):
            for letter, error in zip(("", "v", "a"), errors_in_degrees(law, solution.input), strict=True):
                found[f"{letter}{axis}.{name}"] += error
        yield OtherProblem(point_steps(name, found), [Mistake(ANGLE_MODE, everywhere=True)])

    def usual_questions(self, solution: PointSolution) -> list[Question]:
        return [question for question in available_questions(solution) if question.family in _USUAL]

    def statement(self, problem: Mechanism, solution: PointSolution, asked: Sequence[Question] = ()) -> Statement:
        """It has no figure, since that would be the answer."""
        remark = f"{_('The x axis points right and the y axis up.')} {_('In the formulas, t is in seconds.')}"
        motion = _("Point %(point)s moves in the plane xy by the laws that are given below.")
        words = problem.wording.paragraphs(problem.parameters) or [
            plain(motion % {"point": moving_point(problem).name})
        ]
        times = equals(symbol("t"), "; ".join(self.where(problem, each) for each in solution.positions))
        words.append(what_to_find(asked or self.usual_questions(solution), times))
        return Statement((), [Data(_("The motion"), None, list(point_entries(problem, solution)))], remark, words)

    def worked(self, problem: Mechanism, solution: PointSolution, asked: Sequence[Question] = ()) -> list[Block]:
        asked = asked or at_every_position(self.usual_questions(solution), len(solution.positions))
        blocks = list(self.opening(problem, solution, asked))
        blocks += Heading(_("The laws and their derivatives")), Entries(tables.law_lines(solution, AXES))
        blocks.append(
            say(_("The laws are the trajectory's parametric equations. Eliminating t gives its equation in x and y."))
        )
        for each in solution.positions:
            walk = Walk(self.steps(problem, each), each)
            blocks += Heading(f"{_('The motion')}: {self.where(problem, each)}"), Figures(_figures(each), beside=True)
            blocks += *walk.through(walk.steps.steps), *map(say, tables.remarks(each))
        return [*blocks, *range_blocks(solution), *answer_blocks(self, problem, solution, asked)]

    def sheets(self, problem: Mechanism, solution: PointSolution) -> Iterable[tuple[str, Cells]]:
        return [
            *(summary.sheet for summary in by_part(solution, asked_positions(solution))),
            *tables.sweep_sheet(solution),
        ]

    def printout(self, problem: Mechanism, request: Request) -> Iterable[str]:
        return point_printout(problem, self.analysis(problem, request), self.own_positions(problem, request))

    def portrait(self, problem: Mechanism, room: complex) -> Portrait:
        solution = self.solve(problem)
        factor = standard_scale(solution.trajectory, room)
        figure, path = Figure(Scale("l", factor, solution.length_unit)), [z / factor for z in solution.trajectory]
        figure.line(path, Style(None))
        marks.dot(figure, path[0], "1", 1.6)
        moves = [[round((z - path[0]).real, 2), round((z - path[0]).imag, 2), 0] for z in path[::5]]
        return Portrait(figure, {"1": moves}, False, frozenset(self.features), 0)


SUBJECT = Point()
