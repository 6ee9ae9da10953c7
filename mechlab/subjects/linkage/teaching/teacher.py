"""A linkage's lesson. For each plan: what is known, the equations, the plan on the board, and what is read off it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from mechlab.core.keys import Key
from mechlab.core.steps import Step
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import named
from mechlab.documents.blocks import Block, Entries, Entry, Figures, Line, Text, say
from mechlab.documents.figures.figure import NARROW, Figure
from mechlab.marking.questions import Question
from mechlab.mechanics import Mechanism
from mechlab.subjects.linkage.board.items import items_of
from mechlab.subjects.linkage.board.setting import Board
from mechlab.subjects.linkage.explanations.constructions import closing_of, drawing_of
from mechlab.subjects.linkage.explanations.equilibrium import polygon_equation
from mechlab.subjects.linkage.explanations.plans import ScaledPlan, vector_equation
from mechlab.subjects.linkage.figures.cut_free import free_body
from mechlab.subjects.linkage.figures.followed import centres_figure, compound_figure
from mechlab.subjects.linkage.figures.plans import force_plan, motion_plan
from mechlab.subjects.linkage.keys import FORCES, VOCABULARY
from mechlab.subjects.linkage.plan_layout import GroupPlan, construction, section_of
from mechlab.subjects.linkage.record import Equation, LinkageSolution
from mechlab.subjects.linkage.task.drive import driver_laws
from mechlab.subjects.linkage.teaching import decisions
from mechlab.subjects.linkage.teaching.decisions import Decision
from mechlab.subjects.linkage.worked.strokes import stroke_blocks
from mechlab.subjects.linkage.worked.walks import LinkageWalk
from mechlab.subjects.point.keys import ACCELERATIONS, VELOCITIES
from mechlab.subjects.structure.findings import GroupRecord
from mechlab.subjects.structure.teacher import OF_THE_GROUPS
from mechlab.subjects.teaching.teacher import Teacher
from mechlab.subjects.teaching.turns import Help, Reply, Titled, Turn
from mechlab.subjects.wording import place_text

_PLANS = {"v": VELOCITIES, "a": ACCELERATIONS}


class LinkageTeacher(Teacher[Mechanism, LinkageSolution]):
    @cached_property
    def names_groups(self) -> bool:
        """Not while the student's own task still asks for them."""
        return not any(Key.of(key).family in OF_THE_GROUPS for key in self.brief.unsolved)

    def wanted(self) -> set[str]:
        """A plan needs the tips of the points, and a force polygon the reactions."""
        wanted = set(self.quantities)
        for board in (Board(question.key, self.solution) for question in self.asked if question.kind.drawn):
            wanted.update(item.step for item in items_of(board))
        return wanted

    def is_worked_out(self, step: Step) -> bool:
        family = Key.of(step.key).family
        is_read_off = family in ("Fr", "Mr", "x", "y", "lP") or bool(self.problem.laws and family not in ("P", "T"))
        is_copied = bool(step.formula and step.formula.text == "rotation")
        has_work = bool(step.uses or step.formula or is_read_off) and not is_copied
        return VOCABULARY[step.key].asked and has_work and super().is_worked_out(step)

    def lesson(self) -> Iterator[Turn]:
        for part in VOCABULARY.parts:
            keys = [key for key in self.needed if VOCABULARY[key].part == part]
            letter = next((letter for letter, of in _PLANS.items() if of == part), None)
            if keys:
                yield from (
                    self._motion(letter, keys)
                    if letter
                    else self._forces(keys)
                    if part == FORCES
                    else self.through(keys)
                )

    def _decided(self, decision: Decision, **details: object) -> Turn:
        key, about, *rest = decision
        return self.decision(key, self.question(about), *rest, **details)  # type: ignore[arg-type]

    def _motion(self, letter: str, keys: list[str]) -> Iterator[Turn]:
        groups, left = construction(self.solution, letter), dict.fromkeys(keys)

        def take(some: Iterable[str]) -> Iterator[Turn]:
            for key in list(some):
                left.pop(key, None)
                yield from self._with_its_direction(key)

        unsolved = [group for group in self.solution.groups if group.assur_class > 1]
        for group in groups:
            if len(group.links) == 1:
                yield from take(key for key in left if key in self.steps.sections[group.links[0]] and group.name)
                continue
            if letter == "v" and self.names_groups:
                asked = decisions.next_group(unsolved[0], unsolved, f"omega.{group.links[0]}")
                yield self._decided(asked, links=(), figures=partial(self._plan_so_far, letter, group, -1))
                unsolved = unsolved[1:]
            for index, equation in enumerate(group.equations):
                figures = partial(self._plan_so_far, letter, group, index - 1)
                known = [key for key in equation.terms if Key.of(key).family in ("an", "ak") and self.steps.values[key]]
                turns = (*map(self._decided, self._about_the_equation(equation)), *take(known))
                turns += (*map(self._decided, self._about_its_line(group, equation)),)
                yield from (replace(turn, links=[equation.link], figures=figures) for turn in turns)
        if self.solution.has(f"{letter}plan"):
            yield self._turn(self.question(f"{letter}plan"), help=partial(self._plan_help, letter))
        yield from take(left)

    def _about_the_equation(self, equation: Equation) -> Iterator[Decision]:
        family, _marks, parts = Key.of(equation.terms[-1])
        if family == "ar":
            turns = any(self.steps.values[key] for key in equation.terms if key.startswith("ak."))
            if turns or not any(key.startswith("ak.") for key in equation.terms):
                yield decisions.is_there_coriolis(equation.terms[-1], parts[0], parts[-1], turns)
        if len(equation.terms) > 1:
            yield decisions.which_equation(self.solution, equation)

    def _about_its_line(self, group: GroupPlan, equation: Equation) -> Iterator[Decision]:
        for stretch in (each for each in group.stretches if each.equation is equation and not each.known):
            yield decisions.line_of_unknown(stretch.key, stretch.key if equation.terms[1:] else equation.result)

    def _with_its_direction(self, key: str) -> Iterator[Turn]:
        (family, marks, parts), step, values = Key.of(key), self.steps.steps[key], self.steps.values
        omega = values.get(str(step.names.get("omega")), 0).real
        base = str(step.why.values.get("base", "")) if step.why else ""
        if family == "acor" and key not in self.steps.twins and (followed := self.problem.followed):
            yield self._decided(decisions.is_there_coriolis(key, followed.point, str(followed[1]), bool(values[key])))
        yield from self.through([key])
        if not (values[key] and omega):
            return
        if family in ("ak", "acor"):
            yield self._decided(decisions.way_of_coriolis(key, str(step.names["v"]), omega))
        elif family == "an" and marks:
            yield self._decided(decisions.way_of_normal(key, parts[0], parts[-1]))
        elif key == self._first_pin and base:
            yield self._decided(decisions.way_of_pin(key, base + parts[0], omega))

    @cached_property
    def _first_pin(self) -> str | None:
        pins = (key for key in self.needed if Key.of(key)[:2] == ("v", "") and key[2:] in self.problem.hinges)
        return next((key for key in pins if len(self.steps.steps[key].uses) == 1), None)

    def _forces(self, keys: list[str]) -> Iterator[Turn]:
        loads, told = [key for key in keys if key in self.steps.sections["loads"]], set[str]()
        for key in VOCABULARY.in_course_order(loads):
            family = Key.of(key).family
            if family in ("Fi", "Mi") and family not in told and self.steps.values[key]:
                told.add(family)
                yield self._decided(decisions.way_of_inertia(key, self.steps.steps[key].uses[0]))
            yield from self.through([key])
        groups = self.solution.groups[::-1]
        for index, group in enumerate(groups):
            wanted = [key for key in keys if key in self.steps.sections["forces " + section_of(group.links)]]
            turns, polygon = list(self.through(wanted)), f"fplan.{group.links[-1]}"
            details = {"links": group.links if self.names_groups else (), "figures": partial(self._cut_free, group)}
            if turns and self.names_groups and group.assur_class > 1:
                yield self._decided(decisions.next_group(group, groups[index:], "R.0-1"), links=())
            if turns:
                yield from (self._decided(each, **details) for each in decisions.first_equations(self.solution, group))
            if self.solution.has(polygon) and (polygon in self.quantities or turns):
                loads_on_it = partial(
                    self._facts, next(key for key in wanted if key.startswith("R.") and self.solution.has(key))
                )
                help_ = partial(self._polygon_help, group)
                yield self._turn(self.question(polygon), help=help_, facts=loads_on_it, **details)
            yield from turns
        yield from self.through(key for key in keys if key in self.steps.sections["friction"])

    def _group_of(self, key: str) -> GroupRecord | None:
        """The one whose equilibrium gives this value."""
        sections = self.steps.sections
        return next((g for g in self.solution.groups if key in sections.get("forces " + section_of(g.links), ())), None)

    def links_of(self, question: Question) -> Sequence[str]:
        if loaded := [load.link for load in self.solution.acting if load.key == question.quantity]:
            return loaded[:1]
        step = self.steps.steps.get(question.quantity)
        link = step and (
            step.link or next((eq.link for eq in self.solution.equations if step.key in eq.terms[-1:]), None)
        )
        if link and not question.links_and_points[0]:
            return [str(link)]
        points = question.links_and_points[1][:1] * (not question.links_and_points[0])
        held = [link for link, names in self.solution.images.items() if set(points) & set(names)]
        return held or (self.solution.groups[0].links if question.family in ("Mb", "Fb") else ())

    def _letter_of(self, key: str) -> str | None:
        """Of the plan that a step is drawn on."""
        is_on_a_plan = any(key in self.steps.sections[section_of(group.links)] for group in self.solution.groups)
        return next((letter for letter, part in _PLANS.items() if is_on_a_plan and VOCABULARY[key].part == part), None)

    def walk(self, key: str) -> LinkageWalk:
        walk, letter = LinkageWalk(self.steps, self.solution), self._letter_of(key)
        walk.plan = ScaledPlan(self.solution, letter) if letter and self._is_measured(key) else None
        return walk

    def _is_measured(self, key: str) -> bool:
        """It is read off a plan that has been drawn by then."""
        later = (group for group in self.solution.groups if group.assur_class > 1)
        is_later = any(key in self.steps.sections[section_of(group.links)] for group in later)
        return is_later and bool(self.steps.steps[key].uses) and Key.of(key).family not in ("an", "ak")

    def derivation(self, key: str) -> Iterable[Block]:
        if key.startswith(("Fr.", "Mr.")):
            return [say(str(self.steps.steps[key].why)), *stroke_blocks(self.problem, self.solution)]
        if (
            self.problem.laws
            and not self.steps.steps[key].uses
            and Key.of(key).family not in ("G", "x", "y", "lP", "theta")
        ):
            return [
                say(str(self.steps.steps[key].why)),
                Entries(driver_laws(self.problem, self.solution)),
                *list(super().derivation(key))[1:],
            ]
        # A relative term's direction is the next turn's question.
        blocks = super().derivation(key)
        return (block._replace(note="") if isinstance(block, Line) and "/" in key else block for block in blocks)

    def reply(self, turn: Turn, answer: Any) -> Reply:
        reply, key = super().reply(turn, answer), turn.also_for[0] if turn.also_for else ""
        if reply.is_right or reply.hint or not (plan := key and self.walk(key).plan) or not plan.shows(key):
            return reply
        is_the_segment = math.isclose(answer * plan.scale[1], self.solution.shown(turn.key), rel_tol=0.01)
        unscaled = msg("That is the length of the segment. Multiply it by the plan's scale factor.")
        return Reply(False, "", unscaled) if is_the_segment else reply

    def more_facts(self, key: str) -> Iterator[Entry]:
        plan = self.walk(key).plan
        if plan and plan.shows(key) and self.solution.has(key) and self.solution.number(key):
            segment = plan.laid_off(key)
            yield Entry(segment.name, segment.result, _("measured on the plan"))
        if self._group_of(key):
            for name, place in self.solution.points.items():
                yield Entry(named(name), place_text(self.problem, place))

    def figures_for(self, question: Question) -> Sequence[Titled]:
        key, solution = self.steps.twins.get(question.quantity, question.quantity), self.solution
        if group := self._group_of(key):
            return self._cut_free(group)
        if question.family == "lP":
            return [(_("Instant centres"), centres_figure(self.problem, solution, NARROW))]
        letter = next((letter for letter, part in _PLANS.items() if part == question.part), None)
        if letter and self._is_measured(key):
            return [self._plans[letter]]
        is_a_whole = question.family in ("v", "a", "at", "an", "rho")  # until then, its parts are being asked for
        if letter and is_a_whole and key in (*self.steps.sections["compound"], *self.steps.sections["followed"]):
            title = _("Velocities") if letter == "v" else _("Accelerations")
            return [(title, compound_figure(self.problem, solution, letter, NARROW))]
        return ()

    def _cut_free(self, group: GroupRecord) -> list[Titled]:
        title = _("Forces on the input link") if group.assur_class == 1 else _("Forces on group %(links)s")
        title = title if self.names_groups or group.assur_class == 1 else _("The links that are cut free")
        return [(title % {"links": "–".join(group.links)}, free_body(self.solution, group))]

    @cached_property
    def _plans(self) -> dict[str, Titled]:
        titles = {"v": _("Velocity plan"), "a": _("Acceleration plan")}
        return {letter: (title, motion_plan(self.solution, letter)) for letter, title in titles.items()}

    def _plan_so_far(self, letter: str, group: GroupPlan, equation: int) -> list[Titled]:
        """Up to and with this one of the group's equations."""
        whole, step = self._plans[letter][1], group.closing_step - len(group.equations) + equation
        paths, labels = [p for p in whole.paths if p.style.step <= step], [t for t in whole.labels if t.step <= step]
        return [(_("The plan so far"), Figure(whole.scale, [], paths, labels))] * (len(paths) > 1)

    def _plan_help(self, letter: str) -> Help:
        solution, plan, groups = self.solution, ScaledPlan(self.solution, letter), construction(self.solution, letter)
        equations = [vector_equation(solution, g, each) for g in groups for each in g.equations if each.terms[1:]]
        words = (
            each
            for group in groups
            for each in (
                *(drawing_of(group, equation) for equation in group.equations if len(group.links) > 1),
                closing_of(solution, group, letter),
            )
        )
        first = [f"{letter}.{point}" for group in groups[:1] for point in solution.images.get(group.links[0], ())]
        known = [*first, *(each.key for group in groups[1:] for each in group.stretches if each.known)]
        lengths = [
            plan.laid_off(key) for key in known if solution.has(key) and solution.number(key) and key not in self.secret
        ]
        return Help(list(map(Text, words)), equations, lengths, [Figures([self._plans[letter]])])

    def _polygon_help(self, group: GroupRecord) -> Help:
        polygon = next(polygon for polygon in self.solution.polygons if polygon.group == group.name)
        key = next(key for key in self.steps.sections["forces " + section_of(group.links)] if self.solution.has(key))
        way = self._help(key, key)
        figure = Figures([(_("Force plan"), force_plan(self.solution, polygon))])
        parts = [line for line in way.numbers if "τ" in str(getattr(line, "name", ""))]
        return Help(way.idea, [polygon_equation(self.solution, polygon)], parts, [figure])
