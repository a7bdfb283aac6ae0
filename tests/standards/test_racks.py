"""A basic rack that the case names is cited as given, and never stands over other coefficients in silence."""

import pytest

import gostreport
from tests.support.bevel import EXAMPLE_1, bevel
from tests.support.novikov import REDUCER, novikov


@pytest.mark.parametrize("key", ["rack", "Исходный контур", "Basic rack"])
@pytest.mark.parametrize(
    ("said", "cited", "status"),
    [
        ("По ГОСТ 15023—69.", "GOST 15023-69", None),
        (15023, "GOST 15023", None),
        ("per gost15023 - 1969", "GOST 15023-1969", None),
        ("ГOCT 15023-76", "GOST 15023-76", "warn"),
        ("ГОСТ 15023-2099", "GOST 15023-2099", "warn"),
    ],
)
def test_the_edition_that_is_given_is_the_one_cited(key, said, cited, status):
    report = novikov(**REDUCER, **{key: said})
    assert (report.values["rack"], report.checks.get("rack_edition")) == (cited, status)
    assert gostreport.calculate(report.record["case"]).record == report.record


def test_the_warning_names_the_coefficients_that_were_assumed():
    note = bevel(**EXAMPLE_1, rack="ГОСТ 16202-81", c_coef=0.3).record["checks"]["rack_edition"]["note"]["en"]
    assert note.replace("\u00a0", " ").endswith("GOST 16202-70: α_n = 20°; h*_a = 1.00; ρ*_f = 0.25")


def test_another_edition_with_all_its_coefficients_is_the_cases_own():
    rack = {"rho_a_coef": 1.14, "l_a_coef": 0.39, "h_a_coef": 0.88, "h_f_coef": 1.07, "alpha_k": 26}
    assert "rack_edition" not in novikov(**REDUCER, **rack, rack="ГОСТ 15023-76").checks
    with pytest.raises(gostreport.CaseError, match=r"means rho_a_coef = 1\.15, but 1\.14 is given"):
        novikov(**REDUCER, **rack, rack="ГОСТ 15023-69")


@pytest.mark.parametrize("said", ["ГОСТ 13754-81", "ГОСТ 16202 с изменениями", "свой"])
def test_any_other_name_is_refused(said):
    with pytest.raises(gostreport.CaseError, match="only the rack of GOST 16202 is known by name"):
        bevel(**EXAMPLE_1, rack=said)


def test_a_rack_that_is_not_named_has_no_row():
    assert "rack" not in bevel(**EXAMPLE_1).values
