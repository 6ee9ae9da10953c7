"""What an instructor fixes in a published assignment."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from mechlab.core.keys import at_position
from mechlab.core.text.messages import InputError, msg
from mechlab.marking.questions import available_questions, in_stages
from mechlab.web.assignments.forms.marking import MarkingForm
from mechlab.web.assignments.forms.own_questions import OwnQuestionsForm
from mechlab.web.assignments.models import Assignment
from mechlab.web.assignments.publishing import draft_from
from mechlab.web.assignments.vetting import check_answers
from mechlab.web.gradebook.handlers import as_revised
from mechlab.web.gradebook.models import Revision
from mechlab.web.gradebook.variant_values import ValuesForm


class RevisionForm(forms.Form):
    note = forms.CharField(label=_("What is being fixed"), max_length=300, help_text=_("Students see this."))
    source = forms.CharField(
        label=_("The mechanism file"),
        strip=False,
        help_text=_("Each variant keeps its own values of the parameters."),
        widget=forms.Textarea({"rows": 16, "class": "code", "spellcheck": "false", "wrap": "off"}),
    )
    old_attempts = forms.ChoiceField(
        label=_("If the data change, the attempts that were made are marked"),
        help_text=_("This holds for every correction so far, and a later fix can change it."),
        choices=Assignment.OldAttempts.choices,
        required=False,
        widget=forms.RadioSelect,
    )
    returns_an_attempt = forms.BooleanField(
        label=_("Give an attempt back"),
        help_text=_(
            "To each student who has answered a task that this fix changes, unless they have seen its analysis."
        ),
        required=False,
    )

    def __init__(self, data: Any, assignment: Assignment, pending: Revision | None, page: str, language: str) -> None:
        proposed, pending = as_revised(pending) if pending else assignment, pending or Revision()
        initial = {"source": proposed.source, "old_attempts": proposed.old_attempts, "note": pending.note}
        super().__init__(data, initial=initial | {"returns_an_attempt": pending.returns_an_attempt})
        self.assignment = assignment
        earlier = assignment.revisions.exclude(applied_at=None).values_list("fields", flat=True)
        lists = (*(fields.get("question_keys", ()) for fields in earlier), assignment.question_keys)
        had = list(dict.fromkeys(key for keys in lists for key in keys))
        quantities = {at_position(key)[0] for key in had}
        more = [each.key for each in available_questions(assignment.sample_solution) if each.key not in quantities]
        self.fields["questions"] = self._questions(_("Questions that count"), had, proposed)
        self.fields["more"] = self._questions(_("Add questions"), more, proposed)
        self.order = [*had, *more]
        self.marking = MarkingForm(data, proposed, list(map(assignment.question, had)), language)
        ever = (own["number"] for fields in (*earlier, vars(assignment)) for own in fields.get("own_questions", ()))
        self.own = OwnQuestionsForm(data, assignment, proposed.own, language, max(ever, default=0))
        self.values = ValuesForm(data, assignment, pending.values, page, language)

    def _questions(self, label: Any, keys: list[str], proposed: Assignment) -> forms.Field:
        return forms.MultipleChoiceField(
            label=label,
            choices=[(key, str(self.assignment.question(key).name)) for key in keys],
            initial=[key for key in keys if key in proposed.question_keys],
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )

    def clean(self) -> None:
        if not self.marking.is_valid():
            raise forms.ValidationError(_("The marking needs mending."))
        if not self.values.is_valid():
            raise forms.ValidationError(_("A variant's value needs mending."))
        if not self.cleaned_data.get("questions", True):
            self.add_error("questions", _("Pick at least one question."))
        if self.errors:
            return
        old, new = self.assignment, Assignment.objects.get(pk=self.assignment.pk)
        self.marking.put_into(new)
        new.old_attempts = self.cleaned_data["old_attempts"] or old.old_attempts
        names = [*MarkingForm.STORED, "old_attempts", *self._put_questions(new), *self._put_source(new)]
        if not (self.errors or self.own.is_valid(new)):
            raise forms.ValidationError(_("One of your own questions needs mending."))
        names += self._put_own_questions(new)
        new.table = self.values.corrected_table(old)
        self.proposal = {name: getattr(new, name) for name in (*names, *["table"] * (new.table != old.table))}
        self.choices = {
            "values": self.values.corrections(),
            "returns_an_attempt": self.cleaned_data["returns_an_attempt"],
        }
        if old.staged and [stage.name for stage in in_stages(new.questions)] != [stage.name for stage in old.stages]:
            self.add_error("questions", _("Each stage must keep a question, and no stage can be added."))

    def _put_questions(self, new: Assignment) -> list[str]:
        """Gives the names of the fields that it has set."""
        chosen = {*self.cleaned_data["questions"], *self.cleaned_data["more"]}
        added = [key for key in self.order if key in chosen and key not in new.question_keys]
        new.question_keys = [key for key in self.order if key in chosen]
        new.added_keys = list(dict.fromkeys([*new.added_keys, *added]))
        return ["question_keys", "added_keys"] if added else ["question_keys"]

    def _put_own_questions(self, new: Assignment) -> list[str]:
        if self.errors or self.own.stored == new.own_questions:
            return []
        had, new.own_questions = {own.key for own in new.own}, self.own.stored
        new.added_keys = [*new.added_keys, *(own.key for own in new.own if own.key not in had)]
        return ["own_questions", "added_keys"]

    def _put_source(self, new: Assignment) -> list[str]:
        old, source = self.assignment, self.cleaned_data["source"].replace("\r\n", "\n")
        if source.strip() == old.source.replace("\r\n", "\n").strip():
            return []
        try:
            draft = draft_from(old.course, source, old.structure_only)
            if draft.subject is not old.subject:
                raise InputError(msg("This file is of another subject. Make a new assignment from it."))
            new.source, new.sample = source, draft.sample
            check_answers(map(new.question, new.question_keys), new.sample_solution)
            if new.sample_solution.length_unit != old.length_unit:
                self.add_error("source", _("The unit of length cannot change, since answers were typed in it."))
        except InputError as error:
            self.add_error("source", str(error))
        return ["source", "sample"]
