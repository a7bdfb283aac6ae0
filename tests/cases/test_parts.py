"""A case's bodies and revisions, in each form that holds a case."""

import json
import tomllib
from pathlib import Path

import pytest

from gostreport.base.errors import CaseError
from gostreport.cases.files import load_all
from gostreport.cases.parse import parse_case
from gostreport.cases.write import case_toml
from gostreport.web.form.entries import entries_of, read_entries
from gostreport.web.form.fields import describe_form

GEAR = {"z1": 20, "z2": 50, "m_te": 5, "beta_n": 35}
EXPECTED = {
    "pinion": {"shaft": "35k6", "shaft_length": 60.0, "roughness": "6.3", "base_distance": 143.0},
    "wheel": {"name": "Колесо", "bore": "50.5", "base_distance": 87.0},
    "revisions": [
        {"number": 1, "notice": "АБВГ.17-26", "date": "2026-11-02", "reason": "Уточнение ширины венца"},
        {"number": 2, "notice": "АБВГ.21-26"},
    ],
}
FILES = {
    "a.toml": """standard = "19326"
        gear = {z1 = 20, z2 = 50, m_te = 5, beta_n = 35}
        pinion = {shaft = "35k6", shaft_length = "6 cm", roughness = 6.3, base_distance = 143}
        wheel = {name = "Колесо", bore = 50.5, base_distance = 87}
        [[revisions]]
        number = 2
        notice = "АБВГ.21-26"
        [[revisions]]
        number = 1
        notice = "АБВГ.17-26"
        date = 2026-11-02
        reason = "Уточнение ширины венца"
        """,
    "a.yaml": "standard: 19326\ngear: {z1: 20, z2: 50, m_te: 5, beta_n: 35}\n"
    "pinion: {shaft: 35k6, shaft_length: 60, roughness: 6.3, base_distance: 143}\n"
    "wheel: {name: Колесо, bore: 50.5, base_distance: 87}\n"
    "revisions:\n- number: 1\n  notice: АБВГ.17-26\n  date: 02.11.2026\n  reason: Уточнение ширины венца\n"
    "- {number: 2, notice: АБВГ.21-26}\n",
    "a.json": json.dumps({"standard": "19326", "gear": GEAR, **EXPECTED}),
    "a.csv": "standard;z1;z2;m_te;beta_n;pinion.shaft;Шестерня.shaft_length, см;pinion.roughness;wheel.name;wheel.bore;"
    "wheel.base_distance;pinion.base_distance;revisions.1.number;revisions.1.notice;"
    "revisions.1.date;revisions.1.reason;revisions.2.number;"
    "revisions.2.notice\n"
    "19326;20;50;5;35;35k6;6;6.3;Колесо;50.5;87;143;1;АБВГ.17-26;02.11.2026;Уточнение ширины венца;2;"
    "АБВГ.21-26\n",
}


def case_with(**tables):
    return parse_case({"standard": "19326", "gear": GEAR, **tables})


@pytest.mark.parametrize("name", FILES)
def test_every_form_gives_the_same_bodies_and_revisions(name):
    (case,) = load_all(Path(name), FILES[name].encode())
    assert {table: case.normalised()[table] for table in EXPECTED} == EXPECTED
    assert case.document == {"revision": "2"}


def test_they_are_written_as_they_are_read():
    case = case_with(**EXPECTED)
    assert tomllib.loads(case_toml(case)) == case.normalised() == parse_case(case.normalised()).normalised()


def test_a_case_without_them_is_stored_as_before():
    assert list(case_with(pinion={}, revisions=[]).normalised()) == ["standard", "arithmetic", "document", "gear"]


@pytest.mark.parametrize("lang", ["ru", "en"])
def test_they_pass_through_the_form(lang):
    case = case_with(**EXPECTED)
    entries = entries_of(case, lang)
    groups = describe_form(entries, lang).groups
    assert "unknown" not in [group.key for group in groups]
    shown = {it.name: it.text for group in groups for it in group.inputs}
    assert read_entries({"standard": "19326", **shown}).normalised() == case.normalised()


@pytest.mark.parametrize(
    ("tables", "field", "words"),
    [
        ({"pinion": {"bore": "40h7", "material": ""}}, "pinion.bore", "40H7"),
        ({"wheel": {"bore": 40, "shaft": 40, "base_distance": 87}}, "wheel.shaft", "keep one"),
        ({"wheel": {"hub_diameter": "wide", "hub_length": 5, "bore": 40}}, "wheel.hub_diameter", "give a length"),
        ({"wheel": {"materail": "40Х"}}, "wheel.materail", "did you mean material"),
        ({"wheel": {"chamfer": 2}}, "wheel.chamfer", "base_distance"),
        ({"wheel": {"z2": 50}}, "wheel.z2", "the keys are"),
        ({"pinion": 20}, "pinion", "[pinion] table"),
        ({"revisions": {"number": 1}}, "revisions", "[[revisions]]"),
        ({"revisions": [{"notice": "А.1"}]}, "revisions.1.number", "is missing"),
        ({"revisions": [{"number": "", "notice": "А.1"}]}, "revisions.1.number", "give a number"),
        ({"revisions": [{"number": 1}, {"number": 1}]}, "revisions.2.number", "already listed"),
        ({"revisions": [{"number": 1, "date": "soon"}]}, "revisions.1.date", "give a date"),
        ({"revisions": [{"number": 2}], "document": {"revision": "1"}}, "document.revision", "later revision 2"),
    ],
)
def test_a_fault_is_named_once(tables, field, words):
    with pytest.raises(CaseError) as raised:
        case_with(**tables)
    (problem,) = raised.value.problems
    assert problem.field == field
    assert words in problem.say("en")
