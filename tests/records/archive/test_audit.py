"""What `archive verify` finds."""

import shutil

import bagit
import pytest

from gostreport import GostreportError
from gostreport.records.archive import layout
from gostreport.records.archive.audit import archive_verify
from gostreport.records.archive.query import archive_list
from tests.support import FIXTURES
from tests.support.archives import store
from tests.support.signed import put, snapshot

REVISIONS = ("1", "2", "3")
IN_A_BAG = f"{layout.bag_path('A', '2')}/data/"


@pytest.fixture
def root(tmp_path):
    for revision in REVISIONS:
        store(tmp_path / "archive", "A", revision)
    return tmp_path / "archive"


def problems(root, **options):
    audit = archive_verify(root, **options)
    assert audit.ok == (not audit.problems) == (audit.seal is not None)
    return [(it.kind, it.path) for it in audit.problems]


def test_a_whole_archive_is_left_as_it_was(root):
    before = snapshot(root)
    assert (problems(root), archive_verify(root).count) == ([], 3)
    assert snapshot(root) == before


@pytest.mark.parametrize("kind", ["new", "migrated"])
def test_any_one_file_changed_or_missing(root, tmp_path, kind):
    if kind == "migrated":
        root = shutil.copytree(FIXTURES / "format-2/archive/folder", tmp_path / kind)
    for name, content in snapshot(root).items():
        if name.startswith((".gitattributes", "look-alikes/")):
            continue
        put(root, content[:-1] + b"#", name)
        assert ("changed", name) in problems(root)
        (root / name).unlink()
        assert (("removed", "register") if name.startswith("register") else ("missing", name)) in problems(root)
        put(root, content, name)
    assert problems(root) == []


@pytest.mark.parametrize("folder", ["", "register/", "look-alikes/", "sheets/", "sheets/new/", IN_A_BAG])
def test_an_extra_file(root, folder):
    (root / folder).mkdir(exist_ok=True)
    put(root, b"", f"{folder}extra")
    assert problems(root) == [("extra", f"{folder}extra")]
    assert len(archive_list(root)) == 3


def test_a_file_or_a_folder_replaced_by_a_link_to_outside(root, tmp_path):
    for number, name in enumerate((f"{layout.bag_path('A', '1')}/data/sheet.pdf", layout.bag_path("A", "2"))):
        (root / name).symlink_to((root / name).rename(tmp_path / str(number)))
        assert name in [path for _, path in problems(root)]


@pytest.mark.parametrize("revision", REVISIONS)
def test_a_removed_revision_even_with_its_entry(root, revision):
    shutil.rmtree(root / layout.bag_path("A", revision))
    assert problems(root) == [("removed", layout.bag_path("A", revision))]
    (root / layout.entry_path("A", revision)).unlink()
    store(root, "B")
    assert [it.say("en") for it in archive_verify(root).problems] == [f"register: entry {revision} was removed"]


def test_a_bag_with_its_manifests_made_again(root):
    folder = root / layout.bag_path("A", "2")
    put(folder, b"forged", "data/sheet.pdf")
    bagit.Bag(str(folder)).save(manifests=True)
    bagit.Bag(str(folder)).validate()
    assert ("changed", f"{layout.bag_path('A', '2')}/data/sheet.pdf") in problems(root)


@pytest.mark.parametrize("revision", REVISIONS)
def test_an_edited_entry(root, revision):
    path = root / layout.entry_path("A", revision)
    path.write_bytes(path.read_bytes().replace(b'"pass"', b'"warn"'))
    assert problems(root) == [("changed", layout.entry_path("A", revision))]


def test_an_entry_cannot_point_outside_its_bag(root):
    path = root / layout.entry_path("A", "3")
    path.write_bytes(path.read_bytes().replace(b"data/case.toml", b"data/../../case.toml"))
    assert ("changed", layout.entry_path("A", "3")) in problems(root)
    with pytest.raises(GostreportError, match="damaged or gone"):
        archive_list(root)


def test_only_a_seal_kept_elsewhere_shows_an_older_copy(root, tmp_path):
    older, first = shutil.copytree(root, tmp_path / "older"), archive_verify(root).seal
    store(root, "B")
    second = archive_verify(root).seal
    assert problems(root, seal=first) == problems(root, seal=second.upper()) == problems(older) == []
    assert problems(older, seal=second) == [("removed", "register")]
    with pytest.raises(GostreportError, match="64 hexadecimal digits"):
        archive_verify(root, seal="")


def test_nothing_is_added_to_an_archive_that_has_lost_its_head(root):
    (root / layout.HEAD).unlink()
    before = snapshot(root)
    with pytest.raises(GostreportError, match="damaged or gone"):
        store(root, "B")
    assert snapshot(root) == before


def test_the_two_aids_outside_the_chain_hold_no_sheet_so_their_loss_is_advice(root):
    [marker] = (root / "look-alikes").iterdir()
    marker.write_bytes(b"#")
    assert problems(root) == [("changed", f"look-alikes/{marker.name}")]
    marker.unlink()
    put(root, b"*.pdf -text\n", ".gitattributes")
    audit = archive_verify(root)
    assert audit.ok
    assert [(it.kind, it.path) for it in audit.notes] == [("advice", ".gitattributes"), ("advice", "look-alikes")]
    (root / "look-alikes").rmdir()
    put(root, b"*.pdf filter=lfs\r\n* -text\r\n", ".gitattributes")
    store(root, "B")
    assert (marker.exists(), archive_verify(root).notes) == (True, ())


def test_a_head_put_back_to_format_1(root):
    put(root, (root / layout.HEAD).read_bytes().replace(b'"format": 3', b'"format": 1'), layout.HEAD)
    assert problems(root)


@pytest.mark.parametrize("folder", ["", "register/", "sheets/", "look-alikes/", IN_A_BAG])
def test_litter_anywhere_is_a_note(root, folder):
    files = ["Thumbs.db", "THUMBS.DB", "desktop.ini", ".DS_Store", "._sheet.pdf", ".gitignore", "~$sheet.docx"]
    folders = [".git", "@eaDir", "$RECYCLE.BIN", "lost+found", ".Trash-1000"]
    seal = archive_verify(root).seal
    for name in (*files, *(f"{it}/inner" for it in folders)):
        (root / folder / name).parent.mkdir(exist_ok=True)
        put(root, b"x", folder + name)
    audit = archive_verify(root)
    assert (audit.problems, audit.seal) == ((), seal)
    assert [(it.kind, it.path) for it in audit.notes] == [("litter", folder + it) for it in sorted(files + folders)]
    assert ("BagIt" in audit.notes[0].say("en")) == folder.endswith("data/")
    store(root, "A", "4")
    assert len(archive_list(root)) == 4


@pytest.mark.parametrize("name", ["Thumbs.db.pdf", "my desktop.ini", ".hidden.pdf", "git", "README-2.txt"])
def test_a_name_that_is_only_like_litter_is_an_extra_file(root, name):
    put(root, b"x", name)
    assert problems(root) == [("extra", name)]


def test_a_folder_with_only_litter_becomes_an_archive(tmp_path):
    (tmp_path / ".git").mkdir()
    put(tmp_path, b"x", ".DS_Store")
    put(tmp_path, b"mine", ".gitattributes")
    store(tmp_path, "A")
    assert (problems(tmp_path), (tmp_path / ".gitattributes").read_bytes()) == ([], b"mine")
