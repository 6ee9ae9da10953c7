"""Velocity, acceleration and force plans."""

from itertools import accumulate
from typing import Literal

from mechlab.drawing import symbols
from mechlab.drawing.figure import NORMAL, THIN, Figure, Scale, Style, convex_hull, standard_scale
from mechlab.drawing.labels import Wish, place_labels
from mechlab.mechanics.quantities.units import parse_unit
from mechlab.solution.keys import Key, symbol_of, tip_symbol
from mechlab.solution.record import Polygon, Solution
from mechlab.text.symbols import Rich, joined, symbol

_ROOM = 135 + 135j
_SAME_TIP = 0.3


def motion_plan(solution: Solution, letter: Literal["v", "a"]) -> Figure:
    """Every absolute vector from the pole, the relative parts between the tips, and each link's image."""
    tips = {point: solution.vector(f"{letter}.{point}") for points in solution.images.values() for point in points}
    equations = [equation for equation in solution.equations if Key.of(equation.result).family == letter]
    chains = [list(accumulate(map(solution.vector, equation.terms), initial=0j)) for equation in equations]
    mu = standard_scale([0j, *tips.values(), *(z for chain in chains for z in chain)], _ROOM)
    unit = solution.in_own_units("m/s" if letter == "v" else "m/s^2")
    figure = Figure(Scale(letter, mu / parse_unit(unit).factor, unit))
    names: list[tuple[Rich, complex]] = [(symbol("p" if letter == "v" else "π"), 0j)]
    names += [(tip_symbol(point), tip / mu) for point, tip in tips.items()]

    for link, points in solution.images.items():
        outline = convex_hull(tips[point] / mu for point in points)
        if len(outline) > 2:
            figure.polygon(outline, Style(link, THIN, "tint"))
        elif len(outline) == 2:
            figure.line(outline, Style(link, THIN))
    for equation, chain in zip(equations, chains, strict=True):
        for key, start, end in zip(equation.terms, chain, chain[1:], strict=False):
            family, marks, _ = Key.of(key)
            if "/" in marks and len(equation.terms) > 1:
                figure.arrow([start / mu, end / mu], Style(equation.link, NORMAL, dashed=family in ("at", "ar")))
            if family in ("an", "ak"):
                names.append((symbol(family[1], equation.link), end / mu))
    joints = {pair.point for pair in solution.pairs}
    for point, tip in tips.items():
        link = next(link for link, points in solution.images.items() if point in points)
        figure.arrow([0j, tip / mu], Style(link, 0.6 if point.partition("@")[0] in joints else THIN))
    symbols.dot(figure, 0j, None)
    place_labels(figure, _merged(names))
    return figure


def _merged(names: list[tuple[Rich, complex]]) -> list[Wish]:
    """Tips that coincide share one label, as p, a, d."""
    places: dict[complex, list[Rich]] = {}
    for name, at in names:
        places.setdefault(next((z for z in places if abs(z - at) < _SAME_TIP), at), []).append(name)
    return [Wish(joined(", ", together), at) for at, together in places.items()]


def force_plan(solution: Solution, polygon: Polygon) -> Figure:
    corners = list(accumulate((side.sign * solution.vector(side.key) for side in polygon.sides), initial=0j))
    mu = standard_scale(corners, _ROOM)
    figure, wishes = Figure(Scale("F", mu, "N")), []
    sides = list(zip(polygon.sides, corners, corners[1:], strict=False))
    if polygon.inner:
        sides.append((polygon.inner, corners[polygon.split], 0j))
    for side, start, end in sides:
        if start != end:
            width = 0.6 if Key.of(side.key).family in ("R", "Fb", "Fd") else NORMAL
            figure.arrow([start / mu, end / mu], Style(side.link, width, dashed=side is polygon.inner))
            wishes.append((abs(end - start), Wish(symbol_of(side.key), (start + 0.55 * (end - start)) / mu, side.link)))
    symbols.dot(figure, 0j, None, 0.4)
    # Short sides have the least room beside them, so they choose first.
    place_labels(figure, [wish for _, wish in sorted(wishes, key=lambda sized: sized[0])])
    return figure
