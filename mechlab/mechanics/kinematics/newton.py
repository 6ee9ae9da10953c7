"""Groups with no closed form: classes above II, cams, and groups with a driver inside.

Such a group is followed once from the start in small steps. Any position is then solved from that path, so it does
not depend on the other positions asked for.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from mechlab.core import limits
from mechlab.core.errors import MechanismError
from mechlab.core.plane import Mask, Reals, Value
from mechlab.core.text.messages import msg
from mechlab.mechanics.kinematics.equations import Equations
from mechlab.mechanics.kinematics.guesses import find_assemblies
from mechlab.mechanics.kinematics.stage import Choice, Stage
from mechlab.mechanics.kinematics.state import Pose, Rates
from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.structure.groups import Group

_BATCH = 12  # steps tried at once
_BEND = 2e-3  # how far a step may land from the line through the two before it
_CROSSING = 1e-5  # of the longest step: only one this short may pass a singular position
_SHORTEST = 1e-11
_SAME = 1e-4
_FARTHEST = 1e3  # sizes: past this the links are running off to infinity
_MOST_BATCHES = 400  # for each longest batch that the way has room for


class Path(NamedTuple):
    inputs: Reals
    states: Reals
    determinants: Reals


def group_equations(mechanism: Mechanism, group: Group) -> Equations:
    return Equations(mechanism, group.real_links, [*group.real_pairs, *group.drivers])


class NewtonGroup(Stage):
    def __init__(self, mechanism: Mechanism, group: Group, path: Path | None = None, margin: float = 1.0) -> None:
        if len(group.links) > limits.GROUP_LINKS:
            raise MechanismError(msg("One group may have %(limit)s links at most.", limit=limits.GROUP_LINKS))
        self.group, self.equations = group, group_equations(mechanism, group)
        self.path, self.margin = path, margin  # the margin where the determinant is largest

    def assemblies(self, pose: Pose) -> Iterator[Choice]:
        for state in self._at_home(pose) if self.group.rolling else find_assemblies(self.equations, pose):
            matrix = self.equations.linearised(pose, state[None])[1]
            strengths, determinant = np.linalg.svd(matrix[0], compute_uv=False), np.linalg.det(matrix)
            path, margin = Path(pose.inputs, state[None], determinant), (strengths[-1] / strengths[0]) ** 2
            yield Choice(NewtonGroup(pose.mechanism, self.group, path, margin), 1 if determinant[0] > 0 else -1)

    def _at_home(self, pose: Pose) -> list[Reals]:
        """Rolling is counted from the mechanism's home position, so the group has no other assembly."""
        home = Pose(pose.mechanism, pose.coordinates)
        for link, (origin, angle) in pose.mechanism.home.items():
            home.put(link, np.exp(1j * angle), 0j, origin)
        if not pose.mechanism.home or any(
            abs(pose.turn[link] - home.turn[link]) + abs(pose.origin[link] - home.origin[link]) / self.equations.size
            > _SAME
            for link in self.group.rests_on
        ):
            return []
        return list(self.equations.state_of(home))

    def place(self, pose: Pose, sign: Value) -> Value:
        assert self.path
        inputs, states, determinants = self.path
        guess = np.stack([np.interp(pose.inputs, inputs, column) for column in states.T], axis=1)
        state, _, matrix = self.equations.close(pose, guess, 8 if len(inputs) > 1 else 0)
        self.equations.put(pose, state)
        return self.margin * (np.linalg.det(matrix) / (abs(determinants).max() or 1)) ** 2

    def move(self, rates: Rates, singular: Mask | None) -> None:
        self.equations.move(rates, singular)

    @property
    def ends(self) -> tuple[float, float]:
        assert self.path
        return float(self.path.inputs[0]), float(self.path.inputs[-1])

    @property
    def change_points(self) -> Reals:
        assert self.path
        return self.path.inputs[1:][np.diff(self.path.determinants > 0)]

    def followed(self, pose_at: Callable[[Reals], Pose], low: float, high: float, step: float) -> NewtonGroup:
        """With its path from the start towards `low` and `high`, as far as it can go."""
        path = self._repeating(pose_at, low, high, step)
        if path is None:
            down, up = (self._march(pose_at, end, step) for end in (low, high))
            path = Path(*(np.concatenate([back[:0:-1], on]) for back, on in zip(down, up, strict=True)))
        return NewtonGroup(self.equations.mechanism, self.group, path)

    def _repeating(self, pose_at: Callable[[Reals], Pose], low: float, high: float, step: float) -> Path | None:
        """If one turn of the crank brings every link back, that turn serves for all."""
        start, (driver, *others) = self.ends[0], self.equations.mechanism.drivers
        if others or driver.law or not driver.turns or low > start - math.tau or high < start + math.tau:
            return None
        inputs, states, determinants = self._march(pose_at, start + math.tau, step)
        whole = self.equations.put(pose_at(inputs[[0, -1]]), states[[0, -1]])
        if inputs[-1] < start + math.tau or not whole.returns()[0]:
            return None
        turns = np.arange(math.floor((low - start) / math.tau) - 1, math.ceil((high - start) / math.tau) + 1)
        gain = math.tau * np.round((states[-1] - states[0]) / math.tau)
        return Path(
            (inputs[:-1] + math.tau * turns[:, None]).ravel(),
            (states[:-1] + gain * turns[:, None, None]).reshape(-1, len(gain)),
            np.tile(determinants[:-1], len(turns)),
        )

    def _march(self, pose_at: Callable[[Reals], Pose], end: float, longest: float) -> Path:
        """The determinant may change only slowly, so the steps shrink towards any singular position.

        There the path ends, or goes straight through a change point, or turns the tight bend of a near miss.
        """
        assert self.path
        parts, step, slope = [self.path], longest / 16, np.zeros_like(self.path.states[0])
        start, home = self.path.inputs[0], self.path.states[0]
        for _ in range(_MOST_BATCHES * math.ceil(abs(end - start) / (_BATCH * longest) + 1)):
            here, state, determinant = (column[-1] for column in parts[-1])
            reach = max(1, abs(state - home).reshape(-1, 3)[:, :2].max())
            if here == end or step < _SHORTEST * longest or reach > _FARTHEST:
                break
            count = min(_BATCH, math.ceil(abs(end - here) / step))
            inputs = np.linspace(here, here + np.clip(end - here, -_BATCH * step, _BATCH * step), count + 1)[1:]
            inputs[-1] = end if abs(end - here) <= _BATCH * step else inputs[-1]
            guess = state + slope * (inputs - here)[:, None]
            states, closed, matrix = self.equations.close(pose_at(inputs), guess, 7)
            determinants, stride = np.linalg.det(matrix), inputs[0] - here
            moves = np.diff(states, axis=0, prepend=state[None])
            bend = abs(np.diff(moves, axis=0, prepend=slope[None] * stride)).max(axis=1)
            ratio = determinants / np.append(determinant, determinants[:-1])
            through = (step < _CROSSING * longest) & (bend <= 0.1 * abs(moves).max(axis=1) + 1e-9)
            good = closed & (bend < _BEND * reach) & (((ratio > 0.25) & (ratio < 4)) | through)
            taken = int(np.append(good, False).argmin())
            if taken:
                parts.append(Path(inputs[:taken], states[:taken], determinants[:taken]))
                slope = moves[taken - 1] / stride
            step = min(longest, step * (3 if taken == count else 1 if taken > 3 else 0.25))
        return Path(*map(np.concatenate, zip(*parts, strict=True)))
