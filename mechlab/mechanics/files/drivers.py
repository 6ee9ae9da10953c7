"""A file's drivers."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from mechlab.core.files.lines import KeyPath
from mechlab.core.files.values import Values
from mechlab.core.quantities import units
from mechlab.core.text.messages import msg
from mechlab.mechanics.files.schema import DriverEntry
from mechlab.mechanics.files.timing import read_law, read_unit
from mechlab.mechanics.laws import Law
from mechlab.mechanics.model import Driver, Link, Slider


class Drivers:
    """The links and points that an entry names must have been checked."""

    def __init__(
        self,
        values: Values,
        links: Mapping[str, Link],
        sliders: Sequence[Slider],
        start_time: float,
        wheels: Collection[str],
    ) -> None:
        self.wheels = wheels  # the links that have one
        self.values, self.fault = values, values.lines.fault
        self.links, self.sliders, self.start_time = links, sliders, start_time

    def driver(self, path: KeyPath, entry: DriverEntry) -> Driver:
        pair = self._pair(path, entry)
        coordinate = units.ANGLE if isinstance(pair, str) else units.LENGTH
        if entry.force_at is not None:
            self._arm((*path, "force_at"), entry.link, entry.force_at, pair)
        driver = Driver(entry.link, entry.against, pair, 0, 0, force_at=entry.force_at)
        self._check_keys(path, entry)
        if entry.law or entry.speed_law:
            law = self._law(path, entry, pair)
            return replace(driver, start=float(law(self.start_time).value), law=law, arc_of=entry.arc_of)
        speed = self.values.quantity((*path, "speed"), entry.speed or "", coordinate.times(units.TIME, -1))
        change = self.values.number(
            (*path, "acceleration"), entry.acceleration or "0", coordinate.times(units.TIME, -2)
        )
        start = self.values.number((*path, "start"), entry.start or "", coordinate)
        return replace(
            driver,
            start=start,
            speed=speed.value,
            acceleration=change,
            speed_unit=speed.unit.text,
            speed_text=entry.speed or "",
        )

    def _check_keys(self, path: KeyPath, entry: DriverEntry) -> None:
        needed, barred = ["start", "speed"], ["unit", "arc_of"]
        if entry.law:
            needed, barred = [], ["start", "speed", "acceleration", "speed_law"]
        elif entry.speed_law:
            needed, barred = ["start"], ["speed", "acceleration"]
        for key in barred:
            if getattr(entry, key) is not None:
                problem = msg("A driver has “start” and “speed”; or a “law”; or “start” and a “speed_law”.")
                raise self.fault((*path, key), problem)
        for key in needed:
            if getattr(entry, key) is None:
                raise self.fault((*path, key), msg("This key is required."))

    def _law(self, path: KeyPath, entry: DriverEntry, pair: str | Slider) -> Law:
        radius = self._arm((*path, "arc_of"), entry.link, entry.arc_of, pair) if entry.arc_of else 1
        gives = units.ANGLE if isinstance(pair, str) and not entry.arc_of else units.LENGTH
        unit = read_unit(self.values, (*path, "unit"), entry.unit, gives) if entry.unit else None
        key, text = ("law", entry.law) if entry.law else ("speed_law", entry.speed_law or "")
        law = replace(read_law(self.values, (*path, key), text, unit, gives, not entry.law), radius=radius)
        if entry.start is None:
            return law
        return replace(law, start=(self.start_time, self.values.number((*path, "start"), entry.start, gives) / radius))

    def _pair(self, path: KeyPath, entry: DriverEntry) -> str | Slider:
        if entry.link == entry.against:
            raise self.fault((*path, "link"), msg("A link cannot be driven against itself."))
        links = self.links
        pairs: list[str | Slider] = [name for name in links[entry.link].points if name in links[entry.against].points]
        pairs += [s for s in self.sliders if {s.link, s.along} == {entry.link, entry.against}]
        if not pairs and entry.link in self.wheels:
            raise self.fault(path, msg(
                "A driver acts in a hinge or a sliding pair. To drive a rolling wheel, hinge its centre to a block on "
                "a guide. Then drive that block, or the wheel against it."
            ))  # fmt: skip
        if len(pairs) != 1:
            raise self.fault(path, msg(
                "A driver needs exactly one pair between links %(link)s and %(against)s, but they have %(count)s.",
                link=entry.link, against=entry.against, count=len(pairs),
            ))  # fmt: skip
        return pairs[0]

    def _arm(self, path: KeyPath, link: str, point: str, pair: str | Slider) -> float:
        points = self.links[link].points
        if not isinstance(pair, str) or points[point] == points[pair]:
            raise self.fault(path, msg("This must be a point of a crank, away from its pivot."))
        return abs(points[point] - points[pair])
