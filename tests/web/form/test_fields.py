"""The fields follow from a standard, and what they hold reads back as the same case."""

import random
import tomllib
from dataclasses import replace

import pytest

from gostreport import CaseError
from gostreport.calc.standard import FormLayout
from gostreport.cases.case import Case
from gostreport.cases.fields import DOCUMENT
from gostreport.cases.files import load_all
from gostreport.cases.keys import vocabulary
from gostreport.cases.office import office_for
from gostreport.cases.parse import parse_case
from gostreport.cases.values import read_value
from gostreport.document.selection import SECTIONS
from gostreport.standards import STANDARDS, confirmed
from gostreport.web.form.entries import as_typed, entries_of, read_entries
from gostreport.web.form.fields import after_switch, describe_form, modes_of
from gostreport.web.form.identified import form_identification
from gostreport.web.form.messages import form_problems
from gostreport.web.form.results import form_results
from gostreport.web.form.suggestions import form_suggestions
from tests.support import INPUTS
from tests.support.served import BEVEL, NOVIKOV

STARTS = [(id, mode) for id, standard in STANDARDS.items() for mode in modes_of(standard)]


def texts(form):
    return {it.name: it.text for group in form.groups for it in group.inputs}


@pytest.mark.parametrize(("id", "mode"), STARTS)
def test_each_start_has_its_required_fields_first_and_an_example_that_works(id, mode):
    form, keys = describe_form({"standard": id, "mode": mode}, "ru"), vocabulary(id, mode == "suggest").slots
    names = [it.name for group in form.groups for it in group.inputs]
    assert len(names) == len(set(names))
    required = {"z1", "z2"} if mode == "identify" else {it.field.key for it in keys if it.field.required}
    assert required <= {it.name.removeprefix("drawing.") for it in form.groups[0].inputs}
    assert form.example.keys() <= {*names, "standard", "mode"}
    if mode in ("suggest", "check"):
        offered = {name.removeprefix("drawing.") for name in names}
        assert {it.field.key for it in keys} - offered == {"standard", "mode", "name"}
    if mode == "identify":
        assert form_identification(form.example, "ru").designs.pairs
    elif mode == "suggest":
        table = form_suggestions(form.example, "ru")
        assert table.pairs and all(read_entries(pair.entries).mode == "design" for pair in table.pairs)
        pinned = form_suggestions(form.example | {key: it.pin for key, it in table.chosen.items()}, "ru")
        assert [pair.cells for pair in pinned.pairs] == [pair.cells for pair in table.pairs]
    else:
        assert form_results(form.example, "ru").verdict != "fail"


def test_a_standard_that_says_nothing_of_the_form_gets_one(monkeypatch):
    plain = replace(STANDARDS["GOST 17744-72"], form_layout=FormLayout(), suggester=None, check_mode=None)
    monkeypatch.setitem(STANDARDS, plain.id, plain)
    form = describe_form(NOVIKOV, "en")
    assert [it.name for it in form.groups[0].inputs] == ["z1", "z2", "m"] and str(form.groups[1].title) == "Other"
    assert {it.key for it in plain.fields} <= texts(form).keys() and modes_of(plain) == ["design"]
    assert not form_results(NOVIKOV, "en").has_plot


@pytest.mark.parametrize("lang", ["ru", "en"])
def test_every_example_goes_through_the_fields_unchanged(lang):
    cases = [case for path in sorted(INPUTS.rglob("*.*")) for case in load_all(path)]
    assert len(cases) > 12
    for case in cases:
        assert isinstance(case, Case)
        entries = entries_of(case, lang)
        form = describe_form(entries, lang)
        assert "unknown" not in [group.key for group in form.groups]
        shown = {"standard": entries["standard"], "mode": entries.get("mode", ""), **texts(form)}
        assert read_entries(shown).normalised() == case.normalised()


def test_any_number_is_typed_so_that_it_reads_back():
    chance = random.Random(16)
    for field in (it for standard in STANDARDS.values() for it in standard.fields if it.kind in ("length", "angle")):
        for digits in (0, 1, 3, 9):
            for high in (field.high or 900, (field.low or 1) + 2):
                value = read_value(field, max(round(chance.uniform(field.low or 1, high), digits), field.low or 1))
                assert read_value(field, as_typed(field, value, "ru")) == value


@pytest.mark.parametrize("text", ["75", "7,5 см", "3 in", "1,250", "-1", "7 5", "75 кг", "2026-01-02", "1e400", "=1+1"])
def test_a_field_is_read_exactly_as_a_case_files_string(text):
    def outcome(read):
        try:
            return read().inputs
        except CaseError as error:
            return form_problems(error, None, "en")

    case = tomllib.loads(f'standard = "19326"\n[gear]\nz1 = 23\nz2 = 61\nm_n = 5\nbeta_n = 35\nb = "{text}"')
    expected = outcome(lambda: parse_case(case))
    assert outcome(lambda: read_entries(BEVEL | {"b": text})) == expected
    assert outcome(lambda: read_entries(BEVEL | {"b": f'"{text}"'})) == expected


