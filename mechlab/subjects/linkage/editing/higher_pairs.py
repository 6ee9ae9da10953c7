"""The editor's fields for wheels, slots and cams."""

from collections.abc import Iterator
from typing import get_args

from mechlab.core.files.lines import KeyPath
from mechlab.core.text.language import gettext as _
from mechlab.mechanics.files.schema import ContactEntry, Document, RollingEntry, SliderEntry, TrackEntry, WheelEntry
from mechlab.mechanics.model import RollingKind
from mechlab.subjects.linkage.editing.fields import Field, Row, Section, xy_fields


def higher_pair_sections(document: Document) -> Iterator[Section]:
    for index, rolling in enumerate(document.rolling):
        yield from _rolling(("rolling", index), rolling)
    for index, slot in enumerate(document.slots):
        name = _("Slot of link %(link)s") % {"link": slot.along}
        yield Section(name, [_line(("slots", index), slot, slot.point)], slot.along)
    for index, contact in enumerate(document.contacts):
        name = _("Cam of link %(link)s") % {"link": contact.cam}
        yield Section(name, list(_cam(("contacts", index), contact)), contact.cam)


def _rolling(path: KeyPath, entry: RollingEntry) -> Iterator[Section]:
    for kind in (kind for kind in get_args(RollingKind) if getattr(entry, kind)):
        mate, fields = getattr(entry, kind), [_radius((*path, "wheel"), entry.wheel)]
        fields += [_radius((*path, kind), mate)] if isinstance(mate, WheelEntry) else []
        if kind in ("line", "outside", "inside"):
            fields.append(
                Field(_("Pressure angle"), (*path, "pressure_angle"), entry.pressure_angle or "20 deg", "deg")
            )
        rows = [Row("", fields), *([_line((*path, kind), mate, mate.link)] if isinstance(mate, TrackEntry) else [])]
        name = _("Wheel of link %(wheel)s and link %(mate)s") % {"wheel": entry.wheel.link, "mate": mate.link}
        yield Section(name, rows, entry.wheel.link)


def _radius(path: KeyPath, wheel: WheelEntry) -> Field:
    label = _("Radius on link %(link)s") % {"link": wheel.link}
    return Field(label, (*path, "radius"), wheel.radius, "mm", f"r_{wheel.link}")


def _line(path: KeyPath, line: TrackEntry | SliderEntry, name: str) -> Row:
    angle = Field(_("Angle"), (*path, "angle"), line.angle, "deg", f"beta_{name}")
    return Row(_("Its line"), [*xy_fields((*path, "through"), line.through, name, ""), angle])


def _cam(path: KeyPath, entry: ContactEntry) -> Iterator[Row]:
    profile, at = entry.profile, (*path, "profile")
    centre = xy_fields((*at, "centre"), profile.centre or ("0", "0"), f"C{entry.cam}", "")
    if profile.polar is not None:
        yield Row(_("Profile"), [*centre, Field("ρ(phi)", (*at, "polar"), profile.polar)])
    elif profile.radius is not None:
        yield Row(_("Profile"), [*centre, Field(_("Radius"), (*at, "radius"), profile.radius, "mm", "rho")])
    for index, arc in enumerate(profile.arcs or ()):
        place = xy_fields((*at, "arcs", index, "centre"), arc.centre, f"C{index + 1}", "") if arc.centre else []
        radius = Field(_("Radius"), (*at, "arcs", index, "radius"), arc.radius, "mm", f"rho_{index + 1}")
        yield Row(f"{_('Profile')} {index + 1}", [*place, radius])
    tip = Field(_("Radius of its tip"), (*path, "radius"), entry.radius, "mm", f"r_{entry.follower}")
    yield Row(_("Follower"), [tip, Field(_("Or the angle of a flat face"), (*path, "face"), entry.face or "", "deg")])
