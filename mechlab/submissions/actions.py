"""What a student does. Each step is safe against a second request at the same moment."""

from collections.abc import Mapping

from django.db import transaction
from django.http import Http404
from django.utils import timezone

from mechlab.assignments.models import Assignment
from mechlab.assignments.publishing import add_variants, locked
from mechlab.courses.models import User
from mechlab.jobs.tasks import enqueue
from mechlab.submissions.handlers import mark_attempt
from mechlab.submissions.models import Attempt, Task
from mechlab.submissions.standing import Standing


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
def submit(task: Task, typed: Mapping[str, str], language: str) -> Attempt:
    """The same answers as last time, from a double click or a reload, are the same attempt."""
    standing = Standing.of(Task.objects.select_for_update().get(pk=task.pk))
    if standing.attempts and (standing.attempts[-1].typed, standing.attempts[-1].language) == (typed, language):
        return standing.attempts[-1]
    if not standing.takes_answers:
        raise ClosedError
    attempt = Attempt.objects.create(task=task, number=len(standing.attempts) + 1, typed=typed, language=language)
    enqueue(mark_attempt, [attempt.pk])
    return attempt


def note_analysis_seen(task: Task) -> None:
    Task.objects.filter(pk=task.pk, analysis_seen_at=None).update(analysis_seen_at=timezone.now())
