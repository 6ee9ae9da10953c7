"""The quantities of a machine's dynamics. The part of a table's key is the number of its position."""

from mechlab.core.keys import Family, Part, Vocabulary
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.notation import angular_acceleration
from mechlab.core.text.symbols import symbol
from mechlab.marking.kinds.number import POSITIVE, ROTATION, Signed
from mechlab.marking.own.questions import OWN_FAMILY

_STAGE = msg("Dynamics")
REDUCTION = Part("reduction", msg("Reduced moment and inertia"), _STAGE)
ENERGY = Part("energy", msg("Work and energy"), _STAGE)
FLYWHEEL = Part("flywheel", msg("The flywheel"), _STAGE)
TRUE_MOTION = Part("true-motion", msg("The true motion"), _STAGE)

_SIGNED = Signed(msg("With its sign."))
_WORK = Signed(msg("With its sign: a load that resists the motion does negative work."))
_SLOPE = Signed(msg("By the crank's angle counted counter-clockwise, whichever way it turns."))
_INERTIA = "kg*m^2"


def _family(part: Part, kind: object, name: Message, unit: str, letter: str, sub: str = "", sup: str = "") -> Family:
    return Family(part, kind, name, unit, letter, sub, sup, steady=True, names_parts=False)


def _hidden(family: Family) -> Family:
    return family._replace(asked=False)


VOCABULARY = Vocabulary(
    {
        "omega_m": _family(REDUCTION, ROTATION, msg("Mean angular velocity of the crank"), "rad/s", "ω", "m"),
        "ML": _hidden(_family(REDUCTION, ROTATION, msg("Reduced loads in position %(a)s"), "N*m", "M", sup="P")),
        "MG": _hidden(_family(REDUCTION, ROTATION, msg("Reduced weights in position %(a)s"), "N*m", "M", sup="G")),
        "Mred": _family(REDUCTION, ROTATION, msg("Reduced moment in position %(a)s"), "N*m", "M", sup="r"),
        "Jred": _family(REDUCTION, POSITIVE, msg("Reduced inertia in position %(a)s"), _INERTIA, "J", sup="r"),
        "A": _family(ENERGY, _WORK, msg("Work of the loads and weights up to position %(a)s"), "J", "A"),
        "Ac": _family(ENERGY, _WORK, msg("Work of the loads and weights in a cycle"), "J", "A", "c"),
        "Mc": _family(ENERGY, ROTATION, msg("Constant moment on the crank"), "N*m", "M", "c"),
        "Pc": _family(ENERGY, POSITIVE, msg("Mean power of the constant moment"), "W", "N", "c"),
        "dT": _family(ENERGY, _SIGNED, msg("Change of kinetic energy up to position %(a)s"), "J", "ΔT"),
        "dA": _family(ENERGY, POSITIVE, msg("Greatest excess work"), "J", "ΔA"),
        "TI": _family(FLYWHEEL, _SIGNED, msg("Energy of the constant inertia in position %(a)s"), "J", "ΔT", sup="I"),
        "dTI": _family(FLYWHEEL, POSITIVE, msg("Swing of the constant inertia's energy"), "J", "ΔT", "max", "I"),
        "Jm": _family(FLYWHEEL, POSITIVE, msg("Mean reduced inertia"), _INERTIA, "J", "m", "r"),
        "Jf": _family(FLYWHEEL, _SIGNED, msg("Flywheel's inertia, reduced to the crank"), _INERTIA, "J", "f"),
        "Jfs": _family(FLYWHEEL, POSITIVE, msg("Flywheel's inertia on its own shaft"), _INERTIA, "J", "fs"),
        "Df": _family(FLYWHEEL, POSITIVE, msg("Flywheel's diameter"), "m", "D"),
        "mf": _family(FLYWHEEL, POSITIVE, msg("Flywheel's mass"), "kg", "m", "f"),
        "Tm": _hidden(_family(TRUE_MOTION, _SIGNED, msg("Middle of the energy's swing"), "J", "ΔT", "m", "I")),
        # The true speed itself is within the tolerance of the mean one, so asking for it would test nothing.
        "domega": _family(
            TRUE_MOTION, ROTATION, msg("True less mean angular velocity in position %(a)s"), "rad/s", "Δω"
        ),
        "omega_true": _hidden(
            _family(TRUE_MOTION, ROTATION, msg("True angular velocity in position %(a)s"), "rad/s", "ω", sup="*")
        ),
        "dJred": _family(
            TRUE_MOTION, _SLOPE, msg("Derivative of the reduced inertia in position %(a)s"), _INERTIA, "J′"
        ),
        "epsilon_true": _family(
            TRUE_MOTION, ROTATION, msg("True angular acceleration in position %(a)s"), "rad/s^2", ""
        )._replace(spelling=lambda position: symbol(angular_acceleration(), position, "*")),
        **OWN_FAMILY,
    }
)
symbol_of = VOCABULARY.symbol_of
