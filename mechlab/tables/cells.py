"""Any uploaded or pasted table as rows of text."""

import csv
import io
import json
import re
import subprocess
import sys
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from mechlab.text.decoding import decode
from mechlab.text.messages import InputError, Message, msg

MOST_BYTES, MOST_ROWS, MOST_COLUMNS, LONGEST_CELL = 2 * 1024 * 1024, 5000, 2100, 2000
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # XLSX and ODS; XLS
_SECONDS = 15
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


@dataclass(frozen=True, eq=False)
class Row:
    number: int
    cells: list[str]
    sheet: str = ""  # only in a workbook of several

    def __getitem__(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def name(self) -> Message:
        if self.sheet:
            return msg("row %(row)s of “%(sheet)s”", row=self.number, sheet=self.sheet)
        return msg("row %(row)s", row=self.number)

    def fault(self, problem: Message) -> Message:
        return msg("In %(row)s: %(problem)s", row=self.name, problem=problem)


def read_sheets(data: bytes) -> list[list[Row]]:
    """Each sheet that has anything in it, without its empty rows."""
    if len(data) > MOST_BYTES:
        raise InputError(msg("A table may be %(limit)s MB at most.", limit=MOST_BYTES // 2**20))
    grids = _of_workbook(data) if data.startswith(_WORKBOOKS) else {"": _of_text(decode(data))}
    sheets = [rows for name, grid in grids.items() if (rows := _rows(grid, name if len(grids) > 1 else ""))]
    if not sheets:
        raise InputError(msg("The table is empty."))
    return sheets


def folded(text: str) -> str:
    """For comparing headers and names: letters and digits alone, in one case."""
    return " ".join(re.findall(r"[^\W_]+|№|#", re.sub("['’ʼ`]", "", text).casefold().replace("ё", "е")))


def _too_large() -> InputError:
    return InputError(msg("A table may have %(rows)s rows, %(columns)s columns and %(cell)s characters in a cell.",
                          rows=MOST_ROWS, columns=MOST_COLUMNS, cell=LONGEST_CELL))  # fmt: skip


def _rows(grid: Iterable[list[str]], sheet: str) -> list[Row]:
    rows = []
    for number, written in enumerate(grid, 1):
        cells = [cell and _tidy(cell) for cell in written]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(number, cells, sheet))
        if len(rows) > MOST_ROWS or len(cells) > MOST_COLUMNS or any(len(cell) > LONGEST_CELL for cell in cells):
            raise _too_large()
    return rows


def _tidy(cell: str) -> str:
    text = " ".join(unicodedata.normalize("NFC", cell).translate(_FULL_WIDTH).split())
    text = text if text.isprintable() else "".join(filter(str.isprintable, text)).strip()
    return kept[1] if (kept := re.fullmatch(r'="(.*)"', text)) else text  # Excel's way to keep leading zeros


def _of_text(text: str) -> list[list[str]]:
    if "\0" in text:
        raise InputError(msg("This is not a table. Save it as CSV, XLSX, XLS or ODS."))
    text = re.sub(r"^```.*$", "", text, flags=re.MULTILINE)  # pasted from a chat or a wiki
    stated = re.match(r'"?sep=(.)"?\r?\n', text, re.IGNORECASE)
    text = "\n" + text[stated.end() :] if stated else text
    lines = [line for line in re.sub(r'"[^"]*"', "x", text[:100_000]).splitlines() if line.strip()]
    # A comma may be a decimal mark or part of a name, so it is the last choice.
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;|,"}
    usual = next((mark for mark, n in counts.items() if 2 * n > len(lines) or n == max(counts.values()) > 0), ",")
    try:
        return list(
            csv.reader(io.StringIO(text, newline=None), delimiter=stated[1] if stated else usual, skipinitialspace=True)
        )
    except (csv.Error, ValueError):
        raise _too_large() from None


def _of_workbook(data: bytes) -> dict[str, list[list[str]]]:
    """In a process of its own: a few bytes can describe a sheet that fills the memory."""
    command = [sys.executable, "-P", str(Path(__file__).with_name("workbook.py")), str(MOST_ROWS * 100)]
    try:
        return json.loads(subprocess.run(command, input=data, capture_output=True, timeout=_SECONDS, check=True).stdout)
    except subprocess.SubprocessError:
        raise InputError(
            msg("This workbook is damaged, has a password, or is too large. Save its table as CSV.")
        ) from None
