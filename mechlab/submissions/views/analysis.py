"""The analysis page. It draws a stored solution and computes none."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from mechlab.assignments.access import taught_assignment
from mechlab.assignments.models import Assignment, Variant
from mechlab.assignments.plates import as_json, formula_plates, moving_plates, plate
from mechlab.courses.access import SignedInRequest, role_in
from mechlab.courses.models import Role
from mechlab.drawing.plans import force_plan, motion_plan
from mechlab.drawing.plotly import table_to_plotly
from mechlab.mechanics import Mechanism
from mechlab.solution import tables
from mechlab.solution.givens import givens, position_text
from mechlab.solution.keys import Part
from mechlab.solution.record import Solution
from mechlab.submissions.actions import note_analysis_seen
from mechlab.submissions.models import Task
from mechlab.submissions.standing import Standing


@require_safe
def variant_analysis(request: SignedInRequest, pk: int) -> HttpResponse:
    variant = get_object_or_404(Variant.objects.select_related("assignment__course").exclude(analysed_at=None), pk=pk)
    if role_in(request.user, variant.assignment.course) == Role.STUDENT:
        task = get_object_or_404(Task, variant=variant, student=request.user)
        if not Standing.of(task).revealed:
            raise PermissionDenied(_("The analysis of your variant has not been revealed yet."))
        note_analysis_seen(task)
    heading = _("Analysis of variant %(number)s") % {"number": variant.number}
    return _page(request, variant.assignment, heading, variant.mechanism, variant.solution)


@require_safe
def sample_analysis(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request.user, pk)
    heading = _("Analysis with the file's own values")
    return _page(request, assignment, heading, assignment.mechanism, assignment.sample_solution)


def _page(
    request: SignedInRequest, assignment: Assignment, heading: str, mechanism: Mechanism, solution: Solution
) -> HttpResponse:
    reactions = tables.reactions(solution)
    loaded = [polygon for polygon in solution.polygons if any(solution.vector(side.key) for side in polygon.sides)]
    context = {
        "assignment": assignment,
        "course": assignment.course,
        "heading": heading,
        "solution": solution,
        "moving": moving_plates(mechanism, solution),
        "frames": as_json(_frames(mechanism, solution)),
        "givens": givens(mechanism, solution),
        "formula": formula_plates(solution),
        "velocity_plan": plate(motion_plan(solution, "v"), _("Velocity plan")),
        "velocities": tables.values(solution, Part.VELOCITIES),
        "acceleration_plan": plate(motion_plan(solution, "a"), _("Acceleration plan")),
        "accelerations": tables.values(solution, Part.ACCELERATIONS),
        "force_plans": [
            plate(force_plan(solution, p), _("Force plan of %(group)s") % {"group": p.group}) for p in loaded
        ],
        "loads": tables.loads(solution),
        "reactions": reactions,
        "reactions_plotly": as_json(table_to_plotly(reactions.heads, reactions.rows)),
        "balancing": tables.balancing(solution),
    }
    return render(request, "submissions/analysis.html", context)


def _frames(mechanism: Mechanism, solution: Solution) -> dict[str, Any]:
    inputs = solution.cycle.inputs
    return {
        "labels": [position_text(mechanism, value) for value in inputs],
        "home": min(range(len(inputs)), key=lambda frame: abs(inputs[frame] - solution.input)),
        "closed": solution.cycle.closed,
    }
