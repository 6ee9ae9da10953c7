"""What the first release stored must open in every later one. Never change the files in data/format-1."""

import gzip
import json
import os
import subprocess
import sys
import zipfile

import pytest

from mechlab.mechanics import load, solve_motion
from tests.support.files import ROOT
from tests.support.stack import Stack

STORED = ROOT / "tests" / "data" / "format-1"
VISIT = """
from django.test import Client
from mechlab.web.submissions.handlers import judged
from mechlab.web.submissions.models import *
from mechlab.web.submissions.standing import Standing
client = Client(HTTP_HOST="localhost")
assert client.login(username="owner", password="a sample password")
for task in Task.objects.all():
    for page in (task.staff_url, f"/variants/{task.variant_id}/analysis/", "/courses/1/gradebook/"):
        assert client.get(page).status_code == 200
for attempt in Attempt.objects.all():
    assert judged(attempt, Standing.of(attempt.task), attempt.task.variant, ())["points"] == attempt.mark.points
print("seen", [task.points for task in Task.objects.order_by("pk")], client.get("/files/1/").content)
Attachment.objects.create(task=task, content=b"", added_by=task.student)
"""
SEEN = r"seen [1.0, 3.5] b'%PDF-1.7 \xff\x00'"


def tables(path):
    with zipfile.ZipFile(path) as archive:
        return {name: list(map(json.loads, archive.read(name).splitlines())) for name in archive.namelist()}


def test_the_first_database_opens_and_moves_whole_to_postgresql(processes, postgres):
    (processes.folder / "data").mkdir()
    (processes.folder / "data" / "mechlab.sqlite3").write_bytes(
        gzip.decompress((STORED / "mechlab.sqlite3.gz").read_bytes())
    )
    old, new = Stack(processes), Stack(processes, {"DATABASE_URL": postgres.url})
    first, second = (processes.folder / name for name in ("first.zip", "second.zip"))
    old.command("mechlab", "manage", "migrate")
    old.command("mechlab", "manage", "backup", first)
    new.command("mechlab", "manage", "restore", first)
    new.command("mechlab", "manage", "backup", second)
    assert tables(first) == tables(second)
    assert SEEN in new.command("mechlab", "manage", "shell", "-c", VISIT)
    with pytest.raises(AssertionError, match="holds a site already"):
        new.command("mechlab", "manage", "restore", first)


def test_the_first_backup_is_restored_from_a_pipe_and_a_damaged_one_is_not(processes):
    stack, whole = Stack(processes), (STORED / "backup.zip").read_bytes()
    command = [sys.executable, "-m", "mechlab", "manage", "restore", "-"]
    variables = os.environ | {
        "MECHLAB_DATA": str(processes.folder / "data"),
        "DJANGO_SETTINGS_MODULE": "mechlab.site.settings",
    }
    for data, said in ((whole[:60] + bytes(40) + whole[100:], b"not a whole"), (whole, b"Rows restored")):
        done = subprocess.run(command, input=data, capture_output=True, env=variables)
        assert said in done.stdout + done.stderr
    assert SEEN in stack.command("mechlab", "manage", "shell", "-c", VISIT)


@pytest.mark.parametrize("path", sorted(STORED.glob("mechanisms/*.yaml")), ids=lambda path: path.stem)
def test_the_first_mechanism_files_move_as_they_did(path):
    stored = json.loads((STORED / "mechanisms" / "speeds.json").read_text())[path.stem]
    points = solve_motion(load(path), 3).points
    assert {name: abs(point.velocity[1]) for name, point in points.items()} == pytest.approx(stored)
