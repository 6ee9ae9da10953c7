"""Another mechanism to teach structure on, since the answers are the same in every variant of a task."""

from collections.abc import Sequence
from functools import cache

from mechlab.core.records import Solution
from mechlab.marking.questions import Question, available_questions
from mechlab.mechanics import parse
from mechlab.subjects.library import library_files, text_of
from mechlab.subjects.registry import subject_of
from mechlab.subjects.structure.record import ChainSolution
from mechlab.subjects.structure.solve import solve_structure
from mechlab.subjects.subject import Example

_IN_TURN = 4  # examples that fresh numbers go round


@cache
def _chains() -> dict[str, ChainSolution]:
    texts = (text for text in map(text_of, library_files()) if subject_of(text).name == "linkage")
    return {text: solve_structure(parse(text)) for text in texts}


def _outline(solution: ChainSolution) -> object:
    return solution.formula, [group.kind for group in solution.groups]


def example_unlike(asked: Sequence[Question], unlike: Sequence[Solution], number: int) -> Example | None:
    """It has another number of links than the student's own, and if it can, is none of the course's problems."""
    own, *others = (each for each in unlike if isinstance(each, ChainSolution))
    families, taken, size = {q.family for q in asked}, list(map(_outline, others)), len(own.structure.main.links)

    def unfitness(text: str) -> tuple[object, ...]:
        chain = _chains()[text]
        lacking = families - {question.family for question in available_questions(chain)}
        is_plain = any(group.driven_within for group in chain.groups) or len(chain.structure.main.links) < 3
        return _outline(chain) in taken, len(lacking), is_plain, abs(len(chain.structure.main.links) - size - 1)

    differing = (
        t for t, chain in _chains().items() if len(chain.structure.main.links) != size and chain.formula != own.formula
    )
    best = sorted(differing, key=unfitness)[:_IN_TURN]
    best = [text for text in best if unfitness(text)[:3] == unfitness(best[0])[:3]]
    return Example("structure", best[(number - 1) % len(best)]) if best else None
