import os

import pytest
from django.utils import translation
from hypothesis import settings

pytest.register_assert_rewrite("tests.support")
pytest_plugins = [
    "tests.support.course",
    "tests.support.services",
    "tests.support.browser",
    "tests.support.platform",
    "tests.support.launches",
]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the tests already use every core


@pytest.fixture(autouse=True)
def _back_to_english():
    """A request in another language leaves it active in the test's thread."""
    yield
    translation.deactivate()


def pytest_collection_modifyitems(items):
    """With TEST_DATABASE_URL, only the tests that it makes a difference to."""
    if os.environ.get("TEST_DATABASE_URL"):
        items[:] = [item for item in items if "db" in item.fixturenames or item.get_closest_marker("django_db")]
