"""Installed away from the checkout, the program carries all that it needs. The dependencies are this environment's."""

import os
import shutil
import subprocess
import sys

import pytest

from gostreport.records.stored import parse_sheet
from tests.support import INPUTS, ROOT

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]
GIT = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]


def run(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


def wheel(source):
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", source / "dist", source)
    return next((source / "dist").glob("*.whl"))


def git_url(source):
    for command in (["init"], ["add", "."], ["commit", "-m", "A copy"]):
        run(*GIT, *command, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_an_installed_copy_builds_a_pdf(package, tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    for name in ("gostreport", "templates"):
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, source)
    run(*PIP, "install", *OFFLINE, "--target", site, package(source))
    shutil.rmtree(source)

    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    assets = run(sys.executable, "-c", "from gostreport.writers.assets import TEMPLATES; print(TEMPLATES)", **options)
    assert assets.strip() == str(site / "gostreport" / "templates")
    for name in ("page.html", "static/form.js", "static/Inter.woff2"):
        assert (site / "gostreport" / "templates" / "web" / name).is_file()
    run(site / "bin" / "gostreport", "build", INPUTS / "novikov-reducer.toml", **options)
    assert (
        parse_sheet((tmp_path / "out" / "novikov-reducer.pdf").read_bytes(), "").record["values"]["a"]["value"] == 200
    )
