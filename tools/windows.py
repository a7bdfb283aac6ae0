"""Run the documented flows on Windows' own Python, under Wine: make windows

docs/windows.md says what this proves. No Pango for Windows is at hand, so the PDF is made by this system's Python.
"""

import sys
import time
from pathlib import Path

from tools.flows import FLOWS, run_flows


def no_pango_is_explained(program):
    assert "Pango" in program.run("build", "пара.toml", "-o", "без-pango", "--lang", "en", status=2)


def reserved_name(program):
    assert "a reserved name" in program.run("new", "19326", "-o", "aux.toml", "--lang", "en", status=2)


def held_folder_goes(program):
    """A file that is open until the process ends stands for the fonts of a PDF."""
    (folder := program.folder / "шрифты").mkdir()
    script = (
        "import atexit, os, pathlib; from gostreport.base.files import remove_on_leaving;"
        "folder = pathlib.Path('шрифты'); os.open(folder / 'font', os.O_CREAT);"
        "atexit.register(lambda: (remove_on_leaving(folder), print(folder.exists())))"
    )
    assert program.start("-c", script).communicate(timeout=60)[0].strip() == "True"
    deadline = time.monotonic() + 30
    while folder.exists():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def no_temporary_files(program):
    listing = program.start("-c", "import os, tempfile; print(os.listdir(tempfile.gettempdir()))")
    assert listing.communicate(timeout=60)[0].strip() == "[]"


def main(home):
    environment = {
        "WINEPREFIX": str(home / "wine"),
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "ucrtbase=n,b",
        "WINEPATH": "Z:" + str(home / "python" / "Library" / "bin").replace("/", "\\"),
    }
    python = ["wine", str(home / "python" / "python.exe")]
    run_flows((no_pango_is_explained, reserved_name, held_folder_goes, *FLOWS, no_temporary_files), python, environment)


if __name__ == "__main__":
    main(Path(sys.argv[1]).absolute())
