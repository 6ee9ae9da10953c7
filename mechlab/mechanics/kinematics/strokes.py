"""The working link's extreme positions, and the numbering of positions from the start of its working stroke."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mechlab.mechanics.kinematics.solver import STEPS_PER_TURN, Solver
from mechlab.mechanics.kinematics.state import Rates
from mechlab.mechanics.model import FRAME
from mechlab.mechanics.plane import Reals, cross, dot
from mechlab.mechanics.structure.groups import Pair


class Stroke(NamedTuple):
    link: str
    direction: int  # of the working stroke: along the link's coordinate or against it
    start: float  # the input where the working stroke starts
    end: float
    length: float  # metres, or radians for a link that swings

    @property
    def time_ratio(self) -> float:
        working = abs(self.end - self.start)
        return working / (math.tau - working)


def cycle_inputs(solver: Solver, count: int) -> Reals:
    """`count` positions equally spaced in time: over a turn of a crank, or else over the input's range."""
    sense, start = _sense(solver), solver.driver.start
    if solver.turns_fully:
        stroke = find_stroke(solver)
        return (stroke.start if stroke else start) + np.arange(count) * (sense * math.tau / count)
    first, last = input_range(solver)
    # The ends themselves are singular.
    return (first + (np.arange(count) + 0.5) * ((last - first) / count))[::sense]


def input_range(solver: Solver) -> tuple[float, float]:
    """Where nothing stops the input, half a turn or one size to that side of the start."""
    reach, start = math.pi if solver.driver.turns else solver.mechanism.size, solver.driver.start
    low, high = solver.travel.low, solver.travel.high
    return low.input if low.stopped_by else start - reach, high.input if high.stopped_by else start + reach


@lru_cache(maxsize=32)
def find_stroke(solver: Solver) -> Stroke | None:
    """The working link is the last one that moves to and fro on the frame, a loaded one first."""
    if not solver.turns_fully or len(solver.mechanism.drivers) > 1:
        return None
    loaded = {load.link for load in solver.mechanism.loads}
    on_frame = [pair for group in solver.structure.groups[1:] for pair in group.real_pairs if _guides(pair)]
    inputs = solver.driver.start + np.linspace(-math.pi, math.pi, STEPS_PER_TURN + 1)
    rates = solver.unit_rates(inputs)
    for pair in reversed(sorted(on_frame, key=lambda pair: pair.second in loaded)):  # noqa: C413 - ties go last first
        coordinate = _coordinate(rates, pair, inputs)[0]
        scale = solver.mechanism.size if pair.slider else 1
        if abs(coordinate[-1] - coordinate[0]) < 1e-7 * scale < np.ptp(coordinate):
            extremes = _refine(solver, pair, inputs[[coordinate.argmin(), coordinate.argmax()]])
            return _stroke(solver, pair, extremes, coordinate)
    return None


def _guides(pair: Pair) -> bool:
    return pair.first == FRAME and not pair.contact


def _sense(solver: Solver) -> int:
    return -1 if solver.driver.speed < 0 else 1


def _coordinate(rates: Rates, pair: Pair, inputs: Reals) -> list[Reals]:
    """The link's displacement or angle on the frame, with its first and second derivatives."""
    link = pair.second
    if pair.slider:
        along = rates.pose.turn[pair.slider.link]
        values = [dot(along, vector) for vector in rates.bodies[link].at(rates.pose.origin[link])]
    else:
        angle = np.unwrap(np.angle(np.broadcast_to(rates.pose.turn[link], inputs.shape)))
        values = [angle, rates.bodies[link].omega, rates.bodies[link].epsilon]
    return [np.broadcast_to(value, inputs.shape) for value in values]


def _refine(solver: Solver, pair: Pair, extremes: Reals) -> Reals:
    """Newton's method on the link's speed, kept within a step of the grid."""
    step = math.tau / STEPS_PER_TURN
    for _ in range(40):
        _, speed, acceleration = _coordinate(solver.unit_rates(extremes), pair, extremes)
        with np.errstate(all="ignore"):
            shift = np.clip(np.nan_to_num(speed / acceleration), -step, step)
        extremes = extremes - shift
        if abs(shift).max() < 1e-13:
            break
    return extremes


def _stroke(solver: Solver, pair: Pair, extremes: Reals, coordinate: Reals) -> Stroke:
    sense, rates = _sense(solver), solver.unit_rates(extremes)
    rising = (sense * (extremes[1] - extremes[0])) % math.tau
    push = _push(rates, pair)
    direction = (-1 if push > 0 else 1) if push else (1 if rising >= math.pi - 1e-9 else -1)
    ends = _coordinate(rates, pair, extremes)[0]
    length = ends[1] - ends[0]
    if not pair.slider:  # two angles alone do not say how many turns lie between them
        length += math.tau * round((np.ptp(coordinate) - length) / math.tau)
    start = float(extremes[0 if direction > 0 else 1])
    working = rising if direction > 0 else math.tau - rising
    return Stroke(pair.second, direction, start, float(start + sense * working), float(length))


def _push(rates: Rates, pair: Pair) -> float:
    """The loads on the link along its coordinate. The working stroke goes against them, or else is the slower one."""
    total, pose = 0.0, rates.pose
    for load in pose.mechanism.loads:
        if load.link == pair.second and pair.slider:
            total += np.mean(dot(pose.turn[pair.slider.link], load.force))
        elif load.link == pair.second:
            arm = pose.points[load.point or pair.point] - pose.points[pair.point]
            total += load.moment + np.mean(cross(arm, load.force))
    return float(np.round(total, 9))
