"""Seeded pairs with bodies that suit them, and the measures by which a drawing is judged."""

import io
import itertools
import math
import random
import re

import ezdxf
import pypdfium2

from gostreport.cases.parse import parse_case
from gostreport.writers.figures.plane import bounds_of, cross, edges, inside
from tests.support import bevel, novikov

MODULES = (1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25)
WORDS = {
    "material": "Сталь 20ХН3А ГОСТ 4543-2016",
    "hardness": "Зубья цементировать h 0,9…1,3; 57…63 HRC",
    "roughness": "Ra 6,3",
    "flank_roughness": "Ra 1,6",
}


def seeded_drawings(seed, count):
    """Yield (computed, pinion's body, wheel's body). Every fifth pair is a Novikov one."""
    chance = random.Random(seed)
    for index in range(count):
        names = {f"designation{g}": f"АБВГ.7223{index:02}.00{g}" for g in (1, 2)}
        make, body = (_novikov_case, _novikov_body) if index % 5 == 4 else (_bevel_case, _bevel_body)
        computed = parse_case(make(chance, index, names)).compute()
        if make is _bevel_case and chance.random() < 0.2:
            trim = math.floor(float(computed.sheet["d_ae2"]) - 0.15 * float(computed.sheet["m_n"]))
            computed = computed.case.changed({"d_ae_cut2": trim}).compute()
        yield computed, *(body(chance, computed.sheet, g) for g in (1, 2))


def _bevel_case(chance, index, names):
    u, Sigma = chance.choice([1, 1, 1.5, 2, 2.5, 3.15, 4, 5, 6.3, 8]), 90
    if index % 4 == 1:
        u, Sigma = min(u, 3.15), chance.choice([45, 60, 75, 100] if u > 1.5 else [30, 60, 120, 135])
    z1 = chance.randint(*((9, 14) if u > 4 else (16, 28)))
    gear = {"z1": z1, "z2": round(z1 * u), "m_n": chance.choice(MODULES), "beta_n": chance.choice([25, 30, 35])}
    gear |= {"Sigma": Sigma, "form": ("I", "II", "III")[index % 3]}
    if index % 7:
        gear["accuracy_grade"] = chance.choice(["6-C", "7-C", "8-7-7-B", "8-B", "9-A", "10-A"])
    return bevel.case(**gear, **names)


def _novikov_case(chance, index, names):
    z1, m = chance.randint(12, 24), chance.choice(MODULES[1:-2])
    gear = {"z1": z1, "z2": round(z1 * chance.choice([1, 2, 4, 6.3, 8])), "m": m, "herringbone": index % 10 == 9}
    gear |= {"beta": 28 if gear["herringbone"] else 15, "inspected_size": chance.choice(["span", "chord"])}
    gear |= {f"{gear['inspected_size']}_deviations{g}": [-0.1, -0.22] for g in (1, 2)}
    gear |= {f"{key}{g}": it for key, it in (("T_da", 115), ("tip_runout", 40), ("face_runout", 25)) for g in (1, 2)}
    return novikov.case(**gear, accuracy_grade="8-B", F_p1=63, F_p2=125, f_a=45, **names)


def _bevel_body(chance, sheet, g):
    B, d_ae, h, delta, b = (float(sheet[id]) for id in (f"B{g}", f"d_ae{g}", f"h_e{g}", f"delta{g}", "b"))
    sin, cos = math.sin(math.radians(delta)), math.cos(math.radians(delta))
    outer, inner = B + h * sin, B + h * sin - b * cos
    root = (d_ae - 2 * h * cos) * (1 - b / float(sheet["R_e"]))
    kind = chance.choice(["none", "bore", "whole", "whole", "whole"])
    if kind == "none":
        return {}
    seat = max(round(root * (0.5 if delta < 50 else 0.3)), 1)
    if kind == "bore":
        return WORDS | {"bore": f"{seat}H7"}
    body = WORDS | {"seat_roughness": "Ra 0,8", "hub_diameter": math.ceil(1.55 * seat)}
    back = math.ceil(outer + 1.3 * h * sin**2)
    if delta < 40:
        body |= {"base_distance": math.ceil(outer + (d_ae - seat) / 2 * sin / cos + h / 2)}
        body |= {"shaft": f"{seat}k6", "shaft_length": 2 * seat} if delta < 25 else {"bore": f"{seat}H7"}
        return body | {"length": math.ceil(body["base_distance"] - inner)}
    body |= {"bore": f"{seat}H7", "hub_length": math.ceil(0.4 * seat)}
    body["base_distance"] = back + body["hub_length"]
    return body | {"length": math.floor(body["base_distance"] - inner - 0.3 * h * sin)}


