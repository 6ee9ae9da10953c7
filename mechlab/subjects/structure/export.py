"""The JSON of `mechlab analyze --structure`."""

from typing import Any

from mechlab.mechanics.structure.groups import Counts
from mechlab.mechanics.structure.summary import groups_json, summary_json
from mechlab.subjects.structure.findings import ReadingRecord, StructureRecord
from mechlab.subjects.structure.names import HIGHER

Json = dict[str, Any]


def full_json(structure: StructureRecord) -> Json:
    main = structure.main
    counts = Counts(len(main.links), main.lower_pairs, main.higher_pairs)
    counted = {joint.number for joint in main.joints}
    return summary_json(counts, main.groups, main.counting.malyshev if main.counting else None, main.passive_links) | {
        "is_mechanism": bool(main.groups),
        "reason": structure.reason and str(structure.reason),
        "drivers": structure.drivers,
        "true_mobility": structure.true_mobility,
        "links": {link: names[0] for link, names in structure.names},
        "pairs": [
            {"number": p.number, "links": [p.first, p.second], "point": p.point, "type": p.type, "class": p.pair_class,
             "lower": p.type not in HIGHER, "passive": bool(counted) and p.number not in counted}
            for p in structure.pairs
        ],
        "other_inputs": {link: groups_json(groups) for link, groups in main.other_inputs},
        "redundancy": _redundancy(structure, main),
    }  # fmt: skip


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
