"""Every page of the demo. The tour is in Ukrainian, whose words are long, and whose pages must have no English left."""

import re
import shutil
import sqlite3
from contextlib import closing

import pytest
from django.urls import get_resolver, reverse
from playwright.sync_api import expect

from scripts.messages import in_source
from tests.support.audit import PHONE, faults_of
from tests.support.browser import as_sample, press
from tests.support.services import running_in

# The demo's assignments: 1 is structure, 2 kinematics, 3 a point, 4 forces, 5 the board, 6 in stages, 8 a table.
VISITOR = "sign_in join api_reference invitation:nothing new_password:a,b"
STUDENT = "home course:1 self_check tokens task:1 task:2 task:3 task:4 task:5 task:8 jobs method method_topic:loads"
COURSE = (
    "home course:1 new_course people:1 new_member:1 member:3 roster:1 gradebook:1 audit:1 course_settings:1"
    " copy_course:1 lti_course:1 assignment:2 variants:2 statistics:2 extensions:2 answers:2,3 answers:1,3"
    " tutor_use:2 edit_assignment:2 fix_assignment:2 papers:2 instructors reset_link jobs lti_platforms"
    " try_assignment:1"
)
MECHANISMS = (
    "problems new_assignment:1 upload_problem import_problem variant_structure:1 variant_analysis:10"
    " explore_problem:sine-path set_problem:press"
)
SOLUTIONS = "variant_analysis:19 variant_worked:10 variant_explorer:10"
REACHED_BY_FORMS = (
    "problem share_problem variant_table invitations remarking practice lesson gradebook_weights gradebook_column"
)
# The same pages as others, for the file's own values; and plain forms that a demo cannot reach.
ALIKE = "sample_analysis sample_structure sample_worked sample_explorer lti_platform setup forgotten change_password"
IN_OTHER_TESTS = "lti_enter lti_register lti_window own_questions add_problem marking_queue mark_by_hand"
NO_PAGES = re.compile(
    r"sign_out|sign_in_as|.*z$|set_language|lti_(keys|login|launch|reply)|api$|.*_(file|sheet|schema|script|xml|waiting|progress)"
    r"|group_|new_(problem|practice|join)|(edit|delete|download)_problem|(withdraw|reveal|copy|delete|open)_assignment"
    r"|archive|merge|retry|hand_out|draft|next_stage|attach|detach|readyz|cancel_codes|learn|lesson_drawing|draft_preview"
    r"|picture|hand_in"
)
ENGLISH = {text for text, *_ in in_source() if len(text.split()) > 1 and "%" not in text}


def test_every_page_is_on_a_tour():
    listed = " ".join(
        [VISITOR, STUDENT, COURSE, MECHANISMS, SOLUTIONS, REACHED_BY_FORMS, ALIKE, IN_OTHER_TESTS]
    ).split()
    routes = {getattr(route, "namespace", None) or route.name for route in get_resolver().url_patterns}
    assert {name for name in routes if not NO_PAGES.match(name)} == {stop.partition(":")[0] for stop in listed}


@pytest.fixture(scope="module")
def owned_site(tmp_path_factory, demo_data):
    """The demo, with its instructor as the site's owner."""
    with running_in(tmp_path_factory.mktemp("tour")) as running:
        shutil.copytree(demo_data, running.folder / "data")
        with closing(sqlite3.connect(running.folder / "data" / "mechlab.sqlite3")) as database, database:
            database.execute("update courses_user set is_superuser = is_instructor")
        yield running.site("--demo").address


def signed_in(new_page, site, index):
    page = new_page(site, locale="uk")
    if index is not None:
        page.locator("form[action*=sample] button").nth(index).click()
    return page


def look_at(page):
    expect(page.locator("[hx-get*=waiting]")).to_have_count(0)
    page.wait_for_load_state()
    expect(page.locator("html")).to_have_attribute("lang", "uk")
    lines = {line.strip() for line in re.split(r"[\n\t]", page.locator("body").inner_text())}
    return faults_of(page) + [f"{page.url}: English: {line}" for line in lines & ENGLISH]


