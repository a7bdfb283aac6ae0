"""The working drawings: what they say, which bodies they take, and their PDF and DXF."""

import argparse
import io
import json

import pypdfium2
import pytest
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.fields import enumerate_sig_fields

import gostreport
from gostreport.calc.drawing import Angle, Distance, Polyline, Sign
from gostreport.cases.parse import parse_case
from gostreport.cli import drawing as command
from gostreport.document.drawing import drawing_document, drawing_documents
from gostreport.drawings import draw
from gostreport.writers.drawing.page import lay_out_page
from gostreport.writers.dxf.drawing import drawing_dxf
from gostreport.writers.formats import Style, write
from tests.support import INPUTS, bevel, novikov
from tests.support.drawings import dimensions_of, layout_faults, read_dxf, seeded_drawings, stray_letters

NAMES = {"designation1": "АБВГ.722311.001", "designation2": "АБВГ.722311.002"}
#: Appendix 7's first example: d_ae 219.6998 and 504.7181, B 246.06 and 94.10, δ_a 24°26′ and 69°56′, δ_1 21°48′.
PAIR = bevel.EXAMPLE_1 | NAMES | {"accuracy_grade": "8-B"}
PINION = {"shaft": "70k6", "shaft_length": 110, "hub_diameter": 90, "base_distance": 280, "length": 97}
WHEEL = {"bore": "100H7", "hub_diameter": 160, "hub_length": 30, "base_distance": 165, "length": 70}


def document(gear, body, lang="en", case=None):
    return drawing_document(parse_case(case or bevel.case(**PAIR)).compute(), gear, body, lang)


def sizes(figure):
    """Return what each dimension prints, with its deviations after it."""
    printed = (it.value for it in figure.annotations if isinstance(it, Distance | Angle))
    return {
        " ".join(part.say("en") for part in (it.text, it.upper, it.lower) if part and part.say("en")) for it in printed
    }


def signs(figure):
    return sorted((it.kind, it.text.say("en")) for it in figure.annotations if isinstance(it, Sign))


def rows(drawing):
    table = drawing.parts[0].blocks[0]
    return {str(row.name): (row.value, row.upper, row.lower) for group in table.groups for row in group.rows}


def requirements(drawing):
    return [str(line) for line in drawing.parts[1].blocks[0].lines]


def test_a_wheel_has_the_standards_sizes_and_the_tables_deviations():
    drawing = document(2, WHEEL)
    # IT8 of 504.7 mm is 0.11; f_AM is 60 µm; the tip cone may run out by 80 µm, and a face of 160 mm by 20.
    assert sizes(drawing.drawing.section) == {
        *("Ø504.72 −0.11", "Ø160", "Ø100H7", "75", "69°56′ +8′", "21°48′"),
        *("94.1*", "70.898 −0.075", "165±0.06", "30", "70"),
    }
    assert signs(drawing.drawing.section) == [("runout", "0.02"), ("runout", "0.08")]
    assert rows(drawing)["Pitch deviations"][0] == "±0.036" and not drawing.drawing.warnings
    assert "GB/T 11365" in requirements(drawing)[-1]


def test_with_no_body_the_rim_is_broken_off_and_no_size_is_invented():
    drawing = document(1, {})
    assert sizes(drawing.drawing.section) == {"Ø219.7 −0.072", "75", "24°26′ +8′", "68°12′", "246.06"}
    assert ("datum", "A") in signs(drawing.drawing.section) and "broken off" in requirements(drawing)[0]
    bored = document(2, {"bore": "Ø100 Н7"}).drawing
    assert "Ø100H7" in sizes(bored.section) and [it.field for it in bored.warnings] == ["wheel.base_distance"]


def test_a_trimmed_tip_takes_the_tolerance():
    section = document(2, WHEEL, case=bevel.case(**PAIR, d_ae_cut2=503)).drawing.section
    assert {"Ø503 −0.11", "Ø504.72*"} <= sizes(section)
    assert max(y for it in section.shapes if it.stroke == "contour" for _, y in it.points) == 251.5


def test_the_cases_own_words_and_a_failure_are_among_the_requirements():
    body = {"hardness": "57…63 HRC", "requirements": "1. Blunt the edges.\n\nMark {z}."}
    lines = requirements(document(1, body, case=bevel.case(**bevel.UNDERCUT)))
    assert "DOES NOT MEET" in lines[0] and lines[1:4] == ["57…63 HRC.", "Blunt the edges.", "Mark {z}."]


