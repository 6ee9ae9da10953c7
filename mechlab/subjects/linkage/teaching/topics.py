"""The pages of the method for a linkage's motion and forces."""

from mechlab.core.text.messages import msg
from mechlab.core.text.notation import angular_acceleration
from mechlab.core.text.symbols import symbol
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import Figure
from mechlab.subjects.point.topics import MOTION_OF_A_POINT
from mechlab.subjects.structure.topics import TOPICS as OF_THE_STRUCTURE
from mechlab.subjects.teaching.topics import Sketch, Topic

_A, _B = 0j, 34 + 12j
_ALONG = _B / abs(_B)


def _link() -> Sketch:
    sketch = Sketch()
    sketch.bar("2", _A, _B)
    sketch.hinge(_A, "A", "2")
    sketch.hinge(_B, "B", "2")
    return sketch


def _velocity_plan() -> Figure:
    sketch, pole, known, relative = _link(), 62 - 4j, 8 + 18j, -16j * _ALONG
    sketch.arrow(_A, known, "v_A", "1")
    sketch.arrow(_B, _B + relative, "v_BA", "2")
    sketch.arrow(pole, pole + 1.6 * known, "v_A", "1")
    sketch.arrow(pole + 1.6 * known, pole + 1.6 * (known + relative), "v_BA", "2")
    sketch.arrow(pole, pole + 1.6 * (known + relative), "v_B", "3")
    for name, at in (("p", 0j), ("a", known), ("b", known + relative)):
        sketch.label(name, pole + 1.6 * at)
    return sketch.done()


def _acceleration_plan() -> Figure:
    sketch, pole, known, normal, across = _link(), 78 - 8j, 16 + 20j, -17 * _ALONG, 19j * _ALONG
    names = symbol("a", "BA", "n"), symbol("a", "BA", "τ")
    sketch.arrow(_B + 2j, _B + normal + 2j, names[0], "1")
    sketch.arrow(_B, _B + across, names[1], "1")
    corners = [pole, pole + 1.5 * known, pole + 1.5 * (known + normal), pole + 1.5 * (known + normal + across)]
    for tail, head, name in zip(corners, corners[1:], (symbol("a", "A"), *names), strict=False):
        sketch.arrow(tail, head, name, "1" if tail != pole else "2")
    sketch.arrow(pole, corners[-1], "a_B", "3")
    for letter, at in zip("πanb", corners, strict=True):
        sketch.label(letter, at)
    return sketch.done()


def _coriolis() -> Figure:
    sketch, at = Sketch(), 42 * _ALONG
    sketch.bar("3", 0, 75 * _ALONG)
    sketch.hinge(0, "O", "3", is_fixed=True)
    marks.block(sketch.figure, at, _ALONG, "2")
    sketch.arrow(at - 4.5j * _ALONG, at + (24 - 4.5j) * _ALONG, symbol("v", sup="r"), "2")
    sketch.arrow(at, at + 24j * _ALONG, symbol("a", sup="k"), "1")
    sketch.label("ω", marks.turning_arrow(sketch.figure, 0, 18, 0.34, 1, "3"), "3")
    return sketch.done()


def _centre() -> Figure:
    sketch, centre = _link(), 10 + 34j
    for at, name in ((_A, "v_A"), (_B, "v_B")):
        sketch.thin(at, centre)
        sketch.arrow(at, at + 0.5j * (at - centre), name, "1")
    marks.dot(sketch.figure, centre, None)
    sketch.label("P", centre)
    return sketch.done()


def _inertia() -> Figure:
    sketch, centre = Sketch(), 30 * _ALONG
    sketch.bar("2", 0, 60 * _ALONG)
    marks.centre_of_mass(sketch.figure, centre, "2")
    sketch.arrow(centre, centre - 10 + 18j, "a_S", "3")
    sketch.arrow(centre, centre + 11 - 20j, "F_i", "1")
    sketch.arrow(centre, centre - 18j, "G")
    sketch.label(angular_acceleration(), marks.turning_arrow(sketch.figure, centre, 22, 0.34, 1, "3"), "3")
    sketch.label("M_i", marks.turning_arrow(sketch.figure, centre, 22, 3.48, -1, "1"), "1")
    return sketch.done()


