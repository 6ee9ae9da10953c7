"""A program: a workbook on standard input, its visible sheets as JSON on standard output."""

import io
import json
import sys
from contextlib import suppress

from python_calamine import CalamineWorkbook, SheetVisibleEnum

_MEMORY = 2**30


def _text(value: object) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def main(most_cells: int) -> None:
    with suppress(ImportError, ValueError):  # not every system has such a limit
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read())), {}
    for name in (own.name for own in book.sheets_metadata if own.visible == SheetVisibleEnum.Visible):
        sheet = book.get_sheet_by_name(name)
        if (most_cells := most_cells - sheet.total_height * sheet.total_width) < 0:
            sys.exit(1)
        if rows := sheet.to_python(skip_empty_area=False):
            sheets[name] = [list(map(_text, row)) for row in rows]
    json.dump(sheets, sys.stdout)


if __name__ == "__main__":
    main(int(sys.argv[1]))
