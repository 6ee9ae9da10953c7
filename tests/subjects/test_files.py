import csv
import io
import json
import subprocess
import sys
from xml.etree import ElementTree

import ezdxf
import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from mechlab.cli import main
from mechlab.documents.figures.drawing_sheets import SIZES
from tests.support import structures
from tests.support.files import library_document

NASTY = '#panic("x") $a$ *b* <i> \\P {=1+1} %%c'


@pytest.fixture
def report(tmp_path):
    def made(source, ending, *options):
        if isinstance(source, dict):
            (tmp_path / "own.json").write_text(json.dumps(source))
            source = str(tmp_path / "own.json")
        path = tmp_path / f"out.{ending}"
        assert main(["report", source, "-o", str(path), *options]) == 0
        return path

    return made


def text_of(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_the_pdf_has_the_handbook_s_figures_and_keeps_text_as_text(report):
    text = text_of(report(library_document("conveyor") | {"title": NASTY}, "pdf"))
    assert NASTY in text
    for words in ("Zhukovsky", "Plan of positions", "The analytic route", "973"):
        assert words in text


def test_a_task_sheet_has_the_data_and_no_result(report):
    text = text_of(report("conveyor", "pdf", "--task"))
    assert "1400 mm" in text
    assert "973" not in text


def test_the_svg_is_a_standard_sheet_in_millimetres(report):
    root = ElementTree.parse(report(library_document("slider-crank") | {"title": NASTY}, "svg")).getroot()
    _, _, width, height = map(float, root.get("viewBox").split())
    assert (root.get("width"), root.get("height")) == (f"{width:.2f}mm", f"{height:.2f}mm")
    assert complex(width, height) in SIZES.values()
    assert NASTY in "".join(root.itertext())
    assert "var(" not in ElementTree.tostring(root, encoding="unicode")


def test_the_dxf_is_true_to_scale(report):
    document = ezdxf.readfile(report(library_document("slider-crank") | {"title": NASTY}, "dxf"))
    assert not document.audit().has_errors
    texts = [text.plain_text() for text in document.modelspace().query("MTEXT")]
    scale = float(texts[texts.index("Kinematic scheme") + 1].split()[-2])
    (x0, y0), (x1, y1) = document.modelspace().query("LWPOLYLINE[layer=='LINK-2']")[0].vertices()
    assert abs(complex(x1 - x0, y1 - y0)) * scale == pytest.approx(0.32)
    assert any(NASTY in text.replace("\u200b", "") for text in texts)


def test_the_tables_hold_numbers(report):
    book = load_workbook(report("conveyor", "xlsx", "--at=5 deg"))
    rows = {row[0]: row for row in book["Reactions by components"].values}
    assert (rows["R12x"][3], rows["R12y"][3]) == pytest.approx((-5104, -11298), rel=2e-3)  # the handbook's
    assert len(rows["R12x"]) == 3 + 1 + 13


@pytest.mark.parametrize(("language", "delimiter", "value"), [("en", ",", "0.5654866776"), ("ru", ";", "0,5654866776")])
def test_the_csv_opens_in_the_reader_s_excel(report, language, delimiter, value):
    text = report("conveyor", "csv", "--language", language).read_text(encoding="utf-8-sig")
    assert next(row for row in csv.reader(io.StringIO(text), delimiter=delimiter) if row[:1] == ["vB"])[3] == value


@pytest.mark.parametrize("ending", ["pdf", "svg", "xlsx"])
def test_a_lone_point_and_a_truss_have_reports_too(report, ending):
    assert report("sine-path", ending).stat().st_size > 2000
    assert report(structures.truss(), ending, "--structure").stat().st_size > 2000


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(["press", "-o", "x.docx"], "must end in"), (["press", "-o", "no/such/x.csv"], "cannot be written"),
     (["two-sliders", "-o", "x.pdf", "--at=90 deg"], "singular"), (["nothing", "-o", "x.pdf"], "no file")],
)  # fmt: skip
def test_refusals(arguments, words, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["report", *arguments]) == 1
    assert words in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


BINDING = """
import resource
from mechlab.subjects.library import text_of
from mechlab.subjects.linkage.subject import SUBJECT
from mechlab.mechanics import parse
from mechlab.documents.pdf import bound_together
from mechlab.documents.prose.tree import Prose
from mechlab.subjects.printing.task_sheets import Sheet, task_sheet
from mechlab.subjects.linkage.solve import solve_at_start

solution = solve_at_start(mechanism := parse(text_of("conveyor")))
blocks = list(task_sheet(Sheet("Task", "", Prose(), SUBJECT, mechanism, solution, SUBJECT.usual_questions(solution))))
for count in (25, 150):
    bound_together(([blocks[0]._replace(text=f"Task {k}"), *blocks[1:]] for k in range(count)), "Tasks")
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux counts the memory in kilobytes")
def test_six_times_the_sheets_take_little_more_memory():
    few, many = map(int, subprocess.check_output([sys.executable, "-c", BINDING]).split())
    assert many - few < 60
