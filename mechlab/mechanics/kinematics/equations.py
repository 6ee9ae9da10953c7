"""The equations of some links whose neighbours are placed, for many positions at once.

A state has a row for each position, and in it x, y and the angle of each link. Lengths are divided by the mechanism's
size, so that all unknowns and all gaps are of one scale.
"""

from collections.abc import Sequence

import numpy as np

from mechlab.core.plane import Mask, Reals, Value, cross
from mechlab.mechanics.kinematics.constraints import Row, rows_of
from mechlab.mechanics.kinematics.state import Body, PointMotion, Pose, Rates
from mechlab.mechanics.model import Driver, Mechanism
from mechlab.mechanics.structure.groups import Pair

CLOSED = 1e-11  # a gap this small counts as none
_ROUNDING = 1e-14


class Equations:
    def __init__(self, mechanism: Mechanism, links: Sequence[str], sources: Sequence[Pair | Driver]) -> None:
        self.mechanism, self.links, self.sources, self.size = mechanism, tuple(links), tuple(sources), mechanism.size
        self.column = {link: 3 * index for index, link in enumerate(links)}
        # A link's own origin may lie far from the link, which would tie its turning to its travel.
        self.middles = {link: _middle(mechanism, link) for link in links}

    def state_of(self, pose: Pose) -> Reals:
        centres = {link: pose.world(link, middle) / self.size for link, middle in self.middles.items()}
        parts = [part for link, z in centres.items() for part in (z.real, z.imag, pose.angle(link))]
        return np.atleast_2d(np.stack(np.broadcast_arrays(*parts), axis=-1))

    def put(self, pose: Pose, state: Reals) -> Pose:
        for link, at in self.column.items():
            centre = self.size * (state[:, at] + 1j * state[:, at + 1])
            pose.put(link, np.exp(1j * state[:, at + 2]), self.middles[link], centre)
            if self.mechanism.rolling:
                pose.angles[link] = state[:, at + 2]
        return pose

    def rows(self, pose: Pose) -> list[Row]:
        return [row for source in self.sources for row in rows_of(pose, source)]

    def scale(self, row: Row) -> float:
        return 1.0 if row.direction is None else self.size

    def jacobian(self, pose: Pose, rows: Sequence[Row], count: int) -> Reals:
        matrix = np.zeros((count, len(rows), 3 * len(self.links)))
        centres = {link: pose.world(link, middle) for link, middle in self.middles.items()}
        for index, row in enumerate(rows):
            for link, sign, at in ((row.link, 1, row.on_link), (row.guide, -1, row.on_guide)):
                if link not in self.column:
                    continue
                entries = matrix[:, index, self.column[link] :]
                if row.direction is None:
                    entries[:, 2] = sign
                else:
                    force = sign * row.direction
                    entries[:, 0], entries[:, 1] = force.real, force.imag
                    entries[:, 2] = cross(at - centres[link], force) / self.size
        return matrix

    def linearised(self, pose: Pose, state: Reals) -> tuple[Reals, Reals]:
        """The gaps and their Jacobian, with the links at `state` and their neighbours as in `pose`."""
        trial = self.put(pose.copy(), state)
        rows = self.rows(trial)
        return self.columns([row.gap for row in rows], rows, len(state)), self.jacobian(trial, rows, len(state))

    def columns(self, values: Sequence[Value], rows: Sequence[Row], count: int) -> Reals:
        table = np.empty((count, len(rows)))
        for index, (value, row) in enumerate(zip(values, rows, strict=True)):
            table[:, index] = value / self.scale(row)
        return table

    def close(self, pose: Pose, state: Reals, rounds: int, damped: bool = False) -> tuple[Reals, Mask, Reals]:
        """Newton's method: the state reached, whether the gaps are closed there, and the Jacobian.

        Damped (Levenberg-Marquardt), it also starts from far off and takes any number of equations.
        """
        for left in range(rounds, -1, -1):
            gaps, matrix = self.linearised(pose, state)
            error = abs(gaps).max(axis=1, initial=0) / (1 + abs(state).max(axis=1))
            moving = error > _ROUNDING
            if not left or not moving.any():
                break
            step = damped_solve(matrix[moving], gaps[moving]) if damped else solve(matrix[moving], gaps[moving])
            state = state.copy()
            state[moving] -= step / np.maximum(1, abs(step).max(axis=1, keepdims=True))
        return state, error < CLOSED, matrix

    def move(self, rates: Rates, singular: Mask | None = None) -> None:
        """Add the links' velocities and accelerations. Each is what cancels the gaps' rates found without it."""
        pose, count = rates.pose, rates.pose.count
        rows = self.rows(pose)
        matrix, found = self.jacobian(pose, rows, count), np.zeros((2, count, 3 * len(self.links)))
        for order in (0, 1):
            bodies = rates.bodies | self._bodies(pose, *found)
            wanted = [rates.driven[row.source][order] if isinstance(row.source, Driver) else 0.0 for row in rows]
            lacking = [w - r.rates(bodies[r.guide], bodies[r.link])[order] for w, r in zip(wanted, rows, strict=True)]
            found[order] = solve(matrix, self.columns(lacking, rows, count), singular)
        for link, body in self._bodies(pose, *found).items():
            rates.put(link, body)

    def _bodies(self, pose: Pose, speeds: Reals, changes: Reals) -> dict[str, Body]:
        bodies = {}
        for link, at in self.column.items():
            velocity, acceleration = (self.size * (z[:, at] + 1j * z[:, at + 1]) for z in (speeds, changes))
            centre = PointMotion(pose.world(link, self.middles[link]), velocity, acceleration)
            bodies[link] = Body(centre, speeds[:, at + 2], changes[:, at + 2])
        return bodies


def solve(matrices: Reals, vectors: Reals, singular: Mask | None = None) -> Reals:
    """By least squares unless they are square; NaN where `singular` is set."""
    try:
        if matrices.shape[1] != matrices.shape[2]:
            raise np.linalg.LinAlgError
        found: Value = np.linalg.solve(matrices, vectors[..., None])[..., 0]
    except np.linalg.LinAlgError:
        found = (np.linalg.pinv(np.nan_to_num(matrices, posinf=0, neginf=0)) @ vectors[..., None])[..., 0]
    return found if singular is None else np.where(np.reshape(singular, (-1, 1)), np.nan, found)


def damped_solve(matrices: Reals, vectors: Reals, share: float = 0.02) -> Reals:
    across = matrices.swapaxes(1, 2)
    damping = (share * (vectors**2).sum(axis=1) + 1e-13)[:, None, None] * np.eye(matrices.shape[2])
    return solve(across @ matrices + damping, (across @ vectors[..., None])[..., 0])


def _middle(mechanism: Mechanism, link: str) -> complex:
    places = list(mechanism.links[link].points.values()) or [s.through for s in mechanism.sliders if s.along == link]
    return sum(places, 0j) / max(1, len(places))
