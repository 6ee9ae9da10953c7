#!/usr/bin/env python3
"""Install MechLab outside the checkout, from a wheel and from git, and run its demo from another folder."""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from threading import Timer
from urllib.request import Request, urlopen

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = "Scripts" if os.name == "nt" else "bin"


def check_demo(command: Path, folder: Path) -> None:
    arguments = [str(command), "serve", "--demo", "--port=0", f"--data={tempfile.mkdtemp(dir=folder)}"]
    with subprocess.Popen(arguments, cwd=folder, stdout=subprocess.PIPE, encoding="utf-8") as site:
        watchdog = Timer(120, site.kill)
        watchdog.start()
        try:
            assert site.stdout
            address = next(filter(None, (re.search(r"http://\S+/", line) for line in site.stdout)), None)
            if address is None:
                sys.exit("The installed site did not start.")
            for path, wanted in (("", "Демо-преподаватель"), ("static/css/page.css", "--paper")):
                with urlopen(Request(address[0] + path, headers={"Accept-Language": "ru"})) as reply:
                    if wanted not in reply.read().decode():
                        sys.exit(f"The installed site's /{path} lacks “{wanted}”.")
        finally:
            watchdog.cancel()
            site.terminate()


def main(folder: Path) -> None:
    subprocess.check_call([sys.executable, "-m", "venv", folder / "venv"])
    programs = folder / "venv" / PROGRAMS
    pip = [str(programs / "python"), "-m", "pip", "--quiet", "--disable-pip-version-check"]
    subprocess.check_call([*pip, "wheel", "--no-deps", "--wheel-dir", folder, ROOT])
    for source in (str(next(folder.glob("*.whl"))), f"git+{ROOT.as_uri()}"):
        subprocess.check_call([*pip, "install", source])
        subprocess.check_call([programs / "mechlab", "analyze", "conveyor"], cwd=folder, stdout=subprocess.DEVNULL)
        check_demo(programs / "mechlab", folder)
        subprocess.check_call([*pip, "uninstall", "--yes", "mechlab"])
        print(f"Installed and ran {source}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
