"""Papers worked here from closed forms, as a student of theoretical mechanics would."""

import cmath
import math

import pytest

from mechlab.core.text.symbols import as_text
from mechlab.marking.measures import expected_number
from mechlab.marking.questions import questions_about
from mechlab.subjects.linkage.solve import solve
from tests.support.files import MECHANISMS, library
from tests.support.marking import ALL_DRAWN, HINTS, solved, subject_for, verdicts_of


def marked(name, answers, rules=None):
    mechanism = library(name)
    return verdicts_of(mechanism, solved(mechanism), {key: f"{value:.3g}" for key, value in answers.items()}, rules)


def lost(verdicts):
    return {key: (v.outcome, v.source or v.slip) for key, v in verdicts.items() if v.outcome != "right"}


def on_the_turning_body(coriolis=2, relative=1, at_the_centre=False, add=lambda *parts: abs(sum(parts))):
    """In centimetres, at t = 0.5 s: φ = π(t² + 1), and the arc's angle is −π/6 − 2π(t² − 1/4)."""
    omega, epsilon, arm = math.pi, 2 * math.pi, cmath.rect(30, -math.pi / 6)
    place = 50 + arm * (not at_the_centre)
    ve, vr = 1j * omega * place, -2j * math.pi * arm * relative
    ae, ar = (1j * epsilon - omega**2) * place, -4j * math.pi * arm - abs(vr) ** 2 * arm / 30**2
    ak = coriolis * 1j * omega * vr
    sizes = {"ve.M": ve, "vrel.M": vr, "ae.M": ae, "arel.M": ar, "acor.M": ak}
    return {"v.M": add(ve, vr), "a.M": add(ae, ar, ak)} | {key: abs(vector) for key, vector in sizes.items()}


def test_the_closed_form_itself_is_right():
    assert lost(marked("point-on-turning-body", on_the_turning_body())) == {}


def test_the_coriolis_term_is_blamed_and_not_the_sum():
    assert lost(marked("point-on-turning-body", on_the_turning_body(coriolis=1))) == {
        "acor.M": ("wrong", "coriolis-halved"),
        "a.M": ("carried", "acor.M"),
    }


def test_a_wrong_relative_speed_is_carried_into_all_that_uses_it():
    carried = dict.fromkeys(("v.M", "arel.M", "acor.M", "a.M"), ("carried", "vrel.M"))
    assert lost(marked("point-on-turning-body", on_the_turning_body(relative=1.37))) == {
        "vrel.M": ("wrong", ""),
        **carried,
    }


@pytest.mark.parametrize(
    ("habits", "first", "slip"),
    [
        ({"at_the_centre": True}, "ve.M", "transport-point"),
        ({"add": lambda *parts: sum(map(abs, parts))}, "v.M", "sizes-added"),
    ],
)
def test_slips_of_compound_motion(habits, first, slip):
    found = lost(marked("point-on-turning-body", on_the_turning_body(**habits)))
    assert {key: verdict for key, verdict in found.items() if verdict[0] == "wrong"} == {first: ("wrong", slip)}


def test_the_hoist_s_forgotten_falls_are_blamed_on_the_rope_in_its_own_words():
    """The handbook's closed form, with the drum's whole speed in place of half of it."""
    rope, angle = 0.4, math.radians(45)
    speed = rope / math.sin(angle / 2)
    verdicts = marked("hoist", {"omega.1": speed / 3, "v.A": speed, "vrel.A": rope})
    assert lost(verdicts) == {
        "vrel.A": ("wrong", "speed"),
        "omega.1": ("carried", "vrel.A"),
        "v.A": ("carried", "vrel.A"),
    }
    assert "link 3 slides along link 2" in str(verdicts["vrel.A"].hint(HINTS))


def on_the_sine_path(sin=math.sin, cos=math.cos):
    """x = t and y = sin² t, at t = 1 s."""
    v, a = complex(1, 2 * sin(1) * cos(1)), 2j * (cos(1) ** 2 - sin(1) ** 2)
    along = (v.conjugate() * a).real / abs(v)
    return {"v.M": abs(v), "a.M": abs(a), "at.M": along, "an.M": math.sqrt(abs(a) ** 2 - along**2)}


@pytest.mark.parametrize(("key", "factor"), [("a.M", 1.3), ("at.M", 0.7)])
def test_the_normal_part_follows_from_the_student_s_own_whole_and_tangential_part(key, factor):
    paper = on_the_sine_path()
    paper[key] *= factor
    paper["an.M"] = math.sqrt(paper["a.M"] ** 2 - paper["at.M"] ** 2)
    paper["rho.M"] = paper["v.M"] ** 2 / paper["an.M"]
    assert lost(marked("sine-path", paper)) == {key: ("wrong", ""), "an.M": ("carried", key), "rho.M": ("carried", key)}


