from django.db import models
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _

from mechlab.web.submissions.models import Task

MOST_LESSONS = 20  # for one task


class Lesson(models.Model):
    """One walk through a task's problem. A worker fills in its numbers, once. Nothing in it counts towards a mark."""

    task = models.ForeignKey(Task, models.CASCADE, related_name="lessons")
    number = models.PositiveSmallIntegerField()
    revision = models.PositiveSmallIntegerField()  # of the assignment, whose file its results are for
    variant = models.JSONField(null=True)  # the fields of a Variant; None if no numbers were found or needed
    example = models.JSONField(
        null=True
    )  # "subject", "source" and "results" of the problem that structure is taught on
    started_at = models.DateTimeField(auto_now_add=True)
    ready_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["task", "number"], name="one_lesson_of_a_number")]

    def __str__(self) -> str:
        return f"{self.task}, lesson {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("lesson", args=[self.pk])

    def address_of(self, **query: str) -> str:
        return f"{self.get_absolute_url()}?{urlencode(query)}#turn"


class Move(models.Model):
    """What a student did at one turn of a lesson."""

    class Outcome(models.TextChoices):
        OPEN = ""
        ALONE = "alone", _("right at once")
        HELPED = "helped", _("right in the end")
        SHOWN = "shown", _("result shown")
        SKIPPED = "skipped", _("skipped")

    lesson = models.ForeignKey(Lesson, models.CASCADE, related_name="moves")
    key = models.CharField(max_length=300)  # the turn's
    name = models.JSONField()  # a Message, so that staff read it in their own language
    outcome = models.CharField(max_length=8, choices=Outcome, blank=True)
    wrong_tries = models.PositiveIntegerField(default=0)
    rungs = models.PositiveSmallIntegerField(default=0)  # of help, that are open
    typed = models.TextField(blank=True)
    is_wrong = models.BooleanField(default=False)  # what is typed
    hint = models.JSONField(null=True)  # a Message about it
    slips = models.JSONField(
        default=list
    )  # the names of all that were made here; the last is the hint's, if it has one
    at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["lesson", "key"], name="one_move_at_a_turn")]

    def __str__(self) -> str:
        return f"{self.lesson}: {self.key}"

    @property
    def is_solved(self) -> bool:
        return self.outcome in (self.Outcome.ALONE, self.Outcome.HELPED, self.Outcome.SHOWN)

    @property
    def was_hard(self) -> bool:
        return bool(self.wrong_tries or self.rungs) and self.outcome != self.Outcome.ALONE
