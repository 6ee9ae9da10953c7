"""The usual ways to run an assignment. Each fills in the draft's rules, which can then be changed."""

import json
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from mechlab.web.assignments.models import Assignment

_Feedback, _Hints, _Reveal = Assignment.Feedback, Assignment.Hints, Assignment.Reveal


class Preset(NamedTuple):
    name: Any
    summary: Any
    attempts_allowed: int
    feedback: str
    hints: str
    reveal: str
    tutor: bool

    @property
    def fields(self) -> str:
        return json.dumps({name: getattr(self, name) for name in self._fields[2:]})


PRESETS = [
    Preset(
        _("Homework"),
        _("Three attempts, with verdicts, hints and the tutor."),
        3,
        _Feedback.VERDICTS,
        _Hints.AT_ONCE,
        _Reveal.BY_HAND,
        True,
    ),
    Preset(
        _("Self-study"),
        _("Ten attempts with every help, and then the solution."),
        10,
        _Feedback.VERDICTS,
        _Hints.AT_ONCE,
        _Reveal.WHEN_DONE,
        True,
    ),
    Preset(
        _("Class test"),
        _("One attempt, with no help and no score until you reveal it."),
        1,
        _Feedback.NONE,
        _Hints.LATER,
        _Reveal.BY_HAND,
        False,
    ),
]
