"""The solution for a point, and what the solution of any motion stores."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from mechlab.core.keys import Vocabulary
from mechlab.core.plane import Reals, Vectors
from mechlab.core.quantities.units import ANGLE, LENGTH, TIME, parse_unit
from mechlab.core.records import without_noise
from mechlab.core.steps import Amount
from mechlab.mechanics import Mechanism, Motion
from mechlab.mechanics.kinematics.motion import solve_motion
from mechlab.mechanics.kinematics.points import moving_point, path_lengths, time_of_path
from mechlab.mechanics.kinematics.positions import position_dimension
from mechlab.subjects.point.laws import derivation
from mechlab.subjects.point.record import PointSolution
from mechlab.subjects.point.steps import point_steps
from mechlab.subjects.point.sweep import sweep

NOISE = 1e-10  # of a unit's scale
_TRAJECTORY_POINTS = 401


def solve_point(mechanism: Mechanism, times: Sequence[float]) -> PointSolution:
    first, *further = (_at(mechanism, time) for time in times)
    whole = over_the_range(mechanism, times)
    rows = whole["sweep"].table.positions
    places = _places(mechanism, np.linspace(rows[0], rows[-1], _TRAJECTORY_POINTS))
    whole["trajectory"] = tuple(places / parse_unit(first.length_unit).factor)
    return PointSolution.model_validate(dict(first) | whole | {"further": tuple(further)})


def over_the_range(mechanism: Mechanism, positions: Sequence[float]) -> dict[str, Any]:
    return {
        "sweep": sweep(mechanism, list(positions)),
        "laws": tuple(derivation(mechanism, law) for law in mechanism.laws),
    }


def _at(mechanism: Mechanism, time: float) -> PointSolution:
    motion, point = solve_motion(mechanism, at=[time]), moving_point(mechanism)
    found = {f"path.{point.name}": path_lengths(mechanism, [time])[0]}
    for letter, vector in zip(("", "v", "a"), motion.points[point.name], strict=True):
        found |= {f"{letter}x.{point.name}": vector[0].real, f"{letter}y.{point.name}": vector[0].imag}
    if point.path is not None:
        found[f"tpath.{point.name}"] = time_of_path(mechanism, point.path)
    span = max(mechanism.end_time, time) - mechanism.start
    whole = _places(mechanism, np.linspace(mechanism.start, mechanism.start + span, 101))
    near = np.linspace(max(mechanism.start, time - span / 8), min(mechanism.start + span, time + span / 8), 101)
    size = float(max(np.ptp(whole.real), np.ptp(whole.imag))) or 1.0
    quantities = as_stored(point_steps(point.name, found).values, size, PointSolution.vocabulary)
    return PointSolution(**stated(mechanism, motion, time), **quantities, neighbourhood=tuple(_places(mechanism, near)))


def _places(mechanism: Mechanism, times: Reals) -> Vectors:
    return next(iter(solve_motion(mechanism, at=times).points.values())).position


def stated(mechanism: Mechanism, motion: Motion, position: float) -> dict[str, Any]:
    """The fields that say where a solution is."""
    dimension = position_dimension(mechanism)
    unit, letter = {ANGLE: ("deg", "φ"), TIME: ("s", "t"), LENGTH: (mechanism.length_unit or "mm", "s")}[dimension]
    return {
        "input": motion.inputs[0],
        "position": position,
        "position_unit": unit,
        "position_name": (letter, "" if dimension == TIME else mechanism.positions.by or mechanism.drivers[0].link),
        "length_unit": mechanism.length_unit or "m",
        "followed": mechanism.followed.point if mechanism.followed else None,
    }


def as_stored(values: Mapping[str, Amount], size: float, vocabulary: Vocabulary) -> dict[str, Any]:
    """The fields that hold the steps' values, without their noise."""
    scales = _scales(values, size, vocabulary)
    clean = {key: without_noise(value, NOISE * scales[vocabulary[key].unit]) for key, value in values.items()}
    return {
        "scalars": {key: value for key, value in clean.items() if not isinstance(value, complex)},
        "vectors": {key: value for key, value in clean.items() if isinstance(value, complex)},
        "scales": scales,
    }


def _scales(values: Mapping[str, Amount], size: float, vocabulary: Vocabulary) -> dict[str, float]:
    """The largest value in each unit; where all may be zero, what the neighbouring units suggest."""
    scales = dict.fromkeys(("", "s", "m/s", "rad/s", "m/s^2", "rad/s^2", "N", "N*m"), 0.0) | {"m": size}
    for key, value in values.items():
        if (unit := vocabulary[key].unit) != "m":
            scales[unit] = max(scales.get(unit, 0), abs(value))
    scales["rad/s"] = max(scales["rad/s"], scales["m/s"] / size)
    scales["rad/s^2"] = max(scales["rad/s^2"], scales["m/s^2"] / size)
    scales["m/s^2"] = max(scales["m/s^2"], scales["m/s"] ** 2 / size)
    scales["N*m"] = max(scales["N*m"], 0.1 * scales["N"] * size)
    return scales
