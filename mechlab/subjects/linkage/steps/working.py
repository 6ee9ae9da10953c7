"""The steps of one position, from the engine's geometry or again from a stored solution's."""

from collections.abc import Collection, Iterable, Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from mechlab.core.keys import Key
from mechlab.core.plane import Value
from mechlab.core.steps import Amount, Steps
from mechlab.core.text.messages import msg
from mechlab.mechanics import Mechanism, MechanismError, Motion
from mechlab.mechanics.kinematics.drive import describe_input, driven_rates, frame_at
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.model import Driver
from mechlab.mechanics.statics.forces import solve_forces
from mechlab.mechanics.statics.reactions import Reaction
from mechlab.mechanics.statics.resistance import resisting
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.mechanics.structure.replacement import replaced_pose
from mechlab.mechanics.structure.unrolling import Flanks, unrolled_pose
from mechlab.subjects.linkage.geometry.position import add_position
from mechlab.subjects.linkage.geometry.travel import add_stroke
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.steps.followed import MEASURED, add_followed
from mechlab.subjects.linkage.steps.forces import Kinetostatics
from mechlab.subjects.linkage.steps.friction import add_friction
from mechlab.subjects.linkage.steps.motion import Plans
from mechlab.subjects.linkage.steps.rolling import for_forces, with_contact_points
from mechlab.subjects.structure.steps import add_mobility


class Working(NamedTuple):
    steps: Steps
    plans: Plans
    forces: Kinetostatics


def work_out(mechanism: Mechanism, motion: Motion, flanks: Flanks | None = None) -> Working:
    """The steps for the first position of `motion`, which gives them the geometry and nothing else."""
    groups = find_structure(mechanism).groups
    if any(driver.force_at for group in groups if not group.is_input for driver in group.drivers):
        problem = msg("In an assignment, only an input link can be driven by a force at its pin.")
        raise mechanism.lines.fault(("drivers",), problem)
    for index in (index for index, load in enumerate(mechanism.loads) if load.by_angle):
        problem = msg("In an assignment, a load can follow the crank only in a problem with “dynamics”.")
        raise mechanism.lines.fault(("loads", index), problem)
    for group, mask in motion.singular.items():
        if mask[0]:
            raise MechanismError(msg("Group %(group)s is in a singular position with the driver at %(at)s.",
                                     group=group.name, at=describe_input(mechanism, motion.inputs[0])))  # fmt: skip
    if flanks is None:
        flanks = flanks_of(solve_forces(mechanism, motion).reactions) if mechanism.rolling else {}
    return _working(motion.rates.pose.at(0), motion.rates.driven, resistances_in(mechanism, motion), flanks)


def flanks_of(reactions: Iterable[Reaction]) -> dict[int, int]:
    return {each.pair.rolling.number: int(np.ravel(each.flank)[0]) for each in reactions if each.pair.rolling}


def resistances_in(mechanism: Mechanism, motion: Motion, swapped: bool = False) -> dict[str, Amount]:
    found: dict[str, Amount] = {}
    for index, load in enumerate(mechanism.loads):
        if load.resistance:
            force, couple = (np.ravel(part)[0] for part in resisting(mechanism, motion.rates, index, swapped))
            found[f"{'Fr' if load.point else 'Mr'}.{index + 1}"] = complex(force) if load.point else float(couple)
    return found


def steps_again(mechanism: Mechanism, solution: LinkageSolution, pose: Pose | None = None) -> Steps:
    """With no search for the assembly, so it is quick for any mechanism. `pose` replaces the solution's own."""
    placed = pose or stored_pose(mechanism, solution)
    return _with_geometry(working_again(mechanism, solution, placed).steps, solution, placed, moved=bool(pose))


def steps_elsewhere(mechanism: Mechanism, solution: LinkageSolution, motion: Motion) -> Steps:
    """For the solution's quantities, at the position of `motion`."""
    return _with_geometry(work_out(mechanism, motion).steps, solution, motion.rates.pose.at(0), moved=True)


def working_again(mechanism: Mechanism, solution: LinkageSolution, pose: Pose | None = None) -> Working:
    driven = driven_rates(mechanism, np.array([solution.input]))
    return _working(pose or stored_pose(mechanism, solution), driven, solution.values, solution.flanks)


def _with_geometry(steps: Steps, solution: LinkageSolution, pose: Pose, moved: bool) -> Steps:
    """If the links have `moved`, the stored distances from the instant centres no longer hold."""
    add_position(steps, pose, solution.values.__contains__)
    add_stroke(steps, solution.scalars)
    steps.section = "centres"
    for key in (key for key in solution.scalars if key.startswith("lP.")):
        point, link = key[3:].split("@")
        speed, omega = (abs(steps.values.get(name, 0)) for name in (f"v.{point}", f"omega.{link}"))
        steps.given(key, speed / omega if moved and omega else solution.scalars[key], MEASURED)
    return steps


def stored_pose(mechanism: Mechanism, solution: LinkageSolution) -> Pose:
    pose = frame_at(mechanism, np.array([solution.input])).at(0)
    for link in list(mechanism.links)[1:]:
        pose.put(link, solution.placements[link].turn, 0j, solution.placements[link].origin)
    return pose


def _working(
    pose: Pose, rates: Mapping[Driver, tuple[Value, Value]], resistances: Mapping[str, Amount], flanks: Flanks
) -> Working:
    """As by hand, the steps are worked on the mechanism with its higher pairs replaced."""
    mechanism, structure, steps = pose.mechanism, find_structure(pose.mechanism), Steps()
    add_mobility(steps, structure.counts)
    steps.can_bypass = partial(_can_bypass, {group.links[0] for group in structure.groups if group.is_input})
    contacts = {link: pair.contact for g in structure.groups for link, pair in g.replacements.items() if pair.contact}
    pose = replaced_pose(mechanism, contacts, pose)
    groups = (*structure.groups, *structure.passive)
    added = {link: pair.rolling for g in groups for link, pair in g.replacements.items() if pair.rolling}
    plans = Plans(
        with_contact_points(pose, structure) if mechanism.rolling else pose,
        steps,
        {driver: (float(np.ravel(v)[0]), float(np.ravel(a)[0])) for driver, (v, a) in rates.items()},
    )
    for group in groups:
        plans.add_group(group)
    for roller in structure.rollers:
        plans.add_roller(roller)
    if mechanism.followed:
        add_followed(plans, mechanism.followed)
    forces = Kinetostatics(unrolled_pose(pose, added, flanks), steps, plans.centres, resistances, structure.rollers)
    for group in reversed(groups):
        forces.add_group(for_forces(group))
    if mechanism.friction:
        add_friction(plans, structure, mechanism.friction)
    return Working(steps, plans, forces)


def _can_bypass(input_links: Collection[str], key: str, used: str) -> bool:
    """A link's image gives its points without its ω or ε, and the lever gives the effort without the reactions."""
    family, _marks, parts = Key.of(used)
    of_a_point = Key.of(key).family in ("v", "a") and "/" not in key
    return family == "R" or (of_a_point and family in ("omega", "epsilon") and parts[0] not in input_links)
