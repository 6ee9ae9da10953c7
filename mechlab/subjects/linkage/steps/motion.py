"""Velocities and accelerations as the course finds them: two vector equations for each dyad."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import attrgetter

from mechlab.core.links import FRAME
from mechlab.core.plane import Basis, Value
from mechlab.core.quantities.units import parse_unit
from mechlab.core.steps import Constant, Steps, shared
from mechlab.core.text.messages import msg
from mechlab.core.text.notation import angular_acceleration
from mechlab.core.text.symbols import symbol
from mechlab.mechanics.kinematics.inputs import sense
from mechlab.mechanics.kinematics.newton import group_equations
from mechlab.mechanics.kinematics.state import Body, PointMotion, Pose, Rates
from mechlab.mechanics.model import Driver
from mechlab.mechanics.structure.groups import Group, Pair
from mechlab.subjects.linkage.explanations.plans import explain_plan
from mechlab.subjects.linkage.plan_layout import section_of
from mechlab.subjects.linkage.record import Equation
from mechlab.subjects.linkage.steps import formulas
from mechlab.subjects.linkage.steps.relations import Relation, Spot, motion_of, repeated, speeds_of
from mechlab.subjects.linkage.steps.rolling import RollingSteps, explain_system, for_motion
from mechlab.subjects.linkage.steps.rolling_formulas import ABOUT_THE_CONTACT, AT_REST, CONTACT_FROM_THE_CENTRE

_GIVEN = msg("The task gives the driver's motion.")
_STEADY = msg("The driver's speed is constant, so it has no acceleration.")
_FROM_THE_LAW = msg("Put the time into the derivatives of the driver's law.")
_RPM = math.pi / 30


def _cylinder_parts(group: Group) -> tuple[Pair, Pair, Pair, Pair] | None:
    """A cylinder or a cable that moves one link: its pivot, its slide, its far hinge, and that link's support."""
    slides = [
        pair for pair in group.inner if pair.slider and [driver.pair for driver in group.drivers] == [pair.slider]
    ]
    hinges = [pair for pair in group.inner if not pair.slider]
    if len(group.links) != 3 or len(slides) != 1 or len(hinges) != 1:
        return None
    pivot, support = sorted(group.outer, key=lambda pair: pair.second not in (slides[0].first, slides[0].second))
    return (
        None
        if pivot.slider or pivot.second in (hinges[0].first, hinges[0].second)
        else (pivot, slides[0], hinges[0], support)
    )


def _part_at(position: complex, order: int, body: Body) -> Value:
    return body.at(position)[order]


