"""Where a student stands with a question that staff mark by hand."""

from dataclasses import dataclass

from mechlab.marking.own.questions import OwnQuestion
from mechlab.web.assignments.deadlines import Terms
from mechlab.web.assignments.models import Assignment
from mechlab.web.submissions.models import HandIn, Score

LONGEST_ANSWER = 20_000  # characters
MOST_REPLACED = 10


@dataclass(frozen=True)
class HandStanding:
    question: OwnQuestion
    hand_ins: list[HandIn]
    terms: Terms

    @property
    def marked(self) -> list[HandIn]:
        return [each for each in self.hand_ins if each.share is not None]

    @property
    def waiting(self) -> HandIn | None:
        """Until it is marked, an answer can be replaced, and that uses no attempt."""
        return next((each for each in self.hand_ins[-1:] if each.share is None), None)

    @property
    def counted(self) -> HandIn | None:
        if self.terms.assignment.counts == Assignment.Counts.LAST:
            return next(reversed(self.marked), None)
        return max(reversed(self.marked), key=self.points_of, default=None)

    def points_of(self, hand_in: HandIn) -> float:
        return (hand_in.share or 0) * self.question.points * (1 - self.terms.penalty(hand_in.received_at))

    @property
    def rows(self) -> list[tuple[HandIn, Score | None]]:
        """The newest first, with what staff gave them."""
        points = self.question.points
        shown = (each for each in reversed(self.hand_ins) if each.share is not None or each is self.waiting)
        return [(each, None if each.share is None else Score(each.share * points, points)) for each in shown]

    @property
    def has_room(self) -> bool:
        replaced = len(self.hand_ins) - len(self.marked)
        return len(self.marked) < self.terms.attempts and replaced <= MOST_REPLACED
