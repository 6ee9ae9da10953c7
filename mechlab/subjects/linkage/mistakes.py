"""The slips in a linkage's data, and those that change several steps at once. A formula holds its own."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product

from mechlab.core.formulas import Slip
from mechlab.core.keys import Key
from mechlab.core.links import FRAME
from mechlab.core.plane import cross, dot
from mechlab.core.quantities.systems import CUSTOMARY_LENGTHS
from mechlab.core.steps import Amount, Constant, Steps
from mechlab.core.text.messages import msg
from mechlab.marking.mistakes import ARITHMETIC, SIGN, Mistake, in_all_or_one
from mechlab.mechanics import Mechanism
from mechlab.mechanics.kinematics.motion import solve_motion
from mechlab.subjects.linkage.free_bodies import components, outer_and_inner
from mechlab.subjects.linkage.keys import PASSED_ON, VOCABULARY
from mechlab.subjects.linkage.larger_groups import mistakes_in_systems
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.steps import formulas
from mechlab.subjects.linkage.steps.formulas import EPSILON_BY_ANGLE
from mechlab.subjects.linkage.steps.working import resistances_in, working_again
from mechlab.subjects.point.steps import (
    FEET_FOR_INCHES,
    LENGTH_UNIT,
    LENGTHS,
    NORMAL_MISSING,
    SIZES_ADDED,
    TANGENTIAL_MISSING,
    mistakes_in_motion,
)

_AT_REST = 0.005  # of the largest speed
_USUAL, _RARE = -1.0, 2.5  # rarities
SPEED = Slip("speed", msg("Your velocities are all off by one factor. Check the driver's speed."))
STROKE = Slip(
    "stroke",
    msg("This fits the resistance of the other stroke. Check which way the working link moves in this position."),
    follows=("assembly", "angle-mode", "direction", "sign"),
)
TRANSPORT_POINT = Slip(
    "transport-point",
    msg(
        "The transport motion seems to be taken at another point. It is that of the point that lies under the moving "
        "one."
    ),
)
RESISTANCE_MISSING = Slip(
    "resistance-missing",
    msg("The working resistance seems to be left out."),
    term=msg("the working resistance"),
    follows=("assembly",),
)
_IDLE_STROKE = replace(
    STROKE,
    hint=msg(
        "The working resistance seems to be left out, as it is in the idle stroke. Check which way the working link "
        "moves in this position."
    ),
    is_reworded=True,
)
_LOAD_MISSING = replace(
    RESISTANCE_MISSING, hint=msg("One of the given loads seems to be left out."), term=None, is_reworded=True
)
DIRECTION = Slip("direction", msg("This fits the driver moving the other way. Check its direction in the given data."))
WEIGHT_AS_MASS = Slip(
    "weight-as-mass", msg("A weight and a mass seem to be mixed up. Check which of the two each formula needs.")
)
RESISTANCE_ALONG = Slip(
    "resistance-along", msg("Check which way the working resistance acts, compared with the motion.")
)
REACTION_REVERSED = Slip(
    "reaction-reversed", msg("Check on which of its two links a reaction acts. On the other one it is opposite.")
)


def other_stroke(mechanism: Mechanism, solution: LinkageSolution) -> dict[str, Amount]:
    """Each resistance with the size that the other stroke's diagram gives."""
    if solution.other_stroke is not None:
        return {key: value if key.startswith("F") else value.real for key, value in solution.other_stroke.items()}
    return resistances_in(mechanism, solve_motion(mechanism, at=[solution.input]), swapped=True)


def mistakes_in_data(mechanism: Mechanism, solution: LinkageSolution, steps: Steps) -> list[Mistake]:
    catalogue = _Catalogue(mechanism, solution, steps)
    found = (
        *catalogue.of_the_data(),
        *catalogue.of_lengths(),
        *catalogue.of_centres(),
        *catalogue.of_rotations(),
        *catalogue.of_transport(),
        *catalogue.of_compound_parts(),
        *catalogue.of_forces(),
    )
    if any(len(group.links) > 2 for group in solution.groups):
        found += (*mistakes_in_systems(working_again(mechanism, solution).plans),)
    return [mistake for mistake in (*mistakes_in_motion(solution), *found) if mistake.keys]


