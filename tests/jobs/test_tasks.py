from datetime import timedelta

import pytest
from django.utils import timezone

from mechlab.jobs import tasks
from mechlab.jobs.kinds import KINDS, Kind
from mechlab.jobs.models import Job

pytestmark = pytest.mark.django_db


@pytest.fixture
def job_for(monkeypatch):
    def make(handler):
        monkeypatch.setitem(KINDS, "sample", Kind("sample", "marking", handler))
        tasks.enqueue(KINDS["sample"], [7])
        return Job.objects.get()

    return make


def test_a_job_delivered_twice_runs_once(job_for):
    seen = []
    job = job_for(seen.append)
    tasks.run(job.pk)
    tasks.run(job.pk)
    assert seen == [7]


def test_a_failing_job_stops_after_five_tries(job_for):
    job = job_for(lambda subject: subject / 0)
    for _ in range(9):
        tasks.run(job.pk)
    job.refresh_from_db()
    assert (job.state, job.tries) == ("failed", 5)
    assert "ZeroDivisionError" in job.error


def test_the_sweep_sends_a_forgotten_job_again(job_for, monkeypatch):
    job, sent = job_for(print), []
    monkeypatch.setattr(tasks.wake, "apply_async", lambda arguments, **_: sent.append(arguments[0]))
    monkeypatch.setattr(tasks.transaction, "on_commit", lambda send, robust: send())
    tasks.sweep()
    assert sent == []
    Job.objects.update(again_at=timezone.now() - timedelta(minutes=1))
    tasks.sweep()
    assert sent == [job.pk]
