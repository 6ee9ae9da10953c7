"""Lower pairs in place of rolling. They give the same velocities and forces, though not the same accelerations.

For a mesh, a rope or a belt, an added link lies along the force. Rolling that takes two freedoms becomes a hinge.
"""

import cmath
from collections.abc import Mapping
from dataclasses import replace

from mechlab.core.links import link_order
from mechlab.core.plane import dot
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.kinematics.wheels import meeting_of
from mechlab.mechanics.model import Link, Mechanism, Rolling, Slider, Track
from mechlab.mechanics.structure.replacement import added_links, with_lower_pairs

Flanks = Mapping[int, int]  # by a rolling's number, as `Reaction.flank` gives them


def added_for_rolling(chain: Mechanism) -> dict[str, Rolling]:
    loose = (rolling for rolling in chain.rolling if not rolling.holds)
    return {f"{index}'": rolling for index, rolling in enumerate(loose, len(chain.contacts) + 1)}


def lower_chain(chain: Mechanism) -> Mechanism:
    """With every higher pair replaced. Only its pairs are right, not its dimensions."""
    lower = with_lower_pairs(chain, added_links(chain)) if chain.contacts else chain
    return _without_rolling(lower, added_for_rolling(chain), None, {}) if chain.rolling else lower


def unrolled_pose(pose: Pose, added: Mapping[str, Rolling], flanks: Flanks) -> Pose:
    """One position, as a position of the chain in which lower pairs stand for all rolling."""
    chain = pose.mechanism
    if not chain.rolling:
        return pose
    result = Pose(_without_rolling(chain, added, pose, flanks), pose.coordinates)
    for link in chain.links:
        result.put(link, pose.turn[link], 0j, pose.origin[link])
    for link, rolling in added.items():
        near, far = line_of_force(pose, rolling, flanks.get(rolling.number, 1))
        result.put(link, (far - near) / abs(far - near) * (1j if rolling.kind == "line" else 1), 0j, near)
    return result


def line_of_force(pose: Pose, rolling: Rolling, flank: int) -> tuple[complex, complex]:
    """Two places on it: for the wheel and for its mate. In a mesh they are the involutes' centres of curvature."""
    meeting, mate = meeting_of(pose, rolling, flank), rolling.mate
    at, radius = complex(meeting.position), rolling.wheel.radius
    if rolling.is_belt:
        return at, complex(meeting.on_mate)
    if rolling.kind == "rope":
        return at, complex(at + rolling.tied * radius * meeting.tangent)
    slant = cmath.rect(1, rolling.pressure_angle)
    way = complex(flank * meeting.tangent * slant.real + meeting.apart * slant.imag)
    near = complex(at + way * dot(way, meeting.centre - at))
    far = at if isinstance(mate, Track) else complex(at + way * dot(way, pose.points[mate.centre] - at))
    return near, far if abs(far - near) > 1e-6 * radius else near - radius * way


def _without_rolling(chain: Mechanism, added: Mapping[str, Rolling], pose: Pose | None, flanks: Flanks) -> Mechanism:
    links, sliders, taken = dict(chain.links), list(chain.sliders), {rolling.point for rolling in chain.rolling}

    def add(link: str, name: str, position: complex) -> None:
        place = pose.local(link, position) if pose else 0j
        links[link] = replace(links[link], points={**links[link].points, name: place})

    for rolling in (rolling for rolling in chain.rolling if rolling.holds):
        for link in rolling.links:
            add(link, rolling.point, complex(meeting_of(pose, rolling).position) if pose else 0j)
    for link, rolling in added.items():
        near, far = line_of_force(pose, rolling, flanks.get(rolling.number, 1)) if pose else (0j, 1 + 0j)
        taken |= {name for each in links.values() for name in each.points}
        names = (name for primes in range(999) if (name := rolling.point + "'" * primes) not in taken)
        first = next(names) if rolling.is_mesh else rolling.point
        add(rolling.wheel.link, first, near)
        if rolling.kind == "line":
            links[link], mate = Link({first: 0j}), rolling.mate.link
            through, face = (pose.local(mate, near), 1j * (far - near) / pose.turn[mate]) if pose else (0j, 1)
            sliders.append(Slider(link, first, mate, through, cmath.phase(face)))
        else:
            add(rolling.mate.link, second := next(names), far)
            links[link] = Link({first: 0j, second: complex(abs(far - near))})
    ordered = {number: links[number] for number in sorted(links, key=link_order)}
    return replace(chain, links=ordered, sliders=tuple(sliders), rolling=())
