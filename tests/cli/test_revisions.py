"""A document's life in an office, through the real commands: a sheet of 1.1.0 goes through two revisions."""

import json
import re
import shutil

import pypdfium2
import pytest

from tests.support import FIXTURES
from tests.support.archives import scan
from tests.support.command import command
from tests.support.keys import authority, signer

RELEASED = FIXTURES / "release-1.1.0"
DESIGNATION = "АБВГ.303100.002 РР"


def text_of(pdf):
    return " ".join(" ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)).split())


@pytest.mark.slow
def test_two_revisions_of_a_sheet_of_1_1_0(tmp_path):
    def run(*arguments, status=0):
        found, out, err = command(*arguments, cwd=tmp_path, GOSTREPORT_KEY_PASSWORD="")
        assert found == status, out + err
        return out

    def issue(number, pattern, replacement):
        """Revise the sheet before, make the change, and return what `diff` finds."""
        old, case, new = f"r{number - 1}.pdf", tmp_path / f"r{number}.toml", f"r{number}.pdf"
        run("revise", old, "--notice", f"АБВГ.{number}-26", "--reason", f"Reason {number}", "-o", case.name)
        text, count = re.subn(pattern, replacement, case.read_text(encoding="utf-8"), flags=re.MULTILINE)
        assert count == 1
        case.write_text(text, encoding="utf-8")
        run("build", case.name, "-o", ".", "--format", "pdf,dxf")
        run("notice", old, new, "-o", f"notice{number}.pdf")
        return json.loads(run("diff", old, new, "--format", "json", status=1))["reports"][0]

    # That release refined this pair's spiral angle.
    shutil.copy(RELEASED / "moved-angle-exact-en.pdf", tmp_path / "r0.pdf")
    first = issue(1, r"^\[document\]$", '[document]\ntitle = "Conveyor drive"')
    assert [it["id"] for it in first["values"] if it["new"]["role"] == "drawing" and it["difference"]] == []
    notice = text_of(tmp_path / "notice1.pdf")
    assert "Title not given Conveyor drive" in notice
    assert (notice.count("is interchangeable"), notice.count("No change.")) == (2, 2)

    second = issue(2, "^b = .*$", "b = 23")
    assert second["interchangeability"]["pinion"] == {"interchangeable": False, "meshes_with_old_mate": False}
    assert "Face width, mm 25.4 23" in text_of(tmp_path / "notice2.pdf")
    assert all(f"АБВГ.{number}-26" in text_of(tmp_path / "r2.pdf") for number in (1, 2))

    run("sign", "r1.pdf", "r2.pdf", "--key", signer("developer").p12(tmp_path / "key.p12"), "--role", "developer")
    trust = "--trust", RELEASED / "authority.pem", "--trust", authority().pem(tmp_path / "authority.pem")
    run("attest", "r2.pdf", "-o", "УЛ.pdf")
    files = "r0.pdf", "r1.pdf", "r2.pdf", "notice1.pdf", "notice2.pdf", "УЛ.pdf"
    run("archive", "add", "archive", *files, *trust, "--require", "developer")
    run("archive", "verify", "archive", *trust)
    run("archive", "attach", "archive", DESIGNATION, scan(tmp_path / "скан.png"), "--roles", "approver")
    assert "signed on paper" in run("archive", "verify", "archive", "--require", "developer,approver", "--allow-paper")

    entries = json.loads(run("archive", "list", "archive", "--json"))
    assert [(it["revision"], it["superseded_by"], {file["name"] for file in it["companions"]}) for it in entries] == [
        ("", "1", set()),
        ("1", "2", {"r1.dxf", "notice1.pdf"}),
        ("2", None, {"r2.dxf", "notice2.pdf", "УЛ.pdf"}),
    ]
    listed = run("archive", "list", "archive", "--find", "conveyor")
    assert (listed.count(DESIGNATION), listed.count("superseded")) == (2, 1)
    for number, names in ((1, ["notice1.pdf"]), (2, ["r2.pdf", "r2.dxf", "notice2.pdf", "УЛ.pdf"])):
        run("archive", "get", "archive", DESIGNATION, "--revision", number, "-o", f"copy{number}")
        for name in names:
            assert (tmp_path / f"copy{number}" / name).read_bytes() == (tmp_path / name).read_bytes()
