"""What acts on each link once it is cut free, and the points that the course takes moments about."""

from collections.abc import Iterable
from typing import NamedTuple

from mechlab.core.plane import cross, dot
from mechlab.core.text.symbols import Rich, as_text, plain, symbol
from mechlab.subjects.linkage.keys import reversed_key, symbol_of
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.structure.findings import GroupRecord
from mechlab.subjects.structure.record import PairRecord


class Load(NamedTuple):
    key: str  # as it is stored
    name: Rich
    link: str
    position: complex | None  # None for a couple
    value: complex
    pair: PairRecord | None = None  # of a reaction
    driving: bool = False
    velocity: complex = 0j  # of its point; a couple has its link's ω here

    def moment(self, about: complex) -> float:
        return self.value.real if self.position is None else cross(self.position - about, self.value)

    def foot(self, about: complex) -> complex:
        """The point of its line of action that is nearest to `about`."""
        assert self.position is not None
        return self.position + self.value * dot(self.value, about - self.position) / abs(self.value) ** 2

    def arm_name(self, about: str = "") -> Rich:
        return symbol("h", as_text(self.name).lstrip("−"), about)


def loads_on(solution: LinkageSolution, links: Iterable[str]) -> list[Load]:
    """All but those that are zero or indeterminate."""
    wanted, loads = set(links), []
    for each in solution.acting:
        value = each.sign * solution.scalars.get(each.key, solution.vector(each.key))
        name = plain("−") * (each.sign < 0 and each.position is not None) + symbol_of(each.key)
        loads.append(Load(each.key, name, each.link, each.position, complex(value), None, each.driving, each.velocity))
    for pair in solution.pairs:
        for family, position in (("R", pair.position), ("MR", None)):
            if not pair.indeterminate and solution.has(key := pair.key(family)):
                value = complex(solution.scalars.get(key, solution.vector(key) if position is not None else 0))
                loads.append(Load(key, symbol_of(key), pair.target, position, value, pair))
                loads.append(Load(key, symbol_of(reversed_key(key)), pair.source, position, -value, pair))
    return [load for load in loads if load.link in wanted and load.value]


def in_working_units(load: Load, solution: LinkageSolution) -> Load:
    """Its value, as an equation prints it. Its place stays in metres."""
    return load._replace(value=solution.working(load.value, "N*m" if load.position is None else "N"))


def outer_and_inner(solution: LinkageSolution, group: GroupRecord) -> tuple[list[PairRecord], list[PairRecord]]:
    """Its outer pairs and its inner ones."""
    pairs = [pair for pair in solution.counted_pairs if pair.target in group.links]
    return [p for p in pairs if p.source not in group.links], [p for p in pairs if p.source in group.links]


def known_loads(solution: LinkageSolution, group: GroupRecord, link: str) -> list[Load]:
    """Those that are known when the group's turn comes."""
    outer, inner = outer_and_inner(solution, group)
    return [load for load in loads_on(solution, [link]) if load.pair not in (*outer, *inner) and not load.driving]


def moment_points(solution: LinkageSolution, group: GroupRecord) -> dict[str, PairRecord]:
    """For each link whose moments come first, the pair that they are taken about."""
    outer, inner = outer_and_inner(solution, group)
    hinged = [pair for pair in outer if not pair.block]
    if group.kind in (1, 2):
        return {pair.target: inner[0] for pair in hinged}
    return {pair.target: pair for pair in hinged} if group.kind == 3 or group.assur_class == 1 else {}


def components(solution: LinkageSolution, group: GroupRecord, pair: PairRecord) -> tuple[complex, complex] | None:
    """The normal and tangential parts of an outer hinge's reaction, where the course splits it so."""
    outer, inner = outer_and_inner(solution, group)
    if group.kind not in (1, 2) or pair.block or pair not in outer or pair.indeterminate:
        return None
    force, along = solution.vector(pair.key("R")), inner[0].position - pair.position
    parts = along * dot(along, force) / abs(along) ** 2, 1j * along * cross(along, force) / abs(along) ** 2
    normal, tangential = (part if abs(part) > 1e-10 * solution.scales["N"] else 0j for part in parts)
    return normal, tangential


def component_name(pair: PairRecord, part: str) -> Rich:
    return symbol("R", symbol_of(pair.key("R"))[-1].text, part)


def lever_applies(solution: LinkageSolution) -> bool:
    """The velocity plan must be that of the one driver."""
    return (
        solution.structure.drivers == 1
        and bool(solution.input_speed)
        and any(load.velocity for load in solution.acting)
    )


def lever_loads(solution: LinkageSolution) -> list[Load]:
    """Those that do work, but for the driver's."""
    return [load for load in loads_on(solution, solution.placements) if load.velocity and not load.driving]
