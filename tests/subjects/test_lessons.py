"""The tutor's side of the contract: every library problem is walked to its end, in each subject that can set it."""

import math
import re
from itertools import product

import pytest

from mechlab.core.text.symbols import as_text
from mechlab.documents.blocks import Line, Text
from mechlab.marking.reading import read_answer
from mechlab.marking.rules import Rules
from mechlab.subjects.registry import NAMES, subject_named
from mechlab.subjects.structure.example import example_chains
from mechlab.subjects.teaching.teacher import Brief
from tests.subjects.test_contract import PROBLEMS, solved
from tests.support.draughtsman import Draughtsman
from tests.support.figures import misplaced_labels
from tests.support.files import linkages
from tests.support.lines import is_true


def teacher_of(subject_name, name, keys=None, **brief):
    subject, problem, solution = solved(subject_name, name)
    asked = subject.usual_questions(solution)
    if keys:
        asked = [asked[0]._replace(key=key) for key in keys]
    elif subject_name != "structure":
        asked = [question for question in asked if not subject.is_same_in_every_variant(question)]
    return subject.teacher(problem, solution, Brief(asked, Rules(subject.tolerance), **brief))


def said(blocks):
    return " ".join(as_text(block.text) for block in blocks if isinstance(block, Line | Text))


def reply_to(teacher, key, text):
    turn = teacher.turn_for(key)
    return teacher.reply(turn, read_answer(turn.question, text, "en"))


@pytest.mark.parametrize(("subject_name", "name"), PROBLEMS)
def test_a_lesson_is_walked_to_its_end(subject_name, name):
    teacher = teacher_of(subject_name, name)
    taught = {turn.key for turn in teacher.turns}
    assert [
        q.key for q in teacher.asked if q.key not in taught and (q.is_measured or not teacher.turn_for(q.key))
    ] == []
    for turn in teacher.turns:
        help_, question = turn.help(), turn.question
        assert all((help_.idea, help_.result)), turn.key
        assert all(is_true(line) for line in help_.result if isinstance(line, Line) and line.numbers), turn.key
        assert all(entry.value for entry in turn.facts())
        if not question:
            replies = [teacher.reply(turn, index) for index in range(len(turn.choices))]
            assert {reply.is_right for reply in replies} == {True, False}, turn.key
            assert all(reply.hint for reply in replies if not reply.is_right)
        elif question.kind.drawn:
            drawn = Draughtsman(turn.key, teacher.solution)
            # It crosses the reactions' lines, which is not how a slotted link's group is solved.
            if drawn.board.letter != "F" or drawn.board.group.kind != 3:
                assert teacher.reply(turn, read_answer(question, drawn.text(), "en")).is_right, turn.key
        elif question.kind.name == "curve":
            assert reply_to(teacher, turn.key, said(help_.result)).is_right
        else:
            assert reply_to(teacher, turn.key, question.model_answer(teacher.solution)).is_right, turn.key
            if question.is_amount and (value := teacher.solution.shown(turn.key)):
                assert not reply_to(teacher, turn.key, f"{2.3 * value:.6g}").is_right, turn.key


@pytest.mark.parametrize("subject_name", NAMES)
def test_the_pages_of_the_method_have_clear_figures(subject_name):
    assert {
        topic.slug: found for topic in subject_named(subject_name).topics if (found := misplaced_labels(topic.draw()))
    } == {}


