"""What has reached a platform of a course."""

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from mechlab.web.courses.access import SignedInRequest, taught_course
from mechlab.web.courses.models import Role
from mechlab.web.jobs.models import Job
from mechlab.web.jobs.tasks import enqueue
from mechlab.web.lti.handlers import deliver, fetch_roster, look_for_columns, send_score
from mechlab.web.lti.models import Delivery, Link, Seat
from mechlab.web.lti.seats import STAFF
from mechlab.web.submissions.models import Task


def course(request: SignedInRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    links = Link.objects.filter(context__course=course)
    if request.method == "POST":
        with transaction.atomic():
            if "roster" in request.POST:
                enqueue(fetch_roster, course.contexts.exclude(members_url="").values_list("pk", flat=True))
            else:
                deliver(links, even_hidden=True)
                look_for_columns(course.contexts.all())
        messages.success(request, _("It has been asked for. Reload this page in a moment."))
        return redirect("lti_course", pk)
    scored = Count("tasks", filter=Q(tasks__points__isnull=False, tasks__practice=False))
    learners = Seat.objects.filter(context__course=course, roster_role=Role.STUDENT).values("identity__user")
    found = list(links.select_related("assignment", "context").defer("assignment__sample"))
    opened = {(link.context_id, link.assignment_id) for link in found if not link.is_awaited}
    shown = (link for link in found if not (link.is_awaited and (link.context_id, link.assignment_id) in opened))
    context = {
        "course": course,
        "contexts": course.contexts.select_related("platform"),
        "links": list(map(_state, shown)),
        "unlinked": course.assignments.filter(links=None, first_problem=None)
        .only("title", "course")
        .annotate(scored=scored)
        .exclude(scored=0),
        "listed_as_students": course.memberships.filter(role__in=STAFF, user__in=learners).select_related("user"),
    }
    return render(request, "lti/status.html", context)


def _state(link: Link) -> dict[str, object]:
    deliveries = {delivery.task_id: delivery for delivery in link.deliveries.select_related("task")}
    jobs = Job.objects.filter(kind=send_score.name, subject__in=link.deliveries.values("pk"))
    states = dict(jobs.values_list("subject", "state"))
    students = Task.objects.filter(assignment__in=link.assignment.problems).exclude(points=None).values("student")
    scored = list(link.assignment.tasks.filter(student__in=students).select_related("student"))
    for task in (*scored, *(delivery.task for delivery in deliveries.values())):
        task.assignment = link.assignment
    missing: list[tuple[Task, Delivery | None, str]] = [
        (task, delivery, states.get(delivery.pk, "") if delivery else "")
        for task in scored
        if not ((delivery := deliveries.get(task.pk)) and delivery.is_current)
    ]
    return {"link": link, "arrived": len(scored) - len(missing), "scored": len(scored), "missing": missing}
