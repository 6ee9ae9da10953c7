"""Staff try an assignment as a student would. Its marking is the real one, and nothing is stored."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import render

from mechlab.core.text.messages import InputError
from mechlab.web.assignments.access import find_assignment
from mechlab.web.assignments.deadlines import Terms
from mechlab.web.assignments.models import MOST_ATTEMPTS, Assignment, Variant
from mechlab.web.assignments.numbering import shown_number
from mechlab.web.assignments.trial_variants import trial_count, trial_variant
from mechlab.web.courses.access import SignedInRequest, staff_of
from mechlab.web.courses.models import Membership
from mechlab.web.submissions.answer_sheet import sections
from mechlab.web.submissions.forms import AnswersForm
from mechlab.web.submissions.handlers import judged
from mechlab.web.submissions.models import Attempt, Mark, Task
from mechlab.web.submissions.standing import Standing
from mechlab.web.submissions.views.task import answers_language, problem_parts, statement_of

# Staff see every question, verdict and hint at once, whatever the dates and the rules are.
_UNRESTRICTED = {
    "staged": False,
    "tutor": False,
    "feedback": Assignment.Feedback.VERDICTS,
    "hints": Assignment.Hints.AT_ONCE,
    "added_keys": [],
}


def try_assignment(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = find_assignment(pk)
    choices = _variants_for(staff_of(request, assignment.course), assignment)
    asked = request.GET.get("variant", "")
    chosen = next((key for key in choices if str(key) == asked), next(iter(choices), None))
    context: dict[str, Any] = {"assignment": assignment, "course": assignment.course, "trying": True}
    context |= {"choices": choices, "chosen": chosen, "is_staged": assignment.staged}
    try:
        if chosen is not None:
            variant = assignment.variants.get(pk=chosen) if assignment.opened_at else trial_variant(assignment, chosen)
            vars(assignment).update(_UNRESTRICTED)
            context |= _work(request, assignment, variant)
    except InputError as error:
        context["refusal"] = str(error)
    return render(request, "submissions/trying.html", context)


def _variants_for(member: Membership, assignment: Assignment) -> dict[int, int]:
    """The numbers that are shown, by the keys that choose them. An assistant has their own students' variants."""
    if not assignment.opened_at:
        if not member.teaches:
            raise Http404
        return {number: number for number in range(1, trial_count(assignment) + 1)}
    ready = assignment.variants.exclude(analysed_at=None)
    ready = ready if member.teaches else ready.filter(task__student__in=member.visible_students().values("user"))
    return {pk: shown_number(assignment, number, row) for pk, number, row in ready.values_list("pk", "number", "row")}


def _work(request: SignedInRequest, assignment: Assignment, variant: Variant) -> dict[str, Any]:
    questions, task = assignment.questions, Task(assignment=assignment, variant_id=variant.pk)
    Task.variant.field.set_cached_value(task, variant)  # assigning it would also change the variant's own task
    language = answers_language(request, questions, request.POST)
    form = AnswersForm(request.POST or None, questions, variant.solution, language, {})
    terms = Terms.of(Assignment(attempts_allowed=MOST_ATTEMPTS))
    standing = Standing(assignment, task, [], terms, request.received_at)
    if form.is_valid():
        attempt = Attempt(task=task, number=1, typed=form.cleaned_data, language=language)
        attempt.mark = Mark(attempt=attempt, **judged(attempt, standing, variant, ()))
        standing.attempts.append(attempt)
    stage = standing.stages[0]
    return {
        "variant": variant,
        "problem": problem_parts(variant),
        "solution": variant.solution,
        "plates": lambda: statement_of(variant).plates(),
        "standing": standing,
        "stage": stage,
        "form": form,
        "sections": sections(standing, stage, form),
    }
