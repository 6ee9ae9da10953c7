"""A unit as people write it: in three languages, in words, with flat powers or mixed alphabets."""

import re

from mechlab.core.quantities.mangling import with_carets
from mechlab.core.quantities.units import UNITS, Dimension, Unit, match_unit, taken_as
from mechlab.core.text.messages import InputError, excerpt, msg


class Unreadable(InputError):
    """The text is not a value of the kind asked for; the message says why."""


TYPOGRAPHY = str.maketrans(
    {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}  # full-width forms
    | dict.fromkeys("−–—‐‑‒―", "-")
    | dict.fromkeys("×·⋅∙•*∗✕", "·")
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", "")
    | {"π": "pi", "′": "'", "’": "'", "″": '"', "º": "°", "˚": "°", "⁄": "/", "∕": "/", "÷": "/"}
)
_TO_CYRILLIC = str.maketrans("acekmopxBHKM", "асекморхВНКМ")
_TO_LATIN = str.maketrans("асекморхКМ", "acekmopxkM")
_LOOSE_UNITS = {name.lower(): unit for name, unit in UNITS.items() if name not in ("MN", "МН")}
_ENDING = "(?:а|ы|и|у|ов|ів|ах)?"
_IN_WORDS = {
    "m": f"met(?:er|re)s?|метр{_ENDING}",
    "mm": f"millimet(?:er|re)s?|м(?:илли|ілі)метр{_ENDING}",
    "cm": f"centimet(?:er|re)s?|сантиметр{_ENDING}",
    "dm": f"decimet(?:er|re)s?|дециметр{_ENDING}",
    "km": f"kilomet(?:er|re)s?|к(?:и|і)лометр{_ENDING}",
    "ft": f"foot|feet|фут{_ENDING}",
    "in": f"inch|inches|дюйм{_ENDING}",
    "g": f"gram(?:me)?s?|грамм?{_ENDING}",
    "t": f"tonnes?|тонн{_ENDING}",
    "kg": f"kilogram(?:me)?s?|к(?:и|і)лограмм?{_ENDING}",
    "s": f"seconds?|secs|секунд{_ENDING}",
    "min": f"minutes?|минут{_ENDING}|хвилин{_ENDING}",
    "rad": f"radians?|rads|рад(?:и|і)ан{_ENDING}",
    "deg": f"degs|градус{_ENDING}|гр",
    "rev": f"revs|revolutions?|r|оборот{_ENDING}|оберт{_ENDING}",
    "N": f"newtons?|ньютон{_ENDING}",
    "kN": f"kilonewtons?|к(?:и|і)лоньютон{_ENDING}",
    "lb": "lbs|pounds?",
    "hp": "horsepower",
    "J": "joules?|джоул(?:ь|я|ей|і|ів|ях)",
    "kJ": "kilojoules?|к(?:и|і)лоджоул(?:ь|я|ей|і|ів|ях)",
    "W": f"watts?|ватт?{_ENDING}",
    "kW": f"kilowatts?|к(?:и|і)ловатт?{_ENDING}",
    "Pa": "pascals?|паскал(?:ь|я|ей|і|ів|ях)",
    "kPa": "kilopascals?|к(?:и|і)лопаскал(?:ь|я|ей|і|ів|ях)",
    "MPa": "megapascals?|мегапаскал(?:ь|я|ей|і|ів|ях)",
}


def read_unit(typed: str, wanted: Dimension | None = None) -> Unit:
    """`wanted` settles whether ms⁻¹ is metres a second."""
    text = _in_file_syntax(typed)
    spellings = (text, re.sub(r"(m|м|rad|рад)(s|с)\^-", r"\1*\2^-", text))
    matches = ((match_unit(spelling, find=_find_unit), len(spelling)) for spelling in spellings)
    units = [match[0] for match, length in matches if match and match[1] == length]
    if not units:
        raise Unreadable(msg("“%(unit)s” is not a unit known here. Type one number, with or without its unit.",
                             unit=excerpt(typed)))  # fmt: skip
    units = [taken_as(unit, wanted) if wanted else unit for unit in units]
    return next((unit for unit in units if wanted and unit.dimension.fits(wanted)), units[-1])


def _in_file_syntax(typed: str) -> str:
    text = " ".join(with_carets(typed.translate(TYPOGRAPHY)).replace("··", "^").split()).rstrip(". ")
    text = re.sub(r"\b(i|f)ps\b", lambda speed: {"i": "in/s", "f": "ft/s"}[speed[1]], text)
    text = re.sub(r" (?:per|в|за) ", "/", re.sub(r" squared$", "^2", text.removeprefix("1")))
    text = re.sub(r"(?<=[^\W\d])-(?=[^\W\d])", "*", text.replace("·", "*"))  # N-m
    text = re.sub(r"\.? ?([*/^]) ?", r"\1", text).replace(" ", "*").replace(".", "*")
    text = re.sub(r"(?<=[^\W\d])(-?\d)", r"^\1", re.sub(r"\^\((-?\d)\)", r"^\1", text))  # м/с2, с-1, s^(-1)
    return re.sub(r"^/([^\W\d]+)(?:\^(\d))?", lambda per: f"{per[1]}^-{per[2] or 1}", text)


def _find_unit(name: str) -> Unit | None:
    """Letters that look alike in Latin and Cyrillic are often mixed, and a phone changes their case."""
    spellings = (name, name.translate(_TO_CYRILLIC), name.translate(_TO_LATIN))
    found = [UNITS.get(s) for s in spellings] + [_LOOSE_UNITS.get(s.lower()) for s in spellings]
    in_words = (UNITS[unit] for unit, words in _IN_WORDS.items() if re.fullmatch(words, name.lower()))
    return next(filter(None, found), None) or next(in_words, None)
