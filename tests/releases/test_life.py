"""A sheet of 1.1.0 goes through two revisions, with notices, signatures and the archive, by the real commands."""

import json
import re
import shutil

import pytest

from gostreport.records.stored import parse_sheet
from tests.support import FIXTURES
from tests.support.archives import scan
from tests.support.command import command
from tests.support.keys import signer
from tests.support.signed import trust

FIRST = FIXTURES / "release-1.1.0/short-span-standard-ru.pdf"


def values(pdf):
    return {id: it["value"] for id, it in parse_sheet(pdf.read_bytes(), pdf).record["values"].items()}


@pytest.mark.slow
def test_two_revisions(tmp_path):
    def run(*arguments):
        status, out, said = command(*arguments, cwd=tmp_path)
        assert status == 0, out + said
        return out

    (out := tmp_path / "out").mkdir()
    shutil.copy(FIRST, out / "r0.pdf")
    designation = parse_sheet(FIRST.read_bytes(), FIRST).fields["designation"]
    edits = {1: (r"\[document\]\n", '[document]\ntitle = "Передача лебёдки"\n'), 2: (r"\nb = .*", "\nb = 70")}
    for number, (old, new) in edits.items():
        before, case = f"out/r{number - 1}.pdf", tmp_path / f"r{number}.toml"
        run("revise", before, "--notice", f"АБВГ.{number}7-26", "--reason", "Уточнение", "-o", case)
        text, count = re.subn(old, new, case.read_text(encoding="utf-8"))
        assert count == 1
        case.write_text(text, encoding="utf-8")
        run("build", case, "-o", "out", "--format", "pdf,dxf")
        run("notice", before, f"out/r{number}.pdf", "-o", f"out/Извещение {number}.pdf")
    first, corrected, widened = (values(out / f"r{number}.pdf") for number in range(3))
    # The least width is only a step of choosing b, which is pinned now.
    del first["b_least"]
    assert first.items() <= corrected.items()
    assert widened["b"] == 70 != first["b"]

    run("sign", "out/r1.pdf", "out/r2.pdf", "--key", signer("developer").p12(tmp_path / "k.p12"), "--role", "developer")
    run("attest", "out/r2.pdf", "-o", "out/УЛ.pdf")
    trusted = "--trust", trust(tmp_path), "--trust", FIRST.with_name("authority.pem")
    run("archive", "add", "archive", "out", *trusted, "--require", "developer")
    run("archive", "attach", "archive", designation, scan(tmp_path / "скан.png"), "--roles", "approver")
    assert "signed on paper" in run("archive", "verify", "archive", "--require", "developer,approver", "--allow-paper")

    entries = json.loads(run("archive", "list", "archive", "--json"))
    assert [(it["revision"], it["superseded_by"], {file["name"] for file in it["companions"]}) for it in entries] == [
        ("", "1", set()),
        ("1", "2", {"r1.dxf", "Извещение 1.pdf"}),
        ("2", None, {"r2.dxf", "Извещение 2.pdf", "УЛ.pdf"}),
    ]
    assert "superseded by rev. 2" in run("archive", "list", "archive", "--find", "лебёдки 17-26")
    run("archive", "get", "archive", designation, "-o", "copy")
    for name in ("r2.pdf", "r2.dxf", "Извещение 2.pdf", "УЛ.pdf"):
        assert (tmp_path / "copy" / name).read_bytes() == (out / name).read_bytes()
