"""Real sheets: their text and their pictures."""

import json
import re
from html.parser import HTMLParser

import pypdfium2
import pytest
from PIL import Image

import gostreport
from gostreport import GostreportError
from gostreport.records.diff.job import accept_baseline, diff
from gostreport.records.pages.text import read_pages
from tests.support.signed import with_record

DROP = 'tr:has([data-value="d_ae1"]), tr[data-check="continuous_mesh"] { display: none }'
REFLOW = "body { font-size: 13pt } table { font-size: 8.5pt } td { padding-top: 2.5mm }"


@pytest.fixture
def sheet(case, once, put, pdf):
    """`sheet(name, css, lang, **gear)` returns the path of a variant of `sheet("base")`."""

    def get(name, css="", lang=None, **gear):
        def make():
            variant = case | {"document": case["document"] | {"detail": "brief"}, "gear": case["gear"] | gear}
            return gostreport.calculate(variant).to_pdf(lang=lang, templates=put(f"{name}/office.css", css).parent)

        return put(f"{name}.pdf", pdf if name == "base" else once(f"diff-{name}.pdf", make))

    return get


def found(old, new, **options):
    (report,) = json.loads(diff(old, new, **options).to_json())["reports"]
    return report


def test_a_rebuild_on_another_day_in_another_folder_then_signed(case, sheet, signed, put, cli, monkeypatch, tmp_path):
    base = sheet("base")
    case["document"] |= {"detail": "brief", "date": "2031-05-06"}
    put("elsewhere/pair.json", case)
    monkeypatch.chdir(tmp_path / "elsewhere")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1935792000")
    for module in ("calc.record", "writers.html.context"):
        monkeypatch.setattr(f"gostreport.{module}.__version__", "12.30.4")
    assert cli("build", "pair.json", "--format", "pdf")[0] == 0
    rebuilt = put("signed.pdf", signed((tmp_path / "elsewhere/out/pair.pdf").read_bytes()))
    assert b"/ByteRange" in rebuilt.read_bytes()
    assert cli("diff", base, rebuilt, "--visual", "visual")[:2] == (0, "No differences. Reports compared: 1.\n")
    assert [path.name for path in (tmp_path / "elsewhere/visual").iterdir()] == ["index.html"]


def test_a_template_that_drops_rows_is_caught_though_the_records_agree(sheet):
    report = found(sheet("base"), sheet("dropped", DROP))
    assert not (report["inputs"] or report["values"] or report["rows"] or report["checks"])
    row, check = report["text"]
    assert "Внешний диаметр вершин" in row["old"]["text"] and "219,6999" in row["old"]["text"]
    assert "Непрерывность зацепления" in check["old"]["text"]
    assert row["new"]["text"] == check["new"]["text"] == ""
    assert [(it["id"], it["new"]) for it in report["printed"]] == [("continuous_mesh", 0)]


def test_other_line_and_page_breaks_are_no_difference(sheet):
    """Each page has a running head, with a number that is also d_e1 = 200,0000."""
    heads = '@page { @top-right { content: "Order 200" } } '
    old, new = sheet("heads", heads), sheet("heads reflowed", heads + REFLOW)
    assert not diff(old, new)
    before, after = ([(line.page, line.text) for line in read_pages(it.read_bytes(), it).lines] for it in (old, new))
    assert len(set(before) - set(after)) > 100


def test_the_language_is_no_difference_and_hides_no_dropped_row(sheet):
    english = sheet("english", lang="en")
    same = diff(sheet("base"), english)
    assert not same and "different languages" in same.to_text()
    assert {"d_ae1", "d_ae2", "continuous_mesh"} <= {
        it["id"] for it in found(english, sheet("dropped", DROP))["printed"]
    }


def test_changed_values_are_not_told_twice_and_hide_no_dropped_row(sheet):
    wider = sheet("wider", b=75.01)
    report = found(sheet("base"), wider)
    assert report["values"] and not (report["text"] or report["printed"])
    assert [it["id"] for it in found(wider, sheet("dropped", DROP))["printed"]] == ["continuous_mesh"]