def test_no_entry_of_an_address_is_lost():
    entries = BEVEL | {"hand": "левое", "form": "IV", "drawing.δ_a1": "20", "typo": "1", "mode": "guess", "Z1": "9"}
    shown = texts(describe_form(entries, "en"))
    expected = {"hand": "left", "form": "IV", "drawing.delta_a1": "20", "typo": "1", "mode": "guess", "Z1": "9"}
    assert shown.items() >= expected.items() and shown["z1"] == "23"
    assert texts(describe_form({"standard": "16532"}, "en"))["standard"] == "16532"


@pytest.mark.parametrize(("id", "mode"), STARTS)
def test_every_key_of_the_document_has_a_field_and_no_choice_shows_its_id(id, mode):
    inputs = [it for group in describe_form({"standard": id, "mode": mode}, "ru").groups for it in group.inputs]
    assert {it.key for it in DOCUMENT} <= {it.name for it in inputs}
    assert {word for it in inputs for _, word in it.options if word.isascii()} <= {"I", "II", "III"}
    labels = [(str(it.label), it.whose) for it in inputs]
    assert len(labels) == len(set(labels))


def test_the_first_screen_is_short_and_has_the_rest_at_hand():
    groups = {group.key: group for group in describe_form({"standard": "19326"}, "en").groups}
    first, size, face = ([it.name for it in group.inputs] for group in list(groups.values())[:3])
    assert first == ["z1", "z2", "m_n", "m_te", "beta_n"] and size[:2] == ["d_e2", "K_be"]
    assert len(face) == 8 and "accuracy_grade" in face
    assert [key for key, group in groups.items() if group.unfolded] == ["first", "gear1"]
    assert {"pinion", "wheel"} <= groups.keys()


def test_an_office_fills_in_the_bodies_and_a_blank_check_takes_no_stock(tmp_path):
    path = tmp_path / "gostreport.toml"
    path.write_text('[gear]\nW2_stock = [2, 3.2]\n[wheel]\nmaterial = "40X"\nseat_roughness = "Ra 0.8"')
    office = office_for(None, path)
    design = {name: text for name, text in texts(describe_form({}, "en", office)).items() if text}
    assert design == {"W2_stock": "2; 3.2", "wheel.material": "40X"}
    assert [it.key for it in describe_form({}, "en", office).groups if it.unfolded] == ["first", "gear1"]
    assert read_entries(BEVEL | design).wheel == {"material": "40X"}
    check = texts(describe_form(design | {"mode": "check"}, "en", office))
    assert {name for name, text in check.items() if text} == {"wheel.material"}


def test_a_design_takes_its_inputs_from_the_drawing_and_a_check_gives_them_back():
    drawn = {"z1": "20", "z2": "50", "m_n": "7,0203", "m_te": "10", "beta_n": "35°", "b": "77 -0,3", "R_e": "269,26"}
    check = {"standard": "19326", "mode": "check"} | {f"drawing.{id}": text for id, text in drawn.items()}
    design = after_switch(check | {"mode": "design"})
    assert read_entries(design).inputs == {"z1": 20, "z2": 50, "m_te": 10, "beta_n": 35}
    assert after_switch(design | {"mode": "check"}) == check
    assert after_switch({**design, "mode": "check", "z1": "21"}) == check | {"z1": "21"}
    assert "m_te" not in after_switch(check | {"mode": "design", "m_n": "7"})


def test_every_name_of_a_list_has_a_checkbox_and_an_unknown_one_can_be_taken_out():
    form = describe_form(BEVEL | {"sections": "Checks;maths"}, "ru")
    ticks = {it.name: it.ticks for group in form.groups for it in group.inputs if it.ticks}
    assert [it.name for it in ticks["confirmed"]] == list(confirmed.NAMES)
    assert [it.name for it in ticks["sections"]] == [*SECTIONS, "maths"]
    assert [str(it.label) for it in ticks["sections"] if it.is_ticked] == ["Проверки", "maths"]


def test_a_measured_angles_error_has_its_sign_and_the_wear_its_default():
    entries = entries_of(load_all(INPUTS / "requests" / "worn-bevel.toml")[0], "ru")
    assert entries["tolerance.beta_n"] == "3°"
    assert form_identification(entries, "ru").designs.chosen["measured.wear"].shown == "0,2 модуля"


def test_the_wheels_coefficients_are_shown_as_the_pinions_opposites():
    chosen = form_results(BEVEL | {"mode": "check", "x_n1": "0.3", "x_tau1": "0"}, "en").chosen
    assert (chosen["drawing.x_n2"].shown, chosen["drawing.x_tau2"].shown) == ("−0.30", "0.00")
