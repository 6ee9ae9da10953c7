"""How an assignment went."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from statistics import mean, median
from typing import NamedTuple

from mechlab.core.text.messages import Message
from mechlab.marking.questions import Question
from mechlab.marking.verdicts import Outcome
from mechlab.web.submissions.standing import Standing

_BINS = 10
_ASKED = ((0, Outcome.RIGHT), (1, Outcome.RIGHT), (1, Outcome.CARRIED))  # of the first attempt, or the one that counts


class Bar(NamedTuple):
    low: int  # in percent
    high: int
    students: int
    height: int  # in percent of the tallest


class Success(NamedTuple):
    question: Question
    at_first: float  # the share who were right in their first attempt
    counted: float  # and in the one that counts
    carried: float


class Insight(NamedTuple):
    scored: int
    mean: float
    median: float
    bars: list[Bar]
    questions: list[Success]
    slips: list[tuple[Message, int]]  # each with the number of students who made it


def insight(standings: Sequence[Standing]) -> Insight | None:
    shares = [standing.score.share for standing in standings if standing.score]
    if not shares:
        return None
    bins = Counter(min(_BINS - 1, int(share * _BINS + 1e-9)) for share in shares)
    bars = [Bar(10 * k, 10 * k + 10, bins[k], round(100 * bins[k] / max(bins.values()))) for k in range(_BINS)]
    outcomes, slips = defaultdict(list), Counter[str]()
    hints = standings[0].assignment.subject.hints
    for standing in standings:
        slips.update(
            {v["slip"] for stage in standing.stages for mark in stage.marks for v in mark.results.values()}
            & hints.keys()
        )
        for stage in standing.stages:
            if counted := stage.counted:
                added = standing.assignment.added_keys
                for key in counted.results.keys() - counted.attempt.never_asked(counted.results, added):
                    first = next(mark for mark in stage.marks if not mark.attempt.never_asked([key], added))
                    outcomes[key].append([mark.results[key]["outcome"] for mark in (first, counted)])
    questions = [
        Success(question, *(mean(pair[k] == wanted for pair in outcomes[question.key]) for k, wanted in _ASKED))
        for question in standings[0].assignment.questions
        if outcomes[question.key]
    ]
    commonest = [(hints[name], count) for name, count in slips.most_common(8)]
    return Insight(len(shares), mean(shares), median(shares), bars, questions, commonest)
