"""What is known so far while the groups are solved in order.

A link's `turn` is e^(iφ), so its point with own coordinates c lies at origin + turn·c. What belongs to the frame
stays a plain number, which spares the arrays.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from mechlab.core.links import FRAME
from mechlab.core.plane import Value, add, is_zero
from mechlab.mechanics.model import Driver, Mechanism


class PointMotion(NamedTuple):
    position: Value
    velocity: Value
    acceleration: Value


class Body(NamedTuple):
    """A link's motion: that of one of its points, and its rotation."""

    base: PointMotion
    omega: Value
    epsilon: Value

    def at(self, position: Value) -> PointMotion:
        """The motion of the link's point that is at `position` now."""
        if is_zero(self.omega) and is_zero(self.epsilon):
            return PointMotion(position, self.base.velocity, self.base.acceleration)
        base, spin = self.base, 1j * self.omega
        arm = position - base.position
        relative = spin * arm
        acceleration = spin * relative if is_zero(self.epsilon) else spin * relative + 1j * self.epsilon * arm
        return PointMotion(position, add(base.velocity, relative), add(base.acceleration, acceleration))


class Pose:
    """Where the links are."""

    def __init__(self, mechanism: Mechanism, coordinates: Mapping[Driver, Value], inputs: Value = 0.0) -> None:
        self.mechanism, self.coordinates, self.inputs = mechanism, coordinates, inputs
        self.turn: dict[str, Value] = {FRAME: 1 + 0j}
        self.origin: dict[str, Value] = {FRAME: 0j}
        self.points: dict[str, Value] = dict(mechanism.links[FRAME].points)
        self.angles: dict[str, Value] = {}  # with their whole turns, which only rolling needs

    @property
    def count(self) -> int:
        return np.size(self.inputs)

    def angle(self, link: str) -> Value:
        """A link whose turns nobody has counted is within half a turn of its start."""
        if link in self.angles:
            return self.angles[link]
        return nearest_angle(self.turn[link], self.mechanism.home.get(link, (0j, 0.0))[1])

    def local(self, link: str, position: Value) -> Value:
        return (position - self.origin[link]) / self.turn[link]

    def world(self, link: str, place: complex) -> Value:
        return self.origin[link] + self.turn[link] * place if place else self.origin[link]

    def put(self, link: str, turn: Value, place: complex, position: Value) -> None:
        """Set a link down so that its own `place` lies at `position`."""
        self.turn[link], self.origin[link] = turn, position - turn * place if place else position
        for name, local in self.mechanism.links[link].points.items():
            if name not in self.points:
                self.points[name] = position if local == place else self.world(link, local)

    def returns(self) -> list[bool]:
        """For each position after the first, whether every link is where it was in the first."""
        places = [*self.turn.values(), *(origin / self.mechanism.size for origin in self.origin.values())]
        gaps = np.max([np.broadcast_to(abs(z - np.ravel(z)[0]), self.count) for z in places], axis=0)
        return list(gaps[1:] < 1e-7)

    def copy(self) -> "Pose":
        other = Pose(self.mechanism, self.coordinates, self.inputs)
        other.turn, other.origin, other.points = dict(self.turn), dict(self.origin), dict(self.points)
        other.angles = dict(self.angles)
        return other

    def at(self, index: int) -> "Pose":
        """One position, in plain numbers."""

        def picked(values: Mapping[Any, Value]) -> dict[Any, Value]:
            return {key: np.ravel(value)[index if np.size(value) > 1 else 0].item() for key, value in values.items()}

        single = Pose(self.mechanism, picked(self.coordinates), picked({0: self.inputs})[0])
        for name in ("turn", "origin", "points"):
            setattr(single, name, {key: complex(z) for key, z in picked(getattr(self, name)).items()})
        single.angles = picked(self.angles)
        return single


def nearest_angle(turn: Value, rough: Value) -> Value:
    return rough + np.angle(turn * np.exp(-1j * rough))


class Rates:
    """How the links move in a pose, given each driver's speed and acceleration."""

    def __init__(self, pose: Pose, driven: Mapping[Driver, tuple[Value, Value]]) -> None:
        self.pose, self.driven = pose, driven
        self.bodies: dict[str, Body] = {}
        self.points: dict[str, PointMotion] = {}
        self.put(FRAME, Body(PointMotion(0j, 0j, 0j), 0.0, 0.0))

    def put(self, link: str, body: Body) -> None:
        self.bodies[link] = body
        for name in self.pose.mechanism.links[link].points:
            if name not in self.points:
                self.points[name] = body.at(self.pose.points[name])
