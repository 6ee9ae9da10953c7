"""The course's units. The angle is a dimension of its own, so that degrees are never taken for radians."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection
from functools import lru_cache
from typing import NamedTuple

from mechlab.core.text.language import current_language, gettext
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.numbers import format_number, superscript


class Dimension(NamedTuple):
    length: float = 0
    mass: float = 0
    time: float = 0
    angle: float = 0

    def times(self, other: Dimension, power: float = 1) -> Dimension:
        return Dimension(*(round(a + power * b, 9) for a, b in zip(self, other, strict=True)))

    def fits(self, wanted: Dimension) -> bool:
        """A radian drops out of ω·l, and 1/s is a way to write rad/s."""
        if self[:3] != wanted[:3]:
            return False
        return self.angle == wanted.angle or (any(self[:3]) and self.angle >= 0)


NUMBER = Dimension()
LENGTH = Dimension(length=1)
MASS = Dimension(mass=1)
TIME = Dimension(time=1)
ANGLE = Dimension(angle=1)
SPEED = Dimension(length=1, time=-1)
ACCELERATION = Dimension(length=1, time=-2)
ANGULAR_SPEED = Dimension(angle=1, time=-1)
ANGULAR_ACCELERATION = Dimension(angle=1, time=-2)
FORCE = Dimension(length=1, mass=1, time=-2)
MOMENT = Dimension(length=2, mass=1, time=-2)
INERTIA = Dimension(length=2, mass=1)
PRESSURE = Dimension(length=-1, mass=1, time=-2)
POWER = Dimension(length=2, mass=1, time=-3)


class Unit(NamedTuple):
    text: str  # in Latin letters, as a file would have it
    factor: float
    dimension: Dimension


_INCH, _FOOT, _POUND, _POUND_FORCE = 0.0254, 0.3048, 0.45359237, 4.4482216152605
# A file that is older than these units may have a parameter of such a name. Each set came after the one before.
LATER_UNITS = (frozenset({"in", "ft", "lb", "lbf"}), frozenset({"lbm", "slug", "slugs", "psi", "hp"}))

# The first spelling is the unit's own; the others are English, Russian and Ukrainian ways to write it.
_TABLE = (
    ("m м", 1.0, LENGTH),
    ("mm мм", 1e-3, LENGTH),
    ("cm см", 1e-2, LENGTH),
    ("dm дм", 1e-1, LENGTH),
    ("km км", 1e3, LENGTH),
    ("ft", _FOOT, LENGTH),
    ("in", _INCH, LENGTH),
    ("kg кг", 1.0, MASS),
    ("g г", 1e-3, MASS),
    ("t т", 1e3, MASS),
    ("lbm", _POUND, MASS),
    ("slug slugs", _POUND_FORCE / _FOOT, MASS),
    ("s sec с сек", 1.0, TIME),
    ("ms", 1e-3, TIME),
    ("min мин хв", 60.0, TIME),
    ("h ч год", 3600.0, TIME),
    ("rad рад", 1.0, ANGLE),
    ("deg ° degree degrees град", math.pi / 180, ANGLE),
    ("rev об", math.tau, ANGLE),
    ("rpm RPM", math.tau / 60, ANGULAR_SPEED),
    ("N Н", 1.0, FORCE),
    ("kN кН", 1e3, FORCE),
    ("MN МН", 1e6, FORCE),
    ("kgf кгс", 9.80665, FORCE),
    ("lbf", _POUND_FORCE, FORCE),
    ("lb", _POUND_FORCE, FORCE),
    ("Nm Нм", 1.0, MOMENT),
    ("kNm кНм", 1e3, MOMENT),
    ("J Дж", 1.0, MOMENT),
    ("kJ кДж", 1e3, MOMENT),
    ("W Вт", 1.0, POWER),
    ("kW кВт", 1e3, POWER),
    ("hp", 550 * _FOOT * _POUND_FORCE, POWER),
    ("psi", _POUND_FORCE / _INCH**2, PRESSURE),
    ("Pa Па", 1.0, PRESSURE),
    ("kPa кПа", 1e3, PRESSURE),
    ("MPa МПа", 1e6, PRESSURE),
    ("bar бар", 1e5, PRESSURE),
)
UNITS = {
    spelling: Unit(spellings.split()[0], factor, dimension)
    for spellings, factor, dimension in _TABLE
    for spelling in spellings.split()
}

_KINDS: dict[Dimension, tuple[str, Message]] = {
    NUMBER: ("", msg("a plain number")),
    LENGTH: ("m", msg("a length")),
    MASS: ("kg", msg("a mass")),
    TIME: ("s", msg("a time")),
    ANGLE: ("rad", msg("an angle")),
    SPEED: ("m/s", msg("a speed")),
    ACCELERATION: ("m/s^2", msg("an acceleration")),
    ANGULAR_SPEED: ("rad/s", msg("an angular speed")),
    ANGULAR_ACCELERATION: ("rad/s^2", msg("an angular acceleration")),
    FORCE: ("N", msg("a force")),
    MOMENT: ("N*m", msg("a moment")),
    INERTIA: ("kg*m^2", msg("a moment of inertia")),
    PRESSURE: ("Pa", msg("a pressure")),
    POWER: ("W", msg("a power")),
}

_FACTOR = re.compile(r"([*/·]?)(°|[^\W\d_²³]+)(?:\^(-?\d{1,2}(?![\d.]))|([²³]))?(?![\w'])")


def match_unit(
    text: str, start: int = 0, find: Callable[[str], Unit | None] = UNITS.get, parameters: Collection[str] = ()
) -> tuple[Unit, int] | None:
    """The longest run of units at `start`, such as kg*m^2, and where it ends.

    It ends before one of `parameters` if the run so far could be written when that name was no unit yet.
    """
    spelling, factor, dimension, end, age = "", 1.0, NUMBER, start, 0
    while (match := _FACTOR.match(text, end)) and bool(match[1]) == bool(spelling) and (unit := find(match[2])):
        newness = next((number for number, names in enumerate(LATER_UNITS, 1) if match[2] in names), 0)
        if spelling and newness > age and match[2] in parameters:
            break
        age = max(age, newness)
        power = int(match[3]) if match[3] else {"²": 2, "³": 3, None: 1}[match[4]]
        spelling += match[1].replace("·", "*") + unit.text + (f"^{power}" if power != 1 else "")
        power = -power if match[1] == "/" else power
        factor, dimension, end = factor * unit.factor**power, dimension.times(unit.dimension, power), match.end()
    if spelling == "min^-1":  # handbooks write the turns per minute so
        return UNITS["rpm"], end
    return (Unit(spelling, factor, dimension), end) if spelling else None


@lru_cache(maxsize=256)
def parse_unit(text: str) -> Unit:
    """A unit that the program itself names; the empty text is a plain number."""
    if not text:
        return Unit("", 1.0, NUMBER)
    match = match_unit(text)
    if match is None or match[1] != len(text):
        raise ValueError(f"unknown unit: {text}")
    return match[0]


def is_customary(unit: Unit) -> bool:
    return any(names.intersection(re.findall("[a-z]+", unit.text)) for names in LATER_UNITS)


def taken_as(unit: Unit, wanted: Dimension) -> Unit:
    """`lb` is a force, but where a mass or a moment of inertia is wanted it is the pound of mass."""
    if unit.dimension.fits(wanted) or not re.search(r"\blb\b", unit.text):
        return unit
    of_mass = parse_unit(re.sub(r"\blb\b", "lbm", unit.text))
    return of_mass if of_mass.dimension.fits(wanted) else unit


def si_unit(dimension: Dimension) -> Unit:
    powers = zip(("m", "kg", "s", "rad"), dimension, strict=True)
    spelled = "*".join(name if power == 1 else f"{name}^{power:g}" for name, power in powers if power)
    return Unit(_KINDS[dimension][0] if dimension in _KINDS else spelled, 1.0, dimension)


def describe(dimension: Dimension) -> Message:
    if dimension in _KINDS:
        return _KINDS[dimension][1]
    return msg("a quantity in %(unit)s", unit=si_unit(dimension).text)


def unit_symbol(text: str) -> str:
    """A unit as it is printed: kg·m² for kg*m^2."""
    return _unit_symbol(text, current_language())


@lru_cache(maxsize=512)
def _unit_symbol(text: str, _language: str) -> str:
    local = {
        "m": gettext("m"), "mm": gettext("mm"), "cm": gettext("cm"), "kg": gettext("kg"), "s": gettext("s"),
        "rad": gettext("rad"), "rpm": gettext("rpm"), "N": gettext("N"), "kN": gettext("kN"), "deg": "°",
        "dm": gettext("dm"), "km": gettext("km"), "g": gettext("g"), "t": gettext("t"), "ms": gettext("ms"),
        "min": gettext("min"), "h": gettext("h"), "rev": gettext("rev"), "MN": gettext("MN"), "kgf": gettext("kgf"),
        "Nm": gettext("Nm"), "kNm": gettext("kNm"), "J": gettext("J"), "kJ": gettext("kJ"), "W": gettext("W"),
        "kW": gettext("kW"), "Pa": gettext("Pa"), "kPa": gettext("kPa"), "MPa": gettext("MPa"), "bar": gettext("bar"),
    }  # fmt: skip
    text = re.sub(r"[A-Za-z]+", lambda name: local.get(name[0], name[0]), text)
    return re.sub(r"\^(-?\d+)(?![\d.])", lambda power: superscript(int(power[1])), text).replace("*", "·")


def format_quantity(value: float, unit: str, digits: int = 4) -> str:
    """`value` is in `unit` already."""
    gap = "" if unit in ("", "deg") else "\N{NO-BREAK SPACE}"
    return f"{format_number(value, digits)}{gap}{unit_symbol(unit)}"
