"""The pairs of a chain. A hinge of k links is k - 1 pairs, each with the link that carries the pin."""

from collections.abc import Mapping, Sequence

from mechlab.core.links import FRAME, is_added, link_order
from mechlab.core.text.messages import msg
from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.structure.groups import Pair, PairType


def pairs_of(chain: Mechanism, rank: Mapping[str, int] | None = None, as_pinned: bool = False) -> list[Pair]:
    """`rank` is the order in which links are attached. `as_pinned` obeys the file's `pins` even against that order."""
    order = rank or {link: int(link != FRAME) for link in chain.links}

    def earlier_first(a: str, b: str) -> tuple[str, str]:
        return (a, b) if (order[a], link_order(a)) < (order[b], link_order(b)) else (b, a)

    pairs = []
    for name, links in chain.hinges.items():
        pin = chain.pins[name] if as_pinned and name in chain.pins else carrier(chain, name, order)
        pairs += [Pair(*earlier_first(pin, link), name) for link in links if link != pin]
    pairs += [Pair(*earlier_first(s.link, s.along), s.point, s) for s in chain.sliders]
    pairs += [Pair(*earlier_first(c.cam, c.follower), c.point, contact=c) for c in chain.contacts]
    return pairs + [Pair(*earlier_first(*each.links), each.point, rolling=each) for each in chain.rolling]


def carrier(chain: Mechanism, hinge: str, rank: Mapping[str, int]) -> str:
    """The pin must go with one of the links solved first, or later groups would have nothing to rest on."""
    links = [link for link in chain.hinges[hinge] if not is_added(link)]
    earliest = [link for link in links if rank[link] == min(rank[other] for other in links)]
    if chain.pins.get(hinge) in earliest:
        return chain.pins[hinge]
    if len(earliest) == 1:
        return earliest[0]
    joints = [*chain.hinges.values(), *((slider.link, slider.along) for slider in chain.sliders)]
    on_frame = {link for joined in joints if FRAME in joined for link in joined}
    return next((link for link in earliest if link in on_frame), earliest[0])


def numbered_pairs(chain: Mechanism, rank: Mapping[str, int] | None) -> list[Pair]:
    """In the order that numbers them: point by point along the moving links, hinges before guides and contacts."""
    links = [*list(chain.links.values())[1:], chain.links[FRAME]]
    points = {name: index for index, name in enumerate(dict.fromkeys(n for link in links for n in link.points))}
    points |= {each.point: points[each.wheel.centre] for each in chain.rolling}
    return sorted(pairs_of(chain, rank, as_pinned=True), key=lambda pair: (points[pair.point], pair.type == "slider"))


def pair_classes(chain: Mechanism, pairs: Sequence[Pair], allowed: Mapping[PairType, Sequence[int]]) -> dict[Pair, int]:
    """The class that the file gives each pair, or else the first of those allowed."""
    classes = {pair: allowed[pair.type][0] for pair in pairs}
    for index, given in enumerate(chain.classes):
        meant = [pair for pair in pairs if {pair.first, pair.second} == given.links]
        if not meant:
            raise chain.lines.fault(("classes", index, "links"), msg(
                "These links have no pair. At a hinge of several links, each is paired with the one that carries the "
                "pin; “pins” chooses it."
            ))  # fmt: skip
        for pair in meant:
            if given.pair_class not in allowed[pair.type]:
                problem = msg("This pair can have the classes %(classes)s.", classes=str(allowed[pair.type])[1:-1])
                raise chain.lines.fault(("classes", index, "class"), problem)
            classes[pair] = given.pair_class
    return classes
