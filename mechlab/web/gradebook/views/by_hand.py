"""The queue of answers that staff mark by hand."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from mechlab.web.assignments.access import staffed_assignment
from mechlab.web.assignments.forms.fields import in_field, typing_language
from mechlab.web.assignments.models import Assignment
from mechlab.web.courses.access import SignedInRequest
from mechlab.web.courses.models import Membership
from mechlab.web.gradebook.forms import OverrideForm
from mechlab.web.submissions.by_hand import HandStanding
from mechlab.web.submissions.models import HandIn
from mechlab.web.submissions.scores import mark_by_hand
from mechlab.web.submissions.standing import Standing, standings


def _answered(staff: Membership, assignment: Assignment) -> list[tuple[Membership, HandStanding]]:
    """Question by question, so that one is marked alike for everybody. What waits comes first."""
    members = {member.user_id: member for member in staff.visible_students()}
    tasks = assignment.tasks.filter(student__in=members, pk__in=HandIn.objects.values("task"))
    rows = [
        (members[standing.task.student_id], own)
        for standing in standings([assignment], tasks)
        for own in standing.by_hand
        if own.hand_ins
    ]
    return sorted(rows, key=lambda row: (not row[1].waiting, row[1].question.number, row[1].hand_ins[-1].pk))


@require_safe
def queue(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = staffed_assignment(request, pk)
    rows = [(member, own, *own.rows[0]) for member, own in _answered(request.member, assignment)]
    context = {"assignment": assignment, "course": assignment.course, "rows": rows}
    return render(request, "gradebook/queue.html", context | {"waiting": sum(not score for *_, score in rows)})


def mark(request: SignedInRequest, pk: int) -> HttpResponse:
    sent = get_object_or_404(HandIn.objects.select_related("task"), pk=pk)
    sent.task.assignment = assignment = staffed_assignment(request, sent.task.assignment_id)
    member = get_object_or_404(request.member.visible_students(), user=sent.task.student_id)
    own = next((each for each in Standing.of(sent.task).by_hand if each.question.number == sent.question), None)
    if not own:
        raise Http404
    points = own.question.points
    initial = {} if sent.share is None else {"points": in_field(sent.share * points), "comment": sent.comment}
    form = OverrideForm(request.POST or None, points, typing_language(request), initial)
    form.fields["comment"].required = False
    if form.is_valid():
        mark_by_hand(sent, form.cleaned_data["points"] / points, form.cleaned_data["comment"], request.user)
        messages.success(request, _("The answer of %(name)s is marked.") % {"name": member.label})
        waiting = (each.waiting for _member, each in _answered(request.member, assignment) if each.waiting)
        following = next(waiting, None) if sent.share is None else None
        return redirect(following) if following else redirect("marking_queue", assignment.pk)
    context = {"assignment": assignment, "course": assignment.course, "member": member, "form": form}
    return render(request, "gradebook/by_hand.html", context | {"own": own, "sent": sent})
