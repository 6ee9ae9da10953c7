"""All the reactions and the balancing effort, going through the groups from last to first."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mechlab.mechanics.kinematics.motion import Motion, spread
from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.plane import Reals, Value, Vectors
from mechlab.mechanics.statics.equilibrium import group_reactions, input_reaction
from mechlab.mechanics.statics.lever import balancing_by_lever
from mechlab.mechanics.statics.loads import Inertia, Wrench, applied_loads, inertia_loads
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.mechanics.structure.groups import Pair
from mechlab.mechanics.structure.replacement import centre_name


class Reaction(NamedTuple):
    type: str
    source: str
    target: str
    point: str
    force: Vectors  # what `source` exerts on `target`
    moment: Reals  # its couple about `point`
    arm: Reals | None = None  # a slider's: from `point` along the guide to the force; NaN for a pure couple
    indeterminate: bool = False  # a passive link or pair shares the load, so the force is NaN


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
        wrenches |= dict.fromkeys(structure.indeterminate, Wrench(complex(np.nan, np.nan), np.nan))
        found = [_as_in_file(mechanism, pair, wrenches) for pair in structure.pairs if pair.contact]
        found = [*((pair, wrenches[pair]) for pair in structure.pairs if not pair.contact), *found]
        reactions = [_reaction(mechanism, motion, *each) for each in found]
        lever = balancing_by_lever(mechanism, motion, applied)
    for mask in motion.singular.values():
        lever = np.where(mask, np.nan, lever)
    for hinge, carrier in mechanism.pins.items():
        reactions = _with_pin_on(reactions, hinge, carrier)
    if structure.indeterminate:
        reactions = [r._replace(indeterminate=_is_indeterminate(r, motion)) for r in reactions]
    inertia = {link: Inertia(*(spread(value, count) for value in own)) for link, own in inertia.items()}
    return Forces(inertia, tuple(reactions), spread(balancing, count), spread(lever, count))


def _solve_groups(mechanism: Mechanism, motion: Motion, loads: dict[str, Wrench]) -> tuple[dict[Pair, Wrench], Value]:
    pose, wrenches, efforts = motion.rates.pose, {}, {}
    structure = find_structure(mechanism)
    for group in reversed(structure.stages):
        pair = group.outer[0]
        if group in structure.rollers:
            wrenches[pair] = Wrench().minus(loads[pair.second])
        elif group.is_input:
            efforts[group.drivers[0]], drive, wrenches[pair] = input_reaction(pose, group, loads[pair.second])
            loads[pair.first] = loads[pair.first].minus(drive)
        else:
            reactions, driving = group_reactions(pose, group, loads, motion.singular.get(group))
            wrenches, efforts = wrenches | reactions, efforts | driving
        for pair in group.real_pairs:
            if pair.first not in group.links:
                loads[pair.first] = loads[pair.first].minus(wrenches[pair])
    return wrenches, efforts[mechanism.drivers[0]]


def _as_in_file(mechanism: Mechanism, pair: Pair, wrenches: dict[Pair, Wrench]) -> tuple[Pair, Wrench]:
    """A roller's contact was solved on the link that carries the roller. Its force passes through their hinge."""
    assert pair.contact
    solved, contact = pair.contact, mechanism.contacts[pair.contact.number - 1]
    on_follower = wrenches[pair] if pair.second == solved.follower else Wrench().minus(wrenches[pair])
    ends = (
        (contact.cam, solved.cam, centre_name(mechanism, contact)),
        (contact.follower, solved.follower, solved.point),
    )
    for (link, holder, point), push in zip(ends, (Wrench().minus(on_follower), on_follower), strict=True):
        if link != holder:
            _pass_through_hinge(wrenches, point or "", link, holder, push)
    return Pair(contact.cam, contact.follower, contact.point, contact=solved), on_follower


def _pass_through_hinge(wrenches: dict[Pair, Wrench], point: str, link: str, holder: str, push: Wrench) -> None:
    """`link` takes the push, and hands it to `holder` by way of the pin."""
    there = [pair for pair in wrenches if pair.type == "hinge" and pair.point == point]
    pin = next(end for end in (there[0].first, there[0].second) if all(end in (p.first, p.second) for p in there))
    for pair in there:
        share = {link: Wrench().minus(push), holder: push}.get(pair.other(pin), Wrench())
        wrenches[pair] = wrenches[pair].plus(share) if pair.first == pin else wrenches[pair].minus(share)


def _reaction(mechanism: Mechanism, motion: Motion, pair: Pair, wrench: Wrench) -> Reaction:
    count, pose = len(motion.inputs), motion.rates.pose
    force = spread(wrench.force, count)
    moment = spread(wrench.about(pose.points[pair.point]), count)
    if not pair.slider:
        flat = pair.contact and pair.contact.face is not None  # any other force passes through the point
        return Reaction(pair.type, pair.first, pair.second, pair.point, force, moment if flat else np.zeros(count))
    normal = (force * np.conjugate(pose.turn[pair.slider.link])).imag
    arm = slider_arm(normal, moment, mechanism.size)
    return Reaction("slider", pair.first, pair.second, pair.point, force, moment, arm)


def _is_indeterminate(reaction: Reaction, motion: Motion) -> bool:
    """Not a force that is unknown only because every position asked for is singular."""
    regular = ~np.any([np.broadcast_to(mask, motion.inputs.shape) for mask in motion.singular.values()], axis=0)
    return bool((np.isnan(reaction.force) & regular).any())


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
