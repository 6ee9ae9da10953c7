import csv
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mechlab.marking import Unreadable, read_number
from tests.support.files import DATA

with (DATA / "answers.tsv").open(encoding="utf-8", newline="") as file:
    TYPED = [tuple(row) for row in csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE)][1:]


@pytest.mark.parametrize(("typed", "unit", "language", "expected"), TYPED)
def test_answers_as_students_type_them(typed, unit, language, expected):
    if expected == "unreadable":
        with pytest.raises(Unreadable):
            read_number(typed, unit, language)
    else:
        assert read_number(typed, unit, language) == pytest.approx(float(expected), rel=1e-6)


@given(st.floats(-1e9, 1e9))
def test_any_printed_number_is_read_back(value):
    assert read_number(repr(value).replace(".", ","), "N", "ru") == value


@given(st.text("0123456789.,-+*/^() eкНмсm°'²×", max_size=14) | st.text(max_size=8))
def test_any_text_gives_a_number_or_a_reason(text):
    try:
        outcome = math.isfinite(read_number(text, "m/s", "en"))
    except Unreadable as error:
        outcome = str(error).endswith(".")
    assert outcome
