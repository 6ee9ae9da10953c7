"""What a student does. Each step is safe against a second request at the same moment."""

from collections.abc import Mapping
from datetime import datetime

from django.db import IntegrityError, transaction
from django.utils import timezone

from mechlab.marking import Unreadable
from mechlab.marking.questions import Question
from mechlab.marking.reading import read_answer
from mechlab.web.assignments.handlers import prepare_variant
from mechlab.web.assignments.models import Variant
from mechlab.web.jobs.tasks import enqueue
from mechlab.web.submissions.handlers import mark_attempt
from mechlab.web.submissions.models import Attempt, Task
from mechlab.web.submissions.standing import Standing, lock

MOST_PRACTICES = 20


class ClosedError(Exception):
    """The task takes no more answers."""


@transaction.atomic
def practice_for(task: Task) -> Task | None:
    """One more set of numbers beside a student's own task, unless they have had all."""
    Standing.locked(task)
    for_practice = {"assignment": task.assignment, "practice": True}
    count = Task.with_practice.filter(student=task.student_id, **for_practice).count()
    if count >= MOST_PRACTICES:
        return None
    variant = Variant.with_practice.create(number=count + 1, **for_practice)
    enqueue(prepare_variant, [variant.pk])
    return Task.with_practice.create(student_id=task.student_id, variant=variant, **for_practice)


def submit(
    task: Task, typed: Mapping[str, str], language: str, stage: int, seen: int, at: datetime | None = None
) -> Attempt:
    """`seen` is the number of attempts that the form knew of.

    The same answers as last time, or as any sent since the form was made, are the same attempt.
    """
    standing = Standing.of(task, at)
    for earlier in standing.attempts[min(seen, len(standing.attempts) - 1) :]:
        if (
            earlier.stage == stage
            and not _is_by_old_data(earlier)
            and all(
                _says_the_same(question, earlier, typed.get(question.key, ""), language)
                for question in standing.stages[stage].questions
            )
        ):
            return earlier
    if not standing.open_stage or standing.open_stage.index != stage:
        raise ClosedError
    attempt = Attempt(
        task=task,
        number=len(standing.attempts) + 1,
        stage=stage,
        typed=typed,
        language=language,
        received_at=standing.now,
    )
    try:
        with transaction.atomic():  # kept short, since on SQLite every other writer waits for it
            lock(task)
            attempt.save(force_insert=True)
            enqueue(mark_attempt, [attempt.pk], new=True)
    except IntegrityError:  # another request took that number
        if not task.attempts.filter(number=attempt.number).exists():
            raise
        return submit(task, typed, language, stage, seen, at)
    return attempt


def _is_by_old_data(attempt: Attempt) -> bool:
    return hasattr(attempt, "mark") and bool(attempt.mark.data_before)


def _says_the_same(question: Question, earlier: Attempt, text: str, language: str) -> bool:
    """A space more, or 4,50 for 4.5, is not another answer."""
    before = earlier.typed.get(question.key, "")
    if (before.split(), earlier.language) == (text.split(), language):
        return True
    try:
        return bool(read_answer(question, before, earlier.language) == read_answer(question, text, language))
    except Unreadable:
        return False


@transaction.atomic
def go_on(task: Task, stage: int) -> None:
    """Leaves a stage that has been tried, with the attempts that are left in it."""
    standing = Standing.locked(task)
    if (now := standing.open_stage) and now.index == stage < len(standing.stages) - 1 and now.attempts:
        Task.objects.filter(pk=task.pk).update(stages_passed=stage + 1)


def note_analysis_seen(task: Task) -> None:
    Task.objects.filter(pk=task.pk, analysis_seen_at=None).update(analysis_seen_at=timezone.now())


def note_what_is_told(standing: Standing) -> None:
    """Call this wherever a student is shown their verdicts."""
    if not standing.task.analysis_seen_at and standing.tells_what_was_withheld:
        note_analysis_seen(standing.task)
