"""The DXF, read back."""

import io
import math
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import ezdxf
import pytest

import gostreport
from tests.support import INPUTS, bevel, novikov

LIBRECAD_FONT = Path("/usr/share/librecad/fonts/lc_opengost-br.lff")
#: Some of the characters of that font, as LibreCAD 2.2.0 has it. It draws any other as a diamond.
IN_LIBRECAD = re.compile("[ -~А-яЁёΑ-ΡΣ-Ωα-ω°′″·×±«»№…–—’≤≥]")


def read(data):
    return ezdxf.read(io.StringIO(data.decode("utf-8")))


def table_rows(document):
    """Return the rows of each parameter table as (name, symbol, value), in MTEXT's own codes."""
    texts = document.modelspace().query('MTEXT[layer=="tables"]')
    split = min(text.dxf.insert.x for text in texts) + 115
    tables = {}, {}
    for text in texts:
        tables[text.dxf.insert.x > split].setdefault(text.dxf.insert.y, []).append(text.text.replace(r"\P", " "))
    # A symbol with a bar is two texts: its letter and its scripts.
    return [
        [[*row[:1], row[1] + row[2], *row[3:]] if row[2:] and row[2][0] == "{" else row for row in rows.values()]
        for rows in tables
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("case", "count"),
    [
        (bevel.case(**bevel.EXAMPLE_2), 11),
        (bevel.case("exact", z1=25, z2=30, m_n=4, beta_n=30, Sigma=140), 11),
        (bevel.case(document={"lang": "en"}, z1=25, z2=40, m_n=0.5, beta_n=30, Sigma=30), 11),
        (bevel.case(**bevel.EXAMPLE_1, d_ae_cut2=503), 12),
        (novikov.case(**novikov.FULL), 6),
    ],
)
def test_dimensions_equal_the_records_and_the_audit_is_clean(case, count):
    report = gostreport.calculate(case)
    document = read(report.to_dxf())
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes, document.units) == ([], [], ezdxf.units.MM)
    by_symbol = {entry["symbol"]: entry for entry in report.record["values"].values()}
    dimensions = document.modelspace().query("DIMENSION")
    assert len(dimensions) == count
    for dimension in dimensions:
        # A label is inside its dimension, or else text of its own at the dimension's place for it.
        inside = [part for part in dimension.virtual_entities() if part.dxftype() == "MTEXT"]
        loose = [it for it in document.query("MTEXT[layer=='dimensions']") if it.dxf.owner == dimension.dxf.owner]
        (shown,) = (it.text for it in inside + loose if it.dxf.insert.isclose(dimension.dxf.text_midpoint))
        assert dimension.dxf.text == (shown if inside else " ")
        symbol, printed = re.sub(r"\{\\H0.7x;\\S\^ (\w+);\}", r"_\1", shown).split(" = ")
        assert dimension.get_measurement() == pytest.approx(by_symbol[symbol]["value"], abs=1e-4)
        for arc in (part for part in dimension.virtual_entities() if part.dxftype() == "ARC"):
            assert (arc.dxf.end_angle - arc.dxf.start_angle) % 360 < max(by_symbol[symbol]["value"] + 1e-3, 30)
        assert printed.removeprefix("%%c").replace(",", ".") == by_symbol[symbol]["text"]


def test_the_section_is_full_size():
    """Appendix 7 gives d_ae1 = 219.6998 and d_ae2 = 504.7181."""
    contours = read(gostreport.calculate(bevel.case(**bevel.EXAMPLE_1)).to_dxf()).modelspace().query("LWPOLYLINE")
    points = [point for line in contours if line.dxf.layer == "contour" for point in line.vertices()]
    assert max(y for _, y in points) == pytest.approx(219.6998 / 2, abs=0.002)
    assert min(x for x, _ in points) == pytest.approx(-504.7181 / 2, abs=0.002)


