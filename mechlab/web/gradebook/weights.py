"""Setting how the gradebook's columns count, and filling in those that have no assignment."""

from typing import Any

from django import forms
from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext_lazy as _

from mechlab.core.text.messages import msg
from mechlab.web.assignments.forms.fields import in_field
from mechlab.web.assignments.forms.marking import InRange
from mechlab.web.courses.audit import record
from mechlab.web.courses.forms import NameField
from mechlab.web.courses.models import AuditEntry, Course, Membership, User
from mechlab.web.gradebook.book import columns_of
from mechlab.web.gradebook.models import MOST_COLUMNS, Column
from mechlab.web.submissions.scores import written_score

_MOST_POINTS = 10_000


def _number(value: float | None, language: str, label: str, most: float = _MOST_POINTS) -> InRange:
    field = InRange(0, most, value, language, label=label)
    field.widget.attrs["aria-label"] = label
    return field


def _name(value: str, label: str, length: int, **attributes: str) -> forms.Field:
    widget = forms.TextInput({"aria-label": label, "autocomplete": "off", **attributes})
    return NameField(required=False, initial=value, max_length=length, widget=widget)


class WeightsForm(forms.Form):
    """A row for each column, and an empty one for a new column that is filled in by hand."""

    def __init__(self, data: Any, course: Course, language: str) -> None:
        super().__init__(data)
        self.course = course
        columns = columns_of(
            course, list(course.assignments.filter(first_problem=None).defer("source", "sample", "table"))
        )
        self.columns = {f"a{each.assignment_id}" if each.assignment_id else f"c{each.pk}": each for each in columns}
        if sum(not column.assignment_id for column in columns) < MOST_COLUMNS:
            self.columns["new"] = Column(course=course)
        for key, column in self.columns.items():
            title = str(column) or _("New column")
            if not column.assignment_id:
                self.fields[f"{key}-title"] = _name(column.title, f"{title}: {_('Title')}", 200, placeholder=str(title))
                self.fields[f"{key}-possible"] = _number(column.possible or None, language, f"{title}: {_('Out of')}")
            self.fields[f"{key}-category"] = _name(column.category, f"{title}: {_('Category')}", 100, list="categories")
            self.fields[f"{key}-weight"] = _number(column.weight, language, f"{title}: {_('Weight')}")
            self.fields[f"{key}-weight"].widget.attrs["placeholder"] = in_field(column.out_of) if column.out_of else ""
        weights = dict(course.categories.values_list("name", "weight"))
        self.categories = sorted({column.category for column in columns}) if any(c.category for c in columns) else []
        for name in self.categories:
            self.fields[f"category-{name}"] = _number(weights.get(name), language, name or str(_("No category")))

    def rows(self) -> list[tuple[Column, dict[str, forms.BoundField]]]:
        parts = ("title", "possible", "category", "weight")
        return [
            (column, {part: self[f"{key}-{part}"] for part in parts if f"{key}-{part}" in self.fields})
            for key, column in self.columns.items()
        ]

    def category_fields(self) -> list[forms.BoundField]:
        return [self[f"category-{name}"] for name in self.categories]

    def _sent(self) -> dict[str, Column]:
        """A column that was added after the page was made is left as it is."""
        return {key: column for key, column in self.columns.items() if f"{key}-weight" in self.data}

    def clean(self) -> None:
        for key, column in self._sent().items() if not self.errors else ():
            title, possible = self.cleaned_data.get(f"{key}-title"), self.cleaned_data.get(f"{key}-possible")
            best = column.entries.aggregate(best=Max("points"))["best"] if column.pk else None
            if title and (possible or 0) < max(best or 0, 0.01):
                self.add_error(
                    f"{key}-possible", _("Give the maximum score. It cannot be below a score that is entered already.")
                )
            elif not title and (best is not None or (possible and not column.pk)):
                self.add_error(f"{key}-title", _("Give it a title. Only a column with no marks can be removed."))

    @transaction.atomic
    def store(self, actor: User) -> None:
        for key, column in self._sent().items():
            for name in ("category", "weight", *(() if column.assignment_id else ("title", "possible"))):
                setattr(column, name, self.cleaned_data[f"{key}-{name}"])
            if column.assignment_id or column.title:
                column.save()
            elif column.pk:
                column.delete()
        self.course.categories.all().delete()
        if named := set(self.course.columns.exclude(category="").values_list("category", flat=True)):
            for name in named | {""}:
                weight = self.cleaned_data.get(f"category-{name}")
                self.course.categories.create(name=name, weight=float(bool(name)) if weight is None else weight)
        if self.has_changed():
            record(self.course, AuditEntry.Kind.MARK, actor, msg("The gradebook's columns or weights were changed."))


class EntriesForm(forms.Form):
    """Only what was changed on the page is stored, so two of the staff can work at once."""

    def __init__(self, data: Any, column: Column, students: list[Membership], language: str) -> None:
        super().__init__(data)
        self.column, self.students = column, students
        self.before = dict(column.entries.values_list("member", "points"))
        for member in students:
            field = _number(self.before.get(member.pk), language, member.label, column.possible)
            field.show_hidden_initial = True
            field.widget.attrs["id"] = f"{member.user_id}/"  # where a cell of the gradebook points
            self.fields[str(member.pk)] = field

    def rows(self) -> list[tuple[Membership, forms.BoundField]]:
        return [(member, self[str(member.pk)]) for member in self.students]

    @transaction.atomic
    def store(self, actor: User) -> None:
        changed = set(self.changed_data)
        for member in (member for member in self.students if str(member.pk) in changed):
            if (points := self.cleaned_data[str(member.pk)]) is None:
                self.column.entries.filter(member=member).delete()
            else:
                self.column.entries.update_or_create(member=member, defaults={"points": points})
            before, after = (written_score(each, self.column.possible) for each in (self.before.get(member.pk), points))
            what = msg(
                "“%(title)s”: from %(before)s to %(after)s.", title=self.column.title, before=before, after=after
            )
            record(self.column.course, AuditEntry.Kind.MARK, actor, what, member.user_id)
