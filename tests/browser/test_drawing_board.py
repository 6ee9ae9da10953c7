"""The press on the board. Every length laid off is worked out here, from the task's data and from measurements."""

import cmath
import json
import math
import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import as_sample, press

TITLE = "Plans of a press on the drawing board"


PHONE = {"width": 375, "height": 667}
TOOLS = {"vector": "Vector", "line": "Line of action", "similar": "Another point of a link", "join": "Arrow between",
         "measure": "Measure"}  # fmt: skip


class Hand:
    """Works one board with the mouse, and counts its clicks and drags. The keyboard only types numbers."""

    def __init__(self, page, letter, scale):
        self.page, self.root, self.scale = page, page.locator(f"[data-letter={letter}]"), scale
        self.setting, self.gestures = json.loads(self.root.get_attribute("data-board")), 0
        self.push(self.root.locator("[data-scale]"))
        page.keyboard.press("Control+a")
        page.keyboard.type(str(scale).replace(".", ","))

    @property
    def steps(self):
        return json.loads(self.root.locator("textarea").input_value())["steps"]

    def push(self, target):
        self.gestures += 1
        target.click()

    def take(self, tool):
        button = self.root.locator(".tools").get_by_role("button", name=TOOLS[tool])
        if button.get_attribute("aria-pressed") != "true":
            self.push(button)

    def label(self, name):
        if name and self.steps[-1].get("name") != name:
            self.push(self.root.locator(f"[data-label='{name}']"))
        return len(self.steps) - 1

    def place(self, step):
        """In pixels, with y up."""
        self.root.locator(".board-sheet").scroll_into_view_if_needed()
        box = self.root.locator(f"circle[data-step='{step}']").bounding_box()
        return complex(box["x"] + box["width"] / 2, -box["y"] - box["height"] / 2)

    def click(self, place):
        self.gestures += 1
        self.page.mouse.click(place.real, -place.imag)

    def direction(self, name):
        return cmath.rect(1, math.radians(self.setting["directions"][name]["angle"]))

    def drag(self, start, end):
        self.gestures += 1
        self.page.mouse.move(start.real, -start.imag)
        self.page.mouse.down()
        self.page.mouse.move(end.real, -end.imag, steps=2)
        self.page.mouse.up()

    def pull(self, tool, start, way):
        """A hand is half a degree off, and the board must snap to the true direction."""
        self.take(tool)
        count, place = len(self.steps), self.place(start)
        self.drag(place, place + 110 * way * cmath.rect(1, 0.009))
        assert len(self.steps) == count + 1
        along, turn = self.steps[-1]["along"], self.steps[-1]["turn"]
        snapped = self.direction(along) if isinstance(along, str) else cmath.rect(1, math.radians(along))
        assert snapped * 1j**turn == pytest.approx(way, abs=0.004)

    def vector(self, start, way, value, name=""):
        self.pull("vector", start, way)
        self.page.keyboard.type(f"{value / self.scale:.1f}\n")
        return self.label(name)

    def meet(self, first, second, name=""):
        """Each of the two lines is a point and a direction."""
        for line in (first, second):
            self.pull("line", *line)
        for _ in range(5):
            (a, u), (b, w) = ((self.place(start), way) for start, way in (first, second))
            crossing = a + u * ((b - a) / w).imag / (u / w).imag
            box = self.root.locator(".board-sheet").bounding_box()
            if 5 < crossing.real - box["x"] < box["width"] - 5 and 5 < -crossing.imag - box["y"] < box["height"] - 45:
                break
            self.push(self.root.get_by_label("Zoom out"))
        self.click(crossing)
        assert self.steps[-1]["tool"] == "cross"
        return self.label(name)

    def between(self, tool, start, end, name=""):
        self.take(tool)
        self.drag(self.place(start), self.place(end))
        assert self.steps[-1]["tool"] == tool
        return self.label(name)

    def measure(self, start, end):
        self.between("measure", start, end)
        text = self.root.locator(".board-steps li").last.inner_text()
        length, angle = map(float, re.search(r"it is ([\d.]+) mm, at ([\d.]+)°", text).groups())
        return cmath.rect(length * self.scale, math.radians(angle))

    def on_the_scheme(self, start, end):
        """The vector between two of its points, in metres."""
        scheme = self.root.locator("[data-scheme] svg")
        scheme.scroll_into_view_if_needed()
        to_pixels = "(svg, {x, y}) => new DOMPoint(x, -y).matrixTransform(svg.getScreenCTM()).toJSON()"
        ends = (scheme.evaluate(to_pixels, self.setting["points"][name]) for name in (start, end))
        self.drag(*(complex(end["x"], -end["y"]) for end in ends))
        text = self.root.locator("[data-measured]").inner_text()
        length, angle = map(float, re.match(rf"{start}{end} = ([\d.]+) mm, at ([\d.]+)°", text).groups())
        return cmath.rect(length / 1000, math.radians(angle))

    def send(self, answer):
        last = self.root.locator(".board-steps li").last
        last.get_by_role("combobox").select_option(label=answer)
        last.get_by_role("button", name="Put it in").click()
        # How it was read appears under the field, which moves the boards below.
        expect(self.page.locator(".answer:not(.plan)", has_text=answer).locator(".reading")).not_to_be_empty()


