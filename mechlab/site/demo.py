"""The demo course, made once from fixtures/demo.yaml."""

from typing import Any

import yaml
from django.db import transaction

from mechlab.assignments.models import Assignment
from mechlab.assignments.publishing import draft_from, publish
from mechlab.courses.models import Course, Membership, Role, User
from mechlab.jobs.models import Job
from mechlab.jobs.tasks import run
from mechlab.library import library_files
from mechlab.marking.measures import expected_number
from mechlab.marking.model_answers import model_answer
from mechlab.marking.question_sets import laboratory_questions
from mechlab.marking.questions import Question
from mechlab.paths import RESOURCES
from mechlab.submissions.actions import submit
from mechlab.submissions.handing_out import task_for
from mechlab.text.messages import InputError, msg
from mechlab.text.numbers import format_number


@transaction.atomic
def load_demo() -> None:
    if User.objects.filter(is_sample=True).exists():
        return
    if User.objects.exists():
        raise InputError(msg("This database holds a real site. Give the demo a folder of its own with --data."))
    demo = yaml.safe_load((RESOURCES / "fixtures" / "demo.yaml").read_text(encoding="utf-8"))
    course, people = Course.objects.create(title=demo["course"]), {}
    for username, (name, role) in demo["people"].items():
        people[username] = User.objects.create_user(
            username, full_name=name, is_sample=True, is_instructor=role == Role.INSTRUCTOR
        )
        Membership.objects.create(course=course, user=people[username], role=role)
    for entry in demo["assignments"]:
        assignment = _published(course, entry)
        for username, attempts in entry.get("attempts", {}).items():
            for slips in attempts:
                _attempt(assignment, people[username], slips)


def _published(course: Course, entry: dict[str, Any]) -> Assignment:
    assignment = draft_from(course, library_files()[entry["mechanism"]].read_text(encoding="utf-8"))
    for field, value in entry["fields"].items():
        setattr(assignment, field, value)
    if entry.get("laboratory"):
        assignment.question_keys = [question.key for question in laboratory_questions(assignment.sample_solution)]
    assignment.save()
    publish(assignment)
    _finish_jobs()
    assignment.refresh_from_db()
    return assignment


def _attempt(assignment: Assignment, student: User, slips: dict[str, float | str]) -> None:
    task = task_for(assignment, student)
    solution = task.variant.solution
    typed = {question.key: model_answer(question, solution) for question in assignment.questions}
    for key, slip in slips.items():
        typed[key] = (
            slip
            if isinstance(slip, str)
            else format_number(expected_number(Question(key, solution.length_unit), solution) * slip)
        )
    submit(task, typed, "en", stage=0, seen=task.attempts.count())
    _finish_jobs()


def _finish_jobs() -> None:
    """Here and now, so that the demo is stored whole or not at all."""
    for job in Job.objects.filter(state=Job.State.UNFINISHED).order_by("pk"):
        run(job.pk)
