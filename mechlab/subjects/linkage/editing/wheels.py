"""Adding wheels, racks, ropes and belts. Radii are parameters, and the places that depend on them are formulas."""

from typing import Any

import numpy as np

from mechlab.core.links import FRAME
from mechlab.core.text.messages import InputError, msg
from mechlab.subjects.linkage.editing import building
from mechlab.subjects.linkage.editing.entering import new_parameter
from mechlab.subjects.linkage.editing.workpiece import ORIGIN, Workpiece, as_length

Entry = dict[str, Any]


def _radius(piece: Workpiece, link: str, share: float) -> str:
    size = building.size_of(piece)
    return new_parameter(piece, f"r_{link}", as_length(share * min(size, 0.15), 10 * size))


def _wheel(piece: Workpiece, link: str, centre: str, share: float) -> Entry:
    return {"link": link, "centre": centre, "radius": _radius(piece, link, share)}


def _new_wheel(piece: Workpiece, centre: str, share: float) -> Entry:
    """With a point on its rim."""
    wheel = _wheel(piece, piece.new_link(**{centre: ORIGIN}), centre, share)
    piece.points_of(wheel["link"])[piece.new_point_name()] = ["0", wheel["radius"]]
    return wheel


def _roll(piece: Workpiece, wheel: Entry, kind: str, mate: Entry) -> None:
    piece.section("rolling", list).append({"wheel": dict(wheel), kind: dict(mate)})


def pivot_of(piece: Workpiece, link: str) -> str:
    pivots = [name for name in piece.points_of(link) if name in piece.points_of(FRAME) and link != FRAME]
    if not pivots:
        raise InputError(msg("Choose a link that turns about a fixed pivot."))
    return pivots[0]


def plus(text: str, *terms: str) -> str:
    """Each term has its sign."""
    first, *others = terms
    return " ".join([text, *terms] if text != "0" else [first.replace(" ", "", 1).removeprefix("+"), *others])


def add_wheel(piece: Workpiece, link: str, kind: str) -> None:
    """On a new pivot, driven by a wheel on `link`."""
    pivot = pivot_of(piece, link)
    first, centre, (x, y) = _wheel(piece, link, pivot, 0.6), piece.new_point_name(), piece.points_of(FRAME)[pivot]
    piece.points_of(FRAME)[centre] = [x, y]
    second = _new_wheel(piece, centre, 1.2)
    own, other = first["radius"], second["radius"]
    distances = {"outside": [f"+ {own}", f"+ {other}"], "inside": [f"+ {other}", f"- {own}"]}
    far = [f"+ {as_length(4 * min(building.size_of(piece), 0.15), 1)}"]
    piece.points_of(FRAME)[centre] = [plus(x, *distances.get(kind, far)), y]
    _roll(piece, first, kind, second)


def add_planet(piece: Workpiece, link: str, kind: str) -> None:
    """`link` carries it round a fixed wheel."""
    pivot, centre = pivot_of(piece, link), piece.new_point_name()
    x, y = piece.points_of(link)[centre] = piece.points_of(link)[pivot]
    planet, fixed = _new_wheel(piece, centre, 0.6), _wheel(piece, FRAME, pivot, 1.2 if kind == "outside" else 1.8)
    sign = "+" if kind == "outside" else "-"
    piece.points_of(link)[centre] = [plus(x, f"+ {fixed['radius']}", f"{sign} {planet['radius']}"), y]
    _roll(piece, planet, kind, fixed)


def _level_axle(piece: Workpiece, link: str) -> tuple[str, list[str]]:
    """The link's pivot, or its wheel's centre if that runs level, with its place."""
    for wheel in (wheel for wheel in piece.before.wheels if wheel.link == link != FRAME):
        if wheel.centre not in piece.points_of(FRAME) and np.ptp(piece.paths[wheel.centre].imag) < 1e-9:
            return wheel.centre, _level_of(piece, wheel.centre)
    pivot = pivot_of(piece, link)
    return pivot, piece.points_of(FRAME)[pivot]


def _level_of(piece: Workpiece, point: str) -> list[str]:
    """The height is exact, and as the file has it if a guide gives it."""
    guides = (entry for entry in piece.section("sliders", list) if (entry["point"], entry["along"]) == (point, FRAME))
    height = next((entry["through"][1] for entry in guides), f"{round(1000 * piece.places[point].imag, 6) + 0:g} mm")
    return [piece.xy(piece.places[point])[0], height]


def _on_a_guide(piece: Workpiece, through: list[str], upright: bool) -> Entry:
    """A new link that slides on the frame, and the line along which it does."""
    name = piece.new_point_name()
    link = piece.new_link(**{name: ORIGIN})
    entry = {"link": link, "point": name, "along": FRAME, "through": through}
    piece.section("sliders", list).append(entry | ({"angle": "90 deg"} if upright else {}))
    return {"link": link, "through": list(ORIGIN)}


def add_rack(piece: Workpiece, link: str) -> None:
    centre, (x, y) = _level_axle(piece, link)
    wheel = _wheel(piece, link, centre, 0.5)
    through = [plus(x, f"+ 6*{wheel['radius']}"), plus(y, f"+ {wheel['radius']}")]
    _roll(piece, wheel, "line", _on_a_guide(piece, through, upright=False))


def add_rope(piece: Workpiece, link: str, with_a_pulley: bool) -> None:
    """From a drum on `link` down to a load, or round a movable pulley and up to the frame."""
    pivot = pivot_of(piece, link)
    drum, (x, y) = _wheel(piece, link, pivot, 0.4), piece.points_of(FRAME)[pivot]
    r = drum["radius"]
    end = _on_a_guide(piece, [plus(x, f"+ {r}"), plus(y, f"- {6 if with_a_pulley else 9}*{r}")], upright=True)
    _roll(piece, drum, "rope", end)
    if with_a_pulley:
        hook = _on_a_guide(piece, [x, plus(y, f"- 13*{r}")], upright=True)
        pulley = _new_wheel(piece, next(iter(piece.points_of(hook["link"]))), 0.7)
        piece.tree["sliders"][-1]["through"][0] = plus(x, f"+ {r}", f"+ {pulley['radius']}")
        _roll(piece, pulley, "rope", end)
        anchor = [plus(x, f"+ {r}", f"+ 2*{pulley['radius']}"), y]
        _roll(piece, pulley, "rope", {"link": FRAME, "through": anchor, "angle": "90 deg"})


def add_rolling_wheel(piece: Workpiece, point: str) -> None:
    """On the floor. It is hinged at a point that runs level, and is joined to any other by a rod."""
    path = building.path_of(piece, point)
    middle, reach = building.extent_of(piece, path)
    if np.ptp(path.imag) < 1e-9 < np.ptp(path.real):
        centre, height = point, _level_of(piece, point)[1]
    else:
        centre, height = piece.new_point_name(), piece.xy(middle)[1]
        building.add_bar(piece, point, centre, 4 * reach)
        piece.section("sketch", dict)[centre] = piece.xy(middle + 4 * reach)
    wheel = _new_wheel(piece, centre, 1)
    _roll(piece, wheel, "line", {"link": FRAME, "through": ["0", plus(height, f"- {wheel['radius']}")]})
