"""The worker's part: make a handout's content."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from mechlab.core.files.rounding import with_rounded_sizes
from mechlab.core.records import Solution
from mechlab.core.text.messages import InputError
from mechlab.documents.blocks import Heading
from mechlab.documents.outline import outline_of
from mechlab.documents.pdf import bound_together, to_pdf
from mechlab.documents.plates import as_json
from mechlab.marking.own.formulas import with_own
from mechlab.subjects.printing.formats import FORMATS, Solved, worked_blocks
from mechlab.subjects.printing.moodle import to_moodle
from mechlab.subjects.printing.task_sheets import Sheet, answer_key, task_sheet
from mechlab.web.assignments.handlers import prepare_variant
from mechlab.web.assignments.instructions import for_print
from mechlab.web.assignments.models import Assignment, Variant
from mechlab.web.handouts.models import Handout
from mechlab.web.jobs.kinds import job_kind

FILES = ("solution.pdf", "sheet.svg", "sheet.dxf", "tables.xlsx", "tables.csv")
SHEETS = ("task.pdf", "tasks.pdf", "keys.pdf", "moodle.xml")


@job_kind("handout", queue="analysis")
def make_handout(pk: int) -> None:
    row = Handout.objects.filter(pk=pk, content=None)
    if handout := row.select_related("assignment", "variant").first():
        with translation.override(handout.language):
            try:
                row.update(content=_sheets(handout) if handout.name in SHEETS else _results(handout))
            except InputError as error:
                row.update(refusal=error.message.to_json())


def owners(assignment: Assignment, variant: Variant | None) -> dict[int, str]:
    """For each variant, or for the one given, the name of the student who has it."""
    tasks = assignment.tasks.select_related("student")
    chosen = tasks.filter(variant=variant) if variant else tasks
    return {task.variant_id: assignment.course.name_of(task.student) for task in chosen}


def _results(handout: Handout) -> bytes:
    subject, (mechanism, solution) = handout.assignment.subject, _solved(handout)
    asked = [question for question in handout.assignment.questions if solution.has(question.key)]
    if handout.name == "explorer.json":
        return as_json(subject.pages["explorer"].context(mechanism, solution, solution)).encode()
    if handout.name == "solution.html":
        outline = outline_of(worked_blocks(Solved(subject, mechanism, solution, "", asked)))
        return render_to_string("handouts/document.html", {"outline": outline}).encode()
    title = handout.assignment.heading
    if handout.variant:
        title = f"{title}. {handout.variant.title}"
    if handout.changes:
        title = _("%(title)s, with changed values") % {"title": title}
    return FORMATS[handout.name.partition(".")[2]].write(Solved(subject, mechanism, solution, title, asked))


def _solved(handout: Handout) -> tuple[Any, Solution]:
    assignment, variant, changes = handout.assignment, handout.variant, handout.changes
    solution = variant.solution if variant else assignment.sample_solution
    if not changes and variant:
        return variant.mechanism, solution
    if not changes:
        return assignment.mechanism, with_own(solution, assignment.mechanism, assignment.own)
    values = (variant.parameters if variant else {}) | changes["parameters"]
    written = {name: f"{value!r} {unit}" for name, (value, unit) in values.items()}
    mechanism = assignment.subject.read(assignment.source, with_rounded_sizes(assignment.source, written))
    solution = assignment.subject.solve(mechanism, [changes["position"]] if solution.coordinate else ())
    return mechanism, with_own(solution, mechanism, assignment.own)


def _sheets(handout: Handout) -> bytes:
    assignment = handout.assignment
    names = {} if handout.name == "moodle.xml" else owners(assignment, handout.variant)
    if handout.variant:
        chosen = Variant.with_practice.filter(pk=handout.variant.pk)
    else:
        chosen = assignment.variants.filter(pk__in=names) if names else assignment.variants.all()
    for late in chosen.filter(analysed_at=None).values_list("pk", flat=True):
        prepare_variant.handler(late)

    def sheets() -> Iterator[Sheet]:
        instructions = for_print(assignment)
        for variant in chosen.exclude(analysed_at=None).iterator(chunk_size=10):
            owner = ". ".join(filter(None, [variant.title, names.get(variant.pk)]))
            yield Sheet(
                assignment.heading,
                owner,
                instructions,
                assignment.subject,
                variant.mechanism,
                variant.solution,
                [question for question in assignment.questions if variant.solution.has(question.key)],
                () if variant.practice else assignment.by_hand,
            )

    if handout.name == "moodle.xml":
        return to_moodle(assignment.heading, sheets(), assignment.rules)
    if handout.name == "keys.pdf":
        heading = Heading(_("%(title)s: answers") % {"title": assignment.heading}, 0)
        keys = map(answer_key, sheets())
        return bound_together(chain([chain([heading], next(keys, ()))], keys), assignment.heading)
    if handout.variant:
        return to_pdf(chain.from_iterable(map(task_sheet, sheets())), assignment.heading)
    return bound_together(map(task_sheet, sheets()), assignment.heading)
