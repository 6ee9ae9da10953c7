"""The dates and attempts that hold for one student, with their extensions."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from django.db.models import F, Q
from django.dispatch import Signal

from mechlab.assignments.models import DATES, Assignment, Extension
from mechlab.courses.audit import record, stamp
from mechlab.courses.models import AuditEntry, User
from mechlab.text.messages import msg

# Work that is due at 23:59 is in time until that minute ends.
_MINUTE = timedelta(minutes=1)

terms_changed = Signal()  # with `assignment` and `actor`: the scores must be worked out again


class Terms(NamedTuple):
    assignment: Assignment
    due_at: datetime | None
    closes_at: datetime | None
    attempts: int
    extended_to: datetime | None  # until then, revealing the analysis to the course does not close the task

    @classmethod
    def of(cls, assignment: Assignment, extensions: Sequence[Extension] = ()) -> "Terms":
        """An extension only ever gives more."""
        dues = [own.due_at for own in extensions if own.due_at]
        ends = [*dues, *(own.closes_at for own in extensions if own.closes_at)]
        return cls(
            assignment,
            assignment.due_at and max([assignment.due_at, *dues]),
            assignment.closes_at and max([assignment.closes_at, *ends]),
            assignment.attempts_allowed + sum(own.attempts for own in extensions),
            max(ends, default=None),
        )

    def is_closed(self, at: datetime) -> bool:
        return bool(self.closes_at and at >= self.closes_at + _MINUTE)

    def is_late(self, at: datetime) -> bool:
        return bool(self.due_at and at >= self.due_at + _MINUTE)

    def is_extended(self, at: datetime) -> bool:
        return bool(self.extended_to and at < self.extended_to + _MINUTE)

    def penalty(self, at: datetime) -> float:
        """The share of an attempt's points that is lost."""
        if not (self.due_at and self.is_late(at)):
            return 0
        days = math.floor((at - self.due_at - _MINUTE) / timedelta(days=1)) + 1
        return min(1, self.assignment.late_penalty * (days if self.assignment.penalty_daily else 1))


class Extensions:
    """Those of some assignments, by student, in one query."""

    def __init__(self, assignments: Iterable[Assignment], student: int | None = None) -> None:
        self.found: dict[tuple[int, int], list[Extension]] = defaultdict(list)
        if not (extended := [own.pk for own in assignments if own.has_extensions]):
            return
        rows = Extension.objects.filter(assignment__in=extended).annotate(
            alone=F("member__user"), in_group=F("group__members__user")
        )
        for own in rows.filter(Q(alone=student) | Q(in_group=student)) if student else rows:
            self.found[own.assignment_id, own.alone or own.in_group].append(own)

    def terms(self, assignment: Assignment, student: int) -> Terms:
        return Terms.of(assignment, self.found.get((assignment.pk, student), ()))


def terms_for(assignment: Assignment, student: int) -> Terms:
    return Extensions([assignment], student).terms(assignment, student)


def record_terms(own: Assignment, actor: User) -> None:
    share = 100.0 * own.late_penalty
    what = msg(
        "“%(title)s” opens %(opens_at)s, is due %(due_at)s and closes %(closes_at)s. The penalty is %(penalty)s.",
        title=own.title,
        penalty=msg("%(share)s%% a day", share=share) if own.penalty_daily else msg("%(share)s%%", share=share),
        **{name: stamp(getattr(own, name), own.course) for name in DATES},
    )
    record(own.course, AuditEntry.Kind.DATE, actor, what)
    terms_changed.send(Assignment, assignment=own, actor=actor)
