"""The task's fields laid out by stage, part and question, with as much of their marking as the student may see."""

from itertools import groupby
from typing import NamedTuple

from django.forms import BoundField
from django.utils.translation import gettext as _

from mechlab.core.records import Solution
from mechlab.core.text.numbers import format_number
from mechlab.marking.questions import Question
from mechlab.marking.verdicts import Outcome, Verdict
from mechlab.subjects.teaching.topics import topic_of
from mechlab.web.submissions.boards import BoardPage, board_page
from mechlab.web.submissions.forms import AnswersForm
from mechlab.web.submissions.models import Score
from mechlab.web.submissions.standing import StageStanding, Standing


class Cell(NamedTuple):
    question: Question
    field: BoundField
    position: str  # only in a table over positions
    verdict: Verdict | None
    remark: str
    board: BoardPage | None
    pickable: list[str]  # the links that its answer can be picked from on the scheme
    topic: str  # the page of the method for it
    hint_topic: str  # and for the slip that its remark names


class Section(NamedTuple):
    name: str
    note: str
    score: Score | None
    boards: list[Cell]
    rows: list[list[Cell]]


def sections(standing: Standing, stage: StageStanding, form: AnswersForm) -> list[Section]:
    """A field shows its verdict for as long as it holds the text that was marked."""
    variant, rules, last = standing.task.variant, standing.assignment.rules, stage.attempts[-1:]
    mark = getattr(last[0], "mark", None) if last else None
    # Beside a form that takes answers to corrected data, a verdict by the old data would mislead.
    is_outdated = mark and mark.data_before and stage is standing.open_stage
    verdicts = mark.verdicts if mark and standing.shows_verdicts and not is_outdated else {}
    unknown = last[0].never_asked(verdicts, standing.assignment.added_keys) if last else set()
    verdicts = {key: verdict for key, verdict in verdicts.items() if key not in unknown}
    subject, solution, rows = standing.assignment.subject, variant.solution, dict[str, list[Cell]]()
    for question in stage.questions:
        field, remark, where = form[question.key], "", ""
        verdict = (
            verdicts.get(question.key)
            if last and last[0].typed.get(question.key, "") == (field.value() or "")
            else None
        )
        if (
            verdict
            and (verdict.slip or verdict.outcome in (Outcome.WRONG, Outcome.PARTLY))
            and standing.shows_hints(stage)
        ):
            remark = question.kind.fault(field.value(), solution) or str(verdict.hint(subject.hints) or "")
            remark = (
                remark or _("In the order of the method, this is the first answer that goes wrong.") * verdict.is_first
            )
        if solution.positions[1:] and question.is_of_a_position:
            where = subject.where(variant.mechanism, solution.positions[question.position])
        shown = verdict if remark else None
        board = board_page(question.key, variant, shown, standing.shows_solution) if question.kind.drawn else None
        slips = "", shown.slip if shown else ""
        topics = ("" if question.own else topic_of(subject.topics, question, slip).slug for slip in slips)
        rows.setdefault(question.key.partition("#")[0], []).append(
            Cell(question, field, where, verdict, remark, board, question.kind.links(solution), *topics)
        )
    found, order = [], solution.vocabulary.parts
    in_order = sorted(rows.values(), key=lambda row: order.index(row[0].question.part))
    for part, grouped in groupby(in_order, lambda row: row[0].question.part):
        questions = [question for question in stage.questions if question.part == part]
        marked = [question for question in questions if question.key in verdicts]
        score = Score(rules.points(marked, verdicts), rules.possible(marked)) if marked else None
        of_part, note = list(grouped), _note(questions, standing, solution)
        boards, typed = [row[0] for row in of_part if row[0].board], [row for row in of_part if not row[0].board]
        found.append(Section(str(part.name), note, score, boards, typed))
    return found


def _note(questions: list[Question], standing: Standing, solution: Solution) -> str:
    """What the answers of one part rest on, and how they are marked."""
    notes = standing.assignment.subject.all_notes(questions, solution)
    rules, part = standing.assignment.rules, questions[0].part
    if any(question.is_measured for question in questions):
        note = _("The tolerance is %(share)s%%. A small difference of large terms gets more room.")
        notes.append(note % {"share": format_number(100 * rules.tolerance_of(part))})
    if any(question.own and question.own.points != 1 for question in questions):
        points = "; ".join(format_number(rules.weight(question)) for question in questions)
        notes.append(_("Their points, in order: %(points)s.") % {"points": points})
    if rules.of(part).weight != 1:
        notes.append(_("Points for each answer: %(weight)s.") % {"weight": format_number(rules.of(part).weight)})
    for weight in {question.kind.weight for question in questions if question.kind.drawn}:
        notes.append(_("A construction counts as %(count)s answers.") % {"count": weight})
    if rules.of(part).whole:
        notes.append(_("One wrong or missing answer loses all the points of this part."))
    return " ".join(notes)
