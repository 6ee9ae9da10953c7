"""Gear pairs, as the site and the command see them."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from mechlab.core.formulas import slips_in
from mechlab.core.records import Json
from mechlab.core.steps import Steps
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import InputError, Message, msg
from mechlab.documents.blocks import Block, Figures, Heading
from mechlab.documents.figures.figure import Figure
from mechlab.documents.plates import for_each_screen
from mechlab.documents.terminal import printed
from mechlab.marking.mistakes import Mistake
from mechlab.marking.questions import Question
from mechlab.marking.rules import Rules
from mechlab.marking.verdicts import Verdict
from mechlab.subjects.gear_pair import slips, summary, task, worked
from mechlab.subjects.gear_pair.conditions import faults_of
from mechlab.subjects.gear_pair.explorer import explorer_data
from mechlab.subjects.gear_pair.figures.mesh import mesh_figure
from mechlab.subjects.gear_pair.figures.wheels import turning_pair
from mechlab.subjects.gear_pair.file import read_pair
from mechlab.subjects.gear_pair.geometry import geometry_of
from mechlab.subjects.gear_pair.mistakes import carried_zero, with_other_routes
from mechlab.subjects.gear_pair.pair import GearPair
from mechlab.subjects.gear_pair.record import GearSolution, existing_values, solve_pair
from mechlab.subjects.gear_pair.steps import steps_of
from mechlab.subjects.gear_pair.teacher import GearTeacher
from mechlab.subjects.gear_pair.topics import TOPICS
from mechlab.subjects.printing.answers import answer_blocks
from mechlab.subjects.subject import Cells, Page, Portrait, Request, Statement, Subject


def _analysis_page(pair: GearPair, _solution: GearSolution, _there: GearSolution) -> Json:
    geometry = geometry_of(pair)
    results = [
        *summary.results(existing_values(pair)),
        Heading(_("Quality of the mesh"), 2),
        summary.conditions_table(pair, geometry),
        Figures([worked.sliding_diagram(pair, geometry)]),
    ]
    plates = for_each_screen(partial(mesh_figure, pair, geometry), str(worked.CLOSE_UP), live=False)
    return {"plates": plates, "results": results}


class GearPairs(Subject[GearPair, GearSolution]):
    name = "gear-pair"
    record = GearSolution
    tolerance = 0.005  # the slips change a diameter or the centre distance by less than the usual 1%
    slips = slips_in(slips)
    topics, tutor = TOPICS, GearTeacher
    features = {"gear-pair": msg("A gear pair")}
    pages = {
        "analysis": Page(msg("Analysis"), "parts/plates_and_results.html", _analysis_page),
        "explorer": Page(msg("Explorer"), "gear_pair/explorer.html", lambda pair, *_: explorer_data(pair)),
    }

    def read(self, text: str, values: Mapping[str, str] | None = None) -> GearPair:
        return read_pair(text, values)

    def solve(self, problem: GearPair, at: Sequence[float] = ()) -> GearSolution:
        return solve_pair(problem)

    def vet(
        self, problem: GearPair, solution: GearSolution, asked: Sequence[Question], pressure_limit: int = 90
    ) -> None:
        if fault := self.warning(problem):
            raise InputError(fault)

    def warning(self, problem: GearPair) -> Message | None:
        return next(iter(faults_of(problem, geometry_of(problem))), None)

    def steps(self, problem: GearPair, solution: GearSolution) -> Steps:
        return steps_of(problem)

    def mistakes(self, problem: GearPair, solution: GearSolution, steps: Steps) -> list[Mistake]:
        return list(with_other_routes(super().mistakes(problem, solution, steps), steps))

    def judge_together(
        self,
        answers: Mapping[Question, Any],
        verdicts: Mapping[str, Verdict],
        problem: GearPair,
        solution: GearSolution,
        rules: Rules,
    ) -> dict[str, Verdict]:
        return carried_zero(verdicts)

    def usual_questions(self, solution: GearSolution) -> list[Question]:
        return task.usual_questions(solution)

    def question_sets(self, solution: GearSolution) -> list[tuple[Message, list[Question]]]:
        return task.question_sets(solution)

    def notes(self, questions: Sequence[Question], solution: GearSolution) -> list[str]:
        return list(task.notes_on(questions))

    def statement(self, problem: GearPair, solution: GearSolution, asked: Sequence[Question] = ()) -> Statement:
        return task.statement_of(problem, asked or self.usual_questions(solution))

    def worked(self, problem: GearPair, solution: GearSolution, asked: Sequence[Question] = ()) -> list[Block]:
        asked = asked or self.usual_questions(solution)
        answers = list(answer_blocks(self, problem, solution, asked))
        return [*self.opening(problem, solution, asked), *worked.worked_solution(problem, solution, asked, answers)]

    def drawings(self, problem: GearPair, solution: GearSolution) -> list[tuple[str, Figure]]:
        return worked.drawings_of(problem)

    def sheets(self, problem: GearPair, solution: GearSolution) -> Iterable[tuple[str, Cells]]:
        return summary.sheets_of(problem, existing_values(problem))

    def analysis(self, problem: GearPair, request: Request) -> Json:
        self._refuse_positions(problem, request)
        values, geometry = existing_values(problem), geometry_of(problem)
        faults = list(map(str, faults_of(problem, geometry)))
        return {"format": 1, "subject": self.name, "values": {key: values.get(key) for key in geometry},
                "positions": [], "faults": faults}  # fmt: skip

    def printout(self, problem: GearPair, request: Request) -> Iterable[str]:
        self._refuse_positions(problem, request)
        conditions = Heading(_("Quality of the mesh")), summary.conditions_table(problem, geometry_of(problem))
        return printed([*summary.results(existing_values(problem)), *conditions])

    def _refuse_positions(self, problem: GearPair, request: Request) -> None:
        if any(request):
            self.position_of(problem, "")

    def portrait(self, problem: GearPair, room: complex) -> Portrait:
        figure, moves = turning_pair(problem, geometry_of(problem), room)
        caption = "z₁ = {}, z₂ = {}".format(*problem.teeth.values())
        return Portrait(figure, moves, True, frozenset(self.features), 2, caption)

    def facts(self, problem: GearPair) -> Iterator[Message | str]:
        geometry = geometry_of(problem)
        yield msg(
            "The centre distance is %(distance)s mm, the working pressure angle %(angle)s°, and the contact ratio "
            "%(ratio)s.",
            distance=round(1000 * geometry["a_w"], 3),
            angle=round(math.degrees(geometry["alpha_w"]), 2),
            ratio=round(geometry["eps"], 3),
        )


SUBJECT = GearPairs()