def open_task(new_page, demo_site, student, **options):
    page = as_sample(new_page(demo_site, **{"viewport": {"width": 1200, "height": 950}} | options), student)
    press(page, TITLE)
    given = page.locator(".data").inner_text()
    speed = float(re.search(r"n1\s+=\s+(\d+)", given)[1]) * math.pi / 30
    angle = math.radians(float(re.search(r"φ1\s+=\s+(\d+)", given)[1]))
    return page, speed, 0.175 - cmath.rect(0.05, angle)  # the last is the vector from B to C


def velocity_plan(page, speed, sense=-1j):
    hand = Hand(page, "v", 0.01)
    crank, slot, rod, guide = map(hand.direction, ("A-B", "B-D", "D-E", "guide-0-5"))
    b = hand.vector(0, sense * crank, speed * 0.05, "B")
    c = hand.meet((b, 1j * slot), (0, slot), "C@2")
    d = hand.between("similar", b, c, "D")
    e = hand.meet((d, 1j * rod), (0, guide), "E")
    return hand, b, c, d, e


def verdict(page, name):
    return page.locator(".answer.plan", has=page.get_by_role("heading", name=name))


def test_three_plans_with_the_mouse_get_full_marks(new_page, demo_site):
    page, speed, to_c = open_task(new_page, demo_site, "Sample student 1")
    assert json.loads(page.locator("[data-board]").first.get_attribute("data-board"))["solution"] is None
    v, b, c, d, e = velocity_plan(page, speed)
    assert v.gestures <= 18
    assert v.on_the_scheme("B", "C") == pytest.approx(to_c, rel=0.002)
    omega_2 = (v.measure(b, c) / (1j * to_c)).real
    sliding, omega_4 = v.measure(0, c), abs(v.measure(d, e)) / 0.125
    v.measure(0, d)
    v.send("Velocity of point D")

    a = Hand(page, "a", 0.2)
    crank, slot, rod, guide = map(a.direction, ("A-B", "B-D", "D-E", "guide-0-5"))
    coriolis = 2j * omega_2 * sliding
    b = a.vector(0, -crank, speed**2 * 0.05, "B")
    n = a.vector(b, -slot, omega_2**2 * abs(to_c))
    k = a.vector(0, coriolis / abs(coriolis), abs(coriolis))
    c = a.meet((n, 1j * slot), (k, slot), "C@2")
    d = a.between("similar", b, c, "D")
    a.between("similar", b, d, "S2")
    a.between("similar", 0, b, "S1")
    n = a.vector(d, -rod, omega_4**2 * 0.125)
    e = a.meet((n, 1j * rod), (0, guide), "E")
    centre = a.between("similar", d, e, "S4")
    assert a.gestures <= 32
    inertia_4, epsilon_4 = -200 / 9.8 * a.measure(0, centre), (a.measure(n, e) / (0.125j * rod)).real
    inertia_5 = -500 / 9.8 * a.measure(0, e)
    a.send("Acceleration of point E")

    # Moments about E for the rod give the tangential part of R24.
    moment = ((-0.0625 * rod).conjugate() * (inertia_4 - 200j)).imag - 0.15 * epsilon_4
    f = Hand(page, "F", 25)
    at = f.vector(0, -1j, 2000, "Fr.1")
    at = f.vector(at, -1j, 500, "G.5")
    between_links = at = f.vector(at, inertia_5 / abs(inertia_5), abs(inertia_5), "Fi.5")
    at = f.vector(at, -1j, 200, "G.4")
    at = f.vector(at, inertia_4 / abs(inertia_4), abs(inertia_4), "Fi.4")  # it snaps to πs₄ of the other plan
    at = f.vector(at, math.copysign(1, moment) * 1j * rod, abs(moment) / 0.125, "Rτ.2-4")
    corner = f.meet((at, rod), (0, 1))
    f.between("join", at, corner, "Rn.2-4")
    f.between("join", corner, 0, "R.0-5")
    f.between("join", between_links, corner, "R.4-5")
    f.measure(at - 1, corner)
    f.send("Reaction of link 2 on link 4")

    expect(page.get_by_text("Your draft is saved.")).to_be_visible()
    press(page, "Submit the answers")
    expect(page.locator(".score")).to_contain_text("12 of 12")
    board, task = page.locator("[data-letter=a]"), page.url.partition("#")[0]
    expect(board.get_by_label("Lay the right plan over it")).to_be_hidden()  # until they choose to see the analysis
    page.goto(page.locator("main a[href$='/analysis/']").first.get_attribute("href"))
    page.goto(task)
    board.get_by_label("Lay the right plan over it").check()
    expect(board.locator("polygon.solution").first).to_be_visible()