@pytest.mark.parametrize(
    ("index", "stops"),
    [(None, VISITOR), (2, STUDENT), (0, COURSE), (0, MECHANISMS), (0, SOLUTIONS)],
    ids=["visitor", "student", "course", "mechanisms", "solutions"],
)
def test_a_tour(new_page, owned_site, index, stops):
    page, faults = signed_in(new_page, owned_site, index), []
    for name, _, ids in (stop.partition(":") for stop in stops.split()):
        address = reverse(name, args=ids.split(",") if ids else [])
        while (status := page.goto(address).status) == 202:  # a worker is making it
            page.goto("about:blank")
            page.wait_for_timeout(500)
        assert status < 400 or name == "invitation" or (name, stops) == ("jobs", STUDENT), address
        if name.endswith("analysis"):
            page.locator(".main-svg").first.wait_for(state="attached")
        faults += look_at(page)
    assert faults == []


def test_the_pages_that_forms_lead_to(new_page, owned_site):
    page, faults = signed_in(new_page, owned_site, 0), []

    def send(address, button, **fields):
        if address:
            page.goto(address)
        for name, text in fields.items():
            page.locator(f"[name={name}]").fill(text)
        with page.expect_navigation():
            page.locator(f"main {button}").first.click()
        faults.extend(look_at(page))

    preview = "form[enctype] button"
    send("/courses/1/roster/", preview, text="ПІБ\tГрупа\nЗразок Перший\tTM-23")
    send("", "form .actions button:not([name])")
    send("/courses/1/people/", "form[action*=invitations] button")
    send("/assignments/2/papers/", preview, text="Студент\tW\nSample student 2\t1\nНіхто\t1")
    send("/assignments/2/fix/", "form .actions button", tolerance="2")
    send("/courses/1/assignments/new/", "button[value=slider-crank]")
    draft = page.url
    send(draft.replace("/edit/", "/table/"), preview, text="Варіант\t1\t2\nl_OA, мм\t60\t70")
    send("/courses/1/weights/", "form button", **{"new-title": "Exam", "new-possible": "20", "new-category": "Exam"})
    send("/courses/1/gradebook/", "thead a[href^='/columns/']")
    send("/mechanisms/", "form[action*='/new/'] button")
    page.goto(page.url + "share/")
    assert faults + look_at(page) == []

    page = signed_in(new_page, owned_site, 2)
    send("/assignments/2/task/", "form[action*=practice] button")
    page.goto("/assignments/2/learn/")
    send("", "[name=help]")
    send("", "[name=skip][value=chapter]")
    for step in ("step=omega.1", "step=way:v.A", "step=vplan", "end"):
        page.goto(f"{page.url.partition('?')[0]}?{step}")
        faults += look_at(page)
    assert faults == []


def test_an_assignment_by_keyboard_alone_on_a_phone(new_page, demo_site):
    page = new_page(demo_site, viewport=PHONE, reduced_motion="reduce")

    def tab_to(target):
        for _ in range(80):
            page.keyboard.press("Tab")
            if target.evaluate("own => own == document.activeElement"):
                assert target.evaluate("own => getComputedStyle(own).outlineStyle") != "none"
                return page.keyboard
        pytest.fail(f"Tab never reaches {target}")

    for role, name in (("button", "Sample student 1"), ("link", "Theory of Machines"), ("link", "of a slider-crank")):
        with page.expect_navigation():
            tab_to(page.get_by_role(role, name=name).first).press("Enter")
    tab_to(page.get_by_label("Mobility")).type("1")
    tab_to(page.get_by_role("button", name="Submit the answers")).press("Enter")
    expect(page.locator(".score")).to_contain_text("1 of 7")


def test_nothing_moves_by_itself_with_reduced_motion(new_page, demo_site):
    page = as_sample(new_page(demo_site, viewport=PHONE), "Sample instructor")

    def moves(preference):
        page.emulate_media(reduced_motion=preference)
        page.goto("/mechanisms/")
        page.locator("main svg").first.scroll_into_view_if_needed()
        page.wait_for_load_state("networkidle")
        before = page.screenshot()
        page.wait_for_timeout(300)
        return page.screenshot() != before

    assert (moves("no-preference"), moves("reduce")) == (True, False)


def test_a_language_is_chosen_and_one_attempt_is_read_in_each(new_page, demo_site):
    page = new_page(demo_site, locale="ru-RU")
    press(page, "Демо-преподаватель")
    page.goto("/assignments/2/students/6/")  # rpm were taken for rad/s
    for button, hint, value in (("", "в минуту", r"\d,\d+\sм/с"), ("Українська", "за хвилину", r"\d,\d+\sм/с"),
                                ("English", "per minute", r"\d\.\d+\sm/s")):  # fmt: skip
        if button:
            press(page, button)
        expect(page.locator("main")).to_contain_text(hint)
        expect(page.locator("main")).to_contain_text(re.compile(value))
