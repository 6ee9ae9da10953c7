"""A course with an owner, a colleague, two students in two groups, the first group's assistant, and an outsider."""

from types import SimpleNamespace

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from mechlab.core.quantities.units import parse_unit
from mechlab.web.assignments.publishing import draft_from, publish
from mechlab.web.courses.models import Course, Group, Membership, Role, User
from mechlab.web.jobs.models import Job
from mechlab.web.jobs.tasks import run
from tests.support.files import library_text


def finish_jobs():
    """Tests run inside a transaction, so nothing reaches the queue. This does the worker's part, with no waits."""
    Job.objects.update(due_at=timezone.now())
    for job in Job.objects.filter(state=Job.State.UNFINISHED).order_by("pk"):
        run(job.pk)


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


def new_draft(course, mechanism="slider-crank", **fields):
    assignment = draft_from(course, library_text(mechanism))
    assignment.ranges, start = {}, assignment.sample_solution.position / parse_unit(assignment.position_range[3]).factor
    assignment.position_range = [round(start, 9), round(start, 9), 1, assignment.position_range[3]]
    usual = {
        "ranges": {"l_OA": [60, 100, 5, "mm"]},
        "question_keys": ["W", "formula", "v.A", "omega.2"],
        "variant_count": 3,
    }
    for name, value in ((usual if mechanism == "slider-crank" else {"variant_count": 1}) | fields).items():
        setattr(assignment, name, value)
    assignment.save()
    return assignment


def opened(course, mechanism="slider-crank", **fields):
    assignment = new_draft(course, mechanism, **fields)
    publish(assignment)
    finish_jobs()
    assignment.refresh_from_db()
    return assignment


def member(course, name, role=Role.STUDENT, **fields):
    user = User.objects.create_user(name, full_name=f"Sample {name}", is_instructor=role == Role.INSTRUCTOR)
    Membership.objects.create(course=course, user=user, role=role, **fields)
    return user


@pytest.fixture
def school(db):
    course, other = Course.objects.create(title="Sample course"), Course.objects.create(title="Another course")
    first, second = (Group.objects.create(course=course, name=name) for name in ("A-1", "A-2"))
    assistant = member(course, "assistant", Role.ASSISTANT)
    assistant.memberships.get().assists.add(first)
    return SimpleNamespace(
        course=course,
        group=first,
        assistant=assistant,
        owner=member(course, "owner", Role.INSTRUCTOR),
        colleague=member(course, "colleague", Role.INSTRUCTOR),
        student=member(course, "student", group=first),
        classmate=member(course, "classmate", group=second),
        outsider=member(other, "outsider", Role.INSTRUCTOR),
    )


POLICY = {
    "attempts_allowed": 2,
    "counts": "best",
    "feedback": "verdicts",
    "hints": "at_once",
    "reveal": "by_hand",
    "hand_out": "at_random",
    "pressure_limit": 60,
}


def send(task, answers, **hidden):
    page = signed_in(task.student).post(task.get_absolute_url(), answers | hidden, follow=True)
    finish_jobs()
    return page.content.decode()


def shown(task):
    return signed_in(task.student).get(task.get_absolute_url()).content.decode()


def previewed(page):
    return page.context["previewed"]


def propose(school, assignment, **changes):
    fields = {"note": "A fix", "source": assignment.source, "questions": assignment.question_keys} | changes
    client = signed_in(school.owner)
    assert client.post(reverse("fix_assignment", args=[assignment.pk]), fields).status_code == 302
    finish_jobs()
    return client.get(reverse("remarking", args=[assignment.pk])).context


def apply(school, preview):
    sent = {"seen": preview["seen"], "revision": preview["revision"].pk}
    signed_in(school.owner).post(reverse("remarking", args=[preview["assignment"].pk]), sent)