def undecided_resistances(mechanism: Mechanism, solution: LinkageSolution) -> Iterator[str]:
    """Those whose link is so nearly at rest that rounding decides which stroke it is in."""
    other = other_stroke(mechanism, solution)
    for load in (load for load in solution.acting if load.key in other):
        at_rest = abs(load.velocity) < _AT_REST * solution.scales["rad/s" if load.position is None else "m/s"]
        if at_rest and (other[load.key] or solution.values[load.key]):
            yield load.key


def with_rarities(mistakes: Iterable[Mistake], mechanism: Mechanism, steps: Steps) -> Iterator[Mistake]:
    """A normal acceleration is seldom got wrong for the crank's pin too, or for centres of mass alone.

    The first gives the forces of the far more common inertia-along, and the second can fit nearly any force.
    """
    of_centres = {step.uses[0] for key, step in steps.steps.items() if key.startswith("Fi.")}
    of_centres -= {f"a.{point}" for point in mechanism.hinges}
    for mistake in mistakes:
        in_the_crank = any(steps.steps[key].link == mechanism.drivers[0].link for key in mistake.formulas)
        is_rare = mistake.slip.name == "normal-reversed" and in_the_crank and bool(of_centres)
        is_rare = is_rare or (mistake.slip.name in ("normal-reversed", "square-missing") and mistake.keys <= of_centres)
        yield mistake._replace(rarity=_RARE) if is_rare else mistake


def _times(keys: Iterable[str], factor: Amount) -> dict[str, Amount]:
    return dict.fromkeys(keys, factor)


