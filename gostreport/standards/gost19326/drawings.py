"""What is drawn for a bevel sheet: the figures, and each gear's parameter table."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gostreport.base.text import Text, joined, same
from gostreport.calc.drawing import (
    Angle,
    Callout,
    Distance,
    DrawingEntry,
    Drawings,
    DrawingTable,
    Figure,
    Point,
    Polyline,
    cut_off_above,
    step,
)
from gostreport.calc.rows import Undefined, Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import bound
from gostreport.standards.confirmed import borrowed_rows
from gostreport.standards.drawing_tables import (
    entries_for,
    grade_entry,
    hand_entry,
    in_millimetres,
    inspected,
    mate_entries,
    rack_entries,
    table_title,
    tolerance_entries,
)
from gostreport.standards.gost19326.tables.table1 import RACK
from gostreport.standards.gost19326.tolerances.chords import is_concentric
from gostreport.standards.gost19326.tolerances.rows import ORIGIN, has_looked_up

_ABOUT_FIGURES = Text(
    "Размеры в мм. Колёса показаны условно, без ступиц и отверстий; $l_e$ — расстояние до "
    "расчётного сечения, $l_x$ — до измерительного.",
    "Dimensions in mm. The rims are schematic, without hubs or bores; $l_e$ is the distance "
    "to the design section, and $l_x$ to the measuring one.",
)
_NO_FIGURES = Text(
    "Эскиз не построен: при этих исходных данных осевое сечение зуба не определено. Причина указана в заключении.",
    "There is no sketch: with this input the tooth has no axial section. The conclusion says why.",
)
_ABOUT_TABLES = borrowed_rows("bevel_drawing_rows", "2.405")
_INSPECTION = (
    Text("Толщина зуба по хорде", "Chordal thickness"),
    Text("Высота до хорды", "Height to the chord"),
    Text("Расстояние от внешнего торца до хорды", "Distance of the chord from the outer end"),
    Text("Диаметр концентрической окружности", "Diameter of the concentric circle"),
)
_CONSTANT_CHORD = (
    Text("Постоянная хорда зуба", "Constant chord"),
    Text("Высота до постоянной хорды", "Height to the constant chord"),
)
_CONTACT = {
    "length": Text("Пятно контакта по длине зуба, %", "Contact pattern along the tooth, %"),
    "height": Text("Пятно контакта по высоте зуба, %", "Contact pattern up the tooth, %"),
}
_SHIFTS = (
    ("x_n1", "x_n", Text("Коэффициент смещения", "Profile shift coefficient")),
    ("x_tau1", "x_τ", Text("Коэффициент изменения толщины зуба", "Thickness modification coefficient")),
)


def drawings_of(sheet: Sheet) -> Drawings:
    """Return the figures and the two tables."""
    figures = figures_of(sheet)
    tables = _table(sheet, 1), _table(sheet, 2)
    about_tables = _ABOUT_TABLES.on(sheet)
    if has_looked_up(sheet):
        about_tables = joined((ORIGIN.on(sheet), about_tables), " ")
    return Drawings(figures, _ABOUT_FIGURES if figures else _NO_FIGURES, tables, about_tables)


def _table(sheet: Sheet, g: int) -> DrawingTable:
    main = (
        *entries_for(sheet, f"m_n z{g}"),
        DrawingEntry(Text("Тип зуба", "Tooth type"), "", Text("круговой", "circular arc")),
        *entries_for(sheet, "form beta_n"),
        hand_entry(sheet, g),
        *rack_entries(sheet, RACK, Text("ГОСТ 16202", "GOST 16202")),
        *(DrawingEntry(name, symbol, sheet[id] if g == 1 else _opposite(sheet[id])) for id, symbol, name in _SHIFTS),
        *entries_for(sheet, f"delta{g}"),
        grade_entry(sheet),
    )
    inspection = (*inspected(_chord_entries(sheet, g), "chord", g), *_accuracy_entries(sheet, g))
    cutter = "d0 W2" if g == 2 and "W2" in sheet else "d0"
    trim = f"d_ae_cut{g}" if f"d_ae_cut{g}" in sheet else ""
    reference = (
        *entries_for(sheet, f"Sigma m_te delta_f{g} R_e R d{g} h_e{g} {trim} {cutter}"),
        *tolerance_entries(sheet, "j_n_min"),
        *mate_entries(sheet, g),
    )
    return DrawingTable(table_title(g), (main, inspection, reference))


def _chord_entries(sheet: Sheet, g: int) -> list[DrawingEntry]:
    """Return the chord with its deviations, its height, and where it is measured."""
    kind = sheet.cells[f"drawn_chord{g}"].value if f"drawn_chord{g}" in sheet else "outer_chord"
    concentric, names, limits = is_concentric(sheet, g), list(_INSPECTION), f"E_ss{g} E_si{g}"
    if kind == "outer_chord":
        # The measuring section's chord is the one that follows from W_2 and allows for a trimmed tip.
        lines = entries_for(sheet, "s_nyx2 h_ayx2 l_x2 d_yx2" if concentric else f"s_x{g} h_ax{g} l_x{g}")
        limits = f"E_ssx{g} E_six{g}"
    else:
        lines = entries_for(sheet, f"s_drawn{g} h_drawn{g} l_e")
        if kind == "constant_chord":
            symbols, names = ("s̄_c", "h̄_c"), [*_CONSTANT_CHORD, _INSPECTION[2]]
        elif concentric:
            symbols = "s̄_ny", "h̄_ay"
            lines += entries_for(sheet, "d_y2")
        else:
            symbols = "s̄_n", "h̄_a"
        lines[:2] = (replace(line, symbol=symbol) for line, symbol in zip(lines, symbols, strict=False))
    if all(id in sheet and sheet[id].value is not None for id in limits.split()):
        upper, lower = map(in_millimetres, sheet.values(limits))
        lines[0] = replace(lines[0], deviations=(upper, lower))
    return [replace(line, name=name) for line, name in zip(lines, names, strict=False)]


def _accuracy_entries(sheet: Sheet, g: int) -> Iterator[DrawingEntry]:
    """F_r is on every sheet, as T_s needs it; but it is inspected only in place of F_p, or if the case gives it."""
    by_runout = f"F_p{g}" not in sheet or (f"runout{g}" in sheet and sheet.row_of(f"runout{g}").origin == "case")
    yield from tolerance_entries(sheet, f"F_p{g} runout{g} f_pt{g} f_c{g}" if by_runout else f"F_p{g} f_pt{g} f_c{g}")
    for way, name in _CONTACT.items():
        low, high = (sheet.cells.get(f"contact_{way}_{end}") for end in ("min", "max"))
        if low and high:
            yield DrawingEntry(name, "", same("{low}…{high}", low=low, high=high), is_tolerance=True)
        elif low or high:
            yield DrawingEntry(name, "", bound("≥", low) if low else bound("≤", high), is_tolerance=True)


def _opposite(pinion: Value) -> Value:
    """The wheel's shifts are the pinion's with the other sign."""
    return Value(pinion.id[:-1] + "2", pinion.symbol[:-1] + "2", pinion.fmt, -float(pinion))


# The axial section of the pair, and each gear's tooth at a larger scale.

_APEX: Point = (0.0, 0.0)
#: In tooth depths: how far the blank is drawn below the root, at the outer and at the inner end.
_RIM = 1.6, 0.6

_SECTION = Text("Осевое сечение передачи", "Axial section of the pair")
_TEETH = Text(
    "Зуб шестерни (слева) и зуб колеса (справа), осевая форма {form}",
    "The pinion's tooth (left) and the wheel's (right), axial form {form}",
)


class GearSection:
    """One gear about its axis. `far` is 1 if the half that is away from the mesh lies to the axis's left, else −1."""

    def __init__(self, sheet: Sheet, number: int, axis: float) -> None:
        self.number, self.axis, self.far = number, axis, 1 if number == 1 else -1
        self.R_e, self.b, self.delta = map(float, sheet.values(f"R_e b delta{number}"))
        own = sheet.values(" ".join(f"{id}{number}" for id in ("B", "d_ae", "h_ae", "h_ai", "h_fe", "h_fi")))
        self.B, self.d_ae, self.h_ae, self.h_ai, self.h_fe, self.h_fi = map(float, own)
        trim = sheet.cells.get(f"d_ae_cut{number}")
        self.trim = trim if isinstance(trim, Value) and float(trim) < self.d_ae else None

    @property
    def has_shape(self) -> bool:
        """Whether its teeth end before the apex and before they run out, and a trim leaves some of them."""
        return self.b < self.R_e and self.tip(self.b) > self.root(self.b) and len(self.trimmed_tooth()) > 2

    def trimmed(self, points: Sequence[Point]) -> list[Point]:
        """Return a line of the gear's own points without what a trimmed tip takes off."""
        return cut_off_above(points, float(self.trim) / 2) if self.trim else list(points)

    def trimmed_tooth(self) -> list[Point]:
        """Return the tooth's outline as the gear's own points, from the inner root round to it again."""
        corners = [self.local(*corner) for corner in self.tooth()]
        return self.trimmed([corners[-1], *corners])

    def tip(self, inward: float) -> float:
        """Return the height of the tip cone over the pitch cone, this far from the outer end."""
        return self.h_ae + (self.h_ai - self.h_ae) * inward / self.b

    def root(self, inward: float) -> float:
        """Return the same for the root cone, which is below zero."""
        return -self.h_fe - (self.h_fi - self.h_fe) * inward / self.b

    def local(self, inward: float, height: float) -> Point:
        """Return a point's distances along and from the axis. It is found from the crown, so B and d_ae are exact."""
        return step((self.B, self.d_ae / 2), self.delta, -inward, height - self.h_ae)

    def on_tooth(self, local: Point) -> tuple[float, float]:
        """Return such a point as (inward, height) again."""
        outward, height = step(_APEX, -self.delta, local[0] - self.B, local[1] - self.d_ae / 2)
        return -outward, height + self.h_ae

    def place(self, local: Point, half: int) -> Point:
        """Return such a point in the far half (1) or in the meshing one (−1)."""
        return step(_APEX, self.axis, local[0], local[1] * half * self.far)

    def tooth(self) -> list[tuple[float, float]]:
        """Return the corners as (inward, height), from the outer root over the tip to the inner root."""
        return [(0, self.root(0)), (0, self.tip(0)), (self.b, self.tip(self.b)), (self.b, self.root(self.b))]

    def blank(self) -> list[Point]:
        """Return half of the body, from its back face to its front. It keeps at least half the root's radius."""
        corners = []
        for inward, depths in zip((0, self.b), _RIM, strict=True):
            root = self.local(inward, self.root(inward))
            depth = min(depths * (self.h_ae + self.h_fe), max(root[1], 0) / 2 / math.cos(math.radians(self.delta)))
            corners += [root, self.local(inward, self.root(inward) - depth)]
        return [corners[1], corners[0], *corners[2:]]


