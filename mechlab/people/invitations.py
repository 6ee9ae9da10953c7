"""One-time codes: to take a place on a roster, or to set a new password."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from mechlab.courses import codes
from mechlab.courses.models import Membership, Role

NEW_FOR, RESET_FOR = timedelta(days=180), timedelta(days=7)


def may_be_invited(member: Membership) -> bool:
    """A course's staff can open no account that has powers of its own anywhere."""
    user = member.user
    if member.role == Role.REMOVED or user.is_sample:
        return False
    staff = user.may_teach or user.memberships.filter(role__in=[Role.INSTRUCTOR, Role.ASSISTANT]).exists()
    return not staff or (user.is_placeholder and not user.identities.exists())  # a platform's may teach elsewhere


def invite(member: Membership) -> None:
    """A code that is still good stays, since it may have been printed."""
    if not (member.invitation and member.invited_until and member.invited_until > timezone.now()):
        member.invitation = codes.new_code(codes.INVITATION_LENGTH)
        member.invited_until = timezone.now() + (NEW_FOR if member.user.is_placeholder else RESET_FOR)
        member.save(update_fields=["invitation", "invited_until"])


def invited_by(code: str) -> QuerySet[Membership]:
    return Membership.objects.filter(invitation=codes.read_code(code), invited_until__gt=timezone.now())