def test_a_reversed_vector_is_mended_in_place_and_a_wrong_scale_is_named(new_page, demo_site):
    page, speed, _to_c = open_task(new_page, demo_site, "Sample student 2")
    hand, *_ = velocity_plan(page, speed, sense=1j)
    press(page, "Submit the answers")
    plan = verdict(page, "Velocity plan")
    expect(plan).to_contain_text("Partly right 56.2%")  # b is wrong, and three tips earn 75% each
    expect(plan).to_contain_text("Step 2. Velocity of point B. It lies on the right line, but points the opposite way.")
    expect(plan.locator("li.wrong")).to_contain_text("square to AB")

    reversed_steps, tip = hand.steps, hand.place(8) - hand.place(0)
    hand.root.locator(".board-steps .step").nth(1).click()
    hand.root.locator("[data-field=turn]").select_option("3")
    assert (hand.steps[2:], hand.steps[1]["turn"]) == (reversed_steps[2:], 3)
    assert cmath.phase(-(hand.place(8) - hand.place(0)) / tip) == pytest.approx(0, abs=0.1)

    mended = hand.steps
    hand.root.locator(".board-steps .step").nth(6).click()  # the line of v_ED, and so the tip e
    hand.root.get_by_role("button", name="Delete").click()
    assert [step["tool"] for step in hand.steps[5:]] == ["similar", "line"]
    for name, steps in (("Undo", mended), ("Undo", reversed_steps), ("Redo", mended)):
        hand.root.get_by_role("button", name=name).click()
        assert hand.steps == steps

    # A term that is put into the chain, and taken out of it again.
    hand.vector(1, 1, 0.1)
    hand.root.locator(".board-steps .step").nth(2).click()
    hand.root.locator("[data-field=start]").select_option("9")
    assert [(step["tool"], step["start"]) for step in hand.steps[2:4]] == [("vector", 1), ("line", 2)]
    hand.root.locator(".board-steps .step").nth(2).click()
    hand.root.get_by_role("button", name="Delete").click()
    assert hand.steps == mended

    hand.root.locator("[data-scale]").fill("0.02")
    press(page, "Submit the answers")
    expect(plan).to_contain_text("do not agree with the scale factor")
    expect(plan).to_contain_text("Partly right 56.2%")

    good = hand.steps
    for bad in ('{"scale": 1, "steps": [{"tool": "cross", "start": 5, "end": 6}]}', "[" * 50_000):
        with page.expect_response(re.compile("/draft/")):
            hand.root.locator("textarea").evaluate(
                "(field, text) => { field.value = text; field.dispatchEvent(new Event('input', {bubbles: true})); }",
                bad,
            )
        expect(plan.locator(".unreadable")).to_contain_text("cannot be")
        page.reload()
        assert hand.steps == good


