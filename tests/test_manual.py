"""The output that the manual shows is what the program prints."""

import re

from tests.support import ROOT


def first_block(name, language):
    blocks = re.findall(r"```(\w*)\n(.*?)```", (ROOT / "docs" / name).read_text(encoding="utf-8"), re.DOTALL)
    return next(text for kind, text in blocks if kind == language)


def lines_not_printed(shown, printed):
    lines = [line.split() for line in printed.splitlines()]
    return [line for line in shown.splitlines() if line.strip(" …") and line.split() not in lines]


def test_the_slip_in_the_sample_drawing_is_found(cli, tmp_path):
    (case := tmp_path / "old.toml").write_text(first_block("checking.md", "toml"), encoding="utf-8")
    status, out, _ = cli("calc", case, "--lang", "en")
    assert (status, lines_not_printed(first_block("checking.md", "text"), out)) == (1, [])


def test_the_sample_diff_is_that_of_the_sample_case(cli, tmp_path):
    case = first_block("cases.md", "toml")
    (old := tmp_path / "old.toml").write_text(case, encoding="utf-8")
    (new := tmp_path / "pair.toml").write_text(case + "x_n1 = 0.27\n", encoding="utf-8")
    status, out, _ = cli("diff", old, new, "--lang", "en")
    assert (status, lines_not_printed(first_block("diff.md", ""), out)) == (1, [])
