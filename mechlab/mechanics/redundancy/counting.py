"""Redundant constraints as the course counts them: by Malyshev, by Ozol and by mobility matrices.

A mobility matrix has the rows x, y, z and the columns translation, rotation.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from mechlab.mechanics.redundancy.joints import FREEDOMS, Joint
from mechlab.mechanics.redundancy.rank import Space

AXES = "xyz"
Matrix = tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Substitution:
    rotation: str  # the axis of the spare rotation
    translation: str  # the axis of the missing translation that it stands in for
    result: Matrix


@dataclass(frozen=True)
class Counting:
    moving_links: int
    mobility: int  # in the plane
    local: int
    by_class: tuple[int, ...]  # p1 to p5
    loops: int
    freedoms: int
    pairs_matrix: Matrix  # H
    drivers_matrix: Matrix  # W0
    local_matrix: Matrix  # Wm
    difference: Matrix  # Q
    substitutions: tuple[Substitution, ...]

    @property
    def malyshev(self) -> int:
        removed = sum(pair_class * count for pair_class, count in enumerate(self.by_class, 1))
        return self.mobility + self.local + removed - 6 * self.moving_links

    @property
    def ozol(self) -> int:
        return self.mobility + self.local + 6 * self.loops - self.freedoms

    @property
    def remainder(self) -> Matrix:
        return self.substitutions[-1].result if self.substitutions else self.difference

    @property
    def by_matrices(self) -> int:
        return -sum(min(0, entry) for row in self.remainder for entry in row)


def count_constraints(space: Space, joints: Sequence[Joint], driven: Collection[int]) -> Counting:
    """`driven` has the numbers of the pairs with drivers."""
    pairs = _matrix(cell for joint in joints for cell in _cells(joint, joint.freedoms))
    drivers = _matrix(_cells(j, next(iter(FREEDOMS[j.type].values())))[0] for j in joints if j.number in driven)
    local, loops = _matrix(_evident_mobilities(space, joints)), len(joints) - len(space.columns)
    difference = _as_matrix(np.array(pairs) - drivers - np.array(local) - loops)
    return Counting(
        moving_links=len(space.columns),
        mobility=space.mobility,
        local=sum(map(sum, local)),
        by_class=tuple(sum(joint.pair_class == pair_class for joint in joints) for pair_class in range(1, 6)),
        loops=loops,
        freedoms=sum(len(joint.freedoms) for joint in joints),
        pairs_matrix=pairs,
        drivers_matrix=drivers,
        local_matrix=local,
        difference=difference,
        substitutions=tuple(_substitutions(difference)),
    )


def with_axes(joints: Sequence[Joint], driven: Collection[int], loops: int) -> list[Joint]:
    """Count each guide along the nearer of y and z, unless that leaves one axis spare and the other short."""
    result = [replace(j, axis="z" if abs(j.direction.imag) > abs(j.direction.real) + 1e-9 else "y") for j in joints]
    for axis, other in ("yz", "zy"):
        while True:
            free = [joint for joint in result if joint.type != "hinge" and joint.number not in driven]
            crowded = [joint for joint in free if joint.axis == axis]
            if not len(crowded) > loops > len(free) - len(crowded):
                break
            slanted = max(crowded, key=lambda joint: abs(joint.direction.real * joint.direction.imag))
            if abs(slanted.direction.real * slanted.direction.imag) < 1e-9:
                break
            result[result.index(slanted)] = replace(slanted, axis=other)
    return result


def _cells(joint: Joint, freedoms: Iterable[str]) -> list[str]:
    axes = {"x": "x", "u": joint.axis, "n": "z" if joint.axis == "y" else "y"}
    return [kind + axes[axis] for kind, axis in map(tuple, freedoms)]


def _matrix(cells: Iterable[str]) -> Matrix:
    counts = Counter(cells)
    return tuple((counts["t" + axis], counts["r" + axis]) for axis in AXES)


def _as_matrix(array: np.ndarray) -> Matrix:
    return tuple((int(translation), int(rotation)) for translation, rotation in array)


def _evident_mobilities(space: Space, joints: Sequence[Joint]) -> Iterable[str]:
    """Those that a person sees on the scheme: of a link with just two pairs, such as a rod between two spheres."""
    matrix = space.matrix(joints)
    for link in space.columns:
        if sum(link in (joint.first, joint.second) for joint in joints) != 2:
            continue
        motions = space.own_motions(matrix, link)
        for kind, block in (("r", slice(3, 6)), ("t", slice(0, 3))):
            _, strengths, axes = np.linalg.svd(motions[:, block])
            found = axes[: int((strengths > 1e-6).sum())]
            yield from (kind + AXES[axis] for axis in np.argsort(-(found**2).sum(axis=0), kind="stable")[: len(found)])
            motions = np.linalg.svd(motions[:, block])[0].T[len(found) :] @ motions


def _substitutions(difference: Matrix) -> Iterable[Substitution]:
    """As many as can be made, since one careless choice could use up the only rotation that another axis can take."""
    matrix = np.array(difference)
    while most := _most_substitutions(matrix):
        for spare, missing in ((a, b) for a in range(3) for b in range(3) if a != b):
            after = matrix.copy()
            after[spare, 1], after[missing, 0] = after[spare, 1] - 1, after[missing, 0] + 1
            if matrix[spare, 1] > 0 > matrix[missing, 0] and _most_substitutions(after) == most - 1:
                matrix = after
                yield Substitution(AXES[spare], AXES[missing], _as_matrix(after))
                break


def _most_substitutions(matrix: np.ndarray) -> int:
    """König's theorem: the largest matching equals the smallest cover."""
    missing, spare = np.maximum(-matrix[:, 0], 0), np.maximum(matrix[:, 1], 0)
    return int(min(missing.sum(), spare.sum(), (missing.sum() + spare.sum() - missing - spare).min()))
