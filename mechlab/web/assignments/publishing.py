"""An assignment's way from a mechanism file to its students."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import count
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from mechlab.core.files.entries import Header, read_as
from mechlab.core.records import Coordinate, Solution
from mechlab.core.text.language import gettext as _
from mechlab.core.text.language import in_current_language
from mechlab.core.text.messages import excerpt
from mechlab.subjects.registry import AnySubject, read_for_the_site
from mechlab.web.assignments.defaults import defaults_of
from mechlab.web.assignments.handlers import prepare_variant
from mechlab.web.assignments.models import Assignment, Variant
from mechlab.web.assignments.numbering import numbers_for, table_numbers
from mechlab.web.assignments.ranges import Range
from mechlab.web.courses.models import Course
from mechlab.web.jobs.tasks import enqueue, failed_jobs

_OF_A_PUBLICATION = (
    "id", "seed", "draws", "exhausted", "revision", "added_keys", "old_attempts", "published_at", "opened_at",
    "revealed_at", "first_problem", "problem_number",
)  # fmt: skip


class Progress(NamedTuple):
    ready: int
    total: int
    stuck: bool


@lru_cache(maxsize=32)
def _analysed(source: str, structure_only: bool) -> tuple[AnySubject, Any, Solution]:
    subject, mechanism = read_for_the_site(source, structure_only=structure_only)
    return subject, mechanism, subject.solve(mechanism)


def draft_from(course: Course, source: str, structure_only: bool = False) -> Assignment:
    """Not saved yet. Raises InputError if the mechanism cannot be analysed."""
    subject, mechanism, sample = _analysed(source, structure_only)
    coordinates = [each.coordinate or Coordinate(0, "deg", ("", "")) for each in sample.positions]
    start, *further = (float(f"{coordinate.shown:.12g}") for coordinate in coordinates)
    defaults, header = defaults_of(source, subject, mechanism, sample), read_as(Header, source)[0]
    return Assignment(
        course=course,
        title=excerpt(in_current_language(header.title), 200).strip() or _("Mechanism"),
        instructions=in_current_language(header.description).replace("\0", "") * (not header.statement),
        in_markdown=True,
        subject_name=subject.name,
        tolerance=subject.tolerance,
        source=source,
        sample=sample.model_dump(mode="json"),
        length_unit=sample.length_unit,
        ranges=defaults.ranges,
        position_range=defaults.position or Range(start, start, 1, coordinates[0].unit),
        position_offsets=[float(f"{position - start:.12g}") for position in further],
        question_keys=defaults.question_keys,
        pressure_limit=subject.usual_pressure_limit(mechanism),
    )


def copy_of(assignment: Assignment, **changes: Any) -> Assignment:
    """A draft, which will draw variants of its own."""
    names = (field.name for field in Assignment._meta.concrete_fields if field.name not in _OF_A_PUBLICATION)
    copy = Assignment.objects.create(**{name: getattr(assignment, name) for name in names} | changes)
    for picture in assignment.pictures.values("number", "content", "extension", "width"):
        copy.pictures.create(**picture)
    return copy


def locked(assignment: Assignment) -> Assignment:
    """Its present state, which nobody else can change until the transaction ends."""
    return Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)


@transaction.atomic
def publish(assignment: Assignment) -> None:
    for problem in assignment.problems:
        _publish(problem)


def _publish(assignment: Assignment) -> None:
    if Assignment.objects.filter(pk=assignment.pk, published_at=None).update(published_at=timezone.now()):
        if table := assignment.table:
            table["numbers"] = numbers_for(table["labels"])
            assignment.save(update_fields=["table"])
            _create(assignment, enumerate(table["numbers"]))
        else:
            add_variants(assignment, [None] * assignment.variant_count)


def add_variants(assignment: Assignment, rows: Sequence[int | None]) -> list[Variant]:
    """Call this with the assignment locked. With no table, each of `rows` is None."""
    last = assignment.variants.aggregate(last=Max("number"))["last"] or 0
    last = max([last, *table_numbers(assignment)])  # the number of a row that was passed over stays free
    return _create(assignment, zip(rows, count(last + 1), strict=False))


def _create(assignment: Assignment, rows_and_numbers: Iterable[tuple[int | None, int]]) -> list[Variant]:
    variants = Variant.objects.bulk_create(
        Variant(assignment=assignment, number=number, row=row) for row, number in rows_and_numbers
    )
    enqueue(prepare_variant, (variant.pk for variant in variants))
    return variants


@transaction.atomic
def withdraw(assignment: Assignment) -> None:
    """Back to a draft. Raises ProtectedError if a student has one of the variants."""
    for problem in map(locked, assignment.problems):
        problem.variants.only("pk").delete()
        problem.rejections.all().delete()
        Assignment.objects.filter(pk=problem.pk).update(
            published_at=None, opened_at=None, revealed_at=None, draws=0, exhausted=False
        )


@transaction.atomic
def open_as_it_is(assignment: Assignment) -> None:
    """With the variants that were found. Students beyond them get ones that may be like another's."""
    if locked(assignment).exhausted and assignment.variants.exclude(analysed_at=None).exists():
        assignment.variants.filter(analysed_at=None).delete()
        Assignment.objects.filter(pk=assignment.pk).update(opened_at=timezone.now(), exhausted=False)


def progress_of(assignment: Assignment) -> Progress:
    variants = assignment.variants.all()
    ended = assignment.exhausted and not variants.filter(analysed_at=None, not_found=False).exists()
    stuck = ended or failed_jobs(prepare_variant, variants).exists()
    return Progress(variants.exclude(analysed_at=None).count(), variants.count(), stuck)
