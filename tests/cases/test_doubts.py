"""Doubtful input is read, and the commands warn of it."""

import json
import pickle

import pytest

from gostreport.cases.parse import parse_case

GEAR = {"z1": 20, "z2": 50, "m_te": 10, "beta_n": 35}
HEADER, ROW = "standard;z1;z2;m_te;beta_n", "19326;20;50;10;35"


def as_json(**tables):
    return json.dumps({"standard": "19326", "gear": GEAR} | tables)


def warnings_of(case):
    return "\n".join(it.say("en") for it in pickle.loads(pickle.dumps(case)).warnings)


@pytest.mark.parametrize("space", "\n\t\r\f")
def test_an_escape_is_read_as_its_format_defines_it(read, space):
    title = f"Reducer pair{space}input stage"
    toml = (
        f"standard = 19326\ngear = {{z1 = 20, z2 = 50, m_te = 10, beta_n = 35}}\ndocument.title = {json.dumps(title)}"
    )
    text = as_json(document={"title": title})
    for (case,) in (read("a.json", text), read("a.yaml", text), read("a.toml", toml)):
        assert case.document["title"] == "Reducer pair input stage"
        assert "double the backslash" in warnings_of(case)


def test_a_novikov_table_with_capitals(read):
    (case,) = read("t.csv", "standard;z1;z2;m;A;B\n17744;20;50;5;180;80")
    assert (case.inputs["a"], case.inputs["b"]) == (180, 80)
    assert "read as a;" in warnings_of(case) and "read as b;" in warnings_of(case)


@pytest.mark.parametrize(
    "word", ["нет", "Нет.", "no", "ЛОЖЬ", "FALSE", False, "«нет»", "Не допускается", "rejected", "nan"]
)
def test_no_accepts_nothing(read, workbook, word):
    rows = [["standard", *GEAR, "accepted.taper_ratio", "accepted.drawing_d_ae1"], [19326, *GEAR.values(), word, word]]
    assert read("t.xlsx", workbook(rows))[0].accepted == {}
    (case,) = read("a.json", as_json(accepted={"taper_ratio": word}))
    assert (case.accepted, "is not accepted" in warnings_of(case)) == ({}, True)


def test_yes_accepts_with_a_warning_and_a_reason_with_none(read):
    yes, reason = read("t.csv", f"{HEADER};accepted.taper_ratio\n{ROW};да\n{ROW};нет места")
    assert (yes.accepted, "is no reason" in warnings_of(yes)) == ({"taper_ratio": "да"}, True)
    assert (reason.accepted, reason.warnings) == ({"taper_ratio": "нет места"}, ())


def test_words_that_may_be_no_reason_accept_with_a_warning(read):
    for word in ("n/a", "н/д", "x", "Согласовано", "Нет, переделать"):
        (case,) = read("a.json", as_json(accepted={"taper_ratio": word}))
        assert (case.accepted, "is no reason" in warnings_of(case)) == ({"taper_ratio": word}, True)


def test_a_stored_case_keeps_what_it_accepted():
    assert parse_case(json.loads(as_json(accepted={"taper_ratio": "нет"}))).accepted == {"taper_ratio": "нет"}


@pytest.mark.parametrize("words", ["до −40 °C", "до -40 °С", "b > d", "запас в %", "№ заказа", "вал Ø40"])
def test_signs_that_a_strict_sheet_should_not_have(read, words):
    assert "write in words" in warnings_of(read("a.json", as_json(layout="strict", document={"remarks": words}))[0])
    assert not read("a.json", as_json(document={"remarks": words}))[0].warnings


def test_a_number_may_begin_with_a_letter(read):
    assert not read("a.json", as_json(layout="strict", document={"remarks": "заказ № А-15"}))[0].warnings


@pytest.mark.parametrize("command", ["calc t.csv --json", "build t.csv --format json --jobs 1"])
def test_a_command_says_once_that_remarks_are_printed(cli, tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.csv").write_text(f"{HEADER};remarks\n{ROW};ask the shop\n{ROW};late", encoding="utf-8")
    status, _, errors = cli(*command.split())
    assert (status, errors.count("warning: remarks: "), errors.count("are printed on the sheet")) == (0, 1, 1)
