"""Answers that were collected on paper: a row for each student, and a column for each question."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from mechlab.marking.numbers import Unreadable, read_unit, shows_decimal_commas, states_unit
from mechlab.marking.questions import Kind, Question
from mechlab.marking.reading import check_against, read_answer
from mechlab.mechanics.quantities.units import parse_unit
from mechlab.solution.record import Solution
from mechlab.tables.cells import Row, folded, read_sheets
from mechlab.tables.rosters import Student, header_of, student_in
from mechlab.tables.variants import VARIANT, loose_name
from mechlab.text.messages import InputError, Message, excerpt, msg
from mechlab.text.symbols import as_text

_NO_ANSWER = ("-", "–", "—", "−")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{4}$")


class Paper(NamedTuple):
    row: Row
    student: Student | None
    variant: int | None
    typed: dict[str, str]
    language: str
    name: str  # as it was written
    fault: Message | None  # why the row cannot be marked


class Papers(NamedTuple):
    papers: list[Paper]
    unused: list[str]  # the headers of columns that are no question


def heading(question: Question) -> str:
    return f"{question.key}, {question.unit}" if question.unit else question.key


def read_papers(data: bytes, questions: Sequence[Question]) -> Papers:
    """A column is headed by its question's key or symbol, and perhaps a unit for the numbers in it."""
    asked = [own for own in questions if own.kind != Kind.PLAN]
    symbols = [(loose_name(as_text(own.symbol)), own) for own in asked if own.symbol]
    known = {name: own for name, own in symbols if sum(name == other for other, _ in symbols) == 1}
    known |= {loose_name(own.key): own for own in asked}
    papers, unused = list[Paper](), list[str]()
    for rows in read_sheets(data):
        start = next((k for k, row in enumerate(rows) if _columns(row, known, asked)), len(rows))
        for head in rows[start : start + 1]:
            columns, named = _columns(head, known, asked), header_of(head)
            if len({own.key for own, _ in columns.values()}) < len(columns):
                raise InputError(head.fault(msg("Two columns are for the same question.")))
            named = {field: index for field, index in named.items() if index not in columns or field == "width"}
            numbered = next(
                (k for k, cell in enumerate(head.cells) if VARIANT.fullmatch(folded(cell)) and k not in named.values()),
                None,
            )
            used = (*columns, *(index for field, index in named.items() if field != "width"), numbered)
            for index, cell in enumerate(head.cells):
                if cell and index not in used:
                    _check_is_no_unit(head, cell, columns.get(index - 1))
                    unused.append(cell)
            filled = (row for row in rows[start + 1 :] if any(row[k] for k in columns) and row.cells != head.cells)
            papers += (_paper(row, head, columns, named, numbered) for row in filled)
    if not papers:
        raise InputError(msg("No answers were found. Head each column with its question's key, as “%(key)s”.",
                             key=heading(asked[-1]) if asked else ""))  # fmt: skip
    commas = shows_decimal_commas(own.typed.get(q.key, "") for own in papers for q in asked if q.unit)
    return Papers([own._replace(language="uk" if commas else "en") for own in papers], unused)


def _columns(row: Row, known: Mapping[str, Question], asked: Sequence[Question]) -> dict[int, tuple[Question, str]]:
    exact, found = {own.key: own for own in asked}, {}
    for index, cell in enumerate(row.cells):
        name, unit, *_ = *re.split(r"\s*[,(\[]\s*", cell.rstrip(")]"), maxsplit=1), ""
        if question := exact.get(cell) or exact.get(name) or known.get(loose_name(name)):
            found[index] = question, "" if cell in exact else unit
    return found


def _check_is_no_unit(head: Row, cell: str, before: tuple[Question, str] | None) -> None:
    """Such a header has one column more than the rows under it."""
    with suppress(Unreadable):
        if before and before[0].unit and read_unit(cell).dimension.fits(parse_unit(before[0].unit).dimension):
            problem = msg("The unit “%(unit)s” has a column of its own. Put its header in quotes.", unit=excerpt(cell))
            raise InputError(head.fault(problem))


def _paper(
    row: Row, head: Row, columns: Mapping[int, tuple[Question, str]], named: dict[str, int], numbered: int | None
) -> Paper:
    typed = {question.key: _answer(row[index], question, unit) for index, (question, unit) in columns.items()}
    name, student = "", None
    if "last_name" not in named:
        name = row[named.get("last_name_first", named.get("name", 0))] if named else ""
    try:
        student = next(student_in(row, named), None) if named else None
        name = name or (student.full_name if student else "")
        number = row[numbered].removesuffix(".0") if numbered is not None else ""
        if number and not re.fullmatch("[0-9]{1,6}", number):
            raise InputError(msg("There is no variant %(number)s.", number=excerpt(number)))
        if len(row.cells) > len(head.cells):
            raise InputError(msg("It has more cells than the header. A decimal comma may have split a number."))
        for key in (key for key, text in typed.items() if _DATE.match(text)):
            raise InputError(msg("%(key)s: The spreadsheet has turned this number into a date.", key=key))
    except InputError as error:
        return Paper(row, student, None, typed, "en", name, error.message)
    return Paper(row, student, int(number) if number else None, typed, "en", name, None)


def _answer(cell: str, question: Question, unit: str) -> str:
    if not cell or (cell in _NO_ANSWER and question.kind != Kind.LINKS):
        return ""
    if question.choices:
        words = {folded(str(word)): code for code, word in question.choices.items()}
        return words.get(folded(cell), cell)
    return f"{cell} {unit}" if question.unit and unit not in ("", question.unit) and not states_unit(cell) else cell


def check_readable(paper: Paper, questions: Sequence[Question], solution: Solution) -> None:
    for question in questions:
        try:
            check_against(question, read_answer(question, paper.typed.get(question.key, ""), paper.language), solution)
        except Unreadable as error:
            raise InputError(msg("%(key)s: %(problem)s", key=question.key, problem=error.message)) from None
