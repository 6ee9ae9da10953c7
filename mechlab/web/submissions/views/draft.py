"""The task's page sends what is typed here, and is told how each field reads."""

from typing import Any

from django.http import Http404, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from pydantic import BaseModel, Field, ValidationError

from mechlab.core.quantities.units import format_quantity
from mechlab.marking import Unreadable
from mechlab.marking.questions import Question
from mechlab.marking.reading import check_against, read_answer
from mechlab.web.courses.access import SignedInRequest
from mechlab.web.submissions.boards import guidance
from mechlab.web.submissions.drafts import Change, draft_of, save_draft
from mechlab.web.submissions.views.task import answers_language, own_task


class _Change(BaseModel):
    text: str
    age: float = Field(ge=0, allow_inf_nan=False)
    seen: int | None = None


class _Request(BaseModel):
    changes: dict[str, _Change] = Field(max_length=5000)


@require_POST
def draft(request: SignedInRequest, pk: int) -> HttpResponse:
    task = own_task(request, pk)
    if task.variant.analysed_at is None:
        raise Http404
    try:
        changes = _Request.model_validate_json(request.body).changes
    except ValidationError:
        return JsonResponse({"problem": _("The draft was not understood. Reload the page.")}, status=400)
    refused = save_draft(task, {name: Change(change.text, change.age, change.seen) for name, change in changes.items()})
    fields, questions = draft_of(task), task.assignment.questions
    language, answers, readings = answers_language(request, questions, fields), {}, {}
    for question in questions:
        try:
            if question.key in refused:
                raise refused[question.key]
            answers[question.key] = answer = read_answer(question, fields.get(question.key, ""), language)
            check_against(question, answer, task.variant.solution)
            readings[question.key] = {"text": _read_as(question, answer), "readable": True}
        except Unreadable as error:
            readings[question.key] = {"text": str(error), "readable": False}
    if task.practice:
        readings |= {
            key: {"text": text, "readable": True} for key, text in guidance(task.variant, questions, answers).items()
        }
    # A field keeps a text that is too long, to be shortened; a board goes back to its last good construction.
    plans = {question.key for question in questions if question.kind.drawn}
    fields = {name: text for name, text in fields.items() if name not in refused or name in plans}
    return JsonResponse({"fields": fields, "readings": readings})


def _read_as(question: Question, answer: Any) -> str:
    if answer is None or not question.kind.numeric:
        return ""
    return _("Read as %(value)s") % {"value": format_quantity(answer, question.unit, 6)}
