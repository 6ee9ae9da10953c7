"""The velocities and accelerations at the editor's position, to check against a book."""

import math
from typing import NamedTuple

import numpy as np

from mechlab.core.links import FRAME
from mechlab.core.quantities.systems import CUSTOMARY_LENGTHS
from mechlab.core.quantities.units import parse_unit
from mechlab.core.text.language import gettext as _
from mechlab.core.text.notation import angular_acceleration
from mechlab.core.text.numbers import format_number
from mechlab.documents.terminal import head
from mechlab.mechanics import Mechanism, solve_motion
from mechlab.mechanics.kinematics.drive import describe_input


class Readings(NamedTuple):
    title: str
    tables: list[tuple[list[str], list[list[str]]]]  # each has its heads and its rows


def readings_of(mechanism: Mechanism) -> Readings:
    """At the position that the file asks about, or else at the start."""
    stated = mechanism.positions
    motion = solve_motion(mechanism, at=stated.at[:1] or [mechanism.start], by=stated.by if stated.at else None)
    unit = mechanism.length_unit if mechanism.length_unit in CUSTOMARY_LENGTHS else "m"
    points = [
        [name, *(_shown(abs(part[0]) / parse_unit(unit).factor) for part in (point.velocity, point.acceleration))]
        for name, point in motion.points.items()
        if name not in mechanism.links[FRAME].points
    ]
    links = [[number, _shown(link.omega[0]), _shown(link.epsilon[0])] for number, link in motion.links.items()]
    return Readings(
        _("Velocities and accelerations at %(at)s") % {"at": describe_input(mechanism, motion.inputs[0])},
        [
            ([_("Point"), head("v", f"{unit}/s"), head("a", f"{unit}/s^2")], points),
            ([_("Link"), head("ω", "rad/s"), head(angular_acceleration(), "rad/s^2")], links),
        ],
    )


def _shown(value: float) -> str:
    return format_number(float(np.round(value, 9)) + 0, 4) if math.isfinite(value) else "—"
