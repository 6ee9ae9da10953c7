"""The task that a draft's form would give, shown beside it as it is filled in."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from mechlab.core.text.messages import InputError
from mechlab.web.assignments.access import taught_assignment
from mechlab.web.assignments.cautions import cautions_about
from mechlab.web.assignments.forms.assignment import DraftForm
from mechlab.web.assignments.forms.fields import typing_language
from mechlab.web.assignments.trial_variants import trial_variant
from mechlab.web.courses.access import SignedInRequest


@require_POST
def preview(request: SignedInRequest, pk: int) -> HttpResponse:
    form = DraftForm(request.POST, taught_assignment(request, pk), typing_language(request))
    if not form.is_valid():
        faults = (
            fault for each in (*form.rows, form.marking, form) for faults in each.errors.values() for fault in faults
        )
        return render(request, "assignments/preview.html", {"refusal": next(faults)})
    draft = form.filled_in()
    context: dict[str, Any] = {"assignment": draft, "cautions": list(cautions_about(draft))}
    try:
        variant = trial_variant(draft, 1)
        context["statement"] = draft.subject.statement(variant.mechanism, variant.solution, draft.needed)
    except InputError as error:
        context["refusal"] = str(error)
    return render(request, "assignments/preview.html", context)
