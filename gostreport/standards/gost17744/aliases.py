"""How Russian machine design textbooks and ISO 21771 write a helical pair's quantities."""

from __future__ import annotations

from gostreport.base.text import Text
from gostreport.calc.standard import Alias
from gostreport.standards.aliases import COMMON_ALIASES, WHEEL_HAND
from gostreport.standards.gost17744.tables.rack import NAMED_RACK

ALIASES = (
    *COMMON_ALIASES,
    Alias("m_n; m1; m2; module; модуль", "m"),
    Alias(
        "m_t; m_s; m_te; transverse module; окружной модуль; торцовый модуль",
        advice=Text(
            "это окружной модуль; задайте нормальный: m = m_t·cos β",
            "this is the transverse module; give the normal one, m = m_t·cos β",
        ),
    ),
    Alias("a_w; a_ω; center distance; межцентровое расстояние", "a"),
    Alias("β_n; beta_n; β_д; β_d; helix; β1; β2; beta1; beta2; угол наклона зуба", "beta"),
    Alias(
        "β_b; beta_b",
        advice=Text(
            "это основной угол наклона эвольвентных колёс; задайте угол на делительном цилиндре `beta`",
            "this is the base helix angle of involute gears; give the angle on the reference cylinder, `beta`",
        ),
    ),
    Alias(
        "α; alpha; α_n; alpha_n; α_w; alpha_w; α_t; alpha_t; pressure angle; угол зацепления",
        advice=Text(
            "у зуба Новикова угол профиля меняется по высоте; угол в точке контакта задаёт `alpha_k`, "
            "и только у нестандартного контура",
            "a Novikov tooth's profile angle changes along its height; `alpha_k` is the angle at the contact point, "
            "and only a special rack needs it",
        ),
    ),
    Alias(
        "x; x1; x2; x_n1; x_n2; x_Σ; x_t1; x_τ1; x_tau1; shift; profile shift; смещение; коэффициент смещения",
        advice=Text(
            "передачи Новикова здесь рассчитываются без смещения; уберите его, а межосевое расстояние задайте как a",
            "Novikov pairs are calculated here with no profile shift; remove it, and give the centre distance as a",
        ),
    ),
    Alias(
        "c; c*; c_coef",
        advice=Text(
            "коэффициент радиального зазора равен `h_f_coef` − `h_a_coef`; задайте эти коэффициенты",
            "the clearance coefficient is `h_f_coef` − `h_a_coef`; give those two",
        ),
    ),
    Alias("b_w1", "b1"),
    Alias("b_w2", "b2"),
    Alias("d_w1", "d1"),
    Alias("d_w2", "d2"),
    Alias("k1; z_w1", "z_n1"),
    Alias("k2; z_w2", "z_n2"),
    Alias(
        "ψ_ba; psi_ba; ψ_a; psi_a; ψ_m; psi_m; ψ_bm; psi_bm",
        advice=Text(
            "это коэффициент ширины венца; задайте саму ширину b или оставьте её выбор программе",
            "this is a face width ratio; give the width b itself, or leave it to the program",
        ),
    ),
    Alias("chevron; double helical; шеврон; шевронная", "herringbone"),
)

RESTATEMENTS = (WHEEL_HAND, NAMED_RACK.restatement)
