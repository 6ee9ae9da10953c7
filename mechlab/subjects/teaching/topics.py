"""A short page of the method, and the sketch that illustrates it."""

import re
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from mechlab.core.keys import Key
from mechlab.core.text.messages import Message
from mechlab.core.text.notation import in_current_notation
from mechlab.core.text.symbols import Rich, Run, named, plain, written
from mechlab.documents.blocks import Block, Figures, Text, say
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import THICK, THIN, Figure, Style
from mechlab.documents.figures.labels import Wish, place_labels
from mechlab.marking.questions import Question


class Topic(NamedTuple):
    slug: str
    title: Message
    body: Sequence[Message | str]  # paragraphs, and between them formulas as `written` reads them
    draw: Callable[[], Figure]  # it shows no problem of the library, so it answers nobody's task
    caption: Message
    about: Collection[str] = ()  # the codes of parts, families with their marks, and the names of slips

    def blocks(self) -> list[Block]:
        first, *rest = (
            Text(_formula(in_current_notation(part))) if isinstance(part, str) else say(str(part)) for part in self.body
        )
        return [first, Figures([(str(self.caption), self.draw())]), *rest]


def _formula(text: str) -> Rich:
    """A letter after → is a vector, and ^ raises the next letter."""
    runs: list[Run] = []
    parts = re.split("(cos|sin)", text.replace(",   ", ",\N{EM SPACE} "))  # these stay upright
    for run in (run for index, part in enumerate(parts) for run in (plain(part) if index % 2 else written(part))):
        before = runs[-1].text[-1:] if runs and runs[-1].style == "plain" else ""
        if before in ("→", "^"):
            runs[-1] = Run(runs[-1].text[:-1])
            run = Run(run.text, "vector" if before == "→" else "sup")
        runs.append(run)
    return (*plain("\N{EM SPACE}"), *runs)


def topic_of(topics: Sequence[Topic], question: Question, slip: str = "") -> Topic:
    """The most particular one: for the slip, or the family, or else the part."""
    for name in (slip, "".join(Key.of(question.key)[:2]), question.part.code):
        for topic in topics:
            if name in topic.about:
                return topic
    return topics[0]


class Sketch:
    """Draws a topic's figure in millimetres. A name is a symbol as a file writes it, or ready runs."""

    def __init__(self) -> None:
        self.figure, self.wishes = Figure(), list[Wish]()

    def label(self, name: str | Rich, at: complex, link: str | None = None) -> None:
        if name:
            self.wishes.append(Wish(named(name) if isinstance(name, str) else name, at, link, clearance=1.6))

    def bar(self, link: str, *places: complex, name: str = "") -> None:
        self.figure.line(places, Style(link, THICK))
        self.label(plain(name) if name else "", (places[0] + places[1]) / 2, link)

    def hinge(self, at: complex, name: str = "", link: str = "1", is_fixed: bool = False) -> None:
        if is_fixed:
            marks.pivot(self.figure, at, -1j)
        marks.hinge(self.figure, at, link)
        self.label(name, at)

    def arrow(self, tail: complex, head: complex, name: str | Rich = "", link: str | None = None) -> None:
        self.figure.arrow([tail, head], Style(link))
        self.label(name, tail + 0.65 * (head - tail), link)

    def thin(self, *places: complex) -> None:
        self.figure.line(places, Style(None, THIN, dashed=True))

    def done(self) -> Figure:
        place_labels(self.figure, self.wishes)
        return self.figure
