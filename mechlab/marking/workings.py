"""One guess at what a student did, and how well it explains the paper."""

import math
from typing import NamedTuple

from mechlab.core.steps import Steps
from mechlab.marking.mistakes import Mistake


class Working(NamedTuple):
    steps: Steps
    mistakes: tuple[Mistake, ...] = ()
    prior: float = 0  # the cost of its mistakes
    cost: float = math.inf
    errors: int = 0  # the answers that it leaves unexplained
    reach: int = 0  # how many answers, in the method's order, come before the first of those
    pinning: float = 0  # the part of `prior` that pays for fitted factors

    @property
    def identity(self) -> object:
        """The same for workings that differ only in the order of their mistakes, or in a fitted factor's size."""
        return self.steps, frozenset(id(mistake.powers or mistake) for mistake in self.mistakes)

    @property
    def names(self) -> set[str]:
        return {mistake.slip.name for mistake in self.mistakes} - {""}
