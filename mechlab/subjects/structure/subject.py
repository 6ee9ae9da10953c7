"""The structural analysis as a subject."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from mechlab.core.formulas import slips_in
from mechlab.core.records import Json
from mechlab.core.steps import Steps
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.symbols import as_text, plain
from mechlab.documents.blocks import Block
from mechlab.marking.questions import Question, available_questions
from mechlab.marking.rules import Rules
from mechlab.marking.verdicts import Verdict
from mechlab.mechanics import Mechanism
from mechlab.mechanics.survey import survey
from mechlab.subjects.mechanism_files import OfAMechanism
from mechlab.subjects.structure import steps, tables
from mechlab.subjects.structure.counts import judge_counts
from mechlab.subjects.structure.example import example_unlike
from mechlab.subjects.structure.export import full_json
from mechlab.subjects.structure.figures.scheme import chain_scheme
from mechlab.subjects.structure.findings import structure_record
from mechlab.subjects.structure.keys import STRUCTURE
from mechlab.subjects.structure.kinds.formula import FORMULA
from mechlab.subjects.structure.kinds.groups import GROUPS
from mechlab.subjects.structure.page import STRUCTURE_PAGE
from mechlab.subjects.structure.printout import structure_printout
from mechlab.subjects.structure.record import ChainSolution
from mechlab.subjects.structure.solve import solve_structure
from mechlab.subjects.structure.steps import counting_steps
from mechlab.subjects.structure.task.givens import chain_data, class_sentences, guide_sentences, pin_sentences
from mechlab.subjects.structure.teacher import StructureTeacher
from mechlab.subjects.structure.topics import TOPICS
from mechlab.subjects.structure.worked import structure_blocks
from mechlab.subjects.subject import Cells, Example, Portrait, Request, Statement

_COUNTS = {"n", "p5", "p4", "W", "qM", "qO", "qQ", "loops", "freedoms", "Qt", "Qr"}


def laboratory_questions(solution: ChainSolution) -> list[Question]:
    """The laboratory work on structure. Questions on single pairs are left out, since they give their number away."""
    left_out = ("pair", "touch", "reformula", "reclass")
    return [q for q in available_questions(solution) if q.part.stage == STRUCTURE.stage and q.family not in left_out]


class Structure(OfAMechanism[ChainSolution]):
    name, record, slips, pages = "structure", ChainSolution, slips_in(steps), {"structure": STRUCTURE_PAGE}
    topics, tutor = TOPICS, StructureTeacher

    def is_same_in_every_variant(self, question: Question) -> bool:
        return question.part.stage == STRUCTURE.stage

    def example(self, solution: ChainSolution, number: int) -> Example | None:
        return example_unlike(solution, number)

    def solve(self, problem: Mechanism, at: Sequence[float] = ()) -> ChainSolution:
        return solve_structure(problem)

    def steps(self, problem: Mechanism, solution: ChainSolution) -> Steps:
        return counting_steps(solution.structure.main)

    def judge_together(
        self,
        answers: Mapping[Question, Any],
        verdicts: Mapping[str, Verdict],
        problem: Mechanism,
        solution: ChainSolution,
        rules: Rules,
    ) -> dict[str, Verdict]:
        return judge_counts(solution, verdicts)

    def usual_questions(self, solution: ChainSolution) -> list[Question]:
        return laboratory_questions(solution)

    def question_sets(self, solution: ChainSolution) -> list[tuple[Message, list[Question]]]:
        return [(msg("The laboratory work on structure"), laboratory_questions(solution))]

    def notes(self, questions: Sequence[Question], solution: ChainSolution) -> list[str]:
        families, notes = {question.family for question in questions}, []
        if families & _COUNTS:
            notes.append(_("Count with passive links dropped, if there are any, and before higher pairs are replaced."))
        if solution.structure.main.higher_pairs and any("'" in q.key or q.kind in (GROUPS, FORMULA) for q in questions):
            notes.append(_("The links that replace higher pairs are numbered 1', 2' and so on."))
        if families & {"Qt", "Qr"}:
            definition = _(
                "Q = H − W₀ − Wₘ − kF is a table of freedoms, with a translation and a rotation for each axis. H "
                "counts those that all the pairs leave, W₀ those that the drivers take, and Wₘ the local mobilities. "
                "Each of the k loops needs one of each, so every entry of F is 1."
            )
            notes += definition, _("Give Q before any substitution."), tables.guide_axes(solution.structure)
        return notes

    def statement(self, problem: Mechanism, solution: ChainSolution, asked: Sequence[Question] = ()) -> Statement:
        note = _("Link %(link)s is driven relative to link %(against)s.")
        drive = (note % {"link": driver.link, "against": driver.against} for driver in problem.drivers)
        words = problem.wording.paragraphs(problem.parameters) or [plain(" ".join([*drive, *guide_sentences(problem)]))]
        pairs = *pin_sentences(problem, solution), *class_sentences(problem, solution)
        words.append(plain(" ".join([*pairs, _("Analyse the structure of the mechanism.")])))
        schemes = [(_("Kinematic scheme"), partial(chain_scheme, problem, solution))]
        data = chain_data(problem, solution, asked or self.usual_questions(solution))
        return Statement(schemes, data, paragraphs=[paragraph for paragraph in words if as_text(paragraph)])

    def worked(self, problem: Mechanism, solution: ChainSolution, asked: Sequence[Question] = ()) -> list[Block]:
        asked = asked or self.usual_questions(solution)
        return [*self.opening(problem, solution, asked), *structure_blocks(solution, asked)]

    def sheets(self, problem: Mechanism, solution: ChainSolution) -> Iterator[tuple[str, Cells]]:
        for title, table in ((_("Links"), tables.links_table), (_("Pairs"), tables.pairs_table)):
            heads, body = table(solution.structure)
            yield title, [[as_text(cell) for cell in row] for row in (heads, *body)]

    def analysis(self, problem: Mechanism, request: Request) -> Json:
        return {"structure": full_json(structure_record(problem, survey(problem)))}

    def printout(self, problem: Mechanism, request: Request) -> Iterable[str]:
        return structure_printout(structure_record(problem, survey(problem)))

    def portrait(self, problem: Mechanism, room: complex) -> Portrait:
        return Portrait(
            chain_scheme(problem, self.solve(problem), room), {}, False, frozenset(), len(problem.links) - 1
        )


SUBJECT = Structure()
