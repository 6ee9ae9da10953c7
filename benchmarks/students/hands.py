"""How exactly a student works."""

import cmath
import math
from random import Random


class Exact:
    def scalar(self, value: float) -> float:
        """Worked out on a calculator."""
        return value

    def laid(self, vector: complex) -> complex:
        """A known vector, as it goes into a plan or an equation."""
        return vector

    def measured(self, vector: complex) -> complex:
        """A vector that a plan or an equation gave."""
        return vector

    def reused(self, vector: complex) -> complex:
        """A result, as the next group starts from it."""
        return self.measured(vector)

    def line(self, direction: complex) -> complex:
        return direction

    def arm(self, length: float) -> float:
        """A distance on the scheme."""
        return length

    def choose_scale(self, across: float) -> None:
        """A new plan is begun, whose vectors span this much."""


class Rounding(Exact):
    """Three significant digits in every result: sizes, direction cosines and arms."""

    def scalar(self, value: float) -> float:
        return float(f"{value:.3g}")

    def line(self, direction: complex) -> complex:
        unit = direction / abs(direction) if direction else 0j
        return abs(direction) * complex(self.scalar(unit.real), self.scalar(unit.imag))

    def laid(self, vector: complex) -> complex:
        return self.line(self.measured(vector))

    def measured(self, vector: complex) -> complex:
        return vector * self.scalar(abs(vector)) / abs(vector) if vector else 0j

    arm = scalar


class Drawing(Rounding):
    """Plans about 100 mm across, and a scheme 200 mm across. Each length is up to 0.5 mm off, and each line 0.5°."""

    def __init__(self, random: Random, scheme: float) -> None:
        self.random, self.per_millimetre, self.scheme = random, 0.0, scheme / 200

    def choose_scale(self, across: float) -> None:
        self.per_millimetre = across / 100

    def reused(self, vector: complex) -> complex:
        return vector  # its tip is on the plan already

    def line(self, direction: complex) -> complex:
        return direction * cmath.rect(1, math.radians(self.random.uniform(-0.5, 0.5)))

    def measured(self, vector: complex) -> complex:
        if abs(vector) <= 1e-6 * self.per_millimetre:
            return 0j
        return vector / abs(vector) * max(0.0, abs(vector) + self.per_millimetre * self.random.uniform(-0.5, 0.5))

    def arm(self, length: float) -> float:
        return length + self.scheme * self.random.uniform(-0.5, 0.5) if abs(length) > 1e-6 * self.scheme else 0.0
