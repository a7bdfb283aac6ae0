"""Pins, bars and the plot tell the truth about the case."""

import random

import pytest

from gostreport import CaseError, GostreportError
from gostreport.web.form.checks import bar_of
from gostreport.web.form.entries import read_entries
from gostreport.web.form.plot import form_plot
from gostreport.web.form.results import form_results
from tests.support.served import BEVEL, NOVIKOV

REFINED = {"standard": "19326", "z1": "8", "z2": "30", "m_te": "3", "beta_n": "35"}


def drawn(entries):
    rows = read_entries(entries).trial().rows()
    return {cell.id: cell.value for row in rows if row.role == "drawing" for cell in row.cells}


@pytest.mark.parametrize("entries", [BEVEL, REFINED, NOVIKOV])
def test_a_pin_changes_no_dimension(entries):
    results, before = form_results(entries, "ru"), drawn(entries)
    pins = [{name: it.pin} for name, it in results.chosen.items() if it.pin]
    assert len(pins) > 10 and "b" in results.pins.to_pin
    for pin in (*pins, results.pins.to_pin):
        assert drawn(entries | pin) == before, pin


SHALLOW_HEAD = {"standard": "19326", "z1": "7", "z2": "33", "m_n": "5", "beta_n": "0", "form": "III"}


def troubles(entries):
    checks = read_entries(entries).trial().checks
    return {id: it.status for id, it in checks.items() if it.status in ("fail", "warn")}


@pytest.mark.parametrize(
    ("entries", "key"),
    [
        (SHALLOW_HEAD, "d0"),
        ({"standard": "19326", "z1": "25", "z2": "40", "m_te": "1", "beta_n": "35", "form": "II"}, "W2"),
        ({"standard": "17744", "z1": "26", "z2": "129", "m": "4", "beta": "17"}, "z_n2"),
    ],
)
def test_a_choice_that_would_be_judged_otherwise_if_given_is_not_pinned(entries, key):
    results = form_results(entries, "en")
    shown, pin = results.chosen[key]
    assert troubles(entries | {key: shown}) != troubles(entries) and not pin
    assert "b" in results.pins.to_pin and troubles(entries | results.pins.to_pin) == troubles(entries)
    assert drawn(entries | results.pins.to_pin) == drawn(entries)


def test_a_pin_that_overrides_the_typed_module_is_named_and_its_release_gives_that_module():
    entries = BEVEL | form_results(BEVEL, "en").pins.to_pin | {"m_n": "5,5"}
    results = form_results(entries, "en")
    [harm] = results.pins.harms
    assert harm.changes == {"x_tau1": "", "W2": ""} and "4.9946" in str(harm.text) and "5.5" in str(harm.text)
    assert [name for name, _ in results.warnings] == ["m_n"]
    # Item 13 of table 2 refines the module by no more than the rounding of the point width.
    assert drawn(entries | harm.changes)["m_n"] == pytest.approx(5.5, rel=0.05)
    assert read_entries(entries | results.pins.to_release).inputs.keys() == {"z1", "z2", "m_n", "beta_n"}


def test_pins_that_were_made_for_another_pair_are_named_when_they_spoil_the_verdict():
    pinned = BEVEL | form_results(BEVEL, "en").pins.to_pin
    assert not form_results(pinned, "en").pins.harms
    results = form_results(pinned | {"beta_n": "20"}, "en")
    [harm] = results.pins.harms
    assert results.verdict == "fail" and form_results(pinned | {"beta_n": "20"} | harm.changes, "en").verdict != "fail"


def test_pinning_all_keeps_the_tolerances():
    graded = BEVEL | {"accuracy_grade": "8-7-7-B"}
    before = drawn(graded)
    assert "E_ss1" in before and drawn(graded | form_results(graded, "en").pins.to_pin) == before


def test_a_novikov_pair_shows_its_span_and_chord_and_a_dash_where_one_cannot_be_measured():
    def sizes(entries):
        return {str(it.symbol): [text for _, text in it.values] for it in form_results(entries, "en").dimensions}

    assert {"W", "z_n", "s̄_y", "h̄_y"} <= sizes(NOVIKOV).keys() and "—" not in sizes(NOVIKOV)["W"]
    # The wheel's span takes up 47 mm of the face.
    assert sizes(NOVIKOV | {"b": "46", "z_n2": str(drawn(NOVIKOV)["z_n2"])})["W"][1] == "—"


def test_what_would_stop_the_sheet_is_refused_with_the_results():
    with pytest.raises(CaseError) as refusal:
        form_results(NOVIKOV | {"title": "Передача 齿"}, "en")
    assert [it.field for it in refusal.value.problems] == ["document.title"]


@pytest.mark.slow
def test_the_plot_agrees_with_the_verdict_and_the_advice_beside_it():
    narrow = {"standard": "19326", "z1": "20", "z2": "50", "m_n": "4", "beta_n": "25", "b": "12"}
    results, plot = form_results(narrow, "en"), form_plot(narrow, "en")
    width = results.checks[0].advice[0].changes["b"]
    assert plot.rows[plot.y.present][plot.x.present].verdict == results.verdict == "warn"
    assert plot.rows[plot.y.texts.index(width)][plot.x.present].verdict == "pass"


