"""Expected values are the handbook's worked examples, Grashof's rule, and what each chain was built from."""

import json

import numpy as np
import pytest

from mechlab.cli import main
from mechlab.mechanics import MechanismError, solve_forces, solve_motion
from mechlab.mechanics.structure.analysis import find_structure
from tests.support import structures
from tests.support.chains import SHAPES, Chain, random_chain
from tests.support.files import built, library, library_document
from tests.support.structures import analysed, four_bar

# Class, order and kind.
EXPECTED = {kind: (2, 2, kind) for kind in range(1, 6)}
EXPECTED |= {"III": (3, 3, None), "III-P": (3, 3, None), "III-4": (3, 4, None), "IV": (4, 2, None), "V": (5, 3, None)}


def counts(result):
    return [result[key] for key in ("moving_links", "lower_pairs", "higher_pairs", "mobility")]


def test_the_handbook_s_cam():
    result = analysed(library_document("cam-lever"))
    assert counts(result) == [4, 5, 1, 1]
    assert result["formula"] == "I(0,1) → II(1',3) → II(4,5)"
    assert [group["kind"] for group in result["groups"]] == [1, 2]
    assert result["passive_links"] == ["2"]
    assert list(result["links"].values()) == ["frame", "cam", "roller", "follower", "coupler", "slider"]
    assert [(pair["class"], pair["links"]) for pair in result["pairs"] if not pair["lower"]] == [(4, ["1", "2"])]


def test_the_handbook_s_six_bar():
    result = analysed(library_document("laboratory-six-bar"))
    assert counts(result) == [5, 7, 0, 1]
    assert [pair["point"] + pair["type"][0] for pair in result["pairs"]] == ["Oh", "Ah", "Bh", "Ch", "Cs", "Dh", "Ds"]
    # From D's slider, rod 2 hangs on three links and no dyad can be split off.
    other = result["other_inputs"]["5"]
    assert (other["formula"], other["class"], other["order"]) == ("I(0,5) → III(1,2,3,4)", 3, 3)


@pytest.mark.parametrize("seed", range(120))
def test_random_groups_come_back_whatever_their_numbers(seed):
    chain = random_chain(seed, tuple(SHAPES), most=6, shuffled=True)
    first, *groups = find_structure(chain.mechanism).groups
    found = {frozenset(group.links): (group.assur_class, group.order, group.kind) for group in groups}
    assert found == {links: EXPECTED[shape] for shape, links in chain.groups}
    attached = {"0", *first.links}
    for group in groups:
        assert attached.issuperset(group.rests_on)
        attached.update(group.links)


@pytest.mark.parametrize(
    ("lengths", "start", "names"),
    [
        ((1, 4, 3, 3.5), "50 deg", ["crank", "rocker"]),
        ((3, 4, 3.5, 1), "50 deg", ["crank", "crank"]),
        ((3, 1, 3.5, 4), "60 deg", ["rocker", "rocker"]),
        ((3, 4, 1, 3.5), "75 deg", ["rocker", "crank"]),
        ((3, 3, 3, 5), "50 deg", ["rocker", "rocker"]),
    ],
)
@pytest.mark.parametrize("drivers", [(1,), ()])
def test_cranks_and_rockers_follow_grashof_s_rule(lengths, start, names, drivers):
    links = analysed(four_bar(*lengths, start=start, drivers=drivers))["links"]
    assert [links["1"], links["3"]] == names


def test_a_slotted_link_and_its_block():
    assert list(analysed(library_document("shaper"))["links"].values())[1:4] == ["crank", "block", "slotted-link"]


def test_a_hinge_of_three_links_is_two_pairs():
    result = analysed(library_document("conveyor"))
    assert [pair["links"] for pair in result["pairs"] if pair["point"] == "C"] == [["2", "3"], ["3", "4"]]


def test_a_third_crank_is_passive_and_moves_with_the_others():
    assert counts(result := analysed(library_document("double-parallelogram"))) == [3, 4, 0, 1]
    assert (result["passive_links"], result["formula"]) == (["4"], "I(0,1) → II(2,3)")
    document = library_document("double-parallelogram")
    del document["sketch"]  # the third crank fits one assembly only
    mechanism = built(document)
    motion = solve_motion(mechanism, at=np.radians(np.arange(-395, 400, 50)))
    for link in "34":
        assert motion.links[link].turn == pytest.approx(motion.links["1"].turn)
        assert motion.links[link].omega == pytest.approx(2 * np.pi)
    forces = solve_forces(mechanism, motion)
    assert all(reaction.indeterminate and np.isnan(reaction.force).all() for reaction in forces.reactions)
    # The coupler goes round at a steady speed, so only its weight and the load take power.
    assert forces.balancing == pytest.approx(30 + 12 * 9.81 * 0.1 * np.cos(motion.inputs))


