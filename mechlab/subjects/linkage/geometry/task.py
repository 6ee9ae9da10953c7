"""What a task must say for its questions on geometry to have one answer."""

import cmath
from collections.abc import Iterator, Sequence

from mechlab.core.links import FRAME
from mechlab.core.text.language import gettext as _
from mechlab.marking.questions import Question
from mechlab.mechanics import Mechanism
from mechlab.subjects.linkage.geometry.travel import OF_THE_STROKE, full_stroke
from mechlab.subjects.linkage.record import LinkageSolution
from mechlab.subjects.structure.task.frame import FrameData
from mechlab.subjects.wording import place_text, sense_text, way_text


def geometry_sentences(mechanism: Mechanism, solution: LinkageSolution, asked: Sequence[Question]) -> Iterator[str]:
    families = {question.family for question in asked}
    if families & {"x", "y"}:
        frame = FrameData(mechanism)
        if origin := frame.name_at(0j):
            yield _("The origin of the coordinates is at %(point)s.") % {"point": origin}
        else:
            place = place_text(mechanism, frame.origin)
            yield _("Point %(point)s has the coordinates %(place)s.") % {"point": frame.first, "place": place}
    if "grashof" in families and solution.four_bar:
        yield _("The four-bar is %(points)s.") % {"points": "".join(solution.four_bar.points)}
    if families.intersection(OF_THE_STROKE) and (stroke := full_stroke(mechanism)):
        slider = stroke.pair.slider
        along = slider and stroke.direction * cmath.rect(1, slider.angle if slider.along == FRAME else 0)
        way = way_text(along) if along else sense_text(stroke.direction)
        words = _("The working link is link %(link)s, and in its working stroke it moves %(way)s.")
        yield words % {"link": stroke.link, "way": way}
