"""A student's unsent answers. Each field is kept apart, so two tabs or devices never undo each other's work."""

import re
import time
from collections.abc import Mapping
from typing import NamedTuple

from django.db import transaction

from mechlab.core.text.messages import msg
from mechlab.marking import Unreadable
from mechlab.marking.kinds.kind import Kind
from mechlab.marking.reading import check_length
from mechlab.web.submissions.boards import check_construction
from mechlab.web.submissions.by_hand import LONGEST_ANSWER
from mechlab.web.submissions.models import Draft, Task


class Change(NamedTuple):
    text: str
    age: float = 0  # in seconds; a browser's clock cannot be trusted, but its stopwatch can
    seen: int | None = None  # the length of the text that the browser last had from the server


def draft_of(task: Task) -> dict[str, str]:
    fields = Draft.objects.filter(task=task).values_list("fields", flat=True).first() or {}
    return {name: text for name, (text, _typed_at) in fields.items()}


def save_draft(task: Task, changes: Mapping[str, Change]) -> dict[str, Unreadable]:
    """Of two texts for a field, the one typed later stays, whichever arrives first. Returns the refusals."""
    kinds, refused = {question.key: question.kind for question in task.assignment.questions}, {}
    kept, now, written_out = {}, time.time(), {question.key for question in task.assignment.by_hand}
    for name, change in changes.items():
        try:
            if name in written_out:  # with room to spare, so that a text which is too long can be shortened
                check_length(change.text, 2 * LONGEST_ANSWER)
                kept[name] = change
            elif _is_answer(name, kinds):
                _check(task, name, kinds.get(name), change.text)
                kept[name] = change
        except Unreadable as error:
            refused[name] = error
    if kept:
        with transaction.atomic():
            draft = Draft.objects.select_for_update().get_or_create(task=task)[0]
            for name, (text, age, seen) in kept.items():
                stored, typed_at = draft.fields.get(name, ("", 0))
                if name in kinds and kinds[name].drawn and seen not in (None, len(stored)) and len(text) < len(stored):
                    refused[name] = Unreadable(msg("This plan was changed in another window. Here is that version."))
                elif now - age >= typed_at:
                    draft.fields[name] = text.replace("\0", "").encode(errors="replace").decode(), now - age
            draft.save(update_fields=["fields"])
    return refused


def replace_draft(task: Task, sent: Mapping[str, str]) -> None:
    """With a form that was taken as an attempt, and so has been checked."""
    kinds, now = {question.key: question.kind for question in task.assignment.questions}, time.time()
    fields = {name: (text, now) for name, text in sent.items() if _is_answer(name, kinds) and text.isprintable()}
    drafts = Draft.objects.filter(task=task)
    if not (written_out := {question.key for question in task.assignment.by_hand}):
        drafts.update(fields=fields)
        return
    with transaction.atomic():  # they are in forms of their own
        for kept in drafts.select_for_update().values_list("fields", flat=True):
            drafts.update(fields=fields | {name: kept[name] for name in written_out & kept.keys()})


def _is_answer(name: str, kinds: Mapping[str, Kind]) -> bool:
    """An answer that is picked from several lists has a field for each."""
    return name in kinds or getattr(kinds.get(re.sub(r"-\d{1,3}$", "", name)), "from_lists", False)


def _check(task: Task, name: str, kind: Kind | None, text: str) -> None:
    """Any text may be half typed, but a construction is whole at every step."""
    if kind and kind.drawn and text:
        check_construction(name, text, task.variant)
    else:
        check_length(text)
