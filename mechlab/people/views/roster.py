from dataclasses import asdict

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from mechlab.courses.access import SignedInRequest, taught_course
from mechlab.courses.uploads import TableForm, packed, unpacked
from mechlab.people.rosters import load, plan_for
from mechlab.people.views.members import regrouped
from mechlab.tables.cells import Row
from mechlab.tables.rosters import Student, read_roster
from mechlab.text.messages import InputError


def roster(request: SignedInRequest, pk: int) -> HttpResponse:
    course, form = taught_course(request, pk), TableForm(request, read_roster)
    if sent := unpacked(request):
        try:
            steps = load(course, [Student(**own | {"row": Row(**own["row"])}) for own in sent], request.user).steps
            regrouped(course, request.user)
            counts = {
                "new": sum(not own.member for own in steps),
                "changed": sum(bool(own.member and own.changes) for own in steps),
            }
            messages.success(request, _("Added: %(new)s. Changed: %(changed)s.") % counts)
        except InputError as error:
            messages.error(request, str(error))
        return redirect("people", pk)
    context: dict[str, object] = {"course": course, "form": form}
    if form.is_valid():
        plan = plan_for(course, form.read.students)
        understood: list[dict[str, object]] = [
            asdict(own.student) | {"row": asdict(own.student.row) | {"cells": []}} for own in plan.steps
        ]
        context |= {"plan": plan, "faults": [*form.read.faults, *plan.faults], "previewed": packed(request, understood)}
        context["changing"] = sum(bool(own.changes) for own in plan.steps)
    return render(request, "people/roster.html", context)
