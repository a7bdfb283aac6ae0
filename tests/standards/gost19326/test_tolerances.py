"""The tolerances of a bevel pair: published examples, a second look-up, and what a case may say."""

import math
import random
from pathlib import Path

import pytest

import gostreport
from gostreport.calc.sheet import Replay
from gostreport.cases.parse import parse_case
from gostreport.standards.drawing_tables import finished_drawings
from gostreport.standards.gost19326 import tolerances
from gostreport.standards.gost19326.tolerances.lookup import look_up
from tests.support import bevel, novikov

DATA = Path(tolerances.__file__).parent / "data"
#: The pair of a published calculation sheet to GB/T 11365.
PUBLISHED = {"z1": 13, "z2": 24, "m_te": 7.5, "beta_n": 39, "b": 30, "form": "I", "d0": 190.5, "K_l": 1}


def sheet_of(**gear):
    return parse_case(bevel.case(**gear)).trial()


def values(ids, **gear):
    sheet = sheet_of(**gear)
    return [sheet.cells[id].value if id in sheet else None for id in ids.split()]


def chord_lines(case, replay=None):
    """Return the inspection part of each gear's table."""
    parsed = parse_case(case)
    sheet = parsed.compute(replay).sheet if replay else parsed.trial()
    return [table.parts[1] for table in finished_drawings(parsed.standard, sheet, parsed.inputs).tables]


def test_a_published_sheet():
    ids = "E_ss1 E_ss2 runout1 runout2 T_s1 T_s2 E_sDelta1 E_sDelta2 j_n_min j_n_max"
    assert values(ids, **PUBLISHED, accuracy_grade="7-6-6-C") == [-53, -72, 40, 56, 70, 95, 20, 28, 74, 318]


def test_a_handbooks_drawing():
    pair = {"z1": 15, "z2": 46, "m_n": 5.096, "beta_n": 35}
    assert values("F_p2 f_pt2 j_n_min", **pair, accuracy_grade="7-D") == [90, 20, 54]


# A second look-up, which shares nothing with the program's but the files.


def table(name):
    head, *lines = (line.split("\t") for line in (DATA / f"{name}.tsv").read_text().splitlines())
    return [dict(zip(head, line, strict=True)) for line in lines]


def second(name, column, **keys):
    """Narrow the table one key at a time, to the first band whose upper end is not below the key."""
    rows = table(name)
    for key, value in keys.items():
        if key in rows[0]:
            rows = [row for row in rows if row[key] == str(value)]
        elif key == "grade":
            rows = [row for row in rows if value in range(int(row["grade_from"]), int(row["grade_to"]) + 1)]
        else:
            end = min(it for row in table(name) if (it := float(row[f"{key}_up_to"] or "inf")) >= value)
            rows = [row for row in rows if float(row[f"{key}_up_to"] or "inf") == end]
        if not rows:
            return None
    (row,) = rows
    return float(row[column].strip("*?")) if row[column] else None


@pytest.mark.parametrize("name", sorted(path.stem for path in DATA.glob("*.tsv")))
def test_every_cell_is_found_from_both_ends_of_its_bands(name):
    for row in table(name):
        bands = [key.removesuffix("_over") for key in row if key.endswith("_over")]
        exact = {key: row[key] for key in ("grade", "mating", "surface") if key in row}
        low = {key: float(row[f"{key}_over"]) + 1e-6 for key in bands}
        high = {key: float(row[f"{key}_up_to"] or 1e5) for key in bands}
        if "grade_from" in row:
            low["grade"], high["grade"] = int(row["grade_from"]), int(row["grade_to"])
        for column, cell in row.items():
            if column not in exact and not column.endswith(("_over", "_up_to", "_from", "_to")):
                doubt = {"*": "mended", "?": "doubtful"}.get(cell[-1:], "")
                due = (float(cell.strip("*?")), doubt) if cell else None
                assert look_up(name, column, **exact, **low) == look_up(name, column, **exact, **high) == due


def looked_up_again(sheet, grades, mating):
    (first, smooth, contact), due = grades, {}
    m, R, delta1 = (float(sheet[id]) for id in ("m_n", "R", "delta1"))
    due["j_n_min"] = second("j_n_min", mating, R=R, delta1=delta1)
    due["E_Sigma"] = second("E_Sigma", mating, R=R, delta1=delta1)
    due["f_a"] = second("f_a", f"g{contact}", R=R)
    for g in "12":
        d, delta = float(sheet["d" + g]), float(sheet["delta" + g])
        column = ("delta_0_20", "delta_20_45", "delta_45_up")[(delta > 20) + (delta > 45)]
        runout, base = second("F_r", f"g{first}", d=d, mn=m), second("E_ss_base", column, mn=m, d=d)
        due["runout" + g] = runout
        due["F_p" + g] = second("F_p", f"g{first}", L=math.pi * d / 2) if first < 9 else None
        due["f_pt" + g] = second("f_pt", f"g{smooth}", d=d, mn=m)
        due["f_AM" + g] = second("f_AM", column, grade=smooth, mn=m, R=R)
        due["T_s" + g] = runout and second("T_s", mating.lower(), Fr=runout)
        due["E_ss" + g] = base and -int(0.500001 - base * second("E_ss_factor", f"g{smooth}", mating=mating))
    return due


