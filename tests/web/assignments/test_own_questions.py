"""An instructor's own questions, from writing them to their marks. v_A = ω·l_OA gives the expected values."""

import json
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from mechlab.cli import main
from mechlab.web.assignments.publishing import publish
from mechlab.web.submissions.actions import practice_for
from mechlab.web.submissions.drafts import draft_of
from mechlab.web.submissions.handing_out import task_for
from tests.support.course import apply, finish_jobs, new_draft, propose, send, shown, signed_in

QUESTIONS = {
    1: {
        "type": "formula",
        "text": "Energy of 2 kg at A <b>",
        "formula": "2 kg*{v.A}^2/2",
        "unit": "J",
        "symbol": "T_A",
    },
    2: {"type": "choice", "text": "Which link slides?", "options": "The crank\n* The piston\nThe rod", "points": "2"},
    3: {"type": "text", "text": "Why is there no Coriolis term?", "points": "4"},
    4: {"type": "upload", "text": "Upload your velocity plan.", "points": "2"},
}


def fields(number, **changes):
    return {f"own-{number}-{name}": value for name, value in (QUESTIONS.get(number, {}) | changes).items()}


def write(school, draft, given):
    reply = signed_in(school.owner).post(reverse("own_questions", args=[draft.pk]), given)
    draft.refresh_from_db()
    return reply


@pytest.fixture
def task(school):
    draft = new_draft(school.course, question_keys=["v.A"], variant_count=2, practice=True)
    for number in QUESTIONS:
        assert write(school, draft, fields(number)).status_code == 302
    publish(draft)
    finish_jobs()
    draft.refresh_from_db()
    return task_for(draft, school.student)


def speed(task):
    given = task.variant.mechanism.parameters
    return abs(given["n1"].value) * given["l_OA"].value


def points(task):
    task.refresh_from_db()
    return task.points, task.possible


def hand_in(task, number, **given):
    return signed_in(task.student).post(reverse("hand_in", args=[task.pk, number]), given, follow=True).text


def test_a_formula_and_a_choice_are_marked_and_an_error_is_carried_forward(task):
    assert "Energy of 2 kg at A &lt;b&gt;" in shown(task)
    send(task, {"v.A": "5", "own.1": "0.025 kJ", "own.2": "1"})
    assert points(task) == (0.75, 10)
    send(task, {"v.A": f"{speed(task):.3g}", "own.1": f"{speed(task) ** 2:.3g}", "own.2": "2"})
    assert points(task) == (4, 10)


def test_a_ratio_of_powers_is_a_number_and_a_pound_may_be_a_mass(school):
    draft = new_draft(school.course)
    write(school, draft, fields(1, formula="{Mb}*n1/(5 hp)", unit=""))
    write(school, draft, fields(2, **QUESTIONS[1] | {"formula": "(5 N)/{a.A}", "unit": "lb"}))
    write(school, draft, fields(3, **QUESTIONS[1] | {"formula": "2*pi/{omega.1}", "unit": "s"}))
    assert [own.unit for own in draft.own] == ["", "lbm", "s"]
    assert "counts in rad/s" in signed_in(school.owner).get(reverse("own_questions", args=[draft.pk])).text


def test_a_formula_s_parameters_and_results_get_into_the_task(school):
    draft = new_draft(school.course, question_keys=["W"], variant_count=1)
    write(school, draft, fields(1, formula="{Mb}*n1*{H}/l_AB", unit="kW"))
    page = signed_in(school.owner).get(reverse("try_assignment", args=[draft.pk])).text
    assert [part for part in ("Take l", "n1 =", "acceleration of gravity", "working link") if part not in page] == []


@pytest.mark.parametrize(
    ("number", "changes", "cause"),
    [
        (1, {"formula": "{v.Z}"}, "no result “v.Z”"),
        (1, {"formula": "{v.A}*mass"}, "mass"),
        (1, {"formula": "{v.A}^2"}, "unit is that of a moment"),
        (1, {"formula": "{v.A}/0", "unit": "m/s"}, "“{v.A}/0” divides by zero"),
        (1, {"formula": "__import__('os')"}, "not understood"),
        (1, {"unit": "furlong"}, "not a unit"),
        (1, {"text": ""}, "required"),
        (2, {"options": "a\nb"}, "Put * before"),
        (2, {"options": "*a\na"}, "different options"),
    ],
)
def test_a_fault_is_named_and_nothing_is_saved(school, number, changes, cause):
    given = {name.replace(f"-{number}-", "-1-"): text for name, text in fields(number, **changes).items()}
    form = write(school, draft := new_draft(school.course), given).context["own"].forms[0]
    assert cause in " ".join(error for errors in form.errors.values() for error in errors)
    assert draft.own == []


