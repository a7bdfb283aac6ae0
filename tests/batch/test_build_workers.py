"""Worker processes, and interruptions."""

import os
import signal
import subprocess
import sys
import tempfile
import textwrap

import pytest

import gostreport
from gostreport.batch import build_case, workers
from gostreport.batch import folder as plan
from tests.support.batch import BAD, CHANGED, FAILING, PASSING, python, snapshot, write_cases


@pytest.fixture
def render_in_workers(monkeypatch):
    """Give the workers another body of `render`, which sees the case's `name`, and spare them WeasyPrint."""

    def patch(body):
        code = (
            "import os, sys, tempfile, types; import gostreport.writers.pdf; from gostreport.batch import build_case\n"
            "gostreport.writers.pdf.weasy = types.SimpleNamespace(load=lambda: None)\n"
            f"def render(name):\n{textwrap.indent(textwrap.dedent(body), '    ')}\n"
            "build_case.render = lambda computed, *_: render(computed.case.name)\n"
        )
        monkeypatch.setattr(workers, "_START", code + workers._START)

    return patch


@pytest.mark.slow
def test_workers_give_the_same_files_to_a_script_without_a_main_guard(tmp_path):
    folder = write_cases(tmp_path / "in", a=PASSING, b=BAD, c=FAILING, d=CHANGED)
    (script := tmp_path / "script.py").write_text(
        "import gostreport\n"
        "print('start')\n"
        "print(*(outcome.verdict for outcome in gostreport.build('in', 'two', formats=['json'], jobs=2)))\n"
    )
    done = subprocess.run([sys.executable, script], cwd=tmp_path, capture_output=True, text=True, check=False)
    outcomes = gostreport.build(folder, tmp_path / "one", formats=["json"])

    assert (done.stdout, done.stderr) == (f"start\n{' '.join(str(it.verdict) for it in outcomes)}\n", "")
    for name in ("a.json", "c.json", "d.json"):
        assert (tmp_path / "two" / name).read_bytes() == (tmp_path / "one" / name).read_bytes()


@pytest.mark.slow
def test_a_worker_that_dies_stops_no_other_case(tmp_path, render_in_workers):
    render_in_workers(f"""
        print("a library's chatter", flush=True)
        if name == "b" and not os.path.exists({str(tmp_path / "died")!r}):
            open({str(tmp_path / "died")!r}, "w").close()
            os.kill(os.getpid(), 9)
        if name == "a":
            os.kill(os.getpid(), 9)
        if name == "c":
            raise ValueError(lambda: "no pickle can hold this")
        return b"made"
    """)
    folder = write_cases(tmp_path / "in", a=PASSING, b=PASSING, c=PASSING, d=FAILING)
    always, once, raising, last = gostreport.build(folder, tmp_path / "out", formats=["json"], jobs=2)

    assert "a.toml: a process stopped twice on this case (code -9)" in str(always.error)
    assert "ValueError" in str(raising.error)
    assert (once.verdict, last.verdict) == ("pass", "fail")
    assert sorted(file.name for file in (tmp_path / "out").glob("*.json")) == ["b.json", "d.json"]


def test_a_process_makes_only_so_many_pdfs_and_leaves_nothing_behind(tmp_path, monkeypatch, render_in_workers):
    render_in_workers("tempfile.mkdtemp(); return str(os.getpid()).encode()")
    monkeypatch.setattr(workers, "_PDFS_PER_PROCESS", 2)
    monkeypatch.setenv("TMPDIR", str(write_cases(tmp_path / "temp")))
    monkeypatch.setattr(tempfile, "tempdir", None)

    folder = write_cases(tmp_path / "in", a=PASSING, b=PASSING, c=PASSING)
    outcomes = gostreport.build(folder, tmp_path / "out", formats=["pdf"], jobs=1)

    first, second, third = (int(outcome.files[0].read_bytes()) for outcome in outcomes)
    assert os.getpid() != first == second != third
    assert not list((tmp_path / "temp").iterdir())
    for pid in (first, third):
        with pytest.raises(ProcessLookupError):
            os.kill(pid, 0)


def test_an_application_that_embeds_python_is_never_started_as_a_worker(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "FreeCAD"))
    monkeypatch.setattr(build_case, "render", lambda *_: str(os.getpid()).encode())
    outcomes = gostreport.build(write_cases(tmp_path, a=PASSING, b=PASSING), tmp_path, formats=["json"], jobs=2)
    assert [int(outcome.files[0].read_bytes()) for outcome in outcomes] == [os.getpid()] * 2


def test_ctrl_c_waits_for_the_files_of_one_case(tmp_path, monkeypatch):
    write = plan.write_output
    folder, out = write_cases(tmp_path / "in", a=PASSING, b=PASSING), tmp_path / "out"
    monkeypatch.setattr(build_case, "render", lambda *_: b"whole")
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            patch.setattr(plan, "write_output", lambda *args: (signal.raise_signal(signal.SIGINT), write(*args)))
            gostreport.build(folder, out, formats=["json", "html"])
    finally:
        assert signal.signal(signal.SIGINT, previous) is signal.default_int_handler

    assert sorted(snapshot(out)) == [".gostreport-state", "a.html", "a.json"]
    assert [outcome.skipped for outcome in gostreport.build(folder, out, formats=["json", "html"])] == [True, False]


def test_the_api_leaves_a_hosts_pint_and_numpy_whole(tmp_path):
    done = python(
        "import sys, gostreport\n"
        "gostreport.build(sys.argv[1], sys.argv[2], formats=['json'])\n"
        "import numpy, pint\n"
        "units = pint.UnitRegistry(None); units.define('m = [length]')\n"
        "print(numpy.sum(units.Quantity([1, 2], 'm')))",
        write_cases(tmp_path, a=PASSING) / "a.toml",
        tmp_path / "out",
    )
    assert (done.stdout, done.stderr) == ("3 m\n", "")
