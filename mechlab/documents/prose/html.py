"""A text's tree as HTML. Every tag and attribute is written here, and all else is escaped."""

from collections.abc import Callable, Sequence
from html import escape

from mechlab.documents.maths import as_mathml
from mechlab.documents.prose.tree import Node


def as_html(nodes: Sequence[Node], address_of: Callable[[str], str], for_mathjax: bool = False) -> str:
    """`address_of` takes a picture's name. With `for_mathjax`, formulas stay in LaTeX."""

    def written(node: Node) -> str:
        tag, text, inner = node.tag, escape(node.text), "".join(map(written, node.children))
        match tag:
            case "text":
                return text
            case "br" | "hr":
                return f"<{tag}>"
            case "code" | "pre":
                return f"<{tag}>{text}</{tag}>"
            case "math":
                return rf"\({text}\)" if for_mathjax else as_mathml(node.pieces, inline=True)
            case "equation":
                return rf"\[{text}\]" if for_mathjax else f'<span class="displayed">{as_mathml(node.pieces)}</span>'
            case "img":
                return f'<img src="{escape(address_of(node.text))}" alt="{escape(node.words)}">'
            case "a":
                return f'<a href="{text}" target="_blank" rel="noopener noreferrer nofollow">{inner}</a>'
            case "ol":
                return f'<ol start="{text}">{inner}</ol>'
            case "table":
                return f'<div class="scroll" tabindex="0"><table class="grid">{inner}</table></div>'
        return f"<{tag}>{inner}</{tag}>"

    return "".join(map(written, nodes))
