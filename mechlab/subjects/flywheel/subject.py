"""A machine's dynamics as a subject. A linkage's file that has `dynamics` is one of its problems."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from mechlab.core.formulas import slips_in
from mechlab.core.records import Json
from mechlab.core.steps import Steps
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import InputError, Message, msg
from mechlab.core.text.symbols import as_text
from mechlab.documents.blocks import Block, Figures, Heading
from mechlab.documents.plates import for_each_screen
from mechlab.marking.mistakes import Mistake
from mechlab.marking.questions import Question
from mechlab.marking.rules import Rules
from mechlab.marking.verdicts import Verdict
from mechlab.mechanics import Mechanism
from mechlab.mechanics.dynamics import machine_of
from mechlab.subjects.flywheel import figures, formulas, task, worked
from mechlab.subjects.flywheel.mistakes import carried_zeros, one_loop
from mechlab.subjects.flywheel.record import FlywheelSolution
from mechlab.subjects.flywheel.solve import as_linkage, solve_flywheel
from mechlab.subjects.flywheel.steps import steps_of
from mechlab.subjects.flywheel.teacher import FlywheelTeacher
from mechlab.subjects.flywheel.topics import TOPICS
from mechlab.subjects.linkage.steps.formulas import FROM_RPM
from mechlab.subjects.linkage.subject import SUBJECT as LINKAGE
from mechlab.subjects.mechanism_files import OfAMechanism
from mechlab.subjects.printing.answers import answer_blocks
from mechlab.subjects.subject import Cells, Page, Portrait, Request, Statement


def _analysis_page(mechanism: Mechanism, solution: FlywheelSolution, _there: FlywheelSolution) -> Json:
    assert mechanism.dynamics
    drawn = [
        *figures.reduction_diagrams(solution),
        figures.flywheel_diagram(solution, mechanism.dynamics),
        *figures.motion_diagrams(solution),
    ]
    title, draw = next(task.schemes_of(mechanism, solution))
    return {
        "plates": for_each_screen(draw, title, live=False),
        "results": [*worked.results(solution), *(Figures([each]) for each in drawn)],
    }


class Flywheels(OfAMechanism[FlywheelSolution]):
    name, record = "flywheel", FlywheelSolution
    slips = (*slips_in(formulas), *FROM_RPM.slips)
    topics, tutor = TOPICS, FlywheelTeacher
    features = {"flywheel": msg("A flywheel")}
    pages = {"analysis": Page(msg("Analysis"), "parts/plates_and_results.html", _analysis_page)}

    def solve(self, problem: Mechanism, at: Sequence[float] = ()) -> FlywheelSolution:
        return solve_flywheel(problem)

    def check_is_like(self, problem: Mechanism, original: Mechanism) -> None:
        LINKAGE.check_is_like(problem, original)

    def vet(
        self, problem: Mechanism, solution: FlywheelSolution, asked: Sequence[Question], pressure_limit: int = 90
    ) -> None:
        if not solution.has("mf"):
            raise InputError(worked.NONE_NEEDED)

    def warning(self, problem: Mechanism) -> Message | None:
        return worked.NONE_NEEDED if machine_of(problem).flywheel <= 0 else None

    def steps(self, problem: Mechanism, solution: FlywheelSolution) -> Steps:
        return steps_of(problem, solution.rows, solution.turns)

    def mistakes(self, problem: Mechanism, solution: FlywheelSolution, steps: Steps) -> list[Mistake]:
        return [*super().mistakes(problem, solution, steps), *one_loop(solution)]

    def judge_together(
        self,
        answers: Mapping[Question, Any],
        verdicts: Mapping[str, Verdict],
        problem: Mechanism,
        solution: FlywheelSolution,
        rules: Rules,
    ) -> dict[str, Verdict]:
        return carried_zeros(verdicts, solution)

    def notes(self, questions: Sequence[Question], solution: FlywheelSolution) -> list[str]:
        has_tables = sum("." in question.key and question.family != "own" for question in questions) > 2
        return [_("You can paste a spreadsheet's column into the field of its first position.")] * has_tables

    def usual_questions(self, solution: FlywheelSolution) -> list[Question]:
        return task.usual_questions(solution)

    def question_sets(self, solution: FlywheelSolution) -> list[tuple[Message, list[Question]]]:
        return [
            (msg("The tables and the flywheel"), task.usual_questions(solution)),
            (msg("The flywheel alone"), task.usual_questions(solution, with_tables=False)),
        ]

    def statement(self, problem: Mechanism, solution: FlywheelSolution, asked: Sequence[Question] = ()) -> Statement:
        return task.statement_of(problem, solution, asked or self.usual_questions(solution))

    def worked(self, problem: Mechanism, solution: FlywheelSolution, asked: Sequence[Question] = ()) -> list[Block]:
        assert problem.dynamics
        asked = asked or self.usual_questions(solution)
        return [
            *self.opening(problem, solution, asked),
            *worked.chapters(problem.dynamics, solution, self.steps(problem, solution), asked),
            *answer_blocks(self, problem, solution, asked),
            Heading(_("All the results")),
            *worked.results(solution),
        ]

    def sheets(self, problem: Mechanism, solution: FlywheelSolution) -> Iterable[tuple[str, Cells]]:
        columns = worked.columns_of(solution)
        table: Cells = [["k", *map(as_text, columns)]]
        table += ([number, *row] for number, row in enumerate(zip(*columns.values(), strict=True)))
        return [(_("Over the cycle"), table), *super().sheets(problem, solution)]

    def analysis(self, problem: Mechanism, request: Request) -> Json:
        return LINKAGE.analysis(problem, request)

    def printout(self, problem: Mechanism, request: Request) -> Iterable[str]:
        return LINKAGE.printout(problem, request)

    def portrait(self, problem: Mechanism, room: complex) -> Portrait:
        drawn = LINKAGE.portrait(as_linkage(problem), room)
        return drawn._replace(features=frozenset(self.features))

    def facts(self, problem: Mechanism) -> Iterator[Message | str]:
        yield from LINKAGE.facts(as_linkage(problem))
        yield msg("The flywheel needs %(inertia)s kg·m²", inertia=float(f"{machine_of(problem).flywheel:.4g}"))

    def structural_formula(self, problem: Mechanism) -> str:
        return LINKAGE.structural_formula(problem)


SUBJECT = Flywheels()
