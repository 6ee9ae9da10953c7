"""The points of a plan, and the vector equations that join them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mechlab.core.plane import Value
from mechlab.core.steps import Constant
from mechlab.core.text.symbols import symbol
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.model import Mechanism


class Spot(NamedTuple):
    name: str  # with @ and a link, if it is that link's point under a sliding one
    position: complex

    @property
    def point(self) -> str:
        return self.name.partition("@")[0]

    def arm_to(self, other: "Spot") -> Constant:
        return Constant(symbol("l", self.point + other.point), other.position - self.position, "m")


def motion_of(link: str, base: Spot, spot: Spot) -> dict[str, str | Constant]:
    """The names in the formulas for a link's point `spot`."""
    rotation = {"omega": f"omega.{link}", "epsilon": f"epsilon.{link}"}
    return {"v": f"v.{base.name}", "a": f"a.{base.name}", **rotation, "r": base.arm_to(spot)}


def repeated(pose: Pose, values: Sequence[Value]) -> Pose:
    """One position, as many times as `values` hold workings."""
    many = pose.copy()
    many.inputs = np.zeros(max(map(np.size, values), default=1))
    return many


class Relation(NamedTuple):
    """`point` of `link` moves as `carrier` does, plus a part whose direction alone is known."""

    link: str
    point: Spot
    carrier: Spot
    direction: complex
    guide: str | None = None  # the link that it slides on; None if it turns about the carrier

    @property
    def subject(self) -> str:
        if self.guide is None:
            return f"{self.point.name}/{self.carrier.name}"
        return f"{self.point.point}@{self.link}/{self.guide}"

    def terms(self, letter: str) -> list[str]:
        """The keys of the equation's right side, for `v` or `a`. The last is the unknown."""
        families = {"v": (["v"], ["vr"]), "a": (["an", "at"], ["ak", "ar"])}[letter][self.guide is not None]
        return [f"{letter}.{self.carrier.name}", *(f"{family}.{self.subject}" for family in families)]


def speeds_of(mechanism: Mechanism, link: str) -> dict[str, str]:
    """The angular velocities that a slip may divide the link's ε by."""
    stated = mechanism.positions.by or mechanism.drivers[0].link
    return {"omega": f"omega.{link}", "driver": f"omega.{mechanism.drivers[0].link}", "stated": f"omega.{stated}"}
