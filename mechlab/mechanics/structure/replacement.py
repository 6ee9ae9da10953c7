"""A higher pair as an added link (1', 2', …) with lower pairs at the two centres of curvature.

A flat face has its centre at infinity, so there the added link is a block that slides along the follower.
"""

import cmath
from dataclasses import replace

import numpy as np

from mechlab.core.errors import MechanismError
from mechlab.core.links import link_order
from mechlab.core.text.messages import msg
from mechlab.mechanics.kinematics.constraints import touch_of
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.model import Contact, Link, Mechanism, Slider
from mechlab.mechanics.profiles import Arcs, Circle

_FLAT = 1e-6  # a curvature, times the mechanism's size


def added_links(chain: Mechanism) -> dict[str, Contact]:
    return {f"{index}'": contact for index, contact in enumerate(chain.contacts, 1)}


def centre_name(chain: Mechanism, contact: Contact) -> str | None:
    """The point of the cam that is the centre of a circular profile, if the file names one. A hinge comes first."""
    if contact.slot is not None:
        return contact.point
    circle, points = contact.profile.circle, chain.links[contact.cam].points
    there = [name for name, z in points.items() if circle and abs(z - circle.centre) <= 1e-9 * chain.size]
    return min(there, key=lambda name: name not in chain.hinges, default=None)


def held_by(chain: Mechanism, contact: Contact, cam: str, follower: str) -> Contact:
    """The same contact between other links of the hinges at its circles' centres."""
    profile = contact.profile
    if cam != contact.cam and profile.circle and (centre := centre_name(chain, contact)):
        profile = Arcs([Circle(chain.links[cam].points[centre], profile.circle.radius)])
    return replace(contact, cam=cam, profile=profile, follower=follower)


def with_lower_pairs(chain: Mechanism, contacts: dict[str, Contact], pose: Pose | None = None) -> Mechanism:
    """The chain that moves as this one does at `pose`. With no pose, only its pairs are right, not its dimensions."""
    links, sliders = dict(chain.links), list(chain.sliders)
    for added, contact in contacts.items():
        name, centre, length, through = centre_name(chain, contact), 0j, 0.0, 0j
        if pose:
            at = _centre_of_curvature(pose, contact)
            centre, through = (pose.local(link, at) for link in (contact.cam, contact.follower))
            length = abs(pose.points[contact.point] - at)
        if name is None:
            name = f"K{added[:-1]}"
            while any(name in link.points for link in links.values()):
                name += "'"
            links[contact.cam] = replace(links[contact.cam], points={**links[contact.cam].points, name: centre})
        if contact.face is None:
            links[added] = Link({name: 0j, contact.point: complex(length)})
        else:
            links[added] = Link({name: 0j})
            sliders.append(Slider(added, name, contact.follower, through, contact.face))
    ordered = {number: links[number] for number in sorted(links, key=link_order)}
    return replace(chain, links=ordered, sliders=tuple(sliders), contacts=())


def replaced_pose(chain: Mechanism, contacts: dict[str, Contact], pose: Pose) -> Pose:
    """One position of `chain`, as a position of its replacement."""
    if not contacts:
        return pose
    result = Pose(with_lower_pairs(chain, contacts, pose), pose.coordinates)
    for link in chain.links:
        result.put(link, pose.turn[link], 0j, pose.origin[link])
    for added, contact in contacts.items():
        centre = _centre_of_curvature(pose, contact)
        if contact.face is None:
            angle = cmath.phase(pose.points[contact.point] - centre)
        else:
            angle = cmath.phase(pose.turn[contact.follower]) + contact.face
        result.put(added, cmath.rect(1, angle), 0j, centre)
    return result


def _centre_of_curvature(pose: Pose, contact: Contact) -> complex:
    with np.errstate(all="ignore"):
        touch = touch_of(pose, contact)
    if not abs(touch.curvature) * pose.mechanism.size > _FLAT:
        raise MechanismError(msg("Cam %(link)s is straight where it is touched, so it has no centre of curvature.",
                                 link=contact.cam))  # fmt: skip
    return complex(touch.centre)
