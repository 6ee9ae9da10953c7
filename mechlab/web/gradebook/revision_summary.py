"""What a revision that is not applied yet would change in the questions."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from mechlab.core.text.messages import excerpt
from mechlab.web.assignments.models import Assignment
from mechlab.web.submissions.models import HandIn


def changed_questions(now: Assignment, revised: Assignment) -> Iterator[str]:
    own = {question.key for assignment in (now, revised) for question in assignment.own}
    for first, second, words in ((now, revised, _("Removed: %(name)s")), (revised, now, _("Added: %(name)s"))):
        keys = (key for key in first.question_keys if key not in (*second.question_keys, *own))
        yield from (words % {"name": first.question(key).name} for key in keys)
    before, after = ({question.number: question for question in each.own} for each in (now, revised))
    for number in sorted(before.keys() | after.keys()):
        name = {"name": excerpt((after.get(number) or before[number]).text)}
        if number not in after:
            yield _("Removed: %(name)s") % name
            if count := HandIn.objects.filter(task__assignment=now, question=number).count():
                words = _(
                    "Answers handed in to it: %(count)s. They and their marks will no longer be shown or counted."
                )
                yield words % {"count": count}
        elif before.get(number) != after[number]:
            yield (_("Changed: %(name)s") if number in before else _("Added: %(name)s")) % name
