"""A mechanism made ready to solve: its stages, its assembly and its travel."""

import math
from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from mechlab.core import limits
from mechlab.core.errors import MechanismError
from mechlab.core.plane import Mask, Reals, Value
from mechlab.core.text.messages import msg
from mechlab.mechanics.kinematics.assembly import choose_assembly
from mechlab.mechanics.kinematics.drive import check_times, describe_input, driven_rates, frame_at
from mechlab.mechanics.kinematics.dyads import dyad
from mechlab.mechanics.kinematics.inputs import InputLink
from mechlab.mechanics.kinematics.newton import NewtonGroup
from mechlab.mechanics.kinematics.passengers import PassiveLink, Roller
from mechlab.mechanics.kinematics.stage import SINGULAR, Stage
from mechlab.mechanics.kinematics.state import Pose, Rates
from mechlab.mechanics.kinematics.travel import End, Travel, trace
from mechlab.mechanics.model import Driver, Mechanism
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.mechanics.structure.groups import Group

STEPS_PER_TURN = 720


class Solver:
    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism, self.structure = mechanism, find_structure(mechanism)
        if not mechanism.drivers:
            raise mechanism.lines.fault(("drivers",), msg("This chain is rigid and has no driver: it cannot move."))
        self.driver = mechanism.drivers[0]
        self.sense = -1 if self.driver.speed < 0 and not mechanism.laws else 1  # of the input, as time goes on
        # For a slider, a "turn" is a distance that it can hardly pass in a real mechanism.
        self.turn = math.tau if self.driver.turns else 4 * mechanism.size
        self._widest: Travel | None = None  # traced for positions beyond `travel`
        start = mechanism.start
        if mechanism.laws:
            self.turn = mechanism.end_time - start
            check_times(mechanism, np.array([start + 1e-9 * self.turn]))
        with np.errstate(all="ignore"):
            self.choices = choose_assembly(mechanism, stages_of(mechanism))
        if mechanism.laws:
            self.travel = self._trace_in_time(start, self._first_stretch())
        else:
            self.travel = self._trace(start - 2.01 * self.turn, start + 2.01 * self.turn, self.turn / STEPS_PER_TURN)

    def pose(self, inputs: Reals) -> Pose:
        """For inputs within the travel traced so far."""
        pose = frame_at(self.mechanism, inputs)
        with np.errstate(all="ignore"):
            for branch in self.travel.branches:
                branch.place(pose)
        return pose

    def rates(
        self, inputs: Reals, driven: Mapping[Driver, tuple[Value, Value]] | None = None, in_first_cycle: bool = False
    ) -> tuple[Rates, dict[Group, Mask]]:
        """The motion at `inputs`, and where each group is singular. `driven` replaces the drivers' own rates."""
        if self.mechanism.laws and not driven:
            check_times(self.mechanism, inputs)
        travel = self.travel if in_first_cycle else self.travel_to(float(inputs.min()), float(inputs.max()))
        pose = frame_at(self.mechanism, inputs)
        rates = Rates(pose, driven or driven_rates(self.mechanism, inputs))
        singular: dict[Group, Mask] = {}
        with np.errstate(all="ignore"):
            for branch in travel.branches:
                mask, low = None, branch.place(pose) < SINGULAR
                if np.count_nonzero(low):
                    singular[branch.stage.group] = mask = np.broadcast_to(low, inputs.shape)
                branch.stage.move(rates, mask)
        return rates, singular

    def unit_rates(self, inputs: Reals) -> Rates:
        """The motion with the first driver at unit speed and the others held."""
        driven = {driver: (float(driver is self.driver), 0.0) for driver in self.mechanism.drivers}
        return self.rates(inputs, driven)[0]

    @property
    def signs(self) -> list[int]:
        return [choice.sign for choice in self.choices]

    @property
    def turns_fully(self) -> bool:
        return self.driver.turns and not (
            self.mechanism.laws or self.travel.low.stopped_by or self.travel.high.stopped_by
        )

    def _trace(self, first: float, last: float, step: float) -> Travel:
        with np.errstate(all="ignore"):
            return trace(self.mechanism, self.choices, first, last, step)

    def _first_stretch(self) -> float:
        """The time to trace before any is asked for. A fault or a rush later than the times asked for does no harm."""
        start, end = self.mechanism.start, self.mechanism.end_time
        faults = (law.first_fault(start, np.array([end])) for law in self.mechanism.laws)
        end = min((start + 0.9 * (time - start) for time in faults if time is not None), default=end)
        while end > start and self._turns_between(start, end) > 8:
            end = start + (end - start) / 2
        return end

    def _turns_between(self, first: float, last: float) -> float:
        """Of the fastest driver, if it kept its greatest speed."""
        times = np.linspace(first, last, 4001)
        return max(
            abs(np.diff(places)).max() * len(times) / (math.tau if driver.turns else 4 * self.mechanism.size)
            for driver, places in frame_at(self.mechanism, times).coordinates.items()
        )

    def _trace_in_time(self, first: float, last: float) -> Travel:
        """In steps so short that no driver moves farther in one than a crank would. An open chain needs none."""
        turns = 0 if all(group.is_input for group in self.structure.groups) else self._turns_between(first, last)
        if turns > 4 * limits.TURNS:
            raise MechanismError(msg("By %(at)s a driver moves too fast to be followed. Ask for an earlier time.",
                                     at=describe_input(self.mechanism, max(first, last, key=abs))))  # fmt: skip
        return self._trace(first, last, ((last - first) or 1) / (STEPS_PER_TURN * max(1, turns)))

    def travel_to(self, low: float, high: float) -> Travel:
        travel, start, slack = self._widest or self.travel, self.mechanism.start, 1e-12 * self.turn
        if (low < travel.low.input and not travel.low.stopped_by) or (
            high > travel.high.input and not travel.high.stopped_by
        ):
            travel = (
                self._trace_in_time(min(low, start), max(high, start))
                if self.mechanism.laws
                else self._farther(low, high)
            )
            self._widest = travel
        if low < travel.low.input - slack:
            raise self._out_of_reach(low, travel.low, travel)
        if high > travel.high.input + slack:
            raise self._out_of_reach(high, travel.high, travel)
        return travel

    def _farther(self, low: float, high: float) -> Travel:
        start = self.mechanism.start
        turns = max(start - low, high - start) / self.turn
        if turns > limits.TURNS:
            farthest = describe_input(self.mechanism, limits.TURNS * self.turn)
            raise MechanismError(msg("A position may lie %(limit)s from the start at most.", limit=farthest))
        reach = (math.ceil(turns) + 0.01) * self.turn
        return self._trace(start - reach, start + reach, self.turn / STEPS_PER_TURN)

    def _out_of_reach(self, wanted: float, end: End, travel: Travel) -> MechanismError:
        assert end.stopped_by
        problem = msg(
            "The driver cannot reach %(wanted)s: group %(group)s cannot be assembled past %(end)s.",
            wanted=describe_input(self.mechanism, wanted), group=end.stopped_by.name,
            end=describe_input(self.mechanism, end.input),
        )  # fmt: skip
        if travel.low.stopped_by and travel.high.stopped_by:
            low, high = (describe_input(self.mechanism, side.input) for side in (travel.low, travel.high))
            problem = msg("%(problem)s Its range is from %(low)s to %(high)s.", problem=problem, low=low, high=high)
        return MechanismError(problem)


@lru_cache(maxsize=32)
def solver_for(mechanism: Mechanism) -> Solver:
    return Solver(mechanism)


def stages_of(mechanism: Mechanism) -> list[Stage]:
    structure = find_structure(mechanism)
    return [
        *(_stage(mechanism, group) for group in structure.groups),
        *(PassiveLink(mechanism, group) for group in structure.passive),
        *(Roller(mechanism, group) for group in structure.rollers),
    ]


def _stage(mechanism: Mechanism, group: Group) -> Stage:
    if group.is_input:
        return InputLink(mechanism, group)
    return dyad(mechanism, group) if group.is_plain_dyad else NewtonGroup(mechanism, group)
