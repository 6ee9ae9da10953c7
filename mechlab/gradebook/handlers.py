"""The worker's part of a revision: analyse one variant again, and mark its attempts, changing nothing yet."""

from mechlab import __version__
from mechlab.assignments.models import Assignment
from mechlab.assignments.vetting import analyse
from mechlab.gradebook.models import Revision, Trial
from mechlab.jobs.kinds import job_kind
from mechlab.submissions.handlers import judged
from mechlab.submissions.models import Task
from mechlab.submissions.standing import Standing
from mechlab.text.messages import InputError


def as_revised(revision: Revision) -> Assignment:
    """Never to be saved."""
    assignment = Assignment.objects.select_related("course").get(pk=revision.assignment_id)
    for name, value in revision.fields.items():
        setattr(assignment, name, value)
    return assignment


@job_kind("trial", queue="analysis")
def try_revision(pk: int) -> None:
    row = Trial.objects.filter(pk=pk, revision__applied_at=None)
    if not (trial := row.select_related("revision", "variant").first()):
        return
    variant, analysis = trial.variant, None
    variant.assignment = assignment = as_revised(trial.revision)
    if "source" in trial.revision.fields:
        try:
            analyse(variant)
        except InputError as error:
            row.update(refusal=error.message.to_json(), done=True)
            return
        analysis = {"results": variant.results, "answers": variant.answers, "engine_version": __version__}
    marks = {}
    if task := Task.with_practice.filter(variant=variant).first():
        task.assignment = assignment
        standing = Standing.of(task)
        marks = {str(attempt.pk): judged(attempt, standing, variant) for attempt in standing.attempts}
    row.update(analysis=analysis, marks=marks, done=True)
