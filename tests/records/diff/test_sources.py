"""Which files are reports, and which are compared with which."""

import os
import unicodedata

import pypdfium2
import pytest

import gostreport
from gostreport import GostreportError
from gostreport.records.diff.job import diff
from tests.support import INPUTS


def test_any_mix_of_pdf_record_and_case(case, pdf, put):
    case["document"]["detail"] = "brief"
    report = gostreport.calculate(case)
    forms = [put("a.pdf", pdf), put("b.json", report.to_json()), put("c.json", case), case, report]
    assert not any(diff(old, new) for old in forms for new in forms)


def test_a_built_folder_is_the_same_as_its_tree_of_cases(case, put, tmp_path):
    put("in/gearbox/first.json", case)
    put("in/series.csv", (INPUTS / "series.csv").read_bytes())
    outcomes = gostreport.build([tmp_path / "in"], tmp_path / "out", formats=["json"])
    for name in ("first.html", "first.dxf", "first.pdf.sig", ".hidden.json", ".git/x.json", "README.md"):
        put(f"out/{name}", "no report")
    assert (tmp_path / "out/summary.xlsx").exists()
    assert list(diff(tmp_path / "out", tmp_path / "in").statuses.values()) == ["same"] * len(outcomes)
    assert len(outcomes) > 2


def test_added_and_removed_reports_differ_and_a_new_failure_goes_first(record, put, tmp_path):
    for name in ("old/a", "old/b", "old/z", "new/a", "new/c"):
        put(f"{name}.json", record)
    record["checks"]["top_land1"]["status"] = "fail"
    put("new/z.json", record)
    statuses = diff(tmp_path / "old", tmp_path / "new").statuses
    assert list(statuses.items()) == [("z", "changed"), ("a", "same"), ("b", "removed"), ("c", "added")]


def test_namesakes_keep_their_folders(record, put, tmp_path):
    for name in ("old/a/x", "old/b/x", "new/a/x", "old/a/y", "new/b/y"):
        put(f"{name}.json", record)
    assert diff(tmp_path / "old", tmp_path / "new").statuses == {"a/x": "same", "b/x": "removed", "y": "same"}


def test_a_name_is_the_same_in_either_unicode_form(record, put, tmp_path):
    put("old/главный.json", record)
    put(unicodedata.normalize("NFD", "new/главный.json"), record)
    assert not diff(tmp_path / "old", tmp_path / "new")


def test_a_file_meets_its_namesake_in_a_folder(case, record, put, tmp_path):
    put("old/a.json", record)
    put("old/b.json", record)
    assert diff(tmp_path / "old", put("a.json", case)).statuses == {"a": "same"}
    assert diff(tmp_path / "a.json", tmp_path / "old").statuses == {"a": "same"}
    assert diff(tmp_path / "old", put("c.json", case)).statuses == {"c": "added"}


def test_a_row_that_a_table_lost_is_a_removed_report(put):
    lines = ["name,standard,z1,z2,m_n,beta_n", "a,19326,20,50,5,35", "b,19326,21,50,5,35"]
    old, new = put("old.csv", "\n".join(lines)), put("new.csv", "\n".join(lines[:2]))
    assert diff(old, new).statuses == {"a": "same", "b": "removed"}


def test_nameless_rows_of_two_tables_meet_by_their_place(put):
    table = "standard,z1,z2,m_n,beta_n\n19326,20,50,5,35\n19326,21,50,5,35\n"
    old, new = put("old.csv", table), put("new.csv", table.replace(",21,", ",22,"))
    assert sorted(diff(old, new).statuses.values()) == ["changed", "same"]


def test_a_baseline_inside_the_folder_of_cases(case, record, put, tmp_path):
    put("a.json", case)
    put("baseline/a.json", record)
    put("baseline/gone.json", record)
    assert diff(tmp_path / "baseline", tmp_path).statuses == {"a": "same", "gone": "removed"}


def test_a_pdf_and_a_record_of_one_name_are_one_report_and_must_agree(case, record, pdf, put, tmp_path):
    case["document"]["detail"] = "brief"
    put("out/a.pdf", pdf)
    put("out/a.json", gostreport.calculate(case).to_json())
    assert diff(tmp_path / "out", put("a.json", case)).statuses == {"a": "same"}
    put("out/a.json", record)
    with pytest.raises(GostreportError, match=r"a\.json and .*a\.pdf: .*stale"):
        diff(tmp_path / "out", tmp_path / "a.json")


@pytest.mark.slow
def test_a_comparison_sheet_in_a_folder_is_no_report(record, put, tmp_path):
    document = pypdfium2.PdfDocument.new()
    document.new_page(100, 100)
    document.new_attachment("1-record.json").set_data(b"{}")
    put("out/a.json", record)
    document.save(tmp_path / "out/comparison.pdf")
    assert diff(tmp_path / "out", tmp_path / "out").statuses == {"a": "same"}


@pytest.mark.parametrize("name", ["missing", "empty", "only-html", ""])
def test_an_empty_or_missing_folder_is_an_error(name, record, put, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    put("full/a.json", record)
    put("only-html/a.html", "")
    (tmp_path / "empty").mkdir()
    for sides in ((name, "full"), ("full", name), (name, name)):
        with pytest.raises(GostreportError, match=f"^{name or chr(34) * 2}: .*check the path"):
            diff(*sides)


def test_the_null_device_is_a_side_without_a_report(record, put):
    file = put("a.json", record)
    assert (diff(os.devnull, file).statuses, diff(file, os.devnull).statuses) == ({"a": "added"}, {"a": "removed"})
    with pytest.raises(GostreportError):
        diff(os.devnull, os.devnull)


def test_every_bad_file_is_named_at_once(case, put, tmp_path):
    text = gostreport.calculate(case).to_json()
    put("old/conflict.json", "<<<<<<< ours\n" + text)
    put("old/newer.json", text.replace('"format": 1', '"format": 99'))
    put("new/bad.json", case | {"gear": case["gear"] | {"z1": -1}})
    with pytest.raises(GostreportError) as caught:
        diff(tmp_path / "old", tmp_path / "new")
    conflict, newer, bad = str(caught.value).splitlines()
    assert "conflict.json: the record is damaged" in conflict
    assert "newer.json" in newer and "upgrade" in newer
    assert "bad.json" in bad and "z1" in bad
