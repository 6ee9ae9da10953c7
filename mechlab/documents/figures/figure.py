"""What a figure is made of. Places are complex, in millimetres of the sheet, with y up."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from mechlab.core.quantities.units import parse_unit, unit_symbol
from mechlab.core.text.numbers import format_number
from mechlab.core.text.symbols import Rich, joined, plain, symbol

TEXT_HEIGHT = 4.2
SMALL_TEXT = 0.72  # of the height, for subscripts
THIN, NORMAL, THICK = 0.25, 0.45, 0.9
WIDE, NARROW = 215 + 135j, 95 + 110j  # room for a figure on a screen and on a phone
PAGE = 140 + 120j  # on A4, with room left for labels and guides
POINT = "point."  # starts the key of a point's label
_SERIES = (1, 2, 2.5, 4, 5, 10)

Fill = Literal["none", "paper", "tint", "solid"]


class Style(NamedTuple):
    link: str | None = None  # gives the colour, and carries the shape when the mechanism moves
    width: float = NORMAL
    fill: Fill = "none"
    dashed: bool = False
    key: str = ""  # the quantity that it shows
    step: int = 0  # of the construction, from which it is there
    is_arrow: bool = False  # no label may touch it
    is_faint: bool = False  # such as a chart's grid


class Path(NamedTuple):
    points: tuple[complex, ...]
    style: Style


class Label(NamedTuple):
    text: Rich
    centre: complex
    anchor: complex  # what it names
    link: str | None = None
    coloured: bool = True
    key: str = ""
    step: int = 0

    @property
    def size(self) -> complex:
        return text_size(self.text)


class Box(NamedTuple):
    low: complex
    high: complex

    @classmethod
    def around(cls, points: Iterable[complex], margin: float = 0) -> "Box":
        xs, ys = zip(*((z.real, z.imag) for z in points), strict=True)
        return cls(complex(min(xs) - margin, min(ys) - margin), complex(max(xs) + margin, max(ys) + margin))

    @property
    def size(self) -> complex:
        return self.high - self.low


class Scale(NamedTuple):
    subscript: str
    factor: float  # units for each millimetre
    unit: str

    @classmethod
    def of(cls, subscript: str, in_si: float, unit: str) -> "Scale":
        return cls(subscript, in_si / parse_unit(unit).factor, unit)

    @property
    def in_si(self) -> float:
        return self.factor * parse_unit(self.unit).factor


@dataclass
class Figure:
    scale: Scale | None = None
    more_scales: list[Scale] = field(default_factory=list)
    paths: list[Path] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    keep_in_view: list[complex] = field(default_factory=list)
    description: str = ""  # what it gives that the text does not, for those who cannot see it

    def line(self, points: Iterable[complex], style: Style) -> None:
        self.paths.append(Path(tuple(points), style))

    def polygon(self, points: Iterable[complex], style: Style) -> None:
        corners = tuple(points)
        self.line((*corners, corners[0]), style)

    def circle(self, centre: complex, radius: float, style: Style) -> None:
        self.line(arc(centre, radius, 0, math.tau), style)

    def arrow(self, points: Iterable[complex], style: Style) -> None:
        """The head lies at the last point. A vector too short to see is left out."""
        (*shaft, tip), style = points, style._replace(is_arrow=True)
        length = abs(tip - shaft[0])
        if length < 0.3:
            return
        head = min(3.2, length) * (tip - shaft[-1]) / abs(tip - shaft[-1])
        self.line([*(z for z in shaft if z == shaft[0] or abs(tip - z) > abs(head)), tip - 0.9 * head], style)
        self.polygon(
            [tip, tip - head * (1 + 0.24j), tip - head * (1 - 0.24j)],
            style._replace(width=0.1, fill="solid", dashed=False),
        )

    def include(self, other: "Figure", shift: complex) -> None:
        self.paths += (Path(tuple(z + shift for z in points), style) for points, style in other.paths)
        self.labels += (
            label._replace(centre=label.centre + shift, anchor=label.anchor + shift) for label in other.labels
        )

    @property
    def scale_text(self) -> Rich:
        texts = []
        for subscript, factor, unit in filter(None, (self.scale, *self.more_scales)):
            shown = f"({unit_symbol(unit)})" if "/" in unit else unit_symbol(unit)
            texts.append(
                symbol("μ", subscript) + plain(f"\u00a0=\u00a0{format_number(factor)}\u00a0{shown}/{unit_symbol('mm')}")
            )
        return joined("; ", texts)

    @property
    def box(self) -> Box:
        corners = [label.centre + side * label.size / 2 for label in self.labels for side in (1, -1)]
        return Box.around([*(z for path in self.paths for z in path.points), *corners, *self.keep_in_view] or [0j], 3)


def arc(centre: complex, radius: float, start: float, end: float, least: int = 3) -> list[complex]:
    count = max(least, round(abs(end - start) / math.tau * min(96, 16 + 3 * radius)))
    return [centre + cmath.rect(radius, start + (end - start) * k / count) for k in range(count + 1)]


def text_size(text: Rich) -> complex:
    """An upper estimate for a serif font, as width + i·height."""

    def width(char: str) -> float:
        return 0.3 if char in " ,.'()iIl" else 0.95 if char in "MWmω" else 0.72 if char.isupper() else 0.55

    small = [run.style in ("sub", "sup") for run in text]
    ems = sum(sum(map(width, run.text)) * (SMALL_TEXT if s else 1) for run, s in zip(text, small, strict=True))
    return TEXT_HEIGHT * complex(ems + 0.15, 1.35 if any(small) else 1.1)


def standard_scale(points: Iterable[complex], room: complex, unit: str = "") -> float:
    """The smallest factor at which the points fit into `room`. It is in SI, and of the standard series in `unit`."""
    size = Box.around(points).size / (per_unit := parse_unit(unit).factor)
    least = max(size.real / room.real, size.imag / room.imag)
    if least == 0:
        return per_unit
    power = math.floor(math.log10(least))
    return per_unit * next(factor for m in _SERIES if (factor := float(f"{m}e{power}")) >= least * (1 - 1e-12))


def snug_scale(points: Iterable[complex], room: complex, unit: str = "") -> float:
    """The smallest factor at which the points fit into `room`. It is in SI, and has two digits in `unit`."""
    size = Box.around(points).size / (per_unit := parse_unit(unit).factor)
    least = max(size.real / room.real, size.imag / room.imag) or 1.0
    power = math.floor(math.log10(least)) - 1
    return per_unit * float(f"{math.ceil(least / 10**power - 1e-9)}e{power}")


def convex_hull(points: Iterable[complex]) -> list[complex]:
    """The two ends alone if the points lie on a line."""
    ordered = sorted({complex(round(z.real, 6), round(z.imag, 6)) for z in points}, key=lambda z: (z.real, z.imag))

    def half(sweep: Iterable[complex]) -> list[complex]:
        chain: list[complex] = []
        for z in sweep:
            while len(chain) > 1 and ((chain[-1] - chain[-2]).conjugate() * (z - chain[-2])).imag <= 1e-3:
                chain.pop()
            chain.append(z)
        return chain[:-1]

    return half(ordered) + half(reversed(ordered)) or ordered
