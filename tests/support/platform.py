"""The other side of LTI, on loopback. lti1p3platform signs the launches and checks what MechLab signs.

It behaves as Moodle 4.5 does: /scores before the query, 409 within a second, only FullyGraded kept, a refusal's reason
in the status line, a launch that can be begun once, and no roster while picking. Its storage and its count of
submissions are Canvas's.
"""

import json
from datetime import datetime
from functools import cache
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit
from uuid import uuid4

import pytest
from jwcrypto.jwk import JWK
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.registration import Registration

ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership"
ROLES = {
    "teacher": [f"{ROLE}#Instructor"],
    "helper": [f"{ROLE}#Instructor", f"{ROLE}/Instructor#TeachingAssistant"],
    "tutor": [f"{ROLE}#Instructor"],  # a non-editing teacher, whom the roster lists as a learner
    "admin": ["http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor"],
}


TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
SCOPES = {
    "/members": "lti-nrps/scope/contextmembership.readonly",
    "/items": "lti-ags/scope/lineitem.readonly",
    "/items/7/lineitem/scores": "lti-ags/scope/score",
}
STORAGE = """<script>const kept = {}; addEventListener("message", ({data, source}) => {
  if (data.subject === "lti.put_data") kept[data.key] = data.value;
  source.postMessage({...data, subject: data.subject + ".response", value: kept[data.key]}, "*");
})</script>"""


@cache
def key_pair(name="own"):
    key = JWK.generate(kty="RSA", size=2048)
    return key.export_to_pem().decode(), key.export_to_pem(True, None).decode()


class _Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, registration):
        self._registration = registration

    def get_registration_by_params(self, **_):
        return self._registration


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data, **_):
        return launch_data


