"""Scans of a student's sheet."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from mechlab.core.text.messages import InputError, msg
from mechlab.web.courses.access import SignedInRequest, member_of
from mechlab.web.submissions.models import Attachment, Task
from mechlab.web.submissions.scans import MOST_FILES, read_scan
from mechlab.web.submissions.standing import Standing


def _visible_task(request: SignedInRequest, pk: int) -> Task:
    task = get_object_or_404(Task.objects.select_related("assignment__course"), pk=pk)
    member = member_of(request, task.assignment.course)
    if task.student_id != request.user.pk:
        get_object_or_404(member.visible_students(), user=task.student_id)
    return task


def _back(request: SignedInRequest, task: Task) -> HttpResponse:
    return redirect(task.get_absolute_url() + "#answers" if task.student_id == request.user.pk else task.staff_url)


@require_POST
def attach(request: SignedInRequest, pk: int) -> HttpResponse:
    task = _visible_task(request, pk)
    try:
        scan = read_scan(request.FILES.get("file"))
        with transaction.atomic():
            Standing.locked(task)
            if task.files().count() >= MOST_FILES:
                raise InputError(msg("A task may have %(limit)s files at most.", limit=MOST_FILES))
            task.attachments.create(**scan, added_by=request.user)
        messages.success(request, _("The file is attached."))
    except InputError as error:
        messages.error(request, str(error))
    return _back(request, task)


@require_safe
def attachment(request: SignedInRequest, pk: int) -> HttpResponse:
    _visible_task(request, get_object_or_404(Attachment.objects.only("task"), pk=pk).task_id)
    attachment = Attachment.objects.get(pk=pk)
    headers = {
        "Content-Disposition": content_disposition_header(True, attachment.name),
        "Cache-Control": "private, no-store",
    }
    return HttpResponse(bytes(attachment.content), attachment.media_type, headers=headers)


@require_POST
def detach(request: SignedInRequest, pk: int) -> HttpResponse:
    attachment = get_object_or_404(Attachment.objects.defer("content"), pk=pk, hand_in=None)
    task = _visible_task(request, attachment.task_id)
    if task.student_id == request.user.pk and (attachment.added_by_id != request.user.pk or task.override is not None):
        raise PermissionDenied(_("Only your instructor can remove this file."))
    attachment.delete()
    return _back(request, task)
