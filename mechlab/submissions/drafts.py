"""A student's unsent answers. Each field is kept apart, so two tabs or devices never undo each other's work."""

import re
import time
from collections.abc import Mapping
from typing import NamedTuple

from django.db import transaction

from mechlab.marking.formulas import FORMULA_LENGTH
from mechlab.marking.questions import Kind
from mechlab.submissions.models import Draft, Task


class Change(NamedTuple):
    text: str
    age: float = 0  # in seconds; a browser's clock cannot be trusted, but its stopwatch can


def draft_of(task: Task) -> dict[str, str]:
    fields = Draft.objects.filter(task=task).values_list("fields", flat=True).first() or {}
    return {name: text for name, (text, _typed_at) in fields.items()}


def save_draft(task: Task, changes: Mapping[str, Change]) -> None:
    """Of two texts for a field, the one typed later stays, whichever arrives first."""
    kinds = {question.key: question.kind for question in task.assignment.questions}

    def is_kept(name: str, text: str) -> bool:
        of_a_pair = kinds.get(re.sub(r"-\d{1,3}$", "", name)) == Kind.CLASSES
        return (name in kinds or of_a_pair) and len(text) <= FORMULA_LENGTH

    now = time.time()
    if kept := {name: change for name, change in changes.items() if is_kept(name, change.text)}:
        with transaction.atomic():
            draft = Draft.objects.select_for_update().get_or_create(task=task)[0]
            for name, (text, age) in kept.items():
                if now - age >= draft.fields.get(name, ("", 0))[1]:
                    draft.fields[name] = text.replace("\0", "").encode(errors="replace").decode(), now - age
            draft.save(update_fields=["fields"])
