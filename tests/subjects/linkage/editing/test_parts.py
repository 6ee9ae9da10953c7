"""Wheels, cams and further inputs, built without the text. Expected ratios are those of the radii."""

import json

import pytest
from pydantic import TypeAdapter

from mechlab.core.text.messages import InputError
from mechlab.mechanics import parse, solve_motion
from mechlab.subjects.linkage.editing.building import input_link
from mechlab.subjects.linkage.editing.operations import Operation, edited
from mechlab.subjects.linkage.editing.panel import Panel
from mechlab.subjects.linkage.editing.parts import PARTS
from mechlab.web.problems.inspection import inspect


def after(text, *operations):
    for operation in operations:
        text = edited(text, TypeAdapter(Operation).validate_python(operation))
    return text


def part(kind, at):
    return {"op": "add_part", "kind": kind, "at": at}


def typed(text, label, value):
    panel = Panel(text)
    rows = [*panel.parameters(), *(row for section in (*panel.drivers(), *panel.dimensions()) for row in section.rows)]
    field = next(field for row in rows for field in row.fields if field.label == label)
    return after(text, json.loads(field.typing) | {"text": value})


CRANK = input_link("crank", "")


@pytest.mark.parametrize("kind", PARTS)
def test_each_part_moves_as_soon_as_it_is_added_and_can_be_removed(kind):
    text = after(CRANK, part(kind, "B" if PARTS[kind].attached_to == "point" else "1"))
    assert inspect(text).picture
    assert Panel(text).readings()
    while removable := [group.removing for group in Panel(text).groups() if group.removing]:
        text = after(text, json.loads(removable[-1]))
    assert list(parse(text).links) == ["0", "1"]


def test_a_winch_keeps_together_when_its_radii_change():
    text = after(CRANK, part("outside", "1"), part("pulley", "2"))
    for name, value in {"r_1": "50", "r_2": "200", "r_2_2": "80", "r_5": "30"}.items():
        text = typed(text, name, value)
    points, links = ({row[0]: row[1:] for row in rows} for _heads, rows in Panel(text).readings().tables)
    assert (links["2"][0], points["F"][0]) == ("−1.571", "0.06283")  # 2π·50/200, and half the drum's rim speed


def test_dyads_go_on_wheels_and_wheels_on_dyads():
    rocker = after(CRANK, {"op": "add_group", "kind": 1, "first": "B", "second": "+"}, part("rack", "3"))
    flipped = after(rocker, {"op": "flip", "group": "II(2,3)"})
    heights = [solve_motion(parse(text), at=[1]).points["D"].position[0].imag for text in (rocker, flipped)]
    assert heights[0] * heights[1] < 0
    planet = after(CRANK, part("planet", "1"), {"op": "add_group", "kind": 2, "first": "D", "second": "0"})
    racks = after(
        input_link("slider", ""), part("floor", "A"), part("rack", "2"), {"op": "rename", "point": "A", "name": "Z"}
    )
    assert [inspect(text).fault for text in (planet, racks, input_link("cylinder", ""))] == [None] * 3


def test_an_input_gets_an_acceleration_or_a_law():
    assert Panel(typed(CRANK, "Acceleration", "3")).readings().tables[1][1] == [["1", "6.283", "3"]]
    text = typed(after(CRANK, {"op": "motion", "driver": 0, "text": "law"}), "Law of motion", "2*t^3")
    assert Panel(typed(text, "Time to analyse", "2")).readings().tables[1][1] == [["1", "24", "24"]]
    assert not parse(after(text, {"op": "motion", "driver": 0, "text": "steady"})).laws


def test_a_wheel_needs_a_pivot():
    with pytest.raises(InputError, match="fixed pivot"):
        after(input_link("slider", ""), part("belt", "1"))
