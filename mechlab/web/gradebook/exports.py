"""The gradebook as files."""

from collections.abc import Callable
from typing import NamedTuple

from django.utils.translation import gettext as _

from mechlab.documents.tables.writing import CSV, XLSX, Cells, as_csv, as_xlsx
from mechlab.web.gradebook.book import Book, Line


class Export(NamedTuple):
    media_type: str
    write: Callable[[Book], bytes]


def _points(line: Line) -> list[float | None]:
    return [cell.points and round(cell.points, 2) for cell in line.cells]


def _with_final(book: Book, rows: list[list[str | float | None]]) -> Cells:
    """One more column, if the course has weights. The lines are the last rows, and any before them say "out of"."""
    if not book.shares:
        return rows
    outs = [100] * (len(rows) - len(book.lines) - 1)
    finals: list[str | float] = [_("Final mark, %"), *outs, *(round(book.final(line), 2) for line in book.lines)]
    return [[*row, final] for row, final in zip(rows, finals, strict=True)]


def _titles(book: Book) -> list[str]:
    """Moodle and Canvas tell columns apart by their names."""
    titles = list(map(str, book.columns))
    return [
        f"{title} [{titles[:k].count(title) + 1}]" if title in titles[:k] else title for k, title in enumerate(titles)
    ]


def _plain(book: Book) -> Cells:
    rows: list[list[str | float | None]] = [
        [_("Student"), _("Group"), _("E-mail"), *_titles(book), _("Total")],
        [_("Out of"), None, None, *(column.out_of for column in book.columns), book.possible],
    ]
    for line in book.lines:
        rows.append(
            [line.member.label, line.member.group_names, line.member.email, *_points(line), round(line.total, 2)]
        )
    return _with_final(book, rows)


def _moodle(book: Book) -> Cells:
    """In percent, since a grade item that Moodle makes on import is out of 100."""
    rows: list[list[str | float | None]] = [
        ["First name", "Last name", "ID number", "Username", "Email address", *_titles(book)]
    ]
    for member, cells in book.lines:
        shares = (
            cell.points and round(100 * cell.points / column.out_of, 2)
            for cell, column in zip(cells, book.columns, strict=True)
        )
        rows.append(
            [member.first_name, member.last_name or str(member), member.student_id, member.login, member.email, *shares]
        )
    return _with_final(book, rows)


def _canvas(book: Book) -> Cells:
    rows: list[list[str | float | None]] = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *_titles(book)],
        ["    Points Possible", None, None, None, None, *(column.out_of for column in book.columns)],
    ]
    for line in book.lines:
        member = line.member
        name = ", ".join(filter(None, (member.last_name, member.first_name))) or str(member)
        rows.append(
            [
                name,
                member.canvas_id,
                member.student_id,
                member.login or member.email,
                member.group_names,
                *_points(line),
            ]
        )
    return _with_final(book, rows)


EXPORTS = {
    "marks.xlsx": Export(XLSX, lambda book: as_xlsx([(_("Gradebook"), _plain(book))])),
    "marks.csv": Export(CSV, lambda book: as_csv(_plain(book), commas=False)),
    "marks-semicolons.csv": Export(CSV, lambda book: as_csv(_plain(book), commas=True)),
    "moodle.csv": Export(CSV, lambda book: as_csv(_moodle(book), commas=False)),
    "moodle-with-addresses.csv": Export(CSV, lambda book: as_csv(_moodle(book.with_addresses), commas=False)),
    "canvas.csv": Export(CSV, lambda book: as_csv(_canvas(book), commas=False)),
}
