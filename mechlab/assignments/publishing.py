"""An assignment's way from a mechanism file to its students."""

from typing import NamedTuple

from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from mechlab.assignments.defaults import defaults_of
from mechlab.assignments.handlers import prepare_variant
from mechlab.assignments.models import Assignment, Variant
from mechlab.assignments.ranges import Range
from mechlab.courses.models import Course
from mechlab.editing.workpiece import small_mechanism
from mechlab.jobs.tasks import enqueue, failed_jobs
from mechlab.mechanics.quantities.units import parse_unit
from mechlab.solution.solve import solve_at_start, solve_structure
from mechlab.text.language import gettext as _
from mechlab.text.language import in_current_language
from mechlab.text.messages import excerpt


class Progress(NamedTuple):
    ready: int
    total: int
    stuck: bool


def draft_from(course: Course, source: str, structure_only: bool = False) -> Assignment:
    """Not saved yet. Raises InputError if the mechanism cannot be analysed."""
    mechanism = small_mechanism(source)
    sample = solve_structure(mechanism) if structure_only else solve_at_start(mechanism)
    unit = parse_unit(sample.position_unit)
    start, *further = (float(f"{each.position / unit.factor:.12g}") for each in sample.positions)
    defaults = defaults_of(source, mechanism, sample)
    return Assignment(
        course=course,
        title=excerpt(in_current_language(mechanism.title), 200).strip() or _("Mechanism"),
        instructions=in_current_language(mechanism.description).replace("\0", ""),
        source=source,
        sample=sample.model_dump(mode="json"),
        ranges=defaults.ranges,
        position_range=defaults.position or Range(start, start, 1, unit.text),
        position_offsets=[float(f"{position - start:.12g}") for position in further],
        question_keys=defaults.question_keys,
    )


def locked(assignment: Assignment) -> Assignment:
    """Its present state, which nobody else can change until the transaction ends."""
    return Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)


@transaction.atomic
def publish(assignment: Assignment) -> None:
    if Assignment.objects.filter(pk=assignment.pk, published_at=None).update(published_at=timezone.now()):
        add_variants(assignment, assignment.variant_count)


def add_variants(assignment: Assignment, count: int) -> list[Variant]:
    """Call this with the assignment locked."""
    last = assignment.variants.aggregate(last=Max("number"))["last"] or 0
    variants = Variant.objects.bulk_create(Variant(assignment=assignment, number=last + k + 1) for k in range(count))
    enqueue(prepare_variant, (variant.pk for variant in variants))
    return variants


@transaction.atomic
def withdraw(assignment: Assignment) -> None:
    """Back to a draft. Raises ProtectedError if a student has one of the variants."""
    locked(assignment).variants.all().delete()
    Assignment.objects.filter(pk=assignment.pk).update(
        published_at=None, opened_at=None, revealed_at=None, draws=0, rejection=None, exhausted=False
    )


def progress_of(assignment: Assignment) -> Progress:
    variants = assignment.variants.all()
    stuck = assignment.exhausted or failed_jobs(prepare_variant, variants).exists()
    return Progress(variants.exclude(analysed_at=None).count(), variants.count(), stuck)
