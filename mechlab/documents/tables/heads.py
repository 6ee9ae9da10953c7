"""What the header of a quantity says: its symbol and its unit, wherever a handbook has put them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from mechlab.core.quantities import units
from mechlab.core.quantities.mangling import with_carets
from mechlab.core.quantities.typed_units import TYPOGRAPHY, Unreadable, read_unit
from mechlab.core.quantities.units import Dimension, Unit, parse_unit
from mechlab.documents.tables.cells import folded
from mechlab.documents.tables.names import is_cyrillic

VARIANT = re.compile(
    r"((номера?|№|no|n|number of) )?(variants?|var|version|вариант\w*|вар|варіант\w*)( (№|no|number|задани\w+"
    r"|завдання))?"
    r"|№( п п| з п)?|#|no|номер"
)
DIGIT = re.compile(r"\b(цифр[аыие]|digit|шифр\w*)\b|(for|для|по) (variants|вариант\w+|варіант\w+)")
TENS = re.compile(r"предпоследн|передостанн|penultimate|second (to )?last|next to last")
DASHES = ("-", "—", "–", "−")
DITTO = re.compile(r"[-–—]? ?(»|\"|〃|//|„|''|”) ?[-–—]?|то же|те саме|те ж|ditto", re.IGNORECASE)
_KINDS_OF_HEAD = {
    "unit": r"units?( of .*)?|dimension|единиц\w*.*|ед( изм\w*)?|разм(ерность)?|одиниц\w*.*|од( вим\w*)?|розмірність",
    "symbol": r"symbol|notation|designation|(условное |умовне )?(обозн|позн)\w*|символ",
    "words": r"(parameters?|quantit(y|ies)|name|description|параметр\w*|величин\w+|наименование|назва\w*|найменування"
    r"|(исходные |вихідні )?(данные|дані)|data|given)( .*)?",
}
_NAME = re.compile(r"[^\W\d][\w']{0,31}")
_WITH_UNIT = re.compile(r"(.*?)\s*(?:[,;]\s*([^,;]+)|\(([^()]*)\)|\[(.*)\])[.:]?")
_UNIT_IN_WORDS = re.compile(
    r"(?:, ?|\(|\[|(?P<in>\b(?:[Ii]n|[Вв]|[Уу]) ))"
    r"(?=(?P<word>[^\s,;()\[\]]+)(?P<more>(?: (?:per|в|за) [^\W\d]+| [^\W\d]{5,})?(?: squared)?))"
)
_TWINS = str.maketrans("авсенкмортхуϕ₀₁₂₃₄₅₆₇₈₉", "abcehkmoptxyφ0123456789")
_GREEK = {"φ": "phi", "ω": "omega", "α": "alpha", "β": "beta", "γ": "gamma", "ψ": "psi", "ε": "epsilon", "λ": "lambda"}
# What the course's letters stand for. It decides which columns a unit that is stated once applies to.
_USUAL_DIMENSIONS = {
    r"[nω]|omega": units.ANGULAR_SPEED,
    r"[φϕαβγψθ]|phi|alpha|beta|gamma|psi": units.ANGLE,
    r"[KkδληµμfuiZz]|delta|lambda": units.NUMBER,
    r"[A-ZА-Я]\d?[A-ZА-Я]\d?$|[lLxXyYabcdDehHsSrR]": units.LENGTH,
    r"m": units.MASS,
    r"[JI]": units.INERTIA,
    r"[FPGQ]": units.FORCE,
}


class StatedUnit(NamedTuple):
    unit: Unit
    factor: float = 1  # of “10⁻³ kg·m²”

    def __str__(self) -> str:
        return (
            self.unit.text
            if self.factor == 1
            else f"10^{f'{self.factor:e}'.partition('e')[2].lstrip('+')} {self.unit.text}"
        )


def loose_name(name: str) -> str:
    """l_AB, lAB and lАВ in Cyrillic letters are one name."""
    text = name.casefold().translate(_TWINS).replace("_", "")
    return "".join(_GREEK.get(letter, letter) for letter in text)


def kind_of_head(text: str) -> str:
    """“variant”, “unit”, “symbol” or “words” for a header that says what its line holds, and not which quantity."""
    words = folded(text)
    parts = [folded(part) for part in re.split(r"[/\\]", text)]
    if (
        DIGIT.search(words)
        or any(map(VARIANT.fullmatch, (words, *parts)))
        or re.match(r"(вариант|варіант|variant)", words)
    ):
        return "variant"
    return next((kind for kind, pattern in _KINDS_OF_HEAD.items() if re.fullmatch(pattern, words)), "")


def stated_unit(text: str) -> StatedUnit:
    """Raises Unreadable unless the whole text is one."""
    text = with_carets(text.translate(TYPOGRAPHY)).strip("()[] ")
    if text in ("", "-"):
        return StatedUnit(parse_unit(""))
    if scaled := re.fullmatch(r"[·xх]? ?10(?:\^\(?(-?\d\d?)\)?|(-\d|[2-9]))[ ·]?(\D.*)?", text):
        return StatedUnit(read_unit(scaled[3]) if scaled[3] else parse_unit(""), 10.0 ** int(scaled[1] or scaled[2]))
    return StatedUnit(read_unit(re.sub(r"^(?:in|в|у) (?=.)", "", text)))


def unit_or_none(text: str) -> StatedUnit | None:
    with suppress(Unreadable):
        return stated_unit(text) if len(text) < 40 and not re.fullmatch(r"[\d.,]*", text) else None
    return None


def _is_the_only_symbol(unit: str, words: str) -> bool:
    """In “Swing, psi” it is the angle ψ, and in “p, psi” a unit."""
    return unit in ("psi", "hp") and not symbols_in(words) and not re.search("pressure|power", words, re.IGNORECASE)


def split_head(head: str) -> tuple[str, str]:
    """The words, and the text that stands where a unit would."""
    # “m2, m3 (kg)”, and “Speed in revolutions per minute”.
    for pattern in (r"(.+, \S+) [(\[]([^()]+)[)\]]", r"(.+?) (?:in|в|у) (\S+ (?:per |в |за )?[^\W\d]{5,})"):
        if (found := re.fullmatch(pattern, head)) and unit_or_none(found[2]):
            return found[1], found[2]
    if (found := _WITH_UNIT.fullmatch(head)) and found[1]:
        unit = found[2] or found[3] or found[4] or ""
        # In “Crank (l_OA)” and “Crank, l_OA” it is the symbol.
        gap = ", " if found[2] else " "
        goes_on = re.fullmatch(r"[^\W\d]\d", unit) and re.search(
            rf"\b{unit[0]}\d$", found[1]
        )  # m2, m3: no cubic metres
        is_a_symbol = goes_on or _is_the_only_symbol(unit, found[1]) or (not unit_or_none(unit) and is_symbol(unit))
        return (found[1] + gap + unit, "") if is_a_symbol else (found[1], unit)
    found = re.fullmatch(r"(.+?) (?:in |в |у )?(\S+)", head) or re.fullmatch(r"([^/]+)/(\S+)", head)
    is_subscript = found and len(found[1]) == 1 and found[2].isupper()
    if (
        found
        and not is_subscript
        and not _is_the_only_symbol(found[2], found[1])
        and unit_or_none(found[2])
        and (len(found[2]) > 1 or symbols_in(found[1]) or found[2] in "м°")
    ):
        return found[1].removesuffix(" /"), found[2]
    return head, ""


def is_symbol(word: str) -> bool:
    if not _NAME.fullmatch(word):
        return False
    marked = re.search(r"[\d_α-ωϕ]|.[A-ZА-Я]", word) and not (word.isupper() and word.isalpha() and len(word) > 3)
    return bool(marked or (len(word) <= 2 and not is_cyrillic(word)) or len(word) == 1 or word in _GREEK.values())


def symbols_in(words: str) -> list[str]:
    """Of “Lengths l_AB = l_CD” or “Masses m2, m3”, both. They stand at the end of the words, or at their start."""
    parts = re.sub(r"\b([a-zA-Z]) (?=\w{1,3}$)", r"\1_", words).split("=")
    items = [[item.split() or [""] for item in re.split(r"[,;] ?| (?:and|и|і|та) ", part)] for part in parts]
    names = [_listed([item[::-1] for item in found[::-1]])[::-1] or _listed(found) for found in items]
    return [name for found in names for name in found] if all(names) else []


def _listed(items: list[list[str]]) -> list[str]:
    """The symbols with which a list begins. Each of its items is given as words."""
    names: list[str] = []
    for first, *rest in items:
        name = first.strip("():")
        if not is_symbol(name) or (names and not _is_listed_with(name, names[0])):
            break
        names.append(name)
        if rest:
            break
    return names


def _is_listed_with(name: str, symbol: str) -> bool:
    """In “Link AB, l_AB” the capitals name points, and in “Length, m, l_AB” the letter is a unit."""
    if name[0] == symbol[0]:
        return True
    names_points = name.isupper() and "_" not in name and not (symbol.isupper() and len(name) == len(symbol))
    unit = unit_or_none(name) if name.isalpha() else None
    return not names_points and not (unit and unit.unit.dimension != units.TIME)


def is_name(words: str) -> bool:
    return bool(re.fullmatch(r"[^\W\d][\w'.,/() -]*", words))


def usual_dimension(symbol: str) -> Dimension | None:
    return next((dimension for start, dimension in _USUAL_DIMENSIONS.items() if re.match(start, symbol)), None)


def units_in_a_title(text: str) -> Iterator[StatedUnit]:
    """Of “Lengths are in cm, and forces in kN”, both."""
    read_to = 0
    for found in _UNIT_IN_WORDS.finditer(re.sub(r"\bт\. ?(?=[A-ZА-Я]\d?\b)", "", text)):  # “в т. B” is at a point
        for end in (found.end("more"), found.end("word")):
            words = found.string[found.start("word") : end]
            unit = unit_or_none(words.rstrip(".:"))
            is_last = words.endswith(".") or re.match(r" ?[,;.)\]]|$| and | и | і ", found.string[end:])
            # Amid other words, “in second gear” and “in h steps” state no unit.
            is_divisor = found["in"] and found.start() < read_to  # of “в оборотах в минуту”
            if (
                unit
                and unit.unit.text
                and not is_divisor
                and (is_last or (found["in"] and unit.unit.dimension != units.TIME))
            ):
                read_to = end
                yield unit
                break
