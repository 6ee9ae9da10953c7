"""The motion and the forces as the JSON of `mechlab analyze --json`."""

import math
from typing import Any

import numpy as np

from mechlab.core.plane import Value
from mechlab.mechanics.cycle import Cycle, Peak
from mechlab.mechanics.dynamics import machine_of, reduced_at
from mechlab.mechanics.kinematics.centres import instant_centres
from mechlab.mechanics.kinematics.constraints import touch_of
from mechlab.mechanics.kinematics.motion import Motion, spread
from mechlab.mechanics.kinematics.parts import Turning, split_motion, vector_equations
from mechlab.mechanics.kinematics.points import natural_parts, path_lengths, time_of_path
from mechlab.mechanics.kinematics.singularities import Singularity, singularities
from mechlab.mechanics.kinematics.solver import solver_for
from mechlab.mechanics.kinematics.strokes import find_stroke
from mechlab.mechanics.kinematics.wheels import meeting_of
from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.statics.forces import Forces, solve_forces
from mechlab.mechanics.statics.friction import solve_friction
from mechlab.mechanics.statics.pressure import pressure_angles
from mechlab.mechanics.statics.reactions import Reaction
from mechlab.mechanics.structure.summary import short_json

Json = dict[str, Any]
_OF_REACTION = ("point", "force", "moment", "axis", "normal", "tangential", "application", "arm", "pure_couple")


def analysis_json(mechanism: Mechanism, motion: Motion) -> Json:
    if mechanism.point:
        length = mechanism.point.path
        reached = None if length is None else {"length": length, "time": time_of_path(mechanism, length)}
        return {"positions": point_json(motion), "path_reached": reached}
    positions = positions_json(motion, solve_forces(mechanism, motion))
    return {
        "structure": short_json(mechanism),
        **travel_json(mechanism),
        **_of_the_machine(mechanism),
        "positions": positions,
    }


def _of_the_machine(mechanism: Mechanism) -> Json:
    if not mechanism.dynamics:
        return {"values": {}} if mechanism.friction else {}
    return {"values": {key: _plain(value) for key, value in machine_of(mechanism).totals.items()}}


def _in_the_machine(motion: Motion, forces: Forces) -> Json:
    """At each position: its true motion, and its friction."""
    mechanism, values, found = motion.rates.pose.mechanism, dict[str, Any](), dict[str, Any]()
    if mechanism.dynamics:
        reduced, true = reduced_at(mechanism, motion.inputs), machine_of(mechanism).true_motion(motion.inputs)
        values |= {"Mred": reduced.moment, "Jred": reduced.inertia, "dJred": reduced.inertia_slope}
        values |= {"omega_true": true.omega, "epsilon_true": true.epsilon}
    if mechanism.friction:
        friction = solve_friction(mechanism, motion, forces)
        values |= {"Pf": friction.power + 0.0, "Mbf": friction.balancing, "eta": friction.efficiency}
        found["self_locking"] = friction.locks
        found["friction"] = [
            {**_ends(loss.reaction), "point": loss.reaction.point, "size": loss.size, "power": loss.power}
            for loss in friction.losses
        ]
    return {"values": values, **found} if values else {}


def travel_json(mechanism: Mechanism) -> Json:
    solver = solver_for(mechanism)
    stroke, ends = find_stroke(solver), {"low": solver.travel.low, "high": solver.travel.high}
    limits = {name: end.input if end.stopped_by else None for name, end in ends.items()}
    fields = ("link", "direction", "start", "end", "length", "time_ratio")
    return {
        "range": {"turns_fully": solver.turns_fully, **limits},
        "stroke": stroke and {field: getattr(stroke, field) for field in fields},
    }


def positions_json(motion: Motion, forces: Forces) -> list[Json]:
    positions = _rows(_columns(motion, forces), len(motion.inputs))
    for index, position in enumerate(positions):
        position["singular"] = list(map(_singular, singularities(motion, index)))
    return positions


def point_json(motion: Motion) -> list[Json]:
    mechanism, (point,) = motion.rates.pose.mechanism, motion.points.values()
    natural = natural_parts(point)
    columns = {"input": motion.inputs, "points": {name: point._asdict() for name, point in motion.points.items()}}
    positions = _rows(
        columns | {"path": path_lengths(mechanism, motion.inputs)} | natural._asdict(), len(motion.inputs)
    )
    for index, position in enumerate(positions):
        position["remark"] = (remark := natural.remark(index)) and str(remark)
    return positions


