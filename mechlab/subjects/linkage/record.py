"""The solution of one position as plain data with no language in it. This is what a variant stores."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar

from mechlab.core.keys import Vocabulary
from mechlab.core.records import XY, Record
from mechlab.subjects.linkage.keys import VOCABULARY, reversed_key
from mechlab.subjects.point.record import MotionSolution
from mechlab.subjects.structure.answers import structure_answers
from mechlab.subjects.structure.record import ChainSolution


class Equation(Record):
    """A vector equation of a plan: `result` is the sum of `terms`, laid out from the pole in this order."""

    link: str
    result: str
    terms: tuple[str, ...]
    direction: XY = 0j  # of the last term
    rolls: bool = False  # it starts from a wheel's point of contact


class Side(Record):
    key: str
    link: str  # that the force acts on
    sign: int = 1  # -1 for the counterpart of a driver's force


class Polygon(Record):
    """The forces on a group. The inner reaction closes the first `split` sides, which are one link's."""

    group: str
    sides: tuple[Side, ...]
    inner: Side | None = None
    split: int = 0


class Acting(Record):
    """A load that is no reaction: `sign` times the quantity `key`."""

    key: str
    link: str
    position: XY | None  # None for a couple
    sign: int
    driving: bool  # a driver's effort on a link of its own group
    velocity: XY  # of its point; a couple has its link's ω here


class FourBar(Record):
    points: tuple[str, ...]  # from the input link's pivot, round the loop
    lengths: tuple[float, ...]  # from each point to the next, so the frame's is the last

    @property
    def grashof_type(self) -> str:
        shortest, second, third, longest = sorted(self.lengths)
        if math.isclose(shortest + longest, second + third, rel_tol=1e-9):
            return "change-point"
        if shortest + longest > second + third:
            return "triple-rocker"
        return ("crank-rocker", "double-rocker", "crank-rocker", "double-crank")[self.lengths.index(shortest)]


class LinkageSolution(ChainSolution, MotionSolution):
    vocabulary: ClassVar[Vocabulary] = VOCABULARY
    shared: ClassVar[tuple[str, ...]] = ("structure", "cycle", "laws", "sweep")

    images: dict[str, tuple[str, ...]] = {}  # link to its points that have a velocity and an acceleration
    equations: tuple[Equation, ...] = ()
    polygons: tuple[Polygon, ...] = ()
    balancing_by_lever: float = 0
    instant_centres: tuple[tuple[str, XY | None], ...] = ()  # None is at infinity
    points: dict[str, XY] = {}  # centres of mass too
    acting: tuple[Acting, ...] = ()
    other_stroke: dict[str, XY] | None = (
        None  # each resistance by the other stroke's diagram; the first release has none
    )
    input_speed: float = 0  # the first driver's
    four_bar: FourBar | None = None
    wheels: tuple[str, ...] = ()  # the links that have one
    flanks: dict[int, int] = {}  # by a rolling's number: which side of the teeth, or which strand, bears the load
    slack: tuple[str, ...] = ()  # the links whose ropes would have to push

    @cached_property
    def answers(self) -> Mapping[str, Sequence[Any]]:
        of_the_loop = {"grashof": [self.four_bar.grashof_type]} if self.four_bar else {}
        return {**structure_answers(self.structure), **of_the_loop}

    @cached_property
    def has_long_steps(self) -> bool:
        """A group above class II is solved at once here, and by hand through its special points."""
        return any(group.assur_class > 2 for group in self.groups)

    @cached_property
    def plans(self) -> list[str]:
        """The keys of the constructions that can be asked for. They need a mechanism of dyads."""
        dyads = [group for group in self.groups if group.assur_class > 1]
        if self.wheels or not (dyads and self.scales["m/s"]) or not all(group.kind for group in dyads):
            return []
        loaded = {polygon.group for polygon in self.polygons if any(self.vector(side.key) for side in polygon.sides)}
        return ["vplan", "aplan", *(f"fplan.{group.links[-1]}" for group in reversed(dyads) if group.name in loaded)]

    def vector(self, key: str) -> complex:
        """Zero for a point at rest; a reaction may be asked for either way round."""
        if key.startswith("R.") and key not in self.vectors:
            return -self.vectors[reversed_key(key)]
        return super().vector(key)

    def quantities(self) -> list[str]:
        """Motion relative to rest is no value of its own."""
        repeats = {eq.terms[0] for eq in self.equations if len(eq.terms) == 1 and eq.terms[0].startswith(("v", "ar"))}
        return [key for key in super().quantities() if key not in repeats]

    def askable(self) -> list[str]:
        """The task itself gives the input link's ε, unless it has a law."""
        given = [f"epsilon.{group.links[0]}" for group in self.groups[:1] if group.assur_class == 1 and not self.laws]
        return [key for key in (*self.answers, *self.plans, *self.quantities()) if key not in given]

    def _holds(self, key: str) -> bool:
        return super()._holds(key) or key in self.plans
