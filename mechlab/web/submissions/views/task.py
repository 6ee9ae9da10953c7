"""A student's own task, and their practice."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.contrib import messages
from django.core.cache import cache
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import mark_safe
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from mechlab.marking.questions import Question
from mechlab.subjects.subject import Statement
from mechlab.web.assignments.access import check_has_opened, find_assignment
from mechlab.web.assignments.forms.fields import typing_language
from mechlab.web.assignments.handlers import prepare_variant
from mechlab.web.assignments.models import Variant
from mechlab.web.courses.access import SignedInRequest, member_of
from mechlab.web.courses.models import Role
from mechlab.web.courses.rows import row_of
from mechlab.web.jobs.models import Job
from mechlab.web.jobs.tasks import failed_jobs
from mechlab.web.submissions.actions import MOST_PRACTICES, ClosedError, go_on, note_what_is_told, practice_for, submit
from mechlab.web.submissions.answer_sheet import sections
from mechlab.web.submissions.by_hand import LONGEST_ANSWER
from mechlab.web.submissions.drafts import Change, draft_of, replace_draft, save_draft
from mechlab.web.submissions.forms import AnswersForm
from mechlab.web.submissions.handing_out import task_for
from mechlab.web.submissions.handlers import mark_attempt
from mechlab.web.submissions.models import Attempt, Task
from mechlab.web.submissions.standing import Standing, stages_of
from mechlab.web.submissions.totals import Total

# Every student asks this once a second on deadline night.
_WAITING = f"""
SELECT 1 FROM {Job._meta.db_table} WHERE state = '{Job.State.UNFINISHED}' AND (
    kind = %s AND subject IN (SELECT id FROM {Attempt._meta.db_table} WHERE task_id = %s) OR kind = %s AND subject = %s)
"""


def task_in(request: SignedInRequest, pk: int) -> Task:
    found = Task.found(assignment_id=pk, student_id=request.user.pk, practice=False)
    assignment = found.assignment if found else find_assignment(pk)
    if member_of(request, assignment.course).role != Role.STUDENT:
        raise PermissionDenied(_("It is a student's own task. Open a variant from the assignment's page."))
    if assignment.opened_at is None:
        raise Http404
    check_has_opened(request, assignment)
    return found or task_for(assignment, request.user)


def own_task(request: SignedInRequest, pk: int) -> Task:
    if not (found := Task.found(id=pk, student_id=request.user.pk)):
        raise Http404
    found.load_variant()
    member_of(request, found.assignment.course)
    check_has_opened(request, found.assignment)
    return found


def answers_language(request: SignedInRequest, questions: Iterable[Question], typed: Mapping[str, Any]) -> str:
    return typing_language(request, (typed.get(question.key, "") for question in questions if question.unit))


def task(request: SignedInRequest, pk: int) -> HttpResponse:
    try:
        given = task_in(request, pk)
    except PermissionDenied:
        if request.method != "GET" or request.member.role == Role.STUDENT:
            raise
        return redirect("try_assignment", pk)
    given.load_variant()
    return _page(request, given)


def practice(request: SignedInRequest, pk: int) -> HttpResponse:
    given = own_task(request, pk)
    return _page(request, given) if given.practice else redirect(given)


@require_POST
def new_practice(request: SignedInRequest, pk: int) -> HttpResponse:
    given = task_in(request, pk)
    if not given.assignment.practice:
        raise PermissionDenied(_("Your instructor has not allowed practice in this assignment."))
    if fresh := practice_for(given):
        return redirect(fresh)
    messages.error(request, _("You have had all %(limit)s sets of practice numbers.") % {"limit": MOST_PRACTICES})
    return redirect(given.get_absolute_url() + "#answers")


@require_POST
def next_stage(request: SignedInRequest, pk: int) -> HttpResponse:
    given = own_task(request, pk)
    go_on(given, _number(request, "stage"))
    return redirect(given.get_absolute_url() + "#answers")


def _number(request: SignedInRequest, name: str, usual: int = 0) -> int:
    text = request.POST.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 6 else usual


def _page(request: SignedInRequest, given: Task) -> HttpResponse:
    if request.method == "POST" and request.headers.get("Accept") == "application/json":
        return _receipt(request, given)
    assignment, variant, standing = given.assignment, given.variant, Standing.of(given, request.received_at)
    context: dict[str, Any] = {"assignment": assignment, "course": assignment.course, "variant": variant}
    context |= {
        "revision": assignment.revision > 1
        and assignment.revisions.filter(number=assignment.revision).only("note").first()
    }
    context |= {"standing": standing, "stuck": _is_stuck(standing)}
    context["total"] = Total.of(given) if assignment.problem_number and not given.practice else None
    if variant.analysed_at is None:
        return render(request, "submissions/task.html", context)
    forms, now = dict[int, AnswersForm](), standing.open_stage
    if request.method == "POST":
        stage = standing.stages[min(_number(request, "stage"), len(standing.stages) - 1)]
        if now and stage.index > now.index:
            raise PermissionDenied(_("This stage is not open yet."))
        if _taken(request, given, stage.index, forms.setdefault(stage.index, _form(request, given, stage.questions))):
            return redirect(given.get_absolute_url() + "#answers")
    note_what_is_told(standing)
    reached = standing.reached
    for stage in (stage for stage in reached if stage.index not in forms):
        last = stage.attempts[-1].typed if stage.attempts else {}
        # Of a stage that is closed, what was sent; but if nothing was, what was typed.
        typed = last | draft_of(given) if stage is now or not last else last
        forms[stage.index] = AnswersForm(None, stage.questions, variant.solution, "en", typed)
    context |= {
        "problem": _problem(variant),
        "solution": variant.solution,
        "sheets": [(stage, forms[stage.index], sections(standing, stage, forms[stage.index])) for stage in reached],
        "written": draft_of(given) if standing.by_hand else {},
        "longest_answer": LONGEST_ANSWER,
        "later": standing.stages[len(reached) :],
        "plates": lambda: statement_of(variant).plates(),  # drawn only if links are to be picked
        "practices": Task.with_practice.filter(assignment=assignment, student=request.user, practice=True).order_by(
            "pk"
        ),
    }
    return render(request, "submissions/task.html", context)


def statement_of(variant: Variant) -> Statement:
    return variant.assignment.subject.statement(variant.mechanism, variant.solution, variant.assignment.needed)


def _problem(variant: Variant) -> dict[str, str]:
    """The words, and the scheme with the given data, which take most of a page's time."""

    assert variant.analysed_at
    key = f"statement-{variant.pk}-{variant.analysed_at.timestamp()}-{variant.assignment.revision}"
    drawn = cache.get_or_set(f"{key}-{variant.corrected_in}-{get_language()}", lambda: problem_parts(variant))
    return {part: mark_safe(html) for part, html in (drawn or {}).items()}


