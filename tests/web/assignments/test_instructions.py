"""Markdown, formulas and pictures in the instructions."""

import io
import random
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image
from pypdf import PdfReader

from mechlab.core.text.messages import InputError
from mechlab.documents.pdf import to_pdf
from mechlab.documents.prose.html import as_html
from mechlab.documents.prose.markdown import read_markdown
from mechlab.documents.prose.pictures import read_picture
from mechlab.web.assignments.publishing import copy_of
from mechlab.web.submissions.handing_out import task_for
from tests.support.course import POLICY, finish_jobs, new_draft, opened, shown, signed_in

TEXT = r"""## Before you start
Draw it **to scale**, for $5 or $10. Use $\vec v_B = \omega_1 \cdot l^2$ and

$$\frac{a}{b} \le \sqrt[3]{\left(\dot\varphi + 1\right)}$$

1. See [the book](https://example.org/book).
2. Then `check`.

| Link | Mass |
|---|---|
| 2 | 4 kg |
"""
TAGS = {"p", "h3", "ul", "ol", "li", "blockquote", "br", "hr", "em", "strong", "s", "code", "pre", "a", "span", "wbr"}
TAGS |= {"div", "table", "tr", "th", "td", "img"}


def image_file(size=(40, 30), kind="PNG", **saving):
    Image.new("RGB", size, "red").save(stream := io.BytesIO(), kind, **saving)
    return stream.getvalue()


def save(school, assignment, **fields):
    fields = POLICY | {"title": "Task", "instructions": ""} | fields
    reply = signed_in(school.owner).post(reverse("edit_assignment", args=[assignment.pk]), fields)
    assignment.refresh_from_db()
    return reply


def download(user, address):
    signed_in(user).get(address)
    finish_jobs()
    return signed_in(user).get(address).content


def test_they_reach_the_page_the_sheet_and_moodle(school):
    assignment = opened(school.course)
    assert save(school, assignment, instructions=TEXT, picture=SimpleUploadedFile("The rig.png", image_file())).url
    task = task_for(assignment, school.student)
    page, address = shown(task), reverse("picture", args=[assignment.pk, 1])
    wanted = ["<strong>to scale</strong>, for $5 or $10", "<mfrac>", "<mroot>", "<mover", '<ol start="1">', "<td>4 kg"]
    assert [part for part in (*wanted, f'<img src="{address}" alt="The rig">') if part not in page] == []
    assert Image.open(io.BytesIO(signed_in(school.student).get(address).content)).size == (40, 30)

    sheet = PdfReader(io.BytesIO(download(school.student, reverse("task_sheet", args=[task.variant_id])))).pages[0]
    assert len(sheet.images) == 1
    assert [part for part in ("to scale", "example.org/book", "4 kg") if part not in sheet.extract_text()] == []

    quiz = ElementTree.fromstring(download(school.owner, reverse("moodle_xml", args=[assignment.pk])))
    body = quiz.find("question[@type='cloze']/questiontext")
    assert r"\[\frac&#123;a&#125;" in body.findtext("text")
    assert "picture-1.png" in [file.get("name") for file in body.findall("file")]
    assert copy_of(assignment).pictures.get().number == 1


def test_instructions_from_before_markdown_stay_as_they_were(school):
    assignment = opened(school.course, in_markdown=False, instructions="Use 2*a*b and $x$.\n# 1 is the crank")
    save(school, assignment, instructions=assignment.instructions)
    assert "<p>Use 2*a*b and $x$.</p><p># 1 is the crank</p>" in shown(task := task_for(assignment, school.student))
    save(school, assignment, instructions=assignment.instructions, in_markdown="on")
    assert "2<em>a</em>b" in shown(task)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"$\frac{a$", "Check its braces"),
        (r"$\omgea$", r"\omgea"),
        (r"$\def\a{\a\a}\a$", r"\def"),
        (r"$$\begin{matrix}1&2\end{matrix}$$", "matrix"),
        ("![x](https://example.org/x.png)", "not a picture that was added here"),
        ("![x](picture-7)", "picture-7"),
        ("$x$ " * 201, "200 formulas"),
    ],
    ids=lambda text: text[:12],
)
def test_what_cannot_be_shown_is_named_and_the_text_is_kept(school, text, cause):
    form = save(school, draft := new_draft(school.course), instructions=text).context["form"]
    assert cause in form.errors["instructions"][0]
    assert (form["instructions"].value(), draft.instructions == text) == (text, False)


def test_a_draft_s_picture_is_for_its_instructors(school):
    draft = new_draft(school.course, instructions="![](picture-1)")
    draft.pictures.create(number=1, **read_picture(image_file())._asdict())
    people, address = (school.owner, school.assistant, school.student), reverse("picture", args=[draft.pk, 1])
    assert [signed_in(person).get(address).status_code for person in people] == [200, 404, 404]


def test_a_photograph_is_turned_upright_made_smaller_and_loses_its_notes():
    notes = Image.Exif()
    notes[0x0112], notes[0x010F] = 6, "Sample camera"  # its orientation and its maker
    content = read_picture(image_file((3200, 2400), "JPEG", exif=notes)).content
    assert (Image.open(io.BytesIO(content)).size, b"Sample camera" in content) == ((1200, 1600), False)
    for broken in (b"", b"<svg/>", image_file()[:50]):
        with pytest.raises(InputError, match="cannot be read"):
            read_picture(broken)


def test_no_text_becomes_markup_or_breaks_a_pdf():
    parts = [
        "<script>x</script>", "<img src=x onerror=x>", "[a](javascript:x)", '[a](https://a.b/"onclick="x)', "**", "*",
        "`", "\n", "\n\n", "> ", "- ", "0. ", "# ", "|a|\n|-|\n", "$", "$$", "$x^{}$", "$^2$", r"$\text{<b>}$", "~~",
        r"$\href{javascript:x}{y}$", r"$\bar{}$", "#panic()", "&lt;", "\\", "---\n", "<https://a.b>", "[](https://a.b)",
    ]  # fmt: skip
    rng, tags, read = random.Random(5), [], []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    for _ in range(400):
        try:
            read.append(read_markdown("".join(rng.choices(parts, k=8))))
        except InputError:
            continue
        parser.feed(as_html(read[-1].nodes, str))
    assert len(read) > 200
    assert {tag for tag, _ in tags if not tag.startswith("m")} <= TAGS
    assert [given for _, given in tags if any(name.startswith("on") for name in given)] == []
    assert {given["href"][:6] for _, given in tags if "href" in given} == {"https:"}
    assert to_pdf(read, "").startswith(b"%PDF")
