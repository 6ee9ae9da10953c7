"""Each kind of student hands in papers for a variant, and the verdicts are held against what they really did."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from random import Random

import numpy as np

from benchmarks.fairness import figures
from benchmarks.fairness.figures import Tally
from benchmarks.fairness.variants import CALCULATED, Variant, unit_of
from benchmarks.students.habits import Habits
from benchmarks.students.hands import Drawing, Exact, Rounding
from benchmarks.students.papers import counted, typed, worked
from benchmarks.students.slips import ARITHMETIC, Slip, arithmetic_errors, known_slips, together, unknown_slips
from mechlab.core.text.messages import InputError
from mechlab.marking.judging import Position
from mechlab.marking.measures import Answer, expected_number
from mechlab.marking.questions import Question, questions_about
from mechlab.marking.verdicts import Outcome, Verdict
from mechlab.mechanics import MechanismError
from tests.support.marking import ALL_DRAWN

PRESETS = {"calculated": CALCULATED, "drawing": ALL_DRAWN}
ONE, PAIR, MIXED, UNKNOWN = "one slip", "two slips", "a slip and arithmetic", "an unknown slip"
_IMPOSSIBLE = (InputError, MechanismError, np.linalg.LinAlgError)  # the student would see that it cannot be drawn


def _true(variant: Variant, question: Question) -> float:
    if question.is_measured:
        return expected_number(question, variant.solution)
    return float(question.model_answer(variant.solution))


def _shown(variant: Variant, done: str, texts: Mapping[str, str], verdicts: Mapping[str, Verdict]) -> str:
    """Answers that are right take a part of one line."""
    lines, right = [f"{variant.title}\n  did: {done}"], []
    for question in questions_about(variant.solution, texts):
        key, verdict, true = question.key, verdicts[question.key], _true(variant, question)
        if verdict.outcome == Outcome.RIGHT and not verdict.slip:
            right.append(f"{key} {texts[key]} ({true:.4g})")
        else:
            found = f"{verdict.outcome:8} {verdict.source or '-':12} {verdict.slip}"
            lines.append(f"  {key:14} {texts[key]:>10} ({true:10.4g}) {found}".rstrip())
    return "\n".join([*lines, f"  right: {', '.join(right)}"])


def _lot(variant: Variant, asked: Sequence[Question]) -> str:
    return "asked: the usual" if asked is variant.usual else "asked: more"


def careful_students(tally: Tally, variant: Variant, random: Random) -> None:
    for asked in (variant.usual, random.choice(variant.longer)):
        by_root, cramped = random.random() < 0.5, variant.cramped(asked)
        asked = asked if asked is variant.usual else [question for question in asked if question.key not in cramped]
        texts = typed(asked, worked(variant, Rounding(), by_root=by_root))
        _count_right(tally, figures.HONEST, variant, texts, variant.marked(texts), _lot(variant, asked))
    if not variant.mechanism.point and not variant.drawn(Habits()).is_compound:
        points = variant.solution.points.values()
        texts = typed(variant.usual, worked(variant, Drawing(random, max(abs(a - b) for a in points for b in points))))
        _count_right(tally, "right, drawing", variant, texts, variant.marked(texts, ALL_DRAWN))


def _count_right(
    tally: Tally, figure: str, variant: Variant, texts: dict[str, str], verdicts: dict[str, Verdict], *details: str
) -> None:
    for verdict in verdicts.values():
        tally.add(figure, verdict.outcome == Outcome.RIGHT, *details)
    if any(verdict.outcome != Outcome.RIGHT for verdict in verdicts.values()):
        tally.failed(figure, partial(_shown, variant, "nothing wrong", texts, verdicts), *details)


def _hand_in(
    tally: Tally, variant: Variant, kind: str, slips: Sequence[Slip], texts: dict[str, str], lot: str
) -> dict[str, Verdict]:
    """A wrong paper. Junk has no slips."""
    verdicts = variant.marked(texts)
    paper = partial(_shown, variant, "; ".join(f"{s.name} ({s.form})" for s in slips) or kind, texts, verdicts)
    if kind == ONE:
        tally.add("one slip: the tolerances hide it", all(v.outcome == Outcome.RIGHT for v in verdicts.values()))
    if all(verdict.outcome == Outcome.RIGHT for verdict in verdicts.values()):
        return verdicts
    hinted = {key: v.slip or "(no name)" for key, v in verdicts.items() if v.hint(variant.subject.hints)}
    done = {name for slip in slips for name in (slip.name, *slip.also, *slip.same)}
    if "length-unit" in done:  # the one hint that has no name asks about an answer's unit
        done.add("(no name)")
    false = {name for key, name in hinted.items() if name not in done and not _is_opposite(variant, key, name, texts)}
    tally.add(figures.FALSE_HINT, bool(false), kind, lot)
    for name in false:
        tally.falsely_named[name][" + ".join(slip.name for slip in slips) or kind] += 1
    if false:
        tally.failed(figures.FALSE_HINT, paper, kind, lot, *(f"falsely named: {name}" for name in false))

    def count(figure: str, met: bool, *details: str) -> None:
        tally.add(figure, met, *details)
        if not met:
            tally.failed(figure, paper, *details)

    named = [bool({slip.name, *slip.same} & set(hinted.values())) for slip in slips if slip.name != ARITHMETIC]
    if kind == ONE:
        count(figures.ONE_NAMED, all(named), lot, f"named: {slips[0].name}")
    elif kind in (PAIR, MIXED):
        count(figures.BOTH_NAMED if kind == PAIR else "a slip beside arithmetic is named", all(named), lot)
    if slips:
        fair = sum(verdict.outcome == Outcome.WRONG for verdict in verdicts.values()) <= len(slips) + 1
        if kind == UNKNOWN:
            count(figures.CHARGED_ONCE_UNKNOWN, fair, slips[0].name)
        else:
            count(figures.CHARGED_ONCE, fair, kind, lot)
    return verdicts


def _is_opposite(variant: Variant, key: str, hint: str, texts: Mapping[str, str]) -> bool:
    """To say "right size, wrong sense" of an answer that is just that is no lie, whatever led to it."""
    if hint != "sign":
        return False
    (question,) = questions_about(variant.solution, [key])
    given, true = float(texts[key]), _true(variant, question)
    if question.kind.name == "sense" and (size := f"{question.quantity}:size") in texts:
        given, true = given * float(texts[size]), true * _true(variant, question._replace(key=size))
    return abs(given + true) < 2 * CALCULATED.tolerance * abs(true)


def _made(variant: Variant, asked: Sequence[Question], forms: Iterable[Slip], random: Random) -> Iterator[Slip]:
    """For each name, in random order, one of its forms that shows in the answers."""
    by_name: dict[str, list[Slip]] = {}
    for slip in forms:
        by_name.setdefault(slip.form if slip.name == ARITHMETIC else slip.name, []).append(slip)
    for slips in random.sample(list(by_name.values()), len(by_name)):
        for slip in dict.fromkeys(random.sample(slips, len(slips))):
            try:
                if variant.is_moved(asked, worked(variant, Exact(), slip.habits)):
                    yield slip
                    break
            except _IMPOSSIBLE:
                continue


def _both_show(variant: Variant, asked: Sequence[Question], slips: Sequence[Slip]) -> bool:
    """Neither slip wipes out the other, as leaving out a load does its wrong sense."""
    habits = together(slips)
    try:
        return habits is not None and all(
            variant.is_moved(asked, worked(variant, Exact(), habits), worked(variant, Exact(), slip.habits))
            for slip in slips
        )
    except _IMPOSSIBLE:
        return False


def slipping_students(tally: Tally, variant: Variant, random: Random) -> None:
    """Each known slip is made once, in one lot or the other. The other kinds of paper are drawn in both."""
    lots = (variant.usual, random.choice(variant.longer))
    known = [list(_made(variant, asked, known_slips(variant, variant.honest, asked), random)) for asked in lots]
    names = dict.fromkeys(slip.name for slips in known for slip in slips)
    lot_of = {name: random.choice([n for n in (0, 1) if any(s.name == name for s in known[n])]) for name in names}
    for number, (asked, slips) in enumerate(zip(lots, known, strict=True)):
        errors = list(islice(_made(variant, asked, arithmetic_errors(variant, variant.honest, random), random), 3))
        unknown = islice(_made(variant, asked, unknown_slips(variant, random), random), 2)
        papers = [(ONE, [slip]) for slip in slips if lot_of[slip.name] == number]
        papers += [(UNKNOWN, [slip]) for slip in unknown] + [(ARITHMETIC, [slip]) for slip in errors[:2]]
        pairs = [[first, second] for index, first in enumerate(slips) for second in slips[:index]]
        for kind, choices, count in ((PAIR, pairs, 2), (MIXED, [[s, e] for s in slips for e in errors[2:]], 1)):
            shuffled = random.sample(choices, len(choices))
            papers += [(kind, pair) for pair in islice(filter(partial(_both_show, variant, asked), shuffled), count)]
        for kind, made in papers:
            try:
                sheet = worked(variant, Rounding(), together(made) or Habits(), by_root=random.random() < 0.5)
            except np.linalg.LinAlgError:  # the slip has led to a dead position, where the plan's lines do not cross
                continue
            _hand_in(tally, variant, kind, made, typed(asked, sheet), _lot(variant, asked))
    for name, texts in counted(variant.mechanism, variant.solution):
        _hand_in(tally, variant, ONE, [Slip(name, "in Chebyshev's formula", Habits())], texts, "asked: the usual")


def _junk(variant: Variant, asked: Sequence[Question], random: Random) -> dict[str, dict[str, str]]:
    true = {question.key: _true(variant, question) for question in asked if question.kind.name != "sense"}
    senses = {question.key: random.choice(["1", "-1"]) for question in asked if question.key not in true}
    # The guesser knows the order of each answer's size, to a factor of ten, and guesses its sign.
    signs = {question.key: random.choice([1, -1]) if question.kind.name == "signed" else 0 for question in asked}
    shuffled = dict(zip(true, random.sample(list(true.values()), len(true)), strict=True))
    papers = {
        "0.001": dict.fromkeys(true, 0.001),
        "ones": dict.fromkeys(true, 1.0),
        "zeros": dict.fromkeys(true, 0.0),
        "guesses": {key: (signs[key] or 1) * (abs(true[key]) or 1) * 10 ** random.uniform(-1, 1) for key in true},
        "shuffled": {key: value if signs[key] else abs(value) for key, value in shuffled.items()},
    }
    return {
        kind: {question.key: senses.get(question.key) or f"{paper[question.key]:.3g}" for question in asked}
        for kind, paper in papers.items()
    }


def careless_students(tally: Tally, variant: Variant, random: Random) -> None:
    usual, longer = variant.usual, random.choice(variant.longer)
    junk, longer_junk = _junk(variant, usual, random), _junk(variant, longer, random)
    papers = [(usual, kind, junk[kind]) for kind in ("0.001", "zeros", "guesses")]
    papers.append((longer, "0.001", longer_junk["0.001"]))
    kind = random.choice(["ones", "shuffled"])
    papers.append(random.choice([(usual, kind, junk[kind]), (longer, kind, longer_junk[kind])]))
    for asked, kind, texts in papers:
        verdicts = _hand_in(tally, variant, f"junk: {kind}", [], texts, _lot(variant, asked))
        if kind == "0.001":
            _count_thousandths(tally, variant, asked, texts, verdicts)
        elif kind in ("zeros", "guesses"):
            for preset, marks in (("calculated", verdicts), ("drawing", variant.marked(texts, ALL_DRAWN))):
                for question in asked:
                    tally.add(f"score of {kind}, {preset}", PRESETS[preset].points([question], marks))
    _one_answer_off(tally, variant, random)


def _count_thousandths(
    tally: Tally, variant: Variant, asked: Sequence[Question], texts: dict[str, str], verdicts: dict[str, Verdict]
) -> None:
    sizes, passed = variant.sizes(asked), []
    for question in (question for question in asked if question.is_amount):
        (whole, small), true = sizes[question.key], _true(variant, question)
        # A component has the tolerance of its whole vector, so a small one is zero to that tolerance.
        is_far = abs(true - 0.001) * unit_of(question) > 0.02 * whole and not 0.5 < true / 0.001 < 2
        if abs(true) * unit_of(question) > small and is_far:
            passes = verdicts[question.key].outcome != Outcome.WRONG
            tally.add(figures.THOUSANDTH, passes, _lot(variant, asked))
            passed += [question.key] * passes
    if passed:
        tally.failed(figures.THOUSANDTH, partial(_shown, variant, f"0.001, which passes for {passed}", texts, verdicts))


def _one_answer_off(tally: Tally, variant: Variant, random: Random) -> None:
    true = {question.key: _true(variant, question) for question in variant.usual}
    for preset, rules in PRESETS.items():
        position, plain = Position(variant.subject, variant.mechanism, variant.solution, rules), []
        for key in true:
            value, allowed = next(position.accepted(Answer.to(questions_about(variant.solution, [key])[0], 0)))
            floor = allowed > rules.tolerance_of(variant.solution.vocabulary[key].part) * abs(value) * (1 + 1e-9)
            tally.add(f"a floor applies, {preset}", floor)
            plain += [key] * (not floor and bool(value))
        for key in random.sample(plain, min(1, len(plain))):
            off = true | {key: true[key] * random.choice([0.8, 1.2])}
            texts = {each: f"{value:.4g}" for each, value in off.items()}
            verdicts, figure = variant.marked(texts, rules), f"20% off passes with no floor, {preset}"
            tally.add(figure, passes := verdicts[key].outcome != Outcome.WRONG)
            if passes:
                tally.failed(figure, partial(_shown, variant, f"{key} is 20% off", texts, verdicts))
