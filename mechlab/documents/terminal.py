"""Tables and lines as plain text."""

import math
from collections.abc import Iterable, Iterator, Sequence

from mechlab.core.quantities.units import unit_symbol
from mechlab.core.text.numbers import format_number
from mechlab.core.text.symbols import as_text
from mechlab.documents.blocks import Block, Entries, Grid, Heading, Line, Table, Text

_TINY = 1e-12  # in SI, smaller than anything in a machine


def table(rows: Sequence[Sequence[str]], left: int = 1) -> str:
    """Columns padded to one width: the first `left` of them are words, the rest numbers."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    padded = (
        (cell.ljust(widths[i]) if i < left else cell.rjust(widths[i]) for i, cell in enumerate(row)) for row in rows
    )
    return "\n".join("  ".join(cells).rstrip() for cells in padded)


def head(symbol: str, unit: str) -> str:
    return f"{symbol}, {unit_symbol(unit)}"


def size(vector: list[float] | None) -> float | None:
    return None if vector is None else math.hypot(*vector)


def numbers_table(heads: list[str], rows: Sequence[Sequence[str | float | None]], scale: float = 0) -> str:
    """`scale` is the size of what the numbers were found from, for a table in which all may be zero."""
    sizes = (abs(cell) for row in rows for cell in row if isinstance(cell, float))
    noise = max(1e-11 * max((*sizes, scale)), _TINY)

    def shown(cell: str | float | None) -> str:
        if isinstance(cell, float):
            return format_number(cell if abs(cell) > noise else 0, 5)
        return cell or "—"

    return table([*([heads] if heads else []), *([shown(cell) for cell in row] for row in rows)])


def printed(blocks: Iterable[Block]) -> Iterator[str]:
    """A paragraph for each block that a terminal can show."""
    for block in blocks:
        match block:
            case Heading(words):
                yield words
            case Text() | Line():
                yield as_text(block.text)
            case Entries(entries):
                yield table([[as_text(entry.symbol), entry.value, entry.note] for entry in entries], left=3)
            case Grid(Table(heads, rows)) if rows:
                yield table([list(map(as_text, row)) for row in (heads, *rows)], left=len(heads))
