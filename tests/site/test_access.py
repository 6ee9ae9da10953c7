"""Every route, as each kind of person. What an id names is the student's, who is in the assistant's group."""

import pytest
from django.db import transaction
from django.test import Client
from django.urls import get_resolver, reverse

from mechlab.web.problems.models import Problem
from mechlab.web.submissions.handing_out import task_for
from mechlab.web.tutor.moves import start_lesson
from tests.support.course import finish_jobs, member, opened, signed_in

TEACHERS, STUDENTS = {"owner", "colleague"}, {"student", "classmate"}
STAFF = TEACHERS | {"assistant", "other_assistant"}
OF_THE_STUDENT = TEACHERS | {"assistant"}
SIGNED_IN = STAFF | STUDENTS | {"outsider", "removed"}
EVERYONE = SIGNED_IN | {"visitor"}
AUTHORS = TEACHERS | {"outsider"}
# Method, what its ids name, who is let in, and the routes.
TABLE = [
    (
        "get",
        "",
        EVERYONE,
        "setup sign_in join healthz readyz readyz_jobs lti_keys api_reference plotly_script mechanism_schema",
    ),
    ("get", "", SIGNED_IN, "home tokens change_password self_check method"),
    ("get", "loads", SIGNED_IN, "method_topic"),
    ("get", "lesson", {"student"}, "lesson lesson_waiting"),
    ("get", "assignment", STUDENTS, "learn"),
    ("get", "course", TEACHERS, "gradebook_weights"),
    ("get", "column", STAFF, "gradebook_column"),
    ("post", "assignment", TEACHERS, "draft_preview"),
    ("post", "", SIGNED_IN, "sign_out cancel_codes"),
    ("get", "", set(), "instructors reset_link lti_platforms jobs forgotten"),
    ("post", "user", set(), "sign_in_as_sample"),
    ("get", "word", set(), "invitation"),
    ("get", "course", set(), "lti_platform"),
    ("post", "", EVERYONE, "set_language"),
    ("get", "assignment", TEACHERS, "papers moodle_xml assignment_file"),
    ("get", "word word", EVERYONE, "new_password"),
    ("get", "", AUTHORS, "new_course problems upload_problem import_problem"),
    ("post", "", AUTHORS, "new_problem"),
    ("get", "problem", TEACHERS, "problem download_problem explore_problem set_problem"),
    ("get", "problem", {"owner"}, "share_problem"),
    ("post", "problem", {"owner"}, "edit_problem delete_problem"),
    ("get", "course", STAFF | STUDENTS, "course"),
    ("get", "course", STAFF, "people gradebook"),
    ("get", "course marks.csv", STAFF, "gradebook_file"),
    ("post", "course", STAFF, "invitations"),
    ("get", "course", TEACHERS, "new_assignment course_settings copy_course new_member roster audit lti_course"),
    ("post", "course", TEACHERS, "new_join_code archive_course"),
    ("get", "member", TEACHERS, "member"),
    ("post", "member", TEACHERS, "merge_member"),
    ("get", "assignment", STAFF | STUDENTS, "assignment"),
    ("get", "assignment", STAFF, "statistics extensions try_assignment tutor_use"),
    ("get", "assignment student", OF_THE_STUDENT, "answers"),
    (
        "get",
        "assignment",
        TEACHERS,
        "edit_assignment assignment_progress variants variant_table fix_assignment remarking",
    ),
    (
        "get",
        "assignment",
        TEACHERS,
        "sample_analysis sample_structure sample_worked sample_explorer group_tasks group_keys",
    ),
    ("get", "assignment tables.csv", TEACHERS, "sample_file"),
    ("post", "assignment", TEACHERS, "withdraw_assignment reveal_assignment copy_assignment delete_assignment"),
    ("post", "assignment", TEACHERS, "retry_jobs hand_out open_assignment"),
    ("get", "assignment", STAFF | STUDENTS, "task"),
    ("get", "assignment", TEACHERS, "own_questions add_problem"),
    ("get", "assignment", STAFF, "marking_queue"),
    ("get", "hand_in", OF_THE_STUDENT, "mark_by_hand"),
    ("post", "task 1", {"student"}, "hand_in"),
    ("get", "assignment 1", STAFF | STUDENTS, "picture"),
    ("post", "assignment", STUDENTS, "new_practice"),
    ("get", "variant", OF_THE_STUDENT, "variant_structure variant_analysis variant_worked variant_explorer"),
    ("get", "variant tables.csv", OF_THE_STUDENT, "variant_file"),
    ("get", "variant", OF_THE_STUDENT | {"student"}, "task_sheet"),
    ("get", "task", {"student"}, "task_waiting practice"),
    ("post", "task", {"student"}, "draft next_stage"),
    ("post", "task", OF_THE_STUDENT | {"student"}, "attach"),
    ("get", "file", OF_THE_STUDENT | {"student"}, "attachment"),
    ("post", "file", OF_THE_STUDENT | {"student"}, "detach"),
]
# Tokens open these, and they have tests of their own.
ELSEWHERE = {"api", "lti_login", "lti_launch", "lti_enter", "lti_register", "lti_window", "lti_reply"}
ELSEWHERE.add("lesson_drawing")  # it needs a lesson with a plan, so the tutor's tests have it
BODIES = {
    "draft": '{"changes": {}}',
    "edit_problem": '{"text": "", "revision": 0}',
}


def test_every_route_is_listed():
    routes = {getattr(route, "namespace", None) or route.name for route in get_resolver().url_patterns}
    assert routes == {route for *_, routes in TABLE for route in routes.split()} | ELSEWHERE


@pytest.mark.parametrize(("method", "subjects", "allowed", "routes"), TABLE, ids=[row[-1].split()[0] for row in TABLE])
def test_who_is_let_in(school, method, subjects, allowed, routes):
    extras = {"instructions": "![](picture-1)", "own_questions": [{"number": 1, "type": "text", "text": "Why?"}]}
    task = task_for(opened(school.course, variant_count=1, practice=True, **extras), school.student)
    task.assignment.pictures.create(number=1, content=b"", extension="png", width=1)
    school.other_assistant, school.removed = (
        member(school.course, "other", "assistant"),
        member(school.course, "gone", "removed"),
    )
    rows = {"user": school.owner, "course": school.course, "assignment": task.assignment, "task": task}
    rows |= {"variant": task.variant, "student": school.student, "member": school.student.memberships.get()}
    rows["file"] = task.attachments.create(name="a.pdf", content=b"%PDF-", added_by=school.student)
    rows["hand_in"] = task.hand_ins.create(question=1, text="Because.")
    rows["problem"] = Problem.objects.create(author=school.owner, source=task.assignment.source)
    rows["column"] = school.course.columns.create(title="Test", possible=10)
    if subjects == "lesson":
        rows["lesson"] = start_lesson(task)
        finish_jobs()
    rows["problem"].shared_with.add(school.colleague)
    for route in routes.split():
        address = reverse(route, args=[rows[word].pk if word in rows else word for word in subjects.split()])
        let_in = {who for who in EVERYONE if is_let_in(school, who, method, address, BODIES.get(route, ""))}
        assert (route, let_in) == (route, allowed)


def is_let_in(school, who, method, address, body):
    with transaction.atomic():
        client = Client() if who == "visitor" else signed_in(getattr(school, who))
        reply = client.generic(method.upper(), address, body, "application/json")
        transaction.set_rollback(True)
    assert reply.status_code < 400 or reply.status_code in (403, 404)
    return reply.status_code < 400 and "?next=" not in reply.get("Location", "")
