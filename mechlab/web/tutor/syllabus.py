"""A lesson's turns: those on the example, and then those on the problem itself."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language

from mechlab.documents.plates import Plate, plate
from mechlab.marking.questions import Question
from mechlab.marking.verdicts import Outcome
from mechlab.subjects.registry import AnySubject, subject_named
from mechlab.subjects.subject import Statement
from mechlab.subjects.teaching.teacher import Brief, Teacher
from mechlab.subjects.teaching.turns import Help, Turn
from mechlab.web.assignments.models import Variant
from mechlab.web.submissions.standing import Standing
from mechlab.web.tutor.handlers import shared_answers
from mechlab.web.tutor.models import Lesson


class Setting:
    """One problem of a lesson. What is drawn for it is kept, since its pages come one after another."""

    def __init__(self, subject: AnySubject, problem: Any, solution: Any, brief: Brief, variant: Variant | None) -> None:
        self.subject, self.variant = subject, variant  # an example has no variant
        self.teacher: Teacher[Any, Any] = subject.teacher(problem, solution, brief)
        self.help_for, self.plates_for = lru_cache(None)(self._help_for), lru_cache(None)(self._plates_for)

    @cached_property
    def statement(self) -> Statement:
        teacher = self.teacher
        asked = teacher.asked if self.variant else [turn.question for turn in teacher.turns if turn.question]
        return self.subject.statement(teacher.problem, teacher.solution, asked)

    @cached_property
    def schemes(self) -> list[Plate]:
        return self.statement.plates()

    @cached_property
    def shown(self) -> dict[str, SafeString]:
        context = {"statement": self.statement._asdict() | {"plates": self.schemes}}
        return {part: mark_safe(render_to_string(f"submissions/{part}.html", context)) for part in ("words", "problem")}

    def _help_for(self, turn: Turn) -> Help:
        return turn.help()

    def _plates_for(self, turn: Turn) -> list[Plate]:
        return [plate(figure, title, live=False) for title, figure in turn.figures()]


class Place(NamedTuple):
    turn: Turn
    setting: Setting


class Syllabus:
    def __init__(self, settings: Sequence[Setting]) -> None:
        self.settings = settings
        self.places = {turn.key: Place(turn, setting) for setting in settings for turn in setting.teacher.turns}

    def teaching(self, question: Question, is_on_the_example: bool) -> str | None:
        """The key of the turn for one of the task's questions."""
        fitting = (each for each in self.settings if (each.variant is None) == is_on_the_example)
        return next((turn.key for each in fitting if (turn := each.teacher.turn_for(question.key))), None)


def unsolved_in(standing: Standing) -> frozenset[str]:
    """The questions that the student may still get points for, as far as they know."""
    if standing.revealed:
        return frozenset()
    unsolved = set[str]()
    for stage in (stage for stage in standing.stages if not stage.done):
        told = [mark.verdicts for mark in stage.marks] if standing.shows_verdicts else []
        right = {key for verdicts in told for key, verdict in verdicts.items() if verdict.outcome == Outcome.RIGHT}
        unsolved.update(question.key for question in stage.questions if question.key not in right)
    return frozenset(unsolved)


def syllabus_of(lesson: Lesson) -> Syllabus:
    """`lesson.task` must have its assignment. The task's own variant and the lesson's results are read only once."""
    task, assignment = lesson.task, lesson.task.assignment
    fixed = {question.key for question in assignment.needed if assignment.subject.is_same_in_every_variant(question)}
    unsolved = unsolved_in(Standing.of(task)) & fixed if fixed else frozenset()
    return _syllabus(lesson.pk, lesson.ready_at, task.variant_id, unsolved, get_language())


@lru_cache(maxsize=48)
def _syllabus(pk: int, _ready_at: object, _variant: int, unsolved: frozenset[str], _language: str) -> Syllabus:
    lesson = (
        Lesson.objects.select_related("task__assignment", "task__variant").defer("task__assignment__sample").get(pk=pk)
    )
    assignment, own, settings = lesson.task.assignment, lesson.task.variant, []
    own.assignment, subject, rules = assignment, assignment.subject, assignment.rules
    fixed = list(filter(subject.is_same_in_every_variant, assignment.needed))
    if lesson.example:
        other = subject_named(lesson.example["subject"])
        solution = other.record.model_validate(lesson.example["results"])
        settings.append(Setting(other, other.read(lesson.example["source"]), solution, Brief(fixed, rules), None))
    if lesson.variant:
        variant = Variant(assignment=assignment, number=lesson.number, practice=True, **lesson.variant)
        asked = [question for question in assignment.needed if question not in fixed]
        exact = (question.key for question in asked if not (question.is_measured or question.kind.drawn))
        secret = shared_answers(variant.answers, own)
        secret |= {key for key in exact if variant.solution.answers.get(key) == own.solution.answers.get(key)}
        settings.append(
            Setting(subject, variant.mechanism, variant.solution, Brief(asked, rules, secret, unsolved), variant)
        )
    return Syllabus(settings)


forget_syllabuses = _syllabus.cache_clear