@pytest.mark.parametrize(
    ("name", "key", "from_the_true", "slip"),
    [
        ("slider-crank", "omega.1", lambda omega: omega * 30 / math.pi, "rpm"),
        ("slider-crank", "omega.2", lambda omega: -omega, "sign"),
        ("slider-crank", "v.A", lambda speed: speed * 1000, "unit"),
        ("slider-crank", "G.2", lambda weight: weight / 9.81, "weight-as-mass"),
        ("slider-crank", "Mi.2", lambda couple: -couple, "inertia-along"),
        ("slider-crank", "v.A", lambda speed: speed * 1.37, ""),
        ("conveyor", "Fr.1", lambda force: force / 1000, "unit"),
        ("slider-crank", "omega.1", lambda omega: -omega * 30 / math.pi, "rpm"),
        ("hoist", "acor.A", lambda coriolis: coriolis / 2, "coriolis-halved"),
    ],
)
def test_a_slip_is_named_from_one_answer(name, key, from_the_true, slip):
    teacher = teacher_of("linkage", name)
    reply = reply_to(teacher, key, f"{from_the_true(teacher.solution.shown(key)):.3g}")
    assert (reply.is_right, reply.slip) == (False, slip)


def test_help_comes_in_rungs():
    """The crank of 80 mm turns at 300 rpm, which is 31.42 rad/s."""
    _idea, formula, numbers, result = map(said, teacher_of("linkage", "slider-crank").turn_for("v.A").help())
    assert (formula, numbers, result) == ("vA = ω1·lOA", f"{formula} = 31.42·0.08", f"{numbers} = 2.513\xa0m/s")


def test_the_decisions_are_those_of_the_method():
    turns = {turn.key: turn for turn in teacher_of("linkage", "shaper").turns}

    def right(key):
        return [as_text(choice.shown) for choice in turns[key].choices if not choice.fault]

    assert right("group:o.2") == ["Group 2–3"]
    assert right("group:R.4") == ["Group 4–5"]
    assert (right("coriolis:B/3"), right("coriolis:E/0")) == (["Yes"], ["No"])
    assert right("way:an.E/D") == ["From E to D"]
    assert {choice.slip for choice in turns["equation:at.E/D"].choices} >= {"normal-missing", "tangential-missing"}
    built = [len(turns[key].figures()[0][1].paths) for key in ("group:o.2", "group:o.4", "omega.4")]
    assert built[0] < built[1] < built[2]


def test_no_group_is_named_while_the_task_asks_for_the_groups():
    for turn in teacher_of("linkage", "shaper", unsolved={"formula"}).turns:
        words = [str(turn.name), as_text(turn.prompt), *map(said, turn.help()), *(title for title, _ in turn.figures())]
        assert not re.search(r"\d–\d", " ".join(words)), turn.key
        assert not turn.key.startswith("group:")


def test_an_answer_that_is_the_students_own_appears_nowhere():
    teacher = teacher_of("linkage", "slider-crank", secret={"omega.1"})
    assert "omega.1" not in {turn.key for turn in teacher.turns}
    shown = [text for turn in teacher.turns for text in (*map(said, turn.help()), *(e.value for e in turn.facts()))]
    assert "2.513" in " ".join(shown)
    assert "31.42" not in " ".join(shown)


def test_every_form_of_a_question_has_its_turn():
    teacher = teacher_of("linkage", "press", ["v.D:x", "a.D:angle", "omega.4:sense", "aplan", "fplan.5"])
    assert [teacher.turn_for(q.key).key for q in teacher.asked] == ["v.D:x", "a.D:angle", "omega.4", "aplan", "fplan.5"]
    assert reply_to(teacher, "v.D:x", f"{teacher.solution.vector('v.D').real:.3g}").is_right


def test_structure_is_taught_on_an_example_that_answers_no_problem_of_the_library():
    structure, chains = subject_named("structure"), example_chains()
    owns = [solved("structure", name)[2] for name in linkages()]
    plain = {chain.formula for chain in chains.values() if len(chain.groups) > 2}
    assert len(plain) == 3
    assert plain.isdisjoint(own.formula for own in owns)
    for own, number in product(owns, (1, 2)):
        mine, other = own.structure.main, chains[structure.example(own, number).source].structure.main
        assert len(mine.links) != len(other.links)
        assert bool(mine.higher_pairs) == bool(other.higher_pairs)
        assert mine.higher_pairs or bool(mine.passive_links) == bool(other.passive_links)
