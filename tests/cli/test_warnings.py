"""A doubt about the input reaches the user from each command that makes a document."""

import pytest


@pytest.mark.parametrize("command", [("drawing", "--format", "dxf"), ("compare", "-o", "both.html")], ids=str)
def test_a_capital_B_is_warned_of(cli, tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pair.toml").write_text('standard = "17744"\n[gear]\nz1 = 19\nz2 = 77\nm = 4\na = 200\nB = 80\n')
    status, _, errors = cli(command[0], "pair.toml", *command[1:])
    assert status == 0
    assert errors.count("pair.toml: warning: gear.b: line 7: read as b") == 1
