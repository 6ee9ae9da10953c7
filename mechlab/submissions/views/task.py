"""A student's own task."""

from itertools import groupby
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from mechlab.assignments.access import find_assignment
from mechlab.assignments.forms.fields import typing_language
from mechlab.assignments.handlers import prepare_variant
from mechlab.assignments.plates import scheme_plates
from mechlab.courses.access import SignedInRequest, role_in
from mechlab.courses.models import Role
from mechlab.jobs.tasks import failed_jobs
from mechlab.marking.judging import Outcome
from mechlab.marking.model_answers import why_not_rational
from mechlab.marking.questions import Kind, Question
from mechlab.mechanics.model import FRAME, link_order
from mechlab.solution.givens import givens
from mechlab.solution.record import Solution
from mechlab.solution.structure.tables import guide_axes
from mechlab.submissions.actions import ClosedError, submit, task_for
from mechlab.submissions.comparison import part_title
from mechlab.submissions.forms import AnswersForm
from mechlab.submissions.handlers import mark_attempt
from mechlab.submissions.models import Task
from mechlab.submissions.standing import Standing


def _own_task(request: SignedInRequest, pk: int) -> Task:
    assignment = find_assignment(pk)
    if role_in(request.user, assignment.course) != Role.STUDENT:
        raise PermissionDenied(_("It is a student's own task. Open a variant from the assignment's page."))
    if assignment.opened_at is None:
        raise Http404
    return task_for(assignment, request.user)


def task(request: SignedInRequest, pk: int) -> HttpResponse:
    own = _own_task(request, pk)
    assignment, variant, standing = own.assignment, own.variant, Standing.of(own)
    context: dict[str, Any] = {"assignment": assignment, "course": assignment.course, "variant": variant}
    context |= {"standing": standing, "stuck": _is_stuck(standing)}
    if variant.analysed_at is None:
        return render(request, "submissions/task.html", context)

    last = standing.attempts[-1] if standing.attempts else None
    language = typing_language(request, (request.POST.get(q.key, "") for q in assignment.questions if q.unit))
    form = AnswersForm(
        request.POST or None, assignment.questions, variant.solution, language, last.typed if last else {}
    )
    if form.is_valid():
        try:
            if submit(own, form.cleaned_data, language) == last:
                messages.info(request, _("These are the answers that you sent last, so no attempt was used."))
            return redirect(reverse("task", args=[pk]) + "#answers")
        except ClosedError:
            form.add_error(None, _("This task takes no more answers. What you typed is below, and was not marked."))
    context |= {
        "plates": scheme_plates(variant.mechanism, variant.solution),
        "solution": variant.solution,
        "givens": givens(variant.mechanism, variant.solution),
        "form": form,
        "last": last,
        "parts": _parts(form, standing),
        "pickable": [link for link in sorted(variant.solution.placements, key=link_order) if link != FRAME],
        "measured": any(question.is_measured for question in assignment.questions),
    }
    return render(request, "submissions/task.html", context)


def _parts(form: AnswersForm, standing: Standing) -> list[dict[str, Any]]:
    """The fields, each with its verdict for as long as it holds the text that was marked."""
    marked, solution = standing.marks[-1] if standing.marks else None, standing.task.variant.solution
    verdicts, rows = marked.verdicts if marked else {}, []
    for question in standing.assignment.questions:
        field = form[question.key]
        same = marked and marked.attempt.typed.get(question.key) == (field.value() or "") and not standing.being_marked
        outcome = verdicts[question.key].outcome if same else None
        explained = question.kind == Kind.CLASSES and outcome == Outcome.WRONG
        rows.append((question, field, outcome, why_not_rational(field.value(), solution) if explained else ""))
    parts = ((name, list(own)) for name, own in groupby(rows, lambda row: part_title(standing.task.variant, row[0])))
    return [{"name": name, "rows": own, "note": _note([row[0] for row in own], solution)} for name, own in parts]


def _note(questions: list[Question], solution: Solution) -> str:
    """What the answers of one part rest on."""
    families, notes = {question.family for question in questions}, []
    if families & {"n", "p5", "p4", "W", "qM", "qO", "qQ", "loops", "freedoms", "Qt", "Qr"}:
        notes.append(_("Count with passive links dropped, if there are any, and before higher pairs are replaced."))
    if solution.structure.main.higher_pairs and any(
        "'" in q.key or q.kind in (Kind.GROUPS, Kind.FORMULA) for q in questions
    ):
        notes.append(_("The links that replace higher pairs are numbered 1', 2' and so on."))
    if families & {"Qt", "Qr"}:
        notes += [_("Give Q before any substitution."), guide_axes(solution.structure)]
    return " ".join(notes)


def _is_stuck(standing: Standing) -> bool:
    if standing.task.variant.analysed_at is None:
        return failed_jobs(prepare_variant, standing.assignment.variants.filter(task=standing.task)).exists()
    return standing.being_marked and failed_jobs(mark_attempt, standing.task.attempts.all()).exists()


@require_safe
def waiting(request: SignedInRequest, pk: int) -> HttpResponse:
    """Polled while a worker has the student's variant or attempt."""
    standing = Standing.of(_own_task(request, pk))
    if (standing.being_marked or standing.task.variant.analysed_at is None) and not _is_stuck(standing):
        return HttpResponse(status=204)
    return HttpResponseClientRefresh()
