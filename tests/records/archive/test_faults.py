"""A kill, a full disk or other writers at any step of writing lose nothing, and adding never reads all the archive."""

import itertools
import json
import os
import shutil
import sys
from functools import cache

import pytest

from gostreport import GostreportError
from gostreport.records.archive import add, copies, layout
from gostreport.records.archive.attach import archive_attach
from gostreport.records.archive.audit import archive_verify
from gostreport.records.archive.query import archive_get, archive_list
from gostreport.records.archive.register import archive_format
from gostreport.records.archive.store import appending
from tests.support import FIXTURES, faults
from tests.support.archives import DESIGNATION, authorities, old_archive, sample_sheet, scan, sign_beside, store, whole
from tests.support.keys import NAMES
from tests.support.signed import put, snapshot

pytestmark = pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork")

#: Each way of writing adds one bag to the sample. The last two do it to archives of formats 1 and 2.
WAYS = ("sheet", "embedded", "detached", "scan", "migration", "second migration")


@pytest.fixture(scope="module")
def jobs(tmp_path_factory):
    """Write real files. Each is parsed and verified only once, so that every step on the disk can be tried."""
    folder, verified = tmp_path_factory.mktemp("jobs"), {}
    terms = add.read_conditions([*authorities(folder), FIXTURES / "release-1.0.0/authority.pem"], (), False, False)
    pdfs = {
        "sheet": FIXTURES / "release-1.0.0/default-span-standard-en.pdf",
        "embedded": put(folder, sample_sheet("checker"), "embedded.pdf"),
        "detached": put(folder, sample_sheet(), "detached.pdf"),
        "rival": put(folder, sample_sheet("approver"), "rival.pdf"),
    }
    sign_beside(pdfs["detached"], "norm_controller")
    jobs = {way: lambda root, pdf=pdf: add.add_file(root, pdf, terms).outcome != "kept" for way, pdf in pdfs.items()}
    image = scan(folder / "scan.png")
    jobs |= {"scan": lambda root: archive_attach(root, DESIGNATION, image)[1], "migration": jobs["embedded"]}
    jobs["second migration"] = jobs["scan"]

    def verify_once(pdf, source, detached, *more, real=add.verify_bytes, **options):
        if (key := (pdf, *detached.values())) not in verified:
            verified[key] = real(pdf, source, detached, *more, **options)
        return verified[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(add, "verify_bytes", verify_once)
        patch.setattr(add, "parse_or_explain", cache(add.parse_or_explain))
        patch.setattr(copies, "extends_by_signatures", cache(copies.extends_by_signatures))
        for way, job in jobs.items():
            job(old_archive(folder / way))
        yield jobs


@pytest.fixture(autouse=True)
def no_waiting_for_the_disk(monkeypatch):
    """A kill loses nothing that the system has taken. Each flush still counts as a step."""
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)


def start_for(way, root):
    if way == "second migration":
        return shutil.copytree(FIXTURES / "format-2/archive/folder", root)
    old_archive(root)
    if way != "migration":
        store(root, "A")
    return root


@pytest.mark.parametrize("fault", ["kill", "full"])
def test_a_fault_at_any_step_of_starting_an_archive(tmp_path, fault):
    def start(root):
        with appending(root):
            pass

    for step in itertools.count():
        root = tmp_path / str(step)
        outcome = faults.with_fault(lambda root=root: start(root), root, step, fault)
        if outcome == faults.UNTOUCHED:
            break
        assert outcome != faults.CRASHED
        store(root, "A")
        assert whole(root) == 1
    assert step > 5


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("fault", ["kill", "full"])
def test_a_fault_at_any_step_of_writing(jobs, tmp_path, fault, way):
    start, job, seen = start_for(way, tmp_path / "start"), jobs[way], set()
    bags, seal, before = whole(start), archive_verify(start).seal, snapshot(start)
    job(finished := shutil.copytree(start, tmp_path / "finished"))
    names = snapshot(finished).keys()
    # Every way begins by writing a bag's files in the work folder, so one way tries all those steps and the rest a few.
    for step in itertools.chain(range(0, 18, 1 if way == "sheet" else 9), itertools.count(18)):
        root = shutil.copytree(start, tmp_path / "archives" / str(step))
        outcome = faults.with_fault(lambda root=root: job(root), root, step, fault)
        if outcome == faults.UNTOUCHED:
            break
        assert outcome in ((faults.KILLED,) if fault == "kill" else (faults.REFUSED, faults.DONE))
        added = whole(root, validate=False) - bags
        assert added or outcome != faults.DONE
        seen.add((archive_format(root), added))
        if archive_format(root) < layout.FORMAT:
            # An earlier release passes over its own lock and work folder, and over nothing else.
            assert {it: data for it, data in snapshot(root).items() if not it.startswith((".lock", ".work"))} == before
        assert job(root) == (not added)
        audit, after = archive_verify(root, seal=seal), snapshot(root)
        assert (audit.problems, audit.notes, after.keys()) == ((), (), names)
        assert [name for name in before if before[name] != after[name]] == [layout.HEAD]
    assert whole(root.with_name("0")) == bags + 1
    assert seen == {(3, 0), (3, 1), (archive_format(start), 0)}


