"""A student's work on all the problems of an assignment together."""

from typing import NamedTuple

from mechlab.web.assignments.models import Assignment
from mechlab.web.submissions.models import Score, Task
from mechlab.web.submissions.standing import Standing, standings


class Total(NamedTuple):
    assignment: Assignment
    standings: list[Standing]  # of the problems that the student has opened

    @classmethod
    def of(cls, task: Task) -> "Total":
        if not task.assignment.problem_number:
            return cls(task.assignment, [Standing.of(task)])
        return cls(task.assignment, standings(task.assignment.problems, Task.objects.filter(student=task.student_id)))

    @property
    def score(self) -> Score | None:
        return total_score(self.assignment, [standing.task for standing in self.standings])

    @property
    def is_shown(self) -> bool:
        """No part of it is still kept from the student."""
        scored = [standing for standing in self.standings if standing.score] or self.standings
        return all(standing.shows_score for standing in scored)

    @property
    def has_answers(self) -> bool:
        return any(each.attempts or any(own.hand_ins for own in each.by_hand) for each in self.standings)


def tasks_beside(task: Task) -> list[Task]:
    """The student's tasks in all the problems, this one among them."""
    if not task.assignment.problem_number:
        return [task]
    return list(Task.objects.filter(assignment__in=task.assignment.problems, student=task.student_id).order_by("pk"))


def total_score(assignment: Assignment, tasks: list[Task]) -> Score | None:
    if not assignment.problem_number:
        return tasks[0].score if tasks else None
    points = [task.points for task in tasks if task.points is not None]
    return Score(round(sum(points), 6), assignment.whole_possible) if points else None
