"""The whole solution of one position."""

import math
from typing import NamedTuple

import numpy as np

from mechlab.mechanics import Mechanism, MechanismError, Motion, solve_forces, solve_motion
from mechlab.mechanics.kinematics.drive import describe_input
from mechlab.mechanics.kinematics.motion import spread
from mechlab.mechanics.kinematics.solver import solver_for
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.kinematics.strokes import cycle_inputs
from mechlab.mechanics.model import FRAME
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.mechanics.structure.groups import Group, chebyshev
from mechlab.solution.keys import unit_of
from mechlab.solution.kinetostatics import Kinetostatics
from mechlab.solution.plans import Plans
from mechlab.solution.record import Cycle, GroupRecord, PairRecord, Placement, Solution
from mechlab.solution.steps import Number, Steps
from mechlab.text.messages import msg

_FRAMES = 72
_NOISE = 1e-10  # of a unit's scale


class Working(NamedTuple):
    steps: Steps
    plans: Plans
    forces: Kinetostatics


def work_out(mechanism: Mechanism, motion: Motion) -> Working:
    """The steps for the first position of `motion`, which gives them the geometry and nothing else."""
    structure, steps = find_structure(mechanism), Steps()
    if len(mechanism.drivers) > 1 or mechanism.drivers[0].against != FRAME:
        raise mechanism.lines.fault(
            ("drivers",), msg("An assignment needs one driver, which moves a link on the frame.")
        )
    for group, mask in motion.singular.items():
        if mask[0]:
            raise MechanismError(msg("Group %(group)s is in a singular position with the driver at %(at)s.",
                                     group=group.name, at=describe_input(mechanism, motion.inputs[0])))  # fmt: skip
    steps.given("n", structure.moving_links)
    steps.given("p5", structure.lower_pairs)
    steps.given("p4", structure.higher_pairs)
    steps.add("W", ["n", "p5", "p4"], chebyshev)
    pose = _first(motion.rates.pose)
    plans = Plans(pose, steps)
    for group in structure.groups:
        plans.add_group(group)
    forces = Kinetostatics(pose, steps, plans.centres)
    for group in reversed(structure.groups):
        forces.add_group(group)
    return Working(steps, plans, forces)


def solve(mechanism: Mechanism, at: float) -> Solution:
    motion, structure = solve_motion(mechanism, at=[at]), find_structure(mechanism)
    steps, plans, forces = work_out(mechanism, motion)
    scales = _scales(steps.values, mechanism.size)
    values = {key: _without_noise(value, _NOISE * scales[unit_of(key)]) for key, value in steps.values.items()}
    return Solution(
        input=at,
        placements={
            link: Placement(origin=plans.pose.origin[link], turn=turn) for link, turn in plans.pose.turn.items()
        },
        cycle=_cycle(mechanism, at),
        groups=tuple(map(_group_record, structure.groups)),
        pairs=tuple(PairRecord(type=p.type, source=p.first, target=p.second, point=p.point) for p in structure.pairs),
        centres=plans.centres,
        images={link: tuple(points) for link, points in plans.images.items() if link != FRAME},
        scalars={key: value for key, value in values.items() if not isinstance(value, complex)},
        vectors={key: value for key, value in values.items() if isinstance(value, complex)},
        scales=scales,
        equations=tuple(plans.equations),
        polygons=tuple(forces.polygons),
        balancing_by_lever=_without_noise(
            solve_forces(mechanism, motion).balancing_by_lever[0], _NOISE * scales["N*m"]
        ).real,
    )


def solve_at_start(mechanism: Mechanism) -> Solution:
    return solve(mechanism, solver_for(mechanism).driver.start)


def _first(pose: Pose) -> Pose:
    single = pose.copy()
    for values in (single.turn, single.origin, single.points):
        values.update({name: complex(np.ravel(value)[0]) for name, value in values.items()})
    return single


def _scales(values: dict[str, Number], size: float) -> dict[str, float]:
    """The largest value in each unit; where all may be zero, what the neighbouring units suggest."""
    scales = dict.fromkeys(("", "m/s", "rad/s", "m/s^2", "rad/s^2", "N", "N*m"), 0.0) | {"m": size}
    for key, value in values.items():
        if unit_of(key) != "m":
            scales[unit_of(key)] = max(scales[unit_of(key)], abs(value))
    scales["rad/s"] = max(scales["rad/s"], scales["m/s"] / size)
    scales["rad/s^2"] = max(scales["rad/s^2"], scales["m/s^2"] / size)
    scales["m/s^2"] = max(scales["m/s^2"], scales["m/s"] ** 2 / size)
    scales["N*m"] = max(scales["N*m"], 0.1 * scales["N"] * size)
    return scales


def _without_noise(value: Number, noise: float) -> Number:
    if isinstance(value, complex):
        return complex(_without_noise(value.real, noise), _without_noise(value.imag, noise))
    return float(value) if abs(value) > noise else 0.0


def _group_record(group: Group) -> GroupRecord:
    return GroupRecord(
        links=group.links,
        named_links=group.named_links,
        rests_on=tuple(sorted(group.rests_on)),
        assur_class=group.assur_class,
        order=group.order,
        kind=group.kind,
    )


def _cycle(mechanism: Mechanism, at: float) -> Cycle:
    solver = solver_for(mechanism)
    if solver.turns_fully:
        inputs = at + np.arange(_FRAMES) * math.copysign(math.tau / _FRAMES, solver.driver.speed)
    else:
        inputs = np.unique(np.append(cycle_inputs(solver, _FRAMES), at))
    pose = solver.rates(inputs)[0].pose
    places = {}
    for link in list(mechanism.links)[1:]:
        origin, turn = spread(pose.origin[link], len(inputs)), spread(pose.turn[link], len(inputs))
        places[link] = np.stack([origin.real, origin.imag, np.angle(turn)], axis=1)
    placed = np.isfinite(np.hstack(list(places.values()))).all(axis=1)
    links = {link: rows[placed].round(6).tolist() for link, rows in places.items()}
    return Cycle(inputs=inputs[placed].tolist(), links=links, closed=solver.turns_fully)
