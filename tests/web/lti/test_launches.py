import time
from datetime import datetime, timedelta

import jwt
import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from mechlab.web.assignments.models import Assignment
from mechlab.web.courses.models import Membership, User
from mechlab.web.jobs.tasks import sweep
from mechlab.web.lti.launches import CLAIM
from mechlab.web.lti.models import Identity
from mechlab.web.submissions.handing_out import task_for
from mechlab.web.submissions.scores import override
from tests.support.course import finish_jobs, send, signed_in
from tests.support.launches import answer, begin, launch, status
from tests.support.platform import key_pair


def test_roles(linked, school):
    assert ["Submit the answers" in launch(linked, user)[1].text for user in ("ann", "helper")] == [True, False]
    assert "neither a student nor a teacher" in launch(linked, "admin")[1].text
    roles = dict(Membership.objects.exclude(user__identities=None).values_list("user__identities__sub", "role"))
    assert roles == {"teacher": "instructor", "helper": "assistant", "ann": "student"}


def test_an_address_never_takes_over_an_account(linked, school):
    User.objects.filter(pk=school.student.pk).update(username="ann@example.org", email="ann@example.org")
    launch(linked, "ann")
    assert Identity.objects.get(sub="ann").user != school.student


def test_a_token_works_once_and_only_in_its_own_browser(linked):
    sent = begin(linked, "ann", client := Client())
    cookie = f"lti-{sent['state']}"
    assert [browser.post("/lti/launch/", sent).status_code for browser in (Client(), client)] == [400, 302]
    client.cookies[cookie] = "1"
    assert "used already" in client.post("/lti/launch/", sent).text
    assert (
        "another launch"
        in client.post("/lti/launch/", begin(linked, "ann", client) | {"id_token": sent["id_token"]}).text
    )


@pytest.mark.parametrize(
    ("claims", "key", "status"),
    [
        ({"iat": 20}, "own", 302),
        ({"iat": 600}, "own", 400),
        ({"exp": -600}, "own", 400),
        ({"aud": "another"}, "own", 400),
        ({"aud": ["client", "another"], "azp": "another"}, "own", 400),
        ({"iss": "https://example.org"}, "own", 400),
        ({CLAIM + "deployment_id": "2"}, "own", 400),
        ({CLAIM + "version": "1.1"}, "own", 400),
        ({}, "another", 400),
    ],
    ids=str,
)
def test_what_a_token_must_be(linked, claims, key, status):
    sent = begin(linked, "ann", client := Client())
    changed = {name: int(time.time()) + value if isinstance(value, int) else value for name, value in claims.items()}
    body = jwt.decode(sent["id_token"], options={"verify_signature": False}) | changed
    token = jwt.encode(body, key_pair(*[key] * (key != "own"))[1], "RS256", jwt.get_unverified_header(sent["id_token"]))
    assert client.post("/lti/launch/", sent | {"id_token": token}).status_code == status


def test_the_roster_is_followed_page_by_page_on_its_own_origin(linked, school):
    finish_jobs()
    assert set(Identity.objects.values_list("sub", flat=True)) == {"teacher", "ann", "bob", "cy"}
    linked.members[0]["status"] = "Inactive"
    for host in ("127.0.0.1", "localhost"):
        linked.next_page = linked.next_page.replace("127.0.0.1", host)
        signed_in(school.owner).post(reverse("lti_course", args=[school.course.pk]), {"roster": ""})
        finish_jobs()
    assert (Membership.objects.get(user__identities__sub="ann").role, "on another host" in status(school)) == (
        "removed",
        True,
    )


def test_a_score_arrives_with_its_time_and_follows_an_override_within_the_second(linked, school):
    task = answer(linked, "ann")
    score = linked.scores["ann"]
    assert (score["scoreGiven"], score["scoreMaximum"]) == (1, 4)
    assert (
        abs(
            datetime.fromisoformat(score["submission"]["submittedAt"]) - task.attempts.get().received_at
        ).total_seconds()
        < 0.002
    )
    for share in (0.5, 0.75):
        override(task, share, "By hand", school.owner)
        finish_jobs()
        assert linked.scores["ann"]["scoreGiven"] == 4 * share
    assert "1 of 1" in status(school)


def test_a_throttled_score_is_shown_and_tried_again(linked, school):
    linked.refusals = [403, 429]
    answer(linked, "ann")
    assert all(text in status(school) for text in ("0 of 1", "On its way", "answered 403: User is not gradable"))
    for _ in range(2):
        finish_jobs()
    assert linked.scores["ann"]["scoreGiven"] == 1


def test_a_score_that_students_may_not_see_is_held_back(linked, school):
    Assignment.objects.update(feedback="none")
    answer(linked, "ann")
    assert (linked.scores, "Held back" in status(school)) == ({}, True)
    signed_in(school.owner).post(reverse("lti_course", args=[school.course.pk]))
    finish_jobs()
    assert linked.scores["ann"]["scoreGiven"] == 1


def test_only_a_launched_session_may_be_framed(linked, school):
    policies = [
        browser.get("/")["Content-Security-Policy"] for browser in (launch(linked, "ann")[0], signed_in(school.student))
    ]
    assert (f"frame-ancestors {linked.address}" in policies[0], "frame-ancestors 'none'" in policies[1]) == (True, True)


def test_someone_on_the_roster_can_still_bring_their_own_account_and_its_mark(linked, school):
    finish_jobs()
    send(task_for(Assignment.objects.get(), school.student), {"W": "1"})
    school.student.set_password("a password")
    school.student.save()
    count, client = Membership.objects.count(), Client()
    page = client.post("/lti/launch/", begin(linked, "ann", client), follow=True)
    assert client.get("/").status_code == 302  # nobody is signed in yet
    client.post(page.request["PATH_INFO"], {"username": "student", "password": "a password"}, follow=True)
    finish_jobs()
    assert (Identity.objects.get(sub="ann").user, Membership.objects.count()) == (school.student, count - 1)
    assert linked.scores["ann"]["scoreGiven"] == 1


def test_a_student_who_has_left_the_roster_is_removed(linked, school):
    finish_jobs()
    del linked.members[0], linked.members[0]["roles"]
    signed_in(school.owner).post(reverse("lti_course", args=[school.course.pk]), {"roster": ""})
    finish_jobs()
    roles = dict(Membership.objects.values_list("user__identities__sub", "role"))
    assert [roles[name] for name in ("ann", "bob", "cy")] == ["removed", "student", "student"]


@pytest.mark.parametrize(
    "change",
    [
        {"revealed_at": timezone.now()},
        {"feedback": "score"},
        {"reveal": "at_closing", "closes_at": timezone.now() - timedelta(hours=1)},
        {"reveal": "when_done", "attempts_allowed": 1},
    ],
    ids=lambda change: "-".join(change),
)
def test_a_held_score_goes_out_once_its_student_can_see_it(linked, change):
    Assignment.objects.update(feedback="none")
    answer(linked, "ann")
    for fields, sent in (({}, []), (change, [1])):
        Assignment.objects.update(**fields)
        sweep()
        finish_jobs()
        assert [score["scoreGiven"] for score in linked.scores.values()] == sent


def test_a_new_comment_on_the_same_score_arrives(linked, school):
    task = answer(linked, "ann")
    for comment in ("First", "Second"):
        override(task, 0.5, comment, school.owner)
        finish_jobs()
    assert linked.scores["ann"]["comment"] == "Second"
