"""What an instructor sets: everything in a draft, and afterwards only what changes no mark."""

from copy import copy
from itertools import groupby
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from mechlab.core import limits
from mechlab.core.keys import at_position
from mechlab.core.quantities.units import match_unit, parse_unit, unit_symbol
from mechlab.core.records import Coordinate
from mechlab.core.text.messages import InputError, Message
from mechlab.core.text.symbols import symbol
from mechlab.documents.prose.pictures import MOST_BYTES, read_picture
from mechlab.documents.prose.tree import Picture
from mechlab.marking.questions import Question, available_questions
from mechlab.web.assignments.conditions import unmet
from mechlab.web.assignments.forms.dates import MomentField, check_order
from mechlab.web.assignments.forms.fields import QuantitiesField, as_typed, in_field
from mechlab.web.assignments.forms.marking import Bounded, MarkingForm
from mechlab.web.assignments.forms.ranges import RangeForm
from mechlab.web.assignments.instructions import add_picture, check_has_room, check_instructions
from mechlab.web.assignments.models import DATES, POSITION, Assignment
from mechlab.web.assignments.ranges import Range, combinations


class RulesForm(forms.ModelForm):  # type: ignore[type-arg]
    picture = forms.FileField(
        label=_("A picture for the instructions"),
        required=False,
        widget=forms.FileInput({"accept": ".png,.jpg,.jpeg,.gif,.webp"}),
    )

    class Meta:
        model = Assignment
        fields = [
            "title", "instructions", "in_markdown", *DATES, "late_penalty", "penalty_daily", "attempts_allowed",
            "counts", "feedback", "hints", "reveal", "tutor", "practice", "hand_out",
        ]  # fmt: skip
        field_classes = dict.fromkeys(DATES, MomentField)
        widgets = {
            "instructions": forms.Textarea({"rows": 3}),
            **dict.fromkeys(("counts", "feedback", "hints", "reveal", "hand_out"), forms.RadioSelect),
        }
        help_texts = {
            "instructions": _(
                "Optional. Students see this above their task. You can use Markdown, as in **bold**, and formulas, as "
                "in $v_B = \\omega l$."
            ),
            "in_markdown": _("They were written as plain text. Formatting, formulas and pictures need this."),
            "hand_out": _(
                "With ranges, the groups' lists are run together, so that no two students share a variant. You can "
                "also give any student a variant by hand."
            ),
            "tutor": _(
                "It takes a student through this problem step by step, with other numbers. Structure is taught on "
                "another mechanism, so no answer to their own variant is shown."
            ),
            "practice": _(
                "A student can ask for fresh numbers that are nobody's variant, and sees their full solution. The "
                "structure is the same in every variant, so practice shows those answers."
            ),
        }

    def __init__(self, data: Any, instance: Assignment, language: str, files: Any = None) -> None:
        super().__init__(data, files, instance=instance)
        if instance.in_markdown:
            del self.fields["in_markdown"]
        self.before = {name: getattr(instance, name) for name in (*DATES, "late_penalty", "penalty_daily", "counts")}
        self.fields["late_penalty"] = Bounded(0, 100, 0, language, label=_("Penalty for a late attempt, %"))
        self.initial["late_penalty"] = in_field(100 * instance.late_penalty)

    def clean_late_penalty(self) -> float:
        return self.cleaned_data["late_penalty"] / 100

    def clean_picture(self) -> Picture | None:
        upload = self.cleaned_data["picture"]
        try:
            return read_picture(upload.read(MOST_BYTES + 1)) if upload else None
        except InputError as error:
            raise forms.ValidationError(str(error)) from None

    def _check_instructions(self) -> None:
        written, picture = copy(self.instance), self.cleaned_data.get("picture")
        written.instructions = self.cleaned_data.get("instructions", "")
        written.in_markdown = self.cleaned_data.get("in_markdown", True)
        if picture and not written.in_markdown:
            self.add_error("in_markdown", _("Tick this to add a picture."))
        try:
            check_instructions(written)
            if picture:
                check_has_room(written)
        except InputError as error:
            self.add_error("instructions", str(error))

    def clean(self) -> None:
        super().clean()
        self._check_instructions()
        check_order(self, *DATES)
        if self.cleaned_data.get("reveal") == Assignment.Reveal.AT_CLOSING and not self.cleaned_data.get(
            "closes_at", True
        ):
            self.add_error("closes_at", _("The analysis is to appear at closing, so give this time."))
        if self.cleaned_data.get("late_penalty") and not self.cleaned_data.get("due_at", True):
            self.add_error("due_at", _("A penalty needs a due time."))
        if self.cleaned_data.get("practice") and not self.differs_in_numbers():
            self.add_error(
                "practice", _("Practice needs a range and a numeric question, or it would show the task's own answers.")
            )

    def differs_in_numbers(self) -> bool:
        differ = bool(self.instance.table) or combinations(self.instance.all_ranges) > 1
        return differ and any(question.is_measured for question in self.instance.questions)

    def store(self) -> None:
        """Only these fields, since workers write to the same row."""
        self._add_picture()
        self.instance.save(update_fields=self.Meta.fields)

    def _add_picture(self) -> None:
        if picture := self.cleaned_data["picture"]:
            add_picture(self.instance, picture, (self.files["picture"].name or "").rpartition(".")[0])  # type: ignore[union-attr]


