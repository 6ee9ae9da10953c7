"""The worker's part: find values that make a sound variant, and analyse it."""

import time
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import lru_cache
from random import Random
from typing import Any

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from mechlab import __version__
from mechlab.core.text.messages import InputError, Message, msg
from mechlab.marking.likeness import alike_variant
from mechlab.web.assignments.models import Assignment, Rejection, Variant
from mechlab.web.assignments.practice import is_nobodys, sound_draws
from mechlab.web.assignments.ranges import combination, combinations
from mechlab.web.assignments.vetting import vet
from mechlab.web.assignments.weak_variants import weakness_of
from mechlab.web.jobs.kinds import job_kind

MOST_DRAWS = 200  # for one variant
MOST_SECONDS = 20
MOST_REJECTIONS = 300  # that are kept to be shown


@job_kind("variant", queue="analysis")
def prepare_variant(pk: int) -> None:
    variant = Variant.with_practice.filter(pk=pk).select_related("assignment").defer("assignment__sample").first()
    if variant is None:  # withdrawn meanwhile
        return
    if variant.practice:
        if variant.analysed_at is None:
            _fill_for_practice(variant)
        return
    assignment = variant.assignment
    # Work on a publication that has been withdrawn must not touch the next one.
    publication = Assignment.objects.filter(pk=assignment.pk, published_at=assignment.published_at)
    hopeless = assignment.exhausted and not assignment.table  # the ranges have run out for an earlier variant
    if variant.analysed_at is None and (hopeless or not _fill(variant, publication)):
        Variant.objects.filter(pk=pk, analysed_at=None).update(not_found=True)
        publication.filter(opened_at=None).update(exhausted=True)
    if not assignment.variants.filter(analysed_at=None).exists():
        publication.filter(opened_at=None).update(opened_at=timezone.now(), exhausted=False)


def _fill(variant: Variant, publication: QuerySet[Assignment]) -> bool:
    assignment, second_best, deadline = variant.assignment, None, time.monotonic() + MOST_SECONDS
    weak: list[Variant] = []

    def is_settled_by(candidate: Variant) -> bool:
        with transaction.atomic():
            if not publication.select_for_update(no_key=True).exists():
                return True
            candidate.alike_to = alike_variant(candidate.answers, _answers_so_far(assignment), assignment.tolerances)
            if candidate.alike_to is None:
                _store(variant, candidate)
            return candidate.alike_to is None

    for tried, candidate in enumerate(_candidates(variant, publication)):
        try:
            vet(candidate)
            if reason := weakness_of(candidate, len(weak)):
                weak.append(candidate)
            elif is_settled_by(candidate):
                return True
            else:
                reason = msg("Its answers are too near those of variant %(number)s.", number=candidate.alike_to or 0)
            second_best = second_best or candidate
            _reject(candidate, reason)
        except InputError as error:
            _reject(candidate, error.message)
        # A student who has just joined is waiting, and will do with a variant that is like another.
        if (assignment.opened_at and second_best and tried >= 15) or (time.monotonic() > deadline and tried >= 10):
            break
    for candidate in sorted(weak, key=lambda each: (len(each.cramped), len(each.untested))):
        if is_settled_by(candidate):
            assignment.rejections.filter(values=_values_of(candidate)).delete()
            return True
    if assignment.opened_at:
        ready = assignment.variants.exclude(analysed_at=None)
        if second_best is None:
            second_best = ready[variant.number % ready.count()]
            second_best.alike_to = second_best.number
        _store(variant, second_best)
    return bool(assignment.opened_at)


@lru_cache(maxsize=4)
def _seen(_publication: object) -> dict[int, tuple[datetime, dict[str, float]]]:
    return {}


def _answers_so_far(assignment: Assignment) -> dict[int, dict[str, float]]:
    """Only the newest are read, since this holds the assignment's lock. The slack is for workers' clocks."""
    seen = _seen((assignment.pk, assignment.published_at, assignment.revision))
    since = max((time for time, _ in seen.values()), default=assignment.created_at) - timedelta(seconds=0.5)
    newest = assignment.variants.filter(analysed_at__gte=since).values_list("number", "analysed_at", "answers")
    seen.update({number: (time, answers) for number, time, answers in newest if time})
    return {number: answers for number, (_, answers) in seen.items()}


def _candidates(variant: Variant, publication: QuerySet[Assignment]) -> Iterator[Variant]:
    """The ranges are dealt out in one order for the whole assignment; each row of a table has an order of its own."""
    assignment = variant.assignment
    for tried in range(min(MOST_DRAWS, combinations(assignment.all_ranges))):
        seed, draw = assignment.seed + variant.number, tried
        if variant.row is None:
            seed, draw = assignment.seed, variant.number - 1  # the first draws are the prepared variants' own
        if variant.row is None and (tried or variant.number > assignment.variant_count):
            with transaction.atomic():
                if not publication.update(draws=F("draws") + 1):
                    return
                draw = assignment.variant_count + publication.values_list("draws", flat=True).get() - 1
        yield assignment.variant_with(combination(assignment.all_ranges, seed, draw), variant.row)


def _reject(candidate: Variant, reason: Message) -> None:
    assignment = candidate.assignment
    if not assignment.opened_at and assignment.rejections.count() < MOST_REJECTIONS:
        Rejection.objects.create(assignment=assignment, values=_values_of(candidate), reason=reason.to_json())


def _values_of(candidate: Variant) -> dict[str, Any]:
    return {"parameters": candidate.parameters, "position": candidate.position, "row": candidate.row}


def _fill_for_practice(variant: Variant) -> None:
    taken = dict(variant.assignment.variants.values_list("number", "answers"))
    draws = sound_draws(variant.assignment, Random(variant.pk))
    if found := next((each for each in draws if is_nobodys(each, taken)), None):
        _store(variant, found)
    else:
        Variant.with_practice.filter(pk=variant.pk).update(not_found=True)


def _store(variant: Variant, found: Variant) -> None:
    Variant.with_practice.filter(pk=variant.pk, analysed_at=None).update(
        **{name: getattr(found, name) for name in ("answers", "parameters", "position", "results", "row", "alike_to")},
        untested=found.untested,
        cramped=found.cramped,
        not_found=False,
        engine_version=__version__,
        analysed_at=timezone.now(),
    )