def test_a_trimmed_tip_is_drawn_and_sizes_are_rounded_and_whole():
    number = "АБВГ.303121.001-01 СБ/17"
    data = gostreport.calculate(bevel.case(**bevel.EXAMPLE_1, d_ae_cut2=503, decimals=1, designation1=number)).to_dxf()
    space = read(data).modelspace()
    contours = [line for line in space.query("LWPOLYLINE") if line.dxf.layer == "contour"]
    assert min(x for line in contours for x, _ in line.vertices()) == pytest.approx(-503 / 2)
    printed = {
        text.partition(" = ")[2]
        for text in (*(it.dxf.text for it in space.query("DIMENSION")), *(it.text for it in space.query("MTEXT")))
    }
    assert {"%%c503", "%%c504,7", "269,3", "24°26′", "69°56′"} <= printed
    assert number in (text.text for text in space.query("MTEXT"))


def test_no_line_is_over_255_bytes_and_a_long_text_stays_whole():
    title = "Передача главная заднего моста " * 9 + "^"
    data = gostreport.calculate(bevel.case(document={"title": title}, **bevel.EXAMPLE_1)).to_dxf()
    assert max(map(len, data.split(b"\n"))) <= 255
    assert any(title in text.plain_text().replace("\n", " ") for text in read(data).query("MTEXT"))


def test_the_tables_keep_their_widths_letters_and_scripts():
    document = read(gostreport.calculate(bevel.case(**bevel.EXAMPLE_1)).to_dxf())
    pinion, wheel = table_rows(document)
    assert ["Средний угол наклона зуба", r"β{\H0.7x;\S^ n;}", "35°"] in pinion
    assert ["Коэффициент смещения", r"x{\H0.7x;\S^ n;}", "0,26"] in pinion
    assert ["Коэффициент смещения", r"x{\H0.7x;\S^ n;}", "-0,26"] in wheel
    assert ["Направление линии зуба", "—", "левое"] in wheel
    assert r"s{\H0.7x;\S^ x;}" in (row[1] for row in wheel)
    lines = document.modelspace().query('LINE[layer=="tables"]')
    uprights = sorted(line.dxf.start.x for line in lines if math.isclose(line.dxf.start.x, line.dxf.end.x))
    assert [x - uprights[0] for x in uprights[:4]] == pytest.approx([0, 65, 75, 110])


def test_a_deeply_shifted_wheel_is_inspected_on_the_concentric_circle():
    _, wheel = table_rows(read(gostreport.calculate(bevel.case(**bevel.EXAMPLE_1, x_n1=0.45)).to_dxf()))
    assert r"s{\H0.7x;\S^ nyx2;}" in (row[1] for row in wheel)


def test_a_span_that_does_not_fit_the_face_stays_off_the_drawing():
    report = gostreport.calculate(novikov.case(z1=16, z2=63, m=6.3, beta=28))
    assert (report.checks["span_width1"], report.checks["span_width2"]) == ("pass", "skipped")
    assert ["W" in (row[1] for row in table) for table in table_rows(read(report.to_dxf()))] == [True, False]


