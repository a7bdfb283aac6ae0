"""Accepting a baseline loses nothing but stale results."""

import pytest

import gostreport
from gostreport import GostreportError
from gostreport.records.diff.job import accept_baseline, diff


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def refused(tmp_path):
    """`refused(message)` asserts that accepting new/ into old/ fails so, and changes no file."""

    def check(message, old="old", new="new"):
        before = contents(tmp_path)
        with pytest.raises(GostreportError, match=message):
            accept_baseline(tmp_path / old, tmp_path / new)
        assert contents(tmp_path) == before

    return check


@pytest.mark.parametrize(("baseline", "file"), [("baseline", "baseline/a.json"), ("b/one.json", "b/one.json")])
def test_a_first_baseline_holds_the_record_that_build_writes(baseline, file, case, put, tmp_path):
    put("in/a.json", case)
    assert accept_baseline(tmp_path / baseline, tmp_path / "in/a.json").accepted == (tmp_path / file,)
    assert (tmp_path / file).read_bytes() == gostreport.calculate(case).to_json().encode()


def test_it_adds_replaces_and_removes_records_and_leaves_the_rest(case, record, put, tmp_path):
    for name in ("same", "sub/changed", "far/gone"):
        put(f"old/{name}.json", record | {"version": "0.1"})
    for name in ("README.md", "gone.html", ".keep"):
        put(f"old/{name}", "mine")
    put("new/same.json", case)
    put("new/added.json", case)
    put("new/changed.json", case | {"arithmetic": "exact"})
    before = contents(tmp_path / "old")
    accepted = accept_baseline(tmp_path / "old", tmp_path / "new")
    after = contents(tmp_path / "old")
    touched = {name for name in before | after if before.get(name) != after.get(name)}
    assert touched == {"added.json", "sub/changed.json", "far/gone.json"}
    assert set(accepted.accepted) == {tmp_path / "old" / name for name in touched}
    assert accepted.differs and not diff(tmp_path / "old", tmp_path / "new")


@pytest.mark.parametrize(("held", "expected"), [(None, {"a.pdf"}), ("b.json", {"a.json", "b.json"})])
def test_a_new_report_takes_the_baselines_forms(held, expected, record, pdf, put, tmp_path):
    put("new/a.pdf", pdf)
    for side in ("old", "new") if held else ():
        put(f"{side}/{held}", record)
    accept_baseline(tmp_path / "old", tmp_path / "new")
    assert set(contents(tmp_path / "old")) == expected


@pytest.mark.parametrize("name", ["a", "other"], ids=["replaced", "removed"])
@pytest.mark.parametrize("detached", [False, True])
def test_a_signed_pdf_is_never_lost(name, detached, case, pdf, signed, put, refused):
    put("old/a.pdf", pdf if detached else signed(pdf))
    if detached:
        put("old/a.pdf.sig", "signature")
    put(f"new/{name}.json", case)
    refused(r"a\.pdf: this PDF is signed")


def test_a_signed_pdf_that_is_the_same_stays_as_it_is(record, pdf, signed, put, tmp_path):
    put("old/a.pdf", approved := signed(pdf))
    put("new/a.pdf", pdf)
    put("new/b.json", record)
    assert accept_baseline(tmp_path / "old", tmp_path / "new").accepted == (tmp_path / "old/b.json",)
    assert (tmp_path / "old/a.pdf").read_bytes() == approved


def test_a_pdf_is_not_replaced_by_a_mere_record(case, pdf, put, refused):
    put("old/a.pdf", pdf)
    put("new/a.json", case)
    refused("no new PDF")


def test_swapped_arguments_lose_no_case(case, record, put, refused):
    put("old/a.json", case)
    put("new/b.json", record)
    refused("this is a case")
    refused("this is a case", "old/a.json", "new/b.json")


@pytest.mark.parametrize("name", ["a.json", "notes.json", "scan.pdf"])
def test_a_foreign_file_stops_it(name, case, put, refused):
    put(f"old/{name}", '{"mine": 1}')
    put("new/a.json", case)
    refused(name)


def test_an_empty_new_side_does_not_empty_the_baseline(record, put, refused, tmp_path):
    put("old/a.json", record)
    (tmp_path / "new").mkdir()
    refused("holds no")
    refused("/dev/null", new="/dev/null")


def test_it_writes_through_no_link(case, put, refused, tmp_path):
    put("elsewhere/x.json", "mine")
    put("new/a/x.json", case)
    put("new/b/x.json", case)
    (tmp_path / "old").mkdir()
    (tmp_path / "old/a").symlink_to(tmp_path / "elsewhere")
    refused("no part of the baseline")


def test_one_file_cannot_take_many_reports(case, put, refused):
    put("new/a.json", case)
    put("new/b.json", case)
    refused("name a folder", old="one.json")
