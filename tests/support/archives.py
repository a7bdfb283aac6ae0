"""Archives for tests: the frozen sample, and real bags around a few bytes that stand for a sheet."""

import io
import shutil
import tomllib
from functools import cache

import bagit

from gostreport import draw
from gostreport.records.archive.audit import archive_verify
from gostreport.records.archive.pack import pack_sheet
from gostreport.records.archive.query import archive_list
from gostreport.records.archive.store import append, appending
from gostreport.records.stored import StoredSheet
from gostreport.records.verification.findings import Signature, Verification, found
from tests.support import FIXTURES
from tests.support.keys import authority, detached, signer
from tests.support.signed import signed_by

SAMPLE = FIXTURES / "format-1" / "archive"
DESIGNATION = "АБВГ.303121.001 РР"
PAIR = """
standard = "GOST 19326-73"
[document]
designation = "АБВГ.303115.001 РР"
title = "Передача привода конвейера"
inventory_number = "4471"
organization = "Завод"
detail = "brief"
[gear]
z1 = 20
z2 = 50
m_te = 5
beta_n = 35
b = 38
accuracy_grade = "8-B"
designation1 = "АБВГ.722311.001"
designation2 = "АБВГ.722311.002"
[pinion]
shaft = "35k6"
shaft_length = 60
hub_diameter = 48
base_distance = 143
length = 52
material = "Сталь 20ХН3А ГОСТ 4543-2016"
hardness = "Зубья цементировать h 0,9…1,3; 57…63 HRC"
roughness = "Ra 6,3"
flank_roughness = "Ra 1,6"
requirements = "Острые кромки притупить."
"""


@cache
def drawings():
    """Return the PDFs of the pinion and the wheel of `PAIR`."""
    return tuple(it.to_pdf() for it in draw(tomllib.loads(PAIR)))


def store(
    root,
    designation,
    revision="",
    *,
    standard="GOST 19326-73",
    verdict="pass",
    signer="Тестовый подписант",
    case="case",
    title="",
):
    document = {"designation": designation, "revision": revision, "title": title}
    record = {"standard": standard, "verdict": verdict, "case": {"document": document}}
    sheet = StoredSheet(f"{designation}|{revision}".encode(), case.encode(), b"{}", record)
    signature = Signature("embedded", "developer", found("intact"), found("trusted"), signer=signer)
    verification = Verification((signature,), found("unchanged"), found("reproduced"), found("shown"), verdict, True)
    with appending(root) as head:
        entry, files = pack_sheet(sheet, {}, verification, head)
        append(root, head, entry, files)
    return entry


def old_archive(root):
    """Copy the sample of format 1, which holds `sample_sheet()` as revision 1 of `DESIGNATION`."""
    return shutil.copytree(SAMPLE / "folder", root)


@cache
def sample_sheet(*roles):
    """Return the sample's sheet, which its developer has signed, signed further in these roles."""
    if not roles:
        return next(SAMPLE.rglob("sheet.pdf")).read_bytes()
    return signed_by(sample_sheet(*roles[:-1]), signer(roles[-1]), roles[-1])


def unsigned_sample():
    return b"".join(sample_sheet().partition(b"%%EOF\n")[:2])


def authorities(folder):
    """Return the certificates that vouch for the sample's developer and for the tests' signers."""
    return [SAMPLE / "authority.pem", authority().pem(folder / "authority.pem")]


def sign_beside(pdf, role, ending=None):
    """Leave a detached signature beside a PDF, with the role in its name unless it gets another ending."""
    signer(role).pem_key(pdf.with_name(f"{role}.key"))
    made = detached(pdf, signer(role).pem(pdf.with_name(f"{role}.crt")), gost=False)
    return made.rename(pdf.with_name(pdf.name + (ending or f".{role}.sig")))


def scan(path, shade=0):
    """Write a tiny image in the format that the suffix names."""
    from PIL import Image

    Image.new("L", (8, 8), shade).save(out := io.BytesIO(), Image.registered_extensions()[path.suffix.lower()])
    path.write_bytes(out.getvalue())
    return path


def whole(root, *, validate=True):
    """Return how many bags a sound archive has. A reader without the program sees just those."""
    audit, entries = archive_verify(root), archive_list(root)
    assert [it.say("en") for it in audit.problems] == []
    assert len(entries) == audit.count
    bags = sorted(root.glob("sheets/*/*"))
    assert sorted(root / bag for entry in entries for bag in entry.bags) == bags
    for bag in bags if validate else ():
        bagit.Bag(str(bag)).validate()
    return len(bags)
