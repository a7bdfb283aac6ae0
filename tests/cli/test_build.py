"""`gostreport build`."""

import json
import os
import pty
import re
import signal
import subprocess
import sys
import time

import pytest

from gostreport.batch import build as job
from gostreport.batch.workers import cores
from tests.support.batch import BAD, FAILING, PASSING, modules_after, write_cases, write_table

JSON = ("--format", "json", "--jobs", "1")


@pytest.fixture(autouse=True)
def in_tmp_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def start(*args, **options):
    """Start the program as a shell does: in a process group of its own, and open to Ctrl-C."""
    code = (
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "from gostreport.cli.main import run; run()"
    )
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"} | options
    return subprocess.Popen([sys.executable, "-c", code, *map(str, args)], start_new_session=True, **options)


@pytest.mark.slow
def test_by_default_a_pdf_and_a_record_go_into_out(cli, tmp_path):
    write_cases(tmp_path, a='detail = "brief"\n' + PASSING)
    assert cli("build", "a.toml") == (0, "Case  Verdict  Files\na     pass     out/a.pdf .json\n", "")
    assert sorted(file.name for file in (tmp_path / "out").glob("[!.]*")) == ["a.json", "a.pdf"]
    assert (tmp_path / "out" / "a.pdf").read_bytes().startswith(b"%PDF-1.7")


def test_a_run_ends_with_the_table_of_verdicts(cli, tmp_path):
    write_cases(tmp_path / "in", a=PASSING, b=FAILING, c=BAD)
    status, out, err = cli("build", "in", *JSON)
    assert status == 2
    assert out.splitlines() == [
        "Case       Verdict  Files       Failed or warned",
        "a          pass     out/a.json",
        "b          FAIL     out/b.json  undercut_outer1, undercut_inner1",
        "in/c.toml  ERROR",
        "",
        "Cases: 3 (passed: 1, failed: 1, in error: 1).",
        "Summary: out/summary.xlsx",
    ]
    assert re.fullmatch(r"in/c\.toml.*z1.*\n", err)
    assert "Заданий: 3" in cli("build", "in", *JSON, "--lang", "ru")[1]


def test_a_skipped_failure_is_a_failure_still(cli, tmp_path):
    write_cases(tmp_path, a=FAILING)
    runs = [cli("build", "a.toml", *JSON, *flags) for flags in ((), (), ("--force",))]
    assert [(status, "(unchanged)" in out) for status, out, _ in runs] == [(1, False), (1, True), (1, False)]
    assert all("undercut_outer1" in out for _, out, _ in runs)


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (("absent.toml",), "absent.toml: cannot be read"),
        (("a.toml", "--jobs", "0"), "give 1 or more"),
        (("a.toml", "--jobs", "many"), "--jobs"),
        (("a.toml", "--format", "pdf,doc"), "'doc' will not do"),
    ],
)
def test_a_wrong_call_prints_only_its_error(cli, tmp_path, args, words):
    write_cases(tmp_path, a=PASSING)
    status, out, err = cli("build", *args)
    assert (status, out) == (2, "")
    assert words in err
    assert not (tmp_path / "out").exists()


def test_every_core_is_used_by_default(cli, tmp_path, monkeypatch):
    asked, run = [], job.run_as_ready
    monkeypatch.setattr(job, "run_as_ready", lambda tasks, jobs: asked.append(jobs) or run(tasks, 1))
    write_cases(tmp_path, a=PASSING)
    cli("build", "a.toml", "--format", "json")
    cli("build", "a.toml", "--format", "json", "--force", "--jobs", "7")
    assert asked == [cores(), 7]


def test_a_name_cannot_command_the_terminal(cli, tmp_path):
    write_cases(tmp_path / "in", **{"a\x1b[2J\n": PASSING, "b\x1b[2J\u202e": BAD})
    _, out, err = cli("build", "in", *JSON)
    assert "a\\x1b[2J\\n" in out
    assert "b\\x1b[2J\\u202e" in err
    assert (out + err).replace("\n", "").isprintable()


