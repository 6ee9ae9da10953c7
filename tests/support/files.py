import json
from pathlib import Path

import yaml

from mechlab.mechanics import load, parse
from mechlab.subjects.library import library_files

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"


def cases(*folders):
    return [path for folder in folders for path in sorted((DATA / "cases" / folder).glob("*.yaml"))]


def case(name, **parameters):
    return load(next((DATA / "cases").glob(f"*/{name}.yaml")), parameters)


def linkages():
    """The library but for its lone points."""
    return [name for name in library_files() if "links" in library_document(name) and name in MECHANISMS]


def library(name, **parameters):
    return load(library_files()[name], parameters)


def library_text(name):
    return library_files()[name].read_text(encoding="utf-8")


def library_document(name):
    return yaml.safe_load(library_text(name))


def built(document):
    return parse(json.dumps(document))


# The library's linkages and points.
MECHANISMS = [name for name in library_files() if not {"subject", "dynamics"} & library_document(name).keys()]
# The simulated students know no wheels.
WITHOUT_WHEELS = [name for name in MECHANISMS if "rolling" not in library_document(name)]
