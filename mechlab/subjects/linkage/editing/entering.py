"""What is typed into a field: a value, a formula, or a new parameter as “a = 120 mm”."""

import json
import re
from contextlib import suppress
from itertools import count

from mechlab.core.files.lines import KeyPath, Lines
from mechlab.core.files.values import Values
from mechlab.core.quantities.evaluation import evaluate
from mechlab.core.quantities.syntax import names_in, parse_expression
from mechlab.core.quantities.typed_numbers import read_number
from mechlab.core.quantities.units import NUMBER
from mechlab.core.text.language import current_language
from mechlab.core.text.messages import InputError, excerpt, msg
from mechlab.subjects.linkage.editing.workpiece import Workpiece

_NUMBER = re.compile(r"[-+]?\d*\.?\d+")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_NAME = re.compile(r"[^\W\d]\w{0,31}")
_BARE_TERM = re.compile(r"((?:^|(?<![\d.][eE])(?<![*/^])[-+])\s*)([\d.]+(?:\s*[*/]\s*[\d.]+)*)(?=\s*(?:[-+]|$))")
_NOT_USES = ("title", "description", "names", "assignment", "show")
_DASHES = str.maketrans("−–—", "---")


def as_quantity(typed: str, unit: str) -> str:
    """As a file has it. A number that stands alone, or is added to something, is in `unit`."""
    text = typed.strip().translate(_DASHES)
    if re.fullmatch(r"[-+]?[\d.,][\d.,\s]*", text):
        text = f"{read_number(text, language=current_language()):.12g}"
    text = text if "(" in text else _DECIMAL_COMMA.sub(".", text)

    def with_unit(term: re.Match[str]) -> str:
        if not unit or not term[2].strip("0."):
            return term[0]
        return f"{term[1]}{term[2]} {unit}" if _NUMBER.fullmatch(term[2]) else f"{term[1]}1 {unit}*{term[2]}"

    return text if "(" in text else _BARE_TERM.sub(with_unit, text)


def type_into(piece: Workpiece, path: KeyPath, text: str, unit: str) -> None:
    """An empty field leaves its key out."""
    if path[0] in ("title", "description"):
        piece.put((*path, current_language()) if isinstance(piece.get(path), dict) else path, text.strip())
        return
    name, equals, value = (part.strip() for part in text.rpartition("="))
    value = as_quantity(value, unit)
    if equals:
        set_parameter(piece, name, value)
    if path[0] == "parameters":
        set_parameter(piece, str(path[1]), name if equals and name != path[1] else value)
    elif value or isinstance(path[-1], int):
        had_none = (piece.get(path) or "0") == "0"
        piece.put(path, name or value or "0")
        _check_unit(piece, name or value, unit)
        if path[-1] in ("mass", "weight") and had_none and value != "0":
            _centre_in_the_middle(piece, str(path[1]))
    else:
        piece.holder(path).pop(path[-1], None)


def _check_unit(piece: Workpiece, text: str, unit: str) -> None:
    """In a file a bare number is SI, which nobody means in a field of millimetres."""
    if unit not in ("mm", "deg", "rpm", "MPa"):
        return
    try:
        value = evaluate(text, Values(piece.section("parameters", dict), {}, Lines()).parameters)
    except InputError:
        return  # the reader will say what is wrong, and where
    if value.dimension == NUMBER and value.value:
        raise InputError(
            msg("“%(text)s” has no unit. Give it or its parameter one, as 350 %(unit)s.", text=excerpt(text), unit=unit)
        )


def _centre_in_the_middle(piece: Workpiece, link: str) -> None:
    entry, places = piece.tree["links"][link], list(piece.points_of(link).values())
    if len(places) > 1 and not entry.get("centre"):
        sums = (" + ".join(xy[axis] for xy in places if xy[axis] != "0") for axis in (0, 1))
        entry["centre"] = [f"({total})/{len(places)}" if total else "0" for total in sums]


def set_parameter(piece: Workpiece, name: str, value: str) -> None:
    if not _NAME.fullmatch(name):
        raise InputError(msg("A parameter's name is a letter and up to 31 more letters, digits or _."))
    if not value:
        raise InputError(msg("Give a value for %(name)s.", name=excerpt(name)))
    given, ordered = piece.section("parameters", dict) | {name: value}, dict[str, str]()
    visited = set()

    def after_its_sources(parameter: str) -> None:
        if parameter in given and parameter not in visited:
            visited.add(parameter)
            with suppress(InputError):
                for source in sorted(names_in(parse_expression(given[parameter] or ""))):
                    after_its_sources(source)
            ordered[parameter] = given[parameter]

    for given_name in given:
        after_its_sources(given_name)
    piece.tree["parameters"] = ordered


def drop_stale_ranges(piece: Workpiece) -> None:
    """A range that the file suggests must still hold its parameter's value."""
    ranges = piece.section("assignment", dict).get("ranges") or {}
    with suppress(InputError):
        values = Values(piece.section("parameters", dict), {}, Lines()).parameters
        for name in ranges.keys() & values.keys():
            low, high = sorted(evaluate(text, values).value for text in ranges[name][:2])
            changed = piece.before.parameters.get(name) != values[name]
            if changed and not low <= values[name].value <= high:
                del ranges[name]


def drop_unused_parameters(piece: Workpiece) -> None:
    for name in reversed(list(piece.section("parameters", dict))):
        rest = {key: value for key, value in piece.tree.items() if key not in _NOT_USES}
        rest["parameters"] = list(rest["parameters"].values())
        if not re.search(rf"\b{re.escape(name)}\b", json.dumps(rest, ensure_ascii=False)):
            remove_parameter(piece, name)


def make_parameter(piece: Workpiece, path: KeyPath, name: str, unit: str) -> None:
    value = str(piece.get(path) or "0")
    # A length to the left of the origin is still a positive dimension in a handbook.
    sign = "-" * value.startswith("-")
    piece.put(path, sign + new_parameter(piece, name, f"0 {unit}" if value == "0" else value.removeprefix("-")))


def new_parameter(piece: Workpiece, name: str, value: str) -> str:
    """Its name, with a number added if it was taken."""
    taken = piece.section("parameters", dict)
    name = next(
        candidate for number in count(1) if (candidate := name if number == 1 else f"{name}_{number}") not in taken
    )
    set_parameter(piece, name, value)
    return name


def remove_parameter(piece: Workpiece, name: str) -> None:
    piece.section("parameters", dict).pop(name, None)
    (piece.section("assignment", dict).get("ranges") or {}).pop(name, None)
    piece.section("names", dict).pop(name, None)
    if name in (rounded := piece.section("assignment", dict).get("round") or []):
        rounded.remove(name)
    piece.tree["show"] = [shown_name for shown_name in piece.section("show", list) if shown_name != name]
