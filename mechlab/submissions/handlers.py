"""The worker's part: mark an attempt."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from mechlab.assignments.models import Variant
from mechlab.jobs.kinds import job_kind
from mechlab.marking.judging import mark
from mechlab.marking.likeness import fitting_variant
from mechlab.marking.reading import readable_answers
from mechlab.marking.verdicts import Outcome, Verdict
from mechlab.submissions.models import Attempt, Mark, Task
from mechlab.submissions.scores import store_score
from mechlab.submissions.standing import Standing
from mechlab.text.messages import msg


@job_kind("mark", queue="marking")
def mark_attempt(pk: int) -> None:
    attempt = Attempt.objects.select_related("task__assignment__course", "task__variant").get(pk=pk)
    task = attempt.task
    fields = judged(attempt, Standing.of(task), task.variant)
    fields["fits_id"] = None if task.practice else _fitting_variant(task, Mark(**fields).verdicts)
    with transaction.atomic():
        Task.with_practice.select_for_update().only("pk").get(pk=task.pk)
        if Mark.objects.get_or_create(attempt=attempt, defaults=fields)[1]:
            store_score(Standing.locked(task), None, msg("Attempt %(number)s was marked.", number=attempt.number))


def judged(attempt: Attempt, standing: Standing, variant: Variant) -> dict[str, Any]:
    """The fields of its mark."""
    rules, answers = standing.assignment.rules, dict[str, object]()
    *earlier, stage = standing.stages[: attempt.stage + 1]
    # Errors are carried forward from what was last sent for each earlier stage.
    for questions, sent in (*((own.questions, own.attempts[-1]) for own in earlier), (stage.questions, attempt)):
        answers |= readable_answers(questions, sent.typed, sent.language, variant.solution)
    asked = [question for own in (*earlier, stage) for question in own.questions]
    found = mark(asked, answers, variant.mechanism, variant.solution, rules)
    verdicts = {question.key: found[question.key] for question in stage.questions}
    return {
        "results": {key: verdict._asdict() for key, verdict in verdicts.items()},
        "points": rules.points(stage.questions, verdicts),
        "possible": rules.possible(stage.questions),
    }


def _fitting_variant(task: Task, verdicts: Mapping[str, Verdict]) -> int | None:
    if sum(verdict.outcome not in (Outcome.RIGHT, Outcome.BLANK) for verdict in verdicts.values()) < 3:
        return None
    others = task.assignment.variants.exclude(task=None).exclude(pk=task.variant_id).values_list("pk", "answers")
    typed = {key: verdict.value for key, verdict in verdicts.items() if verdict.value is not None}
    return fitting_variant(typed, task.variant.answers, dict(others), task.assignment.rules)
