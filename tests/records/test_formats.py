"""What a released version stored opens whole. The samples are never made again."""

import json

import pytest

import gostreport
from gostreport.records.stored import parse_sheet
from tests.support import ROOT

SAMPLES = ROOT / "tests" / "fixtures" / "format-1"
STORED = json.loads((SAMPLES / "bevel.json").read_bytes())


def test_the_case_reads_as_it_did_and_keeps_its_ids():
    record = gostreport.calculate(SAMPLES / "bevel.toml").record
    assert record["case"] == STORED["case"]
    assert STORED["values"].keys() <= record["values"].keys()
    assert STORED["checks"].keys() <= record["checks"].keys()


@pytest.mark.slow
def test_the_record_and_the_pdf_open_whole():
    assert parse_sheet((SAMPLES / "bevel.pdf").read_bytes(), "").record == STORED
    assert not gostreport.diff(SAMPLES / "bevel.json", SAMPLES / "bevel.pdf").differs


@pytest.mark.slow
def test_the_pdf_verifies():
    found = gostreport.verify(SAMPLES / "bevel.pdf")
    assert (found.ok, found.pages.status) == (True, "shown"), found.to_dict()


def test_a_newer_format_is_refused_with_the_mend(tmp_path):
    (newer := tmp_path / "bevel.json").write_text(json.dumps(STORED | {"format": 2}))
    with pytest.raises(gostreport.GostreportError, match="upgrade gostreport"):
        gostreport.diff(newer, SAMPLES / "bevel.json")
