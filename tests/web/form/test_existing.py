"""An existing pair in the form: its table of fields, what is found of its drawing, and its measurements."""

import tomllib

import pytest

from gostreport.cases.parse import parse_case
from gostreport.cases.write import case_toml
from gostreport.standards import STANDARDS
from gostreport.web.form.drawn import drawn_values
from gostreport.web.form.entries import entries_of, read_entries
from gostreport.web.form.fields import describe_form
from gostreport.web.form.identified import form_identification
from gostreport.web.form.pasted import row_fields
from gostreport.web.form.value_rows import drawing_order
from tests.support.served import BEVEL, NOVIKOV

# cos β = m (z1 + z2) / 2a = 0.96, so d = m z / 0.96, d_a = d + 1.8 m and d_f = d − 2.1 m.
SIZES = {"d1": "79,17", "d2": "320,83", "d_a1": "86,37", "d_a2": "328,03", "d_f1": "70,77", "d_f2": "312,43"}
DRAWN = NOVIKOV | {"mode": "check", "b": "80"} | {f"drawing.{id}": text for id, text in SIZES.items()}
WORN = {"standard": "17744", "mode": "identify", "z1": "19", "z2": "77"}
WORN |= {"measured.d_a1": "86,3", "measured.d_a2": "328"}


def rows(entries, lang="en"):
    table = next(group.table for group in describe_form(entries, lang).groups if group.table)
    return [row for _, part in table.parts for row in part]


def report(entries):
    return drawn_values(read_entries(entries).compute(), "en")


@pytest.mark.parametrize("entries", [BEVEL | {"accuracy_grade": "8-B"}, NOVIKOV], ids=["bevel", "novikov"])
def test_the_rows_are_in_the_order_of_the_drawings_own_table(entries):
    case = read_entries(entries)
    order = drawing_order(case.standard)
    for table in case.standard.drawings(case.trial()).tables:
        printed = [entry.value.id for part in table.parts for entry in part if hasattr(entry.value, "id")]
        # The last row is the mate's teeth. A toleranced chord and its place have ids of their own.
        places = [order.index(id) for id in printed[:-1] if id != "l_e" and "_drawn" not in id]
        assert places == sorted(places)


@pytest.mark.parametrize("id", STANDARDS)
@pytest.mark.parametrize("lang", ["ru", "en"])
def test_every_row_that_is_offered_can_be_added(id, lang):
    blank = {"standard": id, "mode": "check"}
    offered = describe_form(blank, lang).groups[0].table.offered
    names = [name for label in offered for name in row_fields(blank, "drawing", label, lang)]
    assert len(offered) > 3
    assert set(names) <= {name for row in rows(blank | dict.fromkeys(names, ""), lang) for name in row.names}


def test_a_given_input_stands_in_its_cell_and_an_added_row_has_both_gears():
    shown = rows(BEVEL | {"mode": "check", "drawing.z2": "61", "drawing.d_fe2": ""})
    assert [row.names for row in shown[:2]] == [["m_n"], ["z1", "drawing.z2"]]
    assert (shown[-1].names, shown[-1].is_added) == (["drawing.d_fe1", "drawing.d_fe2"], True)
    assert [(str(row.label), row.symbol) for row in shown if "drawing.x_n2" in row.names] == [
        ("Profile shift coefficient", "x_n")
    ]


@pytest.mark.parametrize("text", ["79,20", "79,2", "79,200", "79,0", "79"])
def test_the_last_zeros_survive_a_downloaded_case(text):
    stored = parse_case(tomllib.loads(case_toml(read_entries(DRAWN | {"drawing.d1": text}))))
    shown = {it.name: it.text for group in describe_form(entries_of(stored, "ru"), "ru").groups for it in group.inputs}
    assert shown["drawing.d1"] == text and "rounding.d1" not in shown


def test_the_last_zero_decides():
    # d1 is 79.1667: within the ±0.05 of 79.2, and outside the ±0.02 of 79.20.
    assert not report(DRAWN | {"drawing.d1": "79,2"}).suspects
    (line,) = report(DRAWN | {"drawing.d1": "79,20"}).suspects
    assert (line.field, line.drawn, str(line.finding)) == ("drawing.d1", "79.20", "should be 79.1667")


def test_each_value_is_in_one_list_and_inputs_can_be_compared_too():
    entries = DRAWN | {"drawing.d_a2": "328,33", "drawing.hand2": "left"}
    found = report(entries)
    assert [(it.field, it.accept) for it in found.suspects] == [("drawing.d_a2", "accepted.drawing_d_a2")]
    assert [it.field for lines in found.unchecked.values() for it in lines] == ["drawing.hand2"]
    assert [it.symbol for it in found.agreeing] == ["d_1", "d_2", "d_f1", "d_f2", "d_a1"]
    assert str(found.given) == "Taken as given, and not compared: m, z_1, z_2, a, b."

    found = report(entries | found.compare_given | {"accepted.drawing_d_a2": "turned down"})
    assert not found.given and "drawing.z1" in [it.field for it in found.agreeing]
    (line,) = found.suspects
    assert line.status == "warn" and "turned down" in line.detail and not line.accept


def test_two_equal_suspects_are_both_named_with_an_if():
    found = report(NOVIKOV | {"mode": "check", "a": "", "drawing.d1": "79,31", "drawing.d2": "321,93"})
    assert [it.field for it in found.suspects] == ["drawing.d1", "drawing.d2"]
    assert all(str(it.finding).startswith("if this is the wrong value") for it in found.suspects)


def test_measurements_give_a_design_that_opens_as_a_check():
    found = form_identification(WORN | {"measured.a": "200,1", "tolerance.a": "0,3"}, "en")
    case = read_entries(found.designs.pairs[0].entries)
    assert (case.mode, case.inputs["m"], case.drawing["d_a2"]) == ("check", 4, 328)
    assert [line.measured for line in found.misses] == ["86.3 ±0.1", "328 ±0.1", "200.1 ±0.3"]
    assert found.designs.chosen["tolerance.beta"].shown == "0°30′"


def test_a_wrong_measurement_is_to_be_made_again():
    others = {"measured.a": "200", "measured.d_f1": "70,8", "measured.d_f2": "315,4", "measured.h": "7,8"}
    found = form_identification(WORN | others, "en")
    assert not found.designs.pairs
    assert [(step, it.field) for step, it in found.steps] == [("again", "measured.d_f2")]
