"""Slips in the normal accelerations of a group that is solved as one system, where they are no steps of their own."""

from collections.abc import Callable, Iterator

import numpy as np

from mechlab.core.plane import dot
from mechlab.core.steps import Amount
from mechlab.marking.mistakes import Mistake, in_all_or_one
from mechlab.mechanics.kinematics.equations import solve
from mechlab.mechanics.kinematics.newton import group_equations
from mechlab.mechanics.structure.groups import Group
from mechlab.subjects.linkage.plan_layout import section_of
from mechlab.subjects.linkage.steps.formulas import POINT_ACCELERATION
from mechlab.subjects.linkage.steps.motion import Plans

# What each slip adds to a normal acceleration, as a share of it, given its link's ω.
_ADDED: dict[str, Callable[[Amount], float]] = {
    "normal-missing": lambda omega: -1,
    "normal-reversed": lambda omega: -2,
    "square-missing": lambda omega: 1 / abs(omega) - 1,
}


def mistakes_in_systems(plans: Plans) -> Iterator[Mistake]:
    values, steps = plans.steps.values, plans.steps.steps.values()
    for group in plans.systems:
        parts = {link: _normal_parts(plans, group, link) for link in group.links if values.get(f"omega.{link}")}
        for slip in (slip for slip in POINT_ACCELERATION.slips if slip.name in _ADDED and parts):
            for links in in_all_or_one(list(parts)):
                added = {link: _ADDED[slip.name](values[f"omega.{link}"]) for link in links}
                changes = {key: sum(added[link] * parts[link][key] for link in links) for key in parts[links[0]]}
                factors = {key: 1 + change / values[key] for key, change in changes.items() if values[key]}
                points = (
                    step.key for step in steps if step.link in links and step.formula and slip in step.formula.slips
                )
                yield Mistake(slip, factors, formulas=dict.fromkeys(points, slip.instead))


def _normal_parts(plans: Plans, group: Group, link: str) -> dict[str, Amount]:
    """For each of the system's unknowns, the part that the normal accelerations on one link make up."""
    equations, pose, omega = group_equations(plans.mechanism, group), plans.pose, plans.steps.values[f"omega.{link}"]
    rows = equations.rows(pose)
    lacking = [
        0.0
        if row.direction is None
        else ((row.link == link) - (row.guide == link))
        * dot(row.direction, omega**2 * (row.on_link - plans.bases[link].position))
        for row in rows
    ]
    (found,) = solve(equations.jacobian(pose, rows, 1), equations.columns(lacking, rows, 1))
    parts: dict[str, Amount] = {}
    for each, at in equations.column.items():
        (name, position), (x, y, epsilon) = plans.bases[each], found[at : at + 3].tolist()
        parts[f"epsilon.{each}"] = epsilon
        if (key := f"a.{name}") in plans.steps.sections[section_of(group.links)]:
            arm = position - np.ravel(pose.world(each, equations.middles[each]))[0]
            parts[key] = complex(equations.size * complex(x, y) + 1j * epsilon * arm)
    return parts
