"""Whatever a file holds, the outcome is a result that JSON can hold, or a message."""

import copy
import json
import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mechlab.core.quantities.evaluation import evaluate
from mechlab.core.text.messages import InputError
from mechlab.mechanics import MechanismError, parse, solve_forces, solve_motion
from mechlab.mechanics.result import point_json, positions_json, travel_json
from mechlab.mechanics.survey import survey
from tests.support.files import MECHANISMS, library_document, library_text
from tests.support.marking import solved

ODD = [None, "", "0", 0, 1, 2, 3, "A", "B", "O", -1, 1e-14, 1e14, "90 deg", "180 deg", "9^9^9", "nan", [], {}, [0, 0],
       [0.1, 0], {"A": [0, 0]}]  # fmt: skip
TOKENS = re.findall(r"\S+", "0 1 2.5 1e308 9 ^ * / + - ( ) , pi sqrt( ln( tan( acos( atan2( min( m kg deg m^-99 x")


def outcome(text):
    try:
        mechanism = parse(text)
        with suppress(MechanismError):
            survey(mechanism)
        motion = solve_motion(mechanism, 3)
        if mechanism.point:
            return json.dumps([point_json(motion), solved(mechanism).scalars], allow_nan=False)
        result = json.dumps(
            [travel_json(mechanism), positions_json(motion, solve_forces(mechanism, motion))], allow_nan=False
        )
        solved(mechanism)
    except MechanismError as error:
        return str(error)
    return result


def places(tree):
    for key, value in tree.items() if isinstance(tree, dict) else enumerate(tree):
        yield tree, key
        if isinstance(value, dict | list):
            yield from places(value)


@pytest.mark.parametrize("name", MECHANISMS)
@settings(max_examples=5)
@given(st.randoms(use_true_random=False))
def test_a_file_with_values_changed_or_left_out(name, rng):
    document = library_document(name)
    for _ in range(rng.randint(1, 2)):
        holder, key = rng.choice(list(places(document)))
        if rng.random() < 0.25:
            del holder[key]
        else:
            holder[key] = copy.deepcopy(rng.choice(ODD))
    assert outcome(json.dumps(document))


@given(st.integers(0, 700), st.integers(0, 30), st.text(max_size=6) | st.text("&*![]{}:,-?|>'\"#%\n\t ", max_size=6))
def test_a_file_with_text_spliced_in(at, cut, text):
    source = library_text("slider-crank")
    assert outcome(source[:at] + text + source[at + cut :])


@settings(max_examples=400)
@given(st.lists(st.sampled_from(TOKENS), max_size=9).map(" ".join) | st.text(max_size=12))
def test_any_expression(text):
    try:
        found = abs(evaluate(text, {}).value) <= 1e15
    except InputError as error:
        found = str(error).endswith(".")
    assert found


def test_a_crank_of_no_length_leaves_the_rest_at_rest():
    mechanism = parse(library_text("slider-crank").partition("working:")[0], {"l_OA": "0"})
    assert solve_forces(mechanism, solve_motion(mechanism)).balancing == pytest.approx(0)