def _cut_free() -> Figure:
    sketch, a, b, c = Sketch(), 0j, 30 + 26j, 66 + 4j
    for link, end, name in (("2", a, "A"), ("3", c, "C")):
        along = (end - b) / abs(end - b)
        sketch.bar(link, end, b)
        sketch.arrow(end, end + 16 * along, symbol("R", name, "n"), "1")
        sketch.arrow(end, end + 14j * along * (-1 if link == "2" else 1), symbol("R", name, "τ"), "1")
        sketch.arrow((end + b) / 2, (end + b) / 2 - 15j, f"F{link}", link)
        sketch.hinge(end, name, link)
    sketch.hinge(b, "B", "2")
    return sketch.done()


def _input_link() -> Figure:
    sketch, pin = Sketch(), 18 + 30j
    sketch.bar("1", 0, pin)
    sketch.hinge(0, "O", is_fixed=True)
    sketch.hinge(pin, "A")
    sketch.arrow(pin, pin + 26, "R_21", "2")
    sketch.thin(pin, 30j, 0)
    sketch.label("h", 15j)
    sketch.label("M_b", marks.turning_arrow(sketch.figure, 0, 15, 0.9, 1, "3"), "3")
    return sketch.done()


def _pressure() -> Figure:
    sketch, pin, hinge, pivot = Sketch(), 0j, 40 + 14j, 30 - 18j
    rod, motion = (hinge - pin) / abs(hinge - pin), -1j * (hinge - pivot) / abs(hinge - pivot)
    sketch.bar("2", pin, hinge)
    sketch.bar("3", hinge, pivot)
    for at, name in ((pin, "A"), (hinge, "B"), (pivot, "C")):
        sketch.hinge(at, name, "2", is_fixed=at == pivot)
    sketch.arrow(hinge, hinge + 34 * rod, "F", "2")
    sketch.arrow(hinge, hinge + 34 * motion, "v_B", "3")
    sketch.label("θ", hinge + 11 * (rod + motion))
    return sketch.done()


