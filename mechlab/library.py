"""The mechanisms that come with MechLab."""

from pathlib import Path

from mechlab.paths import RESOURCES


def library_files() -> dict[str, Path]:
    return {path.stem: path for path in sorted((RESOURCES / "fixtures" / "library").glob("*.yaml"))}
