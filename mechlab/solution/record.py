"""The solution of one position as plain data with no language in it. This is what a variant stores."""

from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainSerializer

from mechlab.mechanics.structure.groups import group_name
from mechlab.solution.keys import reversed_key

XY = Annotated[
    complex,
    BeforeValidator(lambda value: complex(*value) if isinstance(value, list) else value),
    PlainSerializer(lambda z: [z.real, z.imag]),
]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True)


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


class GroupRecord(Record):
    links: tuple[str, ...]
    named_links: tuple[str, ...]
    rests_on: tuple[str, ...]
    assur_class: int
    order: int
    kind: int | None

    @property
    def name(self) -> str:
        return group_name(self.assur_class, self.named_links)


class PairRecord(Record):
    type: str
    source: str
    target: str
    point: str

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
    format: Literal[1] = 1
    input: float
    placements: dict[str, Placement]
    cycle: Cycle
    groups: tuple[GroupRecord, ...]
    pairs: tuple[PairRecord, ...]
    centres: dict[str, str]  # link to the name of its centre of mass
    images: dict[str, tuple[str, ...]]  # link to its points that have a velocity and an acceleration
    scalars: dict[str, float]
    vectors: dict[str, XY]
    scales: dict[str, float]  # unit to the size of this mechanism's quantities in it
    equations: tuple[Equation, ...]
    polygons: tuple[Polygon, ...]
    balancing_by_lever: float

    @property
    def formula(self) -> str:
        return " → ".join(group.name for group in self.groups)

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
        return key == "formula" or key in self.scalars or key in self.vectors
