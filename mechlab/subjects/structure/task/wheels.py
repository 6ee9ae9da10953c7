"""What a task says of wheels, ropes, belts and slots."""

import cmath
import math
from collections.abc import Iterator, Sequence

from mechlab.core.links import FRAME
from mechlab.core.plane import cross
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.symbols import Rich, symbol
from mechlab.documents.blocks import Entry
from mechlab.mechanics.model import Contact, Mechanism, Rolling, Track, Wheel
from mechlab.mechanics.structure.replacement import added_links
from mechlab.mechanics.structure.unrolling import added_for_rolling
from mechlab.subjects.structure.record import ChainSolution
from mechlab.subjects.structure.task.frame import FrameData
from mechlab.subjects.structure.task.links import LinkData
from mechlab.subjects.wording import angle_text, length_text, line_angle


def radius_symbol(mechanism: Mechanism, wheel: Wheel) -> Rich:
    """A wheel of two steps has r and R, and one of more has them numbered from the smallest."""
    steps = sorted((other for other in mechanism.wheels if other.link == wheel.link), key=lambda other: other.radius)
    if len(steps) > 2:
        return symbol("r", f"{wheel.link},{steps.index(wheel) + 1}")
    return symbol("rR"[steps.index(wheel)], wheel.link)


def slack_rope(link: str) -> Message:
    return msg("The rope of link %(link)s would have to push, so it goes slack and cannot give this motion.", link=link)


def wheel_entries(mechanism: Mechanism, positions: Sequence[ChainSolution], with_forces: bool) -> Iterator[Entry]:
    for wheel in mechanism.wheels:
        uses = (_use(rolling, wheel) for rolling in mechanism.rolling if wheel in (rolling.wheel, rolling.mate))
        note = _("radius about %(centre)s, %(uses)s") % {"centre": wheel.centre, "uses": "; ".join(uses)}
        yield Entry(radius_symbol(mechanism, wheel), length_text(mechanism, wheel.radius), note)
    for rolling in mechanism.rolling:
        if rolling.holds and isinstance(rolling.mate, Track):
            yield from _line(
                mechanism,
                rolling.mate,
                rolling.point,
                _("the line that wheel %(link)s rolls on") % rolling.wheel._asdict(),
            )
        if rolling.is_mesh and with_forces:
            note = _("pressure angle of the mesh at %(point)s") % {"point": rolling.point}
            yield Entry(symbol("α", "w" + rolling.point), angle_text(rolling.pressure_angle), note)
    yield from _present_angles(mechanism, positions)
    yield from _present_places(mechanism, positions, with_forces)


def slot_entries(mechanism: Mechanism, contact: Contact) -> Iterator[Entry]:
    track = Track(contact.follower, contact.slot or 0j, contact.face or 0)
    return _line(mechanism, track, contact.point, _("the slot of %(point)s") % {"point": contact.point})


def _use(rolling: Rolling, wheel: Wheel) -> str:
    if rolling.is_belt:
        return _("for the belt")
    return (_("for the rope at %(point)s") if rolling.kind == "rope" else _("to %(point)s")) % {"point": rolling.point}


def _line(mechanism: Mechanism, track: Track, point: str, name: str) -> Iterator[Entry]:
    if track.link == FRAME:
        frame = FrameData(mechanism)
        first, origin, base, direction = frame.first, frame.origin, _("the x axis"), 1 + 0j
    else:
        link = LinkData(mechanism, track.link)
        first, origin, base, direction = link.first, link.origin, link.line, link.direction
    along, values = cmath.rect(1, track.angle), {"first": first, "line": name, "base": base}
    if first:
        offset = length_text(mechanism, round(abs(cross(along, track.through - origin)), 12))
        yield Entry(symbol("h", point), offset, _("from %(first)s to %(line)s") % values)
    note = _("the angle that %(line)s makes with %(base)s, counter-clockwise") % values
    if abs((along / direction).imag) > 1e-9:
        yield Entry(symbol("β", point), line_angle(along / direction), note)


def _driven(mechanism: Mechanism) -> set[str]:
    return {driver.link for driver in mechanism.drivers if driver.against == FRAME} | {FRAME}


def _turning(mechanism: Mechanism) -> set[str]:
    return {wheel.link for wheel in mechanism.wheels} | {rolling.carrier or FRAME for rolling in mechanism.rolling}


