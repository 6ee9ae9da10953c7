"""Where a wheel meets its mate, and how far it has slid on it."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from mechlab.core.plane import Value
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.model import Rolling, Track, Wheel


class Meeting(NamedTuple):
    """For a belt, this is one of its two strands."""

    centre: Value  # of the wheel
    position: Value  # on the wheel's rim
    on_mate: Value
    tangent: Value
    apart: Value  # the way in which the mate can push the wheel
    distance: Value  # of the centre from the track, or from the other centre


def meeting_of(pose: Pose, rolling: Rolling, strand: Value = 1) -> Meeting:
    centre, mate = centre_of(pose, rolling.wheel), rolling.mate
    if isinstance(mate, Track):
        along, offset = on_track(pose, mate, centre)
        side = rolling.side or np.where(offset.imag < 0, -1, 1)
        rim = centre - side * 1j * along * rolling.wheel.radius
        return Meeting(centre, rim, rim, along, side * 1j * along, side * offset.imag)
    other, (own_arm, other_arm) = centre_of(pose, mate), rolling.arms
    distance, normal = abs(centre - other), np.exp(1j * np.angle(centre - other))
    if rolling.is_belt:
        normal = normal * np.exp(1j * strand * np.arccos(np.clip(np.divide(own_arm + other_arm, distance), -1, 1)))
    apart = -normal if rolling.kind == "inside" else normal
    return Meeting(centre, centre - own_arm * normal, other + other_arm * normal, 1j * normal, apart, distance)


def strand_of(pose: Pose, belt: Rolling, strand: int) -> Value:
    """The way in which it pulls the wheel."""
    meeting = meeting_of(pose, belt, strand)
    return np.exp(1j * np.angle(meeting.on_mate - meeting.position))


def touching_distance(rolling: Rolling) -> float:
    return rolling.wheel.radius if isinstance(rolling.mate, Track) else sum(rolling.arms)


def centre_of(pose: Pose, wheel: Wheel) -> Value:
    return pose.world(wheel.link, pose.mechanism.links[wheel.link].points[wheel.centre])


def on_track(pose: Pose, track: Track, position: Value) -> tuple[Value, Value]:
    """The track's direction, and the position along it and across it."""
    along = pose.turn[track.link] * cmath.rect(1, track.angle)
    return along, (position - pose.world(track.link, track.through)) / along


def slid(pose: Pose, rolling: Rolling) -> Value:
    """Along the meeting's tangent, since the start."""
    wheel, mate, offset = rolling.wheel, rolling.mate, rolling.offset or 0.0
    centre, own, other = centre_of(pose, wheel), pose.angle(wheel.link), pose.angle(mate.link)
    if isinstance(mate, Track):
        return on_track(pose, mate, centre)[1].real + rolling.side * wheel.radius * (own - other) - offset
    own_arm, other_arm = rolling.arms
    rolled, span = own_arm * own + other_arm * other + offset, own_arm + other_arm
    if rolling.carrier:
        return span * pose.angle(rolling.carrier) - rolled
    # No link counts the turns of the line of centres, so it is taken to have made those that leave the least slip.
    return span * ((np.angle(centre - centre_of(pose, mate)) - rolled / span + math.pi) % math.tau - math.pi)
