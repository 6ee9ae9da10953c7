"""The formulas of a linkage's analysis, each with its reason and its slips. `r` is the arm from a known point."""

from dataclasses import replace

from mechlab.core.formulas import Formula, Slip
from mechlab.core.text.messages import msg
from mechlab.subjects.point.steps import NORMAL_MISSING, TANGENTIAL, TANGENTIAL_MISSING, sizes_added

_RPM = msg("The speed is given in revolutions per minute. Check how you turned it into rad/s.")
_MISTAKEN_SPEEDS = ("n", "n/60", "2*pi*n", "pi*n/60", "pi*n/180", "n/30", "2*pi*n/30", "30*n/pi")
FROM_RPM = Formula(
    "carrier + pi*n/30",
    msg("A revolution is 2π radians, and a minute is 60 seconds. Counter-clockwise is positive."),
    [Slip("rpm", _RPM, f"carrier + {speed}") for speed in _MISTAKEN_SPEEDS],
)
ON_A_CARRIER = Formula(
    "carrier + relative", msg("The link is driven relative to link %(link)s, so their rotations add.")
)

_NORMAL_REVERSED = Slip("normal-reversed", msg("Check which way a normal acceleration points."), "-right")
_NOT_SQUARED = Slip(
    "square-missing", msg("Check the formula for the size of a normal acceleration."), "right/abs(omega)"
)

POINT_VELOCITY = Formula(
    "v + omega*perp(r)",
    msg("On link %(link)s, the point at %(point)s moves with %(base)s and turns about it."),
    [sizes_added("v", "omega*r")],
)
POINT_ACCELERATION = Formula(
    "a - omega^2*r + epsilon*perp(r)",
    msg(
        "On link %(link)s, the point at %(point)s has the acceleration of %(base)s, and a normal and a tangential "
        "one about it."
    ),
    [
        replace(NORMAL_MISSING, instead="right + omega^2*r"),
        replace(TANGENTIAL_MISSING, instead="right - epsilon*perp(r)"),
        replace(_NORMAL_REVERSED, instead="right + 2*omega^2*r"),
        replace(_NOT_SQUARED, instead="right + (omega^2 - abs(omega))*r"),
        sizes_added("a", "omega^2*r", "epsilon*r"),
    ],
)
ABOUT_A_PIVOT = {
    letter: replace(formula, why=msg("Link %(link)s turns about the fixed point %(base)s."))
    for letter, formula in (("v", POINT_VELOCITY), ("a", POINT_ACCELERATION))
}
SUM = Formula(
    "first + second + third", msg("The plan adds the terms of the equation."), [sizes_added("first", "second", "third")]
)
TURNING_SUM = replace(
    SUM, slips=[*SUM.slips, replace(TANGENTIAL_MISSING, instead="first + second", may_stay_on_paper=True)]
)
# The point has a second equation, whose terms are the fourth to the sixth.
_BY_THE_OTHER = sizes_added("fourth", "fifth", "sixth"), replace(TURNING_SUM.slips[-1], instead="fourth + fifth")
SUM_OF_TWO_EQUATIONS = {
    "v": replace(SUM, slips=[*SUM.slips, _BY_THE_OTHER[0]]),
    "a": replace(SUM, slips=[*TURNING_SUM.slips, *_BY_THE_OTHER]),
}
SAME = Formula("same", msg("The parts of the compound motion are terms of the equations above."))
OMEGA = Formula("turning(v, r)", msg("A link's ω is the velocity of one point about another, over their distance."))
EPSILON_BY_ANGLE = Slip(
    "epsilon-by-angle", msg("ε is the derivative of ω by time. This looks like its derivative by an angle.")
)
EPSILON = Formula(
    "turning(v, r)",
    msg("A link's ε is the tangential acceleration of one point about another, over their distance."),
    [replace(EPSILON_BY_ANGLE, instead=f"right/{speed}") for speed in ("omega", "driver")],
)
WITH_THE_GUIDE = Formula("rotation", msg("Links that slide on each other turn together."))

