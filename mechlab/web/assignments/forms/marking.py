"""How an assignment's answers are marked."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from mechlab.core.text.messages import Message
from mechlab.core.text.numbers import format_number
from mechlab.marking.questions import Question
from mechlab.marking.rules import PartRule
from mechlab.web.assignments.forms.fields import QuantityField, in_field
from mechlab.web.assignments.models import Assignment

# Each with its label and its least and greatest value, in percent.
_SHARES = {
    "tolerance": (_("Tolerance of calculated answers, %"), 0.01, 50),
    "drawing_tolerance": (_("Tolerance of answers measured off a drawing, %"), 0.01, 50),
    "carried_share": (_("Credit for an answer that follows from an earlier error, %"), 0, 100),
}


class InRange(QuantityField):
    """It may be left empty."""

    def __init__(self, least: float, most: float, value: float | None, language: str, **kwargs: Any) -> None:
        super().__init__("", language, required=False, initial="" if value is None else in_field(value), **kwargs)
        self.least, self.most = least, most
        self.widget.attrs["class"] = "short"

    def clean(self, value: Any) -> float | None:
        number = super().clean(value and value.rstrip("% "))
        if number is not None and not self.least <= number <= self.most:
            limits = {"least": format_number(self.least), "most": format_number(self.most)}
            raise forms.ValidationError(_("Give a number from %(least)s to %(most)s.") % limits)
        return number


class Bounded(InRange):
    """An empty field keeps its value."""

    def __init__(self, least: float, most: float, value: float, language: str, **kwargs: Any) -> None:
        super().__init__(least, most, value, language, **kwargs)
        self.usual = value

    def clean(self, value: Any) -> float:
        return self.usual if (number := super().clean(value)) is None else number


class MarkingForm(forms.Form):
    STORED = (*_SHARES, "part_rules")

    def __init__(self, data: Any, assignment: Assignment, questions: Sequence[Question], language: str) -> None:
        super().__init__(data)
        for name, (label, least, most) in _SHARES.items():
            self.fields[name] = Bounded(least, most, 100 * getattr(assignment, name), language, label=label)
        self.parts = {question.part.code: question.part for question in questions}
        for code, part in self.parts.items():
            measured = any(question.is_measured and question.part == part for question in questions)
            rule = assignment.rules.of(part)
            of_the_part: dict[str, forms.Field] = {
                "weight": Bounded(0.01, 1000, rule.weight, language, label=_("Points for an answer")),
                "drawn": forms.BooleanField(required=False, initial=rule.drawn, label=_("Measured off a drawing")),
                "whole": forms.BooleanField(required=False, initial=rule.whole, label=_("All or nothing")),
            }
            for name, field in of_the_part.items():
                field.widget.attrs["aria-label"] = f"{part.name}: {field.label}"
                if measured or name != "drawn":
                    self.fields[f"{code}-{name}"] = field

    def shares(self) -> list[forms.BoundField]:
        return [self[name] for name in _SHARES]

    def rows(self) -> list[tuple[Message, list[forms.BoundField | None]]]:
        names = {part: [f"{part}-{name}" for name in PartRule._fields] for part in self.parts}
        return [
            (self.parts[part].name, [self[n] if n in self.fields else None for n in fields])
            for part, fields in names.items()
        ]

    def put_into(self, assignment: Assignment) -> None:
        for name in _SHARES:
            setattr(assignment, name, self.cleaned_data[name] / 100)
        assignment.part_rules = {
            part: {name: self.cleaned_data.get(f"{part}-{name}", False) for name in PartRule._fields}
            for part in self.parts
        }
