"""The long parts of a revision: trying it on each variant, and then putting those trials in force."""

from datetime import UTC, datetime
from typing import Any

from django.db import transaction
from django.db.models import F

from mechlab import __version__
from mechlab.core.text.messages import InputError
from mechlab.web.assignments.models import Assignment, Variant
from mechlab.web.assignments.vetting import analyse
from mechlab.web.courses.models import User
from mechlab.web.courses.turns import in_turns
from mechlab.web.gradebook.models import Revision, Trial
from mechlab.web.jobs.kinds import job_kind
from mechlab.web.submissions.corrections import Correction, corrections_of
from mechlab.web.submissions.handlers import judged
from mechlab.web.submissions.models import Mark, Task
from mechlab.web.submissions.scores import rescore
from mechlab.web.submissions.standing import Standing

_OF_AN_ANALYSIS = ("parameters", "position", "results", "answers", "untested", "cramped")
_NOT_YET = datetime.max.replace(tzinfo=UTC)


def as_revised(revision: Revision) -> Assignment:
    """Never to be saved."""
    assignment = Assignment.objects.select_related("course").get(pk=revision.assignment_id)
    for name, value in revision.fields.items():
        setattr(assignment, name, value)
    return assignment


@job_kind("trial", queue="analysis")
def try_revision(pk: int) -> None:
    """Analyses one variant again and marks its attempts, changing nothing yet."""
    row = Trial.objects.filter(pk=pk, revision__applied_at=None)
    if not (trial := row.select_related("revision", "variant").first()):
        return
    revision, before, analysis = trial.revision, trial.variant, None
    corrections, values = corrections_of(before), revision.values.get(str(before.pk), {})
    variant = Variant.with_practice.get(pk=before.pk)
    variant.assignment = assignment = as_revised(revision)
    is_edited, asks_more = bool(values) or "source" in revision.fields, "added_keys" in revision.fields
    if is_edited or asks_more:
        vars(variant).update(values)
        try:
            analyse(variant)
            if values:  # the instructor has chosen them, so any pressure angle will do
                assignment.subject.vet(variant.mechanism, variant.solution, assignment.needed)
        except InputError as error:
            row.update(refusal=error.message.to_json(), done=True)
            return
        analysis = {name: getattr(variant, name) for name in _OF_AN_ANALYSIS} | {"engine_version": __version__}
    if analysis and is_edited and variant.results != before.results:  # a mended word leaves the data as they were
        analysis["corrected_in"] = revision.number
        corrections.append(Correction(revision.number, _NOT_YET, before))
    marks = {}
    if task := Task.with_practice.filter(variant=variant).first():
        task.assignment = assignment
        standing = Standing.of(task)
        marks = {str(attempt.pk): judged(attempt, standing, variant, corrections) for attempt in standing.attempts}
    is_touched = is_edited or asks_more or not revision.values
    returns = revision.returns_an_attempt and is_touched and bool(marks)
    row.update(analysis=analysis, marks=marks, returns_an_attempt=returns, done=True)


@job_kind("revision", queue="analysis")
def finish_revision(pk: int) -> None:
    swap_trials(pk, None)


def swap_trials(pk: int, actor: User | None) -> None:
    """A few at a time, so that attempts go on coming in. It can be taken up again wherever it stopped."""
    unfinished = Revision.objects.filter(pk=pk).exclude(swapped_to=None)
    if not (revision := unfinished.first()):
        return
    for some in in_turns(list(revision.trials.order_by("pk").values_list("pk", flat=True)), 20):
        with transaction.atomic():
            for reached in unfinished.select_for_update().values_list("swapped_to", flat=True):
                for trial in revision.trials.filter(pk__in=some, pk__gt=reached).select_related("variant"):
                    _swap(trial)
                unfinished.filter(swapped_to__lt=some[-1]).update(swapped_to=some[-1])
    rescore(revision.assignment_id, actor, revision.cause)
    unfinished.update(swapped_to=None)


def _swap(trial: Trial) -> None:
    tasks = Task.with_practice.filter(variant=trial.variant)
    tasks.update(version=F("version") + 1)  # a marker that is under way starts over
    if trial.returns_an_attempt:
        tasks.update(attempts_returned=F("attempts_returned") + 1)
    if trial.analysis:
        trial.analysis = swapped(trial.variant, trial.analysis)
    for pk, fields in trial.marks.items():
        trial.marks[pk] = swapped(Mark.objects.get_or_create(attempt_id=int(pk), defaults=fields)[0], fields)
    trial.save()
    # An attempt that has come since the revision was applied may have been marked by the old results.
    for mark in Mark.objects.filter(attempt__task__in=tasks).exclude(attempt__in=list(trial.marks)):
        task = Task.with_practice.get(pk=mark.attempt.task_id)
        swapped(mark, judged(mark.attempt, Standing.of(task), task.load_variant(), corrections_of(task.variant)))


def swapped(row: Assignment | Variant | Mark, fields: dict[str, Any]) -> dict[str, Any]:
    """Stores the fields, and gives their old values."""
    old = {name: getattr(row, name) for name in fields}
    type(row)._base_manager.filter(pk=row.pk).update(**fields)
    return old
