"""What is drawn for a Novikov sheet: the figures, and each gear's parameter table."""

from __future__ import annotations

import math
from collections.abc import Iterator

from gostreport.base.text import Text, joined
from gostreport.calc.drawing import (
    Callout,
    Circle,
    Distance,
    DrawingEntry,
    Drawings,
    DrawingTable,
    Figure,
    Mark,
    Point,
    Polyline,
    step,
)
from gostreport.calc.sheet import Sheet
from gostreport.standards.confirmed import borrowed_rows
from gostreport.standards.drawing_tables import (
    entries_for,
    grade_entry,
    hand_entry,
    inspected,
    known_hand,
    mate_entries,
    rack_entries,
    table_title,
    tolerance_entries,
)
from gostreport.standards.gost17744.history import had_both_sizes
from gostreport.standards.gost17744.tables.measurable import is_chord_sound
from gostreport.standards.gost17744.tables.rack import RACK
from gostreport.standards.gost17744.tables.table2 import own_width

_ABOUT_FIGURES = Text(
    "Размеры в мм. Колёса показаны без ступиц и отверстий. Наклонными линиями показаны зубья. При вращении контактные "
    "точки перемещаются по линиям зацепления; показан момент входа точки на венец.",
    "Dimensions in mm. The gears are drawn without hubs or bores. The sloping lines are teeth. As the gears turn, the "
    "contact points run along the lines of action; one is just coming onto the face.",
)
_HOLLOW = Text("Незачернённая точка лежит вне венца.", "A hollow point is off the face.")
_ABOUT_TABLES = borrowed_rows("novikov_drawing_rows", "2.422")


def drawings_of(sheet: Sheet) -> Drawings:
    """Return the figures and the two tables."""
    figures = figures_of(sheet)
    is_any_off = any(isinstance(it, Mark) and not it.full for figure in figures for it in figure.shapes)
    about = joined((_ABOUT_FIGURES, _HOLLOW), " ") if is_any_off else _ABOUT_FIGURES
    return Drawings(figures, about, (_table(sheet, 1), _table(sheet, 2)), _ABOUT_TABLES.on(sheet))


def _table(sheet: Sheet, g: int) -> DrawingTable:
    herringbone = DrawingEntry(hand_entry(sheet, g).name, "", Text("шевронное", "herringbone"))
    main = (
        *entries_for(sheet, f"m z{g} beta"),
        herringbone if sheet.cells["herringbone"].value else hand_entry(sheet, g),
        *rack_entries(sheet, RACK, Text("ГОСТ 15023-69", "GOST 15023-69")),
        grade_entry(sheet),
    )
    if sheet.replay and sheet.replay.version < (1, 1, 0):
        chord, span = True, had_both_sizes(sheet, g)
    else:
        # What cannot be measured on this gear must not reach its drawing, as long as another method is left.
        span = sheet.cells[f"inspection{g}"].value == "span"
        chord = is_chord_sound(sheet, g) or not span
    inspection = inspected(entries_for(sheet, f"s_y{g} h_y{g}"), "chord", g) if chord else []
    inspection += inspected(entries_for(sheet, f"W{g} z_n{g}"), "span", g) if span else []
    inspection += tolerance_entries(sheet, f"F_p{g} runout{g} f_pt{g}")
    reference = (
        *entries_for(sheet, f"d{g} d_f{g} h p_x a"),
        *tolerance_entries(sheet, "f_a j_n_min"),
        *mate_entries(sheet, g),
    )
    return DrawingTable(table_title(g), (main, tuple(inspection), reference))


# The pair from its end and from its side, and the contact points across the face width.

_PAIR = Text("Передача: вид с торца и вид сбоку", "The pair from its end and from its side")
_CONTACT = Text(
    "Контактные точки по ширине венца, на развёртке делительного цилиндра шестерни",
    "Contact points across the face width, on the pinion's reference cylinder laid flat",
)
_PART = Text("{caption}; показаны первые {count} осевых шагов", "{caption}; the first {count} axial pitches")
_LINE_OF_ACTION = Text("линия зацепления", "line of action")
#: More axial pitches than this would be too small to read.
_MOST_PITCHES = 8


def figures_of(sheet: Sheet) -> tuple[Figure, ...]:
    """Return both figures."""
    return _pair(sheet), _contact(sheet)


