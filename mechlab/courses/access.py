"""Who may see a course. To an outsider, what is in it does not exist."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from mechlab.courses.models import Course, Membership, Role, User


class SignedInRequest(HttpRequest):
    """What LoginRequiredMiddleware lets through."""

    user: User


def role_in(user: User, course: Course) -> Role:
    return Role(get_object_or_404(Membership, course=course, user=user).role)


def check_teaches(user: User, course: Course) -> None:
    if role_in(user, course) != Role.INSTRUCTOR:
        raise PermissionDenied(_("It is for the course's instructors."))
