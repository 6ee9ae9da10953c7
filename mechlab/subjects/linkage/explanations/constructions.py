"""In words: why each vector equation holds, and how it is drawn on the plan."""

from collections.abc import Iterator

from mechlab.core.keys import Key
from mechlab.core.links import FRAME
from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import Rich, Run, as_vector, filled, joined, named, plain
from mechlab.subjects.linkage.keys import symbol_of, tip_symbol
from mechlab.subjects.linkage.plan_layout import GroupPlan, Stretch, in_series, pole, tip_of
from mechlab.subjects.linkage.record import Equation, LinkageSolution
from mechlab.subjects.wording import listed


def _point(name: str) -> Rich:
    """B₃ for the point of link 3 under B."""
    point, _at, link = name.partition("@")
    if point[0].isdigit():  # a link
        return plain(point)
    return (*named(point), *([Run(link, "sub")] * bool(link)))


def vector_of(key: str) -> Rich:
    return as_vector(symbol_of(key))


def is_only_a_direction(equation: Equation) -> bool:
    """It has one term, so a sentence says all of it."""
    return len(equation.terms) == 1


def shared_point(group: GroupPlan) -> Iterator[Rich]:
    results = [equation.result for equation in group.equations]
    if len(results) == 2 and results[0] == results[1]:
        yield filled(
            _("Point %(point)s belongs both to link %(first)s and to link %(second)s."),
            point=_point(results[0].partition(".")[2]),
            first=group.equations[0].link,
            second=group.equations[1].link,
        )


def reason_for(equation: Equation) -> Rich:
    family, _marks, parts = Key.of(equation.terms[-1])
    fields = {"point": _point(equation.result.partition(".")[2]), "vector": vector_of(equation.result)}
    if family in ("vr", "ar") and parts[-1] == FRAME:
        words = _("Point %(point)s of link %(link)s can move only along its guide, so %(vector)s is parallel to it.")
    elif family in ("vr", "ar") and not is_only_a_direction(equation):
        words = _(
            "Point %(point)s of link %(link)s moves with the point of link %(base)s that lies under it, and slides "
            "along that link:"
        )
        if any(term.startswith("ak.") for term in equation.terms):
            words = _(
                "Point %(point)s of link %(link)s slides along link %(base)s, which turns. So its acceleration has a "
                "transport, a Coriolis and a sliding part:"
            )
    elif family in ("vr", "ar"):
        words = _("Point %(point)s of link %(link)s slides on link %(base)s, so %(vector)s is parallel to the guide.")
    elif is_only_a_direction(equation) and equation.rolls:
        words = _(
            "Link %(link)s does not slip at %(base)s, so that point is its instant centre, and %(vector)s is "
            "perpendicular to %(line)s."
        )
    elif is_only_a_direction(equation):
        words = _(
            "Point %(point)s of link %(link)s turns about the fixed point %(base)s, so %(vector)s is perpendicular to "
            "%(line)s."
        )
    elif "/" in equation.terms[0]:
        words = _("Point %(point)s of link %(link)s turns about the fixed point %(base)s:")
    else:
        words = _("Point %(point)s of link %(link)s moves with %(base)s, and turns about it:")
    return filled(words, link=equation.link, base=_point(parts[-1]), line=parts[-1] + parts[0], **fields)


def drawing_of(group: GroupPlan, equation: Equation) -> Rich:
    """What is laid off for one equation, and which line is drawn."""
    stretches = [stretch for stretch in group.stretches if stretch.equation is equation]
    backwards = in_series(equation, group.equations)
    ordered = sorted(stretches, key=lambda stretch: not stretch.known)
    return joined(" ", [_laid_off(each, backwards) if each.known else _line(each, backwards) for each in ordered])


def construction_of(group: GroupPlan) -> Rich:
    """The whole group's, as it is done by hand."""
    if len(group.equations) < 3:
        return joined(" ", [*(drawing_of(group, equation) for equation in group.equations), meeting_of(group)])
    # A rope's or a cylinder's two equations have one unknown, so what they know is laid off first.
    leg = group.equations[-1]
    stretches = [stretch for stretch in group.stretches if stretch.equation is not leg]
    parts = next(Key.of(stretch.key).parts for stretch in stretches if not stretch.known)
    words = _(
        "The order of a sum does not matter, so from %(start)s first lay off what is known: %(vectors)s. Through the "
        "end draw a line perpendicular to %(line)s."
    )
    known = joined(", ", [vector_of(stretch.key) for stretch in stretches if stretch.known])
    first = filled(words, start=stretches[0].names[0], vectors=known, line=parts[-1] + parts[0])
    return joined(" ", [first, drawing_of(group, leg), meeting_of(group)])


def _laid_off(stretch: Stretch, backwards: bool) -> Rich:
    (family, _marks, parts), (start, end) = Key.of(stretch.key), stretch.names
    if backwards:
        words = _("Lay off %(vector)s so that it ends at %(end)s; its start is %(start)s.")
    elif family == "an":
        words = _("From %(start)s lay off %(vector)s, in the direction from %(point)s to %(base)s; its end is %(end)s.")
    elif family == "ak":
        words = _("From %(start)s lay off %(vector)s, perpendicular to the guide; its end is %(end)s.")
    else:
        words = _("From %(start)s lay off %(vector)s, along the guide; its end is %(end)s.")
    return filled(words, vector=vector_of(stretch.key), start=start, end=end, point=parts[0], base=parts[-1])


def _line(stretch: Stretch, backwards: bool) -> Rich:
    (family, _marks, parts), through = Key.of(stretch.key), stretch.names[backwards]
    is_the_pole = through == pole(family[0])
    if family in ("vr", "ar"):
        from_the_pole = _("Through the pole %(at)s draw a line parallel to the guide of link %(link)s.")
        from_a_tip = _("Through %(at)s draw a line parallel to the guide of link %(link)s.")
    else:
        from_the_pole = _("Through the pole %(at)s draw a line perpendicular to %(line)s.")
        from_a_tip = _("Through %(at)s draw a line perpendicular to %(line)s.")
    words = from_the_pole if is_the_pole else from_a_tip
    return filled(words, at=through, link=stretch.equation.link, line=parts[-1] + parts[0])


def meeting_of(group: GroupPlan) -> Rich:
    """Where the group's lines cross."""
    crossing = group.equations[-1 if len(group.equations) > 2 else 0]
    return filled(_("The two lines meet at %(tip)s."), tip=tip_of(crossing.result))


def closing_of(solution: LinkageSolution, group: GroupPlan, letter: str) -> Rich:
    """The last step of a group: the points that its links' images give."""
    earlier = {term.partition(".")[2] for equation in group.equations for term in (equation.result, *equation.terms)}
    points = dict.fromkeys(point for link in group.links for point in solution.images.get(link, ()))
    moving = [point for point in points if point not in earlier and solution.vector(f"{letter}.{point}")]
    if len(group.links) == 1 or not group.equations:
        vectors = joined(", ", [vector_of(f"{letter}.{point}") for point in moving or points])
        return filled(_("Work out %(vectors)s, and lay off from the pole %(at)s."), vectors=vectors, at=pole(letter))
    sentences = [meeting_of(group)]
    if moving:
        words = _("The images of links %(links)s are similar to the links themselves, which gives %(tips)s.")
        sentences.append(filled(words, links=listed(list(group.links)), tips=joined(", ", [*map(tip_symbol, moving)])))
    return joined(" ", sentences)
