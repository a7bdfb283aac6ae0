"""How Russian machine design textbooks, ISO 23509 and AGMA write a bevel pair's quantities."""

from __future__ import annotations

from gostreport.base.text import Text, Twofold, same
from gostreport.calc.standard import Alias
from gostreport.standards.aliases import COMMON_ALIASES, WHEEL_HAND
from gostreport.standards.gost19326.tables.table1 import NAMED_RACK

_MODULES = Text(
    "задайте средний нормальный модуль `m_n` или внешний окружной `m_te`",
    "give the mean normal module `m_n` or the outer transverse module `m_te`",
)
_OTHER_MODULE = Text("это {which} модуль; {how}", "this is the {which} module; {how}", how=_MODULES)
_MEAN_ANGLE = Text("задаётся средний угол наклона `beta_n`", "give the mean spiral angle `beta_n`")
_MINUS = Text(
    "задайте коэффициент шестерни `{key}`: он равен этому с обратным знаком",
    "give the pinion's `{key}`, which is the same with the other sign",
)
_IN_MODULES = Text(
    "так обозначают длину, а `{key}` задаётся в долях модуля: разделите её на `m_n`",
    "this stands for a length, while `{key}` is in modules: divide it by `m_n`",
)

ALIASES = (
    *COMMON_ALIASES,
    Alias("m_nm; m_mn; m_n1; m_n2; m_n ср", "m_n"),
    Alias("m_e; m_et; m_et2; m_te1; m_te2; m_s; внешний модуль; внешний торцовый модуль", "m_te"),
    Alias(
        "m; m1; m2; m_t; module; модуль; normal module; нормальный модуль; transverse module; "
        "окружной модуль; торцовый модуль",
        advice=Text("у конической передачи несколько модулей; {how}", "a bevel pair has several modules; {how}").fill(
            how=_MODULES
        ),
    ),
    Alias(
        "m_tm; m_mt; m_m; средний окружной модуль; mean transverse module",
        advice=_OTHER_MODULE.fill(which=Text("средний окружной", "mean transverse")),
    ),
    Alias(
        "m_ne; m_en; внешний нормальный модуль; outer normal module",
        advice=_OTHER_MODULE.fill(which=Text("внешний нормальный", "outer normal")),
    ),
    Alias(
        "P_d; DP; diametral pitch; питч",
        advice=Text(
            "это диаметральный питч; задайте модуль `m_te` = 25,4 мм / питч",
            "this is the diametral pitch; give the module `m_te` = 25.4 mm / pitch",
        ),
    ),
    Alias(
        "β; beta; β_m; beta_m; β_m1; β_m2; beta_m1; beta_m2; β_ср; spiral angle; угол наклона; угол наклона зуба; "
        "угол спирали; β_n1; β_n2; beta_n1; beta_n2",
        "beta_n",
    ),
    Alias("β_e; beta_e; β_ne; beta_ne", "beta_ne", _MEAN_ANGLE),
    Alias("β_i; beta_i; β_ni; beta_ni", "beta_ni", _MEAN_ANGLE),
    Alias("shaft; угол между осями; угол пересечения осей", "Sigma"),
    Alias("α; alpha; α_0; alpha_0; pressure angle; угол зацепления", "alpha_n"),
    Alias("h_a_star; f_0; k_hap", "h_a_coef"),
    Alias("c_star", "c_coef"),
    Alias("c; c_0", advice=_IN_MODULES.fill(key="c_coef")),
    Alias("ρ_f; rho_f", advice=_IN_MODULES.fill(key="rho_f_coef")),
    Alias(
        "h*_f; h_f_coef; k_hfp",
        advice=Text(
            "коэффициент высоты ножки равен `h_a_coef` + `c_coef`; задайте эти коэффициенты",
            "the dedendum coefficient is `h_a_coef` + `c_coef`; give those two",
        ),
    ),
    Alias("x; x1; x_n; x_hm1; x_m1; ξ1; ξ; shift; profile shift; смещение; коэффициент смещения", "x_n1"),
    Alias("x2; x_n2; x_hm2; x_m2; ξ2", "x_n2", _MINUS.fill(key="x_n1")),
    Alias("x_t; x_t1; x_τ; x_tau; τ1; tau1; коэффициент тангенциального смещения", "x_tau1"),
    Alias("x_t2; x_τ2; x_tau2; τ2; tau2", "x_tau2", _MINUS.fill(key="x_tau1")),
    Alias(
        "x_e; x_e1; x_e2; x_te1; x_te2",
        advice=Text(
            "это смещение на внешнем торце, как у прямозубых колёс; здесь задают `x_n1` — смещение шестерни "
            "в долях среднего нормального модуля",
            "this is the shift at the outer end, as straight bevel gears have it; here give `x_n1`, "
            "the pinion's shift in mean normal modules",
        ),
    ),
    Alias(
        "x_sm1; x_sm2; x_smn; x_s1; x_s2",
        advice=Text(
            "по ISO 23509 толщина зуба меняется на два таких коэффициента, а здесь на один `x_tau1`; "
            "задайте `x_tau1` = 2·x_sm1, без бокового зазора",
            "in ISO 23509 a tooth's thickness changes by twice this coefficient, and here by `x_tau1` once; "
            "give `x_tau1` = 2·x_sm1, without backlash",
        ),
    ),
    Alias("d_m1", "d1"),
    Alias("d_m2", "d2"),
    Alias("R_e1; R_e2; L_e; A_o; конусное расстояние", "R_e"),
    Alias("R_m; L_m; A_m", "R"),
    Alias("d_c0; D_c; d_u; cutter; cutter diameter; диаметр головки; диаметр резцовой головки", "d0"),
    Alias(
        "r_c0; r_c; r_0; r_u; cutter radius; радиус головки",
        advice=Text(
            "это радиус зуборезной головки; задайте её диаметр `d0`, вдвое больший",
            "this is the cutter head's radius; give its diameter `d0`, which is twice that",
        ),
    ),
    Alias("W; point width; развод", "W2"),
    Alias("ρ_a0; rho_a0; ρ_k; rho_k", "rho_k0"),
    Alias("tooth form; форма; форма зуба; осевая форма", "form"),
    Alias("ψ_bRe; psi_bRe; ψ_R; psi_R", "K_be"),
    Alias(
        "ψ_b; psi_b; ψ_bd; psi_bd",
        advice=Text(
            "это другой коэффициент ширины венца; задайте `K_be` = b / `R_e` или саму ширину b",
            "this is another face width ratio; give `K_be` = b / `R_e`, or the width b itself",
        ),
    ),
    Alias(
        "b1; b2",
        advice=Text(
            "ширина венца здесь одна на оба колеса; задайте их общую рабочую ширину как b",
            "one face width serves both gears here; give the width over which they mesh as b",
        ),
    ),
    Alias(
        "a; a_w; E; offset; hypoid offset; centre distance; center distance; межосевое расстояние; гипоидное смещение",
        advice=Text(
            "оси конической передачи пересекаются, а гипоидные передачи здесь не рассчитываются; уберите это значение "
            "или проверьте {standard}",
            "a bevel pair's axes meet, and hypoid pairs are not calculated here; remove this, or check the standard",
            standard=Twofold(same("ключ standard"), same("стандарт")),
        ),
    ),
)

RESTATEMENTS = (WHEEL_HAND, NAMED_RACK.restatement)
