"""A shaper is built from nothing, and compared with the same one written as a file."""

import pytest
from playwright.sync_api import expect

from mechlab.mechanics import parse
from mechlab.subjects.printing.formats import FORMATS, Solved
from mechlab.subjects.registry import subject_named
from tests.support.browser import as_sample, press
from tests.support.marking import solved
from tests.support.services import wait_for

SHAPER = """
format: 1
links:
  0: {points: {A: [0, 0], C: [0, -0.35]}}
  1: {points: {A: [0, 0], B: [0.12, 0]}}
  2: {points: {B: [0, 0]}}
  3: {points: {C: [0, 0], D: [0.65, 0]}, mass: 22, centre: [0.325, 0], inertia: 0.8}
  4: {points: {D: [0, 0], E: [0.2, 0]}}
  5: {points: {E: [0, 0]}, mass: 65}
sliders: [{link: 2, point: B, along: 3, through: [0, 0]}, {link: 5, point: E, along: 0, through: [0, 0.28]}]
drivers: [{link: 1, start: 50 deg, speed: 70 rpm}]
sketch: {D: [0.1, 0.3], E: [-0.1, 0.28]}
working: {link: 5, direction: left}
loads: [{link: 5, point: E, resistance: {working: [[0, 0], [0.1, 1800], [1, 1800]]}}]
"""


def settled(page):
    expect(page.locator("[data-state=saved]")).to_be_visible()


def fill(page, part, **values):
    for label, value in values.items():
        field = page.get_by_role("group", name=part).first.get_by_role("textbox", name=label.replace("_", " ")).first
        field.fill(value)
        field.press("Tab")
    settled(page)


def text_of(page):
    return page.get_by_label("The mechanism as a file").input_value()


def new_crank(new_page, demo_site):
    page = as_sample(new_page(demo_site, viewport={"width": 1300, "height": 900}), "Sample instructor")
    press(page, "New assignment")
    press(page, "Build from a crank")
    return page


def add_group(page, kind):
    page.get_by_label("Kind").select_option(kind)
    press(page, "Add the group")
    settled(page)


def test_a_shaper_from_nothing_equals_its_file(new_page, demo_site):
    page = new_crank(new_page, demo_site)
    add_group(page, "3")
    add_group(page, "2")
    expect(page.locator(".editor-facts")).to_contain_text("W = 3·5 − 2·7 = 1I(0,1) → II(2,3) → II(4,5)")
    fill(page, "Input link 1", Start="50")
    page.get_by_label("Title").fill("Shaper from the editor")
    press(page, "Dimensions")
    fill(page, "Frame", y_C="-350")
    fill(page, "Link 1", Length="120")
    fill(page, "Link 3", Length="0,65 m")
    fill(page, "Link 4", Length="200")
    fill(page, "Guide of link 5", y="280")
    page.get_by_label("Make it a parameter: Length AB").click()
    fill(page, "Parameters", n1="70")
    press(page, "Masses and loads")
    fill(page, "Link 3", Mass="22", Moment="0,8", x="325")
    fill(page, "Link 5", Mass="65")
    page.get_by_label("The working stroke").select_option("5 left")
    press(page, "Add the load")
    page.get_by_label("Add a row after it").first.click()
    expect(page.get_by_role("group", name="Working stroke 3")).to_be_visible()
    fill(page, "Working stroke 1", Value="0")
    fill(page, "Working stroke 2", Share="0,1", Value="P = 1800")
    fill(page, "Working stroke 3", Value="P")
    # The panel may be drawn again under the pointer, so the tab is opened from the keyboard.
    page.get_by_role("button", name="Groups", exact=True).press("Enter")
    press(page, "Flip II(4,5)")
    press(page, "Set it in")

    press(page, "2. Variants")
    page.get_by_label("lAB: From").fill("110")
    page.get_by_label("lAB: To").fill("130")
    page.get_by_label("Variants to prepare").fill("3")
    press(page, "Publish")
    expect(page.get_by_role("button", name="Reveal the analysis")).to_be_visible()
    tables = wait_for(
        lambda: "csv" in (answer := page.request.get(page.url + "files/tables.csv")).headers["content-type"] and answer,
        "the tables",
    )
    mechanism = parse(SHAPER)
    assert tables.body() == FORMATS["csv"].write(Solved(subject_named("linkage"), mechanism, solved(mechanism), ""))


def test_dragging_undo_and_the_text_keep_in_step(new_page, demo_site):
    page = new_crank(new_page, demo_site)
    add_group(page, "2")
    before = text_of(page)
    box = page.locator("[data-point=C]").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 60, y + 30, steps=4)
    page.mouse.up()
    settled(page)
    dragged = parse(text_of(page))
    assert dragged.sliders[0].through.imag < 0
    assert abs(dragged.links["2"].points["C"]) < abs(parse(before).links["2"].points["C"])
    page.keyboard.press("Control+z")
    expect(page.get_by_label("The mechanism as a file")).to_have_value(before)

    press(page, "Text")
    page.get_by_label("The mechanism as a file").fill(before.replace("100 mm", "100 kg"))
    line = 1 + before[: before.index("100 mm")].count("\n")
    expect(page.locator(".editor-text mark")).to_have_text(f"▸{line}")
    page.get_by_label("The mechanism as a file").fill(before.replace("100 mm", "900 mm"))
    expect(page.locator("[data-fault]")).to_contain_text("cannot be assembled")
    assert {mark.get_attribute("data-link") for mark in page.locator(".at-fault").all()} == {"2", "3"}
    press(page, "Dimensions")
    expect(page.get_by_role("textbox", name="Length AB")).to_have_value("900 mm")
    fill(page, "Link 1", Length="80")
    press(page, "Run")
    expect(page.locator("polyline[data-link='2'][transform]").first).to_be_attached()

    page.context.set_offline(True)
    page.get_by_role("textbox", name="Length AB").fill("85")
    page.keyboard.press("Tab")
    expect(page.get_by_text("there is no connection")).to_be_visible()
    page.context.set_offline(False)
    press(page, "Try again")
    settled(page)
    page.reload()
    assert parse(text_of(page)).links["1"].points["B"] == pytest.approx(0.085)
