"""Which variant a student gets."""

from collections import Counter

from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import Http404

from mechlab.assignments.models import Assignment, Variant
from mechlab.assignments.publishing import add_variants, locked
from mechlab.courses.audit import record
from mechlab.courses.models import AuditEntry, User
from mechlab.submissions.models import Task
from mechlab.text.messages import InputError, msg


def task_for(assignment: Assignment, student: User) -> Task:
    """The student's task. The first call hands out a free variant, or has a new one made."""
    own = Task.objects.filter(assignment=assignment, student=student).select_related("assignment__course", "variant")
    with transaction.atomic():
        if locked(assignment).opened_at is None:
            raise Http404
        if not own.exists():
            Task.objects.create(assignment=assignment, student=student, variant=_variant_for(assignment, student))
    return own.get()


def _variant_for(assignment: Assignment, student: User) -> Variant:
    free, number = _free(assignment).alias(unready=Q(analysed_at=None)).order_by("unready", "?"), None
    if assignment.hand_out == Assignment.HandOut.BY_NUMBER:
        number = assignment.course.memberships.filter(user=student).values_list("number", flat=True).first()
    if not assignment.table:
        if assignment.hand_out == Assignment.HandOut.BY_NUMBER:
            # List numbers start over in each group, so the groups' lists are run together.
            listed = list(assignment.course.students().values_list("user", flat=True))
            place = listed.index(student.pk) + 1 if student.pk in listed else 0
            if own := free.filter(number=place).first() or free.filter(number__gt=len(listed)).first():
                return own
            return add_variants(assignment, [None])[0]
        return free.first() or add_variants(assignment, [None])[0]
    used = Counter(row for row in assignment.variants.values_list("row", flat=True) if row is not None)
    if not number:
        return free.first() or add_variants(assignment, [min(used, key=used.__getitem__)])[0]
    labels = assignment.table["labels"]
    wanted = labels.index(str(number)) if str(number) in labels else (number - 1) % len(labels)
    if str(number) not in labels and str(number % len(labels)) in labels:  # handbooks go by the last digit
        wanted = labels.index(str(number % len(labels)))
    return _of_row(assignment, min(used, key=lambda row: (row - wanted) % len(labels)))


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
    if variant.pk == task.variant_id:
        return
    if variant.row is not None and Task.objects.filter(variant=variant).exists():
        variant = _of_row(assignment, variant.row)
    other = Task.objects.select_for_update().filter(variant=variant).first()
    for own in filter(None, (task, other)):
        if own.attempts.exists() or own.analysis_seen_at or (own is other and hasattr(own, "draft")):
            raise InputError(msg("%(name)s has worked on their variant, so it stays theirs.", name=str(own.student)))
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
                "“%(title)s”: variant %(number)s was given by hand.", title=assignment.title, number=given.number
            )
            record(assignment.course, AuditEntry.Kind.MARK, actor, what, holder.student_id)
