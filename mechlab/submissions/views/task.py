"""A student's own task, and their practice."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from mechlab.assignments.access import check_has_opened, find_assignment
from mechlab.assignments.forms.fields import typing_language
from mechlab.assignments.handlers import prepare_variant
from mechlab.assignments.models import Variant
from mechlab.assignments.plates import scheme_plates
from mechlab.courses.access import SignedInRequest, member_of
from mechlab.courses.models import Role
from mechlab.jobs.tasks import failed_jobs
from mechlab.marking.questions import Question
from mechlab.mechanics.model import FRAME, link_order
from mechlab.solution.givens import givens
from mechlab.submissions.actions import MOST_PRACTICES, ClosedError, go_on, practice_for, submit
from mechlab.submissions.answer_sheet import sections
from mechlab.submissions.drafts import Change, draft_of, save_draft
from mechlab.submissions.forms import AnswersForm
from mechlab.submissions.handing_out import task_for
from mechlab.submissions.models import Task
from mechlab.submissions.standing import StageStanding, Standing


def _task_in(request: SignedInRequest, pk: int) -> Task:
    assignment = find_assignment(pk)
    if member_of(request, assignment.course).role != Role.STUDENT:
        raise PermissionDenied(_("It is a student's own task. Open a variant from the assignment's page."))
    if assignment.opened_at is None:
        raise Http404
    check_has_opened(request, assignment)
    return task_for(assignment, request.user)


def own_task(request: SignedInRequest, pk: int) -> Task:
    tasks = Task.with_practice.select_related("assignment__course", "variant")
    found = get_object_or_404(tasks, pk=pk, student=request.user)
    member_of(request, found.assignment.course)
    check_has_opened(request, found.assignment)
    return found


def answers_language(request: SignedInRequest, questions: Iterable[Question], typed: Mapping[str, Any]) -> str:
    return typing_language(request, (typed.get(question.key, "") for question in questions if question.unit))


def task(request: SignedInRequest, pk: int) -> HttpResponse:
    return _page(request, _task_in(request, pk))


def practice(request: SignedInRequest, pk: int) -> HttpResponse:
    own = own_task(request, pk)
    return _page(request, own) if own.practice else redirect(own)


@require_POST
def new_practice(request: SignedInRequest, pk: int) -> HttpResponse:
    own = _task_in(request, pk)
    if not own.assignment.practice:
        raise PermissionDenied(_("Your instructor has not allowed practice in this assignment."))
    if fresh := practice_for(own):
        return redirect(fresh)
    messages.error(request, _("You have had all %(limit)s sets of practice numbers.") % {"limit": MOST_PRACTICES})
    return redirect(own.get_absolute_url() + "#answers")


@require_POST
def next_stage(request: SignedInRequest, pk: int) -> HttpResponse:
    own = own_task(request, pk)
    go_on(own, _number(request, "stage"))
    return redirect(own.get_absolute_url() + "#answers")


def _number(request: SignedInRequest, name: str, usual: int = 0) -> int:
    text = request.POST.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 6 else usual


def _page(request: SignedInRequest, own: Task) -> HttpResponse:
    assignment, variant, standing = own.assignment, own.variant, Standing.of(own, request.received_at)
    context: dict[str, Any] = {"assignment": assignment, "course": assignment.course, "variant": variant}
    context |= {
        "revision": assignment.revision > 1
        and assignment.revisions.filter(number=assignment.revision).only("note").first()
    }
    context |= {"standing": standing, "stuck": _is_stuck(standing)}
    if variant.analysed_at is None:
        return render(request, "submissions/task.html", context)
    forms, now = dict[int, AnswersForm](), standing.open_stage
    if request.method == "POST":
        stage = standing.stages[min(_number(request, "stage"), len(standing.stages) - 1)]
        if now and stage.index > now.index:
            raise PermissionDenied(_("This stage is not open yet."))
        if _taken(request, standing, stage, forms.setdefault(stage.index, _form(request, standing, stage))):
            return redirect(own.get_absolute_url() + "#answers")
    reached = [stage for stage in standing.stages if not now or stage.index <= now.index]
    for stage in (stage for stage in reached if stage.index not in forms):
        last = stage.attempts[-1].typed if stage.attempts else {}
        # Of a stage that is closed, what was sent; but if nothing was, what was typed.
        typed = last | draft_of(own) if stage is now or not last else last
        forms[stage.index] = AnswersForm(None, stage.questions, variant.solution, "en", typed)
    context |= {
        "plates": scheme_plates(variant.mechanism, variant.solution),
        "solution": variant.solution,
        "givens": givens(variant.mechanism, variant.solution),
        "sheets": [(stage, forms[stage.index], sections(standing, stage, forms[stage.index])) for stage in reached],
        "later": standing.stages[len(reached) :],
        "pickable": [link for link in sorted(variant.solution.placements, key=link_order) if link != FRAME],
        "practices": Task.with_practice.filter(assignment=assignment, student=request.user, practice=True).order_by(
            "pk"
        ),
    }
    return render(request, "submissions/task.html", context)


def _form(request: SignedInRequest, standing: Standing, stage: StageStanding) -> AnswersForm:
    language = answers_language(request, stage.questions, request.POST)
    return AnswersForm(request.POST, stage.questions, standing.task.variant.solution, language, {})


def _taken(request: SignedInRequest, standing: Standing, stage: StageStanding, form: AnswersForm) -> bool:
    save_draft(standing.task, {name: Change(request.POST.get(name, "")) for name in request.POST})
    if not form.is_valid():
        return False
    language, seen = answers_language(request, stage.questions, request.POST), len(standing.attempts)
    try:
        attempt = submit(
            standing.task, form.cleaned_data, language, stage.index, _number(request, "seen", seen), request.received_at
        )
    except ClosedError:
        form.add_error(None, _("This task takes no more answers here. What you typed is below, and was not marked."))
        return False
    if attempt in standing.attempts:
        messages.info(request, _("You have sent these answers already, so no attempt was used."))
    return True


def _is_stuck(standing: Standing) -> bool:
    variant = standing.task.variant
    if variant.analysed_at is None:
        return variant.not_found or failed_jobs(prepare_variant, Variant.with_practice.filter(pk=variant.pk)).exists()
    unmarked = {attempt.pk for attempt in standing.attempts if not hasattr(attempt, "mark")}
    return bool(unmarked) and unmarked == standing.failed


@require_safe
def waiting(request: SignedInRequest, pk: int) -> HttpResponse:
    """Polled while a worker has the student's variant or attempt."""
    standing = Standing.of(own_task(request, pk))
    if (standing.being_marked or standing.task.variant.analysed_at is None) and not _is_stuck(standing):
        return HttpResponse(status=204)
    return HttpResponseClientRefresh()
