"""Which files of a folder are cases."""

import os
import shutil

from gostreport.cases.files import case_files, load_cases
from tests.support import INPUTS


def listed(folder):
    return [path.relative_to(folder).as_posix() for path in case_files(folder)]


def test_only_case_files_are_listed(tmp_path):
    cases = ["a.toml", "b.YAML", "c.json", "d.csv", "e.toml.txt", "sub/f.xlsx", "sub/g.yml", "sub/summary.xlsx"]
    for name in (*cases, ".a.toml", "~$f.xlsx", ".git/a.toml", "sub/._f.xlsx", "readme.txt", "a.pdf", "x.csv/a.md"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("x")
    os.mkfifo(tmp_path / "pipe.csv")
    (tmp_path / "sub" / "loop").symlink_to(tmp_path)
    assert listed(tmp_path) == cases


def test_a_broken_link_is_an_error(tmp_path):
    (tmp_path / "a.toml").symlink_to(tmp_path / "gone")
    (path,) = case_files(tmp_path)
    assert "cannot be read" in str(*load_cases(path))


def test_what_build_writes_is_no_case(tmp_path, cli):
    shutil.copy(INPUTS / "series.csv", tmp_path)
    assert cli("build", tmp_path, "-o", tmp_path, "--format", "json", "--jobs", 1)[0] == 0
    assert listed(tmp_path) == ["series.csv"]
    for name in ("summary.xlsx", "series-18x45.json"):
        assert "these are results, not a case" in str(*load_cases(tmp_path / name))


def test_a_users_own_summary_is_read(tmp_path):
    shutil.copy(INPUTS / "appendix7-columns.xlsx", tmp_path / "summary.xlsx")
    assert listed(tmp_path) == ["summary.xlsx"]
