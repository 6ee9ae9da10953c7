"""The analysis of a linkage as a subject."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from mechlab.core.formulas import slips_in
from mechlab.core.steps import Steps
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import InputError, Message, msg
from mechlab.documents.blocks import Block
from mechlab.marking.measures import Answer
from mechlab.marking.mistakes import Mistake, OtherProblem, of_the_formulas
from mechlab.marking.questions import Question, at_every_position
from mechlab.marking.rules import Rules
from mechlab.marking.verdicts import Verdict
from mechlab.mechanics import Mechanism
from mechlab.mechanics.kinematics.solver import solver_for
from mechlab.mechanics.structure.analysis import find_structure
from mechlab.subjects.linkage import mistakes, vetting
from mechlab.subjects.linkage.board.judging import plan_verdicts
from mechlab.subjects.linkage.explorer import explorer_data
from mechlab.subjects.linkage.keys import FORCES, FRICTION
from mechlab.subjects.linkage.other_problems import ANGLE_AXIS, ASSEMBLY, other_problems
from mechlab.subjects.linkage.page import analysis_page
from mechlab.subjects.linkage.portrait import FEATURES, facts_of, portrait_of, short_travel
from mechlab.subjects.linkage.printout import printout
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.solve import solve, solve_at_start, stated_for_input
from mechlab.subjects.linkage.spreadsheets import motion_sheets
from mechlab.subjects.linkage.steps import formulas, friction, rolling_formulas
from mechlab.subjects.linkage.steps.working import steps_again
from mechlab.subjects.linkage.task.drive import position_text
from mechlab.subjects.linkage.task.statement import LinkageTask
from mechlab.subjects.linkage.teaching.teacher import LinkageTeacher
from mechlab.subjects.linkage.teaching.topics import TOPICS
from mechlab.subjects.linkage.usual_questions import usual_questions
from mechlab.subjects.linkage.wheel_mistakes import mistakes_with_wheels
from mechlab.subjects.linkage.worked.chapters import WorkedSolution
from mechlab.subjects.point.moving import InMotion
from mechlab.subjects.point.subject import SUBJECT as POINT
from mechlab.subjects.printing.answers import answer_blocks
from mechlab.subjects.structure.counts import judge_counts
from mechlab.subjects.structure.subject import SUBJECT as STRUCTURE
from mechlab.subjects.subject import Cells, Example, Page, Portrait, Request, Statement


class Linkage(InMotion[LinkageSolution]):
    name, record, limits_pressure, features = "linkage", LinkageSolution, True, FEATURES
    slips = (
        *STRUCTURE.slips,
        *POINT.slips,
        *slips_in(formulas, mistakes, rolling_formulas, friction),
        ASSEMBLY,
        ANGLE_AXIS,
    )
    pages = {
        **STRUCTURE.pages,
        "analysis": Page(msg("Motion and forces"), "linkage/analysis.html", analysis_page),
        "explorer": Page(msg("Explorer"), "linkage/explorer.html", explorer_data),
    }
    topics, tutor = TOPICS, LinkageTeacher

    def is_same_in_every_variant(self, question: Question) -> bool:
        return STRUCTURE.is_same_in_every_variant(question)

    def example(self, solution: LinkageSolution, number: int) -> Example | None:
        return STRUCTURE.example(solution, number)

    def solve(self, problem: Mechanism, at: Sequence[float] = ()) -> LinkageSolution:
        return solve(problem, at[0], at[1:]) if at else solve_at_start(problem)

    def solve_variant(
        self, problem: Mechanism, at: Sequence[float], sample: LinkageSolution, asked: Collection[str]
    ) -> LinkageSolution:
        return solve(problem, at[0], at[1:], None if "rational" in asked else sample.structure, asked)

    def input_of(self, problem: Mechanism, text: str, is_an_angle: bool = False) -> float:
        solver_for(problem)  # a fault of the chain comes before one of the option
        return super().input_of(problem, text, is_an_angle)

    def position_of(self, problem: Mechanism, text: str) -> float:
        return stated_for_input(problem, self.input_of(problem, text))

    def where(self, problem: Mechanism, solution: LinkageSolution) -> str:
        return position_text(problem, solution.position)

    def check_is_like(self, problem: Mechanism, original: Mechanism) -> None:
        vetting.check_moves_alike(problem, original)

    def usual_pressure_limit(self, problem: Mechanism) -> int:
        return vetting.usual_pressure_limit(problem)

    def vet(
        self, problem: Mechanism, solution: LinkageSolution, asked: Sequence[Question], pressure_limit: int = 90
    ) -> None:
        if any(question.is_of_a_position for question in asked):
            vetting.check_position(problem, solution, pressure_limit)
        if any(question.part == FORCES for question in asked):
            vetting.check_ropes(solution)
        if any(question.family in FRICTION for question in asked) and vetting.locks(problem, solution.positions):
            raise InputError(vetting.SELF_LOCKING)

    def steps(self, problem: Mechanism, solution: LinkageSolution) -> Steps:
        return steps_again(problem, solution)

    def mistakes(self, problem: Mechanism, solution: LinkageSolution, steps: Steps) -> list[Mistake]:
        in_formulas = mistakes.with_rarities(of_the_formulas(steps, solution), problem, steps)
        with_wheels = (mistake for mistake in mistakes_with_wheels(problem, solution, steps) if mistake.keys)
        return [*in_formulas, *mistakes.mistakes_in_data(problem, solution, steps), *with_wheels]

    def undecided(self, problem: Mechanism, solution: LinkageSolution) -> Iterable[str]:
        return mistakes.undecided_resistances(problem, solution)

    def other_problems(
        self, problem: Mechanism, solution: LinkageSolution, answers: Sequence[Answer] = ()
    ) -> Iterable[OtherProblem]:
        return other_problems(problem, solution, answers)

    def judge_together(
        self,
        answers: Mapping[Question, Any],
        verdicts: Mapping[str, Verdict],
        problem: Mechanism,
        solution: LinkageSolution,
        rules: Rules,
    ) -> dict[str, Verdict]:
        steps = partial(steps_again, problem, solution)
        return judge_counts(solution, verdicts) | plan_verdicts(answers, verdicts, steps, solution, rules)

    def usual_questions(self, solution: LinkageSolution) -> list[Question]:
        return usual_questions(solution)

    def question_sets(self, solution: LinkageSolution) -> list[tuple[Message, list[Question]]]:
        return [
            *STRUCTURE.question_sets(solution),
            (msg("The usual questions on motion and forces"), usual_questions(solution)),
        ]

    def notes(self, questions: Sequence[Question], solution: LinkageSolution) -> list[str]:
        return STRUCTURE.notes(questions, solution)

    def statement(self, problem: Mechanism, solution: LinkageSolution, asked: Sequence[Question] = ()) -> Statement:
        titles = self.position_titles(problem, solution) if solution.further else [_("Kinematic scheme")]
        return LinkageTask(problem, solution, asked or usual_questions(solution)).statement(titles)

    def worked(self, problem: Mechanism, solution: LinkageSolution, asked: Sequence[Question] = ()) -> list[Block]:
        asked = asked or at_every_position(usual_questions(solution), len(solution.positions))
        answers = list(answer_blocks(self, problem, solution, asked))
        return [*self.opening(problem, solution, asked), *WorkedSolution(problem, solution, asked).blocks(answers)]

    def sheets(self, problem: Mechanism, solution: LinkageSolution) -> Iterable[tuple[str, Cells]]:
        return [*STRUCTURE.sheets(problem, solution), *motion_sheets(problem, solution)]

    def printout(self, problem: Mechanism, request: Request) -> Iterable[str]:
        return printout(problem, self.analysis(problem, request), self.own_positions(problem, request))

    def portrait(self, problem: Mechanism, room: complex) -> Portrait:
        return portrait_of(problem, room)

    def facts(self, problem: Mechanism) -> Iterator[Message | str]:
        return facts_of(problem)

    def warning(self, problem: Mechanism) -> Message | None:
        return short_travel(problem)

    def structural_formula(self, problem: Mechanism) -> str:
        return find_structure(problem).formula


SUBJECT = Linkage()
