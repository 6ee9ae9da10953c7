"""The whole solution of one position."""

import math
from collections.abc import Callable, Collection, Sequence
from typing import Any

import numpy as np

from mechlab.core.keys import at_position
from mechlab.core.links import FRAME, is_added
from mechlab.core.records import without_noise
from mechlab.core.steps import Steps
from mechlab.mechanics import Mechanism, Motion, solve_forces, solve_motion
from mechlab.mechanics.kinematics.motion import spread
from mechlab.mechanics.kinematics.positions import stated_inputs, usual_positions
from mechlab.mechanics.kinematics.solver import solver_for
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.kinematics.strokes import cycle_inputs
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.mechanics.structure.groups import Structure
from mechlab.mechanics.survey import survey
from mechlab.subjects.linkage.geometry.position import add_position
from mechlab.subjects.linkage.geometry.travel import add_stroke, four_bar, stroke_values
from mechlab.subjects.linkage.keys import PASSED_ON, VOCABULARY, reversed_key
from mechlab.subjects.linkage.record import Acting, LinkageSolution
from mechlab.subjects.linkage.steps.followed import add_centres
from mechlab.subjects.linkage.steps.forces import Load
from mechlab.subjects.linkage.steps.working import flanks_of, resistances_in, work_out
from mechlab.subjects.point.record import Sweep
from mechlab.subjects.point.solve import NOISE, as_stored, over_the_range, stated
from mechlab.subjects.structure.findings import StructureRecord, structure_record
from mechlab.subjects.structure.record import Cycle, PairRecord
from mechlab.subjects.structure.solve import pair_record, placements_of

_FRAMES = 72


def solve(
    mechanism: Mechanism,
    at: float,
    further: Sequence[float] = (),
    like: StructureRecord | None = None,
    asked: Collection[str] | None = None,
) -> LinkageSolution:
    """The positions are stated as the file states its own. Of the geometry, it holds what is `asked`, or else all."""
    wanted = {at_position(key)[0] for key in asked or ()}

    def is_wanted(key: str) -> bool:
        return asked is None or key in wanted

    first = _at_one_position(mechanism, at, is_wanted, stroke_values(mechanism, is_wanted))
    others = [_at_one_position(mechanism, position, is_wanted, {}) for position in further]
    whole: dict[str, Any] = over_the_range(mechanism, [at, *further]) | {"further": tuple(others)}
    whole["structure"] = structure_record(mechanism, survey(mechanism, first.input), like)
    whole["cycle"] = _cycle(mechanism, first.input, whole["sweep"])
    whole["four_bar"] = four_bar(mechanism) if is_wanted("grashof") else None
    return LinkageSolution(**(dict(first) | whole))


def solve_at_start(mechanism: Mechanism, like: StructureRecord | None = None) -> LinkageSolution:
    """At the positions that the file itself asks about."""
    solver_for(mechanism)  # it says what is wrong with a chain that has no start
    first, *further = usual_positions(mechanism)
    return solve(mechanism, first, further, like)


def _at_one_position(
    mechanism: Mechanism, position: float, is_wanted: Callable[[str], bool], of_the_stroke: dict[str, float]
) -> LinkageSolution:
    motion, steps = solve_motion(mechanism, at=[position], by=mechanism.positions.by), Steps()
    found = _from_motion(mechanism, motion, position)
    if not mechanism.rolling:  # a task gives the wheels' present angles, and not the way that they have come
        add_position(steps, motion.rates.pose.at(0), is_wanted)
    add_stroke(steps, of_the_stroke)
    if not (values := {key: without_noise(v, NOISE) for key, v in steps.values.items() if VOCABULARY[key].asked}):
        return found
    scalars, vectors = ({k: v for k, v in values.items() if isinstance(v, kind)} for kind in (float, complex))
    more = {
        "scalars": scalars | found.scalars,
        "vectors": vectors | found.vectors,
        "scales": found.scales | {"deg": 1.0},
    }
    return found.model_copy(update=more)


def at_input(mechanism: Mechanism, value: float, whole: LinkageSolution) -> LinkageSolution:
    """One more position of the mechanism that `whole` solves."""
    return whole.completed(
        _from_motion(mechanism, solve_motion(mechanism, at=[value]), stated_for_input(mechanism, value))
    )


def stated_for_input(mechanism: Mechanism, value: float) -> float:
    by = mechanism.positions.by
    return float(solve_motion(mechanism, at=[value]).links[by].angle[0]) if by else value


def _from_motion(mechanism: Mechanism, motion: Motion, position: float) -> LinkageSolution:
    return LinkageSolution(**stated(mechanism, motion, position), **_of_links(mechanism, motion))


