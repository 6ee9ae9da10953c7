"""Reading an answer of any kind. This never looks at a result, so its messages give nothing away."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from mechlab.core.quantities.typed_numbers import Doubtful
from mechlab.core.quantities.typed_units import Unreadable
from mechlab.core.records import Solution
from mechlab.core.text.messages import msg
from mechlab.marking.questions import Question

LONGEST_TYPED = 2000  # characters


def read_answer(question: Question, text: str, language: str) -> Any:
    """Its type depends on the question's kind; None for a blank. Raises Unreadable, which costs a student nothing."""
    if not text.strip():
        return None
    if not question.kind.drawn:
        check_length(text)
    return question.kind.read(text, question.unit, language)


def check_length(text: str, longest: int = LONGEST_TYPED) -> None:
    if len(text) > longest:
        raise Unreadable(msg("An answer may have %(limit)s characters at most.", limit=longest))


def read_answers(questions: Iterable[Question], typed: Mapping[str, str], language: str) -> dict[str, Any]:
    return {question.key: read_answer(question, typed.get(question.key, ""), language) for question in questions}


def readable_answers(
    questions: Iterable[Question], typed: Mapping[str, str], language: str, solution: Solution
) -> dict[str, Any]:
    """An answer that was read when it was sent may not fit a revised mechanism. It then counts as blank."""
    answers = {}
    for question in questions:
        with suppress(Unreadable):
            try:
                answer = read_answer(question, typed.get(question.key, ""), language)
            except Doubtful as doubt:
                answer = read_answer(question, doubt.as_arithmetic, "en")
            check_against(question, answer, solution)
            answers[question.key] = answer
    return answers


def check_against(question: Question, answer: Any, solution: Solution) -> None:
    """A link that the mechanism lacks is a slip of the pen, so it is sent back like any unreadable answer."""
    if answer is not None:
        question.kind.check(answer, question.key, solution)
