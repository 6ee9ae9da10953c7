import re

from playwright.sync_api import expect

from tests.support.browser import as_sample, press


def test_a_stuck_student_is_taken_through_a_step_by_keyboard(new_page, demo_site):
    page = as_sample(new_page(demo_site), "Sample student 2")
    press(page, "Plans of a press")
    press(page, "Learn this step by step")
    expect(page.get_by_role("heading", name="Which formula gives")).to_be_visible()
    press(page, "Skip this step")
    rpm = re.search(r"n1\s+=\s+([\d.]+)", page.locator(".data").inner_text())[1]
    assert set(page.locator(".problem svg").first.locator("[data-link]:not(.faded)").evaluate_all(
        "parts => parts.map((part) => part.dataset.link)")) == {"1"}  # fmt: skip

    expect(page.locator(".reply input")).to_be_focused()
    page.keyboard.type(f"-{rpm}\n")
    expect(page.get_by_role("alert")).to_contain_text("revolutions per minute")
    page.locator(".reply input").fill(f"-pi*{rpm}/30")
    page.keyboard.press("Enter")
    expect(page.locator(".recap")).to_contain_text("Right")

    # A plan is saved as it is drawn.
    page.goto(page.url.partition("?")[0] + "?step=vplan")
    page.locator("[data-scale]").fill("0.01")
    expect(page.locator(".reading")).to_contain_text("Next: Velocity of point B")
    page.reload()
    expect(page.locator("[data-scale]")).to_have_value("0.01")
