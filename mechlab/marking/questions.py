"""A question: what is asked, in which form and unit."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from mechlab.core.keys import Key, Part, Vocabulary, at_position
from mechlab.core.quantities.systems import shown_unit
from mechlab.core.records import Solution
from mechlab.core.text.language import current_language
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.notation import angular_acceleration
from mechlab.core.text.symbols import Rich, Run, plain
from mechlab.documents.blocks import bars
from mechlab.marking.kinds.choice import SENSE
from mechlab.marking.kinds.kind import Kind
from mechlab.marking.kinds.number import COMPONENT, DIRECTION, MAGNITUDE, VECTOR_FORMS
from mechlab.marking.measures import Aspect, Form
from mechlab.marking.own.questions import OwnQuestion

_ASPECTS: dict[Aspect, tuple[Kind, Message]] = {
    Aspect.X: (COMPONENT, msg("%(name)s, along x")),
    Aspect.Y: (COMPONENT, msg("%(name)s, along y")),
    Aspect.ANGLE: (DIRECTION, msg("%(name)s: its direction")),
    Aspect.SIZE: (MAGNITUDE, msg("%(name)s")),
    Aspect.SENSE: (SENSE, msg("%(name)s: its sense")),
}
_remembered = lru_cache(maxsize=4096)


class Question(NamedTuple):
    key: str
    vocabulary: Vocabulary
    length_unit: str = "m"
    own: OwnQuestion | None = None  # if an instructor wrote it

    @property
    def position(self) -> int:
        return at_position(self.key)[1]

    @property
    def quantity(self) -> str:
        return at_position(self.key)[0]

    @property
    @_remembered
    def _named_aspect(self) -> Aspect:
        return Aspect(self.key.partition("#")[0].partition(":")[2])

    @property
    @_remembered
    def aspect(self) -> Aspect:
        return self._named_aspect or (Aspect.ANGLE if self.vocabulary[self.key].is_direction else Aspect.USUAL)

    @property
    def family(self) -> str:
        return Key.of(self.key).family

    @property
    @_remembered
    def kind(self) -> Kind:
        if self.own:
            return self.own.answer_kind
        return _ASPECTS[self.aspect][0] if self._named_aspect else self.vocabulary[self.key].kind

    @property
    def links_and_points(self) -> tuple[list[str], list[str]]:
        """Those that it is about."""
        parts = Key.of(self.key).parts if self.vocabulary[self.key].names_parts else ()
        return [part for part in parts if part[0].isdigit()], [part for part in parts if not part[0].isdigit()]

    @property
    def is_measured(self) -> bool:
        """It is right within a tolerance. All other answers are exact."""
        return self.kind.measured

    @property
    def is_amount(self) -> bool:
        """It is a measured value that is twice as large if the quantity is."""
        return self.is_measured and self.aspect not in (Aspect.ANGLE, Aspect.SENSE)

    @property
    def is_of_a_position(self) -> bool:
        """It has another answer at each position."""
        return self.is_measured and not self.vocabulary[self.key].steady

    @property
    def choices(self) -> Mapping[str, Message | str]:
        return self.kind.choices

    @property
    @_remembered
    def part(self) -> Part:
        return self.vocabulary[self.key].part

    @property
    def name(self) -> Message:
        name = self.own.name if self.own else self.vocabulary.name_of(self.key)
        return Message(_ASPECTS[self.aspect][1].template, {"name": name}) if self._named_aspect else name

    @property
    def symbol(self) -> Rich:
        return self.symbol_in(current_language())

    def symbol_in(self, language: str) -> Rich:
        return self._symbol(language, angular_acceleration())

    @_remembered
    def _symbol(self, language: str, _notation: str) -> Rich:
        if self.own:
            return self.own.shown_symbol
        whole, aspect = self.vocabulary.symbol_of(self.key, language), self._named_aspect
        if aspect in (Aspect.X, Aspect.Y):
            return (*whole, Run(aspect, "sub"))
        if aspect == Aspect.SIZE:
            return bars(whole)
        return plain("∠") + whole if aspect == Aspect.ANGLE else whole

    @property
    @_remembered
    def unit(self) -> str:
        if self.aspect in (Aspect.ANGLE, Aspect.SENSE):
            return "deg" if self.aspect == Aspect.ANGLE else ""
        return self.own.unit if self.own else shown_unit(self.vocabulary[self.key].unit, self.length_unit)

    @property
    def convention(self) -> Message | str:
        return self.kind.convention_for(self)

    def forms(self, solution: Solution) -> Mapping[str, Form]:
        """The ways to ask for its quantity, if there are several."""
        family = self.vocabulary[self.key]
        return VECTOR_FORMS if self.quantity in solution.vectors and not family.is_direction else family.kind.forms

    def model_answer(self, solution: Solution) -> str:
        return self.kind.model_answer(self, solution)


class Stage(NamedTuple):
    """Questions that are sent together."""

    name: Message | str
    questions: list[Question]


def in_stages(questions: Sequence[Question]) -> list[Stage]:
    names = {part.stage.template: part.stage for part in questions[0].vocabulary.parts} if questions else {}
    stages = (Stage(name, [q for q in questions if q.part.stage == name]) for name in names.values())
    return [stage for stage in stages if stage.questions]


def questions_about(solution: Solution, keys: Iterable[str]) -> list[Question]:
    return [Question(key, solution.vocabulary, solution.length_unit) for key in keys]


def underlying(questions: Iterable[Question]) -> list[Question]:
    """A subject's own questions. An instructor's formula stands for the results that it is made of."""
    found = (
        question._replace(key=key, own=None)
        for question in questions
        for key in (question.own.results if question.own else [question.key])
    )
    return list(dict.fromkeys(found))


def available_questions(solution: Solution) -> list[Question]:
    """Part by part: the values that the task does not itself state."""
    keys = (key for key in dict.fromkeys(solution.askable()) if solution.vocabulary[key].asked and solution.has(key))
    return questions_about(solution, solution.vocabulary.in_course_order(keys))


def at_every_position(picked: Sequence[Question], count: int) -> list[Question]:
    """What does not depend on the position comes first, and then the rest for each position in turn."""
    if count == 1:
        return list(picked)
    again = [question for question in picked if question.is_of_a_position]
    repeats = (q._replace(key=f"{q.key}#{number}") for number in range(2, count + 1) for q in again)
    return [*(question for question in picked if not question.is_of_a_position), *again, *repeats]
