"""The comparison of text, on lines that are written here."""

import re

import pytest

from gostreport.records.diff.pages import changed_passages
from gostreport.records.pages.text import TextLine

ROWS = [f"{n}. Diameter of circle {n} d = {n}0,5" for n in range(1, 9)]


def passages(old, new, numbers=True):
    """A line that begins with ~ is one that a page break may have added."""
    sides = ([TextLine(1, 0, text.lstrip("~"), optional=text[0] == "~") for text in side] for side in (old, new))
    return [(it.old, it.new) for it in changed_passages(*sides, re.compile("IGNORED[0-9]"), numbers=numbers)]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (["outer tip diameter"], ["outer", "tip diameter"]),
        (["dae = 0,52"], ["d", "ae = 0,5", "2"]),
        (["a + b − c"], ["a +", "+ b −", "− c"]),
        (["made IGNORED1"], ["made IGNORED2"]),
        (["Head", *ROWS], ["Head", *ROWS[:3], "~Sheet 2", "~Head", *ROWS[3:]]),
        (ROWS, [*ROWS[:3], "~" + ROWS[3], *ROWS[4:]]),
        (["le = 37,5", *ROWS], [*ROWS, "le = 37,5"]),
        (ROWS, ROWS[4:] + ROWS[:4]),
    ],
    ids=["wrapped", "spaced", "broken formula", "ignored", "page break", "taken for a heading", "label", "moved"],
)
def test_layout_is_no_difference(old, new):
    assert passages(old, new) == passages(new, old) == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Teeth z 20 50", "Teeth z 50 20"),
        ("x = −0,26", "x = 0,26"),
        ("K ≤ 1,3", "K ≥ 1,3"),
        ("d = 21,9", "d = 219"),
        ("not checked", "checked"),
        ("d = 219,6999", "d ="),
    ],
)
def test_an_edit_shows_both_lines(old, new):
    assert passages([*ROWS[:4], old, *ROWS[4:]], [*ROWS[:4], new, *ROWS[4:]]) == [(old, new)]


def test_a_lost_row_shows_beside_a_page_break_and_a_move():
    new = [*ROWS[:3], "~Sheet 2", "~Head", *ROWS[4:], "le = 37,5"]
    assert passages(["le = 37,5", "Head", *ROWS], ["Head", *new]) == [(ROWS[3], "")]


def test_values_that_changed_rows_show():
    assert passages(["Pinion", "20,5", *ROWS, "Wheel", "50,5"], ["Pinion", "50,5", *ROWS, "Wheel", "20,5"]) == [
        ("20,5", "50,5"),
        ("50,5", "20,5"),
    ]


def test_without_numbers_only_words_differ():
    assert passages(["d = 1,5", "b = −2"], ["d = 1,6", "b = 3"], numbers=False) == []
    assert passages(["d = 1,5", "b = 2"], ["d = 1,6"], numbers=False) == [("b = 2", "")]


def test_empty_pages():
    assert passages(["text"], []) == [("text", "")]
