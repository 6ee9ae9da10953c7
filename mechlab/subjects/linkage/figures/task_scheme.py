"""The scheme of a task: large, with axes, the input's coordinate and the frame's distances."""

import cmath
import math
from collections.abc import Iterator

from mechlab.core.links import FRAME
from mechlab.core.text.notation import slope_angle
from mechlab.core.text.symbols import Rich, named, symbol
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import THIN, Box, Figure, Style, arc
from mechlab.documents.figures.labels import Wish
from mechlab.mechanics import Mechanism
from mechlab.mechanics.model import Driver, Slider
from mechlab.subjects.linkage.figures.scheme import add_loads
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.task.drive import law_letter, subscript_of
from mechlab.subjects.structure.figures.scheme import Scheme
from mechlab.subjects.structure.task.frame import Distance, FrameData, is_slanted
from mechlab.subjects.structure.task.links import LinkData

_LARGEST, _MARGIN = 128 + 88j, 22  # of the links themselves; the margin is for guides and dimensions
_HELPING = Style(None, THIN / 2)
_TIER = 8  # between dimension lines


def task_scheme(mechanism: Mechanism, solution: LinkageSolution, with_loads: bool, room: complex) -> Figure:
    room = complex(min(room.real - _MARGIN * (room.real < 120), _LARGEST.real), min(room.imag, _LARGEST.imag))
    frame = FrameData(mechanism)
    drawn = Scheme(mechanism, solution, room, list(frame.points.values()), snug=True)
    if with_loads:
        add_loads(drawn)
    with_gravity = with_loads and bool(mechanism.gravity and solution.centres)
    notes = _Notes(drawn, frame)
    drawn.wishes += [*notes.coordinates(), *notes.guide_angles(), *notes.distances(), *notes.axes(with_gravity)]
    return drawn.labelled()


