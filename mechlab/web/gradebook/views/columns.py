"""The gradebook's weights, and a column that staff fill in by hand."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from mechlab.web.assignments.forms.fields import typing_language
from mechlab.web.courses.access import SignedInRequest, staff_of, taught_course
from mechlab.web.gradebook.forms import StudentFilter
from mechlab.web.gradebook.models import Column
from mechlab.web.gradebook.weights import EntriesForm, WeightsForm

_MOST_ROWS = 2000  # on a page, since a form may have only so many fields


def weights(request: SignedInRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    form = WeightsForm(request.POST or None, course, typing_language(request))
    if form.is_valid():
        form.store(request.user)
        messages.success(request, _("The columns and weights are saved."))
        return redirect(request.path)
    return render(request, "gradebook/weights.html", {"course": course, "form": form})


def entries(request: SignedInRequest, pk: int) -> HttpResponse:
    column = get_object_or_404(Column.objects.select_related("course"), pk=pk, assignment=None)
    filters = StudentFilter(request.GET, staff_of(request, column.course))
    page = Paginator(filters.students(), _MOST_ROWS).get_page(request.GET.get("page"))
    form = EntriesForm(request.POST or None, column, list(page), typing_language(request))
    if form.is_valid():
        form.store(request.user)
        return redirect("gradebook", column.course_id)
    context = {"course": column.course, "column": column, "filters": filters, "form": form, "page": page}
    return render(request, "gradebook/entries.html", context)
