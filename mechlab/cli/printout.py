"""The result of `analyze` as tables for a terminal."""

import math
from collections.abc import Iterator, Sequence

from mechlab.cli.tables import table
from mechlab.mechanics import Mechanism
from mechlab.mechanics.kinematics.drive import describe_input
from mechlab.mechanics.quantities.units import unit_symbol
from mechlab.mechanics.result import Json
from mechlab.text.language import gettext as _
from mechlab.text.numbers import format_number


def printout(mechanism: Mechanism, result: Json) -> Iterator[str]:
    yield _structure(result["structure"])
    for number, position in enumerate(result["positions"]):
        yield from _position(mechanism, number, position)


def _structure(structure: Json) -> str:
    counts = "W = 3·{moving_links} − 2·{lower_pairs} − {higher_pairs} = {mobility}".format(**structure)
    return table([[_("Mobility"), counts], [_("Structural formula"), structure["formula"]]], left=2)


def _position(mechanism: Mechanism, number: int, position: Json) -> Iterator[str]:
    at = describe_input(mechanism, position["input"])
    yield _("Position %(number)s: driver at %(at)s") % {"number": number, "at": at}
    for links in position["singular"]:
        yield _("Links %(links)s are in a singular position: values shown as — are not determined.") % {
            "links": ", ".join(links)
        }
    yield _table(
        [_("Point"), _head("x", "m"), _head("y", "m"), _head("v", "m/s"), _head("a", "m/s^2")],
        [
            [name, *(point["position"] or [None, None]), _size(point["velocity"]), _size(point["acceleration"])]
            for name, point in position["points"].items()
        ],
    )
    yield _table(
        [_("Link"), _head("φ", "deg"), _head("ω", "rad/s"), _head("ε", "rad/s^2")],
        [
            [name, link["angle"] and math.degrees(link["angle"]), link["omega"], link["epsilon"]]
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
                r["arm"],
            ]
            for r in position["reactions"]
        ],
    )
    turns = mechanism.drivers[0].turns
    name = _head(_("Balancing moment"), "N*m") if turns else _head(_("Balancing force"), "N")
    yield _table([], [[name, position["balancing"]], [_("By Zhukovsky's lever"), position["balancing_by_lever"]]])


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