def test_a_text_and_a_sheet_wait_in_the_queue_and_get_their_marks(school, task):
    hand_in(task, 3, **{"own.3": "A first thought"})
    assert "waits to be marked" in hand_in(task, 3, **{"own.3": "The guide <i>does not turn."})
    hand_in(task, 4, files=[SimpleUploadedFile(f"{k}.pdf", b"%PDF-1") for k in (1, 2)])
    hand_in(task_for(task.assignment, school.classmate), 3, **{"own.3": "In another group"})
    staff, queue = signed_in(school.assistant), reverse("marking_queue", args=[task.assignment_id])
    text, sheet = (row[2] for row in staff.get(queue).context["rows"])
    assert (text.text, sheet.files().count()) == ("The guide <i>does not turn.", 2)
    assert "from 0 to 4" in staff.post(text.get_absolute_url(), {"points": "5"}).text
    assert staff.post(text.get_absolute_url(), {"points": "3", "comment": "Say why."}).url == sheet.get_absolute_url()
    assert staff.post(sheet.get_absolute_url(), {"points": "1,5"}).url == queue
    assert points(task) == (4.5, 10)
    assert [part for part in ("Say why.", "&lt;i&gt;does not") if part not in shown(task)] == []
    assert signed_in(task.student).post(reverse("detach", args=[sheet.files()[0].pk])).status_code == 404

    send(task, {"v.A": f"{speed(task):.3g}"})
    apply(school, propose(school, task.assignment, tolerance="2"))
    assert points(task) == (5.5, 10), "neither an attempt nor a revision loses them"


def test_full_marks_leave_them_open_and_closing_keeps_what_was_typed(task):
    signed_in(task.student).post(
        reverse("draft", args=[task.pk]), {"changes": {"own.3": {"text": "One\nTwo", "age": 0}}}, "application/json"
    )
    send(task, {"v.A": f"{speed(task):.3g}", "own.1": f"{speed(task) ** 2:.3g}", "own.2": "2"})
    assert draft_of(task)["own.3"] == "One\nTwo"
    assert "A question is still open" in signed_in(task.student).get("/").text
    type(task.assignment).objects.update(closes_at=timezone.now() - timedelta(hours=1))
    page = hand_in(task, 3, **{"own.3": "Too late"})
    assert ("takes no more answers" in page, "Too late" in page, task.hand_ins.count()) == (True, True, 0)


def test_a_late_answer_loses_the_penalty(school, task):
    type(task.assignment).objects.update(due_at=timezone.now() - timedelta(hours=1), late_penalty=0.25)
    hand_in(task, 3, **{"own.3": "Late"})
    signed_in(school.owner).post(task.hand_ins.get().get_absolute_url(), {"points": "4"})
    assert (points(task), task.late) == ((3, 10), True)


def test_a_revision_mends_a_formula_and_a_choice_and_adds_a_question(school, task):
    send(task, {"v.A": f"{speed(task):.3g}", "own.1": f"{2 * speed(task) ** 2:.3g}", "own.2": "3"})
    assert points(task) == (1, 10)
    changes = fields(1, formula="2 kg*{v.A}^2") | fields(2, options="The crank\n* The piston\n* The rod")
    changes |= fields(5, type="formula", text="Half the stroke", formula="{H}/2", unit="mm", points="3")
    apply(school, propose(school, task.assignment, **changes))
    assert points(task) == (7, 13), "it keeps its share of what it was asked"
    assert "Half the stroke" in shown(task)
    moved = {"note": "x", "source": task.assignment.source, "questions": ["v.A"]}
    moved |= fields(2, options="* The piston.\nThe crank.\nThe rod")
    assert (
        "keep each one"
        in signed_in(school.owner).post(reverse("fix_assignment", args=[task.assignment_id]), moved).text
    )


def test_a_fix_that_was_left_is_announced_with_what_it_would_remove(school, task):
    hand_in(task, 3, **{"own.3": "Nothing slides on a turning link."})
    told = ["Removed: Why is there no Coriolis term?", "Answers handed in to it: 1."]
    assert propose(school, task.assignment, **fields(3, remove="on"))["in_questions"][0] == told[0]
    page = signed_in(school.owner).get(reverse("fix_assignment", args=[task.assignment_id])).text
    assert [part for part in ("was not applied", *told) if part not in page] == []


def test_practice_does_not_give_a_choice_away(task):
    practice = practice_for(task)
    finish_jobs()
    assert ("Energy of" in shown(practice), "Which link" in shown(practice)) == (True, False)
    send(practice, {"own.1": "1"})
    client, address = signed_in(task.student), reverse("variant_worked", args=[practice.variant_id])
    client.get(address)
    finish_jobs()
    assert ("Energy of" in (page := client.get(address).text), "The piston" in page) == (True, False)


def test_they_are_in_every_file(school, task, tmp_path, capsys):
    client, files = signed_in(school.owner), {}
    for name in ("moodle_xml", "group_tasks", "group_keys", "assignment_file"):
        client.get(address := reverse(name, args=[task.assignment_id]))
        finish_jobs()
        reply = client.get(address)
        assert reply["Content-Type"].startswith("application/")
        files[name] = reply.content
    assert b"MULTICHOICE:The crank~=The piston" in files["moodle_xml"]
    (tmp_path / "a.json").write_bytes(files["assignment_file"])
    (tmp_path / "p.csv").write_text(f"Variant,own.1,own.2\n{task.variant.number},{speed(task) ** 2:.3g},The piston\n")
    assert main(["mark", str(tmp_path / "a.json"), str(tmp_path / "p.csv"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["results"][0]["points"] == 3
