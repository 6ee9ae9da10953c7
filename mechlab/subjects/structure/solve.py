"""A chain's structure, and the places of its links."""

from typing import Any

from mechlab.core.errors import MechanismError
from mechlab.mechanics import Mechanism
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.structure.groups import Pair
from mechlab.mechanics.structure.pairs import pairs_of
from mechlab.mechanics.structure.replacement import added_links, replaced_pose
from mechlab.mechanics.structure.unrolling import added_for_rolling, lower_chain, unrolled_pose
from mechlab.mechanics.survey import survey
from mechlab.subjects.structure.findings import structure_record
from mechlab.subjects.structure.record import ChainSolution, PairRecord, Placement


def solve_structure(mechanism: Mechanism) -> ChainSolution:
    """The structural analysis alone, of any chain that can be assembled."""
    found = survey(mechanism)
    if found.pose is None:
        assert found.refusal
        raise MechanismError(found.refusal)
    pose, reading = Pose(mechanism, {}), found.readings[0]
    for link in found.pose.turn:
        pose.put(link, found.pose.turn[link], 0j, found.pose.origin[link])
    for link in reading.reduction.rollers:
        hinge = next(name for name in mechanism.links[link].points if name in mechanism.hinges)
        pose.put(link, 1 + 0j, mechanism.links[link].points[hinge], pose.points[hinge])
    chain = reading.reduction.chain
    pose = unrolled_pose(replaced_pose(mechanism, added_links(chain), pose), added_for_rolling(chain), {})
    pairs = [pair for group in reading.groups for pair in (*group.outer, *group.inner)]
    pairs = pairs or pairs_of(lower_chain(chain))
    return ChainSolution(
        structure=structure_record(mechanism, found),
        placements=placements_of(pose),
        pairs=tuple(pair_record(pair, pose) for pair in pairs),
    )


def placements_of(pose: Pose) -> dict[str, Placement]:
    return {link: Placement(origin=pose.origin[link], turn=turn) for link, turn in pose.turn.items()}


def pair_record(pair: Pair, pose: Pose, **flags: Any) -> PairRecord:
    return PairRecord(
        type="hinge" if pair.rolling else pair.type,
        source=pair.first,
        target=pair.second,
        point=pair.point,
        position=pose.points[pair.point],
        block=pair.slider.link if pair.slider else None,
        **flags,
    )
