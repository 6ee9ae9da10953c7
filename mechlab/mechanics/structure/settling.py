"""What a file leaves unsaid about its rolling: which pairs hold their wheels, and where everything is at the start."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from mechlab.core.errors import MechanismError
from mechlab.core.links import FRAME
from mechlab.core.plane import Reals
from mechlab.core.text.messages import Message, msg
from mechlab.mechanics.kinematics.assembly import check_told_apart
from mechlab.mechanics.kinematics.drive import frame_at
from mechlab.mechanics.kinematics.equations import Equations
from mechlab.mechanics.kinematics.guesses import find_assemblies
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.kinematics.wheels import meeting_of, on_track, slid, touching_distance
from mechlab.mechanics.model import Driver, Mechanism, Rolling, Track, Wheel
from mechlab.mechanics.structure.geometry import miss_of, null_space
from mechlab.mechanics.structure.names import pivoted_links
from mechlab.mechanics.structure.pairs import pairs_of

_FITS = 1e-4  # of the radius, as lengths are typed by hand
_FEW, _MANY = 8, 64  # guesses: for any position, and for all the assemblies


def settled(mechanism: Mechanism) -> Mechanism:
    """A chain that cannot be assembled even without its wheels is left for the solver to refuse."""
    with np.errstate(all="ignore"):
        for index in range(len(mechanism.rolling)):
            mechanism = _with_holding(mechanism, index)
        pose = _start_of(mechanism)
        if pose is None:
            return replace(mechanism, rolling=tuple(replace(each, offset=0.0) for each in mechanism.rolling))
        pose.angles = {link: float(np.angle(turn)) for link, turn in pose.turn.items()}
        home = {link: (pose.origin[link], pose.angles[link]) for link in mechanism.links}
        return replace(mechanism, rolling=tuple(_at_start(pose, each) for each in mechanism.rolling), home=home)


def _poses(chain: Mechanism, drivers: Sequence[Driver], guesses: int) -> list[Pose]:
    """While no wheel has an offset, all are free to slide."""
    equations = _equations(chain, drivers)
    starts = frame_at(chain, np.array([chain.start])).coordinates if chain.drivers else {}
    frame = Pose(chain, dict.fromkeys(drivers, 0.0) | dict(starts))
    return [equations.put(frame.copy(), state[None]).at(0) for state in find_assemblies(equations, frame, guesses)]


def _equations(chain: Mechanism, drivers: Sequence[Driver]) -> Equations:
    return Equations(chain, list(chain.links)[1:], [*pairs_of(chain), *drivers])


def _motions(chain: Mechanism, drivers: Sequence[Driver], pose: Pose) -> Reals:
    equations, there = _equations(chain, drivers), pose.copy()
    there.coordinates = dict.fromkeys(drivers, 0.0)
    rows = equations.rows(there)
    return null_space(equations.jacobian(there, rows, 1)[0]) if rows else np.eye(3 * len(equations.links))


def _with_holding(chain: Mechanism, index: int) -> Mechanism:
    """It holds its wheel if, without it, the distance could change."""
    rolling = chain.rolling[index]
    if rolling.carrier:
        return chain
    if rolling.is_belt:
        raise _fault(chain, rolling, msg("Both pulleys of a belt must have their centres on one link."))
    holding = replace(chain, rolling=tuple(replace(r, holds=True) if r is rolling else r for r in chain.rolling))
    # The first pose is the sketch's, which may be a special one.
    poses = _poses(chain, (), _FEW)[-3:]
    is_free = any(len(_motions(holding, (), pose)) < len(_motions(chain, (), pose)) for pose in poses)
    if is_free and rolling.kind == "rope":
        raise _fault(chain, rolling, msg(
            "A rope cannot keep its wheel from swinging aside. Let the wheel's centre, or the link that the rope is "
            "tied to, slide on a guide along the rope."
        ))  # fmt: skip
    return holding if is_free else chain


def _start_of(chain: Mechanism) -> Pose | None:
    rough = _poses(chain, chain.drivers, _FEW) or _poses(chain, chain.drivers, _MANY)
    if not rough:
        _blame_a_wheel(chain)
        return None
    fixed, pose = list(chain.drivers), rough[-1]
    freedoms = len(_motions(chain, fixed, pose))
    for zero in _zeros(chain):
        if not freedoms or len(fixed) == len(chain.drivers) + len(chain.rolling):
            break
        if (left := len(_motions(chain, [*fixed, zero], pose))) < freedoms:
            fixed, freedoms = [*fixed, zero], left
    found = _poses(chain, fixed, _MANY)
    if not found:
        raise _fault(chain, chain.rolling[0], msg(
            "An angle or a slider's coordinate that only rolling fixes is 0 at the start, and the mechanism cannot be "
            "assembled so. Turn the points of the wheel in its own axes, or move the guide's “through”."
        ))  # fmt: skip
    touching = [pose for pose in found if all(_fits(pose, rolling) for rolling in chain.rolling)]
    best, *others = sorted(touching or found, key=miss_of)
    if not freedoms and touching:
        check_told_apart(best, [other for other in others if _rolls_elsewhere(best, other)])
    return best


def _rolls_elsewhere(pose: Pose, other: Pose) -> bool:
    """The solver tells apart the assemblies of the groups that only follow the wheels."""
    links = {link for rolling in pose.mechanism.rolling for link in rolling.links}
    shifts = (abs(pose.origin[link] - other.origin[link]) / pose.mechanism.size for link in links)
    return max(*shifts, *(abs(pose.turn[link] - other.turn[link]) for link in links)) > _FITS


def _zeros(chain: Mechanism) -> Iterator[Driver]:
    """What may be 0 at the start, the wheels' own angles first."""
    turning = [*(wheel.link for wheel in chain.wheels), *(rolling.carrier for rolling in chain.rolling)]
    racks = {rolling.mate.link for rolling in chain.rolling}
    sliders = sorted(chain.sliders, key=lambda slider: slider.link not in racks)
    yield from (Driver(link, FRAME, "", 0, 0) for link in turning if link and link != FRAME)
    yield from (Driver(slider.link, slider.along, slider, 0, 0) for slider in sliders)
    yield from (Driver(link, FRAME, "", 0, 0) for link in (*pivoted_links(chain), *list(chain.links)[1:]))


