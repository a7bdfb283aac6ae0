"""Which report meets which: a table's rows by designation, and working drawings."""

import pytest

import gostreport
from tests.support import bevel

HEADER = "standard;designation;z1;z2;m;beta\n"
PAIR = {"z1": 20, "z2": 50, "m_n": 5, "beta_n": 35, "designation1": "АБВГ.001", "designation2": "АБВГ.002"}


def table(*rows):
    return HEADER + "".join(f"17744;{designation};{z1};72;4;15\n" for designation, z1 in rows)


def test_an_inserted_row_changes_no_other(put):
    old = put("old.csv", table(("А", 18), ("Б", 19), ("В", 20)))
    new = put("new.csv", table(("Г", 17), ("А", 18), ("В", 21)))
    statuses = {"new-1": "added", "new-2": "same", "new-3": "changed", "old-2 (Б)": "removed"}
    assert gostreport.diff(old, new).statuses == statuses


def test_tables_in_folders(put, tmp_path):
    put("old/pairs.csv", table(("А", 18), ("Б", 19)))
    put("new/pairs.csv", table(("Б", 19), ("А", 18)))
    assert not gostreport.diff(tmp_path / "old", tmp_path / "new")


def test_rows_that_share_no_designation_go_by_their_numbers(put):
    old, new = put("old.csv", table(("А", 18), ("А", 19))), put("new.csv", table(("А", 18), ("Б", 19)))
    assert gostreport.diff(old, new).statuses == {"new-1": "same", "new-2": "changed"}


@pytest.mark.slow
def test_a_drawing_is_a_report_of_its_own(put, tmp_path):
    case = bevel.case("standard", {"designation": "АБВГ.000 РР"}, **PAIR)
    for folder, bore in (("old", "60H7"), ("new", "65H7")):
        wheel = gostreport.draw(case | {"wheel": {"bore": bore}})[1]
        put(f"{folder}/pair.wheel.pdf", wheel.to_pdf())
        put(f"{folder}/pair.json", gostreport.calculate(case).record)
    found = gostreport.diff(tmp_path / "old", tmp_path / "new")
    assert found.statuses == {"pair.wheel": "changed", "pair": "same"}
    assert "65H7" in found.to_text()

    put("records/pair.json", gostreport.calculate(case).record)
    found = gostreport.diff(tmp_path / "records", tmp_path / "new")
    assert (found.statuses, "a working drawing" in found.notes[0].say("en")) == ({"pair": "same"}, True)

    gostreport.archive_add(tmp_path / "archive", tmp_path / "old/pair.wheel.pdf", allow_unsigned=True)
    assert gostreport.diff(tmp_path / "archive", tmp_path / "old").statuses == {"pair": "added", "pair.wheel": "same"}
