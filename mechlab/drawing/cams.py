"""A higher pair on the kinematic scheme."""

import cmath

from mechlab.drawing.figure import THICK, Figure, Style
from mechlab.mechanics.model import Contact, Mechanism
from mechlab.mechanics.plane import dot
from mechlab.solution.record import Solution


def cam_outline(solution: Solution, contact: Contact) -> list[complex]:
    return [solution.placements[contact.cam].world(z) for z in contact.profile.outline(120).tolist()]


def draw_contact(figure: Figure, mechanism: Mechanism, solution: Solution, contact: Contact, mu: float) -> None:
    outline, follower = [z / mu for z in cam_outline(solution, contact)], contact.follower
    placement, style = solution.placements[follower], Style(follower, THICK)
    figure.polygon(outline, Style(contact.cam, 0.7, "tint"))
    tip = placement.world(mechanism.links[follower].points[contact.point]) / mu
    if contact.face is not None:
        along = placement.turn * cmath.rect(1, contact.face)
        runs = [0, *(dot(along, z - tip) for z in outline)]
        figure.line([tip + min(runs) * along, tip + max(runs) * along], style)
    elif contact.radius:
        figure.circle(tip, contact.radius / mu, Style(follower, 0.7, "tint"))
    else:
        others = [placement.world(z) / mu for z in mechanism.links[follower].points.values()]
        back = max(others, key=lambda z: abs(z - tip)) - tip or tip - sum(outline) / len(outline)
        back *= 4 / (abs(back) or 1)
        figure.polygon([tip, tip + back * (1 + 0.35j), tip + back * (1 - 0.35j)], Style(follower, 0.3, "solid"))
