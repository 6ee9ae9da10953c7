"""Where a student stands in an assignment. Every page takes the score and the rules from here."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import Prefetch, QuerySet

from mechlab.assignments.models import Assignment
from mechlab.submissions.models import Attempt, Mark, Task


@dataclass(frozen=True)
class Standing:
    assignment: Assignment
    task: Task
    attempts: list[Attempt]

    @classmethod
    def of(cls, task: Task) -> "Standing":
        return cls(task.assignment, task, list(task.attempts.select_related("mark")))

    @property
    def marks(self) -> list[Mark]:
        return [attempt.mark for attempt in self.attempts if hasattr(attempt, "mark")]

    @property
    def best(self) -> Mark | None:
        return max(self.marks, key=lambda mark: mark.score, default=None)

    @property
    def being_marked(self) -> bool:
        return len(self.marks) < len(self.attempts)

    @property
    def attempts_left(self) -> int:
        return max(0, self.assignment.attempts_allowed - len(self.attempts))

    @property
    def done(self) -> bool:
        return not self.attempts_left or any(mark.score == 1 for mark in self.marks)

    @property
    def revealed(self) -> bool:
        when_done = self.assignment.reveal == Assignment.Reveal.WHEN_DONE
        return bool(self.assignment.revealed_at or self.task.analysis_seen_at) or (when_done and self.done)

    @property
    def takes_answers(self) -> bool:
        return not (self.done or self.revealed)


def standings(assignments: Iterable[Assignment], tasks: QuerySet[Task]) -> list[Standing]:
    """For many tasks in two queries."""
    known = {assignment.pk: assignment for assignment in assignments}
    marked = Prefetch("attempts", Attempt.objects.select_related("mark"))
    tasks = tasks.filter(assignment__in=known).prefetch_related(marked)
    return [Standing(known[task.assignment_id], task, list(task.attempts.all())) for task in tasks]
