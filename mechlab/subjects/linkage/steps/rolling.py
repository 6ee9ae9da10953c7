"""The motion of groups with rolling, as it is found by hand. Any other such group is solved as one system."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from mechlab.core.links import FRAME
from mechlab.core.plane import Value, cross, dot
from mechlab.core.steps import Constant
from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import Rich, symbol
from mechlab.documents.blocks import Block, say, worked
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.kinematics.wheels import meeting_of
from mechlab.mechanics.model import Rolling, Track, Wheel
from mechlab.mechanics.structure.groups import Group, Pair, Structure
from mechlab.subjects.linkage.keys import symbol_of
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.steps import rolling_formulas as formulas
from mechlab.subjects.linkage.steps.relations import Spot, motion_of
from mechlab.subjects.structure.task.wheels import radius_symbol
from mechlab.subjects.wording import sense_text

if TYPE_CHECKING:
    from mechlab.subjects.linkage.steps.motion import Plans

_ORDERS = (("v", "omega"), ("a", "epsilon"))


def with_contact_points(pose: Pose, structure: Structure) -> Pose:
    """Each place of contact becomes a point of its wheel, or of the link that the contact holds."""
    links = dict(pose.mechanism.links)
    for pair in structure.pairs:
        if (rolling := pair.rolling) and not rolling.is_belt:
            link = pair.second if rolling.holds or rolling.wheel.link == FRAME else rolling.wheel.link
            place = complex(pose.local(link, meeting_of(pose, rolling).position))
            links[link] = replace(links[link], points={**links[link].points, rolling.point: place})
    result = Pose(replace(pose.mechanism, links=links), pose.coordinates)
    for link in links:
        result.put(link, pose.turn[link], 0j, pose.origin[link])
    return result


def for_forces(group: Group) -> Group:
    """With lower pairs alone."""
    outer, inner = (tuple(replace(pair, rolling=None) for pair in pairs) for pairs in (group.outer, group.inner))
    return replace(group, outer=outer, inner=inner, higher=())


def for_motion(group: Group) -> Group:
    """With its cams replaced but not its rolling, since no added link has a wheel's accelerations."""
    if not group.rolling:
        return replace(group, higher=())
    added = {link: pair for link, pair in group.replacements.items() if pair.rolling}
    links = tuple(link for link in group.links if link not in added)
    kept = (pair for pair in (*group.outer, *group.inner) if not {pair.first, pair.second} & added.keys())
    pairs = [*kept, *added.values()]
    outer, inner = (tuple(pair for pair in pairs if (pair.first in links) == within) for within in (False, True))
    return replace(group, links=links, outer=outer, inner=inner, higher=())


