"""The least tolerance of each quantity, from the size of the terms that it is made of.

Every step is given the small error that rounding or drawing would give it, one step at a time, and the steps after it
are redone. What these errors add up to is small beside most values, but not beside a difference of large terms.
"""

from collections.abc import Sequence

import numpy as np

from mechlab.core.plane import Value
from mechlab.core.records import Solution
from mechlab.core.steps import Step, Steps
from mechlab.marking.measures import Answer, aspect_of
from mechlab.marking.rules import Rules

# The errors of one step, as shares of the tolerance: of its own size, and of the size of the plan that it is drawn in.
_ROUNDED, _TURNED, _RULED = 0.15, 0.14, 0.06
COVER = 3.4  # times their root sum of squares, which comes to about the tolerance of the largest terms
_ONSET = 2.8  # a floor is used once it is this many times the usual tolerance
_NEAR_ZERO = 0.01  # of the largest value in its unit, for what has no terms to go by
_WIDEST = 4  # times the tolerance of that largest value, however sharply a plan's lines meet
_MOST = 0.5  # of the value itself, so that zero, the wrong sign and twice the value are all wrong
_NOTHING = 0.1  # of its floor: a value as small as this is lost in the last digit of its terms, so it is zero by hand
SMALL = 1e-4  # keeps the errors' effects linear


class Floors:
    def __init__(self, steps: Steps, solution: Solution, rules: Rules) -> None:
        self.rules, self.scales, self.vocabulary = rules, solution.scales, solution.vocabulary
        self.steps, self.solution, self._of_others = steps, solution, dict[Steps, Floors]()
        measured = (key for key in steps.steps if self.vocabulary[key].kind.measured)
        self.errors = errors = {key: nudges for key in measured if (nudges := self._errors(steps, key))}
        columns = dict(zip(errors, np.cumsum([0, *map(len, errors.values())]).tolist(), strict=False))

        def with_errors(step: Step, values: Value, _earlier: object) -> Value:
            if (key := step.key) in errors:
                values[columns[key] : columns[key] + len(errors[key])] += errors[key]
            return values

        redone = steps.redo(sum(map(len, errors.values())) or 1, with_errors)
        moved = np.array([values - steps.values[key] for key, values in redone.items()])
        sizes = dict(zip(redone, np.nan_to_num(np.linalg.norm(moved, axis=1)).tolist(), strict=True))
        self._limits = {key: self._limits_of(key) for key in steps.steps}
        spreads = self.spreads(list(sizes), np.array(list(sizes.values()))[:, None])
        self.spread: dict[str, float] = dict(zip(sizes, spreads[:, 0].tolist(), strict=True))
        self._unlimited = {key: COVER * size / SMALL for key, size in sizes.items()}

    def spreads(self, keys: Sequence[str], moved: Value, growth: Value = 1) -> Value:
        """The floors of quantities that `errors` move by so much. `growth` is that of the values in their units."""
        least, most = np.array([self._limits[key] for key in keys]).T[..., None] * growth
        return np.clip(COVER * moved / SMALL, least, most)

    def _limits_of(self, key: str) -> tuple[float, float]:
        family, solution = self.vocabulary[key], self.solution
        scale = self.scales[family.unit] * self.rules.tolerance_of(family.part)
        is_zero = solution.scalars.get(key, solution.vectors.get(key)) == 0
        has_no_terms = is_zero or not (self.steps.steps[key].uses or family.exact)
        return _NEAR_ZERO * scale * has_no_terms, _WIDEST * scale

    def of(self, steps: Steps) -> "Floors":
        """For the steps of another problem, whose terms have other sizes."""
        if steps is not self.steps and steps not in self._of_others:
            self._of_others[steps] = Floors(steps, self.solution, self.rules)
        return self._of_others.get(steps, self)

    def _errors(self, steps: Steps, key: str) -> list[complex | float]:
        value, unit, part = steps.values[key], self.vocabulary[key].unit, self.vocabulary[key].part
        drawn, tolerance = self.rules.of(part).drawn, SMALL * self.rules.tolerance_of(part)
        if not drawn:  # a subject that prints more digits is worked to more
            tolerance *= 10 ** ((4 - self.vocabulary.digits) / 2)
        if not isinstance(value, complex):
            return [value * tolerance * (_RULED if drawn else _ROUNDED)] if value else []
        if not value:
            return []
        if not drawn:
            return [value * tolerance * _ROUNDED, 0.4j * value * tolerance * _ROUNDED]  # its direction cosines too
        plan = self.scales[unit]
        if unit == "N":  # each group has a plan of its own
            plan = max(
                abs(steps.values[side]) for side in (key, *steps.steps[key].uses) if self.vocabulary[side].unit == unit
            )
        return [value / abs(value) * tolerance * _RULED * plan, 1j * value * tolerance * _TURNED]

    def needed(self, key: str, value: Value, growth: Value = 1) -> Value:
        """The distance from `value` that honest work may land at. `growth` says how much larger its terms are."""
        usual, floor = self.rules.tolerance_of(self.vocabulary[key].part) * abs(value), self.spread[key] * growth
        return np.where(floor > (1 if self.solution.has_long_steps else _ONSET) * usual, floor, usual)

    def allowed(self, answer: Answer, value: Value, growth: Value = 1) -> Value:
        """The distance from `value` that is still right."""
        needed = self.needed(answer.quantity, value, growth)
        return np.minimum(needed, self._widest(answer, value, needed, growth))

    def is_cut_short(self, answer: Answer, value: Value) -> bool:
        """Honest work may land further from `value` than any tolerance may reach."""
        allowed, key = self.allowed(answer, value), answer.quantity
        return bool(allowed < self.needed(key, value) or self._unlimited[key] > _ONSET * allowed > 0)

    def widest(self, answer: Answer, value: Value) -> Value:
        """What no tolerance may exceed."""
        return self._widest(answer, value, self.needed(answer.quantity, value), 1)

    def _widest(self, answer: Answer, value: Value, needed: Value, growth: Value) -> Value:
        family = self.vocabulary[answer.quantity]
        size = abs(aspect_of(answer.aspect, value) if answer.is_amount else value)
        largest = self.scales[family.unit] * self.rules.tolerance_of(family.part) * growth
        return np.where(size <= _NOTHING * np.minimum(needed, largest), needed, _MOST * size)
