from argparse import Namespace

from mechlab.cli.sources import naming_the_file, open_problem
from mechlab.core.text.language import gettext as _
from mechlab.core.text.language import in_current_language, speaking
from mechlab.core.text.messages import InputError, excerpt, msg
from mechlab.documents.prose.tree import Prose
from mechlab.marking.questions import at_every_position
from mechlab.subjects.printing.formats import FORMATS, Solved
from mechlab.subjects.printing.task_sheets import Sheet, task_sheet


def run(options: Namespace) -> None:
    ending = options.output.suffix.lower()[1:]
    if ending not in FORMATS or (options.task and ending != "pdf"):
        endings = ".pdf" if options.task else ", ".join(f".{name}" for name in FORMATS)
        raise InputError(msg("The output's name must end in %(endings)s.", endings=endings))
    with speaking(options.language), naming_the_file(options.file):
        subject, problem, header = open_problem(options)
        at = () if options.structure or options.at is None else [subject.position_of(problem, options.at)]
        solved = Solved(
            subject, problem, subject.solve(problem, at), in_current_language(header.title) or _("Mechanism")
        )
        content = (
            _task(solved, in_current_language(header.description) * (not header.statement))
            if options.task
            else FORMATS[ending].write(solved)
        )
    try:
        options.output.write_bytes(content)
    except OSError as error:
        name = excerpt(str(options.output), 200)
        raise InputError(
            msg("%(file)s cannot be written: %(reason)s.", file=name, reason=error.strerror or "")
        ) from None


def _task(solved: Solved, description: str) -> bytes:
    from mechlab.documents.pdf import to_pdf

    subject, problem, solution, title, _asked = solved
    questions = at_every_position(subject.usual_questions(solution), len(solution.positions))
    return to_pdf(
        task_sheet(Sheet(title, "", Prose.of_plain(description), subject, problem, solution, questions)), title
    )
