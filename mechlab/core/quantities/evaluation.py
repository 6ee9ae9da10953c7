"""The value of an expression, with its dimensions checked."""

import math
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from mechlab.core import limits
from mechlab.core.quantities.syntax import Call, Expression, Name, Number, WithUnit, names_in, parse_expression
from mechlab.core.quantities.units import ANGLE, NUMBER, Dimension, Unit, describe, si_unit, taken_as
from mechlab.core.text.messages import InputError, excerpt, msg


class Quantity(NamedTuple):
    value: float  # SI
    dimension: Dimension = NUMBER
    written_in: Unit | None = None  # so that 60 rpm is shown as 60 rpm

    @property
    def unit(self) -> Unit:
        return self.written_in or si_unit(self.dimension)


_OF_ANGLE: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda x: 1 / math.tan(x),
}
_TO_ANGLE = {"asin": math.asin, "acos": math.acos, "atan": math.atan}
_OF_NUMBER: dict[str, Callable[[float], float]] = {
    "exp": math.exp, "ln": math.log, "log10": math.log10,
    "sinh": math.sinh, "cosh": math.cosh, "tanh": math.tanh,
}  # fmt: skip
_OF_LIKE_PAIR: dict[str, Callable[[float, float], float]] = {
    "+": lambda a, b: a + b, "-": lambda a, b: a - b, "min": min, "max": max, "hypot": math.hypot, "atan2": math.atan2,
}  # fmt: skip
_OTHER_NAMES = {"tg": "tan", "ctg": "cot", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "arctg": "atan",
                "log": "ln", "lg": "log10"}  # fmt: skip


def canonical_name(function: str) -> str:
    return _OTHER_NAMES.get(function, function)


def evaluate(text: str, parameters: Mapping[str, Quantity], in_radians: Collection[str] = ("pi",)) -> Quantity:
    """A sine's plain argument is in radians if it has one of these names: nobody means degrees by pi/6."""
    try:
        return value_of(parse_expression(text, parameters), parameters, in_radians)
    except InputError:
        raise
    except ZeroDivisionError:
        raise InputError(msg("“%(text)s” divides by zero.", text=excerpt(text))) from None
    except OverflowError:
        raise InputError(msg("“%(text)s” is too large.", text=excerpt(text))) from None
    except ValueError:
        raise InputError(msg("“%(text)s” has no real value.", text=excerpt(text))) from None


def as_dimension(quantity: Quantity, wanted: Dimension) -> Quantity:
    """A bare number is SI, unless it would be an angle: there a forgotten unit is too likely."""
    if quantity.dimension == NUMBER and wanted != NUMBER:
        if wanted.angle and quantity.value:
            raise InputError(msg("This is %(kind)s, so it must state its unit (deg, rad, rpm, rad/s, rad/s^2).",
                                 kind=describe(wanted)))  # fmt: skip
        return Quantity(quantity.value, wanted)
    if (written := quantity.written_in) and (meant := taken_as(written, wanted)) is not written:
        return Quantity(quantity.value / written.factor * meant.factor, wanted, meant)
    if not quantity.dimension.fits(wanted):
        raise InputError(
            msg(
                "This is %(found)s, but %(wanted)s is needed.",
                found=describe(quantity.dimension),
                wanted=describe(wanted),
            )
        )
    return Quantity(quantity.value, wanted, quantity.written_in)


def value_of(
    expression: Expression, parameters: Mapping[str, Quantity], in_radians: Collection[str] = ("pi",)
) -> Quantity:
    match expression:
        case Number(value):
            result = Quantity(value)
        case Name("pi"):
            result = Quantity(math.pi)
        case Name(name):
            if name not in parameters:
                raise InputError(msg("%(name)s is not among the parameters defined above.", name=excerpt(name)))
            result = parameters[name]
        case WithUnit(number, unit):
            bare = as_dimension(value_of(number, parameters, in_radians), NUMBER)
            result = Quantity(bare.value * unit.factor, unit.dimension, unit)
        case Call(function, arguments):
            function, values = (
                canonical_name(function),
                [value_of(argument, parameters, in_radians) for argument in arguments],
            )
            if (
                function in _OF_ANGLE
                and values[0].dimension == NUMBER
                and names_in(expression).intersection(in_radians)
            ):
                values[0] = Quantity(values[0].value, ANGLE)
            result = _apply(function, values)
            if (function in _TO_ANGLE or function == "atan2") and (names_in(expression) - {"pi"}).intersection(
                in_radians
            ):
                result = Quantity(result.value)  # as plain a number as the variable
    if not abs(result.value) <= limits.MAGNITUDE:
        raise OverflowError
    return result


def _apply(function: str, arguments: list[Quantity]) -> Quantity:
    match function, arguments:
        case "negate", [a]:
            return a._replace(value=-a.value)
        case "abs", [a]:
            return a._replace(value=abs(a.value))
        case "*", [a, b]:
            unit = a.written_in if b.dimension == NUMBER else b.written_in if a.dimension == NUMBER else None
            return Quantity(a.value * b.value, a.dimension.times(b.dimension), unit)
        case "/", [a, b]:
            unit = a.written_in if b.dimension == NUMBER else None
            return Quantity(a.value / b.value, a.dimension.times(b.dimension, -1), unit)
        case "^", [a, b]:
            power = as_dimension(b, NUMBER).value
            return Quantity(math.pow(a.value, power), NUMBER.times(a.dimension, power))
        case "sqrt", [a]:
            return Quantity(math.sqrt(a.value), NUMBER.times(a.dimension, 0.5))
        case _, [a] if function in _OF_ANGLE:
            return Quantity(_OF_ANGLE[function](as_dimension(a, ANGLE).value))
        case _, [a] if function in _TO_ANGLE:
            return Quantity(_TO_ANGLE[function](as_dimension(a, NUMBER).value), ANGLE)
        case _, [a] if function in _OF_NUMBER:
            return Quantity(_OF_NUMBER[function](as_dimension(a, NUMBER).value))
        case _, [a, b] if function in _OF_LIKE_PAIR:
            a, b = _alike(a, b)
            value = _OF_LIKE_PAIR[function](a.value, b.value)
            return Quantity(value, ANGLE) if function == "atan2" else Quantity(value, a.dimension, a.written_in)
    raise no_such_function(function, len(arguments))


def no_such_function(name: str, count: int) -> InputError:
    return InputError(msg("There is no function %(name)s of %(count)s argument(s).", name=excerpt(name), count=count))


def _alike(a: Quantity, b: Quantity) -> tuple[Quantity, Quantity]:
    dimension = b.dimension if a.dimension == NUMBER else a.dimension
    if b.dimension != NUMBER and not b.dimension.fits(dimension):
        raise InputError(msg("This combines %(a)s with %(b)s.", a=describe(a.dimension), b=describe(b.dimension)))
    return as_dimension(a, dimension), as_dimension(b, dimension)
