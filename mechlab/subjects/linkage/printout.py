"""The result of `analyze` as tables for a terminal."""

import math
from collections.abc import Iterator, Sequence

from mechlab.core.links import FRAME
from mechlab.core.quantities.units import format_quantity, unit_symbol
from mechlab.core.text.language import gettext as _
from mechlab.core.text.numbers import format_number
from mechlab.documents.terminal import head, numbers_table, size, table
from mechlab.mechanics import Mechanism
from mechlab.mechanics.kinematics.drive import describe_input
from mechlab.mechanics.result import Json
from mechlab.subjects.linkage.vetting import SELF_LOCKING
from mechlab.subjects.structure.task.wheels import slack_rope


def printout(mechanism: Mechanism, result: Json, own: Sequence[Json] = ()) -> Iterator[str]:
    """`own` are the positions that the file asks about."""
    yield table([*_structure(result["structure"]), *_travel(mechanism, result)], left=2)
    if result.get("values"):
        yield _values(mechanism, result["values"])
        if result["values"]["Jf"] <= 0:
            yield _("The machine runs evenly enough without a flywheel.")
    for position in own:
        yield _("The file's position: %(at)s") % {"at": describe_input(mechanism, position["input"])}
        yield from _position(mechanism, position)
    for number, position in enumerate(result["positions"]):
        yield _("Position %(number)s: %(at)s") % {"number": number, "at": describe_input(mechanism, position["input"])}
        yield from _position(mechanism, position)
    if "cycle" in result:
        yield from _cycle(mechanism, result["cycle"])


def _structure(structure: Json) -> list[list[str]]:
    counts = "W = 3·{moving_links} − 2·{lower_pairs} − {higher_pairs} = {mobility}".format(**structure)
    return [[_("Mobility"), counts], [_("Structural formula"), structure["formula"]]]


def _travel(mechanism: Mechanism, result: Json) -> Iterator[list[str]]:
    ends = [result["range"][end] for end in ("low", "high")]
    if ends != [None, None]:
        yield [_("Range of the driver"), " … ".join("∞" if q is None else _at(mechanism, q) for q in ends)]
    if stroke := result["stroke"]:
        slides = any({slider.link, slider.along} == {FRAME, stroke["link"]} for slider in mechanism.sliders)
        length = (
            format_quantity(stroke["length"], "m", 5)
            if slides
            else format_quantity(math.degrees(stroke["length"]), "deg", 5)
        )
        yield [_("Stroke of link %(link)s") % stroke, length]
        yield [_("Working stroke"), f"{_at(mechanism, stroke['start'])} → {_at(mechanism, stroke['end'])}"]
        if stroke["time_ratio"]:
            yield [_("Time ratio K"), format_number(stroke["time_ratio"], 5)]


def _at(mechanism: Mechanism, value: float | None) -> str:
    return "—" if value is None else str(describe_input(mechanism, value))


def _cycle(mechanism: Mechanism, cycle: Json) -> Iterator[str]:
    yield _("Over the cycle. A dash marks a value that is indeterminate, or passes a singular position.")
    yield "\n".join(f"{_at(mechanism, each['input'])}: {each['reason']}" for each in cycle["singular"])
    if not _is_loaded(mechanism):
        return
    peaks = {f"{r['from']} → {r['to']}, {r['point']}, {unit_symbol('N')}": r["largest"] for r in cycle["reactions"]}
    rows = [[name, peak["value"], _at(mechanism, peak["input"]), None] for name, peak in peaks.items()]
    for name, key in ((_balancing(mechanism), "balancing"), (head(_("Power"), "W"), "power")):
        peak = cycle[f"largest_{key}"]
        rows.append([name, peak["value"], _at(mechanism, peak["input"]), cycle[f"mean_{key}"]])
    yield numbers_table(["", _("Largest"), _("Driver at"), _("Mean")], rows)


def _balancing(mechanism: Mechanism) -> str:
    return head(_("Balancing moment"), "N*m") if mechanism.drivers[0].turns else head(_("Balancing force"), "N")


def _is_loaded(mechanism: Mechanism) -> bool:
    return bool(mechanism.loads) or any(link.mass or link.inertia for link in mechanism.links.values())


def _position(mechanism: Mechanism, position: Json) -> Iterator[str]:
    yield from (each["reason"] for each in position["singular"])
    yield numbers_table(
        [_("Point"), head("x", "m"), head("y", "m"), head("v", "m/s"), head("a", "m/s^2")],
        [
            [name, *(point["position"] or [None, None]), size(point["velocity"]), size(point["acceleration"])]
            for name, point in (position["points"] | _contact_points(mechanism, position)).items()
        ],
    )
    yield numbers_table(
        [_("Link"), head("φ", "deg"), head("ω", "rad/s"), head("ε", "rad/s^2"), head(_("Instant centre"), "m")],
        [
            [name, link["angle"] and math.degrees(link["angle"]), link["omega"], link["epsilon"], _centre(link)]
            for name, link in position["links"].items()
        ],
        _rates_scale(position),
    )
    if _is_loaded(mechanism):
        yield from _reactions(position)
    if followed := position["followed"]:
        yield numbers_table([_("Point %(point)s") % followed, "x", "y", _("Size")], _parts(followed))
    totals = list(_efforts(mechanism, position)) if _is_loaded(mechanism) else []
    for each in position["pressure_angles"]:
        name = _("Pressure angle of link %(link)s at %(point)s") % each
        totals.append([head(name, "deg"), each["angle"] and math.degrees(each["angle"])])
    if totals:
        yield numbers_table([], totals, max(size(each["force"]) or 0 for each in position["reactions"]))
    if "friction" in position:
        yield from _friction(position)
    if "values" in position:
        yield _values(mechanism, position["values"])


