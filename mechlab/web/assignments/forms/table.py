"""Which of an assignment's values each quantity of a handbook's table gives."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from mechlab.core.quantities.units import describe, parse_unit, taken_as, unit_symbol
from mechlab.documents.tables.heads import loose_name
from mechlab.documents.tables.variant_names import variant_key
from mechlab.documents.tables.variants import VariantTable
from mechlab.web.assignments.defaults import defaults_of
from mechlab.web.assignments.forms.assignment import can_be_written
from mechlab.web.assignments.models import POSITION, Assignment


class ColumnsForm(forms.Form):
    def __init__(self, data: Any, assignment: Assignment, table: VariantTable) -> None:
        super().__init__(data)
        self.table, parameters, sample = table, assignment.mechanism.parameters, assignment.sample_solution
        self.units = {
            name: quantity.unit.text for name, quantity in parameters.items() if can_be_written(quantity.unit.text)
        }
        known = {
            loose_name(name): name
            for name in self.units
            if list(map(loose_name, self.units)).count(loose_name(name)) == 1
        }
        if coordinate := sample.coordinate:
            self.units[POSITION] = coordinate.unit
            known = dict.fromkeys(map(loose_name, ("".join(coordinate.name), coordinate.name[0])), POSITION) | known
        names = {name: _("The position") if name == POSITION else name for name in self.units}
        choices = [(name, f"{names[name]}, {unit_symbol(unit)}".strip(", ")) for name, unit in self.units.items()]
        for index, quantity in enumerate(table.quantities):
            self.fields[f"column-{index}"] = forms.ChoiceField(
                choices=[("", _("Choose")), *choices, ("-", _("Not used"))],
                initial=quantity.name if quantity.name in self.units else known.get(loose_name(quantity.name), ""),
                label=f"{quantity.name}, {unit_symbol(quantity.unit)}".strip(", "),
                help_text="" if quantity.unit else _("No unit is stated, so it is the one that you choose here."),
                error_messages={"required": _("Choose what it gives, or “Not used”.")},
            )

    @property
    def rows(self) -> list[tuple[str, str, list[float]]]:
        """Each variant's name, the key that leaves it out, and its values."""
        values = [[quantity.values[k] for quantity in self.table.quantities] for k in range(len(self.table.labels))]
        return [(label, variant_key(label), row) for label, row in zip(self.table.labels, values, strict=True)]

    def clean(self) -> None:
        self.columns: dict[str, list[float]] = {}
        for field, quantity in zip(self.fields, self.table.quantities, strict=True):
            if (name := self.cleaned_data.get(field, "-")) == "-":
                continue
            given, wanted = parse_unit(quantity.unit or self.units[name]), parse_unit(self.units[name])
            given, wanted = taken_as(given, wanted.dimension), taken_as(wanted, given.dimension)
            if name in self.columns:
                self.add_error(field, _("Another column gives this value."))
            elif not given.dimension.fits(wanted.dimension):
                kinds = {"found": describe(given.dimension), "wanted": describe(wanted.dimension)}
                self.add_error(field, _("This is %(found)s, but %(wanted)s is needed.") % kinds)
            self.columns[name] = [float(f"{value * given.factor / wanted.factor:.12g}") for value in quantity.values]
        if not (self.errors or self.columns):
            raise forms.ValidationError(_("Use at least one column."))

    def store(self, draft: Assignment) -> None:
        """A handbook's variants go by list number, and only the instructor's own ranges vary them further."""
        columns = {name: {"unit": self.units[name], "values": values} for name, values in self.columns.items()}
        usual = defaults_of(draft.source, draft.subject, draft.mechanism, draft.sample_solution).ranges
        ranges = {
            name: span for name, span in draft.ranges.items() if name not in columns and tuple(span) != usual.get(name)
        }
        table = {"labels": self.table.labels, "columns": columns}
        hand_out = draft.hand_out if draft.table else Assignment.HandOut.BY_NUMBER
        Assignment.objects.filter(pk=draft.pk, published_at=None).update(table=table, ranges=ranges, hand_out=hand_out)
