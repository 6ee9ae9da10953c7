"""The slips with wheels that change several steps at once."""

import re
from collections.abc import Iterator
from itertools import permutations

from mechlab.core.steps import Amount, Constant, Steps
from mechlab.marking.mistakes import Mistake, in_all_or_one
from mechlab.mechanics import Mechanism
from mechlab.mechanics.model import Wheel
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.steps.rolling_formulas import VELOCITY_CENTRE, WRONG_RADIUS
from mechlab.subjects.structure.task.wheels import radius_symbol


def mistakes_with_wheels(mechanism: Mechanism, solution: LinkageSolution, steps: Steps) -> Iterator[Mistake]:
    yield from _wrong_radii(mechanism, steps)
    yield from _about_the_velocity_centre(mechanism, solution, steps)


def _wrong_radii(mechanism: Mechanism, steps: Steps) -> Iterator[Mistake]:
    """One step of a stepped wheel is taken for the other, or the two are swapped."""
    for right, wrong in permutations(mechanism.wheels, 2):
        if right[:2] == wrong[:2]:
            changes = [_with_radius(mechanism, steps, *ends) for ends in ((right, wrong), (wrong, right))]
            yield Mistake(WRONG_RADIUS, changes[0][0], formulas=changes[0][1])
            points = (rolling.point for rolling in mechanism.rolling if rolling.wheel == right)
            moved = {key: steps.steps.get(key) for point in points for key in (f"v.{point}", f"a.{point}")}
            on_the_rim = {
                key: _scaled(step.formula.text, "r", wrong.radius / right.radius)
                for key, step in moved.items()
                if step and step.formula and "r" in step.names
            }
            if on_the_rim:  # the point of contact is put on the other step too
                yield Mistake(WRONG_RADIUS, changes[0][0], formulas=changes[0][1] | on_the_rim)
            if right.radius < wrong.radius and all(any(change) for change in changes):
                yield Mistake(WRONG_RADIUS, changes[0][0] | changes[1][0], formulas=changes[0][1] | changes[1][1])


def _with_radius(
    mechanism: Mechanism, steps: Steps, right: Wheel, wrong: Wheel
) -> tuple[dict[str, Amount], dict[str, str]]:
    """Factors on the rotations that are divided by the radius, and the formulas that have it."""
    name, share = radius_symbol(mechanism, right), wrong.radius / right.radius
    factors: dict[str, Amount] = {}
    formulas = {}
    for key, step in steps.steps.items():
        for letter, source in step.names.items() if step.formula else ():
            if isinstance(source, Constant) and source.symbol == name and step.formula:
                formulas[key] = _scaled(step.formula.text, letter, share)
        if name in getattr(step.explanation, "args", ()):
            factors[key] = 1 / share
    return factors, formulas


def _scaled(formula: str, letter: str, share: float) -> str:
    return re.sub(rf"\b{letter}\b", f"({share:.9f}*{letter})", formula)


def _about_the_velocity_centre(mechanism: Mechanism, solution: LinkageSolution, steps: Steps) -> Iterator[Mistake]:
    """As if the wheel turned about a fixed point there: with the normal part, or with the tangential one alone."""
    for link, centre in solution.instant_centres:
        if centre is None or link not in solution.wheels:
            continue
        omega, epsilon = (solution.scalars.get(f"{rate}.{link}", 0) for rate in ("omega", "epsilon"))
        axles = {wheel.centre for wheel in mechanism.wheels}
        places = {name: solution.points[name] for name in solution.images[link] if name in solution.points}
        keys = [f"a.{name}" for name, z in places.items() if name not in axles and abs(z - centre) > 1e-9]
        keys = [key for key in keys if solution.values.get(key) and steps.steps[key].link == link]
        still = [key for name, z in places.items() if abs(z - centre) <= 1e-9 and solution.has(key := f"a.{name}")]
        for turning in (1j * epsilon - omega**2, 1j * epsilon)[: 1 + bool(epsilon)]:
            for some in in_all_or_one(keys):
                values = {key: turning * (solution.points[key[2:]] - centre) for key in some}
                factors = {key: value / solution.values[key] for key, value in values.items()}
                yield Mistake(VELOCITY_CENTRE, factors)
                if still and some == keys:
                    yield Mistake(VELOCITY_CENTRE, factors, dict.fromkeys(still, 0))
