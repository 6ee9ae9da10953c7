"""A file's rolling pairs."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import count
from typing import get_args

from mechlab.core.files.lines import KeyPath
from mechlab.core.files.values import Values
from mechlab.core.links import FRAME
from mechlab.core.quantities import units
from mechlab.core.text.messages import msg
from mechlab.mechanics.files.schema import RollingEntry, TrackEntry, WheelEntry
from mechlab.mechanics.model import Link, Rolling, RollingKind, Track, Wheel

_USUAL, _STEEPEST = math.radians(20), math.radians(45)


class Wheels:
    def __init__(
        self, values: Values, links: Mapping[str, Link], check: Callable[[KeyPath, str, str | None], None]
    ) -> None:
        """`check` refuses a link, or a point of it, that does not exist."""
        self.values, self.links, self.check, self.fault = values, links, check, values.lines.fault

    def read(self, entries: Sequence[RollingEntry]) -> tuple[Rolling, ...]:
        return tuple(map(self._rolling, count(), entries, self._free_names()))

    def _free_names(self) -> Iterator[str]:
        names = (f"{letter}{number or ''}" for number in count() for letter in "KLNQUWZ")
        return (name for name in names if all(name not in link.points for link in self.links.values()))

    def _rolling(self, index: int, entry: RollingEntry, point: str) -> Rolling:
        path, kinds = ("rolling", index), [kind for kind in get_args(RollingKind) if getattr(entry, kind)]
        if len(kinds) != 1:
            raise self.fault(path, msg("A wheel needs exactly one of these: %(keys)s.",
                                       keys=", ".join(get_args(RollingKind))))  # fmt: skip
        kind, given = kinds[0], getattr(entry, kinds[0])
        wheel = self._wheel((*path, "wheel"), entry.wheel)
        mate = self._wheel((*path, kind), given) if isinstance(given, WheelEntry) else self._track((*path, kind), given)
        if wheel.link == mate.link:
            raise self.fault((*path, kind, "link"), msg("A link cannot touch itself."))
        carrier = None
        if isinstance(mate, Wheel):
            if wheel.centre == mate.centre:
                raise self.fault((*path, kind, "centre"), msg("Two wheels with one centre cannot drive each other."))
            if kind == "inside" and math.isclose(wheel.radius, mate.radius):
                raise self.fault((*path, kind, "radius"), msg("A wheel can roll only inside a larger one."))
            wheel, mate = (mate, wheel) if wheel.link == FRAME else (wheel, mate)
            centres = {wheel.centre, mate.centre}
            carrier = next((number for number, link in self.links.items() if centres <= link.points.keys()), None)
        return Rolling(index + 1, kind, wheel, mate, point, self._pressure_angle(path, entry, kind), carrier)

    def _wheel(self, path: KeyPath, entry: WheelEntry) -> Wheel:
        self.check((*path, "link"), entry.link, None)
        self.check((*path, "centre"), entry.link, entry.centre)
        radius = self.values.size((*path, "radius"), entry.radius, units.LENGTH)
        if not radius:
            raise self.fault((*path, "radius"), msg("A radius must be greater than zero."))
        return Wheel(entry.link, entry.centre, radius)

    def _track(self, path: KeyPath, entry: TrackEntry) -> Track:
        self.check((*path, "link"), entry.link, None)
        through = self.values.vector((*path, "through"), entry.through, units.LENGTH)
        return Track(entry.link, through, self.values.number((*path, "angle"), entry.angle, units.ANGLE))

    def _pressure_angle(self, path: KeyPath, entry: RollingEntry, kind: str) -> float:
        path = (*path, "pressure_angle")
        if kind not in ("line", "outside", "inside"):
            if entry.pressure_angle is not None:
                raise self.fault(path, msg("Only gears have a pressure angle."))
            return 0.0
        angle = self.values.number(path, entry.pressure_angle, units.ANGLE) if entry.pressure_angle else _USUAL
        if not 0 <= angle <= _STEEPEST:
            raise self.fault(path, msg("A mesh's pressure angle must be from 0° to 45°."))
        return angle
