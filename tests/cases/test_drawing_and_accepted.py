"""[drawing], [tolerance] and [accepted]: how they are read, and what they do to a sheet.

The expected dimensions are those of the standard's Appendix 7, example 1.
"""

import copy
import json
import tomllib

import openpyxl
import pytest

import gostreport
from gostreport.cases.files import load_cases
from gostreport.cases.parse import parse_case
from gostreport.cases.write import case_toml
from gostreport.records.verification.recompute import check_record

GEAR = {"z1": 20, "z2": 50, "m_te": 10, "beta_n": 35, "form": "I", "d0": 400, "b": 75}
#: Form III has the strict limit of 0.25 R_e = 67 mm.
TOO_WIDE = GEAR | {"form": "III", "d0": 315, "cutting": "single", "b": 72}
REASON = "ширина {b} по чертежу $серийного$ изделия <b>"


def case(gear=GEAR, **tables):
    return {"standard": "GOST 19326-73", "gear": gear, **tables}


def record(gear=GEAR, **tables):
    return gostreport.calculate(case(gear, **tables)).record


def refusal(**tables):
    with pytest.raises(gostreport.CaseError) as error:
        record(**tables)
    return str(error.value)


def accepting_all(gear):
    return {id: REASON for id, check in record(gear)["checks"].items() if check["status"] == "fail"}


def test_a_case_without_them_is_normalised_as_before():
    assert list(parse_case(case(mode="design", drawing={}, accepted=None)).normalised()) == [
        "standard", "arithmetic", "document", "gear"
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("key", "raw", "id", "status"),
    [
        ("d_e2", 500.02, "d_e2", "pass"),
        ("d_e2", 499.979, "d_e2", "fail"),
        ("de1", "200,1", "d_e1", "fail"),
        ("d_e1", "200,1 ±0,1", "d_e1", "pass"),
        ("d_e1", "Ø200h11", "d_e1", "pass"),
        ("d_e1", "200*", "d_e1", "pass"),
        ("d_e1", "200,1 -0,1", "d_e1", "fail"),
        ("d_e1", "200 +0,2/−0,1", "d_e1", "pass"),
        ("d_е1", "20 см", "d_e1", "pass"),
        ("δ_1", "21°49′", "delta1", "pass"),
        ("δ1", "21°49′01″", "delta1", "fail"),
        ("delta2", "68°10′ ±2′", "delta2", "pass"),
        ("h_a1", "8,884", "h_a1", "pass"),
        ("В1", 246.06, "B1", "pass"),
        ("b", 75.1, "b", "fail"),
        ("s̄_n1", 12.97, "s_n_chord1", "pass"),
        ("s_n1", 12.97, "s_n1", "pass"),
        ("z2", 51, "z2", "fail"),
        ("u", 2.51, "u", "fail"),
        ("x_n2", -0.26, "x_n2", "pass"),
        ("x_n2", 0.26, "x_n2", "fail"),
        ("hand2", "левое", "hand2", "pass"),
        ("form", "II", "form", "fail"),
    ],
)
def test_a_value_is_found_by_id_or_symbol_and_held_to_its_tolerance(key, raw, id, status):
    found = record(drawing={key: raw})
    assert found["checks"][f"drawing_{id}"]["status"] == status
    assert (found["verdict"] == "fail") == (status == "fail")


def test_the_record_has_both_values_and_the_difference():
    check = record(drawing={"d_e2": 500.1})["checks"]["drawing_d_e2"]
    assert [check[key] for key in ("drawing", "computed", "value")] == [500.1, 500, 0.1]
    assert check["limit"] == {"min": -0.02, "max": 0.02}


