"""Pairs in space. x is normal to the mechanism's plane; y and z are its horizontal and vertical."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from mechlab.mechanics.structure.groups import PairType

# What each class allows: a translation (t) or a rotation (r), about x, along the guide or the common tangent (u), or
# square to both (n). The first class of each type is the one that the plane itself asks for.
FREEDOMS: dict[PairType, dict[int, tuple[str, ...]]] = {
    "hinge": {5: ("rx",), 4: ("rx", "tx"), 3: ("rx", "ru", "rn")},
    "slider": {5: ("tu",), 4: ("tu", "ru")},
    "rolling": {5: ("rx",)},
    "contact": {4: ("tu", "rx"), 2: ("tu", "rx", "tx", "rn"), 1: ("tu", "rx", "tx", "rn", "ru")},
}


@dataclass(frozen=True)
class Joint:
    number: int
    first: str
    second: str
    type: PairType
    point: str
    pair_class: int
    position: complex = 0j
    direction: complex = 1 + 0j  # u
    axis: str = "y"  # which of y and z the matrix method takes u for

    @property
    def freedoms(self) -> tuple[str, ...]:
        return FREEDOMS[self.type][self.pair_class]


def with_classes(joints: Sequence[Joint], classes: Mapping[int, int]) -> list[Joint]:
    return [replace(joint, pair_class=classes.get(joint.number, joint.pair_class)) for joint in joints]


def without_links(joints: Sequence[Joint], links: Collection[str]) -> list[Joint]:
    """Where a dropped link carried the pin of a shared hinge, the next link there takes it over."""
    kept, pins = [], dict[tuple[str, str], str]()
    for joint in joints:
        gone = [end for end in (joint.first, joint.second) if end in links]
        if len(gone) == 1 and joint.type == "hinge":
            stays = joint.second if joint.first in links else joint.first
            pin = pins.setdefault((joint.point, gone[0]), stays)
            if pin != stays:
                kept.append(replace(joint, first=pin, second=stays))
        elif not gone:
            kept.append(joint)
    return kept
