"""A checked document to a `Mechanism`: every name must refer to something."""

from collections.abc import Mapping
from dataclasses import replace

from mechlab.core import limits
from mechlab.core.files.entries import Header
from mechlab.core.files.lines import KeyPath, Lines
from mechlab.core.files.values import Values
from mechlab.core.files.wording import wording_of
from mechlab.core.links import FRAME, link_order
from mechlab.core.quantities import units
from mechlab.core.quantities.units import Dimension
from mechlab.core.text.messages import msg
from mechlab.mechanics.files.cams import read_contact
from mechlab.mechanics.files.drivers import Drivers
from mechlab.mechanics.files.machine import check_one_crank, read_by_angle, read_dynamics, read_friction
from mechlab.mechanics.files.schema import (
    ClassEntry,
    ContactEntry,
    Document,
    LinkEntry,
    LoadEntry,
    MomentByAngle,
    PointEntry,
    SliderEntry,
)
from mechlab.mechanics.files.timing import read_law, read_positions, read_unit
from mechlab.mechanics.files.wheels import Wheels
from mechlab.mechanics.files.working import Strokes
from mechlab.mechanics.model import (
    Contact,
    Driver,
    Followed,
    Link,
    Load,
    Mechanism,
    MovingPoint,
    PairClass,
    Positions,
    Slider,
    Working,
)
from mechlab.mechanics.profiles import Arcs, Circle
from mechlab.mechanics.structure.settling import settled

_BESIDE_A_POINT = {*Header.model_fields, "point", "positions", "length_unit"}
_CLASSES = {str(number): number for number in range(1, 6)} | {"cylindrical": 4, "spherical": 3}


def build_mechanism(document: Document, lines: Lines, replaced: Mapping[str, str]) -> Mechanism:
    mechanism = _Builder(document, lines, Values(document.parameters, replaced, lines)).mechanism()
    if mechanism.rolling and len(mechanism.links) > limits.GROUP_LINKS:
        problem = msg("A mechanism with rolling may have %(limit)s links at most.", limit=limits.GROUP_LINKS)
        raise lines.fault(("rolling",), problem)
    return settled(mechanism) if mechanism.rolling else mechanism


