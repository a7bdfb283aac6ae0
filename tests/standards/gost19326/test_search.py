"""The search adopts what can be cut, and keeps what was given."""

import shutil
from math import cos, hypot, radians, tan

import openpyxl
import pytest

import gostreport
from gostreport.calc.checks import Weight
from gostreport.calc.judge import objections_to
from gostreport.calc.sheet import Sheet
from gostreport.cases.parse import parse_case
from gostreport.standards.gost19326 import STANDARD
from gostreport.standards.gost19326.design import search as search_module
from gostreport.standards.gost19326.design.search import Search
from gostreport.standards.gost19326.tables import fill as tables
from gostreport.standards.gost19326.tables.choice import Choice
from tests.standards.gost19326.cutter_sweep import margins
from tests.standards.gost19326.exhaustive import SPACE, sound_design, unsound
from tests.support.bevel import EXAMPLE_1, bevel, case, four, scope_gears, sound_gears, tabulated_gears
from tests.support.command import command
from tools.benchmarks.scope import faults_of


def sheet_of(gear, arithmetic="standard"):
    return parse_case(case(arithmetic, **gear)).trial()


def blank():
    return Sheet(STANDARD.terms, STANDARD.rules, units=False)


def values_of(sheet):
    return {id: cell.value for id, cell in sheet.cells.items()}


def notices_of(sheet):
    """Leave out those of a narrow face and of a mitre pair's chords, which test_handbook.py has."""
    said = (notice.say("en").replace("\u00a0", " ") for notice in sheet.notices)
    return [it for it in said if not it.startswith(("The face width of", "The pinion's and the wheel's teeth"))]


@pytest.mark.parametrize(
    ("gear", "form", "d0"),
    [
        (four(15, 116, 5, 25), "III", 315),
        (four(10, 48, 3, 10), "II", 160),
        (four(20, 20, 6, 10), "II", 250),
        (four(12, 30, 4, 10), "II", 160),
        (four(13, 32, 4, 0), "II", 160),
        (four(30, 189, 2.5, 10), "II", 500),
        (four(20, 20, 3, 0), "II", 100),
        (four(20, 60, 10, 35, form="III", d0=400), "III", 400),
        (four(27, 64, 25, 35), "III", 1000),
    ],
)
def test_a_hard_pair_gets_a_design_that_can_be_cut(gear, form, d0):
    sheet = sheet_of(gear)
    values = values_of(sheet)
    assert (values["form"], values["d0"], unsound(sheet), notices_of(sheet)) == (form, d0, [], [])
    assert margins(values).finishing > 0
    assert values["h_e2"] <= {100: 9, 160: 12, 250: 18, 315: 24, 400: 30, 500: 36, 1000: 70}[d0]


@pytest.mark.parametrize(
    ("gear", "id", "usual"),
    [
        (four(13, 32, 4, 0), "K_a1", 1),
        (four(20, 60, 10, 35, form="III", d0=400, W2=8), "b", 115),
        ({"z1": 18, "z2": 130, "m_te": 20, "beta_n": 31}, "x_tau1", 0.14),
    ],
)
def test_the_program_varies_its_own_choice_before_it_gives_up(gear, id, usual):
    sheet = sheet_of(gear)
    assert sheet_of(gear | {id: usual}).verdict == "fail"
    assert (sheet.verdict != "fail", sheet[id].value != usual) == (True, True)
    assert sheet.row_of(f"{id}_initial" if f"{id}_initial" in sheet else id).origin == "program"


def test_nothing_is_varied_where_that_mends_nothing():
    values = values_of(sheet_of(four(20, 40, 3, 35, form="I", d0=250, b=30)))
    assert (values["x_tau1"], values["W2"]) == (0, 2)


def test_a_head_with_no_known_depth_is_no_deeper_than_the_next():
    sheet = sheet_of(four(12, 30, 4, 10, form="I", d0=50))
    assert (sheet.checks["head_depth"].status, sheet.checks["head_depth"].high) == ("warn", 7)
    assert "cannot be cut with the given head" in notices_of(sheet)[0]


def test_a_negative_K_makes_the_inner_end_the_deeper():
    sheet = sheet_of(four(20, 40, 4, 35, form="II", d0=100, b=20, K_a1=1, K_a2=1))
    assert sheet.checks["head_depth"].value == pytest.approx(sheet["h_ai2"].value + sheet["h_fi2"].value, abs=0.001)
    assert sheet.checks["head_depth"].value > sheet["h_e2"].value


