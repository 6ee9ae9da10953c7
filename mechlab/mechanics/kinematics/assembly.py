"""The assembly at `start`: of all that exist, the one nearest to the sketch."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from mechlab.core.errors import MechanismError
from mechlab.core.links import FRAME
from mechlab.core.plane import Value
from mechlab.core.text.messages import msg
from mechlab.mechanics.kinematics.drive import describe_input, frame_at
from mechlab.mechanics.kinematics.dyads import RPR
from mechlab.mechanics.kinematics.stage import SINGULAR, TOUCHING, Choice, Stage
from mechlab.mechanics.kinematics.state import Pose
from mechlab.mechanics.model import Mechanism

_MOST_VISITS = 5000  # a chain with no sketch has 2^n assemblies
# A sketched point this close to midway between its two places, as a share of their distance, says nothing.
_MIDWAY = 0.005


class _Assembly(NamedTuple):
    choices: tuple[Choice, ...]
    pose: Pose
    miss: float  # the sum of squared distances from the sketch


def choose_assembly(mechanism: Mechanism, stages: Sequence[Stage]) -> tuple[Choice, ...]:
    search = _Search(mechanism, stages)
    start = frame_at(mechanism, np.array([mechanism.start]))
    try:
        search.extend(_Assembly((), start, 0.0))
    except _DeadEndError as dead_end:
        raise dead_end.error from None
    best, *others = sorted(search.found, key=lambda assembly: assembly.miss)
    for other in others:
        if not _told_apart(best, other):
            raise _ambiguous(mechanism, stages, best, other)
    return best.choices


def steered_assembly(
    mechanism: Mechanism, stages: Sequence[Stage], signs: Mapping[str, int], flipped: str = ""
) -> dict[str, complex]:
    """The moving points at `start`. The groups in `signs` keep theirs, and the flipped one takes its next assembly."""
    search, assembly = _Search(mechanism, stages), _Assembly((), frame_at(mechanism, np.array([mechanism.start])), 0.0)
    for stage in stages:
        name = stage.group.name
        try:
            with np.errstate(all="ignore"):
                options = search.options(assembly)
        except _DeadEndError as dead_end:
            if flipped and stage.group.rolling:  # it starts anew from the flipped group
                break
            raise dead_end.error from None
        assembly = next((option for option in options if option.choices[-1].sign == signs.get(name)), options[0])
        if name == flipped:
            if len(options) < 2:
                raise MechanismError(msg("Group %(group)s has no other assembly here.", group=name))
            ring = sorted(
                options,
                key=lambda option: sum(_single(z).real + 2 * _single(z).imag for z in option.pose.points.values()),
            )
            assembly = next(other for member, other in pairwise([*ring, ring[0]]) if member is assembly)
    moving = (
        name for link in mechanism.links.values() for name in link.points if name not in mechanism.links[FRAME].points
    )
    places = {**mechanism.sketch, **assembly.pose.points}
    return {name: _single(places[name]) for name in moving if name in places}


class _DeadEndError(Exception):
    def __init__(self, error: MechanismError) -> None:
        self.error = error


class _Search:
    def __init__(self, mechanism: Mechanism, stages: Sequence[Stage]) -> None:
        self.mechanism, self.stages = mechanism, stages
        self.found: list[_Assembly] = []
        self.least, self.visits = math.inf, 0
        self.slack = 2 * _MIDWAY * (4 * mechanism.size) ** 2

    def extend(self, partial: _Assembly) -> None:
        self.visits += 1
        if len(partial.choices) == len(self.stages):
            self.found.append(partial)
            self.least = min(self.least, partial.miss)
            return
        best, *others = self.options(partial)
        failure = None
        try:
            self.extend(best)
        except _DeadEndError as dead_end:
            # The sketch asks for this assembly, so taking another one in silence would hide a fault.
            if all(_told_apart(best, other) for other in others):
                raise
            failure = dead_end
        for other in others:
            if self.visits > _MOST_VISITS and not _told_apart(best, other):
                raise _ambiguous(self.mechanism, self.stages, best, other)
            if self.visits <= _MOST_VISITS and other.miss <= self.least + self.slack:
                try:
                    self.extend(other)
                    failure = None
                except _DeadEndError:
                    continue
        if failure:
            raise failure

    def options(self, partial: _Assembly) -> list[_Assembly]:
        stage, sketch = self.stages[len(partial.choices)], self.mechanism.sketch
        at = describe_input(self.mechanism, self.mechanism.start)
        options, singular = list[_Assembly](), list[_Assembly]()
        for choice in stage.assemblies(partial.pose):
            pose = partial.pose.copy()
            margin = _single(choice.stage.place(pose, choice.sign)).real
            if margin >= -TOUCHING:
                new = (pose.points.keys() - partial.pose.points.keys()) & sketch.keys()
                miss = sum(abs(_single(pose.points[name]) - sketch[name]) ** 2 for name in new)
                found = _Assembly((*partial.choices, choice), pose, partial.miss + miss)
                (singular if margin < SINGULAR else options).append(found)
        if singular and not any(option.miss < each.miss for each in singular for option in options):
            raise _DeadEndError(self.mechanism.lines.fault(("drivers", 0, "start"), msg(
                "Group %(group)s is in a singular position with the driver at %(at)s, so its assembly cannot be "
                "told. Start from another position.", group=stage.group.name, at=at,
            )))  # fmt: skip
        if not options:
            raise _DeadEndError(MechanismError(msg(
                "Group %(group)s cannot be assembled with the driver at its start, %(at)s. Check the dimensions of "
                "links %(links)s.", group=stage.group.name, at=at, links=", ".join(stage.group.real_links),
            )))  # fmt: skip
        # With no named point to tell them apart, the block is taken to lie ahead on its guide.
        if len(options) == 2 and isinstance(stage, RPR) and not _differences(*options):
            return options[:1]
        return sorted(options, key=lambda option: option.miss)


def _single(value: Value) -> complex:
    return complex(np.ravel(value)[0])


def _differences(a: _Assembly, b: _Assembly) -> dict[str, float]:
    """The points that the two assemblies put at different places, with the distance."""
    gaps = {name: abs(_single(place) - _single(b.pose.points[name])) for name, place in a.pose.points.items()}
    return {name: gap for name, gap in gaps.items() if gap > 1e-7 * a.pose.mechanism.size}


def _told_apart(a: _Assembly, b: _Assembly) -> bool:
    apart = sum(gap**2 for name, gap in _differences(a, b).items() if name in a.pose.mechanism.sketch)
    return apart > 0 and abs(a.miss - b.miss) > 2 * _MIDWAY * apart


def check_told_apart(best: Pose, others: Sequence[Pose]) -> None:
    """For assemblies of a whole chain, found at once."""
    sketch = best.mechanism.sketch

    def assembly(pose: Pose) -> _Assembly:
        return _Assembly((), pose, sum(abs(pose.points[name] - place) ** 2 for name, place in sketch.items()))

    for other in map(assembly, others):
        if (gaps := _differences(assembly(best), other)) and not _told_apart(assembly(best), other):
            point = max(gaps, key=gaps.__getitem__)
            first, second = (_as_in_a_file(pose.points[point]) for pose in (best, other.pose))
            raise best.mechanism.lines.fault(("sketch",), msg(
                "The mechanism can be assembled in more than one way. Put point %(point)s in the sketch, near "
                "%(first)s or near %(second)s.", point=point, first=first, second=second,
            ))  # fmt: skip


def _as_in_a_file(place: complex) -> str:
    return f"[{round(place.real, 10) + 0:.3g}, {round(place.imag, 10) + 0:.3g}]"


def _ambiguous(mechanism: Mechanism, stages: Sequence[Stage], a: _Assembly, b: _Assembly) -> MechanismError:
    group = next(stage.group for stage, x, y in zip(stages, a.choices, b.choices, strict=False) if x != y)
    gaps = _differences(a, b)
    if not gaps:
        return mechanism.lines.fault(("sketch",), msg(
            "Group %(group)s can be assembled in more than one way. Name one more point on link %(link)s, and put it "
            "in the sketch.", group=group.name, link=group.real_links[-1],
        ))  # fmt: skip
    sketched = [name for link in group.real_links for name in mechanism.links[link].points if name in gaps]
    point = (sketched or list(gaps))[0]
    places = (_single(assembly.pose.points[point]) for assembly in (a, b))
    first, second = map(_as_in_a_file, places)
    return mechanism.lines.fault(("sketch",), msg(
        "Group %(group)s can be assembled in more than one way. Put point %(point)s in the sketch, near %(first)s or "
        "near %(second)s.", group=group.name, point=point, first=first, second=second,
    ))  # fmt: skip
