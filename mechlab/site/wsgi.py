"""The web application. With no Redis, the queue lives in this process, so a worker must too."""

from django.conf import settings
from django.core.wsgi import get_wsgi_application

application = get_wsgi_application()

if not settings.REDIS_URL:
    from mechlab.site.embedded import start_worker

    start_worker()
