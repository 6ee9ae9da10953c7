"""A linkage's task: its words, its figures, and the data that its questions need."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from mechlab.core.keys import Key
from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import Rich, equals, joined, plain
from mechlab.documents.blocks import Data
from mechlab.marking.questions import Question
from mechlab.mechanics import Mechanism
from mechlab.subjects.finding import what_to_find
from mechlab.subjects.linkage.figures.resistance import resistance_diagram
from mechlab.subjects.linkage.figures.task_scheme import task_scheme
from mechlab.subjects.linkage.geometry.task import geometry_sentences
from mechlab.subjects.linkage.keys import FORCES, FRICTION
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.linkage.task.drive import drive_entries, drive_sentences
from mechlab.subjects.linkage.task.friction import first_approximation, friction_entries
from mechlab.subjects.linkage.task.loads import has_a_diagram, load_entries, load_sentences
from mechlab.subjects.structure.keys import STRUCTURE
from mechlab.subjects.structure.task.givens import (
    chain_data,
    class_sentences,
    guide_sentences,
    link_names,
    pin_sentences,
)
from mechlab.subjects.structure.task.wheels import replacement_sentences
from mechlab.subjects.subject import Drawer, Statement


class LinkageTask:
    def __init__(self, mechanism: Mechanism, solution: LinkageSolution, asked: Sequence[Question]) -> None:
        self.mechanism, self.solution, self.asked = mechanism, solution, asked
        self.with_forces = any(question.part == FORCES for question in asked)
        self.with_friction = any(question.family in FRICTION for question in asked)
        self.with_structure = any(question.part.stage == STRUCTURE.stage for question in asked)
        mentioned = {part for question in asked for part in Key.of(question.key).parts}
        is_a_plan = any(question.kind.drawn for question in asked)  # which shows every point of a link's image
        self.centres = {
            link: name for link, name in solution.centres.items() if self.with_forces or is_a_plan or name in mentioned
        }

    def statement(self, titles: Sequence[str]) -> Statement:
        """`titles` are those of the positions."""
        mechanism, solution = self.mechanism, self.solution
        drive = list(drive_entries(mechanism, solution))
        data = [
            Data(_("Drive"), None, drive),
            *chain_data(mechanism, solution, self.asked, self.centres, self.with_forces),
            Data(_("Loads"), None, list(load_entries(mechanism)) * self.with_forces),
            Data(_("Friction"), None, list(friction_entries(mechanism)) * self.with_friction),
        ]
        paragraphs = mechanism.wording.paragraphs(mechanism.parameters) or [self._motion(), self._loads()]
        paragraphs.append(_paragraph(map(plain, geometry_sentences(mechanism, solution, self.asked))))
        paragraphs += self._pairs(), what_to_find(self.asked, equals(*drive[0][:2]))
        return Statement(
            list(self._figures(titles)),
            [given for given in data if given.entries],
            " ".join(self._remarks()),
            [paragraph for paragraph in paragraphs if paragraph],
        )

    def _motion(self) -> Rich:
        drive = drive_sentences(self.mechanism, self.solution, link_names(self.mechanism, self.solution, self.asked))
        return _paragraph([*drive, *map(plain, guide_sentences(self.mechanism))])

    def _loads(self) -> Rich:
        return _paragraph(load_sentences(self.mechanism) if self.with_forces else ())

    def _pairs(self) -> Rich:
        mechanism, solution = self.mechanism, self.solution
        pins = pin_sentences(mechanism, solution, solution.pairs) if self.with_forces or self.with_structure else ()
        added = replacement_sentences(mechanism) if self.with_forces or self.with_structure else ()
        return _paragraph(
            map(
                plain,
                (
                    *self._contact_points(),
                    *pins,
                    *added,
                    *(class_sentences(mechanism, solution) if self.with_structure else ()),
                ),
            )
        )

    def _contact_points(self) -> Iterator[str]:
        """The two links' points there have different accelerations."""
        mentioned = {part for question in self.asked for part in Key.of(question.key).parts}
        for point in (rolling.point for rolling in self.mechanism.rolling if rolling.point in mentioned):
            for link in (link for link, points in self.solution.images.items() if point in points):
                words = _("By %(point)s is meant the point of link %(link)s that is at the contact now.")
                yield words % {"point": point, "link": link}

    def _figures(self, titles: Sequence[str]) -> Iterator[tuple[str, Drawer]]:
        for title, each in zip(titles, self.solution.positions, strict=True):
            shown = each.model_copy(update={"centres": self.centres})
            yield title, partial(task_scheme, self.mechanism, shown, self.with_forces)
        for number, load in enumerate(self.mechanism.loads if self.with_forces else (), 1):
            if has_a_diagram(load):
                title = _("The resistance on link %(link)s along its stroke H") % {"link": load.link}
                yield title, partial(resistance_diagram, self.mechanism, number)

    def _remarks(self) -> Iterator[str]:
        if self.solution.laws:
            yield _("In the formulas, t is in seconds.")
        if self.with_forces:
            if any(load.resistance for load in self.mechanism.loads):
                yield _(
                    "A solid arrow shows a resistance in the working stroke, and a dashed one in the return stroke."
                )
            yield _("Link 0 is the frame.")
            yield _("A mass or a moment of inertia that is not given is zero.")
            if self.with_friction:
                yield first_approximation()
            else:
                yield _("No pair loses power to friction.") if self.mechanism.rolling else _("There is no friction.")


def _paragraph(sentences: Iterable[Rich]) -> Rich:
    return joined(" ", list(sentences))