@pytest.mark.slow
def test_seeded_pairs_agree_with_the_second_look_up():
    chance = random.Random(25)
    for _ in range(20):
        z1, grades, mating = chance.randint(14, 30), [chance.randint(7, 9) for _ in "123"], chance.choice("ABC")
        pair = {"z1": z1, "z2": round(z1 * chance.uniform(1, 4)), "m_n": chance.choice([1.5, 3, 5, 8, 12, 20])}
        sheet = sheet_of(**pair, beta_n=30, form="I", accuracy_grade="-".join(map(str, [*grades, mating])))
        due = looked_up_again(sheet, grades, mating)
        assert {id: sheet[id].value if id in sheet else None for id in due} == due


# The grade


@pytest.mark.parametrize(
    ("text", "due"),
    [
        ("8-B", [120, 63, 100]),
        ("8–7–7–В", [120, 63, 100]),
        ("Ст. 7-С ГОСТ 1758-81", [74, 45, 70]),
        ("ст.8 в", [120, 63, 100]),
        ("8-Вa", [120, 63, 130]),
        ("7-Д", [46, 45, 55]),
        ("8", [None, 63, None]),
    ],
)
def test_a_grade_is_read_as_people_type_it(text, due):
    assert values("j_n_min F_p1 T_s1", **PUBLISHED, accuracy_grade=text) == due


@pytest.mark.parametrize("text", ["77-Я", "3-B", "13-B", "8-7-B", "8-X", "8-Bz", "9-H", "7-10-7-C"])
def test_a_grade_or_a_mating_that_does_not_exist_warns(text):
    sheet = sheet_of(**PUBLISHED, accuracy_grade=text)
    assert sheet.checks["accuracy_grade"].status == "warn" and "j_n_min" not in sheet


@pytest.mark.parametrize("text", ["по ТУ 12-34", "AGMA Q10", "7-С ГОСТ 1758-56", "7-F ГОСТ 9368-81"])
def test_other_text_is_printed_and_gives_no_tolerances(text):
    sheet = sheet_of(**PUBLISHED, accuracy_grade=text)
    assert sheet.cells["accuracy_grade"].value == text
    assert "accuracy_grade" not in sheet.checks and "runout1" not in sheet


def test_a_novikov_pair_has_only_the_cases_tolerances():
    report = gostreport.calculate(novikov.case(**novikov.REDUCER, accuracy_grade="77-Я", f_pt2=25))
    assert (report.checks["accuracy_grade"], report.values["f_pt2"]) == ("warn", 25)
    assert "f_pt1" not in gostreport.calculate(novikov.case(**novikov.REDUCER, accuracy_grade="8-B")).values


# The rules around the tables


def test_the_runout_of_a_fine_grade_is_by_the_formula():
    # The lesser of 2.24 (4.9744 + 0.25 √83.21) + 28 = 44.3 and 4.9744 + 1.4 √83.21 + 12 = 29.7.
    report = gostreport.calculate(bevel.case(**PUBLISHED, accuracy_grade="6-C"))
    assert (report.values["runout1"], report.values["T_s1"], report.record["values"]["T_s1"]["unit"]) == (30, 60, "um")


def test_another_profile_angle_scales_the_axial_tolerances():
    # 32 and 22 at 20°, times sin 20°/sin 25° = 0.8093.
    assert values("E_Sigma f_AM1", **PUBLISHED, alpha_n=25, accuracy_grade="7-6-6-C") == [26, 18]


def test_outside_the_tables_there_is_no_value_and_a_reason():
    fine = sheet_of(z1=20, z2=40, m_n=0.9, beta_n=30, accuracy_grade="7-C")
    assert "f_a" not in fine and "1 to 55" in fine.checks["tolerance_tables"].note.say("en")
    assert values("f_pt1", z1=20, z2=40, m_n=1, beta_n=30, accuracy_grade="7-C") == [14]
    skew = {"z1": 20, "z2": 40, "m_n": 4, "beta_n": 30, "Sigma": 70, "accuracy_grade": "7-C"}
    assert "j_n_min" not in sheet_of(**skew) and "90°" in sheet_of(**skew).checks["tolerance_tables"].note.say("en")
    assert values("E_Sigma", **skew, j_n_min=90) == [45]


