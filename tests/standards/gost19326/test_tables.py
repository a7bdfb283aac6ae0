"""The transcribed tables, against what can vouch for them."""

import csv
import itertools
import math
from functools import cache

import pytest

from gostreport.cases.parse import parse_case
from gostreport.standards.gost19326.tables import appendix3
from gostreport.standards.gost19326.tables import appendix3 as shift_table
from gostreport.standards.gost19326.tables import appendix4 as addendum_table
from gostreport.standards.gost19326.tables.appendix2 import HEADS
from gostreport.standards.gost19326.tables.table1 import add_inputs
from gostreport.standards.gost19326.tables.thickness import SERIES
from tests.support import DATA
from tests.support.bevel import bevel, case


def rising(values, strictly=False):
    known = [value for value in values if value is not None]
    return all(a < b if strictly else a <= b for a, b in itertools.pairwise(known))


@pytest.mark.slow
def test_the_formula_of_K_gives_appendix_4s_table_1():
    """K = (C_1 − C_2 R) / z_c, so two cone distances give both coefficients. One cell is read as 81.02, not 31.02."""
    (_, *angles), (_, *C_1), *rows = csv.reader((DATA / "gost19326-appendix4-table1.csv").read_text().splitlines())
    pair = {"z1": 30, "z2": 40, "form": "II", "b": 1, "cutting": "single", "x_n1": 0}
    for column, angle in list(enumerate(angles))[1:]:
        sheets = [bevel("exact", **pair, beta_n=int(angle), m_n=m_n, d0=100).values for m_n in (1, 2)]
        (R_1, K_1), (R_2, K_2) = ((v["R"], v["K_calc"] * v["z_c"]) for v in sheets)
        slope = (K_1 - K_2) / (R_2 - R_1)
        assert K_1 + slope * R_1 == pytest.approx(float(C_1[column]), abs=0.5)
        for d0, *C_2 in rows:
            assert slope * 100 / float(d0) == pytest.approx(float(C_2[column]), rel=0.001), (d0, angle)
    assert len(rows) == 22


@cache
def any_sheet():
    return parse_case(case(z1=20, z2=40, m_n=4, beta_n=0, form="I", d0=200)).compute().sheet


def by_the_32_steps(z1, u, beta_n):
    sheet = any_sheet().trial()
    add_inputs(sheet, {"z1": z1, "z2": z1, "m_n": 4, "beta_n": beta_n})
    return round(float(appendix3._steps(sheet, sheet["z1"], sheet.given("u", u, ""))), 2)


@pytest.mark.parametrize(("band", "beta_n", "reach"), [(15, 0, 0.035), (29, 22, 0.02), (45, 30, 0.025)])
def test_the_shift_table_follows_the_32_steps(band, beta_n, reach):
    """Loosely, as a row serves a whole band of angles. The steps' result is itself rounded to 0.01."""
    rows = {z1: shifts for z1, (least, shifts) in shift_table.SHIFTS[band].items() if least <= beta_n}
    cells = [(z1, u, x) for z1, row in rows.items() for u, x in zip(shift_table.RATIOS, row, strict=True) if x]
    assert len(cells) > 85
    for z1, u, x in cells:
        assert by_the_32_steps(z1, u, beta_n) == pytest.approx(x, abs=reach + 0.005 + 1e-9), (z1, u)


def test_the_shift_grows_with_the_ratio_and_falls_with_the_teeth_and_the_angle():
    for rows in shift_table.SHIFTS.values():
        assert all(rising(shifts) for _, shifts in rows.values())
        assert all(rising(column[::-1]) for column in zip(*(shifts for _, shifts in rows.values()), strict=True))
    for z1 in shift_table.SHIFTS[15]:
        columns = zip(*(shift_table.SHIFTS[band][z1][1] for band in (45, 29, 15)), strict=True)
        assert all(map(rising, columns))


def test_the_thickness_modification_grows_with_the_ratio_and_the_angle():
    rows = [list(row.values()) for row in shift_table.THICKNESS.values()]
    assert all(rising(line, strictly=True) for line in (*rows, *zip(*rows, strict=True)))


def test_the_addendum_factors_grow_with_the_teeth():
    for rows in addendum_table.FACTORS.values():
        for column in zip(*rows.values(), strict=True):
            cells = [cell for cell in column if cell]
            assert all(rising(factors) for factors in zip(*cells, strict=True))
            assert all(0.65 <= pinion <= wheel <= 1 for pinion, wheel in cells)
        for row in rows.values():
            assert rising(cell and cell[1] for cell in row)
            assert rising(cell and cell[0] for cell in reversed(row))


def test_each_head_keeps_to_its_ratio_of_cone_distance():
    assert rising(HEADS, strictly=True)
    for form, (low, high) in (("form_I", (0.45, 0.6)), ("form_II", (0.3, 0.7))):
        known = {d0: ranges for d0, head in HEADS.items() if (ranges := getattr(head, form))}
        for d0, ranges in known.items():
            assert abs(ranges.R[0] - low * d0) <= d0 / 20 >= abs(ranges.R[1] - high * d0), d0
        for ends in zip(*([*ranges.R, *ranges.b, *ranges.m_n] for ranges in known.values()), strict=True):
            assert rising(ends)


def test_the_point_widths_serve_the_usual_modules_without_changing_them():
    assert rising(SERIES, strictly=True)
    space = math.pi / 2 - 2.5 * math.tan(math.radians(20))
    for m_n in (1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25):
        assert any(-0.02 * m_n <= space * m_n - width <= 0.06 * m_n for width in SERIES), m_n
