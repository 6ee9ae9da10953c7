"""An instructor's error never costs a student. Expected speeds are ω·l for a crank."""

import math

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mechlab.web.submissions.handing_out import task_for
from mechlab.web.submissions.models import Task
from tests.support.course import apply, finish_jobs, new_draft, opened, propose, send, shown, signed_in

OMEGA = 300 * math.pi / 30  # the library's slider-crank


def speed(millimetres):
    return {"v.A": f"{OMEGA * millimetres / 1000:.3f}"}


@pytest.fixture
def task(school):
    fields = {"ranges": {"l_OA": [80, 80, 1, "mm"]}, "variant_count": 1, "attempts_allowed": 2}
    return task_for(opened(school.course, question_keys=["W", "v.A"], **fields), school.student)


def fix(school, task, length=None, **changes):
    values = {f"value-{task.variant_id}-l_OA": length} if length else {}
    task.assignment.refresh_from_db()
    apply(school, propose(school, task.assignment, **values, **changes))
    return points(task)


def points(task):
    return Task.objects.get(pk=task.pk).points


@pytest.mark.parametrize(
    ("rule", "earned"), [("", [1, 0]), ("as_shown", [1, 0]), ("better", [1, 1]), ("new", [0, 1])], ids=str
)
def test_which_data_an_old_attempt_is_marked_on(school, task, rule, earned):
    for length in (80, 100):
        send(task, speed(length))
    fix(school, task, "10 cm", old_attempts=rule)
    assert [attempt.mark.points for attempt in task.attempts.all()] == earned
    assert "100\xa0mm" in shown(task).replace("\u202f", "\xa0").replace("100 mm", "100\xa0mm")


def test_the_data_that_were_shown_outlast_later_fixes(school, task):
    send(task, speed(80))
    faster = task.assignment.source.replace("300 rpm", "600 rpm")
    assert faster != task.assignment.source
    assert [fix(school, task, source=faster), fix(school, task, "90"), fix(school, task, tolerance="2")] == [1, 1, 1]
    assert "as they were before the correction" in shown(task)
    assert "2.5133" in signed_in(school.owner).get(task.staff_url).text
    send(task, {"W": "1", **speed(2 * 90)})
    assert points(task) == 2


def test_a_mistaken_fix_can_be_undone_by_another_choice(school, task):
    send(task, speed(80))
    assert [fix(school, task, "91", old_attempts="new"), fix(school, task, "90")] == [0, 0]
    assert [fix(school, task, old_attempts=rule) for rule in ("as_shown", "new", "better")] == [1, 0, 1]


def test_a_page_from_before_a_correction_costs_no_attempt_and_one_can_be_given_back(school, task):
    for length in (70, 75):
        send(task, speed(length))
    fix(school, task, "100", returns_an_attempt="on")
    assert "has just corrected this task" in send(task, speed(80), revision=1)
    send(task, speed(100), revision=2)
    assert (task.attempts.count(), points(task)) == (3, 1)
    assert "no attempts left" in shown(task)


def test_an_added_question_takes_nothing_from_an_old_attempt(school, task):
    send(task, {"W": "1"})
    assert fix(school, task, more=["a.A", "omega.2"]) == 2  # half of 4, as it was half of 2
    assert "Accelerations <span" not in shown(task)  # the part has no score
    statistics = signed_in(school.owner).get(reverse("statistics", args=[task.assignment_id])).text
    assert "Acceleration of point A" not in statistics
    send(task, {"W": "1", **speed(80), "a.A": f"{OMEGA**2 * 0.08:.1f}"})
    assert points(task) == 3


def test_a_fix_of_words_alone_is_no_change_of_data(school, task):
    send(task, speed(80))
    fix(school, task, source=task.assignment.source + "# a remark\n")
    assert "before the correction" not in shown(task)


def test_values_that_do_not_assemble_are_refused(school, task):
    preview = propose(school, task.assignment, **{f"value-{task.variant_id}-l_OA": "5 m"})
    assert len(preview["refusals"]) == 1


def test_a_fix_goes_through_the_editor(school, task):
    client, address = signed_in(school.owner), reverse("fix_assignment", args=[task.assignment_id])
    assert "Use it to fix the assignment" in client.post(address, {"editor": ""}, follow=True).text
    school.owner.problems.update(source="# edited")
    query = {"problem": school.owner.problems.get().pk}
    assert "# edited" in client.get(address, query).text
    assert signed_in(school.colleague).get(address, query).status_code == 404


@pytest.mark.parametrize("make", [new_draft, opened])
def test_staff_try_an_assignment_with_marking_and_nothing_is_written(school, make):
    fields = {"ranges": {"l_OA": [80, 80, 1, "mm"]}, "variant_count": 1, "staged": True, "feedback": "none"}
    assignment, client = make(school.course, **fields), signed_in(school.owner)
    with CaptureQueriesContext(connection) as queries:
        address = client.get(reverse("task", args=[assignment.pk])).url
        page = client.post(address, {"W": "1", "v.A": "24"})  # the speed in rpm, times the length
    assert (page.context["stage"].counted.points, page.context["stage"].counted.verdicts["v.A"].slip) == (1, "rpm")
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}
    assert "v.A" not in signed_in(school.assistant).get(address).text


def test_a_negative_length_is_refused(school, task):
    fields = {
        "note": "x",
        "source": task.assignment.source,
        "questions": ["v.A"],
        f"value-{task.variant_id}-l_OA": "-80",
    }
    page = signed_in(school.owner).post(reverse("fix_assignment", args=[task.assignment_id]), fields)
    assert "A length must be more than zero" in page.text


def test_a_student_who_gets_a_table_s_row_later_has_its_correction(school):
    table = {"labels": ["1"], "columns": {"l_OA": {"unit": "mm", "values": [70]}}}
    first = task_for(assignment := opened(school.course, ranges={}, table=table), school.student)
    apply(school, propose(school, assignment, **{f"value-{first.variant_id}-l_OA": "75"}))
    assignment.refresh_from_db()
    later = task_for(assignment, school.classmate)
    finish_jobs()
    assert later.load_variant().parameters["l_OA"] == [75, "mm"]
