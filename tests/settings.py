import atexit
import os
import shutil
import tempfile

# Set before the site's settings are read, so that tests never touch a real site's data or queue.
os.environ["MECHLAB_DATA"] = tempfile.mkdtemp(prefix="mechlab-tests-")
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")
for name in ("MECHLAB_DEMO", "REDIS_URL", "ALLOWED_HOSTS", "MECHLAB_HTTPS"):
    os.environ.pop(name, None)
atexit.register(shutil.rmtree, os.environ["MECHLAB_DATA"], ignore_errors=True)

from mechlab.site.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
