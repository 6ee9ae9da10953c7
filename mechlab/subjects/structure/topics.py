"""The pages of the method for structure."""

from mechlab.core.text.messages import msg
from mechlab.core.text.symbols import plain
from mechlab.documents.figures import marks
from mechlab.documents.figures.figure import Figure, Style
from mechlab.subjects.teaching.topics import Sketch, Topic


def _pairs() -> Figure:
    sketch = Sketch()
    sketch.bar("1", 0, 12 + 14j, name="1")
    sketch.bar("2", 12 + 14j, 28 + 6j, name="2")
    sketch.hinge(12 + 14j)
    sketch.bar("1", 38 + 4j, 66 + 14j, name="1")
    marks.block(sketch.figure, 55 + 10.07j, (28 + 10j) / abs(28 + 10j), "2")
    sketch.label(plain("2"), 55 + 13j, "2")
    sketch.figure.circle(86 + 5j, 8, Style("1", 0.7, "tint"))
    sketch.hinge(83 + 3j)
    sketch.label(plain("1"), 94 + 3j, "1")
    sketch.bar("2", 86 + 13j, 86 + 28j, name="2")
    return sketch.done()


def _dyads() -> Figure:
    sketch = Sketch()
    for shift, name in ((0, "RRR"), (38, "RRP"), (76, "RPR")):
        a, b, c = shift + 0j, shift + 10 + 18j, shift + 26 + 2j
        if name != "RRP":
            sketch.bar("2", a, b if name == "RRR" else a + 1.35 * (b - a))
        if name == "RRP":
            sketch.thin(c - 9, c + 8)
            marks.block(sketch.figure, c, 1, "3")
            sketch.bar("2", b, c)
            sketch.hinge(b, link="2")
            sketch.hinge(c, link="3")
        elif name == "RPR":
            sketch.bar("3", b, c)
            marks.block(sketch.figure, b, (b - a) / abs(b - a), "3")
            sketch.hinge(a, link="2")
            sketch.hinge(c, link="3")
        else:
            sketch.bar("3", b, c)
            for at in (a, b, c):
                sketch.hinge(at, link="2")
        sketch.label(plain(str(1 + shift // 38)), shift + 13 - 5j)
    return sketch.done()


def _loop() -> Figure:
    sketch = Sketch()
    sketch.bar("1", 0, 70, name="1")
    for at, name in ((12 + 0j, "A"), (58 + 0j, "B")):
        for side in (1j, -1j):
            sketch.figure.line([at - 5 + 2 * side, at + 5 + 2 * side], Style("0"))
        marks.ground(sketch.figure, at - 2j, -1j, 10)
        sketch.label(name, at + 3j)
    return sketch.done()


TOPICS = (
    Topic(
        "mobility",
        msg("Links, pairs and mobility"),
        (
            msg(
                "A link is a body that moves as one piece, and the frame is the link that stands still. Two links "
                "that touch and can move on each other make a pair. Hinges and sliding pairs are lower pairs; a "
                "contact at a point or along a line is a higher pair."
            ),
            msg(
                "In the plane, each of the n moving links has three freedoms. A lower pair takes two of them away, "
                "and a higher pair one. What is left is the mobility, which is the number of drivers that the "
                "mechanism needs:"
            ),
            "W = 3n − 2p_5 − p_4",
            msg(
                "Where three links share a hinge, it is two pairs. A slider is a link of its own. Leave out a passive "
                "link, which changes nothing in the motion, and count a roller as one with its follower."
            ),
        ),
        _pairs,
        msg("A hinge, a sliding pair and a higher pair"),
        ("structure", "elements", "multiple-hinge", "passive-counted"),
    ),
    Topic(
        "groups",
        msg("Assur groups"),
        (
            msg(
                "An Assur group is a chain that cannot move once its outer pairs are fixed, and that holds no smaller "
                "such chain. The simplest is the dyad, of class II and order 2: two links and three pairs. The order "
                "of a group is the number of its outer pairs."
            ),
            msg(
                "Start far from the driver. Try to take off two links with three pairs, so that what is left still "
                "moves as before. If no dyad comes off, try four links with six pairs. Go on until only the input link "
                "is left."
            ),
            msg(
                "The structural formula lists the input link, and then the groups in the order of attachment. Motion "
                "is found in that order, and forces in the opposite one."
            ),
        ),
        _dyads,
        msg("Dyads of kinds 1, 2 and 3"),
        ("groups", "gclass", "gorder", "kind", "formula", "class", "order", "reformula", "reclass"),
    ),
    Topic(
        "redundant-constraints",
        msg("Redundant constraints"),
        (
            msg(
                "A constraint is redundant if it only repeats others. A mechanism that has such constraints goes "
                "together only if its parts are made exactly, or if they bend."
            ),
            msg(
                "Count in space, where a link has six freedoms, and the class of a pair is the number of freedoms that "
                "it takes away. Malyshev's formula then gives the number of redundant constraints:"
            ),
            "q = W + 5p_5 + 4p_4 + 3p_3 + 2p_2 + p_1 − 6n",
            msg(
                "Add any local mobilities to W. Ozol's formula must give the same number from the k loops and the sum "
                "h of the pairs' freedoms. To get rid of redundant constraints, choose pairs of lower classes."
            ),
            "q = W + 6k − h",
        ),
        _loop,
        msg("A shaft in two long bearings. Each repeats the constraints of the other"),
        ("redundancy",),
    ),
)