def _blame_a_wheel(chain: Mechanism) -> None:
    for rolling in (rolling for rolling in chain.rolling[::-1] if rolling.holds):
        without = replace(chain, rolling=tuple(other for other in chain.rolling if other is not rolling))
        if _poses(without, chain.drivers, _MANY):
            raise _fault(chain, rolling, msg("They cannot touch at the start. Check the radius and the lengths."))


def _fits(pose: Pose, rolling: Rolling) -> bool:
    distance, needed = meeting_of(pose, rolling).distance, touching_distance(rolling)
    if rolling.is_belt:
        return bool(distance > needed * (1 + _FITS))
    return bool(abs(distance - needed) <= _FITS * rolling.wheel.radius)


def _at_start(pose: Pose, rolling: Rolling) -> Rolling:
    meeting, mate = meeting_of(pose, rolling), rolling.mate
    if not _fits(pose, rolling):
        found, needed = round(float(meeting.distance), 7), round(touching_distance(rolling), 7)
        if rolling.is_belt:
            problem = msg("The centres are %(found)s m apart, but this belt needs more than %(needed)s m.",
                          found=found, needed=needed)  # fmt: skip
        elif isinstance(mate, Wheel):
            problem = msg("The centres are %(found)s m apart, but the radii need %(needed)s m.",
                          found=found, needed=needed)  # fmt: skip
        else:
            problem = msg("The centre is %(found)s m from the line, but the radius is %(needed)s m.",
                          found=found, needed=needed)  # fmt: skip
        raise _fault(pose.mechanism, rolling, problem)
    if isinstance(mate, Track):
        place = on_track(pose, mate, meeting.centre)[1]
        rolling = replace(rolling, side=1 if place.imag > 0 else -1, tied=-1 if place.real > 1e-9 else 1)
    return replace(rolling, offset=float(slid(pose, rolling)))


def _fault(chain: Mechanism, rolling: Rolling, problem: Message) -> MechanismError:
    return chain.lines.fault(("rolling", rolling.number - 1), msg(
        "The wheel of link %(wheel)s does not work with link %(mate)s. %(problem)s",
        wheel=rolling.wheel.link, mate=rolling.mate.link, problem=problem,
    ))  # fmt: skip
