"""The quantities of a gear pair, in the order of the course and with the symbols of GOST 16532."""

from mechlab.core.keys import Family, Part, Vocabulary
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.symbols import Rich, plain, symbol
from mechlab.marking.kinds.number import POSITIVE, Signed
from mechlab.marking.own.questions import OWN_FAMILY

_GEOMETRY, _QUALITY = msg("Geometry"), msg("Quality of the mesh")
MESH = Part("mesh", msg("The mesh"), _GEOMETRY)
SIZES = Part("wheels", msg("The wheels"), _GEOMETRY)
QUALITY = Part("quality", _QUALITY, _QUALITY)

_SIGNED = Signed(msg("With its sign."))
_INVOLUTE = Signed(msg("To five decimal places, as a table of inv gives it."))


def _size(part: Part, name: Message, unit: str, letter: str, sub: str = "", asked: bool = True) -> Family:
    return Family(part, POSITIVE, name, unit, letter, sub, asked=asked, steady=True)


def _signed(part: Part, name: Message, unit: str, letter: str, sub: str = "", asked: bool = True) -> Family:
    return _size(part, name, unit, letter, sub, asked)._replace(kind=_SIGNED)


def _involute(part: Part, name: Message, sub: str, asked: bool = False) -> Family:
    """It is read with a sign, or the negative value that degrees give would be sent back unmarked."""

    def spelling(wheel: str = "") -> Rich:
        return plain("inv\N{NARROW NO-BREAK SPACE}") + symbol("α", sub + wheel)

    return Family(part, _INVOLUTE, name, "rad", spelling=spelling, asked=asked, steady=True)


VOCABULARY = Vocabulary(
    {
        "p": _size(MESH, msg("Circular pitch"), "m", "p"),
        "p_b": _size(MESH, msg("Base pitch"), "m", "p", "b"),
        "a": _size(MESH, msg("Reference centre distance"), "m", "a"),
        "inv_alpha": _involute(MESH, msg("Involute of the rack's angle"), ""),
        "inv_alpha_w": _involute(MESH, msg("Involute of the working pressure angle"), "w", asked=True),
        "alpha_w": _size(MESH, msg("Working pressure angle"), "deg", "α", "w"),
        "a_w": _size(MESH, msg("Centre distance"), "m", "a", "w"),
        "x_sum": _signed(MESH, msg("Sum of the shift coefficients"), "", "x", "Σ"),
        "x": _signed(MESH, msg("Shift coefficient of wheel %(a)s"), "", "x"),
        "y": _signed(MESH, msg("Centre distance modification coefficient"), "", "y"),
        "dy": _signed(MESH, msg("Tip shortening coefficient"), "", "Δy"),
        "d": _size(SIZES, msg("Reference diameter of wheel %(a)s"), "m", "d"),
        "d_b": _size(SIZES, msg("Base diameter of wheel %(a)s"), "m", "d", "b"),
        "d_w": _size(SIZES, msg("Working pitch diameter of wheel %(a)s"), "m", "d", "w"),
        "d_a": _size(SIZES, msg("Tip diameter of wheel %(a)s"), "m", "d", "a"),
        "d_f": _size(SIZES, msg("Root diameter of wheel %(a)s"), "m", "d", "f"),
        "h": _size(SIZES, msg("Tooth depth"), "m", "h"),
        "c": _signed(SIZES, msg("Radial clearance"), "m", "c", asked=False),
        "s": _size(SIZES, msg("Tooth thickness on the reference circle of wheel %(a)s"), "m", "s"),
        "z_min": _size(QUALITY, msg("Least number of teeth without undercut"), "", "z", "min", asked=False),
        "x_min": _signed(QUALITY, msg("Least shift coefficient of wheel %(a)s without undercut"), "", "x", "min"),
        "alpha_a": _size(QUALITY, msg("Pressure angle at the tips of wheel %(a)s"), "deg", "α", "a"),
        "inv_alpha_a": _involute(QUALITY, msg("Involute of the pressure angle at the tips of wheel %(a)s"), "a"),
        "s_a": _signed(QUALITY, msg("Tooth thickness at the tips of wheel %(a)s"), "m", "s", "a")._replace(
            kind=Signed(msg("Measured along the tip circle."))
        ),
        "g": _size(QUALITY, msg("Length of the line of action"), "m", "g", asked=False),
        "rho_a": _size(QUALITY, msg("Radius of curvature at the tips of wheel %(a)s"), "m", "ρ", "a", asked=False),
        "g_alpha": _size(QUALITY, msg("Length of the path of contact"), "m", "g", "α"),
        "eps": _size(QUALITY, msg("Contact ratio"), "", "ε", "α"),
        "rho_p": _signed(
            QUALITY, msg("Radius of curvature at the lowest point of contact on wheel %(a)s"), "m", "ρ", "p", False
        ),
        "rho_l": _signed(
            QUALITY, msg("Radius of curvature where the involute of wheel %(a)s begins"), "m", "ρ", "l", False
        ),
        "sliding": _signed(QUALITY, msg("Specific sliding at the root of wheel %(a)s"), "", "λ"),
        **OWN_FAMILY,
    },
    digits=6,  # Δy and the thickness of a tip are small differences of large terms
)
