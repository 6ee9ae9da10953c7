"""Zhukovsky's lever: the balancing effort from the velocity plan alone, with no reaction in it."""

from collections.abc import Sequence

from mechlab.mechanics.kinematics.motion import Motion
from mechlab.mechanics.kinematics.solver import solver_for
from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.plane import Value, cross
from mechlab.mechanics.statics.loads import Applied


def balancing_by_lever(mechanism: Mechanism, motion: Motion, loads: Sequence[Applied]) -> Value:
    """Moments about the pole of the plan turned by 90°. A couple's scale, image over link, is the link's ω."""
    rates, speed = motion.rates, mechanism.drivers[0].speed
    if len(mechanism.drivers) > 1 or abs(speed) < 1e-9:  # the real plan is not that of the first driver alone
        rates, speed = solver_for(mechanism).unit_rates(motion.inputs), 1.0
    moment = 0.0
    for load in loads:
        body = rates.bodies[load.link]
        image = -1j * body.velocity_at(load.position)
        moment = moment + cross(image, load.force) + load.couple * body.omega
    return -moment / speed
