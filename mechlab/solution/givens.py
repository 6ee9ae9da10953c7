"""The given data of a task: all that is needed to work it by hand.

It is read from the mechanism itself and not from the file's parameters, so no file can leave a student short of a
number. Directions on a link are measured from its base line, which runs through its first two points.
"""

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

from mechlab.mechanics.model import FRAME, Contact, Load, Mechanism, Slider
from mechlab.mechanics.plane import cross
from mechlab.mechanics.profiles import Arcs, Polar
from mechlab.mechanics.quantities.syntax import names_in, parse_expression
from mechlab.mechanics.quantities.units import format_quantity, parse_unit
from mechlab.mechanics.statics.resistance import stroke_of_load
from mechlab.mechanics.structure.replacement import centre_name
from mechlab.solution.keys import symbol_of
from mechlab.solution.record import Solution
from mechlab.solution.structure.terms import PAIR_NAMES
from mechlab.solution.tables import Entry
from mechlab.text.language import gettext as _
from mechlab.text.numbers import format_number
from mechlab.text.symbols import named, plain, symbol

_DIGITS = 6


class Block(NamedTuple):
    title: str
    link: str | None
    entries: list[Entry]


def givens(mechanism: Mechanism, solution: Solution) -> list[Block]:
    drive = _drive(mechanism, solution) if solution.moves else _drivers(mechanism)
    blocks = [Block(_("Position and drive"), None, list(drive))]
    blocks.append(Block(_("Frame"), FRAME, list(_frame(mechanism))))
    for link in list(mechanism.links)[1:]:
        entries = _LinkData(mechanism, link).entries(solution.centres.get(link))
        blocks.append(Block(_("Link %(link)s") % {"link": link}, link, list(entries)))
    blocks.append(Block(_("Cams"), None, [e for c in mechanism.contacts for e in _contact(mechanism, solution, c)]))
    blocks.append(Block(_("Loads"), None, list(_loads(mechanism)) if solution.moves else []))
    blocks.append(Block(_("Pairs"), None, [*_pins(mechanism, solution), *_classes(mechanism, solution)]))
    return [block for block in blocks if block.entries]


def position_text(mechanism: Mechanism, value: float) -> str:
    """The driver's coordinate, with a crank's angle as the task measures it."""
    driver = mechanism.drivers[0]
    if driver.turns:
        return _angle((value + cmath.phase(_LinkData(mechanism, driver.link).direction) + 1e-11) % math.tau)
    return _length(value)


def _length(metres: float) -> str:
    return format_quantity(round(1000 * metres, 9), "mm", _DIGITS)


def _angle(radians: float) -> str:
    return format_quantity(round(math.degrees(radians), 7), "deg", _DIGITS)


def _line_angle(direction: complex) -> str:
    return _angle((cmath.phase(direction) + 1e-11) % math.pi)


def _place(z: complex) -> str:
    return f"({_length(z.real)}; {_length(z.imag)})"


def _sense(value: float) -> str:
    return _("counter-clockwise") if value > 0 else _("clockwise")


