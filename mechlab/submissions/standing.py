"""Where a student stands in an assignment. Every page takes the score and the rules from here."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Prefetch, QuerySet

from mechlab.assignments.models import MOST_ATTEMPTS, Assignment
from mechlab.marking.question_sets import Stage
from mechlab.marking.questions import Question
from mechlab.submissions.models import Attempt, Mark, Score, Task
from mechlab.text.messages import Message


@dataclass(frozen=True)
class StageStanding:
    index: int
    name: Message | str
    questions: list[Question]
    attempts: list[Attempt]
    allowed: int
    policy: Assignment
    passed: bool

    @property
    def marks(self) -> list[Mark]:
        return [attempt.mark for attempt in self.attempts if hasattr(attempt, "mark")]

    @property
    def is_measured(self) -> bool:
        return any(question.is_measured for question in self.questions)

    @property
    def counted(self) -> Mark | None:
        marks = self.marks[-1:] if self.policy.counts == Assignment.Counts.LAST else self.marks
        return max(marks, key=lambda mark: mark.points, default=None)

    @property
    def attempts_left(self) -> int:
        return max(0, self.allowed - len(self.attempts))

    @property
    def done(self) -> bool:
        # Closing on full marks would tell a student their score.
        told = self.policy.feedback != Assignment.Feedback.NONE
        return self.passed or not self.attempts_left or (told and bool(self.counted and self.counted.score.share >= 1))


@dataclass(frozen=True)
class Standing:
    assignment: Assignment
    task: Task
    attempts: list[Attempt]

    @classmethod
    def of(cls, task: Task) -> "Standing":
        return cls(task.assignment, task, list(task.attempts.select_related("mark")))

    @cached_property
    def stages(self) -> list[StageStanding]:
        assignment, practice = self.assignment, self.task.practice
        return [
            StageStanding(
                index,
                *stage,
                attempts=[attempt for attempt in self.attempts if attempt.stage == index],
                allowed=MOST_ATTEMPTS if practice else assignment.attempts_allowed,
                policy=Assignment() if practice else assignment,
                passed=index < self.task.stages_passed or any(attempt.stage > index for attempt in self.attempts),
            )
            for index, stage in enumerate([Stage("", assignment.questions)] if practice else assignment.stages)
        ]

    @property
    def score(self) -> Score | None:
        counted = [stage.counted for stage in self.stages if stage.counted]
        possible = sum(self.assignment.rules.possible(stage.questions) for stage in self.stages)
        return Score(sum(mark.points for mark in counted), possible) if counted else None

    @property
    def fits_another(self) -> bool:
        return any(mark.fits_id for stage in self.stages for mark in stage.marks)

    @property
    def being_marked(self) -> bool:
        return not all(hasattr(attempt, "mark") for attempt in self.attempts)

    @property
    def done(self) -> bool:
        return all(stage.done for stage in self.stages)

    @property
    def revealed(self) -> bool:
        when_done = self.assignment.reveal == Assignment.Reveal.WHEN_DONE and self.done
        return bool(self.task.practice or self.assignment.revealed_at or self.task.analysis_seen_at or when_done)

    @property
    def open_stage(self) -> StageStanding | None:
        """The one that takes answers now."""
        if self.revealed and not self.task.practice:
            return None
        return next((stage for stage in self.stages if not stage.done), None)

    @property
    def shows_score(self) -> bool:
        return self.revealed or self.assignment.feedback != Assignment.Feedback.NONE

    @property
    def shows_verdicts(self) -> bool:
        return self.revealed or self.assignment.feedback == Assignment.Feedback.VERDICTS

    def shows_hints(self, stage: StageStanding) -> bool:
        from_attempt = {Assignment.Hints.AT_ONCE: 1, Assignment.Hints.SECOND: 2}.get(
            Assignment.Hints(self.assignment.hints)
        )
        return self.revealed or bool(self.shows_verdicts and from_attempt and len(stage.attempts) >= from_attempt)


def standings(assignments: Iterable[Assignment], tasks: QuerySet[Task]) -> list[Standing]:
    """For many tasks in two queries."""
    known = {assignment.pk: assignment for assignment in assignments}
    marked = Prefetch("attempts", Attempt.objects.select_related("mark"))
    tasks = tasks.filter(assignment__in=known).prefetch_related(marked)
    return [Standing(known[task.assignment_id], task, list(task.attempts.all())) for task in tasks]
