"""plotly.js, straight from the installed package."""

import gzip
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

_PACKAGE = distribution("plotly")
VERSION = _PACKAGE.version


@cache
def _script(compressed: bool) -> bytes:
    if compressed:
        return gzip.compress(_script(False), compresslevel=6)
    return Path(str(_PACKAGE.locate_file("plotly/package_data/plotly.min.js"))).read_bytes()


@login_not_required
@require_safe
@cache_control(public=True, max_age=365 * 24 * 3600, immutable=True)  # the version is in the address
@vary_on_headers("Accept-Encoding")
def plotly_script(request: HttpRequest) -> HttpResponse:
    compressed = "gzip" in request.headers.get("Accept-Encoding", "")
    headers = {"Content-Encoding": "gzip"} if compressed else {}
    return HttpResponse(_script(compressed), content_type="text/javascript; charset=utf-8", headers=headers)
