"""What can be asked about a linkage: its structure, a point's motion, and these."""

from mechlab.core.keys import Family, Key, Part, Vocabulary
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.notation import angular_acceleration
from mechlab.core.text.symbols import Rich, Run, named, symbol
from mechlab.marking.kinds.choice import Choice
from mechlab.marking.kinds.number import DIRECTION, MAGNITUDE, ROTATION, Direction, Magnitude
from mechlab.marking.own.questions import OWN_FAMILY
from mechlab.subjects.linkage.board.kind import PLAN
from mechlab.subjects.point.keys import ACCELERATIONS, POSITION, VELOCITIES
from mechlab.subjects.point.keys import FAMILIES as OF_A_POINT
from mechlab.subjects.structure.keys import FAMILIES as OF_THE_STRUCTURE

PASSED_ON = ">"  # after a reaction's key: as an earlier group takes it over. It is no quantity to store or ask
_IN_CYRILLIC = {"i": ("и", "ін"), "r": ("пс", "ко"), "b": ("ур", "зр"), "d": ("дв", "дв")}
FORCES = Part("forces", msg("Forces"), msg("Forces"))


_PRESSURE = Direction(msg("The acute angle between the force on the link and the way that its point moves."))
_TRANSMISSION = Direction(msg("The acute one: 90° less the pressure angle."))
_GRASHOF = Choice(
    msg("Compare the shortest and the longest links together with the other two."),
    {
        "crank-rocker": msg("crank-rocker"),
        "double-crank": msg("double crank"),
        "double-rocker": msg("double rocker, with a coupler that turns fully"),
        "change-point": msg("change-point: the two sums are equal"),
        "triple-rocker": msg("non-Grashof: no link turns fully"),
    },
)


def _angle(kind: Direction, name: Message, letter: str) -> Family:
    return Family(POSITION, kind, name, "deg", spelling=lambda link, *_: symbol(letter, link), is_direction=True)


def _of_the_stroke(name: Message, convention: Message, unit: str, letter: str) -> Family:
    return Family(POSITION, Magnitude(convention), name, unit, letter, steady=True)


def _of_a_point(*families: str) -> dict[str, Family]:
    return {family: OF_A_POINT[family] for family in families}


def _velocity(name: Message, sup: str = "") -> Family:
    return Family(VELOCITIES, MAGNITUDE, name, "m/s", "v", sup=sup)


def _acceleration(name: Message, sup: str = "") -> Family:
    return Family(ACCELERATIONS, MAGNITUDE, name, "m/s^2", "a", sup=sup)


def _sliding(family: Family) -> Family:
    """v_C2C3 for the sliding of link 2 on link 3 at C."""
    return family._replace(spelling=lambda at, block, guide: symbol(family.letter, at + block + at + guide, family.sup))


def _local_subs(sub: str) -> tuple[tuple[str, str], ...]:
    return tuple(zip(("ru", "uk"), _IN_CYRILLIC[sub], strict=True)) if sub else ()


def _force(name: Message, letter: str, sub: str = "") -> Family:
    return Family(FORCES, MAGNITUDE, name, "N", letter, sub, subs=_local_subs(sub))


def _moment(name: Message, letter: str, sub: str = "") -> Family:
    return Family(FORCES, ROTATION, name, "N*m", letter, sub, subs=_local_subs(sub))


def _friction(family: Family) -> Family:
    return family._replace(sup="f")


