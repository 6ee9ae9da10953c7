import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mechlab.site.settings")

app = Celery("mechlab", include=["mechlab.jobs.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()  # the current app is per thread, and requests are served by many
