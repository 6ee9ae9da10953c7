"""The pages of the method for gear pairs."""

import cmath
import math

from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import symbol
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import THICK, THIN, Figure, Style, arc
from mechlab.subjects.gear_pair.involute import involute
from mechlab.subjects.teaching.topics import Sketch, Topic

_ANGLE, _ADDENDUM = math.radians(24), 3.2


def _tooth() -> Figure:
    sketch, radii = Sketch(), {"f": 44.0, "b": 52.0, "": 57.0, "a": 69.0}
    for sub, radius in radii.items():
        sketch.figure.line(arc(0j, radius, 1.0, 2.1), Style(None, THIN, dashed=not sub))
        sketch.label(symbol("d", sub), cmath.rect(radius, 2.1 if sub in ("f", "a") else 1.0))
    rising = [radii["b"] + (radii["a"] - radii["b"]) * k / 10 for k in range(11)]
    flank = [(radii["f"], 0.2), *((r, 0.2 - involute(math.acos(radii["b"] / r))) for r in rising)]
    sides = ([cmath.rect(r, math.pi / 2 + side * half) for r, half in flank] for side in (1, -1))
    sketch.figure.polygon([*next(sides), *reversed(next(sides))], Style("1", 0.7, "tint"))
    return sketch.done()


def _mesh(with_contact: bool) -> Figure:
    sketch, along = Sketch(), cmath.rect(1, math.pi / 2 - _ANGLE)
    for wheel, centre in (("1", -24.0), ("2", 36.0)):
        base, facing = abs(centre) * math.cos(_ANGLE), math.pi * (centre > 0)
        sketch.figure.line(arc(centre, base, facing - 1.1, facing + 1.1), Style(wheel))
        outer = abs(centre) + _ADDENDUM * with_contact
        sketch.figure.line(arc(centre, outer, facing - 0.9, facing + 0.9), Style(wheel, THIN, dashed=True))
        sketch.thin(centre, touch := along * centre * math.sin(_ANGLE))
        marks.dot(sketch.figure, centre, wheel)
        sketch.label(f"O{wheel}", centre)
        sketch.label(f"N{wheel}", touch)
    sketch.thin(-24, 36)
    sketch.figure.line([-18 * along, 24 * along], Style(None, THIN))
    if with_contact:
        ends = [
            s * (math.sqrt((r + _ADDENDUM) ** 2 - (r * math.cos(_ANGLE)) ** 2) - r * math.sin(_ANGLE))
            for s, r in ((1, 24), (-1, 36))
        ]
        sketch.figure.line([end * along for end in ends], Style("3", THICK))
        sketch.label(symbol("g", "α"), 4 * along, "3")
    else:
        sketch.label("P", 0j)
    return sketch.done()


TOPICS = (
    Topic(
        "gear-wheel",
        msg("The circles and teeth of a wheel"),
        (
            msg(
                "The module and the number of teeth fix the reference circle. The involute unwinds from the base "
                "circle. Neither circle changes when the cutter is shifted."
            ),
            "d = m·z,   d_b = d·cos α,   p = π·m,   p_b = p·cos α",
            msg(
                "A shift moves the cutter out by x modules. The root and the tip move out with it, and the tooth gets "
                "thicker. The root lies deeper than the mating tip by the clearance, and the tips are shortened to "
                "keep that clearance."
            ),
        ),
        _tooth,
        msg("A tooth between its root, base, reference and tip circles"),
        ("wheels", "p", "p_b"),
    ),
    Topic(
        "gear-mesh",
        msg("Shifted wheels in mesh"),
        (
            msg(
                "The teeth touch on the line of action, which is tangent to both base circles. Thicker teeth push the "
                "wheels apart, so that line tilts, and the working pressure angle differs from the cutter's."
            ),
            msg(
                "Find that angle from the sum of the shifts, through the involute function: the tangent of an angle "
                "less the angle itself, in radians. The centre distance follows from the angle, and is not the "
                "reference one plus the shifts:"
            ),
            "a_w = a·cos α/cos α_w",
        ),
        lambda: _mesh(False),
        msg("The base circles, the line of action and the pitch point P"),
        ("mesh",),
    ),
    Topic(
        "gear-quality",
        msg("The quality of a mesh"),
        (
            msg(
                "The tip circles cut the path of contact from the line of action. Its length over the base pitch is "
                "the contact ratio. It must be well over 1, so that the next teeth meet before the last ones part."
            ),
            "ε_α = g_α/p_b",
            msg(
                "Too small a shift lets the cutter undercut the root of a wheel with few teeth. Too large a shift "
                "makes the tip pointed. Specific sliding is greatest at the roots, and there the flanks wear first."
            ),
        ),
        lambda: _mesh(True),
        msg("The path of contact between the two tip circles"),
        ("quality",),
    ),
)
