"""Filters that every template has."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django import template
from django.conf import settings
from django.http import HttpRequest
from django.http.request import split_domain_port
from django.utils.formats import date_format
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from mechlab.core.quantities.units import format_quantity, unit_symbol
from mechlab.core.text.messages import Message
from mechlab.core.text.numbers import format_number
from mechlab.core.text.symbols import Rich, as_html, as_text
from mechlab.documents.blocks import Line
from mechlab.documents.figures.colours import colour
from mechlab.documents.figures.figure import Figure
from mechlab.documents.maths import as_mathml
from mechlab.documents.plates import Plate, plate
from mechlab.marking.questions import Question
from mechlab.subjects.library import library_files
from mechlab.web.assignments.deadlines import Terms
from mechlab.web.assignments.instructions import for_a_page
from mechlab.web.assignments.models import Assignment
from mechlab.web.courses.models import Course, User
from mechlab.web.jobs.tasks import overdue_jobs
from mechlab.web.problems.gallery import Thumbnail, thumbnail_of

register = template.Library()
register.filter("unit", unit_symbol)
register.filter("words", as_text)
register.filter("number", format_number)
register.filter("instructions", for_a_page)


@register.filter
def rich(text: Rich) -> SafeString:
    return format_html('<span class="maths">{}</span>', mark_safe(as_html(text)))


@register.filter
def mathml(line: Line) -> SafeString:
    return mark_safe(as_mathml(line.pieces))


@register.filter
def percent(share: float) -> str:
    return f"{format_number(100 * share, 3)}%"


@register.filter
def quantity(value: float, unit: str) -> str:
    return format_quantity(value, unit, 6)


@register.filter(expects_localtime=True)
def moment(time: datetime) -> str:
    return date_format(time, "j E Y, H:i T")


@register.filter
def swatch(link: str) -> SafeString:
    return format_html('<span class="swatch" style="background:{}"></span>', colour(link))


@register.filter
def kind(block: object) -> str:
    return type(block).__name__


@register.filter
def still(figure: Figure, title: str) -> Plate:
    return plate(figure, title, live=False)


@register.filter
def question(key: str, assignment: Assignment) -> Question:
    return assignment.question(key)


@register.filter
def item(mapping: Mapping[str, Any], key: str) -> Any:
    return mapping.get(key, "")


@register.simple_tag
def count_overdue_jobs() -> int:
    return overdue_jobs().count()


@register.simple_tag
def sends_mail() -> bool:
    return settings.SENDS_MAIL


@register.filter
def name_in(user: User | None, course: Course) -> str:
    return course.name_of(user) if user else ""


@register.filter
def penalty(terms: Terms, time: datetime) -> float:
    return terms.penalty(time)


@register.filter
def message(stored: Mapping[str, Any]) -> Message:
    return Message.from_json(stored)


@register.filter
def is_local(request: HttpRequest) -> bool:
    return not settings.DEMO and split_domain_port(request.get_host())[0] in ("localhost", "127.0.0.1", "[::1]")


@register.filter
def sentence(text: Rich) -> SafeString:
    return mark_safe(as_html(text))


@register.filter
def pointing(asked: Question) -> SafeString:
    """The attributes that tell a page's script what to light on the scheme."""
    return format_html('data-about-links="{}" data-about-points="{}"', *map(" ".join, asked.links_and_points))


@register.simple_tag
def library_thumbnail(name: str) -> Thumbnail:
    return thumbnail_of(library_files()[name].read_text(encoding="utf-8"), room=130 + 100j)