class DraftForm(RulesForm):
    class Meta(RulesForm.Meta):
        fields = [*RulesForm.Meta.fields, "variant_count", "staged", "conditions", "pressure_limit"]
        widgets = RulesForm.Meta.widgets | {"conditions": forms.Textarea({"rows": 2, "class": "code"})}
        help_texts = RulesForm.Meta.help_texts | {
            "variant_count": _("One for each student. More are made by themselves if more students join."),
            "conditions": _("Optional, one on a line, as l_AB < l_BC/3. Values that break one are passed over."),
            "pressure_limit": _("Over the cycle, or at the position asked if the input does not turn fully."),
            "staged": _(
                "Structure, kinematics and forces are sent one after another, and each has its own attempts. Errors "
                "are carried forward between them."
            ),
        }

    STORED = (*Meta.fields, "ranges", "position_range", "position_offsets", "question_keys", *MarkingForm.STORED)

    def __init__(self, data: Any, instance: Assignment, language: str, files: Any = None) -> None:
        super().__init__(data, instance, language, files)
        from_table = instance.table["columns"] if instance.table else {}
        if from_table:
            del self.fields["variant_count"]
        if not instance.subject.limits_pressure:
            del self.fields["pressure_limit"]
        self.available = available_questions(instance.sample_solution)
        self.fields["questions"] = forms.MultipleChoiceField(
            choices=[(question.key, question.key) for question in self.available],
            initial=[at_position(key)[0] for key in instance.question_keys],
            error_messages={"required": _("Pick at least one question.")},
        )
        for question in self.available:
            if ways := question.forms(instance.sample_solution):
                asked = [key for key in instance.question_keys if at_position(key)[0] == question.key]
                self.fields[f"as-{question.key}"] = forms.ChoiceField(
                    choices=[(code, str(way.name)) for code, way in ways.items()],
                    required=False,
                    initial=next((code for code, way in ways.items() if way.keys(question.key) == asked), ""),
                    widget=forms.Select(
                        {"aria-label": _("%(name)s: the form of the answer") % {"name": question.name}}
                    ),
                )
        self.marking = MarkingForm(data, instance, self.available, language)
        stored, mechanism = instance.parameter_ranges, instance.mechanism
        wording = mechanism.wording
        self.parameter_rows = {
            name: RangeForm(
                data,
                f"range-{name}",
                wording.symbol_of(name),
                q.value / q.unit.factor,
                q.unit.text,
                stored.get(name),
                language,
                wording.name_of(name),
            )
            for name, q in mechanism.parameters.items()
            if can_be_written(q.unit.text) and name not in from_table
        }
        self.start = Range(*instance.position_range)
        self.position_row: RangeForm | None = None
        if coordinate := instance.sample_solution.coordinate:
            self._add_position_row(data, coordinate, language)
        if POSITION in from_table:
            self.position_row = None

    def _add_position_row(self, data: Any, coordinate: Coordinate, language: str) -> None:
        positions, name = self.start, symbol(*coordinate.name)
        start = float(as_typed(coordinate.value / parse_unit(positions.unit).factor))
        self.fields["further"] = QuantitiesField(
            positions.unit,
            language,
            limits.ASKED_POSITIONS - 1,
            label=_("Further positions, %(unit)s past the first") % {"unit": unit_symbol(positions.unit)},
            help_text=_("Optional. With semicolons between, as 30; 60. The questions are asked again at each."),
            initial="; ".join(map(as_typed, self.instance.position_offsets)),
        )
        self.start = Range(start, start, 1, positions.unit)
        changed = None if positions == self.start else positions
        self.position_row = RangeForm(data, "position", name, start, positions.unit, changed, language)

    @property
    def rows(self) -> list[RangeForm]:
        return [*self.parameter_rows.values(), *filter(None, [self.position_row])]

    def question_sets(self) -> list[tuple[str, list[str]]]:
        sets = self.instance.subject.question_sets(self.instance.sample_solution)
        return [(str(name), [question.key for question in questions]) for name, questions in sets]

    def question_parts(self) -> list[tuple[Message, list[tuple[Question, bool, forms.BoundField | None]]]]:
        chosen = self["questions"].value() or []
        ways = {name[3:]: self[name] for name in self.fields if name.startswith("as-")}
        parts = groupby(self.available, lambda question: question.part)
        return [(part.name, [(q, q.key in chosen, ways.get(q.key)) for q in questions]) for part, questions in parts]

    def _question_keys(self) -> list[str]:
        keys = []
        for question in (
            question for question in self.available if question.key in self.cleaned_data.get("questions", ())
        ):
            way = question.forms(self.instance.sample_solution).get(self.cleaned_data.get(f"as-{question.key}", ""))
            keys += way.keys(question.key) if way else [question.key]
        return keys

    def clean_conditions(self) -> str:
        try:
            unmet(self.cleaned_data["conditions"], self.instance.mechanism.parameters)
        except InputError as error:
            raise forms.ValidationError(str(error)) from None
        return self.cleaned_data["conditions"]

    def differs_in_numbers(self) -> bool:
        ranges = [row.range for row in self.rows if row.is_valid() and row.range]
        return (bool(self.instance.table) or combinations(ranges) > 1) and any(
            self.instance.question(key).is_measured for key in self._question_keys()
        )

    def clean(self) -> None:
        super().clean()
        if any([row.errors for row in self.rows]):  # noqa: C419 - every row must show its own faults
            raise forms.ValidationError(_("A range needs mending."))
        if not self.marking.is_valid():
            raise forms.ValidationError(_("The marking needs mending."))
        different = combinations([row.range for row in self.rows if row.range])
        if "publish" in self.data and different < self.cleaned_data.get("variant_count", 0):
            problem = _("The ranges give too few different variants: %(count)s. Widen them, or prepare fewer.")
            self.add_error("variant_count", problem % {"count": different})

    def store(self) -> None:
        self._add_picture()
        self.filled_in().save(update_fields=self.STORED)

    def filled_in(self) -> Assignment:
        """The draft as the form has it, not saved."""
        draft = self.instance
        draft.ranges = {name: row.range for name, row in self.parameter_rows.items() if row.range}
        draft.position_range = (self.position_row and self.position_row.range) or self.start
        draft.question_keys = self._question_keys()
        draft.position_offsets = self.cleaned_data.get("further", [])
        self.marking.put_into(draft)
        return draft


def can_be_written(unit: str) -> bool:
    """A helper value such as the square root of a length has a unit that no file can state."""
    match = match_unit(unit)
    return not unit or (match is not None and match[1] == len(unit))