def problem_parts(variant: Variant) -> dict[str, str]:
    context = {"statement": statement_of(variant)}
    return {part: render_to_string(f"submissions/{part}.html", context) for part in ("words", "problem")}


def _form(request: SignedInRequest, given: Task, questions: list[Question]) -> AnswersForm:
    return AnswersForm(
        request.POST, questions, given.variant.solution, answers_language(request, questions, request.POST), {}
    )


def _receipt(request: SignedInRequest, given: Task) -> HttpResponse:
    """For the page's script, which sends the form the plain way if it is not taken."""
    stages, stage = stages_of(given.assignment, given), _number(request, "stage")
    taken = (
        given.variant.analysed_at
        and stage < len(stages)
        and _taken(request, given, stage, _form(request, given, stages[stage].questions))
    )
    return JsonResponse({"waiting": reverse("task_waiting", args=[given.pk])}, status=201 if taken else 422)


def _taken(request: SignedInRequest, given: Task, stage: int, form: AnswersForm) -> bool:
    if request.POST.get("variant", str(given.variant_id)) != str(given.variant_id):
        form.add_error(
            None, _("Your instructor has given you another variant, which is shown now. No attempt was used.")
        )
    elif _was_corrected_since(given, _number(request, "revision", given.assignment.revision), form):
        form.add_error(
            None,
            _(
                "Your instructor has just corrected this task. Check your answers against it, and submit them again. "
                "No attempt was used."
            ),
        )
    readable, seen = form.is_valid(), _number(request, "seen", 10**6)
    typed = {name: request.POST.get(name, "") for name in request.POST}
    try:
        attempt = readable and submit(given, form.cleaned_data, form.language, stage, seen, request.received_at)
    except ClosedError:
        form.add_error(None, _("This task takes no more answers here. What you typed is below, and was not marked."))
        attempt = False
    if not isinstance(attempt, Attempt):
        save_draft(given, {name: Change(text) for name, text in typed.items()})
        return False
    replace_draft(given, typed)
    if attempt.received_at != request.received_at:
        messages.info(request, _("You have sent these answers already, so no attempt was used."))
    return True


def _was_corrected_since(given: Task, revision: int, form: AnswersForm) -> bool:
    """The page that sent the form showed other data, or fewer questions."""
    assignment = given.assignment
    added = (name for name in form.fields if name.partition("#")[0] in assignment.added_keys)
    return revision < given.variant.corrected_in or (
        revision < assignment.revision and any(name not in form.data for name in added)
    )


def _is_stuck(standing: Standing) -> bool:
    variant = standing.task.variant
    if variant.analysed_at is None:
        return variant.not_found or failed_jobs(prepare_variant, Variant.with_practice.filter(pk=variant.pk)).exists()
    unmarked = {attempt.pk for attempt in standing.attempts if not hasattr(attempt, "mark")}
    return bool(unmarked) and unmarked == standing.failed


@require_safe
def waiting(request: SignedInRequest, pk: int) -> HttpResponse:
    """Polled while a worker has the student's variant or attempt."""
    if not (given := row_of(Task, id=pk, student_id=request.user.pk)):
        raise Http404
    with connection.cursor() as cursor:
        cursor.execute(_WAITING, [mark_attempt.name, pk, prepare_variant.name, given.variant_id])
        return HttpResponse(status=204) if cursor.fetchone() else HttpResponseClientRefresh()
