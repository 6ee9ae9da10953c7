from mechlab.jobs.kinds import job_kind
from mechlab.marking.judging import mark, score
from mechlab.submissions.models import Attempt, Mark


@job_kind("mark", queue="marking")
def mark_attempt(pk: int) -> None:
    attempt = Attempt.objects.select_related("task__assignment", "task__variant").get(pk=pk)
    assignment, solution = attempt.task.assignment, attempt.task.variant.solution
    verdicts = mark(assignment.questions, attempt.typed, attempt.language, solution, assignment.tolerance)
    results = {key: verdict._asdict() for key, verdict in verdicts.items()}
    Mark.objects.get_or_create(attempt=attempt, defaults={"results": results, "score": score(verdicts)})
