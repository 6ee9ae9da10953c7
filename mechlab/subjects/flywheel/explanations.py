"""The lines of the steps that are no single formula: sums over the links, and extremes of a column."""

from collections.abc import Iterator, Sequence

import numpy as np

from mechlab.core.quantities.units import format_quantity
from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import Rich, plain, symbol
from mechlab.documents.blocks import Block, Entry, Line, Product, say, squared, summed, worked
from mechlab.documents.maths import Operand, Tree, operation
from mechlab.mechanics.dynamics import extreme_speeds
from mechlab.subjects.flywheel.keys import symbol_of
from mechlab.subjects.flywheel.record import FlywheelSolution, Term


def _factors(term: Term) -> tuple[tuple[Rich, float], tuple[Rich, float]]:
    size, speed = {
        "force": (symbol("F", term.of), symbol("v", "F" + term.of)),
        "couple": (symbol("M", term.of), symbol("ω", "M" + term.of)),
        "weight": (symbol("G", term.of), symbol("v", "G" + term.of)),
        "mass": (symbol("m", term.of), symbol("v", "S" + term.of)),
        "inertia": (symbol("J", "S" + term.of), symbol("ω", term.of)),
    }[term.kind]
    return (size, term.size), (speed, term.speed)


def _line(solution: FlywheelSolution, key: str, formula: Tree | None) -> Line:
    return Line(symbol_of(key), formula, solution.text(key), key=key)


def _operand(solution: FlywheelSolution, key: str) -> Operand:
    return Operand(symbol_of(key), solution.scalars.get(key, 0.0))


def reduced_moment(key: str, kinds: Sequence[str], solution: FlywheelSolution) -> Iterator[Block]:
    terms = solution.rows[int(key.partition(".")[2])].of_kinds(*kinds)
    products: list[Product] = [(1, _factors(term)) for term in terms if term.size and term.speed]
    over = symbol_of("omega_m"), solution.scalars["omega_m"]
    yield worked(symbol_of(key), products, solution.scalars[key], "N*m", over, key=key)


def reduced_inertia(key: str, solution: FlywheelSolution) -> Iterator[Block]:
    terms = solution.rows[int(key.partition(".")[2])].of_kinds("mass", "inertia")
    products: list[Product] = [(1, [size, speed, speed]) for size, speed in map(_factors, terms) if speed[1]]
    formula = operation("/", summed(products), squared(_operand(solution, "omega_m"))) if products else None
    yield _line(solution, key, formula)


def between_extremes(key: str, family: str, solution: FlywheelSolution) -> Iterator[Block]:
    """Their difference, or for `Tm` their mean."""
    column = solution.column(family)
    high, low = int(np.argmax(column)), int(np.argmin(column))
    words = _("This energy is highest in position %(high)s, and lowest in position %(low)s.")
    yield say(words % {"high": high, "low": low})
    ends = [(symbol_of(f"{family}.{number}"), column[number]) for number in (high, low)]
    products: list[Product] = [(1, ends[:1]), (1 if key == "Tm" else -1, ends[1:])]
    yield worked(
        symbol_of(key), products, solution.scalars[key], "J", (plain("2"), 2) if key == "Tm" else None, key=key
    )


def cuts(solution: FlywheelSolution, fluctuation: float) -> list[tuple[int, float, float]]:
    """For the upper tangent and the lower: the position that it touches, its ω, and its cut on the axis of energy."""
    found, (energy, inertia) = [], (np.array(solution.column(family)) for family in ("dT", "Jred"))
    for speed, pick in zip(
        extreme_speeds(solution.scalars["omega_m"], fluctuation), (np.argmax, np.argmin), strict=True
    ):
        rest = energy - inertia * speed**2 / 2
        found.append((int(pick(rest)), speed, float(rest[pick(rest)])))
    return found


def tangents(fluctuation: float, solution: FlywheelSolution) -> Iterator[Block]:
    words = _(
        "Plot the change of energy against the reduced inertia. Draw the tangent from above for the greatest speed, "
        "and from below for the least. Each has the slope ω²/2, and they cut the axis of energy at a and b."
    )
    yield say(words)
    ends: list[Product] = []
    for letter, sub, sign, (number, speed, cut) in zip(
        "ab", ("max", "min"), (1, -1), cuts(solution, fluctuation), strict=True
    ):
        energy, inertia = (_operand(solution, f"{family}.{number}")[:2] for family in ("dT", "Jred"))
        rate, half = (symbol("ω", sub), speed), (plain("0.5"), 0.5)
        yield worked(symbol(letter), [(1, [energy]), (-1, [half, inertia, rate, rate])], cut, "J")
        ends.append((sign, [(symbol(letter), cut)]))
    yield worked(symbol_of("dTI"), ends, solution.scalars["dTI"], "J", key="dTI")


def mean(solution: FlywheelSolution) -> Iterator[Block]:
    yield say(_("Take the mean of the reduced inertia over the positions."))
    total, count = ((*plain("Σ"), *symbol("J", sup="r")), sum(solution.column("Jred"))), len(solution.rows)
    yield worked(symbol_of("Jm"), [(1, [total])], solution.scalars["Jm"], "kg*m^2", (symbol("k"), count), key="Jm")


def term_entries(terms: Sequence[Term]) -> Iterator[Entry]:
    """What a velocity plan and the task give for one position."""
    units = {"force": ("N", "m/s"), "couple": ("N*m", "rad/s"), "mass": ("kg", "m/s"), "inertia": ("kg*m^2", "rad/s")}
    for term in terms:
        for (name, value), unit in zip(_factors(term), units[term.kind], strict=True):
            yield Entry(name, format_quantity(value, unit))