def _values(mechanism: Mechanism, values: Json) -> str:
    names = {
        "Ac": head(_("Work of the loads and weights in a cycle"), "J"),
        "Mc": head(_("Constant moment on the crank"), "N*m"),
        "dA": head(_("Greatest excess work"), "J"),
        "Jf": head(_("Flywheel's inertia, reduced to the crank"), "kg*m^2"),
        "Mred": head(_("The reduced moment"), "N*m"),
        "Jred": head(_("The reduced inertia"), "kg*m^2"),
        "dJred": head(_("Its derivative by the crank's angle"), "kg*m^2"),
        "omega_true": head(_("The true speed"), "rad/s"),
        "epsilon_true": head(_("The true acceleration"), "rad/s^2"),
        "Pf": head(_("Power lost, by the frictionless reactions"), "W"),
        "Mbf": head(_("Balancing effort with friction"), "N*m" if mechanism.drivers[0].turns else "N"),
        "eta": _("Instantaneous efficiency"),
    }
    return numbers_table([], [[names[key], value] for key, value in values.items()])


def _friction(position: Json) -> Iterator[str]:
    heads = [_("From, on, at"), head(_("Friction"), "N") + f"; {unit_symbol('N*m')}", head(_("Power"), "W")]
    rows = [[f"{r['from']} → {r['to']}, {r['point']}", r["size"], r["power"]] for r in position["friction"]]
    yield numbers_table(heads, rows)
    if position["self_locking"]:
        yield str(SELF_LOCKING)


def _rates_scale(position: Json) -> float:
    return max(size(point[name]) or 0 for point in position["points"].values() for name in ("velocity", "acceleration"))


def _contact_points(mechanism: Mechanism, position: Json) -> Json:
    """As points of their wheels."""
    found = zip(mechanism.rolling, position.get("rolling", ()), strict=True)
    return {rolling.point: point for rolling, point in found if not rolling.is_belt}


def _reactions(position: Json) -> Iterator[str]:
    yield numbers_table(
        [_("From, on, at"), head("Rx", "N"), head("Ry", "N"), head("R", "N"), head("M", "N*m"), head("h", "m")],
        [
            [
                f"{r['from']} → {r['to']}, {r['point']}",
                *(r["force"] if r["force"] and not r["indeterminate"] else [None, None]),
                _("indeterminate") if r["indeterminate"] else size(r["force"]),
                r["moment"],
                _("pure couple") if r["pure_couple"] else r["arm"],
            ]
            for r in position["reactions"]
        ],
    )
    for each in position.get("rolling", ()):
        if each["slack"]:
            yield str(slack_rope(each["mate"]))
        elif each["kind"].endswith("belt") and each["pull"] is not None:
            words = _(
                "The belt on links %(wheel)s and %(mate)s can be tightened at will, so its two tensions and the "
                "reactions of its bearings are not determined. The tensions differ by %(pull)s."
            )
            yield words % (each | {"pull": format_quantity(round(each["pull"], 10), "N", 5)})


def _efforts(mechanism: Mechanism, position: Json) -> Iterator[list[str | float | None]]:
    yield [_balancing(mechanism), position["balancing"]]
    yield [_("By Zhukovsky's lever"), position["balancing_by_lever"]]
    for number, (driver, effort) in list(enumerate(zip(mechanism.drivers, position["efforts"], strict=True), 1))[1:]:
        yield [head(_("Driver %(number)s") % {"number": number}, "N*m" if driver.turns else "N"), effort]
    yield [head(_("Power"), "W"), position["power"]]


def _parts(followed: Json) -> list[list[str | float | None]]:
    rows: list[list[str | float | None]] = [
        [head(name, unit), None, None, followed[key]]
        for name, unit, key in (
            ("aτ", "m/s^2", "tangential"),
            ("an", "m/s^2", "normal"),
            ("ρ", "m", "curvature_radius"),
        )
    ]
    names = {"transport_velocity": "ve", "relative_velocity": "vr", "transport_acceleration": "ae",
             "relative_acceleration": "ar", "coriolis": "ak"}  # fmt: skip
    for key in (key for key in names if key in followed):
        name = head(names[key], "m/s" if key.endswith("velocity") else "m/s^2")
        rows.append([name, *(followed[key] or [None, None]), size(followed[key])])
    return rows


def _centre(link: Json) -> str | None:
    if link["instant_centre"]:
        return "; ".join(format_number(round(part, 10), 5) for part in link["instant_centre"])
    return "∞" if link["centre_at_infinity"] else None
