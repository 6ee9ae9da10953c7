"""All that the explorer shows, drawn beforehand for every frame, so that moving it asks nothing of the server."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from itertools import product
from statistics import mode

from mechlab.core.keys import Key
from mechlab.core.records import Json
from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import Rich, as_html, as_text, filled, joined
from mechlab.documents.blocks import VectorEquation
from mechlab.documents.figures.figure import THIN, Box, Figure, Style
from mechlab.documents.figures.svg import to_svg
from mechlab.mechanics import Mechanism, MechanismError, solve_motion
from mechlab.subjects.linkage.explanations.constructions import (
    closing_of,
    drawing_of,
    is_only_a_direction,
    reason_for,
    vector_of,
)
from mechlab.subjects.linkage.explanations.equilibrium import plan_title, polygon_equation
from mechlab.subjects.linkage.explanations.plans import vector_equation
from mechlab.subjects.linkage.figures.plans import (
    force_factor,
    force_plan,
    found_last,
    loaded_polygons,
    motion_plan,
    plan_factor,
)
from mechlab.subjects.linkage.figures.positions import senses
from mechlab.subjects.linkage.figures.scheme import rim_paths, visited_places
from mechlab.subjects.linkage.keys import FORCES, VOCABULARY, in_course_order, name_of, symbol_of
from mechlab.subjects.linkage.plan_layout import construction
from mechlab.subjects.linkage.record import LinkageSolution, Polygon
from mechlab.subjects.linkage.solve import at_input
from mechlab.subjects.linkage.task.drive import position_text
from mechlab.subjects.point.keys import ACCELERATIONS, VELOCITIES
from mechlab.subjects.structure.figures.scheme import bare_scheme

FRAMES = 48  # the twelve numbered positions are among them
_SCHEME, _PLAN = 150 + 105j, 100 + 100j


def explorer_data(mechanism: Mechanism, solution: LinkageSolution, _at_position: object = None) -> Json:
    frames = _frames(mechanism, solution)
    in_view = [z for path in visited_places(mechanism, solution).values() for z in path]
    mu = bare_scheme(mechanism, solution, _SCHEME, in_view)[1]
    schemes = [senses(mechanism, frame, _SCHEME, factor=mu) for frame in frames]
    for figure, path in product(schemes, rim_paths(mechanism, solution)):
        figure.line([z / mu for z in path], Style(None, THIN / 2, dashed=True))
    plans = [_motion(frames, solution, letter) for letter in "va"]
    plans += (_forces(frames, solution, polygon) for polygon in loaded_polygons(solution))
    keys = in_course_order(dict.fromkeys(key for frame in frames for key in frame.quantities()))
    return {
        "labels": [position_text(mechanism, round(frame.position, 9)) for frame in frames],
        "home": next(index for index, frame in enumerate(frames) if frame is solution),
        "closed": solution.cycle.closed,
        "scheme": _drawn(_("Kinematic scheme"), schemes),
        "plans": plans,
        "tables": [
            {"title": str(part.name), "rows": [_row(frames, solution, key) for key in of_the_part]}
            for part in (VELOCITIES, ACCELERATIONS, FORCES)
            if (of_the_part := [key for key in keys if VOCABULARY[key].part == part and Key.of(key).family != "lP"])
            and (part != FORCES or len(plans) > 2)
        ],
    }


def _frames(mechanism: Mechanism, solution: LinkageSolution) -> list[LinkageSolution]:
    """In the order of time, with the analysed position among them. A singular one has no plans, and is skipped."""
    inputs = solve_motion(mechanism, FRAMES).inputs.tolist()
    sense, period = math.copysign(1, inputs[-1] - inputs[0]), math.tau if solution.cycle.closed else math.inf

    def since_start(value: float) -> float:
        gone = round(sense * (value - inputs[0]), 7)
        return round(gone % period, 6) % round(period, 6) if solution.cycle.closed else gone

    frames = {}
    for value in inputs:
        with suppress(MechanismError):
            frames[since_start(value)] = at_input(mechanism, value, solution)
    frames[since_start(solution.input)] = solution
    return [frames[gone] for gone in sorted(frames)]


def _drawn(title: str, figures: Sequence[Figure]) -> Json:
    """Frames at the usual scale share one view, so the figure does not jump about."""
    factors = [figure.scale.factor if figure.scale else 1 for figure in figures]
    usual = mode(factors)
    steady = [figure.box for figure, factor in zip(figures, factors, strict=True) if factor == usual]
    view = Box.around(corner for box in steady for corner in box)
    return {
        "title": title,
        "svgs": [
            to_svg(figure, title, view if factor == usual else None)
            for figure, factor in zip(figures, factors, strict=True)
        ],
        "scales": [as_html(figure.scale_text) for figure in figures],
    }


def _at_one_scale(
    title: str,
    frames: Sequence[LinkageSolution],
    factor: Callable[[LinkageSolution], float],
    draw: Callable[[LinkageSolution, float], Figure],
) -> Json:
    """Only the frames with the longest vectors, or with far shorter ones, get a scale of their own."""
    factors = list(map(factor, frames))
    usual = sorted(factors)[len(factors) * 7 // 8]
    chosen = (usual if needed <= usual < 3 * needed else needed for needed in factors)
    return _drawn(title, list(map(draw, frames, chosen)))


def _motion(frames: Sequence[LinkageSolution], solution: LinkageSolution, letter: str) -> Json:
    title, steps = _("Velocity plan") if letter == "v" else _("Acceleration plan"), []
    for group in construction(solution, letter):
        for equation in group.equations:
            if is_only_a_direction(equation):
                steps.append(_step(None, joined(" ", [reason_for(equation), drawing_of(group, equation)])))
            else:
                steps.append(_step(vector_equation(solution, group, equation), drawing_of(group, equation)))
        steps.append(_step(None, closing_of(solution, group, letter)))
    factor = partial(plan_factor, letter=letter, room=_PLAN)
    return _at_one_scale(title, frames, factor, lambda frame, mu: motion_plan(frame, letter, mu)) | {"steps": steps}


def _forces(frames: Sequence[LinkageSolution], solution: LinkageSolution, polygon: Polygon) -> Json:
    equation = polygon_equation(solution, polygon)
    known = (side for side in polygon.sides if not found_last(solution, polygon, side))
    words = _("Lay off the next known force, %(force)s: %(name)s.")
    steps = [
        _step(equation, filled(words, force=vector_of(side.key), name=_lower(str(name_of(side.key))))) for side in known
    ]
    unknown = joined(", ", [vector_of(side.key) for side in polygon.sides if found_last(solution, polygon, side)])
    steps.append(_step(equation, filled(_("Close the polygon with the unknown forces: %(forces)s."), forces=unknown)))
    if inner := polygon.inner:
        words = _("The forces on link %(link)s alone are closed by the diagonal %(force)s.")
        note = filled(words, link=inner.link, force=vector_of(inner.key))
        steps.append(_step(polygon_equation(solution, polygon, [inner.link]), note))
    factor, title = partial(force_factor, polygon=polygon, room=_PLAN), plan_title(solution, polygon)
    return _at_one_scale(title, frames, factor, lambda frame, mu: force_plan(frame, polygon, mu)) | {"steps": steps}


def _lower(name: str) -> str:
    return name[0].lower() + name[1:]


def _step(equation: VectorEquation | None, note: Rich) -> Json:
    terms = [{**term._asdict(), "text": as_html(term.shown)} for term in (equation.terms if equation else ())]
    return {"terms": terms, "note": as_text(note), "caption": as_html(note)}


def _row(frames: Sequence[LinkageSolution], solution: LinkageSolution, key: str) -> Json:
    return {
        "key": key,
        "links": _links_of(solution, key),
        "symbol": as_html(symbol_of(key)),
        "name": str(name_of(key)),
        "values": [frame.text(key) if frame.has(key) else "—" for frame in frames],
    }


def _links_of(solution: LinkageSolution, key: str) -> list[str]:
    family, marks, parts = Key.of(key)
    if marks == "-" or family in ("omega", "epsilon"):
        return list(parts)
    links = [load.link for load in solution.acting if load.key == key]
    links += (equation.link for equation in solution.equations if "/" in key and key in equation.terms)
    return links or [link for link, points in solution.images.items() if key.partition(".")[2] in points]
