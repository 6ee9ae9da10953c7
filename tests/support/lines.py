"""A printed line worked out again from what is printed, and from nothing else."""

import math
import re

from mechlab.core.text.symbols import as_text
from mechlab.documents.blocks import Line

RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
NUMBER = re.compile(r"(−?\d+(?:\.\d+)?)(?:·10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))?(°?)")
SIGNS = {"−": "-", "·": "*", "π": "pi"}
NAMES = {**vars(math), "arccos": math.acos, "arctan": math.atan, "inv": lambda angle: math.tan(angle) - angle}


def read(text, digits):
    """A number in SI, with half of its last digit. So many digits are shown, or all of a longer whole part."""
    mantissa, power, degrees = NUMBER.match(text).groups()
    value = float(f"{mantissa.replace('−', '-')}e{(power or '0').translate(RAISED)}")
    half = min(0.5, 0.5 * 10 ** (math.floor(math.log10(abs(value))) + 1 - digits)) if value else 0
    return [number * (math.pi / 180 if degrees else 1) for number in (value, half)]


def as_python(pieces, numbers, digits):
    """Its numbers are put into `numbers`, and stand in the text as n[0], n[1] and so on."""
    text, pieces = "", iter(pieces)
    for kind, words, parts in pieces:
        if kind == "scripts" and parts[0][0].kind == "function":  # sin² α
            text += f"{as_python([*parts[0], next(pieces)], numbers, digits)}**{parts[2][0].text}"
        elif kind == "scripts":  # an exponent is exact
            text += f"({as_python(parts[0], numbers, digits)})**{parts[2][0].text}"
        elif kind == "function":
            text += f"{words}({as_python([next(pieces)], numbers, digits)})"
        elif kind == "number":
            numbers.append(read(words, digits))
            text += f"n[{len(numbers) - 1}]"
        elif parts:
            inner = "/".join(f"({as_python(part, numbers, digits)})" for part in parts)
            text += f"{'sqrt' if kind == 'root' else 'abs' if words == '||' else ''}({inner})"
        else:
            text += SIGNS.get(words, words)
    return text


def is_true(line):
    numbers = []
    code = compile(as_python(line.numbers, numbers, line.digits), "line", "eval")

    def value(nudged=None):
        return eval(code, NAMES | {"n": [number + half * (k == nudged) for k, (number, half) in enumerate(numbers)]})

    result, half = read(line.result, line.digits)
    rounding = sum(abs(value(k) - value()) for k in range(len(numbers))) + half
    return abs(value() - result) <= 1.01 * rounding + 1e-12


def false_lines(blocks):
    lines = [block for block in blocks if isinstance(block, Line) and block.numbers]
    assert lines
    return [as_text(line.text) for line in lines if not is_true(line)]
