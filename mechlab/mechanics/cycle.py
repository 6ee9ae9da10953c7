"""One whole cycle: its arrays, and the largest value of each reaction and of the driver's effort."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mechlab.core import limits
from mechlab.core.errors import MechanismError
from mechlab.core.plane import Reals
from mechlab.core.text.messages import msg
from mechlab.mechanics.kinematics.motion import Motion, solve_motion
from mechlab.mechanics.kinematics.singularities import Singularity, singularities
from mechlab.mechanics.kinematics.solver import STEPS_PER_TURN, Solver, solver_for
from mechlab.mechanics.kinematics.strokes import Stroke, find_stroke, input_range
from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.statics.forces import Forces, solve_forces

_ZOOMS, _ZOOM_POINTS = 10, 9
_ROUGHEST = 48  # intervals that are split in each round of a mean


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
    mean_balancing: float  # NaN where the peak is
    mean_power: float
    singular: tuple[tuple[float, Singularity], ...]  # each with its input


def solve_cycle(mechanism: Mechanism, positions: int = 360) -> Cycle:
    """Over the file's own range, or else until the motion repeats, or else over the input's whole range.

    The arrays have `positions` entries. The peaks and the means do not depend on that number.
    """
    solver, motion, turns = solver_for(mechanism), solve_motion(mechanism, positions), 1
    if mechanism.positions.rows or mechanism.laws:
        low, high = sorted(solve_motion(mechanism, 2).inputs)
    elif solver.turns_fully:
        turns, first = period_of(solver), motion.inputs[0]
        low, high = sorted([first, first + solver.sense * turns * math.tau])
        motion = solve_motion(mechanism, at=first + (motion.inputs - first) * turns) if turns > 1 else motion
    else:
        low, high = input_range(solver)
    travel = solver.travel_to(low, high)
    passed = [q for branch in travel.branches for q in branch.singular_inputs if low <= q <= high]
    special = solve_motion(mechanism, at=np.unique([low, high, *passed]))
    singular = [
        (q, singularity)
        for index, q in enumerate(special.inputs.tolist())
        for singularity in singularities(special, index)
    ]
    grid = np.linspace(low, high, turns * STEPS_PER_TURN + 1)
    *reactions, balancing, power = _peaks(mechanism, np.union1d(grid, special.inputs))
    means = (math.nan, math.nan) if math.isnan(balancing.value) else _means(mechanism, grid)
    forces = solve_forces(mechanism, motion)
    return Cycle(motion, forces, find_stroke(solver), tuple(reactions), balancing, power, *means, tuple(singular))


def period_of(solver: Solver) -> int:
    """In turns of the first driver. A change point or a load can make it two, and a second driver any number."""
    of_loads = math.lcm(*(load.by_angle.turns for load in solver.mechanism.loads if load.by_angle))
    for most in (2, limits.CYCLE_TURNS):
        pose = solver.unit_rates(solver.driver.start + solver.sense * math.tau * np.arange(most + 1)).pose
        if repeats := [turns for turns, is_back in enumerate(pose.returns(), 1) if is_back and not turns % of_loads]:
            return repeats[0]
    raise MechanismError(msg("The motion does not repeat within %(limit)s turns, so it has no cycle. Give a range as "
                             "“positions”, with “from” and “to”.", limit=limits.CYCLE_TURNS))  # fmt: skip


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


def _means(mechanism: Mechanism, grid: Reals) -> tuple[float, float]:
    """By Simpson's rule. The roughest intervals are split again and again, since a resistance can jump."""
    low, high, total = grid[:-1], grid[1:], np.zeros(2)
    for rounds_left in range(6, -1, -1):
        ends = _values(mechanism, np.concatenate([low, (low + high) / 2, high]))[-2:].reshape(2, 3, -1)
        pieces = (high - low) * (ends[:, 0] + 4 * ends[:, 1] + ends[:, 2]) / 6
        roughness = (high - low) * abs(ends[0, 0] - 2 * ends[0, 1] + ends[0, 2])
        rough = np.argsort(-roughness)[: _ROUGHEST * bool(rounds_left)]
        total += pieces.sum(axis=1) - pieces[:, rough].sum(axis=1)
        edges = np.linspace(low[rough], high[rough], 9)
        low, high = edges[:-1].ravel(), edges[1:].ravel()
    balancing, power = total / (grid[-1] - grid[0])
    return float(balancing), float(power)