def test_the_tolerance_of_one_value_goes_before_that_of_its_kind():
    drawing = {"d_e1": 200.1, "d_e2": 500.1, "delta1": "21°53′"}
    checks = record(drawing=drawing, tolerance={"length": 0.1, "d_e2": 0.05, "angle": "5′"})["checks"]
    assert [checks[f"drawing_{id}"]["status"] for id in drawing] == ["pass", "fail", "pass"]


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        ({"drawing": {"d_aee1": 1}}, "drawing.d_aee1: a sheet has no such value; did you mean d_ae1?"),
        ({"drawing": {"d_ae": 1}}, "write d_ae1 for the pinion or d_ae2"),
        ({"drawing": {"b1": 75}}, "only one such value; write b"),
        ({"mode": "check", "drawing": {"b_limit": 80}}, "drawing.b_limit: this pair's sheet has no such value"),
        ({"drawing": {"delta1": 21.8, "δ_1": 21.8}}, "duplicate key"),
        ({"drawing": {"d_ae1": "20°"}}, "give a length"),
        ({"drawing": {"form": "I ±1"}}, "drawing.form"),
        ({"drawing": [1]}, "must be a [drawing] table"),
        ({"tolerance": {"d_ae1": 0.1}}, "[drawing] has no d_ae1"),
        ({"tolerance": {"angle": 1}}, "out of range"),
        ({"tolerance": {"length": -1}}, "out of range"),
        ({"accepted": {"face_width_cone": " "}}, "accepted.face_width_cone: there is no reason"),
        ({"accepted": {"face_width_cone": None}}, "there is no reason"),
        ({"accepted": {"face_width_cone": 1}}, "there is no reason"),
        ({"accepted": {"face_width_con": "так"}}, "no such check; did you mean face_width_cone?"),
        ({"accepted": {"face_width_cone1": "так"}}, "write face_width_cone"),
        ({"accepted": {"drawing_d_ae1": "так"}}, "[drawing] has no d_ae1"),
        ({"mode": "verify"}, 'give one of "design", "check"'),
        ({"gear": GEAR | {"d_ae1": 219.7}}, "move it to [drawing]"),
    ],
)
def test_a_wrong_entry_is_refused_with_its_mend(tables, said):
    assert said in refusal(**tables)


def test_an_accepted_failure_keeps_its_status_and_counts_as_a_warning():
    before, after = record(TOO_WIDE), record(TOO_WIDE, accepted=accepting_all(TOO_WIDE))
    check = after["checks"]["face_width_cone"]
    assert (before["verdict"], after["verdict"], check["status"], check["accepted"]) == ("fail", "warn", "fail", REASON)
    assert REASON in check["note"]["en"]
    assert after["values"] == before["values"]


def test_an_id_without_an_index_accepts_both_gears_and_gives_way_to_one_with_it():
    gear = GEAR | {"z1": 8, "z2": 8, "b": 15, "x_n1": 0, "beta_n": 10, "d0": 160}
    checks = record(gear, accepted={"undercut_inner": "оба", "undercut_inner2": "колесо"})["checks"]
    assert [checks[f"undercut_inner{g}"]["accepted"] for g in (1, 2)] == ["оба", "колесо"]


def test_a_difference_from_the_drawing_can_be_accepted():
    assert record(drawing={"d_e2": 501}, accepted={"drawing_de2": "припуск"})["verdict"] == "warn"


@pytest.mark.parametrize("change", [{"x_n1": 0.9, "x_tau1": -0.4, "cutting": "single"}, {"d0": 20}])
def test_a_pointed_tooth_and_an_undefined_row_cannot_be_accepted(change):
    found = record(GEAR | change, accepted=accepting_all(GEAR | change))
    refused = [check for id, check in found["checks"].items() if id.startswith(("pointed", "computable"))]
    refused = [check for check in refused if check["status"] == "fail"]
    assert found["verdict"] == "fail"
    assert refused
    assert all("accepted" not in check and "cannot be accepted" in check["note"]["en"] for check in refused)


def test_a_thin_top_land_can_be_accepted():
    gear = GEAR | {"x_n1": 0.6, "x_tau1": -0.3, "cutting": "single", "hardened": True}
    check = record(gear, accepted={"top_land": "так"})["checks"]["top_land1"]
    assert (check["status"], check["accepted"]) == ("warn", "так")


def test_a_needless_acceptance_is_pointed_out_and_changes_no_verdict():
    sheet = parse_case(case(accepted={"face_width_cone": "так", "K_range": "так"})).compute().sheet
    said = " ".join(notice.say("en") for notice in sheet.notices)
    assert "“Face width against the cone distance” that is claimed is not needed: the check passes" in said
    assert "“Factor K” that is claimed is not needed: this check is not made" in said
    assert sheet.verdict == record()["verdict"]


