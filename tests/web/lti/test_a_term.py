"""What a term with Moodle or Canvas brings. The stand-in says where its behaviour comes from."""

from urllib.parse import urlencode

import pytest
from django.test import Client
from django.urls import reverse

from mechlab.web.assignments.models import Assignment
from mechlab.web.assignments.problems import add_problem
from mechlab.web.assignments.publishing import draft_from, publish, withdraw
from mechlab.web.courses.models import Course, Membership
from mechlab.web.lti.models import Link, Platform, Registration, Window
from mechlab.web.submissions.handing_out import task_for
from mechlab.web.submissions.scores import override
from tests.support.course import finish_jobs, opened, signed_in
from tests.support.files import library_text
from tests.support.launches import answer, launch, status
from tests.support.platform import TOOL


def place(sub):
    return Membership.objects.get(user__identities__sub=sub)


def fetch_roster(school):
    signed_in(school.owner).post(reverse("lti_course", args=[school.course.pk]), {"roster": ""})
    finish_jobs()


@pytest.mark.parametrize("order", ["LRLR", "RLRL"])
def test_a_non_editing_teacher_is_an_assistant_in_any_order_until_an_instructor_says_otherwise(linked, school, order):
    linked.members.append({"user_id": "tutor", "name": "Sample tutor", "roles": ["Learner"]})
    roles = []
    for step in order * 2:
        launch(linked, "tutor") if step == "L" else fetch_roster(school)
        roles.append(place("tutor").role)
        if len(roles) == 4:
            signed_in(school.owner).post(reverse("member", args=[place("tutor").pk]), {"role": "instructor"})
    assert roles[1:] == 3 * ["assistant"] + 4 * ["instructor"]


def test_a_teacher_who_switches_role_keeps_it_and_sees_the_task(linked):
    linked.roles["teacher"] = ["Learner"]
    assert "You are trying it as a student" in launch(linked, "teacher")[1].text
    assert place("teacher").role == "instructor"


def test_a_student_who_is_made_a_teacher_there_is_one_here(linked, school):
    finish_jobs()
    linked.roles["ann"] = linked.members[0]["roles"] = ["Instructor"]
    launch(linked, "ann")
    finish_jobs()
    assert place("ann").role == "instructor"


def test_names_and_ids_follow_the_roster_and_a_correction_stays(linked, school):
    ann = linked.members[0]
    ann |= {"given_name": "Ann", "family_name": "Old", "lis_person_sourcedid": "007", "email": "Old@example.org"}
    finish_jobs()
    Membership.objects.filter(pk=place("ann").pk).update(first_name="Anna")
    ann |= {"name": "Ann New", "family_name": "New", "email": "new@example.org"}
    fetch_roster(school)
    found = place("ann")
    assert (str(found), found.first_name, found.last_name) == ("Ann New", "Anna", "New")
    assert (found.student_id, found.email) == ("007", "new@example.org")
    client = signed_in(school.owner)
    assert "Students with no e-mail address: 4" in client.get(reverse("gradebook", args=[school.course.pk])).text
    export = client.get(reverse("gradebook_file", args=[school.course.pk, "moodle-with-addresses.csv"])).text
    assert export.splitlines()[1:] == ["Anna,New,007,,new@example.org,"]


def test_namesakes_of_a_platform_cannot_be_made_one(linked, school):
    linked.members[1]["name"] = "Sample ann"
    finish_jobs()
    launch(linked, "ann")
    client = signed_in(school.owner)
    assert "the same person" not in client.get(reverse("people", args=[school.course.pk])).text
    client.post(reverse("merge_member", args=[place("bob").pk]), {"joined": place("ann").pk})
    assert place("bob").user != place("ann").user


