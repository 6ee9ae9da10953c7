import json
from argparse import Namespace
from collections.abc import Iterable
from os.path import exists

from mechlab.cli.printout import printout
from mechlab.library import library_files
from mechlab.mechanics import Mechanism, load, solve_cycle, solve_forces, solve_motion
from mechlab.mechanics.kinematics.solver import solver_for
from mechlab.mechanics.quantities.evaluation import as_dimension, evaluate
from mechlab.mechanics.result import Json, cycle_json, positions_json, travel_json
from mechlab.mechanics.structure.summary import short_json
from mechlab.text.language import in_current_language
from mechlab.text.messages import InputError, excerpt, msg

_MOST_PRINTED = 100_000  # links times positions: each is about a kilobyte of JSON


def run(options: Namespace) -> None:
    changes = dict(map(_change, options.set))
    path = options.file if exists(options.file) else library_files().get(options.file)  # noqa: PTH110 - never raises
    if path is None:
        raise InputError(msg("There is no file or library mechanism “%(name)s”. “mechlab library” lists the library.",
                             name=excerpt(options.file, 200)))  # fmt: skip
    try:
        mechanism = load(path, changes)
        output = _structure(mechanism, options) if options.structure else _analysis(mechanism, options)
    except InputError as error:
        raise InputError(msg("%(file)s: %(problem)s", file=options.file, problem=error.message)) from None
    if options.json:
        print(json.dumps(output, allow_nan=False))
    else:
        print("\n\n".join(filter(None, [excerpt(in_current_language(mechanism.title), 200), *output])))


def _analysis(mechanism: Mechanism, options: Namespace) -> Json | Iterable[str]:
    if len(mechanism.links) * options.positions > _MOST_PRINTED:
        raise InputError(msg("The command prints %(limit)s positions of this mechanism at most. For more, use Python.",
                             limit=_MOST_PRINTED // len(mechanism.links)))  # fmt: skip
    at = [_position(mechanism, text) for text in options.at] if options.at else None
    motion = solve_motion(mechanism, options.positions, at=at)
    result = {"structure": short_json(mechanism), **travel_json(mechanism)}
    result["positions"] = positions_json(motion, solve_forces(mechanism, motion))
    if options.cycle:
        result["cycle"] = cycle_json(solve_cycle(mechanism))
    return result if options.json else printout(mechanism, result)


def _structure(mechanism: Mechanism, options: Namespace) -> Json | Iterable[str]:
    # Here, so that a plain analysis does not wait for the records' models to be built.
    from mechlab.cli.structure_printout import structure_printout
    from mechlab.mechanics.survey import survey
    from mechlab.solution.structure.export import full_json
    from mechlab.solution.structure.record import structure_record

    structure = structure_record(mechanism, survey(mechanism))
    return {"structure": full_json(structure)} if options.json else structure_printout(structure)


def _change(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(msg("Write --set as NAME=VALUE, not “%(text)s”.", text=excerpt(text)))
    return name.strip(), value


def _position(mechanism: Mechanism, text: str) -> float:
    dimension = solver_for(mechanism).driver.dimension
    try:
        return as_dimension(evaluate(text, mechanism.parameters), dimension).value
    except InputError as error:
        raise InputError(msg("--at “%(text)s”: %(problem)s", text=excerpt(text), problem=error.message)) from None
