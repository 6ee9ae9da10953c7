"""An assignment's instructions, for a page and for print."""

from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from mechlab.core.text.messages import InputError, msg
from mechlab.documents.prose.html import as_html
from mechlab.documents.prose.tree import Picture, Prose
from mechlab.web.assignments.models import Assignment

MOST_PICTURES = 20


def _prose(assignment: Assignment) -> Prose:
    """A file's own description is plain text, as are instructions that were written before there was Markdown."""
    if not assignment.in_markdown or assignment.has_the_description:
        return Prose.of_plain(assignment.shown_instructions)
    from mechlab.documents.prose.markdown import read_markdown  # slow to import

    return read_markdown(assignment.shown_instructions)


def _number(name: str) -> int:
    return int(name.rpartition("-")[2])


def for_a_page(assignment: Assignment) -> SafeString:
    nodes = _prose(assignment).nodes
    return mark_safe(as_html(nodes, lambda name: reverse("picture", args=[assignment.pk, _number(name)])))


def for_print(assignment: Assignment) -> Prose:
    prose = _prose(assignment)
    stored = {
        each.number: Picture(bytes(each.content), each.extension, each.width) for each in assignment.pictures.all()
    }
    return prose._replace(pictures={name: stored[_number(name)] for name in prose.picture_names})


def check_instructions(assignment: Assignment) -> None:
    """Raises InputError."""
    if names := _prose(assignment).picture_names:
        known = set(assignment.pictures.values_list("number", flat=True))
        for name in (name for name in names if _number(name) not in known):
            raise InputError(msg("“%(name)s” is not a picture that was added here. Add its file.", name=name))


def check_has_room(assignment: Assignment) -> None:
    if len(_prose(assignment).picture_names) >= MOST_PICTURES:
        raise InputError(msg("The instructions may have %(limit)s pictures at most.", limit=MOST_PICTURES))


def add_picture(assignment: Assignment, picture: Picture, title: str) -> None:
    """At the end of the instructions, which the caller saves. Past the limit, it replaces one that is not shown."""
    numbers = set(assignment.pictures.values_list("number", flat=True))
    if len(numbers) >= MOST_PICTURES:
        assignment.pictures.exclude(number__in=map(_number, _prose(assignment).picture_names)).delete()
        numbers = set(assignment.pictures.values_list("number", flat=True))
    number = min(set(range(1, MOST_PICTURES + 2)) - numbers)
    assignment.pictures.create(number=number, **picture._asdict())
    words = "".join(char if char.isalnum() else " " for char in title[:60]).strip()
    assignment.instructions = f"{assignment.instructions}\n\n![{words}](picture-{number})".strip()
