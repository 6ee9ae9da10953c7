"""The editor's fields, read off a file. Each knows where its text goes."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from mechlab.core.files.entries import read_as
from mechlab.core.files.lines import KeyPath
from mechlab.core.links import FRAME, link_order
from mechlab.core.text.language import gettext as _
from mechlab.core.text.language import in_current_language
from mechlab.core.text.messages import InputError
from mechlab.core.text.symbols import symbol
from mechlab.documents.figures.charts import Curve, chart
from mechlab.documents.figures.svg import to_svg
from mechlab.mechanics import Mechanism
from mechlab.mechanics.files.schema import Document, LinkEntry, LoadEntry
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.subjects.linkage.editing.fields import Choice, Field, Row, Section, operation, xy_fields
from mechlab.subjects.linkage.editing.higher_pairs import higher_pair_sections
from mechlab.subjects.linkage.editing.machine import by_angle_rows, flywheel_section, friction_section
from mechlab.subjects.linkage.editing.parts import PARTS
from mechlab.subjects.linkage.editing.readings import Readings, readings_of
from mechlab.subjects.linkage.editing.workpiece import ORIGIN, literal_unit
from mechlab.subjects.mechanism_files import small_mechanism


class GroupRow(NamedTuple):
    name: str
    flipping: str
    removing: str


class Panel:
    """Raises InputError if the text does not have the format's keys."""

    parts = PARTS

    def __init__(self, text: str) -> None:
        self.document = document = read_as(Document, text)[0]
        self.links = {number: document.links[number] for number in sorted(document.links, key=link_order)}
        self.moving = [number for number in self.links if number != FRAME]
        self.title, self.description = map(in_current_language, (document.title, document.description))
        self.mechanism: Mechanism | None = None
        with suppress(InputError):
            self.mechanism = small_mechanism(text)

    def points(self) -> list[str]:
        """The newest moving one first."""
        fixed = self.links.get(FRAME, LinkEntry()).points
        names = dict.fromkeys(name for link in self.links.values() for name in link.points)
        return [*(name for name in reversed(names) if name not in fixed), *fixed]

    def groups(self) -> list[GroupRow]:
        try:
            groups = find_structure(self.mechanism).groups if self.mechanism else ()
        except InputError:
            return []
        bearing = {link for group in groups for link in group.rests_on}
        return [
            GroupRow(
                group.name,
                operation("flip", group=group.name)
                if group.kind not in (4, 5) and not (group.rolling or group.is_input)
                else "",
                "" if bearing & set(group.links) else operation("remove_links", links=group.real_links),
            )
            for group in groups
            if group is not groups[0]
        ]

    def readings(self) -> Readings | None:
        with suppress(InputError):
            return readings_of(self.mechanism) if self.mechanism and self.mechanism.drivers else None
        return None

    def parts_on(self) -> dict[str, str]:
        """The kinds of parts that are attached to a link, and those that are attached to a point."""
        return {
            to: " ".join(kind for kind, part in PARTS.items() if part.attached_to == to) for to in ("link", "point")
        }

    def drivers(self) -> Iterator[Section]:
        ways = {"steady": _("By its speed and acceleration"), "law": _("By a law in the time t")}
        for index, driver in enumerate(self.document.drivers):
            slides = any({driver.link, driver.against} == {s.link, s.along} for s in self.document.sliders)
            start = Field(_("Start"), ("drivers", index, "start"), driver.start or "", "mm" if slides else "deg")
            speed = Field(
                _("Speed"),
                ("drivers", index, "speed"),
                driver.speed or "",
                "m/s" if slides else "rpm",
                "nv"[slides] + driver.link,
            )
            law = next((key for key in ("law", "speed_law") if getattr(driver, key)), "")
            change = Field(
                _("Acceleration"),
                ("drivers", index, "acceleration"),
                driver.acceleration or "0",
                "m/s^2" if slides else "rad/s^2",
                ("a" if slides else "epsilon") + driver.link,
            )
            fields = list(self._law(index, law)) if law else [start, speed, change]
            rows, span = [Row("", fields)], self.document.positions
            if span and span.first and span.last and not (index or span.by or law):
                ends = ((_("From"), "from", span.first), (_("To"), "to", span.last))
                rows.append(
                    Row(
                        _("Its travel"), [Field(name, ("positions", key), text, start.unit) for name, key, text in ends]
                    )
                )
            yield Section(
                _("Input link %(link)s") % {"link": driver.link},
                rows,
                driver.link,
                choice=Choice(_("How it moves"), operation("motion", driver=index), ways, "law" if law else "steady"),
            )

    def _law(self, index: int, key: str) -> Iterator[Field]:
        driver, stated = self.document.drivers[index], self.document.positions
        yield Field(_("Law of motion"), ("drivers", index, key), getattr(driver, key))
        yield Field(_("Its unit"), ("drivers", index, "unit"), driver.unit or "")
        if not (stated and (stated.by or len(stated.at) > 1)):
            yield Field(_("Time to analyse"), ("positions", "at"), "".join(stated.at if stated else ()), "s")

    def parameters(self) -> Iterator[Row]:
        for name, text in self.document.parameters.items():
            unit = literal_unit(text) or ""
            path = ("parameters", name)
            yield Row("", [Field(name, path, text, unit)], operation("remove", path=path))

    def dimensions(self) -> Iterator[Section]:
        for number, link in self.links.items():
            rows, names = [], list(link.points)
            from_origin = number != FRAME and bool(names) and link.points[names[0]] == ORIGIN
            for name, xy in list(link.points.items())[from_origin:]:
                path = ("links", number, "points", name)
                fields = xy_fields(path, xy, name)
                if from_origin and xy[1] == "0":
                    fields[0] = fields[0]._replace(
                        label=_("Length %(ends)s") % {"ends": names[0] + name}, name=f"l_{names[0]}{name}"
                    )
                    fields[1] = fields[1]._replace(label=_("Offset of %(point)s") % {"point": name})
                shared = sum(name in other.points for other in self.links.values()) > 1
                rows.append(Row("", fields, "" if shared else operation("remove", path=path)))
            for index, slider in (
                (k, slider) for k, slider in enumerate(self.document.sliders) if slider.along == number
            ):
                angle = Field(_("Angle"), ("sliders", index, "angle"), slider.angle, "deg", f"alpha_{slider.link}")
                name = _("Guide of link %(link)s") % {"link": slider.link}
                rows.append(
                    Row(name, [*xy_fields(("sliders", index, "through"), slider.through, slider.link, ""), angle])
                )
            if rows:
                yield Section(_link_name(number), rows, number)

        yield from higher_pair_sections(self.document)

    def masses(self) -> Iterator[Section]:
        for number in self.moving:
            link, path = self.links[number], ("links", number)
            if link.weight is None:
                mass = Field(_("Mass"), (*path, "mass"), link.mass or "0", "kg", f"m_{number}")
            else:
                mass = Field(_("Weight"), (*path, "weight"), link.weight, "N", f"G_{number}")
            inertia = Field(_("Moment of inertia"), (*path, "inertia"), link.inertia, "kg*m^2", f"J_{number}")
            centre = Row(_("Centre of mass"), xy_fields((*path, "centre"), link.centre, f"S{number}", ""))
            yield Section(_link_name(number), [Row("", [mass, inertia]), centre], number)
        if self.moving:
            yield Section(_("Gravity"), [Row("", [Field("g", ("gravity",), self.document.gravity, "m/s^2")])])
            yield from (flywheel_section(self.document), friction_section(self.document))

    def loads(self) -> Iterator[Section]:
        for index, load in enumerate(self.document.loads):
            path: KeyPath = ("loads", index)
            rows = [Row("", [Field(_("At point"), (*path, "point"), load.point)])] if load.point else []
            if isinstance(load.force, tuple):
                rows.append(Row(_("Force"), xy_fields((*path, "force"), load.force, f"P{index + 1}", "", "N")))
            if isinstance(load.moment, str):
                rows.append(Row("", [Field(_("Moment"), (*path, "moment"), load.moment, "N*m", "M")]))
            rows += by_angle_rows(path, load)
            rows += self._diagrams((*path, "resistance"), load)
            name = _("Resistance on link %(link)s") if load.resistance else _("Load on link %(link)s")
            yield Section(
                name % {"link": load.link}, rows, load.link, operation("remove", path=path), self._chart(index)
            )

    def _diagrams(self, path: KeyPath, load: LoadEntry) -> Iterator[Row]:
        if not (resistance := load.resistance):
            return
        unit = "MPa" if resistance.area else "N" if load.point else "N*m"
        if resistance.area:
            yield Row("", [Field(_("Piston's area"), (*path, "area"), resistance.area, "cm^2")])
        for key, name, table in (
            ("working", _("Working stroke"), resistance.working),
            ("return", _("Return"), resistance.back),
        ):
            for index, (place, value) in enumerate(table or [ORIGIN]):
                at = (*path, key, index)
                fields = [
                    Field(_("Share of the stroke"), (*at, 0), place),
                    Field(_("Value"), (*at, 1), value, unit, "P"),
                ]
                removing = operation("remove", path=at) if len(table) > 1 else ""
                yield Row(f"{name} {index + 1}", fields, removing, operation("add_row", path=at))

    def _chart(self, index: int) -> str:
        solved_resistance = self.mechanism.loads[index].resistance if self.mechanism else None
        if not solved_resistance or not (solved_resistance.working.in_shares and solved_resistance.back.in_shares):
            return ""
        places, values = list[float](), list[float]()
        for diagram, sense in ((solved_resistance.working, 1), (solved_resistance.back, -1)):
            places += [0, *diagram.places, 1][::sense]
            values += [sense * value for value in (diagram.values[0], *diagram.values, diagram.values[-1])][::sense]
        letter, unit = (
            ("p", "Pa") if solved_resistance.area else ("F", "N") if self.document.loads[index].point else ("M", "N*m")
        )
        curve = Curve(symbol(letter), list(values), self.document.loads[index].link)
        return to_svg(chart(places, [curve], (symbol("s/H"), ""), (curve.name, unit)), _("Diagram of resistance"))

    def working_choices(self) -> Iterator[tuple[str, str, bool]]:
        slides = {"right": _("Link %(link)s, to the right"), "left": _("Link %(link)s, to the left"),
                  "up": _("Link %(link)s, upwards"), "down": _("Link %(link)s, downwards")}  # fmt: skip
        swings = {"ccw": _("Link %(link)s, counter-clockwise"), "cw": _("Link %(link)s, clockwise")}
        chosen, pivots = self.document.working, set(self.links.get(FRAME, LinkEntry()).points)
        for link in (link for link in self.moving if link not in {driver.link for driver in self.document.drivers}):
            guided = any({slider.link, slider.along} == {link, FRAME} for slider in self.document.sliders)
            for word, name in (slides if guided else swings if pivots & set(self.links[link].points) else {}).items():
                yield (
                    f"{link} {word}",
                    name % {"link": link},
                    bool(chosen and (chosen.link, chosen.direction) == (link, word)),
                )


def _link_name(link: str) -> str:
    return _("Frame") if link == FRAME else _("Link %(link)s") % {"link": link}
