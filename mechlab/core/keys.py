"""The stable keys of quantities, and the symbol, unit and name that each key stands for.

A key is `family.parts`. Among the parts, `C@3` is the point of link 3 that lies under C, and `/` reads "relative to":
`v.C/B` is v_CB. `R.1-2` is the force of link 1 on link 2. Each subject has families of its own.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from mechlab.core.text.language import current_language
from mechlab.core.text.messages import Message
from mechlab.core.text.symbols import Rich, symbol


def at_position(key: str) -> tuple[str, int]:
    """The quantity of a question's key, such as v.C of v.C:x#2, and the index of the position that it is asked at."""
    asked, _, number = key.partition("#")
    return asked.partition(":")[0], int(number or 1) - 1


class Key(NamedTuple):
    family: str
    marks: str  # the separators between the parts
    parts: tuple[str, ...]

    @classmethod
    @lru_cache(maxsize=4096)
    def of(cls, key: str) -> "Key":
        family, _, parts = at_position(key)[0].partition(".")
        return cls(family, "".join(re.findall("[@/-]", parts)), tuple(re.findall("[^@/-]+", parts)))


class Part(NamedTuple):
    """Questions that stand under one heading and are marked by one rule."""

    code: str  # as assignments store it
    name: Message
    stage: Message


class Family(NamedTuple):
    """Quantities that differ only in the point, link or wheel that they are of."""

    part: Part
    kind: Any  # of answer, from marking.kinds
    name: Message  # its fields a, b and c are the key's parts
    unit: str = ""  # SI, or degrees
    letter: str = ""
    sub: str = ""
    sup: str = ""
    spelling: Callable[..., Rich] | None = None  # makes the symbol from the key's parts, if they are no subscript
    asked: bool = True
    exact: bool = False  # it is given exactly, so even a small value has the plain tolerance
    steady: bool = False  # it is the same at every position
    is_direction: bool = False  # it is an angle, which is stored as a unit vector so that 359° is near 1°
    names_parts: bool = True  # the parts of its keys are links and points, and not the numbers of loads
    subs: tuple[tuple[str, str], ...] = ()  # for each language whose books write another `sub`


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """A subject's families in the order of its course. Each is named with its keys' marks, as `v@/`."""

    families: Mapping[str, Family]
    digits: int = 4  # that its values are printed with

    def __getitem__(self, key: str) -> Family:
        parsed = Key.of(key)
        return self.families[parsed.family + parsed.marks]

    @property
    def parts(self) -> list[Part]:
        return list({family.part.code: family.part for family in self.families.values()}.values())

    def in_course_order(self, keys: Iterable[str]) -> list[str]:
        """Part by part and family by family; within a family, as they come."""
        order = list(self.families)
        return sorted(keys, key=lambda key: order.index("".join(Key.of(key)[:2])))

    def name_of(self, key: str) -> Message:
        return Message(self[key].name.template, dict(zip("abc", Key.of(key).parts, strict=False)))

    def symbol_of(self, key: str, language: str = "") -> Rich:
        """As the books of this language write it, or else of the reader's."""
        family, (_, marks, parts) = self[key], Key.of(key)
        if family.spelling:
            return family.spelling(*parts)
        separator = "," if marks == "-" and len("".join(parts)) > 2 else ""
        sub = dict(family.subs).get(language or current_language(), family.sub) if family.subs else family.sub
        return symbol(family.letter, sub + separator.join(parts), family.sup) if family.letter else ()
