"""`gostreport new`."""

import json
import re
import tomllib

import openpyxl
import pytest

from gostreport.cases.fields import DOCUMENT
from gostreport.cases.files import load_case, load_cases
from gostreport.cases.values import read_value
from gostreport.standards import STANDARDS


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("standard", STANDARDS)
def test_a_new_case_and_a_new_workbook_build_the_same_sheet(cli, tmp_path, standard, lang):
    status, text, _ = cli("new", standard, "--lang", lang)
    assert status == 0
    (tmp_path / "printed.toml").write_text(text, encoding="utf-8")
    for name in ("written.toml", "book.xlsx"):
        assert cli("new", standard, "-o", tmp_path / name, "--lang", lang) == (0, f"{tmp_path / name}\n", "")
    formats = "json,html" if lang == "en" else "json"
    assert cli("build", tmp_path, "-o", tmp_path / "out", "--format", formats, "--jobs", 1)[0] == 0
    printed, *others = (
        json.loads((tmp_path / f"out/{stem}.json").read_bytes()) for stem in ("printed", "written", "book")
    )
    assert (printed["standard"], printed["verdict"]) == (standard, "pass")
    assert others == [printed, printed]


@pytest.mark.parametrize("standard", STANDARDS)
def test_every_key_is_offered_with_an_example_that_reads(cli, standard):
    uncommented = re.sub(r"(?m)^# (?=\w+ = )", "", cli("new", standard)[1])
    data = tomllib.loads(uncommented)
    for table, fields in (("gear", STANDARDS[standard].fields), ("document", DOCUMENT)):
        assert list(data[table]) == [field.key for field in fields]
        assert all(read_value(field, data[table][field.key]) is not None for field in fields)


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("standard", STANDARDS)
def test_each_row_of_the_workbook_sets_its_own_key(cli, tmp_path, standard, lang):
    """A column that has one more cell filled gives that key, or an error that is about the gear, not the sheet."""
    cli("new", standard, "-o", path := tmp_path / "book.xlsx", "--lang", lang)
    book = openpyxl.load_workbook(path)
    sheet = book.active
    rows = {row[1].value: row[1].row for row in sheet.iter_rows(min_row=4)}
    hints = {int(re.search(r"\d+", str(rule.sqref))[0]): rule.prompt for rule in sheet.data_validations.dataValidation}
    fields = [field for field in (*STANDARDS[standard].fields, *DOCUMENT) if rows[field.key] in hints]
    assert len(fields) > len(STANDARDS[standard].fields)
    for column, field in enumerate(fields, 5):
        for row in rows.values():
            sheet.cell(row, column, sheet.cell(row, 4).value)
        sheet.cell(rows[field.key], column, hints[rows[field.key]].partition(": ")[2])
    book.save(path)

    base, *cases = load_cases(path)
    read = 0
    for field, case in zip(fields, cases, strict=True):
        value = read_value(field, tomllib.loads(f"v = {field.example}")["v"])
        if isinstance(case, Exception):
            expected = STANDARDS[standard].validate(
                base.inputs | {field.key: value}, frozenset({*base.inputs, field.key})
            )
            assert [problem.field for problem in case.problems] == [problem.field for problem in expected]
        else:
            read += 1
            assert {**case.inputs, **case.document} == {**base.inputs, **base.document, field.key: value}
    assert read > len(fields) * 0.8


def test_the_cells_for_cases_are_text_so_that_excel_makes_no_dates(cli, tmp_path):
    cli("new", "ГОСТ", "19326—73", "-o", path := tmp_path / "book.xlsx")
    sheet = openpyxl.load_workbook(path).active
    assert {cell.number_format for cell in sheet["D"][3:]} == {"@"}
    assert (sheet.column_dimensions["D"].number_format, sheet.column_dimensions["D"].max) == ("@", 204)
    assert load_case(path).standard_id == "GOST 19326-73"


def test_no_file_is_overwritten(cli, tmp_path):
    (path := tmp_path / "mine.xlsx").write_text("mine")
    status, _, err = cli("new", "19326", "-o", path)
    assert (status, path.read_text()) == (2, "mine")
    assert "never overwritten" in err


@pytest.mark.parametrize(
    ("args", "message"), [(["16532"], '"GOST 19326-73"'), (["19326", "-o", "a.pdf"], ".toml or .xlsx")]
)
def test_a_wrong_call(cli, tmp_path, monkeypatch, args, message):
    monkeypatch.chdir(tmp_path)
    status, out, err = cli("new", *args)
    assert (status, out, list(tmp_path.iterdir())) == (2, "", [])
    assert message in err
