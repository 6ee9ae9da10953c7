"""A link's extreme positions on the frame, and the numbering of positions from the start of the working stroke."""

import math
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from mechlab.core.files.lines import KeyPath
from mechlab.core.links import FRAME
from mechlab.core.plane import Mask, Reals, cross, dot
from mechlab.core.text.messages import msg
from mechlab.mechanics.kinematics.solver import STEPS_PER_TURN, Solver
from mechlab.mechanics.kinematics.state import Rates
from mechlab.mechanics.search import boundaries
from mechlab.mechanics.structure.groups import Pair

_STILL = 1e-12  # a speed for a unit speed of the input, in sizes or radians
_ONE_INSTANT = 2e-3  # a stop this short is no dwell, only rounding about one extreme position


class Stroke(NamedTuple):
    link: str
    direction: int  # of the working stroke: along the link's coordinate or against it
    start: float  # the input where the working stroke starts
    end: float
    length: float  # metres, or radians for a link that swings
    time_ratio: float | None  # K; None unless the input turns fully
    origin: float  # the link's coordinate at the start
    pair: Pair


def cycle_inputs(solver: Solver, count: int) -> Reals:
    """`count` positions equally spaced in time: over a turn of a crank, or else over the input's range."""
    sense, start = solver.sense, solver.driver.start
    if solver.turns_fully:
        stroke = find_stroke(solver)
        return (stroke.start if stroke else start) + np.arange(count) * (sense * math.tau / count)
    first, last = input_range(solver)
    # The ends themselves are singular.
    return (first + (np.arange(count) + 0.5) * ((last - first) / count))[::sense]


def input_range(solver: Solver) -> tuple[float, float]:
    """Where nothing stops the input, half a turn or one size to that side of the start."""
    if solver.mechanism.laws:
        return solver.travel.low.input, solver.travel.high.input
    reach, start = math.pi if solver.driver.turns else solver.mechanism.size, solver.driver.start
    low, high = solver.travel.low, solver.travel.high
    first, last = low.input if low.stopped_by else start - reach, high.input if high.stopped_by else start + reach
    # Where the guides of a dyad of kind 4 turn parallel, its hinge runs off to infinity.
    short = [(last - first) / 6 if end.stopped_by and end.stopped_by.kind == 4 else 0 for end in (low, high)]
    return min(first + short[0], start), max(last - short[1], start)


@lru_cache(maxsize=32)
def find_stroke(solver: Solver) -> Stroke | None:
    """Unless the file names it, the working link is the last that moves to and fro on the frame, a loaded one first."""
    mechanism = solver.mechanism
    if mechanism.working:
        return required_stroke(solver, ("working",), *mechanism.working)
    for index, load in enumerate(mechanism.loads):
        if load.resistance:
            return required_stroke(solver, ("loads", index), load.link, load.resistance.direction)
    loaded = {load.link for load in mechanism.loads}
    links = [pair.second for pair in _on_frame(solver)][1:]
    found = (_stroke(solver, link, None) for link in sorted(links, key=loaded.__contains__)[::-1])
    return next(filter(None, found), None)


def required_stroke(solver: Solver, path: KeyPath, link: str, direction: int | None) -> Stroke:
    stroke = _stroke(solver, link, direction)
    if stroke is None:
        raise solver.mechanism.lines.fault(path, msg(
            "Link %(link)s has no stroke. For that it must move to and fro on the frame, the same way in every cycle "
            "of one driver. A change point can make a motion repeat only every second turn.", link=link,
        ))  # fmt: skip
    return stroke


def coordinate(rates: Rates, pair: Pair) -> list[Reals]:
    """The link's displacement or angle on the frame, with its first and second derivatives."""
    link, pose = pair.second, rates.pose
    if pair.slider:
        values = [dot(pose.turn[pair.slider.link], vector) for vector in rates.bodies[link].at(pose.origin[link])]
    else:
        values = [np.angle(pose.turn[link]), rates.bodies[link].omega, rates.bodies[link].epsilon]
    return [np.broadcast_to(value, pose.inputs.shape) for value in values]


def _on_frame(solver: Solver) -> list[Pair]:
    groups = (*solver.structure.groups, *solver.structure.passive)
    return [pair for group in groups for pair in group.real_pairs if pair.first == FRAME and pair.is_lower]


