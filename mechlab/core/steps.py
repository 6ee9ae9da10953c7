"""Steps: each quantity knows how it follows from earlier ones. Marking and the worked solution both walk them."""

import operator
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple, TypeVar

import numpy as np

from mechlab.core.formulas import Formula
from mechlab.core.plane import Value
from mechlab.core.quantities.syntax import names_in, parse_expression
from mechlab.core.text.messages import Message
from mechlab.core.text.symbols import Rich

Amount = float | complex  # a signed value, or a vector
Explanation = Callable[[Any], Iterable[Any]]  # from the stored solution, the blocks that show a method at work
_Result = TypeVar("_Result")


_NO_FORMULA = Formula("0", Message("", {}))


class Constant(NamedTuple):
    """A mass, a length or a count from the task. It is no step, since nobody works it out or rounds it."""

    symbol: Rich
    value: Amount
    unit: str = ""


@dataclass(frozen=True, slots=True)
class Step:
    """It has a formula, or an explanation of its method. With neither, it is given or read off the scheme."""

    key: str
    uses: tuple[str, ...]
    compute: Callable[[Mapping[str, Value]], Value]  # from the values of `uses`, whoever worked them out
    why: Message | None = None
    formula: Formula | None = None
    names: Mapping[str, str | Constant] = field(default_factory=dict)  # the formula's, less those that are zero
    labels: Sequence[str] = ()  # keys that name the products in a sum of vectors
    explanation: Explanation | None = None

    @property
    def link(self) -> object:
        """The link that it is about, if its reason is given one."""
        return self.why and self.why.values.get("link")

    def named(self, values: Mapping[str, Value]) -> dict[str, Value]:
        return _named(self.names, values)

    def by(self, other: str, values: Mapping[str, Value], right: Value = 0.0) -> Value:
        """Its value by another formula: a slip's, or another course's."""
        return (self.formula or _NO_FORMULA).value(_named(self.names, values, right=right), parse_expression(other))


def _named(names: Mapping[str, str | Constant], values: Mapping[str, Value], **more: Value) -> dict[str, Value]:
    found = defaultdict(float, more)
    for name, source in names.items():
        found[name] = values.get(source, 0.0) if isinstance(source, str) else source.value
    return found


class Steps:
    """Steps in order of solution. What is zero by its nature, such as a frame pivot's velocity, has no step."""

    def __init__(self) -> None:
        self.steps: dict[str, Step] = {}
        self.values: dict[str, Amount] = {}
        self.sections: dict[str, list[str]] = defaultdict(list)  # the keys under each heading
        self.section = ""  # that new steps go into
        self.twins: dict[str, str] = {}  # a key to an earlier one that is the same quantity
        self.can_bypass: Callable[[str, str], bool] = lambda key, used: False  # a step, by another method

    def __contains__(self, key: str) -> bool:
        return key in self.steps

    def given(self, key: str, value: Amount, why: Message) -> None:
        self._append(Step(key, (), lambda values: value, why))

    def add(
        self,
        key: str,
        formula: Formula,
        about: Mapping[str, str] | None = None,
        labels: Sequence[str] = (),
        /,
        **names: str | Constant | None,
    ) -> None:
        """Each name of the formula stands for an earlier step or a constant. `about` fills its reason's fields."""
        present = {name: of for name, of in names.items() if of and (isinstance(of, Constant) or of in self.steps)}
        uses = tuple(of for name, of in present.items() if isinstance(of, str) and name in _names_in(formula))
        why = Message(formula.why.template, about or {})
        self._append(
            Step(key, uses, lambda values: formula.value(_named(present, values)), why, formula, present, labels)
        )

    def solved(self, key: str, inputs: Sequence[str], method: Callable[..., Value], explanation: Explanation) -> None:
        """For what is no formula, such as a group's equations. `method` takes the values of `inputs`."""
        inputs = tuple(inputs)
        uses = tuple(name for name in inputs if name in self.steps)

        def compute(values: Mapping[str, Value]) -> Value:
            return method(*(values[name] if name in uses else 0.0 for name in inputs))

        self._append(Step(key, uses, compute, explanation=explanation))

    def needed_for(self, keys: Iterable[str]) -> set[str]:
        """These, and all that they are found from."""
        needed = set(keys)
        for key, step in reversed(self.steps.items()):
            needed.update(step.uses if key in needed else ())
        return needed

    def move_after(self, key: str, earlier: str) -> None:
        """For a step that the method takes sooner than it could be added."""
        keys = [other for other in self.steps if other != key]
        keys.insert(keys.index(earlier) + 1, key)
        self.steps = {other: self.steps[other] for other in keys}

    def forget(self, key: str) -> None:
        """So that it can be found in another way. No step may use it yet."""
        del self.steps[key]
        for keys in self.sections.values():
            keys[:] = [other for other in keys if other != key]

    def _append(self, step: Step) -> None:
        value = step.compute(self.values)
        value = value.item() if isinstance(value, np.ndarray) else value
        self.steps[step.key] = step
        self.values[step.key] = complex(value) if isinstance(value, complex) else float(value)
        self.sections[self.section].append(step.key)

    def redo(self, count: int, change: Callable[[Step, Value, Mapping[str, Value]], Value]) -> dict[str, Value]:
        """`count` workings at once. `change` takes a step, its values and the earlier ones, and gives those to use."""
        values: dict[str, Value] = {}
        spread = np.zeros(count)
        with np.errstate(all="ignore"):
            for key, step in self.steps.items():
                values[key] = change(step, step.compute(values) + spread, values)
        return values


@cache
def _names_in(formula: Formula) -> set[str]:
    return names_in(formula.expression) | names_in(parse_expression(formula.otherwise or "0"))


def shared(solve: Callable[..., _Result]) -> Callable[..., _Result]:
    """For steps that come out of one computation: it is not repeated for the very same values."""
    last: list[tuple[tuple[Value, ...], _Result]] = []

    def remembered(*values: Value) -> _Result:
        for known, result in last[:]:  # a copy, since another thread may be working with the same steps
            if len(known) == len(values) and all(map(operator.is_, known, values)):
                return result
        last[:] = [(values, result := solve(*values))]
        return result

    return remembered
