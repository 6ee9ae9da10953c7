"""One student's work on one assignment, and what the staff can change of it."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from mechlab.core.text.messages import InputError
from mechlab.web.assignments.access import staffed_assignment
from mechlab.web.assignments.deadlines import terms_for
from mechlab.web.assignments.forms.fields import in_field, typing_language
from mechlab.web.courses.access import SignedInRequest
from mechlab.web.gradebook.forms import OverrideForm
from mechlab.web.submissions.comparison import compare
from mechlab.web.submissions.corrections import corrections_of
from mechlab.web.submissions.handing_out import give_by_hand, task_for
from mechlab.web.submissions.models import Task
from mechlab.web.submissions.scores import override
from mechlab.web.submissions.standing import Standing


class _VariantForm(forms.Form):
    number = forms.IntegerField(min_value=0, max_value=10**6)


def answers(request: SignedInRequest, pk: int, student: int) -> HttpResponse:
    assignment = staffed_assignment(request, pk)
    member = get_object_or_404(request.member.visible_students(), user=student)
    task = assignment.tasks.filter(student=student).select_related("variant").first()
    initial = (
        {"points": in_field(task.points or 0), "comment": task.comment} if task and task.override is not None else {}
    )
    form = OverrideForm(
        request.POST if "points" in request.POST else None, assignment.possible, typing_language(request), initial
    )
    if "clear" in request.POST and task:
        override(task, None, "", request.user)
    elif form.is_valid():
        share = form.cleaned_data["points"] / assignment.possible
        override(task_for(assignment, member.user), share, form.cleaned_data["comment"], request.user)
    elif (chosen := _VariantForm(request.POST)).is_valid() and request.member.teaches:
        try:
            give_by_hand(assignment, member.user, chosen.cleaned_data["number"], request.user)
        except InputError as error:
            messages.error(request, str(error))
    elif "number" in request.POST:
        messages.error(request, _("Give the number of a variant."))
    if request.method == "POST" and ("clear" in request.POST or not form.errors):
        return redirect(request.path)
    context = {"assignment": assignment, "course": assignment.course, "member": member, "task": task, "form": form}
    return render(
        request, "gradebook/answers.html", {**context, "terms": terms_for(assignment, student), **_work(task)}
    )


def _work(task: Task | None) -> dict[str, object]:
    if task is None:
        return {}
    standing = Standing.of(task)
    data = {0: task.variant} | {each.revision: each.before for each in corrections_of(task.variant)}
    attempts = [
        (
            stage,
            number,
            each,
            standing.terms.penalty(each.received_at),
            compare(each, stage.questions, data[each.mark.data_before if hasattr(each, "mark") else 0]),
        )
        for stage in standing.stages
        for number, each in enumerate(stage.attempts, 1)
    ]
    return {"standing": standing, "attempts": attempts[::-1]}
