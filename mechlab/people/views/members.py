"""The list of a course's people, and one person's place in it."""

from collections import defaultdict

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from mechlab.assignments.terms import terms_changed
from mechlab.courses.access import SignedInRequest, check_teaches, staffed_course, taught_course
from mechlab.courses.audit import record
from mechlab.courses.models import AuditEntry, Course, Membership, Role, User
from mechlab.gradebook.forms import StudentFilter
from mechlab.people.forms import MemberForm
from mechlab.people.members import ROLE_NAMES, add_member, check_room, merge
from mechlab.tables.rosters import name_key
from mechlab.text.messages import InputError, msg


@require_safe
def people(request: SignedInRequest, pk: int) -> HttpResponse:
    staff = staffed_course(request, pk)
    course, filters = staff.course, StudentFilter(request.GET, staff)
    students, others = filters.students(), course.memberships.exclude(role=Role.STUDENT).select_related("user")
    context = {
        "course": course,
        "filters": filters,
        "students": students,
        "waiting": sum(own.user.is_placeholder for own in students),
        "twins": _twins(students) if staff.teaches else [],
        "others": (others if staff.teaches else others.exclude(role=Role.REMOVED))
        .prefetch_related("assists")
        .order_by("role"),
        "join_address": request.build_absolute_uri(f"{reverse('join')}?code={course.join_code}"),
    }
    return render(request, "people/people.html", context)


def _twins(students: list[Membership]) -> list[tuple[Membership, Membership]]:
    """A place on the roster, and someone of that name who came with the join code."""
    places = defaultdict(list)
    for own in (own for own in students if own.user.is_placeholder):
        for key in {name_key(str(own.user)), name_key(f"{own.last_name} {own.first_name}"), own.email} - {"", ()}:
            places[key].append(own)
    joined = (own for own in students if not (own.user.is_placeholder or own.last_name))
    return [
        (place, own)
        for own in joined
        for place in places.get(name_key(str(own.user)), places.get(own.user.username, []))
    ]


def new_member(request: SignedInRequest, pk: int) -> HttpResponse:
    return _form_page(request, Membership(course=taught_course(request, pk), role=Role.STUDENT))


def member(request: SignedInRequest, pk: int) -> HttpResponse:
    return _form_page(request, _taught_member(request, pk))


def _taught_member(request: SignedInRequest, pk: int) -> Membership:
    found = get_object_or_404(Membership.objects.select_related("course", "user", "group"), pk=pk)
    check_teaches(request, found.course)
    return found


def _form_page(request: SignedInRequest, own: Membership) -> HttpResponse:
    before, form = _described(own) if own.pk else None, MemberForm(request.POST or None, own)
    if form.is_valid():
        try:
            _save(form, before, request.user)
            return (
                redirect("home") if own.user == request.user and not own.teaches else redirect("people", own.course_id)
            )
        except InputError as error:
            form.add_error(None, str(error))
    joined = own.course.students().filter(user__is_placeholder=False) if own.pk and own.user.is_placeholder else ()
    return render(request, "people/member.html", {"course": own.course, "member": own, "form": form, "joined": joined})


def _described(own: Membership) -> tuple[str, str, str]:
    return own.role, str(own.group or "—"), ", ".join(map(str, own.assists.all())) or "—"


@transaction.atomic
def _save(form: MemberForm, before: tuple[str, str, str] | None, actor: User) -> None:
    own, name = form.instance, form.cleaned_data["full_name"]
    if before is None:
        check_room(own.course)
        added = add_member(own.course, name, actor, role=own.role)
        own.pk, own.user, own.joined_at, own._state.adding = added.pk, added.user, added.joined_at, False
    if own.user.is_placeholder and "full_name" in form.changed_data:
        own.user.full_name, own.last_name, own.first_name = name, "", ""
        own.user.save()
    own.group = form.chosen_group()
    if before and before[0] != own.role:
        own.invitation = None  # an assistant may have seen it
    form.save()
    role, group, assists = _described(own)
    if (role, group, assists) != (before or (role, "—", "—")):
        what = msg(
            "Now %(role)s; group: %(group)s; assists: %(assists)s.", role=ROLE_NAMES[role], group=group, assists=assists
        )
        record(own.course, AuditEntry.Kind.ROLE, actor, what, own.user)
    if before and group != before[1]:
        regrouped(own.course, actor)


def regrouped(course: Course, actor: User) -> None:
    """A group's extension goes with its members."""
    for assignment in course.assignments.filter(extensions__group__isnull=False).distinct():
        terms_changed.send(Course, assignment=assignment, actor=actor)


@require_POST
def merge_member(request: SignedInRequest, pk: int) -> HttpResponse:
    place = _taught_member(request, pk)
    joined = {str(own.pk): own for own in place.course.students().filter(user__is_placeholder=False)}
    try:
        if not place.user.is_placeholder or request.POST.get("joined") not in joined:
            raise InputError(msg("Choose a student who has an account."))
        merge(place, joined[request.POST["joined"]].user, request.user)
        regrouped(place.course, request.user)
        messages.success(request, _("They are one student now."))
    except InputError as error:
        messages.error(request, str(error))
    return redirect("people", place.course_id)
