"""What an instructor decides about marks, and the points that verdicts come to."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from mechlab.core.keys import Part
from mechlab.marking.questions import Question
from mechlab.marking.verdicts import Outcome, Verdict

CALCULATED, DRAWN, CARRIED_SHARE = 0.01, 0.05, 0.75


class PartRule(NamedTuple):
    weight: float = 1  # the points for each answer
    drawn: bool = False  # its values are measured off a drawing
    whole: bool = False  # one wrong or missing answer loses all its points


@dataclass(frozen=True)
class Rules:
    tolerance: float = CALCULATED
    drawing_tolerance: float = DRAWN
    carried_share: float = CARRIED_SHARE
    parts: Mapping[str, PartRule] = field(default_factory=dict)  # by their codes

    def of(self, part: Part) -> PartRule:
        return self.parts.get(part.code) or PartRule()

    def tolerance_of(self, part: Part) -> float:
        return self.drawing_tolerance if self.of(part).drawn else self.tolerance

    def weight(self, question: Question) -> float:
        return question.own.points if question.own else self.of(question.part).weight * question.kind.weight

    def possible(self, questions: Iterable[Question]) -> float:
        return sum(map(self.weight, questions))

    def points(self, questions: Sequence[Question], verdicts: Mapping[str, Verdict]) -> float:
        shares = {Outcome.RIGHT: 1.0, Outcome.CARRIED: self.carried_share}
        lost = {q.part.code for q in questions if self.of(q.part).whole and verdicts[q.key].outcome not in shares}
        kept = ((self.weight(q), verdicts[q.key]) for q in questions if q.part.code not in lost)
        return sum(
            weight * (shares.get(verdict.outcome, 0) if verdict.credit is None else verdict.credit)
            for weight, verdict in kept
        )