def test_a_calculator_in_degrees_is_named():
    paper = on_the_sine_path(lambda x: math.sin(math.radians(x)), lambda x: math.cos(math.radians(x)))
    assert [verdict for verdict in lost(marked("sine-path", paper)).values() if verdict[0] == "wrong"] == [
        ("wrong", "angle-mode")
    ]


def test_a_calculator_in_radians_is_named():
    crank, rod, speed, angle = 0.08, 0.32, 10 * math.pi, 60  # the angle's degrees, taken for radians
    reach = math.sqrt(rod**2 - (crank * math.sin(angle)) ** 2)
    slider, omega = (
        speed * crank * math.sin(angle) * (1 + crank * math.cos(angle) / reach),
        -speed * crank * math.cos(angle) / reach,
    )
    epsilon = speed**2 * crank * math.sin(angle) * (rod**2 - crank**2) / reach**3
    verdicts = marked(
        "slider-crank", {"v.A": speed * crank, "v.B": abs(slider), "omega.2": omega, "epsilon.2": epsilon}
    )
    assert [verdict.slip for verdict in verdicts.values() if verdict.outcome == "wrong"] == ["angle-mode"]


def usual_answers(solution):
    return {
        q.key: expected_number(q, solution) for q in subject_for(solution).usual_questions(solution) if q.is_measured
    }


@pytest.mark.parametrize("name", MECHANISMS)
def test_junk_gets_no_hint_and_no_credit(name):
    mechanism = library(name)
    true = usual_answers(solution := solved(mechanism))
    for junk in ("0.001", "1"):
        verdicts = verdicts_of(mechanism, solution, dict.fromkeys(true, junk))
        assert [key for key, verdict in verdicts.items() if verdict.hint(HINTS)] == []
        assert [
            key
            for key, verdict in verdicts.items()
            if verdict.outcome == "right" and abs(true[key] - float(junk)) > 0.02
        ] == []


@pytest.mark.parametrize("rules", [None, ALL_DRAWN], ids=["calculated", "drawn"])
@pytest.mark.parametrize("name", ["conveyor", "press", "jaw-crusher"])
def test_no_floor_admits_zero_the_wrong_sign_or_twice_the_value(name, rules):
    """Unless the value is under a hundredth of the largest in its unit, where a drawing cannot tell it from zero."""
    mechanism = library(name)
    for degrees in (20, 200):
        true = usual_answers(solution := solve(mechanism, math.radians(degrees)))
        asked = [q for q in questions_about(solution, true) if abs(true[q.key]) > 0.006 * solution.scales[q.unit]]
        for factor in (1e-5, 2, -1):
            typed = {q.key: repr(factor * true[q.key]) for q in asked if factor > 0 or q.kind.name == "signed"}
            verdicts = verdicts_of(mechanism, solution, typed, rules)
            assert [
                (degrees, as_text(q.symbol)) for q in asked if q.key in typed and verdicts[q.key].outcome == "right"
            ] == []


def slider_crank_at(degrees, speed=10 * math.pi):
    """The loop closes as r·e^(iφ) + l·e^(iθ) = x, with r = 0.08 m and l = 0.32 m."""
    crank = cmath.rect(0.08, math.radians(degrees))
    rod = complex(math.sqrt(0.32**2 - crank.imag**2), -crank.imag)
    omega = -speed * crank.real / rod.real
    epsilon = (speed**2 * crank.imag + omega**2 * rod.imag) / rod.real
    return {
        "v.A": abs(speed * crank),
        "v.B": abs(speed * crank + omega * rod),
        "omega.2": omega,
        "a.A": abs(speed**2 * crank),
        "a.B": abs(-(speed**2) * crank + (1j * epsilon - omega**2) * rod),
        "epsilon.2": epsilon,
    }


def test_an_angle_from_the_other_axis_is_named():
    verdicts = marked("slider-crank", slider_crank_at(90 - 60))
    assert [verdict.slip for verdict in verdicts.values() if verdict.outcome == "wrong"] == ["angle-axis"]


def test_one_answer_in_another_unit_spoils_no_other_even_beside_a_slip():
    paper = slider_crank_at(60, speed=300)
    verdicts = marked("slider-crank", paper | {"omega.1": 300, "a.B": 1000 * paper["a.B"]})
    assert {key: v.slip for key, v in verdicts.items() if v.outcome == "wrong"} == {"omega.1": "rpm", "a.B": "unit"}


def test_the_hoist_s_speeds_added_as_numbers_are_named_at_the_sum():
    """OA = OB, so the rope halves the jib's angle of 45°, and v_e = v_r/tan 22.5°."""
    transport = 0.2 / math.tan(math.pi / 8)
    paper = {"vrel.A": 0.2, "ve.A": transport, "v.A": transport + 0.2, "omega.1": (transport + 0.2) / 3}
    assert lost(marked("hoist", paper)) == {"v.A": ("wrong", "sizes-added"), "omega.1": ("carried", "v.A")}
