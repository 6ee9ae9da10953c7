"""What holds for the whole travel: the stroke, the time ratio, and a four-bar's type."""

import math
from collections.abc import Callable, Iterator, Mapping

from mechlab.core.formulas import Formula
from mechlab.core.links import FRAME
from mechlab.core.steps import Constant, Steps
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import plain, symbol
from mechlab.documents.blocks import Block, say, worked
from mechlab.mechanics import Mechanism
from mechlab.mechanics.kinematics.solver import solver_for
from mechlab.mechanics.kinematics.strokes import Stroke, find_stroke
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.subjects.linkage.geometry.position import SECTION
from mechlab.subjects.linkage.record import FourBar, LinkageSolution

OF_THE_STROKE = ("H", "psi", "phiw", "K")
_EXTREMES = msg("Draw the two extreme positions of the working link, where it stops and turns back.")
TIME_RATIO = Formula(
    "working/(turn - working)", msg("The crank turns steadily, so the strokes' times are as its angles in them.")
)


def full_stroke(mechanism: Mechanism) -> Stroke | None:
    """Of a machine whose one crank turns fully."""
    solver = solver_for(mechanism)
    stroke = find_stroke(solver) if solver.turns_fully and len(mechanism.drivers) == 1 and not mechanism.laws else None
    return stroke if stroke and stroke.time_ratio else None


def stroke_values(mechanism: Mechanism, is_wanted: Callable[[str], bool]) -> dict[str, float]:
    if not (any(map(is_wanted, OF_THE_STROKE)) and (stroke := full_stroke(mechanism))):
        return {}
    values, working = {"H" if stroke.pair.slider else "psi": stroke.length}, abs(stroke.end - stroke.start)
    has_no_dwell = math.isclose(working / (math.tau - working), stroke.time_ratio or 0, rel_tol=1e-6)
    return values | ({"phiw": working} if has_no_dwell and not mechanism.drivers[0].acceleration else {})


def add_stroke(steps: Steps, values: Mapping[str, float]) -> None:
    steps.section = SECTION
    for key in (key for key in OF_THE_STROKE[:-1] if key in values):
        steps.given(key, values[key], _EXTREMES)
    if "phiw" in steps:
        steps.add("K", TIME_RATIO, working="phiw", turn=Constant(plain("360°"), math.tau, "deg"))


def four_bar(mechanism: Mechanism) -> FourBar | None:
    """The first loop of a crank or rocker on the frame, and a dyad of three hinges."""
    groups = find_structure(mechanism).groups
    pivots = {
        g.links[0]: g.outer[0] for g in groups if g.is_input and g.outer[0].first == FRAME and not g.outer[0].slider
    }
    for group in (group for group in groups if group.kind == 1 and group.is_plain_dyad):
        pin, pivot = sorted(group.outer, key=lambda pair: pair.first == FRAME)
        if pivot.first == FRAME and pin.first in pivots:
            points = pivots[pin.first].point, pin.point, group.inner[0].point, pivot.point
            links = (mechanism.links[link].points for link in (pin.first, pin.second, pivot.second, FRAME))
            lengths = (abs(places[points[k]] - places[points[(k + 1) % 4]]) for k, places in enumerate(links))
            return FourBar(points=points, lengths=tuple(lengths))
    return None


def grashof_blocks(solution: LinkageSolution) -> Iterator[Block]:
    if not (loop := solution.four_bar):
        return
    names = (symbol("l", loop.points[k] + loop.points[(k + 1) % 4]) for k in range(4))
    sides = sorted(zip(names, map(solution.in_task_length, loop.lengths), strict=True), key=lambda side: side[1])
    yield say(_("Add the shortest link to the longest, and compare that with the sum of the other two."))
    for number, pair in enumerate((sides[::3], sides[1:3]), 1):
        total = sum(length for _name, length in pair)
        yield worked(symbol("L", str(number)), [(1, [side]) for side in pair], total, solution.length_unit)
    kind = solution.vocabulary["grashof"].kind
    words = _("The shortest link can turn fully only if the first sum is not the larger. The type here: %(type)s.")
    yield say(words % {"type": kind.choices[loop.grashof_type]})
