"""A step's derivation, cut into the rungs of help."""

from collections.abc import Collection, Iterable, Iterator

from mechlab.core.text.symbols import as_text
from mechlab.documents.blocks import Block, Figures, Heading, Line, Text
from mechlab.documents.maths import Operation
from mechlab.subjects.teaching.turns import Help


def up_to(blocks: Iterable[Block], keys: Collection[str]) -> Iterator[Block]:
    """As far as the line that derives one of these, without the lines that answer other questions."""
    for block in blocks:
        if not isinstance(block, Figures) and not (isinstance(block, Line) and block.key and block.key not in keys):
            yield block
        if isinstance(block, Line) and block.key in keys:
            return


def rungs_of(derivation: list[Block]) -> Help:
    """Its last block is the line with the result."""
    *way, last = derivation
    assert isinstance(last, Line)
    lines = [block for block in derivation if isinstance(block, Line) and block.formula]
    idea = [block for block in way if isinstance(block, Text)][:2]
    in_letters = [
        block._replace(result="", note="", is_in_letters=True) if isinstance(block, Line) else block
        for block in derivation
        if block not in idea and (block in lines or not isinstance(block, Line))
    ]
    numbers = [block for block in way if block in lines or isinstance(block, Heading)]
    numbers += [last._replace(result="", note="")] * isinstance(last.formula, Operation)
    return Help(idea, in_letters, numbers, [last])


def without_values(blocks: Iterable[Block], symbols: Collection[str]) -> list[Block]:
    """A line that holds one of these symbols stays in letters."""
    return [
        block._replace(is_in_letters=True, result=block.result * (as_text(block.name) not in symbols))
        if isinstance(block, Line) and any(symbol in as_text(block.text) for symbol in symbols)
        else block
        for block in blocks
    ]
