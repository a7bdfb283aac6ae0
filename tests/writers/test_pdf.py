"""The PDF as a file: its bytes, its attachments, and the rules of PDF/A-3u that can be tested without veraPDF."""

import io
import json
import os
import re
import shutil
import subprocess
import sys
import time
import tomllib

import pypdfium2
import pytest
from pyhanko.pdf_utils.reader import PdfFileReader

import gostreport
from gostreport.records.stored import parse_sheet
from gostreport.writers import fonts
from gostreport.writers.html.symbol_fonts import SYMBOL_FONTS
from gostreport.writers.pdf import weasy
from tests.support import INPUTS
from tests.support.pages import MM, read_pages


@pytest.fixture(scope="module")
def pdf(example_pdf):
    return example_pdf("appendix7-1")


@pytest.fixture(scope="module")
def reader(pdf):
    return PdfFileReader(io.BytesIO(pdf))


def test_another_process_folder_and_clock_give_the_same_bytes(pdf, tmp_path):
    (folder := tmp_path / "другая папка").mkdir()
    shutil.copy(INPUTS / "appendix7-1.toml", folder / "renamed.toml")
    environment = os.environ | {"TZ": "Pacific/Kiritimati", "PYTHONHASHSEED": "7", "LC_ALL": "C"}
    subprocess.run(
        [sys.executable, "-m", "gostreport", "build", "renamed.toml"], cwd=folder, env=environment, check=True
    )
    assert (folder / "out" / "renamed.pdf").read_bytes() == pdf


def test_the_attached_case_gives_the_attached_record(pdf):
    sheet = parse_sheet(pdf, "sheet")
    report = gostreport.calculate(tomllib.loads(sheet.case_toml.decode()))
    assert report.to_json().encode() == sheet.record_json
    assert json.loads(sheet.record_json)["values"]["d_ae1"]["value"] == pytest.approx(219.6998, abs=0.002)


def test_it_declares_pdf_a_3u_with_a_colour_profile(pdf, reader):
    metadata = reader.root["/Metadata"].data.decode()
    assert re.search(r"part\W+3\b", metadata) and re.search(r"conformance\W+U\b", metadata)
    assert re.match(rb"%PDF-1\.7\n%[\x80-\xff]{4}", pdf)
    intent = reader.root["/OutputIntents"][0].get_object()
    assert (intent["/S"], intent["/DestOutputProfile"].data[36:40]) == ("/GTS_PDFA1", b"acsp")
    assert "/ID" in reader.trailer and "/Encrypt" not in reader.trailer
    assert reader.root["/Lang"] == "ru"


def test_each_attachment_is_associated_once_with_its_type_and_date(reader):
    files = [entry.get_object() for entry in reader.root["/AF"]]
    assert [(it["/UF"], it["/AFRelationship"], it["/EF"]["/F"]["/Subtype"]) for it in files] == [
        ("case.toml", "/Source", "/application/toml"),
        ("record.json", "/Data", "/application/json"),
    ]
    assert all("/F" in it and "/ModDate" in it["/EF"]["/F"]["/Params"] for it in files)


def test_every_font_is_the_packaged_one_embedded_with_its_unicode(pdf):
    listing = subprocess.run(["pdffonts", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    lines = listing.splitlines()[2:]
    assert len(lines) == len(fonts.FACES) + len(SYMBOL_FONTS)
    assert all(re.match(r"[A-Z]{6}\+Sheet-Serif\S* .* yes yes yes ", line) for line in lines), listing


def test_bookmarks_lead_to_the_sections_and_the_text_can_be_copied(pdf):
    document = pypdfium2.PdfDocument(pdf)
    titles = [mark.get_title() for mark in document.get_toc()]
    assert {"1 Задача и результат расчёта", "4.2 Измерительные размеры зуба", "6 Заключение"} <= set(titles)
    text = "".join(page.get_textpage().get_text_bounded() for page in document)
    assert all(words in text for words in ("21°48′", "219,699", "arctg"))
    assert "\ufffd" not in text


def test_the_fonts_carry_no_clock_when_fonttools_cuts_them(monkeypatch, tmp_path):
    (tmp_path / "sheet.html").write_text('<style>{{ font_faces }} p { font-family: "Sheet Serif" }</style><p>Лист</p>')
    monkeypatch.setattr(f"{weasy.load().__name__}.pdf.fonts.harfbuzz_subset", None)
    report, made = gostreport.calculate(INPUTS / "novikov-reducer.toml"), []
    for now in (1e9, 2e9):
        monkeypatch.setattr(time, "time", lambda now=now: now)
        made.append(report.to_pdf(templates=tmp_path))
    assert made[0] == made[1]


def test_the_page_has_the_widths_that_the_program_measures(tmp_path):
    """These letters would be kerned or joined."""
    text = "AVATAR ГА fi 11111 " * 3 + "H"
    style = '<style>{{ font_faces }} p { font: 10pt "Sheet Serif" }</style>'
    (tmp_path / "sheet.html").write_text(f"{style}<p>{text}</p>", encoding="utf-8")
    ((word,),) = (
        page.words
        for page in read_pages(gostreport.calculate(INPUTS / "novikov-reducer.toml").to_pdf(templates=tmp_path))
    )
    assert word.right - word.left == pytest.approx(fonts.width(text) * 10 * MM, abs=0.3)
