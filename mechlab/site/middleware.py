from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

View = Callable[[HttpRequest], HttpResponse]


def clock(view: View) -> View:
    """An attempt's time is when its request came, not when the work on it was done."""

    def timed(request: HttpRequest) -> HttpResponse:
        request.received_at = timezone.now()  # type: ignore[attr-defined]
        try:
            return view(request)
        finally:
            timezone.deactivate()  # a course's zone must not outlast its page

    return timed
