"""Giving out one-time codes, and using one."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import SetPasswordForm
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from mechlab.courses.access import SignedInRequest, staffed_course
from mechlab.courses.audit import record
from mechlab.courses.forms import AccountForm
from mechlab.courses.guesses import Guesser
from mechlab.courses.models import AuditEntry, Membership, User
from mechlab.gradebook.forms import StudentFilter
from mechlab.jobs.tasks import enqueue
from mechlab.people.handlers import mail_invitation
from mechlab.people.invitations import invite, invited_by, may_be_invited
from mechlab.people.members import merge
from mechlab.text.messages import InputError, msg


@require_POST
@never_cache
@transaction.atomic
def invitations(request: SignedInRequest, pk: int) -> HttpResponse:
    """For one member, or for all who have no account yet."""
    staff = staffed_course(request, pk)
    course, one = staff.course, request.POST.get("member")
    if one:
        reach = course.memberships.select_related("user") if staff.teaches else staff.visible_students()
        members = [own for own in reach if str(own.pk) == one and may_be_invited(own)]
    else:
        members = [own for own in StudentFilter(request.POST, staff).students() if own.user.is_placeholder]
    if not members:
        messages.error(
            request,
            _("There is nobody to invite. The password of an instructor or an assistant is reset by the site's owner."),
        )
        return redirect("people", pk)
    for own in members:
        invite(own)
        if not own.user.is_placeholder:
            record(course, AuditEntry.Kind.ROLE, request.user, msg("A code for a new password was given."), own.user)
    if "mail" in request.POST and settings.SENDS_MAIL:
        enqueue(mail_invitation, addressed := [own.pk for own in members if own.email])
        counts = {"sent": len(addressed), "left": len(members) - len(addressed)}
        messages.success(request, _("Being sent: %(sent)s. With no address, and so to be printed: %(left)s.") % counts)
        return redirect("people", pk)
    context = {"course": course, "members": members, "join_address": request.build_absolute_uri(reverse("join"))}
    return render(request, "people/invitations.html", context)


@login_not_required
@never_cache
@sensitive_post_parameters()
@transaction.atomic
def accept(request: HttpRequest, code: str) -> HttpResponse:
    if refusal := (guesser := Guesser.of_code(request)).refusal():
        raise PermissionDenied(refusal)
    member = invited_by(code).select_for_update().first()
    if member is None or not may_be_invited(member):
        guesser.missed()
        advice = _("It has been used, is out of date or is mistyped. Sign in, or ask your instructor for a new one.")
        return render(request, "error.html", {"heading": _("This code does not work"), "advice": advice}, status=404)
    user, data, context = (
        member.user,
        request.POST or None,
        {"member": member, "name": str(member.user), "new": member.user.is_placeholder},
    )
    if user.is_placeholder and isinstance(request.user, User):
        return _with_own_account(request, request.user, member, context)
    form = SetPasswordForm(user, data)
    if user.is_placeholder:
        form = AccountForm(data, instance=user, initial={"username": member.email})  # type: ignore[assignment]
        form.fields["full_name"].disabled = True
    if not form.is_valid():
        return render(request, "people/accept.html", context | {"form": form})
    if user.is_placeholder:
        user.is_placeholder, user.email = False, member.email
    login(request, form.save(), settings.AUTHENTICATION_BACKENDS[-1])
    user.memberships.update(invitation=None)
    return redirect(member.course)


def _with_own_account(request: HttpRequest, user: User, member: Membership, context: dict[str, object]) -> HttpResponse:
    joined = member.course.memberships.filter(user=user).first()
    # An instructor who tries a code out, or a classmate at the same computer, must not swallow the place.
    context["may_take"] = may_take = not joined or (joined.role == "student" and not joined.last_name)
    if request.method == "POST" and may_take:
        try:
            return redirect(merge(member, user, user).course)
        except InputError as error:
            messages.error(request, str(error))
    return render(request, "people/accept.html", context)