def _drive(mechanism: Mechanism, solution: Solution) -> Iterator[Entry]:
    driver = mechanism.drivers[0]
    link, unit = driver.link, parse_unit(driver.speed_unit)
    speed = format_quantity(abs(driver.speed) / unit.factor, unit.text, _DIGITS)
    if isinstance(driver.pair, Slider):
        placement = solution.placements[driver.pair.link]
        point = placement.world(mechanism.links[driver.pair.link].points[driver.pair.point])
        forward = placement.turn * (1 if driver.pair.along == FRAME else -1)
        if driver.pair.along == FRAME:
            yield Entry(symbol(driver.pair.point), _place(point), _("Where the driving slider is now."))
        else:
            own = _LinkData(mechanism, link)
            yield Entry(symbol(own.first), _place(solution.placements[link].world(own.origin)), _("Where it is now."))
        acceleration = format_quantity(abs(driver.acceleration), "m/s^2", _DIGITS)
        rates = [("v", speed, driver.speed), ("a", acceleration, driver.acceleration)]
        yield from (Entry(symbol(s, link), text, _heading(forward * rate) if rate else "") for s, text, rate in rates)
        return
    line = _LinkData(mechanism, link).line
    note = _("From the x axis to %(line)s, counter-clockwise.") % {"line": line}
    yield Entry(symbol("φ", link), position_text(mechanism, solution.input), note)
    letter = "n" if unit.text.startswith(("rpm", "rev")) else "ω"
    steady = "" if driver.acceleration else ", " + _("constant")
    yield Entry(symbol(letter, link), speed, _sense(driver.speed).capitalize() + steady + "." if driver.speed else "")
    if driver.acceleration:
        value = format_quantity(abs(driver.acceleration), "rad/s^2", _DIGITS)
        yield Entry(symbol("ε", link), value, _sense(driver.acceleration).capitalize() + ".")
    if driver.force_at:
        note = _("The crank is driven by a force at %(point)s, square to the crank.") % {"point": driver.force_at}
        yield Entry(symbol_of("Fb"), "", note)


def _drivers(mechanism: Mechanism) -> Iterator[Entry]:
    for driver in mechanism.drivers:
        note = _("Link %(link)s is driven relative to link %(against)s.")
        yield Entry((), "", note % {"link": driver.link, "against": driver.against})


def _contact(mechanism: Mechanism, solution: Solution, contact: Contact) -> Iterator[Entry]:
    values = {"cam": contact.cam, "follower": contact.follower, "point": contact.point}
    yield from _profile(mechanism, solution, contact)
    if contact.face is not None:
        own = _LinkData(mechanism, contact.follower)
        note = _("Link %(follower)s touches it with a flat face through %(point)s, at this angle to %(line)s.")
        angle = _line_angle(cmath.rect(1, contact.face) / own.direction)
        yield Entry(symbol("γ", contact.follower), angle, note % (values | {"line": own.line}))
    elif contact.radius:
        note = _("Link %(follower)s touches it with a circle about %(point)s.")
        yield Entry(symbol("r", contact.follower), _length(contact.radius), note % values)
    else:
        yield Entry((), "", _("Link %(follower)s touches it with a knife-edge at %(point)s.") % values)


def _profile(mechanism: Mechanism, solution: Solution, contact: Contact) -> Iterator[Entry]:
    """Apart from a circle about a named point, it is given as it lies now."""
    profile, placement, cam = contact.profile, solution.placements[contact.cam], contact.cam
    if isinstance(profile, Arcs):
        whole = _("The profile of link %(link)s is a circle about %(centre)s.")
        note = whole if profile.circle else _("An arc of the profile of link %(link)s, now about %(centre)s.")
        for number, (centre, radius) in enumerate(profile.circles, 1):
            where = {"link": cam, "centre": centre_name(mechanism, contact) or _place(placement.world(centre))}
            yield Entry(symbol("ρ", cam if profile.circle else f"{cam},{number}"), _length(radius), note % where)
    elif isinstance(profile, Polar):
        note = _("The profile of link %(link)s is ρ = %(formula)s. Its pole is now at %(pole)s, and phi runs "
                 "counter-clockwise from the ray at %(angle)s to the x axis.")  # fmt: skip
        angle, pole = _angle(cmath.phase(placement.turn) % math.tau), _place(placement.world(profile.middle))
        yield Entry((), "", note % {"link": cam, "formula": profile.text, "pole": pole, "angle": angle})
        for name in sorted(names_in(parse_expression(profile.text)) & mechanism.parameters.keys() - {"phi"}):
            value = mechanism.parameters[name]
            yield Entry(named(name), format_quantity(value.value / value.unit.factor, value.unit.text, _DIGITS))


def _heading(vector: complex) -> str:
    angle = _angle((cmath.phase(vector) + 1e-11) % math.tau)
    return _("At %(angle)s from the x axis.") % {"angle": angle}


