"""Adding and removing input links, groups and points. New dimensions are such that the group assembles."""

import cmath
import math
import re
from typing import Any, Literal

import numpy as np

from mechlab.core.links import FRAME
from mechlab.core.plane import Vectors, cross
from mechlab.core.text.messages import InputError, excerpt, msg
from mechlab.mechanics import solve_motion
from mechlab.subjects.linkage.editing.workpiece import ORIGIN, Workpiece, as_angle, as_length
from mechlab.subjects.linkage.editing.writing import written

Input = Literal["crank", "slider", "cylinder"]
NEW_PIVOT = "+"


def input_link(kind: Input, title: str) -> str:
    """The text of a mechanism that has nothing else yet."""
    tree = {"format": "1", "title": title}
    if kind == "crank":
        links = {"0": {"points": {"A": list(ORIGIN)}}, "1": {"points": {"A": list(ORIGIN), "B": ["100 mm", "0"]}}}
        return written(tree | {
            "parameters": {"n1": "60 rpm"},
            "links": links,
            "drivers": [{"link": "1", "start": "40 deg", "speed": "n1"}],
            "assignment": {"position": ["20 deg", "335 deg", "45 deg"]},
        })  # fmt: skip
    if kind == "cylinder":
        bodies = [{"A": "0", "B": "400 mm"}, {"A": "0", "C": "800 mm"}, {"B": "0"}, {"C": "0"}]
        return written(tree | {
            "parameters": {"v3": "0.1 m/s"},
            "links": {str(n): {"points": {name: [x, "0"] for name, x in xs.items()}} for n, xs in enumerate(bodies)},
            "sliders": [{"link": "3", "point": "C", "along": "2", "through": list(ORIGIN)}],
            "drivers": [{"link": "3", "against": "2", "start": "700 mm", "speed": "v3", "look": "cylinder"}],
            "sketch": {"C": ["400 mm", "700 mm"]},
            "positions": {"from": "550 mm", "to": "850 mm"},
        })  # fmt: skip
    return written(tree | {
        "parameters": {"v1": "0.2 m/s"},
        "links": {"0": {"points": {}}, "1": {"points": {"A": list(ORIGIN)}}},
        "sliders": [{"link": "1", "point": "A", "along": "0", "through": list(ORIGIN)}],
        "drivers": [{"link": "1", "start": "100 mm", "speed": "v1"}],
        "positions": {"from": "50 mm", "to": "200 mm"},
    })  # fmt: skip


def add_group(piece: Workpiece, kind: int, first: str, second: str) -> None:
    """Each of `first` and `second` is a point for an outer hinge, or a link for an outer slider."""
    if first == second:
        raise InputError(msg("Attach the group at two different places."))
    if first == NEW_PIVOT and kind in (1, 3):
        path_b = path_of(piece, second)
        first, path_a = add_pivot(piece, path_b, -1j if kind == 3 else 1)
    elif first == NEW_PIVOT:
        first, path_a = add_pivot(piece, np.array([piece.placements[_link(piece, second)].origin]), -1j)
    else:
        path_a = np.zeros(1, complex) if kind == 4 else path_of(piece, first)
    if kind in (1, 3):
        second, path_b = (
            add_pivot(piece, path_a, -1j if kind == 3 else 1)
            if second == NEW_PIVOT
            else (second, path_of(piece, second))
        )
        _hinged_twice(piece, kind, first, second, float(abs(path_a - path_b).max()))
    elif kind == 4:
        _two_sliders(piece, _link(piece, first), _link(piece, second))
    else:
        _hinge_and_slider(piece, kind, first, path_a, _link(piece, second))
    forget_questions(piece)


def path_of(piece: Workpiece, point: str) -> Vectors:
    if point not in piece.paths:
        raise InputError(msg("No link has a point %(point)s.", point=excerpt(point)))
    return piece.paths[point]


def _link(piece: Workpiece, link: str) -> str:
    piece.points_of(link)
    return link


def extent_of(piece: Workpiece, path: Vectors) -> tuple[complex, float]:
    middle = complex(path.real.min() + path.real.max(), path.imag.min() + path.imag.max()) / 2
    return middle, float(abs(path - middle).max()) or size_of(piece) / 3


def size_of(piece: Workpiece) -> float:
    return piece.before.size if any(len(link.points) > 1 for link in piece.before.links.values()) else 0.3


def add_pivot(piece: Workpiece, path: Vectors, side: complex) -> tuple[str, Vectors]:
    middle, radius = extent_of(piece, path)
    name, place = piece.new_point_name(), middle + 3 * radius * side
    piece.points_of(FRAME)[name] = piece.xy(place)
    return name, np.array([place])


def add_bar(piece: Workpiece, start: str, end: str, length: float) -> str:
    return piece.new_link(**{start: ORIGIN, end: (as_length(length, 10 * length), "0")})


def add_slider(piece: Workpiece, link: str, point: str, along: str, through: complex = 0j, angle: float = 0) -> None:
    entry = {"link": link, "point": point, "along": along, "through": piece.xy(through)}
    piece.section("sliders", list).append(entry | ({"angle": as_angle(angle)} if angle else {}))


def _hinged_twice(piece: Workpiece, kind: int, first: str, second: str, farthest: float) -> None:
    name = piece.new_point_name()
    if kind == 1:
        for start in (first, second):
            add_bar(piece, start, name, 0.7 * farthest or size_of(piece))
    else:
        block = piece.new_link(**{first: ORIGIN})
        add_slider(piece, block, first, add_bar(piece, second, name, 1.4 * farthest or size_of(piece)))


