"""Forces as the course finds them: the loads, then each group from the last to the first."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import mul
from typing import NamedTuple

from mechlab.core.plane import Value
from mechlab.core.steps import Amount, Constant, Steps, shared
from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import symbol
from mechlab.mechanics.kinematics.inputs import sense
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.model import Driver, Link, Slider
from mechlab.mechanics.statics.equilibrium import group_reactions, input_reaction
from mechlab.mechanics.statics.loads import Wrench
from mechlab.mechanics.statics.reactions import slider_arm
from mechlab.mechanics.structure.groups import Group, Pair
from mechlab.subjects.linkage.explanations.equilibrium import explain_equilibrium
from mechlab.subjects.linkage.keys import PASSED_ON, reversed_key
from mechlab.subjects.linkage.plan_layout import section_of
from mechlab.subjects.linkage.record import Polygon, Side
from mechlab.subjects.linkage.steps import formulas
from mechlab.subjects.linkage.steps.relations import repeated, speeds_of

_GIVEN = msg("The task gives the load.")


class Load(NamedTuple):
    key: str
    link: str
    position: complex | None  # None for a couple
    sign: int = 1  # -1 for the counterpart of a reaction
    driving: bool = False

    def wrench(self, value: complex) -> Wrench:
        return Wrench(0j, self.sign * value) if self.position is None else Wrench.at(self.position, self.sign * value)


class Kinetostatics:
    def __init__(
        self,
        pose: Pose,
        steps: Steps,
        centres: Mapping[str, str],
        resistances: Mapping[str, Amount],
        rollers: Sequence[Group],
    ) -> None:
        self.pose, self.steps, self.mechanism = pose, steps, pose.mechanism
        self.acting: list[Load] = []
        self.polygons: list[Polygon] = []
        steps.section = "loads"
        for number, link in self.mechanism.links.items():
            self._link_loads(number, link, centres.get(number))
        for index, load in enumerate(self.mechanism.loads, 1):
            if load.resistance:
                key = f"{'Fr' if load.point else 'Mr'}.{index}"
                steps.given(
                    key, resistances[key], msg("The task gives the resistance there. It acts against the motion.")
                )
                self.acting.append(Load(key, load.link, pose.points[load.point] if load.point else None))
            if load.point and load.force:
                steps.given(f"P.{index}", load.force, _GIVEN)
                self.acting.append(Load(f"P.{index}", load.link, pose.points[load.point]))
            if load.moment:
                steps.given(f"T.{index}", load.moment, _GIVEN)
                self.acting.append(Load(f"T.{index}", load.link, None))
        carriers = {roller.links[0]: roller.outer[0].first for roller in rollers}
        self.acting = [load._replace(link=carriers.get(load.link, load.link)) for load in self.acting]

    def _link_loads(self, number: str, link: Link, centre: str | None) -> None:
        if centre:
            position, mass = self.pose.world(number, link.centre), Constant(symbol("m", number), link.mass, "kg")
            if self.mechanism.gravity:
                self.steps.add(
                    f"G.{number}",
                    formulas.WEIGHT,
                    {"link": number},
                    m=mass,
                    g=Constant(symbol("g"), -1j * self.mechanism.gravity, "m/s^2"),
                )
                self.acting.append(Load(f"G.{number}", number, position))
            if f"a.{centre}" in self.steps:
                self.steps.add(f"Fi.{number}", formulas.INERTIA_FORCE, {"link": number}, m=mass, a=f"a.{centre}")
                self.acting.append(Load(f"Fi.{number}", number, position))
        if link.inertia and f"epsilon.{number}" in self.steps:
            inertia = Constant(symbol("J", f"S{number}"), link.inertia, "kg*m^2")
            self.steps.add(
                f"Mi.{number}",
                formulas.INERTIA_COUPLE,
                {"link": number},
                J=inertia,
                epsilon=f"epsilon.{number}",
                **speeds_of(self.mechanism, number),
            )
            self.acting.append(Load(f"Mi.{number}", number, None))

    def add_group(self, group: Group) -> None:
        self.steps.section = "forces " + section_of(group.links)
        self.solved = partial(self.steps.solved, explanation=partial(explain_equilibrium, group.name))
        known = [load for load in self.acting if load.link in group.links]
        for load in known:
            if _used(load) != load.key:
                self.steps.add(_used(load), formulas.PASSED, reaction=load.key)
        uses = list(map(_used, known))

        def loads(values: tuple[complex, ...]) -> dict[str, Wrench]:
            total = dict.fromkeys(group.links, Wrench())
            for load, value in zip(known, values, strict=True):
                total[load.link] = total[load.link].plus(load.wrench(value))
            return total

        if group.is_input:
            self._input_link(
                group, known, shared(lambda *v: input_reaction(self.pose, group, loads(v)[group.links[0]]))
            )
            return

        @shared
        def solved(*values: complex) -> tuple[dict[Pair, Wrench], dict[Driver, Value]]:
            return group_reactions(repeated(self.pose, values), group, loads(values))

        def reaction(pair: Pair, *values: complex) -> Wrench:
            return solved(*values)[0][pair]

        def effort(driver: Driver, *values: complex) -> complex:
            size = solved(*values)[1][driver]
            return size * self.pose.turn[driver.pair.link] if isinstance(driver.pair, Slider) else size

        for pair in (*group.outer, *group.inner):
            if group.is_dyad and pair in group.inner and not pair.slider:
                self._diagonal(pair, _side(group.outer_pair(pair.first)).key, known)
            else:
                self._reaction(pair, uses, partial(reaction, pair))
        for driver in group.drivers:
            key = self._effort_key(driver, "M" if driver.turns else "F")
            self.solved(key, uses, partial(effort, driver))
            at = self.pose.points[driver.pair.point] if isinstance(driver.pair, Slider) else None
            self.acting += (Load(key, link, at, sense(driver, link), True) for link in (driver.link, driver.against))
        if not group.is_dyad:
            outer = {link: [_side(pair) for pair in group.outer if pair.second == link] for link in group.links}
            sides = (side for link in group.links for side in (*outer[link], *_sides(known, link)))
            self.polygons.append(Polygon(group=group.name, sides=tuple(sides)))
            return
        inner = group.inner[0]
        first = [_side(group.outer_pair(inner.first)), *_sides(known, inner.first)]
        second = [*_sides(known, inner.second), _side(group.outer_pair(inner.second))]
        closing = Side(key=reversed_key(_side(inner).key), link=inner.first)
        self.polygons.append(Polygon(group=group.name, sides=(*first, *second), inner=closing, split=len(first)))

    def _diagonal(self, hinge: Pair, outer: str, known: list[Load]) -> None:
        """A dyad's inner hinge passes on the sum of all other forces on its first link."""
        forces = [load for load in known if load.link == hinge.first and load.position is not None]
        signs, key = [1, *(load.sign for load in forces)], _side(hinge).key
        self.solved(key, [outer, *map(_used, forces)], lambda *values: sum(map(mul, signs, values), 0j))
        self.acting.append(Load(key, hinge.first, self.pose.points[hinge.point], -1))

    def _input_link(self, group: Group, known: list[Load], solve: Callable[..., tuple[float, Wrench, Wrench]]) -> None:
        pair, driver, uses = group.outer[0], group.drivers[0], list(map(_used, known))
        sides = [_side(pair), *_sides(known, pair.second)]
        base, moment, force = driver.other(pair.second), self._effort_key(driver, "M"), self._effort_key(driver, "F")
        if driver.turns:
            self.solved(moment, uses, lambda *values: solve(*values)[0])
        if driver.force_at or not driver.turns:
            self.solved(force, uses, lambda *values: solve(*values)[1].force + 0j)
            sides.append(Side(key=force, link=pair.second))
            drive = Load(force, pair.second, self.pose.points[driver.force_at or pair.point], 1, True)
        else:
            drive = Load(moment, pair.second, None, sense(driver, pair.second), True)
        self.acting += drive, drive._replace(link=base, sign=-drive.sign, driving=False)
        self._reaction(pair, uses, lambda *values: solve(*values)[2])
        self.polygons.append(Polygon(group=group.name, sides=tuple(sides)))

    def _effort_key(self, driver: Driver, letter: str) -> str:
        number = self.mechanism.drivers.index(driver) + 1
        return f"{letter}b" if number == 1 else f"{letter}d.{number}"

    def _reaction(self, pair: Pair, uses: list[str], solve: Callable[..., Wrench]) -> None:
        subject, point, steps = f"{pair.first}-{pair.second}", self.pose.points[pair.point], self.steps
        self.solved(f"R.{subject}", uses, lambda *values: solve(*values).force + 0j)
        self.acting.append(Load(f"R.{subject}", pair.first, point, -1))
        if not pair.slider:
            return
        self.solved(f"MR.{subject}", uses, lambda *values: solve(*values).about(point))
        self.acting.append(Load(f"MR.{subject}", pair.first, None, -1))
        along, parts = self.pose.turn[pair.slider.link], [f"R.{subject}", f"MR.{subject}"]

        def arm(force: complex, couple: complex) -> Value:
            return slider_arm((force / along).imag, couple, self.mechanism.size)

        if not math.isnan(arm(*(steps.values[key] for key in parts))):
            self.solved(f"h.{subject}", parts, arm)


def _used(load: Load) -> str:
    """Carrying a reaction over to an earlier group is a step of its own, where a student can slip."""
    return load.key + PASSED_ON * load.key.startswith(("R.", "MR."))


def _side(pair: Pair) -> Side:
    return Side(key=f"R.{pair.first}-{pair.second}", link=pair.second)


def _sides(known: list[Load], link: str) -> list[Side]:
    forces = (load for load in known if load.link == link and load.position is not None)
    return [
        Side(key=reversed_key(load.key), link=link)
        if load.sign < 0 and load.key.startswith("R.")
        else Side(key=load.key, link=link, sign=load.sign)
        for load in forces
    ]
