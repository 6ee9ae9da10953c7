"""From an empty site to a mark and back. The student's answers come from the slider-crank's closed form."""

import math
import re

from playwright.sync_api import expect

from tests.support.browser import as_sample, make_account, press


def publish_slider_crank(instructor):
    make_account(instructor, "owner", "Create the account")
    press(instructor, "New course")
    instructor.get_by_label("Title").fill("Sample course")
    press(instructor, "Create the course")
    code = instructor.locator(".join-code").inner_text()
    press(instructor, "New assignment")
    press(instructor, "Use Slider-crank")
    press(instructor, "Class test")
    expect(instructor.locator("[name=attempts_allowed]")).to_have_value("1")
    press(instructor, "Homework")
    press(instructor, "2. Variants")
    for field in instructor.locator(".ranges input").all():
        field.clear()
    for end, text in (("From", "60"), ("To", "0,1 m"), ("Step", "5")):
        instructor.get_by_label(f"lOA: {end}").fill(text)
    instructor.get_by_label("Variants to prepare").fill("6")
    press(instructor, "Next step")
    for box in instructor.locator("input[name=questions]").all():
        box.set_checked(box.get_attribute("value") in ("W", "formula", "v.A", "omega.2"))
    expect(instructor.get_by_text("Answers: 4.")).to_be_visible()
    press(instructor, "Publish")
    return code


def answer_own_variant(student, code):
    press(student, "Join a course with a code")
    student.get_by_label("Join code").fill(code.lower())
    make_account(student, "student", "Join")
    press(student, "Slider-crank")
    crank = float(re.search(r"lOA\s+=\s+(\d+)", student.locator(".data").inner_text())[1]) / 1000
    speed, angle = 300 * math.pi / 30, math.radians(60)
    omega = -speed * crank * math.cos(angle) / math.sqrt(0.32**2 - (crank * math.sin(angle)) ** 2)
    student.get_by_label("Mobility").fill("1")
    student.get_by_label("Structural formula").fill("I(0,1)->II(2,3)")
    student.get_by_label("Velocity of point A").fill(f"{speed * crank:.2f}".replace(".", ","))
    student.get_by_label("Angular velocity of link 2").fill(f"{1.1 * omega:.5f}")
    press(student, "Submit the answers")


def check_marks(instructor, student):
    expect(student.locator(".score")).to_contain_text("3 of 4 (75%)")
    expect(student.locator(".answer", has_text="Angular velocity")).to_contain_text("Wrong")
    instructor.reload()
    press(instructor, "Sample student")
    expect(instructor.locator("tr", has_text="Angular velocity")).to_contain_text("−10%")


def test_through_the_embedded_worker(processes, new_page):
    site = processes.site()
    instructor = new_page(site.address)
    code = publish_slider_crank(instructor)
    expect(instructor.get_by_text("Open to students")).to_be_visible()
    student = new_page(site.address, viewport={"width": 375, "height": 700})
    answer_own_variant(student, code)
    check_marks(instructor, student)

    analysis = instructor.get_by_role("link", name="Analysis of variant").get_attribute("href")
    assert student.request.get(analysis).status == 403
    instructor.go_back()
    press(instructor, "Reveal the analysis")
    expect(instructor.get_by_text("Revealed:")).to_be_visible()
    student.reload()
    press(student, "See the analysis of your variant")
    expect(student.locator(".plotted-table.plotted")).to_be_attached()

    site.stop()
    assert "WARNING" not in site.output
    assert "ERROR" not in site.output
    student.goto(processes.site().address + "courses/1/")
    expect(student.get_by_text("3 of 4 (75%)")).to_be_visible()


def test_through_redis_postgresql_and_a_separate_worker(redis, postgres, processes, new_page):
    services = {"REDIS_URL": redis.url, "DATABASE_URL": postgres.url}
    site = processes.site(**services)
    instructor = new_page(site.address)
    code = publish_slider_crank(instructor)
    expect(instructor.get_by_text("Analysing the variants: 0 of 6")).to_be_visible()
    worker = processes.worker(**services)
    expect(instructor.get_by_text("Open to students")).to_be_visible()
    student = new_page(site.address)
    answer_own_variant(student, code)
    check_marks(instructor, student)
    assert worker.output.count("A job is done") >= 7
    assert not (processes.folder / "data" / "mechlab.sqlite3").exists()


def test_the_demo_s_analysis_is_drawn_by_plotly_and_moves(demo_site, new_page):
    page = as_sample(new_page(demo_site), "Sample instructor")
    press(page, "Forces in a swinging conveyor")
    press(page, "Variants")
    press(page, "Variant 1")
    for title in ("Kinematic scheme", "Structural formula", "Velocity plan", "Acceleration plan", "Force plan"):
        expect(page.locator(".plate:visible", has_text=title).first.locator(".plotted .main-svg").first).to_be_visible()
    scheme = page.locator(".plate:visible .plot").first
    before = scheme.inner_html()
    press(page, "Play")
    expect(scheme).not_to_have_js_property("innerHTML", before)
