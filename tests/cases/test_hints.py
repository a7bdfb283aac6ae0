"""What is said of a key that is not read."""

import re

import pytest

from gostreport.cases.hints import unknown
from gostreport.cases.keys import vocabulary
from gostreport.cases.open_tables import result_name
from gostreport.standards import STANDARDS

BEVEL, NOVIKOV = "GOST 19326-73", "GOST 17744-72"
GEARS = {BEVEL: "z1 = 20\nz2 = 50\nm_te = 10\nbeta_n = 35\n", NOVIKOV: "z1 = 20\nz2 = 50\nm = 4\n"}


def said(label, standard=BEVEL, request=False):
    keys = vocabulary(standard, request)
    assert not keys.find(label)
    return unknown(keys, label, "gear").say("en")


def case(lines, standard=BEVEL):
    return f'standard = "{standard}"\n[gear]\n{GEARS[standard]}{lines}\n'


@pytest.mark.parametrize(
    ("standard", "key", "labels"),
    [
        (BEVEL, "x_n1", ["x1", "X_1", "х1", "x_hm1", "Коэффициент смещения"]),
        (BEVEL, "x_tau1", ["xt1", "x_t1", "xτ", "x_tau"]),
        (BEVEL, "beta_n", ["β", "beta", "betta", "betta_n, град", "βm", "Угол наклона зуба"]),
        (BEVEL, "m_n", ["mnm", "m_mn", "Средний нормалный модуль"]),
        (BEVEL, "m_te", ["me", "m_et, мм"]),
        (BEVEL, "Sigma", ["Sigam", "Межосевой угл"]),
        (BEVEL, "torque1", ["M1", "torqe1"]),
        (NOVIKOV, "a", ["aw", "a_w, мм"]),
        (NOVIKOV, "m", ["mn", "Модуль"]),
        (NOVIKOV, "b", ["bw"]),
        (NOVIKOV, "beta", ["betta", "β_n"]),
        (NOVIKOV, "herringbone", ["heringbone"]),
    ],
)
def test_the_same_quantity_by_another_name(standard, key, labels):
    assert [label for label in labels if f"did you mean {key}? (" not in said(label, standard)] == []


@pytest.mark.parametrize(
    ("standard", "label", "parts"),
    [
        (BEVEL, "x2", ["shift coefficient of the wheel", "x_n1, which is the same with the other sign"]),
        (BEVEL, "xt2", ["x_tau1, which is the same with the other sign"]),
        (BEVEL, "T2", ["torque on the wheel", "T2·z1 / z2"]),
        (BEVEL, "Dae1", ["Outer tip diameter, pinion", "drawing.d_ae1"]),
        (BEVEL, "R_i", ["drawing.R_i"]),
        (BEVEL, "c", ["a length", "c_coef is in modules"]),
        (BEVEL, "ρ_f", ["a length", "rho_f_coef is in modules"]),
        (BEVEL, "i", ["Gear ratio", "gostreport suggest"]),
        (BEVEL, "m", ["several modules"]),
        (BEVEL, "m1", ["several modules"]),
        (BEVEL, "mtm", ["mean transverse module"]),
        (BEVEL, "beta_e", ["Outer spiral angle", "give the mean spiral angle"]),
        (BEVEL, "r_c0", ["radius", "twice"]),
        (BEVEL, "B1", ["apex to the crown, pinion"]),
        (BEVEL, "b1", ["one face width serves both"]),
        (BEVEL, "sigma_H", ["strength"]),
        (BEVEL, "Угол делительного конуса колеса", ["drawing.delta2"]),
        (BEVEL, "?_n", ["Windows-1251"]),
        (NOVIKOV, "x1", ["no profile shift"]),
        (NOVIKOV, "mt", ["m = m_t·cos β"]),
        (NOVIKOV, "alpha", ["only a special rack"]),
        (NOVIKOV, "u", ["z2 / z1", "gostreport suggest"]),
        (NOVIKOV, "dw1", ["drawing.d1"]),
    ],
)
def test_another_quantity_is_named_with_what_to_give(standard, label, parts):
    message = said(label, standard)
    assert [part for part in parts if part not in message] == [], message
    assert "did you mean" not in message


