"""The home page and a course's page."""

from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from mechlab.courses.access import SignedInRequest, role_in
from mechlab.courses.models import Course, Role
from mechlab.submissions.standing import standings


@require_safe
def home(request: SignedInRequest) -> HttpResponse:
    memberships = request.user.memberships.select_related("course").order_by("-joined_at")
    return render(request, "submissions/home.html", {"memberships": memberships})


@require_safe
def course(request: SignedInRequest, pk: int) -> HttpResponse:
    course = get_object_or_404(Course, pk=pk)
    assignments = course.assignments.defer("source", "sample").order_by("pk")
    if role_in(request.user, course) == Role.INSTRUCTOR:
        answered = Count("tasks", Q(tasks__attempts__number=1, tasks__practice=False))
        context = {
            "course": course,
            "assignments": assignments.annotate(answered=answered),
            "students": course.students(),
            "join_address": request.build_absolute_uri(f"{reverse('join')}?code={course.join_code}"),
        }
        return render(request, "submissions/course_taught.html", context)
    opened = assignments.exclude(opened_at=None)
    own = {standing.assignment: standing for standing in standings(opened, request.user.tasks.all())}
    rows = [(assignment, own.get(assignment)) for assignment in opened]
    return render(request, "submissions/course_studied.html", {"course": course, "rows": rows})
