"""What requests and replies hold."""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import Annotated, Any, Generic, Literal, TypeVar

from django.db.models import QuerySet
from ninja import Path, Schema
from pydantic import AwareDatetime, BaseModel, ConfigDict, Field

from mechlab.core import limits
from mechlab.web.assignments.models import MOST_ATTEMPTS, MOST_VARIANTS

_Item = TypeVar("_Item")
_TEXT = r"^[^\x00]*$"
Id = Annotated[int, Path(ge=1, le=2**53)]
Word = Annotated[str, Field(max_length=200, pattern=_TEXT)]
Span = Annotated[list[Word], Field(min_length=2, max_length=3, description="From, to and an optional step, with units")]
Mechanism = Annotated[
    str,
    Field(
        max_length=limits.FILE_BYTES,
        pattern=_TEXT,
        description="A library name, or a file's text",
        examples=["slider-crank"],
    ),
]


class Problem(BaseModel):
    code: Literal[
        "invalid", "unauthorized", "forbidden", "not_found", "conflict", "too_large", "too_many", "server_error"
    ]
    message: str
    fields: dict[str, str] = {}


class Error(BaseModel):
    error: Problem


class Paging(Schema):
    limit: int = Field(100, ge=1, le=500)
    offset: int = Field(0, ge=0, le=10**9)

    def of(self, rows: QuerySet[Any] | Sequence[Any], shown: Callable[[Any], object]) -> dict[str, object]:
        count = rows.count() if isinstance(rows, QuerySet) else len(rows)
        return {"count": count, "items": [shown(row) for row in rows[self.offset : self.offset + self.limit]]}


class Page(BaseModel, Generic[_Item]):
    count: int = Field(description="Of all pages together")
    items: list[_Item]


class _Request(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class NewAnalysis(_Request):
    mechanism: Mechanism
    parameters: dict[Word, Word] = Field(
        {}, max_length=limits.PARAMETERS, description='Other values, as {"l_AB": "95 mm"}'
    )
    at: list[Word] = Field([], max_length=360, description='Positions, as "95 deg"; by default 12')


class Analysis(BaseModel):
    id: int
    state: Literal["waiting", "done", "refused", "failed"]
    result: dict[str, Any] | None = Field(description="As `mechlab analyze --json` prints it")
    refusal: str | None


class Course(BaseModel):
    id: int
    title: str
    role: str


class NewAssignment(_Request):
    mechanism: Mechanism
    title: Word = ""
    ranges: dict[Word, Span] | None = Field(
        None, max_length=limits.PARAMETERS, description="By default, the file's own"
    )
    position: Span | None = None
    questions: list[Word] | None = Field(
        None, max_length=limits.QUESTIONS, description="Their keys; by default the usual ones"
    )
    variants: int = Field(30, ge=1, le=MOST_VARIANTS)
    tolerance: float | None = Field(
        None, ge=0.0001, le=0.5, description="By default the subject's own: 0.01 for a linkage."
    )
    attempts: int = Field(3, ge=1, le=MOST_ATTEMPTS)
    opens_at: AwareDatetime | None = None
    due_at: AwareDatetime | None = None
    closes_at: AwareDatetime | None = None
    late_penalty: float = Field(0, ge=0, le=1)
    tutor: bool = Field(True, description="Students may learn the problem step by step, on other numbers")
    publish: bool = True


class Assignment(BaseModel):
    id: int
    title: str
    state: Literal["draft", "preparing", "too_few_variants", "open", "revealed"]
    problems: list[int] = Field(description="The ids of all the problems that make one assignment with this one")
    possible: float
    opens_at: datetime | None
    due_at: datetime | None
    closes_at: datetime | None


class NewVariants(_Request):
    count: int = Field(ge=1, le=MOST_VARIANTS)


class Variant(BaseModel):
    number: int
    ready: bool
    parameters: dict[str, str]
    position: str | None
    answers: dict[str, float] = Field(description="The numeric ones, each in its question's unit")


class Question(BaseModel):
    key: str
    name: str
    kind: str
    unit: str
    convention: str
    choices: dict[str, str]
    stage: int


class Given(BaseModel):
    part: str
    symbol: str
    value: str
    note: str


class Task(BaseModel):
    variant: int
    instructions: str
    instructions_html: str
    notes: list[str] = Field(description="What else is needed to answer the questions")
    prose: str = Field(description="The problem in words, if its subject states it so")
    schemes: list[str] = Field(description="As SVG, one for each position")
    givens: list[Given]
    questions: list[Question]
    open_stage: int | None
    attempts_left: int


class Stage(_Request):
    stage: int = Field(ge=0, le=2)


class NewAttempt(_Request):
    answers: dict[Word, Annotated[str, Field(max_length=40_000)]] = Field(
        max_length=2000, description="As a student would type them"
    )
    stage: int = Field(0, ge=0, le=2)
    language: Literal["en", "ru", "uk"] = Field("en", description="It decides how 1,234 is read")


class Verdict(BaseModel):
    outcome: Literal["right", "carried", "partly", "wrong", "blank"]
    follows_from: str | None
    hint: str | None
    slip: str | None = Field(description="The stable name of the slip that the hint is about.")


class Attempt(BaseModel):
    id: int
    number: int
    received_at: datetime
    marked: bool
    points: float | None = Field(description="Before any late penalty; null while it may not be seen")
    verdicts: dict[str, Verdict] | None


class Student(BaseModel):
    id: int
    name: str
    group: str | None
    email: str


class Mark(BaseModel):
    student: Student
    points: float | None
    possible: float
    late: bool
    overridden: bool
    attempts: list[int]


class GradebookRow(BaseModel):
    student: Student
    points: dict[str, float | None] = Field(description="By the assignment's id")
    total: float


ERRORS = {frozenset({400, 401, 403, 404, 409, 413, 422, 429}): Error}
