"""The owner's list of platforms, and the page that a platform opens to register itself."""

from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt

from mechlab.core.text.messages import InputError
from mechlab.web.courses.access import SignedInRequest, check_owns_site
from mechlab.web.lti.models import Platform, Registration, is_safe
from mechlab.web.lti.registration import NO_DEPLOYMENT, register
from mechlab.web.lti.views.refusals import refusal

_LASTS, _LONGEST = timedelta(days=7), 4000


class AddressField(forms.URLField):
    def __init__(self, **options: Any) -> None:
        super().__init__(assume_scheme="https", **options)


class PlatformForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Platform
        fields = ["name", "site_url", "issuer", "client_id", "deployments", "keys_url", "token_url", "auth_url"]
        field_classes = dict.fromkeys(("site_url", "keys_url", "token_url", "auth_url"), AddressField)


def _unused() -> QuerySet[Registration]:
    return Registration.objects.filter(made_at__gt=timezone.now() - _LASTS)


def platforms(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    check_owns_site(request.user)
    if "invite" in request.POST:
        Registration.objects.all().delete()
        Registration.objects.create()
        return redirect("lti_platforms")
    form = PlatformForm(request.POST or None, instance=get_object_or_404(Platform, pk=pk) if pk else None)
    if form.is_valid():
        messages.success(request, _("%(name)s is registered.") % {"name": form.save()})
        return redirect("lti_platforms")
    names = {
        "lti_launch": _("Tool URL, redirect URI and deep linking URL"),
        "lti_login": _("Login initiation URL"),
        "lti_keys": _("Public keyset URL"),
    }
    leave = _unused().first()
    context = {
        "form": form,
        "addresses": [(name, request.build_absolute_uri(reverse(route))) for route, name in names.items()],
        "platforms": Platform.objects.order_by("name"),
        "no_deployment": NO_DEPLOYMENT,
        "invitation": leave and request.build_absolute_uri(reverse("lti_register", args=[leave.key])),
    }
    return render(request, "lti/platforms.html", context)


@login_not_required
@csrf_exempt  # the frame may have no cookies, and the address is itself the owner's secret
@never_cache
def register_platform(request: HttpRequest, key: str) -> HttpResponse:
    if not (leave := _unused().filter(key=key)).exists():
        return refusal(request, _("This address has been used, or is out of date. The site's owner makes a new one."))
    address, token = (request.GET.get(name, "") for name in ("openid_configuration", "registration_token"))
    if not (is_safe(address) and token.isascii() and token.isprintable() and len(address + token) <= _LONGEST):
        return refusal(request, _("Paste this address into the platform's form for a new tool. It opens only there."))
    if request.method != "POST":
        return render(request, "lti/register.html", {"host": urlsplit(address).netloc})
    try:
        platform = register(address, token, request.build_absolute_uri)
    except InputError as error:
        return refusal(request, str(error))
    if leave.delete()[0]:
        platform.save()
    return render(request, "lti/register.html", {"platform": platform, "no_deployment": NO_DEPLOYMENT})
