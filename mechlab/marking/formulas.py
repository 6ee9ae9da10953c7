"""Structural formulas, read in the usual spellings and judged in any valid order of attachment."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from mechlab.marking.numbers import Unreadable
from mechlab.mechanics.model import FRAME
from mechlab.mechanics.structure.groups import roman
from mechlab.solution.record import GroupRecord
from mechlab.text.messages import excerpt, msg

FORMULA_LENGTH = 2000

# A Ukrainian І, a Russian П and a small l all stand in for Roman numerals.
_NUMERALS = str.maketrans({"І": "I", "і": "I", "l": "I", "|": "I", "П": "II", "Ш": "III", "Х": "X", "Ⅰ": "I", "Ⅱ": "II",
                           "Ⅲ": "III", "Ⅳ": "IV", "Ⅴ": "V", "′": "'", "’": "'", "[": "(", "]": ")"})  # fmt: skip
_ROMAN = {roman(number): number for number in range(1, 100)}
_TERM = re.compile(r"[\s\-–—−>→⇒➔➝⟶=+,;]*([IVX]+|[0-9]+)\s*\(([^()]*)\)")


class Term(NamedTuple):
    assur_class: int
    links: frozenset[str]


def read_formula(text: str) -> list[Term]:
    if len(text) > FORMULA_LENGTH:
        raise Unreadable(msg("An answer may have %(limit)s characters at most.", limit=FORMULA_LENGTH))
    text = text.translate(_NUMERALS).upper().rstrip(". \t")
    terms, at = list[Term](), 0
    while at < len(text) or not terms:
        match = _TERM.match(text, at)
        if not match:
            raise _not_understood(text[at:])
        links = [_link(name) for name in re.findall(r"[^\s,;.\-–]+", match[2])]
        if not links:
            raise _not_understood(match[0])
        terms.append(Term(_number(match[1]), frozenset(links)))
        at = match.end()
    return terms


def is_valid_formula(terms: Sequence[Term], groups: Sequence[GroupRecord]) -> bool:
    """Every group once, with its class, and after the groups that it rests on."""
    left = {Term(group.assur_class, frozenset(group.named_links)): group for group in groups}
    attached = {FRAME}
    for term in terms:
        group = left.pop(term, None)
        if group is None or not attached.issuperset(group.rests_on):
            return False
        attached.update(group.links)
    return not left


def _link(name: str) -> str:
    digits = name.rstrip("'")
    return (FRAME if digits in ("O", "О") else str(_number(digits))) + name[len(digits) :]


def _number(text: str) -> int:
    if re.fullmatch("[0-9]{1,4}", text):
        return int(text)
    if text not in _ROMAN:
        raise _not_understood(text)
    return _ROMAN[text]


def _not_understood(text: str) -> Unreadable:
    return Unreadable(msg("“%(text)s” is not understood. Write each group as its class with its links in brackets, "
                          "as in I(0,1) -> II(6,7).", text=excerpt(text.strip())))  # fmt: skip
