"""Table 2, item 7: the face width."""

from __future__ import annotations

import math
from collections.abc import Iterator

from gostreport.base.text import Text
from gostreport.calc.checks import Check, at_most, between
from gostreport.calc.citations import OWN, Citation, table
from gostreport.calc.expr import Expr
from gostreport.calc.functions import cos, greatest, least, mm
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import relation
from gostreport.calc.standard import Inputs
from gostreport.standards.confirmed import Borrowed
from gostreport.standards.gost19326.fields import has_standard_size
from gostreport.standards.gost19326.tables.appendix2 import ranges_of, widest_face
from gostreport.standards.gost19326.tables.choice import Choice, is_before_1_2
from gostreport.standards.gost19326.tables.gost12289 import USUAL_SHARE, WIDTH_TOLERANCE, is_standard_pair
from gostreport.standards.gost19326.tables.table1 import size_key

#: The factors of R, R_e, m_n and m_te: the usual ones, and the stricter ones.
_FACTORS = {False: (0.35, 0.3, 14, 10), True: (0.3, 0.25, 12, 8)}
LIMIT_CHECKS = ("face_width_cone", "face_width_module")
#: The shares of R_e between which the program moves its own width to bring a wanted m_n within reach.
_LEAST_SHARE, _MOST_SHARE = 0.1, 0.35

_ITEM_7_2 = Citation("табл. 2, п. 7.2", "table 2, item 7.2", apart=True)
_ROUNDED_DOWN = Text("$b_max$, округлённая вниз до {step} мм", "$b_max$ rounded down to {step} mm")
_ROUNDED = Text("$b′$, округлённая до {step} мм", "$b′$ rounded to {step} mm")
_NARROWED = Text(
    "уменьшена по условиям {checks} и нарезания",
    "narrowed for the conditions of {checks} and of cutting",
    checks=table(4),
)
_FOR_MODULE = Text(
    "ближайшая, при которой достижим требуемый модуль $m′_n$", "the nearest with which the wanted $m′_n$ can be reached"
)
_GOST_12289 = Text("по ГОСТ 12289", "by GOST 12289")
_IN_SERIES = Text(
    "$d_e2$ входит в ряд ГОСТ 12289, и ширина принята равной {share}\u00a0$R_e$ ({source})",
    "$d_e2$ is in the series of GOST 12289, and the width is taken as {share}\u00a0$R_e$ ({source})",
    source=_ITEM_7_2,
    share=USUAL_SHARE,
)
_STANDS_IN = Borrowed(
    "standard_width",
    Text(
        "{rule}; с таблицей ширин {standard} она не сверена",
        "{rule}; it was not checked against the table of widths in {standard}",
        rule=_IN_SERIES,
    ),
    Text(
        "{rule}; ряд и это соотношение сверены с {standard} организацией-разработчиком",
        "{rule}; the issuing office has checked the series and that share against {standard}",
        rule=_IN_SERIES,
    ),
    "12289",
)
_NOT_IN_SERIES = Text(
    "ГОСТ 12289 распространяется только на ортогональные передачи с $d_e2$ из его ряда",
    "GOST 12289 has no such pair: it must be orthogonal, with a $d_e2$ of its series",
)
_WAIVED = Text(
    "ширина венца принята по ГОСТ 12289, поэтому общие пределы не применяются ({source})",
    "the face width is taken by GOST 12289, so the usual limits do not apply ({source})",
    source=_ITEM_7_2,
)
_STRICT = Text("предел снижен, так как {reason}", "the stricter limit applies, as {reason}")
_FORM_III = Text("зубья имеют осевую форму III", "the teeth have form III")
# What holds the widest face back.
_BY_HEAD = Text("{most} мм — наибольшая ширина для этой головки", "{most} mm is the most that the head allows")
_BY_MODULE = Text(
    "ширина ограничена значением {factor}\u00a0${module}$", "the width is limited to {factor}\u00a0${module}$"
)
_BY_SECTION = Text("ширина ограничена положением расчётного сечения", "the design section's position limits the width")
_BY_CONE = Text("ширина ограничена конусным расстоянием", "the cone distance limits the width")


def is_narrow(sheet: Sheet, form: str) -> bool:
    """Whether the stricter limits hold, as far as the sheet knows m_n yet."""
    return form == "III" or float(sheet["beta_n"]) < 20 or ("m_n" in sheet and float(sheet["m_n"]) <= 2)


def _why_stricter(sheet: Sheet, form: str) -> Text:
    if form == "III":
        return _STRICT.fill(reason=_FORM_III)
    if float(sheet["beta_n"]) < 20:
        return _STRICT.fill(reason=relation("β_n", "<", "20°", space="\u00a0"))
    return _STRICT.fill(reason=relation("m_n", "≤", Text("2\u00a0мм", "2\u00a0mm"), space="\u00a0"))