def test_scores_are_listed_and_then_sent_with_the_activity_never_opened(linked, school):
    finish_jobs()
    second = opened(school.course)
    override(task_for(second, place("bob").user), 0.5, "On paper", school.owner)
    assert "Scores that are not sent: 1" in status(school)
    client, page = launch(linked, "teacher", "pick")
    token = client.post(page.request["PATH_INFO"], {"assignment": second.pk}).context["token"]
    linked.post("/picked", {}, urlencode({"JWT": token}))
    override(task_for(second, place("cy").user), 0.25, "On paper", school.owner)
    for _ in range(2):
        finish_jobs()
    assert {sub: score["scoreGiven"] for sub, score in linked.scores.items()} == {"bob": 2, "cy": 1}
    assert list(second.links.values_list("key", flat=True)) == ["link-2"]


def test_a_course_copied_for_two_more_years_finds_its_assignments(linked, school):
    launch(linked, "ann")
    for year in ("2027", "2028"):
        linked.context = year
        client, page = launch(linked, "teacher")
        assert "This activity comes from your course" in page.text
        client.post(page.request["PATH_INFO"], {"copy": "", "title": year, "days": 364}, follow=True)
        copy = Assignment.objects.get(course=Course.objects.get(title=year))
        assert Link.objects.get(context__key=year).assignment == copy
    assert "has not set this activity up yet" in launch(linked, "ann")[1].text
    publish(copy)
    finish_jobs()
    assert launch(linked, "ann")[1].context["assignment"] == copy


def test_only_an_attempt_is_a_new_submission(linked, school):
    task = answer(linked, "ann", "2")
    override(task, 0.1, "By hand", school.owner)
    finish_jobs()
    assert (linked.scores["ann"]["scoreGiven"], linked.submissions) == (0.4, 1)
    override(task, None, "", school.owner)
    finish_jobs()
    answer(linked, "ann", "1")
    assert (linked.scores["ann"]["scoreGiven"], linked.submissions) == (1, 2)


def test_a_platform_registers_itself_once_and_only_with_the_owner_s_address(platform, db):
    query = urlencode({"openid_configuration": f"{platform.address}/configuration", "registration_token": "t"})
    addresses = [f"/lti/register/{key}/?{query}" for key in ("guess", *2 * [Registration.objects.create().key])]
    assert [Client().post(address).status_code for address in addresses] == [400, 200, 400]
    wanted = {name: value for name, value in platform.fields.items() if name not in ("name", "site_url")}
    assert Platform.objects.values(*wanted).get() == wanted
    assert "email" in platform.registered[TOOL]["claims"]


def test_a_window_signs_in_once_and_only_from_this_site_s_own_page(linked):
    launch(linked, "teacher", "pick")
    address, own = reverse("lti_window", args=[Window.objects.get().key]), {"Origin": "http://testserver"}
    tries = [(Client(), {"Origin": "https://example.org"}), (first := Client(), own), (first, own), (Client(), own)]
    assert [client.post(address, headers=sent).status_code for client, sent in tries] == [400, 302, 302, 400]


def test_a_frame_never_gets_the_form_for_a_password(db):
    page = Client().get(reverse("sign_in"), headers={"Sec-Fetch-Dest": "iframe"})
    assert ("You are signed out" in page.text, "password" in page.text) == (True, False)
    assert "frame-ancestors *" in page["Content-Security-Policy"]


def test_several_problems_send_one_score(linked, school):
    withdraw(first := Assignment.objects.get())
    second = draft_from(school.course, library_text("crank-rocker"))
    second.question_keys = ["n", "W"]
    add_problem(first, second)
    publish(Assignment.objects.get(pk=first.pk))
    finish_jobs()
    client, scores = launch(linked, "ann")[0], []
    for problem, typed in ((second, {"n": "3", "W": "1"}), (first, {"W": "1"})):
        client.post(reverse("task", args=[problem.pk]), typed)
        for _ in range(2):
            finish_jobs()
        scores.append((linked.scores["ann"]["scoreGiven"], linked.scores["ann"]["scoreMaximum"]))
    assert scores == [(2, 6), (3, 6)]
