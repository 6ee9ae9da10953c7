"""Sending jobs and running them."""

import logging
import time
import traceback
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from celery import current_app, shared_task
from celery.signals import worker_ready
from django.conf import settings
from django.db import InterfaceError, OperationalError, close_old_connections, transaction
from django.db.models import F, QuerySet
from django.dispatch import Signal
from django.utils import timezone
from kombu.exceptions import OperationalError as BrokerError
from redis import RedisError

from mechlab.jobs.kinds import KINDS, Kind
from mechlab.jobs.models import Job

Sent = list[tuple[int, str]]  # jobs' ids, with their queues
RUNNERS: dict[str, Callable[[int], Sent]] = {}  # for queues whose jobs run in another process
_REST = 3  # seconds for which a queue that is down is left alone, so that receipts stay quick
_QUEUE_FAULTS = (BrokerError, RedisError, OSError)

sweeping = Signal()  # for work that comes due with time alone
logger = logging.getLogger(__name__)


@dataclass
class _Outlet:
    diverted: Callable[[Sent], None] | None = None
    down_until: float = 0


_outlet = _Outlet()


def divert(collect: Callable[[Sent], None]) -> None:
    """For a process that has no queue of its own."""
    _outlet.diverted = collect


def enqueue(kind: Kind, subjects: Iterable[int], new: bool = False) -> None:
    """Call this in the transaction that stores the subjects, so that neither exists without the other.

    Unless they are `new`, a subject that has had its job gets it again, even if that is running now.
    """
    wanted, now = list(subjects), timezone.now()
    known = Job.objects.filter(kind=kind.name, subject__in=wanted)
    if jobs := [] if new else list(known):
        known.update(
            state=Job.State.UNFINISHED, tries=0, round=F("round") + 1, asked_at=now, again_at=now + _patience()
        )
    had = {job.subject for job in jobs}
    fresh = (
        Job(kind=kind.name, subject=subject, again_at=now + _patience()) for subject in wanted if subject not in had
    )
    _send_on_commit(jobs + Job.objects.bulk_create(fresh))


def _patience() -> timedelta:
    return timedelta(seconds=2 * settings.SWEEP_SECONDS)


def failed_jobs(kind: Kind, subjects: QuerySet[Any]) -> QuerySet[Job]:
    return Job.objects.filter(kind=kind.name, subject__in=subjects.values("pk"), state=Job.State.FAILED)


def try_again(jobs: QuerySet[Job]) -> None:
    chosen = list(jobs)
    jobs.update(state=Job.State.UNFINISHED, tries=0)
    _send_on_commit(chosen)


def run(job_id: int) -> None:
    unfinished = Job.objects.filter(pk=job_id, state=Job.State.UNFINISHED)
    if not (job := unfinished.first()):
        return
    kind, began, this_round = KINDS[job.kind], time.perf_counter(), unfinished.filter(round=job.round)
    if job.tries >= kind.tries:
        this_round.update(state=Job.State.FAILED)
        return
    # Counted beforehand, so that a job which kills its worker also runs out of tries.
    lease = _patience() * (1 if kind.queue == "marking" else 4)
    if not this_round.filter(tries=job.tries).update(tries=job.tries + 1, again_at=timezone.now() + lease):
        return
    facts = {"job": job.pk, "kind": job.kind, "subject": job.subject, "try": job.tries + 1}
    try:
        kind.handler(job.subject)
    except (OperationalError, InterfaceError):
        raise  # the database is away; the sweep sends the job again
    except Exception:
        logger.exception("A job failed", extra={"facts": facts})
        state = Job.State.FAILED if job.tries + 1 >= kind.tries else Job.State.UNFINISHED
        again_at = timezone.now() + _patience() * kind.backoff**job.tries
        this_round.update(state=state, error=traceback.format_exc(), again_at=again_at)
    else:
        Job.objects.filter(pk=job_id, round=job.round).update(state=Job.State.DONE, error="")
        logger.info("A job is done", extra={"facts": facts | {"ms": round(1000 * (time.perf_counter() - began))}})


def run_here(job_id: int) -> None:
    try:
        close_old_connections()
        run(job_id)
    except (OperationalError, InterfaceError) as error:
        logger.warning("The database is away, so job %s waits for the sweep: %s", job_id, error)


@shared_task(name="mechlab.run")  # type: ignore[untyped-decorator]
def wake(job_id: int, queue: str = "") -> None:
    if queue in RUNNERS:
        _send(RUNNERS[queue](job_id))
    else:
        run_here(job_id)


@shared_task(name="mechlab.sweep")  # type: ignore[untyped-decorator]
def sweep(everything: bool = False) -> None:
    """Send again what a lost message, a killed worker or a passing fault has left unfinished."""
    now, unfinished = timezone.now(), Job.objects.filter(state=Job.State.UNFINISHED)
    stale = unfinished if everything else unfinished.filter(again_at__lte=now)
    if jobs := list(stale.order_by("pk").only("kind")):
        stale.update(again_at=now + _patience())
        _outlet.down_until = 0
        _send_on_commit(jobs)
    sweeping.send_robust(Job)


@worker_ready.connect  # type: ignore[untyped-decorator]
def _sweep_at_start(**_: object) -> None:
    sweep.delay()


def queue_is_reachable() -> bool:
    try:
        with current_app.connection_for_write() as queue:
            queue.ensure_connection(max_retries=0)
    except _QUEUE_FAULTS:
        return False
    return True


def _send_on_commit(jobs: list[Job]) -> None:
    transaction.on_commit(lambda: _send([(job.pk, KINDS[job.kind].queue) for job in jobs]), robust=True)


def _send(jobs: Sent) -> None:
    if _outlet.diverted:
        _outlet.diverted(jobs)
        return
    try:
        for job_id, queue in jobs if time.monotonic() > _outlet.down_until else ():
            wake.apply_async([job_id, queue], queue=queue, retry=False)
    except _QUEUE_FAULTS as error:
        _outlet.down_until = time.monotonic() + _REST
        logger.warning("The queue cannot be reached, so jobs wait for the sweep: %s", error)
