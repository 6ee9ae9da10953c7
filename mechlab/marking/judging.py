"""Compare what was read with the solution."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import islice
from typing import Any, Generic, TypeVar

from mechlab.core.formulas import Slip
from mechlab.core.plane import Value
from mechlab.core.records import Solution
from mechlab.core.steps import Steps
from mechlab.core.text.messages import Message
from mechlab.marking.carrying import Carrying
from mechlab.marking.diagnosis import Diagnosis
from mechlab.marking.floors import Floors
from mechlab.marking.measures import Answer, Aspect, aspect_of, expected_number
from mechlab.marking.mistakes import (
    ABSURD,
    SIGN,
    UNIT,
    Mistake,
    OtherProblem,
    behind_right_answers,
    of_any_subject,
    of_the_formulas,
)
from mechlab.marking.own.formulas import with_own_steps
from mechlab.marking.prefixes import charged_for_the_unit, in_its_unit
from mechlab.marking.questions import Question
from mechlab.marking.rules import Rules
from mechlab.marking.verdicts import Outcome, Verdict

P = TypeVar("P")  # a subject's parsed file
S = TypeVar("S", bound=Solution)


class Marker(ABC, Generic[P, S]):
    """The side of a subject that marking needs."""

    slips: Sequence[Slip] = ()  # all that it can name

    @cached_property
    def hints(self) -> dict[str, Message]:
        return {slip.name: slip.hint for slip in (SIGN, UNIT, *self.slips) if slip.hint and not slip.is_reworded}

    @cached_property
    def terms(self) -> dict[str, Message]:
        """What each slip that is an omission leaves out."""
        return {slip.name: slip.term for slip in self.slips if slip.term}

    @abstractmethod
    def steps(self, problem: P, solution: S) -> Steps:
        """The hand method at one position."""

    def mistakes(self, problem: P, solution: S, steps: Steps) -> list[Mistake]:
        """Those of the formulas. A subject adds those in its data, such as a wrong unit."""
        return of_the_formulas(steps, solution)

    def other_problems(self, problem: P, solution: S, answers: Sequence[Answer] = ()) -> Iterable[OtherProblem]:
        """For slips that make it another problem altogether. Those that `answers` rule out may be left out."""
        return ()

    def undecided(self, problem: P, solution: S) -> Iterable[str]:
        """The keys of steps that honest work may get either way at this position."""
        return ()

    def judge_together(
        self, answers: Mapping[Question, Any], verdicts: Mapping[str, Verdict], problem: P, solution: S, rules: Rules
    ) -> dict[str, Verdict]:
        """The verdicts that change once answers which are no steps are looked at beside the others."""
        return {}

    def mark(
        self, questions: Sequence[Question], answers: Mapping[str, Any], problem: P, solution: S, rules: Rules
    ) -> dict[str, Verdict]:
        """`answers` are as `read_answers` gives them."""
        verdicts = {question.key: Verdict(Outcome.BLANK) for question in questions}
        given = {question: answer for question in questions if (answer := answers.get(question.key)) is not None}
        measured = [list[Answer]() for _ in solution.positions]
        for question, answer in given.items():
            if question.is_measured:
                measured[question.position].append(Answer.to(question, answer))
                continue
            right = any(question.kind.is_right(answer, wanted) for wanted in solution.right_answers(question.key))
            number = answer if isinstance(answer, int | float) else None
            verdicts[question.key] = Verdict(Outcome.RIGHT if right else Outcome.WRONG, number)
        charged: dict[str, str] = {}
        for position, answered in zip(solution.positions, measured, strict=True):
            for key, verdict in Position(self, problem, position, rules).judge(answered).items():
                if (
                    verdict.slip not in ("", SIGN.name, UNIT.name)
                    and charged.setdefault(verdict.slip, key) != key
                    and answers[key]
                ):
                    verdict = Verdict(Outcome.CARRIED, source=charged[verdict.slip])  # it was paid for already
                verdicts[key] = verdict._replace(value=answers[key])
        verdicts |= _repeated_errors([q for q in questions if q.is_amount], verdicts, solution, rules)
        verdicts |= self.judge_together(given, verdicts, problem, solution, rules)
        return {key: _from_the_root(verdict, verdicts) for key, verdict in verdicts.items()}


def _repeated_errors(
    questions: Sequence[Question], verdicts: Mapping[str, Verdict], solution: Solution, rules: Rules
) -> dict[str, Verdict]:
    """An answer that is off by the same factor as at an earlier position is the same error."""
    first: dict[str, tuple[str, float]] = {}
    changed = {}
    for question in questions if solution.positions[1:] else ():
        verdict, true = verdicts[question.key], expected_number(question, solution)
        ratio = verdict.value / true if verdict.outcome == Outcome.WRONG and verdict.value and true else 0
        if 1 / ABSURD < abs(ratio) < ABSURD:
            source, factor = first.setdefault(question.key.partition("#")[0], (question.key, ratio))
            if source != question.key and abs(ratio / factor - 1) <= rules.tolerance_of(question.part):
                changed[question.key] = Verdict(Outcome.CARRIED, verdict.value, source)
    return changed


def _from_the_root(verdict: Verdict, verdicts: Mapping[str, Verdict]) -> Verdict:
    return verdict._replace(source=verdicts[verdict.source].source or verdict.source) if verdict.source else verdict


class Position:
    """The measured answers at one position. The steps are rebuilt only if one is outside the plain tolerance."""

    def __init__(self, marker: Marker[Any, Any], problem: object, solution: Solution, rules: Rules) -> None:
        self.marker, self.problem, self.solution, self.rules = marker, problem, solution, rules
        self.truth = solution.values

    @cached_property
    def steps(self) -> Steps:
        return with_own_steps(self.marker.steps(self.problem, self.solution), self.solution)

    @cached_property
    def floors(self) -> Floors:
        return Floors(self.steps, self.solution, self.rules)

    def accepted(self, answer: Answer) -> Iterator[tuple[Value, float]]:
        """Each value that is right, with the distance from it that is allowed. Other courses' come last."""
        step = self.steps.steps[answer.quantity]
        others = (step.by(formula, self.steps.values) for formula in (step.formula.also if step.formula else ()))
        return ((value, float(self.floors.allowed(answer, value))) for value in (self.truth[step.key], *others))

    def is_right(self, answer: Answer) -> bool:
        true, part = self.truth[answer.quantity], self.solution.vocabulary[answer.quantity].part
        size = abs(aspect_of(answer.aspect, true) if answer.is_amount else true)
        plainly = answer.miss(true, self.rules.tolerance_of(part) * size) <= 1
        return plainly or any(answer.miss(*accepted) <= 1 for accepted in self.accepted(answer))

    def _is_by_another_course(self, answer: Answer) -> bool:
        """Such an answer is right, but no working of this course's steps gives it."""
        if not ((formula := self.steps.steps[answer.quantity].formula) and formula.also):
            return False
        own, *others = self.accepted(answer)
        return any(answer.miss(*other) < answer.miss(*own) for other in others)

    def judge(self, answers: Sequence[Answer]) -> dict[str, Verdict]:
        verdicts = self._judged(answers)
        mended = in_its_unit(answers, self.solution)
        if mended and verdicts[mended.key].outcome == Outcome.WRONG and not verdicts[mended.key].slip:
            others = self._judged([mended if each.key == mended.key else each for each in answers])
            wrong = [sum(each.outcome == Outcome.WRONG for each in found.values()) for found in (others, verdicts)]
            # Among many wrong answers, one may fit by luck.
            if others[mended.key].outcome != Outcome.WRONG and wrong[0] < min(wrong[1], len(others) / 3):
                return charged_for_the_unit(mended.key, others)
        return verdicts

    def _judged(self, answers: Sequence[Answer]) -> dict[str, Verdict]:
        right = {answer.key for answer in answers if self.is_right(answer)}
        # What is truly zero may come out as a small value of either sense.
        residues = {a.quantity for a in answers if a.aspect == Aspect.SIZE and a.number and a.key in right}
        senses = [
            a for a in answers if a.aspect == Aspect.SENSE and a.quantity in residues and not self.truth[a.quantity]
        ]
        others = [answer for answer in answers if answer not in senses]
        return self._explained(others, right - {a.key for a in senses}) | {
            a.key: Verdict(Outcome.RIGHT) for a in senses
        }

    def _explained(self, answers: Sequence[Answer], right: set[str]) -> dict[str, Verdict]:
        if not (wrong := [answer for answer in answers if answer.key not in right]):
            return dict.fromkeys(right, Verdict(Outcome.RIGHT))
        marker, problem, solution = self.marker, self.problem, self.solution
        mistakes = marker.mistakes(problem, solution, self.steps)
        mistakes += list(of_any_subject(self.steps, solution, wrong, mistakes))
        mistakes += list(behind_right_answers(mistakes, {answer.quantity for answer in answers if answer.key in right}))
        others = (
            other._replace(steps=with_own_steps(other.steps, solution))
            for other in marker.other_problems(problem, solution, answers)
        )
        telling = [answer for answer in answers if not (answer.key in right and self._is_by_another_course(answer))]
        routes = Diagnosis(self.steps, self.floors, telling, mistakes).routes(others)
        readings = (Carrying(route, self.floors, solution, answers, right).judged() for route in routes)
        verdicts = next(readings)
        is_named = any(verdict.slip for verdict in verdicts.values())
        if _errors_in(right, is_named, verdicts) > is_named:  # a slip may fit by chance what an earlier error explains
            named = {key: verdict for key, verdict in verdicts.items() if verdict.slip}
            verdicts = min([verdicts, *readings], key=partial(_errors_in, right, is_named))
            verdicts |= {key: verdict for key, verdict in named.items() if verdicts[key].outcome == Outcome.WRONG}
        for key in islice((key for key, verdict in verdicts.items() if verdict.outcome == Outcome.WRONG), 1):
            verdicts[key] = verdicts[key]._replace(is_first=True)
        return verdicts


def _errors_in(right: Collection[str], is_named: bool, verdicts: Mapping[str, Verdict]) -> int:
    """If a slip is named, an answer that passes only as rounding counts too: the slip is the better reason for it."""
    counted = (Outcome.WRONG, Outcome.RIGHT) if is_named else (Outcome.WRONG,)
    return sum(verdict.outcome in counted for key, verdict in verdicts.items() if key not in right)