NORMAL = Formula(
    "-omega^2*r",
    msg("A normal acceleration points to the centre of turning, and follows from ω."),
    [NORMAL_MISSING, _NORMAL_REVERSED, _NOT_SQUARED],
)
CORIOLIS = Formula(
    "2*omega*perp(v)",
    msg("%(point)s slides along link %(guide)s, which turns, so it has a Coriolis acceleration."),
    [
        Slip(
            "coriolis-missing",
            msg("The Coriolis acceleration seems to be left out. A point slides on a link that turns."),
            "0",
            term=msg("the Coriolis acceleration"),
        ),
        Slip("coriolis-halved", msg("Check the formula for the size of the Coriolis acceleration."), "right/2"),
        Slip("coriolis-reversed", msg("Check which way the Coriolis acceleration points."), "-right"),
    ],
)

COMPONENTS = {
    axis: Formula(
        f"abs(vector)*{function}(angle(vector))", msg("A vector's angle from the x axis gives its components.")
    )
    for axis, function in (("x", "cos"), ("y", "sin"))
}
_UNDER_THE_POINT = msg("The transport motion is that of the point of link %(link)s that lies under %(point)s.")
TRANSPORT_VELOCITY = replace(POINT_VELOCITY, why=_UNDER_THE_POINT)
TRANSPORT_ACCELERATION = replace(POINT_ACCELERATION, why=_UNDER_THE_POINT)
TANGENTIAL_PART = Formula(
    "epsilon*perp(r)",
    msg("A tangential acceleration is square to the radius, and follows from ε."),
    [TANGENTIAL_MISSING],
)
TRANSPORT_CORIOLIS = replace(
    CORIOLIS, why=msg("%(point)s moves on link %(link)s, which turns, so it has a Coriolis acceleration.")
)
ALONG_AN_ARC = Formula("omega*perp(r)", msg("Relative to link %(link)s, %(point)s moves along an arc about %(base)s."))
NORMAL_ON_AN_ARC = Formula(
    "-(unit(r)*(abs(v)^2/abs(r)))",
    msg("On an arc, the relative motion has a normal acceleration."),
    [NORMAL_MISSING, _NORMAL_REVERSED, replace(_NOT_SQUARED, instead="right*abs(r)/abs(v)")],
)
OF_TWO_PARTS = Formula(
    "first + second", msg("The normal and the tangential parts add as vectors."), [sizes_added("first", "second")]
)
ABSOLUTE_VELOCITY = replace(
    OF_TWO_PARTS, why=msg("The absolute velocity is the sum of the transport and the relative ones.")
)
ABSOLUTE_ACCELERATION = replace(
    SUM, why=msg("The absolute acceleration is the sum of the transport, the relative and the Coriolis ones.")
)
RELATIVE_VELOCITY = Formula("v - ve", ABSOLUTE_VELOCITY.why)
RELATIVE_ACCELERATION = Formula("a - ae - ak", ABSOLUTE_ACCELERATION.why)
RELATIVE_TANGENTIAL = Formula(
    f"unit(v)*({TANGENTIAL.text})",
    msg("The relative acceleration has a part along the relative velocity, and a part across it."),
)
RELATIVE_NORMAL = replace(RELATIVE_TANGENTIAL, text="unit(perp(v))*(cross(v, a)/abs(v))")

_INERTIA_ALONG = Slip(
    "inertia-along", msg("Check which way the inertia loads act, compared with the accelerations."), "-right"
)
WEIGHT = Formula(
    "m*g",
    msg("A weight acts downwards at the centre of mass."),
    [Slip("weight-missing", msg("A link's weight seems to be left out."), "0", term=msg("the weights"))],
)
INERTIA_MISSING = Slip(
    "inertia-missing",
    msg("An inertia force seems to be left out. Check each link whose centre of mass accelerates."),
    "0",
    term=msg("the inertia forces"),
)
INERTIA_FORCE = Formula(
    "-m*a",
    msg("An inertia force acts at the centre of mass, against its acceleration."),
    [_INERTIA_ALONG, INERTIA_MISSING],
)
INERTIA_COUPLE = Formula(
    "-J*epsilon",
    msg("An inertia couple acts against the angular acceleration."),
    [
        _INERTIA_ALONG,
        Slip(
            "couple-missing",
            msg(
                "An inertia couple seems to be left out, or far too small. Check each link that has an angular "
                "acceleration."
            ),
            "0",
            term=msg("the inertia couples"),
        ),
    ],
)
PASSED = Formula("reaction", msg("A reaction acts on the earlier group the opposite way."))
