"""The links' names, from their pairs and from how they really move."""

from collections.abc import Collection
from enum import StrEnum

from mechlab.core.links import FRAME
from mechlab.mechanics.model import Mechanism


class Name(StrEnum):
    FRAME = "frame"
    CRANK = "crank"
    ROCKER = "rocker"
    COUPLER = "coupler"
    SLIDER = "slider"
    SLOTTED_LINK = "slotted-link"
    BLOCK = "block"
    CAM = "cam"
    ROLLER = "roller"
    FOLLOWER = "follower"
    FIXED = "fixed"
    WHEEL = "wheel"
    RACK = "rack"


def pivoted_links(mechanism: Mechanism) -> list[str]:
    return [link for links in mechanism.hinges.values() if FRAME in links for link in links if link != FRAME]


def name_links(
    mechanism: Mechanism, rollers: Collection[str], moving: Collection[str], turning: Collection[str]
) -> dict[str, tuple[Name, ...]]:
    """The most telling name first, then any other whose definition the link also meets."""
    names = {FRAME: (Name.FRAME,)}
    return names | {
        link: _names(mechanism, link, rollers, moving, turning) for link in mechanism.links if link != FRAME
    }


def _names(
    mechanism: Mechanism, link: str, rollers: Collection[str], moving: Collection[str], turning: Collection[str]
) -> tuple[Name, ...]:
    if link in rollers:
        return (Name.ROLLER,)
    if link not in moving:
        return (Name.FIXED,)
    partners = {s.along if s.link == link else s.link: s for s in mechanism.sliders if link in (s.link, s.along)}
    names = [*_cam_roles(mechanism, link, rollers)]
    names += [Name.WHEEL] * any(wheel.link == link for wheel in mechanism.wheels)
    names += [Name.RACK] * any(each.kind == "line" and each.mate.link == link for each in mechanism.rolling)
    if any(contact.slot is not None and contact.follower == link for contact in mechanism.contacts):
        names += [] if partners and link in pivoted_links(mechanism) else [Name.SLOTTED_LINK]
    if link in pivoted_links(mechanism):
        swinging = Name.CRANK if link in turning else Name.ROCKER
        if not partners:
            return *names, swinging
        # A link that swings about a pivot inside its own block is called a swinging block as well.
        is_block = any(slider.link == link for slider in partners.values())
        return *names, Name.SLOTTED_LINK, swinging, *([Name.BLOCK] if is_block else [])
    if FRAME in partners:
        return *names, Name.SLIDER
    hinges = sum(name in mechanism.hinges for name in mechanism.links[link].points)
    runs = any(slider.link == link or other in pivoted_links(mechanism) for other, slider in partners.items())
    if not runs:
        return *names, Name.COUPLER
    if hinges + len(partners) <= 2 and all(slider.link == link for slider in partners.values()):
        return *names, Name.BLOCK
    if any(slider.link == link for slider in partners.values()):
        return *names, Name.BLOCK, Name.COUPLER
    return *names, Name.COUPLER, Name.BLOCK


def _cam_roles(mechanism: Mechanism, link: str, rollers: Collection[str]) -> dict[Name, None]:
    """Whatever carries a roller follows, and whatever a roller runs on is a cam, whichever the file calls which."""
    roles: dict[Name, None] = {}
    carried = {other for links in mechanism.hinges.values() if link in links for other in links if other in rollers}
    for contact in (contact for contact in mechanism.contacts if contact.slot is None):
        cam, follower = (contact.follower, contact.cam) if contact.cam in rollers else (contact.cam, contact.follower)
        if link == cam:
            roles[Name.CAM] = None
        if link in (follower, contact.follower) or (follower in carried and _holds_pin(mechanism, link, follower)):
            roles[Name.FOLLOWER] = None
    return roles


def _holds_pin(mechanism: Mechanism, link: str, roller: str) -> bool:
    """Of several links at a roller's hinge, the follower is the one paired with the frame, if any is."""
    there = next(set(links) - {roller} for links in mechanism.hinges.values() if roller in links)
    sliding = {end for s in mechanism.sliders if FRAME in (s.link, s.along) for end in (s.link, s.along)}
    return link in (there & {*pivoted_links(mechanism), *sliding} or there)