class RollingSteps:
    def __init__(self, plans: Plans) -> None:
        self.plans, self.steps, self.pose, self.mechanism = plans, plans.steps, plans.pose, plans.mechanism

    def add(self, group: Group) -> bool:
        """Whether the group is one of the usual kinds."""
        if group.drivers or any(pair.rolling for pair in group.inner):
            return False
        rolling = [pair for pair in group.outer if pair.rolling]
        lower = [pair for pair in group.outer if not pair.rolling]
        if len(rolling) == 2:
            return self._between_tracks(group, *rolling)
        if len(group.links) != 1 or len(lower) != 1 or not (found := rolling[0].rolling) or found.holds:
            return False
        own = found.wheel if found.wheel.link == group.links[0] else found.mate
        if isinstance(own, Track):
            return self._track(lower[0], found)
        return not lower[0].slider and self._is_at(own, lower[0].point) and self._wheel(own, lower[0].point, found)

    def _is_at(self, wheel: Wheel, point: str) -> bool:
        return abs(self.pose.points[point] - self.pose.points[wheel.centre]) < 1e-9 * self.mechanism.size

    def _spot(self, name: str) -> Spot:
        return Spot(name, self.pose.points[name])

    def _turns(self, link: str) -> bool:
        return f"omega.{link}" in self.steps

    def _touched(self, rolling: Rolling, link: str) -> str:
        """The name of a point that moves as the solved link does at the contact."""
        if link == FRAME or rolling.point in self.mechanism.links[link].points:
            return "" if link == FRAME else rolling.point
        return (
            self.plans.under(self._spot(rolling.point), link).name if self._turns(link) else self.plans.bases[link].name
        )

    def _radius(self, wheel: Wheel) -> Constant:
        return Constant(radius_symbol(self.mechanism, wheel), wheel.radius, "m")

    def _wheel(self, own: Wheel, axle: str, rolling: Rolling) -> bool:
        other, link = rolling.mate if own is rolling.wheel else rolling.wheel, own.link
        is_geared = isinstance(other, Wheel) and rolling.carrier in (FRAME, *self.plans.bases)
        if isinstance(other, Wheel) and is_geared and (other.link != FRAME or rolling.is_belt):
            about = {"first": other.link, "link": link, "carrier": str(rolling.carrier)}
            for _letter, rate in _ORDERS:
                self.steps.add(
                    f"{rate}.{link}",
                    formulas.GEARED[rolling.kind, self._turns(str(rolling.carrier))],
                    about,
                    carrier=f"{rate}.{rolling.carrier}",
                    rate=f"{rate}.{other.link}",
                    own=self._radius(own),
                    other=self._radius(other),
                )
        elif rolling.is_belt:
            return False
        else:
            ends = [(self._spot(axle), axle), (self._spot(rolling.point), self._touched(rolling, other.link))]
            self._rotation(link, ends, radius_symbol(self.mechanism, own))
        self.plans.bases[link] = self._spot(axle)
        return True

    def _rotation(self, link: str, ends: list[tuple[Spot, str]], distance: Rich) -> None:
        """From two places on a diameter. With each goes a point that has its tangential velocity and acceleration."""
        (first, _one), (second, _other) = ends
        arm = first.position - second.position
        for letter, rate in _ORDERS:
            key, uses = f"{rate}.{link}", [f"{letter}.{name}" for _spot, name in ends]
            explanation = partial(_explain_rotation, key, uses, (first.name, second.name), arm, distance)
            self.steps.solved(key, uses, partial(_turning, arm), explanation)

    def _track(self, support: Pair, rolling: Rolling) -> bool:
        """A rack, or a load on a rope, on a fixed guide along the tangent."""
        link, points = support.second, self.mechanism.links[support.second].points
        if not (support.slider and support.first == FRAME and points and rolling.wheel.link != FRAME):
            return False
        if abs(cross(self.pose.turn[support.slider.link], meeting_of(self.pose, rolling).tangent)) > 1e-9:
            return False
        centre, contact, point = map(self._spot, (rolling.wheel.centre, rolling.point, next(iter(points))))
        names = motion_of(rolling.wheel.link, centre, contact)
        names["r"] = self._radius(rolling.wheel)._replace(value=contact.position - centre.position)
        for letter, part in (("v", "v"), ("a", "at")):
            labels, about = [f"{part}.{contact.name}/{centre.name}"], {"link": link, "point": contact.name}
            self.steps.add(f"{letter}.{point.name}", formulas.ALONG_THE_TRACK[letter], about, labels, **names)
        self._solved_from(point, link)
        return True

    def _between_tracks(self, group: Group, *pairs: Pair) -> bool:
        """A movable pulley, or a wheel between two racks. A block at its centre may guide it."""
        first, second = (pair.rolling for pair in pairs if pair.rolling)
        link, centre = first.wheel.link, self._spot(first.wheel.centre)
        blocks = [pair.second for pair in group.outer if pair.slider and pair.first == FRAME]
        is_usual = (
            all(isinstance(each.mate, Track) and not self._turns(each.mate.link) for each in (first, second))
            and first.wheel[:2] == second.wheel[:2]
            and set(group.links) == {link, *blocks}
            and all(pair.point == centre.name and not pair.slider for pair in group.inner)
            and abs(cross(*(meeting_of(self.pose, each).tangent for each in (first, second)))) < 1e-9
        )
        if not is_usual:
            return False
        ends = [(self._spot(each.point), self._touched(each, each.mate.link)) for each in (first, second)]
        self._rotation(link, ends, symbol("l", first.point + second.point))
        pole, moves_as = min(ends, key=lambda end: bool(end[1]))
        names = motion_of(link, pole, centre) | {"v": f"v.{moves_as}", "a": f"a.{moves_as}"}
        for letter, part in (("v", "v"), ("a", "at")):
            labels, about = [f"{part}.{centre.name}/{pole.name}"], {"link": link, "point": centre.name}
            self.steps.add(f"{letter}.{centre.name}", formulas.CENTRE_BETWEEN[letter], about, labels, **names)
        for each in group.links:
            self._solved_from(centre, each)
        return True

    def _solved_from(self, point: Spot, link: str) -> None:
        self.plans.known.add(point.name)
        self.plans.bases[link] = point

    def contact_velocity(self, pair: Pair) -> None:
        """Before a dyad that rests on a contact as on a hinge."""
        assert pair.rolling
        if touched := self._touched(pair.rolling, pair.first):
            self.steps.add(f"v.{pair.point}", formulas.SAME_VELOCITY, {"point": pair.point}, v=f"v.{touched}")
        self.plans.known.add(pair.point)

    def contact_acceleration(self, pair: Pair) -> None:
        """Once the held link's ω is known."""
        assert pair.rolling
        rolling, meeting = pair.rolling, meeting_of(self.pose, pair.rolling)
        if isinstance(rolling.mate, Track):
            name, arm = radius_symbol(self.mechanism, rolling.wheel), meeting.centre - meeting.position
        else:  # the reduced radius of the two circles
            own, other = rolling.arms
            name, arm = symbol("ρ", pair.point), own * other / (own + other) * -1j * meeting.tangent
        r = Constant(name, complex(arm) * (1 if pair.second == rolling.wheel.link else -1), "m")
        key, about = f"a.{pair.point}", {"point": pair.point}
        if pair.first == FRAME:
            self.steps.add(key, formulas.CONTACT_ON_A_FIXED_MATE, about, omega=f"omega.{pair.second}", r=r)
            return
        under = f"{pair.point}@{pair.first}" if self._turns(pair.first) else self.plans.bases[pair.first].name
        rates = {"omega": f"omega.{pair.second}", "other": f"omega.{pair.first}"}
        labels = [f"an.{pair.point}/{rolling.wheel.centre}"]
        self.steps.add(key, formulas.CONTACT_ON_A_MOVING_MATE, about, labels, a=f"a.{under}", r=r, **rates)


