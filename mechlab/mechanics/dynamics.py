"""The true motion of a machine with one crank, and the flywheel that evens it out.

Moments, ω and ε are positive counter-clockwise. Work is counted from the start, the way that the crank turns.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mechlab.core.plane import Reals, Value, dot
from mechlab.core.text.messages import msg
from mechlab.mechanics.cycle import period_of
from mechlab.mechanics.kinematics.solver import solver_for
from mechlab.mechanics.kinematics.state import Rates
from mechlab.mechanics.model import Dynamics, Mechanism
from mechlab.mechanics.statics.loads import file_loads, inertia_loads

_STEPS = 1440  # in each turn
_ROUGHEST, _SPLITS, _ROUNDS = 64, 16, 3  # a load may jump, so the roughest steps are split again and again


class Reduced(NamedTuple):
    """To the crank."""

    of_loads: Reals
    of_weights: Reals
    inertia: Reals
    inertia_slope: Reals  # by the crank's angle

    @property
    def moment(self) -> Reals:
        return self.of_loads + self.of_weights


class TrueMotion(NamedTuple):
    omega: Reals
    epsilon: Reals


def steady_rates(mechanism: Mechanism, inputs: Reals) -> Rates:
    """With the crank at its mean speed."""
    driver = mechanism.drivers[0]
    return solver_for(mechanism).rates(inputs, {driver: (driver.speed, 0.0)})[0]


def reduced_at(mechanism: Mechanism, inputs: Reals) -> Reduced:
    rates, speed = steady_rates(mechanism, inputs), mechanism.drivers[0].speed
    of_loads, of_weights, inertia, slope = np.zeros((4, len(inputs)))
    with np.errstate(all="ignore"):
        for load in file_loads(mechanism, rates):
            of_loads += dot(load.force, load.velocity) + load.couple * rates.bodies[load.link].omega
        for number, loads in inertia_loads(mechanism, rates).items():
            link, omega = mechanism.links[number], rates.bodies[number].omega
            of_weights -= link.mass * mechanism.gravity * np.imag(loads.velocity)
            inertia += link.mass * abs(loads.velocity) ** 2 + link.inertia * omega**2
            slope -= 2 * (dot(loads.force, loads.velocity) + loads.couple * omega)
    return Reduced(of_loads / speed, of_weights / speed, inertia / speed**2, slope / speed**3)


def extreme_speeds(speed: Value, fluctuation: Value) -> tuple[Value, Value]:
    return speed * (1 + fluctuation / 2), speed * (1 - fluctuation / 2)


def tangent_cuts(work: Value, inertia: Value, speed: Value, fluctuation: Value) -> tuple[Value, Value]:
    """Where Wittenbauer's tangents cut the axis of energy. The first axis of the arrays runs over the cycle."""
    fastest, slowest = extreme_speeds(speed, fluctuation)
    return np.max(work - inertia * fastest**2 / 2, axis=0), np.min(work - inertia * slowest**2 / 2, axis=0)


@dataclass(frozen=True)
class Machine:
    mechanism: Mechanism
    given: Dynamics
    turned: Reals  # over one cycle
    reduced: Reduced
    work_of_loads: Reals  # with the weights'

    @property
    def speed(self) -> float:
        return self.mechanism.drivers[0].speed

    @property
    def cycle(self) -> float:
        """The crank's angle in one, with its sign."""
        return math.copysign(self.turned[-1], self.speed)

    @property
    def constant_moment(self) -> float:
        return float(-self.work_of_loads[-1] / self.cycle)

    @property
    def work(self) -> Reals:
        """Of all moments."""
        return self.work_of_loads - self.work_of_loads[-1] * self.turned / self.turned[-1]

    @property
    def flywheel(self) -> float:
        """On the crank. It is negative if none is needed."""
        high, low = tangent_cuts(self.work, self.reduced.inertia, self.speed, self.given.fluctuation)
        return float((high - low) / (self.given.fluctuation * self.speed**2) - self.given.shaft_inertia)

    @property
    def totals(self) -> dict[str, float]:
        """By their keys."""
        work, swing = float(self.work_of_loads[-1]), float(np.ptp(self.work))
        return {"Ac": work, "Mc": self.constant_moment, "dA": swing, "Jf": self.flywheel}

    def inputs(self, turned: Reals) -> Reals:
        return self.mechanism.start + math.copysign(1, self.speed) * turned

    def true_motion(self, inputs: Reals) -> TrueMotion:
        """NaN where a negative flywheel would leave no inertia."""
        here, constant = reduced_at(self.mechanism, inputs), self.flywheel + self.given.shaft_inertia
        turned = (math.copysign(1, self.speed) * (inputs - self.mechanism.start)) % self.turned[-1]
        highest = tangent_cuts(self.work, self.reduced.inertia, self.speed, self.given.fluctuation)[0]
        at_start = constant * extreme_speeds(self.speed, self.given.fluctuation)[0] ** 2 / 2 - highest
        inertia = np.where(constant + self.reduced.inertia.min() > 0, constant + here.inertia, np.nan)
        with np.errstate(all="ignore"):
            square = 2 * (at_start + np.interp(turned, self.turned, self.work)) / inertia
            epsilon = (here.moment + self.constant_moment - square * here.inertia_slope / 2) / inertia
            return TrueMotion(np.copysign(np.sqrt(square), self.speed), epsilon)


@lru_cache(maxsize=32)
def machine_of(mechanism: Mechanism) -> Machine:
    solver, fault = solver_for(mechanism), mechanism.lines.fault
    if not mechanism.dynamics:
        raise fault(("dynamics",), msg("This key is required."))
    if not solver.turns_fully:
        raise fault(("dynamics",), msg("The crank cannot make a full turn, so the machine has no steady motion."))
    turns, start = period_of(solver), mechanism.start
    turned = np.linspace(0, turns * math.tau, turns * _STEPS + 1)
    table = np.array(reduced_at(mechanism, start + solver.sense * turned))
    if not np.isfinite(table).all() or any(len(branch.singular_inputs) for branch in solver.travel.branches):
        raise fault(
            ("dynamics",), msg("The mechanism passes a singular position, so its true motion is not determined.")
        )
    for _ in range(_ROUNDS):
        rough = np.argsort(-abs(np.diff(table[0]) * np.diff(turned)))[:_ROUGHEST]
        more = np.linspace(turned[rough], turned[rough + 1], _SPLITS + 1)[1:-1].ravel()
        order = np.argsort(turned := np.concatenate([turned, more]))
        turned, table = turned[order], np.hstack([table, reduced_at(mechanism, start + solver.sense * more)])[:, order]
    reduced = Reduced(*table)
    pieces = solver.sense * np.diff(turned) * (reduced.moment[1:] + reduced.moment[:-1]) / 2
    return Machine(mechanism, mechanism.dynamics, turned, reduced, np.concatenate([[0], np.cumsum(pieces)]))
