"""Inches, feet and pounds. The factors are those of NIST SP 811, and the slider-crank is worked in closed form."""

import math

import pytest

from mechlab.core.text.symbols import as_text
from mechlab.documents.blocks import Figures, Line
from mechlab.documents.tables.heads import split_head
from mechlab.marking import Unreadable, read_number
from mechlab.marking.questions import available_questions
from mechlab.mechanics import MechanismError, parse
from mechlab.subjects.registry import subject_named
from tests.support.files import built, library_document
from tests.support.lines import false_lines
from tests.support.marking import givens, solved, verdicts_of

LINKAGE = subject_named("linkage")
ENGINE = """
format: 1
length_unit: in
parameters: {r: 3 in, l: 12 in, n: 600 rpm, W: 8 lb}
links:
  0: {points: {O: [0, 0]}}
  1: {points: {O: [0, 0], A: [r, 0]}}
  2: {points: {A: [0, 0], B: [l, 0]}}
  3: {points: {B: [0, 0]}, mass: W}
sliders: [{link: 3, point: B, along: 0, through: [0, 0]}]
drivers: [{link: 1, start: 90 deg, speed: n}]
sketch: {B: [l, 0]}
loads: [{link: 3, point: B, force: [-200 lbf, 0]}]
"""
OMEGA = 20 * math.pi
A_B = OMEGA**2 * 3 * 3 / math.sqrt(12**2 - 3**2)  # at 90°, in in/s²
INERTIA = 8 / 386.0886 * A_B  # a pound of mass weighs a pound at 386.0886 in/s²


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("2 slug", "kg", 29.18781),
        ("10 psi", "Pa", 68947.57),
        ("2 hp", "W", 1491.400),
        ("3 ft-lb", "N*m", 4.067454),
        ("24 in·lbf", "lbf*ft", 2),
        ("5 lb", "kg", 2.267962),
        ("5 lb", "N", 22.24111),
        ("1 slug·ft²", "kg*m^2", 1.355818),
        ("24 ips", "ft/s", 2),
        ("1 m/s", "in/s", 39.37008),
    ],
)
def test_a_typed_value_is_converted(text, unit, value):
    assert read_number(text, unit) == pytest.approx(value, rel=1e-6)


def test_a_pound_of_force_is_no_mass():
    with pytest.raises(Unreadable, match="a force, but a mass"):
        read_number("5 lbf", "kg")
    with pytest.raises(MechanismError, match="a force, but a mass"):
        parse(ENGINE.replace("8 lb", "8 lbf"))


@pytest.mark.parametrize("name", ["in", "ft", "lb", "lbf", "slug", "psi", "hp"])
def test_a_parameter_with_a_unit_s_name_keeps_its_meaning(name):
    text = ENGINE.replace("r: 3 in", f"{name}: 2, r: 0.05 m*{name}, q: 0.3 m/{name}")
    parameters = parse(text).parameters
    assert (parameters["r"].value, parameters["q"].value) == pytest.approx((0.1, 0.15))
    assert parameters["l"].value == pytest.approx(0.3048)


def test_psi_heads_a_column_as_an_angle_or_as_a_unit():
    heads = ("Swing, psi", "Swing psi", "p, psi", "P (hp)")
    assert [split_head(head)[1] for head in heads] == ["", "", "psi", "hp"]


def test_a_task_is_stated_and_marked_in_the_author_s_units():
    solution = solved(mechanism := parse(ENGINE))
    stated = {as_text(e.symbol): e.value.replace("\u00a0", " ") for d in givens(mechanism, solution) for e in d.entries}
    assert [stated[name] for name in ("lOA", "m3", "P1", "g")] == ["3 in", "8 lbm", "200 lb", "386.2 in/s²"]
    by_hand = {"v.B": 3 * OMEGA, "a.B": A_B, "Fi.3": INERTIA, "Mb": -3 * (200 + INERTIA)}
    assert [solution.unit_of(key) for key in by_hand] == ["in/s", "in/s^2", "lbf", "lbf*in"]
    verdicts = verdicts_of(mechanism, solution, {key: f"{value:.4g}" for key, value in by_hand.items()})
    assert {verdict.outcome for verdict in verdicts.values()} == {"right"}


def test_gravity_in_feet_beside_inches_is_named():
    solution, force = solved(mechanism := parse(ENGINE)), 8 / 32.174 * A_B
    typed = {"a.B": A_B, "Fi.3": force, "Mb": -3 * (200 + force)}
    verdicts = verdicts_of(mechanism, solution, {key: f"{value:.4g}" for key, value in typed.items()})
    assert "inches and feet" in str(verdicts["Fi.3"].hint(LINKAGE.hints))
    assert verdicts["Mb"].outcome == "carried"


@pytest.mark.parametrize(
    ("name", "unit"), [("shaper", "in"), ("conveyor", "ft"), ("scotch-yoke", "in"), ("hoist", "ft"), ("screen", "in")]
)
def test_a_worked_solution_is_true_and_has_no_si_in_it(name, unit):
    solution = solved(mechanism := built(library_document(name) | {"length_unit": unit}))
    blocks = LINKAGE.worked(mechanism, solution)
    assert false_lines(blocks) == []
    lines = [block for block in blocks if isinstance(block, Line)]
    results = {(line.key, line.result.lstrip("−")) for line in lines}
    asked = [q.key for q in available_questions(solution) if q.is_amount and solution.number(q.key)]
    assert [key for key in asked if (key, solution.text(key, size_only=True)) not in results] == []
    scales = [as_text(figure.scale_text) for b in blocks if isinstance(b, Figures) for _title, figure in b.figures]
    printed = [*(line.result for line in lines), *scales]
    assert [text for text in printed if "N" in text or "\u00a0m/" in text or "(m/" in text] == []
