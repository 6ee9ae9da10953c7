"""Fixing a published assignment."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from mechlab.core.text.messages import Message
from mechlab.web.assignments.access import taught_assignment
from mechlab.web.assignments.forms.fields import typing_language
from mechlab.web.assignments.models import Assignment
from mechlab.web.assignments.numbering import shown_number
from mechlab.web.courses.access import SignedInRequest
from mechlab.web.gradebook import remarking
from mechlab.web.gradebook.handlers import as_revised, try_revision
from mechlab.web.gradebook.revision_form import RevisionForm
from mechlab.web.gradebook.revision_summary import changed_questions
from mechlab.web.jobs.tasks import failed_jobs
from mechlab.web.problems.access import own_problem
from mechlab.web.problems.views.shelf import open_in_the_editor


def fix(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    if not assignment.opened_at:
        raise Http404
    pending = assignment.revisions.filter(applied_at=None).first()
    if "editor" in request.POST:
        return open_in_the_editor(request, (as_revised(pending) if pending else assignment).source, f"?fix={pk}")
    form = RevisionForm(
        request.POST or None, assignment, pending, request.GET.get("page", ""), typing_language(request)
    )
    if (edited := request.GET.get("problem", "")[:9]).isdecimal():
        form.initial["source"] = own_problem(request.user, int(edited)).source
    if form.is_valid():
        remarking.propose(assignment, form.proposal, form.cleaned_data["note"], request.user, **form.choices)
        return redirect("remarking", pk)
    context = {"assignment": assignment, "course": assignment.course, "form": form, "pending": pending}
    context["in_questions"] = list(changed_questions(assignment, as_revised(pending))) if pending else []
    return render(
        request,
        "gradebook/fix.html",
        context | {"revisions": assignment.revisions.exclude(applied_at=None).defer("fields", "values")},
    )


def preview(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    if not (revision := assignment.revisions.filter(applied_at=None).first()):
        return redirect(assignment)
    if "discard" in request.POST:
        remarking.discard(assignment)
        return redirect(assignment)
    if request.method == "POST":
        seen = request.POST.get("seen", "")[:9]
        if (
            request.POST.get("revision") == str(revision.pk)
            and seen.isdecimal()
            and remarking.apply(revision, request.user, int(seen))
        ):
            messages.success(request, _("The revision is applied."))
            return redirect(assignment)
        messages.warning(
            request, _("Something has changed since that preview, so nothing was applied. Here is a new one.")
        )
        return redirect("remarking", pk)
    seen_now, ready, trials = remarking.count_attempts(assignment), remarking.is_ready(revision), revision.trials
    refused = trials.filter(refusal__isnull=False).values_list("variant__number", "variant__row", "refusal")
    changes = remarking.changes(revision) if ready and not refused else []
    rule = revision.fields.get("old_attempts")
    context = {
        "assignment": assignment,
        "course": assignment.course,
        "revision": revision,
        "in_questions": list(changed_questions(assignment, as_revised(revision))),
        "ready": ready,
        "failed": failed_jobs(try_revision, trials.all()).count(),
        "done": trials.filter(done=True).count(),
        "total": trials.count(),
        "refusals": [
            (shown_number(assignment, number, row), Message.from_json(reason))
            for number, row, reason in refused[:20]
            if reason
        ],
        "changes": [change for change in changes if change.gain or change.task.override is not None],
        "gaining": sum(change.gain > 0 for change in changes),
        "losing": sum(change.gain < 0 for change in changes),
        "unchanged": sum(not change.gain for change in changes),
        "seen": seen_now,
        "old_attempts": rule
        and (revision.values or "source" in revision.fields)
        and Assignment.OldAttempts(rule).label,
        "returned": trials.filter(returns_an_attempt=True, variant__practice=False).count(),
    }
    return render(request, "gradebook/remarking.html", context)
