import re

import pytest
from django.urls import reverse

from mechlab.subjects.library import text_of
from mechlab.web.assignments.models import Assignment
from mechlab.web.assignments.publishing import draft_from, publish
from mechlab.web.submissions.handing_out import task_for
from mechlab.web.tutor.method import topics
from mechlab.web.tutor.models import MOST_LESSONS, Lesson, Move
from mechlab.web.tutor.syllabus import syllabus_of
from tests.support.course import finish_jobs, opened, send, shown, signed_in
from tests.support.draughtsman import Draughtsman


class Learner:
    def __init__(self, school, mechanism="slider-crank", student=None, assignment=None, **fields):
        self.assignment = assignment or opened(school.course, mechanism, **fields)
        self.task = task_for(self.assignment, student or school.student)
        self.client, self.start = signed_in(self.task.student), reverse("learn", args=[self.assignment.pk])
        assert "being prepared" in self.get(self.start)
        finish_jobs()

    @property
    def lesson(self):
        return self.task.lessons.last()

    @property
    def places(self):
        return syllabus_of(self.lesson).places

    def get(self, address):
        return self.client.get(address, follow=True).content.decode()

    def post(self, key, **fields):
        return self.client.post(self.lesson.get_absolute_url(), {"step": key, **fields}, follow=True)

    def value(self, key):
        return self.places[key].setting.teacher.solution.shown(key)

    def right_reply(self, key):
        turn, setting = self.places[key]
        if not turn.question:
            return {"choice": next(index for index, choice in enumerate(turn.choices) if not choice.fault)}
        solution = setting.teacher.solution
        return {
            key: Draughtsman(key, solution).text() if turn.question.kind.drawn else turn.question.model_answer(solution)
        }


def test_a_student_walks_to_the_end_and_is_told_how_it_went(school):
    learner = Learner(school)
    wrong = learner.post("omega.1", **{"omega.1": "300"}).content.decode()
    assert "revolutions per minute" in wrong
    assert 'value="300"' in wrong
    for key in learner.places:
        page = learner.post(key, **learner.right_reply(key))
        assert page.context["before"], key
    assert [skill.topic.slug for skill in page.context["went_well"]][:3] == ["mobility", "groups", "velocities"]
    ((topic, _alone, hard, hints),) = page.context["to_practise"]
    assert (topic.slug, [stop.turn.key for stop in hard], len(hints)) == ("velocities", ["omega.1"], 1)
    assert not learner.task.attempts.exists()

    first = learner.value("v.A")
    learner.client.post(learner.start)
    finish_jobs()
    assert (learner.lesson.number, learner.value("v.A") != first) == (2, True)


def test_help_opens_rung_by_rung_and_the_student_can_skip_and_return(school):
    learner = Learner(school, question_keys=["v.A", "omega.2"])
    pages = [learner.post("v.A", help=seen, **{"v.A": "2,"}) for seen in (0, 0, 1, 2, 3)]
    assert [len(page.context["rungs"]) for page in pages] == [1, 1, 2, 3, 4]
    result = f"{learner.value('v.A'):.4g}"
    assert [result in page.content.decode() for page in pages] == [False] * 4 + [True]
    assert 'value="2,"' in pages[0].content.decode()
    assert learner.post("way:v.A", skip="step").context["turn"].key == "group:o.2"
    assert learner.client.get(learner.start, follow=True).context["turn"].key == "group:o.2"
    assert "skills" in learner.post("group:o.2", skip="chapter").context
    assert learner.lesson.moves.get(key="v.A").outcome == Move.Outcome.SHOWN


def test_an_unreadable_answer_is_kept_and_is_no_try(school):
    learner = Learner(school)
    page = learner.post("v.A", **{"v.A": "<b>fast"}).content.decode()
    assert 'value="&lt;b&gt;fast"' in page
    assert "Pick one of the choices" in learner.post("way:v.A", choice="9").content.decode()
    assert not learner.lesson.moves.filter(wrong_tries__gt=0).exists()


def test_no_answer_is_the_students_own_even_where_the_ranges_do_not_reach(school):
    """The ranges vary only the crank's length, so ω₁ is the same in every variant, and so is the structure."""
    learner = Learner(school, question_keys=["n", "W", "formula", "omega.1", "v.A"])
    own = learner.task.variant.solution
    assert all(abs(learner.value(key) / own.shown(key) - 1) > 0.02 for key in ("omega.1", "v.A"))
    example = learner.places["formula"].setting.teacher.solution
    assert example.formula != own.formula
    assert example.answers["n"] != own.answers["n"]
    assert "group:o.2" not in learner.places
    send(learner.task, {"formula": own.formula})
    assert "group:o.2" in learner.places


