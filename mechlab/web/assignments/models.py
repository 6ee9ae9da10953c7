import secrets
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any, TypeVar

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from mechlab.core.files.entries import Header, read_as
from mechlab.core.files.rounding import with_rounded_sizes
from mechlab.core.quantities.units import format_quantity
from mechlab.core.records import Solution
from mechlab.core.text.language import in_current_language
from mechlab.core.text.messages import Message
from mechlab.core.text.symbols import Rich, joined, plain
from mechlab.marking.likeness import tolerances
from mechlab.marking.own.formulas import with_own
from mechlab.marking.own.questions import OwnQuestion
from mechlab.marking.questions import Question, Stage, at_every_position, in_stages, underlying
from mechlab.marking.rules import CALCULATED, CARRIED_SHARE, DRAWN, PartRule, Rules
from mechlab.subjects.registry import AnySubject, subject_named, subject_of
from mechlab.web.assignments.numbering import shown_number
from mechlab.web.assignments.ranges import Range
from mechlab.web.courses.models import Course, Group, Membership, in_groups, of_the_demo

MOST_VARIANTS = 2000
MOST_ATTEMPTS = 100
DATES = ("opens_at", "due_at", "closes_at")
POSITION = "@position"  # among the names of a table's columns
_Row = TypeVar("_Row", bound=models.Model)


@lru_cache(maxsize=32)  # every variant is compared with the file's own machine
def _parsed(subject: AnySubject, source: str) -> Any:
    return subject.read(source)


@lru_cache(maxsize=16)
def _stored_sample(subject: AnySubject, pk: int, _created_at: object, _revision: int) -> Solution:
    return subject.record.model_validate(Assignment.objects.values_list("sample", flat=True).get(pk=pk))


def new_seed() -> int:
    return secrets.randbits(31)


