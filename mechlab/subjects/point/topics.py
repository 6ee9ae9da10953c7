"""The page of the method for the motion of a point."""

import cmath

from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import symbol
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import Figure, Style, arc
from mechlab.subjects.teaching.topics import Sketch, Topic


def _natural_parts() -> Figure:
    sketch, outward = Sketch(), cmath.rect(1, 1.9)
    at, along = 45 * outward, -1j * outward
    sketch.figure.line(arc(0j, 45, 0.7, 2.6), Style("1"))
    sketch.arrow(at, at + 42 * along, "", "2")
    sketch.label("v", at + 42 * along, "2")
    sketch.arrow(at, at + 22 * along, symbol("a", sup="τ"))
    sketch.arrow(at, at - 24 * outward, symbol("a", sup="n"))
    sketch.arrow(at, at + 22 * along - 24 * outward, "a", "3")
    sketch.thin(at + 22 * along, at + 22 * along - 24 * outward, at - 24 * outward, 0j)
    marks.dot(sketch.figure, 0j, None)
    marks.dot(sketch.figure, at, None, 0.9)
    sketch.label("M", at)
    sketch.label("ρ", 10 * outward)
    return sketch.done()


MOTION_OF_A_POINT = Topic(
    "point",
    msg("The motion of a point"),
    (
        msg(
            "The laws x(t) and y(t) say where the point is, and eliminating t from them gives its trajectory. Their "
            "first derivatives are the components of the velocity, and their second ones those of the acceleration. "
            "Differentiate first, and only then put the time in, with the calculator set to radians."
        ),
        msg(
            "The tangential acceleration lies along the velocity, and changes its size. The normal one points to the "
            "centre of curvature, and changes its direction:"
        ),
        "a^τ = (v_x·a_x + v_y·a_y)/v,   a^n = √(a² − (a^τ)²),   ρ = v²/a^n",
        msg("If the tangential acceleration is negative, the point is slowing down."),
    ),
    _natural_parts,
    msg("The two parts of a point's acceleration"),
    ("position", "vx", "vy", "ax", "ay", "at", "an", "rho"),
)
