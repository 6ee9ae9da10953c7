"""What the instructor sees of an assignment's students."""

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from mechlab.assignments.access import find_assignment, taught_assignment
from mechlab.assignments.handlers import prepare_variant
from mechlab.assignments.models import Assignment
from mechlab.assignments.publishing import progress_of
from mechlab.courses.access import SignedInRequest, check_teaches, role_in
from mechlab.courses.models import Role
from mechlab.jobs.models import Job
from mechlab.jobs.tasks import failed_jobs, try_again
from mechlab.submissions.comparison import compare
from mechlab.submissions.handlers import mark_attempt
from mechlab.submissions.models import Attempt, Task
from mechlab.submissions.standing import Standing, standings


@require_safe
def assignment(request: SignedInRequest, pk: int) -> HttpResponse:
    """One address serves the whole course, so it can be posted anywhere."""
    assignment = find_assignment(pk)
    if role_in(request.user, assignment.course) == Role.STUDENT:
        return redirect("task", pk)
    if not assignment.published_at:
        return redirect("edit_assignment", pk)
    variants = {variant.pk: variant for variant in assignment.variants.defer("results").exclude(analysed_at=None)}
    started = {standing.task.student_id: standing for standing in standings([assignment], assignment.tasks.all())}
    first_with: dict[object, int] = {}
    context = {
        "assignment": assignment,
        "course": assignment.course,
        "progress": progress_of(assignment),
        "failed": _failed_jobs(assignment).count(),
        "handed_out": len(started),
        "rows": [
            (student, own := started.get(student.pk), own and variants.get(own.task.variant_id))
            for student in assignment.course.students()
        ],
        "variants": [
            (variant, first_with.setdefault(variant.summary, variant.number)) for variant in variants.values()
        ],
    }
    return render(request, "submissions/results.html", context | {"repeats": len(variants) - len(first_with)})


@require_safe
def answers(request: SignedInRequest, pk: int) -> HttpResponse:
    task = get_object_or_404(Task.objects.select_related("assignment__course", "variant", "student"), pk=pk)
    assignment, standing = task.assignment, Standing.of(task)
    check_teaches(request.user, assignment.course)
    attempts = [
        (stage, number, each, compare(each, stage.questions, task.variant.solution))
        for stage in standing.stages
        for number, each in enumerate(stage.attempts, 1)
    ][::-1]
    context = {"assignment": assignment, "course": assignment.course, "standing": standing, "attempts": attempts}
    return render(request, "submissions/answers.html", context)


@require_POST
def retry(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request.user, pk)
    try_again(_failed_jobs(assignment))
    return redirect(assignment)


def _failed_jobs(assignment: Assignment) -> QuerySet[Job]:
    attempts = Attempt.objects.filter(task__assignment=assignment)
    return failed_jobs(prepare_variant, assignment.variants.all()) | failed_jobs(mark_attempt, attempts)