class _Catalogue:
    def __init__(self, mechanism: Mechanism, solution: LinkageSolution, steps: Steps) -> None:
        self.mechanism, self.solution, self.steps, self.values = mechanism, solution, steps, solution.values
        self.keys = [key for key in steps.steps if self.values.get(key)]
        self.families = {key: Key.of(key).family for key in self.keys}
        self.speed = [key for key in self.of("omega", "vr") if not steps.steps[key].uses][:1]  # the first driver's
        self.other_stroke = other_stroke(mechanism, solution)
        opposing = (
            load.key
            for load in solution.acting
            if load.key in self.of("P", "T") and dot(self.values[load.key], load.velocity) < 0
        )
        self.resistances = [*self.of("Fr", "Mr"), *opposing]

    def of(self, *families: str) -> list[str]:
        return [key for key, family in self.families.items() if family in families]

    def in_units(self, *units: str) -> list[str]:
        return [key for key in self.keys if VOCABULARY[key].unit in units]

    def of_the_data(self) -> Iterator[Mistake]:
        yield Mistake(self._speed_slip(), _times(self.speed, 1), fitted=True)
        if self.mechanism.laws:
            turned = self.mechanism.drivers[0].link
            yield Mistake(DIRECTION, _times({f"omega.{turned}", f"epsilon.{turned}"}.intersection(self.keys), -1))
        else:
            reverse = _times(self.speed, -1)
            # At a misread angle of a driven link, the same input may well turn that link the other way.
            past_a_dead_point = replace(DIRECTION, follows=("angle-mode", "angle-axis"))
            yield Mistake(past_a_dead_point if self.mechanism.positions.by else DIRECTION, reverse)
            if self.other_stroke or self.resistances:  # the working link is then in its other stroke
                yield Mistake(DIRECTION, reverse | _times(self.resistances, -1))
                opposite = {key: -value for key, value in self.other_stroke.items()}
                yield Mistake(DIRECTION, reverse, values=opposite)
        yield Mistake(SIGN, {}, _times(self.of("omega", "epsilon", "Mi", "Mr", "Mb", "Md"), -1))
        for link in self.solution.centres:  # a misread mass
            yield Mistake(ARITHMETIC, _times({f"G.{link}", f"Fi.{link}"}.intersection(self.keys), 1), fitted=True)

    def of_centres(self) -> Iterator[Mistake]:
        """A centre of mass taken at an end of its link, or midway. It has no hint, but shields other slips."""
        values, points = self.values, self.solution.points
        for link, centre in self.solution.centres.items():
            ends = list(self.mechanism.links[link].points)
            if centre in ends or not (ends and (true := values.get(f"a.{centre}"))):
                continue
            for among in (*([end] for end in ends), [ends[0], ends[-1]]):
                shift = sum(points[end] for end in among) / len(among) - points[centre]
                share = sum(values.get(f"a.{end}", 0j) for end in among) / len(among) / true
                moment = cross(shift, values.get(f"G.{link}", 0j) + share * values.get(f"Fi.{link}", 0j))
                couple = {key: values[key] + moment for key in [f"Mi.{link}"] if key in self.keys}
                if abs(share - 1) > 1e-9:
                    yield Mistake(ARITHMETIC, {f"a.{centre}": share}, values=couple)

    def _speed_slip(self) -> Slip:
        """With a hint in this problem's words."""
        driver = self.mechanism.drivers[0]
        if self.mechanism.drivers[1:]:
            hint = msg(
                "Check the speed of link %(link)s. All that you found from it is off by one factor.", link=driver.link
            )
        elif driver.against != FRAME and not driver.turns:
            hint = msg(
                "Your velocities are all off by one factor. Check how you found, from the given data, the speed at "
                "which link %(link)s slides along link %(against)s.",
                link=driver.link,
                against=driver.against,
            )
        else:
            hint = msg(
                "Your velocities are all off by one factor. Check the speed of link %(link)s, and the length that "
                "you used with it.",
                link=driver.link,
            )
        return replace(SPEED, hint=hint, is_reworded=True)

    def of_lengths(self) -> Iterator[Mistake]:
        # With every length so many times longer, so are the accelerations and the arms, but no couple grows.
        sliding = [key for key in self.of("vr", "ar") if not self.steps.steps[key].uses]
        lengths = self.in_units(*LENGTHS, "N*m")
        is_customary = self.solution.length_unit in CUSTOMARY_LENGTHS
        slip = FEET_FOR_INCHES if is_customary else LENGTH_UNIT
        for times in (12, 1 / 12) if is_customary else (1000, 100, 10, 0.1):
            if is_customary and self.of("Fi"):  # the mass and the acceleration are in different systems
                yield from (Mistake(slip, _times(self.of(*some), times)) for some in (["Fi"], ["Fi", "Mi"]))
            carried = _times(self.of("Fi"), times) | _times(self.of("Mi", "T", "Mr"), 1 / times)
            shown = _times(lengths, times)
            if carried:
                yield Mistake(slip, carried, shown)
            if sliding:
                yield Mistake(slip, carried | _times(sliding, 1 / times), shown)
        # A wrong length of the crank, or a wrong speed of its pin that its acceleration is then found from.
        for pin in (key for key in self.of("v") if list(self.steps.steps[key].uses) == self.speed):
            yield from (Mistake(ARITHMETIC, {pin: 1, "a" + pin[1:]: power}, fitted=True) for power in (1, 2))

    def of_rotations(self) -> Iterator[Mistake]:
        driven = {f"epsilon.{driver.link}" for driver in self.mechanism.drivers if not driver.law}
        # A link that slides on another takes its ε from it.
        turning = [key for key in self.of("epsilon") if key not in driven and not self._copies(key)]
        link_speeds = {key: self.values.get(key.replace("epsilon", "omega")) for key in turning}
        by_link: dict[str, Amount] = {key: 1 / speed.real for key, speed in link_speeds.items() if speed}
        by_input = _times(turning, 1 / self.solution.input_speed) if self.solution.input_speed else {}
        divisors = [by_link, by_input] if self.mechanism.drivers[0].turns else [by_link]
        if stated := self.values.get(f"omega.{self.mechanism.positions.by}"):
            divisors.append(_times(turning, 1 / stated.real))
        for factors in ({key: each[key] for key in keys} for each in divisors for keys in in_all_or_one(list(each))):
            yield Mistake(EPSILON_BY_ANGLE, factors)
            if self.solution.followed:  # the point's tangential acceleration is then found from ε
                terms = {use: factor for key, factor in factors.items() for use in self.steps.steps[key].uses}
                yield Mistake(EPSILON_BY_ANGLE, {key: terms[key] for key in self.of("at") if key in terms})
                whole = f"a.{self.solution.followed}"
                parts = [key for key in terms if key.startswith(f"at.{self.solution.followed}/")]
                if parts and whole in self.keys:
                    change = (terms[parts[0]] - 1) * self.values[parts[0]] / self.values[whole]
                    yield Mistake(EPSILON_BY_ANGLE, {whole: 1 + change}, factors)
            if not any(self.steps.steps[key].formula for key in factors):  # a larger group, which has no such formula
                couples = {key.replace("epsilon", "Mi"): factor for key, factor in factors.items()}
                yield Mistake(EPSILON_BY_ANGLE, {key: couples[key] for key in self.of("Mi") if key in couples}, factors)
        yield from self._epsilon_on_paper(turning)

    def _epsilon_on_paper(self, turning: list[str]) -> Iterator[Mistake]:
        """The plan is right, and only the couples are found from the wrong ε."""
        steps = self.steps.steps
        for speed, keys in product(("omega", "driver", "stated"), in_all_or_one(turning)):
            divisors = {key: self.values.get(str(steps[key].names.get(speed))) for key in keys}
            if speed == "stated" and not self.mechanism.positions.by:
                continue
            own = [key for key in keys if divisors[key]]
            copied = [key for key in self.of("epsilon") if self._copies(key) in own]
            for some in (own, own + copied)[: 1 + bool(copied)]:
                couples = [key for key in self.of("Mi") if key.replace("Mi", "epsilon") in some]
                yield Mistake(EPSILON_BY_ANGLE, formulas=dict.fromkeys(some + couples, f"right/{speed}"), on_paper=some)

    def _copies(self, key: str) -> str | None:
        uses = self.steps.steps[key].uses
        return uses[0] if len(uses) == 1 and uses[0].startswith("epsilon.") else None

    def of_transport(self) -> Iterator[Mistake]:
        """The carrier's motion at another of its points: as it is there, or only with the size that it has there."""
        point, carrier = self.mechanism.followed or (None, None)
        if (along := self.steps.twins.get(f"arel.{point}")) in self.keys and not self.steps.steps[along].uses:
            yield Mistake(TANGENTIAL_MISSING, {along: 0})  # the relative motion is taken to be steady
        sources = [self.steps.twins.get(key, key) for key in (f"ve.{point}", f"ae.{point}") if key in self.keys]
        if not (carrier and sources and (arm := self.steps.steps[sources[0]].names.get("r"))):
            return
        assert isinstance(arm, Constant)
        parts = [key for key in self.of("aen", "aet") if key not in self.steps.steps[sources[-1]].uses]
        base = self.solution.points[str(point)] - arm.value
        for name in self.mechanism.links[carrier].points:
            share = (self.solution.points[name] - base) / arm.value
            for factor in {share, abs(share)}:
                yield from (
                    Mistake(TRANSPORT_POINT, _times(keys, factor))
                    for keys in (sources[:1], sources[1:] + parts, sources + parts)
                )

    def of_compound_parts(self) -> Iterator[Mistake]:
        """The slips of compound motion where the plans give its parts. They are the usual ones in such a problem."""
        point, twins = self.mechanism.followed.point if self.mechanism.followed else None, self.steps.twins

        def size(family: str) -> float:
            return abs(self.values.get(f"{family}.{point}", 0))

        def on(family: str, factor: Amount) -> dict[str, Amount]:
            return _times(filter(None, (key := f"{family}.{point}", twins.get(key))), factor)

        if f"ae.{point}" not in twins or not (size("ae") and size("a") and size("v")):
            return
        yield Mistake(NORMAL_MISSING, shown=on("ae", size("aet") / size("ae")), rarity=_USUAL)
        if self.steps.steps[source := twins[f"ae.{point}"]].formula is formulas.TURNING_SUM:
            yield Mistake(TANGENTIAL_MISSING, formulas={source: "first + second"}, on_paper=[source], rarity=_USUAL)
        else:
            yield Mistake(TANGENTIAL_MISSING, shown=on("ae", size("aen") / size("ae")), rarity=_USUAL)
        in_transport = on("ae", (size("aen") + size("aet")) / size("ae"))
        in_absolute = {f"a.{point}": (size("an") + size("at")) / size("a")}
        yield from (
            Mistake(SIZES_ADDED, shown=each, rarity=_USUAL) for each in (in_transport, in_transport | in_absolute)
        )
        yield Mistake(SIZES_ADDED, in_absolute)
        if f"v.{point}" in twins:  # the link that holds the point takes its ω from the sum
            yield Mistake(SIZES_ADDED, on("v", (size("ve") + size("vrel")) / size("v")), rarity=_USUAL)

    def of_forces(self) -> Iterator[Mistake]:
        forces, weights, g = self.of("Fi"), self.of("G"), self.solution.working(self.mechanism.gravity or 9.81, "m/s^2")
        for on_forces, on_weights in ((g, 1), (1, 1 / g), (g, g), (1 / g, 1 / g)):
            factors = _times(forces * (on_forces != 1), on_forces) | _times(weights * (on_weights != 1), on_weights)
            yield Mistake(WEIGHT_AS_MASS, factors)
            if 1 in (on_forces, on_weights) and len(factors) > 1:
                yield from (Mistake(WEIGHT_AS_MASS, {key: factor}) for key, factor in factors.items())
        if forces:
            yield Mistake(formulas.INERTIA_MISSING, _times(self.of("Fi", "Mi"), 0))
        for force, couple in ((key, key.replace("Fi", "Mi")) for key in forces[: len(forces) * (len(forces) > 1)]):
            if couple in self.keys:
                yield Mistake(formulas.INERTIA_MISSING, {force: 0, couple: 0})
        for keys in in_all_or_one(self.resistances):
            yield Mistake(RESISTANCE_ALONG, _times(keys, -1))
            if any(self.other_stroke.get(key, 1) for key in keys):
                yield Mistake(RESISTANCE_MISSING, _times(keys, 0))
        yield from (Mistake(_LOAD_MISSING, {key: 0}) for key in self.of("P", "T") if key not in self.resistances)
        differing = [key for key, value in self.other_stroke.items() if value != self.values[key]]
        for keys in in_all_or_one(differing):
            if not any(map(self.other_stroke.get, keys)):
                yield Mistake(_IDLE_STROKE, _times(keys, 0))
                continue
            for sign, rarity in ((1, 0), (-1, 1.5)):
                yield Mistake(STROKE, values={key: sign * self.other_stroke[key] for key in keys}, rarity=rarity)
        yield from self._sizes_added()
        for keys in in_all_or_one([key for key in self.of("R") if not key.endswith(PASSED_ON)]):
            yield Mistake(REACTION_REVERSED, {}, _times(keys, -1))
        passed_on = [key for key in self.steps.steps if key.startswith("R.") and key.endswith(PASSED_ON)]
        for keys in in_all_or_one(passed_on):
            moments = (f"M{key}" for key in keys if f"M{key}" in self.steps)
            yield Mistake(REACTION_REVERSED, _times((*keys, *moments), -1))

    def _sizes_added(self) -> Iterator[Mistake]:
        """A reaction as the sum of its components' sizes: along x and y, or along its link and across it."""
        along_links = {}
        for group in self.solution.groups:
            for pair in outer_and_inner(self.solution, group)[0]:
                if (parts := components(self.solution, group, pair)) and parts[0]:
                    along_links[pair.key("R")] = parts[0] / abs(parts[0])
        hinges = [pair.key("R") for pair in self.solution.pairs if not pair.block and pair.key("R") in self.keys]
        inputs = {group.links[0] for group in self.solution.groups if len(group.links) == 1}
        in_link_axes = {
            key: 1 + 0j if (link := Key.of(key).parts[-1]) in inputs else self.solution.placements[link].turn
            for key in hinges
        }
        for axes in filter(None, (in_link_axes | along_links, dict.fromkeys(hinges, 1 + 0j))):
            added = {
                key: f"unit(right)*(abs(dot({axis}, right)) + abs(cross({axis}, right)))"
                for key, unit in axes.items()
                for axis in [f"vector({unit.real:.6f}, {unit.imag:.6f})"]
            }
            for keys in in_all_or_one(list(axes)):
                found = {key: added[key] for key in keys}
                yield Mistake(SIZES_ADDED, formulas=found, on_paper=keys)
                if passed := {key + PASSED_ON: added[key] for key in keys if key + PASSED_ON in self.steps}:
                    yield Mistake(SIZES_ADDED, formulas=found | passed, on_paper=keys)
                if along_links.keys() & found.keys():  # the inner hinge's reaction is then found from it too
                    yield Mistake(SIZES_ADDED, formulas=found)