def _frame(mechanism: Mechanism) -> Iterator[Entry]:
    for name, place in mechanism.links[FRAME].points.items():
        yield Entry(symbol(name), _place(place))
    for slider in mechanism.sliders:
        if slider.along == FRAME:
            note = _("The guide of point %(point)s passes through %(place)s, at this angle to the x axis.")
            values = {"point": slider.point, "place": _place(slider.through)}
            yield Entry(symbol("α", slider.link), _line_angle(cmath.rect(1, slider.angle)), note % values)
        elif slider.link == FRAME:
            note = _("Link %(link)s slides through %(point)s, along the x axis.")
            yield Entry((), "", note % {"link": slider.along, "point": slider.point})


def _loads(mechanism: Mechanism) -> Iterator[Entry]:
    for index, load in enumerate(mechanism.loads, 1):
        if load.resistance:
            yield from _resistance(mechanism, index, load)
        if load.force:
            where = _("On link %(link)s at %(point)s.") % {"link": load.link, "point": load.point}
            value = format_quantity(abs(load.force), "N", _DIGITS)
            yield Entry(symbol_of(f"P.{index}"), value, f"{where} {_heading(load.force)}")
        if load.moment:
            where = _("On link %(link)s, %(sense)s.") % {"link": load.link, "sense": _sense(load.moment)}
            yield Entry(symbol_of(f"T.{index}"), format_quantity(abs(load.moment), "N*m", _DIGITS), where)
    if any(link.mass for link in mechanism.links.values()):
        note = _("Downwards. A mass or a moment of inertia that is not given is zero.")
        yield Entry(symbol("g"), format_quantity(mechanism.gravity, "m/s^2", _DIGITS), note)


def _resistance(mechanism: Mechanism, number: int, load: Load) -> Iterator[Entry]:
    assert load.resistance
    stroke, unit = stroke_of_load(mechanism, number - 1), "N" if load.point else "N*m"
    if slider := stroke.pair.slider:
        way = _heading(stroke.direction * cmath.rect(1, slider.angle if slider.along == FRAME else 0))
    else:
        way = _sense(stroke.direction).capitalize() + "."
    note = _("On link %(link)s, against its motion.")
    if load.point:
        note = _("On link %(link)s at %(point)s, against the motion of that point.")
    yield Entry(
        symbol_of(f"{'Fr' if load.point else 'Mr'}.{number}"), "", note % {"link": load.link, "point": load.point}
    )
    yield Entry((), "", _("The direction of its working stroke:") + " " + way)
    for name, diagram in zip((_("Working stroke"), _("Return stroke")), load.resistance[:2], strict=True):
        place = (lambda share: f"{format_number(share)} H") if diagram.in_shares else _length if slider else _angle
        rows = [f"{place(at)}: {format_quantity(size, unit, _DIGITS)}" for at, size in zip(*diagram[:2], strict=True)]
        yield Entry((), "", f"{name}. {'; '.join(rows)}." if rows[1:] else f"{name}: {rows[0].partition(': ')[2]}.")
    if any(len(diagram.places) > 1 for diagram in load.resistance[:2]):
        note = _(
            "Places count from the start of the working stroke, H is the whole stroke, and straight lines join them."
        )
        yield Entry((), "", note)


def _pins(mechanism: Mechanism, solution: Solution) -> Iterator[Entry]:
    for name, links in mechanism.hinges.items():
        if len(links) > 2:
            pairs = [{p.source, p.target} for p in solution.pairs if p.type == "hinge" and p.point == name]
            if not solution.moves or len(pairs) < 2:
                pairs = [{p.first, p.second} for p in solution.structure.pairs if p.type == "hinge" and p.point == name]
            note = _("The pin at %(point)s belongs to link %(link)s.")
            yield Entry((), "", note % {"point": name, "link": set.intersection(*pairs).pop()})


def _classes(mechanism: Mechanism, solution: Solution) -> Iterator[Entry]:
    for pair in solution.structure.pairs:
        if any(given.links == {pair.first, pair.second} for given in mechanism.classes):
            note = _("The pair of links %(first)s and %(second)s at %(point)s: %(name)s.")
            yield Entry((), "", note % (dict(pair) | {"name": PAIR_NAMES[pair.type, pair.pair_class]}))


