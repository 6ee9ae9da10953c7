"""Any pair or driver as scalar equations, for chains that have no closed form."""

import cmath
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mechlab.core.plane import Value, dot
from mechlab.mechanics.kinematics.state import Body, Pose
from mechlab.mechanics.kinematics.wheels import meeting_of, on_track, slid, touching_distance
from mechlab.mechanics.model import Contact, Driver, Rolling, Slider, Track
from mechlab.mechanics.profiles import Touch
from mechlab.mechanics.structure.groups import Pair


class Row(NamedTuple):
    """`gap` must be zero. It grows as `link` moves along `direction` relative to `guide`, or else turns on it.

    The reaction of `guide` on `link` is a force along that direction, or else a couple.
    """

    source: Pair | Driver
    guide: str
    link: str
    gap: Value
    direction: Value | None = None
    on_guide: Value = 0j
    on_link: Value = 0j
    curvature: Value = 0.0  # of the path that the link's point has on the guide

    def rates(self, guide: Body, link: Body) -> tuple[Value, Value]:
        """The gap's first and second derivatives."""
        if self.direction is None:
            return link.omega - guide.omega, link.epsilon - guide.epsilon
        point, carrier = link.at(self.on_link), guide.at(self.on_link)
        sliding = point.velocity - carrier.velocity
        relative = point.acceleration - carrier.acceleration - 2j * guide.omega * sliding
        return dot(self.direction, sliding), dot(self.direction, relative) + self.curvature * abs(sliding) ** 2


def rows_of(pose: Pose, source: Pair | Driver) -> Iterator[Row]:
    if isinstance(source, Driver):
        yield _driver_row(pose, source)
    elif source.contact:
        yield _contact_row(pose, source, source.contact)
    elif source.rolling:
        yield from _rolling_rows(pose, source, source.rolling)
    elif slider := source.slider:
        at, offset, along = _on_guide(pose, slider)
        yield Row(source, slider.along, slider.link, offset.imag, 1j * along, at, at)
        yield Row(source, slider.along, slider.link, np.angle(pose.turn[slider.link] / along))
    else:
        a, b = (_point(pose, link, source.point) for link in (source.first, source.second))
        yield Row(source, source.first, source.second, (b - a).real, 1 + 0j, a, b)
        yield Row(source, source.first, source.second, (b - a).imag, 1j, a, b)


def touch_of(pose: Pose, contact: Contact) -> Touch:
    """In the world's axes."""
    if contact.slot is not None:
        across = 1j * pose.turn[contact.follower] * cmath.rect(1, contact.face or 0)
        return Touch(_point(pose, contact.cam, contact.point), across, np.inf)
    origin, turn = pose.origin[contact.cam], pose.turn[contact.cam]
    tip = (_point(pose, contact.follower, contact.point) - origin) / turn
    if contact.face is None:
        touch = contact.profile.nearest(tip, contact.radius)
    else:
        normal = 1j * cmath.rect(1, contact.face) * pose.turn[contact.follower] / turn
        touch = contact.profile.facing(np.where(dot(normal, tip - contact.profile.middle) < 0, -normal, normal))
    return Touch(origin + turn * touch.position, turn * touch.normal, touch.curvature)


def _point(pose: Pose, link: str, name: str) -> Value:
    return pose.world(link, pose.mechanism.links[link].points[name])


def _on_guide(pose: Pose, slider: Slider) -> tuple[Value, Value, Value]:
    """The sliding point, the same along the guide and across it, and the guide's direction."""
    at, along = _point(pose, slider.link, slider.point), pose.turn[slider.along] * cmath.rect(1, slider.angle)
    return at, (at - pose.world(slider.along, slider.through)) / along, along


def _driver_row(pose: Pose, driver: Driver) -> Row:
    coordinate = pose.coordinates[driver]
    if isinstance(driver.pair, Slider):
        at, offset, along = _on_guide(pose, driver.pair)
        return Row(driver, driver.pair.along, driver.pair.link, offset.real - coordinate, along, at, at)
    lag = pose.turn[driver.link] / pose.turn[driver.against] * np.exp(-1j * coordinate)
    return Row(driver, driver.against, driver.link, np.angle(lag))


def _contact_row(pose: Pose, pair: Pair, contact: Contact) -> Row:
    if contact.slot is not None:
        pin = _point(pose, contact.cam, contact.point)
        along, offset = on_track(pose, Track(contact.follower, contact.slot, contact.face or 0), pin)
        return Row(pair, contact.follower, contact.cam, offset.imag, 1j * along, pin, pin)
    touch, tip = touch_of(pose, contact), _point(pose, contact.follower, contact.point)
    gap = dot(touch.normal, tip - touch.position) - contact.radius
    if contact.face is None:  # the tip's centre runs on a curve parallel to the profile
        curvature = touch.curvature / (1 + touch.curvature * contact.radius)
        return Row(pair, contact.cam, contact.follower, gap, touch.normal, tip, tip, curvature)
    # The cam's centre of curvature runs parallel to the face.
    return Row(pair, contact.follower, contact.cam, gap, -touch.normal, touch.centre, touch.centre)


def _rolling_rows(pose: Pose, pair: Pair, rolling: Rolling) -> Iterator[Row]:
    (wheel, mate), meeting = rolling.links, meeting_of(pose, rolling)
    if rolling.offset is not None:
        # Seen from the other pulley, a belt's point moves on an involute.
        bend = 1 / dot(meeting.tangent, meeting.position - meeting.on_mate) if rolling.is_belt else 0.0
        yield Row(pair, mate, wheel, slid(pose, rolling), meeting.tangent, meeting.position, meeting.position, bend)
    if rolling.holds:
        needed, is_straight = touching_distance(rolling), isinstance(rolling.mate, Track)
        away, bend = (meeting.apart, 0.0) if is_straight else (-1j * meeting.tangent, 1 / needed)
        yield Row(pair, mate, wheel, meeting.distance - needed, away, meeting.centre, meeting.centre, bend)