class Assignment(models.Model):
    """A draft until it is published, and open to students once its variants are ready.

    Publishing freezes what the variants are made from and what they are marked by. Only a revision changes that.
    """

    class Reveal(models.TextChoices):
        BY_HAND = "by_hand", _("When I reveal it to the whole course")
        WHEN_DONE = "when_done", _("As soon as they have full marks or no attempts left")
        AT_CLOSING = "at_closing", _("Once the assignment has closed")

    class HandOut(models.TextChoices):
        AT_RANDOM = "at_random", _("At random")
        BY_NUMBER = "by_number", _("By each student's number in the list")

    class Counts(models.TextChoices):
        BEST = "best", _("The best one")
        LAST = "last", _("The last one")

    class Feedback(models.TextChoices):
        VERDICTS = "verdicts", _("The score, and which answers are right")
        SCORE = "score", _("Only the score")
        NONE = "none", _("Nothing until they see their analysis")

    class Hints(models.TextChoices):
        AT_ONCE = "at_once", _("With the verdicts")
        SECOND = "second", _("With the verdicts, from the second attempt")
        LATER = "later", _("When they see their analysis")

    class OldAttempts(models.TextChoices):
        AS_SHOWN = "as_shown", _("On the data that their task showed")
        BETTER = "better", _("On the old data and the new, keeping the better mark")
        NEW = "new", _("On the new data only. A student may lose by it.")

    course = models.ForeignKey(Course, models.PROTECT, related_name="assignments")
    # An assignment of several problems has a row for each. The first stands for them all in lists and columns.
    first_problem = models.ForeignKey("self", models.CASCADE, null=True, related_name="+")
    problem_number = models.PositiveSmallIntegerField(default=0)  # 0 if there is only one
    title = models.CharField(_("title"), max_length=200)
    instructions = models.TextField(_("instructions"), max_length=10_000, blank=True)
    in_markdown = models.BooleanField(_("read the instructions as Markdown"), default=False)
    subject_name = models.CharField(max_length=20, default="linkage")
    source = models.TextField()  # the mechanism file: a copy, so that the library may change
    sample = models.JSONField()  # the Solution for the file's own values
    length_unit = models.CharField(max_length=8, default="m")  # the sample's, so that most requests need not load it
    ranges = models.JSONField(default=dict)  # parameter to Range
    position_range = models.JSONField()
    table = models.JSONField(null=True)  # a handbook's "labels", "numbers", and "columns" with "unit" and "values"
    conditions = models.TextField(_("conditions"), max_length=5000, blank=True)
    pressure_limit = models.PositiveSmallIntegerField(
        _("largest pressure angle, °"), default=90, validators=[MinValueValidator(1), MaxValueValidator(90)]
    )
    hand_out = models.CharField(_("variants are handed out"), max_length=12, choices=HandOut, default=HandOut.AT_RANDOM)
    position_offsets = models.JSONField(default=list)  # of the further positions from the first, in its unit
    question_keys = models.JSONField()
    own_questions = models.JSONField(default=list)  # the fields of each OwnQuestion
    added_keys = models.JSONField(default=list)  # of questions that a revision added, which earlier attempts never had
    tolerance = models.FloatField(default=CALCULATED)
    drawing_tolerance = models.FloatField(default=DRAWN)
    carried_share = models.FloatField(default=CARRIED_SHARE)
    part_rules = models.JSONField(default=dict)  # Part to the fields of a PartRule
    staged = models.BooleanField(_("one stage at a time"), default=False)
    counts = models.CharField(_("the attempt that counts"), max_length=12, choices=Counts, default=Counts.BEST)
    feedback = models.CharField(
        _("after an attempt, students see"), max_length=12, choices=Feedback, default=Feedback.VERDICTS
    )
    hints = models.CharField(_("hints that name a slip appear"), max_length=12, choices=Hints, default=Hints.AT_ONCE)
    practice = models.BooleanField(_("allow practice"), default=False)
    tutor = models.BooleanField(_("offer the tutor"), default=True)
    attempts_allowed = models.PositiveSmallIntegerField(
        _("attempts"), default=3, validators=[MinValueValidator(1), MaxValueValidator(MOST_ATTEMPTS)]
    )
    reveal = models.CharField(_("students see their analysis"), max_length=12, choices=Reveal, default=Reveal.BY_HAND)
    variant_count = models.PositiveSmallIntegerField(
        _("variants to prepare"), default=30, validators=[MinValueValidator(1), MaxValueValidator(MOST_VARIANTS)]
    )
    seed = models.PositiveIntegerField(default=new_seed)
    draws = models.PositiveIntegerField(default=0)  # combinations tried beyond one for each prepared variant
    exhausted = models.BooleanField(default=False)  # a variant could not be found, so the instructor must decide
    has_extensions = models.BooleanField(default=False)  # spares most requests a query
    revision = models.PositiveSmallIntegerField(default=1)
    old_attempts = models.CharField(max_length=12, choices=OldAttempts, default=OldAttempts.AS_SHOWN)  # once corrected
    ancestors = models.JSONField(default=list)  # the ids that it had in earlier terms' courses
    opens_at = models.DateTimeField(_("opens"), null=True, blank=True)
    due_at = models.DateTimeField(_("due"), null=True, blank=True)
    closes_at = models.DateTimeField(_("closes"), null=True, blank=True)
    late_penalty = models.FloatField(default=0)  # a share of a late attempt's points
    penalty_daily = models.BooleanField(_("for each day or part of a day"), default=False)
    created_at = models.DateTimeField(auto_now_add=True)
    published_at = models.DateTimeField(null=True)
    opened_at = models.DateTimeField(null=True)  # when its variants were ready
    revealed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return of_the_demo(self.title)

    def get_absolute_url(self) -> str:
        return reverse("assignment", args=[self.pk])

    @property
    def whole_id(self) -> int:
        return self.first_problem_id or self.pk

    @cached_property
    def problems(self) -> list["Assignment"]:
        """Those of the whole assignment, in their order, with itself among them."""
        if not self.problem_number:
            return [self]
        rows = Assignment.objects.filter(models.Q(pk=self.whole_id) | models.Q(first_problem=self.whole_id))
        found = rows.select_related("course").defer("source", "sample", "table").order_by("problem_number")
        return [self if each.pk == self.pk else each for each in found]

    @property
    def whole_possible(self) -> float:
        return sum(problem.possible for problem in self.problems)

    @property
    def heading(self) -> str:
        """Its title, with the problem's number if there are several."""
        numbered = _("%(title)s, problem %(number)s") % {"title": self, "number": self.problem_number}
        return numbered if self.problem_number else str(self)

    @property
    def subject(self) -> AnySubject:
        return subject_named(self.subject_name)

    @property
    def structure_only(self) -> bool:
        return self.subject is not subject_of(self.source)

    @cached_property
    def mechanism(self) -> Any:
        """The file as its subject reads it."""
        return _parsed(self.subject, self.source)

    @property
    def has_the_description(self) -> bool:
        """Its instructions are the file's own description."""
        return self.instructions.split() in [
            text.split() for text in read_as(Header, self.source)[0].description.values()
        ]

    @property
    def shown_instructions(self) -> str:
        """The file's own description is in the reader's language."""
        if self.has_the_description:
            return in_current_language(read_as(Header, self.source)[0].description)
        return of_the_demo(self.instructions)

    @cached_property
    def sample_solution(self) -> Solution:
        if "sample" in self.get_deferred_fields():
            return _stored_sample(self.subject, self.pk, self.created_at, self.revision)
        return self.subject.record.model_validate(self.sample)

    @cached_property
    def rules(self) -> Rules:
        parts = {part: PartRule(**rule) for part, rule in self.part_rules.items()}
        return Rules(self.tolerance, self.drawing_tolerance, self.carried_share, parts)

    @cached_property
    def tolerances(self) -> dict[str, float]:
        return tolerances(self.questions, self.rules)

    @cached_property
    def stages(self) -> list[Stage]:
        return in_stages(self.questions) if self.staged else [Stage("", self.questions)]

    @cached_property
    def possible(self) -> float:
        return self.rules.possible(self.questions) + sum(question.points for question in self.by_hand)

    @property
    def own(self) -> list[OwnQuestion]:
        return list(map(OwnQuestion.model_validate, self.own_questions))

    @property
    def by_hand(self) -> list[OwnQuestion]:
        """Those that staff mark. They are no part of an attempt."""
        return [question for question in self.own if question.is_marked_by_hand]

    @property
    def questions(self) -> list[Question]:
        picked = at_every_position(list(map(self.question, self.question_keys)), 1 + len(self.position_offsets))
        return [*picked, *(self.question(own.key) for own in self.own if not own.is_marked_by_hand)]

    @property
    def answer_count(self) -> int:
        return len(self.questions) + len(self.by_hand)

    @property
    def needed(self) -> list[Question]:
        """What its subject must solve and state the data for."""
        return underlying(self.questions)

    def question(self, key: str) -> Question:
        own = next((own for own in self.own if own.key == key), None) if key.startswith("own.") else None
        return Question(key, self.subject.record.vocabulary, self.length_unit, own)

    @property
    def has_plans(self) -> bool:
        return any(question.kind.drawn for question in self.questions)

    @property
    def parameter_ranges(self) -> dict[str, Range]:
        """Sorted, because PostgreSQL does not keep the order of keys."""
        return {name: Range(*stored) for name, stored in sorted(self.ranges.items())}

    @property
    def all_ranges(self) -> list[Range]:
        """The position's first. Where a table gives the position, that range has one value."""
        positions = Range(*self.position_range)
        if self.table and POSITION in self.table["columns"]:
            positions = positions._replace(high=positions.low)
        return [positions, *self.parameter_ranges.values()]

    def variant_with(self, drawn: list[float], row: int | None) -> "Variant":
        """Unsaved, from a value of each range and a row of the table."""
        names = (POSITION, *self.parameter_ranges)
        values = {name: [value, span.unit] for name, value, span in zip(names, drawn, self.all_ranges, strict=True)}
        if self.table and row is not None:
            values |= {name: [column["values"][row], column["unit"]] for name, column in self.table["columns"].items()}
        return Variant(assignment=self, position=values.pop(POSITION), parameters=values, row=row)