def test_a_tolerance_holds_on_the_pages_too(sheet, put):
    # The same inputs with other results, as a change of the program would give.
    document = pypdfium2.PdfDocument(sheet("wider", b=75.01).read_bytes())
    for attachment in map(document.get_attachment, range(document.count_attachments())):
        attachment.set_data(bytes(attachment.get_data()).replace(b'"b": 75.01', b'"b": 75.0'))
    document.save(moved := put("moved.pdf", b""))
    tolerances = {"length": 0.1, "angle": "2′", "number": 0.01}
    assert diff(sheet("base"), moved)
    assert not diff(sheet("base"), moved, tolerances=tolerances)
    assert found(moved, sheet("dropped", DROP), tolerances=tolerances)["text"]


def test_the_visual_page_shows_old_new_and_the_marks(sheet, put, tmp_path):
    folder, pictures = tmp_path / "visual", []
    put("visual/mine.png", "mine")
    pages = found(sheet("base"), sheet("dropped", DROP), visual=folder)["pictures"]
    assert pages[0] > 1

    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attrs: pictures.extend([dict(attrs)["src"]] if tag == "img" else [])
    parser.feed((folder / "index.html").read_text(encoding="utf-8"))
    assert [re.search(r"-(\d+)-(\w+)\.png", name).groups() for name in pictures[:3]] == [
        (str(pages[0]), side) for side in ("old", "new", "marked")
    ]
    for name, is_marked in zip(pictures[:3], (False, False, True), strict=True):
        with Image.open(folder / name) as image:
            colours = [colour for _, colour in image.getcolors(2**20)]
        assert any(red > 150 > 50 > blue for red, _, blue in colours) == is_marked
        assert any(blue > 150 > 50 > red for red, _, blue in colours) == is_marked

    diff(sheet("base"), sheet("base"), visual=folder)
    assert {path.name for path in folder.iterdir()} == {"index.html", "mine.png"}


def test_visual_overwrites_no_foreign_page_and_needs_pdfs(sheet, case, put, tmp_path):
    index = put("site/index.html", "mine")
    with pytest.raises(GostreportError, match="not made by diff"):
        diff(sheet("base"), sheet("base"), visual=index.parent)
    assert index.read_text() == "mine"
    with pytest.raises(GostreportError, match=r"case\.json: there is no PDF"):
        diff(sheet("base"), put("case.json", case), visual=tmp_path / "visual")


def test_accepting_a_changed_template_replaces_the_pdf(sheet):
    old, new = sheet("base"), sheet("dropped", DROP)
    assert accept_baseline(old, new).accepted == (old,)
    assert old.read_bytes() == new.read_bytes()


def test_a_block_that_is_printed_twice_is_a_difference(put):
    report = gostreport.calculate(
        {"standard": "17744", "detail": "brief", "gear": {"z1": 20, "z2": 80, "m": 4, "beta": 15}}
    )
    # Each copy has a page to itself, so that all of the second is what the page before has too.
    block = '<div style="break-before: page">{{ super() }}</div>'
    sheets = []
    for times in (1, 2):
        own = '{% extends "default/sheet.html" %}{% block calculation %}{% endblock %}'
        own += "{% block drawing_tables %}" + block * times + "{% endblock %}"
        sheets.append(put(f"{times}.pdf", report.to_pdf(templates=put(f"{times}/sheet.html", own).parent)))
    (added,) = found(*sheets)["text"]
    assert not added["old"]["text"] and "Таблицы параметров" in added["new"]["text"]


def test_pages_that_are_printed_twice_are_a_difference(pdf, put):
    original = pypdfium2.PdfDocument(pdf)
    for index in range(len(original)):
        document = pypdfium2.PdfDocument(pdf)
        document.import_pages(original, [index], index + 1)
        document.save(doubled := put("doubled.pdf", b""))
        assert found(put("base.pdf", pdf), doubled)["text"], index


def test_another_version_s_wording_is_no_difference_and_hides_none(sheet, put):
    reworded = sheet("reworded", "h1, h2 { text-transform: uppercase }")
    assert found(sheet("base"), reworded)["text"]

    def as_earlier(path):
        return put("earlier.pdf", with_record(path.read_bytes(), lambda record: record.update(version="1.0.0")))

    report = found(as_earlier(reworded), sheet("dropped", DROP))
    assert [it["new"]["text"] for it in report["text"]] == ["", ""]
    same = accept_baseline(earlier := as_earlier(reworded), sheet("base"))
    assert not same and "changes of wording are not counted" in same.to_text()
    assert earlier.read_bytes() == sheet("base").read_bytes()
