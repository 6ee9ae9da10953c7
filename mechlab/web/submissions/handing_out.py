"""Which variant a student gets."""

from collections import Counter
from collections.abc import Sequence
from random import shuffle
from typing import NamedTuple

from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import Http404

from mechlab.core.text.messages import InputError, msg
from mechlab.web.assignments.models import Assignment, Variant
from mechlab.web.assignments.publishing import add_variants, locked
from mechlab.web.courses.audit import record
from mechlab.web.courses.models import AuditEntry, User
from mechlab.web.courses.turns import in_turns
from mechlab.web.submissions.models import Task


def task_for(assignment: Assignment, student: User) -> Task:
    """The student's task. The first call hands out a free variant, or has a new one made."""
    tasks = Task.objects.filter(assignment=assignment, student=student).select_related("assignment__course", "variant")
    if found := tasks.first():
        return found
    if assignment.first_problem_id:  # the whole score goes to a platform with the first problem's task
        task_for(assignment.problems[0], student)
    _deal(assignment, [student.pk])
    return tasks.get()


def give_everyone(assignment: Assignment) -> None:
    for problem in (
        each for each in assignment.problems if each is assignment or each.opened_at or each.problem_number == 1
    ):
        waiting = problem.course.students().exclude(user__in=problem.tasks.values("student"))
        for some in in_turns(list(waiting.values_list("user", flat=True)), 300):
            _deal(problem, some)


@transaction.atomic
def _deal(assignment: Assignment, students: Sequence[int]) -> None:
    if locked(assignment).opened_at is None:
        raise Http404
    served = set(assignment.tasks.filter(student__in=students).values_list("student", flat=True))
    pack = _Pack(assignment)
    picks = {student: pack.pick(student) for student in students if student not in served}
    rows = [pick.row for pick in picks.values() if pick.variant is None]
    made = iter(add_variants(assignment, rows) if rows else ())
    Task.objects.bulk_create(
        Task(assignment=assignment, student_id=student, variant_id=pick.variant or next(made).pk)
        for student, pick in picks.items()
    )


class _Pick(NamedTuple):
    variant: int | None  # None if one must be made
    row: int | None
    number: int = -1  # 0 is a handbook's number too


class _Pack:
    """An assignment's free variants, with those that are ready on top."""

    def __init__(self, assignment: Assignment) -> None:
        self.table, self.by_number = assignment.table, assignment.hand_out == Assignment.HandOut.BY_NUMBER
        free = list(_free(assignment).annotate(waits=Q(analysed_at=None)).values_list("waits", "pk", "row", "number"))
        if not (self.table and self.by_number):
            shuffle(free)
        self.free = {facts[3]: _Pick(*facts[1:]) for facts in sorted(free, key=lambda facts: facts[0])}
        rows = assignment.variants.exclude(row=None).values_list("row", flat=True) if self.table else ()
        self.uses = Counter(row for row in rows if row is not None)
        listed = assignment.course.students().values_list("user", "number") if self.by_number else ()
        # List numbers start over in each group, so without a table the groups' lists are run together.
        self.numbers = {user: number if self.table else place for place, (user, number) in enumerate(listed, 1)}

    def pick(self, student: int) -> _Pick:
        number, free = self.numbers.get(student), self.free.values()
        if self.table and number:
            row = self._row_for(number, self.table["labels"])
            found = next((pick for pick in free if pick.row == row), _Pick(None, row))
        elif self.by_number and not self.table:
            spare = (pick for pick in free if pick.number > len(self.numbers))
            found = self.free.get(number or 0) or next(spare, _Pick(None, None))
        else:
            found = next(iter(free), None) or _Pick(None, min(self.uses, key=self.uses.__getitem__, default=None))
        self.free.pop(found.number, None)
        if found.variant is None and found.row is not None:
            self.uses[found.row] += 1
        return found

    def _row_for(self, number: int, labels: list[str]) -> int:
        """The row of that name, or the next one that made a sound variant. Handbooks also go by the last digit."""
        named = (labels.index(name) for name in (str(number), str(number % len(labels))) if name in labels)
        wanted = next(named, (number - 1) % len(labels))
        return min(self.uses, key=lambda row: (row - wanted) % len(labels))


def _free(assignment: Assignment) -> QuerySet[Variant]:
    return assignment.variants.filter(task=None).only("pk", "assignment")


def _of_row(assignment: Assignment, row: int) -> Variant:
    return _free(assignment).filter(row=row).first() or add_variants(assignment, [row])[0]


@transaction.atomic
def give_by_hand(assignment: Assignment, student: User, number: int, actor: User) -> None:
    """If another student has that variant, the two swap; of a table's row, a second one is made."""
    locked(assignment)
    task = Task.objects.select_for_update().get(pk=task_for(assignment, student).pk)
    variant = assignment.variants.filter(number=number).defer("results").first()
    if variant is None:
        raise InputError(msg("There is no variant %(number)s.", number=number))
    if variant.shown_number == task.variant.shown_number:
        return
    if variant.row is not None and Task.objects.filter(variant=variant).exists():
        variant = _of_row(assignment, variant.row)
    other = Task.objects.select_for_update().filter(variant=variant).first()
    for moved in filter(None, (task, other)):
        if (
            moved.attempts.exists()
            or moved.hand_ins.exists()
            or moved.analysis_seen_at
            or (moved is other and hasattr(moved, "draft"))
        ):
            name = assignment.course.name_of(moved.student)
            raise InputError(msg("%(name)s has worked on their variant, so it stays theirs.", name=name))
    if other:
        # No two tasks may have one variant even for a moment.
        spare = Variant.with_practice.create(assignment=assignment, number=0, practice=True)
        Task.objects.filter(pk=other.pk).update(variant=spare)
    Task.objects.filter(pk=task.pk).update(variant=variant)
    if other:
        Task.objects.filter(pk=other.pk).update(variant=task.variant_id)
        spare.delete()
    for given, holder in ((variant, task), (task.variant, other)):
        if holder:
            what = msg(
                "“%(title)s”: variant %(number)s was given by hand.", title=assignment.title, number=given.shown_number
            )
            record(assignment.course, AuditEntry.Kind.MARK, actor, what, holder.student_id)
