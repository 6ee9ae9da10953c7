"""The worker's part: find values that make a sound variant, and analyse it."""

import time
from contextlib import suppress
from random import Random

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from mechlab import __version__
from mechlab.assignments.models import Assignment, Variant
from mechlab.assignments.ranges import Range, combination
from mechlab.jobs.kinds import job_kind
from mechlab.marking.likeness import agreeing, numeric_answers
from mechlab.mechanics import Mechanism
from mechlab.mechanics.kinematics.solver import solver_for
from mechlab.mechanics.quantities.units import parse_unit
from mechlab.solution.record import Solution
from mechlab.solution.solve import solve, solve_structure
from mechlab.text.messages import InputError, Message, msg

MOST_DRAWS = 200  # for one variant
MOST_SECONDS = 20


@job_kind("variant", queue="analysis")
def prepare_variant(pk: int) -> None:
    variant = Variant.with_practice.filter(pk=pk).select_related("assignment").first()
    if variant is None:  # withdrawn meanwhile
        return
    if variant.practice:
        if variant.analysed_at is None:
            _fill_for_practice(variant)
        return
    assignment = variant.assignment
    # Work on a publication that has been withdrawn must not touch the next one.
    publication = Assignment.objects.filter(pk=assignment.pk, published_at=assignment.published_at)
    if variant.analysed_at is None and not (assignment.exhausted and assignment.opened_at is None):
        rejection = _fill(variant, publication)
        if rejection:
            publication.update(rejection=rejection.to_json())
    if not assignment.variants.filter(analysed_at=None).exists():
        publication.filter(opened_at=None).update(opened_at=timezone.now(), exhausted=False)


def _fill(variant: Variant, publication: QuerySet[Assignment]) -> Message | None:
    """Returns the last reason to pass values over. Attempts may be waiting for this worker, so the search is short."""
    rejection, rejected, deadline = None, set(), time.monotonic() + MOST_SECONDS
    for _ in range(MOST_DRAWS):
        if not publication.exists():
            return None
        candidate = _drawn(variant.assignment)
        values = repr((candidate.parameters, candidate.position))
        try:
            if values not in rejected:
                _store(variant, _vetted(candidate))
                return rejection
        except InputError as error:
            rejection = error.message
            rejected.add(values)
        if time.monotonic() > deadline and len(rejected) >= 10:
            break
    _give_up(variant)
    return rejection


def _fill_for_practice(variant: Variant) -> None:
    """Its values lie between the ranges' own, so no variant has them, nor any that is made later."""
    assignment, random, deadline = variant.assignment, Random(variant.pk), time.monotonic() + MOST_SECONDS
    taken = list(assignment.variants.values_list("answers", flat=True))
    for _ in range(MOST_DRAWS):
        with suppress(InputError):
            found = _vetted(_with_values(assignment, [own.between(random) for own in _ranges(assignment)]))
            if not any(
                other and len(agreeing(found.answers, other, assignment.rules)) == len(other) for other in taken
            ):
                _store(variant, found)
                return
        if time.monotonic() > deadline:
            break
    Variant.with_practice.filter(pk=variant.pk).update(not_found=True)


def _ranges(assignment: Assignment) -> list[Range]:
    return [Range(*assignment.position_range), *assignment.parameter_ranges.values()]


def _drawn(assignment: Assignment) -> Variant:
    with transaction.atomic():
        row = Assignment.objects.select_for_update().filter(pk=assignment.pk)
        draw = next(iter(row.values_list("draws", flat=True)), 0)
        row.update(draws=draw + 1)
    return _with_values(assignment, combination(_ranges(assignment), assignment.seed, draw))


def _with_values(assignment: Assignment, drawn: list[float]) -> Variant:
    ranges, positions, (position, *values) = assignment.parameter_ranges, Range(*assignment.position_range), drawn
    parameters = {name: [value, ranges[name].unit] for name, value in zip(ranges, values, strict=True)}
    return Variant(assignment=assignment, parameters=parameters, position=[position, positions.unit])


def _vetted(candidate: Variant) -> Variant:
    """With its results. Raises InputError unless it is the same machine as the file's, and has every answer."""
    assignment, (position, unit) = candidate.assignment, candidate.position or (0, "")
    if assignment.sample_solution.moves:
        _check_motion(candidate.mechanism, assignment.mechanism)
        first, *further = (
            (position + offset) * parse_unit(unit).factor for offset in (0, *assignment.position_offsets)
        )
        solution = solve(candidate.mechanism, first, further)
    else:
        solution = solve_structure(candidate.mechanism)
    _check_answers(assignment, solution)
    candidate.results = solution.model_dump(mode="json")
    candidate.answers = numeric_answers(assignment.questions, solution)
    return candidate


def _check_motion(changed: Mechanism, in_file: Mechanism) -> None:
    if in_file.point:
        return
    own, original = solver_for(changed), solver_for(in_file)
    if original.turns_fully and not own.turns_fully:
        raise InputError(msg("With these values the crank cannot make a full turn."))
    if own.signs != original.signs:
        raise InputError(msg("With these values the file's sketch picks another assembly. Write it with parameters."))


def _check_answers(assignment: Assignment, solution: Solution) -> None:
    for question in assignment.questions:
        if not solution.has(question.key):
            raise InputError(msg("With these values a question has no answer: %(name)s.", name=question.name))


def _store(variant: Variant, found: Variant) -> None:
    Variant.with_practice.filter(pk=variant.pk, analysed_at=None).update(
        answers=found.answers,
        parameters=found.parameters,
        position=found.position,
        results=found.results,
        engine_version=__version__,
        analysed_at=timezone.now(),
    )


def _give_up(variant: Variant) -> None:
    """A student who waits for this variant gets another's values rather than nothing."""
    assignment = variant.assignment
    if assignment.opened_at:
        ready = assignment.variants.exclude(analysed_at=None)
        _store(variant, ready[variant.number % ready.count()])
    else:
        Assignment.objects.filter(variants=variant).update(exhausted=True)
