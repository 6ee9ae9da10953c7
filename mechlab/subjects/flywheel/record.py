"""The stored solution of a machine's dynamics. Its values are those of the task's method at the task's positions."""

from typing import Literal

from mechlab.core.records import Record, Solution
from mechlab.subjects.flywheel.keys import VOCABULARY
from mechlab.subjects.linkage.record import LinkageSolution


class Term(Record):
    """A force or a couple with the speed along it, or a mass or an inertia with its speed."""

    kind: Literal["force", "couple", "weight", "mass", "inertia"]
    of: str  # a load's number, or a link's
    size: float
    speed: float  # with the crank at its mean speed


class Row(Record):
    terms: tuple[Term, ...]
    slope: float  # of the reduced inertia

    def of_kinds(self, *kinds: str) -> list[Term]:
        return [term for term in self.terms if term.kind in kinds]


class FlywheelSolution(Solution):
    vocabulary = VOCABULARY

    chain: LinkageSolution  # in position 0, for its scheme
    rows: tuple[Row, ...]
    turns: int  # of the crank in a cycle
    exact: dict[str, float] = {}

    def quantities(self) -> list[str]:
        """Position 2 comes before position 10."""
        return sorted(super().quantities(), key=len)

    def column(self, family: str) -> list[float]:
        """With zero where a position has no such value."""
        return [self.scalars.get(f"{family}.{number}", 0.0) for number in range(len(self.rows))]
