from playwright.sync_api import expect

from tests.support.audit import faults_in
from tests.support.browser import make_account, press
from tests.support.services import wait_for


def test_registering_picking_and_answering_in_a_frame_and_in_a_new_window(platform, processes, new_page):
    site = processes.site()
    owner = new_page(site.address)
    make_account(owner, "owner", "Create the account")
    press(owner, "The site")
    press(owner, "Moodle and Canvas")
    platform.know(site.address, owner.request.get(owner.get_by_label("Public keyset URL").first.input_value()).json())
    for name, value in platform.fields.items():
        owner.locator(f"[name={name}]").fill(value)
    press(owner, "Save")
    expect(owner.get_by_text("Sample platform is registered")).to_be_visible()

    teacher = new_page(site.address)

    teacher.goto(f"{platform.address}/site?user=teacher&hint=pick")
    frame = teacher.frame_locator("iframe")
    expect(frame.get_by_text("I am new here")).to_be_visible()
    assert faults_in(teacher.frames[1]) == []
    press(frame, "I am new here")
    with teacher.expect_popup() as opened:
        press(frame, "Make one in a new tab")
    press(opened.value, "Use Slider-crank")
    press(opened.value, "2. Variants")
    opened.value.get_by_label("Variants to prepare").fill("2")
    press(opened.value, "Publish")
    expect(opened.value.get_by_text("Open to students")).to_be_visible()
    press(frame, "Refresh this list")
    expect(frame.get_by_role("button", name="Slider-crank")).to_be_visible()
    assert faults_in(teacher.frames[1]) == []
    press(frame, "Slider-crank")
    expect(frame.get_by_text("Picked")).to_be_visible()

    ann = new_page(site.address)
    ann.goto(f"{platform.address}/site?user=ann")
    ann.frame_locator("iframe").get_by_label("Mobility").fill("1")
    press(ann.frame_locator("iframe"), "Submit the answers")
    score = wait_for(lambda: platform.scores.get("ann"), "the score")
    assert (score["scoreGiven"], score["scoreMaximum"]) == (1, platform.items[0]["lineItem"]["scoreMaximum"])

    press(ann.frame_locator("iframe"), "Sign out")
    expect(ann.frame_locator("iframe").get_by_text("You are signed out")).to_be_visible()

    def without_cookies(query):
        """As in a browser that lets no cookie into a frame: the probes are never set."""
        page = new_page(site.address)
        asking = '<script>location = "{}?{}&probed=1"</script>'
        page.route(
            f"{site.address}lti/login/",
            lambda to: to.fulfill(content_type="text/html", body=asking.format(to.request.url, to.request.post_data)),
        )
        page.goto(f"{platform.address}/site?{query}")
        for _press in range(2):
            with page.expect_popup() as opened:
                press(page.frame_locator("iframe"), "Open MechLab in a new window")
            expect(opened.value.get_by_role("button", name="Sign out")).to_be_visible()
        return page.frame_locator("iframe"), opened.value

    frame, window = without_cookies("user=teacher&hint=pick")
    press(window, "Slider-crank")
    expect(frame.get_by_text("Picked")).to_be_visible()
    _frame, window = without_cookies("user=bob&storage=1")
    expect(window.get_by_role("button", name="Submit the answers")).to_be_visible()

    # Under another name the platform is another site, so the browser lets only partitioned cookies into the frame.
    elsewhere = platform.address.replace("127.0.0.1", "localhost")
    owner.goto("/lti/platforms/1/")
    owner.locator("[name=site_url]").fill(elsewhere)
    press(owner, "Save")
    cy = new_page(site.address)
    cy.goto(f"{elsewhere}/site?user=cy")
    expect(cy.frame_locator("iframe").get_by_role("button", name="Submit the answers")).to_be_visible()
