"""The motion and the forces as the JSON of `mechlab analyze --json`."""

import math
from typing import Any

import numpy as np

from mechlab.mechanics.kinematics.constraints import touch_of
from mechlab.mechanics.kinematics.motion import Motion, spread
from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.plane import Value
from mechlab.mechanics.statics.forces import Forces, Reaction

Json = dict[str, Any]


def positions_json(mechanism: Mechanism, motion: Motion, forces: Forces) -> list[Json]:
    columns = {
        "input": motion.inputs,
        "points": {name: point._asdict() for name, point in motion.points.items()},
        "links": {
            n: {"angle": own.angle, "omega": own.omega, "epsilon": own.epsilon} for n, own in motion.links.items()
        },
        "inertia_loads": {link: own._asdict() for link, own in forces.inertia.items()},
        "reactions": [_reaction(reaction) for reaction in forces.reactions],
        "balancing": forces.balancing,
        "balancing_by_lever": forces.balancing_by_lever,
    }
    if mechanism.contacts:
        columns["contacts"] = _contacts(motion)
    positions = _rows(columns, len(motion.inputs))
    for index, position in enumerate(positions):
        position["singular"] = [list(group.links) for group, mask in motion.singular.items() if mask[index]]
    return positions


def _contacts(motion: Motion) -> list[Json]:
    pose, found = motion.rates.pose, []
    for contact in pose.mechanism.contacts:
        with np.errstate(all="ignore"):
            touch = touch_of(pose, contact)
            values = {"position": touch.position, "normal": touch.normal, "centre_of_curvature": touch.centre}
        columns = {name: spread(value, len(motion.inputs)) for name, value in values.items()}
        found.append({"cam": contact.cam, "follower": contact.follower, **columns})
    return found


def _reaction(reaction: Reaction) -> Json:
    names = {"source": "from", "target": "to"}
    return {names.get(field, field): value for field, value in reaction._asdict().items()}


def _rows(columns: Value, count: int) -> list[Any]:
    """A tree with arrays at its leaves, as one tree for each position."""
    if isinstance(columns, dict):
        rows = {key: _rows(value, count) for key, value in columns.items()}
        return [{key: row[index] for key, row in rows.items()} for index in range(count)]
    if isinstance(columns, list):
        return [list(row) for row in zip(*(_rows(item, count) for item in columns), strict=True)]
    if columns is None or isinstance(columns, str | bool):
        return [columns] * count
    return [_plain(value) for value in columns.tolist()]


def _plain(value: float | complex) -> float | list[float] | None:
    if not math.isfinite(abs(value)):
        return None
    return [value.real + 0.0, value.imag + 0.0] if isinstance(value, complex) else value + 0.0  # no negative zeros
