"""A lesson on a point: from its laws to the natural parts of its acceleration."""

from collections.abc import Iterable, Sequence

from mechlab.core.keys import Key
from mechlab.core.text.language import gettext as _
from mechlab.documents.blocks import Block, Entries, say
from mechlab.marking.questions import Question
from mechlab.mechanics import Mechanism
from mechlab.subjects.point import figures, tables
from mechlab.subjects.point.record import PointSolution
from mechlab.subjects.teaching.teacher import Teacher
from mechlab.subjects.teaching.turns import Titled

AXES = (("x", ""), ("y", ""))


class PointTeacher(Teacher[Mechanism, PointSolution]):
    def derivation(self, key: str) -> Iterable[Block]:
        step = self.steps.steps[key]
        if step.formula or Key.of(key).family in ("x", "y"):
            return super().derivation(key)
        return [say(str(step.why)), Entries(tables.law_lines(self.solution, AXES))]

    def figures_for(self, question: Question) -> Sequence[Titled]:
        if question.family == "rho":
            return [(_("The vectors and the circle of curvature"), figures.natural_figure(self.solution))]
        is_ahead = question.part.code != "position"  # until then, the trajectory is the thing to find
        return [(_("Trajectory"), figures.trajectory(self.solution))] * is_ahead
