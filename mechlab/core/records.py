"""A solution as plain data with no language in it. This is what a variant stores."""

import cmath
import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer

from mechlab.core.keys import Vocabulary, at_position
from mechlab.core.quantities.systems import shown_unit, working_unit
from mechlab.core.quantities.units import format_quantity, parse_unit

Json = dict[str, Any]
XY = Annotated[
    complex,
    BeforeValidator(lambda value: complex(*value) if isinstance(value, list) else complex(value)),
    PlainSerializer(lambda z: [z.real, z.imag]),
]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, from_attributes=True, defer_build=True)


class Coordinate(NamedTuple):
    """What says where a moving problem is: a link's angle, a slider's travel, or the time."""

    value: float  # in SI
    unit: str
    name: tuple[str, str]  # its letter and subscript

    @property
    def shown(self) -> float:
        return self.value / parse_unit(self.unit).factor


class Solution(Record):
    """A problem's values by their keys. Each subject adds what its figures need."""

    vocabulary: ClassVar[Vocabulary]

    format: Literal[1] = 1
    length_unit: str = "m"  # of what is shown and asked; all that is stored is SI
    scalars: dict[str, float] = {}
    vectors: dict[str, XY] = {}
    scales: dict[str, float] = {}  # unit to the size of this problem's quantities in it
    # For an instructor's own questions. They are worked out from the rest, and never stored.
    own_formulas: dict[str, Any] = Field(default={}, exclude=True)
    own_answers: dict[str, list[str]] = Field(default={}, exclude=True)

    @property
    def coordinate(self) -> Coordinate | None:
        return None

    @property
    def has_long_steps(self) -> bool:
        """One of its steps takes several by hand, and so gathers more rounding than floors are found from."""
        return False

    @cached_property
    def positions(self) -> list[Self]:
        """Itself, and then the solutions at the other positions that are asked about."""
        return [self]

    @cached_property
    def answers(self) -> Mapping[str, Sequence[Any]]:
        """For each question that is not measured, every answer that is right. The best comes first."""
        return {}

    def right_answers(self, key: str) -> Sequence[Any]:
        return self.own_answers.get(key) or self.answers.get(key, ())

    @property
    def values(self) -> dict[str, float | complex]:
        return {**self.scalars, **self.vectors}

    def quantities(self) -> list[str]:
        """Sorted, because PostgreSQL does not keep their order."""
        return sorted(self.values.keys() - self.own_formulas.keys())

    def askable(self) -> list[str]:
        return [*self.answers, *self.quantities()]

    def has(self, key: str) -> bool:
        key, index = at_position(key)
        return index < len(self.positions) and self.positions[index]._holds(key)

    def _holds(self, key: str) -> bool:
        return key in self.scalars or key in self.vectors or key in self.answers or key in self.own_answers

    def vector(self, key: str) -> complex:
        """Zero for what is at rest."""
        return self.vectors.get(key, 0j)

    def number(self, key: str) -> float:
        """A signed value, or a vector's magnitude."""
        key, index = at_position(key)
        there = self.positions[index]
        if key in there.vectors and self.vocabulary[key].is_direction:
            return round(cmath.phase(there.vectors[key]), 12) % math.tau
        return there.scalars[key] if key in there.scalars else abs(there.vectors[key])

    def shown_unit(self, unit: str) -> str:
        return shown_unit(unit, self.length_unit)

    def in_task_length(self, metres: float) -> float:
        return round(metres, 12) / parse_unit(self.length_unit).factor

    def working_unit(self, unit: str) -> str:
        return working_unit(unit, self.length_unit)

    def working(self, value: Any, unit: str) -> Any:
        """An SI value in its `working_unit`."""
        return value / parse_unit(self.working_unit(unit)).factor

    def unit_of(self, key: str) -> str:
        return self.shown_unit(self.vocabulary[key].unit)

    def shown(self, key: str) -> float:
        return self.number(key) / parse_unit(self.unit_of(key)).factor

    def text(self, key: str, size_only: bool = False) -> str:
        value = abs(self.shown(key)) if size_only else self.shown(key)
        return format_quantity(value, self.unit_of(key), self.vocabulary.digits)


def without_noise(value: Any, noise: float) -> Any:
    """Zero for a number, or a vector's component, that is only the arithmetic's rounding."""
    if isinstance(value, complex):
        return complex(without_noise(value.real, noise), without_noise(value.imag, noise))
    return float(value) if abs(value) > noise else 0.0
