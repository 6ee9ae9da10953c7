"""The worked solution: the steps under their headings, with the checks, the figures and the conclusions."""

import math
from collections.abc import Iterator, Sequence

from mechlab.core.quantities.syntax import Name, Number
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import plain
from mechlab.documents.blocks import Block, Figures, Heading, Text, say
from mechlab.documents.figures.figure import Figure
from mechlab.documents.maths import Operand, Tree, operation
from mechlab.marking.questions import Question
from mechlab.subjects.gear_pair.conditions import conditions_of, faults_of
from mechlab.subjects.gear_pair.figures.contour import blocking_contour
from mechlab.subjects.gear_pair.figures.mesh import mesh_figure
from mechlab.subjects.gear_pair.figures.sliding import sliding_figure
from mechlab.subjects.gear_pair.figures.wheels import general_view, outline_of
from mechlab.subjects.gear_pair.geometry import Geometry, geometry_of
from mechlab.subjects.gear_pair.pair import WHEELS, GearPair
from mechlab.subjects.gear_pair.record import GearSolution, existing_values
from mechlab.subjects.gear_pair.steps import Section, constants_of, steps_of
from mechlab.subjects.gear_pair.summary import results, verdict
from mechlab.subjects.gear_pair.teeth import wheels_of
from mechlab.subjects.printing.walk import Walk

Titled = tuple[str, Figure]

HEADINGS = {
    Section.CIRCLES: msg("Reference and base circles"),
    Section.MESH: msg("The mesh without backlash"),
    Section.DEPTH: msg("Tip and root circles"),
    Section.UNDERCUT: msg("Undercut"),
    Section.THICKNESS: msg("Tooth thickness"),
    Section.CONTACT: msg("Contact ratio"),
    Section.INTERFERENCE: msg("Interference"),
    Section.SLIDING: msg("Specific sliding"),
}
# The section after which each family's condition can be judged.
_JUDGED_AFTER = {"c": Section.DEPTH, "x": Section.UNDERCUT, "s_a": Section.THICKNESS, "eps": Section.CONTACT,
                 "rho_p": Section.INTERFERENCE}  # fmt: skip
CLOSE_UP = msg("The mesh. Thick lines mark the path of contact and the parts of the flanks that work")
_LARGEST_OUTLINE = 780 + 780j  # that fits on A0


def whole_pair(pair: GearPair, geometry: Geometry, room: complex = 160 + 115j) -> Titled:
    return _("The pair, with its working pitch circles and its base circles"), general_view(pair, geometry, room)


def close_up(pair: GearPair, geometry: Geometry, room: complex = 165 + 120j) -> Titled:
    return str(CLOSE_UP), mesh_figure(pair, geometry, room)


def sliding_diagram(pair: GearPair, geometry: Geometry, room: complex = 140 + 65j) -> Titled:
    return _("Specific sliding along the line of action"), sliding_figure(pair, geometry, room)


def contour(pair: GearPair, geometry: Geometry) -> Titled:
    drawn = blocking_contour(pair, geometry, 120 + 100j)
    if drawn.is_empty:
        return _("The limits on the shifts. With these teeth, no shifts meet every condition"), drawn.figure
    title = _("The blocking contour. Shifts in the shaded region meet every condition; the dot is this pair")
    return title, drawn.figure


_FIGURES = {Section.MESH: whole_pair, Section.CONTACT: close_up, Section.SLIDING: sliding_diagram}


def drawings_of(pair: GearPair) -> list[Titled]:
    geometry = geometry_of(pair)
    outlines = (
        (_("Outline of wheel %(wheel)s") % {"wheel": wheel.number}, outline_of(wheel, _LARGEST_OUTLINE))
        for wheel in wheels_of(pair, geometry)
    )
    mesh = _("The mesh"), mesh_figure(pair, geometry, 300 + 190j)
    return [mesh, whole_pair(pair, geometry), sliding_diagram(pair, geometry), *outlines]


def worked_solution(
    pair: GearPair, solution: GearSolution, asked: Sequence[Question], answers: Sequence[Block]
) -> Iterator[Block]:
    steps, geometry = steps_of(pair), geometry_of(pair)
    walk = Walk(steps, solution)
    wanted = steps.needed_for(question.quantity for question in asked)
    for section, heading in HEADINGS.items():
        yield Heading(str(heading), is_extra=wanted.isdisjoint(steps.sections[section]))
        yield from walk.through(steps.sections[section])
        yield from _after(section, pair, geometry, walk)
        for condition in conditions_of(pair):
            if _JUDGED_AFTER[condition.key.partition(".")[0]] == section:
                rule, numbers, conclusion = verdict(condition, geometry)
                yield Text(plain(_("Requirement") + " ") + rule + plain(f": {numbers}. {conclusion}"))
        if section in _FIGURES:
            yield Figures([_FIGURES[section](pair, geometry)])
    yield from answers
    yield Heading(_("Conclusion"))
    if faults := faults_of(pair, geometry):
        yield say(" ".join([_("This pair should not be made as it is."), *map(str, faults)]))
    else:
        yield say(_("The pair is sound: it has no undercut, pointed tips or interference, and it runs smoothly."))
    yield Figures([contour(pair, geometry)])
    yield Heading(_("All the results"), is_extra=True)
    yield from results(existing_values(pair))


def _after(section: Section, pair: GearPair, geometry: Geometry, walk: Walk) -> Iterator[Block]:
    """What follows a section's steps: a check by another route, or a remark."""
    match section:
        case Section.MESH:
            yield say(_("As a check, find the same diameters from the base circles."))
            for wheel in WHEELS:
                cosine = operation("cos", walk.operand("alpha_w"))
                yield walk.line(f"d_w.{wheel}", operation("/", walk.operand(f"d_b.{wheel}"), cosine))
        case Section.DEPTH if pair.shortened:
            yield say(_("This is the clearance of the rack, c*·m, which checks the tip and root diameters."))
        case Section.UNDERCUT if pair.rack.is_standard:
            yield say(_("Many courses round that number of teeth to 17, and take (17 − z)/17. That is right too."))
        case Section.CONTACT:
            yield say(_("As a check, find it from the pressure angles alone."))
            yield walk.line("eps", _contact_ratio_by_angles(pair, walk))
        case Section.SLIDING:
            for wheel in (wheel for wheel in WHEELS if math.isnan(geometry[f"sliding.{wheel}"])):
                remark = msg(
                    "The path of contact runs past the base circle of wheel %(wheel)s, so the sliding at its root has "
                    "no value, and the true contact ratio is less than the one found.",
                    wheel=wheel,
                )
                yield say(str(remark))
            yield say(
                _("At the pitch point the flanks roll without sliding. The greater the sliding, the faster they wear.")
            )


def _contact_ratio_by_angles(pair: GearPair, walk: Walk) -> Tree:
    def share(wheel: int) -> Tree:
        at_tip, at_pitch_point = (operation("tan", walk.operand(key)) for key in (f"alpha_a.{wheel}", "alpha_w"))
        teeth = Operand(*constants_of(pair)[f"z.{wheel}"][:2])
        turn = operation("*", Number(2), Name("pi"))
        return operation("/", operation("*", teeth, operation("-", at_tip, at_pitch_point)), turn)

    return operation("+", *map(share, WHEELS))
