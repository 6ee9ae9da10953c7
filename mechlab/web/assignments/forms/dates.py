"""Dates, which are typed and shown in the course's time zone."""

from itertools import pairwise
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from mechlab.web.assignments.models import Assignment, Extension
from mechlab.web.courses.models import Group, Membership

_YEARS = range(2000, 2200)


class MomentField(forms.DateTimeField):
    widget = forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M")

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str) and value[:4].isdecimal() and int(value[:4]) not in _YEARS:
            raise forms.ValidationError(_("Give a year from 2000 to 2199."))
        try:
            time = super().to_python(value)
        except forms.ValidationError as error:
            if error.code == "ambiguous_timezone":
                raise forms.ValidationError(
                    _("The clocks change then, so that time is skipped or comes twice. Choose another.")
                ) from None
            raise
        return time and time.replace(second=0, microsecond=0)


def check_order(form: forms.BaseForm, *names: str) -> None:
    given = [name for name in names if form.cleaned_data.get(name)]
    for earlier, later in pairwise(given):
        if form.cleaned_data.get(earlier) and form.cleaned_data[later] < form.cleaned_data[earlier]:
            form.add_error(later, _("This cannot come before “%(name)s”.") % {"name": form[earlier].label})


class ExtensionForm(forms.ModelForm):  # type: ignore[type-arg]
    who = forms.ChoiceField()
    field_order = ["who"]

    class Meta:
        model = Extension
        fields = ["due_at", "closes_at", "attempts"]
        field_classes = dict.fromkeys(("due_at", "closes_at"), MomentField)
        help_texts = {
            "closes_at": _("If empty, the task closes at the later of its own closing time and the new due time."),
            "attempts": _("A student who has seen the analysis of their variant gets no further attempt."),
        }

    def __init__(self, data: Any, assignment: Assignment, staff: Membership, initial: dict[str, str]) -> None:
        super().__init__(data, instance=Extension(assignment=assignment), initial=initial)
        self.targets: dict[str, Group | Membership] = {f"group-{group.pk}": group for group in staff.visible_groups()}
        self.targets |= {f"student-{member.user_id}": member for member in staff.visible_students()}
        choices = [(key, _("Group %(name)s") % {"name": target} if isinstance(target, Group) else target.label)
                   for key, target in self.targets.items()]  # fmt: skip
        self.fields["who"] = forms.ChoiceField(label=_("For"), choices=[("", "—"), *choices])

    def clean(self) -> None:
        check_order(self, "due_at", "closes_at")
        if not self.errors and not any(self.cleaned_data[name] for name in self.Meta.fields):
            raise forms.ValidationError(_("Give a later time, or more attempts."))
        if target := self.targets.get(self.cleaned_data.get("who", "")):
            setattr(self.instance, "group" if isinstance(target, Group) else "member", target)
