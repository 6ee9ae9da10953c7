"""The main job on lists and tables that people saved: a roster with merged cells, and a handbook's two-tier table."""

import math
import re

from django.urls import reverse
from playwright.sync_api import expect

from tests.support.browser import PASSWORD, make_account, press
from tests.support.files import DATA

PASTE = """(field, [plain, rich]) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", plain);
  clipboardData.setData("text/html", rich);
  field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def preview(page, name):
    page.get_by_label("A file").set_input_files(DATA / "tables" / name)
    press(page, "Show a preview")


def test_from_an_office_s_list_and_a_handbook_s_table_to_a_mark(processes, new_page):
    address = processes.site().address
    teacher = new_page(address)
    make_account(teacher, "owner", "Create")
    press(teacher, "New course")
    teacher.get_by_label("Title").fill("Sample course")
    press(teacher, "Create the course")
    press(teacher, "People")
    press(teacher, "Load a list of students")
    preview(teacher, "roster-merged-group.xlsx")
    expect(teacher.get_by_label("Column A")).to_have_value("groups")
    teacher.get_by_label("Leave it out: Макетов").check()
    press(teacher, "Read it again")
    press(teacher, "Load it")
    expect(teacher.get_by_text("Added: 3.")).to_be_visible()
    teacher.get_by_role("row", name="Примерова").get_by_role("button", name="Invitation").click()
    code = teacher.locator(".join-code").inner_text()

    teacher.goto("/courses/1/assignments/new/")
    teacher.locator("[name=problem][value=slider-crank]").click()
    teacher.locator("[data-to-step]").nth(1).click()
    teacher.locator("button[name=table]").click()
    preview(teacher, "variants-two-tier.csv")
    expect(teacher.get_by_label("Column C: Unit")).to_have_value("mm")
    press(teacher, "Use this table")
    teacher.locator("button[name=publish]").click()
    expect(teacher.get_by_role("link", name="Примерова Анна Олеговна")).to_be_visible()

    student = new_page(address, viewport={"width": 375, "height": 700})
    student.goto(f"/invitation/{code}/")
    student.get_by_label("Username").fill("anna")
    for field in student.locator("input[type=password]").all():
        field.fill(PASSWORD)
    press(student, "Enter the course")
    press(student, "Slider-crank")
    # She is second in her list, and the table's second crank is 90 mm at 250 rpm.
    speed = f"{250 * math.pi / 30 * 0.09:.3f}·10"
    student.locator("[name='v.A']").evaluate(PASTE, [f"{speed}3 мм/с", f"<p>{speed}<sup>3</sup> мм/с</p>"])
    expect(student.get_by_text(re.compile(r"Read as 2\.356"))).to_be_visible()
    press(student, "Submit the answers")
    expect(student.locator(".score")).to_contain_text(re.compile(r"Your score: 1 of"))
    teacher.reload()
    expect(teacher.get_by_role("row", name="Примерова")).to_contain_text("1 of")

    teacher.goto(reverse("papers", args=[1]))
    teacher.get_by_label("Or paste its cells").fill("ФИО;v.A, см/с\nАня;235,6")
    press(teacher, "Show a preview")
    choice = teacher.get_by_label("Student: row 2")
    choice.select_option(choice.get_by_role("option", name="Примерова").get_attribute("value"))
    press(teacher, "Read it again")
    expect(teacher.get_by_role("row", name="Примерова")).to_contain_text("2.356")


def test_the_jobs_fit_a_phone_in_russian(processes, new_page):
    address = processes.site().address
    page = new_page(address, viewport={"width": 390, "height": 700})
    make_account(page, "owner", "Create")
    page.context.add_cookies([{"name": "django_language", "value": "ru", "url": address}])
    page.goto(reverse("jobs"))
    expect(page.get_by_role("rowheader", name="Просроченные")).to_be_visible()
    assert page.locator(".scroll").first.evaluate("box => box.scrollWidth <= box.clientWidth")
