"""What is typed into a field: a value, a formula, or a new parameter as “a = 120 mm”."""

import re
from contextlib import suppress
from itertools import count

from mechlab.editing.workpiece import Workpiece
from mechlab.mechanics.model import KeyPath
from mechlab.mechanics.quantities.syntax import names_in, parse_expression
from mechlab.text.language import current_language
from mechlab.text.messages import InputError, excerpt, msg

_NUMBER = re.compile(r"[-+]?\d*\.?\d+")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_NAME = re.compile(r"[^\W\d]\w{0,31}")
_DASHES = str.maketrans("−–—", "---")


def as_quantity(typed: str, unit: str) -> str:
    """As a file has it. A number alone is in `unit`."""
    text = typed.strip().translate(_DASHES)
    text = text if "(" in text else _DECIMAL_COMMA.sub(".", text)
    return f"{text} {unit}".strip() if _NUMBER.fullmatch(text) and float(text) else text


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
        piece.put(path, name or value or "0")
    else:
        piece.holder(path).pop(path[-1], None)


def set_parameter(piece: Workpiece, name: str, value: str) -> None:
    if not _NAME.fullmatch(name):
        raise InputError(msg("A parameter's name is a letter and up to 31 more letters, digits or _."))
    if not value:
        raise InputError(msg("Give a value for %(name)s.", name=excerpt(name)))
    given, ordered = piece.section("parameters", dict) | {name: value}, dict[str, str]()
    visited = set()

    def after_its_sources(own: str) -> None:
        if own in given and own not in visited:
            visited.add(own)
            with suppress(InputError):
                for source in sorted(names_in(parse_expression(given[own] or ""))):
                    after_its_sources(source)
            ordered[own] = given[own]

    for own in given:
        after_its_sources(own)
    piece.tree["parameters"] = ordered


def make_parameter(piece: Workpiece, path: KeyPath, name: str, unit: str) -> None:
    taken, value = piece.section("parameters", dict), str(piece.get(path) or "0")
    name = next(own for number in count(1) if (own := name if number == 1 else f"{name}_{number}") not in taken)
    # A length to the left of the origin is still a positive dimension in a handbook.
    sign = "-" * value.startswith("-")
    set_parameter(piece, name, f"0 {unit}" if value == "0" else value.removeprefix("-"))
    piece.put(path, sign + name)


def remove_parameter(piece: Workpiece, name: str) -> None:
    piece.section("parameters", dict).pop(name, None)
    (piece.section("assignment", dict).get("ranges") or {}).pop(name, None)
    piece.tree["show"] = [own for own in piece.section("show", list) if own != name]
