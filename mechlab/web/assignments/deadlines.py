"""The dates and attempts that hold for one student, with their extensions."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.db import transaction
from django.db.models import F, Q
from django.dispatch import Signal

from mechlab.core.text.messages import msg
from mechlab.web.assignments.models import DATES, Assignment, Extension
from mechlab.web.courses.audit import record, stamp
from mechlab.web.courses.models import AuditEntry, Course, User

# Work that is due at 23:59 is in time until that minute ends.
_MINUTE = timedelta(minutes=1)

# Both have `assignment`, `students` and `actor`. The first is sent in the transaction, and the second after it.
terms_changing, terms_changed = Signal(), Signal()


class Terms(NamedTuple):
    assignment: Assignment
    due_at: datetime | None
    closes_at: datetime | None
    attempts: int
    extended_to: datetime | None  # until then, revealing the analysis to the course does not close the task

    @classmethod
    def of(cls, assignment: Assignment, extensions: Sequence[Extension] = ()) -> "Terms":
        """An extension only ever gives more."""
        dues = [extension.due_at for extension in extensions if extension.due_at]
        ends = [*dues, *(extension.closes_at for extension in extensions if extension.closes_at)]
        return cls(
            assignment,
            assignment.due_at and max([assignment.due_at, *dues]),
            assignment.closes_at and max([assignment.closes_at, *ends]),
            assignment.attempts_allowed + sum(extension.attempts for extension in extensions),
            max(ends, default=None),
        )

    def is_closed(self, at: datetime) -> bool:
        return bool(self.closes_at and at >= self.closes_at + _MINUTE)

    def is_late(self, at: datetime) -> bool:
        return bool(self.due_at and at >= self.due_at + _MINUTE)

    def is_extended(self, at: datetime) -> bool:
        return bool(self.extended_to and at < self.extended_to + _MINUTE)

    def is_revealed_to_all(self, at: datetime) -> bool:
        revealed_at = self.assignment.revealed_at
        return bool(revealed_at and revealed_at <= at and not self.is_extended(at))

    def penalty(self, at: datetime) -> float:
        """The share of an attempt's points that is lost."""
        if not (self.due_at and self.is_late(at)):
            return 0
        if not self.assignment.penalty_daily:
            return self.assignment.late_penalty
        # A day ends at the due time on the course's clocks, though it may have had 23 hours or 25.
        zone = ZoneInfo(self.assignment.course.time_zone)
        due = self.due_at.astimezone(zone)
        days = (at.astimezone(zone).date() - due.date()).days - 1
        while (due + timedelta(days=days)).timestamp() + _MINUTE.total_seconds() <= at.timestamp():
            days += 1
        return min(1, self.assignment.late_penalty * days)


class Extensions:
    """Those of some assignments, by student, in one query."""

    def __init__(self, assignments: Iterable[Assignment], student: int | None = None) -> None:
        self.found: dict[tuple[int, int], list[Extension]] = defaultdict(list)
        if not (extended := [assignment.whole_id for assignment in assignments if assignment.has_extensions]):
            return
        given = Extension.objects.filter(assignment__in=extended)
        first, *others = (
            given.annotate(student=F(way)).filter(Q(student=student) if student else Q(student__isnull=False))
            for way in ("member__user", "group__members__user", "group__further_members__user")
        )
        for extension in first.union(*others):
            self.found[extension.assignment_id, extension.student].append(extension)

    def terms(self, assignment: Assignment, student: int) -> Terms:
        return Terms.of(assignment, self.found.get((assignment.whole_id, student), ()))


def terms_for(assignment: Assignment, student: int) -> Terms:
    return Extensions([assignment], student).terms(assignment, student)


class Affected:
    """Whose terms a change touches, and so whose scores must be worked out again."""

    def __init__(self) -> None:
        self.students: dict[Assignment, Collection[int] | None] = {}

    def add(self, assignment: Assignment, students: Collection[int] | None = None) -> None:
        """With no students, it is all of them."""
        self.students |= dict.fromkeys(assignment.problems, students)

    def add_regrouped(self, course: Course, students: Collection[int]) -> None:
        """A group's extension goes with its members."""
        if students:
            for assignment in course.assignments.filter(extensions__group__isnull=False).distinct():
                self.add(assignment, students)


@contextmanager
def changing_terms(actor: User) -> Iterator[Affected]:
    """A transaction for the change. The scores follow after it, so that it holds up nobody's attempt."""
    affected = Affected()
    with transaction.atomic():
        yield affected
        for assignment, students in affected.students.items():
            terms_changing.send(Assignment, assignment=assignment, students=students, actor=actor)
    for assignment, students in affected.students.items():
        terms_changed.send(Assignment, assignment=assignment, students=students, actor=actor)


def record_terms(assignment: Assignment, actor: User) -> None:
    share = 100.0 * assignment.late_penalty
    facts = dict(
        title=assignment.title,
        penalty=msg("%(share)s%% a day", share=share) if assignment.penalty_daily else msg("%(share)s%%", share=share),
        **{name: stamp(getattr(assignment, name), assignment.course) for name in DATES},
    )
    if all(getattr(assignment, name) for name in DATES):
        what = msg(
            "“%(title)s” opens %(opens_at)s, is due %(due_at)s and closes %(closes_at)s. The penalty is %(penalty)s.",
            **facts,
        )
    else:
        what = msg(
            "“%(title)s”. Opening time: %(opens_at)s. Due time: %(due_at)s. Closing time: %(closes_at)s. The penalty "
            "is %(penalty)s.",
            **facts,
        )
    record(assignment.course, AuditEntry.Kind.DATE, actor, what)
