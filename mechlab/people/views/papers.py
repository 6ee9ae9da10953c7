from datetime import datetime
from functools import partial

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from mechlab.assignments.access import taught_assignment
from mechlab.assignments.forms.dates import MomentField
from mechlab.assignments.models import Assignment
from mechlab.courses.access import SignedInRequest
from mechlab.courses.uploads import TableForm, packed, unpacked
from mechlab.marking.questions import Kind
from mechlab.people.papers import enter, match
from mechlab.submissions.models import Attempt
from mechlab.tables.answers import heading, read_papers
from mechlab.tables.writing import XLSX, Cells, as_xlsx


class _WhenForm(forms.Form):
    at = MomentField(
        label=gettext_lazy("They were handed in"), help_text=gettext_lazy("A late penalty goes by this time.")
    )

    def clean_at(self) -> datetime:
        if self.cleaned_data["at"] > timezone.now():
            raise forms.ValidationError(_("This time has not come yet."))
        return self.cleaned_data["at"]


def papers(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    if not assignment.opened_at:
        raise Http404
    if "blank" in request.GET:
        headers = {"Content-Disposition": 'attachment; filename="answers.xlsx"'}
        return HttpResponse(as_xlsx([(_("Answers"), _blank(assignment))]), XLSX, headers=headers)
    form, sent = TableForm(request, partial(read_papers, questions=assignment.questions)), unpacked(request)
    when = _WhenForm(
        request.POST if sent else None, initial={"at": min(filter(None, (assignment.due_at, request.received_at)))}
    )
    if when.is_valid():
        tasks = {(own.pk, own.variant_id): own for own in assignment.tasks.all()}
        known = ((tasks[task, variant], rest) for task, variant, *rest in sent if (task, variant) in tasks)
        count = sum(
            enter(task, typed, language, when.cleaned_data["at"], request.user) for task, (typed, language) in known
        )
        messages.success(request, _("Sheets that are entered and being marked: %(count)s.") % {"count": count})
        return redirect(assignment)
    context = {
        "assignment": assignment,
        "course": assignment.course,
        "form": form,
        "when": when,
        "previewed": sent and packed(request, sent),
    }
    if form.is_valid():
        found, faults = match(assignment, form.read.papers)
        context |= {"found": found, "faults": faults, "unused": form.read.unused}
        read = {key for paper in form.read.papers for key in paper.typed}
        context["replaced"] = Attempt.objects.filter(task__in=[own.task for own in found], on_paper=True).exists()
        context["questions"] = [own for own in assignment.questions if own.key in read]
        context["previewed"] = packed(
            request, [(task.pk, task.variant_id, own.typed, own.language) for task, own in found]
        )
    return render(request, "people/papers.html", context)


def _blank(assignment: Assignment) -> Cells:
    numbers = dict(assignment.tasks.values_list("student", "variant__number"))
    heads = [heading(own) for own in assignment.questions if own.kind != Kind.PLAN]
    rows = [
        [str(own.user), str(own.group or ""), own.email, numbers.get(own.user_id)]
        for own in assignment.course.students()
    ]
    return [[_("Student"), _("Group"), "E-mail", _("Variant"), *heads], *rows]
