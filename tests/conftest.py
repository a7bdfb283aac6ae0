"""Fixtures. A PDF takes seconds to typeset, so the examples are built once for all the tests and all the workers."""

import fcntl
import gc
import os
import tomllib

import pytest

import gostreport
from gostreport.cli.main import main
from tests.support import INPUTS

# Typesetting makes millions of objects, and the collector's usual pace would walk all of pytest's for each few hundred.
gc.set_threshold(200_000, 20, 20)


#: Every test here makes or reads a PDF, or starts a browser or an office program. Elsewhere such a test has a mark.
SLOW = (
    "batch/test_build_guards.py",
    "cli/test_archive",
    "cli/test_sign",
    "records/archive/",
    "records/attestation/test_attest.py",
    "records/diff/test_archives.py",
    "records/diff/test_pages.py",
    "records/signing/",
    "records/verification/",
    "releases/test_sheets.py",
    "test_install.py",
    "test_readme.py",
    "test_threads.py",
    "web/test_browser",
    "writers/test_pages.py",
    "writers/test_pdf.py",
    "writers/test_pictures_and_fonts.py",
    "writers/test_strict.py",
    "writers/test_symbol_fonts.py",
)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.nodeid.removeprefix("tests/").startswith(SLOW) or "once" in item.fixturenames:
            item.add_marker(pytest.mark.slow)


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.delenv("LANGUAGE", raising=False)


@pytest.fixture
def cli(capsys):
    """Run a command in this process; return its exit status, stdout and stderr."""

    def run(*args):
        capsys.readouterr()
        status = main([str(arg) for arg in args])
        return status, *capsys.readouterr()

    return run


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """`once(name, make)` returns the bytes that `make()` gives, made by the first test that asks."""
    folder = tmp_path_factory.getbasetemp()
    folder = folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder

    def get(name, make):
        path = folder / name
        with (folder / f"{name}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not path.exists():
                path.write_bytes(make())
        return path.read_bytes()

    return get


@pytest.fixture(scope="session")
def example_pdf(once):
    """`example_pdf(stem, **document)` returns the PDF of a case in inputs/, with these `[document]` keys changed."""

    def get(stem, **document):
        case = tomllib.loads((INPUTS / f"{stem}.toml").read_text(encoding="utf-8"))
        case["document"] = case.get("document", {}) | document
        name = "-".join([stem, *(f"{key}={value}" for key, value in sorted(document.items()))]).replace("/", "_")
        return once(f"{name}.pdf", lambda: gostreport.calculate(case).to_pdf())

    return get
