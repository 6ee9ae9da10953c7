"""What a student does at a turn, and what it leaves in the lesson."""

from typing import Any

from django.db import IntegrityError, transaction

from mechlab.core.text.messages import msg
from mechlab.marking import Unreadable
from mechlab.marking.reading import check_against, read_answer
from mechlab.subjects.teaching.turns import Help, Turn
from mechlab.web.jobs.tasks import enqueue
from mechlab.web.submissions.models import Task
from mechlab.web.tutor.handlers import prepare_lesson
from mechlab.web.tutor.models import MOST_LESSONS, Lesson, Move
from mechlab.web.tutor.syllabus import Place


def start_lesson(task: Task) -> Lesson | None:
    """None if the student has had them all. A second press at the same moment gets the same lesson."""
    lessons = task.lessons.defer("variant", "example")
    if (last := lessons.last()) and not last.ready_at:
        enqueue(prepare_lesson, [last.pk])
        return last
    number = last.number + 1 if last else 1
    if lessons.filter(revision=task.assignment.revision).count() >= MOST_LESSONS:
        return None
    try:
        with transaction.atomic():
            lesson = Lesson.objects.create(task=task, number=number, revision=task.assignment.revision)
            enqueue(prepare_lesson, [lesson.pk], new=True)
    except IntegrityError:
        return lessons.get(number=number)
    return lesson


def move_at(lesson: Lesson, turn: Turn) -> Move:
    return Move.objects.get_or_create(lesson=lesson, key=turn.key, defaults={"name": turn.name.to_json()})[0]


def read_reply(place: Place, text: str, language: str) -> Any:
    """Raises Unreadable, which counts as no try."""
    if not (question := place.turn.question):
        if text not in map(str, range(len(place.turn.choices))):
            raise Unreadable(msg("Pick one of the choices."))
        return int(text)
    if (answer := read_answer(question, text, language)) is None:
        raise Unreadable(msg("Give an answer first, or ask for help."))
    check_against(question, answer, place.setting.teacher.solution)
    return answer


def answer(move: Move, place: Place, text: str, language: str) -> None:
    reply = place.setting.teacher.reply(place.turn, read_reply(place, text, language))
    is_new = not (move.is_wrong and move.typed == text)
    move.typed, move.is_wrong, move.hint = text, not reply.is_right, reply.hint.to_json() if reply.hint else None
    if reply.is_right and not move.is_solved:
        move.outcome = Move.Outcome.HELPED if move.wrong_tries or move.rungs else Move.Outcome.ALONE
    elif not reply.is_right:
        move.wrong_tries += is_new
        move.slips = [slip for slip in move.slips if slip != reply.slip] + [reply.slip] * bool(reply.slip)
    move.save()


def keep_typed(move: Move, text: str) -> None:
    """What was said of the last answer is no longer true of another."""
    if text != move.typed:
        move.typed, move.is_wrong, move.hint = text, False, None


def open_rung(move: Move, help_: Help, seen: int) -> None:
    """`seen` is how many the page showed, so that a second press opens no more."""
    last = sum(map(bool, help_))
    move.rungs = min(max(move.rungs, min(seen, move.rungs) + 1), last)
    if move.rungs == last and not move.is_solved:
        move.outcome = Move.Outcome.SHOWN
    move.save()


def skip(lesson: Lesson, turns: list[Turn]) -> None:
    skipped = [Move(lesson=lesson, key=turn.key, name=turn.name.to_json()) for turn in turns]
    Move.objects.bulk_create(skipped, ignore_conflicts=True)
    open_ones = lesson.moves.filter(key__in=[turn.key for turn in turns], outcome=Move.Outcome.OPEN)
    open_ones.update(outcome=Move.Outcome.SKIPPED)
