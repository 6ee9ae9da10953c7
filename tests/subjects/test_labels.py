"""No label lies on another, on an arrow or over the edge. The geometry is the tests' own."""

from contextlib import suppress

import pytest

from mechlab.core.text.symbols import plain
from mechlab.documents.figures.figure import NARROW, PAGE, Figure, Label, Style
from mechlab.mechanics import MechanismError, solve_motion
from mechlab.subjects.linkage.figures.cut_free import free_body, lever
from mechlab.subjects.linkage.figures.followed import centres_figure, compound_figure
from mechlab.subjects.linkage.figures.plans import force_plan, loaded_polygons, motion_plan
from mechlab.subjects.linkage.figures.positions import senses
from mechlab.subjects.linkage.figures.task_scheme import task_scheme
from mechlab.subjects.linkage.free_bodies import lever_applies
from mechlab.subjects.linkage.solve import at_input
from tests.support.figures import labels_on_arrows, misplaced_labels
from tests.support.files import MECHANISMS, library
from tests.support.marking import solved


def figures_at(mechanism, solution):
    yield "scheme", task_scheme(mechanism, solution, True, PAGE)
    yield "scheme on a phone", task_scheme(mechanism, solution, True, NARROW)
    yield "senses", senses(mechanism, solution, PAGE)
    yield from ((f"plan of {letter}", motion_plan(solution, letter)) for letter in "va")
    if solution.instant_centres:
        yield "centres", centres_figure(mechanism, solution, PAGE)
    if solution.followed:
        yield from ((f"compound {letter}", compound_figure(mechanism, solution, letter, PAGE)) for letter in "va")
    for polygon in loaded_polygons(solution):
        yield f"forces of {polygon.group}", force_plan(solution, polygon)
        yield from (("free body", free_body(solution, g)) for g in solution.groups if g.name == polygon.group)
    if lever_applies(solution):
        yield "lever", lever(solution)


@pytest.mark.parametrize("name", [name for name in MECHANISMS if not library(name).point])
def test_at_five_positions(name):
    mechanism, faults, drawn = library(name), {}, 0
    home = solved(mechanism)
    for number, value in enumerate(solve_motion(mechanism, 5).inputs.tolist()):
        with suppress(MechanismError):  # a singular position has no plans
            figures = list(figures_at(mechanism, at_input(mechanism, value, home)))
            faults |= {(number, title): found for title, figure in figures if (found := misplaced_labels(figure))}
            drawn += 1
    assert (faults, drawn >= 4) == ({}, True)


@pytest.mark.parametrize(("height", "found"), [(0, 1), (2, 1), (3, 0)])
def test_the_check_sees_an_arrow_through_a_label(height, found):
    figure = Figure(labels=[Label(plain("A"), 1j * height, 0j)])
    figure.arrow([-20, 20], Style())
    assert len(labels_on_arrows(figure)) == found
