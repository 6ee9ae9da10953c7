"""A lesson on a gear pair, in the order and under the headings of its worked solution."""

from collections.abc import Sequence
from functools import cached_property

from mechlab.core.text.messages import Message
from mechlab.marking.questions import Question
from mechlab.subjects.gear_pair import worked
from mechlab.subjects.gear_pair.geometry import geometry_of
from mechlab.subjects.gear_pair.pair import GearPair
from mechlab.subjects.gear_pair.record import GearSolution
from mechlab.subjects.gear_pair.steps import Section
from mechlab.subjects.teaching.teacher import Teacher
from mechlab.subjects.teaching.turns import Titled

_ROOM = 110 + 80j


class GearTeacher(Teacher[GearPair, GearSolution]):
    @cached_property
    def needed(self) -> list[str]:
        keys = self.steps.needed_for(self.quantities)
        return [key for key in self.steps.steps if key in keys]

    def _section_of(self, question: Question) -> Section:
        return next(section for section in Section if question.quantity in self.steps.sections[section])

    def chapter_of(self, question: Question) -> Message:
        return worked.HEADINGS[self._section_of(question)]

    def figures_for(self, question: Question) -> Sequence[Titled]:
        """The circles first, and the teeth once they are known."""
        has_teeth = self._section_of(question) not in (Section.CIRCLES, Section.MESH)
        return [self._close_up if has_teeth else self._whole]

    @cached_property
    def _whole(self) -> Titled:
        return worked.whole_pair(self.problem, geometry_of(self.problem), _ROOM)

    @cached_property
    def _close_up(self) -> Titled:
        return worked.close_up(self.problem, geometry_of(self.problem), _ROOM)
