"""Every library problem, with the ranges that it suggests. The lever is an independent check of the forces."""

import numpy as np
import pytest

from mechlab.core.quantities.units import parse_unit
from mechlab.mechanics import parse, solve_cycle, solve_forces, solve_motion
from mechlab.mechanics.kinematics.solver import solver_for
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.subjects.library import library_files
from mechlab.web.assignments.defaults import defaults_of
from mechlab.web.assignments.ranges import combination, combinations
from tests.support.files import MECHANISMS, library, library_text, linkages
from tests.support.marking import solved, subject_for


@pytest.mark.parametrize("name", MECHANISMS)
def test_its_variants_assemble_and_the_lever_agrees(name):
    usual = library(name)
    sample = solved(usual)
    ranges, position, questions = defaults_of(library_text(name), subject_for(sample), usual, sample)
    spans = [*ranges.values(), *filter(None, [position])]
    assert (combinations(spans) >= 100, bool(usual.description), bool(questions)) == (True, True, True)
    for draw in range(6):
        values = combination(spans, 0, draw)
        changed = {key: f"{value!r} {ranges[key].unit}" for key, value in zip(ranges, values, strict=False)}
        mechanism = parse(library_text(name), changed)
        asked = values[-1] * parse_unit(position.unit).factor if position else sample.position
        motions = [solve_motion(mechanism, at=[asked], by=mechanism.positions.by), solve_motion(mechanism, 50)]
        assert not motions[0].singular
        for motion in motions:
            assert all(np.isfinite(point.position).all() for point in motion.points.values())
        if mechanism.point:
            continue
        solver, original = solver_for(mechanism), solver_for(usual)
        assert (solver.turns_fully, solver.signs) == (original.turns_fully, original.signs)
        forces = solve_forces(mechanism, motions[1])
        known = np.isfinite(forces.balancing)
        assert known.sum() >= 46  # a parallelogram has change points
        assert forces.balancing[known] == pytest.approx(forces.balancing_by_lever[known], rel=1e-6, abs=1e-5)


def test_the_library_has_every_kind_of_dyad_and_a_higher_class():
    groups = [group for name in linkages() for group in find_structure(library(name)).groups]
    assert {group.kind for group in groups} == {None, 1, 2, 3, 4, 5}
    assert (len(library_files()) >= 20, find_structure(library("screen")).formula) == (True, "I(0,1) → III(2,3,4,5)")


@pytest.mark.parametrize(("stroke", "ratio"), [(0.4, 1.4), (0.56, 1.8)])
def test_the_shaper_has_the_stroke_and_time_ratio_that_it_is_given(stroke, ratio):
    found = solve_cycle(library("shaper", H=stroke, K=ratio)).stroke
    assert (found.length, found.time_ratio) == pytest.approx((stroke, ratio))


def test_the_compressor_s_work_is_the_area_of_its_indicator_diagram():
    compression = np.trapezoid([0, 0.06, 0.17, 0.4, 1, 1], dx=0.2) - np.trapezoid([0, 0.25, 1], dx=0.1)
    work = 2 * compression * 0.6e6 * np.pi * 0.06**2 * 0.12
    assert 2 * np.pi * solve_cycle(library("v-twin-compressor")).mean_balancing == pytest.approx(work, rel=1e-3)


@pytest.mark.parametrize(
    "name", ["offset-slider-crank", "swinging-slotted-link", "shaper", "slotting-machine", "conveyor"]
)
def test_the_working_stroke_of_a_quick_return_machine_is_the_slow_one(name):
    assert solve_cycle(library(name)).stroke.time_ratio > 1.05
