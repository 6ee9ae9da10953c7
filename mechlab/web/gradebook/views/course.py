"""A course's gradebook, its exports and its audit trail."""

from collections.abc import Iterator
from functools import cache
from html import escape

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.safestring import mark_safe
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from mechlab.core.text.numbers import format_number
from mechlab.web.courses.access import SignedInRequest, staffed_course, taught_course
from mechlab.web.gradebook.book import Book, gradebook
from mechlab.web.gradebook.exports import EXPORTS
from mechlab.web.gradebook.forms import AuditFilter, GradebookFilter


@require_safe
def book(request: SignedInRequest, pk: int) -> HttpResponse:
    filters = GradebookFilter(request.GET, staff := staffed_course(request, pk))
    found = gradebook(filters)
    rows = mark_safe("".join(_rows(found, in_percent=bool(filters.chosen("percent")))))
    context = {"course": staff.course, "filters": filters, "book": found, "rows": rows}
    context["uncounted"] = [column for column, share in found.headings if share == 0 and column.weight != 0]
    return render(request, "gradebook/book.html", context)


def _rows(found: Book, in_percent: bool) -> Iterator[str]:
    """A template would take ten times as long over thousands of cells."""
    addresses = [
        reverse("answers", args=[column.assignment_id, 0]).removesuffix("0/")
        if column.assignment_id
        else f"{column.get_absolute_url()}#"
        for column in found.columns
    ]
    late, by_hand = (
        f'<abbr title="{escape(text)}">{mark}</abbr>' for mark, text in (("†", _("Late")), ("*", _("Set by hand")))
    )

    @cache
    def written(points: float | None, out_of: float, in_percent: bool = in_percent) -> str:
        if points is None or not out_of:
            return "—"
        return (
            f"{format_number(round(100 * points / out_of, 1), 6)}%"
            if in_percent
            else format_number(round(points, 2), 6)
        )

    outs, possible = [column.out_of for column in found.columns], found.possible
    for line in found.lines:
        member = line.member
        yield f'<tr><th scope="row">{escape(member.label)}</th><td>{escape(member.group_names)}</td>'
        yield f"<td><b>{written(found.final(line), 100, True)}</b></td>" if found.shares else ""
        yield f"<td><b>{written(line.total, possible)}</b></td>"
        for address, cell, out_of in zip(addresses, line.cells, outs, strict=True):
            marks = late * cell.late + by_hand * (cell.override is not None)
            yield f'<td><a href="{address}{member.user_id}/">{written(cell.points, out_of)}</a>{marks}</td>'
        yield "</tr>"


@require_safe
def export(request: SignedInRequest, pk: int, name: str) -> HttpResponse:
    staff = staffed_course(request, pk)
    if name not in EXPORTS:
        raise Http404
    filename = f"{slugify(staff.course.title, allow_unicode=True)[:60]}-{name}".lstrip("-")
    headers = {"Content-Disposition": content_disposition_header(True, filename), "Cache-Control": "private, no-store"}
    return HttpResponse(
        EXPORTS[name].write(gradebook(GradebookFilter(request.GET, staff))), EXPORTS[name].media_type, headers=headers
    )


@require_safe
def audit(request: SignedInRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    filters, entries = AuditFilter(request.GET, request.member), course.audit.select_related("actor", "about")
    if filters.chosen("group") or filters.chosen("name"):
        entries = entries.filter(about__in=[member.user_id for member in filters.students()])
    entries = entries.filter(Q(kind=kind) if (kind := filters.chosen("kind")) else Q())
    entries = entries.exclude(actor=None) if filters.chosen("by_people") else entries
    page = Paginator(entries.order_by("-pk"), 100).get_page(request.GET.get("page"))
    return render(request, "gradebook/audit.html", {"course": course, "filters": filters, "page": page})
