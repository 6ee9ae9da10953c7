"""From a checked launch to its page. The first time, it asks for the account, the course and the assignment."""

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from mechlab.core.text.messages import InputError, excerpt
from mechlab.web.assignments.models import Assignment
from mechlab.web.courses.forms import SignInForm
from mechlab.web.courses.models import Course, Membership, Role
from mechlab.web.jobs.tasks import enqueue
from mechlab.web.lti.calls import COLUMNS, SCORE
from mechlab.web.lti.handlers import deliver, fetch_roster, look_for_columns
from mechlab.web.lti.keys import signed
from mechlab.web.lti.launches import CLAIM, DEEP_LINKING, Launch, role_from
from mechlab.web.lti.links import heir_of, put_link
from mechlab.web.lti.models import Context, Identity, Link, Platform, is_safe
from mechlab.web.lti.seats import STAFF, claim, identity_for, seat
from mechlab.web.lti.views.refusals import refusal, stray_launch
from mechlab.web.lti.views.windows import new_window, send_back
from mechlab.web.people.forms import CopyForm
from mechlab.web.people.next_term import copy_course


@login_not_required
@sensitive_post_parameters()
def enter(request: HttpRequest, state: str) -> HttpResponse:
    if state not in request.session.get("launches", {}):
        return stray_launch(request)
    platform_id, stored = request.session["launches"][state]
    platform, launch = get_object_or_404(Platform, pk=platform_id), Launch.model_validate(stored)
    role = role_from(launch.roles)
    context = platform.contexts.filter(deployment=launch.deployment, key=launch.context.id).first()
    if role is None:
        return refusal(request, _("You are neither a student nor a teacher of this course."))
    if role != Role.INSTRUCTOR and context is None:
        return refusal(request, _("The course's instructor has not set this activity up yet."))
    identity = Identity.objects.filter(issuer=platform.issuer, sub=launch.sub).first()
    if identity is None or identity.user.is_placeholder:
        return _ask_for_account(request, platform, launch, context if role == Role.STUDENT else None)
    if identity.user != request.user:
        return stray_launch(request)
    if context is None:
        return _ask_for_course(request, platform, launch, identity)
    try:
        member = _update(context, launch, identity, role)
    except InputError as error:
        return refusal(request, str(error))
    return _to_assignment(request, state, context, launch, member)


def _ask_for_account(request: HttpRequest, platform: Platform, launch: Launch, studied: Context | None) -> HttpResponse:
    """Only its password ties a platform's user to an account that exists."""
    local = not studied or studied.course.students().filter(user__identities=None, user__is_placeholder=False).exists()
    form = SignInForm(request, request.POST if "username" in request.POST else None)
    if form.is_valid() or "new" in request.POST or not local:
        try:
            account = form.get_user() if form.is_valid() else None
            login(request, claim(identity_for(platform.issuer, launch.sub, launch), account))
            return redirect(request.path)
        except InputError as error:
            form.add_error(None, str(error))
    return render(request, "lti/account.html", {"form": form, "name": launch.full_name})


def _ask_for_course(request: HttpRequest, platform: Platform, launch: Launch, identity: Identity) -> HttpResponse:
    taught = Course.objects.filter(memberships__user=identity.user, memberships__role=Role.INSTRUCTOR)
    courses = {str(course.pk): course for course in taught.filter(archived_at=None)}
    title, named = excerpt(launch.context.title or platform.name, 200), launch.assignment
    origin = taught.filter(assignments=int(named)).first() if named.isdecimal() and len(named) < 12 else None
    copying = CopyForm(request.POST if origin and "copy" in request.POST else None, initial={"title": title})
    if (courses or origin) and (request.method != "POST" or copying.errors):
        context = {"courses": courses.values(), "title": title, "origin": origin, "form": copying}
        return render(request, "lti/course.html", context)

    def new_course() -> Course:
        if not (origin and copying.is_valid()):
            return Course.objects.create(title=title, language=get_language())
        messages.success(request, _("The assignments are copied as drafts. Check their dates, and publish them."))
        return copy_course(origin, copying.cleaned_data["title"], copying.cleaned_data["days"], identity.user)

    chosen = courses.get(request.POST.get("course", "")) or new_course
    platform.contexts.get_or_create(
        deployment=launch.deployment, key=launch.context.id, defaults={"title": title, "course": chosen}
    )
    return redirect(request.path)


