"""A launch that goes on in a window of its own, and the reply that must still leave from its frame."""

from datetime import timedelta
from typing import Any

from django.contrib.auth import login, logout
from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe

from mechlab.web.lti.framing import FRAMED_BY
from mechlab.web.lti.launches import Launch
from mechlab.web.lti.models import Identity, Platform, Window, new_key, origin_of
from mechlab.web.lti.views.refusals import refusal

_LASTS = timedelta(hours=2)  # long enough to make an assignment before picking it


def _recent() -> QuerySet[Window]:
    return Window.objects.filter(begun_at__gt=timezone.now() - _LASTS)


def new_window(platform: Platform, launch: Launch | None = None, **fields: Any) -> Window:
    Window.objects.filter(begun_at__lte=timezone.now() - _LASTS).delete()
    return Window.objects.create(platform=platform, launch=launch and launch.model_dump(mode="json"), **fields)


def is_from_here(request: HttpRequest) -> bool:
    """It stands in for the check on forms, which needs a cookie."""
    return request.method == "POST" and request.headers.get("Origin") == origin_of(request.build_absolute_uri("/"))


def admit(request: HttpRequest, platform: Platform, launch: Launch, state: str) -> None:
    """Signs in whoever a checked launch is of, if they have an account, and keeps the launch in their session."""
    known = Identity.objects.filter(issuer=platform.issuer, sub=launch.sub, user__is_active=True).first()
    login(request, known.user) if known and not known.user.is_placeholder else logout(request)
    request.session[FRAMED_BY] = origin_of(platform.site_url)
    # By its own name, since a teacher may have two activities open at once.
    waiting = dict(list(request.session.get("launches", {}).items())[-4:])
    request.session["launches"] = waiting | {state: [platform.pk, launch.model_dump(mode="json")]}
    if not launch.picking:
        Window.objects.filter(state=state).update(reply={})


@login_not_required
@csrf_exempt
@never_cache
def window(request: HttpRequest, key: str) -> HttpResponse:
    """Moodle lets a launch be begun once, so a second press goes where the first one led."""
    row = _recent().filter(key=key)
    found = row.select_related("platform").first()
    if found and (found.launch is None or is_from_here(request)) and row.filter(is_opened=False).update(is_opened=True):
        if found.launch is None:
            return redirect(found.address)
        found.state = new_key()
        row.update(state=found.state)
        admit(request, found.platform, Launch.model_validate(found.launch), found.state)
    if not (found and found.state in request.session.get("launches", {})):
        return refusal(request, _("This button has been used already. Reload the page that it is on, and try again."))
    return redirect(found.address) if found.launch and found.address else redirect("lti_enter", found.state)


@login_not_required
@require_safe
@never_cache
def reply(request: HttpRequest, key: str) -> HttpResponse:
    """The frame asks for it until the window has picked an assignment."""
    found = _recent().filter(key=key).select_related("platform").first()
    if found and found.reply:
        return _posting(request, found.platform, found.reply)
    return HttpResponse(status=204 if found and found.reply is None else 410)


def send_back(request: HttpRequest, platform: Platform, state: str, address: str, token: str) -> HttpResponse:
    """A platform hears a reply only from the frame that it opened."""
    answer = {"address": address, "token": token}
    if not Window.objects.filter(state=state).update(reply=answer):
        return _posting(request, platform, answer)
    advice = _("Close this window, and go on in the one that you came from.")
    return render(request, "lti/refusal.html", {"heading": _("The assignment is picked"), "advice": advice})


def _posting(request: HttpRequest, platform: Platform, answer: dict[str, str]) -> HttpResponse:
    response = render(request, "lti/back.html", answer)
    response._csp_replace = {"form-action": [origin_of(answer["address"]), origin_of(platform.site_url)]}  # type: ignore[attr-defined]
    return response
