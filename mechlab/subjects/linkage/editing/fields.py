"""What the editor's panel is made of. Each field knows where its text goes."""

import json
from typing import Any, NamedTuple

from mechlab.core.files.lines import KeyPath
from mechlab.subjects.linkage.editing.workpiece import literal_unit


def operation(op: str, **fields: Any) -> str:
    return json.dumps({"op": op, **fields}, ensure_ascii=False)


class Field(NamedTuple):
    label: str
    path: KeyPath
    text: str
    unit: str = ""  # of a number that is typed alone
    name: str = ""  # for a parameter made of it

    @property
    def typing(self) -> str:
        return operation("type", path=self.path, unit=self.unit)

    @property
    def making_parameter(self) -> str:
        can = self.name and literal_unit(self.text) is not None
        return operation("parameter", path=self.path, name=self.name.replace("'", "_"), unit=self.unit) if can else ""


class Row(NamedTuple):
    name: str
    fields: list[Field]
    removing: str = ""
    adding: str = ""


class Choice(NamedTuple):
    label: str
    choosing: str
    options: dict[str, str]
    chosen: str


class Section(NamedTuple):
    name: str
    rows: list[Row]
    link: str = ""
    removing: str = ""
    chart: str = ""
    choice: Choice | None = None


def xy_fields(path: KeyPath, xy: tuple[str, str], name: str, shown: str | None = None, unit: str = "mm") -> list[Field]:
    label = name if shown is None else shown
    return [Field(f"{axis} {label}".strip(), (*path, k), xy[k], unit, f"{axis}_{name}") for k, axis in enumerate("xy")]
