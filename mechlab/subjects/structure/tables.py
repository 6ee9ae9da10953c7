"""The structural analysis as tables and worked lines, for a page and a terminal alike."""

from collections.abc import Sequence
from typing import NamedTuple

from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import Rich, written
from mechlab.documents.blocks import Table
from mechlab.mechanics.redundancy.counting import Matrix
from mechlab.mechanics.structure.groups import roman
from mechlab.mechanics.structure.summary import class_and_order, formula_of
from mechlab.subjects.structure.findings import CountingRecord, GroupRecord, RankRecord, ReadingRecord, StructureRecord
from mechlab.subjects.structure.names import DYAD_PAIRS, HIGHER, LINK_MOTIONS, LINK_NAMES, PAIR_NAMES, TOUCHING


class MatrixStep(NamedTuple):
    symbol: Rich
    matrix: Matrix
    note: str


def links_table(structure: StructureRecord) -> Table:
    rows = []
    for link, (name, *_others) in structure.names:
        passive = " " + _("It is passive.") if link in structure.main.passive_links else ""
        rows.append((link, LINK_NAMES[name], f"{LINK_MOTIONS[name]}{passive}"))
    return Table.of_words([_("Link"), _("Its name"), _("Motion")], rows)


def pairs_table(structure: StructureRecord) -> Table:
    counted, rows = {joint.number for joint in structure.main.joints}, []
    for pair in structure.pairs:
        kind = str(PAIR_NAMES[pair.type, pair.pair_class])
        if counted and pair.number not in counted:
            kind = _("%(kind)s, not counted") % {"kind": kind}
        touching = TOUCHING["higher" if pair.type in HIGHER else "lower"]
        rows.append((pair.number, f"{pair.first}–{pair.second}", pair.point, kind, pair.pair_class, touching))
    return Table.of_words([_("Pair"), _("Links"), _("At"), _("Type"), _("Class"), _("By Reuleaux")], rows)


def groups_table(groups: Sequence[GroupRecord]) -> Table:
    rows = [(g.name, roman(g.assur_class), g.order, kind_text(g.kind)) for g in groups if g.assur_class > 1]
    return Table.of_words([_("Group"), _("Class"), _("Order"), _("Kind")], rows)


def kind_text(kind: int | None) -> str:
    return f"{kind}, {DYAD_PAIRS[kind]}" if kind else "—"


def inputs_table(reading: ReadingRecord) -> Table:
    rows = []
    for link, groups in reading.other_inputs:
        assur_class, order = class_and_order(groups)
        rows.append((link, formula_of(groups), roman(assur_class), order))
    return Table.of_words([_("Input link"), _("Structural formula"), _("Class"), _("Order")], rows)


def rational_table(structure: StructureRecord) -> Table:
    heads = [f"{joint.number} ({joint.point})" for joint in structure.main.joints]
    return Table.of_words([_("Variant"), *heads], ((n, *classes) for n, classes in enumerate(structure.rational, 1)))


def remarks(structure: StructureRecord) -> list[str]:
    """What must be seen before counting."""
    notes, main, by_point = [], structure.main, dict[str, set[str]]()
    for pair in structure.pairs:
        if pair.type == "hinge":
            by_point.setdefault(pair.point, set()).update((pair.first, pair.second))
    for point, links in by_point.items():
        if len(links) > 2:
            note = _("The hinge %(point)s joins %(links)s links, so it is %(pairs)s pairs.")
            notes.append(note % {"point": point, "links": len(links), "pairs": len(links) - 1})
    for link in main.passive_links:
        if dict(structure.names).get(link) == ("roller",):
            note = _("Roller %(link)s only adds a local mobility, so it is dropped with its hinge.")
        else:
            note = _("Link %(link)s only repeats a constraint of the others, so it is dropped with its pairs.")
        notes.append(note % {"link": link})
    counted = {joint.number for joint in main.joints}
    for pair in structure.pairs if counted else ():
        if pair.number not in counted and not {pair.first, pair.second} & set(main.passive_links):
            notes.append(
                _("Pair %(pair)s only repeats a constraint of the others, so it is dropped.") % {"pair": pair.number}
            )
    if others := sorted({", ".join(r.passive_links) for r in structure.readings} - {", ".join(main.passive_links)}):
        notes.append(_("These links could be dropped instead: %(links)s.") % {"links": "; ".join(others)})
    if any(pair.type != "contact" and pair.pair_class < 5 for pair in structure.pairs):
        notes.append(_("In the plane, every lower pair counts as one of class 5."))
    return notes


def no_groups(structure: StructureRecord) -> str:
    """Why not, in a word and then in full."""
    moves = structure.true_mobility == structure.drivers > 0 and structure.true_mobility != structure.main.mobility
    return str(structure.reason) if moves else f"{_('This chain is not a mechanism.')} {structure.reason}"


def class_line(groups: Sequence[GroupRecord]) -> str:
    assur_class, order = class_and_order(groups)
    if assur_class == 1:
        return _("The mechanism is of class I.")
    return _("The mechanism is of class %(class)s and order %(order)s.") % {"class": roman(assur_class), "order": order}


def matrix_steps(counting: CountingRecord) -> list[MatrixStep]:
    steps = [
        MatrixStep(written("H"), counting.pairs_matrix, _("The freedoms of all pairs.")),
        MatrixStep(written("W_0"), counting.drivers_matrix, _("Those that the drivers take.")),
        MatrixStep(written("W_m"), counting.local_matrix, _("Local mobilities.")),
        MatrixStep(written("kF"), ((counting.loops, counting.loops),) * 3, _("What the loops need.")),
        MatrixStep(written("Q = H − W_0 − W_m − kF"), counting.difference, _("Before any substitution.")),
    ]
    for number, step in enumerate(counting.substitutions, 1):
        note = _("A rotation about %(rotation)s stands in for a translation along %(translation)s.") % dict(step)
        steps.append(MatrixStep(written(f"Q_{number}"), step.result, note))
    return steps


def matrix_result(counting: CountingRecord) -> str:
    text = _("The negative entries that remain give q = %(q)s.") % {"q": counting.by_matrices}
    spare = sum(max(0, entry) for row in matrix_steps(counting)[-1].matrix for entry in row)
    return f"{text} {_('Mobilities not accounted for: %(count)s.') % {'count': spare}}" if spare else text


def guide_axes(structure: StructureRecord) -> str:
    note = _("The pair of links %(first)s and %(second)s slides along %(axis)s.")
    axes = _("In the matrices, x is normal to the plane, y is horizontal and z is vertical.")
    return " ".join(dict.fromkeys([axes, *(note % dict(pair) for pair in structure.pairs if pair.type != "hinge")]))


def rank_result(check: RankRecord, counting: CountingRecord) -> str:
    notes = [_("The %(constraints)s constraints have the rank %(rank)s, so q = %(redundant)s.") % dict(check)]
    if check.redundant != counting.malyshev:
        notes.append(_("The formulas miss this, because they count constraints and do not see where they act."))
    if check.local:
        notes.append(_("These links have a local mobility: %(links)s.") % {"links": ", ".join(check.spinning)})
    if check.unwanted:
        notes.append(_("The chain can also leave its plane."))
    return " ".join(notes)
