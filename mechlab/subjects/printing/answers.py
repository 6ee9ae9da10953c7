"""The answers that a worked solution arrives at."""

from collections.abc import Iterator, Sequence
from typing import Any

from mechlab.core.quantities.units import unit_symbol
from mechlab.core.records import Solution
from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import joined, plain
from mechlab.documents.blocks import Block, Entries, Entry, Heading, Text, say
from mechlab.marking.questions import Question
from mechlab.subjects.subject import Subject


def name_with_position(subject: Subject[Any, Any], problem: Any, solution: Solution, question: Question) -> str:
    """With its position, if there are several."""
    if not (solution.positions[1:] and question.is_of_a_position):
        return str(question.name)
    return f"{question.name} ({subject.where(problem, solution.positions[question.position])})"


def answer_entries(subject: Subject[Any, Any], problem: Any, solution: Solution, asked: Sequence[Question]) -> Entries:
    def entry(question: Question) -> Entry:
        answer = question.kind.in_words(question.model_answer(solution), solution)
        name = name_with_position(subject, problem, solution, question)
        return Entry(question.symbol, f"{answer} {unit_symbol(question.unit)}", name)

    return Entries(list(map(entry, asked)))


def own_blocks(solution: Solution, asked: Sequence[Question]) -> Iterator[Block]:
    """The chapter on an instructor's own questions."""
    own = [question for question in asked if question.own and solution.has(question.key)]
    for question in own:
        yield from [Heading(str(question.part.name))] * (question is own[0])
        answer = question.kind.in_words(question.model_answer(solution), solution)
        formula = solution.own_formulas.get(question.key)
        sides = (
            question.symbol,
            formula and formula.in_letters(),
            plain(f"{answer} {unit_symbol(question.unit)}".strip()),
        )
        yield from (say(str(question.name)), Text(joined(" = ", [side for side in sides if side])))


def answer_blocks(
    subject: Subject[Any, Any], problem: Any, solution: Solution, asked: Sequence[Question]
) -> Iterator[Block]:
    if values := [
        question
        for question in asked
        if (question.symbol or question.family == "formula") and solution.has(question.key)
    ]:
        yield from (Heading(_("Answers")), answer_entries(subject, problem, solution, values))
