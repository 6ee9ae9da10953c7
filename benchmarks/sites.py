"""A site of its own for a benchmark, in a temporary folder."""

import atexit
import os
import shutil
import tempfile

import django
from django.core.management import call_command


def set_up(**variables: str) -> str:
    folder = tempfile.mkdtemp(prefix="mechlab-benchmark-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    os.environ.update({"DATABASE_URL": "", "REDIS_URL": "", "OPENBLAS_NUM_THREADS": "1"} | variables)
    os.environ.update(MECHLAB_DATA=folder, DJANGO_SETTINGS_MODULE="mechlab.site.settings")
    django.setup()
    call_command("migrate", verbosity=0)
    return folder
