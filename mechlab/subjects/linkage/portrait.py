"""A linkage as a drawing that moves, and what can be said of it at a glance."""

from collections.abc import Iterator

from mechlab.core.quantities.units import format_quantity, parse_unit
from mechlab.core.text.messages import InputError, Message, msg
from mechlab.mechanics import Mechanism
from mechlab.mechanics.kinematics.drive import describe_input
from mechlab.mechanics.kinematics.solver import solver_for
from mechlab.mechanics.kinematics.strokes import find_stroke
from mechlab.mechanics.structure.analysis import counts_of, find_structure
from mechlab.subjects.linkage.figures.scheme import moving_scheme, visited_places
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.solve import solve, solve_at_start, stated_for_input
from mechlab.subjects.structure.findings import NO_STRUCTURE
from mechlab.subjects.subject import Portrait

DYAD_KINDS = {
    "1": msg("Kind 1: three hinges"),
    "2": msg("Kind 2: a rod and a slider"),
    "3": msg("Kind 3: a block and a slotted link"),
    "4": msg("Kind 4: two hinged blocks"),
    "5": msg("Kind 5: a block and a yoke"),
}
FEATURES = DYAD_KINDS | {
    "higher": msg("A group of class III or above"),
    "cam": msg("A cam"),
    "wheel": msg("Wheels, belts or ropes"),
}


def portrait_of(mechanism: Mechanism, room: complex) -> Portrait:
    solution = at_start(mechanism)
    figure, moves = moving_scheme(mechanism, solution, room)
    groups = (group for group in find_structure(mechanism).groups if not group.rolling)
    features = {"higher" if group.assur_class > 2 else str(group.kind) for group in groups}
    cams = [contact for contact in mechanism.contacts if contact.slot is None]
    parts = {"cam": cams, "wheel": mechanism.rolling, "point": mechanism.followed}
    features |= {name for name, has in parts.items() if has}
    paths, caption = visited_places(mechanism, solution), "" if mechanism.followed else solution.formula
    points = {name: solution.points[name] for name in paths}
    return Portrait(
        figure, moves, solution.cycle.closed, frozenset(features), len(mechanism.links) - 1, caption, paths, points
    )


def facts_of(mechanism: Mechanism) -> Iterator[Message | str]:
    yield from _structure(mechanism)
    _check_travel(mechanism)
    solver_for(mechanism)
    yield from _stroke(mechanism)


def _check_travel(mechanism: Mechanism) -> None:
    if not (rows := mechanism.positions.rows) or mechanism.laws or mechanism.positions.by:
        return
    solver = solver_for(mechanism)
    try:
        solver.travel_to(min(rows), max(rows))
    except InputError as error:
        problem = msg("%(problem)s Change the input link's travel.", problem=error.message)
        raise mechanism.lines.fault(("positions",), problem) from None


def at_start(mechanism: Mechanism) -> LinkageSolution:
    """Where the sketch is drawn."""
    usual = solve_at_start(mechanism, NO_STRUCTURE)
    if usual.input == mechanism.start:
        return usual
    return solve(mechanism, stated_for_input(mechanism, mechanism.start), like=NO_STRUCTURE)


def _structure(mechanism: Mechanism) -> Iterator[Message | str]:
    counts = counts_of(mechanism)
    higher = f" − {counts.higher_pairs}" if counts.higher_pairs else ""
    structure = find_structure(mechanism)
    yield f"W = 3·{counts.moving_links} − 2·{counts.lower_pairs}{higher} = {counts.mobility}"
    if structure.counts != counts:
        yield msg("W = %(mobility)s without what is passive", mobility=structure.counts.mobility)
    yield structure.formula


def _stroke(mechanism: Mechanism) -> Iterator[Message]:
    if not solver_for(mechanism).turns_fully or not (stroke := find_stroke(solver_for(mechanism))):
        return
    unit = "mm" if stroke.pair.slider else "deg"
    length = format_quantity(stroke.length / parse_unit(unit).factor, unit)
    yield msg("Link %(link)s has a stroke of %(length)s", link=stroke.link, length=length)
    if stroke.time_ratio:
        yield msg("K = %(ratio)s", ratio=round(stroke.time_ratio, 3))


def short_travel(mechanism: Mechanism) -> Message | None:
    if mechanism.laws or not mechanism.drivers[0].turns:
        return None
    travel = solver_for(mechanism).travel
    if not (group := travel.high.stopped_by or travel.low.stopped_by):
        return None
    low, high = (describe_input(mechanism, end.input) for end in (travel.low, travel.high))
    return msg("The input link cannot make a full turn: group %(group)s keeps it between %(low)s and %(high)s.",
               group=group.name, low=low, high=high)  # fmt: skip
