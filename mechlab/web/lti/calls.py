"""Requests to a platform. Each has a time limit, and follows no redirect."""

from collections.abc import Iterator
from http.client import responses
from typing import Any
from urllib.parse import urljoin, urlsplit

import requests
from django.core.cache import cache

from mechlab.core.text.messages import InputError, excerpt, msg
from mechlab.web.lti.keys import signed
from mechlab.web.lti.models import Platform, is_safe, origin_of

SCORE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
COLUMNS = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem.readonly"
MEMBERS = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
_SECONDS, _MOST_PAGES = 10, 200


class PlatformError(InputError):
    """The platform did not do what was asked. It may on another try."""


def _call(method: str, address: str, **options: Any) -> requests.Response:
    if not is_safe(address):
        raise PlatformError(msg("The platform gave an address that does not begin with https://."))
    try:
        reply = requests.request(method, address, timeout=_SECONDS, allow_redirects=False, **options)
    except requests.RequestException:
        raise PlatformError(msg("%(host)s does not answer.", host=urlsplit(address).netloc)) from None
    if reply.status_code >= 300:
        text = excerpt(_reason(reply), 200)
        raise PlatformError(msg("The platform answered %(status)s: %(text)s", status=reply.status_code, text=text))
    return reply


def _reason(reply: requests.Response) -> str:
    """Moodle gives it in the status line, with the request repeated after it, over a body that adds nothing."""
    phrase, body = (reply.reason or "").partition("{")[0].strip(), reply.text.strip()
    if body in ("", "[]", "{}") or (phrase and phrase != responses.get(reply.status_code) and phrase in body):
        return phrase
    return body if phrase in ("", responses.get(reply.status_code)) else f"{phrase}. {body}"


def read(method: str, address: str, **options: Any) -> Any:
    """The JSON of a reply that needs no access token."""
    return _field(_call(method, address, **options), None)


def _field(reply: requests.Response, name: str | None) -> Any:
    try:
        return reply.json()[name] if name else reply.json()
    except (ValueError, LookupError, TypeError):
        raise PlatformError(msg("The platform's answer has no “%(name)s”.", name=name or "JSON")) from None


def platform_keys(platform: Platform, fresh: bool) -> list[dict[str, Any]]:
    name = f"lti-keys-{platform.pk}"
    if fresh or not (keys := cache.get(name)):
        cache.set(name, keys := _field(_call("GET", platform.keys_url), "keys"), 600)
    return keys


def _authorised(
    platform: Platform, scope: str, method: str, address: str, headers: dict[str, str], **options: Any
) -> requests.Response:
    name = f"lti-token-{platform.pk}-{scope}"  # a platform is an issuer with a client, so no two clients share one
    if not (token := cache.get(name)):
        assertion = signed({"iss": platform.client_id, "sub": platform.client_id, "aud": platform.token_url})
        form = {"grant_type": "client_credentials", "scope": scope, "client_assertion": assertion}
        form["client_assertion_type"] = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"
        cache.set(name, token := _field(_call("POST", platform.token_url, data=form), "access_token"), 240)
    try:
        return _call(method, address, headers=headers | {"Authorization": f"Bearer {token}"}, **options)
    except PlatformError:
        cache.delete(name)  # it may be the token that was refused
        raise


def post_score(platform: Platform, line_item: str, score: dict[str, Any]) -> None:
    parts = urlsplit(line_item)
    address = parts._replace(path=parts.path.rstrip("/") + "/scores").geturl()
    _authorised(platform, SCORE, "POST", address, {"Content-Type": "application/vnd.ims.lis.v1.score+json"}, json=score)


def members(platform: Platform, first_page: str) -> Iterator[Any]:
    return _listed(platform, MEMBERS, first_page, "lti-nrps.v2.membershipcontainer", "members")


def columns(platform: Platform, first_page: str) -> Iterator[Any]:
    return _listed(platform, COLUMNS, first_page, "lis.v2.lineitemcontainer", None)


def _listed(platform: Platform, scope: str, first_page: str, kind: str, name: str | None) -> Iterator[Any]:
    address, accept = first_page, {"Accept": f"application/vnd.ims.{kind}+json"}
    for _ in range(_MOST_PAGES):
        reply = _authorised(platform, scope, "GET", address, accept)
        if not isinstance(entries := _field(reply, name), list):
            raise PlatformError(msg("The platform's list has an entry that cannot be read."))
        yield from entries
        if "next" not in reply.links:
            return
        address = urljoin(address, reply.links["next"]["url"])
        if origin_of(address) != origin_of(first_page):
            raise PlatformError(msg("The list's next page is on another host, so it was not fetched."))
    raise PlatformError(msg("A platform's list may have %(limit)s pages at most.", limit=_MOST_PAGES))
