"""Friction in hinges and sliding pairs: the power that it takes, and the balancing effort with it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mechlab.core.plane import Mask, Reals, Value, dot
from mechlab.mechanics.kinematics.motion import Motion, spread
from mechlab.mechanics.model import Friction, Mechanism
from mechlab.mechanics.statics.forces import Forces, forces_with
from mechlab.mechanics.statics.loads import Wrench
from mechlab.mechanics.statics.reactions import Reaction
from mechlab.mechanics.structure.analysis import find_structure

_ROUNDS = 100
_SETTLED, _RUNAWAY = 1e-10, 1e6  # of the friction that the frictionless reactions give
_STILL = 1e-9  # of the fastest pair


class Loss(NamedTuple):
    reaction: Reaction
    size: Reals  # of the force along the guide, or of the couple in the hinge
    rate: Reals  # of the pair's second link relative to its first

    @property
    def power(self) -> Reals:
        return self.size * abs(self.rate)


class WithFriction(NamedTuple):
    losses: list[Loss]  # from the frictionless reactions
    balancing: Reals  # NaN where it locks
    locks: Mask
    efficiency: Reals  # NaN where the drive and the loads both put power in

    @property
    def power(self) -> Value:
        return sum((loss.power for loss in self.losses), 0 * self.locks)


def solve_friction(mechanism: Mechanism, motion: Motion, frictionless: Forces) -> WithFriction:
    """Friction from the reactions, and the reactions from friction, until they settle or run away."""
    assert mechanism.friction
    first = list(_losses(mechanism.friction, motion, frictionless))
    sizes = np.array([loss.size for loss in first]).reshape(len(first), len(motion.inputs))
    scale = sizes.max(axis=0, initial=0) + 1e-300
    # It grows from none, as the reactions may change sides on the way to a far guess.
    sizes, share, before = 0 * sizes, np.full_like(scale, 0.01), 0 * sizes
    with np.errstate(all="ignore"):
        for round_ in range(_ROUNDS):
            losses = [loss._replace(size=size) for loss, size in zip(first, sizes, strict=True)]
            forces = forces_with(mechanism, motion, _as_loads(motion, losses))
            found = np.array([loss.size for loss in _losses(mechanism.friction, motion, forces)])
            miss = found.reshape(sizes.shape) - sizes
            change = abs(miss).max(axis=0, initial=0) / scale
            if not ((change > _SETTLED) & (change < _RUNAWAY)).any():
                break
            if round_:  # Aitken's relaxation, since heavy friction can overshoot a state that does exist
                share = -share * (before * (miss - before)).sum(axis=0) / ((miss - before) ** 2).sum(axis=0)
                share = np.where(share > 0, np.minimum(share, 1e4), 1)
            sizes, before = np.maximum(sizes + share * miss, 0), miss
        locks = np.isfinite(scale) & ~(change < 1e4 * _SETTLED)
        balancing = np.where(locks | np.isnan(scale), np.nan, forces.balancing)
        speed = motion.rates.driven[mechanism.drivers[0]][0]
        ideal, real = frictionless.balancing * speed, balancing * speed
        efficiency = np.where(ideal > 0, ideal / real, np.where(real < 0, real / ideal, np.nan))
    return WithFriction(first, balancing, locks, efficiency if len(mechanism.drivers) == 1 else np.nan * efficiency)


def _losses(friction: Friction, motion: Motion, forces: Forces) -> Iterator[Loss]:
    rates, count = motion.rates, len(motion.inputs)
    rollers = {roller.links[0] for roller in find_structure(rates.pose.mechanism).rollers}
    for reaction in (each for each in forces.reactions if each.pair.is_lower and each.target not in rollers):
        given = friction.by_links.get(frozenset((reaction.source, reaction.target)), friction.usual)
        first, second = rates.bodies[reaction.source], rates.bodies[reaction.target]
        if slider := reaction.pair.slider:
            at = rates.pose.points[reaction.point]
            rate = dot(rates.pose.turn[slider.link], second.at(at).velocity - first.at(at).velocity)
            # A couple presses the block's two ends against opposite sides of the guide.
            pressing = np.maximum(abs(reaction.normal), 2 * abs(reaction.moment) / given.length if given.length else 0)
            size: Value = given.sliding * pressing
        else:
            rate, size = second.omega - first.omega, given.turning * given.pin_radius * abs(reaction.force)
        yield Loss(reaction, size, spread(rate, count))


def _as_loads(motion: Motion, losses: list[Loss]) -> dict[str, Wrench]:
    pose, loads = motion.rates.pose, dict.fromkeys(motion.rates.bodies, Wrench())
    still = _STILL * np.max([abs(loss.rate) for loss in losses], axis=0, initial=0)
    for reaction, size, rate in losses:
        against = -size * np.sign(rate) * (abs(rate) > still)
        slider, at = reaction.pair.slider, pose.points[reaction.point]
        wrench = Wrench.at(at, against * pose.turn[slider.link]) if slider else Wrench(0j, against)
        loads[reaction.target] = loads[reaction.target].plus(wrench)
        loads[reaction.source] = loads[reaction.source].minus(wrench)
    return loads
