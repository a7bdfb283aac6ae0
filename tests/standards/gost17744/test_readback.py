"""Each line of numbers on a Novikov sheet gives the value beside it, and each equation has its printed root."""

import pytest

import gostreport
from gostreport.cases.parse import parse_case
from gostreport.document.sheet import sheet_document
from gostreport.writers.formats import Style
from gostreport.writers.html.page import html_for_pdf
from tests.support.novikov import FULL, NARROW, REDUCER, case, extreme_gears, sound_gears
from tests.support.readback import check_sheet, read_sheet, work_out

SPECIAL = [REDUCER, FULL, NARROW, {"z1": 12, "z2": 31, "m": 3.15, "beta": "0.3 rad", "b": 41.123456}]


def html_of(data, lang):
    style = Style(lang)
    return html_for_pdf(sheet_document(parse_case(data).compute(), lang), style)


def possible(gear):
    try:
        parse_case(case(**gear))
    except gostreport.CaseError:
        return False
    return True


@pytest.mark.slow
@pytest.mark.parametrize(
    ("index", "gear"), list(enumerate([*SPECIAL, *sound_gears(6, 16), *filter(possible, extreme_gears(7, 12))]))
)
def test_standard_arithmetic_reads_back_to_the_last_digit(index, gear):
    assert check_sheet(html_of(case(**gear), ("ru", "en")[index % 2])) > 50


@pytest.mark.slow
@pytest.mark.parametrize("gear", [*SPECIAL, *sound_gears(8, 8)])
def test_exact_arithmetic_reads_back_within_one_last_digit(gear):
    assert check_sheet(html_of(case("exact", **gear), "ru"), digits=1) > 50


@pytest.mark.parametrize("id", ["D1", "D2", "F1", "F2"])
def test_the_checker_notices_a_root_that_is_one_digit_off(id):
    html = html_of(case(**REDUCER), "en")
    lines, values = read_sheet(html)
    root = values[id].rpartition("=")[2].strip()
    assert lines[id].endswith("= 0")
    assert lines[id].count(root) == 2
    decimals = len(root.partition(".")[2])
    with pytest.raises(AssertionError, match=f"{id}: .* has no root"):
        check_sheet(html.replace(root, f"{float(root) + 10**-decimals:.{decimals}f}"))


def test_the_checker_reads_radians_and_decimal_degrees():
    assert work_out("sin(π/6) + cos(2·22.5° + 15°)") == pytest.approx(1)
