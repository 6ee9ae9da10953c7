"""A closer look at the few best workings, with the rounding that each of them would really have.

One rounded value moves all the answers that are found from it together. So each answer is held against what the earlier
ones lead us to expect, and a shared error counts once. An error of unknown size is treated as one more such source.
"""

from collections.abc import Sequence

import numpy as np

from mechlab.core.plane import Reals, Value, Vectors
from mechlab.core.steps import Steps
from mechlab.marking.evidence import Evidence, Fit
from mechlab.marking.floors import COVER, SMALL
from mechlab.marking.measures import Aspect
from mechlab.marking.mistakes import Mistake, written_with_errors

_OF_STEPS = 1.2  # times the errors that floors are found from
_OF_TYPING = 0.15  # of the tolerance: what an answer's own last digit and the unseen steps add
_ANY_FACTOR = 0.5  # the spread of an error of unknown size
_RESIDUE = 40  # times its floor: the size that such an answer is taken to have
_AN_ERROR = 3  # about what one more error on a paper costs, beside its answer
_GOOD_FIT = 0.0033  # the share of an answer at which a fit costs nothing
_TAILS = 3  # Student's degrees of freedom, since some students round more coarsely


def close_fit(evidence: Evidence, workings: Sequence[Sequence[Mistake]], steps: Steps) -> Fit:
    floors, quantities = evidence.all_floors.of(steps), [answer.quantity for answer in evidence.answers]
    needed = steps.needed_for(quantities)
    sources = [
        (key, error / steps.values[key]) for key in floors.errors if key in needed for error in floors.errors[key]
    ]
    times, errors, along = len(sources) + 1, dict[str, Value](), dict[str, tuple[int, float]]()
    for index, (key, share) in enumerate(sources):
        errors.setdefault(key, np.ones(times, type(share)))[index + 1] += share
        along.setdefault(key, (index, abs(share)))  # a step's first error is in its size
    written = written_with_errors(workings, steps, errors, times)
    table = np.array([written[key] for key in quantities], complex).reshape(len(quantities), len(workings), times)
    values, effects = table[..., 0], np.nan_to_num(table[..., 1:] - table[..., :1], posinf=0, neginf=0)

    growth = evidence.growth({key: each[::times] for key, each in written.items()}, steps)
    grown = np.maximum([growth[unit] for unit in evidence.unit_of], 1)
    spread = floors.spreads(quantities, np.linalg.norm(effects, axis=2), grown)
    # A part that a slip does away with may still be worked out, and then rounding leaves a trace of it.
    fit = evidence.fit_of(values, spread := np.where(values == 0, np.maximum(spread, 0.1 * evidence.floors), spread))

    free = np.zeros((*values.shape, max(map(len, workings)) or 1), complex)
    for column, mistakes in enumerate(workings):
        for number, mistake in enumerate(mistakes):
            for key in along.keys() & mistake.powers.keys():
                (index, share), reach = along[key], max(1, 1 / abs(mistake.factors[key]))
                free[:, column, number] += mistake.powers[key] * effects[:, column, index] / share * reach
    effects = np.concatenate([_OF_STEPS / SMALL * effects, _ANY_FACTOR * free], axis=2)
    unseen = np.maximum(spread / COVER - np.linalg.norm(effects[..., : times - 1], axis=2), 0)
    return fit._replace(costs=_costs(evidence, fit, effects, unseen))


def _costs(evidence: Evidence, fit: Fit, effects: Vectors, unseen: Reals) -> Reals:
    """`effects` has a layer for each source of error. `unseen` is the noise of values that have no terms to go by."""
    values, sizes = fit.values, abs(fit.values) + 1e-300
    # Each row is taken along the direction in which its quantity moves the answer.
    directions, misses = np.ones_like(values), evidence.numbers - evidence.amounts(values)
    size, y, angle, sense = (evidence.rows[aspect] for aspect in (Aspect.SIZE, Aspect.Y, Aspect.ANGLE, Aspect.SENSE))
    directions[size], directions[y], directions[angle] = (
        values[size] / sizes[size],
        1j,
        1j * values[angle] / sizes[angle],
    )
    misses[angle] = sizes[angle] * np.angle(np.exp(1j * evidence.numbers[angle]) / values[angle])
    # An answer that is lost among its terms is no more exact for being small.
    is_residue = evidence.is_amount & (abs(evidence.numbers) < fit.allowed)
    scales = np.where(is_residue, _RESIDUE * fit.allowed, np.where(evidence.is_amount, evidence.sizes, sizes))
    counts = fit.explained & np.isfinite(misses) & (fit.allowed > 1e-200)
    counts[sense] = False

    typing = np.hypot(_OF_TYPING * evidence.tolerances * np.sqrt(sizes * np.minimum(scales, sizes)), unseen) / scales
    typing[angle] = np.radians(0.3)
    # Where nothing is left of the terms, an answer is a plain zero.
    typing = np.where(counts, np.clip(typing, 0.3 * _GOOD_FIT, 1e3), 1)
    layers = np.nan_to_num((effects * directions.conj()[..., None]).real / scales[..., None])
    layers = (np.clip(layers, -1e3, 1e3) * counts[..., None]).swapaxes(0, 1)
    covariance = layers @ layers.swapaxes(1, 2) + typing.T[..., None] ** 2 * np.eye(len(values))
    root = np.linalg.cholesky(covariance)
    surprises = np.linalg.solve(root, np.where(counts, misses / scales, 0).T[..., None])[..., 0].T
    widths = np.einsum("wii->iw", root)
    costs = np.log(widths / _GOOD_FIT) + (_TAILS + 1) / 2 * np.log(1 + surprises**2 / _TAILS)
    costs = np.where(counts, np.fmin(costs, evidence.most + _AN_ERROR), evidence.most)
    costs[fit.explained & ~counts] = 0
    total: Reals = (evidence.weights * costs).sum(axis=0)
    return total