@transaction.atomic
def _update(context: Context, launch: Launch, identity: Identity, role: Role) -> Membership:
    row, columns = Context.objects.filter(pk=context.pk), launch.grades.lineitems
    if (address := launch.roster.context_memberships_url) and address != context.members_url:
        row.update(members_url=address)
        enqueue(fetch_roster, [context.pk])
    if columns and columns != context.columns_url and COLUMNS in launch.grades.scope:
        row.update(columns_url=columns)
        look_for_columns(row)
    if seat(context, identity, role, launch) and address:
        enqueue(fetch_roster, [context.pk])
    if role == Role.STUDENT:
        deliver(context.links.all(), identity.user_id)
    return context.course.memberships.get(user=identity.user)


def _to_assignment(
    request: HttpRequest, state: str, context: Context, launch: Launch, member: Membership
) -> HttpResponse:
    course = context.course
    published = {
        str(assignment.pk): assignment
        for assignment in course.assignments.filter(first_problem=None).exclude(published_at=None).defer("sample")
    }
    picked = published.get(request.POST.get("assignment", "")) if member.teaches else None
    if launch.kind == "LtiDeepLinkingRequest":
        if not member.teaches:
            return refusal(request, _("It is for the course's instructors."))
        if picked:
            return _answer_picking(request, state, context, launch, picked)
    elif launch.link:
        link = context.links.filter(key=launch.link.id).first()
        found = picked or published.get(launch.assignment) or (link and link.assignment)
        if assignment := found or heir_of(course, launch.assignment):
            line_item = (launch.grades.lineitem or "") if SCORE in launch.grades.scope else ""
            _link(context, launch.link.id, assignment, line_item)
            if member.role in STAFF and role_from(launch.roles) == Role.STUDENT and assignment.opened_at:
                return redirect("try_assignment", assignment.pk)  # they have switched their role to see it so
            if assignment.opened_at or member.teaches:
                return redirect(assignment)
    if not member.teaches:
        messages.info(request, _("The course's instructor has not set this activity up yet."))
        return redirect(course)
    window = new_window(context.platform, launch, address=reverse("new_assignment", args=[course.pk]))
    return render(request, "lti/pick.html", {"course": course, "assignments": published.values(), "window": window})


@transaction.atomic
def _link(context: Context, key: str, assignment: Assignment, line_item: str) -> None:
    if put_link(context, key, assignment, line_item):
        deliver(context.links.filter(key=key))


def _answer_picking(
    request: HttpRequest, state: str, context: Context, launch: Launch, assignment: Assignment
) -> HttpResponse:
    assert launch.picking
    if not is_safe(back := launch.picking.deep_link_return_url):
        return refusal(request, _("The platform gave an address that does not begin with https://."))
    _link(context, resource := f"{Link.PICKED}{assignment.pk}", assignment, "")
    item = {
        "type": "ltiResourceLink",
        "title": assignment.title,
        "url": request.build_absolute_uri(reverse("lti_launch")),
        "custom": {"assignment": str(assignment.pk)},
        "lineItem": {"scoreMaximum": assignment.whole_possible, "label": assignment.title, "resourceId": resource},
    }
    claims = {
        "iss": context.platform.client_id,
        "aud": context.platform.issuer,
        CLAIM + "deployment_id": launch.deployment,
        CLAIM + "message_type": "LtiDeepLinkingResponse",
        CLAIM + "version": "1.3.0",
        DEEP_LINKING + "content_items": [item],
    } | ({} if launch.picking.data is None else {DEEP_LINKING + "data": launch.picking.data})
    return send_back(request, context.platform, state, back, signed(claims))