def _present_angles(mechanism: Mechanism, positions: Sequence[ChainSolution]) -> Iterator[Entry]:
    """How far a wheel has rolled does not show in the driver's coordinate, so the task gives where it is now."""
    for link in (link for link in mechanism.links if link in _turning(mechanism) - _driven(mechanism)):
        data, body = LinkData(mechanism, link), mechanism.links[link]
        if data.second:
            line, direction = data.line, data.direction
        elif body.mass and abs(body.centre - data.origin) > data.tiny:
            line, direction = f"{data.first}S{link}", body.centre - data.origin
        else:
            continue
        angles = (cmath.phase(each.placements[link].turn * direction) for each in positions)
        texts = (angle_text(math.radians(round(math.degrees(angle), 2) % 360)) for angle in angles)
        yield Entry(
            symbol("φ", link), "; ".join(texts), _("from the x axis to %(line)s, counter-clockwise") % {"line": line}
        )


def _present_places(mechanism: Mechanism, positions: Sequence[ChainSolution], with_forces: bool) -> Iterator[Entry]:
    """Where a rack or a load is matters only to a rod, and to the couple in a rack's guide."""
    sliding = {slider.link: slider for slider in mechanism.sliders if slider.along == FRAME}
    has_rods = set(mechanism.links) - _turning(mechanism) - _driven(mechanism) - sliding.keys()
    axles = {wheel.centre for wheel in mechanism.wheels}
    for link, slider in sliding.items():
        kinds = {rolling.kind for rolling in mechanism.rolling if link in rolling.links}
        is_needed = (has_rods and (kinds or slider.point in axles)) or (with_forces and "line" in kinds)
        if is_needed and link not in _driven(mechanism):
            place, frame = mechanism.links[link].points[slider.point], FrameData(mechanism)
            arms = [each.placements[link].world(place) - frame.origin for each in positions]
            note = _("where it is now, measured from %(first)s") % {"first": frame.first}
            for axis, parts in (("x", [arm.real for arm in arms]), ("y", [arm.imag for arm in arms])):
                texts = (length_text(mechanism, float(f"{round(part, 9):.4g}")) for part in parts)
                yield Entry(symbol(axis, slider.point), "; ".join(texts), note)


def rolling_sentences(mechanism: Mechanism) -> Iterator[str]:
    for rolling in mechanism.rolling:
        yield _sentence(rolling) % {"wheel": rolling.wheel.link, "mate": rolling.mate.link, "point": rolling.point}
    for contact in (contact for contact in mechanism.contacts if contact.slot is not None):
        words = _("The pin %(point)s of link %(link)s runs in a straight slot of link %(slotted)s.")
        yield words % {"point": contact.point, "link": contact.cam, "slotted": contact.follower}
    if mechanism.rolling:
        yield _("Nothing slips.")


def _sentence(rolling: Rolling) -> str:
    is_fixed = rolling.mate.link == FRAME
    if rolling.kind == "rope" and is_fixed:
        return _("A rope leaves wheel %(wheel)s at %(point)s, and is tied to the frame.")
    if rolling.kind == "rope":
        return _("A rope leaves wheel %(wheel)s at %(point)s, and is tied to link %(mate)s.")
    if rolling.kind == "belt":
        return _("A belt joins pulleys %(wheel)s and %(mate)s.")
    if rolling.kind == "crossed_belt":
        return _("A crossed belt joins pulleys %(wheel)s and %(mate)s.")
    if rolling.kind == "line" and is_fixed:
        return _("Wheel %(wheel)s rolls along a fixed line, which it touches at %(point)s.")
    if rolling.kind == "line":
        return _("Wheel %(wheel)s rolls on link %(mate)s, which it touches at %(point)s.")
    if is_fixed and rolling.kind == "inside":
        return _("Wheel %(wheel)s rolls on the fixed wheel, with an internal contact at %(point)s.")
    if is_fixed:
        return _("Wheel %(wheel)s rolls on the fixed wheel, which it touches at %(point)s.")
    if rolling.kind == "inside":
        return _("Wheels %(wheel)s and %(mate)s have an internal mesh at %(point)s.")
    return _("Wheels %(wheel)s and %(mate)s have an external mesh at %(point)s.")


def replacement_sentences(mechanism: Mechanism) -> Iterator[str]:
    """The groups and the reactions are named by these links."""
    for link, contact in added_links(mechanism).items():
        if contact.slot is not None:
            words = _("Link %(link)s stands for the pin %(point)s in its slot: it is a block that is hinged there.")
            yield words % {"link": link, "point": contact.point}
    for link, rolling in added_for_rolling(mechanism).items():
        if rolling.is_belt:
            words = _("Link %(link)s stands for the belt, and its force is the difference of the two tensions.")
        elif rolling.kind == "rope":
            words = _("Link %(link)s stands for the rope at %(point)s.")
        else:
            words = _("Link %(link)s stands for the mesh at %(point)s, whose force lies along the line of action.")
        yield words % {"link": link, "point": rolling.point}
    for rolling in (rolling for rolling in mechanism.rolling if rolling.holds):
        words = _("The contact at %(point)s leaves one freedom, so it counts as a pair of class 5.")
        yield words % {"point": rolling.point}
