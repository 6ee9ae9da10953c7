"""The list of a course's people, and one person's place in it."""

from collections import defaultdict

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from mechlab.core.text.messages import InputError, msg
from mechlab.documents.tables.names import name_key, names_in
from mechlab.web.assignments.deadlines import changing_terms
from mechlab.web.courses.access import SignedInRequest, check_teaches, staffed_course, taught_course
from mechlab.web.courses.audit import record
from mechlab.web.courses.models import AuditEntry, Membership, Role, User
from mechlab.web.gradebook.forms import StudentFilter
from mechlab.web.people.forms import MemberForm
from mechlab.web.people.groups import Groups
from mechlab.web.people.invitations import beyond_reach
from mechlab.web.people.members import ROLE_NAMES, add_members, merge


@require_safe
def people(request: SignedInRequest, pk: int) -> HttpResponse:
    staff = staffed_course(request, pk)
    course, filters = staff.course, StudentFilter(request.GET, staff)
    students, others = filters.students(), course.memberships.exclude(role=Role.STUDENT).select_related("user")
    context = {
        "course": course,
        "filters": filters,
        "students": students,
        "waiting": sum(member.user.is_placeholder for member in students),
        "beyond_reach": beyond_reach(staff),
        "twins": _twins(students, course.pk) if staff.teaches else [],
        "others": (others if staff.teaches else others.exclude(role=Role.REMOVED))
        .prefetch_related("assists")
        .order_by("role"),
        "join_address": request.build_absolute_uri(f"{reverse('join')}?code={course.join_code}"),
    }
    return render(request, "people/people.html", context)


def _twins(students: list[Membership], course: int) -> list[tuple[Membership, Membership]]:
    """A place on a loaded list, and someone of that name who came with the join code or from a platform."""
    places, launched = defaultdict(list), _of_a_platform(course)
    for place in (member for member in students if member.user.is_placeholder and member.pk not in launched):
        for key in {name_key(str(place)), name_key(f"{place.last_name} {place.first_name}")} - {()}:
            places[key].append(place)
    present = (member for member in students if not member.user.is_placeholder)
    joined = (member for member in present if member.pk in launched or not member.last_name)
    return [(place, member) for member in joined for place in places.get(name_key(str(member)), [])]


def _of_a_platform(course: int) -> set[int]:
    """A platform knows its own people apart, whatever their names, and only a password ties one to an account."""
    return set(Membership.objects.filter(course=course, user__identities__isnull=False).values_list("pk", flat=True))


def _is_free_place(member: Membership) -> bool:
    return bool(member.pk) and member.user.is_placeholder and member.pk not in _of_a_platform(member.course_id)


def new_member(request: SignedInRequest, pk: int) -> HttpResponse:
    return _form_page(request, Membership(course=taught_course(request, pk), role=Role.STUDENT))


def member(request: SignedInRequest, pk: int) -> HttpResponse:
    return _form_page(request, _taught_member(request, pk))


def _taught_member(request: SignedInRequest, pk: int) -> Membership:
    found = get_object_or_404(Membership.objects.select_related("course", "user", "group"), pk=pk)
    check_teaches(request, found.course)
    return found


def _form_page(request: SignedInRequest, member: Membership) -> HttpResponse:
    before, form = _described(member) if member.pk else None, MemberForm(request.POST or None, member)
    if form.is_valid():
        try:
            _save(form, before, request.user)
            return (
                redirect("home")
                if member.user == request.user and not member.teaches
                else redirect("people", member.course_id)
            )
        except InputError as error:
            form.add_error(None, str(error))
    joined = member.course.students().filter(user__is_placeholder=False) if _is_free_place(member) else ()
    return render(
        request, "people/member.html", {"course": member.course, "member": member, "form": form, "joined": joined}
    )


def _described(member: Membership) -> tuple[str, str, str]:
    return member.role, member.group_names or "—", ", ".join(map(str, member.assists.all())) or "—"


def _save(form: MemberForm, before: tuple[str, str, str] | None, actor: User) -> None:
    member, name = form.instance, form.cleaned_data["full_name"]
    with changing_terms(actor) as affected:
        if before is None:
            add_members(member.course, [(name, member)], actor)
        elif name and name != str(member):
            _rename(member, name, actor)
        chosen = Groups(member.course).in_text(form.cleaned_data["group_name"])
        member.group = chosen[0] if chosen else None
        if before and before[0] != member.role:
            member.invitation = None  # an assistant may have seen it
        form.save().further_groups.set(chosen[1:])
        role, groups, assists = _described(member)
        if (role, groups, assists) != (before or (role, "—", "—")):
            what = msg("Now %(role)s; group: %(group)s; assists: %(assists)s.", role=ROLE_NAMES[role], group=groups,
                       assists=assists)  # fmt: skip
            record(member.course, AuditEntry.Kind.ROLE, actor, what, member.user)
        if before and "student_id" in form.changed_data:
            what = msg(
                "The ID was %(old)s, and is now %(new)s.",
                old=form.initial["student_id"] or "—",
                new=member.student_id or "—",
            )
            record(member.course, AuditEntry.Kind.ROLE, actor, what, member.user)
        if before and groups != before[1]:
            affected.add_regrouped(member.course, [member.user_id])


def _rename(member: Membership, name: str, actor: User) -> None:
    """An account that other courses see keeps its own name, and only this course shows the new one."""
    user, what = member.user, msg("The name was %(old)s, and is now %(new)s.", old=str(member), new=name)
    member.name, member.last_name, member.first_name = name, *(names_in(name) if member.last_name else ("", ""))
    if not (user.may_teach or user.memberships.exclude(pk=member.pk).exists()):
        member.name, user.full_name = "", name
        user.save(update_fields=["full_name"])
    record(member.course, AuditEntry.Kind.ROLE, actor, what, user)


@require_POST
def merge_member(request: SignedInRequest, pk: int) -> HttpResponse:
    place = _taught_member(request, pk)
    joined = {str(member.pk): member for member in place.course.students().filter(user__is_placeholder=False)}
    try:
        if not place.user.is_placeholder or request.POST.get("joined") not in joined:
            raise InputError(msg("Choose a student who has an account."))
        if not _is_free_place(place):
            raise InputError(msg("This place is of a platform's user. They tie it to an account when they first come."))
        merge(place, joined[request.POST["joined"]].user, request.user)
        messages.success(request, _("They are one student now."))
    except InputError as error:
        messages.error(request, str(error))
    return redirect("people", place.course_id)
