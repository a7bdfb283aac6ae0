"""The mechanism of remedies, on a toy standard whose checks can be worked out at sight."""

from dataclasses import replace

import pytest

from gostreport.base.errors import Problem
from gostreport.base.text import Text
from gostreport.calc.checks import Rule, at_least, at_most
from gostreport.calc.conclusion import findings
from gostreport.calc.formats import NUMBER
from gostreport.calc.remedies import MOST_TRIALS, ROW_BUDGET
from gostreport.calc.rows import Term
from gostreport.calc.sheet import Replay
from gostreport.calc.standard import Field
from gostreport.cases.case import Case
from gostreport.standards import STANDARDS

NAME = Text("имя", "name")


def calculate(sheet, gear):
    """x must be 10 to 20; x should be at most 15, and y (1 unless given) at most 5. z > 0 leaves `low` unchecked."""
    sheet.section("all", NAME)
    x, y = sheet.given("x", gear["x"], "1"), sheet.given("y", gear.get("y", 1), "1")
    if gear.get("z"):
        sheet.finding("low", "skipped", "1", NAME)
    else:
        sheet.require("low", at_least(x, 10), "1")
    sheet.require("high", at_most(x, 20), "1")
    sheet.recommend("modest", at_most(x, 15), "1")
    sheet.recommend("small", at_most(y, 5), "1")


def validate(gear, given):
    if gear["x"] == 13:
        yield Problem("gear.x", NAME)


@pytest.fixture
def toy(monkeypatch):
    def make(gear, *proposals, calculate=calculate):
        standard = replace(
            STANDARDS["GOST 17744-72"],
            fields=(
                Field("x", "length", NAME, "x", 0, 100, required=True),
                Field("y", "angle", NAME, "γ_y", 0, 50),
                Field("z", "count", NAME, "", 0, 1000),
            ),
            terms={id: Term(id, NUMBER, id, id) for id in "xy"},
            rules={id: Rule(Text(id, id)) for id in ("low", "high", "modest", "small")},
            validate=validate,
            calculate=calculate,
            proposer=lambda sheet, inputs: lambda check: proposals,
        )
        monkeypatch.setitem(STANDARDS, "toy", standard)
        return Case("toy", "standard", {}, gear)

    return make


def offered(case, id):
    return [(it["changes"], it["verdict"]) for it in case.compute().record["checks"][id].get("remedies", ())]


def test_the_first_value_of_a_ladder_that_works_is_kept(toy):
    assert offered(toy({"x": 5}, {"x": 8}, {"x": 11}, {"x": 12}), "low") == [({"x": 11}, "pass")]


def test_a_value_that_adds_a_warning_gives_way_to_one_that_does_not(toy):
    assert offered(toy({"x": 5}, {"x": 18}), "low") == [({"x": 18}, "warn")]
    assert offered(toy({"x": 5}, {"x": 18}, {"x": 12}), "low") == [({"x": 12}, "pass")]


@pytest.mark.parametrize("changes", [{"x": 25}, {"x": 13}, {"x": 500}, {"x": None}, {"z": 1}, {"x": 5}])
def test_a_new_failure_a_bad_case_or_a_skipped_check_is_no_remedy(toy, changes):
    assert offered(toy({"x": 5}, changes), "low") == []


def test_one_warning_for_another_is_no_remedy(toy):
    assert offered(toy({"x": 18}, {"x": 12, "y": 9}), "modest") == []


