"""The frame's distances, which the table of data and the dimension lines of the scheme both show."""

import cmath
from collections.abc import Iterator
from typing import NamedTuple

from mechlab.core.links import FRAME
from mechlab.core.plane import cross
from mechlab.core.text.language import gettext as _
from mechlab.core.text.notation import slope_angle
from mechlab.core.text.symbols import Rich, symbol
from mechlab.documents.blocks import Entry
from mechlab.mechanics.model import Mechanism, Slider
from mechlab.subjects.wording import length_text, line_angle


class Distance(NamedTuple):
    """From the frame's first point to `end`, measured `along` a unit vector."""

    name: Rich
    note: str
    end: complex
    along: complex
    guide: Slider | None = None  # that it leads to


class FrameData:
    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism, self.tiny = mechanism, 1e-9 * mechanism.size
        self.guides = [slider for slider in mechanism.sliders if slider.along == FRAME]
        self.points = dict(mechanism.links[FRAME].points)
        # A driven slider's coordinate counts from a place that needs a name.
        driven = (driver.pair for driver in mechanism.drivers if isinstance(driver.pair, Slider))
        for slider in (*(slider for slider in driven if slider.along == FRAME), *self.guides[: not self.points]):
            if not self.name_at(slider.through):
                self.points[f"{slider.point}0"] = slider.through
        self.first, self.origin = next(iter(self.points.items()), ("", 0j))

    def name_at(self, place: complex) -> str:
        return next((name for name, z in self.points.items() if abs(z - place) < self.tiny), "")

    def point_on(self, guide: Slider) -> str:
        along = cmath.rect(1, guide.angle)
        return next((name for name, z in self.points.items() if abs(cross(along, z - guide.through)) < self.tiny), "")

    def distances(self) -> Iterator[Distance]:
        for name, place in list(self.points.items())[1:]:
            arm, ends = place - self.origin, {"first": self.first, "second": name}
            if abs(arm.real) > self.tiny < abs(arm.imag):
                yield Distance(symbol("x", name), _("from %(first)s to %(second)s, horizontally") % ends, place, 1)
                yield Distance(symbol("y", name), _("from %(first)s to %(second)s, vertically") % ends, place, 1j)
            elif abs(arm) > self.tiny:
                along = 1 if abs(arm.real) > self.tiny else 1j
                yield Distance(symbol("l", self.first + name), _("from %(first)s to %(second)s") % ends, place, along)
        for guide in (guide for guide in self.guides if not self.point_on(guide)):
            across = 1j * cmath.rect(1, guide.angle)
            foot = self.origin + across * ((guide.through - self.origin) / across).real
            note = _("from %(first)s to the guide of %(point)s") % {"first": self.first, "point": guide.point}
            yield Distance(symbol("e", guide.link), note, foot, across, guide)

    def length_of(self, distance: Distance) -> float:
        return abs(((distance.end - self.origin) / distance.along).real)

    def entries(self) -> Iterator[Entry]:
        for distance in self.distances():
            yield Entry(distance.name, length_text(self.mechanism, self.length_of(distance)), distance.note)
        for guide in filter(is_slanted, self.guides):
            note = _("from the x axis to the guide of %(point)s") % {"point": guide.point}
            yield Entry(symbol(slope_angle(), guide.link), line_angle(cmath.rect(1, guide.angle)), note)

    def sentences(self) -> Iterator[str]:
        for guide in self.guides:
            values = {"point": guide.point, "through": self.point_on(guide)}
            if is_slanted(guide):
                alone = _("Point %(point)s moves on a slanted guide.")
                through = _("Point %(point)s moves on a slanted guide, whose line passes through %(through)s.")
            elif abs(cmath.rect(1, guide.angle).real) > 0.5:
                alone = _("Point %(point)s moves on a horizontal guide.")
                through = _("Point %(point)s moves on a horizontal guide, whose line passes through %(through)s.")
            else:
                alone = _("Point %(point)s moves on a vertical guide.")
                through = _("Point %(point)s moves on a vertical guide, whose line passes through %(through)s.")
            yield (through if values["through"] else alone) % values
        for slider in (slider for slider in self.mechanism.sliders if slider.link == FRAME):
            yield _("Link %(link)s slides through %(point)s, along the x axis.") % {
                "link": slider.along,
                "point": slider.point,
            }


def is_slanted(guide: Slider) -> bool:
    return abs(cmath.rect(1, 2 * guide.angle).imag) > 1e-9
