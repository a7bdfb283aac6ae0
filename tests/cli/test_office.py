"""The office's file, through the real commands."""

import json
import re

import pytest

from gostreport.cli.main import main
from tests.support import ROOT
from tests.support.command import command

CASE = 'standard = "19326"\n[document]\ndetail = "brief"\n[gear]\nz1 = 20\nz2 = 50\nm_te = 5\nbeta_n = 35\n'


@pytest.fixture
def office(tmp_path):
    """The manual's own file, above a folder with one case."""
    example = re.search(r"```toml\n(.*?)```", (ROOT / "docs/office.md").read_text("utf-8"), re.DOTALL)[1]
    (tmp_path / "cases").mkdir()
    (tmp_path / "cases/a.toml").write_text(CASE, "utf-8")
    (tmp_path / "gostreport.toml").write_text(example, "utf-8")
    return tmp_path / "gostreport.toml"


@pytest.mark.slow
def test_a_sheet_carries_what_it_used_and_verifies_without_the_file(office, tmp_path):
    status, _, errors = command("build", ".", "--jobs", "1", "--lang", "ru", cwd=tmp_path)
    assert (status, errors) == (0, f"Файл организации: {office}\n")
    record = json.loads((tmp_path / "out/a.json").read_text("utf-8"))
    assert record["case"]["document"]["organization"] == "АО «Редуктор»"
    assert record["values"]["d0"]["value"] in record["case"]["gear"]["d0_stock"]
    assert main(["diff", str(tmp_path / "out/a.json"), str(tmp_path / "cases/a.toml")]) == 0

    office.write_text('[document]\norganization = "Цех"', "utf-8")
    assert main(["diff", str(tmp_path / "out/a.json"), str(tmp_path / "cases/a.toml")]) == 1
    assert main(["verify", str(tmp_path / "out/a.pdf")]) == 0


@pytest.mark.parametrize(
    "words",
    [
        "calc cases --json",
        "compare cases -o both.html",
        "drawing cases --format dxf",
        "suggest 19326 --u 2.5 --d-e2 250 --count 1",
    ],
)
def test_a_command_names_the_file_once_on_stderr(office, monkeypatch, capsys, words):
    monkeypatch.chdir(office.parent)
    assert main([*words.split(), "--lang", "en"]) == 0
    out, errors = capsys.readouterr()
    assert (errors.count(f"Office file: {office}\n"), "gostreport.toml" in out) == (1, False)


def test_a_named_file_that_is_missing_stops_the_command(office, monkeypatch, capsys):
    monkeypatch.chdir(office.parent)
    assert main(["build", "cases", "--office", "missing.toml"]) == 2
    assert "missing.toml" in capsys.readouterr().err
    assert not (office.parent / "out").exists()