def test_an_existing_pairs_results_have_no_pins_and_its_differences_are_named():
    entries = BEVEL | {"mode": "check", "form": "III", "drawing.delta1": "20°50′"}
    results = form_results(entries, "en")
    assert results.chosen["delta_f1"] == ("20°40′", "") and not results.chosen["m_te"].pin
    assert results.chosen["b"].pin and results.chosen["Sigma"].pin
    assert "drawing_delta1" not in [it.id for card in results.checks for it in card.measures]
    assert [it.check for it in results.drawn.suspects] == ["drawing_delta1"]


def test_a_value_that_cannot_be_given_is_shown_without_a_pin():
    chosen = form_results(BEVEL, "ru").chosen
    assert chosen["m_te"].shown.startswith("7,") and not chosen["m_te"].pin
    assert chosen["Sigma"] == ("90°", "90°") and chosen["hand"] == ("правое", "right") and "m_n" not in chosen


def test_a_bars_dot_is_within_its_allowed_part_only_if_the_value_is():
    chance = random.Random(16)
    for _ in range(2000):
        value, *limits = (chance.choice([0, 1, -1]) * round(10 ** chance.uniform(-2, 3), 2) for _ in range(3))
        low, high = chance.choice([sorted(limits), (limits[0], None), (None, limits[0])])
        bar = bar_of(value, low, high)
        within = (low is None or value >= low) and (high is None or value <= high)
        assert 0 < bar.value < 1 and (bar.low - 1e-12 <= bar.value <= bar.high + 1e-12) == within, (value, low, high)


def test_troubled_checks_come_first_with_their_margins_and_advice():
    cards = form_results(NOVIKOV | {"b": "40"}, "en").checks
    assert [card.status for card in cards[:3]] == ["fail", "warn", "pass"]
    # The axial pitch is π m / sin β = 4 π / 0.28.
    assert cards[0].measures[0][4:7] == ("40", "≥\u00a044.8799", "−4.8799")
    for advice in cards[0].advice:
        assert read_entries(NOVIKOV | {"b": "40"} | advice.changes).trial().verdict != "fail"


@pytest.mark.slow
def test_a_click_on_a_cell_gives_the_cells_verdict_and_moves_the_point():
    plot = form_plot(REFINED, "ru")
    now = drawn(REFINED)
    for scale in (plot.x, plot.y):
        assert float(scale.texts[scale.present].replace(",", ".").replace("−", "-")) == now[scale.name]
    cells = [(i, j) for j, row in enumerate(plot.rows) for i, cell in enumerate(row) if cell.verdict != "none"]
    assert {plot.rows[j][i].verdict for i, j in cells} >= {"warn", "fail"}
    for i, j in random.Random(16).sample(cells, 12):
        clicked = REFINED | {"x_n1": plot.x.texts[i], "b": plot.y.texts[j]}
        assert read_entries(clicked).trial().verdict == plot.rows[j][i].verdict
    moved = form_plot(clicked, "ru")
    assert (moved.x.texts[moved.x.present], moved.y.texts[moved.y.present]) == (clicked["x_n1"], clicked["b"])


def test_the_contact_steps_up_at_whole_axial_pitches_and_a_far_point_is_taken_in():
    plot = form_plot(NOVIKOV | {"b": "300"}, "en")
    assert 0 < plot.x.present < len(plot.x.texts) - 1
    for text, cell in zip(plot.x.texts, plot.rows[0], strict=True):
        assert cell.curves[0] // 2 == float(text) // 44.8799


def test_an_existing_pair_has_no_plot():
    assert not form_results(NOVIKOV | {"mode": "check", "b": "80"}, "en").has_plot
    with pytest.raises(GostreportError, match="no plot"):
        form_plot(NOVIKOV | {"drawing.d1": "79.17"}, "en")


def test_a_typed_no_accepts_nothing():
    narrow = {"standard": "17744", "z1": "19", "z2": "77", "m": "4", "a": "200", "b": "40"}
    assert form_results(narrow | {"accepted.face_width": "проверено испытанием"}, "ru").verdict == "warn"
    assert form_results(narrow | {"accepted.face_width": "нет"}, "ru").verdict == "fail"
    bare = form_results(narrow | {"accepted.face_width": "да"}, "en")
    assert bare.verdict == "warn" and "reason" in dict(bare.warnings)["accepted.face_width"]


@pytest.mark.slow
@pytest.mark.parametrize("entries", [BEVEL | {"K_be": "0.285"}, NOVIKOV | {"b1": "65", "b2": "60"}])
def test_a_cell_empties_the_fields_that_give_the_width_in_another_way(entries):
    plot = form_plot(entries, "en")
    taken = {scale.name: scale.texts[0] for scale in (plot.x, plot.y) if scale}
    assert read_entries(entries | taken | plot.emptied).trial().verdict == plot.rows[0][0].verdict
