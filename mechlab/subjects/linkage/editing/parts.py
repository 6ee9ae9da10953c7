"""Adding what is no dyad: a slot, a cam, a group of class III, a further input, or any of the wheels."""

from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

from mechlab.core.links import FRAME
from mechlab.core.text.messages import InputError, Message, msg
from mechlab.subjects.linkage.editing import building, wheels
from mechlab.subjects.linkage.editing.entering import new_parameter
from mechlab.subjects.linkage.editing.workpiece import ORIGIN, Workpiece, as_angle, as_length


def _slotted_arm(piece: Workpiece, point: str) -> None:
    path = building.path_of(piece, point)
    pivot, (place,) = building.add_pivot(piece, path, -1j)
    tip, length = piece.new_point_name(), 1.3 * float(abs(path - place).max())
    arm = building.add_bar(piece, pivot, tip, length)
    holder = next(link for link in reversed(list(piece.before.links)) if point in piece.points_of(link))
    piece.section("slots", list).append({"link": holder, "point": point, "along": arm, "through": list(ORIGIN)})
    piece.section("sketch", dict)[tip] = piece.xy(place + 1j * length)


def _cam(piece: Workpiece, link: str) -> None:
    """An eccentric, under a follower that slides and has a round tip."""
    pivot, size = wheels.pivot_of(piece, link), min(building.size_of(piece), 0.15)
    (x, y), tip = piece.points_of(link)[pivot], piece.new_point_name()
    offset, radius = (new_parameter(piece, name, as_length(k * size, 1)) for name, k in (("e", 0.25), ("rho", 0.7)))
    follower = piece.new_link(**{tip: ORIGIN})
    guide = {"link": follower, "point": tip, "along": FRAME, "through": list(piece.points_of(FRAME)[pivot])}
    piece.section("sliders", list).append(guide | {"angle": "90 deg"})
    profile = {"centre": [wheels.plus(x, f"+ {offset}"), y], "radius": radius}
    contact = {"cam": link, "profile": profile, "follower": follower, "point": tip}
    piece.section("contacts", list).append(contact | {"radius": as_length(0.15 * size, 1)})
    piece.section("sketch", dict)[tip] = piece.xy(piece.places[pivot] + 1j * size)


def _triad(piece: Workpiece, point: str) -> None:
    """A rod pushes a link of three hinges, which stands on two long rockers."""
    middle, reach = building.extent_of(piece, building.path_of(piece, point))
    corner, shape = middle + 5 * reach, (0j, reach * (1 + 2j), reach * (4 + 1j))
    names: list[str] = []
    base = piece.new_link()
    for place in shape:
        names.append(piece.new_point_name())
        piece.points_of(base)[names[-1]] = piece.xy(place)
        piece.section("sketch", dict)[names[-1]] = piece.xy(corner + place)
    building.add_bar(piece, point, names[0], 5 * reach)
    for name, place, rocker in zip(names[1:], shape[1:], (reach * (0.5 + 7j), reach * (-0.5 + 5.5j)), strict=True):
        pivot = piece.new_point_name()
        piece.points_of(FRAME)[pivot] = piece.xy(corner + place - rocker)
        building.add_bar(piece, pivot, name, abs(rocker))


def _beside(piece: Workpiece) -> complex:
    return max((z.real for z in piece.places.values()), default=0) + 1.5 * building.size_of(piece) + 0j


def _drive(piece: Workpiece, link: str, against: str, start: str, speed: str) -> None:
    entry = {"link": link} | ({"against": against} if against != FRAME else {})
    piece.section("drivers", list).append(entry | {"start": start, "speed": speed})


def _crank(piece: Workpiece, link: str) -> None:
    """On a new pivot of the frame, or at the last point of a moving link."""
    if link == FRAME:
        piece.points_of(FRAME)[piece.new_point_name()] = piece.xy(_beside(piece))
    if not (points := list(piece.points_of(link))):
        raise InputError(msg("Add a point to link %(link)s first.", link=link))
    crank = building.add_bar(piece, points[-1], piece.new_point_name(), 0.6 * min(building.size_of(piece), 0.15))
    _drive(piece, crank, link, "70 deg", new_parameter(piece, f"n{crank}", "30 rpm"))