def _hinge_and_slider(piece: Workpiece, kind: int, point: str, path: Vectors, guide: str) -> None:
    name, (middle, radius) = piece.new_point_name(), extent_of(piece, path)
    through, angle, reach = 0j, 0.0, 3 * radius
    if guide == FRAME:
        upright = np.ptp(path.imag) > 1.5 * np.ptp(path.real)
        through, angle = (complex(middle.real), math.pi / 2) if upright else (1j * middle.imag, 0.0)
        reach = max(radius, 3.5 * float(abs(cross(cmath.rect(1, angle), path - through)).max()))
    else:
        guiding = solve_motion(piece.before, 36).links[guide]
        anchor = next(iter(piece.before.links[guide].points), "")
        through = piece.before.links[guide].points.get(anchor, 0j)
        away = cross(np.exp(1j * guiding.angle), path - piece.paths.get(anchor, 0j))
        reach = max(radius, 1.5 * float(abs(away).max()))
    if kind == 2:
        add_bar(piece, point, name, reach)
        add_slider(piece, piece.new_link(**{name: ORIGIN}), name, guide, through, angle)
    else:
        block, yoke = piece.new_link(**{point: ORIGIN}), piece.new_link(**{name: ORIGIN})
        add_slider(piece, block, point, yoke, 0j, math.pi / 2)
        add_slider(piece, yoke, name, guide, through - 1.5j * radius * cmath.rect(1, angle) * (guide == FRAME), angle)


def _two_sliders(piece: Workpiece, first: str, second: str) -> None:
    name, (moving, other) = piece.new_point_name(), sorted((first, second), key=lambda link: link == FRAME)
    # The second guide lies as near square to the first as a quarter turn can put it.
    angle = math.pi / 2 * (abs(math.sin(piece.angle_of(moving) - piece.angle_of(other))) < 0.7)
    ahead = piece.placements[other].local(piece.placements[moving].world(1.5 * size_of(piece)))
    lines = {moving: (0j, 0.0), other: (complex(ahead.real) if angle else 1j * ahead.imag, angle)}
    for guide in (first, second):
        add_slider(piece, piece.new_link(**{name: ORIGIN}), name, guide, *lines[guide])


def add_point(piece: Workpiece, link: str) -> None:
    points, places = piece.points_of(link), list(piece.before.links[link].points.values()) or [0j]
    farthest = max(places, key=abs)
    place = 1.4 * farthest if len(places) == 2 and link != FRAME else farthest + 0.3j * size_of(piece)
    points[piece.new_point_name()] = piece.xy(place)


def remove_links(piece: Workpiece, links: list[str]) -> None:
    """With all that names them, and the frame's pivots that held only them."""
    tree, gone = piece.tree, {name for link in links for name in piece.points_of(link)}
    tree["links"] = {number: link for number, link in tree["links"].items() if number not in links}
    gone -= {name for link in tree["links"] if link != FRAME for name in piece.points_of(link)}
    for key in ("sliders", "loads", "drivers", "contacts", "classes", "slots", "rolling"):
        tree[key] = [entry for entry in tree.get(key) or [] if not _named_links(entry) & set(links)]
    tree["pins"] = {name: link for name, link in (tree.get("pins") or {}).items() if link not in links}
    if _named_links(tree.get("working") or {}) & set(links):
        del tree["working"]
    for name in gone:
        remove_point(piece, FRAME, name)


def _named_links(entry: dict[str, Any]) -> set[str | None]:
    ends = (part.get("link") for part in entry.values() if isinstance(part, dict))
    return {*map(entry.get, ("link", "along", "against", "cam", "follower")), *entry.get("links", ()), *ends}


def remove_point(piece: Workpiece, link: str, name: str) -> None:
    piece.points_of(link).pop(name, None)
    if not any(name in piece.points_of(other) for other in piece.tree["links"]):
        piece.section("sketch", dict).pop(name, None)
    forget_questions(piece)


def rename_point(piece: Workpiece, old: str, new: str) -> None:
    """If the new name is taken, the two points swap names."""
    if not re.fullmatch(r"[^\W\d_][\w']{0,15}", new):
        raise InputError(msg("A point's name is a letter and up to 15 more letters, digits, _ or '."))

    def renamed(node: Any, key: str) -> Any:
        if isinstance(node, dict):
            names = swap if key in ("points", "pins", "sketch") else {}
            return {names.get(name, name): renamed(child, name) for name, child in node.items()}
        if isinstance(node, list):
            return [renamed(child, "") for child in node]
        return swap.get(node, node) if key in ("point", "force_at", "arc_of", "centre") else node

    swap = {new: old, old: new}
    piece.tree = renamed(piece.tree, "")
    forget_questions(piece)


def add_load(piece: Workpiece, link: str, kind: str) -> None:
    slides = any(entry["link"] == link for entry in piece.section("sliders", list))
    point = dict(zip(["point"], reversed(piece.points_of(link)), strict=False))
    if kind == "force":
        entry = {**point, "force": ["0", "-100 N"]}
    elif kind == "moment":
        entry = {"moment": "-10 N*m"}
    elif kind == "by_angle":
        size = "-500 N" if slides else "-50 N*m"
        rows = {"by_angle": [["0", "0"], ["90 deg", size], ["180 deg", "0"], ["360 deg", "0"]]}
        entry = {**point, "force": {"angle": "0", **rows}} if slides else {"moment": rows}  # type: ignore[dict-item]
    else:
        size = "1000 N" if slides else "100 N*m"
        entry = {**(point if slides else {}), "resistance": {"working": [["0", size], ["1", size]], "return": "0"}}  # type: ignore[dict-item]
    piece.section("loads", list).append({"link": link, **entry})


def forget_questions(piece: Workpiece) -> None:
    """Those that the file suggests were for another mechanism."""
    piece.section("assignment", dict).pop("questions", None)
