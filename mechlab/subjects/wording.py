"""How a task writes sizes, angles and directions."""

import cmath
import math
from collections import Counter

from mechlab.core.files.wording import given_text
from mechlab.core.quantities.systems import unit_of_data, working_unit
from mechlab.core.quantities.units import Unit, format_quantity, is_customary, parse_unit
from mechlab.core.text.language import gettext as _
from mechlab.mechanics.model import Mechanism

DIGITS = 6


def in_authors_unit(mechanism: Mechanism, value: float, usual: str) -> str:
    unit = authors_unit(mechanism, usual)
    return given_text(round(value, 12) / unit.factor, unit.text)


def authors_unit(mechanism: Mechanism, usual: str) -> Unit:
    """The one that the file's parameters of that kind have most often, or else a customary one that it uses."""
    kind = parse_unit(usual).dimension
    written = Counter(q.written_in.text for q in mechanism.parameters.values() if q.written_in and q.dimension == kind)
    customary = (unit for unit in mechanism.units_written if unit.dimension == kind and is_customary(unit))
    fallback = next(customary, parse_unit(unit_of_data(usual, mechanism.length_unit)))
    return parse_unit(max(written, key=written.__getitem__, default=fallback.text))


def in_si_unless_customary(mechanism: Mechanism, value: float, si: str) -> str:
    """For what a student puts into F = ma. Grams and tonnes would only be a trap there."""
    unit = authors_unit(mechanism, si)
    if not is_customary(unit):
        unit = parse_unit(unit_of_data(si, mechanism.length_unit))
    return given_text(value / unit.factor, unit.text)


def length_text(mechanism: Mechanism, metres: float) -> str:
    if mechanism.length_unit:
        return given_text(round(metres, 12) / parse_unit(mechanism.length_unit).factor, mechanism.length_unit)
    return in_authors_unit(mechanism, metres, "mm" if mechanism.size < 2 else "m")


def acceleration_text(mechanism: Mechanism, value: float) -> str:
    length = mechanism.length_unit or authors_unit(mechanism, "m").text
    unit = working_unit("m/s^2", length)
    return given_text(value / parse_unit(unit).factor, unit)


def place_text(mechanism: Mechanism, z: complex) -> str:
    return f"({length_text(mechanism, z.real)}; {length_text(mechanism, z.imag)})"


def angle_text(radians: float) -> str:
    degrees = round(math.degrees(radians), 7)
    return format_quantity(degrees if round(degrees, 4) == degrees else round(degrees, 2), "deg", DIGITS)


def line_angle(direction: complex) -> str:
    return angle_text((cmath.phase(direction) + 1e-11) % math.pi)


def sense_text(value: float) -> str:
    return _("counter-clockwise") if value > 0 else _("clockwise")


def way_text(vector: complex) -> str:
    """Which way it points."""
    unit = vector / abs(vector)
    ways = {1: _("to the right"), -1: _("to the left"), 1j: _("upwards"), -1j: _("downwards")}
    angle = _("at %(angle)s to the x axis") % {"angle": angle_text((cmath.phase(vector) + 1e-11) % math.tau)}
    return next((words for way, words in ways.items() if abs(unit - way) < 1e-9), angle)


def time_text(seconds: float) -> str:
    return format_quantity(seconds, "s", DIGITS)


def listed(names: list[str], separator: str = ", ") -> str:
    """A, B and C."""
    *first, last = names
    return _("%(first)s and %(last)s") % {"first": separator.join(first), "last": last} if first else last
