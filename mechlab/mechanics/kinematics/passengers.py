"""Passive links and rollers: they go where the rest of the mechanism takes them."""

from itertools import combinations

import numpy as np

from mechlab.core.plane import Mask, Value
from mechlab.core.text.messages import msg
from mechlab.mechanics.kinematics.legs import HingedLeg, SlidingLeg, leg
from mechlab.mechanics.kinematics.newton import group_equations
from mechlab.mechanics.kinematics.stage import Stage
from mechlab.mechanics.kinematics.state import Body, Pose, Rates
from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.structure.groups import Group

_FITS = 1e-6  # a dyad's place is known to about 1e-8 at a change point


class PassiveLink(Stage):
    """Two of its pairs place it. The margin says whether it fits, which can tell a group's assemblies apart."""

    signs = (1,)

    def __init__(self, mechanism: Mechanism, group: Group) -> None:
        self.group, self.equations = group, group_equations(mechanism, group)
        legs = [leg(mechanism, pair) for pair in group.outer]
        self.hinges = [candidate for candidate in legs if isinstance(candidate, HingedLeg)]
        self.slides = [candidate for candidate in legs if isinstance(candidate, SlidingLeg)]

    def place(self, pose: Pose, sign: Value) -> Value:
        if self.slides:
            self.slides[0].put(pose, self.hinges[0].place, pose.points[self.hinges[0].hinge])
        else:
            a, b = max(combinations(self.hinges, 2), key=lambda ends: abs(ends[0].place - ends[1].place))
            stretch = (pose.points[b.hinge] - pose.points[a.hinge]) / (b.place - a.place)
            pose.put(a.link, np.exp(1j * np.angle(stretch)), a.place, pose.points[a.hinge])
        rows = self.equations.rows(pose)
        gaps = self.equations.columns([row.gap for row in rows], rows, pose.count)
        return np.where(abs(gaps).max(axis=1) > _FITS, -1.0, 1.0)

    def move(self, rates: Rates, singular: Mask | None) -> None:
        self.equations.move(rates)


class Roller(Stage):
    """With no friction nothing decides how it spins, and nothing depends on that. It is carried without turning."""

    signs = (1,)

    def __init__(self, mechanism: Mechanism, group: Group) -> None:
        self.group, self.leg = group, HingedLeg(mechanism, group.links[0], group.outer[0].point)
        link = mechanism.links[self.leg.link]
        places = [link.centre] if link.mass else []
        carried = [load for load in mechanism.loads if load.link == self.leg.link]
        places += [link.points[load.point] for load in carried if load.point and load.force]
        if any(load.moment or load.resistance or load.by_angle for load in carried) or any(
            abs(z - self.leg.place) > 1e-9 * mechanism.size for z in places
        ):
            raise mechanism.lines.fault(("links", self.leg.link), msg(
                "This roller spins freely, so its centre of mass and its loads must be at its hinge %(point)s.",
                point=self.leg.hinge,
            ))  # fmt: skip

    def place(self, pose: Pose, sign: Value) -> Value:
        pose.put(self.leg.link, 1 + 0j, self.leg.place, pose.points[self.leg.hinge])
        return 1.0

    def move(self, rates: Rates, singular: Mask | None) -> None:
        rates.put(self.leg.link, Body(rates.points[self.leg.hinge], 0.0, 0.0))
