"""All the reactions and the balancing effort, going through the groups from last to first."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mechlab.mechanics.kinematics.motion import Motion, spread
from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.plane import Reals, Value, Vectors
from mechlab.mechanics.statics.equilibrium import dyad_reactions, input_reaction
from mechlab.mechanics.statics.lever import balancing_by_lever
from mechlab.mechanics.statics.loads import Inertia, Wrench, applied_loads, inertia_loads
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.mechanics.structure.groups import Pair


class Reaction(NamedTuple):
    type: str
    source: str
    target: str
    point: str
    force: Vectors  # what `source` exerts on `target`
    moment: Reals  # its couple about `point`
    arm: Reals | None = None  # a slider's: from `point` along the guide to the force; NaN for a pure couple


@dataclass(frozen=True)
class Forces:
    inertia: Mapping[str, Inertia]
    reactions: tuple[Reaction, ...]
    balancing: Reals
    balancing_by_lever: Reals


def solve_forces(mechanism: Mechanism, motion: Motion) -> Forces:
    """`motion` must be this mechanism's."""
    if motion.rates.pose.mechanism is not mechanism:
        raise ValueError("the motion belongs to another mechanism")
    count, structure = len(motion.inputs), find_structure(mechanism)
    with np.errstate(all="ignore"):
        inertia = inertia_loads(mechanism, motion.rates)
        applied = applied_loads(mechanism, motion.rates, inertia)
        loads = dict.fromkeys(mechanism.links, Wrench())
        for load in applied:
            loads[load.link] = loads[load.link].plus(Wrench.at(load.position, load.force, load.couple))
        wrenches, balancing = _solve_groups(mechanism, motion, loads)
        reactions = [_reaction(mechanism, motion, pair, wrenches[pair]) for pair in structure.pairs]
        lever = balancing_by_lever(mechanism, motion, applied)
    for mask in motion.singular.values():
        lever = np.where(mask, np.nan, lever)
    for hinge, carrier in mechanism.pins.items():
        reactions = _with_pin_on(reactions, hinge, carrier)
    inertia = {link: Inertia(*(spread(value, count) for value in own)) for link, own in inertia.items()}
    return Forces(inertia, tuple(reactions), spread(balancing, count), spread(lever, count))


def _solve_groups(mechanism: Mechanism, motion: Motion, loads: dict[str, Wrench]) -> tuple[dict[Pair, Wrench], Value]:
    pose, wrenches, efforts = motion.rates.pose, {}, {}
    for group in reversed(find_structure(mechanism).groups):
        if group.is_input:
            pair = group.outer[0]
            efforts[group.drivers[0]], drive, wrenches[pair] = input_reaction(pose, group, loads[pair.second])
            loads[pair.first] = loads[pair.first].minus(drive)
        else:
            wrenches |= dyad_reactions(pose, group, loads, motion.singular.get(group))
        for pair in group.outer:
            loads[pair.first] = loads[pair.first].minus(wrenches[pair])
    return wrenches, efforts[mechanism.drivers[0]]


def _reaction(mechanism: Mechanism, motion: Motion, pair: Pair, wrench: Wrench) -> Reaction:
    count, pose = len(motion.inputs), motion.rates.pose
    force = spread(wrench.force, count)
    if not pair.slider:
        return Reaction("hinge", pair.first, pair.second, pair.point, force, np.zeros(count))
    moment = spread(wrench.about(pose.points[pair.point]), count)
    normal = (force * np.conjugate(pose.turn[pair.slider.link])).imag
    arm = slider_arm(normal, moment, mechanism.size)
    return Reaction("slider", pair.first, pair.second, pair.point, force, moment, arm)


def slider_arm(normal: Value, moment: Value, size: float) -> Value:
    """A force a thousand million sizes away is a pure couple, and a zero force has no line."""
    return moment / np.where(abs(normal) * size > 1e-9 * abs(moment) + 1e-12, normal, np.nan)


def _with_pin_on(reactions: list[Reaction], hinge: str, carrier: str) -> list[Reaction]:
    """The same net force on each link of the hinge, stated as pairs with `carrier`."""
    there = [r for r in reactions if r.type == "hinge" and r.point == hinge]
    if all(carrier in (r.source, r.target) for r in there):
        return reactions
    net: dict[str, Value] = {}
    for reaction in there:
        net[reaction.source] = net.get(reaction.source, 0) - reaction.force
        net[reaction.target] = net.get(reaction.target, 0) + reaction.force
    restated = (there[0]._replace(source=carrier, target=k, force=f) for k, f in net.items() if k != carrier)
    return [next(restated) if r.type == "hinge" and r.point == hinge else r for r in reactions]
