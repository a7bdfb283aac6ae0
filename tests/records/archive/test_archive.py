"""Adding, finding and copying out."""

import json
import re
import subprocess
from pathlib import PureWindowsPath

import bagit
import pytest

from gostreport import GostreportError
from gostreport.records.archive import layout
from gostreport.records.archive.add import archive_add
from gostreport.records.archive.audit import archive_verify
from gostreport.records.archive.query import archive_get, archive_list
from gostreport.records.stored import parse_sheet
from gostreport.records.verification.job import verify
from tests.support.archives import DESIGNATION, store
from tests.support.keys import GOST_NAME, NAMES, detached, gost_identity, need
from tests.support.signed import foreign, painted_over, put, sheet, snapshot, trust, with_record

AWKWARD = ["../../x", "/etc/x", "C:\\x", "..", ".", "CON", "nul.txt", "a/b", "a\\b", "a:b", "a.", "A.", "й" * 100, "名"]


@pytest.fixture
def root(tmp_path):
    return tmp_path / "archive"


@pytest.fixture
def pdf(example_pdf, tmp_path):
    return put(tmp_path, sheet(example_pdf, "developer"))


def test_a_bag_holds_the_sheet_and_passes_independent_validators(root, pdf, tmp_path):
    trusted = [trust(tmp_path), gost_identity(tmp_path, "gost")]
    signature, stored = detached(pdf, trusted[1]), parse_sheet(pdf.read_bytes(), pdf)
    entry, new = archive_add(root, pdf, trusted)
    assert (new, entry.designation, entry.verification, entry.override) == (True, DESIGNATION, "valid", None)
    assert entry.signers == (NAMES["developer"], GOST_NAME)
    assert snapshot(root / entry.bag / "data") == {
        "sheet.pdf": stored.pdf,
        "sheet.pdf.1.sig": signature.read_bytes(),
        "case.toml": stored.case_toml,
        "record.json": stored.record_json,
    }
    bag = bagit.Bag(str(root / entry.bag))
    bag.validate()
    assert (bag.version_info, bag.info["External-Identifier"]) == ((1, 0), DESIGNATION)
    need("sha256sum")
    command = re.search("sha256sum .*", (root / "README.txt").read_text(encoding="utf-8"))[0]
    assert subprocess.run(command.split(), cwd=root / entry.bag, capture_output=True).returncode == 0

    copies = archive_get(root, DESIGNATION, tmp_path / "out")
    assert sorted(path.read_bytes() for path in copies) == sorted(snapshot(root / entry.bag / "data").values())
    assert [it.trust.status for it in verify(copies[0], trusted).signatures] == ["trusted", "trusted"]
    assert archive_verify(root, trusted).ok
    assert [it.kind for it in archive_verify(root, trusted[0]).problems] == ["invalid"]


def test_the_same_file_again_changes_nothing_and_another_is_refused(example_pdf, root, pdf, tmp_path):
    entry, _ = archive_add(root, pdf, trust(tmp_path))
    before = snapshot(root)
    assert archive_add(root, put(tmp_path, pdf.read_bytes(), "copy.pdf")) == (entry, False)
    with pytest.raises(GostreportError, match=r"another PDF.*document\.revision"):
        archive_add(root, put(tmp_path, painted_over(pdf.read_bytes()), "other.pdf"), allow_invalid=True)
    assert snapshot(root) == before


def test_a_damaged_or_removed_copy_is_never_called_archived_nor_handed_out(root, pdf, tmp_path):
    entry, _ = archive_add(root, pdf, trust(tmp_path))
    for damage in (lambda path: path.write_bytes(b"rot"), lambda path: (root / entry.bag).rename(tmp_path / "gone")):
        damage(root / entry.bag / "data" / "sheet.pdf")
        with pytest.raises(GostreportError, match="damaged or gone"):
            archive_add(root, pdf, trust(tmp_path))
        with pytest.raises(GostreportError, match="damaged or gone"):
            archive_get(root, DESIGNATION, tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("result", "flag"), [("unsigned", "unsigned"), ("untrusted", "invalid"), ("invalid", "invalid")]
)
def test_an_unsound_sheet_needs_its_own_flag_which_is_recorded(example_pdf, root, tmp_path, result, flag):
    signed = sheet(example_pdf, "developer")
    pdf = put(tmp_path, {"unsigned": sheet(example_pdf), "untrusted": signed, "invalid": painted_over(signed)}[result])
    with pytest.raises(GostreportError, match=f"--allow-{flag}"):
        archive_add(root, pdf, allow_unsigned=flag != "unsigned", allow_invalid=flag != "invalid")
    assert not root.exists()
    archive_add(root, pdf, **{f"allow_{flag}": True})
    [entry] = archive_list(root)
    assert (entry.verification, entry.override) == (result, f"allow-{flag}")
    assert bagit.Bag(str(root / entry.bag)).info["Gostreport-Override"] == f"allow-{flag}"
    assert json.loads((root / entry.bag / "verification.json").read_bytes())["result"] == result


