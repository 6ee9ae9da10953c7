"""The `structure` of `mechlab analyze --json`, short and in full."""

from collections.abc import Sequence
from typing import Any

from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.mechanics.structure.groups import Counts, Group
from mechlab.mechanics.survey import survey
from mechlab.solution.structure.record import GroupRecord, ReadingRecord, StructureRecord, class_and_order, formula_of

Json = dict[str, Any]


def short_json(mechanism: Mechanism) -> Json:
    structure = find_structure(mechanism)
    links, lower, higher = counts = structure.counts
    redundant = counts.mobility + 5 * lower + 4 * higher - 6 * links
    if mechanism.classes and (redundancy := survey(mechanism).readings[0].redundancy):
        redundant = redundancy.counting.malyshev
    passive = sorted((group.links[0] for group in (*structure.passive, *structure.rollers)), key=int)
    return _summary(counts, structure.groups, redundant, passive)


def full_json(structure: StructureRecord) -> Json:
    main = structure.main
    counts = Counts(len(main.links), main.lower_pairs, main.higher_pairs)
    counted = {joint.number for joint in main.joints}
    return _summary(counts, main.groups, main.counting.malyshev if main.counting else None, main.passive_links) | {
        "is_mechanism": bool(main.groups),
        "reason": structure.reason and str(structure.reason),
        "drivers": structure.drivers,
        "true_mobility": structure.true_mobility,
        "links": {link: names[0] for link, names in structure.names},
        "pairs": [
            {"number": p.number, "links": [p.first, p.second], "point": p.point, "type": p.type, "class": p.pair_class,
             "lower": p.type != "contact", "passive": bool(counted) and p.number not in counted}
            for p in structure.pairs
        ],
        "other_inputs": {link: _groups(groups) for link, groups in main.other_inputs},
        "redundancy": _redundancy(structure, main),
    }  # fmt: skip


def _summary(
    counts: Counts, groups: Sequence[Group | GroupRecord], redundant: int | None, passive: Sequence[str]
) -> Json:
    extra = {"redundant_constraints": redundant, "passive_links": list(passive)}
    return {**counts._asdict(), "mobility": counts.mobility, **_groups(groups), **extra}


def _groups(groups: Sequence[Group | GroupRecord]) -> Json:
    assur_class, order = class_and_order(groups) if groups else (None, None)
    listed = [
        {"links": list(group.links), "class": group.assur_class, "order": group.order, "kind": group.kind}
        for group in groups
        if group.assur_class > 1
    ]
    return {"class": assur_class, "order": order, "formula": formula_of(groups) or None, "groups": listed}


def _redundancy(structure: StructureRecord, main: ReadingRecord) -> Json | None:
    if not (main.counting and main.check):
        return None
    counting, numbers = main.counting, [str(joint.number) for joint in main.joints]
    return {
        "malyshev": counting.malyshev,
        "ozol": counting.ozol,
        "by_matrices": counting.by_matrices,
        "by_rank": main.check.redundant,
        "loops": counting.loops,
        "freedoms": counting.freedoms,
        "local_mobilities": main.check.local,
        "spinning_links": main.check.spinning,
        "unwanted_mobilities": main.check.unwanted,
        "H": counting.pairs_matrix,
        "W0": counting.drivers_matrix,
        "Wm": counting.local_matrix,
        "Q": counting.difference,
        "substitutions": [dict(step) for step in counting.substitutions],
        "rational_variants": [dict(zip(numbers, classes, strict=True)) for classes in structure.rational],
        "all_variants_listed": structure.all_rational,
    }