def is_width_fixed(inputs: Inputs) -> bool:
    """Whether the case settles b: by itself, by its share of R_e, or by naming a size of GOST 12289."""
    names_standard = size_key(inputs) or inputs.get("b_gost_12289")
    return "b" in inputs or "K_be" in inputs or bool(names_standard and has_standard_size(inputs))


def add_width(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    """Add the given width, a share of R_e, or the widest that the rules allow. Called again, it chooses anew."""
    if "b" in inputs:
        sheet.given("b", inputs["b"], "2.7", note=_GOST_12289 if inputs.get("b_gost_12289") else None)
        return
    if "K_be" in inputs:
        width, note = _given_share(sheet, inputs, choice)
    else:
        if has_standard_size(inputs) and not is_before_1_2(sheet):
            usual = _put(sheet, "b_calc", USUAL_SHARE * sheet["R_e"], _STANDS_IN.on(sheet))
            width, note = _rounded(usual, _step(sheet, inputs))
        else:
            width, note = _widest(sheet, inputs, choice)
        if choice.b is not None and choice.b < width - 1e-9:
            width, note = choice.b, _NARROWED
        if "m_n_target" in inputs and (reaching := _reaching_module(sheet, width, _step(sheet, inputs))) != width:
            width, note = reaching, _FOR_MODULE
    if "b" in sheet:
        sheet.refine("b", width, "2.7", note=note, listed=False, origin=sheet.row_of("b").origin)
    else:
        sheet.given("b", width, "2.7", "formula" if "K_be" in inputs else "program", note)


def _put(sheet: Sheet, id: str, formula: Expr, note: Text | None) -> float:
    """Add a row, or replace it after item 13 has changed the module."""
    if id in sheet:
        return float(sheet.refine(id, formula, "2.7", note=note, listed=False))
    return float(sheet.row(id, formula, "2.7", note=note))


def _step(sheet: Sheet, inputs: Inputs) -> float:
    if "m_n" in inputs:
        m_n = float(sheet["m_n"])
    else:
        # Only the rounding step hangs on m_n here; 0,84 m_te is Appendix 2's estimate of the mean module.
        m_n = inputs.get("m_n_target", 0.84 * float(sheet["m_te"]) * math.cos(math.radians(inputs["beta_n"])))
    return 1.0 if m_n > 1 else 0.5


def _rounded(exact: float, step: float, most: float = math.inf) -> tuple[float, Text]:
    """Round to the nearest step, or to a finer one where that is too coarse. Rounding alone never passes `most`."""
    # To three decimals, both kinds of arithmetic have the same number.
    exact = round(exact, 3)
    while abs(math.floor(exact / step + 0.5) * step - exact) > 0.8 * WIDTH_TOLERANCE * exact:
        step /= 2 if step == 1 else 5
    width = math.floor(exact / step + 0.5) * step
    if exact - 0.001 <= most < width and width > step:
        width -= step
    return round(width, 6), _ROUNDED.fill(step=step)


def _given_share(sheet: Sheet, inputs: Inputs, choice: Choice) -> tuple[float, Text]:
    K_be, z_c = sheet.values("K_be z_c")
    if "m_n" not in inputs:
        formula = K_be * sheet["R_e"]
    elif "R_e_target" in sheet:
        formula = K_be * sheet["R_e_target"]
    elif "m_te" in inputs or "m_te_target" in inputs:
        formula = 0.5 * K_be * sheet["m_te" if "m_te" in inputs else "m_te_target"] * z_c
    else:
        formula = K_be * sheet["R"] / (1 - 0.5 * K_be)
    exact = _put(sheet, "b_calc", formula, None)
    # A share that is right at a limit of item 7 must not be rounded up past it.
    shares = (of_R_e for _, of_R_e, _, _ in _FACTORS.values() if of_R_e >= float(K_be))
    most = min(shares, default=math.inf) * exact / float(K_be)
    width, note = _rounded(exact, _step(sheet, inputs), most)
    return choice.b or width, note


def _widest(sheet: Sheet, inputs: Inputs, choice: Choice) -> tuple[float, Text]:
    limits = list(_limits(sheet, inputs, choice))
    _, reason = min(limits, key=lambda it: float(it[0]))
    most, step = _put(sheet, "b_limit", least(*(limit for limit, _ in limits)), reason), _step(sheet, inputs)
    while step > most > 0:
        step /= 5
    width = math.floor(most / step + 1e-9) * step
    # The last digit of b_max depends on the arithmetic, and b must not.
    if choice.b is not None and most - step < choice.b <= most + 0.001:
        width = choice.b
    return width, _ROUNDED_DOWN.fill(step=step)


def _limits(sheet: Sheet, inputs: Inputs, choice: Choice) -> Iterator[tuple[Expr, Text]]:
    """Yield each limit of the width, with what to say if it is the least."""
    narrow = choice.narrow or is_narrow(sheet, choice.form)
    of_R, of_R_e, of_m_n, of_m_te = _FACTORS[narrow]
    by_cone = _why_stricter(sheet, choice.form) if narrow else _BY_CONE
    if "m_n" in inputs:
        yield of_R * sheet["R"], by_cone
        yield of_m_n * sheet["m_n"], _BY_MODULE.fill(factor=of_m_n, module="m_n")
        yield from ((room, _BY_SECTION) for room in _room_for_design_section(sheet))
    else:
        yield of_R_e * sheet["R_e"], by_cone
        yield of_m_te * sheet["m_te"], _BY_MODULE.fill(factor=of_m_te, module="m_te")
    most = widest_face(choice.form, choice.d0, inputs["beta_n"])
    if most and (ranges_of(choice.form, choice.d0) or not is_before_1_2(sheet)):
        yield mm(most), _BY_HEAD.fill(most=most)


def _room_for_design_section(sheet: Sheet) -> list[Expr]:
    """With the outer size fixed, l_e is known before b, and item 14 wants l_e ≥ 0,4 b."""
    if "R_e_target" in sheet:
        l_e = sheet["R_e_target"] - sheet["R"]
    elif "m_te_target" in sheet:
        l_e = 0.5 * sheet["z_c"] * (sheet["m_te_target"] - sheet["m_n"] / cos(sheet["beta_n"]))
    else:
        return []
    return [l_e / 0.4] if float(l_e) > 0.1 else []


def _reaching_module(sheet: Sheet, width: float, step: float) -> float:
    """Return the nearest width at which a spiral angle of 0–45° gives the wanted m_n, if a sensible one does."""
    m_te, m_n, K_l, z_c, R_e = map(float, sheet.values("m_te m_n_target K_l z_c R_e"))
    narrowest = math.ceil(((m_te - m_n * math.sqrt(2)) * z_c / K_l + 0.001) / step) * step
    widest = math.floor(((m_te - m_n) * z_c / K_l - 0.001) / step) * step
    if width < narrowest <= _MOST_SHARE * R_e:
        return narrowest
    return widest if _LEAST_SHARE * R_e <= widest < width else width


def why_so_narrow(sheet: Sheet) -> Text | None:
    """Return what held the program's own width back: a choice of the search, or else the least of its limits."""
    note = sheet.row_of("b").note
    return note if note in (_NARROWED, _FOR_MODULE) or "b_limit" not in sheet else sheet.row_of("b_limit").note


def check_width(sheet: Sheet, inputs: Inputs, choice: Choice) -> None:
    """Hold the width to the limits of item 7.1, unless it is that of GOST 12289."""
    l_e, section = sheet["l_e"].value, sheet.checks.get("design_section")
    if section and l_e is not None and not 0 <= l_e <= float(sheet["b"]):
        # The design section, whose sizes the sheet gives, is then off the tooth.
        section.forbid_acceptance()
    claimed = inputs.get("b_gost_12289")
    check_limits(sheet, inputs, choice.form)
    m_te = sheet["m_te"].value
    if m_te is None or not is_standard_pair(m_te, inputs["z2"], float(sheet["Sigma"]), claimed=claimed):
        if claimed:
            sheet.finding("face_width_standard", "warn", OWN, _NOT_IN_SERIES)
        return
    b, usual = sheet["b"], USUAL_SHARE * sheet["R_e"]
    unmet = [id for id in LIMIT_CHECKS if sheet.checks[id].status != "pass"]
    if claimed or (unmet and abs(float(b) / float(usual) - 1) <= WIDTH_TOLERANCE):
        near = between((1 - WIDTH_TOLERANCE) * usual, b, (1 + WIDTH_TOLERANCE) * usual)
        sheet.recommend("face_width_standard", near, OWN, note=_STANDS_IN.on(sheet))
        for id in unmet:
            sheet.checks[id] = Check(id, sheet.rules[id], "2.7", "skipped", note=_WAIVED, applies=False)


def check_limits(sheet: Sheet, inputs: Inputs, form: str) -> None:
    """The standard gives each limit in two forms joined by "or", so the greater counts.

    The usual limits are recommended; the stricter ones "must not be exceeded".
    """
    if inputs.get("b_gost_12289"):
        for id in LIMIT_CHECKS:
            sheet.finding(id, "skipped", "2.7", _WAIVED)
        return
    b, R, R_e, m_n, m_te = sheet.values("b R R_e m_n m_te")
    narrow = is_narrow(sheet, form)
    of_R, of_R_e, of_m_n, of_m_te = _FACTORS[narrow]
    check, note = (sheet.require, _why_stricter(sheet, form)) if narrow else (sheet.recommend, None)
    check("face_width_cone", at_most(b, greatest(of_R * R, of_R_e * R_e)), "2.7", note=note)
    check("face_width_module", at_most(b, greatest(of_m_n * m_n, of_m_te * m_te)), "2.7", note=note)
