"""An expression laid out for print, in letters or in numbers. Text, MathML and Typst all show this one layout."""

from html import escape
from itertools import compress, pairwise
from typing import Any, Literal, NamedTuple

from mechlab.core.quantities.syntax import Name, Number
from mechlab.core.text.language import gettext
from mechlab.core.text.numbers import format_number
from mechlab.core.text.symbols import Rich, Run, as_text, plain

_SIGNS = {"+": "+", "-": "−"}
ACCENTS = ("→", "˙", "¨", "¯", "^", "~")
_MOST_STACKED = 9  # pieces over a fraction's bar; a longer sum must be able to break across lines


class Operand(NamedTuple):
    """A named value in an expression."""

    symbol: Rich
    value: Any  # in the unit that it is printed in
    suffix: str = ""  # the sign of degrees


class Operation(NamedTuple):
    function: str
    arguments: tuple["Tree", ...]


Tree = Operand | Operation | Number | Name


class Piece(NamedTuple):
    """`scripts` has a base, a subscript and a superscript as its parts. A `fence` has its two brackets as its text."""

    kind: Literal["italic", "word", "function", "number", "sign", "scripts", "fraction", "root", "fence", "accent"]
    text: str = ""
    parts: tuple[tuple["Piece", ...], ...] = ()


Pieces = tuple[Piece, ...]
EQUALS = (Piece("sign", "="),)


def operation(function: str, *arguments: Tree) -> Operation:
    return Operation(function, arguments)


def pieces_of(text: Rich) -> Pieces:
    pieces: list[Piece] = []
    for words, style in filter(lambda run: run.text, text):
        if style in ("italic", "plain"):
            pieces.append(Piece("italic" if style == "italic" else "word", words))
            continue
        last = pieces.pop()
        base, sub, sup = last.parts or ((last,), (), ())
        script = (Piece("word", words),)
        pieces.append(Piece("scripts", "", (base, sub + script, sup) if style == "sub" else (base, sub, sup + script)))
    return tuple(pieces)


def laid_out(tree: Tree, digits: int | None = None) -> Pieces:
    """In numbers of so many digits, or else in letters."""

    def bracketed(part: Tree, *functions: str) -> Pieces:
        pieces = laid_out(part, digits)
        return _fenced(pieces) if isinstance(part, Operation) and part.function in functions else pieces

    match tree:
        case Operand(name, value, suffix):
            if digits is None:
                return pieces_of(name)
            number = (Piece("number", format_number(value, digits) + suffix),)
            return _fenced(number) if value < 0 or "·" in number[0].text else number
        case Operation("+" | "-" as sign, (left, right)):
            inner = ("+", "-", "negate") if sign == "-" else ("negate",)
            return (*laid_out(left, digits), Piece("sign", _SIGNS[sign]), *bracketed(right, *inner))
        case Operation("negate", (part,)):
            return (Piece("word", "−"), *bracketed(part, "+", "-"))
        case Operation("*", (left, right)):
            return (*bracketed(left, "+", "-"), Piece("sign", "·"), *bracketed(right, "+", "-", "negate"))
        case Operation("/", (top, bottom)):
            if len(laid_out(top)) > _MOST_STACKED:
                return (*bracketed(top, "+", "-"), Piece("sign", "/"), *bracketed(bottom, "+", "-", "*", "/"))
            return (Piece("fraction", "", (_bare(laid_out(top, digits)), _bare(laid_out(bottom, digits)))),)
        case Operation("^", (Operation("sin" | "cos" | "tan", (Operand(),)) as base, Number(2) as power)):
            pieces = laid_out(base, digits)
            return (Piece("scripts", "", (pieces[:1], (), laid_out(power))), *pieces[1:])
        case Operation("^", (base, power)):
            pieces, sub = laid_out(base, digits), Pieces()
            if len(pieces) == 1 and pieces[0].kind == "scripts" and not pieces[0].parts[2]:
                pieces, sub, _ = pieces[0].parts
            elif len(pieces) > 1 or pieces[0].kind in ("scripts", "fraction"):
                pieces = _fenced(pieces)
            return (Piece("scripts", "", (pieces, sub, laid_out(power, digits))),)
        case Operation("sqrt" | "abs" as name, (part,)):
            return (Piece("root" if name == "sqrt" else "fence", "||", (_bare(laid_out(part, digits)),)),)
        case Operation(name, (part,)):
            argument = laid_out(part, digits)
            name = gettext("tan") if name == "tan" else name  # tg in Russian and Ukrainian books
            return (Piece("function", name), *(argument if isinstance(part, Operand) else _fenced(argument)))
        case Number(value):
            return (Piece("number", format_number(value)),)
    return (Piece("word", "π"),)