def test_a_plan_by_keyboard_alone_with_each_step_checked(new_page, demo_site):
    page, _speed, _to_c = open_task(new_page, demo_site, "Sample student 3")
    press(page, "Practise with fresh numbers")
    root = page.locator("[data-letter=v]")
    expect(root).to_be_visible()
    speed = float(re.search(r"n1\s+=\s+([\d.]+)", page.locator(".data").inner_text())[1]) * math.pi / 30
    keys = page.keyboard

    def go_to(field):
        target = root.locator(field if field.startswith("[") else f"[data-field={field}]")
        for _ in range(80):
            order = target.evaluate("own => document.activeElement.compareDocumentPosition(own)")
            if not order:
                return target
            keys.press("Tab" if order & 4 else "Shift+Tab")
        pytest.fail(f"{field} cannot be reached")

    def step(tool="", **fields):
        if tool:
            go_to("[role=img][tabindex]")
            keys.press(tool)
            keys.press("Enter")
        for field, text in fields.items():
            target = go_to(field)
            if field == "length":
                keys.type(text)
                continue
            keys.press("Home")
            for _ in range(
                [option.startswith(text) for option in target.locator("option").all_inner_texts()].index(True)
            ):
                keys.press("ArrowDown")
        keys.press("Enter")

    go_to("[data-scale]")
    keys.type("0.01")
    step("v", along="AB", turn="Square", length=f"{5 * speed:.1f}", name="b")
    expect(root.locator(".reading")).to_contain_text("Step 2 is wrong")
    keys.press("Control+z")
    step(start="p", turn="Square, pointing at 3", length=f"{5 * speed:.1f}", name="b")
    expect(root.locator(".reading")).to_contain_text("Next: Velocity of the point of link 2 under C")
    step("l", start="b", along="BD", turn="Square")
    step(start="p", along="the guide of link 3", turn="Parallel")
    step("x", name="c2")
    step("t", start="b", end="c2")
    step("l", start="d", along="DE", turn="Square")
    step(start="p", along="the guide of link 5", turn="Parallel")
    step("x", name="e")
    expect(root.locator(".reading")).to_have_text("The plan is complete and right.")
    go_to("[data-add]")
    while page.evaluate("document.activeElement.textContent") != "Submit the answers":
        keys.press("Tab")
    keys.press("Enter")
    expect(verdict(page, "Velocity plan").locator(".outcome")).to_have_text("✓ Right")


def test_on_a_phone_the_board_fits_one_screen_and_fingers_work_it(new_page, demo_site):
    page, _speed, _to_c = open_task(new_page, demo_site, "Sample student 3", has_touch=True, viewport=PHONE)
    hand, screen = Hand(page, "a", 0.2), page.context.new_cdp_session(page)

    def touch(*frames):
        for kind, places in zip(
            ("touchStart", *["touchMove"] * (len(frames) - 1), "touchEnd"), (*frames, []), strict=True
        ):
            points = [{"x": place.real, "y": -place.imag, "id": number} for number, place in enumerate(places)]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    pole = hand.place(0)
    touch([pole + 10], [pole + 40], [pole + 80])
    assert hand.steps[1]["length"] > 10
    top, bottom = (hand.root.locator(part).bounding_box() for part in ("[data-scale]", "[data-panel]"))
    assert bottom["y"] + bottom["height"] - top["y"] <= PHONE["height"]
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    pole = hand.place(0)
    touch([pole - 60j], [pole - 60j - 20], [pole - 60j - 40])
    assert hand.place(0) == pytest.approx(pole - 40, abs=2)
    before, middle = abs(hand.place(1) - hand.place(0)), hand.place(0) + 30  # one finger lands on the pole
    touch([middle - 30, middle + 30], [middle - 45, middle + 45], [middle - 60, middle + 60])
    assert abs(hand.place(1) - hand.place(0)) == pytest.approx(2 * before, rel=0.1)
    assert len(hand.steps) == 2
