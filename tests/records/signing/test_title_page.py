"""The strict layout's title page shows each signature, and other programs still sign and validate the sheet."""

import io
from functools import cache

import pytest
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import DEFAULT_DIFF_POLICY, ModificationLevel

from gostreport import verify
from gostreport.records.verification.job import extends_by_signatures
from tests.support.keys import NAMES, signer
from tests.support.signed import QUICK, changes, put, signed_by, signed_elsewhere, trust, updated

pytestmark = pytest.mark.slow


@cache
def strict(example_pdf, *roles):
    if not roles:
        return example_pdf(QUICK, detail="brief", layout="strict")
    return signed_by(strict(example_pdf, *roles[:-1]), signer(roles[-1]), roles[-1])


def fields(holder):
    return {it["/T"]: it for it in (it.get_object() for it in holder.root["/AcroForm"]["/Fields"])}


def test_the_title_page_shows_who_has_signed(example_pdf, tmp_path):
    pdf = strict(example_pdf, "developer", "approver")
    reader = PdfFileReader(io.BytesIO(pdf))
    shown = {name: it["/V"] for name, it in fields(reader).items() if b"Tj" in it["/AP"]["/N"].data and "-" in name}
    assert {name: words.partition(",")[0] for name, words in shown.items()} == {
        f"title-{role}": NAMES[role] for role in ("developer", "approver")
    }
    state = verify(put(tmp_path, pdf), trust(tmp_path))
    assert (state.result, state.changes.notes, state.pages.status) == ("valid", (), "shown"), state.to_dict()
    assert extends_by_signatures(strict(example_pdf), pdf)
    first = reader.embedded_signatures[0]
    first.compute_integrity_info(DEFAULT_DIFF_POLICY)
    assert first.diff_result.modification_level == ModificationLevel.FORM_FILLING


def test_another_program_signs_it_too(example_pdf, tmp_path):
    pdf = signed_elsewhere(strict(example_pdf, "developer"), signer("checker"), "checker")
    assert verify(put(tmp_path, pdf), trust(tmp_path), require="developer,checker").result == "valid"


def test_a_place_is_filled_in_only_with_its_own_signature(example_pdf, tmp_path):
    def fill(writer):
        (field := fields(writer)["title-approver"])["/V"] = generic.TextStringObject("Подписано")
        writer.update_container(field)

    assert verify(put(tmp_path, updated(strict(example_pdf), fill))).result == "invalid"
    filled = updated(strict(example_pdf, "developer"), fill)
    assert changes(signed_elsewhere(filled, signer("checker"), "checker"))[0] == "changed"
