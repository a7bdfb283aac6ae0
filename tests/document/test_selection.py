"""A summary, and a case's own choice of sections."""

import contextlib

import pytest

import gostreport
from gostreport.cases.parse import parse_case
from gostreport.cases.write import case_toml
from gostreport.document.model import ItemList, Table
from gostreport.document.sheet import sheet_document
from gostreport.document.words import printed_words
from gostreport.writers.terminal import sheet_text
from tests.support import FIXTURES, bevel, novikov, word
from tests.support.command import command
from tests.support.pages import assert_tidy, read_pages
from tools.benchmarks.summary_pages import measure, summaries

SUMMARY = {"detail": "summary"}


def described(gear=bevel.EXAMPLE_1, standard=bevel, **document):
    return sheet_document(parse_case(standard.case(document=document, **gear)).compute(), "ru")


def rows_of(document, kind):
    tables = [it for part in document.parts for it in part.blocks if isinstance(it, Table) and it.kind == kind]
    return [row for table in tables for group in table.groups for row in group.rows]


def findings_of(document):
    return [it for it in document.parts[-1].blocks if isinstance(it, ItemList)]


def test_a_summary_has_appendix_7s_results_and_table_4s_checks():
    document = described(**SUMMARY)
    assert [it.key for it in document.parts] == ["task", "sketch", "inputs", "calculation", "checks", "conclusion"]
    assert not document.annexes
    rows = rows_of(document, "calculation")
    values = {cell.id: cell.text for row in rows for cell in row.cells}
    assert (values["R_e"], values["delta1"], values["delta2"]) == ("269,2580", "21°48′", "68°12′")
    assert {"d_ae1", "B2", "s_x1", "h_ax2"} <= values.keys()
    assert not any(formula.numbers for row in rows for formula in row.formulas)
    checks = {row.id.rstrip("12") for row in rows_of(document, "checks")}
    assert checks == {"undercut_outer", "undercut_inner", "top_land", "taper_ratio", "taper_angle", "axial_overlap"}


@pytest.mark.slow
def test_no_choice_hides_a_warning_or_a_failure():
    cases = [bevel.case(**gear) for gear in bevel.wild_gears(5, 6)]
    cases += [novikov.case(**gear) for gear in novikov.extreme_gears(5, 4)]
    cases.append(novikov.case(**novikov.NARROW) | {"drawing": {"d1": 70}})
    seen = set()
    for case in cases:
        with contextlib.suppress(gostreport.CaseError):
            full, summary, least = (
                sheet_document(parse_case(case | {"document": it}).compute(), "ru")
                for it in ({}, SUMMARY, {"sections": "task"})
            )
            unmet = {row.id: row.status for row in rows_of(full, "checks") if row.status in ("warn", "fail")}
            seen |= set(unmet.values())
            assert unmet.keys() <= {row.id for row in rows_of(summary, "checks")}
            assert findings_of(full) == findings_of(summary) == findings_of(least)
            assert [it.key for it in least.parts] == ["task", "conclusion"]
    assert seen == {"warn", "fail"}


def test_chosen_sections_keep_their_order_and_the_sheet_names_the_others():
    document = described(sections="Drawing_tables; inputs, checks")
    numbered = [(it.number, it.key) for it in (*document.parts, *document.annexes)]
    assert numbered == list(enumerate(["task", "inputs", "checks", "conclusion", "drawing_tables"], 1))
    assert any("Разделы «Эскиз», «Расчёт» опущены." in it for it in printed_words(document))


def test_a_section_that_does_not_exist_is_named():
    with pytest.raises(gostreport.CaseError, match=r"document\.sections.*“sketches”.*sketch, inputs"):
        described(sections=["inputs", "sketches"])


def test_a_strict_summary_explains_only_the_symbols_that_it_uses_and_leaves_out():
    [symbols] = described(layout="strict", **SUMMARY).front
    listed = {str(it.text).partition(" — ")[0] for it in symbols.blocks}
    assert {"Δh_ae", "K_hx", "h_fi"} <= listed
    assert not {"R_e", "d_vte"} & listed


@pytest.mark.slow
@pytest.mark.parametrize("document", [SUMMARY, {"sections": "conclusion"}])
def test_every_writer_takes_it_and_so_do_the_first_releases_templates(document):
    case = novikov.case(document=document, **novikov.NARROW)
    report = gostreport.calculate(case)
    texts = [report.to_html(), report.to_html(templates=FIXTURES / "release-1.0.0" / "templates")]
    texts += [word.text(word.part(report.to_docx())), sheet_text(parse_case(case).compute(), "ru")]
    for text in texts:
        assert "Непрерывность зацепления не обеспечена" in text
        assert ("Диаметр впадин" in text and "Осевой шаг" in text) == (document == SUMMARY)
        assert "Упрощённый расчёт" not in text


@pytest.mark.slow
@pytest.mark.parametrize("case", list(summaries(2, seed=3)))
def test_a_summary_has_at_most_five_pages_and_verifies(case, tmp_path):
    _, pages, status = measure(case, tmp_path)
    assert pages <= 5 and status == "shown"
    assert_tidy((tmp_path / "summary.pdf").read_bytes())


@pytest.mark.slow
def test_a_strict_sheet_of_chosen_sections_is_built_and_verified_by_the_commands(tmp_path):
    document = {"layout": "strict", "sections": "checks", "agreed_by": "Заказчик", "checker_position": "Начальник бюро"}
    case = parse_case(novikov.case(document=document, **novikov.REDUCER))
    (tmp_path / "pair.toml").write_text(case_toml(case), encoding="utf-8")
    assert command("build", "pair.toml", "-o", "out", cwd=tmp_path)[0] == 0
    assert command("verify", "out/pair.pdf", "--json", cwd=tmp_path)[1].count('"shown"') == 1
    title, first, *_ = read_pages((tmp_path / "out" / "pair.pdf").read_bytes())
    assert all(words in title.text for words in ("СОГЛАСОВАНО", "Заказчик", "Начальник бюро"))
    assert any(it.text == "Расчёт геометрии" and 85 < it.box.left < 155 and it.box.top > 267 for it in first.runs)
