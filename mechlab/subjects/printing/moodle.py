"""An assignment as Moodle XML: a category with one Cloze question for each variant."""

import base64
import math
import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from html import escape
from xml.etree.ElementTree import Element, SubElement, tostring

from mechlab.core.quantities.units import parse_unit, unit_symbol
from mechlab.core.text.language import gettext as _
from mechlab.core.text.messages import InputError, fit_for_xml, msg
from mechlab.core.text.symbols import as_html
from mechlab.documents.prose import html
from mechlab.marking.judging import Position
from mechlab.marking.kinds.count import COUNT, Count
from mechlab.marking.measures import Answer, Aspect, number_for, true_value
from mechlab.marking.questions import Question
from mechlab.marking.rules import Rules
from mechlab.subjects.printing.task_sheets import Sheet, scheme_files


def fits_cloze(question: Question) -> bool:
    """Moodle compares numbers and choices. It cannot judge a formula or a construction."""
    return bool(question.choices) or question.kind.numeric or isinstance(question.kind, Count)


def to_moodle(title: str, sheets: Iterable[Sheet], rules: Rules) -> bytes:
    quiz = Element("quiz")
    _text(SubElement(quiz, "question", type="category"), "category", "$course$/top/" + title.replace("/", "//"))
    for sheet in sheets:
        question = SubElement(quiz, "question", type="cloze")
        _text(question, "name", f"{title}. {sheet.owner}")
        figures = scheme_files(sheet.statement)
        pictures = "".join(
            f'<p><img src="@@PLUGINFILE@@/scheme-{k}.svg" alt="{_("Kinematic scheme")}"></p>'
            for k in range(len(figures))
        )
        body = _text(question, "questiontext", "".join(_paragraphs(sheet, pictures, rules)), format="html")
        files = {f"scheme-{k}.svg": figure.encode() for k, figure in enumerate(figures)}
        files |= {f"{name}.{each.extension}": each.content for name, each in sheet.instructions.pictures.items()}
        for name, content in files.items():
            SubElement(body, "file", name=name, path="/", encoding="base64").text = base64.b64encode(content).decode()
    return tostring(quiz, "utf-8", xml_declaration=True)


def _text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    SubElement(element := SubElement(parent, tag, attributes), "text").text = fit_for_xml(text)
    return element


def _plain(text: object) -> str:
    return _without_braces(escape(str(text)))


def _without_braces(markup: str) -> str:
    """A brace would begin a gap."""
    return markup.replace("{", "&#123;").replace("}", "&#125;")


def _paragraphs(sheet: Sheet, pictures: str, rules: Rules) -> Iterator[str]:
    asked, solution = list(filter(fits_cloze, sheet.questions)), sheet.solution
    if not asked:
        raise InputError(msg("None of these questions is a number or a choice, so Moodle cannot mark them."))
    nodes, files = sheet.instructions
    yield _without_braces(html.as_html(nodes, lambda name: f"@@PLUGINFILE@@/{name}.{files[name].extension}", True))
    yield from (f"<p>{_without_braces(as_html(paragraph))}</p>" for paragraph in sheet.statement.paragraphs)
    yield pictures
    for block in (statement := sheet.statement).data:
        entries = (
            _without_braces(as_html(entry.symbol)) + _plain(f"{' = ' * bool(entry.value)}{entry.value} ({entry.note})")
            for entry in block.entries
        )
        yield f"<p><strong>{_plain(block.title)}</strong><br>{'<br>'.join(entries)}</p>"
    yield from (f"<p>{_plain(note)}</p>" for note in (statement.remark, *sheet.subject.all_notes(asked, solution)))
    # Moodle in English reads 1,88 as 188, and a point is read rightly in every language.
    yield "<p><strong>{}</strong></p>".format(_plain(_("Type decimals with a point, as in 1.25. Type no units.")))
    positions = [Position(sheet.subject, sheet.problem, each, rules) for each in solution.positions]
    whole = math.lcm(
        *(Fraction(rules.weight(question)).limit_denominator(100).denominator for question in asked)
    )  # as Cloze's weights are
    for question in asked:
        gap = f"{{{round(rules.weight(question) * whole)}:{_gap(question, sheet, positions[question.position])}}}"
        convention = (
            COUNT.convention if not question.kind.numeric and isinstance(question.kind, Count) else question.convention
        )  # Moodle reads no Roman ones
        asking = _plain(f"{sheet.name_of(question)}. {convention}")
        yield f"<p>{asking} {as_html(question.symbol)} {gap} {unit_symbol(question.unit)}</p>"


def _gap(question: Question, sheet: Sheet, position: Position) -> str:
    if question.is_measured:
        accepted = [(number_for(question, right), gap) for right, gap in position.accepted(Answer.to(question, 0))]
        value, allowed = accepted[0]
    if question.choices:
        right = [str(round(value))] if question.is_measured else sheet.solution.right_answers(question.key)
        words = {code: re.sub(r"[}#~/\\]", r"\\\g<0>", escape(str(word))) for code, word in question.choices.items()}
        return "MULTICHOICE:" + "~".join("=" * (code in right) + word for code, word in words.items())
    if not question.is_measured:
        return "NUMERICAL:" + "~".join(f"={right}:0" for right in dict.fromkeys(sheet.solution.answers[question.key]))
    if question.aspect == Aspect.ANGLE:
        share = allowed / (abs(true_value(question, sheet.solution)) or 1e-300)
        turn = 180 if share >= 1 else max(1, math.degrees(math.asin(share)))
        return "NUMERICAL:" + "~".join(f"={value + whole:.6g}:{turn:.4g}" for whole in (0, -360, 360))
    factor = parse_unit(question.unit).factor
    return "NUMERICAL:" + "~".join(f"={right:.6g}:{gap / factor:.4g}" for right, gap in accepted)