class InstructionPicture(models.Model):
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="pictures")
    number = models.PositiveSmallIntegerField()
    content = models.BinaryField()
    extension = models.CharField(max_length=3)
    width = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["assignment", "number"], name="one_picture_of_a_number")]

    def __str__(self) -> str:
        return f"{self.assignment}, picture {self.number}"


class Extension(models.Model):
    """For one student, or for a group. It is stored with the first problem, and holds for them all."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="extensions")
    member = models.ForeignKey(Membership, models.CASCADE, null=True, related_name="extensions")
    group = models.ForeignKey(Group, models.CASCADE, null=True, related_name="extensions")
    due_at = models.DateTimeField(_("due"), null=True, blank=True)
    closes_at = models.DateTimeField(_("closes"), null=True, blank=True)
    attempts = models.PositiveSmallIntegerField(
        _("extra attempts"), default=0, validators=[MaxValueValidator(MOST_ATTEMPTS)]
    )

    def __str__(self) -> str:
        return self.assignment.course.name_of(self.member.user) if self.member else str(self.group)

    def save(self, *args: Any, **kwargs: Any) -> None:
        for problem in self.assignment.problems:
            problem.has_extensions = True
            problem.save(update_fields=["has_extensions"])
        super().save(*args, **kwargs)

    def students(self) -> list[int]:
        if self.group:
            return list(self.group.course.memberships.filter(in_groups([self.group])).values_list("user", flat=True))
        return [self.member.user_id] if self.member else []


class Rejection(models.Model):
    """Values that made no sound variant."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="rejections")
    values = models.JSONField()  # fields of a Variant
    reason = models.JSONField()  # a Message

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(Message.from_json(self.reason))

    @property
    def variant(self) -> "Variant":
        return Variant(assignment=self.assignment, **self.values)


