"""The keys of a bevel case, and the rules between them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from gostreport.base.errors import Problem
from gostreport.base.text import ChoiceValue, Key, Text, Twofold, same
from gostreport.calc.formats import LENGTH, MINUTES
from gostreport.calc.standard import Field, Inputs
from gostreport.standards.common import ACCURACY_GRADE, DRAWING_FIELDS, HAND, TEETH, teeth_problems, term_field
from gostreport.standards.confirmed import OFFICE_FIELDS, office_problems
from gostreport.standards.gost19326.tables.gost12289 import is_standard_pair
from gostreport.standards.gost19326.tables.table1 import DEFAULTS, NAMED_RACK, SIZES, size_key
from gostreport.standards.gost19326.terms import TERMS

#: Table 2, item 6, in degrees.
LEAST_PITCH_ANGLE, MOST_PITCH_ANGLE = 5, 85

_field = partial(term_field, TERMS)
_FORMS = tuple(Text(f"зубья осевой формы\u00a0{it}", f"tooth form\u00a0{it}") for it in ("I", "II", "III"))
_CUTTING = (
    Text("двухсторонний метод чистовой обработки колеса", "double-side finishing of the wheel"),
    Text("односторонний метод чистовой обработки колеса", "single-side finishing of the wheel"),
)


def _size_field(key: str, name: Text, example: str) -> Field:
    # Its range depends on the teeth, so `validate` holds it.
    return Field(key, "length", name, key, example=example)


#: No size is an input of the standard's tables. Where a drawing has one beside its module, it is a result to check.
SIZE_FIELDS = (
    _size_field("d_e2", Text("Внешний делительный диаметр колеса", "Outer pitch diameter of the wheel"), '"280 mm"'),
    _size_field("d_e1", Text("Внешний делительный диаметр шестерни", "Outer pitch diameter of the pinion"), '"90 mm"'),
    _size_field("R_e", TERMS["R_e"].name, '"150 mm"'),
)
_OUTER_MODULE = _field("m_te", "length", '"10 mm"', 0.1, 150, starter=True)

FIELDS = (
    *TEETH,
    _field("m_n", "length", '"7 mm"', 0.1, 100),
    _OUTER_MODULE,
    *SIZE_FIELDS,
    _field("beta_n", "angle", '"35°"', 0, 45, required=True),
    HAND,
    _field("Sigma", "angle", '"90°"', 10, 150),
    NAMED_RACK.field,
    _field("alpha_n", "angle", '"20°"', 10, 35),
    _field("h_a_coef", "number", "1.0", 0.5, 1.5),
    _field("c_coef", "number", "0.25", 0, 0.6),
    _field("rho_f_coef", "number", "0.25", 0, 0.6),
    _field("form", "choice", '"I"', choices=("I", "II", "III"), phrases=_FORMS),
    _field("d0", "length", '"400 mm"', 5, 5000),
    _field("b", "length", '"75 mm"', 0.1, 2000),
    _field("K_be", "number", "0.285", 0.05, 0.5),
    _field("b_gost_12289", "flag", "true"),
    _field("x_n1", "number", "0.26", -1, 1),
    _field("x_tau1", "number", "0.12", -0.5, 0.5),
    _field("cutting", "choice", '"double"', choices=("double", "single"), phrases=_CUTTING),
    _field("W2", "length", '"5.2 mm"', 0.01, 150),
    _field("K_l", "number", "1.0", 0.1, 1.9),
    _field("R_e_target", "length", '"270 mm"', 0.1, 100_000),
    _field("m_te_target", "length", '"10 mm"', 0.1, 150),
    _field("m_n_target", "length", '"7 mm"', 0.1, 100),
    _field("K", "number", "240", -2000, 2000),
    _field("K_a1", "number", "0.9", 0, 1.5),
    _field("K_a2", "number", "1.0", 0, 1.5),
    _field("delta_f1", "angle", '"20°04′"', -45, 135),
    _field("delta_f2", "angle", '"65°34′"', -45, 135),
    _field("delta_a1", "angle", '"24°26′"', -45, 135),
    _field("delta_a2", "angle", '"69°56′"', -45, 135),
    _field("rho_k0", "length", '"1.6 mm"', 0, 60),
    _field("hardened", "flag", "false"),
    _field("localized_contact", "flag", "true"),
    _field("d_ae_cut1", "length", '"218 mm"', 0.1, 200_000),
    _field("d_ae_cut2", "length", '"503 mm"', 0.1, 200_000),
    _field("torque1", "torque", '"500 N*m"', 0.0001, 1e7),
    _field("speed_increasing", "flag", "true"),
    _field("R_machine", "length", '"420 mm"', 1, 100_000),
    _field("W2_stock", "lengths", "[4.6, 5.2, 6.0]", 0.01, 150),
    _field("d0_stock", "lengths", "[315, 400, 500]", 5, 5000),
    ACCURACY_GRADE,
    *DRAWING_FIELDS,
    *OFFICE_FIELDS,
)

ROOT_ANGLES = ("delta_f1", "delta_f2")
CONE_ANGLES = (*ROOT_ANGLES, "delta_a1", "delta_a2")
_FORM_II_KEYS = ("K", "K_a1", "K_a2")


def forms_allowed(inputs: Inputs) -> tuple[str, ...]:
    """Return the tooth forms that the case leaves open: K and K_a belong to form II alone."""
    if "form" in inputs:
        return (inputs["form"],)
    return ("II",) if any(key in inputs for key in _FORM_II_KEYS) else ("I", "II", "III")


def outer_module(inputs: Inputs) -> float | None:
    """Return the case's m_te, or that of its d_e2, d_e1 or R_e, to 0.0001 mm. A case with only m_n has none yet."""
    size = size_key(inputs)
    if size is None:
        return inputs.get("m_te")
    teeth = _crown_teeth(inputs) / 2 if size == "R_e" else inputs[f"z{size[-1]}"]
    return LENGTH.round(inputs[size] / teeth)


