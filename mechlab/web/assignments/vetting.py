"""What a variant must pass before a student gets it. Each check raises InputError with its reason."""

from collections.abc import Iterable

from mechlab.core.quantities.units import parse_unit
from mechlab.core.records import Solution
from mechlab.core.text.messages import InputError, msg
from mechlab.marking.likeness import numeric_answers
from mechlab.marking.own.formulas import with_own
from mechlab.marking.questions import Question
from mechlab.marking.weak_spots import weak_spots
from mechlab.web.assignments.conditions import unmet
from mechlab.web.assignments.models import Variant


def vet(candidate: Variant) -> None:
    """Analyses the candidate, which keeps the results, and checks that it is fit to set."""
    assignment, mechanism = candidate.assignment, candidate.mechanism
    for condition in unmet(assignment.conditions, mechanism.parameters):
        raise InputError(msg("The condition %(condition)s does not hold.", condition=condition))
    analyse(candidate)
    assignment.subject.vet(mechanism, candidate.solution, assignment.needed, assignment.pressure_limit)


def analyse(candidate: Variant) -> None:
    """It must be the same machine as the file's, and have every answer."""
    assignment, subject, at = candidate.assignment, candidate.assignment.subject, []
    subject.check_is_like(candidate.mechanism, assignment.mechanism)
    if assignment.sample_solution.coordinate:
        position, unit = candidate.position or (0, "")
        at = [(position + offset) * parse_unit(unit).factor for offset in (0, *assignment.position_offsets)]
    needed = [question.key for question in assignment.needed]
    stored = subject.solve_variant(candidate.mechanism, at, assignment.sample_solution, needed)
    check_answers(assignment.needed, stored)
    candidate.solution = solution = with_own(stored, candidate.mechanism, assignment.own, strictly=True)
    candidate.results = stored.model_dump(mode="json")
    candidate.answers = numeric_answers(assignment.questions, solution)
    spots = weak_spots(subject, candidate.mechanism, solution, assignment.questions, assignment.rules)
    candidate.untested, candidate.cramped = sorted(spots.untested), list(spots.cramped)


def check_answers(questions: Iterable[Question], solution: Solution) -> None:
    for question in questions:
        if not solution.has(question.key):
            raise InputError(msg("With these values a question has no answer: %(name)s.", name=question.name))
