"""How an upload would be read."""

import json
from argparse import Namespace
from dataclasses import asdict

from mechlab.cli.sources import read_file
from mechlab.tables.cells import MOST_BYTES
from mechlab.tables.rosters import read_roster
from mechlab.tables.variants import read_variants
from mechlab.text.messages import InputError, msg


def run(options: Namespace) -> None:
    data = read_file(options.file, MOST_BYTES)
    if options.kind == "variants":
        print(json.dumps(read_variants(data).in_si(), indent=1, ensure_ascii=False))
        return
    roster = read_roster(data)
    entries = [{key: value or None for key, value in asdict(own).items() if key != "row"} for own in roster.students]
    print(json.dumps(entries, indent=1, ensure_ascii=False))
    if roster.faults:
        raise InputError(msg("These rows were left out.\n%(faults)s", faults="\n".join(map(str, roster.faults))))