class Plans:
    def __init__(self, pose: Pose, steps: Steps, driven: Mapping[Driver, tuple[float, float]]) -> None:
        self.pose, self.steps, self.mechanism, self.driven = pose, steps, pose.mechanism, driven
        self.equations: list[Equation] = []
        self.systems: list[Group] = []  # the groups whose equations are all solved at once
        self.centres: dict[str, str] = {}
        self.images: dict[str, list[str]] = {link: [] for link in self.mechanism.links}
        self.known = set(self.mechanism.links[FRAME].points)
        self.bases: dict[str, Spot] = {}  # a point of each solved link, to find its others from
        self.contacts: dict[str, Pair] = {}  # that a dyad rests on as on a hinge, by their points

    def add_group(self, group: Group) -> None:
        self.steps.section = section_of(group.links)
        self.explanations = {letter: partial(explain_plan, group.links, letter) for letter in "va"}
        is_a_dyad = group.is_dyad and not any(pair.rolling for pair in (*group.inner, *group.higher))
        group = for_motion(group)
        if group.rolling and is_a_dyad:
            for pair in (pair for pair in group.outer if pair.rolling):
                self.contacts[pair.point] = pair
                RollingSteps(self).contact_velocity(pair)
        if group.rolling and not is_a_dyad:
            if not RollingSteps(self).add(group):
                self.explanations = dict.fromkeys("va", partial(explain_system))
                self._as_a_system(group)
        elif group.is_input:
            self._input_link(group)
        elif parts := _cylinder_parts(group):
            self._cylinder(group.drivers[0], *parts)
        elif not group.is_dyad:
            self._as_a_system(group)
        elif group.inner[0].slider:
            self._inner_slider(group)
        else:
            hinge = self._spot(group.inner[0].point)
            a, b = (self._held_by(pair, hinge) for pair in group.outer)
            self._solve(a, b, in_series=False)
        for link in group.links:
            self._other_points(link)

    def add_roller(self, roller: Group) -> None:
        if self.mechanism.links[roller.links[0]].mass:
            self.centres[roller.links[0]] = roller.outer[0].point

    def _as_a_system(self, group: Group) -> None:
        """A larger group, or a passive link: all its equations at once, from the links that it rests on."""
        bases = {link: self.bases[link] for link in group.rests_on if link != FRAME}
        speeds = [key for link, base in bases.items() for key in (f"v.{base.name}", f"omega.{link}")]
        changes = [key for link, base in bases.items() for key in (f"a.{base.name}", f"epsilon.{link}")]
        equations = group_equations(self.mechanism, group)
        self.systems += [] if group.rolling else [group]

        @shared
        def bodies(*values: Value) -> dict[str, Body]:
            rates = Rates(repeated(self.pose, values), self.driven)
            known = dict(zip(speeds + changes, values, strict=False))
            for link, (name, position) in bases.items():
                v, a, omega, epsilon = (
                    known.get(k, 0.0) for k in (f"v.{name}", f"a.{name}", f"omega.{link}", f"epsilon.{link}")
                )
                rates.bodies[link] = Body(PointMotion(position, v, a), omega, epsilon)
            equations.move(rates)
            return rates.bodies

        def add(key: str, uses: list[str], link: str, pick: Callable[[Body], Value]) -> None:
            explanation = self.explanations["v" if uses is speeds else "a"]
            self.steps.solved(key, uses, lambda *values: pick(bodies(*values)[link]), explanation)

        for link in group.links:
            pairs = (pair for pair in (*group.outer, *group.inner) if link in (pair.first, pair.second))
            pair = min(pairs, key=lambda pair: bool(pair.rolling))
            is_on_link = pair.point in self.mechanism.links[link].points
            self.bases[link] = self._spot(pair.point) if is_on_link else self.under(self._spot(pair.point), link)
        for order, letter, rotation, uses in ((1, "v", "omega", speeds), (2, "a", "epsilon", speeds + changes)):
            for link in group.links:
                add(f"{rotation}.{link}", uses, link, attrgetter(rotation))
                name, position = self.bases[link]
                if name not in self.known and f"{letter}.{name}" not in self.steps:
                    add(f"{letter}.{name}", uses, link, partial(_part_at, position, order))
        self.known.update(self.bases[link].name for link in group.links)

    def _spot(self, name: str) -> Spot:
        return Spot(name, self.pose.points[name])

    def _held_by(self, pair: Pair, point: Spot) -> Relation:
        if pair.slider:
            return self._sliding(pair, pair.second, point, self.under(point, pair.first))
        hinge = self._spot(pair.point)
        return Relation(pair.second, point, hinge, 1j * (point.position - hinge.position))

    def _sliding(self, pair: Pair, link: str, point: Spot, carrier: Spot) -> Relation:
        assert pair.slider
        return Relation(link, point, carrier, self.pose.turn[pair.slider.link], pair.other(link))

    def under(self, point: Spot, link: str) -> Spot:
        """The coincident point of a link, with its motion if the link is solved."""
        under = Spot(f"{point.point}@{link}", point.position)
        self.images[link].append(under.name)
        if link in self.bases:
            self._carry(link, under)
        return under

    def _input_link(self, group: Group) -> None:
        pair, driver, steps = group.outer[0], group.drivers[0], self.steps
        link, base = pair.second, driver.other(pair.second)
        speed, acceleration = (sense(driver, link) * rate for rate in self.driven[driver])
        why = _FROM_THE_LAW if driver.law else _GIVEN
        if pair.slider:
            points = self.mechanism.links[link].points
            name = pair.point if pair.point in points or not points else next(iter(points))
            point = self._spot(name) if name in points else self.under(self._spot(name), link)
            relation = self._held_by(pair, point)
            steps.given(relation.terms("v")[-1], speed * relation.direction, why)
            self._after_velocities(relation)
            steps.given(relation.terms("a")[-1], acceleration * relation.direction, why)
            self._after_accelerations(relation)
            return
        rotations = ("omega", "ω", speed, "rad/s"), ("epsilon", angular_acceleration(), acceleration, "rad/s^2")
        for rotation, letter, rate, unit in rotations:
            key, carrier = f"{rotation}.{link}", f"{rotation}.{base}"
            if rotation == "omega" and not driver.law and math.isclose(parse_unit(driver.speed_unit).factor, _RPM):
                steps.add(key, formulas.FROM_RPM, carrier=carrier, n=Constant(symbol("n", link), rate / _RPM))
            elif carrier in steps:
                relative = Constant(symbol(letter, f"{link},{base}"), rate, unit)
                steps.add(key, formulas.ON_A_CARRIER, {"link": base}, carrier=carrier, relative=relative)
            else:
                steps.given(key, rate, why if driver.law or rate or rotation == "omega" else _STEADY)
        self.bases[link] = self._spot(pair.point)

    def _cylinder(self, driver: Driver, pivot: Pair, slide: Pair, hinge: Pair, support: Pair) -> None:
        """As a dyad of kind 1 or 2, with the cylinder's sliding as one more known term."""
        rod, point = slide.other(pivot.second), self._spot(hinge.point)
        under = self.under(point, pivot.second)
        leg, barrel, sliding = (
            self._held_by(support, point),
            self._held_by(pivot, under),
            self._sliding(slide, rod, point, under),
        )
        basis = Basis(leg.direction, -barrel.direction)
        afters = (self._after_velocities, self._after_accelerations)
        for letter, rate, after in zip("va", self.driven[driver], afters, strict=True):
            why = _FROM_THE_LAW if driver.law else _GIVEN if rate or letter == "v" else _STEADY
            self.steps.given(sliding.terms(letter)[-1], sense(driver, rod) * rate * sliding.direction, why)
            (*minus, unknown), (*plus, turning) = leg.terms(letter), barrel.terms(letter)
            plus += sliding.terms(letter)[1:]
            self._component(unknown, leg.direction, basis, 0, plus, minus)
            self._component(turning, barrel.direction, basis, 1, plus, minus)
            # In compound motion the absolute vector is the sum of the parts, so it comes after them.
            if point.name not in self.known and self.mechanism.followed != (point.name, pivot.second):
                self._sum(f"{letter}.{point.name}", leg.terms(letter))
            for relation in (barrel, sliding, leg):
                after(relation)

    def _inner_slider(self, group: Group) -> None:
        """Kinds 3 and 5: the block's hinge is reached through the coincident point of the link that it slides on."""
        inner = group.inner[0]
        assert inner.slider
        guide_link = inner.slider.along
        to_block, to_guide = sorted(group.outer, key=lambda pair: (bool(pair.slider), pair.second == guide_link))
        hinge = self._spot(to_block.point)
        under = self.under(hinge, to_guide.second)
        self._solve(self._held_by(to_guide, under), self._sliding(inner, to_block.second, hinge, under), in_series=True)

    def _solve(self, a: Relation, b: Relation, in_series: bool) -> None:
        """Either both lead to one point, or `a` leads to the carrier of `b`, whose own point is known."""
        basis = Basis(a.direction, b.direction if in_series else -b.direction)
        for letter, after in (("v", self._after_velocities), ("a", self._after_accelerations)):
            (*known_a, unknown_a), (*known_b, unknown_b) = a.terms(letter), b.terms(letter)
            plus, minus = ([f"{letter}.{b.point.name}"], known_a + known_b[1:]) if in_series else (known_b, known_a)
            self._component(unknown_a, a.direction, basis, 0, plus, minus)
            self._component(unknown_b, b.direction, basis, 1, plus, minus)
            if not (in_series or a.guide or b.guide or a.point.name in self.known):
                self._sum(f"{letter}.{a.point.name}", a.terms(letter), b.terms(letter))
            after(a)
            after(b)
            while self.contacts:
                RollingSteps(self).contact_acceleration(self.contacts.popitem()[1])

    def _component(
        self, key: str, direction: complex, basis: Basis, index: int, plus: Sequence[str], minus: Sequence[str]
    ) -> None:
        def along(*terms: complex) -> complex:
            return direction * basis.resolve(sum(terms[: len(plus)]) - sum(terms[len(plus) :]))[index]

        self.steps.solved(key, [*plus, *minus], along, self.explanations[key[0]])

    def _sum(self, key: str, terms: Sequence[str], other_terms: Sequence[str] = ()) -> None:
        formula = formulas.TURNING_SUM if terms[-1].startswith("at.") else formulas.SUM
        names = dict(zip(("first", "second", "third"), terms, strict=False))
        names |= zip(("fourth", "fifth", "sixth"), other_terms, strict=False)
        self.steps.add(key, formulas.SUM_OF_TWO_EQUATIONS[key[0]] if other_terms else formula, **names)

    def _after_velocities(self, relation: Relation) -> None:
        """The point's velocity, the link's ω, and the accelerations that follow from velocities."""
        relative, omega = relation.terms("v")[-1], f"omega.{relation.link}"
        self._sum_and_rotation(relation, "v", "omega")
        if relation.guide is None:
            self.steps.add(
                f"an.{relation.subject}",
                formulas.NORMAL,
                {"link": relation.link},
                omega=omega,
                r=relation.carrier.arm_to(relation.point),
            )
        elif omega in self.steps:
            about = {"point": relation.point.point, "guide": relation.guide}
            self.steps.add(
                f"ak.{relation.subject}", formulas.CORIOLIS, about, omega=f"omega.{relation.guide}", v=relative
            )
        self._note_equation(relation, "v")

    def _after_accelerations(self, relation: Relation) -> None:
        self._sum_and_rotation(relation, "a", "epsilon")
        self._note_equation(relation, "a")
        self.known.add(relation.point.name)
        self.bases[relation.link] = relation.carrier if relation.guide is None else relation.point

    def _sum_and_rotation(self, relation: Relation, letter: str, rotation: str) -> None:
        steps, terms, key = self.steps, relation.terms(letter), f"{letter}.{relation.point.name}"
        if key not in steps and relation.point.name not in self.known:
            self._sum(key, terms)
        speeds = speeds_of(self.mechanism, relation.link)
        if relation.guide is None:
            formula = formulas.OMEGA if letter == "v" else formulas.EPSILON
            steps.add(
                f"{rotation}.{relation.link}", formula, v=terms[-1], r=relation.carrier.arm_to(relation.point), **speeds
            )
        elif f"{rotation}.{relation.guide}" in steps:
            steps.add(
                f"{rotation}.{relation.link}",
                formulas.WITH_THE_GUIDE,
                rotation=f"{rotation}.{relation.guide}",
                **speeds,
            )

    def _note_equation(self, relation: Relation, letter: str) -> None:
        terms = tuple(key for key in relation.terms(letter) if key in self.steps)
        if len(terms) == 1:
            self.steps.twins[f"{letter}.{relation.point.name}"] = terms[0]
        self.equations.append(
            Equation(
                link=relation.link,
                result=f"{letter}.{relation.point.name}",
                terms=terms,
                direction=relation.direction,
                rolls=self._is_a_contact(relation.carrier),
            )
        )

    def _is_a_contact(self, spot: Spot) -> bool:
        return any(rolling.point == spot.name for rolling in self.mechanism.rolling)

    def _other_points(self, number: str) -> None:
        link = self.mechanism.links[number]
        spots = [self._spot(name) for name in link.points]
        if link.mass:
            there = (
                name for name, place in link.points.items() if abs(place - link.centre) < 1e-9 * self.mechanism.size
            )
            self.centres[number] = next(there, None) or self._free_name(f"S{number}")
            spots.append(Spot(self.centres[number], self.pose.world(number, link.centre)))
        for spot in spots:
            self._carry(number, spot)
            if spot.name not in self.images[number]:
                self.images[number].append(spot.name)

    def _free_name(self, name: str) -> str:
        return self._free_name(name + "'") if name in self.pose.points else name

    def _carry(self, link: str, spot: Spot) -> None:
        """A point of a solved link: what the link's image gives."""
        if spot.name in self.known:
            return
        self.known.add(spot.name)
        on_link = self.mechanism.links[link].points
        still = next((r.point for r in self.mechanism.rolling if FRAME in r.links and r.point in on_link), None)
        for letter, formula, parts in (
            ("v", formulas.POINT_VELOCITY, ["v"]),
            ("a", formulas.POINT_ACCELERATION, ["an", "at"]),
        ):
            base = self._spot(still) if still and letter == "v" else self.bases[link]
            about, subject = {"link": link, "base": base.point, "point": spot.point}, f"{spot.name}/{base.point}"
            if base == spot:
                self.steps.given(f"v.{spot.name}", 0j, AT_REST)
                continue
            if self._is_a_contact(base):
                formula = ABOUT_THE_CONTACT if base.name == still and letter == "v" else formula
            elif f"v.{base.name}" not in self.steps:
                formula = formulas.ABOUT_A_PIVOT[letter]
            elif spot.name == still:
                formula = CONTACT_FROM_THE_CENTRE
            labels = [f"{family}.{subject}" for family in parts]
            self.steps.add(f"{letter}.{spot.name}", formula, about, labels, **motion_of(link, base, spot))
