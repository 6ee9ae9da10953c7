"""Text to an expression tree, by recursive descent.

sum = product {("+" | "-") product}      signed = {"+" | "-"} power [unit]
product = signed {("*" | "/") signed}    power = atom ["^" {"+" | "-"} power]
"""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from mechlab.core import limits
from mechlab.core.quantities.mangling import (
    check_is_no_date,
    check_is_no_flat_power_or_range,
    with_carets,
    with_powers_restored,
)
from mechlab.core.quantities.units import LATER_UNITS, Unit, match_unit
from mechlab.core.text.messages import InputError, excerpt, msg


class Number(NamedTuple):
    value: float


class Name(NamedTuple):
    name: str


class Call(NamedTuple):
    """An operator or a function, with its arguments."""

    function: str
    arguments: tuple[Expression, ...]


class WithUnit(NamedTuple):
    number: Expression
    unit: Unit


Expression = Number | Name | Call | WithUnit

NAME = re.compile(r"[^\W\d]\w*")
_NUMBER = re.compile(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_NEWER_UNITS = frozenset[str]().union(*LATER_UNITS)
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "×": "·", "⋅": "·", "∙": "·", "π": "pi"})


def parse_expression(text: str, parameters: Collection[str] = ()) -> Expression:
    """`parameters` are the names that the file has, since some of them may also be units."""
    return _parsed(text, _NEWER_UNITS.intersection(parameters))


@lru_cache(maxsize=4096)
def _parsed(text: str, parameters: frozenset[str]) -> Expression:
    if len(text) > limits.EXPRESSION_LENGTH:
        raise InputError(msg("An expression may have at most %(limit)s characters.", limit=limits.EXPRESSION_LENGTH))
    check_is_no_date(text)
    check_is_no_flat_power_or_range(text)
    plain = with_powers_restored(with_carets(text.translate(_TYPOGRAPHY).replace("**", "^")))
    parser = _Parser(plain.replace("·", "*"), parameters)
    expression = parser.sum()
    if parser.peek():
        raise parser.unexpected()
    return expression


def names_in(expression: Expression) -> set[str]:
    match expression:
        case Name(name):
            return {name}
        case Call(_, arguments):
            return set().union(*map(names_in, arguments))
        case WithUnit(number, _):
            return names_in(number)
    return set()


class _Parser:
    def __init__(self, text: str, parameters: Collection[str]) -> None:
        self.text, self.parameters, self.at, self.depth = text, parameters, 0, 0

    def peek(self) -> str:
        while self.text[self.at : self.at + 1].isspace():
            self.at += 1
        return self.text[self.at : self.at + 1]

    def take(self, *symbols: str) -> str:
        symbol = self.peek()
        if symbol not in symbols:
            return ""
        self.at += 1
        return symbol

    def sum(self) -> Expression:
        left = self.product()
        while operator := self.take("+", "-"):
            left = Call(operator, (left, self.product()))
        return left

    def product(self) -> Expression:
        left = self.with_unit()
        while operator := self.take("*", "/"):
            left = Call(operator, (left, self.with_unit()))
        return left

    def with_unit(self) -> Expression:
        number = self.signed()
        self.peek()
        if match := match_unit(self.text, self.at, parameters=self.parameters):
            unit, self.at = match
            return WithUnit(number, unit)
        if name := NAME.match(self.text, self.at):
            raise InputError(msg("“%(name)s” is not a unit. To multiply, put * before it.", name=excerpt(name[0])))
        return number

    def signed(self) -> Expression:
        self.depth += 1
        if self.depth > limits.EXPRESSION_DEPTH:
            raise InputError(msg("An expression may be nested %(limit)s deep at most.", limit=limits.EXPRESSION_DEPTH))
        if sign := self.take("+", "-"):
            result = Call("negate", (self.signed(),)) if sign == "-" else self.signed()
        else:
            result = self.atom()
            if self.take("^"):
                result = Call("^", (result, self.signed()))
        self.depth -= 1
        return result

    def atom(self) -> Expression:
        if self.take("("):
            inner = self.sum()
            self.close()
            return inner
        if number := _NUMBER.match(self.text, self.at):
            self.at = number.end()
            return Number(float(number[0]))
        name = NAME.match(self.text, self.at)
        if not name:
            raise self.unexpected()
        self.at = name.end()
        if not self.take("("):
            return Name(name[0])
        arguments = [self.sum()]
        while self.take(",", ";"):
            arguments.append(self.sum())
        self.close()
        return Call(name[0], tuple(arguments))

    def close(self) -> None:
        if not self.take(")"):
            raise self.unexpected() if self.peek() else InputError(msg("A closing bracket is missing."))

    def unexpected(self) -> InputError:
        rest = self.text[self.at :]
        if not rest:
            return InputError(msg("The expression ends where a number should stand."))
        if re.match(r",\d", rest):
            return InputError(msg("Write “%(text)s” with a decimal point, not a comma.", text=excerpt(self.text)))
        return InputError(msg("“%(text)s” is not understood here.", text=excerpt(rest)))
