"""A checked document to a `Mechanism`: every name must refer to something."""

from collections.abc import Mapping

from mechlab.mechanics.files.cams import read_contact
from mechlab.mechanics.files.schema import (
    ClassEntry,
    ContactEntry,
    Document,
    DriverEntry,
    LinkEntry,
    LoadEntry,
    SliderEntry,
)
from mechlab.mechanics.files.values import Values
from mechlab.mechanics.files.working import Strokes
from mechlab.mechanics.model import (
    FRAME,
    Contact,
    Driver,
    KeyPath,
    Lines,
    Link,
    Load,
    Mechanism,
    PairClass,
    Slider,
    Working,
    link_order,
)
from mechlab.mechanics.quantities import units
from mechlab.text.messages import msg

_CLASSES = {str(number): number for number in range(1, 6)} | {"cylindrical": 4, "spherical": 3}


def build_mechanism(document: Document, lines: Lines, replaced: Mapping[str, str]) -> Mechanism:
    return _Builder(document, lines, Values(document.parameters, replaced, lines)).mechanism()


class _Builder:
    def __init__(self, document: Document, lines: Lines, values: Values) -> None:
        self.document, self.lines, self.values = document, lines, values
        self.gravity = values.size(("gravity",), document.gravity, units.ACCELERATION)

    def mechanism(self) -> Mechanism:
        document = self.document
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
        drivers = tuple(self.driver(("drivers", i), entry, sliders) for i, entry in enumerate(document.drivers))
        return Mechanism(
            links=links,
            sliders=sliders,
            contacts=tuple(self.contact(i, entry) for i, entry in enumerate(document.contacts)),
            classes=tuple(self.pair_class(("classes", i), entry) for i, entry in enumerate(document.classes)),
            drivers=drivers,
            pins=dict(document.pins),
            sketch={name: self.sketched(("sketch", name), name) for name in document.sketch},
            gravity=self.gravity,
            loads=tuple(self.load(("loads", i), entry, strokes) for i, entry in enumerate(document.loads)),
            working=working,
            title=dict(document.title),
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

    def driver(self, path: KeyPath, entry: DriverEntry, sliders: tuple[Slider, ...]) -> Driver:
        pair = self.driven_pair(path, entry, sliders)
        coordinate = units.ANGLE if isinstance(pair, str) else units.LENGTH
        if entry.force_at is not None:
            self.check_crank_pin((*path, "force_at"), entry.link, entry.force_at, pair)
        speed = self.values.quantity((*path, "speed"), entry.speed, coordinate.times(units.TIME, -1))
        return Driver(
            link=entry.link,
            against=entry.against,
            pair=pair,
            start=self.values.number((*path, "start"), entry.start, coordinate),
            speed=speed.value,
            acceleration=self.values.number(
                (*path, "acceleration"), entry.acceleration, coordinate.times(units.TIME, -2)
            ),
            force_at=entry.force_at,
            speed_unit=speed.unit.text,
        )

    def driven_pair(self, path: KeyPath, entry: DriverEntry, sliders: tuple[Slider, ...]) -> str | Slider:
        self.check_link((*path, "link"), entry.link)
        self.check_link((*path, "against"), entry.against)
        if entry.link == entry.against:
            raise self.lines.fault((*path, "link"), msg("A link cannot be driven against itself."))
        links = self.document.links
        pairs: list[str | Slider] = [name for name in links[entry.link].points if name in links[entry.against].points]
        pairs += [s for s in sliders if {s.link, s.along} == {entry.link, entry.against}]
        if len(pairs) != 1:
            raise self.lines.fault(path, msg(
                "A driver needs exactly one pair between links %(link)s and %(against)s, but they have %(count)s.",
                link=entry.link, against=entry.against, count=len(pairs),
            ))  # fmt: skip
        return pairs[0]

    def check_crank_pin(self, path: KeyPath, link: str, point: str, pair: str | Slider) -> None:
        self.check_point(path, link, point)
        points = self.link(("links", link), self.document.links[link]).points
        if not isinstance(pair, str) or points[point] == points[pair]:
            raise self.lines.fault(path, msg("This must be a point of a crank, away from its pivot."))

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
        force = self.values.vector((*path, "force"), entry.force or ("0", "0"), units.FORCE)
        moment = self.values.number((*path, "moment"), entry.moment or "0", units.MOMENT)
        return Load(entry.link, entry.point, force, moment)

    def check_link(self, path: KeyPath, link: str) -> None:
        if link not in self.document.links:
            raise self.lines.fault(path, msg("There is no link %(link)s.", link=link))

    def check_point(self, path: KeyPath, link: str, point: str) -> None:
        self.check_link(path, link)
        if point not in self.document.links[link].points:
            raise self.lines.fault(path, msg("Link %(link)s has no point %(point)s.", link=link, point=point))
