"""Forces at a hinge of several links, which depend on which link carries the pin and which one is pushed."""

from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.statics.loads import Wrench
from mechlab.mechanics.structure.groups import Pair
from mechlab.mechanics.structure.replacement import centre_name

Wrenches = dict[Pair, Wrench]


def pass_through_hinge(wrenches: Wrenches, point: str, link: str, holder: str, push: Wrench) -> None:
    """`link` takes a push that was solved as acting on `holder`, and hands it on by way of the pin."""
    there = _pairs_at(wrenches, point)
    pin = next(end for end in (there[0].first, there[0].second) if all(end in (p.first, p.second) for p in there))
    for pair in there:
        share = {link: Wrench().minus(push), holder: push}.get(pair.other(pin), Wrench())
        wrenches[pair] = wrenches[pair].plus(share) if pair.first == pin else wrenches[pair].minus(share)


def as_in_file(mechanism: Mechanism, wrenches: Wrenches) -> Wrenches:
    """Contacts from cam to follower, though a roller's was solved on its carrier; and pins where the file has them."""
    if not mechanism.contacts and not mechanism.pins:
        return wrenches
    wrenches = dict(wrenches)
    for pair in list(wrenches):
        if solved := pair.contact:
            contact, push = mechanism.contacts[solved.number - 1], wrenches.pop(pair)
            push = push if pair.second == solved.follower else Wrench().minus(push)
            if contact.follower != solved.follower:
                pass_through_hinge(wrenches, solved.point, contact.follower, solved.follower, push)
            if contact.cam != solved.cam:
                centre = centre_name(mechanism, contact) or ""
                pass_through_hinge(wrenches, centre, contact.cam, solved.cam, Wrench().minus(push))
            wrenches[Pair(contact.cam, contact.follower, contact.point, contact=contact)] = push
    for hinge, carrier in mechanism.pins.items():
        wrenches = _with_pin_on(wrenches, hinge, carrier)
    return wrenches


def _pairs_at(wrenches: Wrenches, point: str) -> list[Pair]:
    return [pair for pair in wrenches if pair.type == "hinge" and pair.point == point]


def _with_pin_on(wrenches: Wrenches, hinge: str, carrier: str) -> Wrenches:
    """The same net force on each link of the hinge, stated as pairs with `carrier`."""
    there = _pairs_at(wrenches, hinge)
    if all(carrier in (pair.first, pair.second) for pair in there):
        return wrenches
    net: dict[str, Wrench] = {}
    for pair in there:
        net[pair.first] = net.get(pair.first, Wrench()).minus(wrenches[pair])
        net[pair.second] = net.get(pair.second, Wrench()).plus(wrenches[pair])
    restated = ((Pair(carrier, link, hinge), wrench) for link, wrench in net.items() if link != carrier)
    return dict(next(restated) if pair in there else (pair, wrench) for pair, wrench in wrenches.items())
