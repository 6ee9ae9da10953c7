"""A revision's way from a proposal, through its preview, to the marks."""

from dataclasses import replace
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from mechlab.core.text.messages import msg
from mechlab.web.assignments.models import Assignment, Variant
from mechlab.web.assignments.publishing import locked
from mechlab.web.courses.audit import record
from mechlab.web.courses.models import AuditEntry, User
from mechlab.web.courses.turns import in_turns
from mechlab.web.gradebook.handlers import as_revised, finish_revision, swap_trials, swapped, try_revision
from mechlab.web.gradebook.models import Revision, Trial
from mechlab.web.jobs.tasks import enqueue
from mechlab.web.submissions.models import Attempt, Mark, Score, Task
from mechlab.web.submissions.standing import standings


class Change(NamedTuple):
    task: Task
    before: Score
    after: Score

    @property
    def gain(self) -> float:
        return round(self.after.share - self.before.share, 6)


def propose(assignment: Assignment, fields: dict[str, Any], note: str, author: User, **choices: Any) -> Revision:
    """`choices` are further fields of the revision."""
    for unfinished in assignment.revisions.exclude(swapped_to=None):
        swap_trials(unfinished.pk, author)
    discard(assignment)
    with transaction.atomic():
        number = locked(assignment).revision + 1
        assignment.revisions.filter(applied_at=None).delete()
        revision = assignment.revisions.create(number=number, fields=fields, note=note, author=author, **choices)
    is_ready(revision)
    return revision


def discard(assignment: Assignment) -> None:
    pending = Trial.objects.filter(revision__assignment=assignment, revision__applied_at=None)
    for some in in_turns(list(pending.values_list("pk", flat=True))):
        pending.filter(pk__in=some).delete()
    assignment.revisions.filter(applied_at=None).delete()


def is_ready(revision: Revision) -> bool:
    """Has the workers take in whatever has come since they last looked."""
    variants = Variant.with_practice.filter(assignment=revision.assignment_id, not_found=False)
    untried = list(variants.exclude(analysed_at=None).exclude(trials__revision=revision).values_list("pk", flat=True))
    done = revision.trials.filter(done=True, refusal__isnull=True).values_list("variant", "pk", "marks")
    tried, outdated = {variant: (pk, set(marks)) for variant, pk, marks in done.iterator(100)}, []
    for attempt, variant in Attempt.objects.filter(task__variant__in=variants).values_list("pk", "task__variant"):
        if variant in tried and str(attempt) not in tried[variant][1]:
            outdated.append(tried.pop(variant)[0])
    if new := untried or outdated:
        with transaction.atomic():
            Trial.objects.bulk_create(
                (Trial(revision=revision, variant_id=pk) for pk in untried), ignore_conflicts=True
            )
            revision.trials.filter(pk__in=outdated).update(done=False)
            due = revision.trials.filter(Q(pk__in=outdated) | Q(variant__in=untried))
            enqueue(try_revision, due.values_list("pk", flat=True))
    return not (new or revision.trials.filter(done=False).exists() or variants.filter(analysed_at=None).exists())


def changes(revision: Revision) -> list[Change]:
    """For each student who has a score. An override keeps its share of the points."""
    assignment, found = as_revised(revision), []
    marks = {int(pk): fields for each in revision.trials.values_list("marks", flat=True) for pk, fields in each.items()}
    for standing in standings([assignment], assignment.tasks.select_related("student")):
        attempts, task = [attempt for attempt in standing.attempts if attempt.pk in marks], standing.task
        for attempt in attempts:
            attempt.mark = Mark(**marks[attempt.pk])
        points = (
            replace(standing, attempts=attempts).earned
            if task.override is None
            else task.override * assignment.possible
        )
        if task.score and points is not None:
            found.append(Change(task, task.score, Score(points, assignment.possible)))
    return sorted(found, key=lambda change: (change.gain, str(change.task.student)))


def apply(revision: Revision, actor: User, attempts_seen: int) -> bool:
    """False if the preview that was shown is out of date."""
    if not is_ready(revision) or revision.trials.filter(refusal__isnull=False).exists():
        return False
    variants = Variant.with_practice.filter(assignment=revision.assignment_id, not_found=False)
    with transaction.atomic():
        assignment = locked(revision.assignment)
        if assignment.revision + 1 != revision.number or attempts_seen != count_attempts(assignment):
            return False
        if variants.exclude(trials__revision=revision).exists():
            return False
        revision.fields = swapped(assignment, revision.fields | {"revision": revision.number})
        revision.applied_at, revision.swapped_to = timezone.now(), 0
        revision.save()
        what = msg("“%(title)s” was marked again. %(cause)s", title=assignment.title, cause=revision.cause)
        record(assignment.course, AuditEntry.Kind.MARK, actor, what)
        enqueue(finish_revision, [revision.pk], as_backstop=True)
    swap_trials(revision.pk, actor)
    return True


def count_attempts(assignment: Assignment) -> int:
    return Attempt.objects.filter(task__assignment=assignment, task__practice=False).count()