@pytest.mark.parametrize(
    ("gear", "verdict", "said"),
    [
        (four(9, 12, 3, 5), "fail", "With this input the pair falls short"),
        (four(20, 60, 5, 35, d0_stock=[100, 125]), "fail", "With this input the pair cannot be cut"),
        (four(26, 26, 15, 30, d0_stock=[60, 160, 400]), "fail", "With this input the pair cannot be cut"),
        (four(40, 200, 20, 35), "warn", "With this input the pair cannot be cut"),
    ],
)
def test_the_first_page_says_when_nothing_will_do(gear, verdict, said):
    """A tooth is 2.25 m_n deep: 11 mm is beyond a 125 mm head, and 34 mm beyond a 400 mm one."""
    sheet = sheet_of(gear)
    assert (bool(unsound(sheet)), sheet.verdict) == (True, verdict)
    assert notices_of(sheet)[0].startswith(said)


@pytest.mark.parametrize(
    ("gear", "id"),
    [
        ({"z1": 20, "z2": 41, "m_te": 2.5, "beta_n": 35, "b": 16}, "face_width_cone"),
        (four(20, 20, 6, 10, form="II", d0=160, b=20), "head_depth"),
    ],
)
def test_what_is_accepted_is_not_called_unsound(gear, id):
    assert "does not meet" in notices_of(sheet_of(gear))[0]
    sheet = parse_case(case(**gear) | {"accepted": {id: "as in production"}}).trial()
    assert [notice.split(",")[0] for notice in notices_of(sheet)] == ["Departures are accepted"]


def test_a_difference_from_a_drawing_does_not_make_the_design_unsound():
    sheet = parse_case(case(**four(23, 61, 5, 35)) | {"drawing": {"R_e": 233.9}}).trial()
    assert sheet.verdict == "fail" and "No design" not in " ".join(notices_of(sheet))


@pytest.mark.parametrize("gear", [four(13, 13, 3, 30), four(16, 16, 2.25, 35, Sigma=135), four(14, 16, 2.5, 35)])
def test_no_tiny_head_is_taken_for_a_module_that_the_60_mm_head_is_too_small_for(gear):
    assert sheet_of(gear)["d0"].value >= 60
    assert sheet_of(gear | {"d0": 40}).checks["head_module"].status == "warn"


@pytest.mark.parametrize(("gear", "W2", "x_tau1"), [(four(20, 63, 5.5, 35), 4, 0.07), (four(17, 85, 3, 35), 2.2, 0.07)])
def test_the_thickness_follows_the_point_width_as_in_appendix_1(gear, W2, x_tau1):
    sheet = sheet_of(gear)
    assert [sheet[id].value for id in ("m_n", "W2", "x_tau1")] == [gear["m_n"], W2, x_tau1]
    assert (sheet.verdict, notices_of(sheet)) == ("pass", [])


@pytest.mark.parametrize(("z2", "usual"), [(40, 0), (63, 0.12), (90, 0.14)])
def test_no_module_of_the_series_range_is_lost(z2, usual):
    for tenths in range(9, 250, 3):
        gear = four(20, z2, tenths / 10, 35, form="I", d0=1000)
        sheet = tables.fill_pair(blank(), gear, Choice("I", 1000))
        assert sheet["m_n"].value == gear["m_n"]
        assert abs(sheet["x_tau1"].value - usual) <= 0.08 + 1e-9
        deeper = sheet["delta_h_f"].value if "delta_h_f" in sheet else 0
        slot = gear["m_n"] * (SPACE + sheet["x_tau1"].value) - 2 * deeper * tan(radians(20))
        assert slot == pytest.approx(sheet["W2"].value, abs=0.0051 * gear["m_n"])


def test_from_the_outer_module_the_programs_own_values_move_first():
    gear = {"z1": 14, "z2": 39, "m_te": 4.5357, "b": 25.4, "beta_n": 35}
    assert (sheet_of(gear | {"K_l": 1})["beta_n"].value, sheet_of(gear | {"K_l": 1}).notices) == (35, [])
    sheet = sheet_of(EXAMPLE_1 | {"x_tau1": 0.09})
    assert (sheet["x_tau1"].value, sheet["beta_n"].value, sheet.notices) == (0.09, 35, [])
    assert (10 - sheet["K_l"].value * 75 / hypot(20, 50)) * cos(radians(35)) * (SPACE + 0.09) == pytest.approx(
        5.2, 1e-3
    )


