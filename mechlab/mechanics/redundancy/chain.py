"""From a mechanism's pairs to its joints in space, and on to the counts and the rank."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from mechlab.mechanics.kinematics.constraints import touch_of
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.model import Contact, Mechanism
from mechlab.mechanics.redundancy.counting import Counting, count_constraints, with_axes
from mechlab.mechanics.redundancy.joints import FREEDOMS, Joint, without_links
from mechlab.mechanics.redundancy.rank import RankCheck, Space
from mechlab.mechanics.structure.analysis import ranks, split_of
from mechlab.mechanics.structure.groups import Pair
from mechlab.mechanics.structure.pairs import numbered_pairs, pair_classes
from mechlab.mechanics.structure.passive import Reduction, without_rollers


@dataclass(frozen=True)
class Redundancy:
    joints: list[Joint]  # those left once the passive parts are dropped, in order of attachment
    driven: frozenset[int]
    space: Space
    counting: Counting
    check: RankCheck


def numbered_joints(
    mechanism: Mechanism, reduction: Reduction, rank: Mapping[str, int], drawn: Pose | None, general: Pose | None
) -> list[Joint]:
    """Every pair of the file. Its axis is as the scheme shows it, and its place is that of a general position."""
    pairs = numbered_pairs(mechanism, rank)
    classes = pair_classes(mechanism, pairs, {kind: list(classes) for kind, classes in FREEDOMS.items()})
    joints = [Joint(n, p.first, p.second, p.type, p.point, classes[p]) for n, p in enumerate(pairs, 1)]
    if drawn is None or general is None or mechanism.rolling:
        return joints
    contacts = {contact.number: contact for contact in without_rollers(mechanism).chain.contacts}
    seen = [replace(j, direction=_place(drawn, p, contacts)[1]) for j, p in zip(joints, pairs, strict=True)]
    kept = _kept(mechanism, reduction, seen)
    loops = len(kept) - len(reduction.chain.links) + 1
    axes = {j.number: j.axis for some in (seen, kept) for j in with_axes(some, _driven(mechanism, some), loops)}
    places = [_place(general, pair, contacts) for pair in pairs]
    return [
        replace(j, position=at, direction=u, axis=axes[j.number]) for j, (at, u) in zip(joints, places, strict=True)
    ]


def redundancy_of(mechanism: Mechanism, reduction: Reduction, joints: Sequence[Joint], mobility: int) -> Redundancy:
    rank = ranks(split_of(reduction.chain), reduction)
    kept = sorted(_kept(mechanism, reduction, joints), key=lambda joint: max(rank[joint.first], rank[joint.second]))
    space, driven = Space(list(reduction.chain.links)[1:], kept, mobility), _driven(mechanism, kept)
    driven = frozenset(sorted(driven)[:mobility])  # a driver too many takes no freedom
    return Redundancy(kept, driven, space, count_constraints(space, kept, driven), space.check(kept))


def _place(pose: Pose, pair: Pair, contacts: Mapping[int, Contact]) -> tuple[complex, complex]:
    if pair.contact:
        with np.errstate(all="ignore"):
            touch = touch_of(pose, contacts[pair.contact.number])
        return complex(touch.position), complex(1j * touch.normal)
    return pose.points[pair.point], pose.turn[pair.slider.link] if pair.slider else 1 + 0j


def _kept(mechanism: Mechanism, reduction: Reduction, joints: Sequence[Joint]) -> list[Joint]:
    """A roller's contact goes to the link that carries the roller."""
    chain = reduction.chain
    pairs = numbered_pairs(mechanism, None)
    left = {contact.number: contact for contact in chain.contacts}
    kept = []
    for joint, pair in zip(joints, pairs, strict=True):
        if pair.contact and (contact := left.get(pair.contact.number)):
            kept.append(replace(joint, first=contact.cam, second=contact.follower))
        elif not pair.contact and pair.slider not in reduction.joints:
            kept.append(joint)
    return without_links(kept, reduction.passive_links)


def _driven(mechanism: Mechanism, joints: Sequence[Joint]) -> frozenset[int]:
    driven = set()
    for driver in mechanism.drivers:
        kind, point = ("hinge", driver.pair) if isinstance(driver.pair, str) else ("slider", driver.pair.point)
        there = [joint for joint in joints if (joint.type, joint.point) == (kind, point) and joint.number not in driven]
        # At a shared hinge the two links may each be paired with a third one.
        there.sort(key=lambda j: (driver.link not in (j.first, j.second), driver.against not in (j.first, j.second)))
        driven |= {joint.number for joint in there[:1]}
    return frozenset(driven)
