"""The gallery, and getting mechanisms into it and out of it."""

import hashlib
import json
from typing import get_args

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from mechlab.core.text.messages import InputError
from mechlab.documents.plates import as_json
from mechlab.mechanics.files.json_schema import json_schema
from mechlab.subjects.linkage.editing.building import Input, input_link
from mechlab.subjects.registry import read_for_the_site
from mechlab.web.courses.access import SignedInRequest
from mechlab.web.courses.models import Role
from mechlab.web.problems.access import check_may_analyse, own_problem, source_of
from mechlab.web.problems.forms import PyslvsForm, SharingForm, UploadForm
from mechlab.web.problems.gallery import FilterForm, shelves, title_of
from mechlab.web.problems.inspection import inspect
from mechlab.web.problems.models import Problem

MOST_PROBLEMS = 300  # of one author


@require_safe
def gallery(request: SignedInRequest) -> HttpResponse:
    filters = FilterForm(request.GET)
    return render(request, "problems/gallery.html", {"filters": filters, "shelves": shelves(request.user, filters)})


@require_safe
def explore(request: SignedInRequest, name: str) -> HttpResponse:
    """With the file's own values, before any assignment is made of it."""
    source = source_of(request.user, name)
    try:
        subject, problem = read_for_the_site(source)
        page = subject.pages.get("explorer") or subject.pages["analysis"]
        key = f"explored-{hashlib.sha256(source.encode()).hexdigest()}-{get_language()}"
        if "explorer" in subject.pages:
            if (stored := cache.get(key)) is None:
                solution = subject.solve(problem)
                cache.set(key, stored := as_json(page.context(problem, solution, solution)))
            context = {"data": json.loads(stored)}
        else:
            solution = subject.solve(problem)
            context = page.context(problem, solution, solution) | {"statement": subject.statement(problem, solution)}
    except InputError as error:
        messages.error(request, str(error))
        return redirect("problems")
    tabs = [(reverse("problems"), _("Mechanisms")), (reverse("set_problem", args=[name]), _("Set as an assignment"))]
    return render(request, page.template, context | {"heading": title_of(source), "tabs": tabs})


@require_safe
def choose_course(request: SignedInRequest, name: str) -> HttpResponse:
    taught = request.user.memberships.filter(role=Role.INSTRUCTOR, course__archived_at=None).select_related("course")
    context = {"name": name, "heading": title_of(source_of(request.user, name))}
    return render(request, "problems/choose_course.html", context | {"courses": [each.course for each in taught]})


def open_in_the_editor(request: SignedInRequest, source: str, query: str = "") -> HttpResponse:
    if Problem.objects.filter(author=request.user).count() >= MOST_PROBLEMS:
        messages.error(
            request, _("You may keep %(limit)s mechanisms at most. Delete one first.") % {"limit": MOST_PROBLEMS}
        )
        return redirect("problems")
    drawn = source if inspect(source).picture else ""
    problem = Problem.objects.create(author=request.user, source=source, drawn_source=drawn)
    return redirect(problem.get_absolute_url() + query)


@require_POST
def new(request: SignedInRequest) -> HttpResponse:
    check_may_analyse(request.user)
    if name := request.POST.get("copy"):
        return open_in_the_editor(request, source_of(request.user, name))
    return open_in_the_editor(
        request,
        input_link(next((kind for kind in get_args(Input) if kind in request.POST), "crank"), _("New mechanism")),
    )


def upload(request: SignedInRequest) -> HttpResponse:
    check_may_analyse(request.user)
    form = UploadForm(*((request.POST, request.FILES) if request.method == "POST" else ()))
    if form.is_valid():
        return open_in_the_editor(request, form.cleaned_data["file"])
    return render(request, "form_page.html", {"form": form, "heading": _("Upload a mechanism"), "action": _("Upload")})


def from_pyslvs(request: SignedInRequest) -> HttpResponse:
    check_may_analyse(request.user)
    form = PyslvsForm(request.POST or None)
    if form.is_valid():
        return open_in_the_editor(request, form.source)
    return render(
        request, "form_page.html", {"form": form, "heading": _("Import from Pyslvs"), "action": _("Continue")}
    )


@require_safe
def download(request: SignedInRequest, name: str) -> HttpResponse:
    source = source_of(request.user, name)
    filename = f"{slugify(title_of(source), allow_unicode=True)[:80] or 'mechanism'}.yaml"
    headers = {"Content-Disposition": content_disposition_header(True, filename)}
    return HttpResponse(source, "application/yaml; charset=utf-8", headers=headers)


def share(request: SignedInRequest, pk: int) -> HttpResponse:
    problem = own_problem(request.user, pk)
    form = SharingForm(request.POST if request.method == "POST" else None, problem)
    if form.is_valid():
        problem.shared_with.set(form.cleaned_data["shared_with"])
        return redirect(problem)
    heading = _("Share “%(title)s”") % {"title": title_of(problem.source)}
    return render(request, "form_page.html", {"form": form, "heading": heading, "action": _("Save")})


@require_POST
def delete(request: SignedInRequest, pk: int) -> HttpResponse:
    own_problem(request.user, pk).delete()
    messages.success(request, _("The mechanism is deleted. Assignments that were made from it keep their own copy."))
    return redirect("problems")


@login_not_required
@require_safe
def schema(request: HttpRequest) -> HttpResponse:
    return JsonResponse(json_schema(), headers={"Access-Control-Allow-Origin": "*"})
