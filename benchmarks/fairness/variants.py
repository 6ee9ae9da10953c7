"""Variants from the files' own ranges, and the two lots of questions that are asked about them."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from random import Random
from typing import Any

from benchmarks.students.habits import Sheet
from benchmarks.students.hands import Exact
from benchmarks.students.papers import numbers, worked
from benchmarks.students.schemes import Task
from mechlab.core.quantities.evaluation import evaluate
from mechlab.core.quantities.units import parse_unit
from mechlab.core.text.messages import InputError
from mechlab.marking.measures import true_value
from mechlab.marking.questions import Question, available_questions, questions_about
from mechlab.marking.rules import Rules
from mechlab.marking.verdicts import Verdict
from mechlab.marking.weak_spots import weak_spots
from mechlab.mechanics import MechanismError, parse
from tests.support.files import library, library_document, library_text
from tests.support.marking import solved, subject_for, verdicts_of

CALCULATED = Rules()
NEAR_ZERO = 0.002  # of the largest asked value in the same unit


class Variant(Task):
    def __init__(self, name: str, values: Mapping[str, str], position: str | None, sample: Any) -> None:
        mechanism, self.subject = parse(library_text(name), values), subject_for(sample)
        at = evaluate(position, {}).value if position else sample.position
        super().__init__(mechanism, self.subject.solve_variant(mechanism, [at], sample, ()), library_text(name))
        self.title = f"{name} ({', '.join(f'{key} = {value}' for key, value in values.items())}) at {position}"
        self.usual = [question for question in self.subject.usual_questions(self.solution) if question.is_measured]

    @cached_property
    def honest(self) -> Sheet:
        return worked(self, Exact())

    @cached_property
    def longer(self) -> list[list[Question]]:
        """For each part: the usual questions and all of its own, with components, and sizes and senses."""
        measured = [question for question in available_questions(self.solution) if question.is_measured]
        sheets = []
        for part in dict.fromkeys(question.part.code for question in measured):
            if part == "forces" and not self.solution.scales["N*m"]:  # there are no masses and no loads
                continue
            keys: list[str] = []
            for question in measured:
                if question.part.code == part:
                    forms = question.forms(self.solution)
                    form = forms.get("components") or forms.get("both")
                    keys += form.keys(question.key) if form else [question.key]
                elif question in self.usual:
                    keys.append(question.key)
            sheets.append(questions_about(self.solution, keys))
        return sheets

    def marked(self, texts: Mapping[str, str], rules: Rules = CALCULATED) -> dict[str, Verdict]:
        verdicts: dict[str, Verdict] = verdicts_of(self.mechanism, self.solution, texts, rules)
        return verdicts

    def cramped(self, asked: Sequence[Question]) -> Sequence[str]:
        """The site passes over a variant that has such an answer, so no student is asked for it."""
        return weak_spots(self.subject, self.mechanism, self.solution, asked, CALCULATED).cramped

    def sizes(self, asked: Sequence[Question]) -> dict[str, tuple[float, float]]:
        """For each answer, in SI: the size of its whole quantity, and the size under which that is near zero."""
        units = {question.key: self.solution.vocabulary[question.key].unit for question in asked}
        whole = {question.key: abs(true_value(question, self.solution)) for question in asked}
        largest = {unit: max(whole[key] for key in whole if units[key] == unit) for unit in set(units.values())}
        return {key: (whole[key], NEAR_ZERO * largest[units[key]]) for key in whole}

    def is_moved(self, asked: Sequence[Question], sheet: Sheet, other: Sheet | None = None) -> bool:
        """Some answer of this unrounded work is off by over twice the tolerance, or is no longer near a true zero."""
        right, found, sizes = numbers(asked, other or self.honest), numbers(asked, sheet), self.sizes(asked)
        for question in (question for question in asked if question.key in right and question.key in found):
            (whole, small), gap = sizes[question.key], abs(found[question.key] - right[question.key])
            if other and question.is_amount:  # beside another slip, it must show in the numbers as that one leaves them
                whole = max(whole, abs(right[question.key]) * unit_of(question))
            if question.kind.name == "sense":
                if whole and gap:
                    return True
            elif gap * unit_of(question) > (2 * CALCULATED.tolerance * whole or max(small, 1e-6)):
                return True
        return False


def unit_of(question: Question) -> float:
    return parse_unit(question.unit).factor


def _drawn(span: Sequence[object], random: Random) -> str:
    (low, _, unit), (high, _, _), (step, _, _) = (str(each).partition(" ") for each in span)
    steps = round((float(high) - float(low)) / float(step))
    return f"{float(low) + float(step) * random.randint(0, steps):g} {unit}".strip()


def variants(name: str, count: int, random: Random) -> Iterator[Variant]:
    """Those that the site would refuse to set are drawn again."""
    assignment, sample = library_document(name)["assignment"], solved(library(name))
    for _ in range(40 * count):
        values = {key: _drawn(span, random) for key, span in assignment["ranges"].items()}
        position = _drawn(assignment["position"], random) if "position" in assignment else None
        try:
            variant = Variant(name, values, position, sample)
            variant.subject.vet(variant.mechanism, variant.solution, variant.usual)
        except (InputError, MechanismError):
            continue
        if variant.cramped(variant.usual):
            continue
        yield variant
        if not (count := count - 1):
            return
    raise RuntimeError(f"The ranges of {name} give too few variants that can be set.")