def test_a_doubtful_cell_is_marked_and_gost_1758_is_no_source():
    sheet = sheet_of(**PUBLISHED, accuracy_grade="7-6-6-C")
    notes = {id: sheet.row_of(id).note.say("en") for id in ("E_Sigma", "j_n_min")}
    assert "is doubtful" in notes["E_Sigma"] and "E_Σ" in sheet.checks["tolerance_cells"].note.say("en")
    assert notes["j_n_min"] == "GB/T 11365; R\u00a0=\u00a087.3547\u00a0mm; δ_1\u00a0=\u00a028°27′; mating C"


def test_a_pin_replaces_its_value_and_what_follows_from_it():
    pinned = values("runout1 T_s1 E_si1 runout2", **PUBLISHED, accuracy_grade="7-6-6-C", runout1=55, E_ss1=-60)
    assert pinned == [55, 95, -155, 56]
    assert sheet_of(**PUBLISHED, accuracy_grade="7-C", j_n_min=900).checks["backlash_range"].status == "warn"
    with pytest.raises(gostreport.CaseError, match=r"gear\.T_s1.*micrometres: 70"):
        sheet_of(**PUBLISHED, T_s1=0.07)


# The chord on the drawing


def test_the_constant_chord_is_the_one_that_the_point_width_cuts():
    case = bevel.case(**PUBLISHED, accuracy_grade="7-6-6-C")
    pinion, wheel = (lines[0] for lines in chord_lines(case))
    assert (pinion.symbol, pinion.deviations, wheel.deviations) == ("s̄_c", (-0.053, -0.123), (-0.072, -0.167))
    W2, h_f2, m_n = values("W2 h_f2 m_n", **PUBLISHED)
    # The pinion's tooth fills the wheel's space, which is the point width and two sloping flanks.
    space, share = W2 + 2 * h_f2 * math.tan(math.radians(20)), math.cos(math.radians(20)) ** 2
    assert (pinion.value.value, wheel.value.value) == pytest.approx(
        (space * share, (math.pi * m_n - space) * share), abs=2e-4
    )


def test_own_deviations_win_and_keep_the_outer_chord():
    gear = PUBLISHED | {"accuracy_grade": "7-6-6-C", "chord_deviations1": [-0.1, -0.2]}
    pinion, wheel = (lines[0] for lines in chord_lines(bevel.case(**gear)))
    R, R_x1, R_x2, E_ss1 = values("R R_x1 R_x2 E_ss1", **gear)
    assert (pinion.symbol, pinion.deviations, E_ss1) == ("s̄_x", (-0.1, -0.2), round(-100 * R / R_x1))
    assert wheel.deviations == (round(-0.072 * R_x2 / R, 3), round(-0.167 * R_x2 / R, 3))


@pytest.mark.parametrize(
    ("gear", "symbols"),
    [
        ({"inspected_size": "mean_chord"}, ["s̄_n", "s̄_n"]),
        ({"inspected_size": "outer_chord", "accuracy_grade": "8-B"}, ["s̄_x", "s̄_x"]),
        ({"accuracy_grade": "8-B", "x_n1": 0.45}, ["s̄_c", "s̄_ny"]),
        ({}, ["s̄_x", "s̄_x"]),
    ],
)
def test_the_case_chooses_the_chord(gear, symbols):
    assert [lines[0].symbol for lines in chord_lines(bevel.case(**PUBLISHED, **gear))] == symbols


@pytest.mark.parametrize(
    ("gear", "symbols"),
    [
        ({}, "W z_n"),
        ({"inspected_size": "chord"}, "s̄_y h̄_y"),
        ({"chord_deviations1": [-0.1]}, "s̄_y h̄_y"),
        ({"inspected_size": "both"}, "s̄_y h̄_y W z_n"),
    ],
)
def test_a_novikov_table_has_one_size_unless_the_case_wants_two(gear, symbols):
    assert [line.symbol for line in chord_lines(novikov.case(**novikov.REDUCER, **gear))[0]] == symbols.split()


def test_an_earlier_sheet_keeps_the_tables_that_it_printed():
    earlier = Replay({}, frozenset(), {}, (1, 1, 0))
    chord = chord_lines(bevel.case(**PUBLISHED, accuracy_grade="8-B"), earlier)[0][0]
    assert (chord.symbol, chord.deviations) == ("s̄_x", (0, 0))
    assert len(chord_lines(novikov.case(**novikov.REDUCER), earlier)[0]) == 4
