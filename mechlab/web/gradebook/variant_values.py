"""The table in which the values of published variants are corrected."""

from copy import deepcopy
from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.utils.translation import gettext as _

from mechlab.core.text.symbols import Rich, as_text, symbol
from mechlab.web.assignments.forms.fields import QuantityField, in_field
from mechlab.web.assignments.models import POSITION, Assignment, Variant

_MOST_CELLS = 600  # on a page


def _cells(values: dict[str, Any]) -> dict[str, list[Any]]:
    return dict(sorted(values["parameters"].items())) | ({POSITION: values["position"]} if values["position"] else {})


def _stored(variant: Variant) -> dict[str, Any]:
    return {"parameters": variant.parameters, "position": variant.position}


class ValuesForm(forms.Form):
    """One page of it. `proposed` has the corrections that wait already, by the variants' ids."""

    def __init__(self, data: Any, assignment: Assignment, proposed: dict[str, Any], page: str, language: str) -> None:
        super().__init__(data)
        ready = assignment.variants.exclude(analysed_at=None).only(
            "assignment", "number", "row", "practice", "parameters", "position"
        )
        self.proposed, self.columns = proposed, self._columns(assignment, ready.first())
        self.page = Paginator(ready, max(1, _MOST_CELLS // (len(self.columns) or 1))).get_page(page)
        for variant in self.page:
            for name, (value, unit) in _cells(proposed.get(str(variant.pk)) or _stored(variant)).items():
                if name in self.columns:
                    field = QuantityField(unit, language, initial=in_field(value), required=False)
                    field.widget.attrs["aria-label"] = f"{variant.title}, {as_text(self.columns[name][0])}"
                    self.fields[f"value-{variant.pk}-{name}"] = field

    @staticmethod
    def _columns(assignment: Assignment, variant: Variant | None) -> dict[str, tuple[Rich, str]]:
        coordinate, wording = assignment.sample_solution.coordinate, assignment.mechanism.wording
        cells = _cells(_stored(variant)) if variant else {}
        columns = {name: (wording.symbol_of(name), unit) for name, (_value, unit) in cells.items() if name != POSITION}
        return columns | ({POSITION: (symbol(*coordinate.name), cells[POSITION][1])} if coordinate and cells else {})

    def clean(self) -> None:
        """A negative length would turn its link round, and assemble all the same."""
        for name, typed in list(self.cleaned_data.items()):
            if name.split("-", 2)[2].startswith("l_") and typed is not None and typed <= 0:
                self.add_error(name, _("A length must be more than zero."))

    def rows(self) -> list[tuple[Variant, list[forms.BoundField]]]:
        return [(variant, [self[f"value-{variant.pk}-{name}"] for name in self.columns]) for variant in self.page]

    def corrections(self) -> dict[str, Any]:
        """An empty cell keeps the variant's value."""
        found = dict(self.proposed)
        for variant in self.page:
            cells = old = _cells(_stored(variant))
            for name, (value, unit) in old.items():
                typed = self.cleaned_data.get(f"value-{variant.pk}-{name}")
                if typed is not None and in_field(typed) != in_field(value):
                    cells = cells | {name: [typed, unit]}
            found.pop(str(variant.pk), None)
            if cells != old:
                found[str(variant.pk)] = {"position": cells.pop(POSITION, None), "parameters": cells}
        return found

    def corrected_table(self, assignment: Assignment) -> dict[str, Any] | None:
        """The handbook's table, so that a variant which is made later has its row's corrections."""
        table, corrections = deepcopy(assignment.table), self.corrections()
        for variant in (
            assignment.variants.filter(pk__in=corrections).exclude(row=None).defer("results") if table else ()
        ):
            old, new = _cells(_stored(variant)), _cells(corrections[str(variant.pk)])
            for name in (name for name in table["columns"] if new[name] != old[name]):
                table["columns"][name]["values"][variant.row] = new[name][0]
        return table
