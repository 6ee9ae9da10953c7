"""The positions to analyse, and how each driver moves."""

import cmath
import math
from collections.abc import Iterator

from mechlab.core.files.wording import given_text, value_text
from mechlab.core.links import FRAME
from mechlab.core.plane import dot
from mechlab.core.quantities.syntax import names_in, parse_expression
from mechlab.core.quantities.units import ANGLE, TIME, parse_unit
from mechlab.core.text.language import gettext as _
from mechlab.core.text.notation import angular_acceleration
from mechlab.core.text.numbers import format_number
from mechlab.core.text.symbols import Rich, equals, filled, plain, symbol
from mechlab.documents.blocks import Entry
from mechlab.mechanics.kinematics.drive import frame_at
from mechlab.mechanics.kinematics.positions import position_dimension
from mechlab.mechanics.model import Driver, Mechanism, Slider
from mechlab.mechanics.structure.names import Name
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.point.laws import Derivation
from mechlab.subjects.point.tables import law_lines
from mechlab.subjects.point.task import law_entry
from mechlab.subjects.structure.task.frame import FrameData
from mechlab.subjects.structure.task.links import LinkData
from mechlab.subjects.wording import acceleration_text, angle_text, length_text, sense_text, time_text, way_text


def stated_position(mechanism: Mechanism, value: float) -> float:
    """An angle is stated as that of the link's base line, within one turn."""
    if position_dimension(mechanism) != ANGLE:
        return value
    link = mechanism.positions.by or mechanism.drivers[0].link
    against = FRAME if mechanism.positions.by else mechanism.drivers[0].against
    return round((value + _offset(mechanism, link, against) + 1e-11) % math.tau, 10)


def position_text(mechanism: Mechanism, value: float) -> str:
    dimension = position_dimension(mechanism)
    if dimension == ANGLE:
        return angle_text(stated_position(mechanism, value))
    return time_text(value) if dimension == TIME else length_text(mechanism, value)


def drive_entries(mechanism: Mechanism, solution: LinkageSolution) -> Iterator[Entry]:
    """The first says which position is to be analysed."""
    if by := mechanism.positions.by:
        note = _("from the x axis to %(line)s, counter-clockwise") % {"line": LinkData(mechanism, by).line}
        yield Entry(symbol("φ", by), _positions(mechanism, solution), note)
    elif mechanism.laws:
        yield Entry(symbol("t"), _positions(mechanism, solution), _("the time to analyse"))
    laws = iter(solution.laws)
    for driver in mechanism.drivers:
        if driver.law:
            yield from _by_law(mechanism, solution, driver, next(laws))
        else:
            yield from _coordinate(mechanism, solution, driver)
            yield from _rates(mechanism, driver)
    for name in mechanism.shown:
        caption = mechanism.wording.name_of(name)
        is_a_word = caption[1:2].islower()  # and no symbol, which would keep its capital
        caption = caption[0].lower() + caption[1:] if is_a_word else caption
        yield Entry(mechanism.wording.symbol_of(name), value_text(mechanism.parameters[name]), caption)


def drive_sentences(mechanism: Mechanism, solution: LinkageSolution, names: dict[str, str]) -> Iterator[Rich]:
    for driver in mechanism.drivers:
        values = {"link": driver.link, "against": driver.against}
        if driver.law and driver.against == FRAME:
            yield plain(_("Link %(link)s moves by the law that is given below.") % values)
        elif driver.law:
            yield plain(_("Relative to link %(against)s, link %(link)s moves by the law that is given below.") % values)
        elif not driver.speed:
            yield plain(_("At this instant link %(link)s is at rest relative to link %(against)s.") % values)
        else:
            yield plain(_motion_of(mechanism, solution, driver, names.get(driver.link) == Name.CRANK))
            yield _speed_sentence(mechanism, driver)
    if mechanism.followed and mechanism.followed.carrier:
        note = _("Transport motion is that of link %(carrier)s, and the relative motion of %(point)s is on that link.")
        yield plain(note % mechanism.followed._asdict())


