"""Colours are the page's CSS variables, so that each link keeps its colour everywhere, light or dark."""

from mechlab.drawing.figure import Style
from mechlab.mechanics.model import FRAME, is_added, link_order

FONT = "'STIX Two Text', Cambria, 'Times New Roman', 'Liberation Serif', serif"
_LINK_COLOURS = 8


def colour(link: str | None) -> str:
    if link is None or link == FRAME:
        return "var(--ink)"
    number = link_order(link)[0]
    # Added links take the colours from the far end, which the others reach last.
    return f"var(--link-{(-number if is_added(link) else number - 1) % _LINK_COLOURS + 1})"


def fill(style: Style) -> str:
    solid = colour(style.link)
    return {"none": "none", "paper": "var(--paper)", "solid": solid, "tint": solid.replace(")", "-tint)")}[style.fill]
