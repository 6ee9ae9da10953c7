"""The first step of an assignment, or of one more problem in it: picking its mechanism."""

from collections.abc import Callable

from django.http import HttpResponse
from django.shortcuts import redirect, render

from mechlab.core.text.messages import InputError
from mechlab.subjects.library import library_files
from mechlab.web.assignments import problems
from mechlab.web.assignments.access import taught_assignment
from mechlab.web.assignments.forms.mechanism import MechanismForm
from mechlab.web.assignments.models import Assignment
from mechlab.web.courses.access import SignedInRequest, taught_course
from mechlab.web.courses.models import Course
from mechlab.web.problems.gallery import FilterForm, shelves


def new_assignment(request: SignedInRequest, pk: int) -> HttpResponse:
    return _pick(request, taught_course(request, pk), Assignment.save)


def add_problem(request: SignedInRequest, pk: int) -> HttpResponse:
    draft = taught_assignment(request, pk)
    return _pick(request, draft.course, lambda new: problems.add_problem(draft, new), draft)


def _pick(
    request: SignedInRequest, course: Course, store: Callable[[Assignment], None], whole: Assignment | None = None
) -> HttpResponse:
    form = MechanismForm(request.user, course, *((request.POST, request.FILES) if request.method == "POST" else ()))
    if form.is_valid():
        try:
            store(form.draft)
            return redirect("edit_assignment", form.draft.pk)
        except InputError as error:
            form.add_error(None, str(error))
    filters, example = FilterForm(request.GET), library_files()["slider-crank"].read_text(encoding="utf-8")
    context = {"course": course, "assignment": whole, "form": form, "example": example, "filters": filters}
    return render(request, "assignments/new.html", context | {"shelves": shelves(request.user, filters)})