def _novikov_body(chance, sheet, g):
    d_f, m = float(sheet[f"d_f{g}"]), float(sheet["m"])
    if chance.random() < 0.2:
        return {}
    body = WORDS | {"chamfer": round(0.4 * m, 1), "seat_roughness": "Ra 0,8"}
    if sheet.cells["herringbone"].value:
        body |= {"groove_width": 10 * m, "groove_diameter": math.floor(d_f - m)}
    if d_f < 20 * m:
        return body | {"shaft": f"{round(0.7 * d_f)}k6", "shaft_length": round(d_f)}
    bore = round(0.25 * d_f)
    return body | {"bore": f"{bore}H7", "hub_diameter": round(1.6 * bore), "hub_length": round(0.3 * bore)}


def _moved(points, origin):
    return [(x + origin[0], y + origin[1]) for x, y in points]


def _overlap(one, other):
    """Whether two rectangles share more than a hair: no side of either parts them."""
    for (x1, y1), (x2, y2) in (one[:2], one[1:3], other[:2], other[1:3]):
        length = math.dist((x1, y1), (x2, y2))
        first, second = ([(x * (x2 - x1) + y * (y2 - y1)) / length for x, y in box] for box in (one, other))
        if min(max(first), max(second)) - max(min(first), min(second)) < 0.05:
            return False
    return True


def layout_faults(page):
    """Yield each text that meets another text, leaves the frame, or in a view has a line through it."""
    forms = (page.table, page.requirements, page.notes)
    texts = [(label.text or label.symbol, label.corners) for form in forms for label in form.labels]
    for view in filter(None, (page.section, page.detail)):
        notes = view.figure.notes
        texts += [(note.label.text, _moved(note.label.corners, view.origin)) for note in notes]
        drawn = [(None, shape.points) for shape in view.figure.shapes]
        drawn += [(note, line) for note in notes for line in (*note.lines, note.label.leader)]
        for note, (owner, line) in itertools.product(notes, drawn):
            sides = list(edges(note.label.corners, True))
            if not (owner is note and note.label.sign) and any(cross(a, b) for a in edges(line) for b in sides):
                yield f"a line crosses {note.label.text}"
    frame = page.paper.frame
    for text, box in texts:
        if not all(frame.left <= x <= frame.right and frame.bottom <= y <= frame.top for x, y in box):
            yield f"{text} leaves the frame"
    texts += [(label.text, label.corners) for label in page.frame.labels]
    for (text, box), (other_text, other) in itertools.combinations(texts, 2):
        if abs(box[0][1] - other[0][1]) < 60 and _overlap(box, other):
            yield f"{text} overlaps {other_text}"


def read_dxf(data):
    return ezdxf.read(io.StringIO(data.decode("utf-8")))


def dimensions_of(document):
    """Yield each dimension's measurement, with the number that it prints and half of that number's last digit."""
    for space in document.blocks:
        loose = space.query("MTEXT[layer=='dimensions']")
        for dimension in space.query("DIMENSION"):
            text = dimension.dxf.text.strip()
            text = text or next(it.text for it in loose if it.dxf.insert.isclose(dimension.dxf.text_midpoint))
            if angle := re.match(r"(\d+)°(?:(\d+)′)?", text):
                yield dimension.get_measurement(), int(angle[1]) + int(angle[2] or 0) / 60, 1 / 120
            else:
                whole, decimals = re.match(r"(?:%%c)?(\d+)(?:[.,](\d+))?", text).groups("")
                yield dimension.get_measurement(), float(f"{whole}.{decimals}"), 0.5 * 10 ** -max(len(decimals), 2)


def stray_letters(pdf, page):
    """Return the PDF's letters that lie outside the boxes that the layout gave its texts, with 0.3 mm to spare."""
    forms = (page.frame, page.table, page.requirements, page.notes)
    boxes = [label.corners for form in forms for label in form.labels]
    for view in filter(None, (page.section, page.detail)):
        boxes += [_moved(note.label.corners, view.origin) for note in view.figure.notes]
    level = [bounds_of(box) for box in boxes if min(abs(box[0][axis] - box[1][axis]) for axis in (0, 1)) < 1e-6]
    slanted = [box for box in boxes if bounds_of(box) not in level]
    text, stray = pypdfium2.PdfDocument(pdf)[0].get_textpage(), []
    for index in range(text.count_chars()):
        left, bottom, right, top = (it * 25.4 / 72 for it in text.get_charbox(index))
        letter, middle = text.get_text_range(index, 1), ((left + right) / 2, (bottom + top) / 2)
        held = any(max(it.left - left, it.bottom - bottom, right - it.right, top - it.top) < 0.3 for it in level)
        if letter.strip() and not held and not any(inside(middle, box) for box in slanted):
            stray.append(letter)
    return stray
