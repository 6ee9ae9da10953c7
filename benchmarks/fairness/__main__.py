"""python -m benchmarks.fairness [VARIANTS] [--seed N] [--problem NAME]... [--show FIGURE_SUBSTRING]

Each line has a figure and its target. The status is the number of targets missed.

A slip counts as made if, on its own, it moves an asked answer by over twice the tolerance. A paper that still gets full
marks is counted apart. A value is near zero if it is under 0.2% of the largest asked value in its unit, or is a
component under 2% of its vector. One that is within a factor of two of 0.001 says nothing about that guess.
"""

import argparse
import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from random import Random
from statistics import median
from time import perf_counter

from benchmarks.fairness.figures import Tally
from benchmarks.fairness.marking import careful_students, careless_students, slipping_students
from benchmarks.fairness.variants import variants
from benchmarks.students.habits import Habits
from benchmarks.students.hands import Exact
from benchmarks.students.papers import typed, worked
from benchmarks.students.schemes import Task
from mechlab.marking.questions import available_questions
from mechlab.mechanics import parse
from mechlab.subjects.linkage.solve import solve_at_start
from tests.support.files import WITHOUT_WHEELS, library, library_text
from tests.support.marking import verdicts_of

MOST_MILLISECONDS = 50


def simulate(count: int, seed: int = 1, problems: Sequence[str] = (), show: str | None = None) -> Tally:
    """Each kind of student has its own seed, so that a problem's papers are the same in a run of it alone."""
    tally = Tally(show)
    for name in problems or WITHOUT_WHEELS:
        for number, variant in enumerate(variants(name, count, Random(f"{seed} {name}"))):
            for students in (careful_students, careless_students, slipping_students):
                students(tally, variant, Random(f"{seed} {name} {number} {students.__name__}"))
    return tally


def milliseconds_to_mark(name: str) -> float:
    """Forty answers with a slip in them, from the stored file and solution, as a worker does it."""
    solution, text, times = solve_at_start(library(name)), library_text(name), []
    sheet = worked(Task(library(name), solution), Exact(), Habits(no_normal=("4",)))
    questions = [question for question in available_questions(solution) if question.key in sheet.answers][:40]
    texts, stored = typed(questions, sheet), solution.model_dump(mode="json")
    assert len(texts) == 40
    for _ in range(15):
        began = perf_counter()
        verdicts_of(parse(text), type(solution).model_validate(stored), texts)
        times.append(perf_counter() - began)
    return 1000 * median(times)


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("variants", nargs="?", type=int, default=20, help="of each problem")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--problem", action="append", choices=WITHOUT_WHEELS, metavar="NAME", default=[])
    parser.add_argument("--show", metavar="FIGURE_SUBSTRING", help="print the papers that fail this figure or line")
    options = parser.parse_args()
    tally, of_problems = Tally(), partial(simulate, options.variants, options.seed, show=options.show)
    with ProcessPoolExecutor() as pool:
        for part in pool.map(of_problems, ([name] for name in options.problem or WITHOUT_WHEELS)):
            tally.take(part)
    print(*tally.lines(), sep="\n")
    took = milliseconds_to_mark("press")
    print(f"Marking 40 answers with a slip takes {took:.0f} ms; the target is {MOST_MILLISECONDS}")
    return len(tally.missed) + (took > MOST_MILLISECONDS)


if __name__ == "__main__":
    sys.exit(main())
