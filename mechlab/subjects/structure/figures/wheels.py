"""Wheels, racks, belts, ropes and slots on the kinematic scheme."""

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence

from mechlab.core.links import FRAME
from mechlab.core.text.symbols import named, plain
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import NORMAL, POINT, THICK, THIN, Figure, Style, arc
from mechlab.documents.figures.labels import Wish
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.kinematics.wheels import meeting_of, on_track
from mechlab.mechanics.model import Mechanism, Rolling, Track, Wheel
from mechlab.subjects.structure.record import Placement

_TOOTH = 2.4  # the pitch of a rack's teeth on paper


def pose_of(mechanism: Mechanism, placements: Mapping[str, Placement]) -> Pose:
    pose = Pose(mechanism, {})
    for link in mechanism.links:
        pose.put(link, placements[link].turn, 0j, placements[link].origin)
    return pose


class WheelsDrawing:
    """`cycle` is the rest of the motion, which tells how long a rack must be."""

    def __init__(self, pose: Pose, cycle: Sequence[Pose]) -> None:
        self.pose, self.mechanism, self.cycle = pose, pose.mechanism, cycle
        self.tracks = {
            each: self._stretch(each, each.mate) for each in pose.mechanism.rolling if isinstance(each.mate, Track)
        }

    def _stretch(self, rolling: Rolling, track: Track) -> tuple[complex, complex]:
        at, radius = complex(meeting_of(self.pose, rolling).position), rolling.wheel.radius
        if rolling.kind == "rope":
            return at, self.pose.world(track.link, track.through)
        runs = [on_track(pose, track, pose.points[rolling.wheel.centre])[1].real for pose in (self.pose, *self.cycle)]
        along, reach = on_track(self.pose, track, at)[0], self.mechanism.size
        low, high = max(min(runs) - runs[0], -reach), min(max(runs) - runs[0], reach)
        return at + (low - 0.8 * radius) * along, at + (high + 0.8 * radius) * along

    def extent(self) -> Iterator[complex]:
        for wheel in self.mechanism.wheels:
            yield from (self.pose.points[wheel.centre] + wheel.radius * 1j**k for k in range(4))
        yield from (end for ends in self.tracks.values() for end in ends)

    def racks_of(self, link: str, mu: float) -> list[tuple[complex, complex]]:
        return [
            (a / mu, b / mu) for each, (a, b) in self.tracks.items() if (each.kind, each.mate.link) == ("line", link)
        ]

    def draw(self, figure: Figure, mu: float) -> Iterator[Wish]:
        for wheel in sorted(self.mechanism.wheels, key=lambda wheel: -wheel.radius):
            self._wheel(figure, wheel, mu)
        for rolling in self.mechanism.rolling:
            meeting = meeting_of(self.pose, rolling)
            if rolling.is_belt:
                for strand in (meeting, meeting_of(self.pose, rolling, -1)):
                    figure.line([complex(strand.position) / mu, complex(strand.on_mate) / mu], Style(rolling.carrier))
                continue
            if rolling in self.tracks:
                start, end = self.tracks[rolling]
                self._track(figure, rolling, start / mu, end / mu, complex(meeting.apart))
            at = complex(meeting.position) / mu
            yield Wish(named(rolling.point), at, None, False, 1.4, POINT + rolling.point)

    def mark_contacts(self, figure: Figure, mu: float) -> None:
        for rolling in (rolling for rolling in self.mechanism.rolling if not rolling.is_belt):
            marks.dot(figure, complex(meeting_of(self.pose, rolling).position) / mu, None)

    def number_of(self, link: str, mu: float) -> Wish | None:
        """On the rim."""
        wheels = [wheel for wheel in self.mechanism.wheels if wheel.link == link]
        if not wheels:
            return None
        wheel, way = max(wheels, key=lambda wheel: wheel.radius), cmath.rect(1, 0.7 * math.pi)
        return Wish(plain(link), (self.pose.points[wheel.centre] + wheel.radius * way) / mu, link, side=way)

    def _wheel(self, figure: Figure, wheel: Wheel, mu: float) -> None:
        """A gear is its pitch circle. Spokes show how it turns."""
        link, centre, radius = wheel.link, self.pose.points[wheel.centre] / mu, wheel.radius / mu
        uses = [each for each in self.mechanism.rolling if wheel in (each.wheel, each.mate)]
        is_a_ring = any(each.kind == "inside" and wheel.radius == max(map(abs, each.arms)) for each in uses)
        is_a_gear, is_hollow = any(each.is_mesh for each in uses), is_a_ring or link == FRAME
        figure.circle(centre, radius, Style(link, NORMAL if is_a_gear else THICK, "none" if is_hollow else "tint"))
        if is_a_gear:
            pitch = math.tau / max(12, round(math.tau * radius / _TOOTH))
            for way in (self.pose.turn[link] * cmath.rect(1, k * pitch) for k in range(round(math.tau / pitch))):
                figure.line([centre + (radius - 0.6) * way, centre + (radius + 0.6) * way], Style(link, THIN / 2))
        for way in (self.pose.turn[link] * cmath.rect(1, (k + 0.5) * math.pi / 2) for k in range(4)):
            if link == FRAME:
                marks.ground(figure, centre + radius * way, way if is_a_ring else -way, min(6, 0.5 * radius))
            elif not is_a_ring:
                figure.line([centre + 0.75 * radius * way, centre + radius * way], Style(link, THIN))

    def _track(self, figure: Figure, rolling: Rolling, start: complex, end: complex, apart: complex) -> None:
        link, length = rolling.mate.link, abs(end - start)
        figure.line([start, end], Style(link, THICK if rolling.kind == "line" and link != FRAME else NORMAL))
        if link == FRAME and length:
            is_rope = rolling.kind == "rope"
            place, outward = (end, (end - start) / length) if is_rope else ((start + end) / 2, -apart)
            marks.ground(figure, place, outward, 8 if is_rope else length)
        for k in range(1, int(length / _TOOTH)) if rolling.is_mesh else ():
            at = start + (end - start) * k * _TOOTH / length
            figure.line([at, at + 1.1 * apart], Style(link, THIN / 2))


def draw_slot(figure: Figure, link: str, start: complex, end: complex, along: complex) -> None:
    heading, width = cmath.phase(along), marks.HINGE_RADIUS + 0.7
    ends = arc(end + 2 * along, width, heading - math.pi / 2, heading + math.pi / 2)
    ends += arc(start - 2 * along, width, heading + math.pi / 2, heading + 3 * math.pi / 2)
    figure.polygon(ends, Style(link, THICK, "paper"))