@pytest.mark.slow
@pytest.mark.parametrize("standard", STANDARDS)
def test_no_key_is_offered_for_its_spelling_alone(standard):
    """Another index is another quantity: only what the standard's aliases vouch for may be offered."""
    keys = vocabulary(standard)
    vouched = {label.lower().replace("_", "") for it in STANDARDS[standard].aliases for label in it.labels.split("; ")}
    stems = {re.split(r"[_\d]", field.key)[0] for field in STANDARDS[standard].fields}
    labels = [f"{stem}{index}" for stem in stems for index in ("2", "3", "_e", "_w", "_t2", "_f_coef", "H")]
    offered = [it for it in labels if not keys.find(it) and "did you mean" in said(it, standard)]
    assert [it for it in offered if it.lower().replace("_", "") not in vouched] == []


@pytest.mark.parametrize("standard", STANDARDS)
def test_every_alias_is_explained_and_hides_no_key(standard):
    keys = vocabulary(standard)
    for alias in STANDARDS[standard].aliases:
        inputs = {field.key for field in STANDARDS[standard].fields}
        assert alias.advice or alias.id in inputs or result_name(standard, alias.id), alias
        for label in alias.labels.split("; "):
            assert not keys.find(label), label
            assert (alias.advice.say("en") if alias.advice else alias.id) in said(label, standard), label


def test_aliases_in_a_request_and_a_drawing(refused):
    assert "did you mean u?" in said("i", request=True)
    assert "did you mean x_n2?" in refused("a.toml", case("[drawing]\nx2 = -0.26"))
    assert "did you mean" not in refused("a.toml", case("[drawing]\nT2 = 100"))


def twins():
    """Yield each result whose symbol is an input's in another letter case."""
    for id, standard in STANDARDS.items():
        for symbol, key in ((term.symbol, key) for key, term in standard.terms.items()):
            if symbol and (found := vocabulary(id).find(symbol)) and found[0].field.key != key:
                yield id, symbol, found[0].field.key


def test_a_result_that_is_taken_for_the_input_in_the_other_case_is_told_of(read):
    assert {(BEVEL, "B", "b"), (NOVIKOV, "B", "b"), (NOVIKOV, "A", "a")} <= set(twins())
    for standard, symbol, key in twins():
        distance = "\na = 180" if standard == NOVIKOV and key != "a" else ""
        (it,) = read("a.toml", case(f'"{symbol}" = 145{distance}', standard))
        assert f"{symbol} and {key} differ only by case" in (it if isinstance(it, str) else it.warnings[0].say("en"))


@pytest.mark.parametrize("header", ["B", "В", "B, мм"])
def test_a_column_b_may_not_be_the_face_width(read, header):
    (it,) = read("t.csv", f"standard;z1;z2;m_te;beta_n;{header}\n19326;20;50;10;35;75")
    message = it.warnings[0].say("en")
    assert it.inputs["b"] == 75
    assert "differ only by case" in message
    assert "Distance from the apex to the crown" in message


@pytest.mark.parametrize(
    "table",
    [
        "STANDARD;Z1;Z2;M_TE;BETA_N;B\n19326;20;50;10;35;75",
        "standard;z1;z2;m_te;beta_n;Ширина венца, B\n19326;20;50;10;35;75",
        ";standard;19326\n;z1;20\n;z2;50\n;m_te;10\n;beta_n;35\nШирина венца;B;75",
        ";standard;19326\n;z1;20\n;z2;50\n;m_te;10\n;beta_n;35\nШирина;B;75",
    ],
)
def test_a_name_or_capitals_throughout_settle_it(gears, table):
    assert gears("t.csv", table) == [{"z1": 20, "z2": 50, "m_te": 10, "beta_n": 35, "b": 75}]


def test_a_column_of_ones_own_is_one_message_with_the_remedy_first(cli, tmp_path):
    rows = [f"17744;{z1};50;4;15;{'Завод' * (z1 < 23)}" for z1 in range(20, 24)]
    (file := tmp_path / "t.csv").write_text("\n".join(["standard;z1;z2;m;beta;Заказчик", *rows]), encoding="utf-8")
    status, out, errors = cli("calc", file)
    assert (status, errors.count("\n")) == (2, 1)
    assert errors.startswith(f"{file}: Заказчик: cell F1: if this is data of your own, begin the header with #")
    assert "in error: 3" in out
    assert cli("compare", file, "-o", tmp_path / "a.html")[2] == cli("diff", file, file)[2] == errors


def test_a_column_of_remarks_stays_private(read):
    (case,) = read("t.csv", "standard;z1;z2;m;beta;Remarks\n17744;20;50;4;15;ask the foreman")
    assert case.document == {}
