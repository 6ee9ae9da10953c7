"""Which steps a class finds hard, and who has used the tutor."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import NamedTuple

from django.db.models import Count, Max, Q
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mechlab.core.text.messages import Message
from mechlab.web.assignments.access import staffed_assignment
from mechlab.web.courses.access import SignedInRequest
from mechlab.web.courses.models import Membership
from mechlab.web.tutor.models import Lesson, Move

_MOST_STEPS = 25  # that are listed


class HardStep(NamedTuple):
    name: Message
    students: int  # who tried it
    struggled: int
    shown: int  # who asked for its result
    hint: Message | None  # of its commonest slip

    @property
    def share(self) -> float:
        return self.struggled / self.students


class Learner(NamedTuple):
    member: Membership
    lessons: int
    solved: int
    alone: int
    last: datetime


def hard_steps(moves: Iterable[tuple[int, Move]], hints: Mapping[str, Message]) -> list[HardStep]:
    """From each student's first meeting with a step. `moves` come with their students, the earliest lesson first."""
    first: dict[str, dict[int, Move]] = defaultdict(dict)
    for student, move in moves:
        if move.is_solved or move.was_hard:
            first[move.key].setdefault(student, move)
    steps = []
    for met in (list(by_student.values()) for by_student in first.values()):
        slips = Counter(slip for move in met for slip in move.slips if slip in hints)
        shown = sum(move.outcome == Move.Outcome.SHOWN for move in met)
        hint = hints[slips.most_common(1)[0][0]] if slips else None
        steps.append(HardStep(Message.from_json(met[0].name), len(met), sum(m.was_hard for m in met), shown, hint))
    return sorted((step for step in steps if step.struggled), key=lambda step: (-step.struggled, -step.share))


@require_safe
def use_of_the_tutor(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = staffed_assignment(request, pk)
    students = request.member.visible_students()
    lessons = Lesson.objects.filter(task__assignment=assignment, task__student__in=students.values("user"))
    owners = dict(lessons.values_list("pk", "task__student"))
    moves = Move.objects.filter(lesson__in=lessons).defer("typed", "hint").order_by("lesson")
    solved = Q(moves__outcome__in=(Move.Outcome.ALONE, Move.Outcome.HELPED))
    totals = (
        lessons.order_by()
        .values_list("task__student")
        .annotate(
            Count("pk", distinct=True),
            solved=Count("moves", solved),
            alone=Count("moves", Q(moves__outcome=Move.Outcome.ALONE)),
            started=Max("started_at"),
            moved=Max("moves__at"),
        )
    )
    by_student = {student: (*counts, max(started, moved or started)) for student, *counts, started, moved in totals}
    context = {
        "assignment": assignment,
        "course": assignment.course,
        "steps": hard_steps(((owners.get(m.lesson_id, 0), m) for m in moves.iterator()), assignment.subject.hints)[
            :_MOST_STEPS
        ],
        "learners": [
            Learner(member, *by_student[member.user_id]) for member in students if member.user_id in by_student
        ],
        "students": len(students),
    }
    return render(request, "tutor/staff.html", context)
