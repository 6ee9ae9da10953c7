"""Colours are the page's CSS variables, so that each link keeps its colour everywhere, light or dark."""

from mechlab.drawing.figure import Style
from mechlab.mechanics.model import FRAME, link_order

FONT = "'STIX Two Text', Cambria, 'Times New Roman', 'Liberation Serif', serif"
_LINK_COLOURS = 8


def colour(link: str | None) -> str:
    if link is None or link == FRAME:
        return "var(--ink)"
    number, name = link_order(link)
    return f"var(--link-{(number - 1 + 4 * (name != str(number))) % _LINK_COLOURS + 1})"


def fill(style: Style) -> str:
    solid = colour(style.link)
    return {"none": "none", "paper": "var(--paper)", "solid": solid, "tint": solid.replace(")", "-tint)")}[style.fill]
