"""An instructor's own questions."""

from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from mechlab.core.quantities.typed_units import read_unit
from mechlab.core.quantities.units import parse_unit, taken_as, unit_symbol
from mechlab.core.text.messages import InputError
from mechlab.marking.own import questions as limits
from mechlab.marking.own.formulas import OwnFormula, usable_results, with_own
from mechlab.marking.own.questions import OwnQuestion, Type
from mechlab.web.assignments.forms.fields import PLAIN_TYPING
from mechlab.web.assignments.forms.marking import Bounded
from mechlab.web.assignments.models import Assignment

_RIGHT = "*"
_ALIKE = 0.85
_TYPES = {
    Type.FORMULA: _("A number, by my formula"),
    Type.CHOICE: _("A choice"),
    Type.TEXT: _("A text, marked by hand"),
    Type.UPLOAD: _("An uploaded sheet, marked by hand"),
}


class OwnQuestionForm(forms.Form):
    type = forms.ChoiceField(label=_("The answer is"), choices=[("", "—"), *_TYPES.items()], required=False)
    text = forms.CharField(
        label=_("The question"), max_length=limits.LONGEST_TEXT, required=False, widget=forms.Textarea({"rows": 2})
    )
    formula = forms.CharField(
        label=_("Formula"),
        help_text=_("Of the parameters, and of results in braces, as {v.A}/l_OA. A constant needs its unit."),
        max_length=limits.LONGEST_FORMULA,
        required=False,
        widget=forms.TextInput(PLAIN_TYPING | {"class": "code"}),
    )
    symbol = forms.RegexField(r"^\S*$", label=_("Symbol"), max_length=20, required=False)
    unit = forms.CharField(label=_("Unit"), max_length=30, required=False, widget=forms.TextInput(PLAIN_TYPING))
    options = forms.CharField(
        label=_("Options"),
        help_text=_("One on a line. Put * before the right one. Students see them in this order."),
        max_length=limits.MOST_OPTIONS * limits.LONGEST_OPTION,
        required=False,
        widget=forms.Textarea({"rows": 4}),
    )
    remove = forms.BooleanField(label=_("Remove this question"), required=False)
    question: OwnQuestion | None = None

    def __init__(self, data: Any, assignment: Assignment, number: int, old: OwnQuestion | None, language: str) -> None:
        super().__init__(data, prefix=f"own-{number}", initial=_as_typed(old) if old else None)
        self.assignment, self.number = assignment, number
        self.fields["points"] = Bounded(0.01, 1000, old.points if old else 1, language, label=_("Points"))
        self.fields["symbol"].error_messages["invalid"] = _("Write it with no spaces, as P_d.")
        # What students have sent is in this unit, and names the options by their places.
        self.answered = next((own for own in assignment.own if own.number == number and assignment.opened_at), None)
        self.fields["type"].disabled = self.fields["unit"].disabled = bool(self.answered)
        if not old:
            del self.fields["remove"]

    def clean_unit(self) -> str:
        if self.answered:
            return self.answered.unit
        try:
            return read_unit(self.cleaned_data["unit"]).text if self.cleaned_data["unit"] else ""
        except InputError as error:
            raise forms.ValidationError(str(error)) from None

    def clean(self) -> None:
        given = self.cleaned_data
        if (
            self.errors
            or given.get("remove")
            or not any(given[name] for name in ("type", "text", "formula", "options"))
        ):
            return
        needed = ["type", "text", *{Type.FORMULA: ["formula"], Type.CHOICE: ["options"]}.get(given["type"], [])]
        for name in (name for name in needed if not given[name]):
            self.add_error(name, self.fields[name].error_messages["required"])
        if self.errors:
            return
        fields = {name: given[name] for name in ("type", "text", "points")} | {"number": self.number}
        if given["type"] == Type.FORMULA:
            fields |= {name: given[name] for name in ("formula", "symbol", "unit")}
        elif given["type"] == Type.CHOICE:
            fields |= self._options()
        self.question = None if self.errors else OwnQuestion.model_validate(fields)

    def _options(self) -> dict[str, Any]:
        lines = [line.strip() for line in self.cleaned_data["options"].splitlines() if line.strip(" \t" + _RIGHT)]
        options = [line.removeprefix(_RIGHT).strip() for line in lines]
        right = [number for number, line in enumerate(lines, 1) if line.startswith(_RIGHT)]
        if not 2 <= len(set(options)) == len(options) <= limits.MOST_OPTIONS:
            self.add_error("options", _("Give from 2 to %(limit)s different options.") % {"limit": limits.MOST_OPTIONS})
        elif max(map(len, options)) > limits.LONGEST_OPTION:
            self.add_error(
                "options", _("An option may have %(limit)s characters at most.") % {"limit": limits.LONGEST_OPTION}
            )
        elif not right:
            self.add_error("options", _("Put * before the right option."))
        elif self.answered and _has_moved(self.answered.options, options):
            self.add_error("options", _("Students have seen these options, so keep each one in its place."))
        return {"options": options, "right": right}

    def check_against(self, assignment: Assignment) -> None:
        if not (self.question and self.question.formula):
            return
        solution = assignment.sample_solution
        try:
            if not self.answered:
                found = OwnFormula.of(self.question, assignment.mechanism, solution).quantity(solution).dimension
                meant = taken_as(parse_unit(self.question.unit), found)
                self.question = self.question.model_copy(update={"unit": meant.text})
            with_own(solution, assignment.mechanism, [self.question], strictly=True)
        except InputError as error:
            self.add_error("formula", str(error))

    @property
    def has_rates(self) -> bool:
        """Its saved formula uses a speed of rotation, which books often take in revolutions."""
        for own in (own for own in self.assignment.own if own.number == self.number and own.formula):
            with suppress(InputError):
                return OwnFormula.of(own, self.assignment.mechanism, self.assignment.sample_solution).has_rates
        return False

    @property
    def example(self) -> str:
        """Its answer for the file's own values."""
        own = next((own for own in self.assignment.own if own.number == self.number and own.formula), None)
        solution = with_own(self.assignment.sample_solution, self.assignment.mechanism, filter(None, [own]))
        if not (own and solution.has(own.key)) or self.is_bound:
            return ""
        return f"{self.assignment.question(own.key).model_answer(solution)} {unit_symbol(own.unit)}".strip()


