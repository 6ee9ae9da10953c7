from playwright.sync_api import expect

from tests.support.browser import as_sample, press


def test_the_explorer_and_a_download(new_page, demo_site):
    page = as_sample(new_page(demo_site, viewport={"width": 1500, "height": 1000}), "Sample instructor")
    press(page, "Full analysis of a press")
    press(page, "Variants")
    press(page, "Variant 1")
    press(page, "Explorer")
    plan, speed = page.locator("[data-view='0']"), page.locator("tr[data-key='v.E'] .value")
    expect(plan.locator("svg")).to_be_visible()
    requests = []
    page.on("request", lambda request: request.url.endswith("icon.svg") or requests.append(request))

    before = plan.inner_html()
    page.get_by_label("Position").fill("0")
    expect(speed).to_have_text("0 m/s")  # the working stroke starts from rest
    assert plan.inner_html() != before
    page.get_by_label("Position").fill("14")
    press(page, "Play")
    expect(page.get_by_label("Position")).not_to_have_value("14")
    page.get_by_label("Position").fill("14")

    page.locator("tr[data-key='v.D']").hover()
    expect(plan.locator("polyline.lit[data-key='v.D']").first).to_be_attached()
    expect(page.locator("[data-view=scheme] polyline.lit[data-link='2']").first).to_be_attached()
    plan.locator("text[data-key='v.B']").hover()
    expect(page.locator("tr.lit")).to_have_attribute("data-key", "v.B")

    plan.get_by_role("button", name="Build it step by step").click()
    plan.get_by_role("button", name="Next").click()
    expect(plan.locator(".construction")).to_contain_text("⊥ BC")
    expect(plan.locator("text[data-key='v.E']")).to_be_hidden()
    assert requests == []

    shown = speed.inner_text()
    page.reload()  # the address holds the view
    expect(speed).to_have_text(shown)
    expect(plan.locator(".construction")).to_contain_text("⊥ BC")

    page.evaluate("location.hash = 'frame=0'")
    expect(speed).to_have_text("0 m/s")

    page.get_by_text("Try other values").click()
    page.locator("[name='p.n1']").fill("60")
    press(page, "Show")
    expect(page.locator("tr[data-key='omega.1'] .value")).to_have_text("−6.283 rad/s")

    press(page, "Worked solution")
    expect(page.get_by_role("heading", name="Zhukovsky's lever")).to_be_visible()
    expect(page.locator(".document")).to_contain_text("60 rpm")
    with page.expect_download() as download:
        press(page, "The solution as PDF")
    assert download.value.path().read_bytes().startswith(b"%PDF")
