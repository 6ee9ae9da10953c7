"""The steps for one point: from its laws to the natural parts of its acceleration."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from mechlab.core.formulas import Formula, Slip
from mechlab.core.quantities.systems import CUSTOMARY_LENGTHS
from mechlab.core.quantities.units import parse_unit
from mechlab.core.steps import Steps
from mechlab.core.text.messages import msg
from mechlab.marking.mistakes import Mistake
from mechlab.mechanics.kinematics.points import natural_parts
from mechlab.mechanics.kinematics.state import PointMotion
from mechlab.subjects.point.record import MotionSolution

NORMAL_MISSING = Slip(
    "normal-missing",
    msg("A normal acceleration seems to be left out. Whatever moves along a curve has one."),
    "0",
    term=msg("the normal accelerations"),
)
TANGENTIAL_MISSING = Slip(
    "tangential-missing",
    msg("A tangential acceleration seems to be left out. Whatever speeds up or slows down has one."),
    "0",
    term=msg("the tangential accelerations"),
)
SIZES_ADDED = Slip(
    "sizes-added",
    msg("The sizes of vectors seem to be added as numbers. Add the vectors, on a plan or by their components."),
    may_stay_on_paper=True,
)
ANGLE_MODE = Slip(
    "angle-mode",
    msg("Check whether your calculator is set to degrees or to radians. It must match the angle that you put in."),
)


def sizes_added(*terms: str) -> Slip:
    """For a sum of these vectors."""
    return replace(SIZES_ADDED, instead=f"unit(right)*({' + '.join(f'abs({term})' for term in terms)})")


FROM_COMPONENTS = Formula("vector(x, y)", msg("The components give the size of each vector."), [sizes_added("x", "y")])
TANGENTIAL = Formula(
    "dot(v, a)/abs(v)", msg("The tangential acceleration is the part along the velocity. It changes the speed.")
)
NORMAL = Formula(
    "abs(cross(v, a))/abs(v)",
    msg("The normal acceleration is the part across the velocity. It bends the path."),
    [replace(SIZES_ADDED, instead="abs(a) - abs(at)", may_stay_on_paper=False)],
    otherwise="sqrt(abs(a)^2 - at^2)",
)
# A lone point's parts are found from its components, so an error in its speed enters them in another way.
OF_A_LONE_POINT = (
    replace(TANGENTIAL, text="(vx*ax + vy*ay)/abs(v)"),
    replace(NORMAL, text="abs(vx*ay - vy*ax)/abs(v)"),
)
RADIUS = Formula("abs(v)^2/an", msg("The radius of curvature follows from the speed and the normal acceleration."))

_AT_THE_TIME = msg("Put the time into the laws and their derivatives.")
_FROM_THE_LAWS = dict.fromkeys(("x", "y", "vx", "vy", "ax", "ay"), _AT_THE_TIME) | {
    "path": msg("The path is the integral of the speed over time, from the start."),
    "tpath": msg("Set that integral equal to the given path, and solve for the time."),
}

LENGTH_UNIT = Slip(
    "length-unit", msg("Check the unit of your lengths: millimetres, centimetres and metres seem to be mixed up.")
)
FEET_FOR_INCHES = replace(
    LENGTH_UNIT, hint=msg("Check your units: inches and feet seem to be mixed up."), is_reworded=True
)
LENGTHS = ("m", "m/s", "m/s^2")


def point_steps(name: str, found: Mapping[str, float]) -> Steps:
    """`found` holds what the laws give."""
    steps = Steps()
    for family, why in _FROM_THE_LAWS.items():
        if (key := f"{family}.{name}") in found:
            steps.given(key, found[key], why)
    for letter in "va":
        steps.add(f"{letter}.{name}", FROM_COMPONENTS, x=f"{letter}x.{name}", y=f"{letter}y.{name}")
    add_natural_parts(steps, name, complex(found[f"x.{name}"], found[f"y.{name}"]), OF_A_LONE_POINT)
    return steps


def add_natural_parts(
    steps: Steps, point: str, position: complex, formulas: Sequence[Formula] = (TANGENTIAL, NORMAL)
) -> None:
    """A part that does not exist at this position gets no step, so it cannot be asked."""
    v, a = f"v.{point}", f"a.{point}"
    here = natural_parts(PointMotion(position, steps.values.get(v, 0j), steps.values.get(a, 0j)))
    if not math.isnan(here.tangential):
        names = {family: f"{family}.{point}" for family in ("v", "a", "vx", "vy", "ax", "ay", "at")}
        for family, formula in zip(("at", "an"), formulas, strict=True):
            steps.add(f"{family}.{point}", formula, **names)
    if not math.isnan(here.curvature_radius):
        steps.add(f"rho.{point}", RADIUS, v=v, an=f"an.{point}")


def mistakes_in_motion(solution: MotionSolution) -> Iterator[Mistake]:
    """Lengths in another unit, and the followed point's acceleration taken for one of its parts."""
    lengths = [key for key, value in solution.values.items() if value and solution.vocabulary[key].unit in LENGTHS]
    asked_in = parse_unit(solution.length_unit).factor
    is_customary = solution.length_unit in CUSTOMARY_LENGTHS
    slip, others = (FEET_FOR_INCHES, CUSTOMARY_LENGTHS) if is_customary else (LENGTH_UNIT, ("m", "dm", "cm", "mm"))
    for unit in (parse_unit(other).factor for other in others if other != solution.length_unit):
        yield Mistake(slip, shown=dict.fromkeys(lengths, asked_in / unit))
    a, at, an, rho = (f"{family}.{solution.followed}" for family in ("a", "at", "an", "rho"))
    whole, along, across = (abs(solution.values.get(key, 0)) for key in (a, at, an))
    if whole and along and across:
        for missing in ({an: 0}, {}):
            yield Mistake(NORMAL_MISSING, shown={a: along / whole, **missing})
        for missing in ({at: 0}, {}):
            yield Mistake(TANGENTIAL_MISSING, shown={a: across / whole, **missing})
            yield Mistake(TANGENTIAL_MISSING, shown={an: whole / across, rho: across / whole, **missing})
        yield Mistake(SIZES_ADDED, shown={a: (along + across) / whole})
    if velocity := solution.vector(v := f"v.{solution.followed}"):  # and only the radius then found from that speed
        times = (abs(velocity.real) + abs(velocity.imag)) / abs(velocity)
        yield Mistake(SIZES_ADDED, shown={v: times, rho: times**2})
        if across:  # or the tangential part too, and the normal one from that by Pythagoras
            yield Mistake(SIZES_ADDED, {v: times}, formulas={an: NORMAL.otherwise})
    if whole and across:  # and the normal part then found from that whole
        with_sizes = abs(solution.vector(a).real) + abs(solution.vector(a).imag)
        normal = math.sqrt(with_sizes**2 - along**2) / across
        yield Mistake(SIZES_ADDED, shown={a: with_sizes / whole, an: normal, rho: 1 / normal})
