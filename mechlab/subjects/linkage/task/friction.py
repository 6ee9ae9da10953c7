"""What a task says of friction."""

from collections.abc import Iterator

from mechlab.core.links import link_order
from mechlab.core.text.language import gettext as _
from mechlab.core.text.numbers import format_number
from mechlab.core.text.symbols import symbol
from mechlab.documents.blocks import Entry
from mechlab.mechanics.model import Mechanism, PairFriction
from mechlab.subjects.wording import length_text


def first_approximation() -> str:
    return _(
        "Find the reactions and the balancing effort without friction first, and then friction from those reactions."
    )


def friction_entries(mechanism: Mechanism) -> Iterator[Entry]:
    if friction := mechanism.friction:
        yield from _entries(mechanism, friction.usual, PairFriction(), "")
        for links, given in friction.by_links.items():
            yield from _entries(mechanism, given, friction.usual, ",".join(sorted(links, key=link_order)))


def _entries(mechanism: Mechanism, given: PairFriction, usual: PairFriction, links: str) -> Iterator[Entry]:
    notes = (
        _("coefficient of friction on a guide"),
        _("coefficient of friction in a hinge"),
        _("radius of a pin"),
        _("length of a block, whose middle is its point"),
    )
    for letter, note, value, common in zip(("f", "f′", "r", "l"), notes, given, usual, strict=True):
        if value != common:
            text = length_text(mechanism, value) if letter in "rl" else format_number(value, 5)
            yield Entry(symbol(letter, links), text, note)
