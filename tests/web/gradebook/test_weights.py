"""The final mark. Its expected values are worked out by hand."""

from django.urls import reverse

from mechlab.web.courses.models import Membership, User
from mechlab.web.people.next_term import copy_course
from mechlab.web.submissions.handing_out import task_for
from mechlab.web.submissions.scores import override
from tests.support.course import opened, signed_in


def save(school, changes):
    client, address = signed_in(school.owner), reverse("gradebook_weights", args=[school.course.pk])
    shown = {field.name: field.value() or "" for field in client.get(address).context["form"]}
    return client.post(address, shown | changes, follow=True).text


def last_cells(school, name="marks.csv"):
    export = signed_in(school.owner).get(reverse("gradebook_file", args=[school.course.pk, name])).text
    return next(line for line in export.splitlines() if "Sample student" in line).split(",")[-2:]


def test_categories_weights_and_a_column_by_hand(school):
    first, second = (opened(school.course, variant_count=1) for _ in range(2))
    override(task_for(first, school.student), 0.5, "By hand", school.owner)
    assert last_cells(school) == ["", "2"]
    save(school, {f"a{first.pk}-weight": "3", f"a{second.pk}-weight": "1"})
    assert last_cells(school) == ["2", "37.5"]  # three quarters of 50%
    homework = {f"a{each.pk}-category": "Homework" for each in (first, second)}
    save(school, homework | {"new-title": "Exam", "new-possible": "20", "new-category": "Exam"})
    save(school, {"category-Homework": "40%", "category-Exam": "60"})
    column, places = school.course.columns.get(title="Exam"), school.course.students().values_list("pk", flat=True)
    helper = signed_in(school.assistant)
    assert "from 0 to 20" in helper.post(column.get_absolute_url(), dict.fromkeys(places, "21")).text
    helper.post(column.get_absolute_url(), dict.fromkeys(places, "17,5"))
    assert [entry.member.user for entry in column.entries.all()] == [school.student]
    assert last_cells(school, "moodle.csv") == ["87.5", "67.5"]  # 0.4·37.5 + 0.6·87.5
    assert ">87.5%<" in helper.get(reverse("gradebook", args=[school.course.pk]), {"percent": "on"}).text
    assert "no marks can be removed" in save(school, {f"c{column.pk}-title": ""})
    assert "cannot be below a score" in save(school, {f"c{column.pk}-possible": "10"})
    opened(school.course, variant_count=1, title="Later")
    assert "has no weight: Later" in helper.get(reverse("gradebook", args=[school.course.pk])).text
    copy = copy_course(school.course, "Next term", 364, school.owner)
    assert dict(copy.categories.values_list("name", "weight")) == {"Homework": 40, "Exam": 60, "": 0}
    assert copy.columns.filter(assignment__course=copy, category="Homework").count() == 2


def test_namesakes_are_told_apart(school):
    twins, assignment = [school.student, school.classmate], opened(school.course, variant_count=1)
    User.objects.filter(pk__in=[user.pk for user in twins]).update(full_name="Sample Twin", is_placeholder=True)
    Membership.objects.filter(user=school.student).update(student_id="007")
    Membership.objects.filter(user=school.classmate).update(email="twin@example.org")
    client, course = signed_in(school.owner), [school.course.pk]
    pages = [client.get(reverse(name, args=course)) for name in ("people", "gradebook")]
    pages += [client.get(reverse(name, args=[assignment.pk])) for name in ("assignment", "statistics", "extensions")]
    pages.append(client.post(reverse("invitations", args=course), follow=True))
    for page in pages:
        assert ("Sample Twin (007)" in page.text, "Sample Twin (twin@example.org)" in page.text) == (True, True)
