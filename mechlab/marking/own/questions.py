"""An instructor's own question, as an assignment stores it."""

import re
from enum import StrEnum
from typing import Annotated

from pydantic import ConfigDict, Field, field_validator

from mechlab.core.files.entries import Entry
from mechlab.core.keys import Family, Part
from mechlab.core.quantities.units import parse_unit
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.symbols import Rich, named
from mechlab.marking.kinds.choice import Choice
from mechlab.marking.kinds.kind import Kind
from mechlab.marking.kinds.number import Signed

MOST_QUESTIONS, MOST_OPTIONS, LONGEST_TEXT, LONGEST_OPTION, LONGEST_FORMULA = 30, 12, 2000, 300, 400
RESULT = re.compile(r"\{\s*([^{}\s]+)\s*\}")
OWN = Part("own", msg("Further questions"), msg("Further questions"))
ANY_UNIT = "rad/rad"  # each has a unit of its own, but marking needs one scale that is no other family's
_NUMBER = Signed(msg("With its sign, if it has one."))
# Every vocabulary ends with this.
OWN_FAMILY = {"own": Family(OWN, _NUMBER, msg("Question %(a)s"), ANY_UNIT, asked=False, steady=True, names_parts=False)}


class Type(StrEnum):
    FORMULA = "formula"
    CHOICE = "choice"
    TEXT = "text"
    UPLOAD = "upload"


class OwnQuestion(Entry):
    model_config = ConfigDict(allow_inf_nan=False)

    number: int = Field(ge=1, le=9999)  # it is never given to another question of the assignment
    type: Type
    text: str = Field(max_length=LONGEST_TEXT)
    points: float = Field(default=1, ge=0.01, le=1000)
    symbol: str = Field(default="", max_length=20)
    formula: str = Field(default="", max_length=LONGEST_FORMULA)  # of parameters, and of results as {v.B}
    unit: str = ""
    options: tuple[Annotated[str, Field(max_length=LONGEST_OPTION)], ...] = Field(default=(), max_length=MOST_OPTIONS)
    right: tuple[int, ...] = ()  # the options that are, counted from 1

    @field_validator("unit")
    @classmethod
    def _known_unit(cls, unit: str) -> str:
        return parse_unit(unit).text

    @property
    def key(self) -> str:
        return f"own.{self.number}"

    @property
    def is_marked_by_hand(self) -> bool:
        return self.type in (Type.TEXT, Type.UPLOAD)

    @property
    def name(self) -> Message:
        """The text is a value, so it is neither translated nor read as a template."""
        return Message("%(name)s", {"name": self.text})

    @property
    def shown_symbol(self) -> Rich:
        return named(self.symbol) if self.symbol else ()

    @property
    def results(self) -> list[str]:
        """The keys that its formula uses."""
        return list(dict.fromkeys(RESULT.findall(self.formula)))

    @property
    def answer_kind(self) -> Kind:
        options = {str(number): option for number, option in enumerate(self.options, 1)}
        return Choice(msg("Pick one."), options) if self.type == Type.CHOICE else _NUMBER