@lru_cache(maxsize=128)
def _stroke(solver: Solver, link: str, direction: int | None) -> Stroke | None:
    pair, travel = next((pair for pair in _on_frame(solver) if pair.second == link), None), solver.travel
    bounded = solver.turns_fully or (travel.low.stopped_by and travel.high.stopped_by)
    if pair is None or not bounded or len(solver.mechanism.drivers) > 1 or solver.mechanism.laws:
        return None
    track = _Track(solver, pair)
    if not track.goes_to_and_fro():
        return None
    push = _push(solver.unit_rates(track.grid[len(track.grid) // 2, None]), pair)
    if direction is None and push:
        direction = -1 if push > 0 else 1
    if direction is None:  # the slower one
        return max(track.stroke(1), track.stroke(-1), key=lambda stroke: round(stroke.time_ratio or 0, 7))
    return track.stroke(direction)


class _Track:
    """A link's coordinate over one cycle, in the order of time."""

    def __init__(self, solver: Solver, pair: Pair) -> None:
        self.solver, self.pair, self.sense = solver, pair, solver.sense
        self.scale = solver.mechanism.size if pair.slider else 1.0
        low, high = input_range(solver)
        # Shifted, so that no step of a full turn ends just on an extreme position.
        shift = 1e-2 / math.e if solver.turns_fully else 0
        self.grid = np.linspace(low + shift, high + shift, STEPS_PER_TURN + 1)[:: self.sense]
        places, self.speeds = coordinate(solver.unit_rates(self.grid), pair)[:2]
        known = np.isfinite(places)
        self.inputs, self.places = self.grid[known], places[known] if pair.slider else np.unwrap(places[known])

    def goes_to_and_fro(self) -> bool:
        returns = not self.solver.turns_fully or abs(self.places[-1] - self.places[0]) < 1e-7 * self.scale
        return bool(returns and 1e-7 * self.scale < np.ptp(self.places) < (np.inf if self.pair.slider else math.tau))

    def stroke(self, direction: int) -> Stroke:
        (starts, ends), (back_starts, back_ends) = self._runs[direction], self._runs[-direction]
        start = self._extreme(starts, back_ends, -direction)
        end = self._extreme(ends, back_starts, direction)
        origin, far = self._places_at(np.array([start, end]))
        ratio = None
        if self.solver.turns_fully:
            working = (self.sense * (end - start)) % math.tau
            end, ratio = start + self.sense * working, working / (math.tau - working)
        return Stroke(
            self.pair.second, direction, start, end, float(abs(far - origin)), ratio, float(origin), self.pair
        )

    @cached_property
    def _runs(self) -> dict[int, tuple[Reals, Reals]]:
        """For each direction, the inputs at which the link starts to move in it, and those at which it stops."""
        still, senses = _STILL * self.scale * math.tau / self.solver.turn, self.sense * np.array([1, -1])
        state = senses[:, None] * self.speeds > still
        rows, changes = np.nonzero(state[:, :-1] != state[:, 1:])
        rising = state[rows, changes + 1]

        def moves(inputs: Reals) -> Mask:
            speeds = coordinate(self.solver.unit_rates(inputs), self.pair)[1].reshape(len(rows), -1)
            return (senses[rows, None] * speeds > still).ravel()

        inside, outside = self.grid[changes + rising], self.grid[changes + ~rising]
        found = boundaries(moves, inside, outside) if len(changes) else inside
        return {way: (found[rising & (rows == k)], found[~rising & (rows == k)]) for k, way in enumerate((1, -1))}

    def _extreme(self, edges: Reals, other_edges: Reals, side: int) -> float:
        edges = edges if self.solver.turns_fully else np.append(edges, self.grid[[0, -1]])
        reach = np.nan_to_num(side * self._places_at(edges), nan=-np.inf)
        best = edges[reach.argmax()]
        if not self.solver.turns_fully and reach[-2:].max() >= reach.max() - 1e-9 * self.scale:
            return float(edges[-2:][reach[-2:].argmax()])
        near = other_edges[abs(other_edges - best) < _ONE_INSTANT * self.solver.turn / math.tau]
        return float((best + near[0]) / 2 if len(near) else best)

    def _places_at(self, inputs: Reals) -> Reals:
        places = coordinate(self.solver.unit_rates(inputs), self.pair)[0]
        if self.pair.slider:
            return places
        rough = np.interp(inputs, self.inputs[:: self.sense], self.places[:: self.sense])
        return places + math.tau * np.round((rough - places) / math.tau)


def _push(rates: Rates, pair: Pair) -> float:
    """The steady loads on the link along its coordinate. The working stroke goes against them."""
    total, pose = 0.0, rates.pose
    for load in pose.mechanism.loads:
        if load.link == pair.second and pair.slider:
            total += np.mean(dot(pose.turn[pair.slider.link], load.force))
        elif load.link == pair.second:
            arm = pose.points[load.point or pair.point] - pose.points[pair.point]
            total += load.moment + np.mean(cross(arm, load.force))
    return float(np.round(np.nan_to_num(total), 9))
