"""Error pages that say what happened and what to do next."""

from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _


def _page(request: HttpRequest | None, status: int, heading: str, advice: str) -> HttpResponse:
    """Without `request`, the page touches neither the session nor the database."""
    context = {"heading": heading, "advice": advice}
    if request is None:
        return HttpResponse(render_to_string("error.html", context), status=status)
    return render(request, "error.html", context, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig | TooManyFieldsSent):
        return too_large(request)
    return _page(None, 400, _("The request was not understood"), _("Check the address, or go back and try again."))


def too_large(request: HttpRequest) -> HttpResponse:
    return _page(
        None, 413, _("That is too much to send"), _("Go back, and shorten what you pasted or choose a smaller file.")
    )


def too_often(request: HttpRequest) -> HttpResponse:
    response = _page(None, 429, _("Too many requests"), _("Wait a minute, and try again."))
    response["Retry-After"] = "60"
    return response


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _page(request, 403, _("This page is not open to you"), str(exception))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _("It may belong to a course that you have not joined, or the address may be mistyped.")
    return _page(request, 404, _("There is no such page"), advice)


def wrong_method(request: HttpRequest, allowed: str) -> HttpResponse:
    advice = _("This address belongs to a button. Go back to its page, and press it there.")
    response = _page(None, 405, _("There is no such page"), advice)
    response["Allow"] = allowed
    return response


def server_error(request: HttpRequest) -> HttpResponse:
    advice = _("The fault is ours, and it has been logged. Go back and try again in a minute.")
    return _page(None, 500, _("Something went wrong"), advice)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = _("Nothing was saved. Go back, reload the page and send it again. MechLab needs cookies to be allowed.")
    return _page(request, 403, _("The form is out of date"), advice)
