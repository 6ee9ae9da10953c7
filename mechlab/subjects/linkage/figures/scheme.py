"""The kinematic scheme with its loads, and in motion."""

import cmath
from collections.abc import Iterator

from mechlab.core.links import FRAME
from mechlab.core.text.symbols import Rich
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import WIDE, Box, Figure, Style, convex_hull
from mechlab.documents.figures.labels import Wish
from mechlab.mechanics import Mechanism
from mechlab.mechanics.model import Load
from mechlab.mechanics.statics.resistance import stroke_of_load
from mechlab.subjects.linkage.keys import symbol_of
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.task.loads import resistance_symbol
from mechlab.subjects.structure.figures.scheme import Scheme, placements_over_the_cycle

_LOAD_LENGTH = 14


def scheme(mechanism: Mechanism, solution: LinkageSolution, room: complex = WIDE) -> Figure:
    """The mechanism at the solution's position. It shows what the task gives, and no result."""
    add_loads(drawn := Scheme(mechanism, solution, room))
    return drawn.labelled()


def add_loads(drawn: Scheme) -> None:
    wishes = [wish for index, load in enumerate(drawn.mechanism.loads, 1) for wish in _arrows(drawn, index, load)]
    numbers = len(drawn.wishes) - len(drawn.mechanism.links) + 1  # the links' numbers take what room is left
    drawn.wishes[numbers:numbers] = wishes


def _arrows(drawn: Scheme, index: int, load: Load) -> Iterator[Wish]:
    """A resistance is solid as in the working stroke, and dashed as in the return: the student finds which it is."""
    points = drawn.mechanism.links[load.link].points
    places = [drawn.points[name] for name in ([load.point] if load.point else points)]
    at, forces, couples = sum(places) / (len(places) or 1), [], []
    if load.resistance:
        stroke, name = stroke_of_load(drawn.mechanism, index - 1), resistance_symbol(index, load)
        for way, text in ((-stroke.direction, name), (stroke.direction, ()))[: 1 + any(load.resistance.back.values)]:
            if stroke.pair.slider:
                forces.append((text, way * drawn.solution.placements[stroke.pair.slider.link].turn))
            elif load.point:
                forces.append((text, 1j * way * (at - drawn.points[stroke.pair.point])))
            else:
                couples.append((text, float(way)))
    forces += [(symbol_of(f"P.{index}"), load.force)] * bool(load.point and load.force)
    couples += [(symbol_of(f"T.{index}"), load.moment)] * bool(load.moment)
    blocks = (slider.link for slider in drawn.mechanism.sliders if slider.point == load.point)
    guide = next((drawn.solution.placements[link].turn for link in blocks), None)
    for name, force in forces:
        along = force / abs(force)
        start = at + along * marks.HINGE_RADIUS
        if guide and abs((along / guide).imag) < 1e-6:  # from the block's face, and just clear of its guide
            start = at + along * marks.BLOCK.real + 1.7 * max(1j * guide, -1j * guide, key=lambda side: side.imag)
        drawn.figure.arrow([start, tip := start + along * _LOAD_LENGTH], _style_for(name))
        yield from [Wish(name, tip - 3 * along, clearance=1.5, side=1j)] * bool(name)
    pivots = [drawn.points[name] for name in points if name in drawn.mechanism.links["0"].points]
    for name, sense in couples:  # across the link, near its pivot
        centre = pivots[0] if pivots else at
        arm = max((z - centre for z in places), key=abs, default=0j) if pivots else 0j
        radius = (min(14.0, 0.35 * abs(arm)) if abs(arm) > 20 else 7) + 3.5 * (not name)
        heading = cmath.phase(arm or 1j)
        tail = marks.turning_arrow(drawn.figure, centre, radius, heading, sense, None, _style_for(name))
        yield from [Wish(name, tail)] * bool(name)


def _style_for(name: Rich) -> Style:
    return Style(None, 0.7) if name else Style(None, 0.35, dashed=True)


def moving_scheme(
    mechanism: Mechanism, solution: LinkageSolution, room: complex = WIDE
) -> tuple[Figure, dict[str, list[list[float]]]]:
    """The scheme with room for the whole cycle, and each link's moves [dx, dy, angle] from where it is drawn."""
    visited = [z for path in visited_places(mechanism, solution).values() for z in path] if solution.sweep else []
    drawn = Scheme(mechanism, solution, room, visited)
    drawn.labelled()
    moves: dict[str, list[list[float]]] = {}
    for link in solution.cycle.links:
        here, moves[link] = solution.placements[link], []
        outline = convex_hull(z for path in drawn.figure.paths if path.style.link == link for z in path.points)
        for there in placements_over_the_cycle(solution, link):
            turn = there.turn / here.turn
            shift = (there.origin - turn * here.origin) / drawn.mu
            moves[link].append([round(shift.real, 3), round(shift.imag, 3), round(cmath.phase(turn), 6)])
            drawn.figure.keep_in_view += Box.around((shift + turn * z for z in outline or [0j]), 4)
    return drawn.figure, moves


def visited_places(mechanism: Mechanism, solution: LinkageSolution) -> dict[str, list[complex]]:
    """Each point's path through the cycle."""
    return {
        name: [there.world(place) for there in placements_over_the_cycle(solution, link)]
        for link, part in mechanism.links.items()
        for name, place in part.points.items()
    }


def rim_paths(mechanism: Mechanism, solution: LinkageSolution) -> list[list[complex]]:
    """Of the wheels' points other than their centres."""
    paths, centres = visited_places(mechanism, solution), {wheel.centre for wheel in mechanism.wheels}
    names = (name for link in solution.wheels if link != FRAME for name in mechanism.links[link].points)
    return [paths[name] + paths[name][: solution.cycle.closed] for name in names if name not in centres]
