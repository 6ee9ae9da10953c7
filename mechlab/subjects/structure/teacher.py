"""A lesson on structure: the counts first, then the groups, and then what follows from them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import msg
from mechlab.documents.blocks import Block, Grid, Table, say
from mechlab.marking.questions import Question, available_questions
from mechlab.mechanics import Mechanism
from mechlab.subjects.structure import tables
from mechlab.subjects.structure.figures.groups import group_figure
from mechlab.subjects.structure.names import LINK_MOTIONS, LINK_NAMES
from mechlab.subjects.structure.record import ChainSolution
from mechlab.subjects.teaching.teacher import Teacher
from mechlab.subjects.teaching.turns import Reply, Titled, Turn

OF_THE_GROUPS = ("groups", "gclass", "gorder", "kind", "formula", "class", "order", "reformula", "reclass")
_NEEDED_FIRST = {
    "W": ("n", "p5", "p4"),
    "qO": ("loops", "freedoms"),
    **dict.fromkeys(OF_THE_GROUPS[1:], ("groups",)),
}
_MOST_ALIKE = 3  # turns of one family


class StructureTeacher(Teacher[Mechanism, ChainSolution]):
    def lesson(self) -> Iterator[Turn]:
        """The task's questions are about another mechanism, so this asks those of the same families."""
        families = {
            each for question in self.asked for each in (question.family, *_NEEDED_FIRST.get(question.family, ()))
        }
        counts = Counter[str]()
        for question in available_questions(self.solution):
            counts[question.family] += 1
            if question.family not in families or counts[question.family] > _MOST_ALIKE:
                continue
            if question.key in self.steps and self.steps.steps[question.key].formula:
                self.quantities.add(question.key)
                yield from self.through([question.key])
            else:
                figures = (lambda: self._groups()) if question.family in OF_THE_GROUPS[1:7] else tuple
                yield self.stated(question, self._idea(question), self._table(question), figures=figures)

    def reply(self, turn: Turn, answer: Any) -> Reply:
        reply = super().reply(turn, answer)
        if turn.key == "n" and not reply.hint and answer == self.solution.answers["n"][0] + 1:
            return Reply(
                False, "", msg("That is one too many. Do not count the frame, or a roller as a link of its own.")
            )
        return reply

    def _groups(self) -> Sequence[Titled]:
        return [(group.title, group_figure(self.solution, group)) for group in self.solution.groups]

    def _idea(self, question: Question) -> list[Block]:
        match question.family:
            case "name":
                rows = ((LINK_NAMES[name], motion) for name, motion in LINK_MOTIONS.items())
                return [Grid(Table.of_words([_("Name"), _("How it moves")], rows), wordy=True)]
            case "passive":
                words = _(
                    "Imagine each link taken away. If the others move just as before, it is passive: a roller, or a "
                    "link that repeats a parallel one."
                )
                return [say(words)]
            case "n":
                return [say(_("Count every link that moves, sliders and blocks too, but not the frame."))]
            case "p5":
                return [
                    say(_("Count the hinges and the sliding pairs. Where k links share a hinge, it is k − 1 pairs."))
                ]
            case "p4":
                return [say(_("Count the places where links touch at a point or along a line, as a cam does."))]
            case "groups":
                return [
                    say(_("Take off the Assur groups one by one, starting far from the driver, until only it is left."))
                ]
            case "formula" | "reformula":
                return [say(_("Write the input link first, and then each group in the order in which it is attached."))]
            case "class" | "order" | "reclass":
                return [say(_("A mechanism has the class and the order of its highest group."))]
        return []

    def _table(self, question: Question) -> list[Block]:
        """The list that the answer is counted or read from."""
        structure = self.solution.structure
        if question.family in ("n", "p5", "p4"):
            table = tables.links_table(structure) if question.family == "n" else tables.pairs_table(structure)
            return [Grid(table, wordy=True), *map(say, tables.remarks(structure))]
        if question.family in ("formula", "class", "order"):
            return [Grid(tables.groups_table(structure.main.groups), wordy=True)]
        return []
