"""The kinematic scheme, to scale."""

import cmath
from collections.abc import Iterator, Sequence
from itertools import pairwise

from mechlab.core.links import FRAME
from mechlab.core.text.symbols import named, plain, symbol
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import (
    POINT,
    THICK,
    THIN,
    WIDE,
    Figure,
    Scale,
    Style,
    convex_hull,
    snug_scale,
    standard_scale,
)
from mechlab.documents.figures.labels import Wish, place_labels
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.model import Contact, Driver, Mechanism, Slider
from mechlab.subjects.structure.figures.cams import cam_outline, draw_contact, draw_stem, is_stem
from mechlab.subjects.structure.figures.struts import draw_strut
from mechlab.subjects.structure.figures.wheels import WheelsDrawing, draw_slot, pose_of
from mechlab.subjects.structure.record import ChainSolution, Placement


def chain_scheme(mechanism: Mechanism, solution: ChainSolution, room: complex = WIDE) -> Figure:
    """The chain at the solution's position, with no loads."""
    return Scheme(mechanism, solution, room).labelled()


def bare_scheme(
    mechanism: Mechanism,
    solution: ChainSolution,
    room: complex,
    in_view: Sequence[complex] = (),
    factor: float | None = None,
    snug: bool = False,
) -> tuple[Figure, float, list[Wish]]:
    """To draw more on: the scheme with no loads, its scale factor, and its labels, which are not placed yet."""
    drawn = Scheme(mechanism, solution, room, in_view, factor, snug)
    return drawn.figure, drawn.mu, drawn.wishes


def placements_over_the_cycle(solution: ChainSolution, link: str) -> Iterator[Placement]:
    if link not in solution.cycle.links:
        return iter([solution.placements[link]] * len(solution.cycle.inputs))
    return (Placement(origin=complex(x, y), turn=cmath.rect(1, angle)) for x, y, angle in solution.cycle.links[link])


