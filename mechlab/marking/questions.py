"""The questions that a solution can be asked about."""

from enum import StrEnum
from typing import NamedTuple

from mechlab.solution.keys import Key, Part, in_course_order, name_of, part_of, symbol_of, unit_of
from mechlab.solution.record import Solution
from mechlab.text.messages import Message, msg
from mechlab.text.symbols import Rich


class Kind(StrEnum):
    COUNT = "count"
    FORMULA = "formula"
    MAGNITUDE = "magnitude"
    SIGNED = "signed"


_SIGNED = ("omega", "epsilon", "Mi", "Mb")
_GIVEN = ("P", "T", "MR")
_CONVENTIONS = {
    Kind.COUNT: msg("A whole number."),
    Kind.FORMULA: msg("Each group's class and links, in order of attachment, as in I(0,1) -> II(6,7)."),
    Kind.MAGNITUDE: msg("Magnitude."),
    Kind.SIGNED: msg("With its sign: counter-clockwise is positive."),
}


class Question(NamedTuple):
    key: str

    @property
    def kind(self) -> Kind:
        if self.part == Part.STRUCTURE:
            return Kind.FORMULA if self.key == "formula" else Kind.COUNT
        return Kind.SIGNED if Key.of(self.key).family in _SIGNED else Kind.MAGNITUDE

    @property
    def part(self) -> Part:
        return part_of(self.key)

    @property
    def name(self) -> Message:
        return name_of(self.key)

    @property
    def symbol(self) -> Rich:
        return symbol_of(self.key)

    @property
    def unit(self) -> str:
        return unit_of(self.key)

    @property
    def convention(self) -> Message:
        return _CONVENTIONS[self.kind]


def available_questions(solution: Solution) -> list[Question]:
    """Part by part: the values that the task does not itself state."""
    given = f"epsilon.{solution.groups[0].links[0]}"
    keys = (key for key in (*solution.quantities(), "formula") if key != given and Key.of(key).family not in _GIVEN)
    return [Question(key) for key in in_course_order(keys)]


def usual_questions(solution: Solution) -> list[Question]:
    """What a course usually asks: the hinges' motion, the links' rotation, the reactions and the balancing effort."""
    hinges = {pair.point for pair in solution.pairs}

    def usual(key: Key) -> bool:
        if key.family in ("v", "a"):
            return not key.marks and key.parts[0] in hinges
        return key.family in ("W", "formula", "omega", "epsilon", "R", "Mb" if solution.has("Mb") else "Fb")

    return [question for question in available_questions(solution) if usual(Key.of(question.key))]
