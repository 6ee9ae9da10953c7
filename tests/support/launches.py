"""Launches from the stand-in platform, through Django's test client."""

from urllib.parse import parse_qsl, urlsplit

import pytest
from django.core.cache import cache
from django.test import Client
from django.urls import reverse

from mechlab.web.lti.models import Platform
from mechlab.web.submissions.models import Task
from tests.support.course import finish_jobs, opened, signed_in


@pytest.fixture
def linked(platform, school):
    """The owner has tied their account and their course to the platform's."""
    cache.clear()
    Platform.objects.create(**platform.fields)
    platform.know("http://testserver/", Client().get("/lti/jwks/").json())
    platform.custom = {"assignment": str(opened(school.course).pk)}
    school.owner.set_password("a password")
    school.owner.save()
    client, page = launch(platform, "teacher")
    address = page.request["PATH_INFO"]
    client.post(address, {"username": "owner", "password": "a password"})
    client.post(address, {"course": school.course.pk}, follow=True)
    return platform


def begin(platform, user, client, hint=""):
    given = {"iss": platform.address, "client_id": "client", "login_hint": user, "lti_message_hint": hint}
    sent = platform.launch(dict(parse_qsl(urlsplit(client.get(client.post("/lti/login/", given).url).url).query)))
    return {name: sent[name] for name in ("state", "id_token")}


def launch(platform, user, hint=""):
    client = Client()
    page = client.post("/lti/launch/", begin(platform, user, client, hint), follow=True)
    if "I am new here" in page.text and user != "teacher":
        page = client.post(page.request["PATH_INFO"], {"new": ""}, follow=True)
    return client, page


def answer(platform, user, mobility="1"):
    client, page = launch(platform, user)
    client.post(page.request["PATH_INFO"], {"W": mobility})
    for _ in range(2):
        finish_jobs()
    return Task.objects.get(student__identities__sub=user)


def status(school):
    return signed_in(school.owner).get(reverse("lti_course", args=[school.course.pk])).text
