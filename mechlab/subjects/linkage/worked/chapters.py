"""The whole worked solution, and the figures of the drawing sheet."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from mechlab.core.keys import Key
from mechlab.core.quantities.units import format_quantity, parse_unit, unit_symbol
from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import Run, filled, symbol
from mechlab.documents.blocks import Block, Columns, Data, Entries, Figures, Givens, Grid, Heading, Text, say, worked
from mechlab.documents.figures.figure import PAGE
from mechlab.marking.questions import Question
from mechlab.mechanics import Mechanism
from mechlab.subjects.linkage import tables
from mechlab.subjects.linkage.explanations.plans import ScaledPlan
from mechlab.subjects.linkage.explanations.systems import equilibrium, moments_about
from mechlab.subjects.linkage.figures.diagrams import balancing_diagram, diagrams, hodographs
from mechlab.subjects.linkage.figures.followed import centres_figure, compound_figure
from mechlab.subjects.linkage.figures.plans import motion_plan, plan_factor
from mechlab.subjects.linkage.figures.positions import plan_of_positions, senses
from mechlab.subjects.linkage.geometry.position import SECTION
from mechlab.subjects.linkage.geometry.travel import grashof_blocks
from mechlab.subjects.linkage.keys import FORCES, FRICTION, VOCABULARY, in_course_order
from mechlab.subjects.linkage.plan_layout import construction, pole, section_of
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.steps.working import steps_again
from mechlab.subjects.linkage.task.drive import driver_laws, position_text, stated_position
from mechlab.subjects.linkage.task.friction import first_approximation
from mechlab.subjects.linkage.task.loads import load_entries
from mechlab.subjects.linkage.vetting import SELF_LOCKING, locks
from mechlab.subjects.linkage.whole_cycle import WholeCycle, whole_cycle
from mechlab.subjects.linkage.worked.lever import lever_blocks
from mechlab.subjects.linkage.worked.other_routes import centre_lines, projections
from mechlab.subjects.linkage.worked.position import position_blocks
from mechlab.subjects.linkage.worked.strokes import stroke_blocks
from mechlab.subjects.linkage.worked.walks import LinkageWalk
from mechlab.subjects.point import tables as motion_tables
from mechlab.subjects.point.keys import ACCELERATIONS, POSITION, VELOCITIES
from mechlab.subjects.point.moving import range_blocks
from mechlab.subjects.point.summaries import by_part
from mechlab.subjects.structure.task.givens import chain_data
from mechlab.subjects.structure.task.wheels import replacement_sentences, slack_rope
from mechlab.subjects.structure.worked import structure_blocks

_SMALL_PLAN, _LARGE = 76 + 76j, 140 + 100j


def _undetermined(solution: LinkageSolution) -> set[str]:
    return {link for pair in solution.pairs if pair.indeterminate for link in (pair.source, pair.target)}


def _under_a_belt(walk: LinkageWalk, links: Sequence[str]) -> Iterator[Block]:
    solution = walk.solution
    words = _(
        "A belt can be tightened at will, so its two tensions and its pulley's bearing reaction are not determined. "
        "Moments about the pulley's axis need only the difference of the tensions. The solution is put in."
    )
    yield say(words)
    for bearing in (pair for pair in solution.pairs if pair.indeterminate and pair.target in links):
        yield moments_about(solution, bearing.target, bearing)
    yield from (walk.line(key, None) for key in walk.steps.sections["forces " + section_of(links)] if solution.has(key))


class WorkedSolution:
    """All that follows the given data. It analyses the whole cycle, so it is too slow for a page's request."""

    def __init__(self, mechanism: Mechanism, solution: LinkageSolution, asked: Sequence[Question]) -> None:
        self.mechanism, self.solution, self.asked = mechanism, solution, asked
        parts = [question.part for question in asked]
        # Each part of the analysis needs those before it.
        self.with_forces = FORCES in parts
        self.with_accelerations = self.with_forces or ACCELERATIONS in parts
        self.with_velocities = self.with_accelerations or VELOCITIES in parts
        self.by_centres = any(question.family == "lP" for question in asked)

    def blocks(self, answers: Sequence[Block] = ()) -> Iterator[Block]:
        """`answers` stand after the work, and before its check."""
        mechanism, solution = self.mechanism, self.solution
        if not solution.followed:
            yield from structure_blocks(solution, self.asked)
        if solution.laws:
            yield from (Heading(_("The laws and their derivatives")), Entries(driver_laws(mechanism, solution)))
        walks = [
            (
                LinkageWalk(steps_again(mechanism, each), each),
                f": {position_text(mechanism, each.position)}" * bool(solution.further),
            )
            for each in solution.positions
        ]
        for walk, where in walks:
            yield from self._motion(walk, where)
            yield from self._forces(walk, where) if tables.loads(walk.solution) else ()
        yield from answers
        for walk, where in walks:
            yield from self._checks(walk, where)
            yield from self._summary(walk.solution, where)
        yield from range_blocks(solution)
        if not solution.followed:
            yield from self._over_the_cycle(whole_cycle(mechanism, solution))

    def _plan(self, walk: LinkageWalk, letter: str) -> Iterator[Block]:
        solution, title = walk.solution, _("Velocity plan") if letter == "v" else _("Acceleration plan")
        yield Figures([(title, figure := motion_plan(solution, letter))], beside=True)
        words = _("The plan (figure %(figure)s) is drawn from the pole %(at)s, at the scale %(scale)s.")
        yield Text(filled(words, figure=(Run(title, "figure"),), at=pole(letter), scale=figure.scale_text))
        if letter == "v":
            yield say(
                _(
                    "A vector known in size and direction is underlined twice, and one known in direction only, once."
                    " Brackets hold a segment of the plan, in millimetres."
                )
            )
        plan, titles = ScaledPlan(solution, letter), {group.name: group.title for group in solution.groups}
        for group in construction(solution, letter):
            yield Heading(titles.get(group.name) or _("Passive link %(link)s") % {"link": group.links[0]}, 2)
            yield from walk.on_the_plan(plan, group.links)

    def _motion(self, walk: LinkageWalk, where: str) -> Iterator[Block]:
        mechanism, solution = self.mechanism, walk.solution
        if position := list(position_blocks(mechanism, solution, walk.steps)):
            yield Heading(_("The position") + where, is_extra=not self.with_velocities)
            yield from position
        if geometry := [*walk.through(walk.steps.sections[SECTION]), *grashof_blocks(solution)]:
            is_asked = any(q.part == POSITION and Key.of(q.key).parts != (solution.followed,) for q in self.asked)
            yield from (Heading(_("Coordinates, angles and travel") + where, is_extra=not is_asked), *geometry)
        yield Heading(_("Velocities") + where, is_extra=not self.with_velocities)
        yield from self._plan(walk, "v")
        if self.by_centres:
            yield from self._centres(walk, Heading(_("Instant centres") + where))
        yield Heading(_("Accelerations") + where, is_extra=not self.with_accelerations)
        yield from self._plan(walk, "a")
        yield Heading(_("The senses of rotation"), 2)
        yield say(_("Carry each relative vector to its point on the scheme: it shows which way the link turns."))
        yield Figures([(_("The senses of ω (solid) and ε (dashed)"), senses(mechanism, solution, _LARGE))])
        if solution.followed:
            yield Heading(_("The motion of point %(point)s") % {"point": solution.followed} + where)
            figures = (compound_figure(mechanism, solution, letter, PAGE) for letter in "va")
            yield Figures(list(zip((_("Velocities"), _("Accelerations")), figures, strict=True)), beside=True)
            keys = [*walk.steps.sections["compound"], *in_course_order(walk.steps.sections["followed"])]
            needed = walk.steps.needed_for(question.quantity for question in self.asked)
            yield from walk.through(key for key in keys if key in needed)
            if rest := list(walk.through(keys)):
                yield Heading(_("More about point %(point)s") % {"point": solution.followed} + where, is_extra=True)
                yield from rest

    def _centres(self, walk: LinkageWalk, heading: Heading) -> Iterator[Block]:
        if walk.solution.instant_centres:
            yield heading
            yield Figures([(_("Instant centres"), centres_figure(self.mechanism, walk.solution, _LARGE))], beside=True)
            yield say(
                _(
                    "A link's instant centre lies where the normals to two of its points' velocities meet. At this "
                    "instant the link turns about it."
                )
            )
            yield from (*walk.through(sorted(walk.steps.sections["centres"])), *centre_lines(walk.solution))

    def _checks(self, walk: LinkageWalk, where: str) -> Iterator[Block]:
        """Each part has a second route. The one for the last part that was asked closes the solution."""
        solution = walk.solution
        if not self.by_centres:
            is_last = self.with_velocities and not self.with_accelerations
            yield from self._centres(walk, Heading(_("Check by instant centres") + where, is_extra=not is_last))
        if projected := projections(solution):
            is_last = self.with_accelerations and not self.with_forces
            yield Heading(_("Check by projections") + where, is_extra=not is_last)
            yield say(_("Project a vector equation on its link: the unknown tangential part then drops out."))
        for title, lines in projected:
            yield Heading(title, 2)
            yield from map(Text, lines)
        if tables.loads(solution):
            yield Heading(_("Check by Zhukovsky's lever") + where, is_extra=not self.with_forces)
            yield from lever_blocks(solution)
            yield from self._analytic_route(solution, where)

    def _summary(self, solution: LinkageSolution, where: str) -> Iterator[Block]:
        yield Heading(_("All the results") + where, is_extra=True)
        parts = (
            (Heading(str(part.name), 3), Entries(motion_tables.values(solution, part)))
            for part in (VELOCITIES, ACCELERATIONS)
        )
        yield Columns([block for pair in parts for block in pair])
        if tables.loads(solution):
            yield from (
                Heading(_("Reactions"), 2),
                Grid(tables.reactions(solution)),
                Entries(tables.balancing(solution)),
            )
        else:
            yield say(_("The mechanism has no masses and no loads, so every reaction is zero."))

    def _forces(self, walk: LinkageWalk, where: str) -> Iterator[Block]:
        mechanism, solution = self.mechanism, walk.solution
        yield Heading(_("Forces") + where, is_extra=not self.with_forces)
        if not self.with_forces:  # the task has not given the masses and the loads
            links = chain_data(mechanism, solution, (), solution.centres, with_masses=True)
            yield Givens([*links, Data(_("Loads"), None, list(load_entries(mechanism)))])
        yield from map(say, (*replacement_sentences(mechanism), *map(str, map(slack_rope, solution.slack))))
        yield say(_("By d'Alembert's principle, each link is in equilibrium once its inertia loads are added."))
        loads = in_course_order(key for key in walk.steps.sections["loads"] if VOCABULARY[key].asked)
        yield from walk.through(key for key in loads if not key.startswith(("Fr.", "Mr.")))
        yield from stroke_blocks(mechanism, solution)
        yield from walk.through(loads)
        words = _(
            "The groups are solved from the last to the first. Forces and arms are sizes, in %(force)s and "
            "%(length)s; the figures show their directions. Angle brackets hold a side of the force plan, in "
            "millimetres."
        )
        force, length = (unit_symbol(solution.working_unit(unit)) for unit in ("N", "m"))
        yield say(words % {"force": force, "length": length})
        for group in reversed(solution.groups):
            yield Heading(group.title, 2)
            if _undetermined(solution).intersection(group.links) and mechanism.has_belts:
                yield from _under_a_belt(walk, group.links)
            elif _undetermined(solution).intersection(group.links):
                yield say(_("A passive link or pair shares the load here, so statics alone cannot find the reactions."))
            else:
                yield from walk.through(walk.steps.sections["forces " + section_of(group.links)])

        if keys := walk.steps.sections["friction"]:
            yield Heading(_("Friction") + where, is_extra=not any(each.family in FRICTION for each in self.asked))
            if locks(mechanism, [solution]):
                yield say(str(SELF_LOCKING))
            else:
                yield from (say(first_approximation()), *walk.through(keys))

    def _analytic_route(self, solution: LinkageSolution, where: str) -> Iterator[Block]:
        yield Heading(_("The analytic route") + where, is_extra=True)
        yield say(
            _(
                "Each link gives three equations, and they are solved together. Components have their signs, and "
                "x and y are counted from the point that moments are taken about. The solution is put in."
            )
        )
        for link in (link for group in solution.groups for link in group.links):
            yield from () if link in _undetermined(solution) else equilibrium(solution, link)

    def _over_the_cycle(self, cycle: WholeCycle) -> Iterator[Block]:
        solution = self.solution
        yield Heading(_("Over the cycle"), is_extra=True)
        yield say(_("The positions are equally spaced in time. The analysed one is drawn in full."))
        if cycle.left_out:
            yield say(
                _("These positions are singular, and are left out: %(names)s.") % {"names": ", ".join(cycle.left_out)}
            )
        if (stroke := cycle.stroke) and stroke.time_ratio and solution.cycle.closed:
            unit, working = (
                (solution.length_unit if stroke.pair.slider else "deg"),
                math.degrees(abs(stroke.end - stroke.start)),
            )
            length = format_quantity(stroke.length / parse_unit(unit).factor, unit)
            yield say(
                _("Position 0 starts the working stroke of link %(link)s, which is %(length)s.")
                % {"link": stroke.link, "length": length}
            )
            back = symbol("φ", _("return")), 360 - working
            yield worked(symbol("K"), [(1, [(symbol("φ", _("working")), working)])], stroke.time_ratio, "", back)
        yield Figures([(_("Plan of positions"), plan_of_positions(self.mechanism, solution, cycle.positions))])
        kinds = (
            ("v", _("Velocity plans"), _("Velocities at %(name)s")),
            ("a", _("Acceleration plans"), _("Accelerations at %(name)s")),
        )
        for letter, title, caption in kinds if cycle.positions else ():
            factors = [plan_factor(each, letter, _SMALL_PLAN) for _name, each in cycle.positions]
            usual = sorted(factors)[len(factors) * 3 // 4]
            plans = (
                motion_plan(each, letter, max(usual, needed))
                for (_name, each), needed in zip(cycle.positions, factors, strict=True)
            )
            yield Heading(title, 2)
            yield Figures(
                [(caption % {"name": name}, plan) for (name, _each), plan in zip(cycle.positions, plans, strict=True)]
            )
        curves = list(diagrams(solution, cycle))
        if tables.loads(solution):
            curves += (
                (
                    _("Balancing moment") if solution.has("Mb") else _("Balancing force"),
                    balancing_diagram(solution, cycle),
                ),
                *hodographs(solution, cycle),
            )
        if curves:
            yield from (Heading(_("Diagrams"), 2), Figures(curves))
        for summary in by_part(solution, cycle.positions, partial(stated_position, self.mechanism)):
            yield from (Heading(summary.title, 2), Grid(summary.table))
