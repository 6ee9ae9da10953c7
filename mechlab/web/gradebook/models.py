from django.db import models
from django.urls import reverse

from mechlab.core.text.messages import Message, msg
from mechlab.web.assignments.models import Assignment, Variant
from mechlab.web.courses.models import Course, Membership, User

MOST_COLUMNS = 100  # that staff fill in by hand


class Category(models.Model):
    """Columns that together make one part of the final mark. Those of no category have the one with no name."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="categories")
    name = models.CharField(max_length=100, blank=True)
    weight = models.FloatField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "name"], name="one_category_of_a_name")]

    def __str__(self) -> str:
        return self.name


class Column(models.Model):
    """How an assignment counts in the gradebook, or a column that staff fill in by hand."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="columns")
    assignment = models.OneToOneField(Assignment, models.CASCADE, null=True, related_name="column")
    title = models.CharField(max_length=200, blank=True)
    possible = models.FloatField(default=0)
    category = models.CharField(max_length=100, blank=True)
    weight = models.FloatField(null=True)  # within its category; with none, its points possible are its weight

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.assignment or self.title)

    def get_absolute_url(self) -> str:
        return self.assignment.get_absolute_url() if self.assignment else reverse("gradebook_column", args=[self.pk])

    @property
    def out_of(self) -> float:
        return self.assignment.whole_possible if self.assignment else self.possible


class Entry(models.Model):
    """A student's points in a column that is filled in by hand."""

    column = models.ForeignKey(Column, models.PROTECT, related_name="entries")
    member = models.ForeignKey(Membership, models.PROTECT, related_name="entries")
    points = models.FloatField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["column", "member"], name="one_entry_of_a_member")]

    def __str__(self) -> str:
        return f"{self.member}: {self.column}"


class Revision(models.Model):
    """A fix of a published assignment. Applying it swaps its fields with the assignment's, so the old ones are kept."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="revisions")
    number = models.PositiveSmallIntegerField()
    fields = models.JSONField()
    values = models.JSONField(default=dict)  # a variant's id to its corrected "parameters" and "position"
    returns_an_attempt = models.BooleanField(default=False)
    note = models.CharField(max_length=300)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    applied_at = models.DateTimeField(null=True)
    swapped_to = models.BigIntegerField(null=True)  # while it is being applied, the last trial that is in force

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["assignment", "number"], name="one_revision_of_a_number")]

    def __str__(self) -> str:
        return f"{self.assignment}, revision {self.number}"

    @property
    def cause(self) -> Message:
        return msg("Revision %(number)s: %(note)s", number=self.number, note=self.note)


class Trial(models.Model):
    """One variant and its attempts under a revision. These are swapped in the same way."""

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="trials")
    variant = models.ForeignKey(Variant, models.CASCADE, related_name="trials")
    analysis = models.JSONField(null=True)  # the variant's fields, if it was analysed again
    marks = models.JSONField(default=dict)  # an attempt's id to its mark's fields
    returns_an_attempt = models.BooleanField(default=False)
    refusal = models.JSONField(null=True)  # a Message
    done = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["revision", "variant"], name="one_trial_of_a_variant")]

    def __str__(self) -> str:
        return f"{self.revision}: {self.variant_id}"
