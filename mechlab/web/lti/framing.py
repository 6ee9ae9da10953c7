"""Only a session that a platform launched may be shown in a frame, and only by that platform."""

from collections.abc import Callable
from http.cookies import Morsel
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

FRAMED_BY = "framed_by"  # in the session
_PROBE, _PARTITIONED_PROBE = "lti-plain", "lti-partitioned"
_OPEN_TO_ALL = ("/lti/login/", "/lti/launch/", "/lti/window/", "/lti/register/")


class _Partitioned(Morsel[str]):
    """A cookie that a browser keeps apart for each site that frames this one. Python 3.14 is the first to know them."""

    def OutputString(self, attrs: Any = None) -> str:
        return super().OutputString(attrs) + "; Partitioned"


def _partition(response: HttpResponse, name: str) -> None:
    plain, cookie = response.cookies[name], _Partitioned()
    cookie.set(name, plain.value, plain.coded_value)
    cookie.update(plain)
    cookie["samesite"], cookie["secure"] = "None", True
    response.cookies[name] = cookie


def with_probes(response: HttpResponse) -> HttpResponse:
    """One cookie of each kind, to see which come back. They outlast the session, since they say how it is kept."""
    for name in (_PROBE, _PARTITIONED_PROBE):
        response.set_cookie(name, "1", max_age=2 * settings.SESSION_COOKIE_AGE, httponly=True)
    _partition(response, _PARTITIONED_PROBE)
    return response


def keeps_cookies(request: HttpRequest) -> bool:
    return _PROBE in request.COOKIES or _PARTITIONED_PROBE in request.COOKIES


def allow_frames(response: HttpResponse, origins: list[str]) -> None:
    response._csp_replace = getattr(response, "_csp_replace", {}) | {"frame-ancestors": origins}  # type: ignore[attr-defined]


def frames(view: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """It must come before the session's middleware, to see its cookie, and after that of the security policy."""

    def framed(request: HttpRequest) -> HttpResponse:
        response = view(request)
        origin = "*" if request.path.startswith(_OPEN_TO_ALL) else getattr(request, "session", {}).get(FRAMED_BY)
        if request.headers.get("Sec-Fetch-Dest") == "iframe" and request.path == reverse("sign_in"):
            response, origin = _signed_out(request), "*"
        if origin:
            allow_frames(response, [origin])
            del response["X-Frame-Options"]
            _let_cookies_in(request, response)
        return response

    return framed


def _signed_out(request: HttpRequest) -> HttpResponse:
    """The form for a password is never shown in a frame."""
    context = {"heading": _("You are signed out"), "advice": _("To go on, open the activity again.")}
    return render(request, "lti/refusal.html", context)


def _let_cookies_in(request: HttpRequest, response: HttpResponse) -> None:
    """They are partitioned only where plain ones are blocked, or a browser would hold two cookies of one name."""
    needs_partition = _PARTITIONED_PROBE in request.COOKIES and _PROBE not in request.COOKIES
    for name, cookie in list(response.cookies.items()):
        if needs_partition and name != _PROBE:
            _partition(response, name)
        elif request.is_secure():
            cookie["samesite"], cookie["secure"] = "None", True
