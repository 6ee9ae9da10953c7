"""Pages that say why a launch stops."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _


def refusal(request: HttpRequest, advice: str) -> HttpResponse:
    context = {"heading": _("MechLab cannot be opened from here"), "advice": advice}
    return render(request, "lti/refusal.html", context, status=400)


def stray_launch(request: HttpRequest) -> HttpResponse:
    return refusal(request, _("This launch was not begun in this browser, or is out of date. Open the activity again."))
