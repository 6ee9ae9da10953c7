"""A student's task on paper, and its answer key."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from mechlab.core.quantities.units import unit_symbol
from mechlab.core.records import Solution
from mechlab.core.text.language import gettext as _
from mechlab.documents.blocks import Block, Entries, Entry, Heading, say
from mechlab.documents.figures.figure import PAGE
from mechlab.documents.figures.svg import printed_svg
from mechlab.documents.prose.tree import Prose
from mechlab.marking.own.questions import OwnQuestion
from mechlab.marking.questions import Question, underlying
from mechlab.subjects.printing.answers import answer_entries, name_with_position
from mechlab.subjects.registry import AnySubject
from mechlab.subjects.subject import Statement


class Sheet(NamedTuple):
    title: str
    owner: str  # the variant, and whose it is
    instructions: Prose
    subject: AnySubject
    problem: Any
    solution: Solution
    questions: Sequence[Question]
    by_hand: Sequence[OwnQuestion] = ()

    @property
    def statement(self) -> Statement:
        return self.subject.statement(self.problem, self.solution, underlying(self.questions))

    def name_of(self, question: Question) -> str:
        return name_with_position(self.subject, self.problem, self.solution, question)


def scheme_files(statement: Statement) -> list[str]:
    """As SVG."""
    return [printed_svg(figure, figure.box) for figure in (draw(PAGE) for _title, draw in statement.schemes)]


def task_sheet(sheet: Sheet) -> Iterator[Block]:
    """It holds no result."""
    yield Heading(sheet.title, 0)
    yield from map(say, filter(None, [sheet.owner]))
    yield sheet.instructions
    yield from sheet.statement.blocks()
    yield Heading(_("Your answers"), 2)
    yield from map(say, sheet.subject.all_notes(sheet.questions, sheet.solution))
    yield Entries(
        [
            Entry(asked.symbol, f"{'…' * 6} {unit_symbol(asked.unit)}", f"{sheet.name_of(asked)}. {asked.convention}")
            for asked in sheet.questions
            if not (asked.own and asked.choices)
        ]
    )
    for own in (asked.own for asked in sheet.questions if asked.own and asked.choices):
        yield from map(say, (own.text, *(f"☐ {option}" for option in own.options)))
    yield from (say(own.text) for own in sheet.by_hand)


def answer_key(sheet: Sheet) -> Iterator[Block]:
    yield from (Heading(sheet.owner, 2), answer_entries(sheet.subject, sheet.problem, sheet.solution, sheet.questions))
