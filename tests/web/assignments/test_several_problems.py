"""One assignment with two problems: one deadline, one column and one score."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from mechlab.web.assignments.deadlines import terms_for
from mechlab.web.assignments.models import Assignment
from mechlab.web.people.next_term import copy_course
from mechlab.web.submissions.handing_out import task_for
from tests.support.course import POLICY, finish_jobs, new_draft, send, shown, signed_in


def post(school, route, assignment, **fields):
    return signed_in(school.owner).post(reverse(route, args=[assignment.pk]), fields, follow=True)


def save(school, draft, **fields):
    usual = {"title": "Homework", "variant_count": 1, "questions": ["n", "p5", "W"]}
    return post(school, "edit_assignment", draft, **POLICY | usual | fields)


@pytest.fixture
def drafts(school):
    first = new_draft(school.course, question_keys=["W"], variant_count=1)
    post(school, "add_problem", first, problem="crank-rocker")
    return list(Assignment.objects.all())


@pytest.fixture
def problems(school, drafts):
    save(school, drafts[1], publish="")
    finish_jobs()
    return list(Assignment.objects.all())


def test_they_are_published_together_and_make_one_column(school, problems):
    assert [(each.title, bool(each.opened_at), each.possible) for each in problems] == [
        ("Homework", True, 1),
        ("Homework", True, 3),
    ]
    send(task := task_for(problems[1], school.student), {"n": "3", "p5": "4"})
    page = shown(task)
    assert ("Problem 1" in page, "2 of 4" in page) == (True, True)
    send(task_for(problems[0], school.student), {"W": "1"})
    book = signed_in(school.owner).get(reverse("gradebook", args=[school.course.pk])).context["book"]
    assert [(str(column), column.out_of) for column in book.columns] == [("Homework", 4)]
    assert {line.member.user: line.total for line in book.lines} == {school.student: 3, school.classmate: 0}
    for person, words in ((school.student, "3 of 4"), (school.owner, "1 of 2 answered")):
        listing = signed_in(person).get(school.course.get_absolute_url()).text.partition('class="listing')[2]
        assert (listing.count("Homework"), words in listing) == (1, True)


def test_one_deadline_one_extension_and_one_reveal_hold_for_both(school, problems):
    send(task := task_for(problems[1], school.student), {"n": "3", "p5": "4"})
    past, later = (f"{timezone.now() + timedelta(days=days):%Y-%m-%dT%H:%M}" for days in (-2, 2))
    save(school, problems[0], due_at=past, late_penalty="50")
    task.refresh_from_db()
    assert task.points == 1
    post(school, "extensions", problems[1], who=f"student-{school.student.pk}", due_at=later, attempts=0)
    task.refresh_from_db()
    assert task.points == 2
    assert len({terms_for(each, school.student.pk).due_at for each in Assignment.objects.all()}) == 1
    post(school, "reveal_assignment", problems[0])
    assert not Assignment.objects.filter(revealed_at=None).exists()


def test_they_are_copied_and_withdrawn_together(school, problems):
    post(school, "copy_assignment", problems[1])
    new = copy_course(school.course, "Next term", 365, school.owner)
    wholes = [[each.pk for each in first.problems] for first in Assignment.objects.filter(first_problem=None)]
    assert [len(whole) for whole in wholes] == [2] * 4
    assert [each.problem_number for each in new.assignments.all()] == [1, 2, 1, 2]
    task_for(problems[1], school.student)
    assert "cannot be withdrawn" in post(school, "withdraw_assignment", problems[0]).text
    assert "only to a draft" in post(school, "add_problem", problems[0], problem="pump").text


def test_the_first_problem_can_be_removed(school, drafts):
    post(school, "add_problem", drafts[1], problem="pump")
    post(school, "delete_assignment", drafts[0])
    second, third = Assignment.objects.all()
    assert [(each.problem_number, each.first_problem) for each in (second, third)] == [(1, None), (2, second)]
    post(school, "delete_assignment", third)
    assert Assignment.objects.get().problem_number == 0


def test_nothing_is_published_while_another_problem_has_too_few_variants(school, drafts):
    Assignment.objects.filter(pk=drafts[0].pk).update(variant_count=50)
    assert "Nothing is published yet" in save(school, drafts[1], publish="").text
    assert not Assignment.objects.exclude(published_at=None).exists()
