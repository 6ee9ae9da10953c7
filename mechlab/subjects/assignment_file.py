"""An assignment as one file, which `mechlab mark` reads with no site."""

from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field

from mechlab.core import limits
from mechlab.core.files.entries import Entry, validated
from mechlab.core.files.rounding import with_rounded_sizes
from mechlab.core.files.tree import read_tree
from mechlab.core.quantities.evaluation import as_dimension, evaluate
from mechlab.core.quantities.units import parse_unit
from mechlab.core.records import Solution
from mechlab.core.text.messages import InputError, excerpt, msg
from mechlab.marking.own.formulas import with_own
from mechlab.marking.own.questions import MOST_QUESTIONS, OwnQuestion
from mechlab.marking.questions import Question, at_every_position, questions_about, underlying
from mechlab.marking.rules import CARRIED_SHARE, DRAWN, PartRule, Rules
from mechlab.subjects.library import text_of
from mechlab.subjects.registry import NAMES, AnySubject, subject_named, subject_of

MOST_BYTES = 4 * 2**20
_Tolerance = Annotated[float, Field(ge=0.0001, le=0.5)]


class _Entry(Entry):
    model_config = ConfigDict(allow_inf_nan=False)


class PartEntry(_Entry):
    weight: float = Field(default=1, ge=0.01, le=1000)
    drawn: bool = False
    whole: bool = False


class VariantEntry(_Entry):
    parameters: dict[str, str] = {}
    position: str | None = None


class AssignmentFile(_Entry):
    assignment_format: Literal["1"] = "1"
    title: str = ""
    mechanism: str  # a library name, or a file's text
    structure_only: bool = False
    questions: list[str] = Field(default=[], max_length=limits.QUESTIONS)
    own_questions: list[OwnQuestion] = Field(default=[], max_length=MOST_QUESTIONS)
    further_positions: list[str] = Field(default=[], max_length=limits.ASKED_POSITIONS - 1)
    tolerance: _Tolerance | None = None  # the subject's own by default
    drawing_tolerance: _Tolerance = DRAWN
    carried_share: float = Field(default=CARRIED_SHARE, ge=0, le=1)
    parts: dict[str, PartEntry] = {}
    variants: dict[int, VariantEntry] = Field(default={1: VariantEntry()}, min_length=1)

    @cached_property
    def subject(self) -> AnySubject:
        return subject_of(text_of(self.mechanism), self.structure_only)

    @property
    def rules(self) -> Rules:
        parts = {code: PartRule(**dict(entry)) for code, entry in self.parts.items()}
        return Rules(self.tolerance or self.subject.tolerance, self.drawing_tolerance, self.carried_share, parts)

    @cached_property
    def sample(self) -> Solution:
        return self.subject.solve(self.subject.read(text_of(self.mechanism)))

    @cached_property
    def asked(self) -> list[Question]:
        for key in (key for key in self.questions if not self.sample.has(key)):
            raise InputError(msg("This mechanism has no question “%(key)s”.", key=excerpt(key)))
        picked = questions_about(self.sample, self.questions) or self.subject.usual_questions(self.sample)
        own = (picked[0]._replace(key=each.key, own=each) for each in self.own_questions if not each.is_marked_by_hand)
        return [*at_every_position(picked, 1 + len(self.further_positions) * bool(self.sample.coordinate)), *own]

    def solved(self, number: int) -> tuple[Any, Solution]:
        if number not in self.variants:
            raise InputError(msg("There is no variant %(number)s.", number=number))
        variant, at = self.variants[number], []
        text = text_of(self.mechanism)
        # As the site has them, if the file is like its export. A library name means what it does to `analyze`.
        is_rounded = text == self.mechanism and "variants" in self.model_fields_set
        values = with_rounded_sizes(text, variant.parameters) if is_rounded else variant.parameters
        problem = self.subject.read(text, values)
        if coordinate := self.sample.coordinate:

            def read(text: str) -> float:
                return as_dimension(evaluate(text, problem.parameters), parse_unit(coordinate.unit).dimension).value

            first = read(variant.position) if variant.position else self.subject.stated_positions(problem)[0]
            at = [first, *(first + read(text) for text in self.further_positions)]
        needed = [question.key for question in underlying(self.asked) if question.key != "rational"]
        solution = self.subject.solve_variant(problem, at, self.sample, needed)
        return problem, with_own(solution, problem, self.own_questions, strictly=True)


def read_assignment(text: str) -> AssignmentFile:
    """A mechanism file will do: it is an assignment of one variant."""
    tree, lines = read_tree(text)
    if isinstance(tree, dict) and "mechanism" not in tree:
        subject_of(text).read(text)
        return AssignmentFile(mechanism=text, questions=(tree.get("assignment") or {}).get("questions") or [])
    file = validated(AssignmentFile, tree, lines)
    known = dict.fromkeys(part.code for name in NAMES for part in subject_named(name).record.vocabulary.parts)
    for code in (code for code in file.parts if code not in known):
        problem = msg("This version of MechLab reads only %(known)s here.", known=", ".join(known))
        raise lines.fault(("parts", code), problem)
    return file
