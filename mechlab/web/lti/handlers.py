"""The worker's part: fetch a roster, find the gradebook's columns, and send a score."""

from collections.abc import Iterable
from datetime import timedelta
from typing import Any, TypeVar

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.dispatch import receiver
from django.utils import timezone
from pydantic import BaseModel, Field, ValidationError

from mechlab.core.text.messages import InputError, msg
from mechlab.web.assignments.models import Assignment
from mechlab.web.courses.models import Membership, Role
from mechlab.web.courses.rows import row_of
from mechlab.web.jobs.kinds import job_kind
from mechlab.web.jobs.models import Job
from mechlab.web.jobs.tasks import enqueue, sweeping
from mechlab.web.lti import calls
from mechlab.web.lti.launches import Id, Person, role_from
from mechlab.web.lti.links import heir_of, put_link
from mechlab.web.lti.models import Context, Delivery, Link, Seat
from mechlab.web.lti.seats import STAFF, identity_for, seat
from mechlab.web.submissions.models import Task
from mechlab.web.submissions.scores import score_changed
from mechlab.web.submissions.standing import standings
from mechlab.web.submissions.totals import Total

_Entry = TypeVar("_Entry", bound=BaseModel)
_CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"


class _Member(Person):
    user_id: Id
    roles: list[str] = []
    status: str | None = None


class _Column(BaseModel, coerce_numbers_to_str=True):
    id: str
    resource: str | None = Field(None, alias="resourceId")
    activity: Id | None = Field(None, alias="resourceLinkId")


def _readable(model: type[_Entry], entries: Iterable[Any]) -> list[_Entry]:
    try:
        return [model.model_validate(entry) for entry in entries]
    except ValidationError:
        raise InputError(msg("The platform's list has an entry that cannot be read.")) from None


@job_kind("lti-roster", queue="analysis", backoff=2)
def fetch_roster(pk: int) -> None:
    row = Context.objects.filter(pk=pk)
    context = row.select_related("platform", "course").get()
    seated = list(context.seats.filter(role=Role.STUDENT).select_related("identity__user"))
    try:
        members = _readable(_Member, calls.members(context.platform, context.members_url))
        for member in members:
            role = role_from(member.roles) if member.status in (None, "Active") else Role.REMOVED
            if role and (role != Role.REMOVED or context.seats.filter(identity__sub=member.user_id).exists()):
                seat(
                    context, identity_for(context.platform.issuer, member.user_id, member), role, member, by_roster=True
                )
        listed = {member.user_id for member in members}
        for gone in (held for held in seated if listed and held.identity.sub not in listed):
            seat(context, gone.identity, Role.REMOVED, Person(), by_roster=True)
    except InputError as error:
        row.update(problem=error.message.to_json())
        raise
    row.update(roster_at=timezone.now(), problem=None)
    deliver(context.links.all())


@job_kind("lti-columns", queue="analysis", backoff=2)
def find_columns(pk: int) -> None:
    """So that scores reach an activity that nobody has opened."""
    row = Context.objects.filter(pk=pk)
    context = row.select_related("platform", "course").get()
    try:
        columns = _readable(_Column, calls.columns(context.platform, context.columns_url))
    except InputError as error:
        row.update(problem=error.message.to_json())
        raise
    for column in columns:
        number = (column.resource or "").partition(Link.PICKED)[2]
        if column.activity and number and (assignment := heir_of(context.course, number)):
            known = context.links.filter(key=column.activity).first()
            put_link(context, column.activity, known.assignment if known else assignment, column.id)
    deliver(context.links.all())


def look_for_columns(contexts: QuerySet[Context]) -> None:
    enqueue(find_columns, contexts.exclude(columns_url="").values_list("pk", flat=True))


@job_kind("lti-score", queue="analysis", tries=10, backoff=2)
def send_score(pk: int) -> None:
    row = Delivery.objects.filter(pk=pk)
    with transaction.atomic():
        if not (
            delivery := row.select_for_update(of=["self"])
            .select_related("link__context__platform", "seat__identity")
            .first()
        ):
            return
        # Moodle refuses a score from the same second as the last.
        stamp = max(timezone.now(), (delivery.stamp or timezone.now() - timedelta(days=1)) + timedelta(seconds=1))
        row.update(stamp=stamp)
        sent, total = Delivery.of_score(delivery.task), Total.of(delivery.task)
    marked = sum(hasattr(attempt, "mark") for standing in total.standings for attempt in standing.attempts)
    score = _score(sent, total, is_of_a_new_attempt=marked > delivery.attempts) | {
        "userId": delivery.seat.identity.sub,
        "timestamp": stamp.isoformat(timespec="milliseconds"),
    }
    try:
        calls.post_score(delivery.link.context.platform, delivery.link.line_item, score)
    except calls.PlatformError as error:
        row.filter(stamp=stamp).update(problem=error.message.to_json())
        raise
    row.filter(stamp=stamp).update(arrived=sent, attempts=marked, problem=None)


