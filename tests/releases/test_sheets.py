"""A released version's signed sheets stay good, through the command in a fresh process."""

import json
import shutil
import tomllib
from functools import partial

import pytest

from gostreport import __version__, archive_list, draw
from gostreport.records.stored import parse_sheet
from tests.support import FIXTURES
from tests.support.archives import PAIR
from tests.support.command import command
from tests.support.keys import signer
from tests.support.signed import put, trust, with_record
from tools.release import write_names

SHEETS = sorted(FIXTURES.glob("release-*/*.pdf"))
FIRST = FIXTURES / "release-1.0.0"
NOVIKOV = FIRST / "default-span-standard-en.pdf"

later = partial(command, module="tests.releases.later")


def trusting(folder, sheet=NOVIKOV):
    return "--trust", sheet.parent / "authority.pem", "--trust", trust(folder)


def countersign(run, sheets, folder, **environment):
    """Sign copies as the checker. Return the copies, and what the command said."""
    copies, key = [shutil.copy(it, folder) for it in sheets], signer("checker").p12(folder / "key.p12")
    status, _, said = run("sign", *copies, "--key", key, "--role", "checker", "--allow-failed", **environment)
    assert status == 0, said
    return copies, said


@pytest.mark.parametrize("release", sorted(FIXTURES.glob("release-*")), ids=lambda path: path.name)
def test_the_sheets_verify_take_a_signature_and_enter_an_archive(release, tmp_path):
    """Signing verifies a sheet as it was stored, and the archive keeps what `verify` says afterwards."""
    sheets = sorted(release.glob("*.pdf"))
    copies, said = countersign(later, sheets, tmp_path)
    warned = [line for line in said.splitlines() if "this design now warns — A new check" in line]
    assert all(any(copy in line for line in warned) for copy in copies), said
    status, _, said = later("archive", "add", tmp_path / "archive", *copies, *trusting(tmp_path, sheets[0]))
    assert status == 0, said
    filed = list(tmp_path.rglob("verification.json"))
    assert len(filed) == len(sheets)
    for path in filed:
        found = json.loads(path.read_bytes())
        assert (found["result"], found["record"]["status"]) == ("valid", "reproduced")
        # A drawing's names that have been reworded since are quoted, and make it partial.
        is_drawing = parse_sheet(next(path.parent.rglob("*.pdf")).read_bytes(), path).gear
        assert found["pages"]["status"] in (("shown", "partial") if is_drawing else ("shown",))
        assert [it["role"] for it in found["signatures"]] == ["developer", "checker"]


@pytest.mark.parametrize("papers", sorted(FIXTURES.glob("release-*/papers")), ids=lambda path: path.parent.name)
def test_a_gost_signature_a_notice_and_a_certifying_sheet_are_filed_with_their_sheet(papers, tmp_path):
    [sheet], archive = papers.parent.glob("revised-*.pdf"), tmp_path / "archive"
    terms = ("--require", "developer,approver", *trusting(tmp_path, sheet))
    status, _, said = later("archive", "add", archive, sheet, *sorted(papers.iterdir()), *terms)
    assert status == 0, said
    [entry] = archive_list(archive)
    assert len(entry.companions) == 2


@pytest.mark.parametrize("sheet", SHEETS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_this_release_verifies_it_too(sheet, cli):
    status, out, _ = cli("verify", sheet, "--trust", sheet.parent / "authority.pem", "--json")
    assert (status, json.loads(out)["pages"]["status"]) == (0, "shown"), out


def test_what_a_later_release_would_add_is_said_and_changes_no_status(tmp_path):
    status, out, _ = later("verify", NOVIKOV, *trusting(tmp_path))
    assert status == 0
    assert "Today's release (99.0.0): would judge this design otherwise" in out
    assert "this design now warns — A new check: 120, against ≥\u00a05000" in out

    sample = FIXTURES / "format-1" / "archive"
    archive = shutil.copytree(sample / "folder", tmp_path / "archive")
    status, out, _ = later("archive", "verify", archive, "--trust", sample / "authority.pem")
    assert status == 0
    assert "АБВГ.303121.001 РР, rev. 1: this design now warns — A new check" in out


@pytest.mark.slow
def test_todays_drawings_verify_once_this_version_is_released(tmp_path):
    """The bodies and the revisions must be among the keys that a release lists."""
    write_names(names := tmp_path / f"{__version__}.json")
    revised = tomllib.loads(PAIR) | {"revisions": [{"number": 1, "notice": "АБВГ.17-26", "date": "2026-11-02"}]}
    draw(revised, tmp_path, formats="pdf")
    status, out, _ = later("verify", tmp_path, "--json", LATER_NAMES=str(names))
    assert (status, [it["record"]["status"] for it in json.loads(out)]) == (0, ["reproduced"] * 2), out


def test_a_corrected_value_is_reported_with_both_numbers(tmp_path):
    """d_f1 = 20 · 3 / cos 22° − 2 · 1.05 · 3 = 58.4121, and the correction takes 1.5 off it."""
    status, out, _ = later("verify", NOVIKOV, *trusting(tmp_path), LATER_ERRATUM="1")
    assert status == 0
    assert "genuine, but CORRECTED SINCE" in out
    assert "corrected in version 99.0.0: the root was too shallow" in out
    assert "d_f1 = 56.9121 mm, where the sheet has 58.4121 mm" in out.replace("\u00a0", " ")
    assert "56.9121" in countersign(later, [NOVIKOV], tmp_path, LATER_ERRATUM="1")[1]


def changed_value(record):
    record["values"]["d_f1"] |= {"value": 58.5121, "text": "58.5121"}


def softened_check(record):
    for check in record["checks"].values():
        check["status"] = check["status"].replace("warn", "pass")
    record["verdict"] = "pass"


def dropped_check(record):
    record["checks"] = {id: check for id, check in record["checks"].items() if check["status"] != "warn"}
    record["verdict"] = "pass"


def unsigned(pdf):
    """Return a sheet as it was built, so that only its record can give a forgery away."""
    return pdf[: pdf.index(b"%%EOF") + len(b"%%EOF\n")]


@pytest.mark.parametrize(
    ("forge", "run"),
    [
        (changed_value, command),
        (softened_check, command),
        (dropped_check, command),
        pytest.param(changed_value, partial(later, LATER_ERRATUM="1"), id="an erratum excuses no other number"),
    ],
)
def test_a_forgery_that_claims_the_first_release_is_caught(forge, run, tmp_path):
    pdf = unsigned(NOVIKOV.read_bytes())
    record = parse_sheet(pdf, "").record
    assert (record["version"], record["verdict"]) == ("1.0.0", "warn")
    status, out, _ = run("verify", put(tmp_path, with_record(pdf, forge)), "--json")
    assert (status, json.loads(out)["record"]["status"]) == (1, "forged")
