"""Tasks, attempts and marks."""

from hashlib import sha256
from typing import Annotated, Any

from django.db import transaction
from django.shortcuts import get_object_or_404
from ninja import Header, Query, Router, Status
from ninja.errors import HttpError, ValidationError

from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import as_text
from mechlab.subjects.printing.task_sheets import scheme_files
from mechlab.web.api import shapes
from mechlab.web.api.models import Submission
from mechlab.web.api.shapes import ERRORS, Id, Page, Paging
from mechlab.web.assignments.access import check_has_opened, find_assignment
from mechlab.web.assignments.instructions import for_a_page
from mechlab.web.courses.access import SignedInRequest, member_of, staffed_course
from mechlab.web.courses.models import Membership, Role, User
from mechlab.web.gradebook.book import gradebook
from mechlab.web.gradebook.forms import GradebookFilter
from mechlab.web.submissions.actions import ClosedError, go_on, note_what_is_told, submit
from mechlab.web.submissions.forms import AnswersForm
from mechlab.web.submissions.models import Attempt, Task
from mechlab.web.submissions.standing import Standing, standings
from mechlab.web.submissions.views.task import task_in

Key = Annotated[str, Header(alias="Idempotency-Key", min_length=1, max_length=200, pattern=r"^[!-~]+$")]

router = Router()


def _ready_task(request: SignedInRequest, pk: int) -> Task:
    task = task_in(request, pk)
    if task.load_variant().analysed_at is None:
        raise HttpError(409, str(msg("Your variant is being prepared. Ask again in a moment.")))
    return task


@router.get("/assignments/{pk}/task", response={200: shapes.Task, **ERRORS})
def get_task(request: SignedInRequest, pk: Id) -> Any:
    """Your own variant's data and questions. For students."""
    task = _ready_task(request, pk)
    standing, variant = Standing.of(task), task.variant
    now = standing.open_stage
    statement = task.assignment.subject.statement(variant.mechanism, variant.solution, task.assignment.needed)
    return {
        "variant": variant.shown_number,
        "instructions": task.assignment.shown_instructions,
        "instructions_html": for_a_page(task.assignment),
        "prose": statement.prose,
        "notes": task.assignment.subject.all_notes(task.assignment.questions, variant.solution),
        "schemes": scheme_files(statement),
        "givens": [
            {"part": block.title, "symbol": as_text(entry.symbol), "value": entry.value, "note": entry.note}
            for block in statement.data
            for entry in block.entries
        ],
        "questions": [
            {
                "key": question.key,
                "name": str(question.name),
                "kind": question.kind.name,
                "unit": question.unit,
                "convention": str(question.convention),
            }
            | {"choices": {code: str(word) for code, word in question.choices.items()}, "stage": stage.index}
            for stage in standing.reached
            for question in stage.questions
        ],
        "open_stage": now and now.index,
        "attempts_left": now.attempts_left if now else 0,
    }


@router.post("/assignments/{pk}/task/leave-stage", response={200: shapes.Task, **ERRORS})
def leave_stage(request: SignedInRequest, pk: Id, left: shapes.Stage) -> Any:
    """Leaves the open stage for good, once it has had an attempt. Any other stage changes nothing."""
    go_on(_ready_task(request, pk), left.stage)
    return get_task(request, pk)


@router.post("/assignments/{pk}/attempts", response={201: shapes.Attempt, **ERRORS})
def submit_attempt(request: SignedInRequest, pk: Id, new: shapes.NewAttempt, key: Key) -> Any:
    """Sends your answers. The same key gives the same attempt again. An unreadable answer costs nothing."""
    task, digest = (
        _ready_task(request, pk),
        sha256(f"{pk} {new.stage} {new.language} {sorted(new.answers.items())!a}".encode()).hexdigest(),
    )
    with transaction.atomic():
        User.objects.select_for_update(no_key=True).only("pk").get(pk=request.user.pk)
        if known := Submission.objects.filter(user=request.user, key=key).first():
            if known.digest != digest:
                raise HttpError(409, str(msg("This idempotency key was used for another request.")))
        else:
            known = Submission.objects.create(
                user=request.user, key=key, digest=digest, attempt=_submitted(request, task, new)
            )
    return Status(201, get_attempt(request, known.attempt_id))