class _LinkData:
    def __init__(self, mechanism: Mechanism, number: str) -> None:
        self.mechanism, self.number, self.link = mechanism, number, mechanism.links[number]
        self.tiny = 1e-9 * mechanism.size
        self.slides = [slider for slider in mechanism.sliders if number in (slider.link, slider.along)]
        on_frame = mechanism.links[FRAME].points
        self.points = dict(sorted(self.link.points.items(), key=lambda point: point[0] not in on_frame))
        if not self.points:  # a yoke with two guides and no named point
            self.points = {"O'": self.slides[0].through if self.slides else 0j}
        self.first, self.origin = next(iter(self.points.items()))
        self.second = next((name for name, z in self.points.items() if abs(z - self.origin) > self.tiny), None)
        if self.second:
            self.line, self.direction = self.first + self.second, self.points[self.second] - self.origin
        elif self.slides:
            self.line, self.direction = self._guide_name(self.slides[0]), self._guide_direction(self.slides[0])
        else:
            self.line, self.direction = _("the link"), 1
        self.direction /= abs(self.direction)

    def entries(self, centre: str | None) -> Iterator[Entry]:
        for name, place in list(self.points.items())[1:]:
            yield from self._point(name, place)
        for slider in self.slides:
            yield from self._guide(slider)
        if centre:
            note = _("Its centre of mass is %(point)s.") % {"point": centre}
            letter, factor, unit = ("G", self.mechanism.gravity, "N") if self.link.by_weight else ("m", 1, "kg")
            yield Entry(symbol(letter, self.number), format_quantity(factor * self.link.mass, unit, _DIGITS), note)
            if centre not in self.points:
                yield from self._point(centre, self.link.centre)
        if self.link.inertia:
            yield Entry(symbol("J", f"S{self.number}"), format_quantity(self.link.inertia, "kg*m^2", _DIGITS))

    def _point(self, name: str, place: complex) -> Iterator[Entry]:
        arm, values = (place - self.origin) / self.direction, {"line": self.line, "point": self.first}
        length = Entry(symbol("l", self.first + name), _length(abs(arm)))
        if name == self.second or abs(arm) < self.tiny:
            yield length
        elif abs(arm.imag) < self.tiny:
            back = arm.real < 0 and self.second
            note = _("On the line %(line)s, beyond %(point)s.") if back else _("Along %(line)s.")
            yield length._replace(note=note % values)
        else:
            yield length
            note = _("From %(line)s to %(arm)s, %(sense)s.") % (
                values | {"arm": self.first + name, "sense": _sense(arm.imag)}
            )
            name = f"∠{self.second}{self.first}{name}" if self.second else f"∠{self.first}{name}"
            yield Entry(plain(name), _angle(abs(cmath.phase(arm))), note)

    def _guide(self, slider: Slider) -> Iterator[Entry]:
        direction, name = self._guide_direction(slider), self._guide_name(slider)
        values = {"guide": name, "line": self.line, "point": self.first, "link": slider.along}
        if slider.link == self.number:
            yield Entry(
                (), "", _("Its point %(point)s slides along link %(link)s.") % (values | {"point": slider.point})
            )
        elif abs(offset := cross(direction, slider.through - self.origin)) > self.tiny:
            note = _("The distance from %(point)s to %(guide)s, on the side that the scheme shows.")
            yield Entry(symbol("e", slider.link), _length(abs(offset)), note % values)
        else:
            yield Entry((), "", _("It carries %(guide)s, which passes through %(point)s.") % values)
        if name != self.line:
            note = _("From %(line)s to %(guide)s, counter-clockwise.") % values
            yield Entry(symbol("β", self.number + slider.point), _line_angle(direction / self.direction), note)

    def _guide_direction(self, slider: Slider) -> complex:
        return 1 + 0j if slider.link == self.number else cmath.rect(1, slider.angle)

    def _guide_name(self, slider: Slider) -> str:
        return _("the guide of %(point)s") % {"point": slider.point}