@pytest.mark.parametrize(("way", "renamed"), [("sheet", layout.HEAD), ("migration", layout.GIT_ATTRIBUTES)])
def test_a_second_kill_while_the_first_is_being_mended(jobs, tmp_path, way, renamed):
    def killed_just_after_the_deciding_rename():
        sys.addaudithook(lambda event, args: event == "os.rename" and args[1].endswith(renamed) and os._exit(0))
        jobs[way](cut)

    cut = start_for(way, tmp_path / "cut")
    faults.start(killed_just_after_the_deciding_rename)()
    bags = whole(cut)
    assert (archive_format(cut), bags, (cut / layout.WORK).exists()) == (3, 1 if way == "migration" else 3, True)
    for step in range(10):
        root = shutil.copytree(cut, tmp_path / "again" / str(step))
        assert faults.with_fault(lambda root=root: store(root, "B"), root, step, "kill") == faults.KILLED
        assert whole(root, validate=False) == bags
        store(root, "B")
        assert (whole(root, validate=False), archive_verify(root).notes) == (bags + 1, ())


@pytest.mark.parametrize("renamed", [layout.HEAD, "rev-1.json"])
def test_an_addition_that_was_cut_short_in_format_1_is_finished_before_the_migration(jobs, tmp_path, renamed):
    """Put the sample back as it was when its bag was in place, and the head or the entry was about to follow."""
    work = (root := old_archive(tmp_path / "archive")) / layout.WORK
    seal = archive_verify(root).seal
    work.mkdir()
    (root / layout.entry_path(DESIGNATION, "1")).rename(work / layout.PENDING)
    if renamed == layout.HEAD:
        (root / layout.HEAD).rename(work / layout.HEAD)
        empty = {"format": 1, "count": 0, "seal": layout.sha256((root / layout.README).read_bytes())}
        put(root, json.dumps(empty).encode(), layout.HEAD)
    assert archive_verify(root).seal == seal
    assert jobs["migration"](root)
    assert (whole(root), archive_verify(root, seal=seal).ok) == (2, True)


@pytest.mark.parametrize("way", WAYS)
def test_a_write_cut_short_by_the_system(jobs, tmp_path, way):
    before = snapshot(root := start_for(way, tmp_path / "archive"))
    assert faults.with_room_for(lambda: jobs[way](root), 200 if jobs[way] is jobs["scan"] else 10_000) == faults.REFUSED
    assert snapshot(root) == before


def test_writers_at_once_into_a_new_archive(jobs, tmp_path):
    root = tmp_path / "archive"

    def writer(name):
        jobs["sheet"](root)
        for revision in "123":
            store(root, name, revision)
            assert archive_verify(root).ok

    waits = [faults.start(lambda name=name: writer(name)) for name in "ABCD"]
    assert [wait() for wait in waits] == [faults.DONE] * 4
    assert whole(root) == 13


def test_every_way_of_writing_twice_at_once_into_an_archive_of_format_1(jobs, tmp_path):
    seal = archive_verify(root := old_archive(tmp_path / "archive")).seal
    waits = [faults.start(lambda way=way: jobs[way](root)) for way in WAYS[:4] * 2]
    assert [wait() for wait in waits] == [faults.DONE] * 8
    assert (whole(root), archive_verify(root, seal=seal).ok) == (5, True)
    [entry] = archive_list(root, designation=DESIGNATION)
    assert set(entry.signers) == {NAMES[role] for role in ("developer", "checker", "norm_controller")}
    assert len(entry.paper) == 1
    assert archive_get(root, DESIGNATION, tmp_path / "out")[0].read_bytes() == sample_sheet("checker")


def test_a_rival_copy_that_comes_while_one_is_being_verified_is_noticed(jobs, tmp_path, monkeypatch):
    root, real = old_archive(tmp_path / "archive"), add.verify_bytes

    def overtaken(*arguments, **options):
        monkeypatch.setattr(add, "verify_bytes", real)
        jobs["rival"](root)
        return real(*arguments, **options)

    monkeypatch.setattr(add, "verify_bytes", overtaken)
    with pytest.raises(GostreportError, match="signed separately"):
        jobs["embedded"](root)
    assert whole(root) == 2


@pytest.mark.parametrize("way", WAYS[:4])
def test_writing_makes_the_same_calls_whatever_the_archive_holds(jobs, tmp_path, way):
    def calls(count):
        root, log = old_archive(tmp_path / f"of-{count:03}"), tmp_path / "calls"
        for number in range(count):
            store(root, f"A{number}")

        def logged():
            events = []
            sys.addaudithook(lambda event, args: events.append(f"{event} {args[0]}") if args else None)
            jobs[way](root)
            log.write_text("\n".join(it.replace(str(root), "") for it in list(events) if str(root) in it))

        assert faults.start(logged)() == faults.DONE
        return log.read_text().splitlines()

    few = calls(2)
    assert few == calls(30)
    assert any(call.startswith("os.rename") for call in few)
    listed = {call.split()[1] for call in few if call.startswith(("os.listdir", "os.scandir")) and ".work" not in call}
    assert listed <= {f"/{layout.document_path(DESIGNATION)}"}