def _score(sent: list[Any], total: Total, is_of_a_new_attempt: bool) -> dict[str, Any]:
    # Canvas takes every score for an attempt unless it is told otherwise, and refuses one past its limit.
    score: dict[str, Any] = {_CANVAS_SUBMISSION: {"new_submission": is_of_a_new_attempt}}
    points, possible, *comments = sent
    if points is None:
        return score | {"activityProgress": "Initialized", "gradingProgress": "NotReady"}
    score |= {"scoreGiven": points, "scoreMaximum": possible, "comment": "\n".join(comments)}
    stages = (stage for standing in total.standings for stage in standing.stages)
    if times := [mark.attempt.received_at for stage in stages if (mark := stage.counted)]:
        score["submission"] = {"submittedAt": max(times).isoformat(timespec="milliseconds")}
    return score | {"activityProgress": "Completed", "gradingProgress": "FullyGraded"}


def deliver(links: QuerySet[Link], student: int | None = None, even_hidden: bool = False) -> None:
    """A score that students may not see yet is held back, since the platform would show it."""
    for link in links.exclude(line_item="").select_related("assignment").defer("assignment__sample"):
        staff = Membership.objects.filter(course=link.assignment.course_id, role__in=STAFF).values("user")
        seats = Seat.objects.filter(context=link.context_id).select_related("identity")
        seats = seats.exclude(role=Role.REMOVED).exclude(identity__user__in=staff)
        shown = even_hidden or link.assignment.feedback != Assignment.Feedback.NONE
        by_user = {seat.identity.user_id: seat for seat in (seats.filter(identity__user=student) if student else seats)}
        due = []
        for task in link.assignment.tasks.filter(student__in=by_user):
            subject: dict[str, Any] = {"link": link, "seat": by_user[task.student_id], "task": task}
            if Delivery.of_score(task)[0] is not None or Delivery.objects.filter(**subject).exists():
                delivery = Delivery.objects.get_or_create(**subject)[0]
                delivery.task = task
                if not delivery.is_current and (shown or delivery.stamp or Total.of(task).is_shown):
                    due.append(delivery.pk)
        enqueue(send_score, due)


@receiver(score_changed)
def _after_a_new_score(task: Task, **_: object) -> None:
    if row_of(Link, assignment_id=task.assignment.whole_id):
        links = Link.objects.filter(assignment=task.assignment.whole_id)
        deliver(links, task.student_id)
        look_for_columns(Context.objects.filter(links__in=links.filter(key__startswith=Link.PICKED)))


@receiver(sweeping)
def _release_held_scores(**_: object) -> None:
    """A score can come into view with no change to it, and at closing with no request at all."""
    may_be_shown = Assignment.objects.filter(
        ~Q(feedback=Assignment.Feedback.NONE)
        | Q(revealed_at__isnull=False)
        | Q(reveal=Assignment.Reveal.AT_CLOSING, closes_at__lte=timezone.now())
    )
    may_be_done = Q(
        link__assignment__reveal=Assignment.Reveal.WHEN_DONE,
        task__attempts__number=F("link__assignment__attempts_allowed"),
    )
    sent = Job.objects.filter(kind=send_score.name).values("subject")
    held = Delivery.objects.filter(Q(link__assignment__in=may_be_shown) | may_be_done, stamp=None).exclude(pk__in=sent)
    if found := set(held.values_list("pk", "task", "link__assignment")):
        assignments = Assignment.objects.filter(pk__in={entry[2] for entry in found})
        tasks = Task.objects.filter(pk__in={entry[1] for entry in found})
        shown = {
            standing.task.pk
            for standing in standings(assignments, tasks)
            if standing.shows_score
            and not standing.being_marked
            and (not standing.assignment.problem_number or Total.of(standing.task).is_shown)
        }
        enqueue(send_score, [pk for pk, task, _assignment in found if task in shown])
