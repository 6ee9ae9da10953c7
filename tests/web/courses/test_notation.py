"""A course that follows American textbooks."""

from django.urls import reverse

from tests.support.course import finish_jobs, opened, signed_in


def test_a_course_s_notation_holds_in_its_pages_and_nowhere_else(school):
    assignment = opened(school.course, title="Floor plan ε", question_keys=["W", "epsilon.2"])
    teacher, address = signed_in(school.owner), reverse("course_settings", args=[school.course.pk])
    pages = [reverse(name, args=[assignment.pk]) for name in ("try_assignment", "sample_worked")]

    def texts():
        teacher.get(pages[1])
        finish_jobs()
        return [teacher.get(page).text.replace("Floor plan ε", "TITLE") for page in (*pages, "/method/")]

    assert ["Chebyshev" in text and "ε" in text for text in texts()] == [True, True, False], "as it is by default"
    assert teacher.post(address, {"title": "Machines", "time_zone": "UTC", "notation": "american"}).status_code == 302
    task, worked, method = texts()
    assert [word for word in ("TITLE", "Gruebler", "<i>α</i><sub>2</sub>") if word not in task] == []
    assert [word for word in ("Velocity polygon", "Plan of positions") if word not in worked] == []
    assert "velocity polygon" in method
    assert [word for word in ("Chebyshev", "ε", "elocity plan") if word in task + worked] == []
    assert "Чебыш" in teacher.get(pages[0], headers={"Accept-Language": "ru"}).text
