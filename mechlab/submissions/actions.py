"""What a student does. Each step is safe against a second request at the same moment."""

from collections.abc import Mapping

from django.db import transaction
from django.http import Http404
from django.utils import timezone

from mechlab.assignments.handlers import prepare_variant
from mechlab.assignments.models import Assignment, Variant
from mechlab.assignments.publishing import add_variants, locked
from mechlab.courses.models import User
from mechlab.jobs.tasks import enqueue
from mechlab.submissions.handlers import mark_attempt
from mechlab.submissions.models import Attempt, Task
from mechlab.submissions.standing import Standing

MOST_PRACTICES = 20


class ClosedError(Exception):
    """The task takes no more answers."""


def task_for(assignment: Assignment, student: User) -> Task:
    """The student's task. The first call hands out the next free variant, or has a new one made."""
    own = Task.objects.filter(assignment=assignment, student=student).select_related("assignment", "variant")
    if task := own.first():
        return task
    with transaction.atomic():
        if locked(assignment).opened_at is None:
            raise Http404
        if not own.exists():
            variant = assignment.variants.filter(task=None).only("pk", "assignment").first()
            Task.objects.create(
                assignment=assignment, student=student, variant=variant or add_variants(assignment, 1)[0]
            )
    return own.get()


@transaction.atomic
def practice_for(task: Task) -> Task | None:
    """One more set of numbers beside a student's own task, unless they have had all."""
    _locked(task)
    own = {"assignment": task.assignment, "practice": True}
    count = Task.with_practice.filter(student=task.student_id, **own).count()
    if count >= MOST_PRACTICES:
        return None
    variant = Variant.with_practice.create(number=count + 1, **own)
    enqueue(prepare_variant, [variant.pk])
    return Task.with_practice.create(student_id=task.student_id, variant=variant, **own)


def _locked(task: Task) -> Standing:
    return Standing.of(Task.with_practice.select_for_update().get(pk=task.pk))


@transaction.atomic
def submit(task: Task, typed: Mapping[str, str], language: str, stage: int, seen: int) -> Attempt:
    """`seen` is the number of attempts that the form knew of.

    The same answers as last time, or as any sent since the form was made, are the same attempt.
    """
    standing = _locked(task)
    for earlier in standing.attempts[min(seen, len(standing.attempts) - 1) :]:
        if (earlier.typed, earlier.language) == (typed, language):
            return earlier
    if not standing.open_stage or standing.open_stage.index != stage:
        raise ClosedError
    number = len(standing.attempts) + 1
    attempt = Attempt.objects.create(task=task, number=number, stage=stage, typed=typed, language=language)
    enqueue(mark_attempt, [attempt.pk])
    return attempt


@transaction.atomic
def go_on(task: Task, stage: int) -> None:
    """Leaves a stage that has been tried, with the attempts that are left in it."""
    standing = _locked(task)
    if (now := standing.open_stage) and now.index == stage < len(standing.stages) - 1 and now.attempts:
        Task.objects.filter(pk=task.pk).update(stages_passed=stage + 1)


def note_analysis_seen(task: Task) -> None:
    Task.objects.filter(pk=task.pk, analysis_seen_at=None).update(analysis_seen_at=timezone.now())
