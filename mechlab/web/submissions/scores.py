"""The one stored score of a task, which every page and export shows."""

from collections.abc import Collection
from contextlib import suppress

from django.db import transaction
from django.db.models import F, QuerySet
from django.dispatch import Signal, receiver

from mechlab.core.text.messages import Message, msg
from mechlab.web.assignments.deadlines import terms_changed, terms_changing
from mechlab.web.assignments.models import Assignment
from mechlab.web.courses.audit import record
from mechlab.web.courses.models import AuditEntry, User
from mechlab.web.courses.turns import in_turns
from mechlab.web.jobs.kinds import job_kind
from mechlab.web.jobs.tasks import enqueue
from mechlab.web.submissions.models import HandIn, Task
from mechlab.web.submissions.standing import Standing, lock, standings_of, with_attempts

_NEW_TERMS = msg("The dates or the rules were changed.")

score_changed = Signal()  # with `task`, in the transaction that changed it


class StaleError(Exception):
    pass


def store_score(standing: Standing, actor: User | None, cause: Message) -> None:
    """Raises StaleError if the score was stored by someone else after `standing` was read."""
    task, before = standing.task, (standing.task.points, standing.task.possible)
    task.points, task.possible, task.late = _due_to(standing)
    fields = {name: getattr(task, name) for name in ("points", "possible", "late", "override", "comment")}
    if not Task.with_practice.filter(pk=task.pk, version=task.version).update(version=task.version + 1, **fields):
        raise StaleError
    if task.practice or before == (task.points, task.possible) or (before[0] is None and task.points is None):
        return
    what = msg("“%(title)s”: from %(before)s to %(after)s. %(cause)s", title=_title(standing.assignment),
               before=written_score(*before), after=written_score(task.points, task.possible), cause=cause)  # fmt: skip
    record(standing.assignment.course, AuditEntry.Kind.MARK, actor, what, task.student_id)
    score_changed.send(Task, task=task)


def _title(assignment: Assignment) -> Message | str:
    numbered = msg("%(title)s, problem %(number)s", title=assignment.title, number=assignment.problem_number)
    return numbered if assignment.problem_number else assignment.title


def _due_to(standing: Standing) -> tuple[float | None, float, bool]:
    """The points, the points possible, and whether any work was late."""
    possible, share = standing.assignment.possible, standing.task.override
    points = standing.earned if share is None else share * possible
    return points and round(points, 6), possible, standing.is_late


def written_score(points: float | None, possible: float) -> Message | str:
    return (
        msg("no score")
        if points is None
        else msg("%(points)s of %(total)s", points=round(float(points), 2), total=float(possible))
    )


def rescore(assignment: int, actor: User | None, cause: Message, students: Collection[int] | None = None) -> None:
    """It reads with no lock, and writes only the scores that change, a few at a time."""
    tasks = _tasks(assignment, students).order_by("pk")
    for some in in_turns(list(tasks.values_list("pk", flat=True))):
        # The tasks are read first: whatever changes their terms after that also changes their versions.
        read = with_attempts(tasks.filter(pk__in=some))
        present = Assignment.objects.select_related("course").defer("sample").filter(pk=assignment)
        found = standings_of(present, read)
        if changed := [s for s in found if _due_to(s) != (s.task.points, s.task.possible, s.task.late)]:
            with transaction.atomic():
                for standing in changed:
                    with suppress(StaleError):  # whoever stored it had newer facts
                        store_score(standing, actor, cause)


def expect_rescoring(assignment: int, students: Collection[int] | None = None) -> None:
    """Call this in the transaction that outdates the scores, and `rescore` after it."""
    _tasks(assignment, students).update(version=F("version") + 1)  # a marker that is under way starts over
    enqueue(finish_rescoring, [assignment], as_backstop=True)


def _tasks(assignment: int, students: Collection[int] | None) -> QuerySet[Task]:
    tasks = Task.objects.filter(assignment=assignment)
    return tasks if students is None else tasks.filter(student__in=students)


@job_kind("rescore", queue="analysis")
def finish_rescoring(assignment: int) -> None:
    rescore(assignment, None, _NEW_TERMS)


@receiver(terms_changing)
def _with_new_terms(assignment: Assignment, students: Collection[int] | None, **_: object) -> None:
    expect_rescoring(assignment.pk, students)


@receiver(terms_changed)
def _after_new_terms(assignment: Assignment, students: Collection[int] | None, actor: User, **_: object) -> None:
    rescore(assignment.pk, actor, _NEW_TERMS, students)


@transaction.atomic
def override(task: Task, share: float | None, comment: str, actor: User) -> None:
    """With no share, the marker's own score counts again."""
    standing = Standing.locked(task)
    changed = (standing.task.override, standing.task.comment) != (share, comment)
    standing.task.override, standing.task.comment, before = share, comment, standing.task.points
    cause = msg("The override was removed.") if share is None else msg("Set by hand: %(comment)s", comment=comment)
    store_score(standing, actor, cause)
    if changed and before == standing.task.points:
        what = msg("“%(title)s”: the score is the same. %(cause)s", title=_title(standing.assignment), cause=cause)
        record(standing.assignment.course, AuditEntry.Kind.MARK, actor, what, task.student_id)
        score_changed.send(Task, task=standing.task)


@transaction.atomic
def mark_by_hand(hand_in: HandIn, share: float, comment: str, actor: User) -> None:
    lock(hand_in.task)
    HandIn.objects.filter(pk=hand_in.pk).update(share=share, comment=comment, marked_by=actor)
    store_score(Standing.locked(hand_in.task), actor, msg("An answer was marked by hand."))
