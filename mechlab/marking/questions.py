"""The questions that a solution can be asked about."""

from enum import StrEnum
from typing import NamedTuple

from mechlab.mechanics.structure.names import Name
from mechlab.solution.keys import Key, Part, in_course_order, name_of, part_of, symbol_of, unit_of
from mechlab.solution.record import Solution
from mechlab.solution.structure.answers import NO_KIND
from mechlab.solution.structure.terms import DYAD_PAIRS, LINK_NAMES, TOUCHING
from mechlab.text.messages import Message, msg
from mechlab.text.symbols import Rich


class Kind(StrEnum):
    COUNT = "count"
    NUMERAL = "numeral"
    CHOICE = "choice"
    LINKS = "links"
    GROUPS = "groups"
    FORMULA = "formula"
    CLASSES = "classes"
    MAGNITUDE = "magnitude"
    SIGNED = "signed"


_CHOICES: dict[str, dict[str, Message | str]] = {
    "name": {str(name): word for name, word in LINK_NAMES.items() if name != Name.FRAME},
    "pair": {digit: digit for digit in "54321"},
    "touch": {**TOUCHING},
    "kind": {**{str(kind): f"{kind}, {pairs}" for kind, pairs in DYAD_PAIRS.items()}, NO_KIND: msg("not a dyad")},
}
_KINDS = {
    **dict.fromkeys(_CHOICES, Kind.CHOICE),
    **dict.fromkeys(("class", "gclass", "reclass", "order", "gorder"), Kind.NUMERAL),
    **dict.fromkeys(("formula", "reformula"), Kind.FORMULA),
    **dict.fromkeys(("omega", "epsilon", "Mi", "Mr", "Mb"), Kind.SIGNED),
    "passive": Kind.LINKS,
    "groups": Kind.GROUPS,
    "rational": Kind.CLASSES,
}
_GIVEN = ("P", "T", "MR")
_CONVENTIONS = {
    Kind.COUNT: msg("A whole number."),
    Kind.NUMERAL: msg("In Roman or Arabic numerals."),
    Kind.LINKS: msg("Their numbers, or a dash if there are none."),
    Kind.GROUPS: msg("Each group's links, with a semicolon between groups, as in 6,7; 8,9."),
    Kind.FORMULA: msg("Each group's class and links, in order of attachment, as in I(0,1) -> II(6,7)."),
    Kind.CLASSES: msg("Change pairs so that q = 0 and the links keep to their plane. Local mobilities are allowed."),
    Kind.MAGNITUDE: msg("Magnitude."),
    Kind.SIGNED: msg("With its sign: counter-clockwise is positive."),
}


class Question(NamedTuple):
    key: str

    @property
    def family(self) -> str:
        return Key.of(self.key).family

    @property
    def kind(self) -> Kind:
        return _KINDS.get(self.family, Kind.MAGNITUDE if self.unit else Kind.COUNT)

    @property
    def is_measured(self) -> bool:
        """It is right within a tolerance. All other answers are exact."""
        return self.kind in (Kind.MAGNITUDE, Kind.SIGNED)

    @property
    def choices(self) -> dict[str, Message | str]:
        return _CHOICES.get(self.family, {})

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
    def convention(self) -> Message | str:
        return _CONVENTIONS.get(self.kind, "")


def available_questions(solution: Solution) -> list[Question]:
    """Part by part: the values that the task does not itself state."""
    given = [f"epsilon.{group.links[0]}" for group in solution.groups[:1]]
    keys = dict.fromkeys((*solution.answers, *solution.quantities()))
    asked = (key for key in keys if key not in given and Key.of(key).family not in _GIVEN and solution.has(key))
    return [Question(key) for key in in_course_order(asked)]


def usual_questions(solution: Solution) -> list[Question]:
    """What a course usually asks: the hinges' motion, the links' rotation, the reactions and the balancing effort."""
    if not solution.moves:
        return laboratory_questions(solution)
    hinges = {pair.point for pair in solution.pairs}

    def usual(key: Key) -> bool:
        if key.family in ("v", "a"):
            return not key.marks and key.parts[0] in hinges
        if key.family in ("R", "Mb" if solution.has("Mb") else "Fb"):
            return solution.scales["N*m"] > 0  # with no masses and no loads they are all zero
        return key.family in ("W", "formula", "omega", "epsilon")

    return [question for question in available_questions(solution) if usual(Key.of(question.key))]


def laboratory_questions(solution: Solution) -> list[Question]:
    """The laboratory work on structure. Questions on single pairs are left out, since they give their number away."""
    left_out = ("pair", "touch", "reformula", "reclass")
    return [q for q in available_questions(solution) if not q.is_measured and q.family not in left_out]
