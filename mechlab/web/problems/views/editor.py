"""The editor's page, and the one request that it makes: this text, with this operation."""

import re
from contextlib import suppress
from typing import Any

from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from pydantic import BaseModel, ValidationError

from mechlab.core.files.tree import check_size
from mechlab.core.text.messages import InputError
from mechlab.subjects.linkage.editing.operations import Operation, edited
from mechlab.subjects.linkage.editing.panel import Panel
from mechlab.subjects.linkage.portrait import DYAD_KINDS
from mechlab.web.courses.access import SignedInRequest
from mechlab.web.courses.models import Course, Role
from mechlab.web.problems.access import own_problem, visible_problems
from mechlab.web.problems.gallery import title_of
from mechlab.web.problems.inspection import inspect
from mechlab.web.problems.models import Problem


class _Request(BaseModel):
    text: str
    revision: int
    operation: Operation | None = None
    trial: bool = False  # in the middle of a drag


@require_safe
def editor(request: SignedInRequest, pk: int) -> HttpResponse:
    problem = get_object_or_404(visible_problems(request.user), pk=pk)
    state = _state(problem.source) | {"revision": problem.revision}
    if not state["picture"] and (last := inspect(problem.drawn_source).picture):
        state["picture"] = last._asdict()
    courses = Course.objects.filter(memberships__user=request.user, memberships__role=Role.INSTRUCTOR)
    fixed = request.GET.get("fix", "")[:9]  # the assignment that it is a copy of
    context = {"problem": problem, "state": state, "courses": courses.order_by("-pk")}
    return render(request, "problems/editor.html", context | {"fixed": int(fixed) if fixed.isdecimal() else None})


@require_POST
def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    own_problem(request.user, pk)
    try:
        sent = _Request.model_validate_json(request.body)
        check_size(len(sent.text))
        text = (edited(sent.text, sent.operation) if sent.operation else sent.text).replace("\0", "")
    except ValidationError:
        return JsonResponse({"refusal": _("That is too long, or was not understood.")}, status=400)
    except InputError as error:
        return JsonResponse({"refusal": str(error)}, status=400)
    state = _state(text, with_panel=not sent.trial) | {"revision": sent.revision}
    if not sent.trial:
        stored = {"source": text, "changed_at": timezone.now()} | ({"drawn_source": text} if state["picture"] else {})
        if Problem.objects.filter(pk=pk, revision=sent.revision).update(revision=sent.revision + 1, **stored):
            state["revision"] += 1
        else:
            state["newer"] = Problem.objects.get(pk=pk).revision
    return JsonResponse(state)


def _names_a_subject(text: str) -> bool:
    """Only linkages and points have fields. The text is searched, since it may be in mid-edit and not parse."""
    return bool(re.search(r'^[ {"]*subject"? *:', text, re.MULTILINE))


def _state(text: str, with_panel: bool = True) -> dict[str, Any]:
    """The State of static/js/editor/types.js."""
    (picture, facts, fault), panel = inspect(text), None
    with suppress(InputError):
        panel = Panel(text) if with_panel else None
    return {
        "text": text,
        "title": title_of(text),
        "picture": picture and picture._asdict(),
        "text_only": _names_a_subject(text),
        "facts": [str(fact) for fact in facts],
        "fault": fault and fault._asdict() | {"message": str(fault.message), "warning": bool(picture)},
        "panel": render_to_string("problems/panel.html", {"panel": panel, "kinds": DYAD_KINDS}) if with_panel else None,
    }
