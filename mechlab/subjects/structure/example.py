"""Another mechanism to teach structure on, since the answers are the same in every variant of a task."""

from functools import cache
from pathlib import Path

from mechlab.mechanics import parse
from mechlab.subjects.structure.record import ChainSolution
from mechlab.subjects.structure.solve import solve_structure
from mechlab.subjects.subject import Example


@cache
def example_chains() -> dict[str, ChainSolution]:
    """By their files' texts. Their links are numbered oddly, so that an instructor's problem has another formula."""
    texts = (path.read_text("utf-8") for path in sorted(Path(__file__).with_name("examples").glob("*.yaml")))
    return {text: solve_structure(parse(text)) for text in texts}


def _difficulties(chain: ChainSolution) -> tuple[bool, bool]:
    main = chain.structure.main
    has_a_cam = bool(main.higher_pairs)
    return has_a_cam, bool(main.passive_links) and not has_a_cam


def example_unlike(own: ChainSolution, number: int) -> Example:
    """It has another number of links and another formula, and the same difficulties if it can. Lessons take turns."""
    differing = [
        (text, chain)
        for text, chain in example_chains().items()
        if len(chain.structure.main.links) != len(own.structure.main.links) and chain.formula != own.formula
    ]
    differing.sort(key=lambda each: -len(each[1].structure.main.links) * any(_difficulties(own)))
    alike = [text for text, chain in differing if _difficulties(chain) == _difficulties(own)]
    texts = alike or [text for text, chain in differing if not any(_difficulties(chain))]
    return Example("structure", texts[(number - 1) % len(texts)])