def figures_of(sheet: Sheet) -> tuple[Figure, ...]:
    """Return both figures, or none if a failure leaves the teeth without a shape."""
    try:
        Sigma = float(sheet["Sigma"])
        # The wheel's axis points down, or to the right if the pair is longer than it is wide.
        turns = [(GearSection(sheet, 1, wheel + Sigma), GearSection(sheet, 2, wheel)) for wheel in (-90, 0)]
    except Undefined:
        return ()
    pinion, wheel = min(turns, key=_height)
    if not (pinion.has_shape and wheel.has_shape):
        return ()
    return _section(sheet, pinion, wheel), _teeth(sheet, pinion, wheel)


def _height(gears: tuple[GearSection, GearSection]) -> float:
    ys = [0.0, *(gear.place(corner, half)[1] for gear in gears for corner in gear.blank() for half in (1, -1))]
    # A tie, as in a mitre pair, keeps the wheel's axis upright.
    return (max(ys) - min(ys)) * (1.1 if gears[1].axis == 0 else 1)


def _section(sheet: Sheet, pinion: GearSection, wheel: GearSection) -> Figure:
    figure = Figure(_SECTION, 112)
    R_e, b = wheel.R_e, wheel.b
    # Each body is hatched at 45° to its axis, the pinion in whichever way differs more from the wheel.
    across = 45 if 45 <= pinion.axis - wheel.axis <= 135 else -45
    for gear, hatch in ((wheel, wheel.axis + 45), (pinion, pinion.axis + across)):
        figure.shapes += _outline(gear, hatch)
        back, crown = gear.place((gear.blank()[0][0], 0), 1), gear.local(0, gear.h_ae)
        far_crown, B, d_ae = gear.place(crown, 1), *sheet.values(f"B{gear.number} d_ae{gear.number}")
        figure.annotations += [
            Distance(d_ae, far_crown, gear.place(crown, -1), gear.axis, 2 if gear.trim else 1, back, diameter=True),
            Distance(B, _APEX, far_crown, gear.axis + 90 * gear.far),
        ]
        if gear.trim:
            corner = max(gear.trimmed_tooth(), key=lambda point: point[::-1])
            ends = gear.place(corner, 1), gear.place(corner, -1)
            figure.annotations.append(Distance(gear.trim, *ends, gear.axis, 1, back, diameter=True))
        delta_a = sheet[f"delta_a{gear.number}"]
        start, end = sorted((gear.axis, gear.axis + gear.far * float(delta_a)))
        figure.cad_annotations.append(Angle(delta_a, far_crown, start, end))

    # R_e and b stand by the wheel's far generator.
    cone, side = wheel.axis - wheel.delta, wheel.axis - wheel.delta - 90
    outer, inner, crown = step(_APEX, cone, R_e), step(_APEX, cone, R_e - b), wheel.place(wheel.local(0, wheel.h_ae), 1)
    mesh, hollow = wheel.axis + wheel.delta, R_e - b
    figure.shapes.append(Polyline((_APEX, step(_APEX, mesh, R_e)), "axis"))
    figure.annotations += [
        Distance(sheet["b"], inner, outer, side, 1, crown),
        Distance(sheet["R_e"], _APEX, outer, side, 2, crown),
        Angle(sheet["delta1"], _APEX, pinion.axis - pinion.delta, pinion.axis, 0.72 * hollow),
        Angle(sheet["delta2"], _APEX, wheel.axis, mesh, max(0.8 * wheel.blank()[-1][0], 0.36 * hollow)),
        Angle(sheet["Sigma"], _APEX, wheel.axis, pinion.axis, max(0.45 * wheel.blank()[-1][0], 0.2 * hollow)),
    ]
    return figure


