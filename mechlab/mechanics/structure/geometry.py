"""What a chain can really do, from its dimensions: counting alone misses parallel cranks and the like."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mechlab.core import limits
from mechlab.core.errors import MechanismError
from mechlab.core.plane import Reals
from mechlab.core.text.messages import msg
from mechlab.mechanics.kinematics.equations import Equations, damped_solve
from mechlab.mechanics.kinematics.guesses import find_assemblies
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.model import Driver, Mechanism
from mechlab.mechanics.structure.groups import Pair
from mechlab.mechanics.structure.pairs import pairs_of

RANK_FLOOR = 1e-7  # a singular value below this is zero; the matrices have entries of about 1
_NUDGE = 0.15
_STRIDE = 0.08


def null_space(matrix: Reals) -> Reals:
    """Orthonormal rows."""
    _, strengths, directions = np.linalg.svd(matrix)
    return directions[int((strengths > RANK_FLOOR).sum()) :]


@dataclass
class Linkage:
    """A chain's equations at one position, with no drivers."""

    chain: Mechanism
    pose: Pose
    given_pairs: list[Pair] | None = None

    @cached_property
    def equations(self) -> Equations:
        return Equations(self.chain, list(self.chain.links)[1:], self.given_pairs or pairs_of(self.chain))

    @cached_property
    def jacobian(self) -> Reals:
        return self.equations.jacobian(self.pose, self.equations.rows(self.pose), 1)[0]

    @cached_property
    def motions(self) -> Reals:
        return null_space(self.jacobian)

    @property
    def mobility(self) -> int:
        return len(self.motions)

    @property
    def redundancy(self) -> int:
        rows, columns = self.jacobian.shape
        return rows - columns + self.mobility

    def stressed(self) -> set[Pair]:
        """The pairs that can bear reactions with no load at all, so that statics cannot tell their share."""
        shares = abs(null_space(self.jacobian.T)).max(axis=0, initial=0)
        sources = (
            row.source for row, share in zip(self.equations.rows(self.pose), shares, strict=True) if share > 1e-6
        )
        return {source for source in sources if isinstance(source, Pair)}

    def holds(self, link: str) -> bool:
        """The other links fix this one."""
        at = self.equations.column[link]
        return not len(null_space(self.jacobian[:, at : at + 3]))

    def moving_links(self) -> set[str]:
        speeds = abs(self.motions).max(axis=0, initial=0)
        return {link for link, at in self.equations.column.items() if speeds[at : at + 3].max() > 1e-6}


def assemble(chain: Mechanism) -> Pose | None:
    """The position nearest to the sketch, with as many of the drivers at their start as the chain allows."""
    if len(chain.links) > limits.SURVEYED_LINKS:
        raise MechanismError(msg("A chain that is not a plain mechanism may have %(limit)s links at most.",
                                 limit=limits.SURVEYED_LINKS))  # fmt: skip
    for drivers in dict.fromkeys([chain.drivers, chain.drivers[:1], ()]):
        sources: list[Pair | Driver] = [*pairs_of(chain), *drivers]
        equations = Equations(chain, list(chain.links)[1:], sources)
        frame = Pose(chain, {driver: driver.start for driver in drivers})
        with np.errstate(all="ignore"):
            poses = [equations.put(frame.copy(), state[None]).at(0) for state in find_assemblies(equations, frame)]
        if poses:
            return min(poses, key=miss_of)
    return None


def miss_of(pose: Pose) -> float:
    return sum(abs(pose.points[name] - z) ** 2 for name, z in pose.mechanism.sketch.items() if name in pose.points)


def in_general_position(chain: Mechanism, pose: Pose) -> Linkage | None:
    """The chain moved a little from `pose`, which may be a special position. None if it cannot move.

    The move is finite, because a chain such as three unequal parallel cranks has a velocity plan yet is locked.
    """
    here = Linkage(chain, pose)
    if not here.mobility:
        return None
    equations, frame = here.equations, Pose(chain, {})
    pushes = np.random.default_rng(0).normal(size=(6, here.mobility)) @ here.motions
    pushes *= _NUDGE * np.array([[1], [0.9], [0.8], [0.7], [0.6], [0.5]]) / abs(pushes).max(axis=1, keepdims=True)
    home = equations.state_of(pose)
    with np.errstate(all="ignore"):
        states, closed, _ = equations.close(frame, home + pushes, 30, damped=True)
    moved = states[closed & (abs(states - home).max(axis=1) > 0.1 * _NUDGE)]
    found = (Linkage(chain, equations.put(frame.copy(), state[None]).at(0)) for state in moved)
    return min(found, key=lambda linkage: (linkage.mobility, -len(linkage.moving_links())), default=None)


def turning_fully(linkage: Linkage, links: list[str]) -> set[str]:
    """Which of `links` can make a whole turn. Each is turned on, the others giving way, until it gains no more."""
    equations, frame = linkage.equations, Pose(linkage.chain, {})
    columns = np.array([equations.column[link] + 2 for link in links], dtype=int)
    states = np.repeat(equations.state_of(linkage.pose), len(columns), axis=0)
    matrix = np.repeat(linkage.jacobian[None], len(columns), axis=0)
    home, found = equations.state_of(linkage.pose)[0], set()
    with np.errstate(all="ignore"):
        for _ in range(2000):
            if not len(columns):
                break
            rows, push = np.arange(len(columns)), np.eye(states.shape[1])[columns]
            push -= damped_solve(matrix, matrix[rows, :, columns], share=1e-10)
            before = states[rows, columns]
            states, closed, matrix = equations.close(
                frame, states + _STRIDE * push / abs(push).max(axis=1, keepdims=True), 12, damped=True
            )
            whole = closed & (states[rows, columns] - home[columns] > 2 * np.pi)
            found |= {equations.links[column // 3] for column in columns[whole]}
            going = closed & ~whole & (states[rows, columns] > before + 1e-6)
            states, matrix, columns = states[going], matrix[going], columns[going]
    return found
