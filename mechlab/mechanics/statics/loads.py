"""The known loads on each link."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from mechlab.core.plane import Value, add, cross, is_zero
from mechlab.mechanics.kinematics.state import Rates
from mechlab.mechanics.model import ByAngle, Mechanism
from mechlab.mechanics.statics.resistance import resisting


class Wrench(NamedTuple):
    """Forces and couples reduced to the world's origin."""

    force: Value = 0j
    moment: Value = 0.0

    @classmethod
    def at(cls, position: Value, force: Value, couple: Value = 0.0) -> Wrench:
        return cls(force, add(couple, cross(position, force)))

    def plus(self, other: Wrench) -> Wrench:
        return Wrench(add(self.force, other.force), add(self.moment, other.moment))

    def minus(self, other: Wrench) -> Wrench:
        return Wrench(self.force - other.force, self.moment - other.moment)

    def about(self, position: Value) -> Value:
        return self.moment if is_zero(position) else self.moment - cross(position, self.force)


class Inertia(NamedTuple):
    centre: Value
    velocity: Value  # of the centre
    force: Value  # -m a_S
    couple: Value  # -J_S ε


class Applied(NamedTuple):
    link: str
    position: Value
    velocity: Value
    force: Value
    couple: Value


def inertia_loads(mechanism: Mechanism, rates: Rates) -> dict[str, Inertia]:
    loads = {}
    for number, link in list(mechanism.links.items())[1:]:
        if link.mass or link.inertia:
            body = rates.bodies[number]
            centre, velocity, acceleration = body.at(rates.pose.world(number, link.centre))
            loads[number] = Inertia(centre, velocity, -link.mass * acceleration, -link.inertia * body.epsilon)
    return loads


def weighty_loads(mechanism: Mechanism, inertia: dict[str, Inertia]) -> list[Applied]:
    """Each link's weight together with its inertia loads."""
    return [
        Applied(
            link,
            loads.centre,
            loads.velocity,
            loads.force - 1j * mechanism.gravity * mechanism.links[link].mass,
            loads.couple,
        )
        for link, loads in inertia.items()
    ]


def file_loads(mechanism: Mechanism, rates: Rates) -> list[Applied]:
    found = []
    for index, load in enumerate(mechanism.loads):
        position, velocity = rates.points[load.point][:2] if load.point else (0j, 0j)
        found.append(Applied(load.link, position, velocity, *_force_and_couple(mechanism, rates, index)))
    return found


def _force_and_couple(mechanism: Mechanism, rates: Rates, index: int) -> tuple[Value, Value]:
    load, driver = mechanism.loads[index], mechanism.drivers[0]
    if load.resistance:
        return resisting(mechanism, rates, index)
    if not load.by_angle:
        return load.force, load.moment
    size = size_at(load.by_angle, np.sign(driver.speed) * (rates.pose.inputs - driver.start))
    return (0j, size) if load.by_angle.direction is None else (size * load.by_angle.direction, 0.0)


def size_at(load: ByAngle, turned: Value) -> Value:
    """At a step, the value that follows it."""
    within = (turned + 1e-12) % load.angles[-1]
    if load.formula:
        return load.formula(within)[0] + 0 * within
    size = np.interp(within, load.angles, load.values)
    return size * (abs(size) > 1e-10 * max(map(abs, load.values)))
