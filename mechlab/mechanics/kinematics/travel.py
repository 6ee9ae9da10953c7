"""How far the input can go from `start`, and which assembly each group is in on the way.

This is worked out once, on a fine grid refined near every dip of a margin, so no result depends on the positions
asked for. Where a margin crosses zero the mechanism stops. Where it only touches zero (a change point), the square
root of the closure must change sign for the motion to stay smooth.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from mechlab.core.plane import Reals, Value
from mechlab.mechanics.kinematics.drive import frame_at
from mechlab.mechanics.kinematics.newton import NewtonGroup
from mechlab.mechanics.kinematics.stage import TOUCHING, Choice, Stage
from mechlab.mechanics.kinematics.state import Pose, nearest_angle
from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.search import boundaries, summits
from mechlab.mechanics.structure.groups import Group


class End(NamedTuple):
    input: float
    stopped_by: Group | None = None  # None where the search ended, not the motion


@dataclass(frozen=True)
class Branch:
    stage: Stage
    start: float
    sign: int
    change_points: Reals = field(default_factory=lambda: np.empty(0))
    windings: Mapping[str, tuple[Reals, Reals]] = field(default_factory=dict)  # some inputs, and a link's angles there

    @property
    def singular_inputs(self) -> Reals:
        return self.stage.change_points if isinstance(self.stage, NewtonGroup) else self.change_points

    def place(self, pose: Pose) -> Value:
        margin = self.stage.place(pose, self._sign_at(pose.inputs))
        for link, table in self.windings.items():
            pose.angles[link] = nearest_angle(pose.turn[link], np.interp(pose.inputs, *table))
        return margin

    def _sign_at(self, inputs: Value) -> Value:
        if not len(self.change_points):
            return self.sign
        passed = np.searchsorted(self.change_points, inputs) - np.searchsorted(self.change_points, self.start)
        return np.where(passed % 2, -self.sign, self.sign)


class Travel(NamedTuple):
    low: End
    high: End
    branches: tuple[Branch, ...]


def trace(mechanism: Mechanism, choices: Sequence[Choice], first: float, last: float, step: float) -> Travel:
    """Follow the motion from the start towards `first` and `last`."""
    start = mechanism.start
    low, high = End(first), End(last)
    branches: list[Branch] = []

    def pose_at(inputs: Reals) -> Pose:
        pose = frame_at(mechanism, inputs)
        for branch in branches:
            branch.place(pose)
        return pose

    def margins(stage: Stage, sign: int, inputs: Reals, pose: Pose | None = None) -> Reals:
        margin = np.broadcast_to(stage.place(pose or pose_at(inputs), sign), inputs.shape)
        return np.where(np.isnan(margin), np.inf, margin)  # NaN: exactly on an earlier group's singular position

    grid = _grid(low.input, start, high.input, step)
    pose = pose_at(grid)
    for stage, sign in choices:
        if isinstance(stage, NewtonGroup):
            stage, touches = stage.followed(pose_at, low.input, high.input, 4 * step), grid[:0]
            stops = [q for q in stage.ends if low.input + 1e-7 * step < q < high.input - 1e-7 * step]
        else:
            margin = partial(margins, stage, sign)
            stops, touches = _zeros(margin, grid, margin(grid, pose.copy()), start, stage.meets_other_assembly)
        low = max([low, *(End(q, stage.group) for q in stops if q <= start)], key=lambda end: end.input)
        high = min([high, *(End(q, stage.group) for q in stops if q >= start)], key=lambda end: end.input)
        branches.append(Branch(stage, start, sign, touches))
        if mechanism.rolling and not stage.group.rolling:
            windings = _windings(stage.group, pose_at(_grid(low.input, start, high.input, step)))
            branches[-1] = replace(branches[-1], windings=windings)
        if len(branches) == len(choices):
            break
        if stops:
            grid = _grid(low.input, start, high.input, step)
            pose = pose_at(grid)
        else:
            branches[-1].place(pose)
    return Travel(low, high, tuple(branches))


def _windings(group: Group, pose: Pose) -> dict[str, tuple[Reals, Reals]]:
    """The angles of the group's links with their whole turns, counted on from the start."""
    mechanism, tables = pose.mechanism, {}
    for link in group.real_links:
        angles = np.broadcast_to(np.angle(pose.turn[link]), pose.inputs.shape)
        inputs, angles = pose.inputs[np.isfinite(angles)], np.unwrap(angles[np.isfinite(angles)])
        ahead = np.interp(mechanism.start, inputs, angles) - mechanism.home.get(link, (0j, 0.0))[1]
        tables[link] = inputs, angles - np.round(ahead / (2 * np.pi)) * 2 * np.pi
    return tables


def _grid(low: float, start: float, high: float, step: float) -> Reals:
    below, above = (max(64, round(span / step)) + 1 for span in (start - low, high - start))
    return np.concatenate([np.linspace(low, start, below)[:-1], np.linspace(start, high, above)])


def _zeros(
    margin: Callable[[Reals], Reals], grid: Reals, values: Reals, start: float, passable: bool
) -> tuple[list[float], Reals]:
    """Where the motion stops, at most once on each side of the start, and the change points."""
    dips, depths = _dips(margin, grid, values)
    floor = -TOUCHING if passable else TOUCHING
    blocked = np.concatenate([grid[values < floor], dips[depths < floor]])
    stops = []
    for side in (-1, 1):
        ahead = side * blocked[side * blocked > side * start]
        if len(ahead):
            last_free = (side * grid)[side * grid < ahead.min()].max()
            ends = (np.array([side * q]) for q in (last_free, ahead.min()))
            stops.append(float(boundaries(lambda inputs: margin(inputs) >= max(floor, 0), *ends)[0]))
    touches = dips[abs(depths) <= TOUCHING] if passable else dips[:0]
    if len(touches):
        # Doubling the distance multiplies a touching margin by 4 if its root changes sign, by 16 if it does not.
        h = (grid[-1] - grid[0]) / len(grid)
        near, far = (margin(touches + k * h) + margin(touches - k * h) for k in (1, 2))
        touches = touches[far < 8 * near]
    return stops, touches


def _dips(margin: Callable[[Reals], Reals], grid: Reals, values: Reals) -> tuple[Reals, Reals]:
    """The places and depths of the minima that might reach zero between the points of the grid."""
    left, middle, right = values[:-2], values[1:-1], values[2:]
    lowest = (middle < left) & (middle <= right) & (middle >= -TOUCHING)
    found = np.flatnonzero(lowest & (middle < 4 * (np.maximum(left, right) - middle)))
    if not len(found):
        return grid[:0], grid[:0]
    places, heights = summits(lambda inputs: -margin(inputs), grid[found], grid[found + 2])
    return places, -heights
