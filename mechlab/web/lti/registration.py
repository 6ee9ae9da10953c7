"""Dynamic registration: a platform and MechLab exchange their addresses, so that nobody copies them."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError as InvalidModel
from django.urls import reverse
from pydantic import AliasPath, BaseModel, Field, ValidationError

from mechlab.core.text.messages import InputError, excerpt, msg
from mechlab.web.lti import calls
from mechlab.web.lti.models import Platform, origin_of

_TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
NO_DEPLOYMENT = "?"  # until the owner enters the one that the platform makes later


class _Configuration(BaseModel):
    issuer: str
    authorization_endpoint: str
    token_endpoint: str
    jwks_uri: str
    registration_endpoint: str


class _Client(BaseModel, coerce_numbers_to_str=True):
    client_id: str
    deployment: str | None = Field(None, validation_alias=AliasPath(_TOOL, "deployment_id"))


def register(configuration_url: str, token: str, absolute: Callable[[str], str]) -> Platform:
    """Not saved yet. `absolute` makes an address of this site from a path."""
    headers = {"Accept": "application/json"} | ({"Authorization": f"Bearer {token}"} if token else {})
    try:
        found = _Configuration.model_validate(calls.read("GET", configuration_url, headers=headers))
        if origin_of(found.issuer) != origin_of(configuration_url) and not _is_canvas(found.issuer, configuration_url):
            raise InputError(msg("The platform's settings are on another host than the platform itself."))
        client = _Client.model_validate(
            calls.read("POST", found.registration_endpoint, headers=headers, json=_tool(absolute))
        )
    except ValidationError as error:
        name = str(error.errors()[0]["loc"][-1:] or ["JSON"]).strip("[](),'")
        raise InputError(msg("The platform's answer has no “%(name)s”.", name=name)) from None
    platform = Platform(
        name=excerpt(urlsplit(configuration_url).netloc, 100),
        site_url=origin_of(configuration_url),
        issuer=found.issuer,
        client_id=client.client_id,
        deployments=client.deployment or NO_DEPLOYMENT,
        auth_url=found.authorization_endpoint,
        token_url=found.token_endpoint,
        keys_url=found.jwks_uri,
    )
    try:
        platform.full_clean()
    except InvalidModel as error:
        raise InputError(msg("The platform's settings cannot be used: %(reason)s", reason=error.messages[0])) from None
    return platform


def _is_canvas(issuer: str, configuration_url: str) -> bool:
    """Every school's Canvas has one issuer, whatever its own host is."""
    return issuer == "https://canvas.instructure.com" and "/api/lti/" in urlsplit(configuration_url).path


def _tool(absolute: Callable[[str], str]) -> dict[str, Any]:
    launch = absolute(reverse("lti_launch"))
    picking = {"type": "LtiDeepLinkingRequest", "target_link_uri": launch, "label": "MechLab"}
    return {
        "application_type": "web",
        "response_types": ["id_token"],
        "grant_types": ["implicit", "client_credentials"],
        "token_endpoint_auth_method": "private_key_jwt",
        "client_name": "MechLab",
        "initiate_login_uri": absolute(reverse("lti_login")),
        "redirect_uris": [launch],
        "jwks_uri": absolute(reverse("lti_keys")),
        "scope": " ".join((calls.SCORE, calls.COLUMNS, calls.MEMBERS)),
        _TOOL: {
            "domain": urlsplit(launch).netloc,
            "target_link_uri": launch,
            "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
            "messages": [picking | {"placements": ["assignment_selection"]}],
        },
    }
