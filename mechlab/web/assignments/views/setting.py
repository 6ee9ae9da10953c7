from django.contrib import messages
from django.db.models import ProtectedError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from mechlab.core.text.messages import InputError, msg
from mechlab.web.assignments import problems, publishing
from mechlab.web.assignments.access import taught_assignment
from mechlab.web.assignments.cautions import cautions_about
from mechlab.web.assignments.deadlines import Affected, changing_terms, record_terms
from mechlab.web.assignments.forms.assignment import DraftForm, RulesForm
from mechlab.web.assignments.forms.fields import typing_language
from mechlab.web.assignments.models import Assignment
from mechlab.web.assignments.presets import PRESETS
from mechlab.web.courses.access import SignedInRequest
from mechlab.web.courses.audit import record
from mechlab.web.courses.models import AuditEntry

# The buttons that save the form and open another page.
_LEADING_ON = {
    "add-picture": "edit_assignment",
    "add-problem": "add_problem",
    "own": "own_questions",
    "table": "variant_table",
    "try": "try_assignment",
}


def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    if request.method == "POST":
        with changing_terms(request.user) as affected:
            problems.lock_whole(assignment)
            form = _form(request, publishing.locked(assignment))
            if form.is_valid():
                return _save(request, form, affected)
    else:
        form = _form(request, assignment)
    plates = assignment.subject.statement(assignment.mechanism, assignment.sample_solution).plates()
    context = {"assignment": assignment, "course": assignment.course, "form": form, "plates": plates}
    context["presets"] = PRESETS
    return render(request, "assignments/edit.html", context)


def _form(request: SignedInRequest, assignment: Assignment) -> RulesForm:
    form = RulesForm if assignment.published_at else DraftForm
    return form(request.POST or None, assignment, typing_language(request), request.FILES or None)


def _save(request: SignedInRequest, form: RulesForm, affected: Affected) -> HttpResponse:
    form.store()
    problems.share_settings(form.instance)
    if form.instance.published_at and any(getattr(form.instance, name) != old for name, old in form.before.items()):
        record_terms(form.instance, request.user)
        affected.add(form.instance)
    for button in _LEADING_ON.keys() & request.POST.keys():
        return redirect(_LEADING_ON[button], form.instance.pk)
    for other in (
        problems.short_of_variants(form.instance) if isinstance(form, DraftForm) and "publish" in request.POST else ()
    ):
        words = _(
            "Nothing is published yet: this problem's ranges give too few different variants. Widen them, or prepare "
            "fewer."
        )
        messages.error(request, words)
        return redirect("edit_assignment", other.pk)
    if not isinstance(form, DraftForm) or "publish" in request.POST:
        for caution in cautions_about(form.instance):
            messages.warning(request, str(caution))
    if isinstance(form, DraftForm) and "publish" not in request.POST:
        messages.success(request, _("The draft is saved. Students do not see it yet."))
        return redirect("edit_assignment", form.instance.pk)
    if isinstance(form, DraftForm):
        publishing.publish(form.instance)
        record_terms(form.instance, request.user)
        return redirect(reverse("variants", args=[form.instance.pk]) + "?waiting=1")
    if "tolerance" in request.POST:  # a draft's form, from a second tab or a second click
        messages.warning(
            request, _("It was published already, so its ranges, questions and marking stay as they were.")
        )
    return redirect(form.instance)


@require_POST
def open_as_it_is(request: SignedInRequest, pk: int) -> HttpResponse:
    publishing.open_as_it_is(assignment := taught_assignment(request, pk))
    return redirect(assignment)


@require_safe
def progress(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    state = publishing.progress_of(assignment)
    if state.stuck or assignment.opened_at or not assignment.published_at:
        return HttpResponseClientRefresh()
    return render(request, "assignments/progress.html", {"assignment": assignment, "progress": state})


@require_POST
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    try:
        publishing.withdraw(assignment)
    except ProtectedError:
        messages.error(
            request, _("A student has opened their variant, so it cannot be withdrawn. Make a copy instead.")
        )
        return redirect(assignment)
    return redirect("edit_assignment", pk)


@require_POST
def reveal(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    whole = Assignment.objects.filter(pk__in=[problem.pk for problem in assignment.problems])
    if whole.filter(revealed_at=None).exclude(opened_at=None).update(revealed_at=timezone.now()):
        record(
            assignment.course,
            AuditEntry.Kind.DATE,
            request.user,
            msg("“%(title)s” was revealed.", title=assignment.title),
        )
    return redirect(assignment)


@require_POST
def copy(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    draft = problems.copy_whole(assignment, title=_("%(title)s (copy)") % {"title": assignment.title[:180]})
    return redirect("edit_assignment", draft.pk)


@require_POST
def delete(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    try:
        if left := problems.delete_problem(assignment):
            messages.success(request, _("The problem is removed."))
            return redirect("edit_assignment", left.pk)
        messages.success(request, _("The draft is deleted."))
    except InputError as error:
        messages.error(request, str(error))
    return redirect(assignment.course)