def _motion_of(mechanism: Mechanism, solution: LinkageSolution, driver: Driver, is_a_crank: bool) -> str:
    values = {"link": driver.link, "against": driver.against, "way": _way(mechanism, solution, driver, driver.speed)}
    if driver.look:
        ends = [LinkData(mechanism, link).first for link in (driver.against, driver.link)]
        grows = _outward(mechanism, solution, driver, driver.speed)
        if driver.look == "rope":
            words = (
                _("The rope is paid out, so that %(line)s lengthens.")
                if grows
                else _("The rope is hauled in, so that %(line)s shortens.")
            )
        else:
            words = _("The cylinder %(line)s extends.") if grows else _("The cylinder %(line)s retracts.")
        return words % {"line": "".join(ends)}
    if isinstance(driver.pair, Slider):
        return _("Link %(link)s is the driver, and slides %(way)s.") % values
    if driver.against != FRAME:
        return _("Link %(link)s is driven %(way)s relative to link %(against)s.") % values
    if is_a_crank and (crank := LinkData(mechanism, driver.link)).second:
        return _("The crank %(line)s is the driver, and turns %(way)s.") % (values | {"line": crank.line})
    return _("Link %(link)s is the driver, and turns %(way)s.") % values


def _speed_sentence(mechanism: Mechanism, driver: Driver) -> Rich:
    rates = [equals(entry.symbol, entry.value) for entry in _rates(mechanism, driver)]
    if driver.look and not driver.acceleration:
        if speed_follows(mechanism, driver):
            return plain(_("This length changes at a constant rate, which follows from the data below."))
        return filled(_("This length changes at the constant rate %(speed)s."), speed=rates[0])
    if speed_follows(mechanism, driver):
        if driver.acceleration:
            return plain(_("Its speed follows from the data below."))
        return plain(_("Its speed is constant, and follows from the data below."))
    if not driver.acceleration:
        return filled(_("Its speed is constant: %(speed)s."), speed=rates[0])
    if driver.speed * driver.acceleration > 0:
        words = _("It has the speed %(speed)s, and is speeding up with %(acceleration)s.")
    else:
        words = _("It has the speed %(speed)s, and is slowing down with %(acceleration)s.")
    return filled(words, speed=rates[0], acceleration=rates[1])


def _outward(mechanism: Mechanism, solution: LinkageSolution, driver: Driver, rate: float) -> bool:
    """At this rate, the block moves away from the start of its guide."""
    slider = driver.pair
    assert isinstance(slider, Slider)
    block, guide = solution.placements[slider.link], solution.placements[slider.along]
    here = block.world(mechanism.links[slider.link].points[slider.point])
    return bool(rate * dot(block.turn, here - guide.world(LinkData(mechanism, slider.along).origin)) > 0)


def _way(mechanism: Mechanism, solution: LinkageSolution, driver: Driver, rate: float) -> str:
    if not isinstance(slider := driver.pair, Slider):
        return sense_text(rate)
    if FRAME in (slider.link, slider.along):
        return way_text(solution.placements[slider.link].turn * rate * (1 if slider.along == FRAME else -1))
    values = {"point": slider.point, "start": LinkData(mechanism, slider.along).first}
    if _outward(mechanism, solution, driver, rate):
        return _("so that %(point)s moves away from %(start)s") % values
    return _("so that %(point)s moves towards %(start)s") % values


def _positions(mechanism: Mechanism, solution: LinkageSolution) -> str:
    return "; ".join(position_text(mechanism, each.position) for each in solution.positions)


def _offset(mechanism: Mechanism, link: str, against: str) -> float:
    """The angle between two links' base lines, less that between their own axes."""
    driven, other = (1 if each == FRAME else LinkData(mechanism, each).direction for each in (link, against))
    return cmath.phase(driven / other)


def _measured(mechanism: Mechanism, solution: LinkageSolution, driver: Driver) -> tuple[str, float]:
    """How the task measures the driver's coordinate, and what it adds to the file's."""
    if not isinstance(driver.pair, Slider):
        values = {"line": LinkData(mechanism, driver.link).line}
        if driver.against == FRAME:
            note = _("from the x axis to %(line)s, counter-clockwise")
        else:
            note = _("from %(first)s to %(line)s, counter-clockwise")
            values["first"] = LinkData(mechanism, driver.against).line
        return note % values, _offset(mechanism, driver.link, driver.against)
    slider = driver.pair
    values = {"point": slider.point, "way": way_text(solution.placements[slider.link].turn)}
    if slider.along == FRAME:
        note = _("from %(start)s to %(point)s, positive %(way)s")
        return note % (values | {"start": FrameData(mechanism).name_at(slider.through)}), 0.0
    guide = LinkData(mechanism, slider.along)
    if start := guide.start_of(slider)[0]:
        note = _("from %(start)s to %(point)s along the guide, positive as the scheme shows")
    else:
        note = _("to %(point)s from the guide's point that is nearest to %(start)s, positive as the scheme shows")
    offset = dot(cmath.rect(1, slider.angle), slider.through - guide.origin)
    return note % (values | {"start": start or guide.first}), offset


