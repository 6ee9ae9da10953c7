"""The whole structural analysis of any chain, also one that is no mechanism."""

from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from mechlab.core import limits
from mechlab.core.errors import MechanismError
from mechlab.core.links import FRAME, link_order
from mechlab.core.text.messages import Message, msg
from mechlab.mechanics.kinematics.solver import Solver, solver_for
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.kinematics.strokes import input_range
from mechlab.mechanics.model import Driver, Mechanism
from mechlab.mechanics.redundancy.chain import Redundancy, numbered_joints, redundancy_of
from mechlab.mechanics.redundancy.joints import Joint
from mechlab.mechanics.structure.analysis import (
    check_has_links,
    counts_of,
    groups_of,
    ranks,
    split_of,
    why_no_mechanism,
)
from mechlab.mechanics.structure.geometry import Linkage, assemble, in_general_position, turning_fully
from mechlab.mechanics.structure.groups import Counts, Group
from mechlab.mechanics.structure.names import Name, name_links, pivoted_links
from mechlab.mechanics.structure.pairs import pairs_of
from mechlab.mechanics.structure.passive import Reduction, reductions, without_rollers

_MOST_READINGS = 16
_IRRATIONAL = (np.arange(1, 25) * 0.6180339887498949 + 0.0137) % 1  # shares of the cycle that miss special positions


@dataclass(frozen=True)
class Reading:
    """The analysis with one choice of what is passive."""

    reduction: Reduction
    counts: Counts
    groups: tuple[Group, ...]  # none unless it is a mechanism
    other_inputs: dict[str, tuple[Group, ...]]
    redundancy: Redundancy | None  # None if the chain cannot be assembled, or has rolling


@dataclass(frozen=True)
class Survey:
    pose: Pose | None  # at the start, without the rollers
    true_mobility: int | None
    names: dict[str, tuple[Name, ...]]
    joints: list[Joint]
    readings: list[Reading]  # the first is the one that the engine takes
    refusal: Message | None  # why it is no mechanism, or why its motion cannot be found


def survey(mechanism: Mechanism, at: float | None = None) -> Survey:
    """`at` is the position in which guides are seen as horizontal or vertical; by default, the start."""
    if len(mechanism.links) > limits.SURVEYED_LINKS:
        raise MechanismError(msg("The full structural analysis takes %(limit)s links at most.",
                                 limit=limits.SURVEYED_LINKS))  # fmt: skip
    check_has_links(mechanism)
    start, solver, refusal = without_rollers(mechanism), None, None
    chain = start.chain
    try:
        solver = solver_for(mechanism)
    except MechanismError as error:
        refusal = error.message
    if solver:
        pose = solver.unit_rates(np.array([mechanism.start if at is None else at])).pose.at(0)
        moving: Linkage | None = Linkage(chain, _general_pose(solver))
        drawn: Pose | None = pose
    else:
        drawn = assemble(chain)
        moving = in_general_position(chain, drawn) if drawn else None
    mobility = moving.mobility if moving else None if drawn is None else 0
    choices = list(islice(reductions(start, moving.pose), _MOST_READINGS)) if moving else [start]
    parts = split_of(choices[0].chain)
    is_mechanism = bool(parts.groups) and mobility == len(chain.drivers) > 0
    if not is_mechanism:
        refusal = _why_not(choices[0], mobility, refusal)
    general = moving.pose if moving else drawn
    joints = numbered_joints(mechanism, choices[0], ranks(parts, choices[0]), drawn, general)
    readings = [_reading(mechanism, each, joints, mobility, is_mechanism) for each in choices]
    return Survey(drawn, mobility, _names(mechanism, start, solver, drawn, moving), joints, readings, refusal)


def _general_pose(solver: Solver) -> Pose:
    """Not in a cam's dwell, where the constraints stand in a special way: all links move, and none too fast."""
    low, high = input_range(solver)
    rates = solver.unit_rates(low + (high - low) * _IRRATIONAL)
    merit, size = np.zeros(len(_IRRATIONAL)), solver.mechanism.size
    for link, body in rates.bodies.items():
        if link != FRAME:
            speed = (abs(body.omega) + abs(body.base.velocity) / size) * (1 if solver.driver.turns else size)
            merit -= abs(np.log(speed + 1e-9))
    return rates.pose.at(int(np.nan_to_num(merit, nan=-np.inf).argmax()))


