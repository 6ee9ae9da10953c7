"""Pairs, groups and the structure that they make up."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from mechlab.core.links import is_added
from mechlab.mechanics.model import Contact, Driver, Rolling, Slider

# A contact takes one freedom, as a cam or a mesh does. Rolling that also holds the wheel takes two.
PairType = Literal["hinge", "slider", "contact", "rolling"]
PASSIVE = 0  # in place of a class, for a link that belongs to no group


@dataclass(frozen=True)
class Pair:
    """A pair between two links, `first` being the one attached earlier."""

    first: str
    second: str
    point: str
    slider: Slider | None = None
    contact: Contact | None = None
    rolling: Rolling | None = None

    @property
    def is_lower(self) -> bool:
        return not (self.contact or self.rolling)

    @property
    def type(self) -> PairType:
        if self.rolling:
            return "rolling" if self.rolling.holds else "contact"
        return "contact" if self.contact else "slider" if self.slider else "hinge"

    def other(self, link: str) -> str:
        return self.second if link == self.first else self.first


@dataclass(frozen=True)
class Group:
    """An Assur group, or an input link with its driver (class I). Its higher pairs are replaced by added links."""

    links: tuple[str, ...]
    outer: tuple[Pair, ...]  # `second` is in the group
    inner: tuple[Pair, ...]
    drivers: tuple[Driver, ...]
    assur_class: int
    higher: tuple[Pair, ...] = ()  # what the added links stand for, in their order

    @cached_property
    def replacements(self) -> dict[str, Pair]:
        return dict(zip(filter(is_added, self.links), self.higher, strict=False))

    @cached_property
    def real_links(self) -> tuple[str, ...]:
        return tuple(link for link in self.links if link not in self.replacements)

    @cached_property
    def real_pairs(self) -> list[Pair]:
        lower = (
            pair for pair in (*self.outer, *self.inner) if not {pair.first, pair.second} & self.replacements.keys()
        )
        return [*self.higher, *lower]

    @cached_property
    def is_dyad(self) -> bool:
        """Two links, each with one outer pair and no driver. With three sliders it has no kind."""
        return len(self.links) == 2 and not self.drivers and sorted(p.second for p in self.outer) == sorted(self.links)

    @cached_property
    def rolling(self) -> list[Rolling]:
        return [pair.rolling for pair in self.real_pairs if pair.rolling]

    @cached_property
    def is_plain_dyad(self) -> bool:
        """Of lower pairs alone, so that it has a closed form."""
        return self.is_dyad and all(pair.is_lower for pair in self.real_pairs)

    @property
    def is_input(self) -> bool:
        return self.assur_class == 1

    @property
    def driven_within(self) -> bool:
        """As a boom with its cylinder. The course has no one way to write such a group."""
        return bool(self.drivers) and not self.is_input

    @property
    def order(self) -> int:
        return len(self.outer)

    @property
    def kind(self) -> int | None:
        """1 RRR, 2 RRP, 3 RPR, 4 PRP, 5 RPP; None for all but dyads."""
        if not self.is_dyad:
            return None
        outer_sliders = sum(pair.slider is not None for pair in self.outer)
        return ((3, 5, None) if self.inner[0].slider else (1, 2, 4))[outer_sliders]

    @property
    def rests_on(self) -> tuple[str, ...]:
        against = self.named_links[:1] if self.is_input else ()
        return tuple(dict.fromkeys((*(pair.first for pair in self.outer), *against)))

    @property
    def named_links(self) -> tuple[str, ...]:
        """The links that the formula lists: an input link stands with the link that it moves against."""
        return (self.drivers[0].other(self.links[0]), *self.links) if self.is_input else self.links

    @property
    def name(self) -> str:
        return group_name(self.assur_class, self.named_links)

    def outer_pair(self, link: str) -> Pair:
        return next(pair for pair in self.outer if pair.second == link)


class Counts(NamedTuple):
    moving_links: int
    lower_pairs: int
    higher_pairs: int

    @property
    def mobility(self) -> int:
        return chebyshev(*self)


@dataclass(frozen=True)
class Structure:
    counts: Counts  # with what is passive dropped, and before higher pairs are replaced
    groups: tuple[Group, ...]  # in order of attachment, input links included
    passive: tuple[Group, ...] = ()  # one link each
    rollers: tuple[Group, ...] = ()
    repeated: tuple[Pair, ...] = ()  # passive pairs, such as a follower's second guide
    indeterminate: frozenset[Pair] = frozenset()  # statics cannot find their reactions

    @cached_property
    def stages(self) -> tuple[Group, ...]:
        return *self.groups, *self.passive, *self.rollers

    @cached_property
    def pairs(self) -> list[Pair]:
        return [*(pair for group in self.stages for pair in group.real_pairs), *self.repeated]

    @property
    def formula(self) -> str:
        return " → ".join(group.name for group in self.groups)


def chebyshev(moving_links: int, lower_pairs: int, higher_pairs: int) -> int:
    return 3 * moving_links - 2 * lower_pairs - higher_pairs


def roman(number: int) -> str:
    digits = ""
    for value, letters in ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV")):
        count, number = divmod(number, value)
        digits += letters * count
    return digits + "I" * number


def group_name(assur_class: int, links: tuple[str, ...]) -> str:
    return f"{roman(assur_class)}({','.join(links)})"
