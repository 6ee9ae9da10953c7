"""What can be asked about a chain's structure."""

from mechlab.core.keys import Family, Part, Vocabulary
from mechlab.core.text.messages import msg
from mechlab.marking.kinds.choice import Choice
from mechlab.marking.kinds.count import COUNT, Count
from mechlab.marking.own.questions import OWN_FAMILY
from mechlab.mechanics.structure.names import Name
from mechlab.subjects.structure.answers import NO_KIND
from mechlab.subjects.structure.kinds.classes import PAIR_CLASSES
from mechlab.subjects.structure.kinds.formula import FORMULA, NUMERAL
from mechlab.subjects.structure.kinds.groups import GROUPS, LINK_SET
from mechlab.subjects.structure.names import DYAD_PAIRS, LINK_NAMES, TOUCHING

ELEMENTS = Part("elements", msg("Links and pairs"), msg("Structure"))
STRUCTURE = Part("structure", msg("Structure"), msg("Structure"))
REDUNDANCY = Part("redundancy", msg("Redundant constraints"), msg("Structure"))

_LINK_NAME = Choice(
    msg("By how it moves."), {str(name): word for name, word in LINK_NAMES.items() if name != Name.FRAME}
)
_PAIR_CLASS = Choice(msg("The number of freedoms that it removes in space."), {digit: digit for digit in "54321"})
_TOUCH = Choice(msg("A lower pair touches over a surface, and a higher one along a line or at a point."), TOUCHING)
_ENTRY_OF_Q = Count(msg("A whole number with its sign: positive for spare freedoms, and negative for missing ones."))
_DYADS = {str(kind): msg("%(kind)s, %(pairs)s", kind=kind, pairs=pairs) for kind, pairs in DYAD_PAIRS.items()}
_DYAD_KIND = Choice(
    msg("R is a hinge and P a sliding pair, with the inner pair in the middle."), _DYADS | {NO_KIND: msg("not a dyad")}
)

FAMILIES = {
    "name": Family(ELEMENTS, _LINK_NAME, msg("Name of link %(a)s")),
    "pair-@": Family(ELEMENTS, _PAIR_CLASS, msg("Class of the pair of links %(a)s and %(b)s at %(c)s")),
    "touch-@": Family(ELEMENTS, _TOUCH, msg("The pair of links %(a)s and %(b)s at %(c)s, by Reuleaux")),
    "passive": Family(STRUCTURE, LINK_SET, msg("Passive links")),
    "n": Family(STRUCTURE, COUNT, msg("Number of moving links"), "", "n"),
    "p5": Family(STRUCTURE, COUNT, msg("Number of lower pairs"), "", "p", "5"),
    "p4": Family(STRUCTURE, COUNT, msg("Number of higher pairs"), "", "p", "4"),
    "W": Family(STRUCTURE, COUNT, msg("Mobility by Chebyshev's formula"), "", "W"),
    "groups": Family(STRUCTURE, GROUPS, msg("Assur groups")),
    "gclass": Family(STRUCTURE, NUMERAL, msg("Class of the group with link %(a)s")),
    "gorder": Family(STRUCTURE, NUMERAL, msg("Order of the group with link %(a)s")),
    "kind": Family(STRUCTURE, _DYAD_KIND, msg("Kind of the group with link %(a)s")),
    "formula": Family(STRUCTURE, FORMULA, msg("Structural formula")),
    "class": Family(STRUCTURE, NUMERAL, msg("Class of the mechanism")),
    "order": Family(STRUCTURE, NUMERAL, msg("Order of the mechanism")),
    "reformula": Family(STRUCTURE, FORMULA, msg("Structural formula with link %(a)s as the input")),
    "reclass": Family(STRUCTURE, NUMERAL, msg("Class of the mechanism with link %(a)s as the input")),
    "qM": Family(REDUNDANCY, COUNT, msg("Redundant constraints by Malyshev"), "", "q"),
    "loops": Family(REDUNDANCY, COUNT, msg("Number of loops"), "", "k"),
    "freedoms": Family(REDUNDANCY, COUNT, msg("Sum of the pairs' freedoms"), "", "h"),
    "qO": Family(REDUNDANCY, COUNT, msg("Redundant constraints by Ozol"), "", "q"),
    "Qt": Family(REDUNDANCY, _ENTRY_OF_Q, msg("Entry of Q for translation along %(a)s"), "", "Q", "t"),
    "Qr": Family(REDUNDANCY, _ENTRY_OF_Q, msg("Entry of Q for rotation about %(a)s"), "", "Q", "r"),
    "qQ": Family(REDUNDANCY, COUNT, msg("Redundant constraints by the matrix method"), "", "q"),
    "rational": Family(REDUNDANCY, PAIR_CLASSES, msg("A rational choice of pairs")),
}
VOCABULARY = Vocabulary(FAMILIES | OWN_FAMILY)