def _fenced(pieces: Pieces) -> Pieces:
    """A long sum gets brackets that a line can break between."""
    if len(pieces) > _MOST_STACKED:
        return (Piece("word", "("), *pieces, Piece("word", ")"))
    return (Piece("fence", "()", (pieces,)),)


def _bare(pieces: Pieces) -> Pieces:
    return pieces[0].parts[0] if len(pieces) == 1 and pieces[0][:2] == ("fence", "()") else pieces


def as_rich(pieces: Pieces) -> Rich:
    """On one line, for a terminal."""

    def whole(part: Pieces) -> Rich:
        return (
            as_rich(part) if len(part) == 1 and part[0].kind != "fraction" else plain("(") + as_rich(part) + plain(")")
        )

    runs: list[Run] = []
    for kind, text, parts in pieces:
        if kind == "scripts":
            sub, sup = (as_text(as_rich(part)) for part in parts[1:])
            of_function = parts[0][0].kind == "function"
            runs += plain(parts[0][0].text) if of_function else as_rich(parts[0])
            runs += Run(sub, "sub"), Run("²") if sup == "2" else Run(sup, "sup"), Run(" " * of_function)
        elif kind == "fraction":
            runs += *whole(parts[0]), Run(" / "), *whole(parts[1])
        elif parts:
            opening, closing = ("√(", ")") if kind == "root" else (text[0], text[1])
            runs += Run(opening), *as_rich(parts[0]), Run(closing)
        else:
            spaced = f" {text} " if kind == "sign" and text != "·" else f"{text} " if kind == "function" else text
            runs.append(Run(spaced, "italic" if kind == "italic" else "plain"))
    return tuple(run for run in runs if run.text)


def as_mathml(pieces: Pieces, inline: bool = False) -> str:
    """A browser never breaks a formula, so each term is one of its own."""
    cuts = [index for index, piece in enumerate(pieces) if piece.kind == "sign" and piece.text != "·"]
    terms = (pieces[start:end] for start, end in pairwise([0, *cuts, len(pieces)]))
    return "<wbr>".join(f'<math displaystyle="{str(not inline).lower()}">{_row(term)}</math>' for term in terms if term)


def _row(pieces: Pieces) -> str:
    return f"<mrow>{''.join(map(_element, pieces))}</mrow>"


def _element(piece: Piece) -> str:
    text, parts = escape(piece.text).replace(" ", "\u00a0"), list(map(_row, piece.parts))
    match piece.kind:
        case "italic":
            return f'<mi mathvariant="normal" class="italic">{text}</mi>'
        case "sign":
            return f'<mo form="infix"{" lspace=.08em rspace=.08em" * (text == "·")}>{text}</mo>'
        case "function":
            return f'<mo lspace="0" rspace=".17em">{text}</mo>'
        case "scripts":
            tag = "m" + "sub" * bool(piece.parts[1]) + "sup" * bool(piece.parts[2])
            return f"<{tag}>{''.join(compress(parts, piece.parts))}</{tag}>"
        case "fraction":
            return f"<mfrac>{''.join(parts)}</mfrac>"
        case "root":
            return f"<mroot>{''.join(parts)}</mroot>" if parts[1:] else f"<msqrt>{parts[0]}</msqrt>"
        case "accent":
            mark = f'<mo stretchy="false"{" mathsize=70%" * (text == "→")}>{text}</mo>'
            return f'<mover accent="true">{parts[0]}{mark}</mover>'
        case "fence":
            opening, closing = (f'<mo lspace="0" rspace="0">{bracket}</mo>' for bracket in text)
            return f"<mrow>{opening}{parts[0]}{closing}</mrow>"
    # Not mtext: a browser takes that for a space, and then leaves none after the sign before it.
    return f"<mn>{text}</mn>" if piece.kind == "number" else f'<mi mathvariant="normal">{text}</mi>'
