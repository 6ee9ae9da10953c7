"""What a lesson is made of. A turn asks one thing: an answer to a question, or a decision."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mechlab.core.formulas import Slip
from mechlab.core.text.messages import Message
from mechlab.core.text.symbols import Rich, plain
from mechlab.documents.blocks import Block, Entry, Line
from mechlab.documents.figures.figure import Figure
from mechlab.marking.questions import Question

Titled = tuple[str, Figure]


class Choice(NamedTuple):
    """It is right unless it has a `fault`."""

    shown: Rich | Line
    fault: Message | None = None
    slip: str = ""

    @classmethod
    def of(cls, words: Message | str | Rich | Line, fault: Slip | Message | None = None) -> "Choice":
        shown = plain(str(words)) if isinstance(words, Message | str) else words
        return cls(shown, fault.hint, fault.name) if isinstance(fault, Slip) else cls(shown, fault)


class Help(NamedTuple):
    """Its rungs, from the least help to the most. One that has nothing to say is empty."""

    idea: Sequence[Block] = ()
    formula: Sequence[Block] = ()
    numbers: Sequence[Block] = ()
    result: Sequence[Block] = ()


class Reply(NamedTuple):
    is_right: bool
    slip: str = ""
    hint: Message | None = None


@dataclass(frozen=True, eq=False)
class Turn:
    """What is slow to make is a function, so that a page pays only for the turn that it shows."""

    key: str  # the same in every variant
    chapter: Message
    name: Message
    topic: str  # the page of the method that teaches it
    help: Callable[[], Help]
    question: Question | None = None
    choices: Sequence[Choice] = ()
    prompt: Rich = ()  # of a decision
    links: Sequence[str] = ()  # to be lit on the scheme
    points: Sequence[str] = ()
    facts: Callable[[], Sequence[Entry]] = tuple  # the values that it is worked out from
    figures: Callable[[], Sequence[Titled]] = tuple  # as far as they are built by now
    also_for: Sequence[str] = ()  # the keys of other questions that it teaches