def test_a_third_crank_of_another_length_locks_the_chain():
    """It is parallel to the others at the start, so a velocity plan exists."""
    document = library_document("double-parallelogram")
    document["links"][4]["points"]["D"] = ["2*r", 0]
    document["links"][0]["points"]["E"] = ["l/2 - r*cos(70 deg)", "h - r*sin(70 deg)"]
    result = analysed(document)
    assert (result["passive_links"], result["mobility"], result["true_mobility"]) == ([], 0, 0)
    with pytest.raises(MechanismError, match="too many pairs"):
        solve_motion(built(document))


def test_a_trammel_s_points_run_on_its_guides():
    mechanism = built(structures.trammel())
    motion = solve_motion(mechanism, at=(angles := np.arange(0.3, 7, 0.7)))
    assert motion.points["C"].position == pytest.approx(2j * np.sin(angles))
    assert motion.points["C"].acceleration == pytest.approx(-2j * np.sin(angles))
    assert motion.links["4"].omega == pytest.approx(0)


def test_a_second_guide_leaves_only_the_guides_indeterminate():
    mechanism, plain = built(structures.two_guides()), library("slider-crank")
    forces, wanted = (solve_forces(each, solve_motion(each)) for each in (mechanism, plain))
    assert [r.indeterminate for r in forces.reactions] == [r.type == "slider" for r in forces.reactions]
    assert forces.reactions[0].force == pytest.approx(wanted.reactions[0].force)
    assert counts(analysed(structures.two_guides())) == [3, 4, 0, 1]


@pytest.mark.parametrize("seed", range(12))
def test_a_brace_on_any_link_is_found_and_changes_no_motion(seed):
    chain = Chain(seed, [1 + seed % 5, 1 + seed % 3])
    plain, braced = built(chain.document), chain.random.choice(chain.numbers)
    chain.numbers.append("99")
    brace = chain.link(chain.direction())
    chain.hinge(brace, braced)
    chain.hinge(brace, braced)
    mechanism = built(chain.document)
    assert find_structure(mechanism).formula == find_structure(plain).formula
    motion = solve_motion(mechanism, 6)
    assert motion.links["99"].epsilon == pytest.approx(motion.links[braced].epsilon, rel=1e-7, abs=1e-7)
    forces = solve_forces(mechanism, motion)
    assert [r.indeterminate for r in forces.reactions] == ["99" in (r.source, r.target) for r in forces.reactions]
    assert forces.balancing == pytest.approx(forces.balancing_by_lever)


@pytest.mark.parametrize(
    ("document", "mobility", "true_mobility", "words"),
    [
        (structures.truss(), 0, 0, "truss"),
        (structures.five_bar(), 2, 2, "loose: 2, 3, 4"),
        (four_bar(1, 4, 3, 3.5, drivers=()), 1, 1, "number of drivers is 0"),
        (four_bar(1, 4, 3, 3.5, drivers=(1, 3)), 1, 1, "too many pairs or drivers"),
        (four_bar(1, 1, 1, 9), 1, None, "cannot be assembled"),
        (structures.wedge(), 0, 1, "no passive link"),
    ],
)
def test_what_is_no_mechanism_is_analysed_but_not_moved(document, mobility, true_mobility, words, tmp_path, capsys):
    (path := tmp_path / "chain.json").write_text(json.dumps(document))
    assert main(["analyze", str(path), "--structure", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)["structure"]
    assert (result["is_mechanism"], result["formula"]) == (False, None)
    assert (result["mobility"], result["true_mobility"]) == (mobility, true_mobility)
    assert main(["analyze", str(path), "--structure"]) == 0
    assert words in capsys.readouterr().out
    assert main(["analyze", str(path)]) == 1


def test_two_drivers_make_a_five_bar_a_mechanism():
    result = analysed(structures.five_bar(drivers=(1, 4)))
    assert result["formula"] == "I(0,1) → I(0,4) → II(2,3)"
    assert list(result["links"].values())[1:] == ["crank", "coupler", "coupler", "crank"]


def test_the_structure_needs_no_sketch():
    document = library_document("conveyor")
    del document["sketch"]
    result = analysed(document)
    assert (result["is_mechanism"], result["links"]["3"]) == (True, "rocker")
    assert "more than one way" in result["reason"]
