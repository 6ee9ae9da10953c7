"""Errors carried forward: each step is redone from the student's own earlier answers."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import compress

import numpy as np

from mechlab.core.plane import Value
from mechlab.core.records import Solution
from mechlab.marking.evidence import EXPLAINED
from mechlab.marking.floors import Floors
from mechlab.marking.measures import Answer, Aspect, aspect_of
from mechlab.marking.mistakes import ABSURD, SIGN, SIGN_TOO, Mistake, worked_with
from mechlab.marking.naming import TRUE_SIZE, Found, Route
from mechlab.marking.verdicts import Outcome, Verdict

# A student may go on from a wrong answer in more than one way, so three workings run side by side: every answer used
# as typed; by another method that bypasses the answer, where there is one; sizes used with their true signs.
_BYPASSING, _UNSIGNED = np.arange(3) == 1, np.arange(3) == 2
_ADDED_UP = 12  # times the tolerance
_NOTHING = "nothing"  # the cause of what follows from a zero or an absurd value


class Carrying:
    def __init__(
        self, route: Route, floors: Floors, solution: Solution, answers: Sequence[Answer], right: Collection[str]
    ) -> None:
        self.route, self.floors, self.right = route, floors.of(route.steps), right
        self.truth = solution.values
        # A slip changes the terms that the floors were found from, so the work that follows it needs more room.
        self.is_named = any(found.is_sure and found.mistake.slip.name for found in route.slips)
        self.asked: dict[str, list[Answer]] = defaultdict(list)
        for answer in answers:
            self.asked[answer.quantity].append(answer)

        self.values: dict[str, Value] = {}
        self.bypassed: dict[str, Value] = {}  # for the steps that can do without an answer
        self.causes: dict[str, tuple[str | int, ...]] = {}  # wrong answers' keys and slips' numbers, earliest first
        self.charged: dict[int, str] = {}
        self.verdicts: dict[str, Verdict] = {}

    def judged(self) -> dict[str, Verdict]:
        spread, steps = np.zeros(3), self.route.steps
        with np.errstate(all="ignore"):
            for key, step in steps.steps.items():
                bypassed = (used for used in step.uses if used in self.bypassed and steps.can_bypass(key, used))
                known = self.values | {used: self.bypassed[used] for used in bypassed}
                value = step.compute(known) + spread
                if step.formula and step.formula.otherwise:
                    value = np.where(_BYPASSING, step.by(step.formula.otherwise, known), value)
                self.values[key] = worked_with(self.route.mistakes, step, value, known)
                made = (k for k, mistake in enumerate(self.route.mistakes) if mistake.touches(key))
                self.causes[key] = tuple(dict.fromkeys((*(c for used in step.uses for c in self.causes[used]), *made)))
                if key in self.asked:
                    self._take_answers(key)
        for found in self.route.slips:  # a slip whose answers another one has paid for is still worth telling
            unnamed = (
                answer
                for answers in map(self.asked.get, steps.steps)
                for answer in answers or ()
                if answer.key in found.explains
                and self.verdicts[answer.key].outcome != Outcome.RIGHT
                and not self.verdicts[answer.key].slip
            )
            is_told = any(
                other.slip.name == verdict.slip
                for verdict in self.verdicts.values()
                for other in self._habit_of(found.mistake).values()
            )
            if not is_told and (answer := next(unnamed, None)):
                outcome, _value, source = self.verdicts[answer.key][:3]
                self.verdicts[answer.key] = self._charged_with(found, answer)._replace(outcome=outcome, source=source)
        return self.verdicts

    def _habit_of(self, mistake: Mistake) -> dict[int, Mistake]:
        """By their numbers: itself, the same slip in other steps, and what it follows from or leads to."""
        related = (
            mistake is other or mistake.repeats(other) or other.repeats(mistake) for other in self.route.mistakes
        )
        return dict(compress(enumerate(self.route.mistakes), related))

    def _take_answers(self, key: str) -> None:
        shown, growth, worked = (
            self.route.shown(key),
            self.route.growth[self.floors.vocabulary[key].unit],
            self.values[key],
        )
        value, causes, by_slips = worked * shown, self.causes[key], self.route.values[key]
        # After several errors a loose fit is mostly luck.
        is_strict = sum(verdict.outcome == Outcome.WRONG for verdict in self.verdicts.values()) > 2
        for answer in self.asked[key]:
            allowed = self.floors.allowed(answer, worked * shown, 0 if is_strict else growth) / (1 + is_strict)
            follows = answer.miss(worked * shown, allowed) <= 1
            if answer.is_amount and answer.key not in self.right:  # anyone can guess a zero
                follows &= abs(answer.number) > allowed
            # The slips' own value matters only where the typed answers lead elsewhere.
            room = max(self.floors.allowed(answer, by_slips, growth), self.route.room.get(key, 0) * self.is_named)
            slipped = follows.all() or answer.miss(by_slips, room) <= (EXPLAINED if self.is_named else 1)
            if answer.key in self.right:
                self.verdicts[answer.key] = Verdict(Outcome.RIGHT)
                if not follows.any() and len(self.asked[key]) == 1:  # it was found without the earlier errors
                    causes = tuple(cause for cause in causes if slipped and isinstance(cause, int))
                value = np.where(follows, value, by_slips if slipped else self.truth[key])
            elif follows.any() or slipped:
                self.verdicts[answer.key] = self._of_what_follows(answer, self.causes[key])
                value = np.where(follows | (not slipped), value, by_slips)
            else:
                self.verdicts[answer.key] = Verdict(Outcome.WRONG)
                causes = (_NOTHING,) if _NOTHING in causes or self._absurd(answer, by_slips) else (answer.key,)
        for answer in self.asked[key]:
            value = answer.put_into(value)
        self._go_on_with(key, value / shown if shown else worked, causes)

    def _go_on_with(self, key: str, typed: Value, causes: tuple[str | int, ...]) -> None:
        worked = self.values[key]
        if not np.iscomplexobj(typed):
            typed = np.where(_UNSIGNED, np.copysign(typed, worked), typed)
        self.bypassed[key] = np.where(_BYPASSING, worked, typed)
        same: str | None = key
        while same:
            self.values[same], self.causes[same] = typed, causes
            same = self.route.steps.twins.get(same)

    def _of_what_follows(self, answer: Answer, causes: tuple[str | int, ...]) -> Verdict:
        if not causes:  # the rounding of right answers has added up, which takes it only so far
            true = self.truth[answer.quantity]
            reach = np.minimum(_ADDED_UP * self.floors.allowed(answer, true), self.floors.widest(answer, true))
            return Verdict(Outcome.RIGHT if answer.miss(true, reach) <= 1 else Outcome.WRONG)
        fresh = [cause for cause in causes if isinstance(cause, int) and cause not in self.charged]
        sources = [self.charged[c] if isinstance(c, int) else c for c in causes if c not in fresh]
        for number in sorted(fresh, key=lambda number: answer.key not in self.route.slips[number].explains):
            found = self.route.slips[number]
            if answer.key in found.explains or not sources:
                self.charged |= dict.fromkeys(self._habit_of(found.mistake), answer.key)
                return self._charged_with(found, answer)
        if _NOTHING in sources or not (answer.number or answer.aspect == Aspect.ANGLE):
            return Verdict(Outcome.WRONG)
        return Verdict(Outcome.CARRIED, source=sources[0])

    def _charged_with(self, found: Found, answer: Answer) -> Verdict:
        slip, has_a_size = found.mistake.slip, any(each.is_amount for each in self.asked[answer.quantity])
        true = aspect_of(answer.aspect, self.truth[answer.quantity])
        if not (found.is_sure and slip.name and (has_a_size or slip is not SIGN)):
            return Verdict(Outcome.WRONG)
        hint = slip.hint if slip.is_reworded else None
        if slip is SIGN and answer.is_amount and not math.isclose(answer.number, -true, rel_tol=TRUE_SIZE):
            hint = SIGN_TOO
        explained = (
            each for key in self.route.values for each in self.asked.get(key, ()) if each.key in found.explains
        )
        evidence = [(each.key, float(aspect_of(each.aspect, self.route.values[each.quantity]))) for each in explained]
        return Verdict(
            Outcome.WRONG,
            slip=slip.name,
            fault=hint.to_json() if hint else None,
            evidence=evidence,
        )

    def _absurd(self, answer: Answer, value: Value) -> bool:
        if answer.aspect in (Aspect.ANGLE, Aspect.SENSE):
            return answer.aspect == Aspect.SENSE and not answer.number
        size, floor = abs(answer.number), self.floors.spread[answer.quantity]
        parts = [each.number for each in self.asked[answer.quantity] if each.aspect in (Aspect.X, Aspect.Y)]
        too_small = len(parts) != 1 and (math.hypot(*parts) or size) * ABSURD < abs(value)
        return bool(not size or too_small or size > ABSURD * max(abs(value), floor))
