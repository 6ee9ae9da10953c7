"""The diagrams of a machine's dynamics. Those over the angle share its axis."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from mechlab.core.text.language import gettext as _
from mechlab.core.text.notation import angular_acceleration
from mechlab.core.text.symbols import Rich, plain, symbol
from mechlab.documents.figures.charts import Curve, chart
from mechlab.documents.figures.figure import Figure
from mechlab.mechanics.model import ByAngle, Dynamics
from mechlab.mechanics.statics.loads import size_at
from mechlab.subjects.flywheel.explanations import cuts
from mechlab.subjects.flywheel.record import FlywheelSolution
from mechlab.subjects.linkage.keys import symbol_of

Titled = tuple[str, Figure]
_ANGLE = symbol("φ"), "deg"
_MOMENT, _INERTIA, _ENERGY = symbol("M", sup="r"), symbol("J", sup="r"), symbol("ΔT")


def load_symbol(number: int, load: ByAngle) -> Rich:
    return symbol_of(f"{'T' if load.direction is None else 'P'}.{number}")


def load_diagram(number: int, load: ByAngle, _room: complex = 0j) -> Figure:
    angles = np.linspace(0, math.tau - 1e-9, 121) if load.formula else np.array(load.angles)
    values = size_at(load, angles).tolist() if load.formula else load.values
    name, unit = load_symbol(number, load), "N*m" if load.direction is None else "N"
    return chart(np.degrees(angles).round(6).tolist(), [Curve(name, values, "1")], _ANGLE, (name, unit))


def _over_the_cycle(
    solution: FlywheelSolution, curves: Sequence[Curve], unit: str, marks: Sequence[int] = ()
) -> Figure:
    angles = np.linspace(0, 360 * solution.turns, len(solution.rows) + 1).tolist()
    closed = [curve._replace(values=[*curve.values, curve.values[0]]) for curve in curves]
    return chart(angles, closed, _ANGLE, (curves[0].name, unit), [angles[number] for number in marks])


def reduction_diagrams(solution: FlywheelSolution) -> Iterator[Titled]:
    against = Curve((*plain("−"), *symbol("M", "c")), [-solution.scalars["Mc"]] * len(solution.rows), "2")
    moments = [Curve(_MOMENT, solution.column("Mred"), "1"), against]
    yield _("The reduced moment"), _over_the_cycle(solution, moments, "N*m")
    if solution.has("Jred.0"):
        inertia = [Curve(_INERTIA, solution.column("Jred"), "3")]
        yield _("The reduced inertia"), _over_the_cycle(solution, inertia, "kg*m^2")


def flywheel_diagram(solution: FlywheelSolution, given: Dynamics) -> Titled:
    energy = Curve(_ENERGY, solution.column("dT"), "1")
    if solution.has("dTI") and given.method == "wittenbauer":
        return _("Wittenbauer's diagram, with its tangents"), _wittenbauer(solution, given)
    curves, title = [energy], _("The change of kinetic energy")
    if solution.has("dTI"):
        curves, title = [energy, Curve(symbol("ΔT", sup="I"), solution.column("TI"), "2")], _("Merzalov's construction")
    last = np.array(curves[-1].values, float)
    return title, _over_the_cycle(solution, curves, "J", [int(last.argmax()), int(last.argmin())])


def _wittenbauer(solution: FlywheelSolution, given: Dynamics) -> Figure:
    inertia, energy = ([*column, column[0]] for column in map(solution.column, ("Jred", "dT")))
    ends, gap = [0, max(inertia)], [None] * (len(inertia) + 1)
    across, curves = [*inertia, inertia[0], *ends], [Curve(_ENERGY, [*energy, None, None, None], "1")]
    for sub, (_number, speed, cut) in zip(("max", "min"), cuts(solution, given.fluctuation), strict=True):
        curves.append(Curve(symbol("ω", sub), [*gap, *(cut + end * speed**2 / 2 for end in ends)], "2"))
    return chart(across, curves, (_INERTIA, "kg*m^2"), (_ENERGY, "J"))


def motion_diagrams(solution: FlywheelSolution) -> Iterator[Titled]:
    if solution.has("omega_true.0"):
        swing = solution.column("domega")
        yield _("The true speed, less the mean"), _over_the_cycle(solution, [Curve(symbol("Δω"), swing, "1")], "rad/s")
        changes = [Curve(symbol(angular_acceleration()), solution.column("epsilon_true"), "2")]
        yield _("The true acceleration"), _over_the_cycle(solution, changes, "rad/s^2")
