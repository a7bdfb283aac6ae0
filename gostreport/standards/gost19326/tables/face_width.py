"""Table 2, item 7: the face width."""

from __future__ import annotations

import math

from gostreport.base.text import Text
from gostreport.calc.checks import at_most
from gostreport.calc.citations import Citation, table
from gostreport.calc.expr import Expr
from gostreport.calc.functions import cos, greatest, least, mm
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import WithSigns
from gostreport.calc.standard import Inputs
from gostreport.standards.gost19326.tables.appendix2 import ranges_of
from gostreport.standards.gost19326.tables.choice import Choice

#: The factors of R, R_e, m_n and m_te: the usual ones, and the stricter ones.
_FACTORS = {False: (0.35, 0.3, 14, 10), True: (0.3, 0.25, 12, 8)}

_ROUNDED = Text("$b_max$, округлённая вниз до {step} мм", "$b_max$ rounded down to {step} mm")
_NARROWED = Text(
    "меньше $b_max$, по условиям {checks} и нарезания",
    "less than $b_max$, for the conditions of {checks} and of cutting",
    checks=table(4),
)
_GOST_12289 = Text("по ГОСТ 12289", "by GOST 12289")
_ITEM_7_2 = Text(
    "ширина венца задана по ГОСТ 12289, поэтому общие пределы не применяются ({source}); с самим ГОСТ 12289 она не "
    "сверялась",
    "the face width is given by GOST 12289, so the usual limits do not apply ({source}); it was not compared with "
    "GOST 12289 itself",
    source=Citation("табл. 2, п. 7.2", "table 2, item 7.2", apart=True),
)
_HEAD = Text("{most} мм — наибольшая ширина для этой головки", "{most} mm is the most that the head allows")
_STRICT = Text(
    "предел снижен, так как {when} или форма III",
    "the stricter limit, for {when} or form III",
    when=WithSigns(
        Text("$β_n$\u00a0<\u00a020°, $m_n$\u00a0≤\u00a02\u00a0мм", "$β_n$ < 20°, $m_n$ ≤ 2 mm"),
        Text("$β_n$ менее 20°, $m_n$ не более 2\u00a0мм", "$β_n$ less than 20°, $m_n$ at most 2 mm"),
    ),
)


def is_narrow(sheet: Sheet, form: str) -> bool:
    """Whether the stricter limits hold, as far as the sheet knows m_n yet."""
    return form == "III" or float(sheet["beta_n"]) < 20 or ("m_n" in sheet and float(sheet["m_n"]) <= 2)


def add_width(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    """Add the given width, or the widest that the rules allow. Called again, it chooses anew."""
    if "b" in inputs:
        sheet.given("b", inputs["b"], "2.7", note=_GOST_12289 if inputs.get("b_gost_12289") else None)
        return
    of_R, of_R_e, of_m_n, of_m_te = _FACTORS[choice.narrow or is_narrow(sheet, choice.form)]
    if "m_n" in inputs:
        limits = [of_R * sheet["R"], of_m_n * sheet["m_n"], *_room_for_design_section(sheet)]
        m_n = float(sheet["m_n"])
    else:
        limits = [of_R_e * sheet["R_e"], of_m_te * sheet["m_te"]]
        # Only the rounding step hangs on m_n here; 0,84 m_te is Appendix 2's estimate of the mean module.
        m_n = inputs.get("m_n_target", 0.84 * float(sheet["m_te"]) * math.cos(math.radians(inputs["beta_n"])))
    note = None
    if ranges := ranges_of(choice.form, choice.d0):
        limits.append(mm(ranges.b[1]))
        note = _HEAD.fill(most=ranges.b[1])

    again = "b" in sheet
    formula = least(*limits)
    if again:
        most = sheet.refine("b_limit", formula, "2.7", note=note, listed=False)
    else:
        most = sheet.row("b_limit", formula, "2.7", note=note)
    step = 1.0 if m_n > 1 else 0.5
    while step > float(most) > 0:
        step /= 5
    width, note = math.floor(float(most) / step + 1e-9) * step, _ROUNDED.fill(step=step)
    # The last digit of b_max depends on the arithmetic, and b must not.
    if choice.b is not None and choice.b <= float(most) + 0.001:
        width, note = choice.b, note if choice.b > float(most) - step else _NARROWED
    if again:
        sheet.refine("b", width, "2.7", note=note, listed=False)
    else:
        sheet.given("b", width, "2.7", "program", note)


def _room_for_design_section(sheet: Sheet) -> list[Expr]:
    """With the outer size fixed, l_e is known before b, and item 14 wants l_e ≥ 0,4 b."""
    if "R_e_target" in sheet:
        l_e = sheet["R_e_target"] - sheet["R"]
    elif "m_te_target" in sheet:
        l_e = 0.5 * sheet["z_c"] * (sheet["m_te_target"] - sheet["m_n"] / cos(sheet["beta_n"]))
    else:
        return []
    return [l_e / 0.4] if l_e.evaluate(0, False) > 0.1 else []


def check_width(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    """The standard gives each limit in two forms joined by "or", so the greater counts.

    The usual limits are recommended; the stricter ones "must not be exceeded".
    """
    l_e, section = sheet["l_e"].value, sheet.checks.get("design_section")
    if section and l_e is not None and not 0 <= l_e <= float(sheet["b"]):
        # The design section, whose sizes the sheet gives, is then off the tooth.
        section.forbid_acceptance()
    if inputs.get("b_gost_12289"):
        for id in ("face_width_cone", "face_width_module"):
            sheet.finding(id, "skipped", "2.7", _ITEM_7_2)
        return
    b, R, R_e, m_n, m_te = sheet.values("b R R_e m_n m_te")
    narrow = is_narrow(sheet, choice.form)
    of_R, of_R_e, of_m_n, of_m_te = _FACTORS[narrow]
    check, note = (sheet.require, _STRICT) if narrow else (sheet.recommend, None)
    check("face_width_cone", at_most(b, greatest(of_R * R, of_R_e * R_e)), "2.7", note=note)
    check("face_width_module", at_most(b, greatest(of_m_n * m_n, of_m_te * m_te)), "2.7", note=note)
