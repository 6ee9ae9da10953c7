"""A group cut free with all that acts on it, and Zhukovsky's lever. Forces show their direction, not their size."""

import cmath
from collections.abc import Iterator

from mechlab.core.text.symbols import Rich, Run, named, symbol
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import NORMAL, THIN, Figure, Scale, Style, convex_hull, standard_scale
from mechlab.documents.figures.labels import Wish, place_labels
from mechlab.subjects.linkage.figures.plans import merged, plan_factor
from mechlab.subjects.linkage.free_bodies import (
    Load,
    component_name,
    components,
    known_loads,
    lever_loads,
    loads_on,
    moment_points,
    outer_and_inner,
)
from mechlab.subjects.linkage.keys import tip_symbol
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.structure.figures.groups import skeleton
from mechlab.subjects.structure.findings import GroupRecord
from mechlab.subjects.structure.record import PairRecord

_LENGTH = 17


def free_body(solution: LinkageSolution, group: GroupRecord) -> Figure:
    inner = outer_and_inner(solution, group)[1]
    loads = [load for load in loads_on(solution, group.links) if load.pair not in inner]
    abouts = moment_points(solution, group)
    levers = [(load, abouts[link].position) for link in abouts for load in known_loads(solution, group, link)]
    return _cut_free(solution, group, group.links, loads, levers)


def link_body(solution: LinkageSolution, group: GroupRecord, link: str, about: PairRecord) -> Figure:
    """One link alone, with every force's arm from a pair."""
    loads = loads_on(solution, [link])
    return _cut_free(solution, group, (link,), loads, [(load, about.position) for load in loads], about.point)


def _cut_free(
    solution: LinkageSolution,
    group: GroupRecord,
    links: tuple[str, ...],
    loads: list[Load],
    levers: list[tuple[Load, complex]],
    point: str = "",
) -> Figure:
    outer, inner = (
        [p for p in pairs if {p.source, p.target} & set(links)] for pairs in outer_and_inner(solution, group)
    )
    levers = [(load, about) for load, about in levers if load.position is not None]
    places = [*(pair.position for pair in (*outer, *inner)), *(z for load in loads if (z := load.position) is not None)]
    room = 50 + 50j if group.assur_class == 1 else 80 + 70j if point else 110 + 95j
    mu = standard_scale([*places, *(load.foot(about) for load, about in levers)], room, solution.working_unit("m"))
    later = [pair for pair in solution.pairs if pair.source in links and pair.target not in group.links]
    loaded_at = [(load.link, load.position) for load in solution.acting if load.position is not None]
    figure, names = skeleton(solution, links, [*outer, *inner], later, mu, loaded_at)
    figure.scale, wishes = Scale.of("l", mu, solution.working_unit("m")), list[Wish]()
    for link in links:
        if (centre := solution.centres.get(link)) and centre not in {pair.point for pair in (*outer, *inner, *later)}:
            marks.dot(figure, solution.points[centre] / mu, link, 0.9)
            names.append(Wish(named(centre), solution.points[centre] / mu, link))
    for load in loads:
        if load.position is None:
            hinges = [pair.position for pair in solution.pairs if load.link in (pair.source, pair.target)]
            at = load.pair.position if load.pair else solution.points.get(solution.centres.get(load.link, ""))
            wishes.append(_couple(figure, load, (sum(hinges) / len(hinges) if at is None else at) / mu, len(wishes)))
        elif load.pair and not point and (parts := components(solution, group, load.pair)):
            named_parts = zip((component_name(load.pair, part) for part in "nτ"), parts, strict=True)
            wishes += (_force(figure, load._replace(name=n, value=f), load.position / mu) for n, f in named_parts if f)
        else:
            wishes.append(_force(figure, load, load.position / mu))
    arms = [wish for load, about in levers for wish in _arm(figure, load, about, mu, load.arm_name(point))]
    place_labels(figure, [*names, *wishes, *arms])
    return figure


def lever(solution: LinkageSolution) -> Figure:
    """The velocity plan turned by 90° clockwise, with each force at its point's image."""
    mu = plan_factor(solution, "v")
    figure = Figure(Scale.of("v", mu, solution.shown_unit("m/s")))
    tips = {p: -1j * solution.vector(f"v.{p}") / mu for points in solution.images.values() for p in points}
    for link, points in solution.images.items():
        outline = convex_hull(tips[point] for point in points)
        if len(outline) > 1:
            figure.polygon(outline, Style(link, NORMAL, "tint" if len(outline) > 2 else "none"))
    for tip in tips.values():
        figure.line([0j, tip], Style(None, THIN))
    marks.pivot(figure, 0j, marks.clear_side(list(tips.values())))
    marks.hinge(figure, 0j, "0")
    wishes = merged(
        [Wish(symbol("p"), 0j, clearance=2), *(Wish(tip_symbol(point), tip) for point, tip in tips.items())]
    )
    driving = [load for load in loads_on(solution, solution.placements) if load.driving and load.velocity]
    for load in (*lever_loads(solution), *driving):
        if load.position is None:
            images = [tips[point] for point in solution.images.get(load.link, ())] or [0j]
            turned = load._replace(name=(*load.name[:1], Run("′"), *load.name[1:]), value=load.value * load.velocity)
            wishes.append(_couple(figure, turned, sum(images) / len(images), len(wishes)))
        else:
            image = load._replace(position=-1j * load.velocity / mu)
            wishes.append(_force(figure, image, -1j * load.velocity / mu))
            wishes += _arm(figure, image, 0j, 1, load.arm_name("p"))
    place_labels(figure, wishes)
    return figure


def _force(figure: Figure, load: Load, at: complex) -> Wish:
    tip = at + _LENGTH * load.value / abs(load.value)
    figure.arrow([at, tip], Style(None, 0.6 if load.pair else NORMAL, key=load.key))
    return Wish(load.name, tip, key=load.key)


def _couple(figure: Figure, load: Load, at: complex, index: int) -> Wish:
    tail = marks.turning_arrow(
        figure, at, 7 + 2 * (index % 2), cmath.pi * (0.4 + 0.5 * (index % 3)), load.value.real, load.link
    )
    return Wish(load.name, tail, load.link, key=load.key)


def _arm(figure: Figure, load: Load, about: complex, mu: float, name: Rich) -> Iterator[Wish]:
    assert load.position is not None
    foot = load.foot(about)
    if abs(foot - about) > 0.5 * mu:
        figure.line([load.position / mu, foot / mu], Style(None, THIN / 2, dashed=True))
        figure.line([about / mu, foot / mu], Style(load.link, THIN / 2))
        yield Wish(name, (0.3 * about + 0.7 * foot) / mu, load.link)
