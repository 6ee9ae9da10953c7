"""What a task asks for, in one sentence."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from mechlab.core.keys import Key
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.symbols import Rich, filled, joined, plain
from mechlab.marking.questions import Question
from mechlab.subjects.wording import listed

# For one point or link, and for several. Each is the object of "Find".
_COUNTED = {
    "x": (msg("the coordinates of point %(names)s"), msg("the coordinates of points %(names)s")),
    "v": (msg("the velocity of point %(names)s"), msg("the velocities of points %(names)s")),
    "omega": (msg("the angular velocity of link %(names)s"), msg("the angular velocities of links %(names)s")),
    "a": (msg("the acceleration of point %(names)s"), msg("the accelerations of points %(names)s")),
    "epsilon": (
        msg("the angular acceleration of link %(names)s"),
        msg("the angular accelerations of links %(names)s"),
    ),
}
_PHRASES = {
    ("trajectory",): msg("the trajectory"),
    ("path",): msg("the path travelled"),
    ("phi",): msg("the angles of the links"),
    ("theta",): msg("the pressure angle"),
    ("mu",): msg("the transmission angle"),
    ("vrel", "ve"): msg("the relative and the transport velocity of point %(names)s"),
    ("arel", "ae"): msg("the relative and the transport acceleration of point %(names)s"),
    ("acor",): msg("the Coriolis acceleration"),
    ("at",): msg("the tangential acceleration"),
    ("an",): msg("the normal acceleration"),
    ("rho",): msg("the radius of curvature"),
    ("lP",): msg("the distances from the instant centres"),
    ("Fi", "Mi"): msg("the inertia loads"),
    ("R",): msg("the reactions in the pairs"),
    ("Mb",): msg("the balancing moment"),
    ("Fb",): msg("the balancing force"),
    ("Ff", "Mf", "Pf", "Mbf1"): msg("the losses to friction"),
    ("eta",): msg("the efficiency"),
}
_OF_THE_TRAVEL = {
    ("grashof",): msg("the type of the four-bar"),
    ("H",): msg("the stroke"),
    ("psi",): msg("the swing"),
    ("phiw",): msg("the crank's angle in the working stroke"),
    ("K",): msg("the time ratio"),
}
_PLANS = {"vplan": msg("the velocity plan"), "aplan": msg("the acceleration plan"), "fplan": msg("the force plan")}


def what_to_find(asked: Sequence[Question], position: Rich) -> Rich:
    """`position` is the condition, as φ₁ = 70°. The questions themselves say the details."""
    sentences = []
    if any(not question.is_measured and question.part.stage == msg("Structure") for question in asked):
        sentences.append(plain(_("Analyse the structure of the mechanism.")))
    if phrases := list(dict.fromkeys(_phrases(asked))):
        # A phrase may be a list itself, so the phrases are set apart more strongly.
        what = "; ".join(phrases) if len(phrases) > 2 else listed(phrases)
        sentences.append(filled(_("For %(position)s, find %(what)s."), position=position, what=what))
    if plans := [str(name) for family, name in _PLANS.items() if any(q.family == family for q in asked)]:
        sentences.append(filled(_("For %(position)s, construct %(what)s."), position=position, what=listed(plans)))
    if whole := [str(name) for families, name in _OF_THE_TRAVEL.items() if any(q.family in families for q in asked)]:
        sentences.append(filled(_("For the whole travel, find %(what)s."), what=listed(whole)))
    if any(question.family == "tpath" for question in asked):
        sentences.append(plain(_("Find also when the point has travelled the given path.")))
    return joined(" ", sentences)


def _phrases(asked: Sequence[Question]) -> Iterator[str]:
    names, has_others = defaultdict[str, dict[str, None]](dict), False
    for question in asked:
        family, marks, parts = Key.of(question.key)
        family = "x" if family == "y" else family
        is_known = family in _COUNTED or any(family in families for families in _PHRASES)
        if is_known and (not marks or family in ("R", "lP", "phi", "Ff", "Mf", "Pf")):
            names[family][parts[0] if parts else ""] = None
        else:
            has_others |= question.is_of_a_position
    for family, of in names.items():
        if family in _COUNTED:
            phrase = _COUNTED[family][len(of) > 1]
        else:
            phrase = next(phrase for families, phrase in _PHRASES.items() if family in families)
        yield str(Message(phrase.template, {"names": listed(list(of))}))
    if has_others:
        yield _("the other quantities that are asked below") if names else _("the quantities that are asked below")
