"""A pair's reaction in the forms that the course uses."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mechlab.core.plane import Mask, Reals, Value, Vectors, cross, dot
from mechlab.mechanics.kinematics.constraints import touch_of
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.kinematics.wheels import meeting_of, strand_of
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.mechanics.structure.groups import Pair, PairType


@dataclass(frozen=True)
class Reaction:
    """What link `source` exerts on link `target`. All that follows from the force is worked out when asked for."""

    pair: Pair
    pose: Pose
    force: Vectors
    moment: Reals  # its couple about `point`
    indeterminate: bool = False  # a passive link or pair shares the load, or a belt's tension does, so the force is NaN
    least: Vectors | None = None  # with rolling: the force if no belt's slack strand has any tension
    torque: Value = 0.0  # of rolling, on its wheel about the centre

    @property
    def pull(self) -> Reals | None:
        """The force on a wheel along the tangent: a rope's tension, or the difference of a belt's two tensions."""
        if not (rolling := self.pair.rolling) or self.least is None:
            return None
        if rolling.is_belt:
            return np.asarray(abs(self.least))
        along = dot(meeting_of(self.pose, rolling).tangent, self._on_the_wheel)
        return along * rolling.tied if rolling.kind == "rope" else along

    @property
    def slack(self) -> Mask | None:
        """Where a rope would have to push."""
        is_rope = self.pair.rolling and self.pair.rolling.kind == "rope"
        return self.pull < -1e-9 if is_rope and self.pull is not None else None

    @property
    def flank(self) -> Value:
        """1 or -1: which side of the teeth is pressed, or which strand of a belt is the tight one."""
        assert self.pair.rolling
        if not self.pair.rolling.is_belt:
            return np.where(dot(meeting_of(self.pose, self.pair.rolling).tangent, self._on_the_wheel) < 0, -1, 1)
        # Parallel strands are told apart by the sense in which they turn the wheel.
        meeting = meeting_of(self.pose, self.pair.rolling)
        turns = cross(meeting.position - meeting.centre, strand_of(self.pose, self.pair.rolling, 1))
        return np.where(turns * self.torque < 0, -1, 1)

    @property
    def _on_the_wheel(self) -> Value:
        assert self.pair.rolling
        assert self.least is not None
        return self.least if self.target == self.pair.rolling.wheel.link else -self.least

    @property
    def type(self) -> PairType:
        return self.pair.type

    @property
    def source(self) -> str:
        return self.pair.first

    @property
    def target(self) -> str:
        return self.pair.second

    @property
    def point(self) -> str:
        return self.pair.point

    @cached_property
    def axis(self) -> Vectors:
        """The unit vector of the normal component: along the link, square to the guide, or out of the cam."""
        with np.errstate(all="ignore"):
            if self.pair.contact:
                axis = touch_of(self.pose, self.pair.contact).normal
            elif self.pair.rolling:
                axis = meeting_of(self.pose, self.pair.rolling).apart
            else:
                axis = (
                    1j * self.pose.turn[self.pair.slider.link] if self.pair.slider else _line_of(self.pose, self.pair)
                )
            return np.broadcast_to(axis / abs(axis), self.force.shape)

    @property
    def normal(self) -> Reals:
        return dot(self.axis, self.force)

    @property
    def tangential(self) -> Reals:
        """Along the axis turned by 90° counter-clockwise."""
        return cross(self.axis, self.force) if self.type == "hinge" or self.pair.rolling else 0 * self.normal

    @property
    def arm(self) -> Reals | None:
        """A slider's: from `point` along the guide to the force. NaN for a pure couple, and for no load at all."""
        return slider_arm(self.normal, self.moment, self.pose.mechanism.size) if self.pair.slider else None

    @property
    def pure_couple(self) -> Mask | None:
        return None if self.arm is None else np.isnan(self.arm) & (abs(self.moment) > 1e-9)

    @property
    def application(self) -> Vectors:
        """The point that the force acts at."""
        if self.pair.contact:
            with np.errstate(all="ignore"):
                return np.broadcast_to(touch_of(self.pose, self.pair.contact).position, self.force.shape)
        if self.pair.rolling:
            return np.broadcast_to(meeting_of(self.pose, self.pair.rolling, self.flank).position, self.force.shape)
        shift = 0 if self.arm is None else self.arm * -1j * self.axis
        return np.broadcast_to(self.pose.points[self.point] + shift, self.force.shape)


def slider_arm(normal: Value, moment: Value, size: float) -> Value:
    """A force a thousand million sizes away is a pure couple, and a zero force has no line."""
    return moment / np.where(abs(normal) * size > 1e-9 * abs(moment) + 1e-12, normal, np.nan)


def _line_of(pose: Pose, hinge: Pair) -> Value:
    """Towards the link's other hinge in its group; failing that, along its guide, or towards any other point."""
    mechanism = pose.mechanism
    group = next(group for group in find_structure(mechanism).stages if hinge.second in group.links)

    def apart(link: str, name: str) -> bool:
        points = mechanism.links[link].points
        return abs(points[name] - points[hinge.point]) > 1e-9 * mechanism.size

    for link in (hinge.second, hinge.first):
        for pair in group.real_pairs if link in group.links else ():
            if link in (pair.first, pair.second) and pair.type == "hinge" and apart(link, pair.point):
                return pose.points[pair.point] - pose.points[hinge.point]
    link = hinge.second
    for pair in group.real_pairs:
        if link in (pair.first, pair.second) and pair.slider:
            return pose.turn[pair.slider.link]
    others = sorted(mechanism.links[link].points, key=lambda name: name not in mechanism.hinges)
    name = next((name for name in others if apart(link, name)), None)
    return pose.points[name] - pose.points[hinge.point] if name else pose.turn[link]
