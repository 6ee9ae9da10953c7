"""A solution's values as tables for people."""

from mechlab.core.keys import Key
from mechlab.core.quantities.units import format_quantity, unit_symbol
from mechlab.core.text.language import gettext as _
from mechlab.core.text.numbers import format_number
from mechlab.core.text.symbols import Rich, plain, symbol
from mechlab.documents.blocks import Entry, Table
from mechlab.subjects.linkage.keys import symbol_of
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.point.tables import entries_for


def loads(solution: LinkageSolution) -> list[Entry]:
    return entries_for(
        solution,
        (key for key in solution.quantities() if Key.of(key).family in ("G", "Fi", "Mi", "P", "T", "Fr", "Mr")),
    )


def balancing(solution: LinkageSolution) -> list[Entry]:
    """By the groups' equilibrium, and then by the lever."""
    key = "Mb" if solution.has("Mb") else "Fb"
    by_lever = solution.balancing_by_lever if key == "Mb" else abs(solution.balancing_by_lever)
    by_lever = solution.working(by_lever, solution.vocabulary[key].unit)
    others = (key for key in solution.quantities() if Key.of(key).family in ("Fd", "Md"))
    check = Entry(symbol_of(key), format_quantity(by_lever, solution.unit_of(key)), _("The same by Zhukovsky's lever"))
    return [*entries_for(solution, filter(solution.has, ["Fb", "Mb"])), check, *entries_for(solution, others)]


def reactions(solution: LinkageSolution) -> Table:
    def head(letter: str, sub: str, unit: str) -> Rich:
        return symbol(letter, sub) + plain(f", {unit_symbol(solution.working_unit(unit))}")

    heads = [plain(_("Reaction")), plain(_("From")), plain(_("On")), plain(_("At"))]
    heads += [head("R", "x", "N"), head("R", "y", "N"), head("R", "", "N"), head("M", "", "N*m"), head("h", "", "m")]
    rows = []
    for pair in solution.pairs:
        cells = ["—", "—", _("indeterminate"), "—", "—"]
        if not pair.indeterminate:
            force = solution.working(solution.vector(pair.key("R")), "N")
            couple, arm = (solution.scalars.get(pair.key(family)) for family in ("MR", "h"))
            numbers = [force.real, force.imag, abs(force)]
            numbers += couple and solution.working(couple, "N*m"), arm and solution.working(arm, "m")
            cells = ["—" if number is None else format_number(number) for number in numbers]
        rows.append([symbol_of(pair.key("R")), *map(plain, (pair.source, pair.target, pair.point, *cells))])
    return Table(heads, rows)
