"""What comes before the plans: the drivers' motion at this instant, and the distances that depend on the position."""

from collections.abc import Iterator

import numpy as np

from mechlab.core.quantities.syntax import Call, Expression, Name, Number, parse_expression
from mechlab.core.quantities.systems import CUSTOMARY_LENGTHS, working_unit
from mechlab.core.quantities.units import format_quantity, parse_unit
from mechlab.core.steps import Constant, Steps
from mechlab.core.text.language import gettext as _
from mechlab.core.text.notation import angular_acceleration
from mechlab.core.text.symbols import Rich, symbol
from mechlab.documents.blocks import Block, Line, say
from mechlab.documents.maths import Operand, Tree, operation
from mechlab.mechanics import Mechanism
from mechlab.mechanics.kinematics.drive import driven_rates, frame_at
from mechlab.mechanics.model import Driver
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.task.drive import law_letter, speed_follows, subscript_of
from mechlab.subjects.structure.task.wheels import radius_symbol


def position_blocks(mechanism: Mechanism, solution: LinkageSolution, steps: Steps) -> Iterator[Block]:
    for driver in mechanism.drivers:
        if driver.law:
            yield from _at_this_time(mechanism, solution, driver)
        elif speed_follows(mechanism, driver) and (
            formula := _tree(mechanism, parse_expression(driver.speed_text, mechanism.parameters))
        ):
            unit = "rad/s" if driver.turns else "m/s"
            words = _("The speed of link %(link)s follows from the data, in SI units:")
            if solution.length_unit in CUSTOMARY_LENGTHS:
                words = _("The speed of link %(link)s follows from the data:")
            yield say(words % {"link": driver.link})
            name = symbol("ω" if driver.turns else "v", subscript_of(driver))
            yield Line(
                name, formula, format_quantity(solution.working(abs(driver.speed), unit), solution.working_unit(unit))
            )
    if distances := _measured(mechanism, solution, steps):
        yield say(_("Draw the mechanism to scale in this position. The drawing gives the distances that change:"))
        for name, size in distances.items():
            yield Line(
                name, None, format_quantity(size / parse_unit(solution.length_unit).factor, solution.length_unit)
            )


def _at_this_time(mechanism: Mechanism, solution: LinkageSolution, driver: Driver) -> Iterator[Block]:
    assert driver.law
    time = np.array([solution.input])
    values = frame_at(mechanism, time).coordinates[driver], *driven_rates(mechanism, time)[driver]
    is_an_angle = law_letter(driver) == "φ"
    words = _("Put t = %(time)s into the law of link %(link)s and into its derivatives:")
    yield say(words % {"time": format_quantity(solution.input, "s"), "link": driver.link})
    letters, base = ("φω" + angular_acceleration(), "rad") if is_an_angle else ("sva", solution.length_unit)
    for letter, per, value in zip(letters, ("", "/s", "/s^2"), values, strict=True):
        size = float(np.ravel(value)[0]) * (1 if is_an_angle else driver.law.radius) / parse_unit(base).factor
        yield Line(symbol(letter, subscript_of(driver)), None, format_quantity(round(size, 10), base + per))


def _tree(mechanism: Mechanism, expression: Expression) -> Tree | None:
    """The size of a product or a quotient of parameters. Any other formula is not printed."""
    match expression:
        case Name(name) if name in mechanism.parameters:
            value, dimension, _written_in = mechanism.parameters[name]
            length = parse_unit(working_unit("m", mechanism.length_unit)).factor
            return Operand(mechanism.wording.symbol_of(name), abs(value) / length**dimension.length)
        case Name() | Number():
            return expression
        case Call("negate", (part,)):
            return _tree(mechanism, part)
        case Call("*" | "/" as function, parts):
            left, right = (_tree(mechanism, part) for part in parts)
            return operation(function, left, right) if left and right else None
    return None


def _measured(mechanism: Mechanism, solution: LinkageSolution, steps: Steps) -> dict[Rich, float]:
    """The arms in the formulas whose two ends are not on one link."""
    on_links = ([*link.points, solution.centres.get(number, "")] for number, link in mechanism.links.items())
    given = {symbol("l", first + second) for points in on_links for first in points for second in points}
    given |= {radius_symbol(mechanism, wheel) for wheel in mechanism.wheels}
    radii = [(rolling.wheel.centre, rolling.point) for rolling in mechanism.rolling]
    given |= {symbol("l", "".join(ends[::way])) for ends in radii for way in (1, -1)}
    arms = (source for step in steps.steps.values() for source in step.names.values() if isinstance(source, Constant))
    return {arm.symbol: abs(arm.value) for arm in arms if arm.unit == "m" and arm.value and arm.symbol not in given}
