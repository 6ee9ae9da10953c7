"""All the reactions and the drivers' efforts, going through the groups from last to first."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from mechlab.core.links import FRAME
from mechlab.core.plane import Reals, Value
from mechlab.mechanics.kinematics.motion import Motion, spread
from mechlab.mechanics.kinematics.wheels import centre_of
from mechlab.mechanics.model import Driver, Mechanism
from mechlab.mechanics.statics.equilibrium import crank_force, group_reactions, input_reaction
from mechlab.mechanics.statics.lever import balancing_by_lever
from mechlab.mechanics.statics.loads import Applied, Inertia, Wrench, file_loads, inertia_loads, weighty_loads
from mechlab.mechanics.statics.pins import Wrenches, as_in_file, pass_through_hinge
from mechlab.mechanics.statics.reactions import Reaction
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.mechanics.structure.groups import Pair

_UNKNOWN = Wrench(complex(np.nan, np.nan), np.nan)


@dataclass(frozen=True)
class Forces:
    inertia: Mapping[str, Inertia]
    loads: tuple[Applied, ...]  # the file's, with each resistance read off its diagram
    reactions: tuple[Reaction, ...]
    efforts: tuple[Reals, ...]  # of each driver
    balancing_by_lever: Reals
    power: Reals  # of all drivers

    @property
    def balancing(self) -> Reals:
        return self.efforts[0]


def solve_forces(mechanism: Mechanism, motion: Motion) -> Forces:
    """`motion` must be this mechanism's."""
    return forces_with(mechanism, motion, {})


def forces_with(mechanism: Mechanism, motion: Motion, further: Mapping[str, Wrench]) -> Forces:
    """With `further` loads on some links, which the lever leaves out."""
    if motion.rates.pose.mechanism is not mechanism:
        raise ValueError("the motion belongs to another mechanism")
    count, structure = len(motion.inputs), find_structure(mechanism)
    with np.errstate(all="ignore"):
        inertia, given = inertia_loads(mechanism, motion.rates), file_loads(mechanism, motion.rates)
        applied, loads = (
            weighty_loads(mechanism, inertia) + given,
            {**dict.fromkeys(mechanism.links, Wrench()), **further},
        )
        for load in applied:
            loads[load.link] = loads[load.link].plus(Wrench.at(load.position, load.force, load.couple))
        wrenches, efforts = _solve_groups(mechanism, motion, loads)
        least = dict(as_in_file(mechanism, wrenches)) if mechanism.rolling else {}
        wrenches.update(dict.fromkeys(structure.indeterminate, _UNKNOWN))
        wrenches = {pair: wrenches[pair] for pair in structure.pairs}
        unknown = _indeterminate(mechanism) if structure.indeterminate else set()
        reactions = [_reaction(motion, *each, unknown) for each in as_in_file(mechanism, wrenches).items()]
        if least:
            by_ends = {(pair.first, pair.second, pair.point): wrench for pair, wrench in least.items()}
            reactions = [_with_least(each, by_ends, count) for each in reactions]
        lever = balancing_by_lever(mechanism, motion, applied)
    for mask in motion.singular.values():
        lever = np.where(mask, np.nan, lever)
    return Forces(
        inertia={link: Inertia(*[spread(value, count) for value in loads]) for link, loads in inertia.items()},
        loads=tuple(Applied(load.link, *(spread(value, count) for value in load[1:])) for load in given),
        reactions=tuple(reactions),
        efforts=tuple(spread(efforts[driver], count) for driver in mechanism.drivers),
        balancing_by_lever=spread(lever, count),
        power=spread(sum(efforts[driver] * motion.rates.driven[driver][0] for driver in mechanism.drivers), count),
    )


def _with_least(reaction: Reaction, wrenches: Mapping[tuple[str, str, str], Wrench], count: int) -> Reaction:
    wrench, rolling = wrenches.get((reaction.source, reaction.target, reaction.point)), reaction.pair.rolling
    if wrench is None or not (rolling or (reaction.indeterminate and reaction.pose.mechanism.has_belts)):
        return reaction
    torque = wrench.about(centre_of(reaction.pose, rolling.wheel)) if rolling else 0.0
    is_on_the_wheel = rolling and reaction.target == rolling.wheel.link
    return replace(reaction, least=spread(wrench.force + 0j, count), torque=torque if is_on_the_wheel else -torque)


def _solve_groups(
    mechanism: Mechanism, motion: Motion, loads: dict[str, Wrench]
) -> tuple[Wrenches, dict[Driver, Value]]:
    pose, wrenches, efforts = motion.rates.pose, Wrenches(), dict[Driver, Value]()
    structure = find_structure(mechanism)
    for roller in structure.rollers:
        pair = roller.outer[0]
        wrenches[pair] = Wrench().minus(loads[pair.second])
        loads[pair.first] = loads[pair.first].plus(loads[pair.second])
    for group in reversed((*structure.groups, *structure.passive)):
        if group.is_input:
            pair, driver = group.outer[0], group.drivers[0]
            efforts[driver], drive, wrenches[pair] = input_reaction(pose, group, loads[pair.second])
            loads[driver.other(pair.second)] = loads[driver.other(pair.second)].minus(drive)
        else:
            reactions, driving = group_reactions(
                pose, group, loads, motion.singular.get(group) if motion.singular else None
            )
            wrenches.update(reactions)
            efforts.update(driving)
        for pair in group.real_pairs:
            if pair.first != FRAME and pair.first not in group.links:
                loads[pair.first] = loads[pair.first].minus(wrenches[pair])
    for driver in (driver for group in structure.groups if not group.is_input for driver in group.drivers):
        if driver.force_at and isinstance(driver.pair, str):  # it was solved as a couple
            push = Wrench.at(pose.points[driver.pair], crank_force(pose, driver, efforts[driver]).force)
            pass_through_hinge(wrenches, driver.pair, driver.link, driver.against, push)
    return wrenches, efforts


def _indeterminate(mechanism: Mechanism) -> set[Pair]:
    """Restating a pair at a shared hinge can spread an unknown force, so this follows one through."""
    structure = find_structure(mechanism)
    marked = {pair: _UNKNOWN if pair in structure.indeterminate else Wrench() for pair in structure.pairs}
    return {pair for pair, wrench in as_in_file(mechanism, marked).items() if np.isnan(wrench.moment)}


def _reaction(motion: Motion, pair: Pair, wrench: Wrench, unknown: set[Pair]) -> Reaction:
    count, pose = len(motion.inputs), motion.rates.pose
    # Any other force passes through the point.
    has_couple = pair.slider or (pair.contact and pair.contact.face is not None)
    moment = wrench.about(pose.points[pair.point]) if has_couple else 0.0
    return Reaction(pair, pose, spread(wrench.force, count), spread(moment, count), bool(unknown) and pair in unknown)
