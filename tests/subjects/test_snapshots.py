"""The library against what the first release gave for it. The snapshots were made by running that release."""

import gzip
import json
from pathlib import Path

import pytest

from mechlab.cli import main
from mechlab.core.text.symbols import as_text
from mechlab.marking.questions import available_questions, questions_about
from mechlab.marking.reading import read_answers
from mechlab.marking.rules import PartRule, Rules
from mechlab.subjects.library import text_of
from mechlab.subjects.registry import subject_of

FOLDER = Path(__file__).parents[1] / "data" / "snapshots"
NAMES = sorted(path.name.removesuffix(".json.gz") for path in FOLDER.glob("*.json.gz"))


def snapshot(name):
    return json.loads(gzip.decompress((FOLDER / f"{name}.json.gz").read_bytes()))


def assert_holds(now, then, where=""):
    """A later release may add keys, but keeps the values of the old ones."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert_holds(now[key], value, f"{where}/{key}")
    elif isinstance(then, list):
        for index, pair in enumerate(zip(now, then, strict=True)):
            assert_holds(*pair, f"{where}/{index}")
    else:
        assert now == (pytest.approx(then, rel=1e-7, abs=1e-7) if isinstance(then, float) else then), where


@pytest.mark.parametrize("name", NAMES)
def test_analyze_gives_what_it_gave(name, capsys):
    for command, options in (("analyze", ["--positions", "3"]), ("analyze --structure", ["--structure"])):
        if then := snapshot(name).get(command):
            assert main(["analyze", name, "--json", *options]) == 0
            assert_holds(json.loads(capsys.readouterr().out), then)


@pytest.mark.parametrize(
    ("name", "extent"), [(n, e) for n in NAMES for e in ("whole", "structure") if e in snapshot(n)]
)
def test_values_questions_and_right_answers_are_what_they_were(name, extent):
    then, subject = snapshot(name)[extent], subject_of(text_of(name), extent == "structure")
    problem = subject.read(text_of(name))
    solution = subject.solve(problem)
    assert_holds({**solution.scalars, **{key: [z.real, z.imag] for key, z in solution.vectors.items()}}, then["values"])
    choices = {row[0]: row[-1] for row in then["questions"]}
    assert (
        [[*row[:6], *row[7:]] for row in then["questions"]]
        == [  # all but the words of the convention
            [q.key, q.kind.name, q.unit, q.part.code, as_text(q.symbol), str(q.name), [*q.forms(solution)], kept]
            for q in available_questions(solution)
            if q.key in choices  # a later release may offer more questions, and more choices after the old ones
            for kept in [[*q.choices][: len(choices[q.key])]]
        ]
    )
    assert [question.key for question in subject.usual_questions(solution)] == then["usual"]

    for number, paper in enumerate(then["papers"]):
        if number % 5 != len(name) % 5 and any(row[1] != "right" for row in paper["answers"].values()):
            continue  # diagnosing a wrong paper is slow, so each problem takes a fifth of them
        rules = Rules(parts={part.code: PartRule(drawn=paper["drawn"]) for part in solution.vocabulary.parts})
        asked, typed = questions_about(solution, paper["answers"]), {k: row[0] for k, row in paper["answers"].items()}
        verdicts = subject.mark(asked, read_answers(asked, typed, "en"), problem, solution, rules)
        # The release let wrong values pass under a drawing's floors, so only a calculated paper keeps full marks.
        if all(row[1] == "right" for row in paper["answers"].values()) and not paper["drawn"]:
            assert (number, rules.points(asked, verdicts)) == (number, paper["points"])
        # What is exact, such as a count or a formula, is judged as it was. Measured answers are diagnosed better now.
        exact = [question.key for question in asked if not question.is_measured]
        assert {key: verdicts[key].outcome for key in exact} == {key: paper["answers"][key][1] for key in exact}, number
        newly_right = [
            key for key, row in paper["answers"].items() if row[1] != "right" and verdicts[key].outcome == "right"
        ]
        assert (number, newly_right) == (number, [])
