"""The result of `analyze` as tables for a terminal."""

import math
from collections.abc import Iterator, Sequence

from mechlab.cli.tables import table
from mechlab.mechanics import Mechanism
from mechlab.mechanics.kinematics.drive import describe_input
from mechlab.mechanics.model import FRAME
from mechlab.mechanics.quantities.units import format_quantity, unit_symbol
from mechlab.mechanics.result import Json
from mechlab.text.language import gettext as _
from mechlab.text.numbers import format_number


def printout(mechanism: Mechanism, result: Json) -> Iterator[str]:
    yield table([*_structure(result["structure"]), *_travel(mechanism, result)], left=2)
    for number, position in enumerate(result["positions"]):
        yield from _position(mechanism, number, position)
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
    peaks = {f"{r['from']} → {r['to']}, {r['point']}, {unit_symbol('N')}": r["largest"] for r in cycle["reactions"]}
    rows = [[name, peak["value"], _at(mechanism, peak["input"]), None] for name, peak in peaks.items()]
    for name, key in ((_balancing(mechanism), "balancing"), (_head(_("Power"), "W"), "power")):
        peak = cycle[f"largest_{key}"]
        rows.append([name, peak["value"], _at(mechanism, peak["input"]), cycle[f"mean_{key}"]])
    yield _table(["", _("Largest"), _("Driver at"), _("Mean")], rows)


def _balancing(mechanism: Mechanism) -> str:
    return _head(_("Balancing moment"), "N*m") if mechanism.drivers[0].turns else _head(_("Balancing force"), "N")


def _position(mechanism: Mechanism, number: int, position: Json) -> Iterator[str]:
    at = describe_input(mechanism, position["input"])
    yield _("Position %(number)s: driver at %(at)s") % {"number": number, "at": at}
    yield from (each["reason"] for each in position["singular"])
    yield _table(
        [_("Point"), _head("x", "m"), _head("y", "m"), _head("v", "m/s"), _head("a", "m/s^2")],
        [
            [name, *(point["position"] or [None, None]), _size(point["velocity"]), _size(point["acceleration"])]
            for name, point in position["points"].items()
        ],
    )
    yield _table(
        [_("Link"), _head("φ", "deg"), _head("ω", "rad/s"), _head("ε", "rad/s^2"), _head(_("Instant centre"), "m")],
        [
            [name, link["angle"] and math.degrees(link["angle"]), link["omega"], link["epsilon"], _centre(link)]
            for name, link in position["links"].items()
        ],
    )
    yield _table(
        [_("From, on, at"), _head("Rx", "N"), _head("Ry", "N"), _head("R", "N"), _head("M", "N*m"), _head("h", "m")],
        [
            [
                f"{r['from']} → {r['to']}, {r['point']}",
                *(r["force"] or [None, None]),
                _("indeterminate") if r["indeterminate"] else _size(r["force"]),
                r["moment"],
                _("pure couple") if r["pure_couple"] else r["arm"],
            ]
            for r in position["reactions"]
        ],
    )
    totals = [
        [_balancing(mechanism), position["balancing"]],
        [_("By Zhukovsky's lever"), position["balancing_by_lever"]],
    ]
    totals += [[_("Effort of driver %(number)s") % {"number": k}, e] for k, e in enumerate(position["efforts"][1:], 2)]
    totals.append([_head(_("Power"), "W"), position["power"]])
    for each in position["pressure_angles"]:
        name = _("Pressure angle of link %(link)s at %(point)s") % each
        totals.append([_head(name, "deg"), each["angle"] and math.degrees(each["angle"])])
    yield _table([], totals)


def _centre(link: Json) -> str | None:
    if link["instant_centre"]:
        return "; ".join(format_number(round(part, 10), 5) for part in link["instant_centre"])
    return "∞" if link["centre_at_infinity"] else None


def _head(symbol: str, unit: str) -> str:
    return f"{symbol}, {unit_symbol(unit)}"


def _size(vector: list[float] | None) -> float | None:
    return None if vector is None else math.hypot(*vector)


def _table(heads: list[str], rows: Sequence[Sequence[str | float | None]]) -> str:
    noise = 1e-11 * max((abs(cell) for row in rows for cell in row if isinstance(cell, float)), default=0)

    def shown(cell: str | float | None) -> str:
        if isinstance(cell, float):
            return format_number(cell if abs(cell) > noise else 0, 5)
        return cell or "—"

    return table([*([heads] if heads else []), *([shown(cell) for cell in row] for row in rows)])
