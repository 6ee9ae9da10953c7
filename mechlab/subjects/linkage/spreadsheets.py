"""A linkage's values over its cycle, for a workbook."""

from collections.abc import Iterator
from functools import partial

from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import plain
from mechlab.mechanics import Mechanism
from mechlab.subjects.linkage.keys import name_of, symbol_of
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.task.drive import stated_position
from mechlab.subjects.linkage.whole_cycle import numbered_positions
from mechlab.subjects.point.summaries import Numbered, Row, Summary, asked_positions, by_part
from mechlab.subjects.point.tables import sweep_sheet
from mechlab.subjects.subject import Cells


def motion_sheets(mechanism: Mechanism, solution: LinkageSolution) -> Iterator[tuple[str, Cells]]:
    positions = [*asked_positions(solution), *numbered_positions(mechanism, solution)[0]]
    summaries = (*by_part(solution, positions, partial(stated_position, mechanism)), *_components(positions))
    yield from (summary.sheet for summary in summaries)
    yield from sweep_sheet(solution)


def _components(positions: list[Numbered]) -> Iterator[Summary]:
    keys, rows = [pair.key("R") for pair in positions[0].solution.pairs if not pair.indeterminate], []
    for key in keys:
        for axis, part in (("x", "real"), ("y", "imag")):
            values = [each.working(getattr(each.vector(key), part), "N") for _name, each in positions]
            rows.append(
                Row(symbol_of(key) + plain(axis), str(name_of(key)), positions[0].solution.unit_of(key), values)
            )
    if any(value for row in rows for value in row.values):
        yield Summary(_("Reactions by components"), [name for name, _each in positions], rows)
