"""The data that a variant's task showed before they were corrected, and which of them an attempt is judged on."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _

from mechlab.web.assignments.models import Assignment, Variant


class OldAttempts(models.TextChoices):
    AS_SHOWN = "as_shown", _("On the data that their task showed")
    BETTER = "better", _("On the old data and the new, keeping the better mark")
    NEW = "new", _("On the new data only. A student may lose by it.")


class Correction(NamedTuple):
    revision: int
    at: datetime
    old_attempts: str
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
            before = Variant(assignment=Assignment(source=source, subject_name=subject), **old)
            found.append(Correction(revision.number, revision.applied_at, revision.old_attempts, before))
    return found[::-1]


def data_for(received_at: datetime, variant: Variant, corrections: Sequence[Correction]) -> dict[int, Variant]:
    """Those that an attempt may earn its mark on, by the revision that replaced them. The present ones are under 0."""
    found, counts_now = dict[int, Variant](), True
    for correction in (each for each in corrections if received_at < each.at):
        if correction.old_attempts == OldAttempts.NEW:
            found.clear()
        elif counts_now:
            found[correction.revision] = correction.before
        counts_now = correction.old_attempts != OldAttempts.AS_SHOWN
    return found | ({0: variant} if counts_now else {})
