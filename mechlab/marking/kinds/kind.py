"""What every kind of answer can do."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from mechlab.core.text.messages import Message
from mechlab.marking.measures import Aspect, Form

if TYPE_CHECKING:
    from mechlab.marking.questions import Question


class PickList(NamedTuple):
    """One of several lists that an answer is picked from. The answer names the picks, as 2:3, 4:4."""

    number: int
    label: Message
    options: Mapping[int, Message]


@dataclass(frozen=True, eq=False)
class Kind:
    """By default an answer is right if it equals one of the solution's `answers`."""

    name: ClassVar[str]  # as the API gives it
    measured: ClassVar[bool] = False  # it is right within a tolerance, and errors are carried forward to it
    numeric: ClassVar[bool] = False  # it is typed as a number
    drawn: ClassVar[bool] = False  # it is made on a drawing board
    from_lists: ClassVar[bool] = False  # it is picked from `lists`
    takes_a_dash: ClassVar[bool] = False  # as an answer, and not as a blank
    weight: ClassVar[int] = 1  # it counts as so many answers
    aspect: ClassVar[Aspect] = Aspect.USUAL

    convention: Message | str = ""
    choices: Mapping[str, Message | str] = field(default_factory=dict)
    forms: Mapping[str, Form] = field(default_factory=dict)  # the ways to ask for it, if there are several

    def convention_for(self, question: "Question") -> Message | str:
        return self.convention

    def read(self, text: str, unit: str, language: str) -> Any:
        """Raises Unreadable. It never looks at a result, so its messages give nothing away."""
        raise NotImplementedError

    def check(self, answer: Any, key: str, solution: Any) -> None:
        """Raises Unreadable if the answer names something that the problem does not have."""

    def is_right(self, answer: Any, wanted: Any) -> bool:
        return answer == wanted

    def model_answer(self, question: "Question", solution: Any) -> str:
        """A right answer, as a student would enter it."""
        return str(solution.right_answers(question.key)[0])

    def in_words(self, text: str, solution: Any) -> str:
        """A readable answer as people would say it, since what is picked from lists is stored as codes."""
        return str(self.choices[text]) if self.choices and text else text

    def fault(self, text: str, solution: Any) -> str:
        """What can be said of a wrong answer from its text alone."""
        return ""

    def lists(self, solution: Any) -> list[PickList]:
        return []

    def links(self, solution: Any) -> list[str]:
        """Those that the answer can be picked from on the scheme."""
        return []
