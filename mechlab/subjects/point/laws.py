"""A law and its derivatives as formulas. SymPy gets the parsed tree, never the text."""

import math
import operator
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import permutations
from typing import Any

import numpy as np

from mechlab.core.formulas import FUNCTIONS, Formula
from mechlab.core.plane import Reals
from mechlab.core.quantities.evaluation import canonical_name
from mechlab.core.quantities.syntax import Call, Expression, Name, WithUnit, names_in, parse_expression
from mechlab.core.quantities.units import parse_unit, unit_symbol
from mechlab.core.records import Record
from mechlab.core.text.language import current_language, uses_decimal_comma
from mechlab.core.text.messages import InputError, Message
from mechlab.core.text.notation import angular_acceleration
from mechlab.core.text.symbols import Rich, Run, plain, symbol
from mechlab.mechanics import Mechanism
from mechlab.mechanics.laws import Law

_LONGEST = 400  # characters: nobody reads a longer derivative
_EXACT_POWER = 100  # beyond this, exact powers of whole numbers could fill the memory
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": operator.pow,
              "negate": operator.neg}  # fmt: skip
_IN_SYMPY = {"abs": "Abs", "min": "Min", "max": "Max", "ln": "log"}


class Derivation(Record):
    """Formulas in t, in SymPy's spelling. One that is not known, or is too long, is empty."""

    unit: str
    formulas: tuple[str, str, str]  # the coordinate, its speed and its acceleration


def derivation(mechanism: Mechanism, law: Law) -> Derivation:
    import sympy

    t, found = (
        sympy.Symbol("t", real=True),
        [_converted(parse_expression(law.text, mechanism.parameters), mechanism, 1)],
    )
    while len(found) < (3 if law.start is None else 2):
        found.append(sympy.diff(found[-1], t).replace(sympy.DiracDelta, lambda *_: 0))
    texts = [text if len(text := sympy.sstr(each, full_prec=False)) <= _LONGEST else "" for each in found]
    first, second, third = ["", *texts][-3:]
    return Derivation(unit=law.unit.text, formulas=(first or law.text * (law.start is None), second, third))


def _converted(node: Expression, mechanism: Mechanism, power: float) -> Any:
    import sympy

    def number(value: float) -> Any:
        return sympy.Integer(int(value)) if value.is_integer() and power <= _EXACT_POWER else sympy.Float(value, 6)

    if isinstance(node, Name):
        known = {"t": sympy.Symbol("t", real=True), "pi": sympy.pi}
        return known[node.name] if node.name in known else number(float(mechanism.parameters[node.name].value))
    if isinstance(node, WithUnit):
        return _converted(node.number, mechanism, power) * number(node.unit.factor)
    if not isinstance(node, Call):
        return number(node.value)
    name = canonical_name(node.function)
    if name == "^":
        exponent = _converted(node.arguments[1], mechanism, power)
        growth = 1 if "t" in names_in(node.arguments[1]) else max(1, abs(complex(exponent)))
        return _converted(node.arguments[0], mechanism, power * growth) ** exponent
    parts = [_converted(part, mechanism, power) for part in node.arguments]
    if name in _OPERATORS:
        return _OPERATORS[name](*parts)  # type: ignore[operator]
    if name == "hypot":
        return sympy.sqrt(parts[0] ** 2 + parts[1] ** 2)
    return sympy.log(parts[0], 10) if name == "log10" else getattr(sympy, _IN_SYMPY.get(name, name))(*parts)


def errors_in_degrees(law: Derivation, time: float) -> Reals:
    """How far the coordinate, speed and acceleration are off, in SI, if a calculator takes their angles for degrees."""
    functions: dict[str, Any] = {"exp": np.exp, "log": np.log}
    in_degrees = {name: lambda x, true=FUNCTIONS[name]: true(math.radians(x)) for name in ("sin", "cos", "tan")}
    errors = np.zeros(3)
    for order, text in enumerate(law.formulas):
        with suppress(InputError, KeyError, ArithmeticError, ValueError):  # it is not one that a calculator would get
            wrong, right = (
                Formula(text, Message("", {}), functions=functions | more).value({"t": time})
                for more in (in_degrees, {})
            )
            errors[order] = (wrong - right) * parse_unit(law.unit).factor
    return errors


def time_eliminated(laws: Sequence[Derivation]) -> Iterator[str]:
    """Equations in x and y as a student would type them, from each law that is linear in time."""
    for (axis, law), (other_axis, other) in permutations(zip("xy", laws, strict=True)):
        with suppress(InputError, KeyError, ArithmeticError, ValueError):
            if law.formulas[2] == "0":
                start, speed = (Formula(text, Message("", {})).value({"t": 0.0}) for text in law.formulas[:2])
                way = f"({axis} {'-' if start > 0 else '+'} {abs(start):.6g})" if start else axis
                time = f"({way}/{speed:.6g})" if speed > 0 else f"(-{way}/{-speed:.6g})"
                formula = re.sub(r"\bt\b", time, other.formulas[0].replace("**", "^")).replace(f"({time})", time)
                yield f"{other_axis} = {formula}"


def formula_text(text: str) -> Rich:
    """As a textbook prints it: 2π·sin²(t) for 2*pi*sin(t)**2."""
    text = re.sub(r"(?<=\d)\.0\b", "", text)
    text = re.sub(r"\b([a-z]+)(\([^()]*\))\*\*(\d+)\b(?!\.)", r"\1**\3\2", text.lower().replace("log(", "ln("))
    text = re.sub(r"(?<=\d)\*(?=pi|t\b|\()|(?<=pi)\*(?=t\b|\()", "\u200b", text).replace("pi", "π").replace("sqrt", "√")
    runs: list[Run] = []
    for power, bracketed, time, other in re.findall(
        r"\*\*([\d.]+|t\b)|\*\*\(([^()]*)\)|(\bt\b|(?<=π)t\b)|(\*\*|[a-zA-Z]+|.)", text
    ):
        shown = (power or bracketed or time or other).replace("**", "^").replace("*", "·").replace("-", "−")
        shown = shown.replace(".", ",") if uses_decimal_comma(current_language()) else shown
        runs.append(Run(shown.replace("\u200b", ""), "sup" if power or bracketed else "italic" if time else "plain"))
    return tuple(run for run in runs if run.text)


def derivation_lines(found: Derivation, letter: str, sub: str = "") -> list[Rich]:
    """`letter` names the coordinate: x, y, φ or s."""
    speed, change = ("ω", angular_acceleration()) if letter == "φ" else ("v", "a")
    index = letter if letter in "xy" else sub
    names = [symbol(letter, sub), symbol(speed, index), symbol(change, index, "τ" * (letter == "s"))]
    unit, lines = found.unit, []
    for order, (name, text) in enumerate(zip(names, found.formulas, strict=True)):
        if text:
            derived = order and found.formulas[order - 1]
            how = (*plain(" = d"), *names[order - 1], *plain("/d"), *symbol("t")) if derived else ()
            per = unit_symbol(unit + ("", "/s", "/s^2")[order])
            lines.append((*name, *how, *plain(" = "), *formula_text(text), *plain(f",\u2002{per}")))
    return lines
