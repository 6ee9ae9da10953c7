"""What can be asked about the motion of a point."""

from mechlab.core.keys import Family, Part, Vocabulary
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.symbols import symbol
from mechlab.marking.kinds.number import COMPONENT, MAGNITUDE, Magnitude, Signed
from mechlab.marking.own.questions import OWN_FAMILY
from mechlab.subjects.point.curve import CURVE

POSITION = Part("position", msg("Position and path"), msg("Kinematics"))
VELOCITIES = Part("velocities", msg("Velocities"), msg("Kinematics"))
ACCELERATIONS = Part("accelerations", msg("Accelerations"), msg("Kinematics"))
_ALONG_THE_PATH = Signed(msg("With its sign: positive if the point is speeding up."))


def _component(part: Part, name: Message, unit: str, letter: str, axis: str) -> Family:
    return Family(part, COMPONENT, name, unit, spelling=lambda point: symbol(letter, point + axis))


FAMILIES = {
    "trajectory": Family(POSITION, CURVE, msg("Equation of the trajectory")),
    "tpath": Family(
        POSITION,
        Magnitude(msg("Counted as t is in the laws of motion.")),
        msg("Time at which %(a)s has travelled the given path"),
        "s",
        spelling=lambda point: symbol("t", "1"),
        steady=True,
    ),
    "x": Family(POSITION, COMPONENT, msg("Coordinate x of %(a)s"), "m", "x"),
    "y": Family(POSITION, COMPONENT, msg("Coordinate y of %(a)s"), "m", "y"),
    "path": Family(
        POSITION,
        Magnitude(msg("The whole length covered, whichever way the point has gone.")),
        msg("Path travelled by %(a)s"),
        "m",
        "s",
    ),
    "vx": _component(VELOCITIES, msg("Velocity of %(a)s along x"), "m/s", "v", "x"),
    "vy": _component(VELOCITIES, msg("Velocity of %(a)s along y"), "m/s", "v", "y"),
    "v": Family(VELOCITIES, MAGNITUDE, msg("Velocity of point %(a)s"), "m/s", "v"),
    "ax": _component(ACCELERATIONS, msg("Acceleration of %(a)s along x"), "m/s^2", "a", "x"),
    "ay": _component(ACCELERATIONS, msg("Acceleration of %(a)s along y"), "m/s^2", "a", "y"),
    "a": Family(ACCELERATIONS, MAGNITUDE, msg("Acceleration of point %(a)s"), "m/s^2", "a"),
    "at": Family(ACCELERATIONS, _ALONG_THE_PATH, msg("Tangential acceleration of %(a)s"), "m/s^2", "a", sup="τ"),
    "an": Family(ACCELERATIONS, MAGNITUDE, msg("Normal acceleration of %(a)s"), "m/s^2", "a", sup="n"),
    "rho": Family(ACCELERATIONS, Magnitude(msg("A positive length.")), msg("Radius of curvature at %(a)s"), "m", "ρ"),
}
VOCABULARY = Vocabulary(FAMILIES | OWN_FAMILY)
