"""The server's time for a step of a lesson: python -m benchmarks.tutor

A student answers every step of each problem wrongly, asks for help, and skips on. A reply is the request with the page
that it leads to. A process that has not served the lesson yet must first build it, so that case is timed too.
"""

import sys
from statistics import median, quantiles
from time import perf_counter

from benchmarks.sites import set_up

set_up(ALLOWED_HOSTS="testserver")

from django.test import Client

from mechlab.subjects.library import text_of
from mechlab.web.assignments.publishing import draft_from, publish
from mechlab.web.courses.models import Course, Membership, User
from mechlab.web.jobs.models import Job
from mechlab.web.jobs.tasks import run
from mechlab.web.tutor.models import Lesson
from mechlab.web.tutor.syllabus import forget_syllabuses, syllabus_of

PROBLEMS = ("slider-crank", "press", "screen", "cam-lever", "hoist", "sine-path", "shifted-gear-pair")
MOST_MILLISECONDS = 100


def finish_jobs() -> None:
    for pk in Job.objects.filter(state=Job.State.UNFINISHED).values_list("pk", flat=True):
        run(pk)


def lesson_on(name: str) -> tuple[Client, Lesson]:
    draft, client = draft_from(Course.objects.create(title=name), text_of(name)), Client()
    draft.variant_count = 2
    draft.save()
    publish(draft)
    finish_jobs()
    client.force_login(student := User.objects.create(username=name, full_name="Sample student"))
    Membership.objects.create(course=draft.course, user=student)
    client.get(f"/assignments/{draft.pk}/learn/")
    finish_jobs()
    return client, Lesson.objects.get(task__student=student)


def replies(name: str) -> tuple[list[float], list[float]]:
    """In milliseconds: as the lesson goes on, and in a process that does not have it."""
    (client, lesson), times, first = lesson_on(name), list[float](), list[float]()

    def timed(key: str, **fields: str) -> float:
        began = perf_counter()
        page = client.post(lesson.get_absolute_url(), {"step": key, **fields}, follow=True)
        assert page.status_code == 200
        return 1000 * (perf_counter() - began)

    keys = list(syllabus_of(lesson).places)
    client.get(lesson.get_absolute_url())
    for key in keys:
        times += timed(key, choice="0", **{key: "1.23"}), timed(key, help="0"), timed(key, skip="step")
    for key in keys[::10]:
        forget_syllabuses()
        first.append(timed(key, choice="0", **{key: "1.23"}))
    return times, first


def main() -> int:
    every = []
    for name in PROBLEMS:
        times, first = replies(name)
        every += times
        print(f"{name:18} median {median(times):3.0f} ms, slowest {max(times):3.0f} ms; first {median(first):3.0f} ms")
    within = sum(time < MOST_MILLISECONDS for time in every) / len(every)
    slow = quantiles(every, n=100)[94]
    print(
        f"{len(every)} replies: median {median(every):.0f} ms, 95% under {slow:.0f} ms, {within:.1%} within the target"
    )
    return int(slow > MOST_MILLISECONDS)


if __name__ == "__main__":
    sys.exit(main())
