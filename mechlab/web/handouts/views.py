import json
from collections.abc import Callable
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.safestring import mark_safe
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from mechlab.core.text.messages import Message
from mechlab.subjects.assignment_file import AssignmentFile
from mechlab.subjects.printing.formats import FORMATS
from mechlab.web.assignments.access import taught_assignment
from mechlab.web.assignments.forms.fields import typing_language
from mechlab.web.assignments.models import Assignment, Variant
from mechlab.web.courses.access import SignedInRequest
from mechlab.web.handouts.forms import ChangesForm
from mechlab.web.handouts.handlers import FILES, make_handout
from mechlab.web.handouts.models import Handout
from mechlab.web.handouts.orders import order
from mechlab.web.jobs.tasks import failed_jobs
from mechlab.web.submissions.views.shown import Shown, visible_variant

Finder = Callable[[SignedInRequest, int], Shown]  # it checks who may see the solution


@require_safe
def worked_solution(request: SignedInRequest, pk: int, find: Finder) -> HttpResponse:
    context, content = _ordered(request, find(request, pk), "solution.html")
    return _page(request, "handouts/worked.html", context | {"document": content and mark_safe(content.decode())})


@require_safe
def explorer(request: SignedInRequest, pk: int, find: Finder) -> HttpResponse:
    shown = find(request, pk)
    if not (page := shown.assignment.subject.pages.get("explorer")):
        return redirect(shown.addresses["analysis"])
    context, content = _ordered(request, shown, "explorer.json")
    return _page(request, page.template, context | {"data": content and json.loads(content)})


@require_safe
def solution_file(request: SignedInRequest, pk: int, name: str, find: Finder) -> HttpResponse:
    shown = find(request, pk)
    if name not in FILES:
        raise Http404
    return _download(request, *_ordered(request, shown, name), shown.assignment, shown.variant, name)


@require_safe
def task_sheet(request: SignedInRequest, pk: int) -> HttpResponse:
    variant = visible_variant(request, pk)[0]
    return _sheets(request, variant.assignment, variant, "task.pdf")


@require_safe
def group_sheets(request: SignedInRequest, pk: int, name: str) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    if not assignment.opened_at:
        raise Http404
    return _sheets(request, assignment, None, name)


@require_safe
def assignment_file(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    variants = {
        each.shown_number: each.written for each in assignment.variants.exclude(analysed_at=None).defer("results")
    }
    fields = {name: getattr(assignment, name) for name in ("title", "tolerance", "drawing_tolerance", "carried_share")}
    fields |= {
        "mechanism": assignment.source,
        "structure_only": assignment.structure_only,
        "questions": assignment.question_keys,
        "own_questions": assignment.own_questions,
    }
    fields |= {
        "further_positions": [f"{offset!r} {assignment.position_range[3]}" for offset in assignment.position_offsets]
    }
    file = AssignmentFile.model_validate(
        fields | {"parts": assignment.part_rules} | ({"variants": variants} if variants else {})
    )
    return HttpResponse(
        file.model_dump_json(indent=1),
        "application/json",
        headers={"Content-Disposition": 'attachment; filename="assignment.json"'},
    )


def _ordered(request: SignedInRequest, shown: Shown, name: str) -> tuple[dict[str, Any], bytes | None]:
    teaches = request.member.teaches
    form = ChangesForm(request.GET, shown.mechanism, shown.solution, typing_language(request))
    changes = form.changes() if form.is_valid() else None
    if changes != {} and not teaches:
        raise PermissionDenied(_("Only an instructor can change the values."))
    context: dict[str, Any] = shown.context | {"form": form if teaches else None, "changed": changes != {}}
    context["query"] = f"?{request.GET.urlencode()}" if changes else ""
    if changes != {}:
        drawn = (shown.addresses["worked"], shown.addresses["explorer"])
        context["tabs"] = [(address + context["query"] * (address in drawn), name) for address, name in context["tabs"]]
        context["heading"] = _("Analysis with changed values")
    if changes is None:
        return context | {"problem": _("Some values could not be read.")}, None
    state, content = _state(order(shown.assignment, shown.variant, name, changes))
    return context | state, content


def _state(handout: Handout) -> tuple[dict[str, Any], bytes | None]:
    if handout.content is not None:
        return {}, bytes(handout.content)
    if handout.refusal:
        return {"problem": Message.from_json(handout.refusal)}, None
    row = Handout.objects.filter(pk=handout.pk)
    if failed_jobs(make_handout, row).exists():
        row.delete()
        return {"problem": _("It could not be made, and the server's log has the cause. Reload to try again.")}, None
    return {"waiting": True}, None


def _page(request: SignedInRequest, template: str, context: dict[str, Any]) -> HttpResponse:
    response = render(request, template, context)
    if context.get("waiting"):
        # With no address, a browser whose own has a fragment would only scroll.
        response.status_code, response["Refresh"] = 202, f"1; url={request.get_full_path()}"
    return response


def _sheets(request: SignedInRequest, assignment: Assignment, variant: Variant | None, name: str) -> HttpResponse:
    return _download(request, *_state(order(assignment, variant, name, {})), assignment, variant, name)


def _download(
    request: SignedInRequest,
    context: dict[str, Any],
    content: bytes | None,
    assignment: Assignment,
    variant: Variant | None,
    name: str,
) -> HttpResponse:
    title = slugify(assignment.title, allow_unicode=True)[:60] + f"-p{assignment.problem_number}" * bool(
        assignment.problem_number
    )
    parts = [title, str(variant.shown_number) if variant else None, name]
    filename = "-".join(filter(None, parts))
    if content is None:
        heading = {"assignment": assignment, "course": assignment.course, "heading": filename}
        return _page(request, "handouts/download.html", context | heading)
    headers = {
        "Content-Disposition": content_disposition_header(True, filename) or "",
        "Cache-Control": "private, no-store",
    }
    return HttpResponse(
        content,
        "application/xml" if name == "moodle.xml" else FORMATS[name.partition(".")[2]].media_type,
        headers=headers,
    )