def test_a_gear_pair_with_whole_teeth_gets_numbers(school):

    draft = draft_from(school.course, text_of("shifted-gear-pair"))
    draft.variant_count = 2
    draft.save()
    publish(draft)
    finish_jobs()
    learner = Learner(school, assignment=Assignment.objects.get(pk=draft.pk))
    assert {question.key for question in draft.questions} <= set(learner.places)
    assert "Reference and base circles" in learner.get(learner.start)


def test_a_wrong_answer_links_to_its_very_step(school):
    learner = Learner(school)
    send(learner.task, {"W": "3", "v.A": f"{learner.task.variant.solution.shown('v.A'):.4g}", "omega.2": "77"})
    links = re.findall(r'href="([^"]*\?question=[^"]*)"', shown(learner.task))
    assert [learner.client.get(link, follow=True).context["turn"].key for link in links] == ["W", "formula", "omega.2"]


def test_a_plan_is_saved_and_checked_as_it_is_drawn(school):
    learner = Learner(school)
    solution, address = (
        learner.places["vplan"].setting.teacher.solution,
        reverse("lesson_drawing", args=[learner.lesson.pk]),
    )
    texts = Draughtsman("vplan", solution, {"v.A": -1}).text(), Draughtsman("vplan", solution).text()
    wrong, right = (learner.client.post(address, {"step": "vplan", "vplan": text}).json()["text"] for text in texts)
    assert (wrong[:16], right) == ("Step 2 is wrong.", "The plan is complete and right.")
    for other in (school.classmate, school.owner):
        assert signed_in(other).post(address, {"step": "vplan", "vplan": texts[0]}).status_code == 404
    assert learner.lesson.moves.get(key="vplan").typed == texts[1]


def test_staff_see_the_hard_steps_and_only_their_own_students(school):
    first = Learner(school)
    second = Learner(school, student=school.classmate, assignment=first.assignment)
    for learner in (first, second):
        learner.post("omega.1", **{"omega.1": "300"})
        learner.post("v.A", **learner.right_reply("v.A"))
    address = reverse("tutor_use", args=[first.assignment.pk])
    page = signed_in(school.owner).get(address).context
    assert [(str(step.name), step.students, step.struggled) for step in page["steps"]] == [
        ("Angular velocity of link 1", 2, 2)
    ]
    assert [(each.lessons, each.solved, each.alone) for each in page["learners"]] == [(1, 1, 1)] * 2
    assert [each.member.user for each in signed_in(school.assistant).get(address).context["learners"]] == [
        school.student
    ]
    assert [signed_in(user).get(address).status_code for user in (school.student, school.outsider)] == [403, 404]


def test_a_lesson_is_its_students_alone_and_the_instructor_can_turn_it_off(school):
    learner = Learner(school)
    address = learner.lesson.get_absolute_url()
    assert {signed_in(user).get(address).status_code for user in (school.classmate, school.owner)} == {404}
    assert "Learn this step by step" in shown(learner.task)
    Assignment.objects.update(tutor=False)
    assert "Learn this" not in shown(learner.task)
    assert [learner.client.get(each).status_code for each in (address, learner.start)] == [403, 403]


def test_lessons_are_limited_and_a_corrected_assignment_starts_a_new_one(school):
    learner = Learner(school)
    old = learner.lesson
    Lesson.objects.bulk_create(
        Lesson(task=learner.task, number=number, revision=1, ready_at=old.ready_at)
        for number in range(2, MOST_LESSONS + 1)
    )
    learner.client.post(learner.start)
    assert learner.task.lessons.count() == MOST_LESSONS
    Assignment.objects.update(revision=2)
    assert "has corrected the assignment" in learner.get(old.get_absolute_url())
    assert "being prepared" in learner.get(learner.start)


@pytest.mark.parametrize("language", ["en", "ru", "uk"])
def test_the_pages_of_the_method_are_illustrated_and_translated(school, language):
    client = signed_in(school.student)
    for slug in topics():
        page = client.get(reverse("method_topic", args=[slug]), headers={"Accept-Language": language}).content.decode()
        article = page[page.index("<article") :]
        assert "<svg" in article
        assert (" the " in article) == (language == "en"), slug
