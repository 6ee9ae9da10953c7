"""The home page and a course's page."""

from collections.abc import Iterable
from datetime import datetime
from operator import attrgetter
from typing import NamedTuple

from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from mechlab.web.assignments.deadlines import Extensions, Terms
from mechlab.web.assignments.models import Assignment
from mechlab.web.courses.access import SignedInRequest, member_of
from mechlab.web.courses.models import Course, Role
from mechlab.web.courses.resets import recent_resets
from mechlab.web.problems.gallery import thumbnail_of
from mechlab.web.submissions.models import Task
from mechlab.web.submissions.standing import Standing, standings
from mechlab.web.submissions.totals import Total


class Work(NamedTuple):
    assignment: Assignment
    terms: Terms
    standing: Standing | None
    is_open: bool
    is_late: bool
    total: Total

    @property
    def deadline(self) -> datetime | None:
        """The next that this student can still meet."""
        return (not self.is_late and self.terms.due_at) or self.terms.closes_at if self.is_open else None

    @property
    def picture(self) -> str:
        """A point's trajectory is an answer, so it is not shown."""
        drawn = thumbnail_of(self.assignment.source, self.assignment.structure_only)
        return drawn.svg if drawn.links else ""


def work_of(request: SignedInRequest, courses: Iterable[Course]) -> list[Work]:
    """What is open comes first, by its due time."""
    now, student = request.received_at, request.user
    shown = Assignment.objects.filter(course__in=courses).exclude(opened_at=None).exclude(opens_at__gt=now)
    assignments = list(shown.select_related("course"))
    started = {standing.assignment: standing for standing in standings(assignments, student.tasks.all())}
    extensions, rows = Extensions(assignments, student.pk), []
    for assignment in (each for each in assignments if not each.first_problem_id):
        terms, problems = (
            extensions.terms(assignment, student.pk),
            [a for a in assignments if a.whole_id == assignment.pk],
        )
        ended = terms.is_closed(now) or assignment.course.archived_at or terms.is_revealed_to_all(now)
        is_open = any(started[each].has_work_left if each in started else not ended for each in problems)
        total = Total(assignment, [started[each] for each in problems if each in started])
        rows.append(Work(assignment, terms, started.get(assignment), is_open, terms.is_late(now), total))
    never = datetime.max.replace(tzinfo=now.tzinfo)
    return sorted(rows, key=lambda row: (not row.is_open, row.terms.due_at or row.terms.closes_at or never))


@require_safe
def home(request: SignedInRequest) -> HttpResponse:
    memberships = request.user.memberships.exclude(role=Role.REMOVED).select_related("course").order_by("-joined_at")
    now = request.received_at
    studied = [member.course for member in memberships if member.role == Role.STUDENT and not member.course.archived_at]
    context = {
        "memberships": sorted(memberships, key=lambda member: bool(member.course.archived_at)),
        "resets": recent_resets(request.user.username).exclude(by=None),
        "codes": [member for member in memberships if member.invitation and (member.invited_until or now) > now],
        "studies": bool(studied),
        "several": len(studied) > 1,
        "rows": [row for row in work_of(request, studied) if row.is_open],
    }
    return render(request, "submissions/home.html", context)


@require_safe
def course(request: SignedInRequest, pk: int) -> HttpResponse:
    course = get_object_or_404(Course, pk=pk)
    member = member_of(request, course)
    if member.role == Role.STUDENT:
        rows = work_of(request, [course])
        first = min((row for row in rows if row.deadline), key=attrgetter("deadline"), default=None)
        return render(request, "submissions/course_studied.html", {"course": course, "rows": rows, "next": first})
    students = member.visible_students().values("user")
    answered = Count("tasks", Q(tasks__points__isnull=False, tasks__practice=False, tasks__student__in=students))
    assignments = course.assignments.defer("source", "sample").annotate(answered=answered).order_by("pk")
    shown = (assignments if member.teaches else assignments.exclude(opened_at=None)).filter(first_problem=None)
    for whole in (each for each in shown if each.problem_number):
        scored = Task.objects.filter(assignment__in=whole.problems, student__in=students).exclude(points=None)
        whole.answered = scored.values("student").distinct().count()
    return render(
        request, "submissions/course_taught.html", {"course": course, "assignments": shown, "total": students.count()}
    )
