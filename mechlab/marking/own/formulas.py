"""An instructor's formula as one more step, so that errors are carried forward to it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from mechlab.core.files.wording import Wording, value_text
from mechlab.core.formulas import FUNCTIONS
from mechlab.core.plane import Value
from mechlab.core.quantities.evaluation import Quantity, canonical_name, evaluate
from mechlab.core.quantities.syntax import Call, Expression, Name, Number, WithUnit, names_in, parse_expression
from mechlab.core.quantities.units import describe, parse_unit
from mechlab.core.records import Solution
from mechlab.core.steps import Steps
from mechlab.core.text.messages import InputError, Message, excerpt, msg
from mechlab.core.text.symbols import Rich, as_text, plain
from mechlab.marking.measures import Answer, aspect_of, expected_number
from mechlab.marking.own.questions import ANY_UNIT, RESULT, OwnQuestion, Type
from mechlab.marking.questions import Question, available_questions, questions_about

_S = TypeVar("_S", bound=Solution)
_OF_ARRAYS: dict[str, Callable[..., Value]] = FUNCTIONS | {
    "^": np.float_power, "cot": lambda x: 1 / np.tan(x), "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan,
    "atan2": np.arctan2, "min": np.minimum, "max": np.maximum, "ln": np.log, "/": np.divide,
    **{name: getattr(np, name) for name in ("hypot", "exp", "log10", "sinh", "cosh", "tanh")},
}  # fmt: skip


@dataclass(frozen=True)
class OwnFormula:
    question: OwnQuestion
    results: Mapping[str, Question]  # by the names that stand for them in `text`
    text: str
    parameters: Mapping[str, Quantity]
    wording: Wording

    @classmethod
    def of(cls, question: OwnQuestion, problem: Any, solution: Solution) -> "OwnFormula":
        known = usable_results(solution)
        for key in (key for key in question.results if key not in known):
            raise InputError(msg("This problem has no result “%(key)s”.", key=excerpt(key)))
        names = {key: f"_result{index}" for index, key in enumerate(question.results)}
        text = RESULT.sub(lambda found: f"({names[found[1]]})", question.formula)
        results = dict(zip(names.values(), questions_about(solution, names), strict=True))
        return cls(question, results, text, problem.parameters, problem.wording)

    @property
    def expression(self) -> Expression:
        return parse_expression(self.text, self.parameters)

    def quantity(self, solution: Solution) -> Quantity:
        values = dict(self.parameters)
        for name, result in self.results.items():
            unit = parse_unit(result.unit)
            values[name] = Quantity(expected_number(result, solution) * unit.factor, unit.dimension)
        try:
            return evaluate(self.text, values)
        except InputError as error:
            raise InputError(self._in_own_words(error)) from None

    def true_value(self, solution: Solution) -> float:
        """In SI, with its dimensions checked."""
        found, wanted = self.quantity(solution), parse_unit(self.question.unit).dimension
        # In M·ω/P or 2π/ω, the radian of the rate drops out.
        of_rates = not wanted.angle and found.dimension[:3] == wanted[:3] and self.has_rates
        if not (found.dimension.fits(wanted) or of_rates):
            problem = msg("The formula gives %(found)s, but its unit is that of %(wanted)s.",
                          found=describe(found.dimension), wanted=describe(wanted))  # fmt: skip
            raise InputError(problem)
        return found.value

    @property
    def has_rates(self) -> bool:
        used = [parse_unit(result.unit).dimension for result in self.results.values()]
        used += [self.parameters[name].dimension for name in names_in(self.expression) & self.parameters.keys()]
        return any(each.angle and each.time for each in used)

    def _in_own_words(self, error: InputError) -> Message:
        """Without the names that stand for the results."""
        told = error.message
        quotes = "_result" in str(told.values.get("text", "")) or told.values.get("text") == excerpt(self.text)
        return Message(told.template, {**told.values, "text": excerpt(self.question.formula)}) if quotes else told

    def compute(self, *results: Value) -> Value:
        """For many workings at once."""
        names: dict[str, Value] = {"pi": np.pi} | {name: each.value for name, each in self.parameters.items()}
        for (name, result), value in zip(self.results.items(), results, strict=True):
            names[name] = aspect_of(Answer.to(result, 0).aspect, value)
        with np.errstate(all="ignore"):
            return _value(self.expression, names)

    def givens(self) -> Iterator[str]:
        for name in sorted(names_in(self.expression) & self.parameters.keys()):
            meaning = f" ({meaning})" if (meaning := self.wording.name_of(name)) else ""
            yield f"{as_text(self.wording.symbol_of(name))} = {value_text(self.parameters[name])}{meaning}"

    def in_letters(self) -> Rich:
        """As it was typed, with each result's symbol in its place."""
        symbols = {result.key: result.symbol for result in self.results.values()}
        parts = RESULT.split(self.question.formula.replace("*", "·").replace("··", "^"))
        return tuple(run for index, part in enumerate(parts) for run in (symbols[part] if index % 2 else plain(part)))


def _value(expression: Expression, names: Mapping[str, Value]) -> Value:
    match expression:
        case Number(value):
            return value
        case Name(name):
            return names[name]
        case WithUnit(number, unit):
            return _value(number, names) * unit.factor
    assert isinstance(expression, Call)
    return _OF_ARRAYS[canonical_name(expression.function)](*(_value(part, names) for part in expression.arguments))


def usable_results(solution: Solution) -> dict[str, Question]:
    """The numbers that a formula may use, in every form that they can be asked in."""
    keys = (
        key
        for question in available_questions(solution)
        if question.is_measured
        for key in (
            question.key,
            *(key for form in question.forms(solution).values() for key in form.keys(question.key)),
        )
    )
    return {question.key: question for question in questions_about(solution, keys) if question.kind.numeric}


def with_own(solution: _S, problem: Any, questions: Iterable[OwnQuestion], strictly: bool = False) -> _S:
    """With their answers, at its first position. A formula with no value is left out, unless `strictly`."""
    formulas, values, answers = {}, {}, {}
    for question in questions:
        if question.type == Type.CHOICE and question.right:
            answers[question.key] = list(map(str, question.right))
        elif question.type == Type.FORMULA:
            try:
                formula = OwnFormula.of(question, problem, solution)
                values[question.key], formulas[question.key] = formula.true_value(solution), formula
            except InputError:
                if strictly:
                    raise
    if not (values or answers):
        return solution
    scales = solution.scales | {ANY_UNIT: max(map(abs, values.values()), default=0)}
    changes: dict[str, Any] = {
        "scalars": solution.scalars | values,
        "scales": scales,
        "own_formulas": formulas,
        "own_answers": answers,
    }
    return type(solution).model_construct(**(_fields_of(solution) | changes))


def _fields_of(solution: Solution) -> dict[str, Any]:
    """A plain copy would also keep what is cached, which refers to the original."""
    return {name: getattr(solution, name) for name in type(solution).model_fields}


def with_own_steps(steps: Steps, solution: Solution) -> Steps:
    steps.section = "own"
    for key, formula in solution.own_formulas.items():
        steps.solved(key, [result.quantity for result in formula.results.values()], formula.compute, lambda _: ())
    return steps
