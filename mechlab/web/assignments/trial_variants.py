"""Variants of a draft, for its instructor to look at. Nothing is stored."""

import time
from itertools import count

from mechlab.core.text.messages import InputError
from mechlab.web.assignments.models import Assignment, Variant
from mechlab.web.assignments.ranges import combination
from mechlab.web.assignments.vetting import vet

_MOST_DRAWS, _MOST_SECONDS = 30, 3


def trial_count(draft: Assignment) -> int:
    return len(draft.table["labels"]) if draft.table else draft.variant_count


def trial_variant(draft: Assignment, number: int) -> Variant:
    """The same number gives the same values. Raises InputError with the last reason if none that are tried will do."""
    deadline, row = time.monotonic() + _MOST_SECONDS, number - 1 if draft.table else None
    for tried in count():
        found = draft.variant_with(combination(draft.all_ranges, draft.seed, number + tried * trial_count(draft)), row)
        found.number = number
        try:
            vet(found)
            break
        except InputError:
            if tried >= _MOST_DRAWS or time.monotonic() > deadline:
                raise
    return found
