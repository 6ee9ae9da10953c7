"""Ranges of values, and the order in which their combinations are dealt."""

import math
from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from mechlab.core.text.messages import InputError, msg

MOST_VALUES = 100_000


class Range(NamedTuple):
    low: float
    high: float
    step: float
    unit: str

    @property
    def size(self) -> int:
        return math.floor((self.high - self.low) / self.step + 1e-9) + 1

    def value(self, index: int) -> float:
        exact = self.low + index * self.step
        return 0.0 if abs(exact) < 1e-9 * self.step else float(f"{exact:.12g}")

    def between(self, random: Random) -> float:
        """Part of a step past one of its values, unless it has only one, or counts something such as teeth."""
        if self.size == 1 or (not self.unit and self.low % 1 == self.step % 1 == 0):
            return self.value(random.randrange(self.size))
        return float(f"{self.value(random.randrange(self.size - 1)) + self.step * random.choice([0.4, 0.5, 0.6]):.12g}")


def round_step(span: float) -> float:
    """1, 2 or 5 times a power of ten, for 10 to 25 steps."""
    if not span:
        return 1.0
    power = math.floor(math.log10(span / 10))
    return next(step for m in (10, 5, 2, 1, 0.5) if (step := float(f"{m}e{power}")) <= span / 10 * (1 + 1e-9))


def checked_range(low: float, high: float, step: float | None, unit: str) -> Range:
    low, high = min(low, high), max(low, high)
    if step is None:
        step = round_step(high - low if high - low > 1e-100 else 0)
    if step <= 0:
        raise InputError(msg("The step must be greater than zero."))
    if step > (high - low) * (1 + 1e-9) > 0:
        raise InputError(msg("The step is longer than the range."))
    if high - low >= step * MOST_VALUES:
        raise InputError(msg("A range may have %(limit)s values at most.", limit=MOST_VALUES))
    return Range(low, high, step, unit)


def combinations(ranges: Sequence[Range]) -> int:
    return math.prod(each.size for each in ranges)


def combination(ranges: Sequence[Range], seed: int, draw: int) -> list[float]:
    """The values of the draw with this number. None comes twice until all have come once.

    A stride that is coprime with the total visits every combination, and one near the golden section keeps
    neighbouring draws far apart.
    """
    total = combinations(ranges)
    stride = (math.isqrt(5 * total * total) - total) // 2
    while math.gcd(stride, total) != 1:
        stride += 1
    rest, values = (seed + draw) * stride % total, []
    for each in ranges:
        rest, index = divmod(rest, each.size)
        values.append(each.value(index))
    return values