def _why_not(reduction: Reduction, mobility: int | None, refusal: Message | None) -> Message:
    parts, counted = split_of(reduction.chain), counts_of(reduction.chain).mobility
    if mobility is None and parts.groups and refusal:
        return refusal
    if mobility is None:
        finding = msg("With these dimensions the chain cannot be assembled.")
    elif mobility == 0:
        finding = msg("The chain is rigid: it is a truss, not a mechanism.")
    elif mobility != counted:
        return msg(
            "By its dimensions the chain has the mobility %(mobility)s, but Chebyshev's formula gives %(counted)s. "
            "Some constraints repeat others, as in a wedge, and no passive link accounts for that. So it cannot be "
            "split into Assur groups.", mobility=mobility, counted=float(counted),
        )  # fmt: skip
    else:
        finding = msg("A mechanism has one driver for each degree of freedom, and no part with too many.")
    counts = reduction.chain.lines.with_twins(why_no_mechanism(reduction, parts))
    return msg("%(finding)s %(counts)s", finding=finding, counts=counts)


def _reading(
    mechanism: Mechanism, reduction: Reduction, joints: list[Joint], mobility: int | None, is_mechanism: bool
) -> Reading:
    chain = reduction.chain
    parts = split_of(chain)
    return Reading(
        reduction=reduction,
        counts=counts_of(chain),
        groups=groups_of(chain, parts) if is_mechanism else (),
        other_inputs=_other_inputs(chain) if mobility == 1 else {},
        redundancy=None
        if mobility is None or mechanism.rolling
        else redundancy_of(mechanism, reduction, joints, mobility),
    )


def _other_inputs(chain: Mechanism) -> dict[str, tuple[Group, ...]]:
    """The groups with each other link on the frame as the input."""
    found = {}
    for pair in pairs_of(chain):
        ends = [{driver.link, driver.against} for driver in chain.drivers]
        if pair.first == FRAME and pair.is_lower and ends != [{FRAME, pair.second}]:
            driven = replace(chain, drivers=(Driver(pair.second, FRAME, pair.slider or pair.point, 0, 1),))
            if (parts := split_of(driven)).groups:
                found[pair.second] = groups_of(driven, parts)
    return {link: found[link] for link in sorted(found, key=link_order)}


def _names(
    mechanism: Mechanism, start: Reduction, solver: Solver | None, drawn: Pose | None, moving: Linkage | None
) -> dict[str, tuple[Name, ...]]:
    """None for a chain that cannot be assembled, since nothing is known of how it moves."""
    if drawn is None:
        return {}
    pivoted = [link for link in pivoted_links(mechanism) if link not in start.rollers]
    movers, turning = moving.moving_links() if moving else set(), set()
    if solver and solver.turns_fully and len(mechanism.drivers) == 1:
        # Two turns, since a link may take that long to go round once.
        pose = solver.unit_rates(solver.driver.start + np.linspace(-2 * np.pi, 2 * np.pi, 1440)).pose
        for link in start.chain.links:
            turn, origin = (np.ravel(z)[np.isfinite(np.ravel(z))] for z in (pose.turn[link], pose.origin[link]))
            swing = np.ptp(np.unwrap(np.angle(turn)))
            if swing + abs(origin - origin[0]).max() / mechanism.size > 1e-7:
                movers.add(link)
            steps = np.diff(np.unwrap(np.angle(turn)))
            # Geared down, a link may take many turns of the driver to go round.
            is_geared = mechanism.rolling and len(steps) and abs(steps).min() > 0.99 * abs(steps).max() > 1e-9
            if swing > 2 * np.pi - 1e-6 or is_geared:
                turning.add(link)
    elif moving:
        turning = turning_fully(moving, [link for link in pivoted if link in movers])
    return name_links(mechanism, start.rollers, movers, turning)