class ForMarks(models.Manager[_Row]):
    """Leaves out what is for practice, so that no list or total takes it in by mistake."""

    def get_queryset(self) -> models.QuerySet[_Row]:
        return super().get_queryset().filter(practice=False)


class Variant(models.Model):
    """A worker fills in its values and results together, once. Only a revision changes its results."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="variants")
    number = models.PositiveIntegerField()
    parameters = models.JSONField(default=dict)  # name to [value, unit]
    position = models.JSONField(null=True)  # [value, unit]
    results = models.JSONField(null=True)  # a Solution
    engine_version = models.CharField(max_length=40, blank=True)
    analysed_at = models.DateTimeField(null=True)
    answers = models.JSONField(default=dict)  # the numeric ones by key, to compare variants without their results
    practice = models.BooleanField(default=False)
    not_found = models.BooleanField(default=False)  # no values were both sound and nobody's
    row = models.PositiveSmallIntegerField(null=True)  # of the assignment's table, from 0
    alike_to = models.PositiveIntegerField(null=True)  # the number of a variant with nearly the same answers
    untested = models.JSONField(default=list)  # the names of omissions that none of its answers shows
    cramped = models.JSONField(default=list)  # the keys of answers that honest rounding may make wrong
    corrected_in = models.PositiveSmallIntegerField(default=0)  # the last revision that changed its task's data

    objects = ForMarks()  # the first manager is also that of related rows
    with_practice = models.Manager()  # noqa: DJ012

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(
                fields=["assignment", "number"], condition=models.Q(practice=False), name="one_variant_of_a_number"
            )
        ]

    def __str__(self) -> str:
        return f"{self.assignment}, variant {self.number}"

    @cached_property
    def mechanism(self) -> Any:
        source = self.assignment.source
        return self.assignment.subject.read(source, with_rounded_sizes(source, self.written["parameters"]))

    @property
    def written(self) -> dict[str, Any]:
        """Its values as a file has them."""
        parameters = {name: f"{value!r} {unit}".strip() for name, (value, unit) in self.parameters.items()}
        return {"parameters": parameters, "position": self.position and f"{self.position[0]!r} {self.position[1]}"}

    @cached_property
    def solution(self) -> Solution:
        return self.solution_with(self.assignment.own)

    def solution_with(self, own: Sequence[OwnQuestion]) -> Solution:
        """A choice has the same answer in every variant, so practice must not know it."""
        stored = self.assignment.subject.record.model_validate(self.results)
        asked = [question for question in own if not (self.practice and question.options)]
        return with_own(stored, self.mechanism, asked) if asked else stored

    @property
    def shown_number(self) -> int:
        return (
            self.number if self.practice or self.row is None else shown_number(self.assignment, self.number, self.row)
        )

    @property
    def title(self) -> str:
        title = (_("Practice %(number)s") if self.practice else _("Variant %(number)s")) % {"number": self.shown_number}
        if self.practice or self.label in ("", str(self.shown_number)):
            return title
        return f"{title} ({_('No. %(label)s in the table') % {'label': self.label}})"

    @property
    def label(self) -> str:
        """Its name in the handbook's table."""
        return "" if self.row is None or not self.assignment.table else self.assignment.table["labels"][self.row]

    @property
    def summary(self) -> Rich:
        wording = self.assignment.mechanism.wording
        values = [wording.symbol_of(name) + plain(f"\u00a0=\u00a0{format_quantity(value, unit, 6)}")
                  for name, (value, unit) in sorted(self.parameters.items())]  # fmt: skip
        if self.position and self.assignment.sample_solution.coordinate:
            values.append(plain(format_quantity(self.position[0], self.position[1], 6)))
        return joined("; ", values)
