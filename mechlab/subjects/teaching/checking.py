"""Judging one number, when everything before it is known to be right."""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from mechlab.core.plane import Value
from mechlab.marking.judging import Position
from mechlab.marking.measures import Answer, aspect_of
from mechlab.marking.mistakes import SIGN, UNIT, Mistake, written_by
from mechlab.subjects.teaching.turns import Reply

_CLOSE = 0.005  # in place of the tolerance: the student works from printed values, so a slip fits closely or by luck


class Checker:
    def __init__(self, position: Position) -> None:
        self.position = position

    @cached_property
    def _slipped(self) -> tuple[list[Mistake], dict[str, Value]]:
        position = self.position
        every = position.marker.mistakes(position.problem, position.solution, position.steps)
        named = [mistake for mistake in every if mistake.slip.hint and mistake.slip is not SIGN and not mistake.fitted]
        return named, written_by([[mistake] for mistake in named], position.steps)

    @np.errstate(all="ignore")
    def reply(self, answer: Answer, known: Collection[str]) -> Reply:
        """`known` are the quantities that the student has been given, or has found in earlier turns."""
        position, key = self.position, answer.quantity
        if position.is_right(answer):
            return Reply(True)
        mistakes, written = self._slipped
        values, true = written[key], position.truth[key]
        tolerance = position.rules.tolerance_of(position.solution.vocabulary[key].part)
        window = min(_CLOSE / tolerance, 1) * position.floors.allowed(answer, values)
        # A slip is the same with the sense left off. A small number is not taken for the zero that a slip gives.
        fits = np.minimum(answer.miss(values, window), answer.miss(-values, window)) <= 1
        fits &= (values == 0) == (answer.number == 0)
        is_number, is_changed = answer.is_amount and bool(answer.number), abs(values - true) > window
        is_opposite = answer.miss(-true, _CLOSE * abs(true)) <= 1
        fits &= answer.miss(values, window) <= 1 if is_opposite else is_changed
        fitting = [mistake for mistake, is_near in zip(mistakes, fits, strict=True) if is_near and answer.is_amount]
        worked, used = self._worked_here(key, known), set(position.steps.steps[key].uses)
        in_the_formula = [mistake for mistake in fitting if mistake.keys & worked]
        # A known term may still be left out of an equation, or turned round in it.
        in_the_terms = [m for m in fitting if m.keys & used and (m.slip.term or m.slip.instead == "-right")]
        slips = {mistake.slip.name: mistake.slip for mistake in in_the_formula or in_the_terms}
        for slip, factors in (
            (SIGN, [-1]),
            (UNIT, [1e3, 1e-3, 1e2, 1e-2] * (position.solution.unit_of(key)[:1] in ("m", "N"))),
        ):
            near = (np.isclose(answer.number, factor * aspect_of(answer.aspect, true), 0.01, 0) for factor in factors)
            if is_number and (slip is UNIT or len(slips) != 1 or not in_the_formula) and any(near):
                return Reply(False, slip.name, slip.hint)
        if len(slips) != 1:
            return Reply(False)
        (slip,) = slips.values()
        return Reply(False, slip.name, slip.hint)

    def _worked_here(self, key: str, known: Collection[str]) -> set[str]:
        """This step, and those on the way to it that no turn has asked for."""
        uses = (used for used in self.position.steps.steps[key].uses if used not in known)
        return {key}.union(*(self._worked_here(used, known) for used in uses))