MOVED = {"z1": 14, "z2": 39, "m_te": 4.5357, "b": 25.4, "beta_n": 35, "x_tau1": 0.092, "K_l": 1}


def test_a_given_value_that_had_to_change_is_announced():
    assert notices_of(sheet_of(MOVED)) == [
        "A given value was changed: β_n = 34°21′ instead of 35° (table 2, item 17).",
        "A given value was changed: x_τ1 = 0.14 instead of 0.092 (table 2, item 17).",
    ]
    (notice,) = notices_of(sheet_of(four(20, 63, 5.5, 35, x_tau1=0.12)))
    assert f"m_n = {4 / (SPACE + 0.12):.4f} mm instead of 5.5 mm" in notice


@pytest.mark.slow
def test_build_prints_the_change_even_when_it_has_nothing_to_do(tmp_path):
    keys = "\n".join(f"{key} = {value}" for key, value in MOVED.items())
    (tmp_path / "moved.toml").write_text(f'standard = "GOST 19326-73"\n[gear]\n{keys}\n', encoding="utf-8")
    shutil.copy(tmp_path / "moved.toml", tmp_path / "again.toml")
    for _ in range(2):
        options = "-o", "out", "--format", "json", "--lang", "en"
        _, printed, _ = command("build", "moved.toml", "again.toml", *options, cwd=tmp_path)
        assert "moved: A given value was changed: β_n = 34°21′ instead of 35°" in printed
    assert "unchanged" in printed
    _, row, _ = openpyxl.load_workbook(tmp_path / "out" / "summary.xlsx").active.values
    assert "β_n = 34°21′" in row[-1]


def test_both_arithmetics_take_the_same_shift():
    """At u = 4/3 the table gives 0.075 or so, and the rounding of u decided which way it went."""
    gear = four(33, 44, 6, 35)
    assert sheet_of(gear)["x_n1"].value == sheet_of(gear, "exact")["x_n1"].value


@pytest.mark.slow
@pytest.mark.parametrize("gear", [*scope_gears(1, 24), *list(tabulated_gears())[::60]])
def test_a_sample_of_the_scope_has_no_fault(gear):
    """`python -m tools.benchmarks.scope` runs all of it."""
    assert faults_of(gear)[1] == []


def test_the_exhaustive_search_finds_what_release_1_0_0_missed():
    found = sound_design({"z1": 13, "z2": 32, "m_n": 4.0, "beta_n": 0.0})
    assert bevel(**found).verdict != "fail"


def test_the_forecast_agrees_with_the_sheet():
    """On good designs and bad. The two round differently, so a value within 1 % of its limit may go either way."""
    compared = 0
    for gear in [*sound_gears(5, 60), *scope_gears(5, 30)]:
        parsed = parse_case(case(**gear))
        search = Search(parsed.inputs, blank)
        for design in search.forecast(8)[::3]:
            real = objections_to(tables.fill(search.trial(), parsed.inputs, design.choice))
            if design.weight == Weight.UNDEFINED:
                assert Weight.UNDEFINED in [it.weight for it in real]
                continue
            found = [{it[:3]: it.excess for it in side} for side in (real, design.objections)]
            for key in found[0].keys() ^ found[1].keys():
                assert (found[0] | found[1])[key] < 0.01, (gear, design.choice, key)
            compared += len(real)
    assert compared > 200


def test_a_forecast_that_is_too_kind_is_not_believed(monkeypatch):
    real = search_module.forecast

    def blind_on_one_head(gear, outline, form, d0):
        found = real(gear, outline, form, d0)
        return found._replace(objections=[]) if d0 == 250 else found

    monkeypatch.setattr(search_module, "forecast", blind_on_one_head)
    assert unsound(sheet_of(four(15, 116, 5, 25))) == []


def test_a_pair_from_a_crane():
    """From the BevGear report at dsoftcon.be."""
    keys = {"m_te": 5, "b": 36, "d0": 190.5, "x_n1": 0.25, "x_tau1": 0.04, "form": "I", "cutting": "single"}
    values = gostreport.calculate(case("exact", z1=14, z2=45, beta_n=35, **keys)).values
    printed = {"m_n": 3.47, "R": 99.819, "h_a1": 4.338, "h_a2": 2.603, "h_f1": 3.47, "h_f2": 5.205}
    printed |= {"delta_a1": 20.2666, "delta_a2": 74.7095, "delta_f1": 15.2905, "delta_f2": 69.7334}
    assert {id: values[id] for id in printed} == pytest.approx(printed, abs=0.0006)
