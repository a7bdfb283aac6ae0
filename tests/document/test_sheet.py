"""The description of a sheet: its order, its numbering, and its sentences."""

import re

import pytest

from gostreport.base.text import Symbol, Text
from gostreport.cases.parse import parse_case
from gostreport.document.model import Table
from gostreport.document.sheet import sheet_document
from gostreport.document.words import printed_words
from gostreport.standards import STANDARDS
from gostreport.writers.terminal import sheet_text
from tests.support import bevel, novikov

CASES = [
    *(bevel.case(**gear) for gear in (bevel.EXAMPLE_2, bevel.EXAMPLE_3, bevel.UNDERCUT, *bevel.sound_gears(3, 6))),
    *(novikov.case(**gear) for gear in (novikov.FULL, novikov.NARROW)),
]
#: Such as x_n1 or β_n. A case's key, such as h_a_coef or alpha_y, is no symbol.
SUBSCRIPTED = re.compile(r"(?<![\w*])[A-Za-zα-ω]{1,2}[′″*]?_[a-zα-ω0-9]{1,4}(?![\w]| =)")


def test_a_sentence_keeps_its_symbols_apart_from_a_users_words():
    text = Text("$x_n1$ при {why}", "$x_n1$ and {symbol}, as {why}", symbol=Symbol("b"), why="d_0 costs $5")
    assert text.say("en") == "x_n1 and b, as d_0 costs $5"
    assert [run for run in text.prose("en") if isinstance(run, Symbol)] == ["x_n1", "b"]


@pytest.mark.parametrize("case", CASES)
def test_parts_and_tables_are_numbered_in_order_and_every_value_is_printed(case):
    computed = parse_case(case).compute()
    document = sheet_document(computed, "en")
    parts = [*document.parts, *document.annexes]
    tables = [block.number for part in parts for block in part.blocks if isinstance(block, Table)]
    assert [part.number for part in parts] == list(range(1, len(parts) + 1))
    assert tables == list(range(1, len(tables) + 1))
    assert {entry["text"] for entry in computed.record["values"].values()} <= set(printed_words(document))


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["ru", "en"])
def test_no_symbol_in_a_name_or_a_note_is_left_unmarked(lang):
    sheets = [parse_case(case).compute().sheet for case in CASES]
    texts = [it.name for standard in STANDARDS.values() for it in (*standard.terms.values(), *standard.rules.values())]
    texts += [it.note for sheet in sheets for it in (*sheet.rows(), *sheet.checks.values()) if it.note]
    texts += [note for sheet in sheets for section in sheet.sections for note in (*section.notes, *sheet.notices)]
    plain = {run for text in texts for run in text.prose(lang) if not isinstance(run, Symbol)}
    assert [run for run in plain if SUBSCRIPTED.search(run)] == []


def test_a_notice_is_on_the_first_page_and_in_the_terminal():
    computed = parse_case(CASES[0]).compute()
    computed.sheet.notices.append(Text("Внимание", "Mind $b$"))
    assert "Mind b" in [str(block.text) for block in sheet_document(computed, "en").parts[0].blocks[:-1]]
    assert "Mind b" in sheet_text(computed, "en").split("===")[0]
