"""A student hands in a text or a sheet, for staff to mark."""

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from mechlab.core.text.messages import InputError, msg
from mechlab.marking.own.questions import OwnQuestion, Type
from mechlab.web.courses.access import SignedInRequest
from mechlab.web.submissions.by_hand import LONGEST_ANSWER
from mechlab.web.submissions.drafts import Change, save_draft
from mechlab.web.submissions.models import Task
from mechlab.web.submissions.scans import MOST_FILES, read_scan
from mechlab.web.submissions.standing import Standing, lock
from mechlab.web.submissions.views.task import own_task


@require_POST
def hand_in(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    task = own_task(request, pk)
    question = next((each for each in task.assignment.by_hand if each.number == number), None)
    if task.practice or not question:
        raise Http404
    text = request.POST.get(question.key, "").replace("\r\n", "\n").replace("\0", "")
    is_scripted = request.headers.get("Accept") == "application/json"  # the script sends a refused form the plain way
    save_draft(task, {question.key: Change(text)} if question.type == Type.TEXT else {})
    try:
        _take(request, task, question, text.strip())
        messages.success(request, _("It is handed in. Your instructor will mark it."))
    except InputError as error:
        if is_scripted:
            return JsonResponse({}, status=422)
        messages.error(request, str(error))
    if is_scripted:
        return JsonResponse({"waiting": reverse("task_waiting", args=[pk])}, status=201)
    return redirect(task.get_absolute_url() + "#answers")


def _take(request: SignedInRequest, task: Task, question: OwnQuestion, text: str) -> None:
    scans = []
    if question.type == Type.UPLOAD:
        if len(uploads := request.FILES.getlist("files")) > MOST_FILES:
            raise InputError(msg("An answer may have %(limit)s files at most.", limit=MOST_FILES))
        scans, text = [read_scan(upload) for upload in uploads] or [read_scan(None)], ""
    elif not text:
        raise InputError(msg("Type your answer first."))
    elif len(text) > LONGEST_ANSWER:
        raise InputError(msg("An answer may have %(limit)s characters at most.", limit=LONGEST_ANSWER))
    with transaction.atomic():
        lock(task)
        standing = Standing.of(task, request.received_at)
        (own,) = (each for each in standing.by_hand if each.question == question)
        if text and own.hand_ins and own.hand_ins[-1].text == text:
            return
        if not (standing.takes_hand_ins and own.has_room):
            raise InputError(msg("This question takes no more answers."))
        sent = task.hand_ins.create(question=question.number, text=text, received_at=request.received_at)
        for scan in scans:
            sent.attachments.create(**scan, task=task, added_by=request.user)
