"""A student of the test's own works the pump from the slider-crank's closed form, and rounds as they go."""

import math

import pytest

from mechlab.subjects.flywheel.subject import SUBJECT
from mechlab.subjects.linkage.editing.panel import Panel
from mechlab.web.problems.inspection import inspect
from tests.support.files import built, library, library_document, library_text
from tests.support.marking import verdicts_of


def rounded(value):
    return float(f"{value:.3g}")


def pump(method="merzalov", crank=0.09, weights=1, delta=1 / 25, shaft=6, omega=100 * math.pi / 30):
    moments, inertias, step = [], [], math.pi / 6
    for angle in (math.pi + number * step for number in range(12)):
        rod = -crank * math.cos(angle) / math.sqrt(0.36**2 - (crank * math.sin(angle)) ** 2)
        piston = rounded(-crank * math.sin(angle) * (1 - rod))
        across, up = rounded((piston - crank * math.sin(angle)) / 2), rounded(crank * math.cos(angle) / 2)
        moments.append(rounded(round(-(3200 if piston > 0 else 300) * abs(piston) - weights * 30 * 9.81 * up, 6)))
        inertias.append(rounded(45 * piston**2 + 30 * (across**2 + up**2) + 0.4 * rounded(rod) ** 2))
    works = [0.0]
    for number in range(12):
        works.append(works[-1] + rounded((moments[number] + moments[(number + 1) % 12]) * step / 2))
    constant = rounded(-works[-1] / math.tau)
    energies = [rounded(work + constant * number * step) for number, work in enumerate(works[:12])]
    spread = delta / 2 * (method == "wittenbauer")
    high, low = (
        pick(energy - inertia * (omega * factor) ** 2 / 2 for energy, inertia in zip(energies, inertias, strict=True))
        for pick, factor in ((max, 1 + spread), (min, 1 - spread))
    )
    excess = max(energies) - min(energies)
    swing, mean = (excess, sum(inertias) / 12) if method == "mean-inertia" else (high - low, 0)
    flywheel = rounded(rounded(swing) / (delta * omega**2) - mean - shaft)
    found = {f"Mred.{k}": value for k, value in enumerate(moments)} | {f"Jred.{k}": v for k, v in enumerate(inertias)}
    return found | {"Ac": works[-1], "Mc": constant, "dA": excess, "Jf": flywheel, "mf": 4 * flywheel / 1.1**2}


def marked(mechanism, answers):
    return verdicts_of(mechanism, SUBJECT.solve(mechanism), {key: f"{value:.3g}" for key, value in answers.items()})


@pytest.mark.parametrize("method", ["merzalov", "wittenbauer", "mean-inertia"])
@pytest.mark.parametrize("crank", [0.07, 0.085, 0.11])
def test_an_honest_table_is_right_though_it_is_not_exact(method, crank):
    document = library_document("pump-flywheel")
    document["dynamics"]["method"], document["parameters"]["l_OA"] = method, crank
    verdicts = marked(mechanism := built(document), answers := pump(method, crank))
    assert [key for key, verdict in verdicts.items() if verdict.outcome != "right"] == []
    assert answers["Ac"] != pytest.approx(SUBJECT.solve(mechanism).exact["Ac"], rel=0.015)


@pytest.mark.parametrize(
    ("habit", "slip"),
    [
        ({"weights": 0}, "weights-left-out"),
        ({"delta": 1 / 50}, "half-fluctuation"),
        ({"shaft": 0}, "inertia-not-subtracted"),
    ],
)
def test_a_slip_is_named_and_charged_once(habit, slip):
    verdicts = marked(library("pump-flywheel"), pump(**habit)).values()
    assert [verdict.slip for verdict in verdicts if verdict.outcome == "wrong"] == [slip]


def test_the_corners_of_a_torque_diagram_lie_on_the_positions_so_its_work_is_exact():
    solution = SUBJECT.solve(library("torque-diagram"))
    assert solution.scalars["Ac"] == pytest.approx((2400 + 400 + 1800) * math.pi / 3)


@pytest.mark.parametrize("name", ["engine-flywheel", "torque-diagram"])
def test_the_editor_shows_it_with_its_fields(name):
    text = library_text(name)
    fields = [
        field
        for section in (*Panel(text).masses(), *Panel(text).loads())
        for row in section.rows
        for field in row.fields
    ]
    assert {"δ", "φ"} <= {field.label for field in fields}
    assert inspect(text).fault is None


def test_a_table_is_asked_in_the_order_of_its_positions():
    asked = SUBJECT.usual_questions(SUBJECT.solve(library("pump-flywheel")))
    assert [question.key for question in asked[:12]] == [f"Mred.{number}" for number in range(12)]
