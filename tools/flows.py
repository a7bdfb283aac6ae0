"""Run the documented flows on the program as it is installed for this Python: python -m tools.flows

`make ranges` and `make windows` run them, each on a wheel.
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


class Program:
    """The installed program, in one folder. `python` is the command that starts its Python."""

    def __init__(self, python, environment, folder):
        self.python, self.folder = python, folder
        # With PYTHONPATH it would be this checkout that runs.
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        self.environment = inherited | environment | {"LC_ALL": "C.UTF-8", "GOSTREPORT_KEY_PASSWORD": "пароль"}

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


def same_numbers(program):
    ours = json.loads(gostreport.calculate(program.folder / "пара.toml").to_json())
    assert json.loads(program.run("calc", "пара.toml", "--json")) == ours


def word_and_dxf(program):
    program.run("build", "пара.toml", "--format", "docx,dxf,html", "-o", "выход")
    with zipfile.ZipFile(program.folder / "выход" / "пара.docx") as word:
        assert "Внешний диаметр вершин зубьев" in word.read("word/document.xml").decode()
    program.run("drawing", "пара.toml", "--format", "dxf", "-o", "выход")
    for name in ("пара.dxf", "пара.pinion.dxf", "пара.wheel.dxf"):
        assert ezdxf.readfile(program.folder / "выход" / name).modelspace().query("DIMENSION")


def pdf(program):
    program.run("build", "пара.toml", "-o", "листы")
    program.run("drawing", "пара.toml", "-o", "листы")
    found = json.loads(program.run("verify", "листы", "--json"))
    assert [it["pages"]["status"] for it in found] == ["shown"] * 3


def parallel_batch(program):
    shutil.copy(INPUTS / "series.csv", program.folder / "серия.csv")
    program.run("build", "*.csv", "--format", "json,docx", "--jobs", "2", "-o", "серия")
    assert len(list((program.folder / "серия").glob("*.docx"))) == 3
    program.run("diff", "серия", "серия.csv")


def signatures(program):
    sheet = program.folder / "лист.pdf"
    sheet.write_bytes(gostreport.calculate(program.folder / "пара.toml").to_pdf())
    program.run("certificate", "Пробный ключ")
    program.run("sign", sheet.name, "--key", "trial.p12", "--role", "developer")
    certificate = gost_identity(program.folder, "гост")
    detached(sheet, certificate).rename(program.folder / "лист.pdf.checker.sig")
    trust = ("--trust", "trial.pem", "--trust", certificate.name)
    program.run("verify", sheet.name, *trust, "--require", "developer,checker")


def archive(program):
    trust = ("--trust", "trial.pem", "--trust", "гост.crt")
    program.run("archive", "add", "архив", "лист.pdf", *trust)
    assert DESIGNATION in program.run("archive", "list", "архив")
    program.run("archive", "get", "архив", DESIGNATION, "-o", "копия")
    program.run("archive", "verify", "архив", *trust)
    assert not gostreport.archive_verify(program.folder / "архив").problems


def form(program):
    script = (
        "import sys, threading, gostreport; stop = threading.Event();"
        "threading.Thread(target=lambda: (sys.stdin.read(), stop.set()), daemon=True).start();"
        "gostreport.serve(port=0, browser=False, stop=stop, ready=lambda url: print(url, flush=True))"
    )
    server = program.start("-c", script)
    try:
        address = server.stdout.readline().strip()
        fields = urllib.parse.urlencode({"standard": "19326", "z1": 23, "z2": 61, "m_n": 5, "beta_n": 35}).encode()
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(address, timeout=60) as first_page:
            assert b"<form" in first_page.read()
        with opener.open(f"{address}static/form.js", timeout=60) as script_file:
            assert script_file.headers.get_content_type() == "text/javascript"
        with opener.open(f"{address}results?ui=en", fields, timeout=60) as results:
            assert "Outer tip diameter" in json.load(results)["html"]
        with opener.open(f"{address}download/docx", fields, timeout=120) as word:
            assert word.read(2) == b"PK"
    finally:
        _, errors = server.communicate(timeout=60)
    assert server.returncode == 0 and "Traceback" not in errors, errors


#: What needs no Pango. The archive takes the sheet that `signatures` leaves.
FLOWS = (same_numbers, word_and_dxf, parallel_batch, signatures, archive, form)


def run_flows(flows, python, environment):
    with tempfile.TemporaryDirectory() as scratch:
        (folder := Path(scratch, "Расчёты передач")).mkdir()
        # As Notepad saves it.
        (folder / "пара.toml").write_text(CASE, encoding="utf-8-sig", newline="\r\n")
        program = Program(python, environment, folder)
        for flow in flows:
            flow(program)
            print(f"{flow.__name__.replace('_', ' ')}: ok", flush=True)


if __name__ == "__main__":
    run_flows((pdf, *FLOWS), [sys.executable], {})