def _has_moved(old: tuple[str, ...], new: list[str]) -> bool:
    """Also with a small edit: an option is then most like what stood in another place."""

    def likeness(first: str, second: str) -> float:
        return SequenceMatcher(None, first, second).ratio()

    return len(new) < len(old) or any(
        likeness(option, other) > max(_ALIKE, likeness(option, new[place]))
        for place, option in enumerate(old)
        for other in new
    )


def _as_typed(question: OwnQuestion) -> dict[str, Any]:
    options = (f"{_RIGHT} " * (k in question.right) + option for k, option in enumerate(question.options, 1))
    return question.model_dump(exclude={"points"}) | {"options": "\n".join(options)}


class OwnQuestionsForm:
    """A form for each question, and an empty one for the next."""

    def __init__(
        self, data: Any, assignment: Assignment, shown: list[OwnQuestion], language: str, last: int = 0
    ) -> None:
        """`last` is the highest number that the assignment has ever used."""
        self.assignment = assignment
        numbers: dict[int, OwnQuestion | None] = {question.number: question for question in shown}
        if len(shown) < limits.MOST_QUESTIONS:
            numbers[max([last, *numbers]) + 1] = None
        # A page that was made before a question was added sends nothing for it, which must not remove it.
        self.kept = [own for own in shown if data is not None and f"own-{own.number}-text" not in data]
        self.forms = [
            OwnQuestionForm(None if old in self.kept else data, assignment, number, old, language)
            for number, old in numbers.items()
        ]

    def is_valid(self, against: Assignment) -> bool:
        for form in (form for form in self.forms if form.is_valid()):
            form.check_against(against)
        return not self.has_errors

    @property
    def has_errors(self) -> bool:
        return any(form.errors for form in self.forms)

    @property
    def stored(self) -> list[dict[str, Any]]:
        questions = [*self.kept, *(form.question for form in self.forms if form.question)]
        return [own.model_dump(mode="json") for own in sorted(questions, key=lambda own: own.number)]

    def results(self) -> list[Any]:
        return [each for each in usable_results(self.assignment.sample_solution).values() if ":" not in each.key]
