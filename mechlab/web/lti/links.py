"""Which assignment an activity is, and which column of the platform's gradebook takes its scores."""

from django.db import transaction

from mechlab.web.assignments.models import Assignment
from mechlab.web.courses.models import Course
from mechlab.web.lti.models import Context, Link


def heir_of(course: Course, number: str) -> Assignment | None:
    """A platform's course that is copied for a new term goes on naming the assignments of the old one."""
    known = course.assignments.filter(first_problem=None).values_list("pk", "ancestors")
    heirs = (pk for pk, ancestors in known if number in map(str, [pk, *ancestors]))
    return course.assignments.defer("sample").filter(pk=next(heirs, 0)).first()


@transaction.atomic
def put_link(context: Context, key: str, assignment: Assignment, line_item: str) -> bool:
    """True if something is new, so that scores may be due."""
    known = context.links.filter(key=key).first()
    if known and known.assignment_id == assignment.pk and line_item in ("", known.line_item):
        return False
    link = context.links.update_or_create(key=key, defaults={"assignment": assignment, "line_item": line_item})[0]
    link.deliveries.all().delete()
    if not link.is_awaited:
        context.links.filter(key__startswith=Link.PICKED, assignment=assignment).delete()
    return True
