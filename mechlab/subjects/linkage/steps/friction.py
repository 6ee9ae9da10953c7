"""Friction as the course first finds it: from the frictionless reactions, pair by pair."""

from collections.abc import Iterator, Sequence
from functools import partial

from mechlab.core.formulas import Formula, Slip
from mechlab.core.links import is_added
from mechlab.core.plane import dot
from mechlab.core.steps import Constant
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import symbol
from mechlab.documents.blocks import Block, say, worked
from mechlab.mechanics.model import Friction, PairFriction
from mechlab.mechanics.structure.groups import Pair, Structure
from mechlab.subjects.linkage.keys import symbol_of
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.steps.motion import Plans

SECTION = "friction"
_ABSOLUTE = msg("Friction loses power on the relative speed of the pair's two links. This fits an absolute one.")

IN_A_HINGE = Formula(
    "f*r*abs(R)",
    msg("In a hinge the reaction touches the friction circle, whose radius is f·r. That makes a couple."),
    [
        Slip(
            "pin-diameter",
            msg("Check whether the formula needs the pin's radius or its diameter."),
            "2*right",
            singly=False,
        )
    ],
)
ON_A_GUIDE = Formula("f*abs(R)", msg("On a guide the friction force is f times the normal reaction."))
AT_A_BLOCK_S_ENDS = Formula(
    "2*f*abs(M)/l", msg("The couple presses the block's two ends against opposite sides of the guide.")
)
LOST_IN_A_HINGE = Formula(
    "size*abs(second - first)",
    msg("A hinge loses its friction couple times the relative angular velocity."),
    [Slip("absolute-speed", _ABSOLUTE, f"size*abs({end})") for end in ("first", "second")],
)
LOST_ON_A_GUIDE = Formula(
    "size*abs(v)",
    msg("A sliding pair loses its friction force times the sliding speed."),
    [Slip("absolute-speed", _ABSOLUTE, "size*abs(absolute)")],
)
WITH_FRICTION = Formula(
    "balancing + lost/omega",
    msg("The drive must also supply the power that friction takes."),
    [Slip("friction-along", msg("Check whether friction helps the motion or resists it."), "balancing - lost/omega")],
)
EFFICIENCY = Formula("ideal/real", msg("The efficiency is the moment without friction over the moment with it."))


def add_friction(plans: Plans, structure: Structure, friction: Friction) -> None:
    """It needs every reaction, so a mechanism with one that is not determined gets none."""
    steps, driver = plans.steps, plans.mechanism.drivers[0]
    if structure.indeterminate:
        return
    steps.section, powers = SECTION, list[str]()
    for pair in (pair for group in structure.groups for pair in (*group.outer, *group.inner)):
        if pair.is_lower and not (is_added(pair.first) or is_added(pair.second)):
            given = friction.by_links.get(frozenset((pair.first, pair.second)), friction.usual)
            powers += (_on_a_guide if pair.slider else _in_a_hinge)(plans, pair, given)
    if not powers:
        return
    steps.solved("Pf", powers, lambda *values: sum(values), partial(_explain_sum, powers))
    omega = f"omega.{driver.link}"
    if len(plans.mechanism.drivers) == 1 and "Mb" in steps and steps.steps[omega].uses == () and steps.values[omega]:
        steps.add("Mbf1", WITH_FRICTION, balancing="Mb", lost="Pf", omega=omega)
        if (steps.values["Mb"] * steps.values[omega]).real > 0:
            steps.add("eta", EFFICIENCY, ideal="Mb", real="Mbf1")


def _in_a_hinge(plans: Plans, pair: Pair, given: PairFriction) -> Iterator[str]:
    ends, steps = f"{pair.first}-{pair.second}", plans.steps
    if given.turning:
        f, r = Constant(symbol("f′"), given.turning), Constant(symbol("r"), given.pin_radius, "m")
        steps.add(f"Mf.{ends}", IN_A_HINGE, f=f, r=r, R=f"R.{ends}")
        rates = {"first": f"omega.{pair.first}", "second": f"omega.{pair.second}"}
        steps.add(f"Pf.{ends}", LOST_IN_A_HINGE, size=f"Mf.{ends}", **rates)
        yield f"Pf.{ends}"


def _on_a_guide(plans: Plans, pair: Pair, given: PairFriction) -> Iterator[str]:
    ends, steps, f = f"{pair.first}-{pair.second}", plans.steps, Constant(symbol("f"), given.sliding)
    if not given.sliding:
        return
    if given.length and 2 * abs(steps.values[f"MR.{ends}"]) > given.length * abs(steps.values[f"R.{ends}"]):
        length = Constant(symbol("l"), given.length, "m")
        steps.add(f"Ff.{ends}", AT_A_BLOCK_S_ENDS, f=f, M=f"MR.{ends}", l=length)
    else:
        steps.add(f"Ff.{ends}", ON_A_GUIDE, f=f, R=f"R.{ends}")
    subjects = (f"@{pair.first}/{pair.second}", f"@{pair.second}/{pair.first}")
    on_the_plan = next((key for key in steps.steps if key.startswith("vr.") and key.endswith(subjects)), None)
    speed = on_the_plan or Constant(symbol("v", f"{pair.second},{pair.first}"), _sliding_speed(plans, pair), "m/s")
    steps.add(f"Pf.{ends}", LOST_ON_A_GUIDE, size=f"Ff.{ends}", v=speed, absolute=f"v.{pair.point}")
    yield f"Pf.{ends}"


def _sliding_speed(plans: Plans, pair: Pair) -> float:
    """For a pair that no equation of the plan has."""
    assert pair.slider
    values, at, velocities = plans.steps.values, plans.pose.points[pair.point], []
    for link in (pair.first, pair.second):
        name, position = plans.bases.get(link, ("", at))
        velocities.append(values.get(f"v.{name}", 0j) + 1j * values.get(f"omega.{link}", 0) * (at - position))
    return abs(dot(plans.pose.turn[pair.slider.link], velocities[1] - velocities[0]))


def _explain_sum(powers: Sequence[str], solution: LinkageSolution) -> Iterator[Block]:
    yield say(_("Add up the power that all the pairs lose."))
    terms = [(1, [(symbol_of(key), solution.shown(key))]) for key in powers if solution.number(key)]
    yield worked(symbol_of("Pf"), terms, solution.shown("Pf"), solution.unit_of("Pf"), key="Pf")
