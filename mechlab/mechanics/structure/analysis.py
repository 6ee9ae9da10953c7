"""From a mechanism to its structure."""

from collections.abc import Mapping
from functools import lru_cache

from mechlab.mechanics.errors import MechanismError
from mechlab.mechanics.model import FRAME, Mechanism, link_order
from mechlab.mechanics.structure.contours import assur_class
from mechlab.mechanics.structure.groups import Group, Pair, Structure, chebyshev
from mechlab.mechanics.structure.splitting import Split, split
from mechlab.text.messages import msg


@lru_cache(maxsize=32)
def find_structure(mechanism: Mechanism) -> Structure:
    moving_links = len(mechanism.links) - 1
    lower_pairs = sum(len(links) - 1 for links in mechanism.hinges.values()) + len(mechanism.sliders)
    parts = split(mechanism)
    if not parts.groups:
        raise _no_mechanism(mechanism, parts, moving_links, lower_pairs)
    rank = {FRAME: 0} | {link: index for index, links in enumerate(parts.groups, 1) for link in links}
    pairs = pairs_of(mechanism, rank, {name: _carrier(mechanism, name, rank) for name in mechanism.hinges})
    groups = []
    for links in parts.groups:
        own = [pair for pair in pairs if pair.second in links]
        inner = tuple(pair for pair in own if pair.first in links)
        outer = tuple(sorted((p for p in own if p.first not in links), key=lambda pair: link_order(pair.second)))
        drivers = tuple(d for d in mechanism.drivers if max(d.link, d.against, key=rank.__getitem__) in links)
        groups.append(Group(links, outer, inner, drivers, assur_class(links, inner)))
    return Structure(moving_links, lower_pairs, 0, tuple(groups))


def pairs_of(mechanism: Mechanism, rank: Mapping[str, int], carriers: Mapping[str, str]) -> list[Pair]:
    """A hinge of k links is k - 1 pairs, each with the link that carries the pin."""

    def earlier_first(a: str, b: str) -> tuple[str, str]:
        return (a, b) if (rank[a], link_order(a)) < (rank[b], link_order(b)) else (b, a)

    hinges = [
        Pair(*earlier_first(carriers[name], link), name)
        for name, links in mechanism.hinges.items()
        for link in links
        if link != carriers[name]
    ]
    return hinges + [Pair(*earlier_first(s.link, s.along), s.point, s) for s in mechanism.sliders]


def _carrier(mechanism: Mechanism, hinge: str, rank: Mapping[str, int]) -> str:
    """The pin must go with one of the links solved first, or later groups would have nothing to rest on."""
    links = mechanism.hinges[hinge]
    earliest = [link for link in links if rank[link] == min(rank[other] for other in links)]
    if mechanism.pins.get(hinge) in earliest:
        return mechanism.pins[hinge]
    joints = [*mechanism.hinges.values(), *((slider.link, slider.along) for slider in mechanism.sliders)]
    on_frame = {link for joined in joints if FRAME in joined for link in joined}
    return next((link for link in earliest if link in on_frame), earliest[0])


def _no_mechanism(mechanism: Mechanism, parts: Split, moving_links: int, lower_pairs: int) -> MechanismError:
    problem = msg(
        "The mobility is W = 3·%(n)s − 2·%(p5)s = %(w)s, and the number of drivers is %(drivers)s.",
        n=moving_links, p5=lower_pairs, w=chebyshev(moving_links, lower_pairs, 0), drivers=len(mechanism.drivers),
    )  # fmt: skip
    if parts.loose:
        problem = msg("%(problem)s A pair or a driver is missing, so these links are loose: %(links)s.",
                      problem=problem, links=", ".join(parts.loose))  # fmt: skip
    if parts.locked:
        problem = msg("%(problem)s These links have too many pairs or drivers: %(links)s.",
                      problem=problem, links=", ".join(parts.locked))  # fmt: skip
    return mechanism.lines.fault(("drivers",), problem)
