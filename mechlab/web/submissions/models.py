from collections.abc import Collection, Iterable
from typing import Any, NamedTuple, NoReturn, cast

from django.db import models
from django.urls import reverse
from django.utils import timezone

from mechlab.marking.verdicts import Outcome, Verdict
from mechlab.web.assignments.models import Assignment, ForMarks, Variant
from mechlab.web.courses.models import Course, User
from mechlab.web.courses.rows import row_of


class Task(models.Model):
    """A variant in a student's hands."""

    assignment = models.ForeignKey(Assignment, models.PROTECT, related_name="tasks")
    student = models.ForeignKey(User, models.PROTECT, related_name="tasks")
    variant = models.OneToOneField(Variant, models.PROTECT, related_name="task")
    given_at = models.DateTimeField(auto_now_add=True)
    # Whoever has seen the answers gets no further attempt, even if the instructor allows more later.
    analysis_seen_at = models.DateTimeField(null=True)
    stages_passed = models.PositiveSmallIntegerField(default=0)  # the student has gone on from them
    attempts_returned = models.PositiveSmallIntegerField(default=0)  # by revisions
    practice = models.BooleanField(default=False)
    # The score, with the late penalty and any override in it. Only scores.py writes these.
    points = models.FloatField(null=True)
    possible = models.FloatField(default=0)
    late = models.BooleanField(default=False)
    override = models.FloatField(null=True)  # a share, so that it keeps its meaning if a question is dropped
    comment = models.TextField(blank=True)
    version = models.PositiveIntegerField(default=0)  # of these fields

    objects = ForMarks()  # the first manager is also that of related rows
    with_practice = models.Manager()  # noqa: DJ012

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["assignment", "student"], condition=models.Q(practice=False), name="one_task_for_a_student"
            )
        ]

    def __str__(self) -> str:
        return f"{self.student}: {self.variant}"

    def get_absolute_url(self) -> str:
        return reverse("practice", args=[self.pk]) if self.practice else reverse("task", args=[self.assignment_id])

    @classmethod
    def found(cls, **columns: object) -> "Task | None":
        """With its assignment and course, as they are now."""
        if task := row_of(cls, (), **columns):
            assignment = row_of(Assignment, ("sample", "table"), id=task.assignment_id)
            assert assignment
            assignment.course = cast(Course, row_of(Course, id=assignment.course_id))
            task.assignment = assignment
        return task

    def load_variant(self) -> Variant:
        self.variant = cast(Variant, row_of(Variant, id=self.variant_id))
        self.variant.assignment = self.assignment
        return self.variant

    @property
    def staff_url(self) -> str:
        return reverse("answers", args=[self.assignment_id, self.student_id])

    @property
    def score(self) -> "Score | None":
        return None if self.points is None else Score(self.points, self.possible)

    def files(self) -> models.QuerySet["Attachment"]:
        return self.attachments.filter(hand_in=None).defer("content").order_by("pk")


class HandIn(models.Model):
    """An answer that staff mark by hand. What was handed in never changes; a new one stands beside it."""

    task = models.ForeignKey(Task, models.PROTECT, related_name="hand_ins")
    question = models.PositiveSmallIntegerField()  # its number
    text = models.TextField(blank=True)
    received_at = models.DateTimeField(default=timezone.now)
    share = models.FloatField(null=True)  # of the question's points, once it is marked
    comment = models.TextField(blank=True)
    marked_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.task}, question {self.question}"

    def get_absolute_url(self) -> str:
        return reverse("mark_by_hand", args=[self.pk])

    def files(self) -> models.QuerySet["Attachment"]:
        return self.attachments.defer("content").order_by("pk")

    @property
    def follows_the_analysis(self) -> bool:
        return bool(self.task.analysis_seen_at and self.task.analysis_seen_at < self.received_at)


class Attachment(models.Model):
    """It is in the database, so that every web process has it and one backup holds everything."""

    task = models.ForeignKey(Task, models.PROTECT, related_name="attachments")
    hand_in = models.ForeignKey(HandIn, models.PROTECT, null=True, related_name="attachments")
    name = models.CharField(max_length=120)
    media_type = models.CharField(max_length=40)
    content = models.BinaryField()
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    added_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name


class Draft(models.Model):
    """What the student's form holds now."""

    task = models.OneToOneField(Task, models.CASCADE, related_name="draft")
    fields = models.JSONField(default=dict)  # a field's name to its text, and the time at which that was typed

    def __str__(self) -> str:
        return f"{self.task}, draft"


class Attempt(models.Model):
    """The answers as they were typed. It is never changed or deleted."""

    task = models.ForeignKey(Task, models.PROTECT, related_name="attempts")
    number = models.PositiveSmallIntegerField()
    stage = models.PositiveSmallIntegerField(default=0)
    typed = models.JSONField()  # question's key to text
    language = models.CharField(max_length=8)  # decides how a comma is read
    received_at = models.DateTimeField(default=timezone.now)
    on_paper = models.BooleanField(default=False)  # entered by an instructor; a later one replaces it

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

    def never_asked(self, keys: Iterable[str], added: Collection[str] | None = None) -> set[str]:
        """Those of `keys` that a revision added after it was made. A form sends every one of its fields."""
        added = self.task.assignment.added_keys if added is None else added
        return {key for key in keys if key not in self.typed and key.partition("#")[0] in added}


class Score(NamedTuple):
    points: float
    possible: float

    @property
    def share(self) -> float:
        return self.points / self.possible


class Mark(models.Model):
    attempt = models.OneToOneField(Attempt, models.PROTECT, related_name="mark")
    results = models.JSONField()  # question's key to the fields of a Verdict
    points = models.FloatField()
    possible = models.FloatField()
    data_before = models.PositiveSmallIntegerField(default=0)  # the revision whose old data it is by, if any
    # Another student's variant, which the answers fit. It is for instructors' eyes only.
    fits = models.ForeignKey(Variant, models.SET_NULL, null=True, related_name="+")
    marked_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.attempt}: {self.score.share:.0%}"

    @property
    def score(self) -> Score:
        return Score(self.points, self.possible)

    @property
    def lacks_questions(self) -> bool:
        return bool(self.attempt.task.assignment.added_keys) and bool(self.attempt.never_asked(self.results))

    @property
    def verdicts(self) -> dict[str, Verdict]:
        return {
            key: Verdict(**stored | {"outcome": Outcome(stored["outcome"])}) for key, stored in self.results.items()
        }