class _Builder:
    def __init__(self, document: Document, lines: Lines, values: Values) -> None:
        self.document, self.lines, self.values = document, lines, values
        self.gravity = values.size(("gravity",), document.gravity, units.ACCELERATION)

    def mechanism(self) -> Mechanism:
        document = self.document
        if document.point:
            return self.lone_point(document.point)
        if FRAME not in document.links or len(document.links) < 2:
            raise self.lines.fault(("links",), msg("List the frame as link 0, and at least one moving link."))
        links = {n: self.link(("links", n), document.links[n]) for n in sorted(document.links, key=link_order)}
        sliders = tuple(self.slider(("sliders", i), entry) for i, entry in enumerate(document.sliders))
        for point, link in document.pins.items():
            self.check_point(("pins", point), link, point)
        strokes, working = Strokes(self.values, links, sliders), None
        if entry := document.working:
            self.check_link(("working", "link"), entry.link)
            working = Working(entry.link, strokes.direction(("working",), entry.link, entry.direction))
        drivers = self.drivers(links, sliders)
        timed = any(driver.law for driver in drivers)
        loads = tuple(self.load(("loads", i), entry, strokes) for i, entry in enumerate(document.loads))
        following = [("loads", index) for index, load in enumerate(loads) if load.by_angle]
        for path in (*following, *[("dynamics",)] * bool(document.dynamics)):
            check_one_crank(self.values, path, drivers)
        return Mechanism(
            dynamics=read_dynamics(self.values, document.dynamics) if document.dynamics else None,
            friction=read_friction(self.values, document.friction, links, sliders) if document.friction else None,
            links=links,
            sliders=sliders,
            contacts=(
                *(self.contact(i, entry) for i, entry in enumerate(document.contacts)),
                *(self.slot(i, entry, links) for i, entry in enumerate(document.slots)),
            ),
            rolling=Wheels(self.values, links, self.check_point).read(document.rolling),
            classes=tuple(self.pair_class(("classes", i), entry) for i, entry in enumerate(document.classes)),
            drivers=drivers,
            pins=dict(document.pins),
            sketch={name: self.sketched(("sketch", name), name) for name in document.sketch},
            gravity=self.gravity,
            loads=loads,
            working=working,
            positions=self.positions(units.TIME if timed else drivers[0].dimension if drivers else units.ANGLE),
            followed=self.followed(),
            shown=tuple(self.shown(index, name) for index, name in enumerate(document.show)),
            length_unit=document.length_unit or "",
            units_written=tuple(unit for unit, _count in self.values.units_written.most_common()),
            title=dict(document.title),
            description=dict(document.description),
            wording=wording_of(document, self.lines),
            parameters=self.values.parameters,
            lines=self.lines,
        )

    def link(self, path: KeyPath, entry: LinkEntry) -> Link:
        values = self.values
        return Link(
            points={
                name: values.vector((*path, "points", name), xy, units.LENGTH) for name, xy in entry.points.items()
            },
            mass=self.mass(path, entry),
            centre=values.vector((*path, "centre"), entry.centre, units.LENGTH),
            inertia=values.size((*path, "inertia"), entry.inertia, units.INERTIA),
            by_weight=entry.weight is not None,
        )

    def mass(self, path: KeyPath, entry: LinkEntry) -> float:
        if entry.weight is None:
            return self.values.size((*path, "mass"), entry.mass or "0", units.MASS)
        if entry.mass is not None:
            raise self.lines.fault((*path, "weight"), msg("Give the mass or the weight, not both."))
        if not self.gravity:
            raise self.lines.fault((*path, "weight"), msg("With no gravity a weight tells no mass. Give the mass."))
        return self.values.size((*path, "weight"), entry.weight, units.FORCE) / self.gravity

    def slider(self, path: KeyPath, entry: SliderEntry) -> Slider:
        self.check_link((*path, "link"), entry.link)
        self.check_link((*path, "along"), entry.along)
        self.check_point((*path, "point"), entry.link, entry.point)
        if entry.link == entry.along:
            raise self.lines.fault((*path, "along"), msg("A link cannot slide along itself."))
        through = self.values.vector((*path, "through"), entry.through, units.LENGTH)
        angle = self.values.number((*path, "angle"), entry.angle, units.ANGLE)
        return Slider(entry.link, entry.point, entry.along, through, angle)

    def slot(self, index: int, entry: SliderEntry, links: Mapping[str, Link]) -> Contact:
        line = self.slider(("slots", index), entry)
        if line.point in links[line.along].points:
            problem = msg("The links are hinged at this point, so it cannot run in a slot.")
            raise self.lines.fault(("slots", index, "point"), problem)
        pin, number = Arcs([Circle(links[line.link].points[line.point], 0)]), len(self.document.contacts) + index + 1
        return Contact(number, line.link, pin, line.along, line.point, face=line.angle, slot=line.through)

    def contact(self, index: int, entry: ContactEntry) -> Contact:
        self.check_link(("contacts", index, "cam"), entry.cam)
        self.check_link(("contacts", index, "follower"), entry.follower)
        self.check_point(("contacts", index, "point"), entry.follower, entry.point)
        if entry.point in self.document.links[entry.cam].points:
            problem = msg("The cam is hinged at this point, so the follower cannot touch it here.")
            raise self.lines.fault(("contacts", index, "point"), problem)
        return read_contact(self.values, index, entry)

    def pair_class(self, path: KeyPath, entry: ClassEntry) -> PairClass:
        if len(set(entry.links)) != 2 or len(entry.links) != 2:
            raise self.lines.fault((*path, "links"), msg("Name the two links of the pair, as [1, 2]."))
        for link in entry.links:
            self.check_link((*path, "links"), link)
        if entry.pair_class.lower() not in _CLASSES:
            raise self.lines.fault((*path, "class"), msg("A class is a number from 1 to 5, cylindrical or spherical."))
        return PairClass(frozenset(entry.links), _CLASSES[entry.pair_class.lower()])

    def drivers(self, links: Mapping[str, Link], sliders: tuple[Slider, ...]) -> tuple[Driver, ...]:
        entries = {("drivers", index): entry for index, entry in enumerate(self.document.drivers)}
        for path, entry in entries.items():
            self.check_link((*path, "link"), entry.link)
            self.check_link((*path, "against"), entry.against)
            for key in ("force_at", "arc_of"):
                if point := getattr(entry, key):
                    self.check_point((*path, key), entry.link, point)
        timed = any(entry.law or entry.speed_law for entry in entries.values())
        times = self.positions(units.TIME) if timed else Positions()
        wheels = {entry.wheel.link for entry in self.document.rolling}
        reader = Drivers(self.values, links, sliders, times.rows[0] if times.rows and not times.by else 0.0, wheels)
        return tuple(self.with_look(path, reader.driver(path, entry), entry.look) for path, entry in entries.items())

    def with_look(self, path: KeyPath, driver: Driver, look: str | None) -> Driver:
        """Two bare links that push their hinges apart can only be a cylinder."""
        ends = [self.document.links[link].points for link in (driver.link, driver.against)]
        is_a_strut = not driver.turns and driver.against != FRAME and all(len(points) == 1 for points in ends)
        is_a_strut = is_a_strut and all(
            sum(name in link.points for link in self.document.links.values()) > 1 for points in ends for name in points
        )
        if look and not is_a_strut:
            problem = msg("A rope or a cylinder is two moving links that slide on each other, each with one hinge.")
            raise self.lines.fault((*path, "look"), problem)
        return replace(driver, look=look or ("cylinder" if is_a_strut and driver.speed > 0 else None))

    def positions(self, dimension: Dimension) -> Positions:
        entry = self.document.positions
        if entry and entry.by and (entry.by == FRAME or entry.by not in self.document.links):
            raise self.lines.fault(("positions", "by"), msg("There is no moving link %(link)s.", link=entry.by))
        return read_positions(self.values, entry, units.ANGLE if entry.by else dimension) if entry else Positions()

    def shown(self, index: int, name: str) -> str:
        if name not in self.values.parameters:
            raise self.lines.fault(("show", index), msg("There is no parameter %(name)s.", name=name))
        return name

    def followed(self) -> Followed | None:
        entry = self.document.follow
        if entry is None:
            return None
        if not any(entry.point in link.points for link in self.document.links.values()):
            raise self.lines.fault(("follow", "point"), msg("No link has a point %(point)s.", point=entry.point))
        if entry.relative_to:
            self.check_link(("follow", "relative_to"), entry.relative_to)
        return Followed(entry.point, entry.relative_to)

    def lone_point(self, entry: PointEntry) -> Mechanism:
        document, values = self.document, self.values
        for key in sorted(document.model_fields_set - _BESIDE_A_POINT):
            raise self.lines.fault((key,), msg("A file with a “point” has no links, so this key has no place in it."))
        unit = read_unit(values, ("point", "unit"), entry.unit, units.LENGTH) if entry.unit else None
        x, y = (read_law(values, ("point", k), getattr(entry, k), unit, units.LENGTH, False) for k in "xy")
        path = values.size(("point", "path"), entry.path, units.LENGTH) if entry.path else None
        return Mechanism(
            links={FRAME: Link({})},
            point=MovingPoint(entry.name, x, y, path),
            positions=self.positions(units.TIME),
            followed=Followed(entry.name),
            length_unit=document.length_unit or (unit.text if unit else ""),
            title=dict(document.title),
            description=dict(document.description),
            wording=wording_of(document, self.lines),
            parameters=values.parameters,
            lines=self.lines,
        )

    def sketched(self, path: KeyPath, name: str) -> complex:
        if not any(name in link.points for link in self.document.links.values()):
            raise self.lines.fault(path, msg("No link has a point %(point)s.", point=name))
        return self.values.vector(path, self.document.sketch[name], units.LENGTH)

    def load(self, path: KeyPath, entry: LoadEntry, strokes: Strokes) -> Load:
        self.check_link((*path, "link"), entry.link)
        if entry.link == FRAME:
            raise self.lines.fault((*path, "link"), msg("A load must act on a moving link."))
        if entry.point is not None:
            self.check_point((*path, "point"), entry.link, entry.point)
        if entry.resistance:
            return Load(entry.link, entry.point, resistance=strokes.resistance(path, entry))
        if (entry.force is None and entry.moment is None) or (entry.force is not None and entry.point is None):
            raise self.lines.fault(path, msg("A load needs a point and a force, a moment, or a resistance."))
        if entry.direction:
            raise self.lines.fault((*path, "direction"), msg("Only a resistance has a direction of stroke."))
        if isinstance(entry.force, MomentByAngle) or isinstance(entry.moment, MomentByAngle):
            if entry.force and entry.moment:
                raise self.lines.fault(path, msg("Give a load that follows the crank as a load of its own."))
            key = "force" if entry.force else "moment"
            return Load(entry.link, entry.point, by_angle=read_by_angle(self.values, (*path, key), getattr(entry, key)))
        force = self.values.vector((*path, "force"), entry.force or ("0", "0"), units.FORCE)
        moment = self.values.number((*path, "moment"), entry.moment or "0", units.MOMENT)
        return Load(entry.link, entry.point, force, moment)

    def check_link(self, path: KeyPath, link: str) -> None:
        if link not in self.document.links:
            raise self.lines.fault(path, msg("There is no link %(link)s.", link=link))

    def check_point(self, path: KeyPath, link: str, point: str | None) -> None:
        self.check_link(path, link)
        if point is not None and point not in self.document.links[link].points:
            raise self.lines.fault(path, msg("Link %(link)s has no point %(point)s.", link=link, point=point))
