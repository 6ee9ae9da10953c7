"""Checking a platform's id_token, and what MechLab takes from it."""

from datetime import timedelta
from typing import Annotated, Any, Literal

import jwt
from django.utils import timezone
from pydantic import AliasChoices, AliasPath, BaseModel, ConfigDict, Field, StringConstraints, ValidationError

from mechlab.core.text.messages import InputError, excerpt, msg
from mechlab.web.courses.models import Role
from mechlab.web.lti.calls import platform_keys
from mechlab.web.lti.models import Login, Platform

CLAIM, DEEP_LINKING = "https://purl.imsglobal.org/spec/lti/claim/", "https://purl.imsglobal.org/spec/lti-dl/claim/"
PATIENCE = timedelta(minutes=10)
_CLOCK_SLACK = 60  # seconds
_IN_A_COURSE = "http://purl.imsglobal.org/vocab/lis/v2/membership"
Id = Annotated[str, StringConstraints(min_length=1, max_length=255, pattern=r"^[^\x00]*$")]


class _Claim(BaseModel):
    model_config = ConfigDict(populate_by_name=True, coerce_numbers_to_str=True)


class Named(_Claim):
    id: Id
    title: str | None = None


class Grades(_Claim):
    scope: list[str] = []
    lineitem: str | None = None
    lineitems: str | None = None


class Roster(_Claim):
    context_memberships_url: str = ""


class Picking(_Claim):
    deep_link_return_url: str
    data: Any = None


def _either(in_a_roster: str, claim: str, in_the_claim: str) -> AliasChoices:
    return AliasChoices(in_a_roster, AliasPath(CLAIM + claim, in_the_claim))


class Person(_Claim):
    """As a launch or a roster has one."""

    name: str | None = None
    given_name: str | None = None
    family_name: str | None = None
    email: str | None = None
    student_id: str | None = Field(
        default=None, validation_alias=_either("lis_person_sourcedid", "lis", "person_sourcedid")
    )
    login: str | None = Field(default=None, validation_alias=_either("ext_user_username", "ext", "user_username"))

    @property
    def details(self) -> dict[str, str]:
        """Those that were given, by the names of a member's fields."""
        given = {
            "full_name": self.full_name,
            "first_name": self.given_name,
            "last_name": self.family_name,
            "email": (self.email or "").lower(),
            "student_id": self.student_id,
            "login": self.login,
        }
        return {name: text for name, value in given.items() if (text := excerpt(value or "", 150).strip())}

    @property
    def full_name(self) -> str:
        return excerpt(self.name or f"{self.given_name or ''} {self.family_name or ''}", 150).strip()


class Launch(Person):
    sub: Id
    version: Literal["1.3.0"] = Field(validation_alias=CLAIM + "version")
    kind: Literal["LtiResourceLinkRequest", "LtiDeepLinkingRequest"] = Field(validation_alias=CLAIM + "message_type")
    deployment: Id = Field(validation_alias=CLAIM + "deployment_id")
    roles: list[str] = Field(validation_alias=CLAIM + "roles")
    context: Named = Field(validation_alias=CLAIM + "context")
    link: Named | None = Field(None, validation_alias=CLAIM + "resource_link")
    custom: dict[str, Any] | None = Field(None, validation_alias=CLAIM + "custom")
    picking: Picking | None = Field(None, validation_alias=DEEP_LINKING + "deep_linking_settings")
    grades: Grades = Field(Grades(), validation_alias="https://purl.imsglobal.org/spec/lti-ags/claim/endpoint")
    roster: Roster = Field(Roster(), validation_alias="https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice")

    @property
    def assignment(self) -> str:
        """The number of the one that was picked for the activity, if any."""
        return str((self.custom or {}).get("assignment", ""))


def role_from(roles: list[str]) -> Role | None:
    """Only roles in the course count. Canvas gives an assistant the instructor's role too."""
    names = {role.rpartition("#")[2] for role in roles if role.startswith(_IN_A_COURSE) or "/" not in role}
    known = (("TeachingAssistant", Role.ASSISTANT), ("Instructor", Role.INSTRUCTOR), ("Learner", Role.STUDENT))
    return next((role for name, role in known if name in names), None)


def checked_launch(state: str, token: str) -> tuple[Platform, Launch]:
    begun = Login.objects.filter(state=state, begun_at__gt=timezone.now() - PATIENCE)
    login = begun.select_related("platform").first()
    if login is None or not begun.delete()[0]:
        raise InputError(msg("This launch has been used already, or is out of date."))
    platform = login.platform
    try:
        claims = _claims(platform, token)
        launch = Launch.model_validate(claims)
    except jwt.PyJWTError as error:
        raise InputError(
            msg("The platform's token is not valid: %(reason)s.", reason=excerpt(str(error), 100))
        ) from None
    except ValidationError as error:
        name = str(error.errors()[0]["loc"][0]).rpartition("/")[2]
        raise InputError(msg("The platform's token lacks “%(name)s”, or has it in another form.", name=name)) from None
    several = isinstance(claims["aud"], list) and len(claims["aud"]) > 1
    if (
        claims["nonce"] != login.nonce
        or claims.get("azp", None if several else platform.client_id) != platform.client_id
    ):
        raise InputError(msg("The platform's token is for another launch or another tool."))
    if launch.deployment not in platform.deployments.replace(",", " ").split():
        raise InputError(
            msg("The deployment ID %(name)s is not registered here.", name=excerpt(launch.deployment, 100))
        )
    if not (launch.picking if launch.kind == "LtiDeepLinkingRequest" else launch.link):
        raise InputError(msg("The platform's token lacks “%(name)s”, or has it in another form.", name="resource_link"))
    return platform, launch


def _claims(platform: Platform, token: str) -> dict[str, Any]:
    wanted = jwt.get_unverified_header(token).get("kid")
    for fresh in (False, True):  # the platform may have a new key
        for key in (key for key in platform_keys(platform, fresh) if key.get("kid") == wanted):
            options: Any = {"require": ["exp", "iat", "nonce"]}
            checks = {"audience": platform.client_id, "issuer": platform.issuer}
            return jwt.decode(token, jwt.PyJWK(key, "RS256").key, ["RS256"], options, leeway=_CLOCK_SLACK, **checks)  # type: ignore[arg-type]
    raise jwt.InvalidKeyError("unknown key")
