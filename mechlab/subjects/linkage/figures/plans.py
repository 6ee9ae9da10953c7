"""Velocity, acceleration and force plans. Each line knows the quantity that it shows and the step that draws it."""

from collections.abc import Iterator
from itertools import accumulate

from mechlab.core.keys import Key
from mechlab.core.text.symbols import Rich, joined
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import NORMAL, THIN, Figure, Scale, Style, convex_hull, standard_scale
from mechlab.documents.figures.labels import Wish, place_labels
from mechlab.subjects.linkage.free_bodies import component_name, components
from mechlab.subjects.linkage.keys import reversed_key, symbol_of, tip_symbol
from mechlab.subjects.linkage.plan_layout import GroupPlan, construction, pole, tip_of
from mechlab.subjects.linkage.record import LinkageSolution, Polygon, Side

ROOM = 135 + 135j
_SAME_TIP = 0.3
_OVERSHOOT = 5  # of a line of action past the vector that it holds


def _tips(solution: LinkageSolution, letter: str) -> dict[str, complex]:
    return {point: solution.vector(f"{letter}.{point}") for points in solution.images.values() for point in points}


def plan_factor(solution: LinkageSolution, letter: str, room: complex = ROOM) -> float:
    """In SI for each millimetre."""
    corners = (stretch.end for group in construction(solution, letter) for stretch in group.stretches)
    return standard_scale([0j, *_tips(solution, letter).values(), *corners], room, solution.working_unit("m"))


def motion_plan(solution: LinkageSolution, letter: str, factor: float | None = None) -> Figure:
    """Every absolute vector from the pole, the relative parts between the tips, and each link's image."""
    mu, groups = factor or plan_factor(solution, letter), construction(solution, letter)
    unit = solution.shown_unit("m/s" if letter == "v" else "m/s^2")
    figure = Figure(Scale.of(letter, mu, unit))
    tips = {point: tip / mu for point, tip in _tips(solution, letter).items()}
    wishes, drawn = [Wish(pole(letter), 0j)], set[str]()
    joints = {pair.point for pair in solution.pairs}
    for group in groups:
        for link in group.links:
            outline = convex_hull(tips[point] for point in solution.images.get(link, ()))
            if len(outline) > 2:
                figure.polygon(outline, Style(link, THIN, "tint", step=group.closing_step))
            elif len(outline) == 2:
                figure.line(outline, Style(link, THIN, step=group.closing_step))
    for group in groups:
        wishes += _draw_terms(figure, group, mu)
        for link, point in ((member, point) for member in group.links for point in solution.images.get(member, ())):
            if point not in drawn:
                drawn.add(point)
                key, width = f"{letter}.{point}", 0.6 if point.partition("@")[0] in joints else THIN
                figure.arrow([0j, tips[point]], Style(link, width, key=key, step=group.closing_step))
                wishes.append(Wish(tip_symbol(point), tips[point], key=key, step=group.closing_step))
    marks.dot(figure, 0j, None)
    place_labels(figure, merged(wishes))
    return figure


def _draw_terms(figure: Figure, group: GroupPlan, mu: float) -> Iterator[Wish]:
    for key, equation, start, end, names, known, step in group.stretches:
        link, family, start, end = equation.link, Key.of(key).family, start / mu, end / mu
        if not known:
            along = (end - start if abs(end - start) > _SAME_TIP else equation.direction) or 1
            past = _OVERSHOOT * along / abs(along)
            figure.line([start - past, end + past], Style(link, THIN / 2, key=key, step=step))
        if len(equation.terms) > 1:
            style = Style(
                link, NORMAL, dashed=family in ("at", "ar"), key=key, step=step if known else group.closing_step
            )
            figure.arrow([start, end], style)
        if family in ("an", "ak"):
            side = int(names[1] != tip_of(equation.result))
            yield Wish(names[side], (start, end)[side], key=key, step=step)


