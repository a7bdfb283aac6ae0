"""A spreadsheet as the rows of a list."""

from pathlib import Path

import pytest

from gostreport.cases.files import load_all
from gostreport.web.form.entries import read_entries
from gostreport.web.form.fields import describe_form
from gostreport.web.form.table import MOST_ROWS, read_list, row_standing
from tests.support import ROOT
from tests.support.served import BEVEL, NOVIKOV


def listed(text, standard="17744", office=None):
    return read_list("pairs.csv", text.encode(), "en", standard, office)


@pytest.mark.parametrize("lang", ["ru", "en"])
@pytest.mark.parametrize("name", ["series.csv", "existing.csv", "appendix7-columns.xlsx"])
def test_a_rows_entries_are_the_case_that_the_commands_read_as_the_fields_spell_it(name, lang):
    path = ROOT / "inputs" / name
    rows = read_list(name, path.read_bytes(), lang, None, None).rows
    assert [read_entries(row.entries).normalised() for row in rows] == [it.normalised() for it in load_all(path)]
    for row in rows:
        shown = {
            it.name: it.text for group in describe_form(row.entries, "en").groups for it in group.inputs if it.text
        }
        assert shown == {name: text for name, text in row.entries.items() if name not in ("standard", "mode")}


@pytest.mark.parametrize(
    ("header", "bad", "good", "field", "shown"),
    [
        ("z1;z2;m;a", "x;77;4;200", "19;77;4;200", "z1", "x"),
        ("z1;z2;m;a", "19;;4;200", "19;77;4;200", "z2", None),
        ("z1;z2;m;a", "19;77;#DIV/0!;200", "19;77;4;200", "m", "?"),
        ("z1;z2;m, cm;a", "19;77;40;200", "19;77;0,4;200", "m", "40 cm"),
        ("z1;z2;m;a, cm;Title", "x;77;4;20;<b>", "19;77;4;20;<b>", "z1", "x"),
        ("mode;z1;z2;m;a;drawing.d1, cm", "check;x;77;4;200;7,920", "check;19;77;4;200;7,920", "z1", "x"),
        ("mode;z1;z2;m;a;drawing.d1", "check;x;77;4;200;79,2±0,1", "check;19;77;4;200;79,2±0,1", "z1", "x"),
    ],
)
def test_a_row_that_is_mended_in_the_fields_is_the_row_mended_in_the_file(header, bad, good, field, shown):
    text = f"{header}\n{bad}\n{good}\n"
    wrong, right = listed(text).rows
    assert [it.field for it in wrong.problems] == [field]
    assert wrong.entries.get(field) == shown
    assert row_standing(wrong.entries, "en").status == "error"
    mended = read_entries(wrong.entries | {field: right.entries[field]})
    assert mended.normalised() == load_all(Path("pairs.csv"), text.encode(), "17744")[1].normalised()


@pytest.mark.parametrize(
    "text",
    [
        "z1;z2;m;a;wdth\n19;77;4;200;80\n19;77;4;200;\n",
        "z1;z2;m;a\n19;77;4;5;200\n19;77;4;200\n",
        "standard;z1;z2;m;a\n999;19;77;4;200\n17744;19;77;4;200\n",
    ],
)
def test_a_row_is_not_offered_if_the_fields_would_hide_its_fault(text):
    bad, good = listed(text).rows
    assert bad.entries is None
    assert bad.problems
    assert good.entries


def test_a_problem_names_its_field_by_the_forms_label_in_both_languages():
    words = listed("z1;z2;m;a\nx;77;4;200\n19;77;4;200\n").rows[0].problems[0].words
    assert words["ru"].startswith("Число зубьев шестерни: ячейка A2: ")
    assert "cell A2" in words["en"]
    assert "z1" not in words["en"]


def test_the_offices_values_are_in_good_and_bad_rows_alike(tmp_path):
    (office := tmp_path / "gostreport.toml").write_text('[document]\norganization = "Works"\n')
    rows = listed("z1;z2;m;a\nx;77;4;200\n19;77;4;200\n", office=str(office)).rows
    assert [row.entries["organization"] for row in rows] == ["Works", "Works"]


@pytest.mark.parametrize(
    ("names", "is_named"), [("a b", True), ("Pair pAIR", False), ("й и\u0306", False), ("a ", False)]
)
def test_files_go_by_the_rows_names_only_if_no_two_are_alike(names, is_named):
    rows = "".join(f"{name};19;77;4;200\n" for name in names.split(" "))
    assert listed(f"name;z1;z2;m;a\n{rows}").is_named is is_named


def test_a_long_table_says_how_many_rows_it_has():
    found = listed("z1;z2;m;a\n" + "19;77;4;200\n" * (MOST_ROWS + 1))
    assert (len(found.rows), found.total) == (MOST_ROWS, MOST_ROWS + 1)


def test_a_standing_names_the_checks_behind_it_and_a_request_has_no_verdict():
    # Six teeth with no spiral are far below the least number that is not undercut.
    undercut = row_standing(BEVEL | {"z1": "6", "z2": "8", "m_n": "8", "beta_n": "0"}, "en")
    assert undercut.status == "fail"
    assert any("undercut" in it.lower() for it in undercut.checks)
    assert row_standing({"standard": "17744", "mode": "suggest", "u": "4", "a": "200"}, "en").status == "suggest"
    assert row_standing(NOVIKOV | {"layout": "strict", "remarks": "at -40"}, "en").warnings