def test_users_text_is_no_formatting_and_the_bytes_repeat():
    case = bevel.case(document={"title": r"{\H9;a} %%c %<\AcVar Date>% ^I"}, **bevel.EXAMPLE_1)
    data = gostreport.calculate(case).to_dxf()
    assert data == gostreport.calculate(case).to_dxf()
    notes = "".join(text.text for text in read(data).modelspace().query('MTEXT[layer=="notes"]'))
    assert r"\{\\H9;a\} %{}%c %{}<\\AcVar Date>% ^ I" in notes


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["ru", "en"])
@pytest.mark.parametrize(
    "case",
    [
        bevel.case(**bevel.EXAMPLE_1, x_n1=0.45, alpha_n=22.5),
        INPUTS / "bevel-undercut.toml",
        INPUTS / "bevel-non-orthogonal.toml",
        INPUTS / "novikov-herringbone.toml",
    ],
)
def test_librecad_can_draw_every_text_and_dimension(case, lang):
    document = read(gostreport.calculate(case).to_dxf(lang=lang))
    texts, dimensions = document.modelspace().query("MTEXT"), document.modelspace().query("DIMENSION")
    assert {text.dxf.style for text in texts} == {document.header["$DIMTXSTY"]} == {LIBRECAD_FONT.stem}
    assert document.styles.get(LIBRECAD_FONT.stem).dxf.font == "times.ttf"
    # Of the angular kinds, LibreCAD knows only the one between two lines.
    assert {it.dimtype for it in dimensions} <= {ezdxf.const.DIM_LINEAR, ezdxf.const.DIM_ANGULAR}
    for content in (*(text.text for text in texts), *(it.dxf.text for it in dimensions)):
        for line in re.sub(r"\{\\H0.7x;\\S(\*?)\^ (\w*);\}", r"\1\2", content).split(r"\P"):
            assert not IN_LIBRECAD.sub("", line) and not re.search(r"[\\{}]", line), line
            # It wraps nothing, and the two tables together have room for about this much.
            assert len(line) < 145


@pytest.mark.skipif(not LIBRECAD_FONT.exists(), reason="LibreCAD is not installed")
def test_the_list_of_characters_is_true_of_librecad_s_font():
    codes = re.findall(r"(?m)^\[([0-9a-f]{4})\]", LIBRECAD_FONT.read_text(encoding="utf-8"))
    listed = set(IN_LIBRECAD.findall("".join(map(chr, range(33, 0x2300)))))
    assert listed <= {chr(int(code, 16)) for code in codes}


def test_a_label_on_a_leader_is_text_of_its_own_and_a_large_gear_has_none():
    """LibreCAD would turn it along its dimension line, across its neighbours."""
    for m_n, has_leaders in ((0.5, True), (10, False)):
        space = read(gostreport.calculate(bevel.case(z1=25, z2=40, m_n=m_n, beta_n=30)).to_dxf()).modelspace()
        leaders = len(space.query('LWPOLYLINE[layer=="dimensions"]'))
        assert bool(leaders) == has_leaders
        assert len(space.query('DIMENSION[text==" "]')) == len(space.query('MTEXT[layer=="dimensions"]')) == leaders


def test_a_chord_s_symbol_has_its_bar():
    space = read(gostreport.calculate(bevel.case(**bevel.EXAMPLE_1)).to_dxf()).modelspace()
    bars = [
        line.dxf.start for line in space.query('LINE[layer=="tables"]') if line.dxf.start.distance(line.dxf.end) < 3
    ]
    letters = [text for text in space.query("MTEXT") if len(text.text) == 1]
    barred = [text.text for text in letters if any(text.dxf.insert.distance(bar) < 2.2 for bar in bars)]
    assert barred == ["s", "h", "s", "h"]


@pytest.mark.slow
def test_threads_and_other_processes_give_the_same_bytes_and_no_option_changes(monkeypatch):
    case = INPUTS / "novikov-reducer.toml"
    report, changes = gostreport.calculate(case), []
    monkeypatch.setattr(type(ezdxf.options), "set", lambda *args: changes.append(args))
    with ThreadPoolExecutor(3) as pool:
        assert set(pool.map(lambda _: report.to_dxf(), range(6))) == {report.to_dxf()}
    assert not changes
    script = """
import sys, gostreport, concurrent.futures as futures
sys.setswitchinterval(1e-5)
(data,) = set(futures.ThreadPoolExecutor(3).map(lambda case: gostreport.calculate(case).to_dxf(), sys.argv[1:] * 3))
sys.stdout.buffer.write(data)
"""
    for seed in "12":
        environment = os.environ | {"PYTHONHASHSEED": seed}
        assert subprocess.check_output([sys.executable, "-c", script, case], env=environment) == report.to_dxf()
