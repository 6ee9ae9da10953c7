"""Read a number as a student types it. What could mean two things is sent back, never guessed."""

import re
from collections.abc import Iterable

from mechlab.mechanics.quantities.evaluation import Quantity, evaluate
from mechlab.mechanics.quantities.units import NUMBER, UNITS, Unit, describe, match_unit, parse_unit, unit_symbol
from mechlab.text.language import uses_decimal_comma
from mechlab.text.messages import InputError, excerpt, msg

ANSWER_LENGTH = 200


class Unreadable(InputError):
    """The text is not a value of the kind asked for; the message says why."""


_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–—‐‑‒―", "-")
    | dict.fromkeys("×·⋅∙•", "*")
    | {"π": "pi", "′": "'", "’": "'", "″": '"', "º": "°", "˚": "°"}
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_TO_CYRILLIC = str.maketrans("acekmopxBHKM", "асекморхВНКМ")
_TO_LATIN = str.maketrans("асекморхКМ", "acekmopxkM")
_LOOSE_UNITS = {name.lower(): unit for name, unit in UNITS.items() if name not in ("MN", "МН")}
_NOT_UNITS = re.compile(r"pi\b|\w+\(|[eе][+-]?\d", re.IGNORECASE)


def read_number(text: str, unit: str = "", language: str = "en") -> float:
    """The value of `text` in `unit`. A number typed with no unit is taken to be in `unit` already."""
    wanted = parse_unit(unit)
    if len(text) > ANSWER_LENGTH:
        raise Unreadable(msg("An answer may have %(limit)s characters at most.", limit=ANSWER_LENGTH))
    number, typed_unit = _split(_tidy(text))
    try:
        value = evaluate(_with_decimal_points(number, language), {})
    except Unreadable:
        raise
    except InputError:
        raise Unreadable(
            msg("“%(text)s” is not a number that can be worked out.", text=excerpt(text.strip()))
        ) from None
    if typed_unit:
        value = _in_unit(value, read_unit(typed_unit))
    if value.dimension == NUMBER:
        return value.value
    if not value.dimension.fits(wanted.dimension):
        raise Unreadable(msg("This is %(found)s, but %(wanted)s is needed.", found=describe(value.dimension),
                             wanted=describe(wanted.dimension)))  # fmt: skip
    return value.value / wanted.factor


def states_unit(text: str) -> bool:
    return bool((tidy := _tidy(text[:ANSWER_LENGTH])) and _split(tidy)[1])


def shows_decimal_commas(numbers: Iterable[str]) -> bool:
    """Some of them have a comma that can only be decimal, and none has a decimal point."""
    text = " ".join(number[:ANSWER_LENGTH] for number in numbers)
    return not re.search(r"\d\.\d", text) and bool(re.search(r"\b0,\d|\d,(\d\d?|\d{4,})(?!\d)", text))


def _tidy(text: str) -> str:
    text = " ".join(re.sub("[\u200b-\u200f\ufeff]", "", text).translate(_TYPOGRAPHY).split())
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda raised: "^" + raised[0].translate(_RAISED), text)
    text = re.sub(r"^([^\W\d][\w']*)? ?[=≈~] ?", "", text)  # "v = 4.5", "≈ 4.5"
    text = re.sub(r"(?<=[\d.,])[еЕ](?=[+-]?\d)", "e", text)
    text = re.sub(r"(?<=\d) ?[xх] ?(?=10\^)", "*", text)
    text = re.sub(r"(?<=\d) ?(?=pi\b)", "*", text)
    return re.sub(
        r"(\d+) ?° ?([\d.,]+) ?'(?: ?([\d.,]+) ?(?:\"|''))?$", lambda m: f"({m[1]}+{m[2]}/60+{m[3] or 0}/3600)°", text
    )


def _split(text: str) -> tuple[str, str]:
    """The arithmetic, and the unit after it."""
    if not text:
        raise Unreadable(msg("Type a number."))
    if per := re.search(r"(?<=[\d)]) 1 ?/ ?(?=[^\W\d])", text):  # 6.64 1/s
        return text[: per.start()], "/" + text[per.end() :]
    for word in re.finditer(r"°|[^\W\d]+", text):
        inside_brackets = text.count("(", 0, word.start()) > text.count(")", 0, word.start())
        if word.start() and not inside_brackets and not _NOT_UNITS.match(text, word.start()):
            number = text[: word.start()].rstrip()
            return (
                (number[:-1], "/" + text[word.start() :]) if number.endswith(" /") else (number, text[word.start() :])
            )
    return text, ""


def _with_decimal_points(number: str, language: str) -> str:
    number = re.sub(r"(?<![\d.,])\d{1,3}( \d{3})+(?!\d)", lambda grouped: grouped[0].replace(" ", ""), number)
    return re.sub(r"[\d.,]*\d[\d.,]*", lambda digits: _plain_digits(digits[0], language), number)


def _plain_digits(digits: str, language: str) -> str:
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and not uses_decimal_comma(language):
        raise Unreadable(msg("Is %(text)s meant as %(decimal)s or as %(whole)s? Type one of those.", text=digits,
                             decimal=digits.replace(",", "."), whole=digits.replace(",", "")))  # fmt: skip
    if re.fullmatch(r"[1-9]\d{0,2}((,\d{3})+\.\d*|(,\d{3}){2,})", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+,\d+", digits):
        digits = digits.replace(".", "")
    return digits.replace(",", ".")


def read_unit(typed: str) -> Unit:
    text = (
        re.sub(r" ?([*/^]) ?", r"\1", _tidy(typed).rstrip(". ").removeprefix("1")).replace(" ", "*").replace(".", "*")
    )
    text = re.sub(r"(?<=[^\W\d])(-?\d)", r"^\1", re.sub(r"\^\((-?\d)\)", r"^\1", text))  # м/с2, с-1, s^(-1)
    text = re.sub(r"^/([^\W\d]+)(?:\^(\d))?", lambda per: f"{per[1]}^-{per[2] or 1}", text)
    match = match_unit(text, find=_find_unit)
    if match is None or match[1] != len(text):
        raise Unreadable(msg("“%(unit)s” is not a unit known here. Type one number, with or without its unit.",
                             unit=excerpt(typed)))  # fmt: skip
    return match[0]


def _find_unit(name: str) -> Unit | None:
    """Letters that look alike in Latin and Cyrillic are often mixed, and a phone changes their case."""
    spellings = (name, name.translate(_TO_CYRILLIC), name.translate(_TO_LATIN))
    found = [UNITS.get(s) for s in spellings] + [_LOOSE_UNITS.get(s.lower()) for s in spellings]
    return next(filter(None, found), None)


def _in_unit(value: Quantity, unit: Unit) -> Quantity:
    if value.dimension != NUMBER:
        raise Unreadable(msg("The unit %(unit)s follows a value that has one already.", unit=unit_symbol(unit.text)))
    return Quantity(value.value * unit.factor, unit.dimension)
