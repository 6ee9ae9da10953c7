"""Asking for a handout: the kept one, or a job to make it."""

import json
from datetime import timedelta
from hashlib import sha256
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import get_language

from mechlab import __version__
from mechlab.web.assignments.models import Assignment, Variant
from mechlab.web.handouts.handlers import SHEETS, make_handout, owners
from mechlab.web.handouts.models import Handout
from mechlab.web.jobs.tasks import enqueue

_KEPT_FOR = timedelta(days=14)


def order(assignment: Assignment, variant: Variant | None, name: str, changes: dict[str, Any]) -> Handout:
    language = get_language()
    state: list[Any] = [assignment.pk, variant and variant.pk, name, changes, language, __version__, assignment.heading]
    state += assignment.revision, assignment.own_questions
    if name in SHEETS:
        state += assignment.in_markdown, sorted(assignment.pictures.values_list("pk", flat=True))
        state += assignment.instructions, assignment.question_keys, sorted(owners(assignment, variant).items())
    digest = sha256(json.dumps(state, sort_keys=True).encode()).hexdigest()
    if found := Handout.objects.filter(digest=digest).first():
        return found
    with transaction.atomic():
        Handout.objects.filter(created_at__lt=timezone.now() - _KEPT_FOR).only("pk").delete()
        fields = {"assignment": assignment, "variant": variant, "name": name, "changes": changes, "language": language}
        handout, created = Handout.objects.get_or_create(digest=digest, defaults=fields)
        if created:
            enqueue(make_handout, [handout.pk])
    return handout
