"""A solved pair in short: its tables, its conditions and its figures, for a page, a terminal and a workbook."""

import math
from collections.abc import Iterator

import numpy as np

from mechlab.core.keys import Key
from mechlab.core.quantities.systems import shown_unit
from mechlab.core.quantities.units import format_quantity, parse_unit, unit_symbol
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.numbers import format_number
from mechlab.core.text.symbols import Rich, as_text, plain
from mechlab.documents.blocks import Block, Entries, Entry, Grid, Heading, Table
from mechlab.subjects.gear_pair.conditions import Condition, conditions_of
from mechlab.subjects.gear_pair.figures.sliding import sliding_along
from mechlab.subjects.gear_pair.geometry import Geometry
from mechlab.subjects.gear_pair.keys import VOCABULARY
from mechlab.subjects.gear_pair.pair import WHEELS, GearPair
from mechlab.subjects.gear_pair.teeth import wheels_of
from mechlab.subjects.subject import Cells

OF_THE_MESH = ("alpha_w", "a", "a_w", "y", "dy", "p", "p_b", "h", "c", "g_alpha", "eps")
OF_EACH_WHEEL = {
    "x": msg("Shift coefficient"),
    "x_min": msg("Least shift without undercut"),
    "d": msg("Reference diameter"),
    "d_b": msg("Base diameter"),
    "d_w": msg("Working pitch diameter"),
    "d_a": msg("Tip diameter"),
    "d_f": msg("Root diameter"),
    "s": msg("Tooth thickness on the reference circle"),
    "s_a": msg("Tooth thickness at the tip"),
    "sliding": msg("Specific sliding at the root"),
}


def unit_of(key: str) -> str:
    return shown_unit(VOCABULARY[key].unit, "mm")


def shown(geometry: Geometry, key: str) -> float:
    return geometry.get(key, math.nan) / parse_unit(unit_of(key)).factor


def with_unit(family: str) -> Rich:
    unit = unit_symbol(unit_of(family))
    return VOCABULARY.symbol_of(family) + plain(f", {unit}" if unit else "")


def wheel_names() -> list[str]:
    return [_("Wheel %(wheel)s") % {"wheel": wheel} for wheel in WHEELS]


def results(geometry: Geometry) -> Iterator[Block]:
    def entry(key: str) -> Entry:
        value = format_quantity(shown(geometry, key), unit_of(key), VOCABULARY.digits)
        return Entry(VOCABULARY.symbol_of(key), value, str(VOCABULARY.name_of(key)))

    def row(family: str, name: Message) -> list[Rich]:
        values = (format_number(shown(geometry, f"{family}.{wheel}"), VOCABULARY.digits) for wheel in WHEELS)
        return [plain(f"{name} ") + with_unit(family), *map(plain, values)]

    yield Heading(_("The mesh"), 2)
    yield Entries(list(map(entry, OF_THE_MESH)))
    yield Heading(_("The wheels"), 2)
    heads = [plain(head) for head in (_("Quantity"), *wheel_names())]
    yield Grid(Table(heads, [row(*named) for named in OF_EACH_WHEEL.items()]), wordy=True)


def verdict(condition: Condition, geometry: Geometry) -> tuple[Rich, str, Message]:
    """The rule, its two sides in numbers, and what follows."""
    holds, (value, least) = condition.holds(geometry), condition.shown(geometry)
    numbers = f"{format_number(value, 6)} {'≥' if holds else '<'} {format_quantity(least, unit_of(condition.key), 6)}"
    return condition.rule, numbers, condition.met if holds else condition.broken


def conditions_table(pair: GearPair, geometry: Geometry) -> Grid:
    verdicts = (verdict(condition, geometry) for condition in conditions_of(pair))
    rows = [[rule, plain(numbers), plain(str(conclusion))] for rule, numbers, conclusion in verdicts]
    return Grid(Table([plain(_("Requirement")), plain(_("In numbers")), plain(_("Conclusion"))], rows), wordy=True)


def sheets_of(pair: GearPair, geometry: Geometry) -> Iterator[tuple[str, Cells]]:
    keys = VOCABULARY.in_course_order(sorted(geometry, key=lambda key: Key.of(key).parts))
    rows: Cells = [
        [
            as_text(VOCABULARY.symbol_of(key)),
            str(VOCABULARY.name_of(key)),
            unit_symbol(unit_of(key)),
            shown(geometry, key),
        ]
        for key in keys
    ]
    yield _("Results"), [[_("Symbol"), _("Quantity"), _("Unit"), _("Value")], *rows]

    mm = unit_symbol("mm")
    distances = np.linspace(geometry["rho_p.1"], geometry["rho_a.1"], 21)
    distances = distances[(distances > 0) & (distances < geometry["g"])]
    columns = [1000 * distances, *(sliding_along(pair, geometry, wheel, distances) for wheel in WHEELS)]
    yield _("Specific sliding"), [[f"ρ1, {mm}", "λ1", "λ2"], *np.column_stack(columns).tolist()]

    for wheel in wheels_of(pair, geometry):
        points = ((1000 * radius, angle) for radius, angle in wheel.flank())
        flank: Cells = [[r * math.sin(angle), r * math.cos(angle), r, 2 * r * angle] for r, angle in points]
        title = _("Flank of wheel %(wheel)s") % {"wheel": wheel.number}
        yield title, [[f"{letter}, {mm}" for letter in "xyrs"], *flank]