class Scheme:
    def __init__(
        self,
        mechanism: Mechanism,
        solution: ChainSolution,
        room: complex,
        in_view: Sequence[complex] = (),
        factor: float | None = None,
        snug: bool = False,  # it fills the room, at a scale that is not of the standard series
    ) -> None:
        self.mechanism, self.solution, placements = mechanism, solution, solution.placements
        points = {
            name: placements[n].world(z) for n, link in mechanism.links.items() for name, z in link.points.items()
        }
        centres = {n: placements[n].world(mechanism.links[n].centre) for n in solution.centres}
        self.cams = [contact for contact in mechanism.contacts if contact.slot is None]
        self.slots = [
            Slider(c.cam, c.point, c.follower, c.slot, c.face or 0) for c in mechanism.contacts if c.slot is not None
        ]
        guides = {slider: self._guide(slider, points[slider.point]) for slider in (*mechanism.sliders, *self.slots)}
        self.wheels = WheelsDrawing(pose_of(mechanism, placements), list(self._poses()) if mechanism.rolling else [])
        extent = [*points.values(), *centres.values(), *(end for ends in guides.values() for end in ends)]
        extent += (z for contact in self.cams for z in cam_outline(solution, contact))
        extent += self.wheels.extent()
        extent, unit = [*extent, *in_view] or [0j], solution.working_unit("m")
        self.mu = factor or (snug_scale if snug else standard_scale)(extent, room, unit)
        self.points = {name: z / self.mu for name, z in points.items()}
        self.centres = {link: z / self.mu for link, z in centres.items()}
        self.guides = {slider: (a / self.mu, b / self.mu) for slider, (a, b) in guides.items()}
        self.figure, self.wishes = Figure(Scale.of("l", self.mu, unit)), list[Wish]()

        self.wishes += self.wheels.draw(self.figure, self.mu)
        for contact in self.cams:
            draw_contact(self.figure, mechanism, solution, contact, self.mu)
        self.stems = {s: c for s in mechanism.sliders for c in self.cams if is_stem(s, c)}
        self.struts = {driver.pair: driver for driver in mechanism.drivers if driver.look}
        for slider in mechanism.sliders:
            if slider in self.struts:
                self._draw_strut(slider, self.struts[slider])
            elif slider in self.stems:
                self._draw_stem(slider, self.stems[slider])
            else:
                self._draw_guide(slider)
        numbers = [self._draw_link(link) for link in mechanism.links if link != FRAME]
        for slider in (
            slider for slider in mechanism.sliders if slider not in self.stems and slider not in self.struts
        ):
            marks.block(self.figure, self.points[slider.point], placements[slider.link].turn, slider.link)
        for slot in self.slots:
            draw_slot(self.figure, slot.along, *self.guides[slot], self._direction(slot))
            marks.dot(self.figure, self.points[slot.point], slot.link, marks.HINGE_RADIUS)
        self.wheels.mark_contacts(self.figure, self.mu)
        self._draw_points()
        for driver in mechanism.drivers:
            self._draw_driver(driver)
        self.wishes += numbers

    def labelled(self) -> Figure:
        place_labels(self.figure, self.wishes)
        return self.figure

    def _poses(self) -> Iterator[Pose]:
        links = self.mechanism.links
        for places in list(zip(*(placements_over_the_cycle(self.solution, link) for link in links), strict=True))[::4]:
            yield pose_of(self.mechanism, dict(zip(links, places, strict=True)))

    def _direction(self, slider: Slider) -> complex:
        return self.solution.placements[slider.along].turn * cmath.rect(1, slider.angle)

    def _guide(self, slider: Slider, point: complex) -> tuple[complex, complex]:
        """The stretch of the guide that the block runs over, but not far outside the mechanism."""
        place, heading = self.mechanism.links[slider.link].points[slider.point], cmath.rect(1, slider.angle)
        guide = self.solution.placements[slider.along]
        now = ((guide.local(point) - slider.through) / heading).real
        reach = (0.4 if self.mechanism.rolling else 1.5) * self.mechanism.size  # a rack or a load has no end of travel
        cycle = zip(
            placements_over_the_cycle(self.solution, slider.along),
            placements_over_the_cycle(self.solution, slider.link),
            strict=True,
        )
        runs = [now, *(((along.local(block.world(place)) - slider.through) / heading).real for along, block in cycle)]
        low, high = max(min(runs), now - reach), min(max(runs), now + reach)
        return guide.world(slider.through + low * heading), guide.world(slider.through + high * heading)

    def _draw_stem(self, slider: Slider, contact: Contact) -> None:
        rim, along = cam_outline(self.solution, contact), self.solution.placements[slider.link].turn
        tip, cam = self.points[slider.point], sum(rim) / len(rim) / self.mu
        draw_stem(self.figure, slider.link, tip, self.guides[slider], along, cam, contact.radius / self.mu)

    def _draw_strut(self, slider: Slider, driver: Driver) -> None:
        (pivot,) = (self.points[name] for name in self.mechanism.links[slider.along].points)
        tip, shortest = self.points[slider.point], min(abs(end - pivot) for end in self.guides[slider])
        self.guides[slider] = pivot, tip
        draw_strut(self.figure, driver.look == "rope", (slider.along, slider.link), pivot, tip, shortest)

    def _draw_guide(self, slider: Slider) -> None:
        along, (start, end) = self.solution.placements[slider.link].turn, self.guides[slider]
        spare = (marks.BLOCK.real + (9 if slider.along == FRAME else 3)) * along
        start, end = start - spare, end + spare
        if slider.along != FRAME:
            self.figure.line([start, end], Style(slider.along, THICK))
            return
        self.figure.line([start, end], Style(FRAME))
        middle = sum(self.points.values()) / len(self.points)
        outward = max((1j * along, -1j * along), key=lambda side: ((start - middle) / side).real * 1e-3 - side.imag)
        for centre in (start + 4 * along, end - 4 * along):
            marks.ground(self.figure, centre, outward, 8)

    def _draw_link(self, link: str) -> Wish:
        for slider in (s for s in self.mechanism.sliders if s in self.struts and link in (s.link, s.along)):
            pivot, tip = self.guides[slider]
            return Wish(
                plain(link), pivot + (tip - pivot) * (0.25 if link == slider.along else 0.85), link, clearance=2
            )
        points = [self.points[name] for name in self.mechanism.links[link].points]
        for slider, (start, end) in self.guides.items():
            if slider.along == link:  # the guide is joined to the rest of its link by the shortest way
                foot = min((_nearest_on(start, end, z) for z in points), default=start, key=lambda at: _gap(at, points))
                self._stiffen(link, foot, min(points, key=lambda z: abs(z - foot), default=foot), slider)
                points.append(foot)
        for start, end in self.wheels.racks_of(link, self.mu):
            points.append(
                min((_nearest_on(start, end, z) for z in points), default=start, key=lambda at: _gap(at, points))
            )
        outline = convex_hull(points or [self.solution.placements[link].origin / self.mu])
        for contact in self.cams:
            if contact.cam == link:  # its outline is its body
                rim = [z / self.mu for z in cam_outline(self.solution, contact)]
                if all(_is_within(z, rim) for z in points):
                    return Wish(plain(link), min(rim, key=lambda z: z.real + z.imag), link)
            elif contact.follower == link and len(outline) == 1 and contact.radius:
                return Wish(plain(link), outline[0], link, clearance=contact.radius / self.mu + 1)
        if len(outline) > 2:
            self.figure.polygon(outline, Style(link, THICK, "tint"))
        elif len(outline) == 2:
            self.figure.line(outline, Style(link, THICK))
        if link in self.centres and _gap(self.centres[link], points) > 1 and len(outline) < 3:
            foot = _nearest_on(outline[0], outline[-1], self.centres[link])
            self.figure.line([foot, self.centres[link]], Style(link, THIN, dashed=True))
        if on_the_rim := self.wheels.number_of(link, self.mu):
            return on_the_rim
        sides = [
            *pairwise(outline),
            *(ends for s, ends in self.guides.items() if s.along == link),
        ]
        a, b = max(sides, key=lambda side: abs(side[1] - side[0]), default=(outline[0], outline[0]))
        if abs(b - a) < 1:
            return Wish(plain(link), a, link, clearance=4)
        marked = [*points, self.centres.get(link, a)]
        return Wish(plain(link), max((a + (b - a) * k for k in (0.5, 0.25, 0.75)), key=lambda z: _gap(z, marked)), link)

    def _stiffen(self, link: str, foot: complex, point: complex, slider: Slider) -> None:
        along = self._direction(slider)
        if abs(((point - foot) / along).imag) > 3:
            inward = max((along, -along), key=lambda side: ((sum(self.guides[slider]) / 2 - foot) / side).real)
            marks.stiffening(self.figure, foot, point - foot, inward, link)

    def _draw_points(self) -> None:
        links, hinges = self.mechanism.links, self.mechanism.hinges
        for name, at in self.points.items():
            holder = hinges[name][0] if name in hinges else next(n for n in links if name in links[n].points)
            on_block = any(slider.point == name and slider not in self.struts for slider in self.mechanism.sliders)
            if holder == FRAME and (name in hinges or on_block):
                others = [self.points[other] - at for n in hinges.get(name, ())[1:] for other in links[n].points]
                hanging = any(arm.imag < -0.6 * abs(arm.real) for arm in others)
                marks.pivot(self.figure, at, 1j if hanging else -1j)
            if name in hinges:
                marks.hinge(self.figure, at, holder)
            else:
                marks.dot(self.figure, at, holder)
            self.wishes.append(Wish(named(name), at, holder, False, 4 if on_block else 1.6, POINT + name))
        for link, name in self.solution.centres.items():
            if name not in self.points:
                marks.centre_of_mass(self.figure, self.centres[link], link)
                self.wishes.append(Wish(named(name), self.centres[link], link, clearance=1.6, key=POINT + name))

    def _draw_driver(self, driver: Driver) -> None:
        link = driver.link
        followed = self.mechanism.followed
        if (
            followed
            and followed.carrier == driver.against
            and followed.point in self.mechanism.links[link].points
            and driver.turns
        ):
            centre = self.points[str(driver.pair)]  # the arc that the point runs along
            self.figure.circle(
                centre, abs(self.points[followed.point] - centre), Style(driver.against, THIN, dashed=True)
            )
        if not driver.speed:
            return
        if isinstance(driver.pair, str):
            centre = self.points[driver.pair]
            arm = max((self.points[name] - centre for name in self.mechanism.links[link].points), key=abs)
            arm = arm or self.solution.placements[link].turn
            radius = 0.65 * abs(arm) if abs(arm) > 16 else abs(arm) + 6
            tail = marks.turning_arrow(self.figure, centre, min(radius, 20), cmath.phase(arm), driver.speed, link)
            self.wishes.append(
                Wish(symbol("ω", link if driver.against == FRAME else f"{link},{driver.against}"), tail, link)
            )
        else:
            along = self.solution.placements[driver.pair.link].turn
            at = sum(self.guides[driver.pair]) / 2 if driver.look else self.points[driver.pair.point]
            middle, half = at + 6j * along, (6 if driver.speed > 0 else -6) * along
            self.figure.arrow([middle - half, middle + half], Style(driver.pair.link, 0.35))
            self.wishes.append(
                Wish(
                    symbol("v", link if driver.against == FRAME else f"{link},{driver.against}"),
                    middle,
                    driver.pair.link,
                )
            )


def _nearest_on(start: complex, end: complex, point: complex) -> complex:
    return start if start == end else start + (end - start) * min(1, max(0, ((point - start) / (end - start)).real))


def _is_within(point: complex, outline: list[complex]) -> bool:
    turns = sum(cmath.phase((b - point) * (a - point).conjugate()) for a, b in pairwise([*outline, outline[0]]))
    return abs(turns) > cmath.pi


def _gap(point: complex, others: list[complex]) -> float:
    return min((abs(point - other) for other in others), default=0)
