"""Every route, as each kind of person."""

import pytest
from django.test import Client
from django.urls import reverse

from mechlab.problems.models import Problem
from mechlab.site.urls import urlpatterns
from mechlab.submissions.actions import task_for
from tests.support.course import opened, signed_in

TEACHERS, STUDENTS = {"owner", "colleague"}, {"student", "classmate"}
SIGNED_IN = TEACHERS | STUDENTS | {"outsider"}
EVERYONE = SIGNED_IN | {"visitor"}
# Route: method, what its id names, who is let in.
ROUTES = {
    "home": ("get", None, SIGNED_IN),
    "setup": ("get", None, EVERYONE),
    "sign_in": ("get", None, EVERYONE),
    "sign_in_as_sample": ("post", "user", set()),
    "sign_out": ("post", None, EVERYONE),
    "change_password": ("get", None, SIGNED_IN),
    "instructors": ("get", None, set()),
    "join": ("get", None, EVERYONE),
    "plotly_script": ("get", None, EVERYONE),
    "new_course": ("get", None, TEACHERS | {"outsider"}),
    "course": ("get", "course", TEACHERS | STUDENTS),
    "new_assignment": ("get", "course", TEACHERS),
    "assignment": ("get", "assignment", TEACHERS | STUDENTS),
    "edit_assignment": ("get", "assignment", TEACHERS),
    "assignment_progress": ("get", "assignment", TEACHERS),
    "withdraw_assignment": ("post", "assignment", TEACHERS),
    "reveal_assignment": ("post", "assignment", TEACHERS),
    "copy_assignment": ("post", "assignment", TEACHERS),
    "delete_assignment": ("post", "assignment", TEACHERS),
    "retry_jobs": ("post", "assignment", TEACHERS),
    "sample_analysis": ("get", "assignment", TEACHERS),
    "sample_structure": ("get", "assignment", TEACHERS),
    "variant_structure": ("get", "variant", TEACHERS),
    "task_sheet": ("get", "variant", TEACHERS | {"student"}),
    **dict.fromkeys(
        ("group_tasks", "group_keys", "sample_worked", "sample_explorer", "sample_file"),
        ("get", "assignment", TEACHERS),
    ),
    **dict.fromkeys(("variant_worked", "variant_explorer", "variant_file"), ("get", "variant", TEACHERS)),
    "hand_out": ("post", "assignment", TEACHERS),
    **dict.fromkeys(("problems", "upload_problem", "import_problem"), ("get", None, TEACHERS | {"outsider"})),
    "new_problem": ("post", None, TEACHERS | {"outsider"}),
    **dict.fromkeys(("problem", "download_problem"), ("get", "problem", TEACHERS)),
    "share_problem": ("get", "problem", {"owner"}),
    **dict.fromkeys(("edit_problem", "delete_problem"), ("post", "problem", {"owner"})),
    "mechanism_schema": ("get", None, EVERYONE),
    "self_check": ("get", None, SIGNED_IN),
    "task": ("get", "assignment", STUDENTS),
    "new_practice": ("post", "assignment", STUDENTS),
    **dict.fromkeys(("task_waiting", "practice"), ("get", "task", {"student"})),
    **dict.fromkeys(("draft", "next_stage"), ("post", "task", {"student"})),
    "answers": ("get", "task", TEACHERS),
    "variant_analysis": ("get", "variant", TEACHERS),
}
BODIES = {"draft": '{"changes": {}}', "edit_problem": '{"text": "", "revision": 0}'}


def test_every_route_is_listed():
    assert {route.name for route in urlpatterns} == set(ROUTES)


@pytest.mark.parametrize("route", ROUTES)
def test_who_is_let_in(school, route):
    method, subject, allowed = ROUTES[route]
    task = task_for(opened(school.course, variant_count=2, practice=True), school.student)
    rows = {"user": school.owner, "course": school.course, "assignment": task.assignment, "task": task}
    rows["problem"] = Problem.objects.create(author=school.owner, source=task.assignment.source)
    rows["problem"].shared_with.add(school.colleague)
    arguments = [(rows | {"variant": task.variant})[subject].pk] if subject else []
    address = reverse(route, args=arguments + ["tables.csv"] * route.endswith("_file"))
    let_in = set()
    for who in sorted(EVERYONE):
        client = Client() if who == "visitor" else signed_in(getattr(school, who))
        reply = client.generic(method.upper(), address, BODIES.get(route, ""), "application/json")
        if reply.status_code not in (403, 404) and "?next=" not in reply.get("Location", ""):
            assert reply.status_code < 400
            let_in.add(who)
    assert let_in == (allowed - {"visitor"} if route == "sign_out" else allowed)