def _submitted(request: SignedInRequest, task: Task, new: shapes.NewAttempt) -> Attempt:
    questions = [
        question for stage in task.assignment.stages[new.stage : new.stage + 1] for question in stage.questions
    ]
    form = AnswersForm(new.answers, questions, task.variant.solution, new.language, {})
    faults = {name: str(msg("This task has no such question.")) for name in new.answers if name not in form.fields}
    if faults := faults or {name: str(errors[0]) for name, errors in form.errors.items()}:
        raise ValidationError(
            [{"loc": ["body", "answers", name.replace("__all__", "")], "msg": text} for name, text in faults.items()]
        )
    try:
        return submit(task, form.cleaned_data, new.language, new.stage, 10**6, request.received_at)
    except ClosedError:
        if now := Standing.of(task).open_stage:
            raise HttpError(
                409, str(msg("The stage that takes answers now is %(number)s.", number=now.index))
            ) from None
        raise HttpError(409, str(msg("This task takes no more answers."))) from None


@router.get("/attempts/{pk}", response={200: shapes.Attempt, **ERRORS})
def get_attempt(request: SignedInRequest, pk: Id) -> Any:
    """With as much of its mark as you may see."""
    task = get_object_or_404(Task.objects.select_related("assignment__course"), attempts=pk)
    member, standing = member_of(request, task.assignment.course), Standing.of(task)
    if staff := task.student_id != request.user.pk:
        get_object_or_404(member.visible_students(), user=task.student_id)
    else:
        note_what_is_told(standing)
    attempt = next(attempt for attempt in standing.attempts if attempt.pk == pk)
    mark, hints = getattr(attempt, "mark", None), staff or standing.shows_hints(standing.stages[attempt.stage])
    verdicts = mark and {
        key: verdict.for_programs(task.assignment.subject.hints if hints else None)
        for key, verdict in mark.verdicts.items()
    }
    return {
        "id": pk,
        "number": attempt.number,
        "received_at": attempt.received_at,
        "marked": bool(mark),
        "points": mark.points if mark and (staff or standing.shows_score) else None,
        "verdicts": verdicts if staff or standing.shows_verdicts else None,
    }


@router.get("/assignments/{pk}/marks", response={200: Page[shapes.Mark], **ERRORS})
def list_marks(request: SignedInRequest, pk: Id, paging: Query[Paging]) -> Any:
    """The stored scores of the students whom you may see; for a student, their own."""
    member = member_of(request, (assignment := find_assignment(pk)).course)
    if studies := member.role == Role.STUDENT:
        check_has_opened(request, assignment)
    members = assignment.course.students().filter(pk=member.pk) if studies else member.visible_students()
    started = {
        standing.task.student_id: standing
        for standing in standings([assignment], assignment.tasks.filter(student__in=members.values("user")))
    }

    def shown(each: Membership) -> dict[str, Any]:
        found = started.get(each.user_id)
        return {
            "student": _student(each),
            "points": found.task.points if found and (found.shows_score or not studies) else None,
            "possible": assignment.possible,
            "late": bool(found and found.task.late),
            "overridden": bool(found and found.task.override is not None),
            "attempts": [attempt.pk for attempt in found.attempts] if found else [],
        }

    return paging.of(members, shown)


@router.get("/courses/{pk}/gradebook", response={200: Page[shapes.GradebookRow], **ERRORS})
def get_gradebook(request: SignedInRequest, pk: Id, paging: Query[Paging]) -> Any:
    """For instructors, and for assistants within their groups."""
    book = gradebook(GradebookFilter({}, staffed_course(request, pk)))

    def shown(line: Any) -> dict[str, Any]:
        cells = zip(book.columns, line.cells, strict=True)
        points = {str(column.assignment_id): cell.points for column, cell in cells if column.assignment_id}
        return {"student": _student(line.member), "points": points, "total": sum(filter(None, points.values()))}

    return paging.of(book.lines, shown)


def _student(member: Membership) -> dict[str, Any]:
    return {
        "id": member.user_id,
        "name": str(member),
        "group": member.group and member.group.name,
        "email": member.email,
    }
