"""What is dropped before counting: rollers, and links or pairs that only repeat a constraint of the others."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from mechlab.core.links import FRAME, link_order
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.model import Contact, Mechanism, Slider
from mechlab.mechanics.structure.geometry import Linkage
from mechlab.mechanics.structure.replacement import held_by

_MOST_TRIES = 200  # for the other choices, once one is found


@dataclass(frozen=True)
class Reduction:
    chain: Mechanism  # what is left
    rollers: tuple[str, ...] = ()
    links: tuple[str, ...] = ()  # in the order of dropping
    joints: tuple[Slider | Contact, ...] = ()

    @property
    def passive_links(self) -> list[str]:
        return sorted((*self.rollers, *self.links), key=link_order)


def without_rollers(mechanism: Mechanism) -> Reduction:
    """A roller's spin changes nothing: it has one hinge, and touches only with circles about that hinge."""
    hinges = {link: hinge for link in mechanism.links if (hinge := _axle(mechanism, link))}

    def holder(link: str) -> str:
        return (
            next(other for other in mechanism.hinges[hinges[link]] if other not in hinges) if link in hinges else link
        )

    if not hinges:
        return Reduction(mechanism)
    contacts = tuple(
        held_by(mechanism, replace(c, point=hinges.get(c.follower, c.point)), holder(c.cam), holder(c.follower))
        for c in mechanism.contacts
    )
    return Reduction(_without(replace(mechanism, contacts=contacts), *hinges), rollers=tuple(hinges))


def _axle(mechanism: Mechanism, link: str) -> str | None:
    touching = [contact for contact in mechanism.contacts if link in (contact.cam, contact.follower)]
    if not touching or link == FRAME:
        return None
    points = mechanism.links[link].points
    hinges = [name for name in points if name in mechanism.hinges]
    tied = [end for s in mechanism.sliders for end in (s.link, s.along)]
    tied += [end for driver in mechanism.drivers for end in (driver.link, driver.against)]
    tied += [end for rolling in mechanism.rolling for end in rolling.links]
    if len(hinges) != 1 or link in tied:
        return None
    for contact in touching:
        if link == contact.cam:
            centre = contact.profile.circle.centre if contact.profile.circle else None
        else:
            centre = points[contact.point] if contact.face is None else None
        other = contact.follower if link == contact.cam else contact.cam
        if centre is None or abs(centre - points[hinges[0]]) > 1e-9 * mechanism.size:
            return None
        if other in mechanism.hinges[hinges[0]]:
            return None
    held = any(other == FRAME or _has_other_pair(mechanism, other, hinges[0]) for other in mechanism.hinges[hinges[0]])
    return hinges[0] if held else None


def _has_other_pair(mechanism: Mechanism, link: str, hinge: str) -> bool:
    hinged = any(name != hinge and name in mechanism.hinges for name in mechanism.links[link].points)
    return hinged or any(link in (slider.link, slider.along) for slider in mechanism.sliders)


def _without(chain: Mechanism, *links: str) -> Mechanism:
    return replace(
        chain,
        links={number: link for number, link in chain.links.items() if number not in links},
        sliders=tuple(s for s in chain.sliders if s.link not in links and s.along not in links),
        pins={point: link for point, link in chain.pins.items() if link not in links},
    )


def reductions(start: Reduction, pose: Pose) -> Iterator[Reduction]:
    """Each way to drop the passive parts of a moving chain in a general position. The highest numbers go first.

    Of a parallelogram's two idle cranks either may be called passive, and a student is right with either.
    """
    seen: set[frozenset[object]] = set()
    finished, tries = False, 0

    def search(reduction: Reduction, whole: Linkage) -> Iterator[Reduction]:
        nonlocal finished, tries
        for drops in (_dropped_links, _dropped_joints) if whole.redundancy else ():
            found = False
            for smaller in drops(reduction, whole):
                tries += finished
                if tries > _MOST_TRIES:
                    return
                rest, dropped = Linkage(smaller.chain, pose), frozenset((*smaller.links, *smaller.joints))
                if rest.mobility == whole.mobility and rest.redundancy < whole.redundancy:
                    found = True
                    if dropped not in seen:
                        seen.add(dropped)
                        yield from search(smaller, rest)
            if found:
                return
        finished = True
        yield reduction

    return search(start, Linkage(start.chain, pose))


def _dropped_links(reduction: Reduction, whole: Linkage) -> Iterator[Reduction]:
    chain, stressed = reduction.chain, whole.stressed()
    needed = {FRAME} | {end for driver in chain.drivers for end in (driver.link, driver.against)}
    needed |= {end for contact in chain.contacts for end in (contact.cam, contact.follower)}
    needed |= {end for rolling in chain.rolling for end in rolling.links}
    for link in sorted({end for pair in stressed for end in (pair.first, pair.second)} - needed, key=link_order)[::-1]:
        # A loop of sliding pairs repeats a constraint too, but a wedge is no passive link.
        if whole.holds(link) and any(link in joined for joined in chain.hinges.values()):
            yield replace(reduction, chain=_without(chain, link), links=(*reduction.links, link))


def _dropped_joints(reduction: Reduction, whole: Linkage) -> Iterator[Reduction]:
    chain, stressed = reduction.chain, whole.stressed()
    driven = [driver.pair for driver in chain.drivers]
    joints: list[Slider | Contact] = [*chain.sliders, *chain.contacts]
    for joint in joints[::-1]:
        if joint not in driven and any(joint in (pair.slider, pair.contact) for pair in stressed):
            rest = replace(
                chain,
                sliders=tuple(slider for slider in chain.sliders if slider is not joint),
                contacts=tuple(contact for contact in chain.contacts if contact is not joint),
            )
            yield replace(reduction, chain=rest, joints=(*reduction.joints, joint))
