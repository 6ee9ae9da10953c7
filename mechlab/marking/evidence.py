"""How well a working explains a paper.

A cost is minus the logarithm of a likelihood. An answer that a working gives costs little, and the less the closer it
is. One that it does not give is an error of unknown size, and such an error costs less on a paper that has many.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from mechlab.core.plane import Mask, Reals, Value, Vectors
from mechlab.core.steps import Steps
from mechlab.marking.floors import Floors
from mechlab.marking.measures import Answer, Aspect

EXPLAINED = 1.7  # in tolerances
ANY_NUMBER = 4.5  # the cost of a number that could have been anything, over one that fits to a third of a percent
_FAR_FROM_TRUE = 2.0  # and what it costs more with the wrong sign, or with another order of size
_CLOSE = 0.45  # of the tolerance: what rounding usually leaves
_A_SENSE = 0.7


class Fit(NamedTuple):
    """The arrays have a row for each answer, and a column for each working."""

    values: Vectors  # of the answers' quantities
    allowed: Reals
    explained: Mask
    costs: Reals  # for each working: of its answers alone
    errors: Value  # for each working: how many answers it leaves unexplained


class Evidence:
    def __init__(self, steps: Steps, floors: Floors, answers: Sequence[Answer]) -> None:
        order = {key: index for index, key in enumerate(steps.steps)}
        self.answers = answers = sorted(answers, key=lambda answer: order[answer.quantity])
        self.units: dict[str, list[str]] = defaultdict(list)
        for key in steps.steps:
            self.units[floors.vocabulary[key].unit].append(key)
        self.all_floors = floors
        families = [floors.vocabulary[answer.quantity] for answer in answers]
        self.unit_of = [family.unit for family in families]
        self.numbers = _column(answer.number for answer in answers)
        self.tolerances = _column(floors.rules.tolerance_of(family.part) for family in families)
        self.floors = self._floors_in(steps)
        # A force that is passed on unchanged is typed several times, but it is one piece of evidence.
        alike = [
            (unit, (answer.is_amount and abs(answer.number)) or answer.key)
            for unit, answer in zip(self.unit_of, answers, strict=True)
        ]
        self.weights = _column(1 / alike.count(each) for each in alike)
        self.rows = {aspect: [k for k, each in enumerate(answers) if each.aspect == aspect] for aspect in Aspect}
        self.is_amount = _column(answer.is_amount for answer in answers)
        true = self.amounts(_column(complex(steps.values[answer.quantity]) for answer in answers))
        self.is_zero = self.is_amount & (abs(self.numbers) <= 1e-6 * abs(true))
        self.sizes = np.where(self.is_zero, abs(true), abs(self.numbers)) + 1e-300
        is_near = (self.numbers * true > 0) & (abs(true) < 3 * self.sizes) & (self.sizes < 3 * abs(true))
        self.most = ANY_NUMBER + _FAR_FROM_TRUE * (self.is_amount & ~is_near & ~self.is_zero)
        self.most[self.rows[Aspect.SENSE]] = _A_SENSE
        rarity = (max(0.3, math.log(max(len(answers) - made, 1) / (made + 0.5))) for made in range(len(answers) + 9))
        self.cost_of_errors = np.cumsum([0, *rarity])

    def _floors_in(self, steps: Steps) -> Reals:
        spread = self.all_floors.of(steps).spread
        return _column(spread[answer.quantity] for answer in self.answers)

    def amounts(self, values: Vectors) -> Reals:
        """What each row's question asks of its quantity, if that is an amount."""
        amounts = values.real.copy()
        amounts[self.rows[Aspect.SIZE]] = abs(values[self.rows[Aspect.SIZE]])
        amounts[self.rows[Aspect.Y]] = values.imag[self.rows[Aspect.Y]]
        return amounts

    def gaps(self, fit: Fit) -> Reals:
        """How far each amount is from each working's, in plain tolerances."""
        gaps: Reals = abs(self.numbers - self.amounts(fit.values)) / (self.tolerances * abs(fit.values) + 1e-300)
        return gaps * self.is_amount

    def different(self, rows: Mask | bool) -> int:
        """How many different numbers these answers are."""
        return len({f"{abs(number):.3g}" for number in self.numbers[rows & np.ones(len(self.answers), bool), 0]})

    def growth(self, written: Mapping[str, Value], steps: Steps) -> dict[str, Reals]:
        """How much larger each working's values are than those of its steps with no mistake, unit by unit."""
        units = list(set(self.unit_of))
        largest = [abs(np.array([written[key] for key in self.units[unit] if key in written])).max(0) for unit in units]
        true = [max(abs(steps.values.get(key, 0)) for key in self.units[unit]) or 1 for unit in units]
        return dict(zip(units, np.nan_to_num(largest) / _column(true), strict=True))

    def fit(self, written: Mapping[str, Value], steps: Steps) -> Fit:
        growth = self.growth(written, steps)
        values = np.array([written[answer.quantity] for answer in self.answers], complex)
        grown = np.array([growth[unit] for unit in self.unit_of])
        # Without its largest term, a sum is still rounded as coarsely as the others are.
        return self.fit_of(values, self._floors_in(steps) * np.clip(3 * grown, None, np.maximum(grown, 1)))

    def fit_of(self, values: Vectors, floors: Reals) -> Fit:
        sizes = abs(values)
        allowed = np.maximum(self.tolerances * sizes, floors) + 1e-300
        misses = abs(self.numbers - self.amounts(values)) / allowed
        looseness = np.log(np.maximum(allowed / (0.01 * self.sizes), 0.1))
        for row in (*self.rows[Aspect.ANGLE], *self.rows[Aspect.SENSE]):
            misses[row] = self.answers[row].miss(values[row], allowed[row])
            looseness[row] = np.log(allowed[row] / (0.01 * sizes[row])) if row in self.rows[Aspect.ANGLE] else 0
        explained = misses <= EXPLAINED
        closeness = np.fmin(1.3 * np.log(1 + (misses / _CLOSE) ** 2) + looseness, self.most)
        costs = (self.weights * np.where(explained, closeness, self.most)).sum(axis=0)
        return Fit(
            values, allowed, explained, costs, np.ceil((self.weights * ~explained).sum(axis=0) - 1e-9).astype(int)
        )


def _column(values: Iterable[Any]) -> Value:
    return np.array(list(values))[:, None]
