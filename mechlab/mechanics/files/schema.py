"""The keys that a mechanism file may have. Quantities are still text here."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Discriminator, Field, Tag

from mechlab.core import limits
from mechlab.core.files.entries import Entry, Header, LinkNumber, ParameterName, PointName
from mechlab.core.links import FRAME

XY = tuple[str, str]
_STEADY, _BY_ANGLE = "[steady]", "[by angle]"  # in brackets, so that a fault's path leaves them out
# One value holds throughout the stroke.
Table = Annotated[
    list[XY],
    Field(max_length=limits.DIAGRAM_ROWS),
    BeforeValidator(lambda rows: [["0", rows]] if isinstance(rows, str) else rows, list[XY] | str),
]


class LinkEntry(Entry):
    points: dict[PointName, XY] = Field(default={}, max_length=limits.POINTS_ON_LINK)
    mass: str | None = None
    weight: str | None = None
    centre: XY = ("0", "0")
    inertia: str = "0"


class SliderEntry(Entry):
    link: LinkNumber
    point: PointName
    along: LinkNumber
    through: XY
    angle: str = "0"


class ArcEntry(Entry):
    radius: str
    centre: XY | None = None


class ProfileEntry(Entry):
    centre: XY | None = None
    radius: str | None = None
    arcs: list[ArcEntry] | None = Field(default=None, max_length=limits.ARCS)
    polar: str | None = None


class ContactEntry(Entry):
    cam: LinkNumber
    profile: ProfileEntry
    follower: LinkNumber
    point: PointName
    radius: str = "0"
    face: str | None = None


class WheelEntry(Entry):
    link: LinkNumber
    centre: PointName
    radius: str


class TrackEntry(Entry):
    link: LinkNumber
    through: XY
    angle: str = "0"


class RollingEntry(Entry):
    wheel: WheelEntry
    line: TrackEntry | None = None
    rope: TrackEntry | None = None
    outside: WheelEntry | None = None
    inside: WheelEntry | None = None
    belt: WheelEntry | None = None
    crossed_belt: WheelEntry | None = None
    pressure_angle: str | None = None


class ClassEntry(Entry):
    links: list[LinkNumber]
    pair_class: str = Field(alias="class")


class DriverEntry(Entry):
    link: LinkNumber
    against: LinkNumber = FRAME
    start: str | None = None
    speed: str | None = None
    acceleration: str | None = None
    law: str | None = None
    speed_law: str | None = None
    unit: str | None = None
    arc_of: PointName | None = None
    force_at: PointName | None = None
    look: Literal["rope", "cylinder"] | None = None


class ResistanceEntry(Entry):
    working: Table = []
    back: Table = Field(default=[], alias="return")
    area: str | None = None


class WorkingEntry(Entry):
    link: LinkNumber
    direction: str | None = None


class MomentByAngle(Entry):
    by_angle: Annotated[
        Annotated[list[XY], Field(max_length=limits.DIAGRAM_ROWS), Tag("[rows]")] | Annotated[str, Tag("[formula]")],
        Discriminator(lambda value: "[formula]" if isinstance(value, str) else "[rows]"),
    ]


class ForceByAngle(MomentByAngle):
    angle: str


def _one_of(value: object) -> str:
    return _BY_ANGLE if isinstance(value, dict | MomentByAngle) else _STEADY


class DynamicsEntry(Entry):
    fluctuation: str
    shaft_inertia: str = "0"
    ratio: str = "1"
    rim_diameter: str | None = None
    disc_width: str = "0.2"
    density: str = "7800"
    method: Literal["merzalov", "wittenbauer", "mean-inertia"] = "merzalov"
    positions: Literal["12", "24"] = "12"


class PairFrictionEntry(Entry):
    sliding: str | None = None
    turning: str | None = None
    pin_radius: str | None = None
    length: str | None = None


class OnePairFrictionEntry(PairFrictionEntry):
    links: tuple[LinkNumber, LinkNumber]


class FrictionEntry(PairFrictionEntry):
    pairs: list[OnePairFrictionEntry] = Field(default=[], max_length=2 * limits.LINKS)


class LoadEntry(Entry):
    link: LinkNumber
    point: PointName | None = None
    force: (
        Annotated[Annotated[XY, Tag(_STEADY)] | Annotated[ForceByAngle, Tag(_BY_ANGLE)], Discriminator(_one_of)] | None
    ) = None
    moment: (
        Annotated[Annotated[str, Tag(_STEADY)] | Annotated[MomentByAngle, Tag(_BY_ANGLE)], Discriminator(_one_of)]
        | None
    ) = None
    resistance: ResistanceEntry | None = None
    direction: str | None = None


class PointEntry(Entry):
    name: PointName = "M"
    x: str
    y: str
    unit: str | None = None
    path: str | None = None


class PositionsEntry(Entry):
    by: LinkNumber | None = None
    at: Annotated[list[str], BeforeValidator(lambda at: [at] if isinstance(at, str) else at, list[str] | str)] = Field(
        default=[], max_length=limits.ASKED_POSITIONS
    )
    first: str | None = Field(default=None, alias="from")
    last: str | None = Field(default=None, alias="to")
    step: str | None = None


class FollowEntry(Entry):
    point: PointName
    relative_to: LinkNumber | None = None


class Document(Header):
    links: dict[LinkNumber, LinkEntry] = Field(default={}, max_length=limits.LINKS)
    point: PointEntry | None = None
    positions: PositionsEntry | None = None
    follow: FollowEntry | None = None
    show: list[ParameterName] = Field(default=[], max_length=limits.PARAMETERS)
    length_unit: Literal["m", "cm", "mm", "in", "ft"] | None = None
    pins: dict[PointName, LinkNumber] = {}
    sliders: list[SliderEntry] = Field(default=[], max_length=2 * limits.LINKS)
    contacts: list[ContactEntry] = Field(default=[], max_length=limits.CONTACTS)
    slots: list[SliderEntry] = Field(default=[], max_length=limits.CONTACTS)
    rolling: list[RollingEntry] = Field(default=[], max_length=limits.CONTACTS)
    classes: list[ClassEntry] = Field(default=[], max_length=2 * limits.LINKS)
    drivers: list[DriverEntry] = Field(default=[], max_length=limits.DRIVERS)
    sketch: dict[PointName, XY] = {}
    working: WorkingEntry | None = None
    gravity: str = "9.81"
    loads: list[LoadEntry] = Field(default=[], max_length=limits.LOADS)
    dynamics: DynamicsEntry | None = None
    friction: FrictionEntry | None = None
