"""Several problems in one assignment. Each is a row of its own, and these functions keep the rows alike."""

from typing import Any

from django.db import transaction

from mechlab.core.text.messages import InputError, msg
from mechlab.web.assignments.models import DATES, Assignment
from mechlab.web.assignments.publishing import copy_of, locked
from mechlab.web.assignments.ranges import combinations

MOST_PROBLEMS = 12
SHARED = (
    "title", *DATES, "late_penalty", "penalty_daily", "attempts_allowed", "counts", "feedback", "hints", "reveal",
)  # fmt: skip


def lock_whole(assignment: Assignment) -> None:
    """The first problem's lock stands for them all, so that two changes never wait for each other."""
    locked(Assignment(pk=assignment.whole_id))


def share_settings(changed: Assignment) -> None:
    for other in (problem for problem in changed.problems if problem is not changed):
        for name in SHARED:
            setattr(other, name, getattr(changed, name))
        other.save(update_fields=SHARED)


@transaction.atomic
def add_problem(assignment: Assignment, new: Assignment) -> None:
    """Raises InputError."""
    first = locked(Assignment(pk=assignment.whole_id))
    if first.published_at:
        raise InputError(msg("A problem can be added only to a draft."))
    if len(first.problems) >= MOST_PROBLEMS:
        raise InputError(msg("An assignment may have %(limit)s problems at most.", limit=MOST_PROBLEMS))
    for name in (*SHARED, "variant_count", "hand_out", "tutor", "has_extensions"):
        setattr(new, name, getattr(first, name))
    new.save()
    _number([*first.problems, new])


@transaction.atomic
def delete_problem(draft: Assignment) -> Assignment | None:
    """Gives the first of the problems that are left. Raises InputError."""
    lock_whole(draft)
    if (draft := locked(draft)).published_at:
        raise InputError(msg("Only a draft can be deleted."))
    if left := [problem for problem in draft.problems if problem is not draft]:
        _number(left)
        draft.extensions.update(assignment=left[0])
    draft.delete()
    return next(iter(left), None)


def _number(problems: list[Assignment]) -> None:
    for number, problem in enumerate(problems, 1):
        first, shown = problems[0] if number > 1 else None, number if problems[1:] else 0
        Assignment.objects.filter(pk=problem.pk).update(first_problem=first, problem_number=shown)


@transaction.atomic
def copy_whole(assignment: Assignment, **changes: Any) -> Assignment:
    """Gives the copy of the first problem."""
    copies = [copy_of(problem, **changes) for problem in assignment.problems]
    _number(copies)
    return copies[0]


def short_of_variants(assignment: Assignment) -> list[Assignment]:
    """Its other problems, whose ranges give fewer variants than are to be prepared."""
    others = (problem for problem in assignment.problems if problem is not assignment)
    return [each for each in others if not each.table and combinations(each.all_ranges) < each.variant_count]
