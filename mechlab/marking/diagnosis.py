"""What a student did: the few slips and errors that together explain the paper best.

The search adds one mistake at a time to its best workings so far, and then looks closely at the few best. Errors of
unknown size compete with the slips, so that a slip wins only if it explains the paper better than anything else does.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from operator import attrgetter

import numpy as np

from mechlab.core.plane import Value
from mechlab.core.steps import Steps
from mechlab.marking.evidence import ANY_NUMBER, EXPLAINED, Evidence, Fit
from mechlab.marking.fitting import PROBES, Fitted, fitted_factors
from mechlab.marking.floors import Floors
from mechlab.marking.measures import Answer
from mechlab.marking.mistakes import SIGN, Mistake, OtherProblem, written_by
from mechlab.marking.naming import Naming, Route
from mechlab.marking.rounding import close_fit
from mechlab.marking.workings import Working

_MOST_MISTAKES, _KEPT, _PAIRS = 4, 3, 40
_FINALISTS, _MOST_ALIKE = 18, 3
_A_THIRD_SLIP = 2.0  # over the others: so many slips can be made to fit almost anything
_A_SLIP = 2.5  # the cost of one, before it is shared among the ways to make it
_SHARED = 0.7  # of the logarithm of their number, since some of the ways give the same paper
_A_HIDDEN_ERROR = 1.0  # over an error in an answer itself


class Diagnosis:
    def __init__(self, steps: Steps, floors: Floors, answers: Sequence[Answer], mistakes: Sequence[Mistake]) -> None:
        self.steps, self.evidence = steps, Evidence(steps, floors, answers)
        self.slips = [mistake for mistake in mistakes if not mistake.fitted]
        self.errors = [mistake for mistake in mistakes if mistake.fitted]
        self.priors = _priors(self.slips)
        self.tried: list[Working] = []

    @np.errstate(all="ignore")
    def routes(self, others: Iterable[OtherProblem]) -> list[Route]:
        """The best one, and then the one with no mistake. `others` are made only if the problem itself fits badly."""
        kept = [Working(self.steps)]
        for depth in range(_MOST_MISTAKES):
            best_before, start = min((working.cost for working in self.tried), default=math.inf), len(self.tried)
            for steps in {id(working.steps): working.steps for working in kept}.values():
                self._extend([working for working in kept if working.steps is steps])
            if not depth and self._may_be_another_problem():
                self._try_others(others, self._most_promising(self.tried))
            kept = self._most_promising(self.tried[start:])
            if not self._best().errors or self._best().cost >= best_before or not kept:
                break
        finalists = self._finalists()
        plain = Route(self.steps, (), self.steps.values, dict.fromkeys(self.evidence.units, 1.0))
        naming = Naming(self.steps, self.evidence, finalists, self.tried[0].errors)
        best = naming.route_of(min(finalists, key=attrgetter("cost")))
        return [best, plain] if best else [plain]

    def _finalists(self) -> list[Working]:
        """The best workings, a few for each set of slips, with the costs that a closer look gives them."""
        chosen, seen, alike = [self.tried[0]], {self.tried[0].identity}, Counter[object]()
        limit = self._best().cost + 2 * ANY_NUMBER
        for working in sorted(self.tried, key=attrgetter("cost")):
            if len(chosen) == _FINALISTS or working.cost > limit:
                break
            kind = frozenset(working.names), len(working.mistakes)
            if working.identity not in seen and alike[kind] < _MOST_ALIKE:
                chosen.append(working)
                seen.add(working.identity)
                alike[kind] += 1
        judged = []
        for steps in dict.fromkeys(working.steps for working in chosen):
            group = [working for working in chosen if working.steps is steps]
            fit = close_fit(self.evidence, [working.mistakes for working in group], steps)
            for working, cost, errors in zip(group, fit.costs.tolist(), fit.errors.tolist(), strict=True):
                fitted = sum(mistake.fitted for mistake in working.mistakes)
                cost += working.prior - working.pinning + self.evidence.cost_of_errors[errors + fitted]
                cost += _A_HIDDEN_ERROR * fitted + _A_THIRD_SLIP * max(len(working.names) - 2, 0)
                judged.append(working._replace(cost=cost, errors=errors))
        return judged

    def _best(self) -> Working:
        return min(self.tried, key=attrgetter("cost"))

    def _try_others(self, others: Iterable[OtherProblem], kept: Sequence[Working]) -> None:
        """Each alone, and with what explains the first answers: a wrong speed is the same in any assembly."""
        for steps, ways in others:
            if all(answer.quantity in steps for answer in self.evidence.answers):
                self._judge(
                    [
                        Working(
                            steps, (way, *made.mistakes), _A_SLIP + 1 + way.rarity + made.prior, pinning=made.pinning
                        )
                        for way in ways
                        for made in (self.tried[0], *kept)
                    ]
                )

    def _may_be_another_problem(self) -> bool:
        """That would spoil many answers, and no slip in this problem would give them all."""
        best, plain = self._best(), self.tried[0]
        is_one_slip = not best.errors and sum(1 + mistake.fitted for mistake in best.mistakes) <= 1
        are_many = 5 * plain.errors >= self.evidence.different(True) or (plain.errors > 2 and best.names <= {SIGN.name})
        return are_many and not is_one_slip

    def _most_promising(self, workings: list[Working]) -> list[Working]:
        """Of those with the same slips, the best one. Also the one that gets furthest: a later slip hides its worth."""
        kept: dict[frozenset[str], Working] = {}
        for working in sorted(workings, key=attrgetter("cost")):
            if working.cost > self._best().cost + 3 * ANY_NUMBER or len(kept) == _KEPT:
                break
            if working.errors and working.mistakes:
                kept.setdefault(frozenset(working.names), working)
        unfinished = (each for each in workings if each.errors and not any(m.fitted for m in each.mistakes))
        further = (each for each in unfinished if each.reach > self.tried[0].reach)
        furthest = max(further, key=lambda each: (-len(each.mistakes), each.reach, -each.cost), default=None)
        if furthest and frozenset(furthest.names) not in kept:
            return [*list(kept.values())[: _KEPT - 1], furthest]
        return list(kept.values())

    def _with(self, working: Working, mistake: Mistake, fitted: Fitted | None = None) -> Working:
        if fitted is None:
            prior = self.priors[id(mistake)] + mistake.rarity
            prior -= (_A_SLIP - 1) * any(map(mistake.repeats, working.mistakes))
            return working._replace(mistakes=(*working.mistakes, mistake), prior=working.prior + prior)
        # The less the answers pin a factor down, the less it says that a slip has just that one.
        pinned = min(max(-math.log(fitted.width / max(1, abs(fitted.factor))), 1.5), ANY_NUMBER)
        prior = pinned + _A_HIDDEN_ERROR - 0.5 * bool(mistake.slip.name) + 2 * (not 1 / 3 < fitted.factor < 3)
        made = (*working.mistakes, mistake.by_a_factor(fitted.factor))
        return working._replace(mistakes=made, prior=working.prior + prior, pinning=working.pinning + pinned)

    def _judge(
        self, workings: Sequence[Working], probes: Sequence[Sequence[Mistake]] = (), rivals: Fit | None = None
    ) -> Fit:
        """They have the same steps. The fit has the columns of `probes` too, after theirs.

        One that agrees with a rival within the tolerance fits no better than it: its factor only soaks up rounding.
        """
        steps = workings[0].steps
        fit = self.evidence.fit(written_by([*(working.mistakes for working in workings), *probes], steps), steps)
        costs = fit.costs
        if rivals:
            alike = (abs(fit.values[:, :, None] - rivals.values[:, None]) <= EXPLAINED * fit.allowed[:, :, None]).all(
                axis=0
            )
            matched = np.where(alike & (fit.errors[:, None] == rivals.errors), rivals.costs, np.inf).min(axis=1)
            costs = np.where(np.isfinite(matched), np.maximum(costs, matched), costs)
        reaches = fit.explained.argmin(axis=0).tolist()
        for working, cost, errors, reach in zip(workings, costs.tolist(), fit.errors.tolist(), reaches, strict=False):
            made = errors + sum(mistake.fitted for mistake in working.mistakes)
            cost += working.prior + self.evidence.cost_of_errors[made]
            steps, mistakes, prior, *_, pinning = working
            self.tried.append(Working(steps, mistakes, prior, cost, errors, reach, pinning))
        return fit

    def _extend(self, kept: Sequence[Working]) -> None:
        """Tries each with one more slip, with one more error, and with two slips that fit only together."""
        slips = [[slip for slip in self.slips if all(map(slip.goes_with, working.mistakes))] for working in kept]
        singles = [self._with(working, slip) for working, more in zip(kept, slips, strict=True) for slip in more]
        at_probes = [error.by_a_factor(factor) for factor in PROBES for error in self.errors]
        fit = self._judge([*kept, *singles], [(*working.mistakes, probe) for working in kept for probe in at_probes])
        sizes = [len(kept), *map(len, slips), *[len(self.errors)] * 2 * len(kept)]
        _, *columns = np.split(np.arange(sum(sizes)), np.cumsum(sizes)[:-1])
        further: list[Working] = []
        for index, working in enumerate(kept):
            low, high = (fit.values[:, columns[len(kept) + 2 * index + side]] for side in (0, 1))
            found = fitted_factors(self.evidence, fit, index, low, high)
            further += (self._with(working, self.errors[fitted.error], fitted) for fitted in found)
            if fit.errors[columns[index]].min(initial=1):
                pairs = ((slips[index][a], slips[index][b]) for a, b in self._likely_pairs(fit, index, columns[index]))
                further += (self._with(self._with(working, a), b) for a, b in pairs if a.goes_with(b))
        if further:
            unfitted = len(kept) + len(singles)
            best = (fit.costs + fit.errors)[:unfitted].argsort()[: 2 * _KEPT]
            self._judge(further, rivals=Fit._make(part[..., best] for part in fit))

    def _likely_pairs(self, fit: Fit, base: int, singles: Value) -> list[tuple[int, int]]:
        """Most slips' effects add up, so adding them picks the pairs that are worth working out."""
        explained, effects = fit.explained[:, [base]], fit.values[:, singles] - fit.values[:, [base]]
        spoils = (explained & ~fit.explained[:, singles]).sum(axis=0)
        moves = (~explained & (abs(effects) > 0.5 * fit.allowed[:, [base]])).any(axis=0)
        (possible,) = np.nonzero(moves & (spoils <= 1))
        first, second = (possible[side] for side in np.triu_indices(len(possible), 1))
        summed = self.evidence.fit_of(
            fit.values[:, [base]] + effects[:, first] + effects[:, second], self.evidence.floors
        )
        best = (summed.costs + summed.errors).argsort()[:_PAIRS]
        return list(zip(first[best].tolist(), second[best].tolist(), strict=True))


def _priors(slips: Sequence[Mistake]) -> dict[int, float]:
    """By their ids. A habit shows in every step as often as in all the other ways together."""
    named, priors = defaultdict[str, list[Mistake]](list), dict[int, float]()
    for mistake in slips:
        named[mistake.slip.name].append(mistake)
    for name, ways in named.items():
        most = max(len(way.keys) for way in ways)
        groups = [[way for way in ways if (len(way.keys) >= 0.75 * most) == is_wide] for is_wide in (True, False)]
        for group in groups:
            cost = _A_SLIP + _SHARED * math.log(len(group) * (1 + all(groups)) or 1)
            # Where another slip only changes a sign, this one says no more than is known.
            priors |= dict.fromkeys(map(id, group), _A_SLIP + 0.3 if name == SIGN.name else cost)
    return priors
