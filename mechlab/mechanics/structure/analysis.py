"""From a mechanism to its structure."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from mechlab.core.errors import MechanismError
from mechlab.core.links import FRAME, is_added, link_order
from mechlab.core.text.messages import Message, msg
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.model import Contact, Mechanism, Wheel
from mechlab.mechanics.structure.contours import assur_class
from mechlab.mechanics.structure.geometry import Linkage, assemble, in_general_position
from mechlab.mechanics.structure.groups import PASSIVE, Counts, Group, Pair, Structure
from mechlab.mechanics.structure.pairs import carrier, pairs_of
from mechlab.mechanics.structure.passive import Reduction, reductions, without_rollers
from mechlab.mechanics.structure.replacement import added_links, centre_name, held_by
from mechlab.mechanics.structure.splitting import Split, split
from mechlab.mechanics.structure.unrolling import added_for_rolling, lower_chain


@lru_cache(maxsize=32)
def find_structure(mechanism: Mechanism) -> Structure:
    """Raises MechanismError unless it is a mechanism. Geometry is consulted only if counting finds too many pairs."""
    check_has_links(mechanism)
    reduction, pose = without_rollers(mechanism), None
    parts = split_of(reduction.chain)
    if parts.locked:
        assembled = assemble(reduction.chain)
        if moving := assembled and in_general_position(reduction.chain, assembled):
            reduction, pose = next(reductions(reduction, moving.pose)), moving.pose
            parts = split_of(reduction.chain)
    if not parts.groups:
        raise _no_mechanism(mechanism, reduction, parts)
    return _structure(mechanism, reduction, parts, pose)


def check_has_links(mechanism: Mechanism) -> None:
    if mechanism.point:
        raise MechanismError(msg("This file is of one point, which has no links, no structure and no forces."))


def split_of(chain: Mechanism) -> Split:
    return split(lower_chain(chain))


def counts_of(chain: Mechanism) -> Counts:
    lower_pairs = sum(len(links) - 1 for links in chain.hinges.values()) + len(chain.sliders)
    holding = sum(rolling.holds for rolling in chain.rolling)
    return Counts(len(chain.links) - 1, lower_pairs + holding, len(chain.contacts) + len(chain.rolling) - holding)


def ranks(parts: Split, reduction: Reduction) -> dict[str, int]:
    """The order of attachment, with what was dropped at the end."""
    chain = [tuple(reduction.chain.links)[1:]] if not parts.groups else parts.groups
    stages = [(FRAME,), *chain, *((link,) for link in (*reduction.links[::-1], *reduction.rollers))]
    return {link: index for index, links in enumerate(stages) for link in links}


def groups_of(chain: Mechanism, parts: Split) -> tuple[Group, ...]:
    contacts, rank = added_links(chain), ranks(parts, Reduction(chain))
    lower, groups = lower_chain(chain), []
    rolled = {pair.rolling: pair for pair in pairs_of(chain, rank) if pair.rolling} if chain.rolling else {}
    holding = {pair.point: pair for pair in rolled.values() if pair.type == "rolling"}
    pairs = [holding.get(pair.point, pair) for pair in pairs_of(lower, rank)]
    replaced = {link: _contact_pair(lower, rank, link, contact) for link, contact in contacts.items()}
    replaced |= {link: rolled[rolling] for link, rolling in added_for_rolling(chain).items()}
    for links in parts.groups:
        group_pairs = [pair for pair in pairs if pair.second in links]
        inner = tuple(pair for pair in group_pairs if pair.first in links)
        outer = tuple(
            sorted((p for p in group_pairs if p.first not in links), key=lambda pair: link_order(pair.second))
        )
        drivers = tuple(d for d in chain.drivers if max(d.link, d.against, key=rank.__getitem__) in links)
        higher = tuple(replaced[link] for link in links if is_added(link))
        groups.append(Group(links, outer, inner, drivers, assur_class(links, inner), higher))
    return tuple(groups)


def _contact_pair(lower: Mechanism, rank: Mapping[str, int], added: str, contact: Contact) -> Pair:
    """A round tip on a hinge pushes on the pin, so a link solved later hands the contact to the pin's carrier."""
    cam, follower = (
        link if rank[link] <= rank[added] else carrier(lower, point or "", rank)
        for link, point in ((contact.cam, centre_name(lower, contact)), (contact.follower, contact.point))
    )
    first, second = sorted((cam, follower), key=lambda link: (rank[link], link_order(link)))
    return Pair(first, second, contact.point, contact=held_by(lower, contact, cam, follower))


