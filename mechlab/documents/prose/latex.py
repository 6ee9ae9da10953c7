"""A formula in LaTeX as the pieces that a page and a PDF both lay out."""

import re
from html import unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from mechlab.core.text.messages import InputError, excerpt, msg
from mechlab.documents.maths import ACCENTS, Piece, Pieces

LONGEST, DEEPEST = 500, 30
_DEFINES = re.compile(r"\\(?:[a-z]*def|let|(?:re)?new[a-z]+|Declare[A-Za-z]+)\b")  # a macro could expand without end
_SIGNS = "=+−·×±∓≈≠≤≥<>→⊥∥"
_SAME_ACCENTS = {"―": "¯", "‾": "¯", "ˆ": "^", "˜": "~", "⃗": "→"}


def read_latex(latex: str) -> Pieces:
    if len(latex) > LONGEST:
        raise InputError(msg("A formula may have %(limit)s characters at most.", limit=LONGEST))
    if command := _DEFINES.search(latex):
        raise _unknown(command[0], latex)
    try:
        if latex.count("{") - latex.count(r"\{") != latex.count("}") - latex.count(r"\}"):
            raise ValueError(latex)
        return _pieces(convert_to_element(latex), latex, 0)
    except InputError:
        raise
    except Exception:  # the converter's errors have no class in common
        raise InputError(
            msg("The formula “%(formula)s” cannot be read. Check its braces.", formula=excerpt(latex))
        ) from None


def _unknown(command: str, latex: str) -> InputError:
    problem = msg("The formula “%(formula)s” has %(command)s, which cannot be shown here.",
                  formula=excerpt(latex), command=excerpt(command))  # fmt: skip
    return InputError(problem)


def _pieces(element: Element, latex: str, depth: int) -> Pieces:
    if depth > DEEPEST:
        raise RecursionError
    text, parts = unescape(element.text or ""), tuple(_pieces(child, latex, depth + 1) for child in element)
    match element.tag, parts:
        case "mi" | "mo" | "mn" | "mtext", ():
            return _token(element, text, latex)
        case "mspace", _:
            return (Piece("word", "\N{THIN SPACE}"),)
        case "mfrac", (_, _):
            return (Piece("fraction", "", parts),)
        case "msqrt", _:
            return (Piece("root", "", (sum(parts, ()),)),)
        case "mroot", (_, _):
            return (Piece("root", "", parts),)
        case "mover", (base, (mark,)) if _SAME_ACCENTS.get(mark.text, mark.text) in ACCENTS:
            return (Piece("accent", _SAME_ACCENTS.get(mark.text, mark.text), (base,)),)
        case "msub" | "munder", (base, sub):
            return _scripts(base, sub, ())
        case "msup" | "mover", (base, sup):
            return _scripts(base, (), sup)
        case "msubsup" | "munderover", (base, sub, sup):
            return _scripts(base, sub, sup)
        case "mrow", ((Piece(text="("),), *inner, (Piece(text=")"),)) if element[0].get("stretchy") == "true":
            return (Piece("fence", "()", (sum(inner, ()),)),)
        case "math" | "mrow" | "mstyle", _:
            return sum(parts, ())
    raise _unknown(command[0] if (command := re.search(r"\\begin\{\w+\}", latex)) else element.tag, latex)


def _scripts(base: Pieces, sub: Pieces, sup: Pieces) -> Pieces:
    return (Piece("scripts", "", (base or (Piece("word", ""),), sub, sup)),) if sub or sup else base


def _token(element: Element, text: str, latex: str) -> Pieces:
    text = text.replace("⋅", "·")
    if element.tag != "mtext" and text.startswith("\\"):
        raise _unknown(text, latex)
    if element.tag == "mtext" or not text:
        return (Piece("word", text),)
    if element.tag == "mn":
        return (Piece("number", text),)
    if text in _SIGNS:
        return (Piece("sign", text),)
    if text.isalpha() and element.get("mathvariant") != "normal":
        return (Piece("function" if len(text) > 1 else "italic", text),)
    return (Piece("word", text),)
