"""What every subject must do, tried on every problem of the library in each subject that it can be set in."""

import math
import re
from functools import cache

import pytest

from mechlab.core.text.numbers import format_number
from mechlab.core.text.symbols import as_text, symbol
from mechlab.documents.blocks import Figures, Line, squared, summed
from mechlab.documents.figures.figure import PAGE
from mechlab.documents.maths import Operand, operation
from mechlab.marking.kinds.number import POSITIVE
from mechlab.marking.measures import number_for
from mechlab.marking.mistakes import written_with
from mechlab.marking.questions import at_every_position, available_questions
from mechlab.subjects.library import library_files, text_of
from mechlab.subjects.registry import NAMES, subject_named, subject_of
from tests.support.figures import misplaced_labels
from tests.support.files import linkages
from tests.support.lines import false_lines, is_true
from tests.support.marking import verdicts_of

PROBLEMS = [(subject_of(text_of(name)).name, name) for name in library_files()]
PROBLEMS += [("structure", name) for name in linkages()]


@cache
def solved(subject_name, name):
    subject = subject_named(subject_name)
    problem = subject.read(text_of(name))
    return subject, problem, subject.solve(problem)


def test_every_subject_has_a_problem_in_the_library():
    assert {subject for subject, _name in PROBLEMS} == set(NAMES)


@pytest.mark.parametrize(("subject_name", "name"), PROBLEMS)
def test_a_problem_keeps_the_contract(subject_name, name):
    subject, problem, solution = solved(subject_name, name)
    stored = subject.record.model_validate_json(solution.model_dump_json())
    assert stored.model_dump() == solution.model_dump(), "a record survives storing"

    # A plan is drawn and a trajectory has many equations, so neither has a model answer to type.
    asked = [question for question in available_questions(stored) if question.kind.name not in ("plan", "curve")]
    everywhere = [question for question in at_every_position(asked, len(stored.positions)) if stored.has(question.key)]
    verdicts = verdicts_of(problem, stored, {question.key: question.model_answer(stored) for question in everywhere})
    assert {verdict.outcome for verdict in verdicts.values()} == {"right"}, "model answers earn full marks"

    with_a_sense = [question for question in available_questions(stored) if question.kind is not POSITIVE]
    assert [q.key for q in with_a_sense if not q.convention] == [], "all but plain sizes state their convention"

    blocks, steps = subject.worked(problem, stored), subject.steps(problem, stored)
    assert false_lines(blocks) == [], "every printed line is true"

    figures = [titled for block in blocks if isinstance(block, Figures) for titled in block.figures]
    assert {title: found for title, figure in figures if (found := misplaced_labels(figure))} == {}, "labels are clear"

    derived = {block.key for block in blocks if isinstance(block, Line)}
    values = [question for question in asked if question.is_measured and stored.number(question.key)]
    assert [question.key for question in values if question.key not in derived] == [], "every asked value is derived"

    statement = subject.statement(problem, stored)
    shown = [
        statement.prose,
        statement.remark,
        *(f"{as_text(e.symbol)} {e.value} {e.note}" for data in statement.data for e in data.entries),
    ]
    shown += (as_text(label.text) for _title, draw in statement.schemes for label in draw(PAGE).labels)
    numbers = {format_number(float(number), 4) for number in re.findall(r"\d+\.?\d*", " ".join(shown))}
    results = {q.key: format_number(abs(stored.shown(q.key)), 4) for q in values if steps.steps[q.key].uses}
    telling = {key: text for key, text in results.items() if len(text.replace(".", "").strip("0")) > 3}
    telling = {key: text for key, text in telling.items() if key[:2] not in ("x.", "y.")}  # one may equal a length
    assert [key for key, text in telling.items() if text in numbers] == [], "a task reveals no answer"


@pytest.mark.parametrize("subject_name", NAMES)
def test_every_slip_is_named(subject_name):
    """Of those that the subject makes itself. The counts of a structure have papers of their own, in its tests."""
    hints, made, named = subject_named(subject_name).hints, set(), set()
    for subject, problem, solution in (solved(*each) for each in PROBLEMS if each[0] == subject_name):
        steps = subject.steps(problem, solution)
        asked = [question for question in available_questions(solution) if question.is_measured]
        workings = [
            (made.slip, [made], steps) for made in subject.mistakes(problem, solution, steps) if not made.fitted
        ]
        workings += (
            (way.slip, [way], other) for other, ways in subject.other_problems(problem, solution) for way in ways
        )
        made |= {slip.name for slip, _mistakes, _steps in workings}
        for slip, mistakes, route in workings:
            if slip.name in hints and slip.name not in named:
                values = written_with(mistakes, route)
                typed = {
                    q.key: f"{number_for(q, values[q.key]):.6g}"
                    for q in asked
                    if abs(values.get(q.key, math.inf)) < 1e9
                }
                named |= {verdict.slip for verdict in verdicts_of(problem, solution, typed).values()} & {slip.name}
    assert made <= {slip.name for slip in subject_named(subject_name).slips}
    assert named == made & hints.keys()


def test_the_check_of_a_line_can_fail():
    x, y = Operand(symbol("x"), 3.333), Operand(symbol("y"), 2.0)
    formula = operation("/", summed([(1, [(x.symbol, 2.5), (y.symbol, 3.333)]), (-1, [(y.symbol, 1.111)])]), squared(y))
    assert [is_true(Line((), formula, result)) for result in ("1.805 m", "1.812 m")] == [True, False]
