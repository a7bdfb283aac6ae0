"""The Word file: its structure, its bytes, the commands that write it, and its pages in LibreOffice."""

import io
import re
import zipfile
from functools import cache

import docx as python_docx
import pytest
from PIL import Image

import gostreport
from tests.support import INPUTS, ROOT, bevel, novikov, word
from tests.support.command import command
from tests.support.pages import read_pages
from tests.writers.test_strict import TALLEST

NOVIKOV = INPUTS / "novikov-reducer.toml"
MARKUP = '</w:t></w:r> & {PAGE} $x_1$ "q" <b>'
STRICT = {"layout": "strict", "designation": "АБВГ.303115.001 РР", "version": "2", "inventory_number": "12345"}


@cache
def strict_bevel():
    return gostreport.calculate(bevel.case("exact", STRICT, **TALLEST)).to_docx()


def small(document=None, gear=novikov.REDUCER, **options):
    return gostreport.calculate(novikov.case(document=document, **gear)).to_docx(**options)


def paragraphs(docx, *styles):
    return [word.text(it) for it in word.find(word.part(docx), ".//w:p") if word.style(it) in styles]


@pytest.mark.slow
def test_it_has_words_own_headings_and_captions():
    opened = python_docx.Document(io.BytesIO(strict_bevel()))
    assert [it.text for it in opened.paragraphs if it.style.name == "Heading 1"][2:5] == [
        "Исходные данные",
        "Расчёт",
        "Проверки",
    ]
    captions = [it.text for it in opened.paragraphs if it.style.name == "Caption"]
    # The title page's two tables and the change sheet have no caption.
    numbered = len(opened.tables) - 3
    assert [caption.split(" — ")[0] for caption in captions] == [f"Таблица {n + 1}" for n in range(numbered)]
    body = word.part(strict_bevel())
    assert word.fields(body).count("SEQ Таблица \\* ARABIC") == len(captions)
    used = word.find(body, "//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
    assert set(used) <= set(word.find(word.part(strict_bevel(), "styles"), "w:style/@w:styleId"))


def test_the_contents_are_a_field_whose_entries_lead_to_the_headings():
    body = word.part(strict_bevel())
    assert sum(code.startswith("TOC ") for code in word.fields(body)) == 1
    links = word.find(body, ".//w:hyperlink")
    assert len(links) > 10
    for link in links:
        (heading,) = word.find(body, f".//w:p[w:bookmarkStart/@w:name='{word.value(link)}']")
        assert re.fullmatch(rf"([\d.]+ )?{word.text(heading)}\t\d+", word.text(link))
    marks = word.find(body, ".//w:fldChar/@w:fldCharType")
    assert marks.count("begin") == marks.count("separate") == marks.count("end")
    assert not word.find(word.part(small(), "settings"), "w:updateFields"), "Word asks only where there are contents"


def test_heads_repeat_and_neither_rows_nor_drawing_tables_split():
    tables = word.find(word.part(strict_bevel()), ".//w:tbl[preceding-sibling::w:p//w:sectPr]")
    drawings = [table for table in tables if not word.find(table, "w:tr[1]/w:trPr/w:tblHeader")]
    assert [word.find(it, "string(w:tblPr/w:tblCaption/@w:val)") for it in drawings] == [
        "Параметры шестерни",
        "Параметры колеса",
    ]
    assert not any(word.find(it, "w:tr[position() < last()]//w:p[not(w:pPr/w:keepNext)]") for it in drawings)
    assert re.search(r"\d−0,07−0,18", word.text(drawings[0]))
    for table in tables:
        for row in word.find(table, "w:tr"):
            assert word.find(row, "w:trPr[w:cantSplit]/w:trHeight/@w:val >= 453"), "8 mm"
            spans = [int(word.find(cell, "string(w:tcPr/w:gridSpan/@w:val)") or 1) for cell in word.find(row, "w:tc")]
            assert sum(spans) == len(word.find(table, "w:tblGrid/*"))


def test_a_strict_file_has_no_type_under_10_pt():
    styles, body = word.part(strict_bevel(), "styles"), word.part(strict_bevel())
    printing = "w:style[@w:styleId != 'Spacer' and @w:styleId != 'Header']//w:sz/@w:val"
    assert min(map(int, [*word.find(styles, printing), *word.find(body, ".//w:sz/@w:val")])) == 20


def test_the_title_blocks_count_pages_with_fields():
    with_fields = [(word.fields(it), word.text(it)) for it in word.margins(strict_bevel()) if word.fields(it)]
    assert sorted(fields for fields, _ in with_fields) == [["PAGE"], ["PAGE", "NUMPAGES"]]
    assert all(STRICT["designation"] in text and "Вер." in text for _, text in with_fields)


def test_a_plain_sheet_has_a_footer_and_a_table_for_signatures():
    docx = small({"frame": False, "checker": "N. N."}, lang="en")
    assert [word.fields(it) for it in word.margins(docx)] == [[], ["PAGE", "NUMPAGES"]]
    assert not any(word.find(it, ".//w:drawing | .//w:pict") for it in word.margins(docx))
    assert "N. N." in word.text(word.find(word.part(docx), ".//w:tbl")[-1])
    assert not re.search("[А-я]", word.text(word.part(docx)))


def test_the_signatures_stay_with_the_table_before_them():
    last_row = word.find(word.part(small({"frame": False})), "(.//w:tbl)[last() - 1]/w:tr[last()]")[0]
    assert len(word.find(last_row, ".//w:keepNext")) == len(word.find(last_row, ".//w:p"))


def test_a_rows_reference_stays_on_one_line():
    references = word.find(word.part(small()), ".//w:r[w:rPr/w:rStyle/@w:val='Clause']/w:t/text()")
    assert "ГОСТ 17744, табл. 2, п. 3".replace(" ", "\u00a0") in references
    assert [it for it in references if " " in it] == []


def test_users_text_stays_text():
    words = MARKUP + " 齿轮"
    keys = ("title", "organization", "purpose", "remarks")
    docx = small(dict.fromkeys(keys, words), novikov.REDUCER | {"designation2": MARKUP})
    assert paragraphs(docx, "Title") == [words]
    assert word.text(word.part(docx)).count(words) == len(keys)
    assert MARKUP in paragraphs(docx, "LongValue")
    assert any(word.text(it).count(words) == 2 for it in word.margins(docx))
    assert {code.split()[0] for code in word.fields(word.part(docx))} == {"SEQ"}
    assert python_docx.Document(io.BytesIO(docx)).core_properties.title == words


def test_a_figure_is_a_picture_of_its_size_on_paper():
    body, files = word.part(strict_bevel()), word.files(strict_bevel())
    extents = word.find(body, ".//wp:inline/wp:extent")
    assert len(extents) == len(paragraphs(strict_bevel(), "FigureCaption")) == 2
    for number, extent in enumerate(extents, 1):
        image = Image.open(io.BytesIO(files[f"word/media/image{number}.png"]))
        assert image.width / 600 * 25.4 == pytest.approx(int(extent.get("cx")) / 36000, abs=0.05)
        left, top, right, bottom = image.point(lambda grey: 255 - grey).getbbox()
        assert 0 < left < 60 and 0 < top < 60 and 0 < image.width - right < 60 and 0 < image.height - bottom < 60


def test_an_offices_logo(tmp_path):
    (tmp_path / "logo.svg").write_text("<svg/>")
    with pytest.raises(gostreport.GostreportError, match=r"logo\.svg: .* put logo\.png"):
        small(templates=tmp_path)
    (tmp_path / "logo.jpg").write_bytes(b"no picture")
    with pytest.raises(gostreport.GostreportError, match=r"logo\.jpg: the picture cannot be read"):
        small(templates=tmp_path)
    Image.new("CMYK", (800, 100), "red").save(tmp_path / "logo.jpg")
    logo = word.find(word.part(small(templates=tmp_path)), ".//wp:inline/wp:extent")[0]
    assert (int(logo.get("cx")), int(logo.get("cy"))) == (40 * 36000, 5 * 36000)
    assert int(word.find(logo, "ancestor::w:p/following-sibling::w:p[1]//w:spacing/@w:before")[0]) > 113, "2 mm of air"


@pytest.mark.slow
def test_a_fresh_process_without_pango_writes_the_same_bytes(tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError('no libpango')")
    environment = {"PYTHONPATH": f"{tmp_path}:{ROOT}", "PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"}
    assert command("build", NOVIKOV, "--format", "docx", "-o", tmp_path, **environment)[0] == 0
    written = (tmp_path / "novikov-reducer.docx").read_bytes()
    assert written == gostreport.calculate(NOVIKOV).to_docx()
    with zipfile.ZipFile(io.BytesIO(written)) as archive:
        assert {entry.date_time for entry in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}

    cases = NOVIKOV, INPUTS / "novikov-herringbone.toml"
    assert command("compare", *cases, "-o", tmp_path / "both.docx", **environment)[0] == 0
    assert (tmp_path / "both.docx").read_bytes() == gostreport.compare(cases).to_docx()


def test_an_edited_word_file_is_overwritten_only_by_force(cli, tmp_path, monkeypatch):
    build, file = ("build", NOVIKOV, "--format", "docx", "-o", tmp_path), tmp_path / "novikov-reducer.docx"
    monkeypatch.setattr("gostreport.writers.docx.document_docx", lambda document, style: document.lang.encode())
    assert cli(*build, "--lang", "en")[0] == cli(*build)[0] == 0, "an untouched file is replaced"
    built = file.read_bytes()
    (tmp_path / ".gostreport-state").unlink()
    assert cli(*build)[0] == 0, "the same bytes lose nothing"

    file.write_bytes(edited := built + b" and my note")
    for _ in ("with the state", "without it"):
        status, _, err = cli(*build)
        assert (status, file.read_bytes()) == (2, edited) and "--force" in err and file.name in err
        (tmp_path / ".gostreport-state").unlink(missing_ok=True)
    assert (cli(*build, "--force")[0], file.read_bytes()) == (0, built)


@pytest.mark.slow
def test_libreoffice_shows_tidy_pages_where_the_contents_say(tmp_path):
    pdf = word.converted(tmp_path, sheet=strict_bevel())["sheet"]
    pages = read_pages(pdf)
    assert set(word.contents_errors(strict_bevel(), pages)) == {0}
    assert not word.crossings(pages)
    for gear in ("шестерни", "колеса"):
        (page,) = (page for page in pages if f"— Параметры {gear}" in page.text)
        assert "Число зубьев" in page.text and "Обозначение чертежа" in page.text, "a drawing table is whole"
    assert sum(page.text.count("cos") for page in pages) > 100, "the equations are drawn"
    assert not any("¿" in page.text for page in pages), "LibreOffice marks an equation that it cannot read"
    for number, page in enumerate(pages[1:], 2):
        assert STRICT["designation"] in page.text and str(number) in page.text.split()
        assert [box for box in page.words if box.left > 170 and box.top > 272], "the title block's texts are in it"
    assert str(len(pages)) in pages[1].text.partition("Листов")[2].split()
    inventory = [box for box in pages[0].words if 13 < box.right < 20]
    assert inventory and all(14.5 < box.left < box.right < 18.5 for box in inventory), "amid its cell of the strip"
