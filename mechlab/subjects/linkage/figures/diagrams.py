"""Diagrams over the cycle, and the hodographs of the reactions."""

import math
from collections.abc import Iterator

import numpy as np

from mechlab.core.plane import Reals, Value, Vectors
from mechlab.core.quantities.units import parse_unit
from mechlab.core.text.language import gettext as _
from mechlab.core.text.notation import angular_acceleration
from mechlab.core.text.symbols import Rich, Run, symbol
from mechlab.documents.figures import marks
from mechlab.documents.figures.charts import Curve, chart
from mechlab.documents.figures.figure import NORMAL, THIN, Figure, Scale, Style, standard_scale
from mechlab.documents.figures.labels import Wish, place_labels
from mechlab.subjects.linkage.figures.plans import merged
from mechlab.subjects.linkage.keys import name_of, symbol_of
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.whole_cycle import WholeCycle

_UNBOUNDED = 8  # times the usual size: near a singular position a curve leaves the sheet


def diagrams(solution: LinkageSolution, cycle: WholeCycle) -> Iterator[tuple[str, Figure]]:
    if not (cycle.travel and cycle.stroke):
        return
    link, slides = cycle.stroke.link, bool(cycle.stroke.pair.slider)
    letters = (
        zip("sva", ("m", "m/s", "m/s^2"), strict=True)
        if slides
        else zip("ψω" + angular_acceleration(), ("deg", "rad/s", "rad/s^2"), strict=True)
    )
    titles = (_("Displacement of link %(link)s"), _("Velocity of link %(link)s"), _("Acceleration of link %(link)s"))
    for (letter, unit), values, title in zip(letters, cycle.travel, titles, strict=True):
        yield (
            title % {"link": link},
            _over_cycle(solution, cycle, symbol(letter, link), solution.shown_unit(unit), values),
        )
    unit = solution.length_unit if slides else "deg"
    for key, values in cycle.resistances.items():
        gone = (cycle.travel[0] / parse_unit(unit).factor).tolist()
        curve = Curve(symbol_of(key), _bounded(values / parse_unit(solution.unit_of(key)).factor), "1")
        title = _("Working resistance; positive against the working stroke")
        yield (
            title,
            chart(gone, [curve], (symbol("s" if slides else "ψ", link), unit), (curve.name, solution.unit_of(key))),
        )


def balancing_diagram(solution: LinkageSolution, cycle: WholeCycle) -> Figure:
    key = "Mb" if solution.has("Mb") else "Fb"
    return _over_cycle(solution, cycle, symbol_of(key), solution.unit_of(key), cycle.balancing)


def hodographs(solution: LinkageSolution, cycle: WholeCycle) -> Iterator[tuple[str, Figure]]:
    """The tip of each hinge's reaction through the cycle, with a ray for each numbered position."""
    for key, forces in cycle.reactions.items():
        tips = [(name, each.vector(key)) for name, each in cycle.positions if each.has(key)]
        curve = [z for z in _bounded(forces) if z is not None]
        if not any(curve):
            continue
        mu = standard_scale([0j, *curve, *(tip for _name, tip in tips)], 62 + 62j, solution.unit_of(key))
        figure = Figure(Scale.of("F", mu, solution.unit_of(key)))
        for _name, tip in tips:
            figure.line([0j, tip / mu], Style(None, THIN / 2))
        figure.line([z / mu for z in curve], Style(key.partition("-")[2], NORMAL))
        marks.dot(figure, 0j, None)
        place_labels(figure, merged([Wish((Run(name, "sub"),), tip / mu, clearance=0.6) for name, tip in tips]))
        yield _("%(name)s, hodograph") % {"name": name_of(key)}, figure


def _bounded(values: Reals | Vectors) -> list[Value]:
    sizes = np.nan_to_num(abs(values), nan=np.inf)
    limit = _UNBOUNDED * np.quantile(sizes[np.isfinite(sizes)], 0.95) if np.isfinite(sizes).any() else 0
    return [
        value if size <= (limit or math.inf) and math.isfinite(size) else None
        for value, size in zip(values.tolist(), sizes, strict=True)
    ]


def _over_cycle(solution: LinkageSolution, cycle: WholeCycle, name: Rich, unit: str, values: Reals) -> Figure:
    across = (cycle.across / parse_unit(solution.position_unit).factor).tolist()
    horizontal = symbol("Δφ", solution.position_name[1]) if solution.cycle.closed else symbol(*solution.position_name)
    curve = Curve(name, _bounded(values / parse_unit(unit).factor), cycle.stroke.link if cycle.stroke else "1")
    return chart(across, [curve], (horizontal, solution.position_unit), (name, unit))
