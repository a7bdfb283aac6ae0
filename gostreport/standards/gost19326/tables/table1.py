"""Table 1: the input data, and the case's further inputs."""

from __future__ import annotations

from typing import Any

from gostreport.base.text import Text, joined
from gostreport.calc.citations import OWN
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Inputs
from gostreport.standards.common import YES_NO, add_accuracy_grade, add_hands, origin_of
from gostreport.standards.confirmed import take_office_keys
from gostreport.standards.racks import NamedRack

RACK = {"alpha_n": 20.0, "h_a_coef": 1.0, "c_coef": 0.25, "rho_f_coef": 0.25}
NAMED_RACK = NamedRack("16202", "70", RACK, "bevel_rack")
DEFAULTS: dict[str, Any] = {"Sigma": 90.0, **RACK}

#: What a strength calculation hands over in place of a module.
SIZES = ("d_e2", "d_e1", "R_e")

_CUTTING = {"double": Text("двухсторонняя", "double-side"), "single": Text("односторонняя", "single-side")}
_USUAL_RACK = Text("контур по ГОСТ 16202", "the rack of GOST 16202")
_HELD_RACK = Text("контур по ГОСТ 16202-70", "the rack of GOST 16202-70")
_FURTHER = {
    "K_be": "2.7",
    "R_e_target": "2.14",
    "m_te_target": "2.14",
    "m_n_target": "2.17",
    "d_ae_cut1": "3.12",
    "d_ae_cut2": "3.12",
    "torque1": "A1",
    "R_machine": "A2",
}


def size_key(inputs: Inputs) -> str | None:
    """Return the key of the size that stands for the module, if the case has no module."""
    if "m_n" in inputs or "m_te" in inputs:
        return None
    return next((key for key in SIZES if key in inputs), None)


def is_standard_rack(inputs: Inputs) -> bool:
    """Whether the appendices' tables hold. The fillet radius has no part in them."""
    return all(inputs.get(key, value) == value for key, value in RACK.items() if key != "rho_f_coef")


def is_double_side(inputs: Inputs) -> bool:
    """Whether both flanks of the wheel's tooth space are finished in one cut."""
    return bool(inputs.get("cutting", "double") == "double")


def add_inputs(sheet: Sheet, inputs: Inputs) -> None:
    """Fill the table of input data."""
    take_office_keys(sheet, inputs)
    sheet.section("input", Text("Исходные данные", "Input data"))
    sheet.given_pair("z", (inputs["z1"], inputs["z2"]), "1")
    module = "m_n" if "m_n" in inputs else "m_te"
    for key in ("m_n", "m_te"):
        if key in inputs:
            sheet.given(key, inputs[key], "1")
    if size := size_key(inputs):
        sheet.given(f"{size}_given", inputs[size], OWN)
    sheet.given("beta_n", inputs["beta_n"], "1")
    add_hands(sheet, inputs, "1")
    # Beside an edition that the case names, it must be plain which one the defaults are from.
    is_in_doubt = NAMED_RACK.named_by(sheet, inputs) and NAMED_RACK.confirmed_as not in sheet.confirmed
    usual_rack = _HELD_RACK if is_in_doubt else _USUAL_RACK
    for key, usual in DEFAULTS.items():
        note = usual_rack if key in RACK and key not in inputs else None
        sheet.given(key, inputs.get(key, usual), "1", origin_of(inputs, key), note)
    NAMED_RACK.add_to(sheet, inputs)

    cutting = inputs.get("cutting", "double")
    sheet.word(
        "cutting", cutting, _CUTTING[cutting], "2.13" if module == "m_n" else "2.17", origin_of(inputs, "cutting")
    )
    if module == "m_te":
        sheet.given("K_l", inputs.get("K_l", 1.0), "2.17", origin_of(inputs, "K_l", "standard"))
    for key, default, clause in (("hardened", False, "4.12"), ("localized_contact", True, "4.32")):
        flag = inputs.get(key, default)
        sheet.word(key, flag, YES_NO[flag], clause, origin_of(inputs, key))
    for key, clause in (("b_gost_12289", "2.7"), ("speed_increasing", "A3/1")):
        if key in inputs:
            sheet.word(key, inputs[key], YES_NO[inputs[key]], clause)
    for key, clause in _FURTHER.items():
        if key in inputs:
            sheet.given(key, inputs[key], clause)
    for key, clause in (("W2_stock", "2.13"), ("d0_stock", "2.5")):
        if key in inputs:
            stock = joined(inputs[key])
            sheet.word(key, stock.say("en"), stock, clause)
    add_accuracy_grade(sheet, inputs, "1")