class Platform:
    def __init__(self):
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), type("Handler", (_Handler,), {"platform": self}))
        self.address = f"http://127.0.0.1:{self.server.server_port}"
        self.registration = Registration().set_iss(self.address).set_client_id("client").set_deployment_id("1")
        self.registration.set_platform_public_key(key_pair()[0]).set_platform_private_key(key_pair()[1])
        self.library = _Configuration(registration=self.registration)
        self.tool, self.custom, self.scores, self.refusals, self.items = "", {}, {}, [], []
        self.roles, self.context, self.begun, self.submissions, self.registered = dict(ROLES), "course-1", set(), 0, {}
        self.members = [
            {"user_id": name, "name": f"Sample {name}", "roles": ["Learner"]} for name in ("ann", "bob", "cy")
        ]
        self.next_page = f"{self.address}/members?Page=Two"
        self.fields = {"name": "Sample platform", "issuer": self.address, "client_id": "client", "deployments": "1"}
        self.fields |= {f"{name}_url": f"{self.address}/{name}" for name in ("auth", "token", "keys", "site")}

    def know(self, tool, keys):
        self.tool = tool
        self.registration.set_launch_url(f"{tool}lti/launch/").set_deeplink_launch_url(
            f"{tool}lti/launch/"
        ).set_tool_key_set(keys)

    def launch(self, asked):
        user, launch = asked["login_hint"], _Launch(SimpleNamespace(get_data=asked), self.library)
        launch.set_user_data(user, self.roles.get(user, [f"{ROLE}#Learner"]), f"Sample {user}", f"{user}@example.org")
        launch.set_launch_context_claim(self.context, context_title="A course on the platform")
        if asked.get("lti_message_hint", "").startswith("pick"):
            launch.set_dl(f"{self.address}/picked", extra_data={"kept": 1})
        else:
            launch.set_nrps(f"{self.address}/members")
            launch.set_resource_link_claim("link-1")
            launch.set_custom_parameters_claim(self.custom)
            launch.set_ags(f"{self.address}/items", f"{self.address}/items/7/lineitem?type_id=2", False)
        return launch.lti_launch()

    def get(self, path, query):
        if path == "/keys":
            return 200, self.library.get_jwks(), {}
        if path == "/members":
            first = {"Link": f'<{self.next_page}>; rel="next"'} if not query else {}
            return (
                (200, {"members": self.members[:2] if first else self.members[2:]}, first)
                if query in ({}, {"Page": "Two"})
                else (404, "", {})
            )
        if path == "/items":
            picked = [item["lineItem"] | {"resourceLinkId": "link-2"} for item in self.items]
            return 200, [item | {"id": f"{self.address}/items/7/lineitem?type_id=2"} for item in picked], {}
        if path == "/configuration":
            names = {"authorization_endpoint": "auth", "token_endpoint": "token", "jwks_uri": "keys"}
            paths = names | {"registration_endpoint": "registration"}
            return 200, {"issuer": self.address} | {name: f"{self.address}/{end}" for name, end in paths.items()}, {}
        if path == "/auth":
            if query["lti_message_hint"] in self.begun:
                return 200, "Invalid request", {}
            self.begun.add(query["lti_message_hint"])
            data = self.launch(query)
            return 200, _form(data.pop("launch_url"), data), {}
        fields = {
            "iss": self.address,
            "client_id": "client",
            "login_hint": query.get("user", ""),
            "lti_message_hint": query.get("hint", "") + uuid4().hex,
        } | ({"lti_storage_target": "_parent"} if "storage" in query else {})
        return (
            200,
            '<iframe name="tool" width="1000" height="900"></iframe>'
            + STORAGE
            + _form(f"{self.tool}lti/login/", fields, "tool"),
            {},
        )

    def post(self, path, query, body):
        if path == "/token":
            return 200, self.library.get_access_token(dict(parse_qsl(body))), {}
        if path == "/registration":
            self.registered = json.loads(body)
            return 201, {"client_id": "client", TOOL: {"deployment_id": "1"}}, {}
        if path == "/picked":
            self.items = self.library.validate_deeplinking_resp(dict(parse_qsl(body)))
            self.custom = self.items[0]["custom"]
            return 200, "Picked", {}
        if (path, query) != ("/items/7/lineitem/scores", {"type_id": "2"}) or self.refusals:
            return self.refusals.pop(0) if self.refusals else 404, [], {"reason": "User is not gradable"}
        score = json.loads(body)
        score["second"] = int(datetime.fromisoformat(score["timestamp"]).timestamp())
        if score["second"] <= self.scores.get(score["userId"], {}).get("second", 0):
            return 409, "Too early", {}
        self.submissions += score.get("https://canvas.instructure.com/lti/submission", {}).get("new_submission", True)
        self.scores[score["userId"]] = score | (
            {} if score["gradingProgress"] == "FullyGraded" else {"scoreGiven": None}
        )
        return 200, "", {}


def _form(address, fields, target=""):
    inputs = "".join(f'<input type="hidden" name="{name}" value="{escape(value)}">' for name, value in fields.items())
    form = f'<form method="post" action="{address}" target="{target}">{inputs}</form>'
    return form + "<script>document.forms[0].submit()</script>"


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        parts, platform = urlsplit(self.path), self.platform
        asked = parts.path, dict(parse_qsl(parts.query))
        scope = SCOPES.get(parts.path)
        token = self.headers.get("Authorization", "").removeprefix("Bearer ")
        if scope and not platform.library.validate_token(token, [f"https://purl.imsglobal.org/spec/{scope}"]):
            status, body, headers = 401, "", {}
        elif self.command == "GET":
            status, body, headers = platform.get(*asked)
        else:
            status, body, headers = platform.post(*asked, self.rfile.read(int(self.headers["Content-Length"])).decode())
        self.send_response(status, headers.pop("reason", None))
        for name, value in (
            headers | {"Content-Type": "text/html" if isinstance(body, str) else "application/json"}
        ).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write((body if isinstance(body, str) else json.dumps(body)).encode())

    do_POST = do_GET

    def log_message(self, *_):
        """Quiet."""


@pytest.fixture
def platform(monkeypatch):
    monkeypatch.setenv("NO_PROXY", "127.0.0.1,localhost")
    mock = Platform()
    Thread(target=mock.server.serve_forever, args=[0.02], daemon=True).start()
    yield mock
    mock.server.shutdown()
    mock.server.server_close()
