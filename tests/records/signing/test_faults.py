"""A kill, a full disk or a second writer at any step of signing loses nothing."""

import errno
import itertools
import os
import threading
from types import SimpleNamespace

import pytest

from gostreport import GostreportError
from gostreport.base import output
from gostreport.records.signing import job, keys, notes, pades
from gostreport.records.verification.job import verify
from tests.support import faults
from tests.support.keys import signer
from tests.support.signed import ROLES, put, sheet, trust

pytestmark = pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork")


@pytest.fixture
def versions(example_pdf, monkeypatch):
    """The file before and after. The work in memory is done once, so that every step on the disk can be tried."""
    before, after = sheet(example_pdf, "developer"), sheet(example_pdf, "developer", "checker")
    state = job.verify_bytes(before, "sheet", {}, ())
    monkeypatch.setattr(keys, "load_signer", lambda *_: SimpleNamespace(signing_cert=None))
    monkeypatch.setattr(notes, "notes_for_signer", lambda *_: ())
    monkeypatch.setattr(pades, "add_signature", lambda *_, **__: after)
    monkeypatch.setattr(job, "verify_bytes", lambda *_: state)
    monkeypatch.setattr(job, "_require_sound", lambda *_: None)
    return before, after


@pytest.mark.parametrize("fault", ["kill", "full"])
def test_a_fault_at_any_step_leaves_the_old_file_or_the_new(versions, tmp_path, fault):
    seen = set()
    for step in itertools.count():
        (folder := tmp_path / str(step)).mkdir()
        pdf = put(folder, versions[0])
        outcome = faults.with_fault(lambda pdf=pdf: job.sign(pdf, "key", "checker"), folder, step, fault)
        if outcome == faults.UNTOUCHED:
            break
        seen.add(left := versions.index(pdf.read_bytes()))
        if fault == "kill":
            assert outcome == faults.KILLED
        else:
            assert outcome == (faults.REFUSED, faults.DONE)[left]
            assert list(folder.iterdir()) == [pdf]
        if not left:
            assert job.sign(pdf, "key", "checker").read_bytes() == versions[1]
    assert seen == {0, 1}


def test_a_write_cut_short_by_the_system(versions, tmp_path):
    pdf = put(tmp_path, versions[0])
    assert faults.with_room_for(lambda: job.sign(pdf, "key", "checker"), len(versions[0]) + 100) == faults.REFUSED
    assert list(tmp_path.iterdir()) == [pdf]
    assert pdf.read_bytes() == versions[0]


def test_a_change_by_another_program_meanwhile_is_not_overwritten(versions, tmp_path, monkeypatch):
    pdf = put(tmp_path, versions[0])
    monkeypatch.setattr(job, "_require_sound", lambda *_: pdf.write_bytes(b"theirs"))
    with pytest.raises(GostreportError, match="another program changed"):
        job.sign(pdf, "key", "checker")
    assert pdf.read_bytes() == b"theirs"


def test_a_file_that_a_viewer_holds_open_on_windows(versions, tmp_path, monkeypatch):
    def replace(*_):
        error = PermissionError(errno.EACCES, "Access is denied")
        error.winerror = 5
        raise error

    pdf = put(tmp_path, versions[0])
    monkeypatch.setattr(os, "replace", replace)
    with pytest.raises(GostreportError, match=r"open in another program.*close it in your PDF viewer"):
        job.sign(pdf, "key", "checker")
    assert (list(tmp_path.iterdir()), pdf.read_bytes()) == ([pdf], versions[0])


def test_build_waits_for_a_running_sign_and_then_spares_its_work(versions, example_pdf, tmp_path, monkeypatch):
    pdf, errors = put(tmp_path, sheet(example_pdf)), []

    def build():
        try:
            output.write_output(pdf, b"%PDF- built again")
        except GostreportError as error:
            errors.append(str(error))

    def meanwhile(path, data, write=job.write_atomically):
        builder.start()
        builder.join(0.3)
        write(path, data)

    builder = threading.Thread(target=build)
    monkeypatch.setattr(job, "write_atomically", meanwhile)
    job.sign(pdf, "key", "checker")
    builder.join()
    assert pdf.read_bytes() == versions[1]
    assert "is signed, and is never overwritten" in errors[0]


def test_signers_at_once_all_get_in_and_a_role_only_once(example_pdf, tmp_path):
    pdf, roles = put(tmp_path, sheet(example_pdf)), [*ROLES[:3], ROLES[0]]
    files = {role: signer(role).p12(tmp_path / f"{role}.p12") for role in roles}
    waits = [faults.start(lambda role=role: job.sign(pdf, files[role], role)) for role in roles]
    assert sorted(wait() for wait in waits) == [faults.DONE] * 3 + [faults.REFUSED]
    found = verify(pdf, trust(tmp_path))
    assert found.ok
    assert sorted(signature.role for signature in found.signatures) == sorted(ROLES[:3])
