from itertools import product

import pytest

from mechlab.mechanics import MechanismError
from mechlab.mechanics.redundancy.joints import FREEDOMS, with_classes
from mechlab.mechanics.survey import survey
from tests.support.chains import random_chain
from tests.support.files import built, library_document
from tests.support.structures import analysed, four_bar, truss

SIX_BAR_PAIRS = {1: [0, 1], 2: [1, 2], 3: [2, 4], 4: [2, 3], 5: [0, 3], 6: [4, 5], 7: [0, 5]}


def six_bar(*spherical):
    classes = [{"links": SIX_BAR_PAIRS[pair], "class": "spherical"} for pair in spherical]
    return analysed(library_document("laboratory-six-bar") | {"classes": classes})["redundancy"]


def by_each_method(found):
    return [found[method] for method in ("malyshev", "ozol", "by_matrices", "by_rank")]


def test_the_handbook_s_six_bar():
    found = six_bar()
    assert (found["loops"], by_each_method(found)) == (2, [6, 6, 6, 6])
    assert found["H"] == ((0, 5), (1, 0), (1, 0))
    assert found["Q"] == ((-2, 2), (-1, -2), (-1, -2))
    assert found["substitutions"][-1]["result"] == ((-2, 0), (0, -2), (0, -2))


def test_the_handbook_s_rational_variant():
    assert by_each_method(six_bar(2, 4, 6)) == [0, 0, 0, 0]
    assert dict(zip("1234567", (5, 3, 5, 3, 5, 3, 5), strict=True)) in six_bar()["rational_variants"]


def test_the_rank_sees_a_spinning_rod_that_the_formulas_miss():
    found = six_bar(2, 3, 4)
    assert (by_each_method(found), found["spinning_links"]) == ([0, 0, 0, 1], ("2",))


def test_the_rssr_four_bar_has_one_local_mobility_and_no_redundant_constraint():
    classes = [{"links": links, "class": 3} for links in ([1, 2], [2, 3])]
    found = analysed(four_bar(1, 4, 3, 3.5, classes=classes))["redundancy"]
    assert by_each_method(found) == [0, 0, 0, 0]
    assert (sum(rotation for _, rotation in found["Wm"]), found["local_mobilities"]) == (1, 1)


def test_all_spheres_is_not_rational():
    redundancy = survey(built(four_bar(1, 4, 3, 3.5))).readings[0].redundancy
    check = redundancy.space.check(with_classes(redundancy.joints, dict.fromkeys(range(1, 5), 3)))
    assert (check.redundant, check.rational) == (0, False)


def test_the_list_is_what_trying_every_choice_gives():
    redundancy = survey(built(library_document("laboratory-six-bar"))).readings[0].redundancy
    joints = sorted(redundancy.joints, key=lambda joint: joint.number)
    choices = (dict(enumerate((5, *rest), 1)) for rest in product(*(FREEDOMS[joint.type] for joint in joints[1:])))
    wanted = {tuple(c.values()) for c in choices if redundancy.space.check(with_classes(joints, c)).rational}
    found = six_bar()
    assert found["all_variants_listed"]
    assert {tuple(variant.values()) for variant in found["rational_variants"]} == wanted


@pytest.mark.parametrize("seed", range(20))
def test_every_planar_loop_has_three_redundant_constraints(seed):
    chain = random_chain(seed, shuffled=True)
    found = analysed(chain.document)["redundancy"]
    assert by_each_method(found) == [3 * len(chain.groups)] * 4
    assert found["rational_variants"]


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"links": [1, 3], "class": 3}, "have no pair"),
        ({"links": [0, 3], "class": 3}, "classes 5, 4"),
        ({"links": [0, 1], "class": "round"}, "cylindrical or spherical"),
        ({"links": [1], "class": 3}, "two links"),
    ],
)
def test_a_wrong_class_is_refused(entry, words):
    with pytest.raises(MechanismError, match=rf"classes\[1\].*{words}"):
        analysed(library_document("slider-crank") | {"classes": [entry]})


def test_one_loop_has_three_whatever_drives_it():
    """A driver too many, and a cam that is centred on its pivot, are matters of the plane."""
    concentric = library_document("cam-lever")
    concentric["parameters"]["e"] = "0 mm"
    for document, loops in (
        (four_bar(1, 4, 3, 3.5, drivers=(1, 3)), 1),
        (truss() | {"drivers": four_bar(1, 1, 1, 1)["drivers"]}, 1),
        (concentric, 2),
    ):
        assert by_each_method(analysed(document)["redundancy"]) == [3 * loops] * 4
