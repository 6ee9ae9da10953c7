"""A mechanism as data, in SI. A place or a vector in the plane is the complex number x + iy."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from mechlab.core.files.lines import Lines
from mechlab.core.files.wording import Wording
from mechlab.core.links import link_order
from mechlab.core.quantities.evaluation import Quantity
from mechlab.core.quantities.jets import Formula
from mechlab.core.quantities.units import ANGLE, LENGTH, Dimension, Unit
from mechlab.mechanics.laws import Law
from mechlab.mechanics.profiles import Profile


@dataclass(frozen=True)
class Link:
    points: Mapping[str, complex]  # in the link's own axes
    mass: float = 0
    centre: complex = 0j
    inertia: float = 0
    by_weight: bool = False  # as the file gave the mass


# Compared by identity: a link may run on the same guide twice.
@dataclass(frozen=True, eq=False)
class Slider:
    """`point` of `link` stays on the line of link `along` that passes `through` a place at an `angle`."""

    link: str
    point: str
    along: str
    through: complex
    angle: float


@dataclass(frozen=True)
class Contact:
    """The cam's profile touches a tip of `radius` about the follower's `point`, or a flat face through that point.

    A pin in a slot is a cam of no size, at its own `point`, and the slot is the face.
    """

    number: int
    cam: str
    profile: Profile
    follower: str
    point: str
    radius: float = 0
    face: float | None = None  # its angle in the follower's axes
    slot: complex | None = None  # a place on it, in the follower's axes


class Wheel(NamedTuple):
    link: str
    centre: str
    radius: float


class Track(NamedTuple):
    """A straight line in a link's axes: the ground, a rack or a rope."""

    link: str
    through: complex
    angle: float


RollingKind = Literal["line", "rope", "outside", "inside", "belt", "crossed_belt"]


@dataclass(frozen=True, eq=False)
class Rolling:
    """A wheel that does not slip on its mate. The fields from `holds` on are found from the start position."""

    number: int
    kind: RollingKind
    wheel: Wheel
    mate: Wheel | Track
    point: str  # the name of the place where they touch
    pressure_angle: float = 0
    carrier: str | None = None  # the link that has both centres
    holds: bool = False  # it also keeps the wheel at its distance
    side: int = 0  # 1 if the centre is to the left of the track
    tied: int = 1  # 1 if a rope's end lies ahead on the track
    offset: float | None = None  # the constant of the equation of no slip

    @property
    def links(self) -> tuple[str, str]:
        return self.wheel.link, self.mate.link

    @property
    def is_belt(self) -> bool:
        return self.kind in ("belt", "crossed_belt")

    @property
    def is_mesh(self) -> bool:
        return self.kind in ("line", "outside", "inside") and not self.holds

    @property
    def arms(self) -> tuple[float, float]:
        """Both radii. Where two wheels turn the same way, the smaller is negative."""
        assert isinstance(self.mate, Wheel)
        own, other = self.wheel.radius, self.mate.radius
        if self.kind in ("outside", "crossed_belt"):
            return own, other
        return (own, -other) if own > other else (-own, other)


@dataclass(frozen=True)
class PairClass:
    """The pair between two links is built with more freedom in space than the plane needs."""

    links: frozenset[str]
    pair_class: int


@dataclass(frozen=True)
class Driver:
    link: str
    against: str
    pair: str | Slider  # a hinge is known by its point's name
    start: float
    speed: float
    acceleration: float = 0
    force_at: str | None = None
    speed_unit: str = ""  # as the file wrote it
    speed_text: str = ""  # as the file wrote it
    law: Law | None = None
    arc_of: str | None = None  # the point whose arc the law measures
    look: str | None = None  # "rope" or "cylinder", if its two links stand for one

    def other(self, link: str) -> str:
        return self.against if link == self.link else self.link

    @property
    def turns(self) -> bool:
        return isinstance(self.pair, str)

    @property
    def dimension(self) -> Dimension:
        return ANGLE if self.turns else LENGTH


class Diagram(NamedTuple):
    """A force or a moment against the distance from the start of the working stroke."""

    places: tuple[float, ...]
    values: tuple[float, ...]
    in_shares: bool  # of the stroke


class Resistance(NamedTuple):
    working: Diagram
    back: Diagram
    direction: int | None  # of the working stroke, along the link's coordinate
    area: float | None = None  # of a piston; the diagrams then hold pressures


class Working(NamedTuple):
    link: str
    direction: int | None


class ByAngle(NamedTuple):
    """A force or a moment against the angle that the crank has turned since the start: rows, or a formula in phi."""

    direction: complex | None  # of a force
    angles: tuple[float, ...] = (0, math.tau)
    values: tuple[float, ...] = ()
    formula: Formula | None = None
    text: str = ""  # of the formula

    @property
    def turns(self) -> int:
        return round(self.angles[-1] / math.tau)


HandMethod = Literal["merzalov", "wittenbauer", "mean-inertia"]


