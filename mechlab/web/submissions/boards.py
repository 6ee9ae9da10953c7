"""What a page needs to show a drawing board."""

import cmath
import math
from collections.abc import Sequence
from typing import Any, NamedTuple, cast

from django.utils.translation import gettext as _

from mechlab.core.links import FRAME
from mechlab.core.quantities.units import parse_unit, unit_symbol
from mechlab.core.text.language import current_language, uses_decimal_comma
from mechlab.core.text.symbols import Rich, as_text, joined
from mechlab.documents.figures.figure import NARROW
from mechlab.documents.plates import Plate, as_json, plate
from mechlab.marking.questions import Question
from mechlab.marking.verdicts import Outcome, Verdict
from mechlab.subjects.linkage.board.drawing import FARTHEST, MOST_STEPS, Sheet, read_construction
from mechlab.subjects.linkage.board.items import Role, items_of
from mechlab.subjects.linkage.board.judging import Plan
from mechlab.subjects.linkage.board.setting import POLE, Board
from mechlab.subjects.linkage.board.strays import first_stray
from mechlab.subjects.linkage.figures.scheme import scheme
from mechlab.subjects.linkage.keys import symbol_of, tip_symbol
from mechlab.subjects.linkage.plan_layout import construction
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.web.assignments.models import Variant


class BoardPage(NamedTuple):
    letter: str
    unit: str
    scheme: Plate
    tips: Rich
    data: str  # JSON: the Setting of static/js/board/types.js


def board_page(
    key: str, variant: Variant, verdict: Verdict | None, with_solution: bool, is_taught: bool = False
) -> BoardPage:
    """In a lesson the loads have been found before their polygon, so the board offers their directions."""
    solution = cast(LinkageSolution, variant.solution)
    board, figure = Board(key, solution), scheme(variant.mechanism, solution, NARROW)
    assert figure.scale
    mu, length_unit = figure.scale.in_si, "mm" if solution.length_unit == "m" else solution.length_unit
    data = {
        "forces": board.letter == "F",
        "pole": POLE,
        "unit": board.unit,
        "unitSymbol": unit_symbol(board.unit),
        "comma": uses_decimal_comma(current_language()),
        "limits": {"steps": MOST_STEPS, "length": FARTHEST},
        "directions": {
            name: {
                "name": str(direction.name),
                "angle": direction.angle,
                "ends": [_xy(end / mu) for end in direction.ends],
                "through": direction.through,
            }
            for name, direction in board.directions.items()
        },
        "points": {name: _xy(place / mu) for name, place in solution.points.items()},
        "lengths": {"factor": mu / parse_unit(length_unit).factor, "unit": unit_symbol(length_unit)},
        "links": list(solution.images.values()),
        "fixed": list(variant.mechanism.links[FRAME].points),
        "wanted": list(board.names) if board.letter == "F" else board.tips,
        "known": _known_loads(board) if is_taught and board.letter == "F" else [],
        "names": list(board.names.items()),
        "wrongStep": verdict.step if verdict else None,
        "solution": _solution(board) if with_solution else None,
        "texts": _texts(is_taught),
    }
    tips = () if board.letter == "F" else joined(", ", [tip_symbol(name) for name in board.tips])
    return BoardPage(board.letter, board.unit, plate(figure, _("Kinematic scheme"), live=False), tips, as_json(data))


def _known_loads(board: Board) -> list[tuple[str, float]]:
    sides = (item for item in items_of(board) if item.role == Role.SIDE and item.true)
    return [(as_text(symbol_of(item.key)), math.degrees(cmath.phase(item.true)) % 360) for item in sides]


def _xy(vector: complex) -> dict[str, float]:
    return {"x": vector.real, "y": vector.imag}


def _solution(board: Board) -> list[dict[str, Any]]:
    """The right plan's arrows from its pole, in the board's unit."""
    solution, arrows = board.solution, list[tuple[complex, complex, Rich]]()
    if board.letter == "F":
        corners = [0j]
        for side in board.polygon.sides:
            corners.append(corners[-1] + side.sign * solution.vector(side.key))
            arrows.append((corners[-2], corners[-1], symbol_of(side.key)))
        if inner := board.polygon.inner:
            arrows.append((corners[board.polygon.split], 0j, symbol_of(inner.key)))
    else:
        arrows += ((0j, solution.vector(f"{board.letter}.{name}"), tip_symbol(name)) for name in board.tips)
        arrows += (
            (stretch.start, stretch.end, ())
            for group in construction(solution, board.letter)
            for stretch in group.stretches
        )
    factor = parse_unit(board.unit).factor
    return [{"tail": _xy(a / factor), "head": _xy(b / factor), "name": name} for a, b, name in arrows if a != b]


