"""The given data of a chain. They are read from the mechanism and not from its file's parameters, so none is missed."""

from collections.abc import Collection, Iterator, Sequence

from mechlab.core.links import FRAME
from mechlab.core.text.language import gettext as _
from mechlab.documents.blocks import Data
from mechlab.marking.questions import Question
from mechlab.mechanics import Mechanism
from mechlab.subjects.structure.names import LINK_NAMES, PAIR_NAMES
from mechlab.subjects.structure.record import ChainSolution, PairRecord
from mechlab.subjects.structure.task.cams import contact_entries
from mechlab.subjects.structure.task.frame import FrameData
from mechlab.subjects.structure.task.links import LinkData
from mechlab.subjects.structure.task.wheels import rolling_sentences, slot_entries, wheel_entries


def link_names(mechanism: Mechanism, solution: ChainSolution, asked: Sequence[Question]) -> dict[str, str]:
    """Crank, rocker and so on, unless the student is to name the links. A problem about a point uses no such words."""
    if mechanism.followed or any(question.family == "name" for question in asked):
        return {}
    return {link: names[0] for link, names in solution.structure.names if names}


def chain_data(
    mechanism: Mechanism,
    solution: ChainSolution,
    asked: Sequence[Question],
    centres: Collection[str] = (),
    with_masses: bool = False,
) -> list[Data]:
    """`centres` are the links whose centres of mass are needed."""
    data, names = (
        [Data(_("Frame"), FRAME, list(FrameData(mechanism).entries()))],
        link_names(mechanism, solution, asked),
    )
    for link in list(mechanism.links)[1:]:
        sizes, centre = LinkData(mechanism, link), solution.centres.get(link)
        entries = [
            *sizes.sizes(),
            *(sizes.centre(centre) if centre and link in centres else ()),
            *(sizes.masses(centre) if with_masses else ()),
        ]
        title = f"{str(LINK_NAMES[names[link]]).capitalize()} {link}" if link in names else ""
        data.append(Data(title or _("Link %(link)s") % {"link": link}, link, entries))
    cams = [entry for c in mechanism.contacts if c.slot is None for entry in contact_entries(mechanism, solution, c)]
    slots = [entry for c in mechanism.contacts if c.slot is not None for entry in slot_entries(mechanism, c)]
    wheels = list(wheel_entries(mechanism, solution.positions, with_masses)) if mechanism.rolling else []
    data += Data(_("Cams"), None, cams), Data(_("Slots"), None, slots), Data(_("Wheels"), None, wheels)
    return [given for given in data if given.entries]


def guide_sentences(mechanism: Mechanism) -> Iterator[str]:
    """A rope or a cylinder has a sentence of its own, with its driver."""
    struts = {link for driver in mechanism.drivers if driver.look for link in (driver.link, driver.against)}
    for link in (link for link in list(mechanism.links)[1:] if link not in struts):
        yield from LinkData(mechanism, link).sentences()
    yield from FrameData(mechanism).sentences()
    yield from rolling_sentences(mechanism)


def pin_sentences(
    mechanism: Mechanism, solution: ChainSolution, loaded_pairs: Sequence[PairRecord] = ()
) -> Iterator[str]:
    """`loaded_pairs` are those that reactions are found in. They decide which link has the pin of a multiple hinge."""
    for name, links in mechanism.hinges.items():
        if len(links) > 2:
            pairs = [{p.source, p.target} for p in loaded_pairs if p.type == "hinge" and p.point == name]
            if len(pairs) < 2:
                pairs = [{p.first, p.second} for p in solution.structure.pairs if p.type == "hinge" and p.point == name]
            note = _("The pin at %(point)s belongs to link %(link)s.")
            yield note % {"point": name, "link": set.intersection(*pairs).pop()}


def class_sentences(mechanism: Mechanism, solution: ChainSolution) -> Iterator[str]:
    for pair in solution.structure.pairs:
        if any(given.links == {pair.first, pair.second} for given in mechanism.classes):
            note = _("The pair of links %(first)s and %(second)s at %(point)s: %(name)s.")
            yield note % (dict(pair) | {"name": PAIR_NAMES[pair.type, pair.pair_class]})
