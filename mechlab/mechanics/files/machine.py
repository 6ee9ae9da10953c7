"""A file's loads that follow the crank, its flywheel and its friction."""

import cmath
import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from mechlab.core import limits
from mechlab.core.files.lines import KeyPath
from mechlab.core.files.values import Values
from mechlab.core.links import FRAME
from mechlab.core.quantities import units
from mechlab.core.text.messages import msg
from mechlab.mechanics.files.schema import DynamicsEntry, ForceByAngle, FrictionEntry, MomentByAngle, PairFrictionEntry
from mechlab.mechanics.model import ByAngle, Driver, Dynamics, Friction, Link, PairFriction, Slider

_DENSITY = units.MASS.times(units.LENGTH, -3)


def check_one_crank(values: Values, path: KeyPath, drivers: Sequence[Driver]) -> None:
    if len(drivers) != 1 or not (drivers[0].turns and drivers[0].against == FRAME and drivers[0].speed):
        raise values.lines.fault(path, msg("This needs one driver: a crank on the frame, with a speed and no law."))


def read_by_angle(values: Values, path: KeyPath, entry: MomentByAngle) -> ByAngle:
    direction, gives, fault = None, units.MOMENT, values.lines.fault
    if isinstance(entry, ForceByAngle):
        direction, gives = cmath.rect(1, values.number((*path, "angle"), entry.angle, units.ANGLE)), units.FORCE
    path, rows = (*path, "by_angle"), entry.by_angle
    if isinstance(rows, str):
        formula = values.formula(path, rows, "phi", units.ANGLE, gives)
        with np.errstate(all="ignore"):
            if not np.isfinite(formula(np.linspace(0, math.tau, 1441))[0]).all():
                raise fault(path, msg("The formula must have a value at every phi from 0° to 360°."))
        return ByAngle(direction, formula=formula, text=rows)
    angles = [values.number((*path, index), angle, units.ANGLE) for index, (angle, _size) in enumerate(rows)]
    for index, (before, after) in enumerate(pairwise(angles), 1):
        if after < before:
            raise fault((*path, index), msg("List the angles in order, from the start."))
    turns = angles[-1] / math.tau if angles else 0
    if not 1 <= round(turns) <= limits.CYCLE_TURNS or angles[0] or abs(turns - round(turns)) > 1e-6:
        raise fault(path, msg(
            "The rows must close a cycle: start at 0, and end at 360 deg, 720 deg or another whole number of turns, "
            "up to %(limit)s.", limit=limits.CYCLE_TURNS,
        ))  # fmt: skip
    sizes = (values.number((*path, index), size, gives) for index, (_angle, size) in enumerate(rows))
    return ByAngle(direction, tuple(angles), tuple(sizes))


def read_dynamics(values: Values, entry: DynamicsEntry) -> Dynamics:
    def positive(key: str, dimension: units.Dimension) -> float:
        if not (value := values.size(("dynamics", key), getattr(entry, key), dimension)):
            raise values.lines.fault(("dynamics", key), msg("This must be greater than zero."))
        return value

    fluctuation = values.number(("dynamics", "fluctuation"), entry.fluctuation, units.NUMBER)
    if not 0 < fluctuation < 1:
        problem = msg("The coefficient of fluctuation δ must be between 0 and 1, as 1/25 or 0.04.")
        raise values.lines.fault(("dynamics", "fluctuation"), problem)
    return Dynamics(
        fluctuation,
        shaft_inertia=values.size(("dynamics", "shaft_inertia"), entry.shaft_inertia, units.INERTIA),
        ratio=positive("ratio", units.NUMBER),
        rim_diameter=None if entry.rim_diameter is None else positive("rim_diameter", units.LENGTH),
        disc_width=positive("disc_width", units.NUMBER),
        density=positive("density", _DENSITY),
        method=entry.method,
        positions=int(entry.positions),
    )


def read_friction(
    values: Values, entry: FrictionEntry, links: Mapping[str, Link], sliders: Sequence[Slider]
) -> Friction:
    usual, by_links = _coefficients(values, ("friction",), entry, PairFriction()), {}
    for index, pair in enumerate(entry.pairs):
        path, ends = ("friction", "pairs", index), frozenset(pair.links)
        first, second = (set(links[link].points) if link in links else set() for link in pair.links)
        if len(ends) < 2 or not (first & second or any(ends == {each.link, each.along} for each in sliders)):
            raise values.lines.fault((*path, "links"), msg("These links have no hinge and no sliding pair."))
        by_links[ends] = _coefficients(values, path, pair, usual)
    return Friction(usual, by_links)


def _coefficients(values: Values, path: KeyPath, entry: PairFrictionEntry, usual: PairFriction) -> PairFriction:
    kinds = {"sliding": units.NUMBER, "turning": units.NUMBER, "pin_radius": units.LENGTH, "length": units.LENGTH}
    given = {key: values.size((*path, key), text, kind) for key, kind in kinds.items() if (text := getattr(entry, key))}
    if given.get("turning") and not given.get("pin_radius", usual.pin_radius):
        raise values.lines.fault((*path, "turning"), msg("Friction in a hinge needs a “pin_radius”."))
    return usual._replace(**given)