def _texts(is_taught: bool) -> dict[str, str]:
    return {
        "unnamedPoint": _("point of step {number}"),
        "unnamedArrow": _("arrow of step {number}"),
        "lineName": _("line of step {number}, {way}"),
        "parallel": _("parallel to {direction}"),
        "square": _("square to {direction}"),
        "angled": _("at {angle}°"),
        "wayParallel": _("Parallel, pointing at {angle}°"),
        "waySquare": _("Square, pointing at {angle}°"),
        "ownAngle": _("an angle that you type"),
        "fromPlan": _("along {name}") if is_taught else _("{name} on your acceleration plan"),
        "noName": _("none"),
        "point": _("A point at ({x}; {y}) mm."),
        "vector": _("From {start}, {length} mm {way}, pointing at {angle}°."),
        "line": _("A line through {start}, {way}."),
        "cross": _("The crossing of the lines of steps {first} and {second}."),
        "divide": _("The point {ratio} of the way from {start} to {end}."),
        "similar": _("The point that makes, with {start} and {end}, a figure similar to {like}."),
        "join": _("An arrow from {start} to {end}."),
        "label": _("A label on {start}."),
        "measure": _("From {start} to {end} it is {length} mm, at {angle}°."),
        "labelled": _("Label: {name}."),
        "means": _("That is {value} {unit}."),
        "answer": _("The answer to put it in"),
        "send": _("Put it in this answer"),
        "dragged": _("{length} mm"),
        "sent": _("Sent to: {name}."),
        "added": _("Step {number}: {text}"),
        "undone": _("The last change is undone."),
        "past": _("The change is made again."),
        "deleted": _("Step {number} is deleted."),
        "deletedWith": _("Step {number} is deleted, and so is all that was built on it. Undo brings it back."),
        "whichPoints": _("Label the two tips first, or say below which points of the scheme they stand for."),
        "onScheme": _("{name} = {length} {unit}, at {angle}° to the x axis."),
        "lineOnScheme": _("At {angle}° to the x axis: {name}."),
        "between": _("The angle with the last line ({name}) is {angle}°."),
        "notNumber": _("Type a number for: {field}."),
        "notPositive": _("The length must be greater than zero, and at most {limit} mm."),
        "notChosen": _("Choose: {field}."),
        "impossible": _("That cannot be done: the lines are parallel, the points coincide, or it is too far away."),
        "tooMany": _("A construction may have {limit} steps at most."),
        "badScale": _("The scale factor must be a number greater than zero."),
    }


def check_construction(key: str, text: str, variant: Variant) -> None:
    """Raises Unreadable. Unlike an answer, a draft needs no scale yet."""
    Sheet(read_construction(text), Board(key, cast(LinkageSolution, variant.solution)))


def guidance(variant: Variant, questions: Sequence[Question], answers: dict[str, Any]) -> dict[str, str]:
    """For each plan that is begun, its first wrong step, or else what comes next."""
    assignment, solution, texts = variant.assignment, cast(LinkageSolution, variant.solution), {}
    plans = [question for question in questions if question.kind.drawn and answers.get(question.key)]
    verdicts = assignment.subject.mark(plans, answers, variant.mechanism, solution, assignment.rules) if plans else {}
    for key, verdict in verdicts.items():
        hint = verdict.hint(assignment.subject.hints)
        wrong = (verdict.step, hint) if verdict.step is not None else None
        # After an error that is carried forward, no line passes through the true tips.
        if (
            answers[key].scale
            and all(verdict.step is None for verdict in verdicts.values())
            and verdict.outcome != Outcome.RIGHT
        ):
            wrong = first_stray(Plan(key, answers[key], solution, assignment.rules))
        if wrong:
            texts[key] = _("Step %(number)s is wrong. %(fault)s") % {"number": wrong[0] + 1, "fault": wrong[1]}
        elif hint:
            texts[key] = _("Next: %(fault)s") % {"fault": hint}
        else:
            right = verdict.outcome == Outcome.RIGHT
            texts[key] = (
                _("The plan is complete and right.") if right else _("It follows from an error in an earlier plan.")
            )
    return texts