class Dynamics(NamedTuple):
    fluctuation: float  # δ
    shaft_inertia: float = 0
    ratio: float = 1  # the flywheel's speed over the crank's
    rim_diameter: float | None = None  # else the flywheel is a disc
    disc_width: float = 0.2  # over its diameter
    density: float = 7800
    method: HandMethod = "merzalov"
    positions: int = 12  # in each turn of a table


class PairFriction(NamedTuple):
    sliding: float = 0
    turning: float = 0
    pin_radius: float = 0
    length: float = 0  # of a block; without it, the block's couple causes no friction


class Friction(NamedTuple):
    usual: PairFriction
    by_links: Mapping[frozenset[str], PairFriction]


@dataclass(frozen=True)
class Load:
    link: str
    point: str | None = None
    force: complex = 0j
    moment: float = 0
    resistance: Resistance | None = None
    by_angle: ByAngle | None = None


class MovingPoint(NamedTuple):
    name: str
    x: Law
    y: Law
    path: float | None = None  # the length whose time is sought


class Positions(NamedTuple):
    """What a problem asks about, as inputs, or as angles of the link `by`."""

    by: str | None = None
    at: tuple[float, ...] = ()
    rows: tuple[float, ...] = ()  # of its table


class Followed(NamedTuple):
    point: str
    carrier: str | None = None  # its motion is split relative to this link


# Compared by identity, so that what is worked out once for a mechanism can be cached cheaply.
@dataclass(frozen=True, eq=False)
class Mechanism:
    links: Mapping[str, Link]
    sliders: tuple[Slider, ...] = ()
    contacts: tuple[Contact, ...] = ()
    classes: tuple[PairClass, ...] = ()
    drivers: tuple[Driver, ...] = ()
    pins: Mapping[str, str] = field(default_factory=dict)
    sketch: Mapping[str, complex] = field(default_factory=dict)
    gravity: float = 9.81
    loads: tuple[Load, ...] = ()
    working: Working | None = None
    point: MovingPoint | None = None
    positions: Positions = field(default_factory=Positions)
    followed: Followed | None = None
    shown: tuple[str, ...] = ()  # parameters that a task states
    length_unit: str = ""  # for tasks and tables, if the file has one
    units_written: tuple[Unit, ...] = ()  # in the file, the most frequent first
    title: Mapping[str, str] = field(default_factory=dict)
    description: Mapping[str, str] = field(default_factory=dict)
    wording: Wording = field(default_factory=Wording)
    parameters: Mapping[str, Quantity] = field(default_factory=dict)
    lines: Lines = field(default_factory=Lines)
    rolling: tuple[Rolling, ...] = ()
    home: Mapping[str, tuple[complex, float]] = field(default_factory=dict)  # with rolling: start origins and angles
    dynamics: Dynamics | None = None
    friction: Friction | None = None

    @cached_property
    def laws(self) -> tuple[Law, ...]:
        return (
            (self.point.x, self.point.y) if self.point else tuple(driver.law for driver in self.drivers if driver.law)
        )

    @property
    def start(self) -> float:
        """The input at which the sketch is drawn."""
        if not self.laws:
            return self.drivers[0].start
        return self.positions.rows[0] if self.positions.rows and not self.positions.by else 0.0

    @property
    def end_time(self) -> float:
        """Of the motion that is shown and searched, unless a later time is asked for."""
        if self.positions.by:
            return 10.0
        return self.positions.rows[-1] if self.positions.rows else max((*self.positions.at, 1.0))

    @cached_property
    def hinges(self) -> dict[str, tuple[str, ...]]:
        """The links that meet at each point which two or more share."""
        holders: dict[str, list[str]] = {}
        for number in sorted(self.links, key=link_order):
            for name in self.links[number].points:
                holders.setdefault(name, []).append(number)
        return {name: tuple(links) for name, links in holders.items() if len(links) > 1}

    @cached_property
    def wheels(self) -> tuple[Wheel, ...]:
        ends = (end for rolling in self.rolling for end in (rolling.wheel, rolling.mate))
        return tuple(dict.fromkeys(end for end in ends if isinstance(end, Wheel)))

    @property
    def has_belts(self) -> bool:
        return any(rolling.is_belt for rolling in self.rolling)

    @cached_property
    def size(self) -> float:
        """The longest dimension of any link: the yardstick of tolerances."""
        places = {number: list(link.points.values()) for number, link in self.links.items()}
        for contact in self.contacts:
            places[contact.cam] += contact.profile.outline(8).tolist()
        for wheel in self.wheels:
            centre = self.links[wheel.link].points[wheel.centre]
            places[wheel.link] += [centre - wheel.radius, centre + wheel.radius]
        longest = max((abs(a - b) for points in places.values() for a in points for b in points), default=0)
        offsets = (abs(s.through - place) for s in self.sliders for place in places[s.along][:1])
        return max(longest, *offsets, 0) or 1.0
