"""The ways in which a slip may have been made in one problem, each as what it does to the steps."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, cast

import numpy as np

from mechlab.core.formulas import Slip
from mechlab.core.plane import Mask, Value
from mechlab.core.records import Solution
from mechlab.core.steps import Amount, Step, Steps
from mechlab.core.text.messages import msg
from mechlab.marking.measures import Answer, Aspect

ABSURD = 30  # times too large or too small
_MOST_SINGLES = 10

ARITHMETIC = Slip("", None)  # an error that has no name
SIGN = Slip("sign", msg("Only the sign is wrong here. Check the direction against the convention beside the field."))
SIGN_TOO = msg(
    "The size follows from your earlier work, but the sign does not. Check the direction against the convention "
    "beside the field."
)
UNIT = Slip("unit", msg("Check the unit. A number alone is taken to be in the one beside its field."))


class Mistake(NamedTuple):
    slip: Slip
    factors: Mapping[str, Amount] = {}  # on the values of steps, which later steps then use
    shown: Mapping[str, Amount] = {}  # on what is written down as the answer, and nothing else
    formulas: Mapping[str, str] = {}  # that steps are worked by, in place of their own
    values: Mapping[str, Amount] = {}  # that steps have, in place of their own
    fitted: bool = False  # its factor is found from the answers; until then `factors` and `shown` are powers of it
    is_hidden: bool = False  # the values are written down rightly, and go wrong only as they are used
    on_paper: Collection[str] = ()  # steps whose slipped value is written down, while later ones use the right one
    powers: Mapping[str, Amount] = {}  # of the fitted factor in each step, once that is found
    rarity: float = 0  # how much less likely it is than other ways to make its slip, as the logarithm of the odds
    everywhere: bool = False  # the steps themselves are another problem's

    @property
    def keys(self) -> set[str]:
        return {*self.factors, *self.shown, *self.formulas, *self.values}

    def touches(self, key: str) -> bool:
        return self.everywhere or any(key in part for part in (self.factors, self.shown, self.formulas, self.values))

    def repeats(self, other: "Mistake") -> bool:
        """It is the same habit in other steps, or follows from the other one. Signs and units go wrong one by one."""
        is_the_same = self.slip.name == other.slip.name not in ("", SIGN.name, UNIT.name)
        return is_the_same or (other.slip.name in self.slip.follows and bool(other.everywhere or other.factors))

    def goes_with(self, other: "Mistake") -> bool:
        if self.slip.name != other.slip.name:
            combines = all("right" in text for text in (*self.formulas.values(), *other.formulas.values()))
            return combines or self.formulas.keys().isdisjoint(other.formulas) or len(self.keys ^ other.keys) > 0
        return not (other.everywhere or self.keys & other.keys)

    def by_a_factor(self, factor: float) -> "Mistake":
        factors, shown = ({key: factor**power for key, power in part.items()} for part in (self.factors, self.shown))
        return self._replace(factors=factors, shown=shown, powers=self.factors)


class OtherProblem(NamedTuple):
    """The steps of a problem that a slip turns this one into, and the ways in which a student may go through them."""

    steps: Steps
    ways: Sequence[Mistake]


def worked_with(mistakes: Sequence[Mistake], step: Step, right: Value, earlier: Mapping[str, Value]) -> Value:
    """A step's value for a student who makes these mistakes."""
    value, factor = right, cast(Amount, 1)
    for mistake in mistakes:
        factor *= mistake.factors.get(step.key, 1)
        if (formula := mistake.formulas.get(step.key)) and step.key not in mistake.on_paper:
            value = step.by(formula, earlier, value) + 0 * right
        if step.key in mistake.values:
            value = mistake.values[step.key] + 0 * right
    return value * factor


def written_by(students: Sequence[Sequence[Mistake]], steps: Steps) -> dict[str, Value]:
    """Every value as each student writes it down, in one pass for all of them."""
    return written_with_errors(students, steps, {}, 1)


def written_with_errors(
    students: Sequence[Sequence[Mistake]], steps: Steps, errors: Mapping[str, Value], times: int
) -> dict[str, Value]:
    """Each student works so many `times` over, in neighbouring columns. `errors` has a step's factor for each time."""
    count = len(students)

    def table(field: str) -> dict[str, Value]:
        found: dict[str, Value] = {}
        for column, mistakes in enumerate(students):
            for key, factor in (item for mistake in mistakes for item in getattr(mistake, field).items()):
                if key not in found:
                    found[key] = np.ones(count, complex if isinstance(steps.values.get(key), complex) else float)
                found[key][column] *= factor
        return {key: factors.repeat(times) for key, factors in found.items()}

    def nobody() -> Mask:
        return np.zeros((count, times), bool)

    factors, hidden = table("factors"), defaultdict[str, Mask](nobody)
    replaced, on_paper = (defaultdict[str, dict[Any, Mask]](lambda: defaultdict(nobody)) for _ in range(2))
    for column, mistakes in enumerate(students):
        for mistake in mistakes:
            for key, other in (*mistake.formulas.items(), *mistake.values.items()):
                (on_paper if key in mistake.on_paper else replaced)[key][other][column] = True
            for key in mistake.keys if mistake.is_hidden else ():
                hidden[key][column] = True
    written: dict[str, Value] = {}

    def replacing(others: Mapping[Any, Mask], step: Step, values: Value, earlier: Mapping[str, Value]) -> Value:
        for other, who in others.items():
            values = np.where(who.ravel(), step.by(other, earlier, values) if isinstance(other, str) else other, values)
        return values

    def slipped(step: Step, right: Value, earlier: Mapping[str, Value]) -> Value:
        used = replacing(replaced.get(key := step.key, {}), step, right, earlier)
        used = used * factors[key] if key in factors else used
        used = (used.reshape(count, times) * errors[key]).ravel() if key in errors else used
        shown = np.where(hidden[key].ravel(), right, used) if key in hidden else used
        written[key] = replacing(on_paper.get(key, {}), step, shown, earlier)
        for who in on_paper.get(same := steps.twins.get(key, ""), {}).values():  # it is that value by another name
            written[key] = np.where(who.ravel(), written[same], written[key])
        return used

    steps.redo(count * times, slipped)
    with np.errstate(all="ignore"):
        return written | {key: written[key] * factor for key, factor in table("shown").items() if key in written}