class _Notes:
    def __init__(self, drawn: Scheme, frame: FrameData) -> None:
        self.drawn, self.frame, self.figure, self.mu = drawn, frame, drawn.figure, drawn.mu
        self.mechanism, self.placements = drawn.mechanism, drawn.solution.placements

    def coordinates(self) -> Iterator[Wish]:
        for name, place in self.frame.points.items():
            if name not in self.drawn.points:
                marks.dot(self.figure, place / self.mu, None)
                yield Wish(named(name), place / self.mu)
        if by := self.mechanism.positions.by:
            yield from self._link_angle(by, FRAME, symbol("φ", by))
        for driver in self.mechanism.drivers[bool(by and not self.mechanism.laws) :]:
            if isinstance(driver.pair, Slider):
                yield from self._travel(driver, driver.pair)
            elif driver.link != by:
                angle = symbol(law_letter(driver), subscript_of(driver))
                yield from self._link_angle(driver.link, driver.against, angle)

    def _base_line(self, link: str) -> complex:
        return 1 if link == FRAME else self.placements[link].turn * LinkData(self.mechanism, link).direction

    def _link_angle(self, link: str, against: str, name: Rich) -> Iterator[Wish]:
        shared = (point for point in self.mechanism.links[link].points if point in self.mechanism.links[against].points)
        centre = self.drawn.points.get(next(shared, LinkData(self.mechanism, link).first))
        if centre is not None:
            reach = max(abs(self.drawn.points[point] - centre) for point in self.mechanism.links[link].points)
            radius = min(9.0, max(4.5, 0.4 * reach))  # inside the arrow of ω
            yield self._angle(centre, self._base_line(against), self._base_line(link), radius, name)

    def _angle(self, centre: complex, start: complex, end: complex, radius: float, name: Rich) -> Wish:
        first, span = cmath.phase(start), (cmath.phase(end / start) + 1e-9) % math.tau
        for ray in (start, end):
            self.figure.line([centre, centre + (radius + 3) * ray], _HELPING)
        draw = self.figure.arrow if span * radius > 5 else self.figure.line
        draw(arc(centre, radius, first, first + span), Style(None, THIN))
        middle = cmath.rect(1, first + span / 2)
        return Wish(name, centre + radius * middle, side=middle)

    def _travel(self, driver: Driver, slider: Slider) -> Iterator[Wish]:
        """From where it is counted to the block. A short arrow shows which way is positive."""
        along, end = self.placements[slider.link].turn, self.drawn.points[slider.point]
        if slider.along == FRAME:
            start = slider.through / self.mu
        else:
            start = self.placements[slider.along].world(LinkData(self.mechanism, slider.along).start_of(slider)[1])
            start /= self.mu
        shift = -8j * along
        for place in (start, end):
            self.figure.line([place, place + 1.2 * shift], _HELPING)
        is_ahead = ((end - start) / along).real > 5
        self.figure.arrow([start + shift, (end if is_ahead else start + 9 * along) + shift], Style(None, THIN))
        middle = (start + end) / 2 if is_ahead else start + 5 * along
        yield Wish(symbol("s", subscript_of(driver)), middle + shift, side=shift / abs(shift))

    def guide_angles(self) -> Iterator[Wish]:
        for guide in filter(is_slanted, self.frame.guides):
            rising = cmath.rect(1, guide.angle % math.pi)
            top = max(self.drawn.guides[guide], key=lambda end: end.imag) + (marks.BLOCK.real + 9) * rising
            yield self._angle(top, 1, rising, 7, symbol(slope_angle(), guide.link))

    def distances(self) -> Iterator[Wish]:
        """Horizontal ones stand under the mechanism, and vertical ones to its left, the shortest nearest."""
        origin, box = self.frame.origin / self.mu, Box.around(z for path in self.figure.paths for z in path.points)
        for guide in self.frame.guides:  # its line runs on to the point that it passes through
            if name := self.frame.point_on(guide):
                point = self.frame.points[name] / self.mu
                nearest = min(self.drawn.guides[guide], key=lambda end: abs(end - point))
                self.figure.line([point, nearest], _HELPING._replace(dashed=True))
        levels = {1: box.low.imag - 1, 1j: box.low.real - 1}
        for distance in sorted(self.frame.distances(), key=self.frame.length_of):
            axis = next((axis for axis in levels if abs((distance.along / axis).imag) < 1e-9), None)
            ends = [origin, distance.end / self.mu]
            if axis is None:
                feet, side = ends, 1j * distance.along
            else:
                levels[axis] -= _TIER
                feet = [complex(z.real, levels[axis]) if axis == 1 else complex(levels[axis], z.imag) for z in ends]
                side = 1j if axis == 1 else -1
            for source, foot in zip((origin, self._source(distance, feet[1])), feet, strict=True):
                if abs(foot - source) > 1e-6:
                    self.figure.line([source, foot + 1.5 * (foot - source) / abs(foot - source)], _HELPING)
            marks.dimension(self.figure, *feet)
            yield Wish(distance.name, sum(feet) / 2, clearance=0.6, side=side)

    def _source(self, distance: Distance, foot: complex) -> complex:
        """Where the thin line to a dimension starts."""
        if distance.guide:
            return min(self.drawn.guides[distance.guide], key=lambda end: abs(end - foot))
        return distance.end / self.mu

    def axes(self, with_gravity: bool) -> Iterator[Wish]:
        box = Box.around(z for path in self.figure.paths for z in path.points)
        corner = self._free_corner(box)
        for way, letter in ((1, "x"), (1j, "y")):
            self.figure.arrow([corner, corner + 10 * way], Style(None, THIN))
            yield Wish(symbol(letter), corner + 10 * way, side=way)
        if with_gravity:
            self.figure.arrow([corner + 7 + 12j, corner + 7 + 4j], Style(None, 0.45))
            yield Wish(symbol("g"), corner + 7 + 9j, side=1)

    def _free_corner(self, box: Box) -> complex:
        """An empty corner of the figure, or else the place over its left end."""
        taken = [
            start + (end - start) * share / 16
            for path in self.figure.paths
            for start, end in zip(path.points, path.points[1:], strict=False)
            for share in range(0, 17, 1 if abs(end - start) > 8 else 16)
        ]
        right, top = box.high.real - 14, box.high.imag - 14
        for corner in (complex(box.low.real, top), complex(right, top), complex(right, box.low.imag), box.low):
            if all(max(abs((z - corner).real - 7), abs((z - corner).imag - 7)) > 15 for z in taken):
                return corner
        return complex(box.low.real, box.high.imag + 6)
