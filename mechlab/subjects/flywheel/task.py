"""A task on a machine's dynamics: the linkage, its loads, the method and the positions."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from mechlab.core.files.wording import given_text, value_text
from mechlab.core.quantities.syntax import names_in, parse_expression
from mechlab.core.text.language import gettext as _
from mechlab.core.text.numbers import format_number
from mechlab.core.text.symbols import Rich, filled, joined, named, plain, symbol
from mechlab.documents.blocks import Data, Entry
from mechlab.marking.questions import Question, available_questions
from mechlab.mechanics import Mechanism
from mechlab.mechanics.model import ByAngle, Dynamics, Load
from mechlab.subjects.flywheel.figures import load_diagram, load_symbol
from mechlab.subjects.flywheel.keys import TRUE_MOTION
from mechlab.subjects.flywheel.record import FlywheelSolution
from mechlab.subjects.flywheel.solve import as_linkage
from mechlab.subjects.linkage.figures.resistance import resistance_diagram
from mechlab.subjects.linkage.figures.task_scheme import task_scheme
from mechlab.subjects.linkage.task.drive import drive_entries
from mechlab.subjects.linkage.task.loads import has_a_diagram, load_entries, load_sentences
from mechlab.subjects.structure.task.givens import chain_data, guide_sentences
from mechlab.subjects.subject import Drawer, Statement
from mechlab.subjects.wording import angle_text, in_authors_unit, length_text, sense_text

_USUAL = ("Mred", "Jred", "Ac", "Mc", "dA", "dTI", "Jm", "Jf", "Jfs", "Df", "mf")


def usual_questions(solution: FlywheelSolution, with_tables: bool = True) -> list[Question]:
    return [q for q in available_questions(solution) if q.family in _USUAL and (with_tables or "." not in q.key)]


def statement_of(mechanism: Mechanism, solution: FlywheelSolution, asked: Sequence[Question]) -> Statement:
    assert mechanism.dynamics
    linkage, chain = as_linkage(mechanism), solution.chain
    steady = replace(mechanism, loads=tuple(Load(each.link) if each.by_angle else each for each in mechanism.loads))
    data = [
        Data(_("Drive"), None, list(drive_entries(linkage, chain))),
        *chain_data(linkage, chain, (), chain.centres, with_masses=True),
        Data(_("Loads"), None, [*_load_entries(mechanism), *load_entries(steady)]),
        Data(_("The flywheel"), None, list(_flywheel_entries(mechanism, mechanism.dynamics, asked))),
    ]
    loads = [*load_sentences(linkage), *_load_sentences(mechanism)]
    paragraphs = mechanism.wording.paragraphs(mechanism.parameters) or [
        joined(" ", [*map(plain, (*_motion(mechanism), *guide_sentences(linkage)))]),
        joined(" ", loads),
    ]
    paragraphs.append(joined(" ", [*map(plain, _method(mechanism.dynamics, solution, asked))]))
    remark = f"{_('A mass or a moment of inertia that is not given is zero.')} {_('There is no friction.')}"
    return Statement(
        list(schemes_of(mechanism, solution)),
        [each for each in data if each.entries],
        remark,
        [*filter(None, paragraphs)],
    )


def _motion(mechanism: Mechanism) -> Iterator[str]:
    driver = mechanism.drivers[0]
    words = _("Link %(link)s is the crank. It turns %(way)s, and the given speed is its mean.")
    yield words % {"link": driver.link, "way": sense_text(driver.speed)}
    yield _("A constant moment on the crank keeps the motion steady from cycle to cycle.")


def _method(given: Dynamics, solution: FlywheelSolution, asked: Sequence[Question]) -> Iterator[str]:
    words = _(
        "Number the positions from 0 to %(last)s, every %(step)s the way that the crank turns. The scheme shows "
        "position 0. Find work by the trapezoid rule, and take every extreme from these positions."
    )
    yield words % {"last": len(solution.rows) - 1, "step": angle_text(math.tau / given.positions)}
    if not solution.has("Jred.0"):
        yield _("Find the flywheel from the greatest excess work.")
    elif given.method == "merzalov":
        yield _("Find the flywheel by Merzalov's method.")
    elif given.method == "wittenbauer":
        yield _("Find the flywheel by Wittenbauer's tangents.")
    else:
        yield _("Find the flywheel from the greatest excess work, less the mean reduced inertia.")
    if any(question.family in ("Df", "mf") for question in asked):
        yield _("The flywheel is a thin rim.") if given.rim_diameter else _("The flywheel is a solid disc.")
    if any(question.part == TRUE_MOTION for question in asked):
        yield _("Find the true speed by Merzalov's method, and the true acceleration from the equation of motion.")
        if solution.has("Jred.0"):
            yield _("Take the derivative of the reduced inertia from the plans of accelerations, not from its diagram.")


def _load_sentences(mechanism: Mechanism) -> Iterator[Rich]:
    for number, load in enumerate(mechanism.loads, 1):
        if load.by_angle:
            words = _(
                "%(name)s follows the angle φ that the crank has turned since position 0. Where it is negative, it "
                "acts the other way."
            )
            yield filled(words, name=load_symbol(number, load.by_angle))
            angles, values = load.by_angle.angles, load.by_angle.values
            if len(set(angles)) < len(angles) or values[:1] != values[-1:]:
                yield plain(_("At a jump, take the value that follows it."))


def _load_entries(mechanism: Mechanism) -> Iterator[Entry]:
    for number, load in enumerate(mechanism.loads, 1):
        if load.by_angle:
            yield from _rows(mechanism, load_symbol(number, load.by_angle), load.by_angle)


def _rows(mechanism: Mechanism, name: Rich, load: ByAngle) -> Iterator[Entry]:
    if load.formula:
        yield Entry(name, load.text.replace("phi", "φ").replace("*", "·"), _("over one turn"))
        for each in sorted(names_in(parse_expression(load.text, mechanism.parameters)) & mechanism.parameters.keys()):
            yield Entry(named(each), value_text(mechanism.parameters[each]), mechanism.wording.name_of(each))
    for angle, value in zip(load.angles, load.values, strict=False):
        text = in_authors_unit(mechanism, value, "N*m" if load.direction is None else "N")
        yield Entry(name + plain(f"({format_number(math.degrees(angle), 6)}°)"), text, _("a corner of the diagram"))


def _flywheel_entries(mechanism: Mechanism, given: Dynamics, asked: Sequence[Question]) -> Iterator[Entry]:
    inverse, families = 1 / given.fluctuation, {question.family for question in asked}
    delta = f"1/{round(inverse)}" if math.isclose(inverse, round(inverse)) else format_number(given.fluctuation, 5)
    yield Entry(symbol("δ"), delta, _("the whole swing of speed, over its mean"))
    if given.shaft_inertia:
        note = _("inertia that already turns with the crank, besides the links")
        yield Entry(symbol("J", "0"), given_text(given.shaft_inertia, "kg*m^2"), note)
    if given.ratio != 1:
        yield Entry(symbol("u"), format_number(given.ratio, 5), _("the flywheel's speed over the crank's"))
    if given.rim_diameter and "mf" in families:
        yield Entry(symbol("D"), length_text(mechanism, given.rim_diameter), _("mean diameter of the flywheel's rim"))
    elif families & {"Df", "mf"}:
        yield Entry(
            symbol("ψ"), format_number(given.disc_width, 5), _("width of the flywheel's disc, over its diameter")
        )
        yield Entry(symbol("ρ"), given_text(given.density, "kg/m^3"), _("density"))


def schemes_of(mechanism: Mechanism, solution: FlywheelSolution) -> Iterator[tuple[str, Drawer]]:
    linkage = as_linkage(mechanism)
    yield _("Kinematic scheme"), partial(task_scheme, linkage, solution.chain, True)
    for number, load in enumerate(mechanism.loads, 1):
        if load.by_angle:
            yield (
                _("The load on link %(link)s over a cycle") % {"link": load.link},
                partial(load_diagram, number, load.by_angle),
            )
        elif has_a_diagram(load):
            title = _("The resistance on link %(link)s along its stroke H") % {"link": load.link}
            yield title, partial(resistance_diagram, linkage, number)
