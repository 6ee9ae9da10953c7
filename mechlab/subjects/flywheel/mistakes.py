"""The slips of a machine's dynamics that no one formula holds."""

from collections.abc import Iterator, Mapping

import numpy as np

from mechlab.marking.mistakes import Mistake
from mechlab.marking.verdicts import Outcome, Verdict
from mechlab.subjects.flywheel.formulas import ONE_LOOP, WEIGHTS_LEFT_OUT
from mechlab.subjects.flywheel.record import FlywheelSolution


def one_loop(solution: FlywheelSolution) -> Iterator[Mistake]:
    """A rise or fall between two neighbouring extremes is taken for the whole swing."""
    for key, family in (("dA", "dT"), ("dTI", "TI")):
        column = np.array(solution.column(family))
        extremes = column[(column - np.roll(column, 1)) * (np.roll(column, -1) - column) < 0]
        if solution.scalars.get(key) and len(extremes) > 2:
            shares = np.unique((abs(extremes - np.roll(extremes, 1)) / np.ptp(column)).round(9))
            yield from (Mistake(ONE_LOOP, {key: float(share)}) for share in shares if 0.2 < share < 0.99)


def carried_zeros(verdicts: Mapping[str, Verdict], solution: FlywheelSolution) -> dict[str, Verdict]:
    """A zero is never carried forward as such. But with the weights left out, a dead centre's moment is truly zero."""
    first = next((key for key, verdict in verdicts.items() if verdict.slip == WEIGHTS_LEFT_OUT.name), None)
    return {
        key: verdict._replace(outcome=Outcome.CARRIED, source=first)
        for key, verdict in verdicts.items()
        if first
        and key != first
        and (verdict.outcome, verdict.value) == (Outcome.WRONG, 0)
        and key.startswith("Mred.")
        and solution.scalars.get(key.replace("Mred", "ML")) == 0
    }
