"""Students by columns, from the stored scores, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from mechlab.web.assignments.models import Assignment
from mechlab.web.courses.models import Course, Membership
from mechlab.web.gradebook.forms import GradebookFilter
from mechlab.web.gradebook.models import Column, Entry
from mechlab.web.submissions.models import Task


class Cell(NamedTuple):
    points: float | None = None
    late: bool = False
    override: float | None = None

    def plus(self, other: "Cell") -> "Cell":
        points = [cell.points for cell in (self, other) if cell.points is not None]
        override = other.override if self.override is None else self.override
        return Cell(round(sum(points), 6) if points else None, self.late or other.late, override)


class Line(NamedTuple):
    member: Membership
    cells: list[Cell]

    @property
    def total(self) -> float:
        return sum(cell.points or 0 for cell in self.cells)


class Book(NamedTuple):
    columns: list[Column]
    lines: list[Line]
    shares: list[float]  # of the final mark, for each column; empty if the course has set no weights

    @property
    def possible(self) -> float:
        return sum(column.out_of for column in self.columns)

    def final(self, line: Line) -> float:
        """In percent. Work that was not handed in counts as zero."""
        parts = zip(line.cells, self.columns, self.shares, strict=True)
        return 100 * sum((cell.points or 0) / column.out_of * share for cell, column, share in parts)

    @property
    def headings(self) -> list[tuple[Column, float | None]]:
        return list(zip_longest(self.columns, self.shares))

    @property
    def with_addresses(self) -> "Book":
        return self._replace(lines=[line for line in self.lines if line.member.email])

    @property
    def without_addresses(self) -> list[str]:
        return [line.member.label for line in self.lines if not line.member.email]


def columns_of(course: Course, assignments: Sequence[Assignment]) -> list[Column]:
    """The assignments' come first. One that nobody has set up is not saved."""
    stored = list(course.columns.all())
    known = {column.assignment_id: column for column in stored}
    found = [known.get(assignment.pk) or Column(course=course) for assignment in assignments]
    for column, assignment in zip(found, assignments, strict=True):
        column.assignment = assignment
    return [*found, *(column for column in stored if not column.assignment_id)]


def shares_of(course: Course, columns: Sequence[Column]) -> list[float]:
    """A category's weight is shared among its columns by theirs. One that has no column yet is left out."""
    categories = dict(course.categories.values_list("name", "weight"))
    if not categories and all(column.weight is None for column in columns):
        return []
    weights, sums = (
        [column.out_of if column.weight is None else column.weight for column in columns],
        defaultdict[str, float](float),
    )
    for column, weight in zip(columns, weights, strict=True):
        sums[column.category] += weight
    parts = [
        weight and categories.get(column.category, not categories) * weight / sums[column.category]
        for column, weight in zip(columns, weights, strict=True)
    ]
    return [part / (sum(parts) or 1) for part in parts]


def gradebook(filters: GradebookFilter) -> Book:
    course = filters.staff.course
    columns = columns_of(course, filters.assignments)
    if only := filters.chosen("assignment"):
        columns = [column for column in columns if str(column.assignment_id) == only]
    wholes = {each.pk: each.whole_id for column in columns if column.assignment for each in column.assignment.problems}
    scored: dict[tuple[int, int], Cell] = {}
    for row in Task.objects.filter(assignment__in=wholes).values_list("assignment", "student", *Cell._fields):
        place, found = (wholes[row[0]], row[1]), Cell(*row[2:])
        scored[place] = scored[place].plus(found) if place in scored else found
    by_hand = [column for column in columns if not column.assignment_id]
    entries = Entry.objects.filter(column__in=by_hand).values_list("column", "member", "points")
    entered, empty = {row[:2]: Cell(row[2]) for row in entries}, Cell()

    def cell(column: Column, member: Membership) -> Cell:
        if column.assignment_id:
            return scored.get((column.assignment_id, member.user_id), empty)
        return entered.get((column.pk, member.pk), empty)

    lines = [Line(member, [cell(column, member) for column in columns]) for member in filters.students()]
    if wanted := filters.chosen("show"):
        lines = [line for line in lines if any(_is(wanted, *pair) for pair in zip(line.cells, columns, strict=True))]
    return Book(columns, lines, [] if only else shares_of(course, columns))


def _is(wanted: str, cell: Cell, column: Column) -> bool:
    if cell.points is None:
        return wanted == "missing"
    flags = {"low": cell.points < column.out_of / 2, "late": cell.late, "overridden": cell.override is not None}
    return flags.get(wanted, False)
