"""What a document is made of. A page and a PDF both show these blocks."""

from collections.abc import Iterable, Sequence
from functools import partial, reduce
from itertools import groupby
from typing import NamedTuple

from mechlab.core.quantities.syntax import Number
from mechlab.core.quantities.units import format_quantity
from mechlab.core.text.symbols import Rich, as_vector, plain
from mechlab.documents.figures.figure import Figure
from mechlab.documents.maths import EQUALS, Operand, Operation, Pieces, Tree, as_rich, laid_out, operation, pieces_of
from mechlab.documents.prose.tree import Prose


class Heading(NamedTuple):
    text: str
    level: int = 1  # 0 is a title, which starts a page
    is_extra: bool = False  # of a chapter that the task did not ask for


class Text(NamedTuple):
    text: Rich


class Entry(NamedTuple):
    """A row of a list of values."""

    symbol: Rich
    value: str
    note: str = ""
    is_formula: bool = False  # then `symbol` is the whole of it


class Data(NamedTuple):
    """The given values of one thing, such as a link. Each entry's note says what its symbol is."""

    title: str
    link: str | None  # whose colour it has
    entries: list[Entry]


class Givens(NamedTuple):
    rows: Sequence[Data]


class Contents(NamedTuple):
    """The place of the table of contents."""

    title: str


class Table(NamedTuple):
    heads: list[Rich]
    rows: list[list[Rich]]

    @classmethod
    def of_words(cls, heads: Sequence[str], rows: Iterable[Sequence[object]]) -> "Table":
        return cls([plain(head) for head in heads], [[plain(str(cell)) for cell in row] for row in rows])


class Line(NamedTuple):
    """name = formula = numbers = result. The letters and the numbers are two prints of one expression."""

    name: Rich
    formula: Tree | None  # None for a value that is only stated
    result: str
    note: str = ""
    key: str = ""  # of the quantity that it derives
    digits: int = 4
    is_in_letters: bool = False  # the numbers are not put in

    @property
    def numbers(self) -> Pieces:
        has_numbers = isinstance(self.formula, Operation) and not self.is_in_letters
        return laid_out(self.formula, self.digits) if has_numbers and self.formula else ()

    @property
    def pieces(self) -> Pieces:
        letters = laid_out(self.formula) if isinstance(self.formula, Operation | Operand) else ()
        result = pieces_of(plain(self.result)) if self.result else ()
        sides = dict.fromkeys(filter(None, (pieces_of(self.name), letters, self.numbers, result)))
        return tuple(piece for side in sides for piece in EQUALS + side)[1:]

    @property
    def text(self) -> Rich:
        return as_rich(self.pieces)


class Term(NamedTuple):
    text: Rich
    underlines: int = 0  # two if it is known in size and direction, one if in direction only
    note: str = ""  # its direction

    @property
    def shown(self) -> Rich:
        return as_vector(self.text)


class VectorEquation(NamedTuple):
    terms: Sequence[Term]  # with the signs between them as terms too


class Grid(NamedTuple):
    table: Table
    wordy: bool = False


class Entries(NamedTuple):
    entries: Sequence[Entry]


class Figures(NamedTuple):
    """Side by side, as far as they fit."""

    figures: Sequence[tuple[str, Figure]]
    beside: bool = False  # on a wide screen they stay in view beside the rest of their section


class Columns(NamedTuple):
    """Pairs of a heading and its entries, two to a row."""

    blocks: Sequence[Heading | Entries]


Block = Columns | Heading | Text | Line | VectorEquation | Grid | Entries | Figures | Givens | Contents | Prose
# A product of named numbers, with a sign.
Product = tuple[float, Sequence[tuple[Rich, float]]]


def say(text: str) -> Text:
    return Text(plain(text))


def summed(products: Iterable[Product]) -> Tree:
    total: Tree | None = None
    for sign, factors in products:
        powers = ((Operand(*factor), len(list(alike))) for factor, alike in groupby(factors))
        term = reduce(partial(operation, "*"), (squared(base) if count > 1 else base for base, count in powers))
        first = term if sign > 0 else operation("negate", term)
        total = first if total is None else operation("+" if sign > 0 else "-", total, term)
    return total or Number(0)


def squared(base: Tree) -> Tree:
    return operation("^", base, Number(2))


def root_of_squares(first: Tree, second: Tree) -> Tree:
    return operation("sqrt", operation("+", squared(first), squared(second)))


def worked(
    name: Rich,
    products: Iterable[Product],
    value: float,
    unit: str,
    over: tuple[Rich, float] | None = None,
    note: str = "",
    key: str = "",
) -> Line:
    """A line of a method's explanation. `value` is the solution's own, and is never worked out from the products."""
    total = summed(products)
    formula = operation("/", total, Operand(*over)) if over and total != Number(0) else total
    return Line(name, formula, format_quantity(value, unit), note, key)


def bars(name: Rich) -> Rich:
    return (*plain("|"), *name, *plain("|"))


def with_signs(terms: Sequence[Term], sign: str = "+") -> list[Term]:
    return [part for index, term in enumerate(terms) for part in ([Term(plain(sign))] * bool(index) + [term])]