def _slider(piece: Workpiece, link: str) -> None:
    piece.points_of(link)
    name, size = piece.new_point_name(), building.size_of(piece)
    block = piece.new_link(**{name: ORIGIN})
    building.add_slider(piece, block, name, link, _beside(piece) if link == FRAME else 0j)
    _drive(piece, block, link, as_length(size / 2, size), new_parameter(piece, f"v{block}", "0.02 m/s"))


def _cylinder(piece: Workpiece, link: str) -> None:
    """It raises a new boom. Both are hinged to `link`."""
    size, names = building.size_of(piece), []
    start = _beside(piece) if link == FRAME else max(piece.before.links[link].points.values(), key=abs, default=0j)
    for place in (start, start + size):
        names.append(piece.new_point_name())
        piece.points_of(link)[names[-1]] = piece.xy(place)
    tip = piece.new_point_name()
    building.add_bar(piece, names[0], tip, 2 * size)
    barrel, rod = piece.new_link(**{names[1]: ORIGIN}), piece.new_link(**{tip: ORIGIN})
    building.add_slider(piece, rod, tip, barrel)
    piece.section("sketch", dict)[tip] = piece.xy(piece.placements[link].world(start + size * (1 + 1.73j)))
    _drive(piece, rod, barrel, as_length(1.73 * size, size), new_parameter(piece, f"v{rod}", "0.02 m/s"))
    piece.tree["drivers"][-1]["look"] = "cylinder"


class Part(NamedTuple):
    name: Message
    attached_to: Literal["link", "point"]
    add: Callable[[Workpiece, str], None]


PARTS = {
    "outside": Part(msg("Gear, with an external mesh"), "link", partial(wheels.add_wheel, kind="outside")),
    "inside": Part(msg("Gear, with an internal mesh"), "link", partial(wheels.add_wheel, kind="inside")),
    "belt": Part(msg("Belt and pulley"), "link", partial(wheels.add_wheel, kind="belt")),
    "crossed_belt": Part(msg("Crossed belt and pulley"), "link", partial(wheels.add_wheel, kind="crossed_belt")),
    "planet": Part(msg("Planet on a fixed wheel"), "link", partial(wheels.add_planet, kind="outside")),
    "ring": Part(msg("Planet in a fixed ring"), "link", partial(wheels.add_planet, kind="inside")),
    "rack": Part(msg("Moving rack"), "link", wheels.add_rack),
    "rope": Part(msg("Drum, rope and load"), "link", partial(wheels.add_rope, with_a_pulley=False)),
    "pulley": Part(msg("Drum, rope and movable pulley"), "link", partial(wheels.add_rope, with_a_pulley=True)),
    "floor": Part(msg("Wheel that rolls on the floor"), "point", wheels.add_rolling_wheel),
    "slot": Part(msg("Arm with a slot for a pin"), "point", _slotted_arm),
    "cam": Part(msg("Cam and follower"), "link", _cam),
    "triad": Part(msg("Group of class III"), "point", _triad),
    "crank": Part(msg("Another input: a crank"), "link", _crank),
    "slider": Part(msg("Another input: a slider"), "link", _slider),
    "cylinder": Part(msg("Another input: a cylinder with a boom"), "link", _cylinder),
}


def add_part(piece: Workpiece, kind: str, at: str) -> None:
    PARTS[kind].add(piece, at)
    building.forget_questions(piece)


def set_motion(piece: Workpiece, index: int, by_law: bool) -> None:
    """With any law, positions are times. So those that the file has are dropped when that changes."""
    entry, driver = piece.tree["drivers"][index], piece.before.drivers[index]
    kept = {key: entry[key] for key in ("link", "against", "look", "force_at") if key in entry}
    if by_law:
        law = f"{driver.start:.4g} + {driver.speed:.4g}*t".replace("+ -", "- ")
        piece.tree["drivers"][index] = kept | {"law": law, "unit": "rad" if driver.turns else "m"}
    else:
        start = as_angle(driver.start) if driver.turns else as_length(driver.start, piece.before.size)
        piece.tree["drivers"][index] = kept | {"start": start, "speed": "60 rpm" if driver.turns else "0.2 m/s"}
    is_timed = any({"law", "speed_law"} & each.keys() for each in piece.tree["drivers"])
    if is_timed != bool(piece.before.laws):
        piece.section("assignment", dict).pop("position", None)
        piece.tree["positions"] = {"at": "0.5 s"} if is_timed else {}
