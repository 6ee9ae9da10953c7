"""What a variant of a linkage must pass. Each check raises InputError with its reason."""

import math
from collections.abc import Sequence

import numpy as np

from mechlab.core.plane import Reals
from mechlab.core.text.messages import InputError, msg
from mechlab.mechanics import Mechanism
from mechlab.mechanics.kinematics.motion import solve_motion
from mechlab.mechanics.kinematics.solver import solver_for
from mechlab.mechanics.statics.forces import solve_forces
from mechlab.mechanics.statics.friction import solve_friction
from mechlab.mechanics.statics.pressure import pressure_angles
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.structure.task.wheels import slack_rope

_LEAST_MARGIN = math.sin(math.radians(4)) ** 2  # nearer than this to a singular position, rounding decides the answers
_USUAL_PRESSURE = 60
SELF_LOCKING = msg("The mechanism locks itself here: friction grows faster than the effort that drives it.")


def check_position(mechanism: Mechanism, solution: LinkageSolution, pressure_limit: int) -> None:
    solver, inputs = solver_for(mechanism), np.array([each.input for each in solution.positions])
    pose = solver.pose(inputs)
    for branch in solver.travel.branches:
        if np.min(branch.place(pose)) < _LEAST_MARGIN:
            raise InputError(msg("Group %(group)s is too near a singular position.", group=branch.stage.group.name))
    angle, link = _worst_pressure(mechanism, None if solver.turns_fully else inputs)
    if angle > pressure_limit:
        raise InputError(msg("The pressure angle on link %(link)s reaches %(angle)s°, past the limit of %(limit)s°.",
                             link=link, angle=round(angle, 1), limit=pressure_limit))  # fmt: skip


def check_ropes(solution: LinkageSolution) -> None:
    for link in (link for each in solution.positions for link in each.slack):
        raise InputError(slack_rope(link))


def locks(mechanism: Mechanism, positions: Sequence[LinkageSolution]) -> bool:
    motion = solve_motion(mechanism, at=[each.input for each in positions])
    return bool(solve_friction(mechanism, motion, solve_forces(mechanism, motion)).locks.any())


def usual_pressure_limit(mechanism: Mechanism) -> int:
    """With room above what the file's own machine has."""
    worst = _worst_pressure(mechanism, None)[0]
    return min(90, max(_USUAL_PRESSURE, 5 * math.ceil(worst / 5) + 5))


def _worst_pressure(mechanism: Mechanism, inputs: Reals | None) -> tuple[float, str]:
    """In degrees, at these inputs or over the cycle."""
    found = pressure_angles(solve_motion(mechanism, 72, at=inputs))
    return max(
        ((math.degrees(np.nan_to_num(pressure.angle).max()), pressure.link) for pressure in found), default=(0, "")
    )


def check_moves_alike(changed: Mechanism, in_file: Mechanism) -> None:
    solver, original = solver_for(changed), solver_for(in_file)
    if original.turns_fully and not solver.turns_fully:
        raise InputError(msg("With these values the crank cannot make a full turn."))
    if solver.signs != original.signs:
        raise InputError(msg("With these values the file's sketch picks another assembly. Write it with parameters."))
