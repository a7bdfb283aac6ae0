"""A doubt about the input reaches the user once, from each command that reads a case."""

import pytest

PAIR = 'standard = "17744"\n[gear]\nz1 = 19\nz2 = 77\nm = 4\na = 200\nB = 80\n'
REQUEST = 'standard = "17744"\nmode = "suggest"\n[gear]\nu = 4\na = 200\nB = 80\ncount = 1\n'
WORN = """standard = "17744"\nmode = "identify"\n[gear]\nz1 = 19\nz2 = 77\nm = 4\na = 200
[measured]\n"Диаметр вершин зубьев" = 86.4\n"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in").mkdir()
    for name, text in {"pair": PAIR, "request": REQUEST, "worn": WORN}.items():
        (tmp_path / "in" / f"{name}.toml").write_text(text, encoding="utf-8")
    (tmp_path / "old.toml").write_text(PAIR.replace("B = 80", "b = 75"))


@pytest.mark.parametrize(
    ("command", "warning"),
    [
        ("drawing in --format dxf", "pair.toml: warning: gear.b: line 7: read as b"),
        ("compare in -o both.html", "pair.toml: warning: gear.b: line 7: read as b"),
        ("diff in in", "pair.toml: warning: gear.b: line 7: read as b"),
        ("notice old.toml in/pair.toml -o notice.html", "pair.toml: warning: gear.b: line 7: read as b"),
        ("suggest in", "request.toml: warning: gear.b: line 6: read as b"),
        ("identify in/worn.toml", "worn.toml: warning: measured.d_a1: line 9: no gear is named"),
    ],
    ids=lambda it: it.partition(" ")[0],
)
def test_a_doubt_is_printed_once(cli, command, warning):
    status, _, errors = cli(*command.split())
    assert status == 0
    assert errors.count(warning) == 1
    assert errors.count("read as b") + errors.count("no gear is named") == 1
