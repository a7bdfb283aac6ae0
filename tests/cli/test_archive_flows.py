"""Each flow of docs/archive.md, through the real command in a fresh process."""

import json
import os
import shutil
import subprocess

import pytest

from tests.support import FIXTURES
from tests.support.archives import (
    DESIGNATION,
    authorities,
    old_archive,
    sample_sheet,
    scan,
    store,
    unsigned_sample,
    whole,
)
from tests.support.command import command
from tests.support.keys import GOST_NAME, NAMES, detached, gost_identity, need, signer
from tests.support.signed import foreign, put, snapshot, with_record

RELEASED = FIXTURES / "release-1.0.0"


@pytest.fixture
def run(tmp_path):
    return lambda *arguments: command("archive", *arguments, cwd=tmp_path)


@pytest.fixture
def trust(tmp_path):
    return [word for it in (*authorities(tmp_path), RELEASED / "authority.pem") for word in ("--trust", it)]


def test_a_folder_of_sheets(run, trust, tmp_path):
    (tmp_path / "out/more").mkdir(parents=True)
    put(tmp_path, sample_sheet(), "out/a.pdf")
    put(tmp_path, sample_sheet("checker"), "out/b.pdf")
    put(tmp_path, foreign(), "out/c.pdf")
    shutil.copy(RELEASED / "default-span-standard-en.pdf", tmp_path / "out/more/d.PDF")
    status, out, err = run("add", "out/archive", "out", *trust)
    *rows, totals = out.splitlines()
    assert [row.split("  ")[0] for row in rows] == ["added", "signatures added", "REFUSED", "added"]
    assert totals == "Added: 2. With new signatures: 1. Already archived: 0. Refused: 1."
    assert (status, err.count("\n"), err.startswith("out/c.pdf: ")) == (2, 1, True)

    (tmp_path / "out/c.pdf").unlink()
    status, out, err = run("add", "out/archive", "out", *trust, "--require", "developer,checker")
    assert (status, out.splitlines()[-1]) == (1, "Added: 0. With new signatures: 0. Already archived: 2. Refused: 1.")
    assert err.startswith("out/more/d.PDF: required signatures are missing: Checker")
    assert whole(tmp_path / "out/archive") == 3


def test_late_signers_and_an_archive_of_format_1(run, trust, tmp_path):
    root = old_archive(tmp_path / "archive")
    seal = run("verify", "archive")[1].split()[-1]
    pdf = tmp_path / run("get", "archive", DESIGNATION, "-o", "copy")[1].splitlines()[0]
    assert command("sign", pdf, "--key", signer("checker").p12(tmp_path / "key.p12"), "--role", "checker")[0] == 0
    status, out, err = run("add", "archive", "copy", *trust)
    assert (status, out.startswith(f"signatures added: {DESIGNATION}, rev. 1 → ")) == (0, True)
    assert "now of format 3" in err

    trust += ["--trust", gost := gost_identity(tmp_path, "gost")]
    detached(pdf, gost).rename(f"{pdf}.approver.sig")
    status, out, err = run("add", "archive", pdf, *trust, "--require", "developer,checker,approver")
    assert (status, out.endswith("rev-1.add-2\n"), err) == (0, True, "")
    _, line = run("list", "archive", "--standard", "17744", "--verdict", "pass")[1].splitlines()
    assert line.endswith(f"{NAMES['developer']}, {NAMES['checker']}, {GOST_NAME}  —")
    status, out, _ = run("verify", "archive", *trust, "--seal", seal)
    assert (status, "Sheets: 1." in out, whole(root)) == (0, True, 3)


def test_signatures_on_paper(run, trust, tmp_path):
    assert run("add", "archive", put(tmp_path, unsigned_sample()), "--allow-unsigned")[0] == 0
    image = scan(tmp_path / "УЛ.jpg")
    status, out, _ = run("attach", "archive", DESIGNATION, "УЛ.jpg", "--revision", "1")
    assert (status, out.startswith(f"scan filed: {DESIGNATION}, rev. 1 → ")) == (0, True)
    assert run("list", "archive")[1].endswith("  paper signature, not verified by the program  —\n")
    *_, copy, under_own_name = run("get", "archive", DESIGNATION)[1].splitlines()
    assert ((tmp_path / copy).read_bytes(), under_own_name) == (image.read_bytes(), "sheet.pdf")
    status, out, _ = run("verify", "archive", *trust)
    assert status == 0
    assert f"{DESIGNATION}, rev. 1: admitted with --allow-unsigned" in out
    assert "Sheets admitted by a flag (--allow-unsigned, --allow-invalid): 1\n" in out


def test_look_alikes_are_refused(run, tmp_path):
    before = snapshot(old_archive(tmp_path / "archive"))
    for key, value in (("designation", "АБВГ.303121.001 PP"), ("revision", "01")):
        edited = with_record(unsigned_sample(), lambda it, new=((key, value),): it["case"]["document"].update(new))
        put(tmp_path, edited, f"{key}.pdf")
    status, _, err = run("add", "archive", "designation.pdf", "revision.pdf", "--allow-invalid", "--lang", "ru")
    first, second = err.splitlines()
    assert "на 17-м месте здесь латинская буква «P», а в архиве русская буква «Р»" in first
    assert "document.revision" in second
    assert (status, snapshot(tmp_path / "archive")) == (2, before)


def git(folder, *arguments):
    """Run git as it is set up on Windows, where it changes line ends."""
    need("git")
    settings = put(folder.parent, b"[core]\nautocrlf = true\n[user]\nname = Test\nemail = test@invalid\n", "gitconfig")
    environment = os.environ | {"GIT_CONFIG_GLOBAL": str(settings), "GIT_CONFIG_NOSYSTEM": "1"}
    subprocess.run(["git", *arguments], cwd=folder, env=environment, check=True, capture_output=True)


def cloned(root, name):
    for arguments in (["init"], ["add", "--all"], ["commit", "-m", name], ["clone", ".", f"../{name}"]):
        git(root, *arguments)
    return root.with_name(name)


def test_a_clone_by_git_verifies(run, tmp_path):
    store(root := tmp_path / "archive", "A")
    put(cloned(root, "clone"), b"x", "sheets/Thumbs.db")
    status, out, _ = run("verify", "clone", "--json")
    notes = [(it["kind"], it["path"]) for it in json.loads(out)["notes"]]
    assert (status, notes) == (0, [("litter", ".git"), ("litter", "sheets/Thumbs.db")])


def test_an_archive_of_format_1_in_git(run, tmp_path):
    before = snapshot(cloned(root := old_archive(tmp_path / "archive"), "spoilt"))
    status, out, _ = run("verify", "spoilt")
    assert (status, "git clone -c core.autocrlf=false" in out) == (1, True)
    status, _, err = run("attach", "spoilt", DESIGNATION, scan(tmp_path / "scan.png"))
    assert (status, "CRLF" in err, snapshot(tmp_path / "spoilt")) == (2, True, before)

    git(root, "clone", "-c", "core.autocrlf=false", ".", again := tmp_path / "again")
    status, out, _ = run("verify", "again")
    assert (status, ".gitattributes: the line “* -text” is not here" in out) == (0, True)
    put(again, b"* -text\n", ".gitattributes")
    assert whole(cloned(again, "mended")) == 1
