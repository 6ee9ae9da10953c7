from django.contrib import messages
from django.db import transaction
from django.db.models import ProtectedError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from mechlab.assignments import publishing
from mechlab.assignments.access import taught_assignment
from mechlab.assignments.forms.assignment import DraftForm, RulesForm
from mechlab.assignments.forms.fields import typing_language
from mechlab.assignments.forms.mechanism import MechanismForm
from mechlab.assignments.models import Assignment
from mechlab.assignments.plates import scheme_plates
from mechlab.courses.access import SignedInRequest, check_teaches
from mechlab.courses.models import Course
from mechlab.library import library_files
from mechlab.problems.gallery import FilterForm, shelves


def new_assignment(request: SignedInRequest, pk: int) -> HttpResponse:
    course = get_object_or_404(Course, pk=pk)
    check_teaches(request.user, course)
    form = MechanismForm(request.user, course, *((request.POST, request.FILES) if request.method == "POST" else ()))
    if form.is_valid():
        form.draft.save()
        return redirect("edit_assignment", form.draft.pk)
    example = library_files()["slider-crank"].read_text(encoding="utf-8")
    filters = FilterForm(request.GET)
    context = {
        "course": course,
        "form": form,
        "example": example,
        "filters": filters,
        "shelves": shelves(request.user, filters),
    }
    return render(request, "assignments/new.html", context)


def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request.user, pk)
    if request.method == "POST":
        with transaction.atomic():
            form = _form(request, publishing.locked(assignment))
            if form.is_valid():
                return _save(request, form)
    else:
        form = _form(request, assignment)
    plates = scheme_plates(assignment.mechanism, assignment.sample_solution)
    context = {"assignment": assignment, "course": assignment.course, "form": form, "plates": plates}
    return render(request, "assignments/edit.html", context)


def _form(request: SignedInRequest, assignment: Assignment) -> RulesForm:
    if assignment.published_at:
        return RulesForm(request.POST or None, instance=assignment)
    return DraftForm(request.POST or None, assignment, typing_language(request))


def _save(request: SignedInRequest, form: RulesForm) -> HttpResponse:
    form.store()
    if isinstance(form, DraftForm) and "publish" not in request.POST:
        messages.success(request, _("The draft is saved. Students do not see it yet."))
        return redirect("edit_assignment", form.instance.pk)
    if isinstance(form, DraftForm):
        publishing.publish(form.instance)
    elif "tolerance" in request.POST:  # a draft's form, from a second tab or a second click
        messages.warning(
            request, _("It was published already, so its ranges, questions and marking stay as they were.")
        )
    return redirect(form.instance)


@require_safe
def progress(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request.user, pk)
    state = publishing.progress_of(assignment)
    if state.stuck or assignment.opened_at or not assignment.published_at:
        return HttpResponseClientRefresh()
    return render(request, "assignments/progress.html", {"assignment": assignment, "progress": state})


@require_POST
def withdraw(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request.user, pk)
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
    assignment = taught_assignment(request.user, pk)
    Assignment.objects.filter(pk=pk, revealed_at=None).exclude(opened_at=None).update(revealed_at=timezone.now())
    return redirect(assignment)


@require_POST
def copy(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request.user, pk)
    kept = ("course", "source", "sample", *(name for name in DraftForm.STORED if name != "title"))
    title = _("%(title)s (copy)") % {"title": assignment.title[:180]}
    draft = Assignment.objects.create(title=title, **{name: getattr(assignment, name) for name in kept})
    return redirect("edit_assignment", draft.pk)


@require_POST
def delete(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request.user, pk)
    if Assignment.objects.filter(pk=pk, published_at=None).delete()[0]:
        messages.success(request, _("The draft is deleted."))
    else:
        messages.error(request, _("Only a draft can be deleted."))
    return redirect(assignment.course)
