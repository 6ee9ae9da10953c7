"""A lesson on a machine's dynamics."""

from collections.abc import Iterable

from mechlab.core.keys import Key
from mechlab.core.steps import Step
from mechlab.documents.blocks import Entry
from mechlab.mechanics import Mechanism
from mechlab.subjects.flywheel.explanations import term_entries
from mechlab.subjects.flywheel.record import FlywheelSolution
from mechlab.subjects.teaching.teacher import Teacher

_TAUGHT = ("1", "2")  # positions; the others are worked in the same way


class FlywheelTeacher(Teacher[Mechanism, FlywheelSolution]):
    def is_worked_out(self, step: Step) -> bool:
        is_taught = set(Key.of(step.key).parts) <= set(_TAUGHT)
        return is_taught and self.solution.vocabulary[step.key].asked and super().is_worked_out(step)

    def more_facts(self, key: str) -> Iterable[Entry]:
        family, _marks, parts = Key.of(key)
        if family == "Jred" or (family == "Mred" and not self.steps.steps[key].uses):
            kinds = ("mass", "inertia") if family == "Jred" else ("force", "couple")
            yield from term_entries(self.solution.rows[int(parts[0])].of_kinds(*kinds))