def written_with(mistakes: Sequence[Mistake], steps: Steps) -> dict[str, Value]:
    """The same for one student."""
    return {key: values[0] for key, values in written_by([mistakes], steps).items()}


def in_all_or_one(keys: Sequence[str]) -> list[Sequence[str]]:
    return [keys, *([key] for key in keys[:_MOST_SINGLES] if len(keys) > 1)]


@np.errstate(all="ignore")
def of_the_formulas(steps: Steps, solution: Solution) -> list[Mistake]:
    """Each slip in all of its steps, in those of one formula or one link, and in one alone; and with its namesakes."""
    places: dict[Slip, list[Step]] = defaultdict(list)
    only_written = []
    for key, step in steps.steps.items():
        for slip in step.formula.slips if step.formula else ():
            right, noise = steps.values[key], 1e-9 * solution.scales.get(solution.vocabulary[key].unit, 0)
            wrong = step.by(slip.instead or "right", steps.values, np.asarray(right))
            if noise < abs(wrong * slip.written - right) < math.inf:
                places[slip].append(step)
                if slip.may_stay_on_paper and right:
                    only_written.append(Mistake(slip, formulas={key: slip.instead}, on_paper=[key]))
    ways: list[dict[str, Slip]] = []
    driver = next((step.link for step in steps.steps.values() if step.link), object())
    for slip, where in places.items():
        keys = [step.key for step in where]
        alike = ([step.key for step in where if step.formula is first.formula] for first in where)
        ways += (dict.fromkeys(some, slip) for some in (*(in_all_or_one(keys) if slip.singly else [keys]), *alike))
        namesakes = [(step, other) for other in places if other.name == slip.name for step in places[other]]
        for link in dict.fromkeys((None, *(step.link for step in where))):
            ways.append({step.key: other for step, other in namesakes if link in (None, step.link)})
        # The driver's simple motion is often the only one that is got right.
        ways += filter(None, [{step.key: other for step, other in namesakes if step.link != driver}])
    return only_written + [
        Mistake(
            way[0][1],
            shown={key: slip.written for key, slip in way if slip.written != 1},
            formulas={key: slip.instead for key, slip in way if slip.instead},
        )
        for way in dict.fromkeys(tuple(way.items()) for way in ways)
    ]


def of_any_subject(
    steps: Steps, solution: Solution, wrong: Sequence[Answer], known: Sequence[Mistake]
) -> Iterator[Mistake]:
    """A sign or a unit in an answer, and an error of any size in any step. `known` may name a sign better."""
    reversing = [mistake.formulas or mistake.factors for mistake in known]
    in_newtons = [key for key in steps.steps if solution.vocabulary[key].unit.startswith("N")]
    for answer in wrong:
        key, value = answer.quantity, steps.values[answer.quantity]
        if answer.aspect != Aspect.SIZE and value:
            mirrored = {Aspect.X: -value.conjugate(), Aspect.Y: value.conjugate()}.get(answer.aspect, -value) / value
            yield Mistake(SIGN, shown={key: mirrored})
            if not any({same: how} in reversing for same in (key, steps.twins.get(key)) for how in (-1, "-right")):
                yield Mistake(SIGN, {key: mirrored})
        if solution.unit_of(key)[:1] in ("m", "N") and answer.is_amount and answer.number:
            yield from (Mistake(UNIT, shown={key: factor}) for factor in (1000, 0.001))
    if in_newtons and all(answer.number for answer in wrong):
        yield Mistake(UNIT, shown=dict.fromkeys(in_newtons, 0.001))
    measured = (key for key, value in steps.values.items() if value and solution.vocabulary[key].kind.measured)
    named = [mistake.factors for mistake in known if mistake.fitted and mistake.slip.name]
    yield from (Mistake(ARITHMETIC, {key: 1}, fitted=True) for key in measured if {key: 1} not in named)


def behind_right_answers(mistakes: Iterable[Mistake], right: set[str]) -> Iterator[Mistake]:
    """A term may be worked out rightly, and then be left out of its equation or turned round in it."""
    for mistake in mistakes:
        is_used = not (mistake.shown or mistake.on_paper)
        if (mistake.slip.term or mistake.slip.instead == "-right") and is_used and mistake.keys & right:
            yield mistake._replace(is_hidden=True)
