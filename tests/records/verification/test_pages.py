"""Whether the pages show the record's numbers, in a layout of an office's own."""

import re
import tomllib
from functools import cache

import pytest
from pyhanko.pdf_utils import generic

import gostreport
from gostreport.calc.conclusion import VERDICTS
from gostreport.records.pages.numbers import numbers_in
from gostreport.records.pages.text import PageText, _Run, _spelled, read_pages
from gostreport.records.stored import parse_sheet
from gostreport.records.verification.job import verify
from gostreport.records.verification.pages import check_pages
from gostreport.records.verification.recompute import check_record
from tests.support import INPUTS
from tests.support.signed import QUICK, failing, put, sheet, updated, with_attachments

#: An office's sheet: its own words and numbers, results in a column with no `=`, and no table of checks.
OWN = """{% extends "base.html" %}{% block content %}
<p>Form 12.5 to GOST 2.104-2006, STP 7.125; room 3,14.</p>
<table>{% for section in [inputs] + sections SECTIONS %}{% for group in section.groups %}{% for row in group.rows %}
<tr><td>{{ row.number }}</td><td>{{ row.name }}</td><td>{{ row.symbol }}</td>
{% for cell in row.cells %}<td>{{ TEXT }}</td>{% endfor %}</tr>
{% endfor %}{% endfor %}{% endfor %}
{% for row in summary %}<tr><td>{{ row.name }}</td>{% for cell in row.cells %}<td>{{ cell.text }}</td>{% endfor %}</tr>
{% endfor %}</table>{% endblock %}"""


@cache
def opened(pdf):
    stored = parse_sheet(pdf, "sheet")
    return read_pages(pdf, "sheet").text, stored.record, check_record(stored.record, stored.case_toml).computed


@pytest.fixture
def bevel(example_pdf):
    return opened(example_pdf("appendix7-1"))


def judged(text, record, computed):
    found = check_pages(PageText(text), record, computed)
    return found.status, " ".join(note.say("en") for note in found.notes)


def quick_case(**gear):
    case = tomllib.loads((INPUTS / f"{QUICK}.toml").read_text(encoding="utf-8"))
    return case | {"gear": case["gear"] | gear}


def own_sheet(folder, *, sections="", text="cell.text"):
    (folder / "sheet.html").write_text(OWN.replace("SECTIONS", sections).replace("TEXT", text), encoding="utf-8")
    case = quick_case() | {"arithmetic": "exact", "frame": False}
    return put(folder, gostreport.calculate(case).to_pdf(lang="en", templates=folder))


def test_a_full_framed_russian_sheet(bevel):
    assert judged(*bevel) == ("shown", "")


def test_a_brief_plain_english_sheet(example_pdf):
    assert judged(*opened(failing(example_pdf))) == ("shown", "")


def test_a_table_may_round_a_value_or_give_the_refined_one_under_its_plain_name(bevel):
    text, record, computed = bevel
    names = {id: entry["name"]["ru"] for id, entry in record["values"].items()}
    for row, right, wrong in (
        (f"{names['x_tau1_initial']}\tx\nτ₁", "0,08", "0,09"),
        (f"{names['d_ae1']}, мм\td\nae", "504,72", "504,71"),
    ):
        assert judged(f"{text}\n{row}\n{right}\n", record, computed)[0] == "shown"
        assert judged(f"{text}\n{row}\n{wrong}\n", record, computed)[0] == "differ"


def test_an_office_s_own_layout(tmp_path):
    found = verify(own_sheet(tmp_path))
    assert (found.pages.status, found.ok) == ("partial", True)
    assert "not compared cell by cell: " in found.pages.notes[0].say("en")


def test_an_office_s_sheet_that_leaves_rows_out_says_which(tmp_path):
    found = verify(own_sheet(tmp_path, sections="[:1]"))
    assert (found.pages.status, found.ok) == ("partial", True)
    assert "left out" in found.pages.notes[0].say("en")


def test_a_template_that_prints_another_number(tmp_path):
    found = verify(own_sheet(tmp_path, text='"77" if cell.id == "d_a1" else cell.text'))
    assert (found.record.status, found.pages.status, found.result) == ("reproduced", "differ", "invalid")
    assert "d_a" in found.pages.notes[0].say("en")


