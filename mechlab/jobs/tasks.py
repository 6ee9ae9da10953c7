"""Sending jobs and running them."""

import logging
import traceback
from collections.abc import Iterable
from datetime import timedelta
from typing import Any

from celery import shared_task
from celery.signals import worker_ready
from django.db import InterfaceError, OperationalError, close_old_connections, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from kombu.exceptions import OperationalError as BrokerError

from mechlab.jobs.kinds import KINDS, Kind
from mechlab.jobs.models import Job

MOST_TRIES = 5
RESEND_AFTER = timedelta(seconds=30)

logger = logging.getLogger(__name__)


def enqueue(kind: Kind, subjects: Iterable[int]) -> None:
    """Call this in the transaction that stores the subjects, so that neither exists without the other.

    A subject that has had its job gets it again, even if that is running now.
    """
    wanted = list(subjects)
    known = Job.objects.filter(kind=kind.name, subject__in=wanted)
    if jobs := list(known):
        known.update(state=Job.State.UNFINISHED, tries=0, round=F("round") + 1, sent_at=timezone.now())
    had = {job.subject for job in jobs}
    jobs += Job.objects.bulk_create(Job(kind=kind.name, subject=subject) for subject in wanted if subject not in had)
    transaction.on_commit(lambda: _send(jobs), robust=True)


def failed_jobs(kind: Kind, subjects: QuerySet[Any]) -> QuerySet[Job]:
    return Job.objects.filter(kind=kind.name, subject__in=subjects.values("pk"), state=Job.State.FAILED)


def try_again(jobs: QuerySet[Job]) -> None:
    chosen = list(jobs)
    jobs.update(state=Job.State.UNFINISHED, tries=0)
    transaction.on_commit(lambda: _send(chosen), robust=True)


def run(job_id: int) -> None:
    unfinished = Job.objects.filter(pk=job_id, state=Job.State.UNFINISHED)
    # Counted beforehand, so that a job which kills its worker also runs out of tries.
    if not unfinished.filter(tries__lt=MOST_TRIES).update(tries=F("tries") + 1, sent_at=timezone.now()):
        unfinished.update(state=Job.State.FAILED)
        return
    job = Job.objects.get(pk=job_id)
    try:
        KINDS[job.kind].handler(job.subject)
    except (OperationalError, InterfaceError):
        raise  # the database is away; the sweep sends the job again
    except Exception:
        logger.exception("Job %s failed", job)
        state = Job.State.FAILED if job.tries >= MOST_TRIES else Job.State.UNFINISHED
        unfinished.update(state=state, error=traceback.format_exc())
    else:
        Job.objects.filter(pk=job_id, round=job.round).update(state=Job.State.DONE, error="")


@shared_task(name="mechlab.run")  # type: ignore[untyped-decorator]
def wake(job_id: int) -> None:
    close_old_connections()
    run(job_id)


@shared_task(name="mechlab.sweep")  # type: ignore[untyped-decorator]
def sweep(everything: bool = False) -> None:
    """Send again what a lost message, a killed worker or a passing fault has left unfinished."""
    now = timezone.now()
    stale = Job.objects.filter(state=Job.State.UNFINISHED, sent_at__lte=now if everything else now - RESEND_AFTER)
    jobs = list(stale.order_by("pk"))
    if jobs:
        stale.update(sent_at=now)
        _send(jobs)


@worker_ready.connect  # type: ignore[untyped-decorator]
def _sweep_at_start(**_: object) -> None:
    sweep.delay(everything=True)


def _send(jobs: Iterable[Job]) -> None:
    try:
        for job in jobs:
            wake.apply_async([job.pk], queue=KINDS[job.kind].queue, retry=False)
    except (BrokerError, OSError) as error:
        logger.warning("The queue cannot be reached, so jobs wait for the sweep: %s", error)