def test_an_existing_pairs_unknown_hand_is_not_guessed_and_its_rack_is_cited():
    case = novikov.case(**novikov.REDUCER, **NAMES, rack="ГОСТ 15023-76") | {"mode": "check"}
    drawing = document(1, {}, case=case)
    assert (rows(drawing)["Hand"][0], rows(drawing)["Basic rack"][0]) == ("not given", "GOST\u00a015023-76")
    assert [it.field for it in drawing.drawing.warnings] == ["gear.hand"]
    pair = drawing.cases[0].case.standard.drawings(drawing.cases[0].sheet).figures[0]
    assert not any(isinstance(it, Polyline) and it.stroke == "thin" for it in pair.shapes)


def test_a_value_from_a_mended_cell_is_marked():
    # f_AM at grade 5, m_n 3.5–6.3, R 100–200 and δ 20–45° is a mended cell.
    case = bevel.case(z1=24, z2=40, m_n=5, beta_n=30, accuracy_grade="5-C")
    drawing = document(1, {"bore": "40H6", "hub_diameter": 70, "hub_length": 10, "base_distance": 150}, case=case)
    assert "150±0.03**" in sizes(drawing.drawing.section) and requirements(drawing)[-1].startswith("** ")


def test_a_herringbone_has_its_groove_its_chamfers_and_its_head():
    gear = novikov.FULL | {"b": 80, "b1": 85, "inspected_size": "chord", "chord_deviations1": [-0.1, -0.2]}
    body = {"bore": "30H7", "chamfer": 1.5, "groove_width": 40, "groove_diameter": 65}
    drawn = document(1, body, case=novikov.case(**gear, T_da1=87)).drawing
    # d_a = 2·200·19/96 + 2·0.88·4, and the arc's radius is 1.14·4.
    assert sizes(drawn.section) == {"Ø86.207 −0.087", "Ø65", "Ø30H7", "85", "40", "210*", "1.5×45° (2 chamfers)"}
    assert signs(drawn.detail) == [("radius", "R4.56*")] and any("−0.1 −0.2" in it for it in sizes(drawn.detail))


@pytest.mark.parametrize(
    ("gear", "body", "key"),
    [
        (1, {"bore": "140H7"}, "pinion.bore"),
        (1, {"bore": "40k6"}, "pinion.bore"),
        (1, PINION | {"bore": "40H7"}, "pinion.shaft"),
        (1, PINION | {"hub_diameter": 200}, "pinion.hub_diameter"),
        (1, PINION | {"hub_diameter": 70}, "pinion.hub_diameter"),
        (1, PINION | {"base_distance": 250}, "pinion.base_distance"),
        (1, PINION | {"hub_length": 1}, "pinion.hub_length"),
        (1, PINION | {"length": 20}, "pinion.length"),
        (1, {"shaft": "70k6", "base_distance": 280}, "pinion.base_distance"),
        (1, {"shaft": "70k6"}, "pinion.shaft"),
        (2, WHEEL | {"hub_length": 60}, "wheel.base_distance"),
        (2, WHEEL | {"length": 29}, "wheel.length"),
        (2, {"roughness": "smooth"}, "wheel.roughness"),
    ],
)
def test_a_body_that_cannot_be_made_is_refused_by_its_key(gear, body, key):
    with pytest.raises(gostreport.CaseError) as refused:
        document(gear, body)
    assert [problem.field for problem in refused.value.problems] == [key]


@pytest.mark.parametrize(
    ("body", "key"),
    [
        ({"groove_width": 9, "groove_diameter": 75}, "groove_diameter"),
        ({"groove_width": 9, "groove_diameter": 40, "bore": "40"}, "groove_diameter"),
        ({"chamfer": 8}, "chamfer"),
        ({"bore": "72H7"}, "bore"),
    ],
)
def test_a_novikov_body_is_held_against_its_teeth(body, key):
    with pytest.raises(gostreport.CaseError, match=f"pinion.{key}: "):
        document(1, body, case=novikov.case(**novikov.FULL))


@pytest.mark.parametrize(
    ("gear", "body", "key"),
    [
        (1, {"bore": "110H7"}, "bore"),
        (2, WHEEL | {"hub_length": 45}, "base_distance"),
        (2, WHEEL | {"bore": "100H9"}, "bore"),
    ],
)
def test_a_thin_rim_and_a_coarse_fit_are_warned_of(gear, body, key):
    assert document(gear, body).drawing.warnings[0].field.endswith(f".{key}")


@pytest.mark.slow
def test_seeded_drawings_have_no_collision_and_true_dimensions():
    for computed, pinion, wheel in seeded_drawings(7, 10):
        for drawing in drawing_documents(computed, pinion, wheel, "ru"):
            assert list(layout_faults(lay_out_page(drawing))) == []
            dimensions = list(dimensions_of(read_dxf(drawing_dxf(drawing))))
            assert len(dimensions) >= 3
            assert all(abs(measured - printed) <= slack + 1e-9 for measured, printed, slack in dimensions)


