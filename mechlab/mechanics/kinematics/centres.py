"""Instant centres: the point of each link's plane that is at rest."""

from typing import NamedTuple

import numpy as np

from mechlab.core.links import FRAME
from mechlab.core.plane import Value, Vectors
from mechlab.mechanics.kinematics.motion import Motion, spread
from mechlab.mechanics.kinematics.solver import solver_for

_STILL = 1e-9  # of the mechanism's largest rate
_ROUNDING = 1e-14
_NOWHERE = complex(np.nan, np.nan)


class InstantCentre(NamedTuple):
    position: Vectors  # NaN at infinity
    direction: Vectors  # a unit vector towards a centre at infinity; NaN for any other


def instant_centres(motion: Motion) -> dict[str, InstantCentre]:
    """A link that stops for an instant has the centre about which it is about to turn."""
    rates, mechanism, count = motion.rates, motion.rates.pose.mechanism, len(motion.inputs)
    solver = solver_for(mechanism)
    if not mechanism.laws and not any(driver.speed for driver in mechanism.drivers):
        rates = solver.unit_rates(motion.inputs)
    pace = sum(abs(speed) / (1 if driver.turns else mechanism.size) for driver, (speed, _) in rates.driven.items())
    pace = np.where(pace, pace, 1.0)  # a law may start from rest
    rollers = [roller.links[0] for roller in solver.structure.rollers]
    centres = {}
    for link in motion.links:
        (at, velocity, acceleration), omega, epsilon = rates.bodies[link]
        stopped = abs(omega) + abs(velocity) / mechanism.size < _STILL * pace
        velocity, omega = np.where(stopped, acceleration / pace, velocity), np.where(stopped, epsilon / pace, omega)
        turning = abs(omega) > _STILL * abs(velocity) / mechanism.size + _ROUNDING * pace
        with np.errstate(all="ignore"):
            position: Value = np.where(turning, at + 1j * velocity / omega, _NOWHERE)
            sliding = ~turning & (abs(velocity) > _STILL * pace * mechanism.size)
            direction: Value = np.where(sliding, 1j * velocity / abs(velocity), _NOWHERE)
        for pair in solver.structure.pairs:  # these hold also in a dwell
            if (pair.first, pair.second) == (FRAME, link) and pair.slider:
                position, direction = _NOWHERE, 1j * rates.pose.turn[pair.slider.link]
            elif (pair.first, pair.second) == (FRAME, link) and pair.is_lower:
                position, direction = rates.pose.points[pair.point], _NOWHERE
        if link in rollers:
            position = direction = _NOWHERE
        centres[link] = InstantCentre(spread(position, count), spread(direction, count))
    return centres
