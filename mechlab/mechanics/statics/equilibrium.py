"""The reactions in one group, from the known loads on its links. A reaction acts from `first` on `second`."""

from collections.abc import Mapping

import numpy as np

from mechlab.core.plane import Basis, Mask, Value, cross, dot
from mechlab.mechanics.kinematics.equations import solve
from mechlab.mechanics.kinematics.inputs import sense
from mechlab.mechanics.kinematics.newton import group_equations
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.kinematics.wheels import meeting_of, strand_of
from mechlab.mechanics.model import Driver
from mechlab.mechanics.statics.loads import Wrench
from mechlab.mechanics.structure.groups import Group, Pair


def unresisted(pose: Pose, pair: Pair, wrench: Wrench) -> Value:
    """The part of a load that the pair cannot bear: the moment about a hinge, or the force along a guide."""
    if pair.slider:
        return dot(pose.turn[pair.slider.link], wrench.force)
    return wrench.about(pose.points[pair.point])


def dyad_reactions(
    pose: Pose, group: Group, loads: Mapping[str, Wrench], singular: Mask | None = None
) -> dict[Pair, Wrench]:
    """On each link, the inner reaction must cancel what the outer pair cannot bear: two equations, two unknowns."""
    inner = group.inner[0]
    a, b = group.outer_pair(inner.first), group.outer_pair(inner.second)
    on_a, on_b, point = loads[inner.first], loads[inner.second], pose.points[inner.point]
    spare_a, spare_b = unresisted(pose, a, on_a), unresisted(pose, b, on_b)
    u, w = _way(pose, a, point), _way(pose, b, point)
    if inner.slider:  # a force across the guide, and a couple, which counts only on a hinged link
        across = 1j * pose.turn[inner.slider.link]
        turning = np.asarray(complex(not a.slider, not b.slider))
        size, couple = Basis(dot(u, across) + 1j * dot(w, across), turning, singular).resolve(spare_a - 1j * spare_b)
        reaction = Wrench.at(point, size * across, couple)
    else:  # the force with u·R = spare_a and w·R = -spare_b
        area = cross(u, w) if singular is None else np.where(singular, np.nan, cross(u, w))
        reaction = Wrench.at(point, (spare_a * w + spare_b * u) * (-1j / np.asarray(area)))
    return {a: reaction.minus(on_a), inner: reaction, b: Wrench().minus(on_b.plus(reaction))}


def _way(pose: Pose, pair: Pair, point: Value) -> Value:
    """The velocity of a link's point when the link moves in this pair at unit speed."""
    return pose.turn[pair.slider.link] if pair.slider else 1j * (point - pose.points[pair.point])


def group_reactions(
    pose: Pose, group: Group, loads: Mapping[str, Wrench], singular: Mask | None = None
) -> tuple[dict[Pair, Wrench], dict[Driver, Value]]:
    """For any group: three equations for each link. Also the efforts of the drivers within it.

    A passive link has more unknowns than equations, and gets one solution of the many.
    """
    if group.is_plain_dyad:
        return dyad_reactions(pose, group, loads, singular), {}
    reactions, efforts = _by_equations(pose, group, loads, singular)
    # Teeth push their wheels apart, and a belt pulls them together. That does no work, so no other torque changes.
    radial = {pair: part for pair in group.real_pairs if (part := _radial_part(pose, pair, reactions[pair]))}
    if not radial:
        return reactions, efforts
    loads = dict(loads)
    for pair in radial:
        loads[pair.second] = loads[pair.second].plus(radial[pair])
        loads[pair.first] = loads.get(pair.first, Wrench()).minus(radial[pair])
    reactions, efforts = _by_equations(pose, group, loads, singular)
    return reactions | {pair: reactions[pair].plus(part) for pair, part in radial.items()}, efforts


def _radial_part(pose: Pose, pair: Pair, tangential: Wrench) -> Wrench | None:
    """A belt gets the least tension with which neither strand pushes."""
    if not (rolling := pair.rolling) or not (rolling.is_mesh or rolling.is_belt):
        return None
    meeting, sign = meeting_of(pose, rolling), 1 if pair.second == rolling.wheel.link else -1
    if rolling.is_mesh:
        size = abs(tangential.force) * np.tan(rolling.pressure_angle)
        return Wrench.at(meeting.position, sign * size * meeting.apart)
    first, second = (strand_of(pose, rolling, strand) for strand in (1, -1))
    return Wrench.at(meeting.centre, sign * np.maximum(0, -sign * dot(first, tangential.force)) * (first + second))


def _by_equations(
    pose: Pose, group: Group, loads: Mapping[str, Wrench], singular: Mask | None
) -> tuple[dict[Pair, Wrench], dict[Driver, Value]]:
    equations = group_equations(pose.mechanism, group)
    rows, known = equations.rows(pose), np.empty((pose.count, 3 * len(equations.links)))
    for link, at in equations.column.items():
        force, couple = loads[link].force, loads[link].about(pose.world(link, equations.middles[link]))
        known[:, at], known[:, at + 1], known[:, at + 2] = force.real, force.imag, couple / equations.size
    sizes = solve(equations.jacobian(pose, rows, pose.count).swapaxes(1, 2), -known, singular)
    reactions, efforts = dict.fromkeys(group.real_pairs, Wrench()), {}
    for row, size in zip(rows, sizes.T * equations.size, strict=True):
        size = size / equations.scale(row)
        if isinstance(row.source, Driver):
            efforts[row.source] = size
        else:
            size = size if row.link == row.source.second else -size
            part = Wrench(0j, size) if row.direction is None else Wrench.at(row.on_link, size * row.direction)
            reactions[row.source] = reactions[row.source].plus(part)
    return reactions, efforts


def input_reaction(pose: Pose, group: Group, load: Wrench) -> tuple[Value, Wrench, Wrench]:
    """The driver's effort along its coordinate, the same as a load on the input link, and the pair's reaction."""
    pair, driver = group.outer[0], group.drivers[0]
    effort, point = -unresisted(pose, pair, load), pose.points[pair.point]
    if pair.slider:
        drive = Wrench.at(point, effort * pose.turn[pair.slider.link])
    elif driver.force_at:
        drive = crank_force(pose, driver, effort)
    else:
        drive = Wrench(0j, effort)
    return sense(driver, pair.second) * effort, drive, Wrench().minus(load.plus(drive))


def crank_force(pose: Pose, driver: Driver, moment: Value) -> Wrench:
    """The force at the crank pin, square to the crank, that has this moment."""
    assert driver.force_at
    pin = pose.points[driver.force_at]
    return Wrench.at(pin, 1j * moment / (pin - pose.points[str(driver.pair)]).conjugate())
