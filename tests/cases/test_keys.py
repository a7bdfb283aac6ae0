"""The ways to name a field."""

import pytest

from gostreport.cases.keys import vocabulary
from gostreport.standards import STANDARDS

BEVEL = "GOST 19326-73"


def meaning(label, standard=BEVEL):
    found = vocabulary(standard).find(label)
    return found and (found[0].field.key, found[1])


@pytest.mark.parametrize("standard", STANDARDS)
def test_every_key_symbol_and_name_means_its_own_field(standard):
    for slot in vocabulary(standard).slots:
        field = slot.field
        for label in filter(None, (field.key, field.symbol, field.name.say("ru"), field.name.say("en"))):
            for typed in (label, label.upper(), label.lower(), f" {label}\u00a0"):
                assert meaning(typed, standard)[0] == field.key, typed


@pytest.mark.parametrize(
    ("key", "unit", "labels"),
    [
        ("c_coef", "", ["с_coef", "с*", "C COEF"]),
        ("x_n1", "", ["х_n1", "xn1", "x_{n1}", "xₙ₁", "11. Коэффициент смещения шестерни"]),
        ("K_a1", "", ["К_а1"]),
        ("h_a_coef", "", ["h*_a", "h_a*", "h_a^*", "ha*"]),
        ("Sigma", "", ["Σ", "∑", "Межосевой угол, Σ", "Межосевой угол Σ", "Межосевой угол (Σ)"]),
        ("beta_n", "", ["βn", "ß_n", "Угол наклона зуба средний (расчетный)"]),
        ("beta_n", "°", ["β_n, °", "β_n°", "beta_n [°]"]),
        ("m_te", "мм", ["m_te, мм", "m_te (мм)", "m_te мм", "m_te,мм", "Внешний окружной модуль m_te, мм"]),
        ("m_te_target", "", ["m′_te", "m'_te", "m_te'"]),
        ("b", "m", ["b, m", "b m"]),
        ("torque1", "Н·м", ["T_1, Н·м", "Т1 (Н·м)"]),
    ],
)
def test_spellings(key, unit, labels):
    assert [meaning(label) for label in labels] == [(key, unit)] * len(labels)


@pytest.mark.parametrize(
    "label", ["?b", "2 b", "Δb", "b/2", "c", "m", "z", "x_n2", "R_i", "Модуль", "Направление линии зуба", "m?_te", ""]
)
def test_a_near_miss_means_nothing(label):
    assert meaning(label) is None
