"""A worked solution in each form that it can be taken away in."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from mechlab.core.records import Solution
from mechlab.core.text.language import current_language, uses_decimal_comma
from mechlab.documents.blocks import Block, Heading
from mechlab.documents.figures.drawing_sheets import Drawing, on_sheets
from mechlab.documents.figures.figure import Box
from mechlab.documents.figures.svg import printed_svg
from mechlab.documents.outline import outline_of
from mechlab.documents.tables.writing import CSV, XLSX, as_csv, as_xlsx
from mechlab.marking.questions import Question, underlying
from mechlab.subjects.printing.answers import own_blocks
from mechlab.subjects.registry import AnySubject
from mechlab.subjects.subject import Cells


class Solved(NamedTuple):
    subject: AnySubject
    problem: Any
    solution: Solution
    title: str
    asked: Sequence[Question] = ()  # the usual questions, if there are none


class Format(NamedTuple):
    media_type: str
    write: Callable[[Solved], bytes]


def _pdf(solved: Solved) -> bytes:
    from mechlab.documents.pdf import to_pdf

    outline = outline_of(worked_blocks(solved))
    return to_pdf([Heading(solved.title, 0), *outline.blocks()], solved.title)


def _drawing(solved: Solved) -> Drawing:
    return on_sheets(solved.subject.drawings(solved.problem, solved.solution), solved.title)


def _svg(solved: Solved) -> bytes:
    drawing = _drawing(solved)
    return printed_svg(drawing.figure, Box(0j, drawing.size)).encode()


def _dxf(solved: Solved) -> bytes:
    from mechlab.documents.figures.dxf import to_dxf  # ezdxf is slow to import

    return to_dxf(_drawing(solved))


def _csv(solved: Solved) -> bytes:
    """One table under another, in the form that Excel opens in the reader's language."""
    rows: Cells = []
    for title, cells in solved.subject.sheets(solved.problem, solved.solution):
        rows += [[title], *cells, []]
    return as_csv(rows, uses_decimal_comma(current_language()))


FORMATS = {
    "pdf": Format("application/pdf", _pdf),
    "svg": Format("image/svg+xml", _svg),
    "dxf": Format("image/vnd.dxf", _dxf),
    "xlsx": Format(XLSX, lambda solved: as_xlsx(solved.subject.sheets(solved.problem, solved.solution))),
    "csv": Format(CSV, _csv),
}


def worked_blocks(solved: Solved) -> list[Block]:
    blocks = solved.subject.worked(solved.problem, solved.solution, underlying(solved.asked))
    return [*blocks, *own_blocks(solved.solution, solved.asked)]
