"""A formula of the course, written once: its expression, its reason, and the slips that students make in it."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from types import ModuleType

import numpy as np

from mechlab.core.plane import Value, cross, dot
from mechlab.core.quantities.syntax import Call, Expression, Name, Number, parse_expression
from mechlab.core.text.messages import Message

Function = Callable[..., Value]

# A vector is a complex number, and an angle is in radians.
FUNCTIONS: dict[str, Function] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": operator.pow,
    "negate": operator.neg, "abs": abs, "sqrt": np.sqrt, "sin": np.sin, "cos": np.cos, "tan": np.tan,
    "arccos": np.arccos, "dot": dot, "cross": cross, "angle": np.angle,
    "perp": lambda vector: 1j * vector,  # turned 90° counter-clockwise
    "unit": lambda vector: vector / abs(vector),
    "vector": lambda x, y: x + 1j * y,
    "turning": lambda vector, arm: (vector / (1j * arm)).real,  # the ω that gives the arm's end this velocity
}  # fmt: skip


@dataclass(frozen=True, eq=False)
class Slip:
    """An error that students make. With neither `instead` nor `written`, its subject says what it does."""

    name: str  # as marks store it
    hint: Message | None  # it states no value; None if any hint would give the answer away
    instead: str = ""  # the formula that they use; in it, `right` is what the right one gives
    written: float = 1  # a factor on the answer that they write down, which later steps do not use
    singly: bool = True  # it may be made in one step alone
    may_stay_on_paper: bool = False  # what `instead` gives may be written down, while later steps use the right value
    term: Message | None = None  # what it leaves out, if it is an omission
    follows: Sequence[str] = ()  # the names of slips that it may be a mere consequence of
    is_reworded: bool = False  # its hint is in one problem's words, so a mark keeps it


@dataclass(frozen=True, eq=False)
class Formula:
    """For example, Formula("2*omega*perp(v)", why=msg("…"), slips=[Slip("coriolis-missing", msg("…"), "0")])."""

    text: str
    why: Message
    slips: Sequence[Slip] = ()
    also: Sequence[str] = ()  # what other courses use, which is right too
    otherwise: str = ""  # another way to the same value, by which an error may be carried forward too
    functions: Mapping[str, Function] = field(default_factory=dict)  # beside FUNCTIONS

    @property
    def expression(self) -> Expression:
        return parse_expression(self.text)

    def value(self, names: Mapping[str, Value], expression: Expression | None = None) -> Value:
        """Of the whole, or of another expression in the same names. With arrays it does many workings at once."""
        return _compiled(self, expression)(names)


@lru_cache(maxsize=4096)
def _compiled(formula: Formula, expression: Expression | None) -> Callable[[Mapping[str, Value]], Value]:
    match expression or formula.expression:
        case Number(value):
            return lambda names: value
        case Name(name):
            return (lambda names: math.pi) if name == "pi" else operator.itemgetter(name)
        case Call(name, arguments):
            function, parts = (
                (formula.functions.get(name) or FUNCTIONS[name]),
                [_compiled(formula, a) for a in arguments],
            )
            return lambda names: function(*[part(names) for part in parts])
    raise ValueError(f"a unit in the formula {formula.text}")


def slips_in(*modules: ModuleType) -> list[Slip]:
    """Those that the modules declare, alone or in a formula."""
    declared = [value for module in modules for value in vars(module).values()]
    of_formulas = (slip for value in declared if isinstance(value, Formula) for slip in value.slips)
    return [*of_formulas, *(value for value in declared if isinstance(value, Slip))]
