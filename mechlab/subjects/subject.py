"""What the site and the command need of a subject. A subject overrides what it has, and inherits the rest."""

from abc import abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, cast

from mechlab.core.files.wording import Wording
from mechlab.core.quantities.units import unit_symbol
from mechlab.core.records import Json
from mechlab.core.text.language import gettext as _
from mechlab.core.text.language import in_current_language
from mechlab.core.text.messages import InputError, Message, msg
from mechlab.core.text.symbols import Rich, as_text
from mechlab.documents.blocks import Block, Data, Figures, Givens, Heading, Text, say
from mechlab.documents.figures.figure import PAGE, Figure
from mechlab.documents.plates import Plate, for_each_screen
from mechlab.marking.judging import Marker, P, S
from mechlab.marking.questions import Question, questions_about
from mechlab.marking.rules import CALCULATED
from mechlab.subjects.teaching.teacher import Brief, Teacher
from mechlab.subjects.teaching.topics import Topic

Cells = list[list[str | float | None]]
Drawer = Callable[[complex], Figure]  # takes the room on the sheet


class Statement(NamedTuple):
    """What a task shows. It holds no result."""

    schemes: Sequence[tuple[str, Drawer]]
    data: list[Data]
    remark: str = ""
    paragraphs: Sequence[Rich] = ()  # the problem in words, which comes first

    @property
    def prose(self) -> str:
        return "\n".join(map(as_text, self.paragraphs))

    def blocks(self) -> Iterator[Block]:
        yield from map(Text, self.paragraphs)
        if self.schemes:
            yield Figures([(title, draw(PAGE)) for title, draw in self.schemes])
        if self.data:
            yield from (Heading(_("Given"), 2), Givens(self.data))
        if self.remark:
            yield say(self.remark)

    def plates(self) -> list[Plate]:
        return [plate for title, draw in self.schemes for plate in for_each_screen(draw, title, live=False)]


class Page(NamedTuple):
    """A tab of a solution. `context` takes the problem, its solution, and the solution at the position picked."""

    title: Message
    template: str
    context: Callable[[Any, Any, Any], Json]


class Portrait(NamedTuple):
    """A problem as a drawing that moves, for the gallery and the editor."""

    figure: Figure
    moves: Mapping[str, list[list[float]]]  # each link's [dx, dy, angle] in each frame
    closed: bool  # the frames go round, not to and fro
    features: frozenset[str]  # keys of the subjects' `features`
    links: int  # that move
    caption: str = ""
    paths: Mapping[str, Sequence[complex]] = {}  # of the points that can be dragged, in metres
    points: Mapping[str, complex] = {}


class Example(NamedTuple):
    """Another problem, on which to teach the questions whose answers are the same in every variant."""

    subject: str
    source: str


class Request(NamedTuple):
    """The options of `mechlab analyze`."""

    at: Sequence[str] | None = None
    positions: int | None = None
    path: str | None = None
    angle_of: str | None = None
    cycle: bool = False


