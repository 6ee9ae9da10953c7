"""Numbers to practise on, which are nobody's variant."""

import time
from collections.abc import Iterator
from contextlib import suppress
from random import Random

from mechlab.core.text.messages import InputError
from mechlab.marking.likeness import alike_variant
from mechlab.web.assignments.models import Assignment, Variant
from mechlab.web.assignments.vetting import vet

_MOST_DRAWS, _MOST_SECONDS = 200, 20


def sound_draws(assignment: Assignment, random: Random) -> Iterator[Variant]:
    """Unsaved and analysed. Their values lie between the ranges' own, so no variant that is made later has them."""
    deadline = time.monotonic() + _MOST_SECONDS
    for draw in range(_MOST_DRAWS):
        row = random.randrange(len(assignment.table["labels"])) if assignment.table else None
        found = assignment.variant_with([span.between(random) for span in assignment.all_ranges], row)
        for name, (value, unit) in found.parameters.items() if assignment.table else ():
            found.parameters[name] = [nudged(value, unit, random), unit]
        with suppress(InputError):
            vet(found)
            if not (found.cramped and draw < _MOST_DRAWS // 10):
                yield found
        if time.monotonic() > deadline:
            return


def nudged(value: float, unit: str, random: Random) -> float:
    """A few percent off. A count stays a whole number."""
    share = random.choice([-0.08, -0.06, 0.06, 0.08])
    if not unit and value % 1 == 0:
        return value + (round(value * share) or 1)
    return float(f"{value * (1 + share):.3g}")


def is_nobodys(found: Variant, taken: dict[int, dict[str, float]]) -> bool:
    return alike_variant(found.answers, taken, found.assignment.tolerances, share=1) is None
