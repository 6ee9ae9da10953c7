"""Where a student stands in an assignment. Every page takes the score and the rules from here."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import cast

from django.db import connection
from django.db.models import Prefetch, QuerySet, prefetch_related_objects
from django.utils import timezone

from mechlab.core.text.messages import Message
from mechlab.marking.questions import Question, Stage
from mechlab.web.assignments.deadlines import Extensions, Terms, terms_for
from mechlab.web.assignments.models import MOST_ATTEMPTS, Assignment
from mechlab.web.jobs.models import Job
from mechlab.web.submissions.by_hand import HandStanding
from mechlab.web.submissions.models import Attempt, HandIn, Mark, Score, Task


@dataclass(frozen=True)
class StageStanding:
    index: int
    name: Message | str
    questions: list[Question]
    attempts: list[Attempt]
    allowed: int
    policy: Assignment
    passed: bool
    terms: Terms

    @property
    def marks(self) -> list[Mark]:
        return [attempt.mark for attempt in self.attempts if hasattr(attempt, "mark")]

    @property
    def is_measured(self) -> bool:
        return any(question.is_measured for question in self.questions)

    @property
    def counted(self) -> Mark | None:
        if self.policy.counts == Assignment.Counts.LAST:  # a sheet may be entered long after it was handed in
            return max(self.marks, key=lambda mark: (mark.attempt.received_at, mark.attempt.number), default=None)
        return max(self.marks, key=self.points_of, default=None)

    def points_of(self, mark: Mark) -> float:
        return mark.points * (1 - self.terms.penalty(mark.attempt.received_at))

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
    terms: Terms
    now: datetime

    @classmethod
    def of(cls, task: Task, now: datetime | None = None) -> "Standing":
        terms = (
            Terms.of(Assignment(attempts_allowed=MOST_ATTEMPTS))
            if task.practice
            else terms_for(task.assignment, task.student_id)
        )
        return cls(task.assignment, task, list(task.attempts.select_related("mark")), terms, now or timezone.now())

    @classmethod
    def locked(cls, task: Task) -> "Standing":
        """Its present state, which nobody else can change until the transaction ends."""
        lock(task)
        return cls.of(cast(Task, Task.found(id=task.pk)))

    @cached_property
    def failed(self) -> set[int]:
        """The attempts that could not be marked. They are not held against the student."""
        unmarked = [attempt.pk for attempt in self.attempts if not hasattr(attempt, "mark")]
        if not unmarked:
            return set()
        return set(
            Job.objects.filter(kind="mark", subject__in=unmarked, state=Job.State.FAILED).values_list(
                "subject", flat=True
            )
        )

    @cached_property
    def stages(self) -> list[StageStanding]:
        assignment, practice = self.assignment, self.task.practice
        sheets = {attempt.stage: attempt for attempt in self.attempts if attempt.on_paper}
        in_force = [attempt for attempt in self.attempts if not attempt.on_paper or attempt is sheets[attempt.stage]]
        return [
            StageStanding(
                index,
                *stage,
                attempts=[attempt for attempt in in_force if attempt.stage == index],
                allowed=self.terms.attempts
                + self.task.attempts_returned
                + sum(attempt.stage == index and attempt.pk in self.failed for attempt in self.attempts),
                terms=self.terms,
                policy=Assignment() if practice else assignment,
                passed=index < self.task.stages_passed or any(attempt.stage > index for attempt in self.attempts),
            )
            for index, stage in enumerate(stages_of(assignment, self.task))
        ]

    @cached_property
    def by_hand(self) -> list[HandStanding]:
        questions = [] if self.task.practice else self.assignment.by_hand
        sent = list(self.task.hand_ins.all()) if questions and self.task.pk else []
        return [
            HandStanding(question, [each for each in sent if each.question == question.number], self.terms)
            for question in questions
        ]

    @property
    def awaits_staff(self) -> bool:
        return any(each.waiting for each in self.by_hand)

    @property
    def takes_hand_ins(self) -> bool:
        """Whatever attempts are left: full marks for the numbers must not close the other questions."""
        terms, now = self.terms, self.now
        return not (terms.is_closed(now) or terms.is_revealed_to_all(now) or self.assignment.course.is_archived(now))

    @property
    def has_work_left(self) -> bool:
        return bool(self.open_stage) or (any(not each.hand_ins for each in self.by_hand) and self.takes_hand_ins)

    @property
    def is_late(self) -> bool:
        times: list[Attempt | HandIn] = [*self.attempts, *(sent for each in self.by_hand for sent in each.marked)]
        return any(self.terms.is_late(each.received_at) for each in times)

    @property
    def score(self) -> Score | None:
        return self.task.score

    @property
    def earned(self) -> float | None:
        """By the attempts that count, less their penalties."""
        counted = [stage.points_of(mark) for stage in self.stages if (mark := stage.counted)]
        counted += (each.points_of(sent) for each in self.by_hand if (sent := each.counted))
        return sum(counted) if counted else None

    @property
    def penalty_now(self) -> float:
        return self.terms.penalty(self.now)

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
        at_closing = self.assignment.reveal == Assignment.Reveal.AT_CLOSING and self.terms.is_closed(self.now)
        to_all = self.terms.is_revealed_to_all(self.now)
        return bool(self.task.practice or to_all or self.task.analysis_seen_at or when_done or at_closing)

    @property
    def open_stage(self) -> StageStanding | None:
        """The one that takes answers now."""
        if (
            (self.revealed and not self.task.practice)
            or self.terms.is_closed(self.now)
            or self.assignment.course.is_archived(self.now)
        ):
            return None
        return next((stage for stage in self.stages if not stage.done), None)

    @property
    def reached(self) -> list[StageStanding]:
        """The stages whose questions the student may see."""
        return self.stages[: now.index + 1] if (now := self.open_stage) else self.stages

    @property
    def shows_score(self) -> bool:
        return self.revealed or self.task.override is not None or self.assignment.feedback != Assignment.Feedback.NONE

    @property
    def shows_verdicts(self) -> bool:
        return self.revealed or self.assignment.feedback == Assignment.Feedback.VERDICTS

    def shows_hints(self, stage: StageStanding) -> bool:
        return self.revealed or self._policy_shows_hints(stage)

    def _policy_shows_hints(self, stage: StageStanding) -> bool:
        first = {Assignment.Hints.AT_ONCE: 1, Assignment.Hints.SECOND: 2}.get(Assignment.Hints(self.assignment.hints))
        return self.assignment.feedback == Assignment.Feedback.VERDICTS and len(stage.attempts) >= (first or math.inf)

    @property
    def tells_what_was_withheld(self) -> bool:
        """The reveal shows verdicts or hints that the rules keep from a student who may still answer."""
        if self.task.practice or not self.revealed:
            return False
        if self.assignment.feedback != Assignment.Feedback.VERDICTS:
            return any(stage.marks for stage in self.stages)
        withheld = (mark for stage in self.stages if not self._policy_shows_hints(stage) for mark in stage.marks)
        return any(
            verdict.hint(self.assignment.subject.hints) for mark in withheld for verdict in mark.verdicts.values()
        )

    @property
    def shows_solution(self) -> bool:
        """Beside their own work. Until they choose to open the analysis, a student can still be given more time."""
        return bool(self.task.practice or self.task.analysis_seen_at)


def stages_of(assignment: Assignment, task: Task) -> list[Stage]:
    """`assignment` may be a revision of the task's own. Practice is one stage, less the instructor's choices."""
    if task.practice:
        return [Stage("", [question for question in assignment.questions if not (question.own and question.choices)])]
    return assignment.stages


def lock(task: Task) -> None:
    if connection.features.has_select_for_update:  # on SQLite the transaction has locked everything
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT 1 FROM {Task._meta.db_table} WHERE id = %s FOR UPDATE", [task.pk])


def standings(assignments: Iterable[Assignment], tasks: QuerySet[Task]) -> list[Standing]:
    """For many tasks in three queries."""
    assignments = list(assignments)
    return standings_of(assignments, with_attempts(tasks.filter(assignment__in=assignments)))


def with_attempts(tasks: QuerySet[Task]) -> list[Task]:
    return list(tasks.prefetch_related(Prefetch("attempts", Attempt.objects.select_related("mark"))))


def standings_of(assignments: Iterable[Assignment], tasks: list[Task]) -> list[Standing]:
    known = {assignment.pk: assignment for assignment in assignments}
    prefetch_related_objects([task for task in tasks if known[task.assignment_id].own_questions], "hand_ins")
    extensions, now = Extensions(known.values()), timezone.now()
    return [
        Standing(
            of_the_task := known[task.assignment_id],
            task,
            list(task.attempts.all()),
            extensions.terms(of_the_task, task.student_id),
            now,
        )
        for task in tasks
    ]
