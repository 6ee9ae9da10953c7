"""The problems that a slip turns a linkage into: its other assemblies, and other positions."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from statistics import median_low

import numpy as np

from mechlab.core.formulas import Slip
from mechlab.core.plane import Value
from mechlab.core.quantities.units import ANGLE
from mechlab.core.text.messages import InputError, msg
from mechlab.marking.measures import Answer, aspect_of
from mechlab.marking.mistakes import Mistake, OtherProblem
from mechlab.mechanics import Mechanism, Motion
from mechlab.mechanics.kinematics.drive import driven_rates, frame_at
from mechlab.mechanics.kinematics.dyads import dyad
from mechlab.mechanics.kinematics.motion import solve_motion
from mechlab.mechanics.kinematics.positions import position_dimension
from mechlab.mechanics.kinematics.stage import SINGULAR
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.mechanics.structure.groups import Group
from mechlab.subjects.linkage.mistakes import other_stroke
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.steps.working import steps_again, steps_elsewhere, stored_pose
from mechlab.subjects.linkage.task.drive import stated_position
from mechlab.subjects.point.laws import errors_in_degrees
from mechlab.subjects.point.steps import ANGLE_MODE

ASSEMBLY = Slip(
    "assembly", msg("This fits the mechanism put together the other way. Compare your drawing with the scheme.")
)
ANGLE_AXIS = Slip(
    "angle-axis",
    msg("This fits another position of the mechanism. Check from which axis, and which way, the given angle is taken."),
)
_ROUGHLY = 0.03


def other_problems(
    mechanism: Mechanism, solution: LinkageSolution, answers: Sequence[Answer]
) -> Iterator[OtherProblem]:
    # In another assembly the working link may be in its other stroke, and so meet another resistance.
    sizes = {key: solution.values[key] for key in other_stroke(mechanism, solution)}, other_stroke(mechanism, solution)
    resistances = [{key: sign * value for key, value in size.items()} for size in sizes for sign in (1, -1)]
    ways = [Mistake(ASSEMBLY, values=values, everywhere=True) for values in resistances]
    for pose in other_assemblies(mechanism, solution):
        yield OtherProblem(steps_again(mechanism, solution, pose), ways)
    for misread, at, by in _in_the_other_mode(mechanism, solution):
        with suppress(InputError):
            steps = steps_elsewhere(misread, solution, solve_motion(misread, at=[at], by=by))
            # The resistance may still be read off the diagram at the true position.
            as_given = Mistake(ANGLE_MODE, values=resistances[0], rarity=6, everywhere=True)
            yield OtherProblem(steps, [Mistake(ANGLE_MODE, everywhere=True), as_given])
    for at in _from_other_axes(mechanism, solution):
        with suppress(InputError):
            if _has_these_speeds(motion := solve_motion(mechanism, at=[at], by=mechanism.positions.by), answers):
                steps = steps_elsewhere(mechanism, solution, motion)
                yield OtherProblem(steps, [Mistake(ANGLE_AXIS, everywhere=True)])


def _from_other_axes(mechanism: Mechanism, solution: LinkageSolution) -> list[float]:
    """The positions with the given angle taken clockwise, or from the y axis, or from the negative x axis."""
    if mechanism.laws or position_dimension(mechanism) != ANGLE:
        return []
    stated = stated_position(mechanism, solution.position)
    angles = (-stated, math.pi - stated, math.pi / 2 + stated, math.pi / 2 - stated)
    turns = dict.fromkeys(round(math.remainder(angle - stated, math.tau), 9) for angle in angles)
    return [solution.position + turn for turn in turns if turn]


def _has_these_speeds(motion: Motion, answers: Sequence[Answer]) -> bool:
    """Most of the velocities that were typed are in this position's proportions, so it is worth working through."""
    speeds: dict[str, Value] = {f"v.{name}": point.velocity[0] for name, point in motion.points.items()}
    speeds |= {f"omega.{number}": link.omega[0] for number, link in motion.links.items()}
    ratios = defaultdict[str, list[float]](list)  # by family, since a wrong unit of length leaves ω as it is
    for answer in (answer for answer in answers if answer.quantity in speeds and answer.is_amount and answer.number):
        ratios[answer.quantity[0]].append(abs(aspect_of(answer.aspect, speeds[answer.quantity]) / answer.number))
    agree = [is_near for some in ratios.values() for is_near in np.isclose(some, median_low(some), rtol=_ROUGHLY)]
    return 3 * int(sum(agree)) >= 2 * len(agree)


def _in_the_other_mode(
    mechanism: Mechanism, solution: LinkageSolution
) -> Iterator[tuple[Mechanism, float, str | None]]:
    """What a calculator in the wrong mode makes of the position: a mechanism, its position, and whose angle that is."""
    if not mechanism.laws:
        if position_dimension(mechanism) == ANGLE:
            stated = stated_position(mechanism, solution.position)
            turned = math.remainder(math.degrees(stated) - stated, math.tau)
            yield mechanism, solution.position + turned, mechanism.positions.by
        return
    time, laws = np.array([solution.input]), iter(solution.laws)
    places, rates, right, misread = frame_at(mechanism, time).coordinates, driven_rates(mechanism, time), [], []
    for driver in mechanism.drivers:
        right.append(np.ravel([places[driver], *(rate + 0 * time for rate in rates[driver])]))
        errors = errors_in_degrees(next(laws), solution.input) / driver.law.radius if driver.law else 0
        misread.append(right[-1] + errors)
    for values, angles_in_degrees in ((misread, False), (right, True), (misread, True)):
        drivers = tuple(
            replace(
                driver,
                law=None,
                start=math.radians(q) if driver.turns and angles_in_degrees else q,
                speed=v,
                acceleration=a,
            )
            for driver, (q, v, a) in zip(mechanism.drivers, values, strict=True)
        )
        yield replace(mechanism, drivers=drivers), drivers[0].start, None


def other_assemblies(mechanism: Mechanism, solution: LinkageSolution, most: int = 3) -> Iterator[Pose]:
    """With one of the first dyads put together the other way, where the groups after it still close."""
    structure, here = find_structure(mechanism), stored_pose(mechanism, solution)
    if structure.passive:
        return
    groups, starts = structure.groups, []
    for index in reversed(range(len(groups))):
        if not groups[index].is_plain_dyad:
            break
        starts.append(index)
    if not starts:
        return
    before = Pose(mechanism, {})
    for link in (
        link for group in (*groups[: starts[-1]], *structure.rollers) for link in group.links if link in here.turn
    ):
        before.put(link, here.turn[link], 0j, here.origin[link])
    later = groups[starts[-1] :]
    with np.errstate(all="ignore"):
        signs = _signs(before, later, here)
    for flipped in [group for group in later if group.kind in (1, 2, 3)][:most]:
        pose = before.copy()
        with np.errstate(all="ignore"):
            margins = [dyad(mechanism, g).place(pose, -signs[g] if g is flipped else signs[g]) for g in later]
        if all(margin > SINGULAR for margin in margins):
            yield pose.at(0)


def _signs(pose: Pose, dyads: tuple[Group, ...], wanted: Pose) -> dict[Group, int]:
    signs = {}
    for group in dyads:
        stage, tried = dyad(pose.mechanism, group), []
        for sign in stage.signs:
            stage.place(trial := pose.copy(), sign)
            tried.append((sum(abs(trial.turn[link] - wanted.turn[link]) for link in group.links), sign, trial))
        _, signs[group], pose = min(tried, key=lambda each: each[0])
    return signs
