"""The questions that a solution can be asked about."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from mechlab.mechanics.quantities.units import unit_symbol
from mechlab.mechanics.structure.names import Name
from mechlab.solution.keys import (
    Key,
    Part,
    at_position,
    in_course_order,
    name_of,
    part_of,
    symbol_of,
    unit_of,
    with_length,
)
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
    CURVE = "curve"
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
    **dict.fromkeys(("omega", "epsilon", "Mi", "Mr", "Mb", "Md", "x", "y", "vx", "vy", "ax", "ay"), Kind.SIGNED),
    "trajectory": Kind.CURVE,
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
    length_unit: str = "m"

    @property
    def position(self) -> int:
        return at_position(self.key)[1]

    @property
    def is_of_a_position(self) -> bool:
        """It has another answer at each position."""
        return self.is_measured and self.family != "tpath"

    @property
    def family(self) -> str:
        return Key.of(self.key).family

    @property
    def kind(self) -> Kind:
        if self._is_along_path:
            return Kind.SIGNED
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
        return with_length(unit_of(self.key), self.length_unit)

    @property
    def convention(self) -> Message | str:
        if self.kind == Kind.CURVE:
            return msg("An equation in x and y, both in %(unit)s, as y = 2x^2 - 1.", unit=unit_symbol(self.length_unit))
        if self._is_along_path:
            return msg("With its sign: positive if the point is speeding up.")
        if self.kind == Kind.SIGNED and self.family[-1] in "xy":
            return msg("With its sign.")
        return _CONVENTIONS.get(self.kind, "")

    @property
    def _is_along_path(self) -> bool:
        return Key.of(self.key)[:2] == ("at", "")


def at_every_position(keys: Sequence[str], count: int, length_unit: str) -> list[Question]:
    """What does not depend on the position comes first, and then the rest for each position in turn."""
    picked = [Question(key, length_unit) for key in keys]
    if count == 1:
        return picked
    again = [question for question in picked if question.is_of_a_position]
    repeats = (q._replace(key=f"{q.key}#{number}") for number in range(2, count + 1) for q in again)
    return [*(question for question in picked if not question.is_of_a_position), *again, *repeats]


def available_questions(solution: Solution) -> list[Question]:
    """Part by part: the values that the task does not itself state."""
    given = [
        f"epsilon.{group.links[0]}" for group in solution.groups[:1] if group.assur_class == 1 and not solution.laws
    ]
    keys = dict.fromkeys((*solution.answers, *solution.quantities()))
    asked = (key for key in keys if key not in given and Key.of(key).family not in _GIVEN and solution.has(key))
    return [Question(key, solution.length_unit) for key in in_course_order(asked)]


def usual_questions(solution: Solution) -> list[Question]:
    """What a course usually asks: the hinges' motion, the links' rotation, the reactions and the balancing effort."""
    if not solution.moves:
        return laboratory_questions(solution)
    if solution.followed:
        return _about_a_point(solution)
    hinges = {pair.point for pair in solution.pairs}

    def usual(key: Key) -> bool:
        if key.family in ("v", "a"):
            return not key.marks and key.parts[0] in hinges
        if key.family in ("R", "Mb" if solution.has("Mb") else "Fb"):
            return solution.scales["N*m"] > 0  # with no masses and no loads they are all zero
        if solution.further and key.family == "lP":
            return key.parts[0] in hinges
        return key.family in ("W", "formula", "omega", "epsilon")

    return [question for question in available_questions(solution) if usual(Key.of(question.key))]


def _about_a_point(solution: Solution) -> list[Question]:
    """What theoretical mechanics asks: the motion of the followed point, and the rotation that its table shows."""
    families = ["trajectory", "tpath", "path", "v", "a", "vrel", "ve", "arel", "ae", "acor"]
    families += ["at", "an", "rho"] if solution.is_point else [] if solution.laws else ["at"]
    keys = {f"{family}.{solution.followed}" for family in families} | {"trajectory"}
    keys |= {
        key for key, _ in (solution.sweep.table.columns if solution.sweep else ()) if key.startswith(("omega", "eps"))
    }
    return [question for question in available_questions(solution) if question.key in keys]


def laboratory_questions(solution: Solution) -> list[Question]:
    """The laboratory work on structure. Questions on single pairs are left out, since they give their number away."""
    left_out = ("pair", "touch", "reformula", "reclass")
    return [q for q in available_questions(solution) if not q.is_measured and q.family not in left_out]