def test_the_longest_texts_stay_in_their_cells():
    fields = {"organization": "Организация " * 16, "developer": "Константинопольский-Преображенский К. К."}
    case = bevel.case(document=fields, **PAIR | {"designation1": "Ж" * 40, "designation2": "Ш" * 40})
    body = PINION | {"name": "Вал-шестерня " * 6, "material": "Сталь " * 20, "requirements": "Требование. " * 120}
    assert list(layout_faults(lay_out_page(document(1, body, "ru", case)))) == []
    with pytest.raises(gostreport.CaseError, match=r"pinion\.requirements"):
        lay_out_page(document(1, {"requirements": "Так.\n\n" * 80 + "Так."}))


def test_the_dxf_is_true_size_with_its_frame_as_a_block():
    drawing = document(1, PINION, "ru")
    data = drawing_dxf(drawing)
    file, page = read_dxf(data), lay_out_page(drawing)
    space, auditor = file.modelspace(), file.audit()
    assert (auditor.errors, auditor.fixes, data) == ([], [], drawing_dxf(drawing))
    assert max(map(len, data.split(b"\n"))) <= 255
    points = [point for line in space.query("LWPOLYLINE[layer=='contour']") for point in line.vertices()]
    assert (max(x for x, _ in points), max(y for _, y in points)) == pytest.approx((390, 219.6998 / 2), abs=0.002)
    (frame,) = space.query("INSERT")
    assert (frame.dxf.name, frame.dxf.xscale) == ("FRAME", 1 / page.section.figure.scale)
    assert {"Т. контр.", NAMES["designation1"]} <= {it.text for it in file.blocks["FRAME"].query("MTEXT")}


@pytest.mark.slow
def test_the_pdf_says_which_drawing_it_is_and_prints_where_the_layout_says():
    case = bevel.case(document={"designation": "АБВГ.1 РР", "inventory_number": "777"}, **PAIR)
    drawing = document(2, WHEEL | {"roughness": "6.3", "seat_roughness": "Ra 0.8"}, "ru", case)
    data, page = write(drawing, "pdf", Style()), lay_out_page(drawing)
    pdf = pypdfium2.PdfDocument(data)
    assert len(pdf) == 1 and [round(it * 25.4 / 72) for it in pdf[0].get_size()] == [420, 297]
    assert pdf.get_metadata_value("Keywords") == "gostreport drawing wheel"
    assert pdf.get_metadata_value("Title") == "АБВГ.722311.002 Колесо коническое"
    text = pdf[0].get_textpage().get_text_range()
    assert "Ø504,72" in text and "АБВГ.1 РР" not in text and "777" not in text
    attached = {it.get_name(): bytes(it.get_data()) for it in map(pdf.get_attachment, range(2))}
    assert json.loads(attached["record.json"]) == drawing.cases[0].record
    roles = [name for name, *_ in enumerate_sig_fields(PdfFileReader(io.BytesIO(data)))]
    assert roles == ["developer", "checker", "tech_controller", "norm_controller", "approver"]
    assert stray_letters(data, page) == []


def run_command(*arguments):
    command.configure(parser := argparse.ArgumentParser(), "en")
    return command.run(parser.parse_args(map(str, arguments), argparse.Namespace(lang=None)), "en")


def test_the_command_draws_what_it_can_and_names_what_it_cannot(tmp_path, capsys):
    (bad := tmp_path / "bad.toml").write_text("z1 = 1")
    assert run_command(bad, INPUTS / "novikov-reducer.toml", "-o", tmp_path / "out", "--format", "dxf") == 2
    assert sorted(it.name for it in (tmp_path / "out").iterdir()) == [
        "novikov-reducer.pinion.dxf",
        "novikov-reducer.wheel.dxf",
    ]
    assert "bad.toml" in capsys.readouterr().err
    assert run_command(INPUTS / "bevel-undercut.toml", "-o", tmp_path, "--format", "dxf") == 1


def test_nothing_is_written_beside_a_signed_drawing(tmp_path):
    signed = next((INPUTS.parent / "tests/fixtures/format-1/archive").rglob("sheet.pdf")).read_bytes()
    (kept := tmp_path / "appendix7-1.wheel.pdf").write_bytes(signed)
    with pytest.raises(gostreport.GostreportError, match="is signed"):
        draw(INPUTS / "appendix7-1.toml", tmp_path, formats="dxf")
    assert (list(tmp_path.iterdir()), kept.read_bytes()) == ([kept], signed)