def _coordinate(mechanism: Mechanism, solution: LinkageSolution, driver: Driver) -> Iterator[Entry]:
    note, offset = _measured(mechanism, solution, driver)
    if mechanism.laws:
        values, note = [driver.start], f"{_('at t = 0')}; {note}"
    elif mechanism.positions.by and driver is mechanism.drivers[0]:  # it follows from the angle, so it is a result
        return
    else:
        values = [frame_at(mechanism, each.input).coordinates[driver] for each in solution.positions]
    texts = (
        angle_text((q + offset + 1e-11) % math.tau) if driver.turns else length_text(mechanism, q + offset)
        for q in values
    )
    yield Entry(symbol("φ" if driver.turns else "s", subscript_of(driver)), "; ".join(texts), note)


def subscript_of(driver: Driver) -> str:
    return driver.link if driver.against == FRAME else f"{driver.link},{driver.against}"


def speed_follows(mechanism: Mechanism, driver: Driver) -> bool:
    """From parameters that the task shows, so that working it out is the student's first step."""
    sources = names_in(parse_expression(driver.speed_text, mechanism.parameters)) - {"pi"}
    return bool(sources) and sources <= set(mechanism.shown)


def _rates(mechanism: Mechanism, driver: Driver) -> Iterator[Entry]:
    unit, sub = parse_unit(driver.speed_unit), subscript_of(driver)
    when = ", " + _("at t = 0") if mechanism.laws and driver.acceleration else ""
    if not speed_follows(mechanism, driver):
        letter = "v" if not driver.turns else "n" if unit.text.startswith(("rpm", "rev")) else "ω"
        note = {"v": _("speed"), "n": _("speed of rotation"), "ω": _("angular speed")}[letter] + when
        yield Entry(symbol(letter, sub), given_text(abs(driver.speed) / unit.factor, unit.text), note)
    if driver.acceleration:
        size = abs(driver.acceleration) if driver.speed else driver.acceleration
        value = given_text(size, "rad/s^2") if driver.turns else acceleration_text(mechanism, size)
        if not driver.speed:  # there is no motion to tell its sense by
            note = _("acceleration, with the sign of the coordinate")
        else:
            note = _("acceleration") if driver.speed * driver.acceleration > 0 else _("deceleration")
        yield Entry(symbol(angular_acceleration() if driver.turns else "a", sub), value, note)


def _by_law(mechanism: Mechanism, solution: LinkageSolution, driver: Driver, found: Derivation) -> Iterator[Entry]:
    assert driver.law
    (note, offset), letter, sub = _measured(mechanism, solution, driver), law_letter(driver), subscript_of(driver)
    if driver.arc_of:
        note = _("the arc of %(point)s, which is its radius times the angle %(angle)s") % {
            "point": driver.arc_of,
            "angle": note,
        }
    if abs(offset) > 1e-9:
        shift = angle_text(offset) if driver.turns else length_text(mechanism, offset)
        note += "; " + _("add %(shift)s to what the law gives") % {"shift": shift}
    yield law_entry(found, letter, sub, "" if driver.law.start else note)
    if driver.law.start:
        time, value = driver.law.start
        text = angle_text(value) if letter == "φ" else length_text(mechanism, value * driver.law.radius)
        when = _("at t = %(time)s") % {"time": time_text(time)}
        yield Entry(symbol(letter, sub) + plain(f"({format_number(time)})"), text, f"{when}; {note}")


def law_letter(driver: Driver) -> str:
    return "φ" if driver.turns and not driver.arc_of else "s"


def driver_laws(mechanism: Mechanism, solution: LinkageSolution) -> list[Entry]:
    return law_lines(
        solution, [(law_letter(driver), subscript_of(driver)) for driver in mechanism.drivers if driver.law]
    )
