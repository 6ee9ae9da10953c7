"""Figures made ready for a page."""

import json
from typing import Any, NamedTuple

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from mechlab.drawing.figure import Figure
from mechlab.drawing.formula import formula_figure
from mechlab.drawing.plotly import to_plotly
from mechlab.drawing.scheme import NARROW, WIDE, moving_scheme, scheme
from mechlab.drawing.svg import to_svg
from mechlab.mechanics import Mechanism
from mechlab.mechanics.quantities.units import unit_symbol
from mechlab.solution.record import Solution
from mechlab.text.numbers import format_number
from mechlab.text.symbols import Rich, plain, symbol

_SCREENS = {"wide": WIDE, "narrow": NARROW}


class Plate(NamedTuple):
    title: str
    svg: SafeString
    style: str  # its size
    scale: Rich
    plotly: str  # JSON; empty for a figure that stays SVG
    screen: str  # "wide" or "narrow" if the page has it in both forms


def plate(figure: Figure, title: str, *, live: bool = True, screen: str = "", **extra: Any) -> Plate:
    size, scale = figure.box.size, Rich()
    if figure.scale:
        subscript, factor, unit = figure.scale
        unit = f"({unit_symbol(unit)})" if "/" in unit else unit_symbol(unit)
        scale = symbol("μ", subscript) + plain(f" = {format_number(factor)} {unit}/{unit_symbol('mm')}")
    return Plate(
        title=title,
        svg=mark_safe(to_svg(figure, title)),
        style=f"--width:{size.real:.2f};--height:{size.imag:.2f}",
        scale=scale,
        plotly=as_json(to_plotly(figure) | extra) if live else "",
        screen=screen,
    )


def as_json(data: Any) -> str:
    return json.dumps(data, separators=(",", ":"), ensure_ascii=False)


def scheme_plates(mechanism: Mechanism, solution: Solution) -> list[Plate]:
    """A phone gets a smaller scale, so that its labels stay readable."""
    title = _("Kinematic scheme")
    return [plate(scheme(mechanism, solution, room), title, live=False, screen=name) for name, room in _SCREENS.items()]


def formula_plates(solution: Solution) -> list[Plate]:
    title = _("Structural formula")
    return [plate(formula_figure(solution.groups, room.real), title, screen=name) for name, room in _SCREENS.items()]


def moving_plates(mechanism: Mechanism, solution: Solution) -> list[Plate]:
    drawn = {name: moving_scheme(mechanism, solution, room) for name, room in _SCREENS.items()}
    return [plate(figure, _("Kinematic scheme"), screen=name, moves=moves) for name, (figure, moves) in drawn.items()]