def _pair(sheet: Sheet) -> Figure:
    """The end view has the pinion's axis at the origin; the side view stands to its right."""
    figure = Figure(_PAIR, 112)
    a = float(sheet["a"])
    d, d_a, d_f = sheet.pairs("d d_a d_f")
    centres: dict[int, Point] = {1: (0.0, 0.0), 2: (0.0, -a)}
    tips = {g: float(d_a[g]) / 2 for g in (1, 2)}
    spare = 0.04 * tips[2]
    for g, centre in centres.items():
        figure.shapes += [
            Circle(centre, tips[g]),
            Circle(centre, float(d[g]) / 2, "axis"),
            Circle(centre, max(float(d_f[g]), 0) / 2, "thin"),
            Polyline((step(centre, 0, -tips[g] - spare), step(centre, 0, tips[g] + spare)), "axis"),
        ]
        figure.annotations.append(Callout(d_f[g], step(centre, 150 if g == 1 else 225, max(float(d_f[g]), 0) / 2)))
    figure.shapes.append(Polyline(((0, tips[1] + spare), (0, -a - tips[2] - spare)), "axis"))
    figure.annotations.append(Distance(sheet["a"], centres[1], centres[2], 180, clear=(-tips[2], 0)))

    left, halves = 1.3 * tips[2], 2 if sheet.cells["herringbone"].value else 1
    widths = {g: own_width(sheet, g) for g in (1, 2)}
    widest = halves * max(map(float, widths.values()))
    middle, edge = left + widest / 2, (left + widest, 0)
    for g, (_, y) in centres.items():
        left, right = (middle + side * halves * float(widths[g]) / 2 for side in (-1, 1))
        top, bottom, pitch = y + tips[g], y - tips[g], float(d[g]) / 2
        figure.shapes += [
            Polyline(((left, bottom), (left, top), (right, top), (right, bottom), (left, bottom))),
            *(Polyline(((left - spare, y + at), (right + spare, y + at)), "axis") for at in (-pitch, 0, pitch)),
            *_tooth_lines(sheet, g, (left, y), halves, tips[g]),
        ]
        figure.annotations += [
            Distance(d[g], (right, y - pitch), (right, y + pitch), 0, 1, edge, diameter=True),
            Distance(d_a[g], (right, bottom), (right, top), 0, 1 + g, edge, diameter=True),
        ]
        if g == 1 or widths[2] is not widths[1]:
            face = top if g == 1 else bottom
            ends = (left, face), (left + float(widths[g]), face)
            figure.annotations.append(Distance(widths[g], *ends, 90 if g == 1 else -90))
    figure.annotations.append(Callout(sheet["beta"], (left + float(widths[2]) / 2, -a), -120))
    return figure


def _slope(sheet: Sheet, g: int) -> float:
    """With the axis level, the near side of a right-hand helix falls to the right, as a screw's thread does."""
    return float(sheet["beta"]) * (1 if known_hand(sheet, g) == "left" else -1)


def _tooth_lines(sheet: Sheet, g: int, start: Point, halves: int, tip: float) -> Iterator[Polyline]:
    """Three thin lines show the hand, as on a drawing."""
    if not known_hand(sheet, g):
        return
    b, slope = float(own_width(sheet, g)), math.tan(math.radians(_slope(sheet, g)))
    run = min(b, 0.9 * tip / abs(slope)) / 2
    for half in range(halves):
        x, rise = start[0] + (half + 0.5) * b, run * slope * (-1) ** half
        for y in (start[1] + offset * min(0.12 * tip, 0.25 * b) for offset in (-1, 0, 1)):
            yield Polyline(((x - run, y - rise), (x + run, y + rise)), "thin")


def _contact(sheet: Sheet) -> Figure:
    """The moment when a contact point comes onto the face. Each tooth has one on each of the two lines of action."""
    b, p_x, q21, m, beta, rho_a, alpha_k = map(float, sheet.values("b p_x q21 m beta rho_a_coef alpha_k"))
    whole, slope = int(float(sheet["k"])), math.tan(math.radians(_slope(sheet, 1)))
    cut = whole >= _MOST_PITCHES
    figure = Figure(_PART.fill(caption=_CONTACT, count=_MOST_PITCHES) if cut else _CONTACT, 60, for_cad=False)
    # The lines of action lie this far to each side of the pitch line.
    offset = math.copysign(rho_a * m * math.cos(math.radians(alpha_k)) * math.cos(math.radians(beta)), slope)
    shown, half = _MOST_PITCHES * p_x if cut else b, 2 * abs(offset)
    outline = (shown, -half), (0, -half), (0, half), (shown, half)
    figure.shapes.append(Polyline(outline if cut else (*outline, outline[0])))
    end = max(shown, p_x)
    figure.shapes += (Polyline(((-0.02 * end, y), (1.02 * end, y)), "axis") for y in (-offset, offset))

    for tooth in range(-2, math.ceil(end / p_x) + 2):
        middle, reach = tooth * p_x + q21 / 2, half / abs(slope)
        left, right = max(middle - reach, 0), min(middle + reach, shown)
        if left < right and known_hand(sheet, 1):
            figure.shapes.append(Polyline(tuple((x, (x - middle) * slope) for x in (left, right)), "thin"))
        points = ((tooth * p_x, -offset), (tooth * p_x + q21, offset))
        figure.shapes += (Mark((x, y), full=x <= b) for x, y in points if 0 <= x <= end)

    first, second, third, top = (0.0, -offset), (q21, offset), (p_x, -offset), (0, half)
    figure.annotations += [
        Distance(sheet["q21"], first, second, 90, 1, top),
        Distance(sheet["q22"], second, third, 90, 1, top),
        Distance(sheet["p_x"], first, third, 90, 2, top),
        Callout(_LINE_OF_ACTION, (1.01 * end, abs(offset)), 45),
    ]
    if not cut:
        rest = whole > 0 and float(sheet["delta_b"]) > 0
        figure.annotations.append(Distance(sheet["b"], (0, -half), (b, -half), -90, 1 + rest))
        if rest:
            figure.annotations.append(Distance(sheet["delta_b"], (whole * p_x, -offset), (b, -half), -90))
    return figure