def _turning(arm: complex, first: Value, second: Value) -> Value:
    return ((first - second) / (1j * arm)).real


def _explain_rotation(
    key: str, uses: list[str], names: tuple[str, str], arm: complex, distance: Rich, solution: LinkageSolution
) -> Iterator[Block]:
    values = {"link": key.partition(".")[2], "first": names[0], "second": names[1]}
    if key.startswith("epsilon"):
        yield say(_("Differentiate ω by time: ε follows in the same way, from the accelerations along the tangent."))
    elif not solution.has(uses[1]):
        yield say(_("Wheel %(link)s does not slip at %(second)s, so that point is its instant centre.") % values)
    else:
        words = _(
            "Where it does not slip, wheel %(link)s moves with what it touches. Its ω is the velocity of %(first)s "
            "relative to %(second)s, over their distance."
        )
        yield say(words % values)
    tangent, mark = 1j * arm / abs(arm), symbol("", "", "τ") if key.startswith("epsilon") else ()
    parts = [
        (use, solution.working(sign * dot(tangent, solution.vector(use)), "m"))
        for use, sign in zip(uses, (1, -1), strict=True)
        if solution.has(use)
    ]
    terms = [(-1 if part < 0 else 1, [((*symbol_of(use), *mark), abs(part))]) for use, part in parts if part]
    if terms:
        over = distance, solution.working(abs(arm), "m")
        line = worked(symbol_of(key), terms, solution.shown(key), solution.unit_of(key), over, key=key)
        yield line._replace(note=sense_text(solution.scalars[key]) if solution.scalars[key] else "")


def explain_system(solution: LinkageSolution) -> Iterator[Block]:
    words = _(
        "At each contact both links have the same velocity and the same tangential acceleration. Solved together "
        "with the equations of the other pairs, that gives:"
    )
    yield say(words)