def test_no_flag_admits_a_foreign_pdf_or_a_sheet_with_no_designation(example_pdf, root, tmp_path):
    nameless = with_record(sheet(example_pdf), lambda record: record["case"]["document"].pop("designation"))
    for data, message in ((foreign(), "no case.toml"), (nameless, "set document.designation")):
        with pytest.raises(GostreportError, match=message):
            archive_add(root, put(tmp_path, data), allow_unsigned=True, allow_invalid=True)


def test_a_folder_with_other_files_does_not_become_an_archive(root):
    for name in ("notes.txt", "README.txt", ".work/notes.txt"):
        (folder := root / name.replace("/", "")).joinpath(name).parent.mkdir(parents=True)
        put(folder, b"mine", name)
        with pytest.raises(GostreportError, match="not an archive"):
            store(folder, "A")
        assert snapshot(folder) == {name: b"mine"}
    with pytest.raises(GostreportError, match="not an archive"):
        archive_list(root / "absent")


def test_a_newer_format_is_left_alone(root):
    store(root, "A")
    (root / layout.HEAD).write_text('{"format": 4}')
    for job in (archive_list, archive_verify, lambda root: store(root, "B")):
        with pytest.raises(GostreportError, match=r"format 4.*upgrade"):
            job(root)


def test_any_designation_or_revision_stays_inside_on_any_system(root, tmp_path):
    entries = [store(root, name) for name in AWKWARD] + [store(root, "A", name[:10]) for name in AWKWARD]
    assert [path.name for path in tmp_path.iterdir()] == ["archive"]
    assert len({entry.bag.lower() for entry in entries}) == len(entries)
    for name in snapshot(root):
        assert len(name) < 140
        for part in PureWindowsPath(name).parts:
            assert re.fullmatch(r"\.gitattributes|[A-Za-z0-9_][A-Za-z0-9_.-]*[a-z0-9]", part)
            assert not re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?", part)
    for entry in entries:
        [copy, *_] = archive_get(root, entry.designation, tmp_path / "out", revision=entry.revision)
        assert copy.parent == tmp_path / "out"
        assert copy.read_text(encoding="utf-8") == f"{entry.designation}|{entry.revision}"
        bagit.Bag(str(root / entry.bag)).validate()
    assert archive_verify(root).ok


def test_filters(root):
    store(root, "АБВГ.1", signer="Тестовый разработчик")
    store(root, "АБВГ.2", standard="GOST 17744-72", verdict="warn", signer="Тестовый проверяющий")
    store(root, "ДЕЖЗ.1", verdict="fail", signer="Другой")

    def names(**filters):
        return [entry.designation for entry in archive_list(root, **filters)]

    assert names() == ["АБВГ.1", "АБВГ.2", "ДЕЖЗ.1"]
    assert names(designation="абвг") == names(signer="тестовый") == ["АБВГ.1", "АБВГ.2"]
    assert names(designation="AБBГ.2") == ["АБВГ.2"]
    assert names(standard="17744") == names(standard="ГОСТ 17744-72") == names(signer="провер") == ["АБВГ.2"]
    assert names(verdict="fail") == ["ДЕЖЗ.1"]
    assert names(designation="АБВГ", verdict="fail") == []


def test_get_takes_the_highest_revision_and_overwrites_nothing(root, tmp_path):
    for revision in ("10", "", "2"):
        store(root, "A", revision)
    out = tmp_path / "out"
    [copy, *_] = archive_get(root, " A", out)
    assert copy.read_text() == "A|10"
    assert archive_get(root, "A", out, revision="")[0].read_text() == "A|"
    copy.write_text("mine")
    for arguments, revision, message in (
        (("A", out), None, "another file is already there"),
        (("A", root / "out"), None, "inside the archive"),
        (("A", out), "3", 'one of: ""; "2"; "10"'),
        (("B", out), None, "has no B"),
    ):
        with pytest.raises(GostreportError, match=message):
            archive_get(root, *arguments, revision=revision)
    assert copy.read_text() == "mine"