def cycle_json(cycle: Cycle) -> Json:
    def peak(found: Peak) -> Json:
        return {name: _plain(value) for name, value in found._asdict().items()}

    def column(values: Value) -> list[Any]:
        return _rows(values, len(cycle.motion.inputs))

    pairs = zip(cycle.forces.reactions, cycle.largest_reactions, strict=True)
    return {
        "inputs": column(cycle.motion.inputs),
        "balancing": column(cycle.forces.balancing),
        "power": column(cycle.forces.power),
        "largest_balancing": peak(cycle.largest_balancing),
        "largest_power": peak(cycle.largest_power),
        "mean_balancing": _plain(cycle.mean_balancing),
        "mean_power": _plain(cycle.mean_power),
        "singular": [{"input": at, **_singular(singularity)} for at, singularity in cycle.singular],
        "reactions": [
            {**_ends(reaction), "point": reaction.point, "force": column(reaction.force), "largest": peak(top)}
            for reaction, top in pairs
        ],
    }


def _columns(motion: Motion, forces: Forces) -> Json:
    mechanism, centres = motion.rates.pose.mechanism, instant_centres(motion)
    return {
        "input": motion.inputs,
        "points": {name: point._asdict() for name, point in motion.points.items()},
        "links": {
            number: {"angle": link.angle, "omega": link.omega, "epsilon": link.epsilon,
                     "instant_centre": centres[number].position, "centre_at_infinity": centres[number].direction}
            for number, link in motion.links.items()
        },
        "equations": [
            {"type": "turning" if isinstance(equation, Turning) else "compound", **equation._asdict()}
            for equation in vector_equations(motion)
        ],
        "pressure_angles": [angle._asdict() for angle in pressure_angles(motion)],
        "contacts": _contacts(motion),
        **({"rolling": _rolling(motion, forces)} if mechanism.rolling else {}),
        "followed": _followed(motion),
        "inertia_loads": {link: loads._asdict() for link, loads in forces.inertia.items()},
        "loads": [
            {"link": load.link, "point": given.point, "force": load.force, "moment": load.couple}
            for load, given in zip(forces.loads, mechanism.loads, strict=True)
        ],
        "reactions": [
            _ends(reaction) | {name: getattr(reaction, name) for name in (*_OF_REACTION, "indeterminate")}
            | ({} if reaction.least is None else {"force": reaction.least})
            for reaction in forces.reactions
        ],
        "balancing": forces.balancing,
        "balancing_by_lever": forces.balancing_by_lever,
        "efforts": list(forces.efforts),
        "power": forces.power,
        **_in_the_machine(motion, forces),
    }  # fmt: skip


def _followed(motion: Motion) -> Json | None:
    if not (followed := motion.rates.pose.mechanism.followed):
        return None
    split = split_motion(motion, followed.point, followed.carrier)._asdict() if followed.carrier else {}
    return {"point": followed.point, **natural_parts(motion.points[followed.point])._asdict(), **split}


def _contacts(motion: Motion) -> list[Json]:
    pose, found = motion.rates.pose, []
    for contact in pose.mechanism.contacts:
        with np.errstate(all="ignore"):
            touch = touch_of(pose, contact)
            values = {"position": touch.position, "normal": touch.normal, "centre_of_curvature": touch.centre}
        columns = {name: spread(value, len(motion.inputs)) for name, value in values.items()}
        found.append({"cam": contact.cam, "follower": contact.follower, **columns})
    return found


def _rolling(motion: Motion, forces: Forces) -> list[Json]:
    found, reactions = [], {reaction.pair.rolling: reaction for reaction in forces.reactions}
    for rolling in motion.rates.pose.mechanism.rolling:
        at, reaction = meeting_of(motion.rates.pose, rolling).position, reactions[rolling]
        rim = motion.rates.bodies[rolling.wheel.link].at(at)._asdict()
        found.append({
            "wheel": rolling.wheel.link, "mate": rolling.mate.link, "kind": rolling.kind, "holds": rolling.holds,
            **{name: spread(value + 0j, len(motion.inputs)) for name, value in rim.items()},
            "pull": reaction.pull, "slack": reaction.slack,
        })  # fmt: skip
    return found


def _singular(found: Singularity) -> Json:
    return {"links": found.links, "cause": found.cause, "reason": str(found.reason)}


def _ends(reaction: Reaction) -> Json:
    return {
        "type": reaction.type if reaction.pair.is_lower else "contact",
        "from": reaction.source,
        "to": reaction.target,
    }


def _rows(columns: Value, count: int) -> list[Any]:
    """A tree with arrays at its leaves, as one tree for each position."""
    if isinstance(columns, dict):
        rows = {key: _rows(value, count) for key, value in columns.items()}
        return [{key: row[index] for key, row in rows.items()} for index in range(count)]
    if isinstance(columns, list):
        items = [_rows(item, count) for item in columns]
        return [[item[index] for item in items] for index in range(count)]
    if columns is None or isinstance(columns, str | bool):
        return [columns] * count
    values = np.broadcast_to(columns, count).tolist()
    return values if columns.dtype == bool else [_plain(value) for value in values]


def _plain(value: float | complex) -> float | list[float] | None:
    if not math.isfinite(abs(value)):
        return None
    return [value.real + 0.0, value.imag + 0.0] if isinstance(value, complex) else value + 0.0  # no negative zeros
