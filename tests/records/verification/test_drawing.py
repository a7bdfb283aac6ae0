"""A working drawing is verified, signed and certified under its own designation."""

import ctypes
import io
import json
import tomllib
from dataclasses import replace
from functools import cache

import pypdfium2
import pytest
from pypdfium2 import raw

from gostreport import attest, draw, sign, verify, verify_all
from gostreport.records.pages.text import read_pages
from gostreport.records.stored import other_kind
from gostreport.records.verification import drawing
from gostreport.records.verification.job import verify_bytes
from gostreport.writers.drawing import page
from tests.support.archives import PAIR, drawings
from tests.support.command import command
from tests.support.keys import signer
from tests.support.signed import painted_over, put, trust, updated

pytestmark = pytest.mark.slow


def edited(pdf, *edits):
    """Return the PDF with the first text that begins so changed, or moved by (x, y) pt, or deleted."""
    document = pypdfium2.PdfDocument(pdf)
    sheet = document[0]
    layer = sheet.get_textpage()
    texts = [(it, it.extract().strip()) for it in sheet.get_objects([raw.FPDF_PAGEOBJ_TEXT], textpage=layer)]
    layer.close()
    for old, new in edits:
        item = next(it for it, text in texts if text.startswith(old))
        if new is None:
            sheet.remove_obj(item)
        elif isinstance(new, tuple):
            item.transform(pypdfium2.PdfMatrix().translate(*new))
        else:
            wide = ctypes.create_string_buffer((new + "\0").encode("utf-16-le"))
            assert raw.FPDFText_SetText(item.raw, ctypes.cast(wide, raw.FPDF_WIDESTRING))
    sheet.gen_content()
    document.save(out := io.BytesIO())
    return out.getvalue()


@pytest.fixture(params=["this release", "a later layout"])
def pages(request, monkeypatch):
    """Return what gives the finding on a PDF's page."""
    drawings()
    if request.param == "a later layout":
        judge = drawing.judge_drawing
        monkeypatch.setattr(drawing, "judge_drawing", lambda *it, **more: judge(*it, **more | {"same_layout": False}))
        monkeypatch.setattr(page, "PAPER_SIZES", page.PAPER_SIZES[-1:])
        monkeypatch.setattr(page, "LETTERS", 3.5)
    return lambda pdf: verify_bytes(pdf, "drawing", {}, ()).pages


@cache
def novikov():
    gear = {"z1": 20, "z2": 80, "m": 4, "beta": 15, "span_deviations1": [-0.1, -0.22]}
    return draw({"standard": "GOST 17744-72", "gear": gear}, lang="en")[0].to_pdf()


def test_an_honest_drawing_is_shown(pages):
    for pdf in (*drawings(), novikov(), edited(drawings()[0])):
        assert (found := pages(pdf)).status == "shown", found.to_dict()


@pytest.mark.parametrize(
    "edit",
    [
        pytest.param(("143", "134±0,1"), id="a dimension"),
        pytest.param(("−0,054", "−0,045"), id="a deviation"),
        pytest.param(("−0,054", None), id="a deviation deleted"),
        pytest.param(("20", "21"), id="a number of the table"),
        pytest.param(("20", (0, -40)), id="a number moved to another row"),
        pytest.param(("правое", "левое"), id="a word of the table"),
        pytest.param(("−0,092", "−0,029"), id="a deviation of the table"),
        pytest.param(
            ("4. Допуски", "4. Допуски приняты по таблицам GB/T 11365-1998"), id="a number in the program's words"
        ),
        pytest.param(("Ra 1,6", "Ra 6,1"), id="a roughness"),
        pytest.param(("1. Зубья", "1. Зубья цементировать"), id="the hardness"),
        pytest.param(("3. Острые", "3. Острые кромки не притуплять."), id="a requirement"),
        pytest.param(("3. Острые", None), id="a requirement deleted"),
        pytest.param(("АБВГ.722311.001", "АБВГ.722311.003"), id="the designation"),
        pytest.param(("Сталь", "Сталь 45"), id="the material"),
    ],
)
def test_an_edit_differs(edit, pages):
    assert pages(edited(drawings()[0], edit)).status == "differ"


def test_a_requirement_with_another_number_is_named(pages):
    found = pages(edited(drawings()[0], ("3. Острые", "2. Острые кромки притупить.")))
    assert found.status != "shown"
    assert any("2. Острые" in note.say("en") for note in found.notes)


def test_words_that_a_later_release_has_changed_are_named_and_pass(monkeypatch):
    pdf, describe, judge = drawings()[0], drawing.stored_drawing, drawing.judge_drawing

    def reworded(*arguments):
        document = describe(*arguments)
        rows, lines = document.parts[0].blocks[0].groups[0].rows, document.parts[1].blocks[0].lines
        rows[1] = replace(rows[1], name="Количество зубьев")
        lines[1:2] = ["Новое требование.", "* Справочные размеры."]
        return document

    monkeypatch.setattr(drawing, "stored_drawing", reworded)
    monkeypatch.setattr(drawing, "judge_drawing", lambda *it, **more: judge(*it, **more | {"same_layout": False}))
    found = verify_bytes(pdf, "drawing", {}, ()).pages
    assert found.status == "partial", found.to_dict()
    assert "Число зубьев" in found.notes[0].say("en")


def test_paint_a_moved_size_and_the_other_gears_keyword_differ():
    def as_wheel(writer):
        writer.trailer["/Info"]["/Keywords"] = writer.trailer["/Info"]["/Keywords"].__class__(
            "gostreport drawing wheel"
        )
        writer.update_container(writer.trailer["/Info"])

    pinion = drawings()[0]
    for pdf in (painted_over(pinion), edited(pinion, ("143", (0, 30))), updated(pinion, as_wheel)):
        assert verify_bytes(pdf, "drawing", {}, ()).pages.status == "differ"


def test_it_is_signed_by_the_technological_controller(tmp_path):
    pdf = put(tmp_path, drawings()[0], "pair.pinion.pdf")
    assert other_kind(drawings()[0], "") == "drawing"
    sign(pdf, signer("checker").p12(tmp_path / "key.p12"), "tech_controller")
    [state] = verify_all(tmp_path, trust(tmp_path), require="tech_controller,approver").values()
    assert (state.result, state.missing, state.signatures[0].role) == ("incomplete", ("approver",), "tech_controller")
    status, out, _ = command("verify", pdf, "--trust", trust(tmp_path), "--json")
    assert (status, json.loads(out)["result"]) == (0, "valid"), out


def test_a_dxf_beside_it_is_held_against_its_case(tmp_path):
    pdf, dxf = put(tmp_path, drawings()[0], "pair.pinion.pdf"), draw(tomllib.loads(PAIR))[0].to_dxf()
    put(tmp_path, dxf, "pair.pinion.dxf")
    assert verify(pdf).notes == ()
    put(tmp_path, dxf.replace(b"20", b"21", 1), "pair.pinion.dxf")
    assert "pair.pinion.dxf is not the DXF" in verify(pdf).notes[0].say("en")


def test_a_certifying_sheet_gives_its_own_designation_name_and_roles(tmp_path):
    attest(put(tmp_path, drawings()[1], "pair.wheel.pdf"), tmp_path / "ul.pdf")
    text = " ".join(read_pages((tmp_path / "ul.pdf").read_bytes(), "").text.split())
    assert all(it in text for it in ("АБВГ.722311.002", "Колесо", "Технологический")), text
    assert "303115" not in text
