import json
import socket
import subprocess
import sys
from urllib.request import urlopen

import pytest

from mechlab.cli import main
from tests.support.files import MECHANISMS, ROOT


def test_every_library_mechanism_is_listed_and_analysed(capsys):
    assert main(["library", "--json"]) == 0
    names = [entry["name"] for entry in json.loads(capsys.readouterr().out)]
    assert "conveyor" in names
    for name in names:
        assert main(["analyze", name]) == 0
        assert "m/s²" in capsys.readouterr().out or name not in MECHANISMS


def test_set_changes_a_parameter(capsys):
    assert main(["analyze", "slider-crank", "--json", "--at=0 deg", "--set", "l_OA=100 mm"]) == 0
    assert json.loads(capsys.readouterr().out)["positions"][0]["points"]["B"]["position"] == pytest.approx([0.42, 0])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["nothing"], "no file or library mechanism"),
        (["press", "--at=30"], "must state its unit"),
        (["press", "--set", "l=1"], "has no parameter l"),
        (["press", "--set", "l"], "NAME=VALUE"),
        (["press", "--positions", "0"], "Ask for 1 to"),
        ([str(ROOT)], "cannot be read"),
    ],
)
def test_bad_input_gets_a_message(arguments, message, capsys):
    assert main(["analyze", *arguments]) == 1
    assert message in capsys.readouterr().err


def test_analyze_does_not_load_the_site():
    script = "import sys, mechlab.cli; mechlab.cli.main(['analyze', 'press']); sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, cwd=ROOT).returncode == 0


def test_a_taken_port_is_named(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--port", str(taken.getsockname()[1])]) == 1
    assert "Choose another with --port" in capsys.readouterr().err


def test_manage_py_migrates_and_serves(processes):
    assert processes.python("manage.py", "migrate").popen.wait() == 0
    server = processes.python("manage.py", "runserver", "--noreload", "127.0.0.1:0")
    with urlopen(server.expect(r"http://127\S+/")[0]) as page:
        assert "Create the first account" in page.read().decode()


def test_people_see_the_file_s_own_position_first_and_no_noise(capsys):
    assert main(["analyze", "two-sliders"]) == 0
    text = capsys.readouterr().out
    assert text.index("The file's position: 30°") < text.index("The file's position: 60°") < text.index("Position 0")
    assert [part for part in ("10⁻¹", "e-", "From, on, at", "Balancing") if part in text] == []
