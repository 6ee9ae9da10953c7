"""Settings that are allowed, but are probably not what an instructor meant."""

from collections.abc import Iterator

from mechlab.core.quantities.systems import CUSTOMARY_LENGTHS
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.symbols import as_text
from mechlab.marking.measures import Aspect
from mechlab.web.assignments.models import Assignment


def cautions_about(assignment: Assignment) -> Iterator[Message]:
    statement = assignment.subject.statement(assignment.mechanism, assignment.sample_solution, assignment.needed)
    given = {as_text(entry.symbol) for block in statement.data for entry in block.entries if entry.value}
    for question in map(assignment.question, assignment.question_keys):
        is_an_amount = question.is_measured and question.aspect not in (Aspect.ANGLE, Aspect.SENSE)
        if is_an_amount and as_text(question.symbol).strip("|") in given:
            yield msg("The task gives this value and also asks for it: %(name)s.", name=question.name)
    written = (unit.text for unit in getattr(assignment.mechanism, "units_written", ()))
    is_unsaid = assignment.length_unit == "m" and getattr(assignment.mechanism, "length_unit", "") in ("", "m")
    if is_unsaid and (unit := next(filter(CUSTOMARY_LENGTHS.__contains__, written), None)):
        yield msg(
            "The lengths have the unit “%(unit)s”, but the answers are asked in metres and newtons. To ask in your own "
            "units, put the line “length_unit: %(unit)s” in the mechanism's file.",
            unit=unit,
        )
    if assignment.hand_out == Assignment.HandOut.BY_NUMBER and (
        count := assignment.course.students().filter(number=None).count()
    ):
        yield msg(
            "Variants go by the number in the list, but the list has no number for some students: %(count)s.",
            count=count,
        )
