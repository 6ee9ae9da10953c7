"""A lesson on a point: from its laws to the natural parts of its acceleration."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from mechlab.core.keys import Key
from mechlab.core.text.language import gettext as _
from mechlab.documents.blocks import Block, Entries, Figures, say
from mechlab.marking import Unreadable
from mechlab.marking.questions import Question
from mechlab.mechanics import Mechanism
from mechlab.subjects.point import figures, tables
from mechlab.subjects.point.laws import time_eliminated
from mechlab.subjects.point.record import PointSolution
from mechlab.subjects.teaching.teacher import Teacher
from mechlab.subjects.teaching.turns import Help, Titled, Turn

AXES = (("x", ""), ("y", ""))


class PointTeacher(Teacher[Mechanism, PointSolution]):
    def lesson(self) -> Iterator[Turn]:
        for question in (question for question in self.asked if question.quantity not in self.steps):
            yield self.stated(question, help=partial(self._trajectory_help, question))
        yield from self.through(self.needed)

    def _trajectory_help(self, question: Question) -> Help:
        idea = _(
            "Solve the simpler law for t, and put that into the other. If the laws hold a sine and a cosine of one "
            "angle, solve for those, and use sin² + cos² = 1."
        )
        result = _("Any equation in x and y that holds all along this curve is right.")
        for text in time_eliminated(self.solution.laws):
            with suppress(Unreadable):
                if question.kind.is_right(question.kind.read(text, "", "en"), self.solution.answers[question.key][0]):
                    return Help([say(idea)], result=[say(text)])
        return Help([say(idea)], result=[say(result), Figures([(_("Trajectory"), figures.trajectory(self.solution))])])

    def derivation(self, key: str) -> Iterable[Block]:
        step = self.steps.steps[key]
        if step.formula or Key.of(key).family in ("x", "y"):
            return super().derivation(key)
        blocks: list[Block] = [say(str(step.why)), Entries(tables.law_lines(self.solution, AXES))]
        by_numbers = _(
            "The speed is the root of the sum of its components' squares. Its integral seldom has a closed form, so "
            "make a table of the speed in small steps of time, and add it up by Simpson's rule."
        )
        return blocks + [say(by_numbers)] * (Key.of(key).family in ("path", "tpath"))

    def figures_for(self, question: Question) -> Sequence[Titled]:
        if question.family == "rho":
            return [(_("The vectors and the circle of curvature"), figures.natural_figure(self.solution))]
        is_ahead = question.part.code != "position"  # until then, the trajectory is the thing to find
        return [(_("Trajectory"), figures.trajectory(self.solution))] * is_ahead
