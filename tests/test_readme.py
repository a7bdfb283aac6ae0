"""The README and the quick start work as they are typed, and the manual's links lead somewhere."""

import re
import shlex

import pytest

import gostreport
from gostreport.cli import main
from tests.support import ROOT
from tools import reference

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def test_the_readmes_commands_run_in_order(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GOSTREPORT_KEY_PASSWORD", "пароль")
    lines = [line for block in blocks(PAGES[0], "sh") for line in block.splitlines() if line.startswith("gostreport")]
    assert len(lines) == 8
    for line in lines:
        status, _, errors = cli(*shlex.split(line, comments=True)[1:])
        assert status == 0, (line, errors)
    exec(blocks(PAGES[0], "python")[0], {})
    assert [entry.verification for entry in gostreport.archive_list("archive")] == ["valid"]


@pytest.mark.parametrize("name", ["ru", "cases", "gost19326", "gost17744"])
def test_a_pages_sample_case_passes(name, tmp_path):
    (case := tmp_path / "pair.toml").write_text(blocks(ROOT / "docs" / f"{name}.md", "toml")[0], encoding="utf-8")
    assert gostreport.calculate(case).verdict != "fail"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in (re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles), anchor


def test_the_api_page_names_everything_public():
    text = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert [name for name in gostreport.__all__ if f"`{name}" not in text] == ["__version__"]


def test_the_reference_is_what_the_program_gives():
    assert reference.PAGE.read_text(encoding="utf-8") == reference.reference(), "run python -m tools.reference"


def test_every_command_is_in_the_manual_and_every_argument_is_explained():
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES if page != reference.PAGE)
    for name, parser in reference.commands(main._parser("en")):
        assert name in manual
        assert [it.dest for it in reference.arguments(parser) if not it.help] == [], name
