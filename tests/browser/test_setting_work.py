"""An instructor sets two problems with questions of their own, a student answers, and the instructor marks by hand."""

import io

from PIL import Image
from playwright.sync_api import expect

from tests.support.audit import faults_of
from tests.support.browser import as_sample, press


def picture():
    Image.radial_gradient("L").save(stream := io.BytesIO(), "PNG")
    return {"name": "sheet.png", "mimeType": "image/png", "buffer": stream.getvalue()}


def follow(page, name):
    with page.expect_navigation():
        press(page, name)


def test_five_clicks_lead_from_the_gallery_to_a_published_assignment(new_page, demo_site):
    page = as_sample(new_page(demo_site), "Sample instructor")
    for click in ("New assignment", "Crank-rocker", "Publish"):
        follow(page, click)
    expect(page.locator("main")).to_contain_text("Students see the assignment once all are ready")


def test_from_the_draft_to_a_mark_by_hand(new_page, demo_site):
    teacher = as_sample(new_page(demo_site), "Sample instructor")
    follow(teacher, "New assignment")
    teacher.locator("button[value=slider-crank]").first.click()
    teacher.get_by_label("Title").fill("Homework on two mechanisms")
    teacher.get_by_label("Instructions", exact=True).fill(r"Use **your own** data, and $v_A = \omega_1 l_{OA}$.")
    expect(teacher.locator("[data-previewed] strong")).to_have_text("your own")
    teacher.get_by_label("A picture for").set_input_files(picture())
    follow(teacher, "Add the picture")
    press(teacher, "2. Variants")
    teacher.get_by_label("Variants to prepare").fill("1")
    press(teacher, "3. Questions")
    follow(teacher, "Write your own questions")
    for kind, text in (
        ("formula", "The speed of A, doubled"),
        ("text", "Explain your scale."),
        ("upload", "Your sheet"),
    ):
        new = teacher.locator("#new")
        new.get_by_label("The answer is").select_option(kind)
        new.get_by_label("The question").fill(text)
        if kind == "formula":
            new.get_by_label("Formula", exact=True).fill("2*{v.A}")
            new.get_by_label("Unit").fill("m/s")
        follow(teacher, "Save, and add another")
    expect(teacher.locator("main")).to_contain_text("the saved formula gives")
    faults = faults_of(teacher)
    follow(teacher, "Save, and go back")
    expect(teacher.get_by_text("Explain your scale.").first).to_be_visible()
    follow(teacher, "Add a problem")
    teacher.locator("button[value=crank-rocker]").first.click()
    follow(teacher, "Publish")
    expect(teacher.get_by_role("link", name="Statistics")).to_be_visible(timeout=90_000)

    student = as_sample(new_page(demo_site), "Sample student 2")
    follow(student, "Homework on two mechanisms")
    expect(student.locator(".written img")).to_have_js_property("naturalWidth", 256)
    student.get_by_label("Explain your scale.").fill("A round number.\nIt fits the sheet.")
    student.get_by_label("Up to six scans").set_input_files(picture())
    with student.expect_navigation():
        student.get_by_role("button", name="Hand it in").last.click()
    expect(student.get_by_label("Explain your scale.")).to_have_value("A round number.\nIt fits the sheet.")
    follow(student, "Hand it in")
    expect(student.get_by_text("It waits to be marked.")).to_have_count(2)
    faults += faults_of(student)

    follow(teacher, "Problem 1")
    follow(teacher, "To mark by hand")
    faults += faults_of(teacher)
    follow(teacher, "Start marking")
    for comment in ("Name the number.", ""):
        faults += faults_of(teacher)
        teacher.get_by_label("Points, of 1").fill("0.5")
        teacher.get_by_label("Comment").fill(comment)
        follow(teacher, "Save, and go to the next")
    expect(teacher.locator("main")).to_contain_text("No answer waits")
    student.reload()
    expect(student.locator("main")).to_contain_text("Name the number.")
    expect(student.locator("main")).to_contain_text("In all: 1 of")
    assert faults == []
