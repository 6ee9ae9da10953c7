import pytest

from mechlab.marking import Unreadable
from mechlab.marking.judging import mark
from mechlab.marking.questions import Question
from mechlab.solution.solve import solve_at_start
from tests.support.files import library

SOLUTION = solve_at_start(library("conveyor"))


def outcome(key, text):
    return mark([Question(key)], {key: text}, "ru", SOLUTION, 0.02)[key].outcome


# v_B = 2π · 0.09 m/s = 0.56549 m/s; ω1 = 2π rad/s.
@pytest.mark.parametrize(
    ("key", "text", "expected"),
    [
        ("v.B", "0,565", "right"),
        ("v.B", "576 мм/с", "right"),
        ("v.B", "0.578", "wrong"),
        ("v.B", "0.553", "wrong"),
        ("v.B", " ", "blank"),
        ("omega.1", "60 rpm", "right"),
        ("omega.1", "-6.28", "wrong"),
        ("W", "1", "right"),
        ("W", "2", "wrong"),
        ("formula", "I(0,1) → II(2,3) → II(4,5)", "right"),
        ("formula", "1(1;0) -> 2(III, II) -> П(4, 5)", "right"),
        ("formula", "I(0,1) II(4,5) II(2,3)", "wrong"),
        ("formula", "I(0,1) II(2,3)", "wrong"),
        ("formula", "I(1) + II(2-3) + II(4 и 5).", "right"),
        ("formula", "I(0,1) III(2,3,4,5)", "wrong"),
    ],
)
def test_verdicts(key, text, expected):
    assert outcome(key, text) == expected


@pytest.mark.parametrize(("key", "text"), [("W", "1,5"), ("v.B", "-1"), ("v.B", "2 kg"), ("formula", "I(0,1")])
def test_what_is_no_answer_to_the_question_is_sent_back(key, text):
    with pytest.raises(Unreadable):
        outcome(key, text)
