"""Every way to assemble some links at one position, found from many starting guesses."""

import math

import numpy as np

from mechlab.core.plane import Reals
from mechlab.mechanics.kinematics.equations import Equations
from mechlab.mechanics.kinematics.state import Pose

_SAME = 1e-4  # Newton's method reaches a double root only roughly


def find_assemblies(equations: Equations, pose: Pose, most_guesses: int = 200) -> list[Reals]:
    """Their states. That of the guess made from the sketch comes first."""
    states, closed, _ = equations.close(pose, _guesses(equations, pose, most_guesses), 14, damped=True)
    pending, states = states[~closed], states[closed]
    if len(pending):
        late, closed, _ = equations.close(pose, pending, 36, damped=True)
        states = np.vstack([states, late[closed]])
    found = []
    while len(states):
        found.append(states[0])
        apart = (states - states[0]).reshape(len(states), -1, 3)
        apart[..., 2] = np.sin(apart[..., 2] / 2)
        states = states[abs(apart).max(axis=(1, 2)) > _SAME]
    return found


def _guesses(equations: Equations, pose: Pose, most: int) -> Reals:
    """Each link is laid on its known and sketched points, and then shaken, by more in each further guess."""
    mechanism, unknowns = equations.mechanism, 3 * len(equations.links)
    count = int(np.clip(min(16 * unknowns, 2e7 / unknowns**3), 8, most))
    random, shake = np.random.default_rng(0), np.linspace(0, 3, count).clip(max=1)
    known = dict(mechanism.sketch) | {name: complex(np.ravel(z)[0]) for name, z in pose.points.items()}
    middle, trial = complex(np.mean([*known.values()] or [0j])), pose.copy()
    for link in equations.links:
        pairs = [(place, known[name]) for name, place in mechanism.links[link].points.items() if name in known]
        local, world = np.array(pairs or [(equations.middles[link], middle)]).T
        fit = np.vdot(local - local.mean(), world - world.mean())
        angle = np.angle(fit) + random.uniform(-math.pi, math.pi, count) * (shake if fit else 1)
        shift = random.normal(0, 0.7 * mechanism.size, (count, 2)) @ [1, 1j] * (shake if pairs else 1)
        trial.put(link, np.exp(1j * angle), complex(local.mean()), world.mean() + shift)
    return equations.state_of(trial)
