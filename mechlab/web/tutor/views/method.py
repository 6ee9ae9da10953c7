"""The pages of the method. Anyone who is signed in may read them."""

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mechlab.web.courses.access import SignedInRequest
from mechlab.web.tutor.method import topics


@require_safe
def contents(request: SignedInRequest) -> HttpResponse:
    return render(request, "tutor/contents.html", {"topics": topics().values()})


@require_safe
def topic(request: SignedInRequest, slug: str) -> HttpResponse:
    if slug not in topics():
        raise Http404
    return render(request, "tutor/topic.html", {"topic": topics()[slug], "topics": topics().values()})
