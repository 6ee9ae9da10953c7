"""A worked solution's lines, from the steps: each one's reason, formula, numbers and result."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import cast

from mechlab.core.quantities.syntax import Call, Expression, Name, parse_expression
from mechlab.core.quantities.systems import is_of_forces
from mechlab.core.quantities.units import format_quantity, parse_unit
from mechlab.core.records import Solution
from mechlab.core.steps import Amount, Step, Steps
from mechlab.core.text.symbols import Rich, plain
from mechlab.documents.blocks import Block, Line, Term, VectorEquation, root_of_squares, say, worked
from mechlab.documents.maths import Operand, Tree, operation
from mechlab.subjects.printing.vectors import components_of, in_scalars, size_of

_NOISE = 1e-9


class Walk:
    """It says each reason once, and derives each value once."""

    def __init__(self, steps: Steps, solution: Solution) -> None:
        self.steps, self.solution, self.vocabulary = steps, solution, solution.vocabulary
        self.values = steps.values | solution.values
        asked = set(solution.quantities())
        self.same = {earlier: key for key, earlier in reversed(steps.twins.items()) if earlier not in asked}
        self.derived: set[str] = set()
        self.said: list[object] = []

    def through(self, keys: Iterable[str]) -> Iterator[Block]:
        for step in (self.steps.steps[key] for key in keys):
            key = self.same.get(step.key, step.key)
            if key in self.derived or not self.solution.has(key):
                continue
            if (reason := step.explanation or str(step.why)) not in self.said:
                self.said.append(reason)
                yield from self._noting(step.explanation(self.solution) if step.explanation else [say(str(step.why))])
            if key not in self.derived:
                yield from self._noting(self.lines(step, key))

    def _noting(self, blocks: Iterable[Block]) -> Iterator[Block]:
        for block in blocks:
            self.derived.add(block.key if isinstance(block, Line) else "")
            yield block

    def lines(self, step: Step, key: str) -> Iterator[Block]:
        expression = step.formula and self._without_zeros(step.formula.expression, step)
        if not (step.formula and expression):
            yield self.line(key, None)
        elif isinstance(self.values[key], complex) and len(terms := _terms(expression)) > 1:
            yield from self._vector_sum(step, key, terms)
        else:
            tree = self._tree(expression, step)
            by_size = isinstance(self.values[key], complex) or "turning" in step.formula.text
            yield self.line(key, size_of(tree) if by_size else in_scalars(tree), by_size)

    def by_formula(self, step: Step, text: str) -> Line | None:
        """A scalar step in letters, by its own formula or by a slip's."""
        expression = self._without_zeros(parse_expression(text), step)
        formula = in_scalars(self._tree(expression, step)) if expression else None
        return Line(self.operand(step.key).symbol, formula, "", is_in_letters=True) if formula else None

    def line(self, key: str, formula: Tree | None, by_size: bool = False) -> Line:
        name, value = self.operand(key)[:2]
        if self.vocabulary[key].is_direction:
            value = self.solution.shown(key)
        elif by_size or isinstance(value, complex):
            name, value, _suffix = cast(Operand, size_of(Operand(name, value)))
        result = format_quantity(value, self.solution.unit_of(key), self.vocabulary.digits)
        return Line(name, formula, result, self.note(key), key, self.vocabulary.digits)

    def note(self, key: str) -> str:
        """Which way it points or turns."""
        return ""

    def operand(self, key: str, of_forces: bool = False) -> Operand:
        key = self.same.get(key, key)
        return self._shown(self.vocabulary.symbol_of(key), self.values[key], self.vocabulary[key].unit, of_forces)

    def _shown(self, name: Rich, value: Amount, unit: str, of_forces: bool) -> Operand:
        factor = parse_unit(self.solution.working_unit(unit) if of_forces else self.solution.shown_unit(unit)).factor
        return Operand(name, value / factor, "°" * (unit == "deg"))

    def _tree(self, expression: Expression, step: Step) -> Tree:
        if isinstance(expression, Call):
            return operation(expression.function, *(self._tree(part, step) for part in expression.arguments))
        if not isinstance(expression, Name) or expression.name == "pi":
            return cast(Tree, expression)
        source, of_forces = step.names[expression.name], is_of_forces(self.vocabulary[step.key].unit)
        return self.operand(source, of_forces) if isinstance(source, str) else self._shown(*source, of_forces)

    def _without_zeros(self, expression: Expression, step: Step) -> Expression | None:
        """Without the terms that have no step, and without the vectors that are zero here."""
        match expression:
            case Name(name):
                return expression if name == "pi" or name in step.names else None
            case Call("+" | "-" as sign, parts):
                left, right = (self._without_zeros(part, step) for part in parts)
                if isinstance(self.values[step.key], complex):
                    noise = _NOISE * self.solution.scales[self.vocabulary[step.key].unit]
                    left, right = (p if p and abs(self._value(p, step)) > noise else None for p in (left, right))
                if left and right:
                    return Call(sign, (left, right))
                return Call("negate", (right,)) if right and sign == "-" else left or right
            case Call(function, parts):
                kept = tuple(filter(None, (self._without_zeros(part, step) for part in parts)))
                return Call(function, kept) if len(kept) == len(parts) else None
        return expression

    def _value(self, expression: Expression, step: Step) -> Amount:
        assert step.formula
        return step.formula.value(step.named(self.values), expression)

    def _vector_sum(self, step: Step, key: str, terms: list[tuple[str, Expression]]) -> Iterator[Block]:
        """A product in it gets a name, and a line of its own for its size."""
        assert step.formula
        products = [term for _, term in _terms(step.formula.expression) if not isinstance(term, Name)]
        labels, signed, sizes = dict(zip(products, step.labels, strict=True)), [], []
        for sign, term in terms:
            if isinstance(term, Name):
                signed.append((sign, cast(str, step.names[term.name])))
                continue
            self.values[labels[term]] = self._value(term, step) * (-1 if sign == "-" else 1)
            signed.append(("+", labels[term]))
            sizes.append(self.line(labels[term], size_of(self._tree(term, step))))
        equation = [Term(self.operand(key).symbol)]
        for index, (sign, term_key) in enumerate(signed):
            joint = sign.replace("-", "−") if index else "= −" if sign == "-" else "="
            equation += Term(plain(joint)), Term(self.operand(term_key).symbol, 2)
        yield VectorEquation(equation)
        yield from self.added(key, [(sign, self.operand(term_key)) for sign, term_key in signed], sizes)

    def added(self, key: str, vectors: list[tuple[str, Operand]], sizes: list[Line]) -> Iterator[Block]:
        """The size of a sum: by Pythagoras if its two terms are square to each other, and else by components."""
        yield from sizes
        if are_square([vector for _, vector in vectors]):
            yield self.line(key, root_of_squares(*(size_of(vector) for _, vector in vectors)))
            return
        parts = components_of(self.operand(key))
        for axis, (name, value, _suffix) in enumerate(parts):
            products = [(-1 if sign == "-" else 1, [components_of(vector)[axis][:2]]) for sign, vector in vectors]
            yield worked(name, products, value, self.solution.unit_of(key))
        yield self.line(key, root_of_squares(*parts))


def are_square(vectors: Sequence[Operand]) -> bool:
    return len(vectors) == 2 and abs(math.cos(cmath.phase(vectors[0].value / vectors[1].value))) < _NOISE


def _terms(expression: Expression, sign: str = "+") -> list[tuple[str, Expression]]:
    match expression:
        case Call("+" | "-" as joint, (left, right)):
            return [*_terms(left), *_terms(right, joint)]
        case Call("negate", (part,)):
            return [("-", part)]
    return [(sign, expression)]
