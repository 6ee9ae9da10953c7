"""What a student is given, and what is usually asked."""

from collections.abc import Iterator, Sequence

from mechlab.core.quantities.systems import shown_unit
from mechlab.core.quantities.units import format_quantity, parse_unit
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import Message, msg
from mechlab.core.text.symbols import plain
from mechlab.documents.blocks import Data, Entry
from mechlab.documents.figures.figure import Figure
from mechlab.marking.questions import Question, available_questions
from mechlab.subjects.gear_pair.figures.rack import rack_figure
from mechlab.subjects.gear_pair.figures.wheels import general_view
from mechlab.subjects.gear_pair.geometry import geometry_of
from mechlab.subjects.gear_pair.keys import MESH, VOCABULARY
from mechlab.subjects.gear_pair.pair import WHEELS, GearPair
from mechlab.subjects.gear_pair.record import GearSolution
from mechlab.subjects.gear_pair.steps import constants_of
from mechlab.subjects.subject import Statement
from mechlab.subjects.wording import listed

_GEOMETRY = {"p_b", "alpha_w", "a_w", "x", "y", "dy", "d", "d_b", "d_w", "d_a", "d_f", "s"}
_QUALITY = {"x_min", "s_a", "eps", "sliding"}
_USUAL = {"p_b", "alpha_w", "a_w", "x", "d_b", "d_w", "d_a", "d_f", "s", "s_a", "eps"}
# Every task shows this pair, so that no answer can be measured off the scheme.
_ANY_PAIR = GearPair(0.01, {1: 13, 2: 21}, {1: 0.45, 2: 0.4})


def _of_families(solution: GearSolution, families: set[str]) -> list[Question]:
    return [question for question in available_questions(solution) if question.family in families]


def usual_questions(solution: GearSolution) -> list[Question]:
    return _of_families(solution, _USUAL)


def question_sets(solution: GearSolution) -> list[tuple[Message, list[Question]]]:
    return [
        (msg("Geometry"), _of_families(solution, _GEOMETRY)),
        (msg("Geometry and quality of the mesh"), _of_families(solution, _GEOMETRY | _QUALITY)),
    ]


def notes_on(questions: Sequence[Question]) -> Iterator[str]:
    if any(question.part == MESH for question in questions):
        yield _(
            "Keep at least five significant digits as you work: several answers are small differences of large values."
        )
    if any(question.family == "sliding" for question in questions):
        yield _(
            "Give the specific sliding at the lowest point of the flank that is touched. It is negative where that "
            "flank is the slower of the two."
        )


def _scheme(room: complex) -> Figure:
    room = complex(min(room.real - 10, 84), room.imag)
    return general_view(_ANY_PAIR, geometry_of(_ANY_PAIR), room, to_scale=False)


def data_of(pair: GearPair) -> list[Data]:
    constants = constants_of(pair)

    def entry(name: str, note: Message) -> Entry:
        letter, value, si_unit = constants[name]
        unit = shown_unit(si_unit, "mm")
        return Entry(letter, format_quantity(value.real / parse_unit(unit).factor, unit, VOCABULARY.digits), str(note))

    teeth = [entry(f"z.{wheel}", msg("Number of teeth of wheel %(a)s", a=wheel)) for wheel in WHEELS]
    rack = [
        entry("m", msg("Module")),
        entry("alpha", msg("Profile angle")),
        entry("h_a", msg("Addendum coefficient")),
        entry("c", msg("Clearance coefficient")),
    ]
    given = [entry(key, VOCABULARY.name_of(key)) for key in pair.given]
    return [Data(_("The wheels"), None, teeth + given), Data(_("The basic rack"), None, rack)]


def in_prose(pair: GearPair) -> str:
    if pair.centre_distance is None:
        mesh = _(
            "Two involute spur wheels are cut by the same rack, which is drawn back from each by its shift x·m. They "
            "mesh externally, without backlash."
        )
    else:
        mesh = _(
            "Two involute spur wheels are cut by the same rack, which is drawn back from each by its shift x·m. The "
            "shift of wheel 2 must be such that they mesh externally, without backlash, at the given centre distance."
        )
    if pair.shortened:
        tips = _("The tips are shortened so that the pair keeps the radial clearance of the rack.")
    else:
        tips = _("The tips are not shortened: the teeth have the full depth of the rack's.")
    return f"{mesh} {tips}"


def _what_to_find(asked: Sequence[Question]) -> str:
    phrases = {
        "mesh": _("the parameters of the mesh"),
        "wheels": _("the sizes of both wheels"),
        "quality": _("the measures of the mesh's quality"),
    }
    named = [phrase for code, phrase in phrases.items() if any(question.part.code == code for question in asked)]
    return _("Find %(what)s.") % {"what": listed(named)}


def statement_of(pair: GearPair, asked: Sequence[Question]) -> Statement:
    schemes = [
        (_("A gear pair, not to scale"), _scheme),
        (_("The rack, shifted from the reference circle"), lambda room: rack_figure(complex(min(room.real, 68)))),
    ]
    words = pair.wording.paragraphs(pair.parameters) or [plain(in_prose(pair))]
    return Statement(schemes, data_of(pair), paragraphs=[*words, plain(_what_to_find(asked))])