def _outline(gear: GearSection, hatch: float) -> Iterator[Polyline]:
    blank, tooth = gear.trimmed(gear.blank()), gear.trimmed_tooth()
    body = [*(gear.place(corner, 1) for corner in blank), *(gear.place(corner, -1) for corner in reversed(blank))]
    yield Polyline(tuple(body), closed=True, hatch=hatch)
    yield Polyline(tuple(gear.place(corner, 1) for corner in tooth[1:]), closed=True)
    meshing = tuple(gear.place(corner, -1) for corner in tooth[1:])
    if gear.number == 1:
        yield Polyline(meshing, closed=True)
    else:
        # The pinion's tooth is drawn in front of the wheel's.
        yield Polyline(meshing[-3:-1], "hidden")
        yield from (Polyline(meshing[:-2]), Polyline(meshing[-2:]))

    yield Polyline((gear.place((-0.03 * gear.R_e, 0), 1), gear.place((blank[0][0] + 0.03 * gear.R_e, 0), 1)), "axis")
    yield Polyline((_APEX, step(_APEX, gear.axis + gear.delta * gear.far, gear.R_e)), "axis")
    for surface in (gear.tip, gear.root):
        start, end = (gear.local(inward, surface(inward)) for inward in (gear.b, gear.R_e))
        if end[1] < 0 < start[1]:
            end = (start[0] + (end[0] - start[0]) * start[1] / (start[1] - end[1]), 0.0)
        yield Polyline((gear.place(start, 1), gear.place(end, 1)), "thin")


