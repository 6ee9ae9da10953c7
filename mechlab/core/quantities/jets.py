"""An expression of one variable, evaluated on arrays together with its first two derivatives, exactly."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from mechlab.core.plane import Value
from mechlab.core.quantities.evaluation import Quantity, canonical_name, no_such_function, value_of
from mechlab.core.quantities.syntax import Call, Expression, WithUnit, names_in, parse_expression


class Jet(NamedTuple):
    value: Value
    slope: Value = 0.0
    bend: Value = 0.0  # the second derivative


Formula = Callable[[Value], Jet]

# Each function's value and two derivatives.
_UNARY: dict[str, Callable[[Value], tuple[Value, Value, Value]]] = {
    "negate": lambda x: (-x, -1.0, 0.0),
    "abs": lambda x: (abs(x), np.where(x < 0, -1.0, 1.0), 0.0),
    "sqrt": lambda x: (np.sqrt(x), 0.5 * x**-0.5, -0.25 * x**-1.5),
    "sin": lambda x: (np.sin(x), np.cos(x), -np.sin(x)),
    "cos": lambda x: (np.cos(x), -np.sin(x), -np.cos(x)),
    "tan": lambda x: (np.tan(x), np.cos(x) ** -2, 2 * np.tan(x) * np.cos(x) ** -2),
    "cot": lambda x: (1 / np.tan(x), -(np.sin(x) ** -2), 2 / np.tan(x) * np.sin(x) ** -2),
    "asin": lambda x: (np.arcsin(x), (1 - x**2) ** -0.5, x * (1 - x**2) ** -1.5),
    "acos": lambda x: (np.arccos(x), -((1 - x**2) ** -0.5), -x * (1 - x**2) ** -1.5),
    "atan": lambda x: (np.arctan(x), 1 / (1 + x**2), -2 * x / (1 + x**2) ** 2),
    "exp": lambda x: (np.exp(x), np.exp(x), np.exp(x)),
    "ln": lambda x: (np.log(x), 1 / x, -1 / x**2),
    "log10": lambda x: (np.log10(x), 1 / (x * np.log(10)), -1 / (x**2 * np.log(10))),
    "sinh": lambda x: (np.sinh(x), np.cosh(x), np.sinh(x)),
    "cosh": lambda x: (np.cosh(x), np.sinh(x), np.cosh(x)),
    "tanh": lambda x: (np.tanh(x), np.cosh(x) ** -2, -2 * np.tanh(x) * np.cosh(x) ** -2),
}
_BINARY = ("+", "-", "*", "/", "^", "hypot", "atan2", "min", "max")
FUNCTIONS = {*_UNARY, *_BINARY}
Compiled = Callable[[Mapping[str, Jet]], Jet]


def formula(text: str, variable: str, parameters: Mapping[str, Quantity]) -> Formula:
    """In SI. Evaluate `text` once beforehand: that is what checks its dimensions."""
    whole = compiled(parse_expression(text, parameters), {variable}, parameters)

    def evaluated(x: Value) -> Jet:
        x = np.asarray(x, dtype=float)
        with np.errstate(all="ignore"):
            return Jet(*(np.broadcast_to(part, x.shape) for part in whole({variable: Jet(x, 1.0)})))

    return evaluated


def compiled(node: Expression, variables: set[str], parameters: Mapping[str, Quantity]) -> Compiled:
    if not variables & names_in(node):
        constant = Jet(np.float64(value_of(node, parameters).value))
        return lambda values: constant
    if isinstance(node, WithUnit):
        number, factor = compiled(node.number, variables, parameters), Jet(node.unit.factor)
        return lambda values: _product(number(values), factor)
    if isinstance(node, Call):
        name, parts = canonical_name(node.function), [compiled(part, variables, parameters) for part in node.arguments]
        if len(parts) != (1 if name in _UNARY else 2 if name in _BINARY else 0):
            raise no_such_function(name, len(parts))
        if name == "^" and not variables & names_in(node.arguments[1]):
            return lambda values: _power(parts[0](values), parts[1](values).value)
        return lambda values: _apply(name, *(part(values) for part in parts))
    return lambda values: values[str(node[0])]


def _apply(name: str, a: Jet, b: Jet | None = None) -> Jet:
    if b is None:
        return _chain(a, *_UNARY[name](a.value))
    match name:
        case "+":
            return Jet(*(x + y for x, y in zip(a, b, strict=True)))
        case "-":
            return Jet(*(x - y for x, y in zip(a, b, strict=True)))
        case "*":
            return _product(a, b)
        case "/":
            return _product(a, _power(b, -1.0))
        case "^":
            return _apply("exp", _product(b, _apply("ln", a)))
        case "hypot":
            return _apply("sqrt", _apply("+", _product(a, a), _product(b, b)))
        case "atan2":
            z = Jet(*(x + 1j * y for x, y in zip(b, a, strict=True)))
            return Jet(np.arctan2(a.value, b.value), *(np.imag(part) for part in _apply("ln", z)[1:]))
    first = a.value <= b.value if name == "min" else a.value >= b.value
    return Jet(*(np.where(first, x, y) for x, y in zip(a, b, strict=True)))


def _chain(inner: Jet, value: Value, slope: Value, bend: Value) -> Jet:
    return Jet(value, _times(slope, inner.slope), _times(bend, inner.slope**2) + _times(slope, inner.bend))


def _times(outer: Value, inner: Value) -> Value:
    """Where the argument stands still, as max(0, x) does, so does the result, even under a root."""
    return np.where(inner == 0, 0.0, outer * inner)


def _product(a: Jet, b: Jet) -> Jet:
    bend = a.bend * b.value + 2 * a.slope * b.slope + a.value * b.bend
    return Jet(a.value * b.value, a.slope * b.value + a.value * b.slope, bend)


def _power(base: Jet, power: float) -> Jet:
    factors = (1, power, power * (power - 1))
    return _chain(base, *(k * base.value ** (power - n) if k else 0.0 for n, k in enumerate(factors)))
