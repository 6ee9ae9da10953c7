"""The links' dimensions. Directions on a link are measured from its base line, through its first two points."""

import cmath
from collections.abc import Iterator
from functools import partial

from mechlab.core.links import FRAME
from mechlab.core.plane import cross
from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import plain, symbol
from mechlab.documents.blocks import Entry
from mechlab.mechanics.model import Mechanism, Slider
from mechlab.subjects.wording import (
    angle_text,
    authors_unit,
    in_si_unless_customary,
    length_text,
    line_angle,
    sense_text,
)


class LinkData:
    def __init__(self, mechanism: Mechanism, number: str) -> None:
        self.mechanism, self.number, self.link = mechanism, number, mechanism.links[number]
        self.tiny = 1e-9 * mechanism.size
        self.slides = [slider for slider in mechanism.sliders if number in (slider.link, slider.along)]
        on_frame = mechanism.links[FRAME].points
        self.points = dict(sorted(self.link.points.items(), key=lambda point: point[0] not in on_frame))
        if not self.points:  # a yoke with two guides and no named point
            self.points = {"O'": self.slides[0].through if self.slides else 0j}
        self.first, self.origin = next(iter(self.points.items()))
        self.second = next((name for name, z in self.points.items() if abs(z - self.origin) > self.tiny), None)
        if self.second:
            self.line, self.direction = self.first + self.second, self.points[self.second] - self.origin
        elif self.slides:
            self.line, self.direction = self._guide_name(self.slides[0]), self._guide_direction(self.slides[0])
        else:
            self.line, self.direction = _("the link"), 1
        self.direction /= abs(self.direction)

    def sizes(self) -> Iterator[Entry]:
        for name, place in list(self.points.items())[1:]:
            yield from self._point(name, place)
        for slider in self.slides:
            yield from self._guide(slider)

    def centre(self, name: str) -> Iterator[Entry]:
        if name not in self.points:
            yield from self._point(name, self.link.centre, is_the_centre=True)

    def masses(self, centre: str | None) -> Iterator[Entry]:
        given = partial(in_si_unless_customary, self.mechanism)
        if centre:
            mass, weight = self.link.mass, self.link.mass * self.mechanism.gravity
            # A file may give a weight as `400 N / g`.
            newton, kilogram = (authors_unit(self.mechanism, unit).factor for unit in ("N", "kg"))
            if self.link.by_weight or (weight and _is_round(weight / newton) and not _is_round(mass / kilogram)):
                note = _("weight, at %(point)s") % {"point": centre}
                yield Entry(symbol("G", self.number), given(weight, "N"), note)
            else:
                note = _("mass, centred at %(point)s") % {"point": centre}
                yield Entry(symbol("m", self.number), given(mass, "kg"), note)
        if self.link.inertia:
            note = _("moment of inertia about %(point)s") % {"point": centre} if centre else _("moment of inertia")
            yield Entry(symbol("J", f"S{self.number}"), given(self.link.inertia, "kg*m^2"), note)

    def sentences(self) -> Iterator[str]:
        """About the guides that it carries."""
        for slider in self.slides:
            if slider.along == self.number and slider.link != FRAME:
                start = self.start_of(slider)[0]
                values = {"block": slider.link, "point": slider.point, "link": self.number, "first": start}
                if start not in self.link.points:
                    yield (
                        _("Point %(point)s of link %(block)s slides along a straight guide on link %(link)s.") % values
                    )
                else:
                    yield (
                        _("Point %(point)s of link %(block)s slides along link %(link)s, on a line through %(first)s.")
                        % values
                    )

    def start_of(self, slider: Slider) -> tuple[str, complex]:
        """The place on its guide that is nearest to its first point, and the name that it has, if any."""
        foot = self.origin + 1j * self._guide_direction(slider) * self._offset(slider)
        return next((name for name, place in self.points.items() if abs(place - foot) < self.tiny), ""), foot

    def _offset(self, slider: Slider) -> float:
        return cross(self._guide_direction(slider), slider.through - self.origin)

    def _point(self, name: str, place: complex, is_the_centre: bool = False) -> Iterator[Entry]:
        arm = (place - self.origin) / self.direction
        values = {"line": self.line, "first": self.first, "second": name, "sense": sense_text(arm.imag)}
        note = _("to the centre of mass") if is_the_centre else _("from %(first)s to %(second)s") % values
        length = Entry(symbol("l", self.first + name), length_text(self.mechanism, abs(arm)), note)
        if name == self.second or abs(arm) < self.tiny:
            yield length._replace(note=_("length")) if len(self.points) == 2 and name == self.second else length
        elif abs(arm.imag) < self.tiny:
            back = arm.real < 0 and self.second
            where = _("on the line %(line)s, beyond %(first)s") if back else _("along %(line)s")
            yield length._replace(note=f"{note}, {where % values}")
        else:
            yield length
            angle = f"∠{self.second}{self.first}{name}" if self.second else f"∠{self.first}{name}"
            yield Entry(plain(angle), angle_text(abs(cmath.phase(arm))), _("from %(line)s, %(sense)s") % values)

    def _guide(self, slider: Slider) -> Iterator[Entry]:
        direction, name = self._guide_direction(slider), self._guide_name(slider)
        values = {"guide": name, "line": self.line, "first": self.first, "point": slider.point}
        is_a_point_on_it = self.start_of(slider)[0]
        if slider.along == self.number and abs(offset := self._offset(slider)) > self.tiny and not is_a_point_on_it:
            note = _("from %(first)s to the guide of %(point)s") % values
            yield Entry(symbol("e", slider.link), length_text(self.mechanism, abs(offset)), note)
        if name != self.line and abs((direction / self.direction).imag) > 1e-9:
            note = _("the angle that the guide of %(point)s makes with %(line)s, counter-clockwise") % values
            yield Entry(symbol("β", self.number + slider.point), line_angle(direction / self.direction), note)

    def _guide_direction(self, slider: Slider) -> complex:
        return 1 + 0j if slider.link == self.number else cmath.rect(1, slider.angle)

    def _guide_name(self, slider: Slider) -> str:
        return _("the guide of %(point)s") % {"point": slider.point}


def _is_round(value: float) -> bool:
    return abs(float(f"{value:.5g}") - value) < 1e-9 * value
