"""The flywheel as it is found by hand: a table over the positions, trapezoids, and the task's method."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from mechlab.core.plane import Value
from mechlab.core.quantities.units import parse_unit
from mechlab.core.steps import Constant, Steps
from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import symbol
from mechlab.mechanics import Mechanism
from mechlab.mechanics.dynamics import tangent_cuts
from mechlab.subjects.flywheel import explanations, formulas
from mechlab.subjects.flywheel.record import Row
from mechlab.subjects.linkage.steps.formulas import FROM_RPM

_GIVEN = msg("The task gives the crank's mean speed.")
_SLOPE = msg("The reduced inertia's derivative by the crank's angle is 2·(Σm·v·aτ + ΣJ·ω·ε)/ω³, from the plans.")


def steps_of(mechanism: Mechanism, rows: Sequence[Row], turns: int) -> Steps:
    hand = _Hand(mechanism, rows, turns)
    for section, add in (("reduction", hand.reduce), ("energy", hand.energy), ("flywheel", hand.flywheel)):
        hand.steps.section = section
        add()
    if hand.steps.values["Jf"].real > 0:
        hand.size()
        hand.steps.section = "true-motion"
        hand.true_motion()
    return hand.steps


def _table(values: Sequence[Value]) -> Value:
    return np.array(np.broadcast_arrays(*values))


def _constant(value: float) -> Callable[[], float]:
    return lambda: value


class _Hand:
    def __init__(self, mechanism: Mechanism, rows: Sequence[Row], turns: int) -> None:
        assert mechanism.dynamics
        self.steps, self.rows, self.given, self.driver = Steps(), rows, mechanism.dynamics, mechanism.drivers[0]
        self.turn, self.turns = math.copysign(math.tau, self.driver.speed), turns
        self.has_inertia = bool(rows[0].of_kinds("mass", "inertia"))
        shaft = self.given.shaft_inertia
        self.shaft = Constant(symbol("J", "0"), shaft, "kg*m^2") if shaft else None

    def keys(self, family: str) -> list[str]:
        return [f"{family}.{number}" for number in range(len(self.rows))]

    def reduce(self) -> None:
        steps, speed = self.steps, self.driver.speed
        if math.isclose(parse_unit(self.driver.speed_unit).factor, math.pi / 30):
            steps.add("omega_m", FROM_RPM, n=Constant(symbol("n", self.driver.link), speed * 30 / math.pi))
        else:
            steps.given("omega_m", speed, _GIVEN)
        has_weights = bool(self.rows[0].of_kinds("weight"))
        for number, row in enumerate(self.rows):
            parts = {"ML": ("force", "couple"), "MG": ("weight",)} if has_weights else {"Mred": ("force", "couple")}
            for family, kinds in parts.items():
                moment = sum(term.size * term.speed for term in row.of_kinds(*kinds)) / speed
                key = f"{family}.{number}"
                steps.solved(key, (), _constant(moment), partial(explanations.reduced_moment, key, kinds))
            if has_weights:
                steps.add(f"Mred.{number}", formulas.REDUCED_MOMENT, loads=f"ML.{number}", weights=f"MG.{number}")
        for key, row in zip(self.keys("Jred"), self.rows, strict=True) if self.has_inertia else ():
            inertia = sum(term.size * term.speed**2 for term in row.of_kinds("mass", "inertia")) / speed**2
            steps.solved(key, (), _constant(inertia), partial(explanations.reduced_inertia, key))

    def energy(self) -> None:
        steps, count, step = self.steps, len(self.rows), self.turn / self.given.positions
        for number in range(1, count + 1):
            steps.add(
                f"A.{number}" if number < count else "Ac",
                formulas.WORK,
                before=f"A.{number - 1}",
                first=f"Mred.{number - 1}",
                second=f"Mred.{number % count}",
                step=Constant(symbol("Δφ"), step, "rad"),
            )
        cycle, turn = Constant(symbol("Φ"), self.turns * self.turn, "rad"), Constant(symbol("2π"), self.turn)
        steps.add("Mc", formulas.CONSTANT_MOMENT, work="Ac", cycle=cycle, turn=turn)
        steps.add("Pc", formulas.POWER, moment="Mc", omega="omega_m")
        for number in range(1, count):
            angle = Constant(symbol("φ", str(number)), number * step, "rad")
            steps.add(f"dT.{number}", formulas.ENERGY, work=f"A.{number}", moment="Mc", angle=angle)
        self._swing("dA", "dT")

    def _swing(self, key: str, family: str) -> None:
        explanation = partial(explanations.between_extremes, key, family)
        self.steps.solved(key, self.keys(family), lambda *values: np.ptp(_table(values), axis=0), explanation)

    def _of_the_constant_inertia(self) -> str:
        """The family of its energies."""
        for number in range(len(self.rows)) if self.has_inertia and "TI.0" not in self.steps else ():
            names = {"energy": f"dT.{number}", "inertia": f"Jred.{number}", "omega": "omega_m"}
            self.steps.add(f"TI.{number}", formulas.OF_THE_CONSTANT_INERTIA, **names)
        return "TI" if self.has_inertia else "dT"

    def flywheel(self) -> None:
        steps, method, delta = self.steps, self.given.method if self.has_inertia else "", self.given.fluctuation
        if method == "merzalov":
            self._swing("dTI", self._of_the_constant_inertia())
        elif method == "wittenbauer":
            inputs = ["omega_m", *self.keys("dT"), *self.keys("Jred")]
            steps.solved("dTI", inputs, self._between_tangents, partial(explanations.tangents, delta))
        elif method:
            steps.solved("Jm", self.keys("Jred"), lambda *values: _table(values).mean(axis=0), explanations.mean)
        swing, fluctuation = "dTI" if "dTI" in steps else "dA", Constant(symbol("δ"), delta)
        steps.add("Jf", formulas.FLYWHEEL, swing=swing, delta=fluctuation, omega="omega_m", mean="Jm", shaft=self.shaft)

    def _between_tangents(self, *values: Value) -> Value:
        table, count = _table(values), len(self.rows)
        high, low = tangent_cuts(table[1 : count + 1], table[count + 1 :], table[0], self.given.fluctuation)
        return high - low

    def size(self) -> None:
        steps, given = self.steps, self.given
        if given.ratio != 1:
            steps.add("Jfs", formulas.ON_ITS_SHAFT, inertia="Jf", ratio=Constant(symbol("u"), given.ratio))
        inertia = "Jfs" if "Jfs" in steps else "Jf"
        if given.rim_diameter:
            steps.add("mf", formulas.RIM_MASS, inertia=inertia, diameter=Constant(symbol("D"), given.rim_diameter, "m"))
            return
        density, width = Constant(symbol("ρ"), given.density, "kg/m^3"), Constant(symbol("ψ"), given.disc_width)
        steps.add("Df", formulas.DISC_DIAMETER, inertia=inertia, density=density, width=width)
        steps.add("mf", formulas.DISC_MASS, inertia=inertia, diameter="Df")

    def true_motion(self) -> None:
        steps, family = self.steps, self._of_the_constant_inertia()

        def middle(*values: Value) -> Value:
            return (_table(values).max(axis=0) + _table(values).min(axis=0)) / 2

        steps.solved("Tm", self.keys(family), middle, partial(explanations.between_extremes, "Tm", family))
        for number in range(len(self.rows)):
            names = {"omega": "omega_m", "energy": f"{family}.{number}", "middle": "Tm"}
            steps.add(f"domega.{number}", formulas.EXCESS_SPEED, flywheel="Jf", shaft=self.shaft, **names)
            steps.add(f"omega_true.{number}", formulas.TRUE_SPEED, omega="omega_m", excess=f"domega.{number}")
        for number, row in enumerate(self.rows) if self.has_inertia else ():
            steps.given(f"dJred.{number}", row.slope, _SLOPE)
        for number in range(len(self.rows)):
            families = {"moment": "Mred", "omega": "omega_true", "slope": "dJred", "inertia": "Jred"}
            names = {name: f"{of}.{number}" for name, of in families.items()} | {"constant": "Mc", "flywheel": "Jf"}
            steps.add(f"epsilon_true.{number}", formulas.TRUE_ACCELERATION, shaft=self.shaft, **names)
