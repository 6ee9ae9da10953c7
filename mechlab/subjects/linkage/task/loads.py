"""The loads: in words, and as data."""

import cmath
from collections.abc import Iterator

from mechlab.core.links import FRAME
from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import Rich, Run, filled, symbol
from mechlab.documents.blocks import Entry
from mechlab.mechanics.model import Load, Mechanism
from mechlab.mechanics.statics.resistance import stroke_of_load
from mechlab.subjects.linkage.keys import symbol_of
from mechlab.subjects.wording import acceleration_text, in_authors_unit, in_si_unless_customary, sense_text, way_text


def resistance_symbol(number: int, load: Load) -> Rich:
    return symbol_of(f"{'Fr' if load.point else 'Mr'}.{number}")


def diagram_symbol(number: int, load: Load) -> Rich:
    """Of what its diagram gives: the resistance itself, or the pressure on a piston."""
    assert load.resistance
    return resistance_symbol(number, load) if load.resistance.area is None else symbol("p", load.link)


def resistance_text(mechanism: Mechanism, load: Load, size: float) -> str:
    assert load.resistance
    return in_authors_unit(mechanism, size, "MPa" if load.resistance.area is not None else "N" if load.point else "N*m")


def has_a_diagram(load: Load) -> bool:
    """Its size changes within a stroke."""
    return bool(load.resistance and any(len(set(diagram.values)) > 1 for diagram in load.resistance[:2]))


def load_sentences(mechanism: Mechanism) -> Iterator[Rich]:
    for number, load in enumerate(mechanism.loads, 1):
        where = {"link": load.link, "point": load.point or ""}
        if load.resistance:
            yield from _about_a_resistance(mechanism, number, load)
        if load.force:
            words = _("The force %(name)s acts on link %(link)s at %(point)s, %(way)s.")
            yield filled(words, name=symbol_of(f"P.{number}"), way=way_text(load.force), **where)
        if load.moment:
            words = _("The moment %(name)s acts on link %(link)s, %(way)s.")
            yield filled(words, name=symbol_of(f"T.{number}"), way=sense_text(load.moment), **where)
    for driver in (driver for driver in mechanism.drivers if driver.force_at):
        words = _("The crank is driven by the balancing force %(name)s at %(point)s, square to the crank.")
        yield filled(words, name=symbol_of("Fb"), point=driver.force_at or "")


def _about_a_resistance(mechanism: Mechanism, number: int, load: Load) -> Iterator[Rich]:
    assert load.resistance
    stroke, name = stroke_of_load(mechanism, number - 1), resistance_symbol(number, load)
    if slider := stroke.pair.slider:
        way = way_text(stroke.direction * cmath.rect(1, slider.angle if slider.along == FRAME else 0))
    else:
        way = sense_text(stroke.direction)
    if not load.point:
        words = _("The moment of resistance %(name)s acts on link %(link)s, always against its motion.")
    elif slider:
        words = _("The resistance %(name)s acts on link %(link)s at %(point)s, always against its motion.")
    else:
        words = _("The resistance %(name)s acts on link %(link)s at %(point)s, always against that point's velocity.")
    yield filled(words, name=name, link=load.link, point=load.point or "")
    yield filled(_("In the working stroke this link moves %(way)s."), way=way)
    if load.resistance.area is not None:
        words = _("The resistance is the pressure %(pressure)s times the piston's area.")
        yield filled(words, pressure=diagram_symbol(number, load))
    if any(size < 0 for diagram in load.resistance[:2] for size in diagram.values):
        yield filled(_("Where the diagram is negative, the load helps the motion."))


def load_entries(mechanism: Mechanism) -> Iterator[Entry]:
    for number, load in enumerate(mechanism.loads, 1):
        if load.resistance:
            yield from _resistance(mechanism, number, load)
        if load.force:
            note = _("force at %(point)s") % {"point": load.point}
            yield Entry(symbol_of(f"P.{number}"), in_authors_unit(mechanism, abs(load.force), "N"), note)
        if load.moment:
            note = _("moment on link %(link)s") % {"link": load.link}
            yield Entry(symbol_of(f"T.{number}"), in_authors_unit(mechanism, abs(load.moment), "N*m"), note)
    if any(link.mass for link in mechanism.links.values()):
        yield Entry(symbol("g"), acceleration_text(mechanism, mechanism.gravity), _("acceleration of gravity"))


def _resistance(mechanism: Mechanism, number: int, load: Load) -> Iterator[Entry]:
    assert load.resistance
    if (area := load.resistance.area) is not None:
        yield Entry(symbol("A", load.link), in_si_unless_customary(mechanism, area, "cm^2"), _("area of the piston"))
    notes = (
        (_("in the working stroke"), _("greatest in the working stroke; see the diagram")),
        (_("in the return stroke"), _("greatest in the return stroke; see the diagram")),
    )
    strokes = _("working"), _("return")
    for (steady, changing), stroke, diagram in zip(notes, strokes, load.resistance[:2], strict=True):
        size = resistance_text(mechanism, load, max(diagram.values, key=abs))
        yield Entry(
            (*diagram_symbol(number, load), Run(f",{stroke}", "sub")),
            size,
            changing if len(set(diagram.values)) > 1 else steady,
        )
