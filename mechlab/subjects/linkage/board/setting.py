"""What a board offers: the scheme's directions and points, and names to put on the plan. No result is in it."""

import cmath
import math
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from mechlab.core.keys import Key
from mechlab.core.links import FRAME
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.symbols import Rich, symbol
from mechlab.subjects.linkage.free_bodies import component_name, outer_and_inner
from mechlab.subjects.linkage.keys import reversed_key, symbol_of, tip_symbol
from mechlab.subjects.linkage.plan_layout import pole
from mechlab.subjects.linkage.record import LinkageSolution, Polygon
from mechlab.subjects.structure.findings import GroupRecord

POLE = "pole"
_LETTERS = {"vplan": "v", "aplan": "a", "fplan": "F"}
_UNITS = {"v": "m/s", "a": "m/s^2", "F": "N"}


class Direction(NamedTuple):
    name: Message | str
    angle: float  # in degrees
    ends: tuple[complex, ...] = ()  # on the scheme, where it can be picked
    through: tuple[str, ...] = ()  # the points that it joins, or the one that slides along it


class Board:
    def __init__(self, key: str, solution: LinkageSolution) -> None:
        family, _marks, self.links = Key.of(key)
        self.key, self.solution, self.letter = key, solution, _LETTERS[family]
        self.unit = solution.shown_unit(_UNITS[self.letter])
        self.directions = dict(self._directions())

    @property
    def group(self) -> GroupRecord:
        return next(group for group in self.solution.groups if self.links[0] in group.links)

    @property
    def polygon(self) -> Polygon:
        return next(polygon for polygon in self.solution.polygons if polygon.group == self.group.name)

    def _directions(self) -> Iterator[tuple[str, Direction]]:
        solution, size = self.solution, self.solution.scales["m"]
        for link, names in solution.images.items():
            spots = dict.fromkeys(name.partition("@")[0] for name in sorted(names, key=lambda spot: "@" in spot))
            for a, b in combinations(
                (name for name in spots if name != solution.centres.get(link) or self._is_joint(name)), 2
            ):
                if abs(line := solution.points[b] - solution.points[a]) > 1e-9 * size:
                    yield f"{a}-{b}", Direction(a + b, _degrees(line), (solution.points[a], solution.points[b]), (a, b))
        for link, centre in solution.centres.items():
            first = solution.images.get(link, (centre,))[0].partition("@")[0]
            if abs(line := solution.points[centre] - solution.points[first]) > 1e-9 * size:
                yield f"{first}-{centre}", Direction(first + centre, _degrees(line))
        for pair in (pair for pair in solution.pairs if pair.block):
            along, name = (
                solution.placements[pair.block or ""].turn,
                msg("the guide of link %(link)s", link=pair.block or ""),
            )
            ends = (pair.position - 0.2 * size * along, pair.position + 0.2 * size * along)
            yield f"guide-{pair.source}-{pair.target}", Direction(name, _degrees(along), ends, (pair.point,))
        yield "x", Direction(msg("the x axis"), 0)

    def _is_joint(self, point: str) -> bool:
        return any(pair.point == point for pair in self.solution.pairs)

    @property
    def tips(self) -> list[str]:
        """The moving points whose tips a plan must have."""
        solution, centres = self.solution, self.solution.centres.values() if self.letter == "a" else ()
        every = dict.fromkeys(
            name for group in solution.groups for link in group.links for name in solution.images.get(link, ())
        )
        needed = (name for name in every if self._is_joint(name.partition("@")[0]) or name in centres)
        return [name for name in needed if solution.has(f"{self.letter}.{name}")]

    @property
    def names(self) -> dict[str, Rich]:
        """Those of a plan's points, or of a force polygon's sides."""
        solution = self.solution
        if self.letter != "F":
            names = {POLE: pole(self.letter)} | {name: tip_symbol(name) for name in self.tips}
            names |= {
                n: tip_symbol(n) for images in solution.images.values() for n in images if not n.endswith(f"@{FRAME}")
            }
            links = list(solution.images) * (self.letter == "a")
            return names | {f"{mark}.{link}": symbol(mark, link) for mark in "nk" for link in links}
        outer, (inner,) = outer_and_inner(solution, self.group)
        keys = [*(side.key for side in self.polygon.sides), inner.key("R"), reversed_key(inner.key("R"))]
        parts = ((pair, part) for pair in outer if not pair.block for part in "nτ")
        return {key: symbol_of(key) for key in keys} | {
            pair.key(f"R{part}"): component_name(pair, part) for pair, part in parts
        }


def _degrees(vector: complex) -> float:
    return math.degrees(cmath.phase(vector)) % 360
