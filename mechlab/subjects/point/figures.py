"""Figures of theoretical mechanics: a trajectory, vectors at a point, instant centres, and graphs over a range."""

import cmath
import math
from collections.abc import Iterator, Sequence

from mechlab.core.keys import Key
from mechlab.core.plane import cross
from mechlab.core.quantities.units import parse_unit, unit_symbol
from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import joined, named, plain, symbol
from mechlab.documents.figures import marks
from mechlab.documents.figures.charts import Axis, Curve, chart, draw_axes
from mechlab.documents.figures.figure import NORMAL, THIN, Box, Figure, Scale, Style, arc, standard_scale
from mechlab.documents.figures.labels import Wish, place_labels
from mechlab.subjects.point.record import MotionSolution, PointSolution

_ARROW = 42 + 42j  # room for the vectors at a point
_COLOURS = {"v": "2", "a": "1", "ve": "3", "ae": "3", "vrel": "4", "arel": "4", "acor": "5"}
_GRAPHS = (
    (msg("Angular velocity"), ("omega",)),
    (msg("Angular acceleration"), ("epsilon",)),
    (msg("Coordinates"), ("x", "y")),
    (msg("Path"), ("path",)),
    (msg("Velocity"), ("v", "ve", "vrel")),
    (msg("Acceleration, with its tangential and normal parts"), ("a", "at", "an")),
    (msg("Transport, relative and Coriolis accelerations"), ("ae", "arel", "acor")),
)
Arrow = tuple[str, complex]


def trajectory(solution: PointSolution) -> Figure:
    """The whole of it, with the point where it is asked about."""
    name, factor = solution.followed or "", parse_unit(solution.length_unit).factor
    points, here = solution.trajectory, solution.place(name) / factor
    low, high = Box.around([*points, here])
    mu = standard_scale([low, high], 125 + 90j)
    step = standard_scale([0j, complex(14 * mu)], 1 + 1j)
    x, y = (Axis(step * math.floor(a / step - 0.1), step * math.ceil(b / step + 0.1), step)
            for a, b in ((low.real, high.real), (low.imag, high.imag)))  # fmt: skip
    figure, corner = Figure(Scale("l", mu, solution.length_unit)), complex(x.low, y.low)
    unit = plain(f", {unit_symbol(solution.length_unit)}")
    draw_axes(figure, x, y, (complex(x.high, y.high) - corner) / mu, (symbol("x") + unit, symbol("y") + unit))
    figure.line([(z - corner) / mu for z in points], Style("3", 0.6))
    marks.dot(figure, (here - corner) / mu, None, 0.9)
    place_labels(figure, [Wish(named(name), (here - corner) / mu, clearance=1.5)])
    return figure


def natural_figure(solution: PointSolution) -> Figure:
    """The trajectory near the point, its circle of curvature, and the acceleration with its two parts."""
    name = solution.followed or ""
    here, near, radius = solution.place(name), solution.neighbourhood, solution.scalars.get(f"rho.{name}")
    v, a = solution.vector(f"v.{name}"), solution.vector(f"a.{name}")
    mu = standard_scale([here, *near], 120 + 90j, solution.working_unit("m"))
    figure, wishes = Figure(scale_of(solution, "l", mu, "m")), [Wish(named(name), 0j, clearance=1.5)]
    figure.line([(z - here) / mu for z in near], Style("3", 0.6))
    if radius:
        centre = radius / mu * 1j * v / abs(v) * math.copysign(1, cross(v, a))
        if abs(centre) < 60:
            figure.circle(centre, abs(centre), Style(None, THIN, dashed=True))
            marks.dot(figure, centre, None)
            wishes.append(Wish(symbol("C"), centre))
        else:  # only a stretch of it fits
            middle, half = cmath.phase(-centre), 55 / abs(centre)
            figure.line(arc(centre, abs(centre), middle - half, middle + half, 40), Style(None, THIN, dashed=True))
    along = v / abs(v) * solution.scalars[f"at.{name}"] if f"at.{name}" in solution.scalars else None
    parts = [] if along is None else [(f"at.{name}", along), (f"an.{name}", a - along)]
    wishes += arrows_at(figure, solution, 0j, "v", [(f"v.{name}", v)])
    wishes += arrows_at(figure, solution, 0j, "a", [(f"a.{name}", a), *parts], closed=True)
    marks.dot(figure, 0j, None, 0.8)
    place_labels(figure, wishes)
    return figure


def graphs(solution: MotionSolution, marked_at: Sequence[float]) -> Iterator[tuple[str, Figure]]:
    """Each with its title. A radius of curvature has none, since it runs off any graph."""
    assert solution.sweep
    curves, factor = solution.sweep.curves, parse_unit(solution.position_unit).factor
    for title, families in _GRAPHS:
        columns = [(key, values) for key, values in curves.columns if Key.of(key).family in families]
        if not columns:
            continue
        unit = parse_unit(solution.unit_of(columns[0][0]))
        drawn = [
            Curve(solution.vocabulary.symbol_of(key), [value and value / unit.factor for value in values], str(number))
            for number, (key, values) in enumerate(columns, 1)
        ]
        names = joined(", ", [curve.name for curve in drawn])
        across, marked = ([at / factor for at in places] for places in (curves.positions, marked_at))
        yield (
            str(title),
            chart(across, drawn, (symbol(*solution.position_name), solution.position_unit), (names, unit.text), marked),
        )


def scale_of(solution: MotionSolution, subscript: str, factor: float, unit: str) -> Scale:
    return Scale.of(subscript, factor, solution.shown_unit(unit))


def arrows_at(
    figure: Figure, solution: MotionSolution, at: complex, letter: str, arrows: list[Arrow], closed: bool = False
) -> list[Wish]:
    """The first is the sum of the others. `closed` completes their parallelogram."""
    sizes = [0j, *(complex(abs(vector)) for _, vector in arrows)]
    mu, wishes = standard_scale(sizes, _ARROW, solution.working_unit("m")), []
    figure.more_scales.append(scale_of(solution, letter, mu, solution.vocabulary[f"{letter}.M"].unit))
    for index, (key, vector) in enumerate(arrows):
        colour = _COLOURS.get(Key.of(key).family, "5")
        if abs(vector) > 0.5 * mu:
            figure.arrow([at, at + vector / mu], Style(colour, NORMAL if index else 0.7))
            wishes.append(Wish(solution.vocabulary.symbol_of(key), at + vector / mu, colour))
        if closed and index:
            figure.line([at + vector / mu, at + arrows[0][1] / mu], Style(None, THIN / 2, dashed=True))
    return wishes
