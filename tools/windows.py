"""Run the documented flows on Windows' own Python, under Wine: make windows

docs/windows.md says what this proves. No Pango for Windows is at hand, so the PDF is made by this system's Python.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import urllib.parse
import urllib.request
import zipfile
from pathlib import Path

import ezdxf

import gostreport
from tests.support import INPUTS
from tests.support.keys import detached, gost_identity

DESIGNATION = "АБВГ.303115.001 РР"
CASE = f"""standard = "ГОСТ 19326-73"
[document]
designation = "{DESIGNATION}"
detail = "brief"
[gear]
z1 = 23
z2 = 61
m_n = "5 мм"
beta_n = "35°"
accuracy_grade = "8-B"
"""


class Windows:
    """The program as Windows' Python runs it, in one folder."""

    def __init__(self, home, folder):
        self.folder, self.python = folder, ["wine", str(home / "python" / "python.exe")]
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")} | {
            "WINEPREFIX": str(home / "wine"),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "ucrtbase=n,b",
            "WINEPATH": "Z:" + str(home / "python" / "Library" / "bin").replace("/", "\\"),
            "LC_ALL": "C.UTF-8",
            "GOSTREPORT_KEY_PASSWORD": "пароль",
        }

    def start(self, *arguments):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen(
            [*self.python, *arguments], cwd=self.folder, env=self.environment, encoding="utf-8", **pipes
        )

    def run(self, *arguments, status=0):
        """Run a command, and return what it prints."""
        process = self.start("-m", "gostreport", *arguments)
        out, errors = process.communicate(timeout=300)
        assert process.returncode == status and "Traceback" not in errors, (arguments, process.returncode, out, errors)
        return out + errors if status else out


def same_numbers(windows):
    ours = json.loads(gostreport.calculate(windows.folder / "пара.toml").to_json())
    assert json.loads(windows.run("calc", "пара.toml", "--json")) == ours


def word_and_dxf(windows):
    windows.run("build", "пара.toml", "--format", "docx,dxf,html", "-o", "выход")
    with zipfile.ZipFile(windows.folder / "выход" / "пара.docx") as word:
        assert "Внешний диаметр вершин зубьев" in word.read("word/document.xml").decode()
    windows.run("drawing", "пара.toml", "--format", "dxf", "-o", "выход")
    for name in ("пара.dxf", "пара.pinion.dxf", "пара.wheel.dxf"):
        assert ezdxf.readfile(windows.folder / "выход" / name).modelspace().query("DIMENSION")


def no_pango_is_explained(windows):
    assert "Pango" in windows.run("build", "пара.toml", "-o", "без-pango", "--lang", "en", status=2)


def parallel_batch(windows):
    shutil.copy(INPUTS / "series.csv", windows.folder / "серия.csv")
    windows.run("build", "*.csv", "--format", "json,docx", "--jobs", "2", "-o", "серия")
    assert len(list((windows.folder / "серия").glob("*.docx"))) == 3
    windows.run("diff", "серия", "серия.csv")


def signatures(windows):
    pdf = windows.folder / "лист.pdf"
    pdf.write_bytes(gostreport.calculate(windows.folder / "пара.toml").to_pdf())
    windows.run("certificate", "Пробный ключ")
    windows.run("sign", pdf.name, "--key", "trial.p12", "--role", "developer")
    certificate = gost_identity(windows.folder, "гост")
    detached(pdf, certificate).rename(windows.folder / "лист.pdf.checker.sig")
    trust = ("--trust", "trial.pem", "--trust", certificate.name)
    windows.run("verify", pdf.name, *trust, "--require", "developer,checker")


def archive(windows):
    trust = ("--trust", "trial.pem", "--trust", "гост.crt")
    windows.run("archive", "add", "архив", "лист.pdf", *trust)
    assert DESIGNATION in windows.run("archive", "list", "архив")
    windows.run("archive", "get", "архив", DESIGNATION, "-o", "копия")
    windows.run("archive", "verify", "архив", *trust)
    assert not gostreport.archive_verify(windows.folder / "архив").problems


def form(windows):
    script = (
        "import sys, threading, gostreport; stop = threading.Event();"
        "threading.Thread(target=lambda: (sys.stdin.read(), stop.set()), daemon=True).start();"
        "gostreport.serve(port=0, browser=False, stop=stop, ready=lambda url: print(url, flush=True))"
    )
    server = windows.start("-c", script)
    try:
        address = server.stdout.readline().strip()
        fields = urllib.parse.urlencode({"standard": "19326", "z1": 23, "z2": 61, "m_n": 5, "beta_n": 35}).encode()
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(f"{address}static/form.js", timeout=60) as script_file:
            assert script_file.headers.get_content_type() == "text/javascript"
        with opener.open(f"{address}results?ui=en", fields, timeout=60) as results:
            assert "Outer tip diameter" in json.load(results)["html"]
        with opener.open(f"{address}download/docx", fields, timeout=120) as word:
            assert word.read(2) == b"PK"
    finally:
        _, errors = server.communicate(timeout=60)
    assert server.returncode == 0 and "Traceback" not in errors, errors


def main(home):
    with tempfile.TemporaryDirectory() as scratch:
        (folder := Path(scratch, "Расчёты передач")).mkdir()
        # As Notepad saves it.
        (folder / "пара.toml").write_text(CASE, encoding="utf-8-sig", newline="\r\n")
        windows = Windows(home, folder)
        for flow in (same_numbers, word_and_dxf, no_pango_is_explained, parallel_batch, signatures, archive, form):
            flow(windows)
            print(f"{flow.__name__.replace('_', ' ')}: ok", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]).absolute())
