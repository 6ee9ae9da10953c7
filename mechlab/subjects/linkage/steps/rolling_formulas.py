"""The formulas of wheels that do not slip, each with its reason and its slips."""

from dataclasses import replace

from mechlab.core.formulas import Formula, Slip
from mechlab.core.text.messages import Message, msg
from mechlab.subjects.linkage.steps.formulas import POINT_ACCELERATION, POINT_VELOCITY

CONTACT_STILL = Slip(
    "contact-still",
    msg(
        "The acceleration of the point of contact seems to be taken as zero. It has no velocity of its own for an "
        "instant, but it does accelerate."
    ),
    "0",
    may_stay_on_paper=True,
)
WRONG_RADIUS = Slip("wrong-radius", msg("Check which radius of the stepped wheel belongs to which contact."))
VELOCITY_CENTRE = Slip(
    "velocity-centre",
    msg("The instant centre of velocities seems to be used for accelerations. Take the wheel's centre as the pole."),
)
RATIO_INVERTED = Slip(
    "ratio-inverted", msg("The ratio of the radii seems to be upside down. The smaller wheel turns faster.")
)
MESH_SENSE = Slip("mesh-sense", msg("Check which wheels turn the same way. It differs for an internal mesh or a belt."))
RIM_FOR_ROPE = Slip(
    "rim-for-rope",
    msg("A rope or a rack takes only the tangential part of the rim's acceleration."),
    "unit(right)*abs(right - omega^2*r)",
    may_stay_on_paper=True,
)


def _geared(sign: str, why: Message) -> Formula:
    other = "+" if sign == "-" else "-"
    slips = [
        replace(RATIO_INVERTED, instead=f"carrier {sign} (rate - carrier)*own/other"),
        replace(MESH_SENSE, instead=f"carrier {other} (rate - carrier)*other/own"),
    ]
    return Formula(f"carrier {sign} (rate - carrier)*other/own", why, slips)


_REASONS = {
    "outside": ("-", msg("Wheels %(first)s and %(link)s have equal speeds where they mesh, and turn opposite ways.")),
    "inside": ("+", msg("Wheels %(first)s and %(link)s have equal speeds at an internal mesh, and turn the same way.")),
    "belt": ("+", msg("The belt gives pulleys %(first)s and %(link)s one rim speed, and they turn the same way.")),
    "crossed_belt": (
        "-",
        msg("The crossed belt gives pulleys %(first)s and %(link)s one rim speed, and they turn opposite ways."),
    ),
}
_ON_A_CARRIER = msg(
    "Seen from the carrier %(carrier)s, wheels %(first)s and %(link)s have fixed axes and equal rim speeds. This is "
    "Willis's formula."
)
# By the kind of rolling, and by whether the carrier turns. ε has the same formula as ω.
GEARED = {
    (kind, turns): _geared(sign, _ON_A_CARRIER if turns else why)
    for kind, (sign, why) in _REASONS.items()
    for turns in (False, True)
}

ALONG_THE_TRACK = {
    "v": Formula(
        "v + omega*perp(r)", msg("Link %(link)s does not slip on the wheel, so it has the velocity of %(point)s.")
    ),
    "a": Formula(
        "a + epsilon*perp(r)",
        msg("Link %(link)s moves in a straight line, so it has only the tangential acceleration of %(point)s."),
        [RIM_FOR_ROPE],
    ),
}
CENTRE_BETWEEN = {
    letter: replace(formula, why=msg("The centre %(point)s moves in a straight line, along the tangents."), slips=())
    for letter, formula in ALONG_THE_TRACK.items()
}
ABOUT_THE_CONTACT = replace(POINT_VELOCITY, why=msg("Link %(link)s turns about its instant centre %(base)s."))
AT_REST = msg("The point that touches the frame does not slip, so it is at rest for an instant.")
SAME_VELOCITY = Formula("v", msg("With no slip at %(point)s, both links have the same velocity there."))
_OF_THE_CONTACT = msg(
    "The point of contact %(point)s moves with what it touches only for an instant. Relative to that, it accelerates "
    "along the normal."
)
CONTACT_ON_A_FIXED_MATE = Formula("omega^2*r", _OF_THE_CONTACT, [CONTACT_STILL])
CONTACT_ON_A_MOVING_MATE = Formula("a + (omega - other)^2*r", _OF_THE_CONTACT, [replace(CONTACT_STILL, instead="a")])
# Only the normal part is left there, so leaving it out is the same slip.
CONTACT_FROM_THE_CENTRE = replace(
    POINT_ACCELERATION,
    slips=[*(slip for slip in POINT_ACCELERATION.slips if slip.name != "normal-missing"), CONTACT_STILL],
)
