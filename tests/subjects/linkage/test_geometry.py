"""Coordinates, angles, strokes and Grashof's types, against the closed forms of a slider-crank and a four-bar."""

import math

import pytest

from mechlab.core.text.symbols import as_text
from mechlab.marking.questions import questions_about
from mechlab.marking.rules import Rules
from mechlab.subjects.registry import subject_named
from mechlab.subjects.teaching.teacher import Brief
from tests.support.files import built, library
from tests.support.marking import solved, verdicts_of

LINKAGE = subject_named("linkage")
R, L, E, PHI = 0.1, 0.35, 0.04, math.radians(130)
ROD = math.asin((E - R * math.sin(PHI)) / L)
WORKING = 180 + math.degrees(math.asin(E / (L - R)) - math.asin(E / (L + R)))
BY_HAND = {
    "x.A": R * math.cos(PHI),
    "y.A": R * math.sin(PHI),
    "x.B": R * math.cos(PHI) + L * math.cos(ROD),
    "y.B": E,
    "phi.2@A-B": math.degrees(ROD) % 360,
    "theta.3": -math.degrees(ROD),
    "mu.3": 90 + math.degrees(ROD),
    "H": math.sqrt((L + R) ** 2 - E**2) - math.sqrt((L - R) ** 2 - E**2),
    "phiw": WORKING,
    "K": WORKING / (360 - WORKING),
}


def slider_crank():
    links = {0: {"O": [0, 0]}, 1: {"O": [0, 0], "A": [R, 0]}, 2: {"A": [0, 0], "B": [L, 0]}, 3: {"B": [0, 0]}}
    more = {"sliders": [{"link": 3, "point": "B", "along": 0, "through": [0, E]}], "sketch": {"B": [L, E]}}
    return chain(links, "130 deg", more)


def four_bar(crank, coupler, rocker, frame):
    links = {0: {"O": [0, 0], "C": [frame, 0]}, 1: {"O": [0, 0], "A": [crank, 0]}}
    links |= {2: {"A": [0, 0], "B": [coupler, 0]}, 3: {"C": [0, 0], "B": [rocker, 0]}}
    return chain(links, "70 deg", {"sketch": {"B": [frame, 9]}})


def chain(links, start, more):
    drivers = [{"link": 1, "start": start, "speed": "10 rad/s"}]
    return built({"format": 1, "links": {n: {"points": at} for n, at in links.items()}, "drivers": drivers} | more)


def outcomes(typed):
    verdicts = verdicts_of(mechanism := slider_crank(), solved(mechanism), {k: f"{v:.4g}" for k, v in typed.items()})
    return {key: (verdict.outcome, verdict.slip or verdict.source) for key, verdict in verdicts.items()}


def test_a_slider_crank_s_values():
    solution = solved(slider_crank())
    assert {key: solution.shown(key) for key in BY_HAND} == pytest.approx(BY_HAND)
    assert set(outcomes(BY_HAND).values()) == {("right", "")}


@pytest.mark.parametrize(("off", "outcome"), [(-360, "right"), (0.9, "right"), (1.5, "wrong"), (180, "wrong")])
def test_an_angle_is_right_within_a_degree_whatever_its_size(off, outcome):
    assert {outcomes({key: BY_HAND[key] + off})[key][0] for key in ("phi.2@A-B", "theta.3")} == {outcome}


def test_errors_are_carried_forward():
    assert outcomes({"theta.3": 20, "mu.3": 70})["mu.3"] == ("carried", "theta.3")
    assert outcomes({"phiw": 200, "K": 1.25})["K"] == ("carried", "phiw")
    angle = math.degrees(math.atan2(E - 0.15, BY_HAND["x.B"] - BY_HAND["x.A"]))
    assert outcomes({"y.A": 0.15, "phi.2@A-B": angle})["phi.2@A-B"] == ("carried", "y.A")


@pytest.mark.parametrize(
    ("lengths", "kind"),
    [
        ((1, 4, 3, 4), "crank-rocker"),
        ((3, 4, 1.5, 4), "crank-rocker"),
        ((3, 4, 3.5, 1), "double-crank"),
        ((3, 1, 3.5, 4), "double-rocker"),
        ((2, 4, 3, 3), "change-point"),
        ((3, 3, 3, 5), "triple-rocker"),
    ],
)
def test_grashof_s_types(lengths, kind):
    assert solved(four_bar(*lengths)).answers["grashof"] == [kind]


def test_a_four_bar_s_transmission_angle_and_swing_by_the_cosine_rule():
    def angle(a, b, opposite):
        return math.degrees(math.acos((a * a + b * b - opposite**2) / (2 * a * b)))

    solution, diagonal = solved(four_bar(1, 4, 3, 4)), math.sqrt(17 - 8 * math.cos(math.radians(70)))
    assert solution.shown("mu.3") == pytest.approx(angle(4, 3, diagonal))
    assert solution.shown("psi") == pytest.approx(angle(3, 4, 5) - angle(3, 4, 3))


def test_a_variant_holds_only_the_geometry_that_is_asked():
    sample = solved(mechanism := slider_crank())
    variant = LINKAGE.solve_variant(mechanism, [PHI], sample, ["mu.3", "v.B"])
    assert [key for key in BY_HAND if variant.has(key)] == ["theta.3", "mu.3"]


def test_the_task_says_what_they_are_measured_from_and_a_lesson_reaches_them():
    solution = solved(mechanism := library("crank-rocker"))
    keys = [key for key in solution.askable() if key.startswith(("x.", "phi", "mu", "psi", "K", "grashof"))]
    asked = questions_about(solution, keys)
    prose = LINKAGE.statement(mechanism, solution, asked).prose
    assert [
        part for part in ("origin of the coordinates", "The four-bar is", "working stroke") if part not in prose
    ] == []
    teacher = LINKAGE.teacher(mechanism, solution, Brief(asked, Rules()))
    turns = {turn.key: turn for turn in teacher.turns}
    for key in (key for key in keys if key != "grashof"):
        assert teacher.reply(turns[key], solution.shown(key)).is_right
        assert solution.text(key) in as_text(turns[key].help().result[-1].text).replace(" ", "\u00a0")
