"""A course copied to a new term."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from django.db import transaction

from mechlab.web.assignments.deadlines import Affected
from mechlab.web.assignments.models import DATES
from mechlab.web.assignments.problems import copy_whole
from mechlab.web.courses.models import Course, Membership, Role, User


@transaction.atomic
def copy_course(course: Course, title: str, days: int, owner: User) -> Course:
    """Its assignments become drafts, and it has no other members."""
    new = Course.objects.create(
        title=title, time_zone=course.time_zone, language=course.language, notation=course.notation
    )
    Membership.objects.create(course=new, user=owner, role=Role.INSTRUCTOR)
    copies = {}
    for assignment in course.assignments.filter(first_problem=None):
        dates = {name: moved(getattr(assignment, name), days, course.time_zone) for name in DATES}
        copies[assignment.pk] = copy_whole(
            assignment, course=new, ancestors=[*assignment.ancestors, assignment.pk], **dates
        )
    for column in course.columns.values("assignment", "title", "possible", "category", "weight"):
        new.columns.create(**{**column, "assignment": copies.get(column["assignment"])})
    for name, weight in course.categories.values_list("name", "weight"):
        new.categories.create(name=name, weight=weight)
    return new


def moved(time: datetime | None, days: int, zone: str) -> datetime | None:
    """By the clock on the wall, so 23:59 stays 23:59."""
    return time and time.astimezone(ZoneInfo(zone)) + timedelta(days=days)


def keep_clock_times(course: Course, old_zone: str, affected: Affected) -> None:
    """After a change of the course's zone, 23:59 is still 23:59."""
    for assignment in course.assignments.all():
        for row, names in ((assignment, DATES), *((extension, DATES[1:]) for extension in assignment.extensions.all())):
            for name in (name for name in names if getattr(row, name)):
                setattr(
                    row,
                    name,
                    getattr(row, name).astimezone(ZoneInfo(old_zone)).replace(tzinfo=ZoneInfo(course.time_zone)),
                )
            row.save(update_fields=names)
        affected.add(assignment)
