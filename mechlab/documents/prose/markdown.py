"""Markdown to a tree. HTML in it is plain text."""

import re
from collections.abc import Iterator
from functools import lru_cache

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from mechlab.core.text.messages import InputError, excerpt, msg
from mechlab.documents.prose.latex import read_latex
from mechlab.documents.prose.tree import Node, Prose

PICTURE_NAME = re.compile(r"picture-([0-9]{1,3})")
MOST_FORMULAS, MOST_NODES, DEEPEST = 200, 5000, 30
_TAGS = {
    "paragraph": "p", "heading": "h3", "bullet_list": "ul", "list_item": "li", "blockquote": "blockquote",
    "softbreak": "br", "hardbreak": "br",
    **{tag: tag for tag in ("em", "strong", "s", "hr", "table", "tr", "th", "td")},
}  # fmt: skip
_LITERAL = {"text": "text", "code_inline": "code", "code_block": "pre", "fence": "pre"}
# $5 and $10 are prices.
_PARSER = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
_PARSER.use(dollarmath_plugin, allow_labels=False, allow_space=False, allow_digits=False, double_inline=True)


@lru_cache(maxsize=64)
def read_markdown(text: str) -> Prose:
    """Raises InputError for a formula that cannot be shown, and for a picture from elsewhere."""
    tokens = _PARSER.parse(text)
    flat = [inner for token in tokens for inner in (token, *(token.children or ()))]
    if sum(token.type.startswith("math") for token in flat) > MOST_FORMULAS:
        raise InputError(msg("A text may have %(limit)s formulas at most.", limit=MOST_FORMULAS))
    if len(flat) > MOST_NODES or max((token.level for token in flat), default=0) > DEEPEST:
        raise InputError(msg("This text has too many parts, or they are nested too deeply."))
    return Prose(tuple(_nodes(SyntaxTreeNode(tokens))))


def _nodes(source: SyntaxTreeNode) -> Iterator[Node]:
    children = tuple(node for child in source.children for node in _nodes(child))
    if source.type in _TAGS:
        yield Node(_TAGS[source.type], "", children)
    elif source.type in _LITERAL:
        yield Node(_LITERAL[source.type], source.content)
    elif source.type == "ordered_list":
        yield Node("ol", str(source.attrs.get("start", 1)), children)
    elif source.type.startswith("math"):
        latex = source.content.strip()
        yield Node("math" if source.type == "math_inline" else "equation", latex, (), read_latex(latex))
    elif source.type == "image":
        yield Node("img", _picture(str(source.attrs["src"])), children)
    elif source.type == "link" and re.match(r"https?://.|mailto:.", address := str(source.attrs["href"])):
        yield Node("a", address, children)
    else:
        yield from children


def _picture(address: str) -> str:
    """One from another site would tell that site who reads the task, and could change or vanish."""
    if not PICTURE_NAME.fullmatch(address):
        raise InputError(msg("“%(name)s” is not a picture that was added here. Add its file.", name=excerpt(address)))
    return address
