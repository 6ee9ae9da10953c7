import secrets
from functools import cached_property

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from mechlab.assignments.ranges import Range
from mechlab.courses.models import Course
from mechlab.marking.questions import Question, at_every_position
from mechlab.mechanics import Mechanism, parse
from mechlab.mechanics.quantities.units import format_quantity
from mechlab.solution.record import Solution
from mechlab.text.messages import Message
from mechlab.text.symbols import Rich, joined, named, plain

MOST_VARIANTS = 2000
MOST_ATTEMPTS = 100


def new_seed() -> int:
    return secrets.randbits(31)


class Assignment(models.Model):
    """A draft until it is published, and open to students once its variants are ready.

    Publishing freezes what the variants are made from and what they are marked by.
    """

    class Reveal(models.TextChoices):
        BY_HAND = "by_hand", _("When I reveal it to the whole course")
        WHEN_DONE = "when_done", _("As soon as they have full marks or no attempts left")

    course = models.ForeignKey(Course, models.PROTECT, related_name="assignments")
    title = models.CharField(_("title"), max_length=200)
    instructions = models.TextField(_("instructions"), max_length=10_000, blank=True)
    source = models.TextField()  # the mechanism file: a copy, so that the library may change
    sample = models.JSONField()  # the Solution for the file's own values
    ranges = models.JSONField(default=dict)  # parameter to Range
    position_range = models.JSONField()
    position_offsets = models.JSONField(default=list)  # of the further positions from the first, in its unit
    question_keys = models.JSONField()
    tolerance = models.FloatField(default=0.02)
    attempts_allowed = models.PositiveSmallIntegerField(
        _("attempts"), default=3, validators=[MinValueValidator(1), MaxValueValidator(MOST_ATTEMPTS)]
    )
    reveal = models.CharField(_("students see their analysis"), max_length=12, choices=Reveal, default=Reveal.BY_HAND)
    variant_count = models.PositiveSmallIntegerField(
        _("variants to prepare"), default=30, validators=[MinValueValidator(1), MaxValueValidator(MOST_VARIANTS)]
    )
    seed = models.PositiveIntegerField(default=new_seed)
    draws = models.PositiveIntegerField(default=0)  # combinations tried so far
    rejection = models.JSONField(null=True)  # a Message: why the last rejected combination was rejected
    exhausted = models.BooleanField(default=False)  # the ranges gave no usable variant
    created_at = models.DateTimeField(auto_now_add=True)
    published_at = models.DateTimeField(null=True)
    opened_at = models.DateTimeField(null=True)
    revealed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("assignment", args=[self.pk])

    @cached_property
    def mechanism(self) -> Mechanism:
        return parse(self.source)

    @cached_property
    def sample_solution(self) -> Solution:
        return Solution.model_validate(self.sample)

    @property
    def questions(self) -> list[Question]:
        return at_every_position(self.question_keys, 1 + len(self.position_offsets), self.sample["length_unit"])

    @property
    def parameter_ranges(self) -> dict[str, Range]:
        """Sorted, because PostgreSQL does not keep the order of keys."""
        return {name: Range(*stored) for name, stored in sorted(self.ranges.items())}

    @property
    def rejection_message(self) -> Message | None:
        return self.rejection and Message.from_json(self.rejection)


class Variant(models.Model):
    """A worker fills in its values and results together, once."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="variants")
    number = models.PositiveIntegerField()
    parameters = models.JSONField(default=dict)  # name to [value, unit]
    position = models.JSONField(null=True)  # [value, unit]
    results = models.JSONField(null=True)  # a Solution
    engine_version = models.CharField(max_length=40, blank=True)
    analysed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["assignment", "number"], name="one_variant_of_a_number")]

    def __str__(self) -> str:
        return f"{self.assignment}, variant {self.number}"

    @cached_property
    def mechanism(self) -> Mechanism:
        texts = {name: f"{value!r} {unit}" for name, (value, unit) in self.parameters.items()}
        return parse(self.assignment.source, texts)

    @cached_property
    def solution(self) -> Solution:
        return Solution.model_validate(self.results)

    @property
    def summary(self) -> Rich:
        values = [named(name) + plain(f"\u00a0=\u00a0{format_quantity(value, unit, 6)}")
                  for name, (value, unit) in sorted(self.parameters.items())]  # fmt: skip
        if self.position and self.assignment.sample_solution.moves:
            values.append(plain(format_quantity(self.position[0], self.position[1], 6)))
        return joined("; ", values)
