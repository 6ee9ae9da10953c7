"""Pairs, groups and the structure that they make up."""

from dataclasses import dataclass
from typing import Literal

from mechlab.mechanics.model import FRAME, Driver, Slider


@dataclass(frozen=True)
class Pair:
    """A lower pair between two links, `first` being the one attached earlier."""

    first: str
    second: str
    point: str
    slider: Slider | None = None

    @property
    def type(self) -> Literal["hinge", "slider"]:
        return "slider" if self.slider else "hinge"

    def other(self, link: str) -> str:
        return self.second if link == self.first else self.first


@dataclass(frozen=True)
class Group:
    """An Assur group, or an input link with its driver (class I)."""

    links: tuple[str, ...]
    outer: tuple[Pair, ...]  # `second` is in the group
    inner: tuple[Pair, ...]
    drivers: tuple[Driver, ...]
    assur_class: int

    @property
    def is_input(self) -> bool:
        return self.assur_class == 1

    @property
    def order(self) -> int:
        return len(self.outer)

    @property
    def kind(self) -> int | None:
        """1 RRR, 2 RRP, 3 RPR, 4 PRP, 5 RPP; None for all but dyads."""
        if len(self.links) != 2 or len(self.inner) != 1 or len(self.outer) != 2:
            return None
        outer_sliders = sum(pair.slider is not None for pair in self.outer)
        return ((3, 5, None) if self.inner[0].slider else (1, 2, 4))[outer_sliders]

    @property
    def rests_on(self) -> set[str]:
        return {pair.first for pair in self.outer}

    @property
    def named_links(self) -> tuple[str, ...]:
        """The links that the formula lists: an input link stands with the link that it moves against."""
        return (self.outer[0].first, *self.links) if self.is_input else self.links

    @property
    def name(self) -> str:
        return group_name(self.assur_class, self.named_links)

    def outer_pair(self, link: str) -> Pair:
        return next(pair for pair in self.outer if pair.second == link)


@dataclass(frozen=True)
class Structure:
    moving_links: int
    lower_pairs: int
    higher_pairs: int
    groups: tuple[Group, ...]  # in order of attachment, input links included

    @property
    def mobility(self) -> int:
        return chebyshev(self.moving_links, self.lower_pairs, self.higher_pairs)

    @property
    def pairs(self) -> list[Pair]:
        return [pair for group in self.groups for pair in (*group.outer, *group.inner)]

    @property
    def links_in_order(self) -> list[str]:
        return [FRAME, *(link for group in self.groups for link in group.links)]

    @property
    def assur_class(self) -> int:
        return max(group.assur_class for group in self.groups)

    @property
    def formula(self) -> str:
        return " → ".join(group.name for group in self.groups)

    @property
    def redundant_constraints(self) -> int:
        """By Malyshev, with every lower pair of class 5: q = W + 5 p5 + 4 p4 - 6 n."""
        return self.mobility + 5 * self.lower_pairs + 4 * self.higher_pairs - 6 * self.moving_links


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
