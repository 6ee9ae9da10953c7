"""The worker's part: mark an attempt."""

from collections.abc import Mapping

from mechlab.jobs.kinds import job_kind
from mechlab.marking.judging import mark
from mechlab.marking.likeness import fitting_variant
from mechlab.marking.reading import read_answers
from mechlab.marking.verdicts import Outcome, Verdict
from mechlab.submissions.models import Attempt, Mark, Task
from mechlab.submissions.standing import Standing


@job_kind("mark", queue="marking")
def mark_attempt(pk: int) -> None:
    attempt = Attempt.objects.select_related("task__assignment", "task__variant").get(pk=pk)
    task, rules, answers = attempt.task, attempt.task.assignment.rules, dict[str, object]()
    *earlier, stage = Standing.of(task).stages[: attempt.stage + 1]
    # Errors are carried forward from what was last sent for each earlier stage.
    for questions, sent in (*((own.questions, own.attempts[-1]) for own in earlier), (stage.questions, attempt)):
        answers |= read_answers(questions, sent.typed, sent.language)
    asked = [question for own in (*earlier, stage) for question in own.questions]
    found = mark(asked, answers, task.variant.mechanism, task.variant.solution, rules)
    verdicts = {question.key: found[question.key] for question in stage.questions}
    fields = {
        "results": {key: verdict._asdict() for key, verdict in verdicts.items()},
        "points": rules.points(stage.questions, verdicts),
        "possible": rules.possible(stage.questions),
        "fits_id": None if task.practice else _fitting_variant(task, verdicts),
    }
    Mark.objects.get_or_create(attempt=attempt, defaults=fields)


def _fitting_variant(task: Task, verdicts: Mapping[str, Verdict]) -> int | None:
    if all(verdict.outcome in (Outcome.RIGHT, Outcome.BLANK) for verdict in verdicts.values()):
        return None
    others = task.assignment.variants.exclude(task=None).exclude(pk=task.variant_id).values_list("pk", "answers")
    typed = {key: verdict.value for key, verdict in verdicts.items() if verdict.value is not None}
    return fitting_variant(typed, task.variant.answers, dict(others), task.assignment.rules)
