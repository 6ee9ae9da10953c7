"""One whole cycle: its arrays, and the largest value of each reaction and of the driver's effort."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mechlab.mechanics.kinematics.motion import Motion, solve_motion
from mechlab.mechanics.kinematics.solver import STEPS_PER_TURN, solver_for
from mechlab.mechanics.kinematics.strokes import Stroke, cycle_inputs, find_stroke, input_range, sense_of
from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.plane import Reals
from mechlab.mechanics.statics.forces import Forces, solve_forces

_ZOOMS, _ZOOM_POINTS = 10, 9


class Peak(NamedTuple):
    """Both are NaN if the value is not determined somewhere in the cycle: near a singular position it has no bound."""

    value: float
    input: float


@dataclass(frozen=True)
class Cycle:
    motion: Motion
    forces: Forces
    stroke: Stroke | None
    largest_reactions: tuple[Peak, ...]  # magnitudes, in the order of `forces.reactions`
    largest_balancing: Peak  # the value of largest size, with its sign
    largest_power: Peak
    mean_balancing: float
    mean_power: float


def solve_cycle(mechanism: Mechanism, positions: int = 360) -> Cycle:
    """The arrays have `positions` entries. The peaks and the means do not depend on that number."""
    motion, solver = solve_motion(mechanism, positions), solver_for(mechanism)
    low, high = input_range(solver)
    if solver.turns_fully:
        low, high = sorted(motion.inputs[0] + np.array([0, sense_of(solver) * solver.turn]))
    singular = [q for branch in solver.travel.branches for q in branch.singular_inputs if low <= q <= high]
    grid = np.unique([*np.linspace(low, high, STEPS_PER_TURN + 1), *singular])
    *reactions, balancing, power = _peaks(mechanism, grid)
    # Midpoints, since a resistance jumps at the very positions that the cycle starts from.
    fine = cycle_inputs(solver, 4 * STEPS_PER_TURN)
    means = _values(mechanism, fine + ((fine[1] - fine[0]) / 2 if solver.turns_fully else 0))[-2:].mean(axis=1)
    forces = solve_forces(mechanism, motion)
    return Cycle(motion, forces, find_stroke(solver), tuple(reactions), balancing, power, *means.tolist())


def _values(mechanism: Mechanism, inputs: Reals) -> Reals:
    forces = solve_forces(mechanism, solve_motion(mechanism, at=inputs))
    return np.array([*(abs(reaction.force) for reaction in forces.reactions), forces.balancing, forces.power])


def _peaks(mechanism: Mechanism, grid: Reals) -> list[Peak]:
    values = _values(mechanism, grid)
    known, rows = np.isfinite(values).all(axis=1), np.arange(len(values))
    inputs = np.broadcast_to(grid, values.shape)
    for zoom in range(_ZOOMS + 1):
        best = np.nan_to_num(abs(values)).argmax(axis=1)
        if zoom < _ZOOMS:
            ends = (inputs[rows, (best + step).clip(0, inputs.shape[1] - 1)] for step in (-1, 1))
            inputs = np.linspace(next(ends), next(ends), _ZOOM_POINTS, axis=1)
            values = _values(mechanism, inputs.ravel()).reshape(len(rows), len(rows), -1)[rows, rows]
    peaks = np.where(known, [values[rows, best], inputs[rows, best]], np.nan)
    return [Peak(*peak) for peak in peaks.T.tolist()]
