"""Each line of numbers on the page gives the value printed beside it."""

import pytest

from gostreport.cases.parse import parse_case
from gostreport.document.sheet import sheet_document
from gostreport.writers.formats import Style
from gostreport.writers.html.page import html_for_pdf
from tests.support.bevel import EXAMPLE_1, EXAMPLE_2, EXAMPLE_3, UNDERCUT, case, sound_gears
from tests.support.readback import check_sheet, work_out

SPECIAL = [
    EXAMPLE_1 | {"d_ae_cut1": 217, "d_ae_cut2": 502, "torque1": 900},
    EXAMPLE_2,
    EXAMPLE_3,
    UNDERCUT,
    {"z1": 19, "z2": 43, "m_n": 3.07, "beta_n": 33, "x_tau1": 0.12, "m_te_target": 4.25},
    {"z1": 45, "z2": 100, "m_n": 0.4, "beta_n": 0},
    {"z1": 20, "z2": 40, "m_n": 4, "beta_n": "0.61 rad", "form": "II", "d0": 40, "x_n1": -0.255},
]


def html_of(data, lang):
    style = Style(lang)
    return html_for_pdf(sheet_document(parse_case(data).compute(), lang), style)


@pytest.mark.slow
@pytest.mark.parametrize(("index", "gear"), list(enumerate([*SPECIAL, *sound_gears(1, 24)])))
def test_standard_arithmetic_reads_back_to_the_last_digit(index, gear):
    assert check_sheet(html_of(case(**gear), ("ru", "en")[index % 2])) > 70


@pytest.mark.slow
@pytest.mark.parametrize("gear", [*SPECIAL, *sound_gears(2, 10)])
def test_exact_arithmetic_reads_back_within_one_last_digit(gear):
    assert check_sheet(html_of(case("exact", **gear), "ru"), digits=1) > 70


def test_the_checker_notices_lost_parentheses():
    html = html_of(case(**EXAMPLE_1), "ru")
    assert "(1 + 0,25 − 0,26)·" in html
    with pytest.raises(AssertionError, match="h_f1"):
        check_sheet(html.replace("(1 + 0,25 − 0,26)·", "1 + 0,25 − 0,26·"))


def test_the_checker_itself():
    assert work_out("2·cos^2 60° + √(16)/(1 − (−1)) − min(3; 1)") == pytest.approx(1.5)