def test_a_remedy_says_what_is_left(toy):
    case = toy({"x": 5, "y": 9}, {"y": None}, {"x": 12.5}, {"x": 12.5, "y": 4.5}, {"x": 12, "y": None, "z": 0})
    assert offered(case, "low") == [({"x": 12.5, "y": 4.5}, "pass"), ({"x": 12.5}, "warn")]
    assert offered(case, "small") == [({"x": 12.5, "y": 4.5}, "pass"), ({"y": None}, "fail")]
    _, (warning,) = list(findings(case.compute().sheet))[1]
    assert (
        warning.say("en")
        .replace("\u00a0", " ")
        .endswith(
            "If you set x = 12.5 mm, γ_y = 4°30′, this check passes; no warnings then remain. "
            "If you leave γ_y out, this check passes; another check still fails."
        )
    )
    _, (on_a_page,) = list(findings(case.compute().sheet, with_advice=False))[1]
    assert warning.say("en").partition(" If you")[0] == on_a_page.say("en")


def for_each_gear(sheet, gear):
    """The pinion has x and the wheel y. Each must be 10 or more, and should be at most 15."""
    sheet.section("all", NAME)
    both = sheet.given_pair("x", (gear["x"], gear["y"]), "1")
    sheet.require("low", at_least(both, 10), "1")
    sheet.recommend("modest", at_most(both, 15), "1")


@pytest.mark.parametrize(
    ("gear", "changes", "id", "expected"),
    [
        ({"x": 5, "y": 12}, {"x": 12}, "low1", "passes for the pinion; no warnings then remain."),
        ({"x": 12, "y": 5}, {"y": 18}, "low2", "passes for the wheel; warnings remain."),
        ({"x": 5, "y": 5}, {"x": 12}, "low1", "passes for the pinion, but still fails for the wheel."),
        ({"x": 18, "y": 18}, {"y": 12}, "modest2", "passes for the wheel, but still warns for the pinion."),
        ({"x": 18, "y": 5}, {"x": 12, "y": 18}, "modest1", "passes for the pinion, but then warns for the wheel."),
        ({"x": 18, "y": 5}, {"x": 12}, "modest1", "passes for the pinion; another check still fails."),
        ({"x": 5, "y": 5}, {"x": 12, "y": 12}, "low2", "passes for both gears; no warnings then remain."),
    ],
)
def test_a_remedy_says_which_gear_it_mends(toy, gear, changes, id, expected):
    (remedy,) = toy(gear, changes, calculate=for_each_gear).compute().sheet.checks[id].remedies
    assert remedy.text.say("en").partition(", this check ")[2] == expected


def test_a_remedy_for_both_gears_comes_first(toy):
    # The second leaves fewer warnings, but the wheel's is one of them.
    def with_two_more_warnings(sheet, gear):
        for_each_gear(sheet, gear)
        sheet.finding("high", "warn" if gear.get("z") else "pass", "1", NAME)
        sheet.finding("small", "warn" if gear.get("z") else "pass", "1", NAME)

    case = toy({"x": 18, "y": 18, "z": 1}, {"x": 12, "y": 12}, {"x": 12, "z": 0}, calculate=with_two_more_warnings)
    both, one = case.compute().sheet.checks["modest1"].remedies
    assert (both.changes, one.changes) == ({"x": 12, "y": 12}, {"x": 12, "z": 0})
    assert one.text.say("ru").endswith("будет соблюдено для шестерни, но для колеса останется замечание.")


def test_a_replayed_or_a_trial_sheet_has_none(toy):
    case = toy({"x": 5}, {"x": 12})
    assert case.compute().sheet.checks["low"].remedies
    assert not case.compute(Replay({}, frozenset(), {})).sheet.checks["low"].remedies
    assert not case.trial().checks["low"].remedies


@pytest.mark.parametrize(("searched", "expected"), [(0, MOST_TRIALS), (ROW_BUDGET // 4, 2)])
def test_the_work_is_bounded_and_a_search_counts(toy, searched, expected):
    calls = []

    def searching(sheet, gear):
        calls.append(gear)
        for _ in range(searched):
            calculate(sheet.trial(), gear)
        calculate(sheet, gear)

    toy({"x": 5}, *({"x": n / 100} for n in range(400)), calculate=searching).compute()
    assert len(calls) == 1 + expected
