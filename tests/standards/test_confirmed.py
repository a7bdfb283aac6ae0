"""What an office says that it has checked, and the editions that it cites."""

import pytest

from gostreport.base.errors import CaseError
from gostreport.cases.parse import parse_case
from gostreport.standards.confirmed import NAMES, cited_years, validity_note
from gostreport.standards.drawing_tables import finished_drawings
from tests.support import bevel, novikov

EVERYTHING = ", ".join(NAMES)
OFFICE = "issuing office"
#: A pair of GOST 12289 with a grade, so that its sheet rests on most of the borrowed tables.
BEVEL = {"z1": 20, "z2": 63, "d_e2": 280, "beta_n": 35, "accuracy_grade": "8-B"}
NOVIKOV = {"z1": 23, "z2": 47, "m": 4, "a": 145}


def computed(maker, gear, **more):
    return parse_case(maker.case(**gear | more)).compute()


def sentences(result):
    sheet, case = result.sheet, result.case
    texts = [it.note for it in (*sheet.rows(), *sheet.checks.values()) if it.note]
    texts += [note for section in sheet.sections for note in section.notes]
    texts += [finished_drawings(case.standard, sheet, case.inputs).about_tables, validity_note(sheet)]
    return [text.say("en").replace("\u00a0", " ") for text in texts]


@pytest.mark.parametrize(
    ("name", "maker", "gear", "about"),
    [
        ("x_tau_table", bevel, BEVEL | {"cutting": "single"}, "tabulated value"),
        ("point_widths", bevel, BEVEL, "nearest that fits"),
        ("heads", bevel, BEVEL | {"d0": 250}, "limits"),
        ("inch_heads", bevel, BEVEL | {"d0": 304.8}, "handbook"),
        ("tip_radii", bevel, BEVEL, "blades of this point width"),
        ("standard_width", bevel, BEVEL, "GOST 12289"),
        ("tolerance_tables", bevel, BEVEL, "GOST 1758"),
        ("bevel_drawing_rows", bevel, BEVEL, "GOST 2.405"),
        ("bevel_rack", bevel, BEVEL | {"editions": "ГОСТ 16202-81"}, "GOST 16202-81"),
        ("novikov_rack", novikov, NOVIKOV | {"editions": "ГОСТ 15023-76"}, "GOST 15023-76"),
        ("novikov_dedendum", novikov, NOVIKOV, "GOST 15023"),
        ("novikov_modules", novikov, NOVIKOV, "module"),
        ("novikov_drawing_rows", novikov, NOVIKOV, "GOST 2.422"),
        ("validity", novikov, NOVIKOV, "in force"),
    ],
)
def test_a_name_turns_its_own_doubt_into_the_offices_statement(name, maker, gear, about):
    plain, confirmed = computed(maker, gear), computed(maker, gear, confirmed=name)
    assert not any(OFFICE in it for it in sentences(plain))
    stated = [it for it in sentences(confirmed) if OFFICE in it]
    assert stated and all(about in it for it in stated)
    numbers = [{id: it["value"] for id, it in result.record["values"].items()} for result in (plain, confirmed)]
    assert numbers[0] == numbers[1]


@pytest.mark.parametrize(("maker", "gear"), [(bevel, BEVEL), (novikov, NOVIKOV)])
@pytest.mark.parametrize("mode", ["design", "check"])
def test_with_every_name_no_doubt_is_left(maker, gear, mode):
    result = parse_case(maker.case(**gear, confirmed=EVERYTHING) | {"mode": mode}).compute()
    assert not [it for it in sentences(result) if "not checked" in it or "assumed" in it]


def test_a_confirmed_series_does_not_vouch_for_a_module_outside_it():
    for m, status in ((4, "pass"), (3, "skipped"), (1, "skipped")):
        result = computed(novikov, {"z1": 23, "z2": 47, "m": m, "beta": 15}, confirmed=EVERYTHING)
        assert result.sheet.checks["module_series"].status == status


def test_the_offices_edition_of_a_rack_is_cited_and_warns_until_it_is_confirmed():
    gear = NOVIKOV | {"editions": "ГОСТ 15023—76; gost 2.422-70"}
    sheet = computed(novikov, gear).sheet
    assert (sheet.cells["rack"].value, sheet.checks["rack_edition"].status) == ("GOST 15023-76", "warn")
    assert computed(novikov, gear, confirmed="novikov_rack").sheet.checks["rack_edition"].status == "pass"
    # The case's own edition, and a rack of its own, outrank the office's.
    assert computed(novikov, gear, rack="ГОСТ 15023-69").sheet.cells["rack"].value == "GOST 15023-69"
    assert "rack" not in computed(novikov, gear, h_a_coef=0.85).sheet


def test_editions_give_the_years_of_the_references():
    result = computed(bevel, BEVEL, editions="ГОСТ 12289-76, ГОСТ 4543-2016, ГОСТ Р 2.105-2019")
    years = cited_years(result.case.standard, result.sheet)
    assert [years[it] for it in ("12289", "4543", "2.105", "1758", "19326")] == ["76", "2016", "2019", "81", "73"]
    assert any("GOST 12289-76" in it for it in sentences(result))


@pytest.mark.parametrize(
    ("key", "text", "said"),
    [
        ("confirmed", "heads, point_width", "choose from: bevel_rack"),
        ("editions", "ГОСТ 2.405", "with their years"),
        ("editions", "the newest", "with their years"),
        ("editions", "ГОСТ 1758-56, ГОСТ 1758-81", "two years"),
        ("editions", "ГОСТ 19326-80", "follows only"),
    ],
)
@pytest.mark.parametrize(("maker", "gear"), [(bevel, BEVEL), (novikov, NOVIKOV)])
def test_a_slip_is_refused_with_its_mend(maker, gear, key, text, said):
    with pytest.raises(CaseError) as caught:
        computed(maker, gear, **{key: text})
    assert f"gear.{key}" in caught.value.say("en") and said in caught.value.say("en")
