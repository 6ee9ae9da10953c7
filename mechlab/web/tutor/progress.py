"""How far a lesson has come, and what its end says."""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import NamedTuple

from mechlab.core.text.messages import Message
from mechlab.subjects.teaching.topics import Topic
from mechlab.subjects.teaching.turns import Turn
from mechlab.web.tutor.method import topic_for_slip, topics
from mechlab.web.tutor.models import Lesson, Move
from mechlab.web.tutor.syllabus import Syllabus


class Stop(NamedTuple):
    turn: Turn
    move: Move | None
    lesson: Lesson

    @property
    def outcome(self) -> str:
        return self.move.outcome if self.move else ""

    @property
    def address(self) -> str:
        return self.lesson.address_of(step=self.turn.key)


class Chapter(NamedTuple):
    name: Message
    stops: list[Stop]

    @property
    def done(self) -> int:
        return sum(bool(stop.outcome) for stop in self.stops)


class Skill(NamedTuple):
    """A page of the method, and how its turns went."""

    topic: Topic
    alone: int
    hard: list[Stop]
    hints: list[Message]  # of the slips that were made


class Progress:
    def __init__(self, lesson: Lesson, syllabus: Syllabus) -> None:
        moves = {move.key: move for move in lesson.moves.all()}
        self.syllabus = syllabus
        self.stops = {key: Stop(place.turn, moves.get(key), lesson) for key, place in syllabus.places.items()}

    @property
    def chapters(self) -> list[Chapter]:
        return [Chapter(name, list(stops)) for name, stops in groupby(self.stops.values(), lambda s: s.turn.chapter)]

    @property
    def done(self) -> int:
        return sum(bool(stop.outcome) for stop in self.stops.values())

    def next_key(self, after: str | None = None) -> str | None:
        """The first open turn from there on. Without `after`, from where the student last was."""
        keys = list(self.stops)
        if after in self.stops:
            start = keys.index(after) + 1
        else:
            moves = (stop.move for stop in self.stops.values() if stop.move)
            last = max(moves, key=lambda move: move.at, default=None)
            start = keys.index(last.key) if last else 0
        return next((key for key in keys[start:] + keys[:start] if not self.stops[key].outcome), None)

    def skills(self, hints: Mapping[str, Message]) -> list[Skill]:
        tried = [stop for stop in self.stops.values() if stop.move and (stop.move.is_solved or stop.move.was_hard)]
        alone = Counter(stop.turn.topic for stop in tried if stop.outcome == Move.Outcome.ALONE)
        skills = []
        for slug in dict.fromkeys(stop.turn.topic for stop in tried):
            hard = [stop for stop in tried if stop.turn.topic == slug and stop.outcome != Move.Outcome.ALONE]
            skills.append(Skill(topics()[slug], alone[slug], hard, [hints[s] for s in _slips(hard) if s in hints]))
        return skills


def _slips(stops: Iterable[Stop]) -> list[str]:
    return list(dict.fromkeys(slip for stop in stops if stop.move for slip in stop.move.slips))


def topic_to_read(stop: Stop) -> Topic:
    """That of the slip that has just been named, or else the turn's."""
    move = stop.move
    return (move and move.hint and move.slips and topic_for_slip(move.slips[-1])) or topics()[stop.turn.topic]