def test_a_broken_template_is_reported_once(cli, tmp_path):
    write_cases(tmp_path / "in", a=PASSING, b=PASSING)
    (write_cases(tmp_path / "own") / "sheet.html").write_text("{% if %}")
    status, out, err = cli("build", "in", "--format", "html", "--jobs", "1", "--templates", "own")
    assert (status, out.count("ERROR"), err.count("error in a template")) == (2, 2, 1)


@pytest.mark.slow
@pytest.mark.parametrize("jobs", [1, 2])
def test_without_pango_it_says_once_what_to_install(tmp_path, jobs):
    (write_cases(tmp_path / "site") / "weasyprint.py").write_text("print('advice'); raise OSError('no libpango')")
    write_cases(tmp_path / "in", a=PASSING, b=PASSING, c=PASSING)
    process = start("build", "in", "--jobs", jobs, env=os.environ | {"PYTHONPATH": str(tmp_path / "site")})
    out, err = process.communicate()
    assert (process.returncode, out, err.count("Pango library")) == (2, "", 1)
    assert "Traceback" not in err


@pytest.mark.slow
def test_a_build_loads_only_what_it_needs(tmp_path):
    heavy = {"pint", "numpy", "weasyprint", "jinja2", "openpyxl"}
    folder, args = write_cases(tmp_path / "in", a=PASSING, b=PASSING), ("-o", tmp_path / "out", *JSON)
    assert modules_after("build", folder / "a.toml", *args) & heavy == {"pint"}
    assert "openpyxl" in modules_after("build", folder, *args)
    assert modules_after("build", folder, *args) & heavy == set()


def test_a_terminal_gets_a_progress_bar_that_is_wiped(cli, tmp_path, monkeypatch):
    write_cases(tmp_path / "in", a=PASSING, b=PASSING)
    screen, terminal = pty.openpty()
    with os.fdopen(terminal, "w") as stderr, monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", stderr)
        status, out, _ = cli("build", "in", *JSON)
        print(end="$", file=stderr, flush=True)
        drawn = ""
        while not drawn.endswith("$"):
            drawn += os.read(screen, 4096).decode()
    os.close(screen)

    assert re.fullmatch(r"\r0/2 \[\.{30}\] left \?(\r[12]/2 \[#{15}[#.]{15}\] left 00:\d\d)*\r +\r\$", drawn)
    assert (status, "\r" in out) == (0, False)


@pytest.mark.slow
def test_ctrl_c_leaves_whole_files_and_the_next_run_goes_on(tmp_path):
    table, out = write_table(tmp_path / "table.csv", *((f"case-{n}", 20) for n in range(1000))), tmp_path / "out"
    with start("build", table, "--format", "json", "--jobs", "2") as process:
        while process.poll() is None and not any(out.glob("*.json")):
            time.sleep(0.005)
        os.killpg(process.pid, signal.SIGINT)
        # The workers share its stderr, so this returns only when they too have gone.
        assert process.communicate(timeout=60) == ("", "interrupted\n")
    assert process.returncode == 130

    written = [file for file in out.iterdir() if file.name != ".gostreport-state"]
    assert 0 < len(written) < 1000
    assert all(json.loads(file.read_bytes())["verdict"] == "pass" for file in written)
    write_table(table, *((file.stem, 20) for file in written), ("case-999", 20))
    with start("build", table, *JSON) as process:
        assert process.communicate()[0].count("(unchanged)") == len(written)
    assert (process.returncode, len(list(out.glob("*.json")))) == (0, len(written) + 1)


@pytest.mark.parametrize("lang", ["ru", "en"])
def test_the_help_explains_every_option(cli, lang):
    status, out, _ = cli("build", "--help", "--lang", lang)
    assert status == 0
    assert {"ru": "файл задания, таблица заданий", "en": "a case file, a table of cases"}[lang] in " ".join(out.split())
    assert set(re.findall(r"--\w+", out)) == {
        "--help",
        "--out",
        "--format",
        "--jobs",
        "--force",
        "--office",
        "--standard",
        "--templates",
        "--lang",
    }
