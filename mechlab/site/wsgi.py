"""The web application. With no Redis, the queue lives in this process, so the workers must too."""

import gc

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

application = get_wsgi_application()
get_resolver().reverse_dict  # noqa: B018 - loads every view now, not in the first request
gc.freeze()

if not settings.REDIS_URL:
    from mechlab.site.embedded import start_workers

    start_workers()
