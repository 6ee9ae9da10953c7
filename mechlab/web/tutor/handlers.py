"""The worker's part: find a lesson's numbers, so that none of its answers is the student's own."""

from contextlib import suppress
from itertools import cycle, islice
from random import Random
from typing import Any

from django.utils import timezone

from mechlab.core.text.messages import InputError
from mechlab.marking.likeness import agreeing
from mechlab.subjects.registry import subject_named
from mechlab.web.assignments.models import Assignment, Variant
from mechlab.web.assignments.practice import is_nobodys, nudged, sound_draws
from mechlab.web.assignments.vetting import vet
from mechlab.web.jobs.kinds import job_kind
from mechlab.web.tutor.models import Lesson

_DRAWS, _MOST_NUDGES = 12, 60
_APART = 1.5  # tolerances


def shared_answers(lesson: dict[str, float], own: Variant) -> set[str]:
    """The keys at which a lesson's numeric answers would pass, or nearly, for the student's own."""
    return agreeing(lesson, own.answers, own.assignment.tolerances, _APART)


@job_kind("lesson", queue="analysis")
def prepare_lesson(pk: int) -> None:
    waiting = Lesson.objects.filter(pk=pk, ready_at=None)
    if not (lesson := waiting.select_related("task__assignment", "task__variant").first()):
        return
    assignment, own = lesson.task.assignment, lesson.task.variant
    needs_numbers = not all(map(assignment.subject.is_same_in_every_variant, assignment.needed))
    found = _numbers_unlike(own, Random(pk)) if needs_numbers else None
    fields = found and {name: getattr(found, name) for name in ("parameters", "position", "results", "answers")}
    example = _example(assignment, lesson.number)
    waiting.update(variant=fields, example=example, revision=assignment.revision, ready_at=timezone.now())


def _numbers_unlike(own: Variant, random: Random) -> Variant | None:
    assignment, best = own.assignment, None
    taken = dict(assignment.variants.values_list("number", "answers"))

    def likeness(found: Variant) -> tuple[float, bool]:
        """To the student's own variant above all, and then to anybody's."""
        shared = (key for key in shared_answers(found.answers, own) if own.answers[key])
        gaps = (abs(found.answers[key] / own.answers[key] - 1) / assignment.tolerances[key] for key in shared)
        return sum(2 * _APART - gap for gap in gaps), not is_nobodys(found, taken)

    for found in islice(sound_draws(assignment, random), _DRAWS):
        best = min(best or found, found, key=likeness)
        if not any(likeness(best)):
            return best
    # The ranges may be narrow, or not reach some answers, so the values that every variant shares are changed too.
    for name, quantity in islice(cycle(assignment.mechanism.parameters.items()), _MOST_NUDGES):
        if best and likeness(best)[0] and quantity.value:
            value, unit = best.parameters.get(name) or (
                round(quantity.value / quantity.unit.factor, 9),
                quantity.unit.text,
            )
            changed = best.parameters | {name: [nudged(value, unit, random), unit]}
            with suppress(InputError):
                vet(found := Variant(assignment=assignment, parameters=changed, position=best.position))
                best = min(best, found, key=likeness)
    return best


def _example(assignment: Assignment, number: int) -> dict[str, Any] | None:
    is_needed = any(map(assignment.subject.is_same_in_every_variant, assignment.needed))
    if not (is_needed and (example := assignment.subject.example(assignment.sample_solution, number))):
        return None
    subject = subject_named(example.subject)
    return example._asdict() | {"results": subject.solve(subject.read(example.source)).model_dump(mode="json")}
