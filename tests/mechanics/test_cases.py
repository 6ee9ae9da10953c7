"""Mechanisms with results from an independent solver."""

import cmath
import json
import re
from collections import Counter

import pytest

from mechlab.cli import main
from tests.support.files import cases


def analyze(path, capsys):
    expected = json.loads(path.with_suffix(".json").read_text())
    status = main(["analyze", str(path), "--json", *(f"--at={at}" for at in expected["at"])])
    return expected, status, capsys.readouterr()


def by_kind(position):
    """Reactions are summed for each link, since the pin of a shared hinge may be on any of them."""
    points, links = position.get("points", {}), position.get("links", {})
    kinds = {k: {n: complex(*p[k]) for n, p in points.items()} for k in ("position", "velocity", "acceleration")}
    kinds |= {k: {n: link[k] for n, link in links.items()} for k in ("omega", "epsilon")}
    kinds["angle"] = {n: cmath.rect(1, link["angle"]) for n, link in links.items()}
    loads = kinds["load"] = Counter()
    for pair in position.get("reactions") or []:
        for link, sign in ((pair["to"], 1), (pair["from"], -1)):
            loads[pair["type"], pair["point"], link] += sign * complex(*pair["force"])
            loads["couple", pair["point"], link] += sign * pair["moment"]
    if position.get("balancing") is not None:
        loads["balancing"] = position["balancing"]
        loads["lever"] = position.get("balancing_by_lever", position["balancing"])
    scalars = ("input", "path", "tangential", "normal", "curvature_radius")
    return kinds | {k: {"": position[k]} for k in scalars if position.get(k) is not None}


@pytest.mark.parametrize(
    "path", cases("dyads", "hard", "higher-class", "driven-length", "in-time"), ids=lambda path: path.stem
)
def test_it_agrees_with_the_reference(path, capsys):
    expected, status, printed = analyze(path, capsys)
    assert status == 0, printed.err
    result = json.loads(printed.out)
    for wanted, found in zip(expected["positions"], result["positions"], strict=True):
        found = by_kind(found)
        for kind, values in by_kind(wanted).items():
            margin = 1e-8 + 1e-6 * max(map(abs, values.values()), default=0)
            assert {name: found[kind][name] for name in values} == pytest.approx(dict(values), abs=margin), kind
    for key, wanted in expected.get("structure", {}).items():
        found = result["structure"][key]
        if key == "groups":
            wanted, found = ({frozenset(g["links"]): (g["class"], g["order"], g["kind"]) for g in groups}
                             for groups in (wanted, found))  # fmt: skip
        assert found == wanted


@pytest.mark.parametrize("path", cases("refused"), ids=lambda path: path.stem)
def test_a_refusal_names_its_cause(path, capsys):
    expected, status, printed = analyze(path, capsys)
    assert (status, printed.out) == (1, "")
    for word in expected["refused"]:
        assert re.search(rf"\b{word}s?\b", printed.err.replace(str(path), ""), re.IGNORECASE)
