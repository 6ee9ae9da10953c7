"""More time or more attempts, for a student or a group."""

from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import redirect, render

from mechlab.core.text.messages import Message, msg
from mechlab.web.assignments.access import staffed_assignment
from mechlab.web.assignments.deadlines import changing_terms
from mechlab.web.assignments.forms.dates import ExtensionForm
from mechlab.web.assignments.models import Extension
from mechlab.web.courses.access import SignedInRequest
from mechlab.web.courses.audit import record, stamp
from mechlab.web.courses.models import AuditEntry


def extensions(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment, staff = staffed_assignment(request, pk).problems[0], request.member
    visible = assignment.extensions.filter(Q(member__in=staff.visible_students()) | Q(group__in=staff.visible_groups()))
    form = ExtensionForm(
        request.POST if "who" in request.POST else None, assignment, staff, {"who": request.GET.get("who", "")}
    )
    if form.is_valid() or "remove" in request.POST:
        removed = request.POST.get("remove", "")[:18]
        with changing_terms(request.user) as affected:
            students = []
            for extension in visible.filter(pk=removed) if removed.isdecimal() else ():
                _record(request, extension, msg("Extension withdrawn"))
                students += extension.students()
                extension.delete()
            if form.is_valid():
                _record(request, form.save(), msg("Extension given"))
                students += form.instance.students()
            affected.add(assignment, students)
        return redirect("extensions", pk)
    context = {"assignment": assignment, "course": assignment.course, "form": form}
    listed = list(visible.select_related("member__user", "group"))
    seen = assignment.tasks.exclude(analysis_seen_at=None).values("student")
    barred = (
        {member.user_id: member.label for member in staff.visible_students().filter(user__in=seen)} if listed else {}
    )
    rows = [(given, [barred[pk] for pk in given.students() if pk in barred] if barred else []) for given in listed]
    return render(request, "assignments/extensions.html", context | {"extensions": rows})


def _record(request: SignedInRequest, extension: Extension, event: Message) -> None:
    course = extension.assignment.course
    what = msg(
        "%(event)s in “%(title)s” for %(who)s: due %(due)s, closing %(closes)s, extra attempts %(attempts)s.",
        event=event, title=extension.assignment.title, who=str(extension), due=stamp(extension.due_at, course),
        closes=stamp(extension.closes_at, course), attempts=extension.attempts,
    )  # fmt: skip
    record(course, AuditEntry.Kind.DATE, request.user, what, extension.member.user if extension.member else None)
