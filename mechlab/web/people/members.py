"""Adding members, and moving a place in a course from one account to another."""

import secrets
from collections.abc import Sequence

from django.contrib.auth.hashers import make_password
from django.db import transaction

from mechlab.core.text.messages import InputError, Message, msg
from mechlab.web.assignments.deadlines import changing_terms
from mechlab.web.courses.audit import entry, record
from mechlab.web.courses.models import AuditEntry, Course, Membership, Role, User
from mechlab.web.submissions.models import Task

_FROM_ROSTER = ("name", "group", "number", "last_name", "first_name", "email", "student_id", "canvas_id", "login")
_NO_PASSWORD = make_password(None)
ROLE_NAMES: dict[str, Message] = {
    Role.INSTRUCTOR: msg("instructor"),
    Role.ASSISTANT: msg("assistant"),
    Role.STUDENT: msg("student"),
    Role.REMOVED: msg("removed"),
}


@transaction.atomic
def add_members(course: Course, members: Sequence[tuple[str, Membership]], actor: User) -> None:
    """Each with its name, and with an account that nobody can use until they accept an invitation."""
    course.check_room(len(members))
    users = User.objects.bulk_create(
        User(username=f"invited-{secrets.token_hex(8)}", full_name=name, is_placeholder=True, password=_NO_PASSWORD)
        for name, _member in members
    )
    for user, (_name, member) in zip(users, members, strict=True):
        member.course, member.user = course, user
    AuditEntry.objects.bulk_create(
        entry(course, AuditEntry.Kind.ROLE, actor, msg("Added as %(role)s.", role=ROLE_NAMES[added.role]), added.user)
        for added in Membership.objects.bulk_create(member for _name, member in members)
    )


def merge(place: Membership, user: User, actor: User) -> Membership:
    """Gives a roster's place, with its variants and marks, to a real account, which may have joined already."""
    with changing_terms(actor) as affected:
        _hand_over(place, user, actor)
        for assignment in place.course.assignments.filter(has_extensions=True):
            affected.add(assignment, [user.pk])
    return place


def _hand_over(place: Membership, user: User, actor: User) -> None:
    course, placeholder = place.course, place.user
    tasks = Task.objects.filter(assignment__course=course)
    for theirs in tasks.filter(student=placeholder).select_for_update():
        both = [*tasks.filter(student=user, assignment=theirs.assignment_id), theirs]
        idle = [task for task in both if not _has_begun(task)]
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
        place.further_groups.add(*(group for group in joined.groups if group != place.group))
        if both_have := joined.entries.filter(column__entries__member=place).first():
            raise InputError(
                msg("Both have a mark in “%(title)s”, so they cannot be made one.", title=both_have.column.title)
            )
        joined.entries.update(member=place)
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


def _has_begun(task: Task) -> bool:
    """One whose analysis was seen must stay too, or its student would get a fresh start."""
    return bool(task.points is not None or task.analysis_seen_at or task.attempts.exists() or task.attachments.exists())
