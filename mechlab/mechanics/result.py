"""An analysis as the JSON of `mechlab analyze --json`."""

import math
from typing import Any

from mechlab.mechanics.kinematics.motion import Motion
from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.plane import Value
from mechlab.mechanics.statics.forces import Forces, Reaction
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.mechanics.structure.groups import Structure

Json = dict[str, Any]


def result_json(mechanism: Mechanism, motion: Motion, forces: Forces) -> Json:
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
    positions = _rows(columns, len(motion.inputs))
    for index, position in enumerate(positions):
        position["singular"] = [list(group.links) for group, mask in motion.singular.items() if mask[index]]
    return {"structure": structure_json(find_structure(mechanism)), "positions": positions}


def structure_json(structure: Structure) -> Json:
    return {
        "moving_links": structure.moving_links,
        "lower_pairs": structure.lower_pairs,
        "higher_pairs": structure.higher_pairs,
        "mobility": structure.mobility,
        "class": structure.assur_class,
        "formula": structure.formula,
        "redundant_constraints": structure.redundant_constraints,
        "groups": [
            {"links": list(group.links), "class": group.assur_class, "order": group.order, "kind": group.kind}
            for group in structure.groups
            if not group.is_input
        ],
    }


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
    if columns is None or isinstance(columns, str):
        return [columns] * count
    return [_plain(value) for value in columns.tolist()]


def _plain(value: float | complex) -> float | list[float] | None:
    if not math.isfinite(abs(value)):
        return None
    return [value.real + 0.0, value.imag + 0.0] if isinstance(value, complex) else value + 0.0  # no negative zeros
