"""The one stored score of a task, which every page and export shows."""

from django.db import transaction
from django.dispatch import Signal, receiver

from mechlab.assignments.models import Assignment
from mechlab.assignments.terms import terms_changed
from mechlab.courses.audit import record
from mechlab.courses.models import AuditEntry, User
from mechlab.submissions.models import Task
from mechlab.submissions.standing import Standing, standings
from mechlab.text.messages import Message, msg

score_changed = Signal()  # with `task`, in the transaction that changed it


class StaleError(Exception):
    pass


def store_score(standing: Standing, actor: User | None, cause: Message) -> None:
    """Raises StaleError if the score was stored by someone else after `standing` was read."""
    task, before, earned = standing.task, (standing.task.points, standing.task.possible), standing.earned
    task.possible = standing.assignment.possible
    points = earned if task.override is None else task.override * task.possible
    task.points = points and round(points, 6)
    task.late = any(standing.terms.is_late(attempt.received_at) for attempt in standing.attempts)
    fields = {name: getattr(task, name) for name in ("points", "possible", "late", "override", "comment")}
    if not Task.with_practice.filter(pk=task.pk, version=task.version).update(version=task.version + 1, **fields):
        raise StaleError
    if task.practice or before == (task.points, task.possible) or (before[0] is None and task.points is None):
        return
    what = msg("“%(title)s”: from %(before)s to %(after)s. %(cause)s", title=standing.assignment.title,
               before=_written(*before), after=_written(task.points, task.possible), cause=cause)  # fmt: skip
    record(standing.assignment.course, AuditEntry.Kind.MARK, actor, what, task.student_id)
    score_changed.send(Task, task=task)


def _written(points: float | None, possible: float) -> Message | str:
    return (
        msg("no score")
        if points is None
        else msg("%(points)s of %(total)s", points=round(float(points), 2), total=float(possible))
    )


@transaction.atomic
def rescore(assignment: Assignment, actor: User | None, cause: Message) -> None:
    tasks = assignment.tasks.select_for_update(of=["self"]).order_by("pk")
    for standing in standings([assignment], tasks):
        store_score(standing, actor, cause)


@receiver(terms_changed)
def _after_new_terms(assignment: Assignment, actor: User, **_: object) -> None:
    rescore(assignment, actor, msg("The dates or the rules were changed."))


@transaction.atomic
def override(task: Task, share: float | None, comment: str, actor: User) -> None:
    """With no share, the marker's own score counts again."""
    standing = Standing.locked(task)
    changed = (standing.task.override, standing.task.comment) != (share, comment)
    standing.task.override, standing.task.comment, before = share, comment, standing.task.points
    cause = msg("The override was removed.") if share is None else msg("Set by hand: %(comment)s", comment=comment)
    store_score(standing, actor, cause)
    if changed and before == standing.task.points:
        what = msg("“%(title)s”: the score is the same. %(cause)s", title=standing.assignment.title, cause=cause)
        record(standing.assignment.course, AuditEntry.Kind.MARK, actor, what, task.student_id)
        score_changed.send(Task, task=standing.task)
