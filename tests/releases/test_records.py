"""Every record of a released version follows from its own inputs and choices, and no edited one does."""

import copy
import json
from dataclasses import replace
from functools import cache

import pytest

import gostreport
from gostreport.calc.checks import at_least, verdict_of
from gostreport.calc.standard import RuleChange
from gostreport.cases.case import Case
from gostreport.cases.parse import parse_case
from gostreport.records.releases import known_to, parse_version
from gostreport.records.verification.earlier import judge
from gostreport.standards import STANDARDS
from tests.releases.replay import read_records, recomputed
from tests.support import FIXTURES, ROOT
from tools.release import HARD, HARD_NOVIKOV, keys_of, named_case

RELEASES = sorted(path.name.removeprefix("release-") for path in FIXTURES.glob("release-*"))


@cache
def records(release):
    return read_records(FIXTURES / f"release-{release}" / "records.jsonl.xz")


def sample(name, arithmetic="standard"):
    gear = (HARD | HARD_NOVIKOV)[name]
    found = (it for it in records("1.0.0") if (it["case"]["gear"], it["case"]["arithmetic"]) == (gear, arithmetic))
    return copy.deepcopy(next(found))


def status(record):
    record["verdict"] = verdict_of(check["status"] for check in record["checks"].values())
    return recomputed(record).record.status


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES)
def test_every_stored_record_verifies(release):
    """If this fails, see "Changing what earlier releases did" in CONTRIBUTING.md."""
    for record in records(release):
        found = recomputed(record).record
        assert found.status in ("reproduced", "corrected"), (record["case"], found.to_dict()["notes"])


def test_each_release_has_its_samples_and_its_names():
    assert sorted(path.stem for path in (ROOT / "gostreport/records/releases").glob("*.json")) == RELEASES
    assert max(map(parse_version, RELEASES)) <= parse_version(gostreport.__version__)


@pytest.mark.parametrize("release", RELEASES)
def test_every_key_and_id_is_still_there(release):
    for id, standard in STANDARDS.items():
        known = known_to(parse_version(release), id)
        assert known.keys <= set(keys_of(standard))
        assert known.rows <= set(standard.terms)
        assert known.checks <= set(standard.rules)


def test_stored_measurements_read_as_they_did():
    for path in FIXTURES.glob("release-*/measurements.json"):
        for case in json.loads(path.read_bytes()):
            assert parse_case(case).normalised() == case


def test_each_erratum_is_in_the_manual():
    manual = (ROOT / "docs" / "releases.md").read_text(encoding="utf-8")
    listed = manual.partition("## Errata")[2].count("\n| 1.")
    assert listed == sum(len(standard.errata) for standard in STANDARDS.values())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "arithmetic"), [("lost-module", "standard"), ("moved-angle", "exact"), ("short-span", "standard")]
)
def test_no_choice_can_be_changed_alone(name, arithmetic):
    original = sample(name, arithmetic)
    chosen = [id for id, it in original["values"].items() if it["origin"] != "formula" or id.startswith("z_n")]
    for id in (id for id in chosen if not isinstance(original["values"][id]["value"], str | bool)):
        record = copy.deepcopy(original)
        value = round(record["values"][id]["value"] + 1, 4)
        record["values"][id] |= {"value": value, "text": str(value)}
        assert status(record) == "forged", id


@pytest.mark.slow
@pytest.mark.parametrize("name", ["far-side-cuts", "wide-face"])
def test_no_check_can_be_dropped(name):
    original = sample(name)
    for id in original["checks"]:
        assert (
            status(original | {"checks": {key: it for key, it in original["checks"].items() if key != id}}) == "forged"
        )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("table", "id", "change"),
    [
        ("values", "d_ae1", None),
        ("values", "m_n_initial", None),
        ("values", "form", {"value": "III", "text": "III"}),
        ("values", "hand", {"text": "left"}),
        ("values", "d_ae1", {"unit": "inch"}),
        ("values", "d_ae1", {"symbol": "d_e1"}),
        ("values", "d0", {"value": "large", "text": "large"}),
        ("values", "W2", {"value": -4.0, "text": "−4"}),
        ("values", "b", {"value": [1], "text": ""}),
        ("values", "invented", {"value": 1.0}),
        ("checks", "point_width", {"status": "pass"}),
        ("checks", "point_width", {"status": "skipped"}),
        ("checks", "taper_ratio1", {"limit": {"min": 0.1, "max": 9.0}}),
        ("checks", "invented", {"status": "pass"}),
        ("changes", "m_n", None),
    ],
)
def test_an_older_version_excuses_no_edit(table, id, change):
    record = sample("lost-module")
    if change:
        record[table][id] = record[table].get(id, {}) | change
    else:
        del record[table][id]
    assert status(record) == "forged"


