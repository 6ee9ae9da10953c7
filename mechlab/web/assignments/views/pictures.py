"""A picture in an assignment's instructions."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from mechlab.web.assignments.access import check_has_opened, find_assignment
from mechlab.web.courses.access import SignedInRequest, member_of
from mechlab.web.courses.models import Role


@require_safe
def picture(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    assignment = find_assignment(pk)
    member = member_of(request, assignment.course)
    if not (member.teaches or (assignment.opened_at and f"picture-{number})" in assignment.instructions)):
        raise Http404
    if member.role == Role.STUDENT:
        check_has_opened(request, assignment)
    found = get_object_or_404(assignment.pictures, number=number)
    media_type = "image/jpeg" if found.extension == "jpg" else "image/png"
    return HttpResponse(bytes(found.content), media_type, headers={"Cache-Control": "private, max-age=300"})
