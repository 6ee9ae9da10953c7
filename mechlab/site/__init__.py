"""The Django project: settings, routes, the Celery app and the embedded worker."""

from mechlab.site.celery import app as celery_app

__all__ = ["celery_app"]