class Subject(Marker[P, S]):
    """P is its parsed file, which has `parameters` and `wording`, and S is its stored solution."""

    name: str  # as files and assignments store it
    record: type[S]
    tolerance = CALCULATED  # that a new assignment starts with
    limits_pressure = False  # its variants are vetted by their pressure angles
    features: Mapping[str, Message] = {}  # what the gallery can be filtered by
    pages: Mapping[str, Page]  # by their addresses: "structure", "analysis" and "explorer", which a worker prepares
    topics: Sequence[Topic]  # the pages of its method
    tutor: type[Teacher[Any, Any]] = Teacher

    @abstractmethod
    def read(self, text: str, values: Mapping[str, str] | None = None) -> P:
        """`values` replace some of the file's parameters. Raises InputError."""

    def check_is_small(self, problem: P) -> None:
        """Raises InputError if it is too large to be solved while a page waits."""

    @abstractmethod
    def solve(self, problem: P, at: Sequence[float] = ()) -> S:
        """At these values of its coordinate, or else at the file's own."""

    def stated_positions(self, problem: P) -> Sequence[float]:
        return ()

    def position_of(self, problem: P, text: str) -> float:
        """The coordinate that `--at` means."""
        raise InputError(msg("This problem has no positions, so give it without options about them."))

    def where(self, problem: P, solution: S) -> str:
        """The position, as the task states it."""
        return ""

    def position_titles(self, problem: P, solution: S) -> list[str]:
        return [
            _("Position %(number)s: %(at)s") % {"number": number, "at": self.where(problem, each)}
            for number, each in enumerate(solution.positions, 1)
        ]

    def solve_variant(self, problem: P, at: Sequence[float], sample: S, asked: Collection[str]) -> S:
        """It may borrow from the sample's solution what is slow to find, and is not asked."""
        return self.solve(problem, at)

    def check_is_like(self, problem: P, original: P) -> None:
        """Raises InputError if a variant's values make it another machine than the file's."""

    def usual_pressure_limit(self, problem: P) -> int:
        return 90

    def vet(self, problem: P, solution: S, asked: Sequence[Question], pressure_limit: int = 90) -> None:
        """Raises InputError, with the reason, if this variant is not fit to set."""

    @abstractmethod
    def usual_questions(self, solution: S) -> list[Question]: ...

    def question_sets(self, solution: S) -> list[tuple[Message, list[Question]]]:
        """Those that an instructor can pick with one click."""
        return []

    def notes(self, questions: Sequence[Question], solution: S) -> list[str]:
        """What a student must be told to answer these questions."""
        return []

    def all_notes(self, questions: Sequence[Question], solution: S) -> list[str]:
        """With the values that an instructor's own formulas need."""
        formulas = (solution.own_formulas[q.key] for q in questions if q.key in solution.own_formulas)
        givens = "; ".join(dict.fromkeys(given for formula in formulas for given in formula.givens()))
        return [*self.notes(questions, solution), *[_("Take %(values)s.") % {"values": givens}] * bool(givens)]

    @abstractmethod
    def statement(self, problem: P, solution: S, asked: Sequence[Question] = ()) -> Statement:
        """It gives what these questions need, or else what the usual ones do."""

    @abstractmethod
    def worked(self, problem: P, solution: S, asked: Sequence[Question] = ()) -> list[Block]:
        """It may be slow, so it belongs in a worker or a command."""

    def teacher(self, problem: P, solution: S, brief: Brief) -> Teacher[P, S]:
        """For one lesson, in the reader's language."""
        return self.tutor(self, self.topics, problem, solution, brief)

    def is_same_in_every_variant(self, question: Question) -> bool:
        """Then it is taught on an `example`, since fresh numbers would give its answer away."""
        return False

    def example(self, solution: S, number: int) -> Example | None:
        """For a student's lesson of this number. Its answers differ from those of `solution`. It may be slow."""
        return None

    def opening(self, problem: P, solution: S, asked: Sequence[Question]) -> Iterator[Block]:
        """The task, as a worked solution repeats it. A page has the description among the instructions instead."""
        wording: Wording = cast(Any, problem).wording
        if wording.description and not wording.statement:
            yield say(in_current_language(wording.description))
        yield from self.statement(problem, solution, asked).blocks()

    def drawings(self, problem: P, solution: S) -> list[tuple[str, Figure]]:
        """For the drawing sheet, in SVG and DXF."""
        return [
            figure for block in self.worked(problem, solution) if isinstance(block, Figures) for figure in block.figures
        ]

    def sheets(self, problem: P, solution: S) -> Iterable[tuple[str, Cells]]:
        """For a workbook."""
        rows: Cells = [
            [as_text(asked.symbol), str(asked.name), unit_symbol(asked.unit), solution.shown(asked.key)]
            for asked in questions_about(solution, solution.vocabulary.in_course_order(solution.quantities()))
        ]
        return [(_("Results"), [[_("Symbol"), _("Quantity"), _("Unit"), _("Value")], *rows])]

    @abstractmethod
    def analysis(self, problem: P, request: Request) -> Json:
        """The result of `analyze --json`."""

    @abstractmethod
    def printout(self, problem: P, request: Request) -> Iterable[str]:
        """The same for a terminal, paragraph by paragraph."""

    @abstractmethod
    def portrait(self, problem: P, room: complex) -> Portrait: ...

    def facts(self, problem: P) -> Iterator[Message | str]:
        """What the editor says under the picture. It may raise InputError after some of them."""
        return iter(())

    def warning(self, problem: P) -> Message | None:
        return None

    def structural_formula(self, problem: P) -> str | None:
        return None
