import json
from argparse import Namespace

from mechlab.cli.tables import table
from mechlab.library import library_files
from mechlab.mechanics import load
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.text.language import in_current_language


def run(options: Namespace) -> None:
    mechanisms = {name: load(path) for name, path in library_files().items()}
    entries = [
        {"name": name, "title": in_current_language(mechanism.title), "formula": find_structure(mechanism).formula}
        for name, mechanism in mechanisms.items()
    ]
    print(json.dumps(entries, indent=2) if options.json else table([list(entry.values()) for entry in entries], left=3))
