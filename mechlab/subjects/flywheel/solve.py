"""A machine's table over its positions, and all that is found from it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from mechlab.core.plane import Value, dot
from mechlab.core.records import without_noise
from mechlab.mechanics import Mechanism
from mechlab.mechanics.dynamics import machine_of, reduced_at, steady_rates
from mechlab.mechanics.kinematics.state import Rates
from mechlab.mechanics.model import Load, Positions
from mechlab.mechanics.statics.loads import file_loads, inertia_loads
from mechlab.subjects.flywheel.keys import VOCABULARY
from mechlab.subjects.flywheel.record import FlywheelSolution, Row, Term
from mechlab.subjects.flywheel.steps import steps_of
from mechlab.subjects.linkage.solve import solve
from mechlab.subjects.structure.findings import NO_STRUCTURE

_NOISE = 1e-9


@lru_cache(maxsize=32)
def as_linkage(mechanism: Mechanism) -> Mechanism:
    """For schemes alone: a load that follows the crank is an arrow of size 1."""

    def as_arrow(load: Load) -> Load:
        if not load.by_angle:
            return load
        return Load(load.link, load.point, load.by_angle.direction or 0j, float(load.by_angle.direction is None))

    loads = tuple(map(as_arrow, mechanism.loads))
    return replace(mechanism, loads=loads, dynamics=None, positions=Positions(), followed=None)


def solve_flywheel(mechanism: Mechanism) -> FlywheelSolution:
    machine = machine_of(mechanism)
    turns = round(machine.turned[-1] / math.tau)
    inputs = machine.inputs(np.arange(turns * machine.given.positions) * math.tau / machine.given.positions)
    columns, slopes = list(_terms(mechanism, steady_rates(mechanism, inputs))), reduced_at(mechanism, inputs)[-1]
    rows = tuple(
        Row(terms=tuple(_at(index, len(inputs), *column) for column in columns), slope=without_noise(slope, _NOISE))
        for index, slope in enumerate(slopes)
    )
    values, scales = steps_of(mechanism, rows, turns).values, dict[str, float]()
    for key, value in values.items():
        scale = "flywheel" if key in ("Jf", "Jfs") else VOCABULARY[key].unit
        scales[scale] = max(scales.get(scale, 0), abs(value))
    scales["kg*m^2"] = max(scales.get("kg*m^2", 0), scales.pop("flywheel") / 10)
    return FlywheelSolution(
        scalars={key: without_noise(value, _NOISE * scales[VOCABULARY[key].unit]) for key, value in values.items()},
        scales=scales,
        chain=solve(as_linkage(mechanism), mechanism.start, like=NO_STRUCTURE, asked=()),
        rows=rows,
        turns=turns,
        exact=machine.totals,
    )


def _at(index: int, count: int, kind: str, of: str, size: Value, speed: Value) -> Term:
    size, speed = (without_noise(np.broadcast_to(value, count)[index], _NOISE) for value in (size, speed))
    return Term.model_validate({"kind": kind, "of": of, "size": size, "speed": speed})


def _terms(mechanism: Mechanism, rates: Rates) -> Iterator[tuple[str, str, Value, Value]]:
    for number, load in enumerate(file_loads(mechanism, rates), 1):
        if np.any(load.force):
            yield "force", str(number), abs(load.force), dot(np.exp(1j * np.angle(load.force)), load.velocity)
        if np.any(load.couple):
            yield "couple", str(number), load.couple, rates.bodies[load.link].omega
    for link, loads in inertia_loads(mechanism, rates).items():
        mass, inertia, omega = mechanism.links[link].mass, mechanism.links[link].inertia, rates.bodies[link].omega
        if mass and mechanism.gravity and np.max(abs(np.imag(loads.velocity))) > _NOISE:
            yield "weight", link, mass * mechanism.gravity, -np.imag(loads.velocity)
        if mass and np.max(abs(loads.velocity)) > _NOISE:
            yield "mass", link, mass, abs(loads.velocity)
        if inertia and np.max(np.abs(omega)) > _NOISE:
            yield "inertia", link, inertia, abs(omega)
