"""The addresses that a platform calls."""

from secrets import compare_digest
from urllib.parse import urlencode

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST, require_safe

from mechlab.core.text.messages import InputError, excerpt
from mechlab.web.lti.framing import keeps_cookies, with_probes
from mechlab.web.lti.keys import key_set
from mechlab.web.lti.launches import PATIENCE, checked_launch
from mechlab.web.lti.models import Login, Platform, Window, new_key, origin_of
from mechlab.web.lti.views.refusals import refusal, stray_launch
from mechlab.web.lti.views.windows import admit, is_from_here, new_window

_PASSED_ON = ("iss", "client_id", "login_hint", "lti_message_hint", "lti_storage_target", "window")


@login_not_required
@require_safe
def keys(request: HttpRequest) -> HttpResponse:
    return JsonResponse(key_set())


@login_not_required
@csrf_exempt
@never_cache
def login(request: HttpRequest) -> HttpResponse:
    """It first calls itself, to see whether a cookie comes back."""
    given = {
        name: value for name in _PASSED_ON if (value := (request.POST or request.GET).get(name, "").replace("\0", ""))
    }
    client = {"client_id": given["client_id"]} if "client_id" in given else {}
    platforms = list(Platform.objects.filter(issuer=given.get("iss", ""), **client))
    if len(platforms) != 1 or "login_hint" not in given:
        advice = _(
            "The platform “%(issuer)s” with the client ID “%(client)s” is not registered. Tell the site's owner."
        )
        return refusal(
            request,
            advice % {"issuer": excerpt(given.get("iss", ""), 100), "client": excerpt(given.get("client_id", ""))},
        )
    if "probed" not in request.GET:
        return with_probes(redirect(f"{request.path}?{urlencode(given)}&probed=1"))
    if not keeps_cookies(request):
        return _without_cookies(request, platforms[0], given)
    begun, address = _begin(request, platforms[0], given)
    if "window" in given:
        Window.objects.filter(key=given["window"], state="").update(state=begun.state)
    response = redirect(address)
    response.set_cookie(f"lti-{begun.state}", "1", max_age=PATIENCE, path="/lti/", httponly=True)
    return response


def _begin(request: HttpRequest, platform: Platform, given: dict[str, str], **fields: str) -> tuple[Login, str]:
    """With the platform's address, at which it goes on."""
    Login.objects.filter(begun_at__lt=timezone.now() - PATIENCE).delete()
    begun = Login.objects.create(state=new_key(), nonce=new_key(), platform=platform, **fields)
    query: dict[str, str] = {name: given[name] for name in ("login_hint", "lti_message_hint") if name in given}
    query |= {"scope": "openid", "response_type": "id_token", "response_mode": "form_post", "prompt": "none"}
    query |= {"client_id": platform.client_id, "state": begun.state, "nonce": begun.nonce}
    query["redirect_uri"] = request.build_absolute_uri(reverse("lti_launch"))
    return begun, platform.auth_url + ("&" if "?" in platform.auth_url else "?") + urlencode(query)


def _without_cookies(request: HttpRequest, platform: Platform, given: dict[str, str]) -> HttpResponse:
    target, key = given.pop("lti_storage_target", "")[:255], new_key()
    window = new_window(platform, key=key, address=f"{request.path}?{urlencode(given | {'window': key})}")
    context: dict[str, object] = {"window": window}
    if target:
        begun, address = _begin(request, platform, given, storage_target=target, proof=new_key())
        context["storage"] = _storage(begun) | {"value": begun.proof, "next": address}
    return render(request, "lti/new_window.html", context)


def _storage(begun: Login) -> dict[str, str]:
    address = begun.platform.site_url if begun.storage_target == "_parent" else begun.platform.auth_url
    return {"target": begun.storage_target, "origin": origin_of(address), "key": f"lti-{begun.state}"}


@login_not_required
@csrf_exempt
@require_POST
@sensitive_post_parameters()
def launch(request: HttpRequest) -> HttpResponse:
    state, token = request.POST.get("state", "").replace("\0", ""), request.POST.get("id_token", "")
    if not (has_cookie := f"lti-{state}" in request.COOKIES):
        stored = Login.objects.filter(state=state).exclude(proof="").select_related("platform").first()
        if stored and "proof" not in request.POST:
            return render(request, "lti/proof.html", {"storage": _storage(stored), "state": state, "token": token})
        if not (
            stored and is_from_here(request) and compare_digest(request.POST["proof"].encode(), stored.proof.encode())
        ):
            return stray_launch(request)
    try:
        platform, checked = checked_launch(state, token)
    except InputError as error:
        return refusal(request, str(error))
    if not has_cookie:
        return render(request, "lti/new_window.html", {"window": new_window(platform, checked)})
    admit(request, platform, checked, state)
    response = redirect("lti_enter", state)
    response.delete_cookie(f"lti-{state}", "/lti/")
    return response
