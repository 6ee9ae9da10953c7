"""A structure in a few values: the `structure` of `mechlab analyze --json`."""

from collections.abc import Sequence
from typing import Any, Protocol

from mechlab.mechanics.model import Mechanism
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.mechanics.structure.groups import Counts

Json = dict[str, Any]


class AnyGroup(Protocol):
    """The engine's, or a stored one."""

    @property
    def name(self) -> str: ...
    @property
    def links(self) -> tuple[str, ...]: ...
    @property
    def assur_class(self) -> int: ...
    @property
    def order(self) -> int: ...
    @property
    def kind(self) -> int | None: ...


def formula_of(groups: Sequence[AnyGroup]) -> str:
    return " → ".join(group.name for group in groups)


def class_and_order(groups: Sequence[AnyGroup]) -> tuple[int, int]:
    """A mechanism has those of its highest group."""
    return max((group.assur_class, group.order) for group in groups)


def short_json(mechanism: Mechanism) -> Json:
    structure = find_structure(mechanism)
    links, lower, higher = counts = structure.counts
    redundant = counts.mobility + 5 * lower + 4 * higher - 6 * links
    if mechanism.classes:
        from mechlab.mechanics.survey import survey  # slow to import, and seldom needed

        if redundancy := survey(mechanism).readings[0].redundancy:
            redundant = redundancy.counting.malyshev
    passive = sorted((group.links[0] for group in (*structure.passive, *structure.rollers)), key=int)
    return summary_json(counts, structure.groups, redundant, passive)


def summary_json(counts: Counts, groups: Sequence[AnyGroup], redundant: int | None, passive: Sequence[str]) -> Json:
    extra = {"redundant_constraints": redundant, "passive_links": list(passive)}
    return {**counts._asdict(), "mobility": counts.mobility, **groups_json(groups), **extra}


def groups_json(groups: Sequence[AnyGroup]) -> Json:
    assur_class, order = class_and_order(groups) if groups else (None, None)
    listed = [
        {"links": list(group.links), "class": group.assur_class, "order": group.order, "kind": group.kind}
        for group in groups
        if group.assur_class > 1
    ]
    return {"class": assur_class, "order": order, "formula": formula_of(groups) or None, "groups": listed}