def has_standard_size(inputs: Inputs) -> bool:
    """Whether the case's size, or its outer module, makes it a pair of GOST 12289."""
    m_te, Sigma = outer_module(inputs), inputs.get("Sigma", DEFAULTS["Sigma"])
    if m_te is None or "m_n" in inputs:
        return False
    return is_standard_pair(m_te, inputs["z2"], Sigma, claimed=inputs.get("b_gost_12289"))


def _crown_teeth(inputs: Inputs) -> float:
    z1, z2, shaft = inputs["z1"], inputs["z2"], math.radians(inputs.get("Sigma", DEFAULTS["Sigma"]))
    return math.sqrt(z1**2 + z2**2 + 2 * z1 * z2 * math.cos(shaft)) / math.sin(shaft)


def validate(inputs: Inputs, given: frozenset[str]) -> Iterator[Problem]:
    """Find what is wrong between the fields."""
    yield from teeth_problems(inputs)
    yield from _modules(given)
    yield from _sizes(given)
    yield from _cone_angles(given)
    yield from NAMED_RACK.problems(inputs)
    yield from office_problems(inputs)
    yield from _unused(inputs, given)
    if (given - set(inputs)) & {"Sigma", "alpha_n", "h_a_coef", "c_coef"}:
        return
    known = DEFAULTS | dict(inputs)
    yield from _rack(known)
    if "z1" in inputs and "z2" in inputs:
        yield from _pitch_angles(known)
        yield from _module_of_size(known)
        yield from _face_width(known)
        yield from _standard_width(inputs, given)


def _modules(given: frozenset[str]) -> Iterator[Problem]:
    if {"m_n", "m_te"} <= given:
        text = Text(
            "заданы и `m_n`, и `m_te`. Если передача уже существует, выберите проверку чертежа{mode}: "
            "сохранятся оба. Для новой передачи оставьте один модуль. Второй можно задать как `m_te_target`, что "
            "сдвинет расчётное сечение, или как `m_n_target`, что изменит угол наклона",
            "both `m_n` and `m_te` are given. For an existing pair use check mode{mode}, which keeps both. "
            "For a new design keep one module. The other may be given as `m_te_target`, which moves the design "
            "section, or as `m_n_target`, which changes the spiral angle",
            mode=Twofold(same(' (mode = "check")'), same("")),
        )
        yield Problem("gear.m_te", text)
    elif not {"m_n", "m_te", *SIZES} & given:
        text = Text(
            "не задан модуль; задайте `m_n` или `m_te`, либо размер `d_e2`, `d_e1` или `R_e`",
            "no module; give `m_n` or `m_te`, or a size: `d_e2`, `d_e1` or `R_e`",
        )
        yield Problem("gear.m_n", text)


def _sizes(given: frozenset[str]) -> Iterator[Problem]:
    twice = Text("размер уже задан через `{key}`; оставьте одно из двух", "`{key}` already sets the size; keep one")
    with_m_n = Text(
        "вместе с `m_n` это расстояние задают как `R_e_target`; либо уберите `m_n`, и модуль будет вычислен по `R_e`",
        "beside `m_n`, give this distance as `R_e_target`; or remove `m_n`, and the module will follow from `R_e`",
    )
    keys = [key for key in ("m_te", "m_n", *SIZES) if key in given]
    for key in keys[1:]:
        if key in SIZES:
            yield Problem(f"gear.{key}", with_m_n if (keys[0], key) == ("m_n", "R_e") else twice.fill(key=keys[0]))


def _module_of_size(inputs: Inputs) -> Iterator[Problem]:
    size, module = size_key(inputs), outer_module(inputs)
    if size and module is not None and not _OUTER_MODULE.allows(module):
        text = Text(
            "при этих числах зубьев `m_te` равен {module} мм, а допустимо от {low} до {high} мм; измените размер "
            "или числа зубьев",
            "with these teeth `m_te` is {module} mm, and it can be {low} to {high} mm; change the size or the teeth",
        )
        yield Problem(f"gear.{size}", text.fill(module=module, low=_OUTER_MODULE.low, high=_OUTER_MODULE.high))


