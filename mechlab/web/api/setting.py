"""Courses, assignments, variants and analyses."""

from datetime import timedelta
from typing import Any

from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from ninja import Query, Router, Status
from ninja.errors import HttpError

from mechlab.core.files.entries import Header, read_as, top_keys
from mechlab.core.text.messages import InputError, Message, msg
from mechlab.subjects.library import text_of
from mechlab.subjects.linkage.editing.writing import rewritten
from mechlab.web.api import shapes
from mechlab.web.api.handlers import analyse
from mechlab.web.api.models import Analysis
from mechlab.web.api.shapes import ERRORS, Id, Page, Paging
from mechlab.web.assignments import publishing
from mechlab.web.assignments.access import check_has_opened, find_assignment, taught_assignment
from mechlab.web.assignments.deadlines import record_terms
from mechlab.web.assignments.models import DATES, MOST_VARIANTS, Assignment, Variant
from mechlab.web.courses.access import SignedInRequest, member_of, taught_course
from mechlab.web.courses.models import Course, Role
from mechlab.web.jobs.tasks import enqueue, failed_jobs
from mechlab.web.problems.access import check_may_analyse

_KEPT_FOR = timedelta(days=7)

router = Router()


@router.post("/analyses", response={202: shapes.Analysis, **ERRORS})
def start_analysis(request: SignedInRequest, asked: shapes.NewAnalysis) -> Any:
    """Has a worker analyse a mechanism. For instructors."""
    check_may_analyse(request.user)
    with transaction.atomic():
        Analysis.objects.filter(asked_at__lt=timezone.now() - _KEPT_FOR).delete()
        row = Analysis.objects.create(
            user=request.user, asked=asked.model_dump() | {"mechanism": text_of(asked.mechanism)}
        )
        enqueue(analyse, [row.pk])
    return Status(202, get_analysis(request, row.pk))


@router.get("/analyses/{pk}", response={200: shapes.Analysis, **ERRORS})
def get_analysis(request: SignedInRequest, pk: Id) -> Any:
    """One of your analyses. It is kept for a week."""
    row = get_object_or_404(asked := Analysis.objects.filter(pk=pk, user=request.user))
    state = (
        "done" if row.result else "refused" if row.refusal else "failed" if failed_jobs(analyse, asked) else "waiting"
    )
    return {
        "id": pk,
        "state": state,
        "result": row.result,
        "refusal": row.refusal and str(Message.from_json(row.refusal)),
    }


@router.get("/courses", response={200: Page[shapes.Course], **ERRORS})
def list_courses(request: SignedInRequest, paging: Query[Paging]) -> Any:
    """Your courses, with your role in each."""
    memberships = request.user.memberships.exclude(role=Role.REMOVED).select_related("course").order_by("course")
    return paging.of(memberships, lambda each: {"id": each.course_id, "title": each.course.title, "role": each.role})


@router.get("/courses/{pk}/assignments", response={200: Page[shapes.Assignment], **ERRORS})
def list_assignments(request: SignedInRequest, pk: Id, paging: Query[Paging]) -> Any:
    """Those that you may see."""
    member = member_of(request, get_object_or_404(Course, pk=pk))
    shown = member.course.assignments.defer("sample", "source")
    shown = shown if member.teaches else shown.exclude(opened_at=None)
    return paging.of(
        shown.exclude(opens_at__gt=request.received_at) if member.role == Role.STUDENT else shown, _assignment
    )


@router.post("/courses/{pk}/assignments", response={201: shapes.Assignment, **ERRORS})
def create_assignment(request: SignedInRequest, pk: Id, new: shapes.NewAssignment) -> Any:
    """For instructors. Its state is `open` once the workers have its variants ready."""
    course, text = taught_course(request, pk), text_of(new.mechanism)
    read_as(Header, text)  # its faults must name the lines of the text that was sent
    times = [time for name in DATES if (time := getattr(new, name))]
    if any(not 2000 <= time.year < 2200 for time in times) or times != sorted(times):
        raise InputError(msg("The times must be in order, and in the years from 2000 to 2199."))
    tree, wanted = top_keys(text)[0], new.model_dump(include={"ranges", "position", "questions"}, exclude_none=True)
    if wanted:
        text = rewritten(text, tree | {"assignment": (tree.get("assignment") or {}) | wanted})
    try:
        draft = publishing.draft_from(course, text)
    except InputError as error:
        where = error.message.values
        if not str(where.get("key")).startswith("assignment."):
            raise
        key = str(where["key"]).removeprefix("assignment.")  # its line is of a text that the caller never saw
        raise InputError(msg("%(key)s: %(problem)s", key=key, problem=where["problem"])) from None
    draft.title, draft.variant_count, draft.attempts_allowed = (
        new.title.strip() or draft.title,
        new.variants,
        new.attempts,
    )
    draft.tolerance = new.tolerance or draft.tolerance
    for name in (*DATES, "late_penalty", "tutor"):
        setattr(draft, name, getattr(new, name))
    with transaction.atomic():
        draft.save()
        if new.publish:
            publishing.publish(draft)
            record_terms(draft, request.user)
    return Status(201, _assignment(find_assignment(draft.pk)))


@router.get("/assignments/{pk}", response={200: shapes.Assignment, **ERRORS})
def get_assignment(request: SignedInRequest, pk: Id) -> Any:
    """Its state and its dates."""
    member = member_of(request, (assignment := find_assignment(pk)).course)
    if not member.teaches:
        get_object_or_404(Assignment.objects.exclude(opened_at=None).only("pk"), pk=pk)
    if member.role == Role.STUDENT:
        check_has_opened(request, assignment)
    return _assignment(assignment)


def _assignment(assignment: Assignment) -> dict[str, Any]:
    states = {
        "revealed": assignment.revealed_at,
        "open": assignment.opened_at,
        "too_few_variants": assignment.exhausted,
        "preparing": assignment.published_at,
    }
    state = next((name for name, holds in states.items() if holds), "draft")
    return {
        "id": assignment.pk,
        "state": state,
        "problems": [problem.pk for problem in assignment.problems],
        **{name: getattr(assignment, name) for name in ("title", "possible", *DATES)},
    }


@router.get("/assignments/{pk}/variants", response={200: Page[shapes.Variant], **ERRORS})
def list_variants(request: SignedInRequest, pk: Id, paging: Query[Paging]) -> Any:
    """With their answers. For instructors."""
    return paging.of(taught_assignment(request, pk).variants.defer("results"), _variant)


@router.post("/assignments/{pk}/variants", response={202: list[shapes.Variant], **ERRORS})
def add_variants(request: SignedInRequest, pk: Id, new: shapes.NewVariants) -> Any:
    """Has more variants drawn and vetted for an open assignment. For instructors."""
    with transaction.atomic():
        assignment = publishing.locked(taught_assignment(request, pk))
        if not assignment.opened_at:
            raise HttpError(409, str(msg("The assignment is not open yet.")))
        if assignment.variants.count() + new.count > MOST_VARIANTS:
            raise InputError(msg("A table may have %(limit)s variants at most.", limit=MOST_VARIANTS))
        rows = list(dict.fromkeys(assignment.variants.values_list("row", flat=True)))
        added = publishing.add_variants(assignment, [rows[k % len(rows)] for k in range(new.count)])
    return Status(202, [_variant(variant) for variant in added])


def _variant(variant: Variant) -> dict[str, Any]:
    return {"number": variant.number, "ready": bool(variant.analysed_at), "answers": variant.answers, **variant.written}
