"""Drawings in an archive, what is filed with a revision, and signatures on paper."""

import tomllib
from functools import cache

import pytest

from gostreport import GostreportError, archive_add, archive_attach, archive_get, archive_list, archive_verify, draw
from gostreport.records.archive.pack import Loose, pack_companions
from gostreport.records.archive.revisions import read_revision
from gostreport.records.archive.store import append, appending
from tests.support.archives import DESIGNATION, PAIR, drawings, old_archive, sample_sheet, scan, store, whole
from tests.support.signed import put

DXF = b"  0\nSECTION\n  2\nENTITIES\n  0\nENDSEC\n  0\nEOF\n"


@cache
def pinion_dxf():
    return draw(tomllib.loads(PAIR))[0].to_dxf()


@pytest.mark.slow
def test_each_drawing_is_filed_under_its_own_designation_with_only_its_own_dxf(tmp_path, cli):
    (out := tmp_path / "out").mkdir()
    for gear, pdf in zip(("pinion", "wheel"), drawings(), strict=True):
        put(out, pdf, f"пара.{gear}.pdf"), put(out, pinion_dxf(), f"пара.{gear}.dxf")
    status, _, said = cli("archive", "add", root := tmp_path / "archive", out, "--allow-unsigned")
    assert status == 0
    assert "пара.wheel.dxf is not the DXF" in said
    assert [(it.designation, it.document, [file.name for file in it.companions]) for it in archive_list(root)] == [
        ("АБВГ.722311.001", "drawing", ["пара.pinion.dxf"]),
        ("АБВГ.722311.002", "drawing", []),
    ]
    assert [it.title for it in archive_list(root, find="шестерня")] == ["Шестерня коническая"]
    assert not archive_add(root, out / "пара.pinion.pdf", allow_unsigned=True)[1]
    archive_get(root, "АБВГ.722311.001", tmp_path / "copy")
    assert (tmp_path / "copy/пара.pinion.dxf").read_bytes() == pinion_dxf()
    assert whole(root) == 3


def test_files_of_one_name_from_two_revisions_are_both_copied_out(tmp_path):
    root, out = tmp_path / "archive", tmp_path / "out"
    for revision in "12":
        store(root, "A", revision)
        archive_attach(root, "A", put(tmp_path, DXF + revision.encode(), "пара.dxf"))
        archive_get(root, "A", out)
    assert {it.read_bytes() for it in out.glob("*.dxf")} == {DXF + b"1", DXF + b"2"}
    assert (out / "пара.dxf").read_bytes() == DXF + b"1"


@pytest.mark.parametrize("name", ["../up.dxf", "C:\\up.dxf", "NUL.dxf", "conin$.dxf", ".gitattributes", "я" * 200])
def test_a_name_that_is_no_plain_file_here_is_not_used(tmp_path, name):
    store(root := tmp_path / "archive", "A")
    with appending(root) as head:
        append(root, head, *pack_companions([Loose(name, ".dxf", DXF, "dxf")], head, read_revision(root, "A", "")))
    last = archive_get(root, "A", tmp_path / "out")[-1]
    assert (last.parent, last.name.endswith(".dxf-1.dxf"), last.read_bytes()) == (tmp_path / "out", True, DXF)


@pytest.mark.slow
def test_a_scan_counts_only_when_asked_and_is_always_called_paper(tmp_path, cli):
    root, pdf = old_archive(tmp_path / "archive"), put(tmp_path, sample_sheet())
    attach = "archive", "attach", root, DESIGNATION, scan(tmp_path / "лист.png")
    assert cli(*attach)[0] == 0
    assert not archive_verify(root, require="checker", allow_paper=True).ok
    assert "there is no role" in cli(*attach, "--roles", "director")[2]
    assert cli(*attach, "--roles", "checker=Тестовый проверяющий,approver")[0] == 0
    assert not archive_attach(root, DESIGNATION, attach[-1], roles=["approver"])[1]
    assert "not verified by the program: Checker (Тестовый проверяющий), Approver" in cli("archive", "list", root)[1]
    for action in (("add", root, pdf), ("verify", root)):
        assert cli("archive", *action, "--require", "developer,checker")[0] == 1
        status, out, said = cli("archive", *action, "--require", "developer,checker", "--allow-paper")
        assert status == 0
        assert "Checker (Тестовый проверяющий): signed on paper (the scan лист.png)" in out + said
        assert cli("archive", *action, "--require", "checker,norm_controller", "--allow-paper")[0] == 1
    with pytest.raises(GostreportError, match="count with --allow-paper"):
        archive_add(root, pdf, require="approver")
