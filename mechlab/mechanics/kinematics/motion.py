"""The motion of a mechanism at many positions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mechlab.mechanics import limits
from mechlab.mechanics.errors import MechanismError
from mechlab.mechanics.kinematics.solver import solver_for
from mechlab.mechanics.kinematics.state import PointMotion, Rates
from mechlab.mechanics.kinematics.strokes import cycle_inputs
from mechlab.mechanics.model import FRAME, Mechanism
from mechlab.mechanics.plane import Mask, Reals, Value, Vectors
from mechlab.mechanics.structure.groups import Group
from mechlab.text.messages import msg


class LinkMotion(NamedTuple):
    turn: Vectors  # the unit vector along the link's x axis
    omega: Reals
    epsilon: Reals

    @property
    def angle(self) -> Reals:
        return np.angle(self.turn)


@dataclass(frozen=True)
class Motion:
    """Arrays with one entry for each position. Vectors are complex; a value that is not determined is NaN."""

    inputs: Reals
    points: Mapping[str, PointMotion]
    links: Mapping[str, LinkMotion]
    singular: Mapping[Group, Mask]  # only the groups that are singular somewhere
    rates: Rates


def solve_motion(mechanism: Mechanism, positions: int = 12, *, at: Sequence[float] | Reals | None = None) -> Motion:
    """Solve `positions` equally spaced positions of the cycle, or the driver's coordinates `at` (SI, radians)."""
    count = positions if at is None else np.size(at)
    most = min(limits.POSITIONS, limits.LINK_POSITIONS // len(mechanism.links))
    if not 1 <= count <= most:
        raise MechanismError(msg("Ask for 1 to %(limit)s positions.", limit=most))
    solver = solver_for(mechanism)
    inputs = cycle_inputs(solver, positions) if at is None else np.array(at, dtype=float).ravel()
    if at is not None and not np.isfinite(inputs).all():
        raise MechanismError(msg("A position must be a finite number."))
    rates, singular = solver.rates(inputs, in_first_cycle=at is None)
    points = {
        name: PointMotion(spread(position, count), spread(velocity, count), spread(acceleration, count))
        for name, (position, velocity, acceleration) in rates.points.items()
    }
    turns, bodies = rates.pose.turn, rates.bodies
    links = {
        link: LinkMotion(
            spread(turns[link], count), spread(bodies[link].omega, count), spread(bodies[link].epsilon, count)
        )
        for link in mechanism.links
        if link != FRAME
    }
    for roller in solver.structure.rollers:  # nothing decides how it spins
        (link,), unknown = roller.links, np.full(count, np.nan)
        own, hinge = mechanism.links[link].points, roller.outer[0].point
        links[link] = LinkMotion(unknown + 0j, unknown, unknown)
        points |= {name: PointMotion(*[unknown + 0j] * 3) for name in own if own[name] != own[hinge]}
    return Motion(inputs, points, links, singular, rates)


def spread(value: Value, count: int) -> Value:
    """An array for all positions, also from a value that is the same at each."""
    if type(value) is np.ndarray:
        return value if value.ndim else _constant(value.item(), count)
    return _constant(value + 0.0, count)


@lru_cache(maxsize=256, typed=True)
def _constant(value: complex, count: int) -> Value:
    """Read-only, and the size of one number."""
    return np.broadcast_to(value, count)
