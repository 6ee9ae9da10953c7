"""The points' coordinates, the links' angles, and the pressure and transmission angles."""

import cmath
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from mechlab.core.links import FRAME
from mechlab.core.plane import Value, cross
from mechlab.core.steps import Steps
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import plain
from mechlab.documents.blocks import Block, Line, say, worked
from mechlab.documents.maths import Operand, operation
from mechlab.mechanics import Mechanism
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.statics.pressure import pressure_angles_in
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.subjects.linkage.keys import symbol_of
from mechlab.subjects.linkage.record import LinkageSolution

SECTION = "geometry"
_PLACED = msg("Set the links down one group after another, by drawing to scale or by solving their triangles.")
_PRESSED = msg("Draw the line of the force and the line of the point's motion, and take the acute angle between them.")


def add_position(steps: Steps, pose: Pose, is_wanted: Callable[[str], bool]) -> None:
    mechanism, steps.section = pose.mechanism, SECTION
    driven = [
        slider.point for slider in mechanism.sliders if slider == mechanism.drivers[0].pair and slider.along == FRAME
    ]
    lines = {key: ends for key, ends in _lines(mechanism) if is_wanted(key)}
    for point in (name for name in pose.points if name not in mechanism.links[FRAME].points):
        is_needed = any(point in ends for ends in lines.values()) or is_wanted(f"x.{point}") or is_wanted(f"y.{point}")
        if is_needed and point in driven and f"x.{point}" not in steps:
            for axis, value in (("x", pose.points[point].real), ("y", pose.points[point].imag)):
                steps.given(f"{axis}.{point}", value, _PLACED)
        elif is_needed and f"x.{point}" not in steps:
            steps.given(f"r.{point}", complex(pose.points[point]), _PLACED)  # so that a small coordinate has a floor
            for axis, part in (("x", np.real), ("y", np.imag)):
                steps.solved(f"{axis}.{point}", [f"r.{point}"], part, _explain_placing)
    for key, ends in lines.items():
        fixed = [mechanism.links[FRAME].points.get(end, 0j) for end in ends]
        if abs(pose.points[ends[1]] - pose.points[ends[0]]) > 1e-9 * mechanism.size:
            inputs = [f"{axis}.{end}" for end in ends for axis in "xy"]
            steps.solved(key, inputs, partial(_direction, fixed[1] - fixed[0]), partial(_explain_angle, key, ends))
    if any(is_wanted(f"{family}.{link}") for family in ("theta", "mu") for link in mechanism.links):
        _add_pressure_angles(steps, pose, is_wanted)


def _add_pressure_angles(steps: Steps, pose: Pose, is_wanted: Callable[[str], bool]) -> None:
    """Only a connecting rod has a transmission angle."""
    driven_by_rods = {link for g in find_structure(pose.mechanism).groups if g.kind in (1, 2) for link in g.links}
    for link, _point, angle in pressure_angles_in(pose):
        pressure, transmission = f"theta.{link}", f"mu.{link}"
        has_both = link in driven_by_rods and not pose.mechanism.contacts and is_wanted(transmission)
        if np.isfinite(angle).all() and (has_both or is_wanted(pressure)):
            steps.given(pressure, cmath.rect(1, float(np.ravel(angle)[0])), _PRESSED)
            if has_both:
                steps.solved(transmission, [pressure], lambda z: 1j * np.conj(z), partial(_explain_transmission, link))


def _lines(mechanism: Mechanism) -> Iterator[tuple[str, tuple[str, str]]]:
    """For each link whose angle the task does not give, two points that show it."""
    driver = mechanism.drivers[0]
    stated = mechanism.positions.by or (driver.link if driver.against == FRAME and not mechanism.laws else None)
    slides = {slider.link for slider in mechanism.sliders if slider.along == FRAME}
    for number, link in mechanism.links.items():
        names = list(link.points)
        names += (
            slider.point
            for slider in mechanism.sliders
            if slider.along == number
            and names
            and abs(cross(cmath.rect(1, slider.angle), link.points[names[0]] - slider.through)) < 1e-9 * mechanism.size
        )
        if number not in (FRAME, stated, *slides) and names[1:]:
            yield f"phi.{number}@{names[0]}-{names[1]}", (names[0], names[1])


def _direction(fixed: complex, x1: Value, y1: Value, x2: Value, y2: Value) -> Value:
    """A point of the frame has no steps, and comes in through `fixed`."""
    line = fixed + x2 - x1 + 1j * (y2 - y1)
    return line / (abs(line) + 1e-300)


def _explain_placing(_solution: LinkageSolution) -> Iterator[Block]:
    yield say(str(_PLACED))


def _explain_angle(key: str, ends: tuple[str, str], solution: LinkageSolution) -> Iterator[Block]:
    yield say(
        _("The line from %(first)s to %(second)s has these projections. Their signs give the quadrant of its angle.")
        % {"first": ends[0], "second": ends[1]}
    )
    for axis, part in (("x", "real"), ("y", "imag")):
        sizes = [solution.in_task_length(getattr(solution.points[end], part)) for end in ends]
        terms = [(sign, [(symbol_of(f"{axis}.{ends[k]}"), sizes[k])]) for sign, k in ((1, 1), (-1, 0))]
        yield worked(
            (*plain("Δ"), *symbol_of(f"{axis}.{ends[0]}")[:1]), terms, sizes[1] - sizes[0], solution.length_unit
        )
    yield Line(symbol_of(key), None, solution.text(key), key=key)


def _explain_transmission(link: str, solution: LinkageSolution) -> Iterator[Block]:
    pressure, key = f"theta.{link}", f"mu.{link}"
    formula = operation(
        "-", Operand(plain("90°"), 90, "°"), Operand(symbol_of(pressure), solution.shown(pressure), "°")
    )
    yield say(_("The transmission angle and the pressure angle make a right angle together."))
    yield Line(symbol_of(key), formula, solution.text(key), key=key)
