"""No key that came after release 1.1.0 changes how a file of that release is read."""

from pathlib import Path

import pytest

from gostreport.cases.earlier import is_earlier
from gostreport.cases.files import load_all
from gostreport.cases.keys import vocabulary
from gostreport.cases.parse import parse_case
from gostreport.records.releases import known_to
from gostreport.standards import STANDARDS

TABLES = {
    "GOST 19326-73": ("standard;z1;z2;m_te;beta_n;b", "19326;20;50;5;35;38"),
    "GOST 17744-72": ("standard;z1;z2;m;beta;b", "17744;20;50;5;15;80"),
}


def read(text):
    return [it.normalised() for it in load_all(Path("a.csv"), text.encode())]


@pytest.mark.parametrize("id", TABLES)
def test_the_list_is_that_of_the_release(id):
    listed = {it.path for it in vocabulary(id).slots if is_earlier(id, it.table, it.field.key)}
    assert listed == known_to((1, 1, 0), id).keys - {"drawing", "tolerance", "accepted"}


@pytest.mark.slow
@pytest.mark.parametrize("id", TABLES)
def test_text_that_spells_a_later_key_is_still_text(id):
    header, row = TABLES[id]
    expected = read(f"{header}\n{row}\n")
    # A line for the rack was read before it became a key.
    known = {"gear.rack", *(key for standard in TABLES for key in known_to((1, 1, 0), standard).keys)}
    later = [it.field for it in vocabulary(id).slots if it.path not in known]
    for label in (label for it in later for label in (it.key, it.name.say("ru").partition(",")[0])):
        assert read(f"{label} = 280\n{header}\n{row}\n") == expected, label
        assert read(f"{header};Примечание;{label}\n;;{label};;;;{label}\n{row};да;-\n") == expected, label


@pytest.mark.parametrize("id", TABLES)
def test_a_drawings_symbol_keeps_its_meaning(id):
    rows, terms = known_to((1, 1, 0), id).rows, STANDARDS[id].terms
    for symbol in filter(None, (terms[row].symbol for row in rows)):
        key = vocabulary(id).find(f"drawing.{symbol}")[0].field.key
        assert key in rows or key[:-1] in rows, symbol


def test_a_drawings_radial_force_is_no_runout():
    gear = {"z1": 20, "z2": 50, "m_te": 5, "beta_n": 35, "torque1": 100}
    case = parse_case({"standard": "19326", "gear": gear, "drawing": {"F_r1": 7000, "F_T2": 9000}})
    assert case.drawing == {"F_r_cw1": 7000, "F_t2": 9000}
