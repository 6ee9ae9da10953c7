"""What the editor shows of a file: a drawing that moves, a few facts, and any fault."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from mechlab.core.links import FRAME
from mechlab.core.text.messages import InputError, Message
from mechlab.documents.figures.figure import THIN, Style
from mechlab.documents.figures.svg import to_svg
from mechlab.subjects.registry import read_for_the_site
from mechlab.subjects.subject import Portrait

_ROOM = 165 + 125j  # room on the sheet


class Picture(NamedTuple):
    svg: str
    moves: dict[str, list[list[float]]]  # each link's [dx, dy, angle] in each frame
    closed: bool  # the frames go round, not to and fro
    factor: float  # metres for each unit of the drawing
    points: dict[str, tuple[float, float]]  # those that can be dragged, in metres


class Fault(NamedTuple):
    message: Message
    line: int | None
    links: list[str]


class Inspection(NamedTuple):
    picture: Picture | None
    facts: list[Message | str]
    fault: Fault | None  # with a picture, it is only a warning


def inspect(text: str) -> Inspection:
    facts: list[Message | str] = []
    try:
        subject, problem = read_for_the_site(text)
        facts.extend(subject.facts(problem))  # those before a fault are kept
        portrait, warning = subject.portrait(problem, _ROOM), subject.warning(problem)
    except InputError as error:
        return Inspection(None, facts, _fault(error.message))
    return Inspection(_picture(portrait), facts, _fault(warning) if warning else None)


def _picture(portrait: Portrait) -> Picture:
    figure = portrait.figure
    factor = figure.scale.in_si if figure.scale else 1
    for path in portrait.paths.values():
        closed = [*path, *path[:1]] if portrait.closed else path
        figure.line([z / factor for z in closed], Style(None, THIN / 2, dashed=True))
    points = {name: (z.real, z.imag) for name, z in portrait.points.items()}
    return Picture(to_svg(figure, _("Kinematic scheme")), dict(portrait.moves), portrait.closed, factor, points)


def _fault(message: Message) -> Fault:
    """What it is about is among the message's values."""

    def values(message: Message) -> Iterator[tuple[str, Any]]:
        yield from ((key, value) for key, value in message.values.items() if not isinstance(value, Message))
        yield from (pair for value in message.values.values() if isinstance(value, Message) for pair in values(value))

    named = dict(reversed(list(values(message))))
    links = re.findall(r"\d+", " ".join(str(named.get(key, "")) for key in ("group", "links", "link")))
    links += re.findall(r"^links\.(\d+)", named.get("key", ""))
    return Fault(message, named.get("line"), sorted(set(links) - {FRAME}))