def test_the_case_and_the_record_of_another_pair_under_these_pages(example_pdf, tmp_path):
    from gostreport.cases.parse import parse_case
    from gostreport.writers.pdf.file import attachments_of

    other = parse_case(quick_case(z2=quick_case()["gear"]["z2"] + 1) | {"detail": "brief"}).compute()
    pdf = with_attachments(sheet(example_pdf), {it.name: it.text.encode() for it in attachments_of(other)})
    found = verify(put(tmp_path, pdf))
    assert (found.record.status, found.pages.status, found.ok) == ("reproduced", "differ", False)


def test_one_digit_changed_in_any_one_place(bevel):
    text, record, computed = bevel
    places = [match.start() for match in re.finditer("219,6999", text)]
    assert len(places) >= 2
    for place in places:
        status, notes = judged(text[:place] + "219,7999" + text[place + 8 :], record, computed)
        assert status == "differ"
        assert "219,7999" in notes


def test_the_pinion_s_and_the_wheel_s_values_changed_about(bevel):
    text, record, computed = bevel
    for first, second in (("219,6999", "504,7181"), ("172,1463", "430,3658")):
        swapped = text.replace(first, "\0").replace(second, first).replace("\0", second)
        assert "another value for" in judged(swapped, record, computed)[1]


def test_a_whole_number_changed_in_the_main_dimensions_alone(bevel):
    text, record, computed = bevel
    changed, count = re.subn(r"(b\s+)75(?=\s)", r"\g<1>80", text, count=1)
    assert count
    assert judged(changed, record, computed) == ("differ", "the pages give another value for: b = 75")


def test_a_number_rubbed_out_of_its_row(bevel):
    text, record, computed = bevel
    assert judged(text.replace("172,1463", ""), record, computed) == ("differ", "the pages do not show: d1 = 172.1463")


def test_another_verdict_or_designation_or_nothing_at_all(bevel):
    text, record, computed = bevel
    assert "another verdict" in judged(text + VERDICTS["fail"].say("ru"), record, computed)[1]
    assert "do not show: АБВГ" in judged(text.replace("303115.001", "303115.002"), record, computed)[1]
    assert judged("АБВГ.303115.001 РР", record, computed)[0] == "differ"


def test_a_note_laid_over_a_page(example_pdf, tmp_path):
    def annotate(writer):
        box = generic.ArrayObject(map(generic.NumberObject, (100, 300, 200, 320)))
        note = generic.DictionaryObject({generic.NameObject("/Subtype"): generic.NameObject("/FreeText")})
        note["/Rect"] = box
        writer.register_annotation(writer.find_page_for_modification(1)[0], writer.add_object(note))

    found = verify(put(tmp_path, updated(sheet(example_pdf), annotate)))
    assert found.pages.to_dict() == {"status": "differ", "notes": ["something lies over the pages: 2"]}


def test_an_exponent_is_no_digit_of_its_number_and_a_tall_radical_makes_no_index():
    runs = [("= ", 10, 0), ("√", 20, -4), ("20", 10, 0), ("2", 7, 4), (")", 20, -4), ("75", 10, 0), ("7,5", 7, 4)]
    assert "".join(_spelled(_Run(*run) for run in runs)).split() == ["=", "√", "20", "₂", ")", "75", "7,5"]


def test_reading_numbers():
    found = numbers_in("−0,04 21°48′ 35°08′28,9″ 7.50 АБВГ.303115.001.2 21.12.2026 20₂")
    assert [it.value for it in found] == pytest.approx([-0.04, 21.8, 35 + 8 / 60 + 28.9 / 3600, 7.5, 20])


def with_remark(record, remark):
    return record | {"case": record["case"] | {"document": record["case"]["document"] | {"remarks": [remark]}}}


def test_a_user_s_remark_may_name_any_row_number_or_verdict(bevel):
    text, record, computed = bevel
    for printed in (
        "По чертежу было\n80,0755\nи\n15°17′",
        f"Прежде: {record['values']['b']['name']['ru']} b\n80",
        f"Для прежней пары: {VERDICTS['fail'].say('ru')}",
    ):
        assert judged(f"{text}\n{printed}", record, computed)[0] == "differ"
        assert judged(f"{text}\n{printed}", with_remark(record, printed.replace("\n", " ")), computed) == ("shown", "")


def test_a_remark_excuses_no_cell_and_replaces_no_verdict(bevel):
    text, record, computed = bevel
    changed = re.sub(r"(b\s+)75(?=\s)", r"\g<1>80", text, count=1)
    assert judged(changed, with_remark(record, changed[:3000]), computed)[0] == "differ"
    true, false = (VERDICTS[it].say("ru") for it in (record["verdict"], "fail"))
    assert "another verdict" in judged(text.replace(true, false), with_remark(record, false), computed)[1]
