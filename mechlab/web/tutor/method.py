"""The pages of the method, of every subject."""

from functools import cache

from mechlab.subjects.registry import NAMES, subject_named
from mechlab.subjects.teaching.topics import Topic


@cache
def topics() -> dict[str, Topic]:
    return {topic.slug: topic for name in NAMES for topic in subject_named(name).topics}


def topic_for_slip(slip: str) -> Topic | None:
    return next((topic for topic in topics().values() if slip in topic.about), None)
