"""A draft's page for the instructor's own questions."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from mechlab.web.assignments.access import taught_assignment
from mechlab.web.assignments.forms.fields import typing_language
from mechlab.web.assignments.forms.own_questions import OwnQuestionsForm
from mechlab.web.assignments.models import Assignment
from mechlab.web.courses.access import SignedInRequest


def own_questions(request: SignedInRequest, pk: int) -> HttpResponse:
    draft = taught_assignment(request, pk)
    if draft.published_at and not request.POST:
        return redirect("fix_assignment" if draft.opened_at else "variants", pk)
    form = OwnQuestionsForm(request.POST or None, draft, draft.own, typing_language(request))
    drafts = Assignment.objects.filter(pk=pk, published_at=None)
    if request.POST and form.is_valid(draft) and drafts.update(own_questions=form.stored):
        return redirect(
            request.path + "#new" if "more" in request.POST else reverse("edit_assignment", args=[pk]) + "#questions"
        )
    return render(request, "assignments/own_questions.html", {"assignment": draft, "course": draft.course, "own": form})
