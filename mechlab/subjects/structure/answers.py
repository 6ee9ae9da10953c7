"""What can be asked about a structure, and every answer that is right. The best one comes first."""

from collections.abc import Iterator

from mechlab.core.links import FRAME
from mechlab.mechanics.redundancy.counting import AXES
from mechlab.mechanics.structure.summary import class_and_order
from mechlab.subjects.structure.findings import GroupRecord, ReadingRecord, StructureRecord
from mechlab.subjects.structure.names import HIGHER

Groups = tuple[GroupRecord, ...]
# A count, a choice, the passive links, the groups, or the reading against which a choice of pairs is judged.
Answer = int | str | frozenset[str] | Groups | ReadingRecord
NO_KIND = "none"


def structure_answers(structure: StructureRecord) -> dict[str, list[Answer]]:
    answers: dict[str, list[Answer]] = {f"name.{link}": [*names] for link, names in structure.names if link != FRAME}
    for pair in structure.pairs:
        answers[f"pair.{pair.subject}"] = [str(pair.pair_class)]
        answers[f"touch.{pair.subject}"] = ["higher" if pair.type in HIGHER else "lower"]
    for reading in structure.readings:
        for key, answer in (*_of_reading(reading), *_of_groups(reading.groups, structure), *_of_redundancy(reading)):
            if reading is structure.main or key in answers:
                answers.setdefault(key, []).append(answer)
    return answers


def _of_reading(reading: ReadingRecord) -> Iterator[tuple[str, Answer]]:
    yield "passive", frozenset(reading.passive_links)
    yield from {"n": len(reading.links), "p5": reading.lower_pairs, "p4": reading.higher_pairs}.items()
    yield "W", reading.mobility
    if reading.groups and not any(group.driven_within for group in reading.groups):
        yield from (("groups", reading.groups), ("formula", reading.groups))
        yield from zip(("class", "order"), class_and_order(reading.groups), strict=True)
    for link, groups in reading.other_inputs:
        yield f"reformula.{link}", groups
        yield f"reclass.{link}", class_and_order(groups)[0]


def _of_groups(groups: Groups, structure: StructureRecord) -> Iterator[tuple[str, Answer]]:
    """A group is asked about by one of its links, so that the question does not give the group away."""
    doubtful = {link for reading in structure.readings for link in reading.passive_links}
    for asked in structure.main.groups:
        real = [link for link in asked.links if link in structure.main.links]
        link = min(real, key=doubtful.__contains__)
        for group in groups:
            if asked.assur_class > 1 and not asked.driven_within and link in group.links:
                yield f"gclass.{link}", group.assur_class
                yield f"gorder.{link}", group.order
                yield f"kind.{link}", str(group.kind or NO_KIND)


def _of_redundancy(reading: ReadingRecord) -> Iterator[tuple[str, Answer]]:
    if not (reading.counting and reading.check):
        return
    counting = reading.counting
    yield from (("loops", counting.loops), ("freedoms", counting.freedoms))
    for key, count in (("qM", counting.malyshev), ("qO", counting.ozol), ("qQ", counting.by_matrices)):
        yield key, count
        # Whoever notices a local mobility that the formulas miss gets the true count.
        yield key, reading.check.redundant
    for axis, (translation, rotation) in zip(AXES, counting.difference, strict=True):
        yield from ((f"Qt.{axis}", translation), (f"Qr.{axis}", rotation))
    yield "rational", reading
