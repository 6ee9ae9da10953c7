"""The pages of the method for a machine's dynamics."""

import math

from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import symbol
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import THICK, THIN, Figure, Style
from mechlab.subjects.teaching.topics import Sketch, Topic


def _one_link() -> Figure:
    sketch = Sketch()
    sketch.figure.circle(0j, 14, Style("1", THICK, "tint"))
    sketch.hinge(0j, is_fixed=True)
    sketch.label(symbol("J", sup="r"), -10 + 10j)
    sketch.label(symbol("M", sup="r"), marks.turning_arrow(sketch.figure, 0j, 20, 0.5, 1, "2"), "2")
    return sketch.done()


def _swing() -> Figure:
    sketch = Sketch()
    curve = [complex(k, 12 * math.sin(k * math.tau / 90) + 6 * math.sin(k * math.tau / 30)) for k in range(91)]
    high, low = max(curve, key=lambda z: z.imag), min(curve, key=lambda z: z.imag)
    sketch.figure.line([0j, 94 + 0j], Style(None, THIN))
    sketch.figure.line(curve, Style("1", THICK))
    for end in (high, low):
        sketch.thin(end, complex(102, end.imag))
    marks.dimension(sketch.figure, complex(100, low.imag), complex(100, high.imag))
    sketch.label(symbol("ΔA"), 100 + 0j)
    sketch.label(symbol("ΔT"), curve[22], "1")
    return sketch.done()


TOPICS = (
    Topic(
        "reduction",
        msg("Reduced moment and inertia"),
        (
            msg(
                "A machine with one crank moves as one turning link would. That link has the kinetic energy of all the "
                "links, and its moment has the power of all the loads and weights."
            ),
            "M^r = (ΣF·v·cos α + ΣM·ω)/ω_1,   J^r = (Σm·v² + ΣJ·ω²)/ω_1²",
            msg("Only ratios of speeds enter, so a velocity plan for any speed of the crank will do."),
        ),
        _one_link,
        msg("The link that stands for the machine"),
        ("reduction",),
    ),
    Topic(
        "flywheel",
        msg("The flywheel"),
        (
            msg(
                "Within a cycle the loads and the constant moment do not balance, so the kinetic energy rises and "
                "falls. Its whole swing, from the lowest point to the highest, must be taken up by inertia."
            ),
            "J = ΔA/(δ·ω²)",
            msg(
                "The links' own energy changes too. Merzalov's method takes it away first, at the mean speed. "
                "Wittenbauer's does so at the greatest and the least speed. Subtract the inertia that is already on "
                "the shaft, and the rest is the flywheel."
            ),
        ),
        _swing,
        msg("The swing of energy in a cycle"),
        ("energy", "flywheel", "true-motion"),
    ),
)
