"""The slider-crank's questions are W, formula, v.A and omega.2, for a point each."""

import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from openpyxl import load_workbook

from mechlab.documents.tables.rosters import read_roster
from mechlab.web.assignments.models import Assignment
from mechlab.web.courses.models import User
from mechlab.web.submissions.handing_out import task_for
from mechlab.web.submissions.models import Attachment, Task
from tests.support.course import apply, finish_jobs, member, opened, propose, send, shown, signed_in


@pytest.fixture
def tasks(school):
    """The student is 3% off in v.A, and the classmate has it right."""
    assignment, found = opened(school.course), []
    for user, factor in ((school.student, 1.03), (school.classmate, 1)):
        found.append(task := task_for(assignment, user))
        send(task, {"W": "1", "v.A": str(factor * task.variant.solution.number("v.A"))})
    return found


def scores():
    return [task.score for task in Task.objects.order_by("pk")]


def exported(user, course, name, **filters):
    return signed_in(user).get(reverse("gradebook_file", args=[course.pk, name]), filters).content


def test_an_override_is_the_score_everywhere_and_is_in_the_trail(school, tasks):
    signed_in(school.assistant).post(tasks[0].staff_url, {"points": "3,5", "comment": "Right on <paper>"})
    send(tasks[0], {"W": "2"})
    assert all(text in shown(tasks[0]) for text in ("3.5 of 4", "Right on &lt;paper&gt;"))
    assert ">3.5</a>" in signed_in(school.owner).get(reverse("gradebook", args=[school.course.pk])).text
    assert b",3.5,3.5" in exported(school.owner, school.course, "marks.csv")
    trail = signed_in(school.owner).get(reverse("audit", args=[school.course.pk]), {"by_people": "on"}).text
    assert "from 1 of 4 to 3.5 of 4. Set by hand: Right on &lt;paper&gt;" in trail
    signed_in(school.owner).post(tasks[0].staff_url, {"clear": "", "points": "3.5"})
    assert scores()[0] == (1, 4)


@pytest.mark.parametrize("sent", [{"points": "5", "comment": "x"}, {"points": "2", "comment": ""}])
def test_an_override_needs_sound_points_and_a_comment(school, tasks, sent):
    assert signed_in(school.owner).post(tasks[0].staff_url, sent).context["form"].errors
    assert scores() == [(1, 4), (2, 4)]


def test_a_revision_shows_who_gains_before_it_is_applied(school, tasks):
    preview = propose(school, tasks[0].assignment, tolerance="5")
    assert (preview["gaining"], preview["losing"], scores()) == (1, 0, [(1, 4), (2, 4)])
    apply(school, preview)
    assert (scores(), Assignment.objects.get().revision) == ([(2, 4), (2, 4)], 2)
    assert "corrected this assignment: A fix" in shown(tasks[0])


def test_a_fixed_mechanism_is_analysed_again_and_overrides_survive(school, tasks):
    signed_in(school.owner).post(tasks[0].staff_url, {"points": "2", "comment": "By hand"})
    source = tasks[0].assignment.source.replace("n1: 300 rpm", "n1: 600 rpm")
    preview = propose(school, tasks[0].assignment, source=source, questions=["W", "v.A"], old_attempts="new")
    apply(school, preview)
    assert scores() == [(1, 2), (1, 2)]
    assert Task.objects.get(pk=tasks[1].pk).variant.answers["v.A"] == pytest.approx(2 * tasks[1].variant.answers["v.A"])
    assert Assignment.objects.get().revisions.get().fields["source"] == tasks[0].assignment.source


def test_an_attempt_after_the_preview_calls_for_a_new_one(school, tasks):
    preview = propose(school, tasks[0].assignment, tolerance="5")
    send(tasks[0], {"W": "2"})
    apply(school, preview)
    assert Assignment.objects.get().revision == 1
    signed_in(school.owner).get(reverse("remarking", args=[preview["assignment"].pk]))
    finish_jobs()
    apply(school, signed_in(school.owner).get(reverse("remarking", args=[preview["assignment"].pk])).context)
    assert scores()[0] == (2, 4)


def test_a_fix_that_breaks_a_variant_cannot_be_applied(school, tasks):
    source = tasks[0].assignment.source.replace("l_AB: 320 mm", "l_AB: 55 mm").replace("l_OA: 80 mm", "l_OA: 20 mm")
    preview = propose(school, tasks[0].assignment, source=source)
    apply(school, preview)
    assert (bool(preview["refusals"]), Assignment.objects.get().revision) == (True, 1)