FRICTION = ("Ff", "Mf", "Pf", "Mbf1", "eta")
VOCABULARY = Vocabulary(
    {
        **OF_THE_STRUCTURE,
        "r": Family(POSITION, MAGNITUDE, msg("Position of point %(a)s"), "m", "r", asked=False),
        **_of_a_point("x", "y"),
        "phi@-": _angle(DIRECTION, msg("Angle of link %(a)s, as the line from %(b)s to %(c)s"), "φ"),
        "theta": _angle(_PRESSURE, msg("Pressure angle on link %(a)s"), "θ"),
        "mu": _angle(_TRANSMISSION, msg("Transmission angle at link %(a)s"), "γ"),
        "grashof": Family(POSITION, _GRASHOF, msg("Type of the four-bar, by Grashof's rule")),
        "H": _of_the_stroke(msg("Stroke of the working link"), msg("Between its extreme positions."), "m", "H"),
        "psi": _of_the_stroke(msg("Swing of the working link"), msg("Between its extreme positions."), "deg", "ψ"),
        "phiw": _of_the_stroke(
            msg("Crank's angle in the working stroke"), msg("The angle that it turns through."), "deg", "Φ"
        ),
        "K": _of_the_stroke(msg("Time ratio"), msg("The working stroke's time over the return stroke's."), "", "K"),
        "vplan": Family(VELOCITIES, PLAN, msg("Velocity plan")),
        **_of_a_point("vx", "vy"),
        "vrel": _velocity(msg("Relative velocity of %(a)s"), "r"),
        "ve": _velocity(msg("Transport velocity of %(a)s"), "e"),
        **_of_a_point("v"),
        "v@": _velocity(msg("Velocity of the point of link %(b)s under %(a)s")),
        "v/": _velocity(msg("Velocity of %(a)s relative to %(b)s")),
        "v@/": _velocity(msg("Velocity of the point of link %(b)s under %(a)s, relative to %(c)s")),
        "vr@/": _sliding(_velocity(msg("Sliding velocity of link %(b)s on link %(c)s"))),
        "omega": Family(VELOCITIES, ROTATION, msg("Angular velocity of link %(a)s"), "rad/s", "ω", exact=True),
        "lP@": Family(
            VELOCITIES,
            MAGNITUDE,
            msg("Distance from the instant centre of link %(b)s to %(a)s"),
            "m",
            spelling=lambda point, link: symbol("P", link) + named(point),
        ),
        "aplan": Family(ACCELERATIONS, PLAN, msg("Acceleration plan")),
        **_of_a_point("ax", "ay"),
        "art": _acceleration(msg("Tangential part of the relative acceleration of %(a)s"), "rτ"),
        "arn": _acceleration(msg("Normal part of the relative acceleration of %(a)s"), "rn"),
        "arel": _acceleration(msg("Relative acceleration of %(a)s"), "r"),
        "aet": _acceleration(msg("Tangential part of the transport acceleration of %(a)s"), "eτ"),
        "aen": _acceleration(msg("Normal part of the transport acceleration of %(a)s"), "en"),
        "ae": _acceleration(msg("Transport acceleration of %(a)s"), "e"),
        "acor": _acceleration(msg("Coriolis acceleration of %(a)s"), "k"),
        **_of_a_point("a", "at", "an", "rho"),
        "a@": _acceleration(msg("Acceleration of the point of link %(b)s under %(a)s")),
        "an/": _acceleration(msg("Normal acceleration of %(a)s about %(b)s"), "n"),
        "an@/": _acceleration(msg("Normal acceleration of link %(b)s under %(a)s, about %(c)s"), "n"),
        "at/": _acceleration(msg("Tangential acceleration of %(a)s about %(b)s"), "τ"),
        "at@/": _acceleration(msg("Tangential acceleration of link %(b)s under %(a)s, about %(c)s"), "τ"),
        "ak@/": _sliding(_acceleration(msg("Coriolis acceleration of link %(b)s on link %(c)s"), "k")),
        "ar@/": _sliding(_acceleration(msg("Sliding acceleration of link %(b)s on link %(c)s"), "r")),
        "epsilon": Family(
            ACCELERATIONS,
            ROTATION,
            msg("Angular acceleration of link %(a)s"),
            "rad/s^2",
            spelling=lambda link: symbol(angular_acceleration(), link),
        ),
        "fplan": Family(FORCES, PLAN, msg("Force polygon of the group with link %(a)s")),
        "G": _force(msg("Weight of link %(a)s"), "G")._replace(exact=True),
        "Fi": _force(msg("Inertia force of link %(a)s"), "F", "i"),
        "Mi": _moment(msg("Inertia couple of link %(a)s"), "M", "i"),
        "P": _force(msg("Load %(a)s"), "P")._replace(asked=False),
        "T": _moment(msg("Load %(a)s"), "T")._replace(asked=False),
        "Fr": _force(msg("Working resistance %(a)s"), "F", "r")._replace(names_parts=False),
        "Mr": _moment(msg("Moment of resistance %(a)s"), "M", "r")._replace(names_parts=False),
        "R-": _force(msg("Reaction of link %(a)s on link %(b)s"), "R"),
        "MR-": _moment(msg("Couple of link %(a)s on link %(b)s"), "M")._replace(asked=False),
        "h-": Family(
            FORCES,
            Magnitude(msg("Its distance along the guide from the block's point, with no sign.")),
            msg("Arm of the reaction of link %(a)s on link %(b)s"),
            "m",
            "h",
        ),
        "Fb": _force(msg("Balancing force"), "F", "b"),
        "Mb": _moment(msg("Balancing moment"), "M", "b"),
        "Fd": _force(msg("Force of driver %(a)s"), "F", "d")._replace(names_parts=False),
        "Md": _moment(msg("Moment of driver %(a)s"), "M", "d")._replace(names_parts=False),
        "Ff-": _friction(_force(msg("Friction force between links %(a)s and %(b)s"), "F")),
        "Mf-": _friction(Family(FORCES, MAGNITUDE, msg("Friction couple between links %(a)s and %(b)s"), "N*m", "M")),
        "Pf-": _friction(Family(FORCES, MAGNITUDE, msg("Power lost between links %(a)s and %(b)s"), "W", "N")),
        "Pf": _friction(Family(FORCES, MAGNITUDE, msg("Power lost to friction"), "W", "N")),
        "Mbf1": _friction(_moment(msg("Balancing moment with friction"), "M", "b")),
        "eta": Family(FORCES, Magnitude(msg("As a share of one.")), msg("Instantaneous efficiency"), "", "η"),
        **OWN_FAMILY,
    }
)
symbol_of, name_of, in_course_order = VOCABULARY.symbol_of, VOCABULARY.name_of, VOCABULARY.in_course_order


def tip_symbol(point: str) -> Rich:
    """A plan marks the tip of a point's vector with the same letter in lower case."""
    name, _, link = point.partition("@")
    return named(name[0].lower() + name[1:]) + ((Run(link, "sub"),) if link else ())


def reversed_key(key: str) -> str:
    """R.2-1 for R.1-2."""
    family, _, (source, target) = Key.of(key)
    return f"{family}.{target}-{source}"
