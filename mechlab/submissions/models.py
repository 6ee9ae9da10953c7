from typing import Any, NoReturn

from django.db import models
from django.utils import timezone

from mechlab.assignments.models import Assignment, Variant
from mechlab.courses.models import User
from mechlab.marking.judging import Outcome, Verdict


class Task(models.Model):
    """A variant in a student's hands."""

    assignment = models.ForeignKey(Assignment, models.PROTECT, related_name="tasks")
    student = models.ForeignKey(User, models.PROTECT, related_name="tasks")
    variant = models.OneToOneField(Variant, models.PROTECT, related_name="task")
    given_at = models.DateTimeField(auto_now_add=True)
    # Whoever has seen the answers gets no further attempt, even if the instructor allows more later.
    analysis_seen_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["assignment", "student"], name="one_task_for_a_student")]

    def __str__(self) -> str:
        return f"{self.student}: {self.variant}"


class Attempt(models.Model):
    """The answers as they were typed. It is never changed or deleted."""

    task = models.ForeignKey(Task, models.PROTECT, related_name="attempts")
    number = models.PositiveSmallIntegerField()
    typed = models.JSONField()  # question's key to text
    language = models.CharField(max_length=8)  # decides how a comma is read
    received_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["task", "number"], name="one_attempt_of_a_number")]

    def __str__(self) -> str:
        return f"{self.task}, attempt {self.number}"

    def save(self, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("an attempt is never changed")
        super().save(**kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("an attempt is never deleted")


class Mark(models.Model):
    attempt = models.OneToOneField(Attempt, models.PROTECT, related_name="mark")
    results = models.JSONField()  # question's key to the fields of a Verdict
    score = models.FloatField()  # from 0 to 1
    marked_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.attempt}: {self.score:.0%}"

    @property
    def verdicts(self) -> dict[str, Verdict]:
        return {key: Verdict(Outcome(stored["outcome"]), stored["value"]) for key, stored in self.results.items()}

    @property
    def right(self) -> int:
        return sum(verdict.outcome == Outcome.RIGHT for verdict in self.verdicts.values())
