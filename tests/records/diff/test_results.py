"""What differs between two records, and what does not."""

import copy
import json
import math

import pytest

import gostreport
from gostreport import GostreportError
from gostreport.records.diff.job import diff
from tests.support import INPUTS


def found(old, new, **options):
    (report,) = json.loads(diff(old, new, **options).to_json())["reports"]
    return report


def ids(changes):
    return [change["id"] for change in changes]


def with_gear(case, **gear):
    return case | {"gear": case["gear"] | gear}


@pytest.fixture
def edited(record, put):
    """`edited(table, id, **fields)` returns the record's file and an edited copy's."""

    def make(table, id, **fields):
        other = copy.deepcopy(record)
        other[table][id].update(fields)
        return put("old.json", record), put("new.json", other)

    return make


def test_a_hundredth_of_profile_shift_shows_as_that_input_and_its_consequences(case):
    old, new = with_gear(case, x_n1=0.26), with_gear(case, x_n1=0.27)
    report = found(old, new)
    assert [(it["key"], it["old"], it["new"]) for it in report["inputs"]] == [("gear.x_n1", 0.26, 0.27)]
    before, after = (gostreport.calculate(side).values for side in (old, new))
    values = {change["id"]: change for change in report["values"]}
    assert set(values) == {id for id in before if before[id] != after[id]}
    assert values["h_a1"]["difference"] == pytest.approx(0.01 * before["m_n"], abs=1e-4)
    roles = [change["new"]["role"] for change in report["values"]]
    assert roles == sorted(roles, key=["drawing", "main", "auxiliary"].index)
    assert len(set(roles)) == 3
    assert not (report["checks"] or report["rows"] or report["formulas"])


def test_an_input_that_was_not_given_shows_the_value_that_stood_in(case):
    assert "x_n1  not given (0.26)  0.27" in diff(case, with_gear(case, x_n1=0.27)).to_text()


def test_a_check_that_now_fails_leads_the_results():
    failing = INPUTS / "bevel-undercut.toml"
    passing = with_gear(gostreport.calculate(failing).record["case"], x_n1=0.45)
    first = found(passing, failing)["checks"][0]
    assert (first["id"], first["old"]["status"], first["new"]["status"]) == ("undercut_outer1", "pass", "fail")
    text = diff(passing, failing).to_text()
    assert text.splitlines()[0].endswith("→ FAIL)")
    assert text.index("x_n1") < text.index("undercut_outer1") < text.index("Drawing dimensions")
    assert "Now failing in bevel-undercut: undercut_outer1" in text.splitlines()[-3]


def test_a_failed_check_that_stays_failed_is_no_difference():
    assert not diff(INPUTS / "bevel-undercut.toml", INPUTS / "bevel-undercut.toml")


def test_date_language_version_and_spelling_are_no_difference(case, record, put):
    record["version"] = "0.1.0"
    other = with_gear(case, m_te="1 cm", beta_n=35)
    other["document"] = case["document"] | {"date": "2031-05-06", "lang": "en", "frame": True}
    assert not diff(put("old.json", record), other)


def test_the_title_block_and_the_arithmetic_are_inputs(case):
    other = case | {"arithmetic": "exact", "document": case["document"] | {"revision": "2"}}
    assert [it["key"] for it in found(case, other)["inputs"]] == ["arithmetic", "document.revision"]


@pytest.mark.slow
@pytest.mark.parametrize("stem", ["appendix7-2", "bevel-four-numbers", "bevel-undercut", "novikov-reducer"])
@pytest.mark.parametrize("arithmetic", ["standard", "exact"])
def test_another_machines_last_bits_are_no_difference(stem, arithmetic, put, monkeypatch):
    case = gostreport.calculate(INPUTS / f"{stem}.toml").record["case"] | {"arithmetic": arithmetic}
    baseline = put("old.json", gostreport.calculate(case).to_json())
    calls = []

    def nudged(formula, *args):
        value = real(formula, *args)
        calls.append(value)
        # Libraries differ in their transcendental functions; a round result is plain arithmetic, the same everywhere.
        return value if value == round(value, 6) else math.nextafter(value, math.inf * (-1) ** len(calls))

    real = gostreport.calc.sheet.result
    monkeypatch.setattr("gostreport.calc.sheet.result", nudged)
    assert not diff(baseline, case)
    assert len(calls) > 20


def test_a_value_on_the_edge_between_two_digits_is_no_difference(record, put):
    files = []
    for name, value, text in (("old", 219.699949999, "219.6999"), ("new", 219.69995, "219.7000")):
        record["values"]["d_ae1"].update(value=value, text=text)
        files.append(put(f"{name}.json", record))
    assert not diff(*files)


