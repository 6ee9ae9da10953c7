"""Pressure angles: between the force that drives a link and the way its point of application can go.

As in the course, the other links of the group have no weight, no inertia and no friction.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mechlab.core.links import FRAME
from mechlab.core.plane import Reals, Value, cross, dot
from mechlab.mechanics.kinematics.constraints import touch_of
from mechlab.mechanics.kinematics.motion import Motion, spread
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.statics.equilibrium import group_reactions
from mechlab.mechanics.statics.loads import Wrench
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.mechanics.structure.groups import Group, Pair


class PressureAngle(NamedTuple):
    link: str  # the driven one
    point: str
    angle: Reals  # from 0 to π/2


def pressure_angles(motion: Motion) -> list[PressureAngle]:
    """Of a dyad's link on the earlier base, of a cam's follower, and of the links on the frame in a larger group."""
    found = pressure_angles_in(motion.rates.pose)
    return [each._replace(angle=spread(each.angle, len(motion.inputs))) for each in found]


def pressure_angles_in(pose: Pose) -> list[PressureAngle]:
    found, groups = [], find_structure(pose.mechanism).groups
    order = [FRAME, *(link for group in groups for link in group.links)]
    with np.errstate(all="ignore"):
        for group in groups:
            if group.is_plain_dyad:
                driving, driven = sorted(group.outer, key=lambda pair: -order.index(pair.first))
                pushes = _in_dyad(pose, group.inner[0], driving, driven)
            else:
                pushes = _in_any_group(pose, group)
            for support, point, position, force in pushes:
                way = pose.turn[support.slider.link] if support.slider else 1j * (position - pose.points[support.point])
                angle = np.arctan2(abs(cross(force, way)), abs(dot(force, way)))
                found.append(PressureAngle(support.second, point, angle))
    return found


# The driven link's outer pair, the name and place of the point pushed, and the force's direction.
Push = tuple[Pair, str, Value, Value]


def _in_dyad(pose: Pose, inner: Pair, driving: Pair, driven: Pair) -> Iterator[Push]:
    if not inner.slider:
        at = pose.points[inner.point]
        force = 1j * pose.turn[driving.slider.link] if driving.slider else at - pose.points[driving.point]
        yield driven, inner.point, at, force
    elif not driving.slider:  # a yoke drives its block by a couple, which has no pressure angle
        yield driven, driving.point, pose.points[driving.point], 1j * pose.turn[inner.slider.link]


def _in_any_group(pose: Pose, group: Group) -> Iterator[Push]:
    for support in (pair for pair in group.real_pairs if pair.first not in group.links and pair.is_lower):
        link = support.second
        others = [pair for pair in group.real_pairs if link in (pair.first, pair.second) and pair != support]
        if len(others) != 1 or others[0].slider or others[0].rolling:
            continue
        if contact := others[0].contact:
            touch = touch_of(pose, contact)
            at = touch.position + contact.radius * touch.normal if link == contact.follower else touch.position
            yield support, contact.point, at, touch.normal
        elif support.first == FRAME:
            at = pose.points[support.point]
            load = Wrench.at(at, pose.turn[support.slider.link]) if support.slider else Wrench(0j, 1.0)
            reactions = group_reactions(pose, group, dict.fromkeys(group.links, Wrench()) | {link: load})[0]
            yield support, others[0].point, pose.points[others[0].point], reactions[others[0]].force