def test_exports_keep_names_as_text_and_suit_their_readers(school, tasks):
    User.objects.filter(pk=school.student.pk).update(full_name="=1+1 Примеров")
    school.classmate.memberships.update(last_name="Sample", first_name="Zoë", email="s4@example.org", canvas_id="41")
    signed_in(school.owner).post(tasks[0].staff_url, {"points": "2.5", "comment": "x"})
    cell = load_workbook(io.BytesIO(exported(school.owner, school.course, "marks.xlsx"))).active["A3"]
    assert (cell.value, cell.data_type) == ("=1+1 Примеров", "s")
    russian = exported(school.owner, school.course, "marks-semicolons.csv")
    assert (russian[:3], "'=1+1 Примеров;A-1;;2,5;2,5" in russian.decode()) == (b"\xef\xbb\xbf", True)
    moodle, canvas = (exported(school.owner, school.course, f"{name}.csv") for name in ("moodle", "canvas"))
    assert list(csv.reader(moodle.decode().splitlines()))[2] == ["Zoë", "Sample", "", "", "s4@example.org", "50"]
    assert canvas.decode().splitlines()[1::2] == ["    Points Possible,,,,,4", '"Sample, Zoë",41,,s4@example.org,A-2,2']
    assert [read_roster(data).students[-1].email for data in (moodle, canvas)] == ["s4@example.org"] * 2


def test_an_assistant_sees_only_their_groups(school, tasks):
    pages = [reverse(name, args=[school.course.pk]) for name in ("gradebook", "people")]
    pages += [reverse(name, args=[tasks[0].assignment_id]) for name in ("assignment", "extensions")]
    for text in (
        *(signed_in(school.assistant).get(page).text for page in pages),
        exported(school.assistant, school.course, "marks.csv").decode(),
    ):
        assert ("Sample student" in text, "Sample classmate" in text) == (True, False)


def test_filters_and_a_fixed_number_of_queries(school, tasks):
    client, address = signed_in(school.owner), reverse("gradebook", args=[school.course.pk])
    with CaptureQueriesContext(connection) as before:
        assert [line.member.user for line in client.get(address, {"show": "low"}).context["book"].lines] == [
            school.student
        ]
    count = len(before)
    task_for(opened(school.course), member(school.course, "another"))
    with CaptureQueriesContext(connection) as after:
        assert len(client.get(address, {"show": "missing"}).context["book"].lines) == 3
    assert len(after) == count


def test_statistics(school, tasks):
    member(school.course, "idle")
    solution = tasks[0].variant.solution
    send(tasks[0], {"W": "1", **{key: str(solution.number(key) * 30 / 3.14159) for key in ("v.A", "omega.2")}})
    context = signed_in(school.owner).get(reverse("statistics", args=[tasks[0].assignment_id])).context
    found = context["insight"]
    assert [success.at_first for success in found.questions] == [1, 0, 0.5, 0]
    assert ([bar.students for bar in found.bars], found.mean) == ([0, 0, 0, 0, 1, 1, 0, 0, 0, 0], (1.75 + 2) / 8)
    assert [("revolutions per minute" in str(hint), count) for hint, count in found.slips] == [(True, 1)]
    assert [str(member.user) for member in context["idle"]] == ["Sample idle"]


@pytest.mark.parametrize(
    ("content", "kept"),
    [(b"%PDF-1.7", True), (b"<script>", False), (b"%PDF-" + bytes(10 * 2**20), False)],
    ids=["pdf", "html", "large"],
)
def test_a_scan_is_limited_in_type_and_size(school, tasks, content, kept):
    client = signed_in(school.student)
    client.post(reverse("attach", args=[tasks[0].pk]), {"file": SimpleUploadedFile('Лист "1".html', content)})
    assert Attachment.objects.count() == kept
    for file in Attachment.objects.all():
        reply = client.get(reverse("attachment", args=[file.pk]))
        assert (reply.content, reply["Content-Type"], file.name[-4:]) == (content, "application/pdf", ".pdf")


def test_students_who_would_get_no_sheet_are_counted(school):
    task = task_for(opened(school.course), school.student)
    assert "no sheet or key: 1" in signed_in(school.owner).get(reverse("variants", args=[task.assignment_id])).text
