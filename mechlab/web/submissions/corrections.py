"""The data that a variant's task showed before they were corrected, and which of them an attempt is judged on."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from mechlab.web.assignments.models import Assignment, Variant


class Correction(NamedTuple):
    revision: int
    at: datetime
    before: Variant


def corrections_of(variant: Variant) -> list[Correction]:
    """In their order. Once it is applied, a revision and its trials hold the values that they replaced."""
    if not variant.corrected_in:
        return []
    found, assignment = list[Correction](), variant.assignment
    trials = {trial.revision_id: trial.analysis or {} for trial in variant.trials.defer("marks")}
    source, subject = assignment.source, assignment.subject_name
    for revision in assignment.revisions.exclude(applied_at=None).defer("values").order_by("-number"):
        source, old = revision.fields.get("source", source), trials.get(revision.pk, {})
        if revision.applied_at and revision.number <= variant.corrected_in and "corrected_in" in old:
            before = Variant(
                assignment=Assignment(source=source, subject_name=subject, own_questions=assignment.own_questions),
                **old,
            )
            found.append(Correction(revision.number, revision.applied_at, before))
    return found[::-1]


def data_for(
    received_at: datetime, variant: Variant, corrections: Sequence[Correction], rule: str
) -> dict[int, Variant]:
    """Those that an attempt may earn its mark on, by the revision that replaced them. The present ones are under 0."""
    since = [*((each.revision, each.before) for each in corrections if received_at < each.at), (0, variant)]
    if rule == Assignment.OldAttempts.BETTER:
        return dict(since)
    return dict(since[-1:] if rule == Assignment.OldAttempts.NEW else since[:1])
