"""The task's page sends what is typed here, and is told how each field reads."""

from django.http import HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from pydantic import BaseModel, Field, ValidationError

from mechlab.courses.access import SignedInRequest
from mechlab.marking import Unreadable
from mechlab.marking.formulas import FORMULA_LENGTH
from mechlab.marking.questions import Kind, Question
from mechlab.marking.reading import check_links, read_answer
from mechlab.mechanics.quantities.units import format_quantity
from mechlab.solution.record import Solution
from mechlab.submissions.drafts import Change, draft_of, save_draft
from mechlab.submissions.views.task import answers_language, own_task


class _Change(BaseModel):
    text: str
    age: float = Field(ge=0, allow_inf_nan=False)


class _Request(BaseModel):
    changes: dict[str, _Change] = Field(max_length=5000)


@require_POST
def draft(request: SignedInRequest, pk: int) -> HttpResponse:
    task = own_task(request, pk)
    try:
        changes = _Request.model_validate_json(request.body).changes
    except ValidationError:
        return JsonResponse({"problem": _("The draft was not understood. Reload the page.")}, status=400)
    save_draft(task, {name: Change(own.text, own.age) for name, own in changes.items()})
    # A text past the limit is not stored. It comes back, so that its field keeps it and says why.
    fields = draft_of(task) | {name: own.text for name, own in changes.items() if len(own.text) > FORMULA_LENGTH}
    questions = [question for question in task.assignment.questions if question.key in fields]
    language, readings = answers_language(request, questions, fields), {}
    for question in questions if task.variant.analysed_at else ():
        readings[question.key] = _reading(question, fields[question.key], language, task.variant.solution)
    return JsonResponse({"fields": fields, "readings": readings})


def _reading(question: Question, text: str, language: str, solution: Solution) -> dict[str, str | bool]:
    try:
        check_links(question, value := read_answer(question, text, language), solution.placements)
    except Unreadable as error:
        return {"text": str(error), "readable": False}
    if value is None or question.kind not in (Kind.MAGNITUDE, Kind.SIGNED, Kind.ANGLE, Kind.COUNT):
        return {"text": "", "readable": True}
    return {"text": _("Read as %(value)s") % {"value": format_quantity(value, question.unit, 6)}, "readable": True}