def test_other_words_are_no_fault():
    record = sample("lost-module")
    for entry in (*record["values"].values(), *record["checks"].values()):
        entry |= {"name": {"ru": "Иначе", "en": "Otherwise"}, "clause": "9.9"}
    assert status(record) == "reproduced"


def test_a_choice_must_be_one_that_the_case_allows():
    for key, value in (("d0_stock", [100.0]), ("form", "III"), ("b", 20.0)):
        record = sample("lost-module")
        record["case"]["gear"][key] = value
        assert status(record) == "forged", key


def test_a_rule_that_changed_is_judged_as_it_was_and_reported_as_it_is(monkeypatch):
    """In the release imagined here the least overlap goes from 1.25 to 3, and becomes a requirement."""
    standard = STANDARDS["GOST 17744-72"]

    def calculate(sheet, gear):
        standard.calculate(sheet, gear)
        sheet.require("axial_overlap", at_least(sheet["eps_beta"], 3), "2.9")

    def former(sheet, gear):
        sheet.recommend("axial_overlap", at_least(sheet["eps_beta"], 1.25), "2.9")

    monkeypatch.setitem(STANDARDS, standard.id, replace(standard, calculate=calculate))
    assert status(sample("wide-face")) == "forged"
    changes = (*standard.rule_changes, RuleChange("99.0.0", ("axial_overlap",), former))
    monkeypatch.setitem(STANDARDS, standard.id, replace(standard, calculate=calculate, rule_changes=changes))
    found = recomputed(sample("wide-face"))
    assert found.record.status == "reproduced"
    assert any("now FAILS" in note for note in found.today.to_dict()["notes"])


def test_a_warning_of_the_fit_that_a_record_lacks_is_reported():
    record = gostreport.calculate(named_case("unusual-input", "standard")).record
    assert recomputed(record).today.status == "same"
    del record["checks"]["unusual_input"]
    [note] = recomputed(record).today.to_dict()["notes"]
    assert "this design now warns — Confirmation of the fitted inputs" in note


def passed_unchecked(record, id):
    """Return the record with a value of its drawing edited from "not checked" to "pass", in every key."""
    edited = copy.deepcopy(record)
    assert edited["checks"][id]["status"] == "skipped"
    edited["checks"][id]["status"] = "pass"
    replayed = judge(edited, parse_case(edited["case"]), parse_version(edited["version"])).computed
    edited["checks"][id] = replayed.record["checks"][id]
    return edited


def test_an_unconfirmed_value_that_a_record_passes_is_reported():
    gear = {"z1": 19, "z2": 60, "m_te": 5, "beta_n": 35}
    today = gostreport.calculate({"standard": "19326", "mode": "check", "gear": gear, "drawing": {"b": 41}}).record
    earlier = next(it for it in records("1.1.0") if it["checks"].get("drawing_b", {}).get("status") == "skipped")
    for record in (today, earlier):
        assert "nothing confirms it" not in str(recomputed(record).today.to_dict())
        found = recomputed(passed_unchecked(record, "drawing_b"))
        assert "nothing confirms it, so it counts as not checked — Face width" in found.today.to_dict()["notes"][-1]


def test_a_pair_that_todays_fit_does_not_come_to_is_said_not_to_be_examined(monkeypatch):
    record = gostreport.calculate(named_case("unusual-input", "standard")).record
    del record["checks"]["unusual_input"]
    another = parse_case(named_case("bevel-existing", "standard")).trial()
    monkeypatch.setattr(Case, "trial", lambda self: another)
    found = recomputed(record)
    assert found.record.status == "reproduced"
    assert "today's fit of the drawing does not come to this pair" in found.today.to_dict()["notes"][0]


def test_a_newer_record_that_differs_is_another_versions():
    record = sample("lost-module") | {"version": "99.0.0"}
    record["values"]["new"] = {"value": 1.0}
    assert status(record) == "other_version"
