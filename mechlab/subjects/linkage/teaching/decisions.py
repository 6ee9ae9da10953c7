"""The decisions of a linkage's analysis. Each wrong choice is a slip that students make at that step."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mechlab.core.keys import Key
from mechlab.core.links import FRAME
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.symbols import Rich, filled, joined, plain
from mechlab.documents.blocks import bars
from mechlab.subjects.linkage.explanations.constructions import reason_for, vector_of
from mechlab.subjects.linkage.free_bodies import component_name, components, outer_and_inner
from mechlab.subjects.linkage.keys import name_of, symbol_of
from mechlab.subjects.linkage.record import Equation, LinkageSolution
from mechlab.subjects.linkage.steps import formulas
from mechlab.subjects.point.steps import NORMAL_MISSING, SIZES_ADDED, TANGENTIAL_MISSING
from mechlab.subjects.structure.findings import GroupRecord
from mechlab.subjects.teaching.turns import Choice
from mechlab.subjects.wording import sense_text

_CORIOLIS_MISSING, _CORIOLIS_REVERSED = formulas.CORIOLIS.slips[0], formulas.CORIOLIS.slips[-1]
_NORMAL_REVERSED, _INERTIA_ALONG = formulas.NORMAL.slips[1], formulas.INERTIA_FORCE.slips[0]
_LEFT_OUT = {"an": NORMAL_MISSING, "at": TANGENTIAL_MISSING, "ak": _CORIOLIS_MISSING}
_NO_CARRIER = msg("This leaves out the motion of the point that it is carried along with.")
_SWAPPED = msg("The points are swapped. A relative term is added to the motion of the point that it is relative to.")
_RIGID = msg("The link is rigid, so one of its points can only turn about another. It cannot move towards it.")


class Decision(NamedTuple):
    key: str
    about: str  # the key of a quantity
    name: Message
    prompt: Rich
    choices: Sequence[Choice]
    idea: Rich


def _which_way(key: str, choices: Sequence[Choice], idea: Message | None) -> Decision:
    prompt = filled(_("Which way does %(vector)s point?"), vector=vector_of(key))
    return Decision(
        f"way:{key}", key, msg("%(name)s: its direction", name=name_of(key)), prompt, choices, plain(str(idea))
    )


def next_group(group: GroupRecord, left: Sequence[GroupRecord], about: str) -> Decision:
    """`left` are the groups that are not solved yet. Forces go through them backwards."""
    is_for_forces = about.startswith("R.")

    def fault(candidate: GroupRecord) -> Message | None:
        others = [other for other in left if other is not candidate]
        if is_for_forces and any(set(other.rests_on) & set(candidate.links) for other in others):
            return msg("Another group presses on these links, with a reaction that is not known yet.")
        if not is_for_forces and any(set(candidate.rests_on) & set(other.links) for other in others):
            return msg("These links are attached to a link whose motion is not known yet.")
        return None

    choices = [Choice.of(each.title, fault(each)) for each in (group, *left[:2])]
    alone = msg("One link alone has more unknowns than equations. It takes a whole group.")
    choices.append(Choice.of(_("Link %(link)s alone") % {"link": group.links[0]}, alone))
    if is_for_forces:
        name = msg("The order of the groups for forces: %(links)s", links="–".join(group.links))
        prompt, idea = _("Whose reactions can be found now?"), _("Start with a group that no unsolved group rests on.")
    else:
        name = msg("The order of the groups for motion: %(links)s", links="–".join(group.links))
        prompt = _("Whose motion can be found now?")
        idea = _("Take a group whose outer pairs all lie on the frame, or on links that are solved.")
    return Decision(f"group:{about[0]}.{group.links[0]}", about, name, plain(prompt), choices, plain(idea))


def which_equation(solution: LinkageSolution, equation: Equation) -> Decision:
    result, terms = equation.result, list(equation.terms)

    def written(left: str, right: Sequence[str], as_sizes: bool = False) -> Rich:
        name = (lambda key: bars(vector_of(key))) if as_sizes else vector_of
        return (name(left) if solution.has(left) else plain("0")) + plain(" = ") + joined(" + ", list(map(name, right)))

    choices = [Choice.of(written(result, terms))]
    for term in terms:
        if slip := _LEFT_OUT.get(Key.of(term).family):
            choices.append(Choice.of(written(result, [other for other in terms if other != term]), slip))
    choices.append(Choice.of(written(result, terms, as_sizes=True), SIZES_ADDED))
    if "/" not in terms[0]:
        choices.append(Choice.of(written(terms[0], [result, *terms[1:]]), _SWAPPED))
        choices.append(Choice.of(written(result, terms[1:]), _NO_CARRIER))
    prompt = filled(_("Which vector equation holds for link %(link)s?"), link=equation.link)
    name = msg("%(name)s: its equation", name=name_of(terms[-1]))
    idea = reason_for(equation)
    idea = (*idea[:-1], idea[-1]._replace(text=idea[-1].text.replace(":", ".")))
    return Decision(f"equation:{terms[-1]}", terms[-1], name, prompt, choices, idea)


def is_there_coriolis(about: str, point: str, guide: str, turns: bool) -> Decision:
    yes, no = _("Yes"), _("No")
    never = msg("A Coriolis acceleration needs a guide that turns, and this one does not.")
    choices = [Choice.of(yes, None if turns else never), Choice.of(no, _CORIOLIS_MISSING if turns else None)]
    words = _("Point %(point)s slides along a guide on link %(link)s. Has it a Coriolis acceleration?")
    if guide == FRAME:
        words = _("Point %(point)s slides along a fixed guide. Has it a Coriolis acceleration?")
    idea = _("There is one whenever a point moves along a link that turns. See whether the guide has an ω.")
    name = msg("Whether point %(point)s has a Coriolis acceleration", point=point)
    return Decision(
        f"coriolis:{point}/{guide}", about, name, filled(words, point=point, link=guide), choices, plain(idea)
    )


def way_of_coriolis(key: str, sliding: str, omega: float) -> Decision:
    words, name = _("As %(velocity)s turned by 90° %(sense)s"), vector_of(sliding)
    across = msg("The Coriolis acceleration is square to the guide.")
    choices = [
        Choice.of(filled(words, velocity=name, sense=sense_text(omega))),
        Choice.of(filled(words, velocity=name, sense=sense_text(-omega)), _CORIOLIS_REVERSED),
        Choice.of(filled(_("The same way as %(vector)s"), vector=name), across),
    ]
    return _which_way(key, choices, msg("Turn the relative velocity by 90° the way the guide turns."))


def way_of_normal(key: str, point: str, centre: str) -> Decision:
    words = _("From %(start)s to %(end)s")
    along = msg("A normal acceleration lies along the line to its centre.")
    choices = [
        Choice.of(words % {"start": point, "end": centre}),
        Choice.of(words % {"start": centre, "end": point}, _NORMAL_REVERSED),
        Choice.of(_("Square to %(line)s") % {"line": centre + point}, along),
    ]
    return _which_way(key, choices, formulas.NORMAL.why)


def way_of_pin(key: str, line: str, omega: float) -> Decision:
    words = _("Square to %(line)s, %(sense)s")
    other_way = msg("A point of a link goes round the way the link turns. See the arrow of ω on the scheme.")
    choices = [
        Choice.of(words % {"line": line, "sense": sense_text(omega)}),
        Choice(plain(words % {"line": line, "sense": sense_text(-omega)}), other_way, "direction"),
        Choice.of(_("Parallel to %(line)s") % {"line": line}, _RIGID),
    ]
    return _which_way(key, choices, msg("A point that goes round a centre moves along the tangent to its circle."))


def line_of_unknown(key: str, shown_as: str) -> Decision:
    """Only the line of such a term is known until the plan is drawn."""
    family, _marks, parts = Key.of(key)
    if family in ("vr", "ar"):
        idea = msg("A block can move on its guide only along it.")
        choices = [Choice.of(_("Parallel to the guide")), Choice.of(_("Square to the guide"), idea)]
    else:
        line = {"line": parts[-1] + parts[0]}
        along = _RIGID if family == "v" else msg("That is the line of the normal acceleration.")
        idea = msg("A point that goes round a centre moves along the tangent to its circle.")
        choices = [Choice.of(_("Square to %(line)s") % line), Choice.of(_("Parallel to %(line)s") % line, along)]
    unknown = msg("Its size is not known yet, but its line is. That line goes on the plan.")
    choices.append(Choice.of(_("Its line cannot be known yet"), unknown))
    prompt = filled(_("Along which line does %(vector)s lie?"), vector=vector_of(shown_as))
    return _which_way(key, choices, idea)._replace(prompt=prompt)


def way_of_inertia(key: str, acceleration: str) -> Decision:
    is_a_force = key.startswith("Fi")
    name = vector_of(acceleration) if is_a_force else symbol_of(acceleration)
    choices = [
        Choice.of(filled(_("Opposite to %(vector)s"), vector=name)),
        Choice.of(filled(_("The same way as %(vector)s"), vector=name), _INERTIA_ALONG),
    ]
    decision = _which_way(key, choices, (formulas.INERTIA_FORCE if is_a_force else formulas.INERTIA_COUPLE).why)
    turning = filled(_("Which way does %(couple)s turn?"), couple=symbol_of(key))
    return decision if is_a_force else decision._replace(prompt=turning)


def first_equations(solution: LinkageSolution, group: GroupRecord) -> Iterator[Decision]:
    """What gives the tangential part of an outer hinge's reaction."""
    outer, inner = outer_and_inner(solution, group)
    for pair in (pair for pair in outer if group.kind in (1, 2) and components(solution, group, pair)):
        words, part = _("The moments about %(point)s on link %(link)s"), component_name(pair, "τ")
        through = msg("The reaction passes through that point, so it drops out of this equation.")
        too_many = msg("That sum still has too many unknowns. It comes after the parts across the links are found.")
        choices = [
            Choice.of(words % {"point": inner[0].point, "link": pair.target}),
            Choice.of(words % {"point": pair.point, "link": pair.target}, through),
            Choice.of(_("The sum of the forces on the group"), too_many),
        ]
        name = msg("%(name)s: its equation", name=name_of(key := pair.key("R")))
        prompt = filled(_("Which equation gives %(part)s at once?"), part=part)
        idea = _("Take moments about a point that all the other unknown forces pass through.")
        yield Decision(f"equation:{key}", key, name, prompt, choices, plain(idea))
        return
