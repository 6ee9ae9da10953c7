"""A platform's people as members of a course."""

import secrets

from django.db import transaction

from mechlab.core.text.messages import excerpt, msg
from mechlab.web.courses.audit import record
from mechlab.web.courses.models import AuditEntry, Membership, Role, User
from mechlab.web.lti.launches import Person
from mechlab.web.lti.models import Context, Identity, Seat
from mechlab.web.people.members import ROLE_NAMES, merge

STAFF = (Role.INSTRUCTOR, Role.ASSISTANT)
_MADE_HERE = "lti-"  # begins the username of an account that a launch or a roster made


@transaction.atomic
def identity_for(issuer: str, sub: str, person: Person) -> Identity:
    """A new one is a placeholder until its person comes, since they may have an account already."""

    def new_user() -> User:
        name = person.full_name or excerpt(sub, 150)
        return User.objects.create_user(_MADE_HERE + secrets.token_hex(8), full_name=name, is_placeholder=True)

    return Identity.objects.get_or_create(issuer=issuer, sub=sub, defaults={"user": new_user})[0]


@transaction.atomic
def claim(identity: Identity, account: User | None) -> User:
    """A first launch. With no `account`, the placeholder becomes one."""
    placeholder = User.objects.select_for_update().filter(identities=identity, is_placeholder=True).first()
    if placeholder and account:
        Identity.objects.filter(pk=identity.pk).update(user=account)
        places = list(placeholder.memberships.all())
        for place in places:
            merge(place, account, account)
        if not places:
            placeholder.delete()
    elif placeholder:
        User.objects.filter(pk=placeholder.pk).update(is_placeholder=False)
        placeholder.memberships.update(invitation=None)
    return User.objects.get(identities=identity)


@transaction.atomic
def seat(context: Context, identity: Identity, role: Role, person: Person, by_roster: bool = False) -> bool:
    """Takes in what the platform says of someone. True if a launch says something that only a roster can settle."""
    held, is_new = Seat.objects.get_or_create(context=context, identity=identity, defaults={"role": role})
    before = held.role
    is_in_doubt = not by_roster and (role in STAFF) != (held.roster_role in STAFF) and held.staff_role != role
    _hear(held, role, by_roster)
    member = Membership.objects.filter(course=context.course, user=identity.user).select_related("user").first()
    if member is None:
        context.course.check_room()
        member = Membership(course=context.course, user=identity.user)
    if not member.pk or (not is_new and _follows(member, before, held.role)):
        member.role = held.role
        member.save()
        what = msg("Now %(role)s, by %(platform)s.", role=ROLE_NAMES[held.role], platform=context.platform.name)
        record(context.course, AuditEntry.Kind.ROLE, None, what, identity.user)
    _refresh(member, held.details, person.details)
    held.details |= person.details
    held.save()
    return is_in_doubt


def _hear(held: Seat, role: Role, by_roster: bool) -> None:
    """Staff never become students by a platform's word.

    Moodle launches a teacher as a learner after "Switch role". It launches a non-editing teacher as an instructor, and
    lists them as a learner, so whoever is given both is an assistant.
    """
    if role in STAFF or role == Role.REMOVED:
        held.staff_role = role if role in STAFF else ""
    if by_roster or held.roster_role == Role.REMOVED:
        held.roster_role = role if by_roster else ""
    held.role = (Role.ASSISTANT if held.roster_role == Role.STUDENT else held.staff_role) if held.staff_role else role


def _follows(member: Membership, before: str, now: str) -> bool:
    """A role that an instructor has set here stays, unless its person leaves the platform's course."""
    if now in (before, member.role) or (member.role != before and now != Role.REMOVED):
        return False
    others = member.course.memberships.filter(role=Role.INSTRUCTOR, user__is_placeholder=False).exclude(pk=member.pk)
    return not member.teaches or others.exists()


def _refresh(member: Membership, before: dict[str, str], now: dict[str, str]) -> None:
    """What staff have corrected here stays until the platform's own value changes."""
    user, changed = member.user, {name: value for name, value in now.items() if before.get(name, value) != value}
    if "full_name" in changed and user.username.startswith(_MADE_HERE):
        User.objects.filter(pk=user.pk).update(full_name=changed["full_name"])
    fields = {
        name: value
        for name, value in now.items()
        if name != "full_name" and value != getattr(member, name) and (name in changed or not getattr(member, name))
    }
    if "student_id" in fields and member.course.memberships.filter(student_id=fields["student_id"]).exists():
        del fields["student_id"]  # exported marks go by it
    if fields:
        Membership.objects.filter(pk=member.pk).update(**fields)
