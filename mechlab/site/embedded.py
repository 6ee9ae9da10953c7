"""A real Celery worker and the sweep, as threads of the web process."""

import logging
import time
from threading import Thread

from django.conf import settings
from django.db import DatabaseError, connection

from mechlab.jobs.tasks import sweep
from mechlab.site.celery import app

logger = logging.getLogger(__name__)


def start_worker() -> None:
    """The threads end with the process. A job that is cut short stays unfinished, and the next start sends it again."""
    worker = app.WorkController(
        pool_cls="solo", concurrency=1, without_heartbeat=True, without_mingle=True, without_gossip=True
    )
    Thread(target=worker.start, name="worker", daemon=True).start()
    Thread(target=_keep_sweeping, name="sweep", daemon=True).start()


def _keep_sweeping() -> None:
    starting = True
    while True:
        try:
            sweep(everything=starting)
            starting = False
        except DatabaseError as error:
            logger.warning("Unfinished jobs cannot be read: %s", error)
        finally:
            connection.close()
        time.sleep(settings.SWEEP_SECONDS)
