"""The one table of subjects. Each is imported when it is first used, so that a command starts quickly."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from mechlab.core.files.entries import top_keys
from mechlab.core.text.messages import msg
from mechlab.subjects.subject import Subject

AnySubject = Subject[Any, Any]

NAMED_IN_FILES = ("gear-pair",)  # by the key `subject`
NAMES = ("linkage", "structure", "point", *NAMED_IN_FILES, "flywheel")


def folder_of(name: str) -> Path:
    """Beside its code, it may hold `templates`, `static`, `library` and `demo.yaml`."""
    return Path(__file__).with_name(name.replace("-", "_"))


@cache
def subject_named(name: str) -> AnySubject:
    return import_module(f"mechlab.subjects.{folder_of(name).name}.subject").SUBJECT


def subject_of(text: str, structure_only: bool = False) -> AnySubject:
    """A file that names no subject is a point, a flywheel or a linkage. Any linkage can be set for its structure."""
    tree, lines = top_keys(text)
    if (name := tree.get("subject")) is None:
        name = "point" if tree.get("point") else "flywheel" if tree.get("dynamics") else "linkage"
        return subject_named("structure" if structure_only else name)
    if name not in NAMED_IN_FILES:
        problem = msg("This version of MechLab reads only %(known)s here.", known=", ".join(NAMED_IN_FILES))
        raise lines.fault(("subject",), problem)
    if structure_only:
        raise lines.fault(("subject",), msg("Only a linkage has a structural analysis."))
    return subject_named(name)


def read_for_the_site(
    text: str, values: Mapping[str, str] | None = None, structure_only: bool = False
) -> tuple[AnySubject, Any]:
    subject = subject_of(text, structure_only)
    subject.check_is_small(problem := subject.read(text, values))
    return subject, problem
