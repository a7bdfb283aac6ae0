"""The search, check mode and the remedies compare designs by one judge, so they do not contradict each other."""

import pytest

from gostreport.base.text import Text
from gostreport.calc.checks import Penalty, Rule, Weight
from gostreport.calc.judge import burden_of, is_improvement, objection, objections_to
from gostreport.cases.parse import parse_case
from tests.support import bevel


def choices(gear, mode):
    sheet = parse_case(bevel.case(**gear) | {"mode": mode}).trial()
    return sheet.cells["form"].value, sheet["d0"].value


@pytest.mark.parametrize("mode", ["design", "check"])
def test_a_small_shaft_angle_gets_form_III_as_appendix_2_prefers(mode):
    assert choices(bevel.four(18, 27, 5, 35, Sigma=30), mode)[0] == "III"


@pytest.mark.slow
@pytest.mark.parametrize("gear", [*bevel.ordinary_gears(21, 4), *bevel.scope_gears(21, 10)], ids=str)
def test_check_mode_guesses_the_form_and_the_head_that_a_design_takes(gear):
    assert choices(gear, "check") == choices(gear, "design")


def test_every_remedy_is_a_design_that_the_search_would_rank_higher():
    count = 0
    for gear in (bevel.UNDERCUT, bevel.four(20, 50, 4, 25, b=12), bevel.four(15, 116, 5, 25, d0=315)):
        case = parse_case(bevel.case(**gear))
        sheet = case.compute().sheet
        for remedy in (it for check in sheet.checks.values() for it in check.remedies):
            assert burden_of(objections_to(case.changed(remedy.changes).trial())) < burden_of(objections_to(sheet))
            count += 1
    assert count >= 4


def unmet(id, *, fails=False, excess=0.1, **penalty):
    return objection(id, Rule(Text(id, id), penalty=Penalty(**penalty)), excess, fails=fails)


def test_the_order_of_burdens():
    designs = [
        [],
        [unmet("a")],
        [unmet("a"), unmet("b")],
        [unmet("a", weight=Weight.SERIOUS, warnings=3)],
        [unmet("a", fails=True)],
        [unmet("a", fails=True, excess=0.5)],
        [unmet("a", weight=Weight.FLAW, excess=0)],
        [unmet("a", fails=True, weight=Weight.UNDEFINED)],
    ]
    burdens = list(map(burden_of, designs))
    assert burdens == sorted(set(burdens))


def test_a_change_that_brings_in_a_failure_is_no_improvement_however_much_it_mends():
    before = [unmet("a", fails=True, excess=5), unmet("b")]
    assert is_improvement(before, [unmet("b"), unmet("c")])
    assert not is_improvement(before, [unmet("b", fails=True)])
    assert not is_improvement(before, before)