def _structure(mechanism: Mechanism, reduction: Reduction, parts: Split, pose: Pose | None) -> Structure:
    structure = Structure(counts_of(reduction.chain), groups_of(reduction.chain, parts))
    if mechanism.rolling:
        structure = replace(structure, indeterminate=frozenset(_under_belts(structure.pairs)))
    if reduction.chain is mechanism:
        return structure
    pairs = pairs_of(mechanism, ranks(parts, reduction))

    def alone(link: str) -> Group:
        return Group((link,), tuple(p for p in pairs if p.second == link and not p.contact), (), (), PASSIVE)

    unrolled = without_rollers(mechanism).chain
    repeated = [p for p in pairs if p.slider in reduction.joints]
    touching = {joint.number for joint in reduction.joints if isinstance(joint, Contact)}
    repeated += [p for p in pairs_of(unrolled) if p.contact and p.contact.number in touching]
    structure = replace(structure, passive=tuple(map(alone, reduction.links[::-1])), repeated=tuple(repeated))
    if pose:
        stressed = Linkage(unrolled, pose, structure.pairs).stressed()
        structure = replace(structure, indeterminate=structure.indeterminate | stressed)
    return replace(structure, rollers=tuple(map(alone, reduction.rollers)))


def _under_belts(pairs: list[Pair]) -> Iterator[Pair]:
    """A belt can be tightened at will, which loads it and its pulleys' bearings."""
    for pair in pairs:
        if (belt := pair.rolling) and belt.is_belt and isinstance(belt.mate, Wheel):
            yield pair
            for link, centre, _radius in (belt.wheel, belt.mate):
                ends = {link, belt.carrier}
                there = [p for p in pairs if p.type == "hinge" and p.point == centre and ends & {p.first, p.second}]
                yield from [p for p in there if {p.first, p.second} == ends] or there


def why_no_mechanism(reduction: Reduction, parts: Split) -> Message:
    counts, drivers = counts_of(reduction.chain), len(reduction.chain.drivers)
    higher = f" − {counts.higher_pairs}" if counts.higher_pairs else ""
    problem = msg(
        "The mobility is W = %(sum)s = %(w)s, and the number of drivers is %(drivers)s.",
        sum=f"3·{counts.moving_links} − 2·{counts.lower_pairs}{higher}", w=float(counts.mobility), drivers=drivers,
    )  # fmt: skip
    loose, locked = (", ".join(link for link in part if not is_added(link)) for part in (parts.loose, parts.locked))
    if loose:
        problem = msg("%(problem)s A pair or a driver is missing, so these links are loose: %(links)s.",
                      problem=problem, links=loose)  # fmt: skip
    if locked:
        problem = msg(
            "%(problem)s These links have too many pairs or drivers: %(links)s.", problem=problem, links=locked
        )
    for rolling in reduction.chain.rolling[::-1] if locked else ():
        rest = tuple(other for other in reduction.chain.rolling if other is not rolling)
        if not split_of(replace(reduction.chain, rolling=rest)).locked:
            return msg("%(problem)s The rolling of link %(wheel)s on link %(mate)s locks the chain.",
                       problem=problem, wheel=rolling.wheel.link, mate=rolling.mate.link)  # fmt: skip
    return problem


def _no_mechanism(mechanism: Mechanism, reduction: Reduction, parts: Split) -> MechanismError:
    return mechanism.lines.fault(("drivers",), why_no_mechanism(reduction, parts))
