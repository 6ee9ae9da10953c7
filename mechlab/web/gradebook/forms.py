from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from mechlab.core.text.numbers import format_number
from mechlab.web.assignments.forms.fields import QuantityField
from mechlab.web.courses.models import AuditEntry, Membership, in_groups


class OverrideForm(forms.Form):
    comment = forms.CharField(
        label=_("Comment"), help_text=_("The student sees it."), max_length=2000, widget=forms.Textarea({"rows": 2})
    )

    def __init__(self, data: Any, possible: float, language: str, initial: dict[str, str]) -> None:
        super().__init__(data, initial=initial)
        self.possible = possible
        label = _("Points, of %(total)s") % {"total": format_number(possible)}
        self.fields = {"points": QuantityField("", language, label=label), **self.fields}
        self.fields["points"].widget.attrs["class"] = "short"

    def clean_points(self) -> float:
        if not 0 <= self.cleaned_data["points"] <= self.possible:
            raise forms.ValidationError(
                _("Give a number from %(least)s to %(most)s.") % {"least": 0, "most": format_number(self.possible)}
            )
        return self.cleaned_data["points"]


class StudentFilter(forms.Form):
    name = forms.CharField(label=_("Name"), required=False, max_length=150)

    def __init__(self, data: Any, staff: Membership) -> None:
        super().__init__(data)
        self.staff = staff
        group = forms.ModelChoiceField(staff.visible_groups(), label=_("Group"), required=False, empty_label=_("All"))
        self.fields = {"group": group, **self.fields}

    def chosen(self, name: str) -> Any:
        self.is_valid()
        return self.cleaned_data.get(name)

    def students(self) -> list[Membership]:
        members, group = self.staff.visible_students().prefetch_related("further_groups"), self.chosen("group")
        name = (self.chosen("name") or "").casefold()  # here, since SQLite compares only Latin letters without case
        return [
            member
            for member in (members.filter(in_groups([group])) if group else members)
            if not name or name in member.label.casefold()
        ]


class GradebookFilter(StudentFilter):
    show = forms.ChoiceField(
        label=_("Students"),
        required=False,
        choices=[
            ("", _("All")),
            ("missing", _("With work not handed in")),
            ("low", _("With a score under half")),
            ("late", _("With late work")),
            ("overridden", _("With an override")),
        ],
    )

    def __init__(self, data: Any, staff: Membership) -> None:
        super().__init__(data, staff)
        opened = staff.course.assignments.filter(first_problem=None).exclude(opened_at=None)
        self.assignments = list(opened.defer("source", "sample", "table"))
        choices = [("", _("All")), *((str(assignment.pk), str(assignment)) for assignment in self.assignments)]
        self.fields["assignment"] = forms.ChoiceField(label=_("Assignment"), required=False, choices=choices)
        self.fields["percent"] = forms.BooleanField(label=_("In percent"), required=False)


class AuditFilter(StudentFilter):
    kind = forms.ChoiceField(label=_("Changes of"), required=False, choices=[("", _("All")), *AuditEntry.Kind.choices])
    by_people = forms.BooleanField(label=_("Leave out automatic marks"), required=False)
