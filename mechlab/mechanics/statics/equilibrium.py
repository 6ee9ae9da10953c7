"""The reactions in one group, from the known loads on its links. A reaction acts from `first` on `second`."""

from collections.abc import Mapping

import numpy as np

from mechlab.mechanics.kinematics.equations import solve
from mechlab.mechanics.kinematics.inputs import sense
from mechlab.mechanics.kinematics.newton import group_equations
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.model import Driver
from mechlab.mechanics.plane import Basis, Mask, Value, dot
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
    point = pose.points[inner.point]
    if inner.slider:
        x, y = Wrench.at(point, 1j * pose.turn[inner.slider.link]), Wrench(0j, 1.0)
    else:
        x, y = Wrench.at(point, 1 + 0j), Wrench.at(point, 1j)

    def both(on_a: Wrench, on_b: Wrench) -> Value:
        """The two equations as the parts of one complex number."""
        return unresisted(pose, a, on_a) + 1j * unresisted(pose, b, on_b)

    on_a, on_b = loads[inner.first], loads[inner.second]
    size_x, size_y = Basis(both(x, x), both(y, y), singular).resolve(both(on_a, Wrench().minus(on_b)))
    reaction = Wrench(size_x * x.force + size_y * y.force, size_x * x.moment + size_y * y.moment)
    return {a: reaction.minus(on_a), inner: reaction, b: Wrench().minus(on_b.plus(reaction))}


def group_reactions(
    pose: Pose, group: Group, loads: Mapping[str, Wrench], singular: Mask | None = None
) -> tuple[dict[Pair, Wrench], dict[Driver, Value]]:
    """For any group: three equations for each link. Also the efforts of the drivers within it.

    A passive link has more unknowns than equations, and gets one solution of the many.
    """
    if group.is_dyad and not group.higher:
        return dyad_reactions(pose, group, loads, singular), {}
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