def _cone_angles(given: frozenset[str]) -> Iterator[Problem]:
    text = Twofold(
        Text(
            'при проектировании этот угол вычисляется; для существующей передачи задайте в начале файла mode = "check"',
            'a design computes this angle; for an existing pair set mode = "check" at the top',
        ),
        Text(
            "при проектировании этот угол вычисляется; для существующей передачи выберите проверку чертежа",
            "a design computes this angle; for an existing pair use check mode",
        ),
    )
    yield from (Problem(f"gear.{key}", text) for key in CONE_ANGLES if key in given)


def _choice(key: str, choice: str) -> Text:
    return same("`{key}` = {choice}", key=key, choice=ChoiceValue(f'"{choice}"'))


def _unused(inputs: Inputs, given: frozenset[str]) -> Iterator[Problem]:
    """A key that the calculation would pass over is an error: its author expects it to count."""
    outer = next((key for key in ("m_te", *SIZES) if key in given), "")
    cases = (
        ("m_n" not in given and outer, ("R_e_target", "m_te_target"), Key(outer)),
        (not outer and "m_n" in given, ("m_n_target", "K_l"), Key("m_n")),
        ("b" in given, ("K_be",), Key("b")),
        ("R_e_target" in given, ("m_te_target",), Key("R_e_target")),
        (inputs.get("cutting") == "single", ("W2", "W2_stock"), _choice("cutting", "single")),
        (inputs.get("form", "II") != "II", _FORM_II_KEYS, _choice("form", inputs.get("form", ""))),
        (inputs.get("beta_n") == 0 and "m_n_target" not in given, ("K",), same("`beta_n` = 0")),
    )
    text = Text("не применяется, когда задано {other}; уберите одно из двух", "has no use with {other}; remove one")
    for applies, keys, other in cases:
        yield from (Problem(f"gear.{key}", text.fill(other=other)) for key in keys if applies and key in given)


def _standard_width(inputs: Inputs, given: frozenset[str]) -> Iterator[Problem]:
    if inputs.get("b_gost_12289") and not given & {"b", "K_be"} and not has_standard_size(inputs):
        text = Text(
            "ширина по ГОСТ 12289 известна программе только для ортогональной передачи с `d_e2` из его ряда; задайте "
            "взятую из него ширину венца b или уберите `b_gost_12289`",
            "the program knows GOST 12289's width only for an orthogonal pair with a `d_e2` of its series; give the "
            "face width b from it, or remove `b_gost_12289`",
        )
        yield Problem("gear.b_gost_12289", text)


def _rack(inputs: Inputs) -> Iterator[Problem]:
    depth = inputs["h_a_coef"] + inputs["c_coef"]
    width = math.pi / 2 - 2 * depth * math.tan(math.radians(inputs["alpha_n"])) - abs(inputs.get("x_tau1", 0))
    if width < 0.05:
        text = Text(
            "у такого исходного контура боковые стороны впадины пересекаются выше её дна; уменьшите `alpha_n`, "
            "`h_a_coef` или `c_coef`, либо приблизьте `x_tau1` к нулю",
            "this basic rack's tooth space closes to a point; reduce `alpha_n`, `h_a_coef` or `c_coef`, "
            "or bring `x_tau1` nearer to zero",
        )
        yield Problem("gear.alpha_n", text)


def pitch_angles(inputs: Inputs) -> tuple[float, float]:
    """Return δ_1 and δ_2, in degrees."""
    shaft = math.radians(inputs["Sigma"])
    pinion = math.degrees(math.atan2(math.sin(shaft), inputs["z2"] / inputs["z1"] + math.cos(shaft)))
    return pinion, inputs["Sigma"] - pinion


def _pitch_angles(inputs: Inputs) -> Iterator[Problem]:
    angles = pitch_angles(inputs)
    if min(angles) < LEAST_PITCH_ANGLE - 1e-9 or max(angles) > MOST_PITCH_ANGLE + 1e-9:
        text = Text(
            "углы делительных конусов {one} и {two} вне пределов 5–85° (табл. 2, п. 6); "
            "сблизьте `z1` и `z2` или измените `Sigma`",
            "the pitch angles {one} and {two} are outside 5–85° (table 2, item 6); "
            "bring `z1` and `z2` closer, or change `Sigma`",
        )
        one, two = (MINUTES.print(angle, "en") for angle in angles)
        yield Problem("gear.z2", text.fill(one=one, two=two))


def _face_width(inputs: Inputs) -> Iterator[Problem]:
    m_te = outer_module(inputs)
    if "b" not in inputs or ("m_n" in inputs) == (m_te is not None) or "beta_n" not in inputs:
        return
    z_c = _crown_teeth(inputs)
    most = inputs["m_n"] * z_c / math.cos(math.radians(inputs["beta_n"])) if m_te is None else m_te * z_c / 2
    if inputs["b"] >= most * 0.999:
        text = Text(
            "при ширине {b} мм зубья доходят до вершины конуса; задайте меньше {most} мм или уберите b",
            "a width of {b} mm takes the teeth to the cone's apex; give less than {most} mm, or leave b out",
        )
        yield Problem("gear.b", text.fill(b=inputs["b"], most=math.floor(most * 99.9) / 100))