def _of_links(mechanism: Mechanism, motion: Motion) -> dict[str, Any]:
    by_engine = solve_forces(mechanism, motion)
    flanks = flanks_of(by_engine.reactions)
    steps, plans, forces = work_out(mechanism, motion, flanks)
    centres = add_centres(plans, motion)
    pairs = _pairs(find_structure(mechanism), forces.pose)
    unknown = {pair.key(family) for pair in pairs if pair.indeterminate for family in ("R", "MR", "h")}
    unknown |= set(map(reversed_key, unknown))
    unknown |= {key for key in steps.values if key.endswith(PASSED_ON)}
    found = as_stored(
        {key: value for key, value in steps.values.items() if key not in unknown}, mechanism.size, VOCABULARY
    )
    by_lever, ropes = by_engine.balancing_by_lever[0], (each for each in by_engine.reactions if each.slack is not None)
    return found | {
        "wheels": tuple(dict.fromkeys(wheel.link for wheel in mechanism.wheels)),
        "flanks": flanks,
        "slack": tuple(rope.pair.rolling.mate.link for rope in ropes if rope.pair.rolling and np.any(rope.slack)),
        "placements": placements_of(forces.pose),
        "pairs": pairs,
        "centres": plans.centres,
        "images": {link: tuple(points) for link, points in plans.images.items() if link != FRAME and points},
        "equations": tuple(plans.equations),
        "polygons": tuple(p for p in forces.polygons if not any(side.key in unknown for side in p.sides)),
        "balancing_by_lever": without_noise(by_lever, NOISE * found["scales"]["N*m"]),
        "instant_centres": tuple(centres.items()),
        "points": forces.pose.points
        | plans.pose.points
        | {name: plans.pose.world(n, mechanism.links[n].centre) for n, name in plans.centres.items()},
        "acting": tuple(
            _acting(load, motion, found["scales"])
            for load in forces.acting
            if not load.key.startswith(("R.", "MR.")) and load.link != FRAME
        ),
        "other_stroke": resistances_in(mechanism, motion, swapped=True),
        "input_speed": plans.driven[mechanism.drivers[0]][0],
    }


def _acting(load: Load, motion: Motion, scales: dict[str, float]) -> Acting:
    body = motion.rates.bodies[load.link]
    rate, unit = (body.omega, "rad/s") if load.position is None else (body.at(load.position).velocity, "m/s")
    return Acting(**load._asdict(), velocity=without_noise(complex(np.ravel(rate)[0]), NOISE * scales[unit]))


def _pairs(structure: Structure, pose: Pose) -> tuple[PairRecord, ...]:
    records = []
    for group in structure.groups:
        for pair in (*group.outer, *group.inner):
            real = next((group.replacements[end] for end in (pair.first, pair.second) if is_added(end)), pair)
            # A belt's added link has the difference of its tensions, which is determined.
            records.append(pair_record(pair, pose, indeterminate=real in structure.indeterminate and not real.rolling))
    passive = [*(p for group in structure.passive for p in group.outer), *(p for p in structure.repeated if p.slider)]
    records += (pair_record(p, pose, passive=True, indeterminate=p in structure.indeterminate) for p in passive)
    return tuple(records)


def _cycle(mechanism: Mechanism, at: float, over: Sweep | None) -> Cycle:
    solver = solver_for(mechanism)
    if over:
        ends = stated_inputs(mechanism, np.array(over.table.positions)[[0, -1]])
        inputs = np.unique(np.append(np.linspace(ends[0], ends[1], _FRAMES), at))[:: solver.sense]
    elif solver.turns_fully:
        inputs = at + np.arange(_FRAMES) * math.copysign(math.tau / _FRAMES, solver.driver.speed)
    else:
        inputs = np.unique(np.append(cycle_inputs(solver, _FRAMES), at))
    pose = solver.unit_rates(inputs).pose
    places = {}
    for link in list(mechanism.links)[1:]:
        origin, turn = spread(pose.origin[link], len(inputs)), spread(pose.turn[link], len(inputs))
        places[link] = np.stack([origin.real, origin.imag, np.angle(turn)], axis=1)
    placed = np.isfinite(np.hstack(list(places.values()))).all(axis=1)
    links = {link: rows[placed].round(6).tolist() for link, rows in places.items()}
    return Cycle(
        inputs=inputs[placed].tolist(), links=links, closed=solver.turns_fully and not over and _repeats(mechanism, at)
    )


def _repeats(mechanism: Mechanism, at: float) -> bool:
    """After one turn of the crank, wheels are seldom all back where they were."""
    return not mechanism.rolling or solver_for(mechanism).unit_rates(np.array([at, at + math.tau])).pose.returns()[0]
