"""The library as cards to pick from."""

from functools import cache
from typing import NamedTuple

from mechlab.assignments.plates import Plate, plate
from mechlab.drawing.point_motion import trajectory
from mechlab.drawing.scheme import NARROW, scheme
from mechlab.library import library_files
from mechlab.mechanics import load
from mechlab.solution.solve import solve_at_start
from mechlab.text.language import gettext as _
from mechlab.text.language import in_current_language


class Card(NamedTuple):
    name: str
    formula: str
    plate: Plate


@cache
def library_cards(language: str) -> list[Card]:
    """`language` must be the current one: it is what the cache goes by."""
    cards = []
    for name, path in library_files().items():
        mechanism = load(path)
        solution = solve_at_start(mechanism)
        drawn = plate(
            trajectory(solution) if solution.is_point else scheme(mechanism, solution, NARROW),
            in_current_language(mechanism.title),
            live=False,
        )
        cards.append(Card(name, _("Kinematics of a point") if solution.followed else solution.formula, drawn))
    return sorted(cards, key=lambda card: ("(" not in card.formula, len(card.formula), card.plate.title))
