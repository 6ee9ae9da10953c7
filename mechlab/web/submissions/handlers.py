"""The worker's part: mark an attempt."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from functools import lru_cache
from typing import Any, cast

from django.db import transaction

from mechlab.core.text.messages import msg
from mechlab.marking.likeness import Numbers, fitting_variant
from mechlab.marking.questions import Question
from mechlab.marking.reading import readable_answers
from mechlab.marking.verdicts import Outcome, Verdict
from mechlab.web.assignments.models import Variant
from mechlab.web.courses.rows import row_of
from mechlab.web.jobs.kinds import job_kind
from mechlab.web.submissions.corrections import Correction, corrections_of, data_for
from mechlab.web.submissions.models import Attempt, Mark, Task
from mechlab.web.submissions.scores import StaleError, store_score
from mechlab.web.submissions.standing import Standing, stages_of


@job_kind("mark", queue="marking")
def mark_attempt(pk: int) -> None:
    """It takes no lock until it writes, and starts over if the task was scored meanwhile."""
    while True:
        with suppress(StaleError):
            return _mark(pk)


def _mark(pk: int) -> None:
    task = cast(Task, Task.found(id=cast(Attempt, row_of(Attempt, ("typed",), id=pk)).task_id))
    standing = Standing.of(task)
    attempt = next(each for each in standing.attempts if each.pk == pk)
    if hasattr(attempt, "mark"):
        return
    variant = task.load_variant()
    attempt.mark = mark = Mark(attempt=attempt, **judged(attempt, standing, variant, corrections_of(variant)))
    mark.fits_id = None if task.practice or mark.data_before else _fitting_variant(task, mark.verdicts)
    with transaction.atomic():
        store_score(standing, None, msg("Attempt %(number)s was marked.", number=attempt.number))
        mark.save(force_insert=True)


def judged(attempt: Attempt, standing: Standing, variant: Variant, corrections: Sequence[Correction]) -> dict[str, Any]:
    """The fields of its mark."""
    marks = (
        _judged_on(data, attempt, standing) | {"data_before": revision}
        for revision, data in data_for(
            attempt.received_at, variant, corrections, standing.assignment.old_attempts
        ).items()
    )
    return max(marks, key=lambda mark: mark["points"])


def _judged_on(variant: Variant, attempt: Attempt, standing: Standing) -> dict[str, Any]:
    assignment, answers, asked = standing.assignment, dict[str, object](), list[Question]()
    stages, rules = stages_of(assignment, standing.task)[: attempt.stage + 1], assignment.rules
    # Data from before a correction meet the present formulas.
    solution = variant.solution_with(assignment.own) if assignment.own_questions else variant.solution
    # Errors are carried forward from what was last sent for each earlier stage.
    last = {sent.stage: sent for sent in (*standing.attempts, attempt)}
    for index, stage in enumerate(stages):
        unknown = last[index].never_asked((question.key for question in stage.questions), assignment.added_keys)
        unknown |= {question.key for question in stage.questions if question.own and not solution.has(question.key)}
        asked += (own := [question for question in stage.questions if question.key not in unknown])
        answers |= readable_answers(own, last[index].typed, last[index].language, solution)
    found = assignment.subject.mark(asked, answers, variant.mechanism, solution, rules)
    verdicts = {question.key: found.get(question.key, Verdict(Outcome.BLANK)) for question in stage.questions}
    points, possible = rules.points(own, verdicts), rules.possible(stage.questions)
    if unknown and points:  # it keeps its share of what it was asked
        points = points / rules.possible(own) * possible
    return {"results": {key: each._asdict() for key, each in verdicts.items()}, "points": points, "possible": possible}


def _fitting_variant(task: Task, verdicts: Mapping[str, Verdict]) -> int | None:
    if sum(verdict.outcome not in (Outcome.RIGHT, Outcome.BLANK) for verdict in verdicts.values()) < 3:
        return None
    assignment = task.assignment
    known = _answers_of_variants(assignment.pk, assignment.opened_at, assignment.revision)
    given = set(Task.objects.filter(assignment=assignment).values_list("variant", flat=True)) - {task.variant_id}
    if unknown := [pk for pk in given if not known.get(pk)]:
        known.update(Variant.objects.filter(pk__in=unknown).values_list("pk", "answers"))
    typed = {key: verdict.value for key, verdict in verdicts.items() if verdict.value is not None}
    return fitting_variant(
        typed, task.variant.answers, {pk: known.get(pk, {}) for pk in sorted(given)}, assignment.tolerances
    )


@lru_cache(maxsize=16)
def _answers_of_variants(assignment: int, opened_at: datetime | None, revision: int) -> dict[int, Numbers]:
    """Filled as they are read. They do not change within a revision, and reading all for each attempt is slow."""
    return {}
