"""`sign` on several files, and the look of a stamp."""

import datetime

import pytest

from gostreport import verify
from gostreport.cli import sign as command_sign
from gostreport.records.signing.appearance import CellStyle, _lay_out
from gostreport.writers.fonts import width
from tests.support.archives import drawings
from tests.support.command import command
from tests.support.keys import signer
from tests.support.signed import foreign, put, sheet, trust

PT = 72 / 25.4


@pytest.mark.slow
def test_the_password_is_asked_once_and_a_refused_file_stops_no_other(cli, example_pdf, tmp_path, monkeypatch):
    asked = []
    monkeypatch.setattr(command_sign, "ask_password", lambda *_: asked.append(1) or "secret")
    key = signer("developer").p12(tmp_path / "key.p12", "secret")
    files = [put(tmp_path, pdf, f"{n}.pdf") for n, pdf in enumerate((sheet(example_pdf), foreign(), drawings()[0]))]
    status, out, said = cli("sign", *files, "--key", key, "--role", "developer")
    assert (status, len(asked), out.split()) == (2, 1, [str(files[0]), str(files[2])])
    assert "1.pdf" in said
    assert "Signed: 2. Not signed: 1." in said
    assert [verify(it, trust(tmp_path)).result for it in files[::2]] == ["valid", "valid"]
    assert "only a drawing has a cell" in cli("sign", files[0], "--key", key, "--role", "tech_controller")[2]


@pytest.mark.slow
def test_a_folder_is_signed_into_another(cli, tmp_path):
    (folder := tmp_path / "out").mkdir()
    names = [put(folder, pdf, f"{n}.pdf").name for n, pdf in enumerate(drawings())]
    options = "--key", signer("checker").p12(tmp_path / "key.p12"), "--role", "checker"
    assert "give -o a folder" in cli("sign", folder, *options, "-o", tmp_path / "one.pdf")[2]
    assert command("sign", folder, *options, "-o", tmp_path / "signed")[0] == 0
    assert sorted(it.name for it in (tmp_path / "signed").iterdir()) == names
    assert (folder / names[0]).read_bytes() == drawings()[0]


@pytest.mark.parametrize(("across", "down"), [(25, 5), (48, 5), (44, 11)])
@pytest.mark.parametrize("name", ["Тест", "Тестовый разработчик", "Испытательный Пробный Образцовый", "Щ" * 64, " "])
def test_a_stamp_is_never_in_small_type_and_stays_in_its_field(name, across, down):
    lines = list(_lay_out(CellStyle(name=name, date=datetime.date(2026, 12, 24), lang="ru"), across * PT, down * PT))
    assert any(name[:3].strip() in it.text for it in lines)
    assert any("24.12." in it.text for it in lines)
    for it in lines:
        assert it.size >= 6.5
        assert it.narrowing >= 0.85 or not it.text
        assert 0 < it.x <= it.x + width(it.text) * it.size * it.narrowing < across * PT
        assert 0 < it.y < down * PT - 0.66 * it.size
