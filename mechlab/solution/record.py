"""The solution of one position as plain data with no language in it. This is what a variant stores."""

from functools import cached_property
from typing import Literal

from mechlab.mechanics.structure.summary import formula_of
from mechlab.solution.keys import reversed_key
from mechlab.solution.stored import XY, Record
from mechlab.solution.structure.answers import Answer, structure_answers
from mechlab.solution.structure.record import GroupRecord, StructureRecord


class Placement(Record):
    origin: XY
    turn: XY

    def world(self, place: complex) -> complex:
        return self.origin + self.turn * place

    def own(self, position: complex) -> complex:
        return (position - self.origin) * self.turn.conjugate()


class Cycle(Record):
    """The links' places through the motion: for each link, [x, y, angle] at each input."""

    inputs: list[float]
    links: dict[str, list[tuple[float, float, float]]]
    closed: bool  # it goes round, not to and fro


class PairRecord(Record):
    """A lower pair of the chain with its higher pairs replaced."""

    type: str
    source: str
    target: str
    point: str
    position: XY
    block: str | None = None  # of a sliding pair, the link whose point slides
    passive: bool = False
    indeterminate: bool = False

    def key(self, family: str) -> str:
        return f"{family}.{self.source}-{self.target}"


class Equation(Record):
    """A vector equation of a plan: `result` is the sum of `terms`, laid out from the pole in this order."""

    link: str
    result: str
    terms: tuple[str, ...]


class Side(Record):
    key: str
    link: str  # that the force acts on


class Polygon(Record):
    """The forces on a group. The inner reaction closes the first `split` sides, which are one link's."""

    group: str
    sides: tuple[Side, ...]
    inner: Side | None = None
    split: int = 0


class Solution(Record):
    """Of a chain that is analysed only for its structure, it has no cycle and no quantities."""

    format: Literal[1] = 1
    input: float = 0
    structure: StructureRecord
    placements: dict[str, Placement]
    pairs: tuple[PairRecord, ...]
    cycle: Cycle = Cycle(inputs=[], links={}, closed=False)
    centres: dict[str, str] = {}  # link to the name of its centre of mass
    images: dict[str, tuple[str, ...]] = {}  # link to its points that have a velocity and an acceleration
    scalars: dict[str, float] = {}
    vectors: dict[str, XY] = {}
    scales: dict[str, float] = {}  # unit to the size of this mechanism's quantities in it
    equations: tuple[Equation, ...] = ()
    polygons: tuple[Polygon, ...] = ()
    balancing_by_lever: float = 0

    @property
    def moves(self) -> bool:
        return bool(self.cycle.inputs)

    @property
    def groups(self) -> tuple[GroupRecord, ...]:
        return self.structure.main.groups

    @property
    def formula(self) -> str:
        return formula_of(self.groups)

    @property
    def counted_pairs(self) -> list[PairRecord]:
        return [pair for pair in self.pairs if not pair.passive]

    @cached_property
    def answers(self) -> dict[str, list[Answer]]:
        return structure_answers(self.structure)

    def vector(self, key: str) -> complex:
        """Zero for a point at rest; a reaction may be asked for either way round."""
        if key.startswith("R.") and key not in self.vectors:
            return -self.vectors[reversed_key(key)]
        return self.vectors.get(key, 0j)

    def number(self, key: str) -> float:
        """A signed value, or a vector's magnitude."""
        return self.scalars[key] if key in self.scalars else abs(self.vectors[key])

    def quantities(self) -> list[str]:
        """Sorted, because PostgreSQL does not keep their order. Motion relative to rest is no value of its own."""
        repeats = {eq.terms[0] for eq in self.equations if len(eq.terms) == 1 and eq.terms[0].startswith(("v", "ar"))}
        return sorted({*self.vectors, *self.scalars} - repeats)

    def has(self, key: str) -> bool:
        if key == "rational":
            return bool(self.structure.rational)
        if key == "groups":
            return key in self.answers and any(group.assur_class > 1 for group in self.groups)
        return key in self.answers or key in self.scalars or key in self.vectors