TABLES = {"drawing": {"d_e2": 500.1, "delta1": 21.8}, "tolerance": {"d_e2": 0.2}, "accepted": {"axial_overlap": "так"}}
HEADERS = ["standard", *GEAR, "drawing.d_e2, мм", "чертёж: δ_1", "accepted.axial_overlap"]
CELLS = ["GOST 19326-73", *map(str, GEAR.values()), "500,1 ±0,2", "21°48′", "так"]


@pytest.mark.parametrize("rows", [[HEADERS, CELLS], list(zip(HEADERS, CELLS, strict=True))], ids=["rows", "columns"])
def test_a_spreadsheet_gives_the_same_case(tmp_path, rows):
    (path := tmp_path / "a.csv").write_text("\n".join(map(";".join, rows)), encoding="utf-8")
    (read,) = load_cases(path)
    assert read.normalised() == parse_case(case(**TABLES)).normalised()
    assert parse_case(tomllib.loads(case_toml(read))).normalised() == read.normalised()


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("standard", ["19326", "17744"])
def test_the_blank_workbook_has_rows_for_them(cli, tmp_path, standard, lang):
    cli("new", standard, "-o", path := tmp_path / "book.xlsx", "--lang", lang)
    sheet = (book := openpyxl.load_workbook(path)).active
    rows = [row for row in sheet.iter_rows(min_row=4) if "." in row[1].value]
    for row in rows:
        row[3].value = "так" if row[1].value.startswith("accepted") else "0.25"
    book.save(path)
    (read,) = load_cases(path)
    tables = {table: getattr(read, table) for table in TABLES}
    assert all(tables.values())
    assert [f"{table}.{key}" for table in tables for key in tables[table]] == [row[1].value for row in rows]
    assert {*read.drawing.values(), *read.tolerance.values()} == {0.25}


def verified(found):
    return check_record(found, case_toml(parse_case(found["case"])).encode()).record.status


def test_verify_holds_an_acceptance_against_the_case_and_the_version():
    found = record(TOO_WIDE, accepted=accepting_all(TOO_WIDE), drawing={"d_e2": 500})
    assert verified(found) == "reproduced"
    assert verified(found | {"version": "1.0.0"}) == "forged"
    for version in ("1.0.0", found["version"], "99.0.0"):
        smuggled = copy.deepcopy(found) | {"version": version}
        del smuggled["case"]["accepted"], smuggled["case"]["drawing"], smuggled["checks"]["drawing_d_e2"]
        assert verified(smuggled) == "forged"


def test_diff_shows_a_new_a_changed_and_a_dropped_acceptance(cli, tmp_path):
    reasons = accepting_all(TOO_WIDE)
    for name, accepted in {"none": {}, "one": reasons, "other": reasons | {"face_width_cone": "иначе"}}.items():
        (tmp_path / f"{name}.json").write_text(json.dumps(record(TOO_WIDE, accepted=accepted)))

    def diff(old, new, *flags):
        return cli("diff", tmp_path / f"{old}.json", tmp_path / f"{new}.json", *flags)

    assert "FAIL, accepted" in diff("none", "one")[1]
    status, text, _ = diff("one", "other")
    assert status == 1
    assert "accepted.face_width_cone" in text
    assert "иначе" in text
    for old, new, fails in (("one", "none", True), ("none", "one", False)):
        (report,) = gostreport.diff(tmp_path / f"{old}.json", tmp_path / f"{new}.json")._reports
        assert report.newly_fails is fails


def test_a_design_names_a_value_that_its_choices_leave_it_without_and_compares_the_rest():
    data = case(drawing={"K": 240, "d_e1": 201})
    sheet = parse_case(data).compute().sheet
    assert sheet.checks["drawing_d_e1"].status == "fail" and "drawing_K" not in sheet.checks
    assert any(it.say("en").endswith("does not have them: K.") for it in sheet.notices)


def test_a_bare_tolerance_that_cannot_be_in_the_values_unit_is_in_millimetres():
    assert record(drawing={"d_e2": "0,5 м ±0,1"})["case"]["tolerance"] == {"d_e2": 0.1}
