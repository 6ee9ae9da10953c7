"""Who may see a course. To an outsider, what is in it does not exist."""

from datetime import datetime

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from mechlab.core.text.notation import AMERICAN
from mechlab.web.courses.models import Course, Membership, Role, User
from mechlab.web.courses.rows import row_of


class SignedInRequest(HttpRequest):
    """What LoginRequiredMiddleware lets through."""

    user: User
    received_at: datetime
    member: Membership  # once a course has been entered


def member_of(request: SignedInRequest, course: Course, even_archived: bool = False) -> Membership:
    """From here on, times are read and shown in the course's zone, and texts are in its notation."""
    member = row_of(Membership, course_id=course.pk, user_id=request.user.pk)
    if member is None or member.role == Role.REMOVED:
        raise Http404
    if course.is_archived(request.received_at) and request.method not in ("GET", "HEAD") and not even_archived:
        raise PermissionDenied(_("The course is archived, so nothing in it can be changed."))
    timezone.activate(course.time_zone)
    use_notation(course.notation)
    member.course, request.member = course, member
    return member


def use_notation(notation: str | None) -> None:
    """Until the next request picks its language."""
    if notation == Course.Notation.AMERICAN and translation.get_language() == "en":
        translation.activate(AMERICAN)


def staff_of(request: SignedInRequest, course: Course) -> Membership:
    member = member_of(request, course)
    if member.role == Role.STUDENT:
        raise PermissionDenied(_("It is for the course's instructors and assistants."))
    return member


def check_teaches(request: SignedInRequest, course: Course, even_archived: bool = False) -> None:
    if not member_of(request, course, even_archived).teaches:
        raise PermissionDenied(_("It is for the course's instructors."))


def taught_course(request: SignedInRequest, pk: int, even_archived: bool = False) -> Course:
    course = get_object_or_404(Course, pk=pk)
    check_teaches(request, course, even_archived)
    return course


def staffed_course(request: SignedInRequest, pk: int) -> Membership:
    return staff_of(request, get_object_or_404(Course, pk=pk))


def check_owns_site(user: User) -> None:
    if not user.is_superuser:
        raise PermissionDenied(_("It is for the site's owner."))
