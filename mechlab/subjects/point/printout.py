"""The result of `analyze` for a `point` file, for a terminal."""

from collections.abc import Iterator, Sequence

from mechlab.core.quantities.units import format_quantity, parse_unit
from mechlab.core.text.language import gettext as _
from mechlab.documents.terminal import head, numbers_table, size
from mechlab.mechanics import Mechanism
from mechlab.mechanics.result import Json


def point_printout(mechanism: Mechanism, result: Json, own: Sequence[Json] = ()) -> Iterator[str]:
    """`own` are the times that the file asks about."""
    from mechlab.core.text.symbols import as_typed_text
    from mechlab.subjects.point.laws import derivation, derivation_lines  # SymPy is slow to import

    lines = (
        line
        for law, name in zip(mechanism.laws, "xy", strict=True)
        for line in derivation_lines(derivation(mechanism, law), name)
    )
    yield "\n".join(map(as_typed_text, lines))
    unit = parse_unit(mechanism.length_unit or "m")
    names = (
        ("x", ""),
        ("y", ""),
        ("v", "/s"),
        ("a", "/s^2"),
        ("aτ", "/s^2"),
        ("an", "/s^2"),
        ("ρ", ""),
        (_("Path"), ""),
    )
    rows = []
    for position in (*own, *result["positions"]):
        (point,) = position["points"].values()
        values = [*point["position"], size(point["velocity"]), size(point["acceleration"])]
        values += [position[key] for key in ("tangential", "normal", "curvature_radius", "path")]
        rows.append([position["input"], *(value and value / unit.factor for value in values)])
    heads = [head("t", "s"), *(head(name, unit.text + per) for name, per in names)]
    yield from (numbers_table(heads, some) for some in (rows[: len(own)], rows[len(own) :]) if some)
    for remark in dict.fromkeys(filter(None, (position["remark"] for position in result["positions"]))):
        times = [format_quantity(each["input"], "s") for each in result["positions"] if each["remark"] == remark]
        yield f"t = {'; '.join(times)}. {remark}"
    if reached := result["path_reached"]:
        length, time = (
            format_quantity(reached["length"] / unit.factor, unit.text),
            format_quantity(reached["time"], "s", 5),
        )
        yield _("The path is %(length)s at t = %(time)s.") % {"length": length, "time": time}
