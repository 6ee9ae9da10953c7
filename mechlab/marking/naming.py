"""Which mistakes of the best working are sure enough to be named."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np

from mechlab.core.plane import Mask, Value
from mechlab.core.steps import Amount, Steps
from mechlab.marking.evidence import Evidence
from mechlab.marking.mistakes import SIGN, Mistake, written_by
from mechlab.marking.rounding import close_fit
from mechlab.marking.workings import Working

_SURE, _SURE_ALONE = 1.1, 1.7  # the logarithm of the odds at which a slip is named: beside other mistakes, and alone
_DOUBT = 3.5  # and how much more for each error beside it that has no name, since luck then has more room
TRUE_SIZE = 0.05  # the share by which a size may miss the true one, and still show a wrong sign
_ENOUGH = 3  # different numbers: luck does not give so many, whatever else is wrong


class Found(NamedTuple):
    mistake: Mistake
    is_sure: bool
    explains: frozenset[str]  # the keys of answers that the working does not give without it


@dataclass(frozen=True)
class Route:
    """A way through the analysis, with the mistakes made on it."""

    steps: Steps
    slips: tuple[Found, ...] = ()
    values: Mapping[str, Value] = field(default_factory=dict)  # as they would be written down
    growth: Mapping[str, Value] = field(default_factory=dict)  # of the largest value in each unit
    room: Mapping[str, float] = field(default_factory=dict)  # the distance from each that its own rounding allows

    @cached_property
    def mistakes(self) -> list[Mistake]:
        return [found.mistake for found in self.slips]

    def shown(self, key: str) -> Amount:
        return math.prod(mistake.shown.get(key, 1) for mistake in self.mistakes)


class Naming:
    def __init__(self, steps: Steps, evidence: Evidence, finalists: Sequence[Working], plain_errors: int) -> None:
        """`plain_errors` is the number of answers that the working with no mistake leaves unexplained."""
        self.steps, self.evidence, self.finalists, self.plain_errors = steps, evidence, finalists, plain_errors

    def route_of(self, working: Working) -> Route | None:
        """Without any mistake that explains too little of what it changes."""
        mistakes, evidence = working.mistakes, self.evidence
        if not mistakes:
            return None
        rests = [mistakes[:k] + mistakes[k + 1 :] for k in range(len(mistakes))]
        written = written_by([mistakes, *rests], working.steps)
        fit = close_fit(evidence, [mistakes, *rests], working.steps)
        explained, withouts = fit.explained[:, 0], [(fit, column) for column in range(1, len(mistakes) + 1)]
        if mistakes[0].everywhere:
            withouts[0] = evidence.fit(written_by(rests[:1], self.steps), self.steps), 0
        moves = [abs(fit.values[:, 0] - other.values[:, column]) > fit.allowed[:, 0] for other, column in withouts]
        nameless = [moved for moved, mistake in zip(moves, mistakes, strict=True) if not mistake.slip.name]
        # Up to the first answer that an error without a name has spoilt, nothing can be put down to that error.
        is_clean = np.cumsum(np.any([~explained, *nameless], axis=0)) == 0
        is_telling, found = (evidence.is_amount & (abs(evidence.numbers) > 2 * fit.allowed[:, :1]))[:, 0], []
        for mistake, rest, moved, (other, column) in zip(mistakes, rests, moves, withouts, strict=True):
            is_closer = evidence.gaps(other)[:, column] > np.maximum(2 * evidence.gaps(fit)[:, 0], 1)
            explains = explained & (~other.explained[:, column] | is_closer)
            numbers, clean = (
                evidence.different(explains & is_telling & rows) - mistake.fitted for rows in (True, is_clean)
            )
            if not (explains.any() and self._is_no_luck(numbers, explained, moved, clean)):
                return None if mistake.everywhere else self.route_of(working._replace(mistakes=rest))
            others = working.errors + len(nameless) + max(len(mistakes) - len(nameless) - 2, 0)
            doubt = math.inf if others > 1 and clean < 1 else _DOUBT * min(others, 3) * max(0, 1 - clean / 2)
            keys = frozenset(answer.key for answer in compress(evidence.answers, explains))
            found.append(Found(mistake, self._is_sure(mistake, working, numbers, doubt), keys))
        growth = {unit: values[0] for unit, values in evidence.growth(written, working.steps).items()}
        found = [
            each._replace(mistake=_as_factors(each.mistake, working.steps, written, 1 + k))
            for k, each in enumerate(found)
        ]
        room = {answer.quantity: allowed for answer, allowed in zip(evidence.answers, fit.allowed[:, 0], strict=True)}
        return Route(working.steps, tuple(found), {key: values[0] for key, values in written.items()}, growth, room)

    def _is_no_luck(self, numbers: int, explained: Mask, moved: Mask, clean: int) -> bool:
        """`numbers` are the different ones, zero apart, that a mistake explains. A few may fit a bad paper by luck."""
        unexplained, spoilt = (~explained).sum(), (moved & ~explained).sum()
        if numbers >= _ENOUGH:
            return bool(spoilt <= numbers or clean >= _ENOUGH)
        is_mostly_right = 3 * self.plain_errors <= 2 * self.evidence.different(True)
        return bool(
            unexplained <= max(numbers, 0) ** 2 and spoilt <= max(numbers - 1, 0) and (numbers > 0 or is_mostly_right)
        )

    def _is_opposite(self, mistake: Mistake) -> bool:
        """An answer that it touches has the true size. After other errors, a size may fit by luck."""
        true = self.steps.values
        touched = (answer for answer in self.evidence.answers if answer.quantity in mistake.keys)
        return any(
            answer.miss(-true[answer.quantity], TRUE_SIZE * abs(true[answer.quantity])) <= 1 for answer in touched
        )

    def _is_sure(self, mistake: Mistake, working: Working, numbers: int, doubt: float) -> bool:
        """A wrong sign is plain to see. A slip with a fitted factor is itself an error of unknown size."""
        rivals = [other for other in self.finalists if mistake.slip.name not in other.names]
        if mistake.fitted:
            rivals = [other for other in rivals if not any(each.fitted for each in other.mistakes)]
            if numbers < (_ENOUGH if working.errors else 1) or doubt:
                return False

        is_plain = mistake.slip is SIGN and not doubt and self._is_opposite(mistake)
        if mistake.slip is SIGN and not self._is_opposite(mistake) and (working.errors or len(working.mistakes) > 2):
            return False
        backers = [other for other in self.finalists if mistake.slip.name in other.names]
        odds = _weight(backers) - _weight(rivals)
        return is_plain or odds > (_SURE if len(working.mistakes) > 1 else _SURE_ALONE) + doubt


def _weight(workings: Sequence[Working]) -> float:
    """The logarithm of the likelihood that one of them is what happened."""
    return float(np.logaddexp.reduce([-working.cost for working in workings], initial=-math.inf))


def _as_factors(mistake: Mistake, steps: Steps, written: Mapping[str, Value], without: int) -> Mistake:
    """One that stays on paper, as factors on the answers. Column 0 is the working with it."""
    if not mistake.on_paper:
        return mistake
    keys = [*mistake.on_paper, *(key for key, same in steps.twins.items() if same in mistake.on_paper)]
    shown = {key: np.nan_to_num(written[key][0] / written[key][without], nan=1).item() for key in keys}
    return mistake._replace(shown=shown)
