"""The analysis page. It draws a stored solution and computes none."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from mechlab.assignments.plates import as_json, formula_plates, moving_plates, plate
from mechlab.courses.access import SignedInRequest
from mechlab.drawing.plans import force_plan, motion_plan
from mechlab.drawing.plotly import table_to_plotly
from mechlab.mechanics import Mechanism
from mechlab.solution import tables
from mechlab.solution.givens import givens, position_text
from mechlab.solution.keys import Part
from mechlab.solution.record import Solution
from mechlab.solution.structure.tables import mobility_line
from mechlab.submissions.views.shown import Shown, shown_sample, shown_variant


@require_safe
def variant_analysis(request: SignedInRequest, pk: int) -> HttpResponse:
    return _page(request, shown_variant(request, pk))


@require_safe
def sample_analysis(request: SignedInRequest, pk: int) -> HttpResponse:
    return _page(request, shown_sample(request, pk))


def _page(request: SignedInRequest, shown: Shown) -> HttpResponse:
    mechanism, solution = shown.mechanism, shown.solution
    if not solution.moves:
        return redirect(shown.structure_address)
    reactions = tables.reactions(solution)
    loaded = [polygon for polygon in solution.polygons if any(solution.vector(side.key) for side in polygon.sides)]
    context = shown.context | {
        "mobility": mobility_line(solution.structure.main),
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
        "indeterminate": any(pair.indeterminate for pair in solution.pairs),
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
