"""An archive of any released format opens for good. The samples are never made again."""

import hashlib
import json
import shutil

import bagit
import pytest

from gostreport import GostreportError, archive_add, archive_attach, archive_get, archive_list, archive_verify, verify
from gostreport.records.archive.layout import README_TEXTS
from tests.support import FIXTURES
from tests.support.archives import DESIGNATION, SAMPLE, authorities, old_archive, sample_sheet, scan, store, whole
from tests.support.keys import NAMES
from tests.support.signed import put, snapshot

SECOND, THIRD = (FIXTURES / f"format-{number}" / "archive" for number in (2, 3))
#: The seal of the first sample is the SHA-256 of its only entry.
FIRST_SEAL = hashlib.sha256(next(SAMPLE.glob("folder/register/*")).read_bytes()).hexdigest()


def test_the_sample_opens_verifies_and_grows(tmp_path):
    root = shutil.copytree(SAMPLE / "folder", tmp_path / "archive")
    [entry] = archive_list(root)
    assert (entry.designation, entry.revision, entry.signers) == (DESIGNATION, "1", (NAMES["developer"],))
    assert entry.bag == "sheets/ABVG-303121-001-RR_b00355979be6/rev-1"
    bagit.Bag(str(root / entry.bag)).validate()
    seal = archive_verify(root).seal
    assert seal

    found = verify(archive_get(root, DESIGNATION, tmp_path / "out")[0], SAMPLE / "authority.pem")
    assert [(it.integrity.status, it.trust.status) for it in found.signatures] == [("intact", "trusted")]
    assert (found.changes.status, found.pages.status) == ("unchanged", "shown")
    assert found.result == "valid", found.to_dict()

    store(root, DESIGNATION, "2")
    assert archive_verify(root, seal=seal).ok


def test_what_adds_nothing_leaves_format_1_as_it_is(tmp_path):
    before = snapshot(root := old_archive(tmp_path / "archive"))
    [entry] = archive_list(root)
    assert json.loads(next(root.glob("register/*")).read_bytes()).items() <= entry.to_dict().items()
    assert archive_verify(root, SAMPLE / "authority.pem").seal == FIRST_SEAL
    assert archive_add(root, archive_get(root, DESIGNATION, tmp_path / "out")[0]) == (entry, False)
    with pytest.raises(GostreportError, match="untrusted"):
        archive_add(root, put(tmp_path, sample_sheet("checker")))
    with pytest.raises(GostreportError, match="has no"):
        archive_attach(root, "B", scan(tmp_path / "scan.png"))
    assert snapshot(root) == before


def test_a_migration_changes_only_the_head_and_keeps_the_users_gitattributes(tmp_path):
    put(root := old_archive(tmp_path / "archive"), b"# mine\n* -text\n", ".gitattributes")
    before = snapshot(root)
    archive_add(root, put(tmp_path, sample_sheet("checker")), authorities(tmp_path))
    after = snapshot(root)
    assert [name for name in before if before[name] != after[name]] == ["gostreport-archive.json"]
    assert json.loads(after["gostreport-archive.json"])["format"] == 3
    assert (after["README-2.txt"], after["README-3.txt"]) == (README_TEXTS[2], README_TEXTS[3])
    for seal in (FIRST_SEAL, hashlib.sha256(before["README.txt"]).hexdigest()):
        assert archive_verify(root, seal=seal).ok
    assert whole(root) == 2


def test_the_sample_of_format_2_opens_verifies_and_grows(tmp_path):
    root, trusted = shutil.copytree(SECOND / "folder", tmp_path / "archive"), SECOND / "authorities.pem"
    [entry] = archive_list(root)
    assert (entry.designation, entry.revision, entry.number, entry.verification) == (DESIGNATION, "1", 1, "valid")
    assert entry.signers == (NAMES["developer"], NAMES["checker"], NAMES["approver"], NAMES["norm_controller"])
    assert entry.bag == "sheets/ABVG-303121-001-RR_b00355979be6/rev-1.add-2"
    assert [(it.name, it.verification) for it in entry.paper] == [("УЛ.png", "not_checked")]
    audit = archive_verify(root, trusted, seal=FIRST_SEAL)
    assert (audit.problems, [it for it in audit.notes if it.kind != "today"], whole(root)) == ((), [], 5)

    fullest, earlier = (it for it in archive_get(root, DESIGNATION, tmp_path / "out") if it.suffix == ".pdf")
    assert verify(fullest, trusted, require="developer,checker,approver").result == "valid"
    assert verify(earlier, trusted, require="developer,norm_controller").result == "valid"

    store(root, DESIGNATION, "2")
    assert archive_attach(root, DESIGNATION, scan(tmp_path / "more.tif"), revision="1")[1]
    assert archive_verify(root, seal=audit.seal).ok


def test_a_migration_from_format_2_changes_only_the_head(tmp_path):
    root = shutil.copytree(SECOND / "folder", tmp_path / "archive")
    before, seal = snapshot(root), archive_verify(root).seal
    assert [it.designation for it in archive_list(root, find="новиков")] == [DESIGNATION]
    assert archive_verify(root, require="developer,checker,norm_controller,approver").ok
    assert snapshot(root) == before
    store(root, "B")
    assert [name for name, data in snapshot(root).items() if before.get(name, data) != data] == [
        "gostreport-archive.json"
    ]
    assert archive_verify(root, seal=seal).ok
    (root / "README-3.txt").unlink()
    assert [(it.kind, it.path) for it in archive_verify(root).problems] == [("missing", "README-3.txt")]


def test_the_sample_of_format_3_opens_verifies_and_grows(tmp_path):
    root = shutil.copytree(THIRD / "folder", tmp_path / "archive")
    sheet, drawing = archive_list(root)
    assert (drawing.designation, drawing.document, drawing.file_name) == (
        "АБВГ.722311.001",
        "drawing",
        "пара.pinion.pdf",
    )
    assert [(it.kind, it.name) for it in drawing.companions] == [("dxf", "пара.pinion.dxf"), ("attestation", "УЛ.pdf")]
    assert [it.roles for it in drawing.paper] == [{"approver": NAMES["approver"]}]
    audit = archive_verify(root, seal=FIRST_SEAL, require="developer,approver", allow_paper=True)
    assert (audit.problems, sheet.document, whole(root)) == ((), "sheet", 9)
    store(root, drawing.designation, "1")
    assert archive_verify(root, seal=audit.seal).ok


def test_the_texts_that_chains_start_from_are_those_of_the_samples():
    stored = {1: SAMPLE / "folder/README.txt", 2: SECOND / "folder/README-2.txt", 3: THIRD / "folder/README-3.txt"}
    assert {format: path.read_bytes() for format, path in stored.items()} == README_TEXTS


@pytest.mark.parametrize("sample", [SAMPLE, SECOND, THIRD])
def test_a_sample_has_no_private_key(sample):
    assert not any(b"PRIVATE KEY" in data or name.endswith(".p12") for name, data in snapshot(sample).items())
