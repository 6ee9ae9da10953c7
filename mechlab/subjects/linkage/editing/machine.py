"""The editor's fields for a flywheel, for friction, and for loads that follow the crank."""

from collections.abc import Iterator

from mechlab.core.files.lines import KeyPath
from mechlab.core.text.language import gettext as _
from mechlab.mechanics.files.schema import Document, ForceByAngle, FrictionEntry, LoadEntry, MomentByAngle
from mechlab.subjects.linkage.editing.fields import Choice, Field, Row, Section, operation


def flywheel_section(document: Document) -> Section:
    given, path = document.dynamics, ("dynamics",)
    if not given:
        delta = Field(_("To set a flywheel problem, give δ"), (*path, "fluctuation"), "")
        return Section(_("The flywheel"), [Row("", [delta])])
    fields = [
        Field("δ", (*path, "fluctuation"), given.fluctuation, name="delta"),
        Field(_("Inertia on the shaft"), (*path, "shaft_inertia"), given.shaft_inertia, "kg*m^2", "J_0"),
        Field(_("Its speed over the crank's"), (*path, "ratio"), given.ratio, name="u"),
        Field(_("Rim's diameter, or none for a disc"), (*path, "rim_diameter"), given.rim_diameter or "", "mm", "D"),
        Field(_("Positions in a turn: 12 or 24"), (*path, "positions"), given.positions),
    ]
    methods = {"merzalov": _("Merzalov"), "wittenbauer": _("Wittenbauer"), "mean-inertia": _("Mean reduced inertia")}
    method = Choice(_("Method"), operation("type", path=(*path, "method")), methods, given.method)
    rows = [Row("", fields[:2]), Row("", fields[2:4]), Row("", fields[4:])]
    return Section(_("The flywheel"), rows, removing=operation("remove", path=path), choice=method)


def by_angle_rows(path: KeyPath, load: LoadEntry) -> Iterator[Row]:
    for key, unit, entry in (("force", "N", load.force), ("moment", "N*m", load.moment)):
        if not isinstance(entry, MomentByAngle):
            continue
        at = (*path, key, "by_angle")
        if isinstance(entry, ForceByAngle):
            yield Row(_("Force"), [Field(_("Angle"), (*path, key, "angle"), entry.angle, "deg")])
        if isinstance(entry.by_angle, str):
            yield Row("", [Field(_("Formula"), at, entry.by_angle)])
            continue
        for index, (angle, value) in enumerate(entry.by_angle):
            fields = [Field("φ", (*at, index, 0), angle, "deg"), Field(_("Value"), (*at, index, 1), value, unit, "P")]
            yield Row(str(index + 1), fields, *(operation(op, path=(*at, index)) for op in ("remove", "add_row")))


def friction_section(document: Document) -> Section:
    given, path = document.friction or FrictionEntry(), ("friction",)
    fields = [
        Field(_("f on a guide"), (*path, "sliding"), given.sliding or "", name="f"),
        Field(_("Radius of a pin"), (*path, "pin_radius"), given.pin_radius or "", "mm", "r_pin"),
        Field(_("f in a hinge"), (*path, "turning"), given.turning or "", name="f_pin"),
    ]
    return Section(_("Friction"), [Row("", fields)])
