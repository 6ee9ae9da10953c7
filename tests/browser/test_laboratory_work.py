import re

from playwright.sync_api import expect

from tests.support.browser import as_sample, press

# The handbook's figures for its six-bar.
TYPED = {"passive": "-", "n": "5", "p5": "7", "p4": "0", "W": "1", "class": "II", "order": "2", "gclass.2": "II",
         "gclass.4": "2", "gorder.2": "2", "gorder.4": "2", "formula": "1(0;1) → 2(II, III) → 2(IV, V)", "qM": "6",
         "loops": "2", "freedoms": "7", "qO": "6", "qQ": "6", "Qt.x": "-2", "Qt.y": "-1", "Qt.z": "-1", "Qr.x": "2",
         "Qr.y": "-2", "Qr.z": "-2"}  # fmt: skip
PICKED = {"name.1": "crank", "name.2": "coupler", "name.3": "slider", "name.4": "coupler", "name.5": "slider",
          "kind.2": "2, RRP", "kind.4": "2, RRP", "rational-2": "spherical", "rational-4": "spherical",
          "rational-6": "spherical"}  # fmt: skip


def test_a_student_does_the_laboratory_work(new_page, demo_site):
    page = as_sample(new_page(demo_site), "Sample student 1")
    press(page, "Structure of a six-bar")
    groups, scheme = page.locator("[name=groups]"), page.locator(".picker .plate.wide")
    rod = scheme.locator(".target[data-link='2']")
    rod.scroll_into_view_if_needed()
    x, y = rod.evaluate(  # at its middle, link 4 is hinged
        "line => { const {x, y} = line.getPointAtLength(0.7 * line.getTotalLength())"
        ".matrixTransform(line.getScreenCTM()); return [x, y] }"
    )
    page.mouse.click(x, y + 4)
    scheme.locator(".target[data-link='3']").click()
    press(page, "Next group")
    for link in "451" + "1":  # the second press takes link 1 out again
        page.get_by_role("button", name=f"Link {link}").press("Space")
    expect(groups).to_have_value("2,3; 4,5")
    for key, text in TYPED.items():
        page.locator(f"[name='{key}']").fill(text)
    for key, label in PICKED.items():
        page.locator(f"[name='{key}']").select_option(label=label)
    page.reload()  # the draft brings it all back
    expect(groups).to_have_value("2,3; 4,5")
    press(page, "Submit the answers")
    expect(page.locator(".score")).to_contain_text("100%")

    press(page, "See the analysis")
    page.get_by_role("button", name="II(4,5)").hover()
    page.wait_for_function("() => document.querySelector('[data-frames] .plot .trace[style*=\"opacity: 0.16\"]')")
    page.get_by_role("link", name="Structure", exact=True).click()
    page.get_by_role("button", name="II(4,5)").hover()
    expect(page.locator(".plate.wide polyline[data-link='2']").first).to_have_class(re.compile("faded"))
    expect(page.locator(".faded[data-link='4'], .faded[data-link='5']")).to_have_count(0)
