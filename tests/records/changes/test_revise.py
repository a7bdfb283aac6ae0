"""`revise` keeps an issued sheet's dimensions, whichever release made it."""

import json
import tomllib

import pytest

import gostreport
from gostreport import GostreportError
from gostreport.records.changes import pins
from tests.releases.replay import read_records
from tests.support import FIXTURES, bevel, novikov
from tests.support.changes import moved_by_revise

PAIR = {"z1": 19, "z2": 60, "m_te": 4.6667, "beta_n": 35}
ENTRY = {"notice": "АБВГ.17-26", "reason": "Уточнение", "date": "2026-11-02"}


def stored(release):
    return read_records(FIXTURES / f"release-{release}" / "records.jsonl.xz")


def revised(record, out=None, **options):
    made = gostreport.revise(json.dumps(record).encode(), out, **ENTRY | options)
    return made, tomllib.loads(made.text)


def record_of(document=None, **gear):
    return gostreport.calculate(bevel.case("standard", document, **PAIR | gear)).record


@pytest.mark.slow
@pytest.mark.parametrize("release", ["1.0.0", "1.1.0"])
def test_no_dimension_of_an_earlier_release_moves(release):
    for record in stored(release)[::25]:
        assert moved_by_revise(record, revised(record)[1]) == [], record["case"]


@pytest.mark.parametrize("release", ["1.0.0", "1.1.0"])
def test_a_refined_spiral_angle_is_kept(release):
    record = next(it for it in stored(release) if "beta_n_initial" in it["values"])
    made, case = revised(record)
    assert made.pins["beta_n"] == pytest.approx(record["values"]["beta_n"]["value"])
    assert moved_by_revise(record, case) == []


def test_an_existing_pair_keeps_its_undeepened_root():
    record = next(it for it in stored("1.1.0") if it["case"].get("mode") and it["case"]["gear"].get("W2") == 0.39)
    assert moved_by_revise(record, revised(record)[1]) == []


def test_the_drawing_keeps_its_chord_when_a_grade_is_added():
    case = revised(record_of())[1]
    case["gear"]["accuracy_grade"] = "8-B"
    assert gostreport.calculate(case).values["drawn_chord1"] == "outer_chord"
    assert revised(record_of(accuracy_grade="8-B"))[0].pins["inspected_size"] == "constant_chord"


def test_a_novikov_table_keeps_both_of_its_sizes():
    spanned = (it for it in stored("1.1.0") if it["values"].get("inspection1", {}).get("value") == "span")
    record = next(it for it in spanned if "alpha_y" not in it["case"]["gear"])
    assert revised(record)[0].pins["inspected_size"] == "both"
    today = gostreport.calculate(novikov.case("standard", z1=18, z2=72, m=4, beta=15, b=120)).record
    assert revised(today)[0].pins["inspected_size"] == "span"


@pytest.mark.parametrize("release", ["1.0.0", "1.1.0"])
def test_a_failure_that_a_pin_softens_is_called_a_failure(release):
    # Both chose too shallow a head. The first only warned of it, and the second failed the sheet.
    status = {"1.0.0": "warn", "1.1.0": "fail"}[release]
    chosen = (it for it in stored(release) if it["values"].get("d0", {}).get("origin") == "program")
    record = next(it for it in chosen if it["checks"].get("head_depth", {}).get("status") == status)
    made, case = revised(record)
    [note] = [it.say("en") for it in made.notes if "head_depth" in it.say("en")]
    assert "the sheet FAILS today's check — Tooth depth for the head" in note and "will only warn" in note
    assert gostreport.calculate(case).checks["head_depth"] == "warn"


def test_revisions_add_up():
    first = revised(record_of({"date": "2026-01-01"}))[1]
    made, second = revised(gostreport.calculate(first).record, notice="АБВГ.18-26", date="2026-12-01")
    assert [(it["number"], it["notice"]) for it in second["revisions"]] == [(1, "АБВГ.17-26"), (2, "АБВГ.18-26")]
    assert (second["document"]["revision"], second["document"]["date"]) == ("2", "2026-12-01")
    assert (second["gear"], made.pins, made.notes) == (first["gear"], {}, ())


def test_earlier_revisions_that_are_not_listed_are_named():
    made, _ = revised(record_of({"revision": "2"}))
    assert made.number == 3
    assert "no entry for revision 1, 2" in made.notes[0].say("en")


@pytest.mark.parametrize(
    ("document", "options", "message"),
    [
        ({"revision": "А"}, {}, "--number"),
        ({"revision": "2"}, {"number": 2}, "already at revision 2"),
        ({}, {"reason": " "}, "--reason"),
        ({}, {"notice": "中"}, "--notice: the sheet's font has no 中 .U.4E2D"),
        ({}, {"date": "soon"}, "--date"),
    ],
)
def test_a_wrong_entry_is_named(document, options, message):
    with pytest.raises(GostreportError, match=message):
        revised(record_of(document), **options)


def test_an_altered_record_is_refused():
    record = record_of()
    record["values"]["d_ae1"] |= {"value": 99.0, "text": "99.0000"}
    with pytest.raises(GostreportError, match="do not follow from the attached case"):
        revised(record)


def test_nothing_is_written_if_a_dimension_would_move(tmp_path, monkeypatch):
    monkeypatch.setattr(pins, "_proposals", lambda old: [{"b": 30}])
    with pytest.raises(GostreportError, match="cannot give the sheet's dimensions again"):
        revised(record_of(), tmp_path / "next.toml")
    assert list(tmp_path.iterdir()) == []


def test_a_case_is_replaced_only_by_force(tmp_path):
    (out := tmp_path / "pair.toml").write_text("mine")
    with pytest.raises(GostreportError, match="--force"):
        revised(record_of(), out)
    assert out.read_text() == "mine"
    assert revised(record_of(), out, force=True)[0].text == out.read_text(encoding="utf-8")


def test_the_offices_file_moves_nothing(tmp_path):
    record = record_of()
    (tmp_path / "gostreport.toml").write_text("[gear]\nc_coef = 0.2\nd0_stock = [160, 315]\n")
    made, _ = revised(record, tmp_path / "next.toml")
    assert made.pins["c_coef"] == 0.25
    assert moved_by_revise(record, tmp_path / "next.toml") == []
