"""Table 1: the input data, and the case's further inputs."""

from __future__ import annotations

from typing import Any

from gostreport.base.text import Text, joined
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Gear
from gostreport.standards.common import YES_NO, add_accuracy_grade, add_hands, origin_of

RACK = {"alpha_n": 20.0, "h_a_coef": 1.0, "c_coef": 0.25, "rho_f_coef": 0.25}
DEFAULTS: dict[str, Any] = {"Sigma": 90.0, **RACK}

_CUTTING = {"double": Text("двухсторонняя", "double-side"), "single": Text("односторонняя", "single-side")}
_USUAL_RACK = Text("контур по ГОСТ 16202", "the rack of GOST 16202")
_FURTHER = {
    "R_e_target": "2.14",
    "m_te_target": "2.14",
    "m_n_target": "2.17",
    "d_ae_cut1": "3.12",
    "d_ae_cut2": "3.12",
    "torque1": "A1",
    "R_machine": "A2",
}


def is_standard_rack(gear: Gear) -> bool:
    """Whether the appendices' tables hold. The fillet radius has no part in them."""
    return all(gear.get(key, value) == value for key, value in RACK.items() if key != "rho_f_coef")


def is_double_side(gear: Gear) -> bool:
    """Whether both flanks of the wheel's tooth space are finished in one cut."""
    return bool(gear.get("cutting", "double") == "double")


def add_inputs(sheet: Sheet, gear: Gear) -> None:
    """Fill the table of input data."""
    sheet.section("input", Text("Исходные данные", "Input data"))
    sheet.given_pair("z", (gear["z1"], gear["z2"]), "1")
    module = "m_n" if "m_n" in gear else "m_te"
    for key in ("m_n", "m_te"):
        if key in gear:
            sheet.given(key, gear[key], "1")
    sheet.given("beta_n", gear["beta_n"], "1")
    add_hands(sheet, gear, "1")
    for key, usual in DEFAULTS.items():
        note = _USUAL_RACK if key in RACK and key not in gear else None
        sheet.given(key, gear.get(key, usual), "1", origin_of(gear, key), note)

    cutting = gear.get("cutting", "double")
    sheet.word("cutting", cutting, _CUTTING[cutting], "2.13" if module == "m_n" else "2.17", origin_of(gear, "cutting"))
    if module == "m_te":
        sheet.given("K_l", gear.get("K_l", 1.0), "2.17", origin_of(gear, "K_l", "standard"))
    for key, default, clause in (("hardened", False, "4.12"), ("localized_contact", True, "4.32")):
        flag = gear.get(key, default)
        sheet.word(key, flag, YES_NO[flag], clause, origin_of(gear, key))
    for key, clause in (("b_gost_12289", "2.7"), ("speed_increasing", "A3/1")):
        if key in gear:
            sheet.word(key, gear[key], YES_NO[gear[key]], clause)
    for key, clause in _FURTHER.items():
        if key in gear:
            sheet.given(key, gear[key], clause)
    for key, clause in (("W2_stock", "2.13"), ("d0_stock", "2.5")):
        if key in gear:
            stock = joined(gear[key])
            sheet.word(key, stock.say("en"), stock, clause)
    add_accuracy_grade(sheet, gear, "1")
