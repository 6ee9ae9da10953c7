"""What a roster would change in a course, and the change itself. Loading it again changes nothing."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from django.db import transaction

from mechlab.courses.audit import record
from mechlab.courses.models import AuditEntry, Course, Group, Membership, Role, User
from mechlab.people.members import add_member, check_room
from mechlab.tables.cells import folded
from mechlab.tables.rosters import Student, name_key
from mechlab.text.messages import InputError, Message, msg

_IDS = ("email", "student_id", "canvas_id", "login")


class Step(NamedTuple):
    student: Student
    member: Membership | None  # None for a new one
    changes: dict[str, str | int]


class Plan(NamedTuple):
    steps: list[Step]
    faults: list[Message]
    absent: list[Membership]  # in the course, but not on this list; they stay


def plan_for(course: Course, students: list[Student]) -> Plan:
    members = list(course.memberships.select_related("user", "group"))
    index: dict[object, list[Membership]] = defaultdict(list)
    for member in members:
        for key in _keys(member):
            index[key].append(member)
    steps, faults, taken = [], [], dict[int, Student]()
    for student in students:
        try:
            found = _match(student, index)
            if found and (first := taken.setdefault(found.pk, student)) is not student:
                raise InputError(msg("It names the same member as %(row)s.", row=first.row.name))
            steps.append(Step(student, found, _changes(student, found)))
        except InputError as error:
            faults.append(student.row.fault(error.message))
    return Plan(steps, faults, [own for own in members if own.role == Role.STUDENT and own.pk not in taken])


def _keys(member: Membership) -> set[object]:
    keys: set[object] = {(field, text) for field in _IDS if (text := getattr(member, field))}
    names = (str(member.user), f"{member.last_name} {member.first_name}")
    return keys | {("email", member.email or member.user.username), *map(name_key, names)}


def _match(student: Student, index: dict[object, list[Membership]]) -> Membership | None:
    found = {own for field in _IDS if (text := getattr(student, field)) for own in index.get((field, text), ())}
    if len(found) > 1:
        raise InputError(msg("Its address and ids belong to different members of the course."))
    if found:
        return found.pop()
    short = index.get(name_key(f"{student.last_name} {student.first_name}"), ())
    named = index.get(name_key(student.full_name)) or [
        own for own in short if not student.middle_name or len(name_key(str(own.user))) < 3
    ]
    named = [own for own in named if not any(getattr(own, f) and getattr(student, f) for f in _IDS)]
    in_group = [
        own for own in named if not (own.group and student.group) or folded(own.group.name) == folded(student.group)
    ]
    if len(in_group) > 1 or (named and not in_group):
        raise InputError(msg("The course has a %(name)s who may be another person. Add or move this student by hand.",
                             name=str(named[0].user)))  # fmt: skip
    return in_group[0] if in_group else None


def _changes(student: Student, member: Membership | None) -> dict[str, str | int]:
    def differing() -> Iterator[tuple[str, str | int]]:
        for field in ("group", "number", "last_name", "first_name", *_IDS):
            new, old = getattr(student, field), str(getattr(member, field, None) or "")
            if new and folded(str(new)) != folded(old):
                yield field, new

    return dict(differing())


@transaction.atomic
def load(course: Course, students: list[Student], actor: User) -> Plan:
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    plan, groups = plan_for(course, students), {folded(own.name): own for own in course.groups.all()}
    check_room(course, sum(step.member is None for step in plan.steps))
    for student, member, changes in plan.steps:
        fields: dict[str, object] = dict(changes)
        if "group" in changes:
            if folded(student.group) not in groups:
                groups[folded(student.group)] = Group.objects.create(course=course, name=student.group)
            fields["group"] = groups[folded(student.group)]
        if member is None:
            add_member(course, student.full_name, actor, **fields)
        elif changes:
            Membership.objects.filter(pk=member.pk).update(**fields)
        if member and "group" in changes:
            record(
                course, AuditEntry.Kind.ROLE, actor, msg("Moved to group %(name)s.", name=student.group), member.user
            )
    return plan
