"""The worked solution of a machine's dynamics, and its tables."""

from collections.abc import Iterator, Sequence

from mechlab.core.quantities.units import format_quantity, unit_symbol
from mechlab.core.steps import Steps
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import msg
from mechlab.core.text.numbers import format_number
from mechlab.core.text.symbols import Rich, plain
from mechlab.documents.blocks import Block, Entries, Entry, Figures, Grid, Heading, Table, say
from mechlab.marking.questions import Question
from mechlab.mechanics.model import Dynamics
from mechlab.subjects.flywheel import figures
from mechlab.subjects.flywheel.keys import ENERGY, FLYWHEEL, REDUCTION, TRUE_MOTION, VOCABULARY, symbol_of
from mechlab.subjects.flywheel.record import FlywheelSolution
from mechlab.subjects.printing.walk import Walk

NONE_NEEDED = msg("The machine runs evenly enough without a flywheel.")
_COLUMNS = ("Mred", "Jred", "A", "dT", "TI", "omega_true", "epsilon_true")


def columns_of(solution: FlywheelSolution) -> dict[Rich, list[float]]:
    """By their heads."""
    families = (family for family in _COLUMNS if solution.has(f"{family}.1"))
    return {
        (*symbol_of(f"{family}.k"), *plain(f", {unit_symbol(VOCABULARY[family].unit)}")): solution.column(family)
        for family in families
    }


def results(solution: FlywheelSolution) -> Iterator[Block]:
    totals = VOCABULARY.in_course_order(
        key for key in solution.quantities() if "." not in key and VOCABULARY[key].asked
    )
    yield Entries([Entry(symbol_of(key), solution.text(key), str(VOCABULARY.name_of(key))) for key in totals])
    columns = columns_of(solution)
    rows = [
        [plain(str(k)), *map(plain, map(format_number, row))]
        for k, row in enumerate(zip(*columns.values(), strict=True))
    ]
    yield Grid(Table([plain("k"), *columns], rows))
    yield from beside_the_exact(solution)


def beside_the_exact(solution: FlywheelSolution) -> Iterator[Block]:
    yield say(
        _("A table of a few positions misses some of the area and the true extremes. Answers are marked by the table.")
    )
    rows = [
        [symbol_of(key), plain(solution.text(key)), plain(format_quantity(solution.exact[key], VOCABULARY[key].unit))]
        for key in VOCABULARY.in_course_order(solution.exact)
    ]
    yield Grid(Table([(), plain(_("By the table")), plain(_("Exactly"))], rows))


def chapters(given: Dynamics, solution: FlywheelSolution, steps: Steps, asked: Sequence[Question]) -> Iterator[Block]:
    walk = Walk(steps, solution)
    yield Heading(str(REDUCTION.name))
    words = _(
        "In each position, find the speeds from a velocity plan, with the crank at its mean speed. The reduced moment "
        "has the power of all the loads, so each force is multiplied by its point's speed along it. The reduced "
        "inertia has the kinetic energy of all the links."
    )
    yield from (say(words), *walk.through(steps.sections["reduction"]))
    yield from (Heading(str(ENERGY.name)), *walk.through(steps.sections["energy"]))
    yield Figures(list(figures.reduction_diagrams(solution)))
    yield from (Heading(str(FLYWHEEL.name)), *walk.through(steps.sections["flywheel"]))
    yield Figures([figures.flywheel_diagram(solution, given)])
    if not solution.has("mf"):
        yield say(str(NONE_NEEDED))
        return
    yield Heading(str(TRUE_MOTION.name), is_extra=not any(question.part == TRUE_MOTION for question in asked))
    yield from (*walk.through(steps.sections["true-motion"]), Figures(list(figures.motion_diagrams(solution))))
