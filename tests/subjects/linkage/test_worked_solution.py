"""The worked solution of mechanisms that the library lacks, and its figures."""

import re
from functools import cache
from itertools import takewhile
from typing import NamedTuple

import pytest

from mechlab.core.text.symbols import as_text
from mechlab.documents.blocks import Figures, Heading, Text, VectorEquation
from mechlab.documents.figures.figure import PAGE
from mechlab.subjects.library import library_files
from mechlab.subjects.linkage.figures.cut_free import free_body, lever
from mechlab.subjects.linkage.figures.plans import force_plan, loaded_polygons
from mechlab.subjects.linkage.figures.positions import senses
from mechlab.subjects.linkage.solve import solve
from mechlab.subjects.linkage.whole_cycle import numbered_positions
from mechlab.subjects.linkage.worked.chapters import WorkedSolution
from tests.support.chains import Chain
from tests.support.figures import overlapping_labels
from tests.support.files import MECHANISMS, built, case, library, library_document
from tests.support.lines import false_lines
from tests.support.marking import solved, subject_for


class Worked(NamedTuple):
    mechanism: object
    solution: object
    blocks: list

    @property
    def figures(self):
        return [figure for block in self.blocks if isinstance(block, Figures) for figure in block.figures]

    @property
    def positions(self):
        return [] if self.mechanism.point else numbered_positions(self.mechanism, self.solution)[0]


def worked_out(mechanism, *at):
    solution = solved(mechanism, *at)
    return Worked(mechanism, solution, subject_for(solution).worked(mechanism, solution))


@cache
def worked(name):
    return worked_out(library(name) if name in library_files() else case(name))


@pytest.mark.parametrize(
    "name",
    [*(f"general-kind-{k}" for k in range(1, 6)), "slider-driven", "class-3-sliding-leg", "class-4"],
)
def test_every_line_is_true(name):
    assert false_lines(worked(name).blocks) == []


@pytest.mark.parametrize("seed", range(0, 15, 2))
def test_every_line_is_true_of_a_random_mechanism(seed):
    chain = Chain(seed, [1 + seed % 5, 1 + (seed + seed // 5) % 5])
    blocks = WorkedSolution(chain.mechanism, solve(chain.mechanism, chain.start), ()).blocks()
    assert false_lines(takewhile(lambda block: block != Heading("Over the cycle", is_extra=True), blocks)) == []


@pytest.mark.parametrize("name", ["boom", "point-on-turning-body", "point-in-turning-slot"])
def test_every_line_is_true_with_drivers_between_heavy_links(name):
    document = library_document(name)
    for number, link in document["links"].items():
        link |= {"mass": 2 + number, "centre": [0.3, 0.1], "inertia": 0.4} if number else {}
    mechanism = built(document)
    assert false_lines(worked_out(mechanism).blocks) == []


@pytest.mark.parametrize("name", MECHANISMS[::2])
def test_no_labels_overlap_at_any_position(name):
    """Half of the library keeps the suite short. The contract checks all of it at one position."""
    solution = worked(name)
    figures = [figure for _, figure in solution.figures]
    for _, each in solution.positions[::2]:
        figures += [
            senses(solution.mechanism, each, PAGE),
            *(force_plan(each, polygon) for polygon in loaded_polygons(each)),
        ]
        figures += [lever(each), *(free_body(each, group) for group in each.groups)]
    assert [pair for figure in figures for pair in overlapping_labels(figure)] == []


def test_every_scale_but_a_scheme_s_is_of_the_standard_series():
    schemes = ("Kinematic scheme", "The senses of", "Instant centres")
    figures = (figure for title, figure in worked("conveyor").figures if not title.startswith(schemes))
    scales = [scale for figure in figures for scale in (figure.scale, *figure.more_scales) if scale]
    assert len(scales) > 50
    assert {f"{scale.factor:.6e}"[:4] for scale in scales} <= {"1.00", "2.00", "2.50", "4.00", "5.00"}


def test_the_positions_start_at_one_extreme_and_include_the_other():
    positions = dict(worked("conveyor").positions)
    (extra,) = positions.keys() - set(map(str, range(12)))
    assert [positions[name].number("v.E") for name in ("0", extra)] == pytest.approx([0, 0], abs=1e-8)


def test_the_shaper_s_equations_are_underlined_as_the_course_does():
    equations = (block for block in worked("shaper").blocks if isinstance(block, VectorEquation))
    shown = {" ".join(as_text(term.text) + "_" * term.underlines for term in equation.terms) for equation in equations}
    assert {"vB__ = vB3 + vB2B3_", "aB3 = anB3C__ + aτB3C_", "aB__ = aB3 + akB2B3__ + arB2B3_"} <= shown


@pytest.mark.parametrize(
    ("kind", "order"),
    [
        (1, ["Moments", "Moments", "The forces on the whole", "The forces on link"]),
        (2, ["Moments", "The forces on the whole", "The forces on link", "Moments"]),
        (3, ["Moments", "Moments", "The forces on link", "The forces on link"]),
        (4, ["The forces on the whole", "The forces on link", "Moments", "Moments"]),
        (5, ["The forces on link", "The forces on link", "Moments", "Moments"]),
    ],
)
def test_each_kind_is_solved_in_the_order_of_the_course(kind, order):
    blocks = worked(f"general-kind-{kind}").blocks
    start = blocks.index(Heading("Group 2–3", 2), blocks.index(Heading("Forces")))
    group = blocks[start : blocks.index(Heading("Input link 1", 2), start)]
    texts = (re.sub("^(Add the|The) moments", "Moments", as_text(b.text)) for b in group if isinstance(b, Text))
    assert [found[0] for text in texts if (found := re.match("Moments|The forces on (link|the whole)", text))] == order
