"""The pages of the method. Anyone who is signed in may read them."""

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mechlab.web.courses.access import SignedInRequest, use_notation
from mechlab.web.courses.models import Role
from mechlab.web.tutor.method import topics


@require_safe
def contents(request: SignedInRequest) -> HttpResponse:
    _use_own_notation(request)
    return render(request, "tutor/contents.html", {"topics": topics().values()})


@require_safe
def topic(request: SignedInRequest, slug: str) -> HttpResponse:
    if slug not in topics():
        raise Http404
    _use_own_notation(request)
    return render(request, "tutor/topic.html", {"topic": topics()[slug], "topics": topics().values()})


def _use_own_notation(request: SignedInRequest) -> None:
    """These pages belong to no course, so they follow the one that the reader joined last."""
    places = request.user.memberships.exclude(role=Role.REMOVED).order_by("joined_at")
    use_notation(places.values_list("course__notation", flat=True).last())
