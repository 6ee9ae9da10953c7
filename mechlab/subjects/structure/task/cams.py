"""The profiles of cams, and what touches them."""

import cmath
import math
from collections.abc import Iterator

from mechlab.core.files.wording import value_text
from mechlab.core.quantities.syntax import names_in, parse_expression
from mechlab.core.text.language import gettext as _
from mechlab.core.text.symbols import named, symbol
from mechlab.documents.blocks import Entry
from mechlab.mechanics.model import Contact, Mechanism
from mechlab.mechanics.profiles import Arcs, Polar
from mechlab.mechanics.structure.replacement import centre_name
from mechlab.subjects.structure.record import ChainSolution
from mechlab.subjects.structure.task.links import LinkData
from mechlab.subjects.wording import angle_text, length_text, line_angle, place_text


def contact_entries(mechanism: Mechanism, solution: ChainSolution, contact: Contact) -> Iterator[Entry]:
    values = {"cam": contact.cam, "follower": contact.follower, "point": contact.point}
    yield from _profile(mechanism, solution, contact)
    if contact.face is not None:
        follower = LinkData(mechanism, contact.follower)
        note = _("Link %(follower)s touches it with a flat face through %(point)s, at this angle to %(line)s.")
        angle = line_angle(cmath.rect(1, contact.face) / follower.direction)
        yield Entry(symbol("γ", contact.follower), angle, note % (values | {"line": follower.line}))
    elif contact.radius:
        note = _("Link %(follower)s touches it with a circle about %(point)s.")
        yield Entry(symbol("r", contact.follower), length_text(mechanism, contact.radius), note % values)
    else:
        yield Entry((), "", _("Link %(follower)s touches it with a knife-edge at %(point)s.") % values)


def _profile(mechanism: Mechanism, solution: ChainSolution, contact: Contact) -> Iterator[Entry]:
    """Apart from a circle about a named point, it is given as it lies now."""
    profile, placement, cam = contact.profile, solution.placements[contact.cam], contact.cam
    if isinstance(profile, Arcs):
        whole = _("The profile of link %(link)s is a circle about %(centre)s.")
        note = whole if profile.circle else _("An arc of the profile of link %(link)s, now about %(centre)s.")
        for number, (centre, radius) in enumerate(profile.circles, 1):
            where = {
                "link": cam,
                "centre": centre_name(mechanism, contact) or place_text(mechanism, placement.world(centre)),
            }
            yield Entry(
                symbol("ρ", cam if profile.circle else f"{cam},{number}"), length_text(mechanism, radius), note % where
            )
    elif isinstance(profile, Polar):
        note = _("The profile of link %(link)s is ρ = %(formula)s. Its pole is now at %(pole)s, and phi runs "
                 "counter-clockwise from the ray at %(angle)s to the x axis.")  # fmt: skip
        angle, pole = (
            angle_text(cmath.phase(placement.turn) % math.tau),
            place_text(mechanism, placement.world(profile.middle)),
        )
        yield Entry((), "", note % {"link": cam, "formula": profile.text, "pole": pole, "angle": angle})
        for name in sorted(
            names_in(parse_expression(profile.text, mechanism.parameters)) & mechanism.parameters.keys() - {"phi"}
        ):
            yield Entry(named(name), value_text(mechanism.parameters[name]), mechanism.wording.name_of(name))