def _teeth(sheet: Sheet, pinion: GearSection, wheel: GearSection) -> Figure:
    """Each tooth with its pitch generator level and its outer end to the right."""
    figure = Figure(_TEETH.fill(form=sheet.cells["form"]), 52, for_cad=False)
    b, l_e = wheel.b, sheet["l_e"]
    for gear, end in ((pinion, 0.0), (wheel, 2 * b)):
        g, corners = gear.number, [(end - inward, height) for inward, height in gear.tooth()]
        root, tip, inner_tip, inner_root = corners
        outline = [(end - inward, height) for inward, height in map(gear.on_tooth, gear.trimmed_tooth()[1:])]
        figure.shapes += [Polyline(tuple(outline), closed=True), Polyline(((end - 1.06 * b, 0), (end, 0)), "axis")]
        figure.annotations += [
            Distance(sheet[f"h_ae{g}"], (end, 0), tip, 0),
            Distance(sheet[f"h_fe{g}"], root, (end, 0), 0),
            Callout(sheet[f"delta_a{g}"], (end - 0.85 * b, gear.tip(0.85 * b)), 75),
            Callout(sheet[f"delta_f{g}"], (end - 0.85 * b, gear.root(0.85 * b)), -105),
        ]
        for value, surface, corner, side in ((l_e, gear.root, root, -90), (sheet[f"l_x{g}"], gear.tip, tip, 90)):
            if value.value is not None and 0 < (inward := value.value) < b:
                x = end - inward
                figure.shapes.append(Polyline(((x, gear.root(inward)), (x, gear.tip(inward))), "thin"))
                clear = inner_root if side < 0 else inner_tip
                figure.annotations.append(Distance(value, (x, surface(inward)), corner, side, clear=clear))
    return figure