def merged(wishes: list[Wish]) -> list[Wish]:
    """Tips that coincide share one label, as p, a, d."""
    places: dict[complex, list[Wish]] = {}
    for wish in wishes:
        places.setdefault(next((z for z in places if abs(z - wish.anchor) < _SAME_TIP), wish.anchor), []).append(wish)
    return [together[0]._replace(text=joined(", ", [wish.text for wish in together])) for together in places.values()]


def _corners(solution: LinkageSolution, polygon: Polygon) -> list[complex]:
    return list(accumulate((side.sign * solution.vector(side.key) for side in polygon.sides), initial=0j))


def _split(solution: LinkageSolution, polygon: Polygon) -> Iterator[tuple[Side, Rich, complex, complex]]:
    """The outer reactions' parts. The tangential ones adjoin the known forces; the normal ones close the polygon."""
    group = next((group for group in solution.groups if group.name == polygon.group), None)
    corners = _corners(solution, polygon)
    for index in (0, len(polygon.sides) - 1) if group else ():
        side = polygon.sides[index]
        pair = next((pair for pair in solution.pairs if pair.key("R") == side.key), None)
        if group and pair and (parts := components(solution, group, pair)) and all(parts):
            order = ("n", "τ") if index == 0 else ("τ", "n")
            bend = corners[index] + parts[index != 0]
            yield side, component_name(pair, order[0]), corners[index], bend
            yield side, component_name(pair, order[1]), bend, corners[index + 1]


def force_factor(solution: LinkageSolution, polygon: Polygon, room: complex = ROOM) -> float:
    corners = [*_corners(solution, polygon), *(end for *_, end in _split(solution, polygon))]
    return standard_scale(corners, room, solution.working_unit("N"))


def found_last(solution: LinkageSolution, polygon: Polygon, side: Side) -> bool:
    """It is one of the group's unknowns, which close the polygon."""
    is_outer = any(pair.key("R") == side.key and pair.target == side.link for pair in solution.pairs)
    return is_outer or (Key.of(side.key).family in ("Fb", "Fd") and side.sign > 0)


def force_plan(solution: LinkageSolution, polygon: Polygon, factor: float | None = None) -> Figure:
    """The known sides are steps 1, 2, …; then come the unknown ones together, and then the inner reaction."""
    corners, mu = _corners(solution, polygon), factor or force_factor(solution, polygon)
    known = [side for side in polygon.sides if not found_last(solution, polygon, side)]
    figure, wishes = Figure(Scale.of("F", mu, solution.working_unit("N"))), []

    def draw(side: Side, name: Rich, start: complex, end: complex, width: float) -> None:
        step = known.index(side) + 1 if side in known else len(known) + 1 + (side is polygon.inner)
        key = side.key if solution.has(side.key) else reversed_key(side.key)
        if start != end:
            figure.arrow(
                [start / mu, end / mu], Style(side.link, width, dashed=side is polygon.inner, key=key, step=step)
            )
            wishes.append(
                (abs(end - start), Wish(name, (start + 0.55 * (end - start)) / mu, side.link, key=key, step=step))
            )

    for part in _split(solution, polygon):
        draw(*part, THIN)
    for side, start, end in zip(polygon.sides, corners, corners[1:], strict=False):
        draw(side, symbol_of(side.key), start, end, 0.6 if Key.of(side.key).family in ("R", "Fb", "Fd") else NORMAL)
    if polygon.inner:
        draw(polygon.inner, symbol_of(polygon.inner.key), corners[polygon.split], 0j, 0.6)
    marks.dot(figure, 0j, None, 0.4)
    # Short sides have the least room beside them, so they choose first.
    place_labels(figure, [wish for _, wish in sorted(wishes, key=lambda sized: sized[0])])
    return figure


def loaded_polygons(solution: LinkageSolution) -> list[Polygon]:
    return [polygon for polygon in solution.polygons if any(solution.vector(side.key) for side in polygon.sides)]