@pytest.mark.parametrize(
    ("id", "fields", "difference"),
    [
        ("d_ae1", {"value": 219.7, "text": "219.7000"}, 0.0001),
        ("d_ae1", {"value": 219.7999}, 0.1),
        ("u", {"text": "2.500"}, 0),
        ("delta1", {"value": 21.75, "text": "21°45′"}, -0.05),
        ("d_ae1", {"value": None, "text": "—"}, None),
        ("d_ae1", {"unit": "N"}, None),
        ("hand2", {"value": "right"}, None),
        ("hardened", {"value": 0}, None),
    ],
)
def test_a_value_differs(edited, id, fields, difference):
    files = edited("values", id, **fields)
    (change,) = found(*files)["values"]
    assert (change["id"], change["difference"]) == (id, difference)
    assert id in diff(*files).to_text(lang="ru")


@pytest.mark.parametrize(
    ("id", "fields"), [("d_ae1", {"value": 219.69991}), ("hand2", {"text": "left-hand"}), ("u", {"later_key": [1]})]
)
def test_a_value_does_not_differ(edited, id, fields):
    assert not diff(*edited("values", id, **fields))


def test_rows_and_checks_that_come_and_go(record, put):
    old = put("old.json", record)
    record["values"]["d_new"] = record["values"].pop("d_ae1")
    del record["checks"]["top_land1"]
    report = found(old, put("new.json", record))
    assert [(it["id"], bool(it["old"]), bool(it["new"])) for it in report["rows"]] == [
        ("d_new", False, True),
        ("d_ae1", True, False),
    ]
    assert [(it["id"], it["new"]) for it in report["checks"]] == [("top_land1", None)]


@pytest.mark.parametrize("fields", [{"formula": "z_2·z_1"}, {"clause": "2.9"}])
def test_a_formula_or_clause_differs_though_the_value_is_the_same(edited, fields):
    report = found(*edited("values", "u", **fields))
    assert (ids(report["formulas"]), report["values"]) == (["u"], [])


def test_a_checks_limit_differs_though_its_status_is_the_same(edited):
    files = edited("checks", "top_land1", limit={"min": 0.25, "max": None}, limit_text="≥ 0.25")
    assert ids(found(*files)["check_numbers"]) == ["top_land1"]
    assert "≥ 0.3 → ≥ 0.25" in diff(*files).to_text()


def test_one_standard_against_another():
    report = found(INPUTS / "appendix7-1.toml", INPUTS / "novikov-reducer.toml")
    assert report["inputs"][0]["key"] == "standard"
    assert {"R_e", "p_x"} <= set(ids(report["rows"]))


@pytest.mark.parametrize(
    ("tolerances", "differs"),
    [
        ({"length": 0.002}, False),
        ({"length": "2 um"}, False),
        ({"length": 0.0019}, True),
        ({"angle": 5, "number": 5}, True),
        ({"d_ae1": "0,002"}, False),
        ({"d_ae": 0.002}, False),
        ({"d_ae2": 1}, True),
        ({"length": 1, "d_ae1": 0}, True),
    ],
)
def test_tolerance_of_a_length(edited, tolerances, differs):
    report = found(*edited("values", "d_ae1", value=219.7019, text="219.7019"), tolerances=tolerances)
    assert (report["status"] == "changed", report["tolerated"]) == (differs, not differs)


@pytest.mark.parametrize(("amount", "differs"), [("1′", False), ("1'", False), ('59"', True), (0.02, False)])
def test_tolerance_of_an_angle(edited, amount, differs):
    files = edited("values", "delta1", value=21.8166666667, text="21°49′")
    assert diff(*files, tolerances={"angle": amount}).differs == differs


def test_no_tolerance_hides_an_input_or_a_status(case, edited):
    wide = {"length": 100, "angle": 90, "number": 100}
    report = found(case, with_gear(case, b=75.1), tolerances=wide)
    assert (len(report["inputs"]), report["values"], report["check_numbers"]) == (1, [], [])
    assert diff(*edited("checks", "top_land1", status="warn"), tolerances=wide)


@pytest.mark.parametrize(
    ("tolerances", "message"),
    [
        ({"lenght": 1}, "did you mean 'length'"),
        ({"qqqqq": 1}, "no report has this id"),
        ({"length": -1}, "negative"),
        ({"length": "nan"}, "will not do"),
        ({"d_ae1": "1°"}, "give a length"),
    ],
)
def test_a_wrong_tolerance_is_refused(case, tolerances, message):
    with pytest.raises(GostreportError, match=message):
        diff(case, case, tolerances=tolerances)


@pytest.mark.parametrize(
    ("table", "id", "key", "value"),
    [
        ("values", "u", "value", [1]),
        ("values", "u", "value", math.nan),
        ("values", "u", "value", 10**400),
        ("values", "u", "text", 5),
        ("values", "u", "name", "ratio"),
        ("checks", "top_land1", "status", "fine"),
        ("checks", "top_land1", "status", []),
        ("checks", "top_land1", "limit", {"min": "low"}),
        ("case", "gear", "z1", {}),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_damaged_field_is_named(edited, table, id, key, value):
    with pytest.raises(GostreportError, match=rf"new\.json: .*{table}\.{id}\.{key}"):
        diff(*edited(table, id, **{key: value}))
