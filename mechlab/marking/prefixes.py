"""One answer that is typed in another unit: a thousand times too large or too small beside its neighbours."""

import math
from collections.abc import Mapping, Sequence
from statistics import median

from mechlab.core.records import Solution
from mechlab.marking.measures import Answer, aspect_of
from mechlab.marking.mistakes import UNIT
from mechlab.marking.verdicts import Outcome, Verdict

_NEAR = 0.8  # in powers of ten


def in_its_unit(answers: Sequence[Answer], solution: Solution) -> Answer | None:
    """That answer, put right. None unless there is just one: more would be a wrong unit in the data."""
    offs: dict[Answer, float] = {}
    for answer in (each for each in answers if each.is_amount and each.number):
        if true := aspect_of(answer.aspect, solution.values[answer.quantity]):
            offs[answer] = math.log10(abs(answer.number / true))
    mended: list[Answer] = []
    for answer, off in offs.items():
        if (unit := solution.unit_of(answer.quantity))[:1] in ("m", "N"):
            alike = [offs[each] for each in offs if each != answer and solution.unit_of(each.quantity) == unit]
            usual = median(alike or [0])
            apart = (off - usual) * (abs(off) > abs(usual))
            mended += (answer._replace(number=answer.number / 10**k) for k in (3, -3) if abs(apart - k) < _NEAR)
    return mended[0] if len(mended) == 1 else None


def charged_for_the_unit(key: str, verdicts: Mapping[str, Verdict]) -> dict[str, Verdict]:
    """`verdicts` are of the paper with that answer put right."""
    is_first = not any(verdict.is_first for verdict in verdicts.values())
    return {**verdicts} | {key: Verdict(Outcome.WRONG, slip=UNIT.name, is_first=is_first)}
