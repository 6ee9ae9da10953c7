"""Adding members, and moving a place in a course from one account to another."""

import secrets
from typing import Any

from django.db import transaction

from mechlab.courses.audit import record
from mechlab.courses.models import AuditEntry, Course, Membership, Role, User
from mechlab.submissions.models import Task
from mechlab.text.messages import InputError, Message, msg

MOST_MEMBERS = 5000
_FROM_ROSTER = ("group", "number", "last_name", "first_name", "email", "student_id", "canvas_id", "login")
ROLE_NAMES: dict[str, Message] = {
    Role.INSTRUCTOR: msg("instructor"),
    Role.ASSISTANT: msg("assistant"),
    Role.STUDENT: msg("student"),
    Role.REMOVED: msg("removed"),
}


def add_member(course: Course, name: str, actor: User | None, **fields: Any) -> Membership:
    """With an account that nobody can use until they accept an invitation."""
    user = User.objects.create_user(f"invited-{secrets.token_hex(8)}", full_name=name, is_placeholder=True)
    member = Membership.objects.create(course=course, user=user, **({"role": Role.STUDENT} | fields))
    record(course, AuditEntry.Kind.ROLE, actor, msg("Added as %(role)s.", role=ROLE_NAMES[member.role]), user)
    return member


def check_room(course: Course, more: int = 1) -> None:
    if course.memberships.count() + more > MOST_MEMBERS:
        raise InputError(msg("A course may have %(limit)s members at most.", limit=MOST_MEMBERS))


@transaction.atomic
def merge(place: Membership, user: User, actor: User) -> Membership:
    """Gives a roster's place, with its variants and marks, to a real account, which may have joined already."""
    course, placeholder = place.course, place.user
    tasks = Task.objects.filter(assignment__course=course)
    for theirs in tasks.filter(student=placeholder).select_for_update():
        both = [*tasks.filter(student=user, assignment=theirs.assignment_id), theirs]
        idle = [own for own in both if own.points is None and not (own.attempts.exists() or own.attachments.exists())]
        if len(both) == 2 and not idle:
            raise InputError(
                msg("Both have a mark in “%(title)s”, so they cannot be made one.", title=theirs.assignment.title)
            )
        if len(both) == 2:
            idle[-1].delete()
    tasks.filter(student=placeholder).update(student=user)
    if joined := course.memberships.filter(user=user).first():
        for name in _FROM_ROSTER:
            setattr(place, name, getattr(place, name) or getattr(joined, name))
        place.role = joined.role if place.role == Role.STUDENT else place.role
        place.assists.add(*joined.assists.all())
        joined.extensions.update(member=place)
        joined.delete()
    place.user, place.invitation = user, None
    place.save()
    course.audit.filter(about=placeholder).update(about=user)
    record(
        course, AuditEntry.Kind.ROLE, actor, msg("Took the place of %(name)s on the list.", name=str(placeholder)), user
    )
    if not placeholder.memberships.exists():  # a platform's user may be on several rosters
        placeholder.delete()
    return place