_OWN = (
    Topic(
        "positions",
        msg("Positions, angles and the stroke"),
        (
            msg(
                "Set the input link at its angle, and add the groups in their order. A dyad's inner hinge lies where "
                "two circles meet, or a circle and a guide. Of the two places, take the one that the scheme shows."
            ),
            msg(
                "The pressure angle θ lies between the force that a rod passes on and the velocity of the point that "
                "it pushes. The transmission angle γ is the rest of the right angle."
            ),
            "γ = 90° − θ",
            msg(
                "A slider or a rocker stops in its two extreme positions. In a simple mechanism, the crank and the rod "
                "are then in one line. The crank's angles between these positions give the time ratio."
            ),
            "K = Φ/(360° − Φ)",
            msg(
                "By Grashof's rule, a link of a four-bar can turn fully only if the shortest and the longest links "
                "together are no longer than the other two. The shortest link is then the one that turns."
            ),
        ),
        _pressure,
        msg("The pressure angle at a rocker"),
        ("phi@-", "theta", "mu", "grashof", "H", "psi", "phiw", "K", "x", "y"),
    ),
    Topic(
        "velocities",
        msg("The velocity plan"),
        (
            msg(
                "Any point B of a link moves with another point A, and turns about it. The velocity of that turning is "
                "square to AB, and its size is the link's ω times the distance."
            ),
            "→v_B = →v_A + →v_BA,   v_BA = ω·l_AB",
            msg(
                "Start at the input link. Choose a scale, and lay off its pin's velocity from the pole p. Then find a "
                "point that belongs to two links, and write an equation for each. Each equation gives a line on the "
                "plan, and the point's tip is where the lines cross. A slider's line is parallel to its guide."
            ),
            msg(
                "The tips of one link's points make a figure similar to the link, which gives its other points. To see "
                "which way a link turns, carry the relative velocity to its point on the scheme."
            ),
        ),
        _velocity_plan,
        msg("A link, and its velocity plan"),
        ("velocities", "rpm", "speed", "direction", "sizes-added"),
    ),
    Topic(
        "instant-centres",
        msg("Instant centres"),
        (
            msg(
                "At each instant a link turns about one point that is at rest: its instant centre P. It lies where the "
                "normals to the velocities of two points meet."
            ),
            "ω = v_A/(PA) = v_B/(PB)",
            msg(
                "If the normals are parallel, the link does not turn at this instant. The centre itself accelerates, "
                "so never use it for accelerations."
            ),
        ),
        _centre,
        msg("The instant centre of a link"),
        ("lP@",),
    ),
    Topic(
        "accelerations",
        msg("The acceleration plan"),
        (
            msg(
                "The turning of B about A gives two accelerations. The normal one points from B to A, and is known "
                "once ω is. The tangential one is square to AB, and its size is not known yet."
            ),
            "→a_B = →a_A + →a^n + →a^τ,   a^n = ω²·l_AB,   a^τ = ε·l_AB",
            msg(
                "Go through the links in the same order as for velocities. For each equation, lay off the known terms "
                "head to tail, and through their end draw the line of the unknown one. The two lines cross at the tip."
            ),
            msg(
                "A crank that turns steadily has no ε, but its pin still has a normal acceleration. The other links "
                "have an ε as a rule."
            ),
        ),
        _acceleration_plan,
        msg("A link, and its acceleration plan"),
        (
            "accelerations", "normal-missing", "normal-reversed", "square-missing", "tangential-missing",
            "epsilon-by-angle",
        ),
    ),
    Topic(
        "compound-motion",
        msg("Compound motion and the Coriolis acceleration"),
        (
            msg(
                "A point that slides on a moving link has two motions. The transport motion is that of the link's "
                "point that lies under it. The relative motion is what one would see from the link."
            ),
            "→v = →v^e + →v^r,   →a = →a^e + →a^r + →a^k,   a^k = 2ω·v^r",
            msg(
                "If the link turns, there is a third acceleration, that of Coriolis. To find its direction, turn the "
                "relative velocity by 90° the way the link turns. On a guide that is fixed, or only shifts, there is "
                "none."
            ),
        ),
        _coriolis,
        msg("A block on a turning guide"),
        (
            "ak@/", "ar@/", "vr@/", "v@", "a@", "vrel", "ve", "arel", "art", "arn", "ae", "aen", "aet", "acor",
            "coriolis-missing", "coriolis-halved", "coriolis-reversed", "transport-point",
        ),
    ),
    Topic(
        "loads",
        msg("Weights, inertia and resistance"),
        (
            msg(
                "By d'Alembert's principle, a moving link is in equilibrium once its inertia loads are added. The "
                "inertia force acts at the centre of mass, against its acceleration. The inertia couple acts against "
                "ε."
            ),
            "G = m·g,   →F_i = −m·→a_S,   M_i = −J_S·ε",
            msg(
                "The working resistance acts against the motion. See on the velocity plan which stroke its link is in, "
                "and read that stroke's diagram at the link's present place."
            ),
        ),
        _inertia,
        msg("The loads on a link"),
        (
            "G", "Fi", "Mi", "Fr", "Mr", "inertia-along", "inertia-missing", "couple-missing", "weight-missing",
            "weight-as-mass", "stroke", "resistance-along", "resistance-missing",
        ),
    ),
    Topic(
        "reactions",
        msg("Reactions in the pairs"),
        (
            msg(
                "Start with the group that is farthest from the driver. Cut it free, and put a reaction in each outer "
                "pair. With no friction, a hinge's reaction passes through its centre, and a slider's is square to its "
                "guide."
            ),
            msg(
                "Split a hinge's reaction into parts along its link and across it. Moments about the inner hinge give "
                "the part across. Then lay all the forces on the group head to tail: the polygon must close, which "
                "gives the parts along."
            ),
            "ΣM_B = 0,   Σ→F = 0",
            msg(
                "The forces on one link give the inner reaction. On the next group, each reaction that you found acts "
                "the opposite way."
            ),
        ),
        _cut_free,
        msg("A dyad that is cut free"),
        ("forces", "reaction-reversed"),
    ),
    Topic(
        "balancing",
        msg("The balancing moment"),
        (
            msg(
                "The input link comes last. The balancing moment is what the drive must apply to keep the given "
                "motion. Moments about the link's pivot give it."
            ),
            "ΣM_O = 0",
            msg(
                "Check it by powers, as Zhukovsky's lever does. The powers of all the loads, with the inertia loads "
                "and the balancing moment, add up to zero, and no reaction comes into that sum."
            ),
        ),
        _input_link,
        msg("The input link"),
        ("Mb", "Fb", "Md", "Fd"),
    ),
)  # fmt: skip
TOPICS = (*OF_THE_STRUCTURE, *_OWN, MOTION_OF_A_POINT)
