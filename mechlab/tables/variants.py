"""A handbook's table of variants, which may run down the rows or across the columns."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import zip_longest
from typing import NamedTuple

from mechlab.marking.numbers import Unreadable, read_number, read_unit, shows_decimal_commas
from mechlab.mechanics.quantities.units import Unit, parse_unit
from mechlab.tables.cells import Row, folded, read_sheets
from mechlab.text.messages import InputError, Message, excerpt, msg

MOST_VARIANTS = 2000
VARIANT = re.compile(
    r"((номера?|№|no|number of) )?(variants?|var|вариант\w*|вар|варіант\w*)( (№|no|number))?|№( п п| з п)?|#|no|номер"
)
_ROLES = {
    "unit": re.compile(r"units?|dimension|единиц\w*.*|ед( изм\w*)?|размерность|одиниц\w*.*|од( вим\w*)?|розмірність"),
    "symbol": re.compile(r"symbol|notation|designation|обозн\w*|позн\w*|символ"),
    "words": re.compile(
        r"parameters?|quantity|name|description|параметр\w*|величина|наименование.*|назва\w*|найменування.*"
    ),
}
_NAME = re.compile(r"[^\W\d][\w']{0,31}")
_WITH_UNIT = re.compile(r"(.*?)\s*(?:[,;]\s*([^,;]+)|\((.*)\)|\[(.*)\])")
_NUMERIC = re.compile(r"[-−–+]?[.,]?\d")
_TWINS = str.maketrans("авсенкмортхуϕ₀₁₂₃₄₅₆₇₈₉", "abcehkmoptxyφ0123456789")
_GREEK = {"φ": "phi", "ω": "omega", "α": "alpha", "β": "beta", "γ": "gamma", "ψ": "psi", "ε": "epsilon", "λ": "lambda"}


class Quantity(NamedTuple):
    name: str
    unit: str  # empty if the table states none
    values: list[float]  # for each variant, in that unit


class VariantTable(NamedTuple):
    labels: list[str]
    quantities: list[Quantity]

    def in_si(self) -> list[dict[str, float]]:
        factors = [parse_unit(own.unit).factor for own in self.quantities]
        scaled = list(zip(self.quantities, factors, strict=True))
        return [{own.name: own.values[k] * f for own, f in scaled} for k in range(len(self.labels))]


class _Line(NamedTuple):
    """One quantity as it is written."""

    head: str
    unit: str
    cells: Sequence[tuple[Row, str]]
    row: Row


def loose_name(name: str) -> str:
    """l_AB, lAB and lАВ in Cyrillic letters are one name."""
    text = name.casefold().translate(_TWINS).replace("_", "")
    return "".join(_GREEK.get(letter, letter) for letter in text)


def read_variants(data: bytes) -> VariantTable:
    tables, faults = [], []
    for rows in read_sheets(data):
        try:
            tables.append(_table(rows))
        except InputError as error:
            faults.append(error)
    if len(tables) > 1:
        raise InputError(msg("Several sheets hold a table of variants. Keep one, or paste it."))
    if not tables:
        raise faults[0]
    return tables[0]


def _table(rows: list[Row]) -> VariantTable:
    rows = [row for row in rows if sum(map(bool, row.cells)) > 1] or rows  # a lone cell is a title or a note
    first = min(next(k for k, cell in enumerate(row.cells) if cell) for row in rows)
    rows = [replace(row, cells=row.cells[first:]) for row in rows]
    start = next((k for k, row in enumerate(rows) if any(map(_NUMERIC.match, row.cells))), None)
    if start is None:
        raise InputError(msg("No numbers were found. A table has a name and a unit for each quantity, as “l_AB, mm”."))
    across = not _NUMERIC.match(rows[start][0]) and not all(_NUMERIC.match(row[0]) for row in rows[start + 1 :] or rows)
    lettered = (
        start
        and VARIANT.fullmatch(folded(rows[start - 1][0]))
        and all(map(_split_head_or_none, rows[start - 1].cells[1:]))
    )
    labels, lines = _in_columns(rows, start) if across and not lettered else _in_rows(rows, start)
    if len(labels) > MOST_VARIANTS:
        raise InputError(msg("A table may have %(limit)s variants at most.", limit=MOST_VARIANTS))
    if twice := next((label for k, label in enumerate(labels) if label in labels[:k]), None):
        raise InputError(msg("Variant %(label)s is given twice.", label=excerpt(twice)))
    language = "uk" if shows_decimal_commas(text for line in lines for _, text in line.cells) else "en"
    lines = [
        own for own in lines if _WITH_UNIT.fullmatch(own.head) or any(_NUMERIC.match(text) for _, text in own.cells)
    ]  # the rest are remarks
    quantities = [_quantity(line, labels, language) for line in lines]
    for k, line in enumerate(lines):
        if quantities[k].name in (own.name for own in quantities[:k]):
            raise InputError(line.row.fault(msg("%(name)s is given twice.", name=quantities[k].name)))
    if not quantities:
        raise InputError(msg("No numbers were found. A table has a name and a unit for each quantity, as “l_AB, mm”."))
    return VariantTable(labels, quantities)


def _in_rows(rows: list[Row], start: int) -> tuple[list[str], list[_Line]]:
    if not start:
        raise InputError(rows[0].fault(msg("A header is needed above the numbers, as “l_AB, mm”.")))
    head, units = rows[start - 1], Row(0, [])
    if start > 1 and not VARIANT.fullmatch(folded(head[0])) and all(map(_is_unit, head.cells[1:])):
        head, units = rows[start - 2], head
    body = [
        row
        for row in rows[start:]
        if row.cells != head.cells and not re.match("total|итого|всего|разом", folded(row[0]))
    ]
    labelled = not head[0] or VARIANT.fullmatch(folded(head[0]))
    if long := next((row for row in body if len(row.cells) > len(head.cells)), None):
        raise InputError(
            long.fault(msg("There are more values than headers. Check the separator and the decimal mark."))
        )
    labels = [_label(row[0]) if labelled else str(k) for k, row in enumerate(body, 1)]
    columns = (k for k in range(bool(labelled), len(head.cells)) if head[k] or any(row[k] for row in body))
    return labels, [_Line(head[k], units[k], [(row, row[k]) for row in body], head) for k in columns]


def _in_columns(rows: list[Row], start: int) -> tuple[list[str], list[_Line]]:
    first = next(k for k, cell in enumerate(rows[start].cells) if _NUMERIC.match(cell) and not _is_unit(cell))
    leads = [folded(cell) for cell in rows[start].cells[:first]]
    headed = all(not text or VARIANT.fullmatch(text) or _role(text) for text in leads)
    heads, body = rows[: start + headed][-2:], rows[start + headed :]
    roles = {_role(folded(row[k])): k for row in heads for k in range(first)}
    if "unit" not in roles and first > 1 and all(_is_unit(row[first - 1]) for row in body):
        roles["unit"] = first - 1
    named = roles.get(
        "symbol", max(k for k in range(first) if k != roles.get("unit") and any(row[k] for row in body)) if body else 0
    )
    width = max(len(row.cells) for row in (*heads[-1:], *body))
    columns = [k for k in range(first, width) if any(row[k] for row in body)]
    labels = [_label(heads[-1][k] if heads else "") or str(number) for number, k in enumerate(columns, 1)]
    unit = roles.get("unit", width)
    return labels, [_Line(row[named], row[unit], [(row, row[k]) for k in columns], row) for row in body]


def _label(text: str) -> str:
    return re.sub(r"^\D*\s(?=\d)|[.,]0+$", "", text)[:20]


def _role(text: str) -> str:
    return next((role for role, pattern in _ROLES.items() if pattern.fullmatch(text)), "")


def _unit(text: str) -> Unit:
    text = text.strip("()[] ")
    return parse_unit("") if text in ("", "-", "—", "–") else read_unit(text)


def _is_unit(text: str) -> bool:
    with suppress(Unreadable):
        return bool(_unit(text))
    return False


def _heads(head: str) -> Iterator[tuple[str, str]]:
    if found := _WITH_UNIT.fullmatch(head):
        yield found[1], found[2] or found[3] or found[4] or ""
    else:
        words = head.split()
        yield from ((" ".join(words[:-1]), words[-1]),) * (len(words) > 1 and _is_unit(words[-1]))
        yield head, ""


def _split_head_or_none(head: str) -> tuple[str, str] | None:
    """The symbol, which is the last word, and the unit."""
    names = (
        ("".join(re.sub(r"\b([a-zA-Z]) (?=\w{1,3}$)", r"\1_", text).split()[-1:]), unit) for text, unit in _heads(head)
    )
    return next(((name, unit) for name, unit in names if _NAME.fullmatch(name)), None)


def _quantity(line: _Line, labels: list[str], language: str) -> Quantity:
    name, unit_text = _split_head_or_none(line.head) or ("", "")
    if not name:
        raise InputError(
            line.row.fault(msg("“%(text)s” does not name a quantity, as “l_AB, mm” would.", text=excerpt(line.head)))
        )
    try:
        unit = _unit(line.unit).text or _unit(unit_text).text or _unit_in_cells(line)
    except Unreadable as error:
        raise InputError(line.row.fault(error.message)) from None
    values = []
    for label, (row, text) in zip_longest(labels, line.cells):
        try:
            values.append(read_number(text, unit, language))
        except Unreadable as error:
            raise InputError(row.fault(_of_value(name, label, error.message))) from None
    return Quantity(name, unit, values)


def _unit_in_cells(line: _Line) -> str:
    written = re.fullmatch(r"[-−\d.,\s]+(\D.*)", line.cells[0][1] if line.cells else "")
    return read_unit(written[1]).text if written and _is_unit(written[1]) else ""


def _of_value(name: str, label: str, problem: Message) -> Message:
    return msg("%(name)s of variant %(label)s. %(problem)s", name=name, label=label, problem=problem)
