"""The questions that courses usually ask about a linkage."""

from mechlab.core.keys import Key
from mechlab.core.links import is_added
from mechlab.marking.questions import Question, available_questions
from mechlab.subjects.linkage.keys import FRICTION
from mechlab.subjects.linkage.record import LinkageSolution


def usual_questions(solution: LinkageSolution) -> list[Question]:
    """What a course usually asks: the hinges' motion, the links' rotation, the reactions and the balancing effort."""
    if solution.followed:
        return _about_a_point(solution)
    hinges = {pair.point for pair in solution.pairs}
    hinges |= {point for link in solution.wheels for point in solution.images.get(link, ())}
    # Both ends of a link that stands for a mesh, a rope or a belt bear the same force.
    ends = {link: pair.key("R") for pair in solution.pairs for link in (pair.source, pair.target) if is_added(link)}
    idle = {pair.key("R") for pair in solution.pairs if not solution.vectors.get(pair.key("R"))}
    given = {f"omega.{group.links[0]}" for group in solution.groups[:1] if group.assur_class == 1 and not solution.laws}
    needless = {*ends.values(), *idle, *given} if solution.wheels else set()

    def usual(key: Key) -> bool:
        if key.family in ("v", "a"):
            return not key.marks and key.parts[0] in hinges
        if key.family in ("R", "Mb" if solution.has("Mb") else "Fb"):
            return solution.scales["N*m"] > 0  # with no masses and no loads they are all zero
        if key.family in FRICTION:
            return key.family in ("Pf", "Mbf1", "eta")
        if solution.further and key.family == "lP":
            return key.parts[0] in hinges
        return key.family in ("W", "formula", "omega", "epsilon")

    return [
        question
        for question in available_questions(solution)
        if usual(Key.of(question.key)) and question.key not in needless
    ]


def _about_a_point(solution: LinkageSolution) -> list[Question]:
    """What theoretical mechanics asks: the motion of the followed point, and the rotation that its table shows."""
    families = ["v", "a", "vrel", "ve", "arel", "ae", "acor"] + ["at"] * (not solution.laws)
    keys = {f"{family}.{solution.followed}" for family in families}
    keys |= {
        key for key, _ in (solution.sweep.table.columns if solution.sweep else ()) if key.startswith(("omega", "eps"))
    }
    return [question for question in available_questions(solution) if question.key in keys]
