"""More time or more attempts, for a student or a group."""

from django.db import transaction
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import redirect, render

from mechlab.assignments.access import staffed_assignment
from mechlab.assignments.forms.dates import ExtensionForm
from mechlab.assignments.models import Extension
from mechlab.assignments.terms import terms_changed
from mechlab.courses.access import SignedInRequest
from mechlab.courses.audit import record, stamp
from mechlab.courses.models import AuditEntry
from mechlab.text.messages import Message, msg


def extensions(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment, staff = staffed_assignment(request, pk), request.member
    visible = assignment.extensions.filter(Q(member__in=staff.visible_students()) | Q(group__in=staff.visible_groups()))
    form = ExtensionForm(
        request.POST if "who" in request.POST else None, assignment, staff, {"who": request.GET.get("who", "")}
    )
    if form.is_valid() or "remove" in request.POST:
        with transaction.atomic():
            for own in visible.select_related("member__user", "group"):
                if str(own.pk) == request.POST.get("remove"):
                    _record(request, own, msg("Extension withdrawn"))
                    own.delete()
            if form.is_bound:
                _record(request, form.save(), msg("Extension given"))
            terms_changed.send(Extension, assignment=assignment, actor=request.user)
        return redirect("extensions", pk)
    context = {"assignment": assignment, "course": assignment.course, "form": form}
    return render(
        request,
        "assignments/extensions.html",
        context | {"extensions": visible.select_related("member__user", "group")},
    )


def _record(request: SignedInRequest, own: Extension, event: Message) -> None:
    course = own.assignment.course
    what = msg(
        "%(event)s in “%(title)s” for %(who)s: due %(due)s, closing %(closes)s, extra attempts %(attempts)s.",
        event=event, title=own.assignment.title, who=str(own), due=stamp(own.due_at, course),
        closes=stamp(own.closes_at, course), attempts=own.attempts,
    )  # fmt: skip
    record(course, AuditEntry.Kind.DATE, request.user, what, own.member.user if own.member else None)
