"""A document as a PDF. Typst gets it as JSON, so no text is ever read as markup."""

import ctypes
import gc
import io
import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from mechlab.core.text.language import current_language
from mechlab.documents.blocks import (
    Block,
    Columns,
    Contents,
    Entries,
    Figures,
    Givens,
    Grid,
    Heading,
    Line,
    Text,
    VectorEquation,
)
from mechlab.documents.figures.figure import Figure
from mechlab.documents.figures.svg import printed_svg
from mechlab.documents.prose.tree import Prose

_AT_ONCE = 25  # Typst holds about 2 MB for each sheet of a document
_CACHED_FOR = 10  # compiles, after which Typst forgets a document


def bound_together(sheets: Iterator[Iterable[Block]], title: str) -> bytes:
    """One PDF of any number of students' sheets. Its pages have no numbers, since the sheets are handed out apart."""
    from pypdf import PdfWriter  # slow to import

    parts = []
    while some := list(chain.from_iterable(islice(sheets, _AT_ONCE))):
        parts.append(to_pdf(some, title, numbered=False))
        _empty_the_cache()
    with suppress(AttributeError, OSError, TypeError):  # only glibc has it, and it keeps what Typst has freed
        ctypes.CDLL(None).malloc_trim(0)
    whole, stream = PdfWriter(), io.BytesIO()
    while parts:
        whole.append(io.BytesIO(parts.pop(0)), import_outline=False)
        whole.reset_translation()  # or it would keep every part that it has read
    whole.add_metadata({"/Title": title})
    whole.write(stream)
    del whole
    gc.collect()  # its pages refer to each other, and hold several times the file's size
    return stream.getvalue()


def to_pdf(blocks: Iterable[Block], title: str, numbered: bool = True) -> bytes:
    facts = {"title": title, "language": current_language(), "numbered": numbered}
    blocks = list(blocks)
    data = json.dumps(facts | {"blocks": list(map(_plain, blocks))})
    pictures = (pair for block in blocks if isinstance(block, Prose) for pair in block.pictures.items())
    files = {f"{name}.{picture.extension}": picture.content for name, picture in pictures}
    with _source_with(files) as source:
        return typst.compile(
            source, font_paths=_fonts(), ignore_system_fonts=True, sys_inputs={"data": data}, pdf_tags=False
        )


@contextmanager
def _source_with(files: Mapping[str, bytes]) -> Iterator[Any]:
    """Typst reads pictures only from its source's folder."""
    source = Path(__file__).with_name("document.typ").read_bytes()
    if not files:
        yield source
        return
    with TemporaryDirectory(prefix="mechlab-") as folder:
        for name, content in {**files, "document.typ": source}.items():
            Path(folder, name).write_bytes(content)
        yield Path(folder, "document.typ")


def _empty_the_cache() -> None:
    """Typst has no call for it, so empty documents push the last real one out."""
    for _ in range(_CACHED_FOR + 1):
        typst.compile(b"", font_paths=_fonts(), ignore_system_fonts=True)


@cache
def _fonts() -> typst.Fonts:
    """Only those that come with Typst, so that every machine prints alike."""
    return typst.Fonts(include_system_fonts=False)


def _plain(block: Block) -> dict[str, Any]:
    match block:
        case Heading(text, level):
            return {"kind": "heading", "text": text, "level": level}
        case Text(words):
            return {"kind": "text", "text": words}
        case Line():
            return {"kind": "line", "pieces": block.pieces, "note": block.note}
        case VectorEquation(terms):
            return {"kind": "equation", "terms": [term._asdict() | {"text": term.shown} for term in terms]}
        case Prose(nodes, pictures):
            files = {name: (f"{name}.{picture.extension}", picture.width) for name, picture in pictures.items()}
            return {"kind": "prose", "nodes": nodes, "pictures": files}
        case Contents(title):
            return {"kind": "contents", "title": title}
        case Givens(rows):
            cells = [(row.title, [entry._asdict() for entry in row.entries]) for row in rows]
            return {"kind": "givens", "rows": cells}
        case Grid(table, wordy):
            return {"kind": "grid", "heads": table.heads, "rows": table.rows, "wordy": wordy}
        case Entries(entries):
            return {"kind": "entries", "entries": [entry._asdict() for entry in entries]}
        case Columns(blocks):
            return {"kind": "columns", "blocks": list(map(_plain, blocks))}
        case Figures(figures):
            return {
                "kind": "figures",
                "figures": [_plate(title, figure) for title, figure in figures],
            }


def _plate(title: str, figure: Figure) -> dict[str, Any]:
    box = figure.box
    size = {"width": box.size.real, "height": box.size.imag}
    return {"title": title, "scale": figure.scale_text, "svg": printed_svg(figure, box), **size}
