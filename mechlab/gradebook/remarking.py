"""A revision's way from a proposal, through its preview, to the marks."""

from dataclasses import replace
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone

from mechlab.assignments.models import Assignment, Variant
from mechlab.assignments.publishing import locked
from mechlab.courses.audit import record
from mechlab.courses.models import AuditEntry, User
from mechlab.gradebook.handlers import as_revised, try_revision
from mechlab.gradebook.models import Revision, Trial
from mechlab.jobs.tasks import enqueue
from mechlab.submissions.models import Attempt, Mark, Score, Task
from mechlab.submissions.scores import rescore
from mechlab.submissions.standing import standings
from mechlab.text.messages import msg


class Change(NamedTuple):
    task: Task
    before: Score
    after: Score

    @property
    def gain(self) -> float:
        return round(self.after.share - self.before.share, 6)


@transaction.atomic
def propose(assignment: Assignment, fields: dict[str, Any], note: str, author: User) -> Revision:
    number = locked(assignment).revision + 1
    assignment.revisions.filter(applied_at=None).delete()
    revision = Revision.objects.create(assignment=assignment, number=number, fields=fields, note=note, author=author)
    is_ready(revision)
    return revision


@transaction.atomic
def is_ready(revision: Revision) -> bool:
    """Has the workers take in whatever has come since they last looked."""
    locked(revision.assignment)
    variants = Variant.with_practice.filter(assignment=revision.assignment_id, not_found=False)
    untried = variants.exclude(analysed_at=None).exclude(trials__revision=revision).values_list("pk", flat=True)
    due = [own.pk for own in Trial.objects.bulk_create(Trial(revision=revision, variant_id=pk) for pk in untried)]
    done = revision.trials.filter(done=True, refusal__isnull=True).values_list("variant", "pk", "marks")
    tried = {variant: (pk, marks) for variant, pk, marks in done}
    for attempt, variant in Attempt.objects.filter(task__variant__in=variants).values_list("pk", "task__variant"):
        if variant in tried and str(attempt) not in tried[variant][1]:
            due.append(tried.pop(variant)[0])
    revision.trials.filter(pk__in=due).update(done=False)
    enqueue(try_revision, due)
    return not (revision.trials.filter(done=False).exists() or variants.filter(analysed_at=None).exists())


def changes(revision: Revision) -> list[Change]:
    """For each student who has a score. An override keeps its share of the points."""
    assignment, found = as_revised(revision), []
    marks = {int(pk): own for each in revision.trials.values_list("marks", flat=True) for pk, own in each.items()}
    for standing in standings([assignment], assignment.tasks.select_related("student")):
        attempts, task = [own for own in standing.attempts if own.pk in marks], standing.task
        for attempt in attempts:
            attempt.mark = Mark(**marks[attempt.pk])
        points = (
            replace(standing, attempts=attempts).earned
            if task.override is None
            else task.override * assignment.possible
        )
        if task.score and points is not None:
            found.append(Change(task, task.score, Score(points, assignment.possible)))
    return sorted(found, key=lambda own: (own.gain, str(own.task.student)))


@transaction.atomic
def apply(revision: Revision, actor: User, attempts_seen: int) -> bool:
    """False if the preview that was shown is out of date."""
    assignment = locked(revision.assignment)
    tasks = Task.with_practice.filter(assignment=assignment)
    list(tasks.select_for_update().order_by("pk").only("pk"))
    if assignment.revision + 1 != revision.number or attempts_seen != count_attempts(assignment):
        return False
    if not is_ready(revision) or revision.trials.filter(refusal__isnull=False).exists():
        return False
    for trial in revision.trials.select_related("variant").iterator(chunk_size=50):
        if trial.analysis:
            trial.analysis = _swapped(trial.variant, trial.analysis)
        for pk, fields in trial.marks.items():
            mark = Mark.objects.get_or_create(attempt_id=int(pk), defaults=fields)[0]
            trial.marks[pk] = _swapped(mark, fields)
        trial.save()
    revision.fields = _swapped(assignment, revision.fields | {"revision": revision.number})
    revision.applied_at = timezone.now()
    revision.save()
    cause = msg("Revision %(number)s: %(note)s", number=revision.number, note=revision.note)
    what = msg("“%(title)s” was marked again. %(cause)s", title=assignment.title, cause=cause)
    record(assignment.course, AuditEntry.Kind.MARK, actor, what)
    rescore(locked(assignment), actor, cause)
    return True


def count_attempts(assignment: Assignment) -> int:
    return Attempt.objects.filter(task__assignment=assignment, task__practice=False).count()


def _swapped(row: Assignment | Variant | Mark, fields: dict[str, Any]) -> dict[str, Any]:
    old = {name: getattr(row, name) for name in fields}
    type(row)._base_manager.filter(pk=row.pk).update(**fields)
    return old
