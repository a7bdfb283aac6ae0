"""A Novikov gear's working drawing. Its left face is at x = 0."""

from __future__ import annotations

import math
from collections.abc import Iterator

from gostreport.base.errors import Problem
from gostreport.base.text import ChoiceValue, Text
from gostreport.calc.drawing import (
    Distance,
    DrawingEntry,
    DrawingTable,
    Figure,
    Point,
    Polyline,
    Sign,
    Size,
    Spot,
    WorkingDrawing,
    step,
)
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Body, Drafter, Inputs
from gostreport.standards.bodies import BODY_FIELDS, body_problems, length_field, missing_companions
from gostreport.standards.common import SEE_CHECKS
from gostreport.standards.drafting import FIRST_ROW, SECOND_ROW, Draft, body_error, break_line, size_of
from gostreport.standards.gost17744.tables.table2 import own_width

_FIELDS = (
    *BODY_FIELDS,
    length_field("chamfer", "Фаска на торцах зубьев, под 45°", "Chamfer of the teeth's ends, at 45°", 2),
    length_field("groove_width", "Ширина канавки между полушевронами", "Width of a herringbone's groove", 40),
    length_field("groove_diameter", "Диаметр канавки между полушевронами", "Diameter of a herringbone's groove", 65),
)
_NAMES = {1: Text("Шестерня", "Pinion"), 2: Text("Колесо зубчатое", "Wheel")}
_KIND = Text(
    "Зацепление Новикова с двумя линиями зацепления, геометрия по ГОСТ 17744-72.",
    "Novikov teeth with two lines of action; the geometry is to GOST 17744-72.",
)
_HEAD = Text("Головка зуба в нормальном сечении", "The tooth's head, in the normal section")
_SPAN = Text("Головки зубьев в сечении по общей нормали", "The teeth's heads, along the common normal")
_TWO_CHAMFERS = Text("×45° (2 фаски)", "×45° (2 chamfers)")
_NO_SHAPE = Text(
    "при этих исходных данных диаметр впадин не больше нуля; {why}",
    "with this input the root diameter is not above zero; {why}",
    why=SEE_CHECKS,
)
_NO_HERRINGBONE = Text(
    "канавка бывает только у шевронных колёс; уберите её или задайте `herringbone` = {true}",
    "only a herringbone gear has a groove; remove it, or set `herringbone` = {true}",
    true=ChoiceValue("true"),
)
_NO_GROOVE = Text(
    "не задано, поэтому полушевроны показаны без канавки для выхода фрезы",
    "is not given, so the two halves are drawn with no groove for the hob to run out in",
)
_SHALLOW_GROOVE = Text(
    "дно канавки не ниже впадин зубьев; задайте меньше {most} мм",
    "the groove is no deeper than the teeth; give less than {most} mm",
)
_DEEP_GROOVE = Text(
    "канавка доходит до отверстия; задайте больше {least} мм",
    "the groove cuts into the bore; give more than {least} mm",
)
_LARGE_CHAMFER = Text("фаска срезает зуб; задайте меньше {most} мм", "it cuts the tooth away; give less than {most} mm")


def _validate(body: Body) -> Iterator[Problem]:
    yield from body_problems(body)
    companions = {"hub_diameter": "hub_length", "groove_width": "groove_diameter", "groove_diameter": "groove_width"}
    yield from missing_companions(body, {key: (other,) for key, other in companions.items()})


def _draw(sheet: Sheet, inputs: Inputs, gear: int, body: Body, table: DrawingTable) -> WorkingDrawing:
    if (sheet[f"d_f{gear}"].value or 0) <= 0:
        raise body_error("", _NO_SHAPE)
    return _NovikovDraft(sheet, inputs, gear, body).drawing(table)


DRAFTER = Drafter(_FIELDS, _validate, _draw)


class _NovikovDraft(Draft):
    def __init__(self, sheet: Sheet, inputs: Inputs, gear: int, body: Body) -> None:
        super().__init__(sheet, inputs, gear, body, float(sheet["h"]))
        self.tip, self.pitch, self.root = (float(sheet[f"{id}{gear}"]) / 2 for id in ("d_a", "d", "d_f"))
        self.b, self.chamfer = float(own_width(sheet, gear)), body.get("chamfer", 0.0)
        #: Where each half of a herringbone begins.
        self.starts = [0.0, self.b + body.get("groove_width", 0)] if sheet.cells["herringbone"].value else [0.0]
        self.width = self.starts[-1] + self.b
        self.base = self.width + body.get("hub_length", 0)

    def drawing(self, table: DrawingTable) -> WorkingDrawing:
        self._check()
        right = self.add_body(self._outline())
        self._add_teeth()
        self.add_axis(0, right)
        self._dimension(right)
        on_tip = [Spot((share * self.b, self.tip), 90) for share in (0.3, 0.5, 0.15, 0.7)]
        face = self.base, -self.tip
        self.add_runouts(on_tip, face, self.tolerance("face_runout"), (0.5 * self.width, 0.25 * self.width))
        self.add_roughness("flank_roughness", *(Spot((share * self.b, self.pitch), 150) for share in (0.05, 0.15)))
        return self.finish(_NAMES[self.gear], 2 * self.tip, table, [_KIND], self._heads(table.parts[1]))

    def _check(self) -> None:
        body = self.body
        self.check_diameters(self.root, self.root, self.depth)
        if self.chamfer >= (most := min(self.depth, self.b / 2)):
            raise body_error("chamfer", _LARGE_CHAMFER.fill(most=round(most, 2)))
        if "groove_width" not in body:
            if len(self.starts) > 1:
                self.warnings.append(Problem("groove_width", _NO_GROOVE))
            return
        if len(self.starts) == 1:
            raise body_error("groove_width", _NO_HERRINGBONE)
        if body["groove_diameter"] >= 2 * self.root:
            raise body_error("groove_diameter", _SHALLOW_GROOVE.fill(most=round(2 * self.root, 2)))
        if self.seat and self.seat.key == "bore":
            if body["groove_diameter"] <= self.seat.diameter:
                raise body_error("groove_diameter", _DEEP_GROOVE.fill(least=self.seat.diameter))
            self.check_rim("groove_diameter", body["groove_diameter"] / 2 - self.seat.radius, self.depth)

    def _outline(self) -> list[Point]:
        body, seat, root = self.body, self.seat, self.root
        top = [(0.0, root), (self.width, root)]
        if "groove_width" in body:
            groove, second = body["groove_diameter"] / 2, self.starts[1]
            top[1:1] = (self.b, root), (self.b, groove), (second, groove), (second, root)
        if not seat:
            lowest = min(y for _, y in top)
            floor = max(lowest - 1.5 * self.depth, lowest / 2)
            return [(0, floor), *top, (self.width, floor)]
        if "hub_diameter" in body:
            top += (self.width, body["hub_diameter"] / 2), (self.base, body["hub_diameter"] / 2)
        return [(0, seat.radius if seat.key == "bore" else 0), *top, (self.base, seat.radius)]

    def _add_teeth(self) -> None:
        for start in self.starts:
            end = start + self.b
            # Only the gear's two faces are chamfered.
            left, right = (self.chamfer if is_face else 0 for is_face in (start == 0, end == self.width))
            corners = (
                (start, self.tip - left),
                (start + left, self.tip),
                (end - right, self.tip),
                (end, self.tip - right),
            )
            self.add_tooth(list(dict.fromkeys([(start, self.root), *corners, (end, self.root)])))
        spare = self.depth / 3
        self.both_halves([(-spare, self.pitch), (self.width + spare, self.pitch)], "axis")

    def _dimension(self, right: float) -> None:
        body, annotations, tip, chamfer = self.body, self.figure.annotations, self.tip, self.chamfer
        diameters = [(self.size(2 * tip, "Ø", deviations=(0.0, -self.tolerance("T_da"))), (self.width - chamfer, tip))]
        if "groove_width" in body:
            groove = body["groove_diameter"]
            diameters.insert(0, (self.given(groove, "Ø"), (self.starts[1], groove / 2)))
            annotations.append(Distance(self.given(body["groove_width"]), (self.b, tip), (self.starts[1], tip), 90))
        self.add_diameters(right, diameters, 0, self.base)
        if chamfer:
            ends = (self.width - chamfer, tip), (self.width, tip - chamfer)
            annotations.append(Distance(self.given(chamfer, after=_TWO_CHAMFERS), *ends, 90))

        def add_length(size: Size, start: float, end: Point, level: float) -> None:
            annotations.append(Distance(size, (start, chamfer - tip), end, -90, level, (0, -tip)))

        for start in self.starts:
            add_length(self.size(self.b), start, (start + self.b, chamfer - tip), FIRST_ROW)
        corner = (self.base, -body["hub_diameter"] / 2) if "hub_length" in body else (self.base, chamfer - tip)
        if "hub_length" in body:
            add_length(self.given(body["hub_length"]), self.width, corner, FIRST_ROW)
        if self.base > self.b:
            add_length(self.size(self.base, after="*"), 0, corner, SECOND_ROW)
        self.add_shaft_length(self.base, SECOND_ROW, -tip)

    # The heads, with the measured size. The basic rack's root is not known, so they are broken off at the pitch line.

    def _heads(self, inspection: tuple[DrawingEntry, ...]) -> Figure | None:
        sized = [line for line in inspection if line.size]
        if not all(isinstance(line.value, Value) and line.value.value is not None for line in sized):
            return None
        m, rho_a = map(float, self.sheet.values("m rho_a_coef"))
        if sized[0].size == "chord":
            return self._chord(sized[0], sized[1], rho_a * m)
        return self._span(sized[0], rho_a * m)

    def _chord(self, chord: DrawingEntry, height: DrawingEntry, radius: float) -> Figure | None:
        s_y, h_y, alpha_y = map(float, self.sheet.values(f"s_y{self.gear} h_y{self.gear} alpha_y"))
        point = s_y / 2, -h_y
        centre = step(point, alpha_y, -radius)
        if h_y <= 0 or not (flank := _flank(centre, radius, 0)):
            return None
        figure = Figure(_HEAD, 0)
        _add_head(figure, flank, (0, 0), 0)
        (_, foot), top = flank[0], flank[-1]
        figure.shapes.append(Polyline(((0, radius / 8), (0, foot - radius / 8)), "axis"))
        figure.annotations += [
            Distance(size_of(chord), (-point[0], point[1]), point, -90, 1, (0, foot)),
            Distance(size_of(height), top, point, 0, 1, flank[0]),
            self._radius(radius, (-centre[0], centre[1]), 180 - alpha_y - 8),
        ]
        return figure

    def _span(self, span: DrawingEntry, radius: float) -> Figure | None:
        """The anvils touch the two outer arcs where those are upright, so each outer tooth leans by α_W."""
        m, l_a, h_a = map(float, self.sheet.values("m l_a_coef h_a_coef"))
        W, z_n, alpha_W = map(float, self.sheet.values(f"W{self.gear} z_n{self.gear} alpha_W{self.gear}"))
        if alpha_W <= 0 or not (flank := _flank((-l_a * m, 0), radius, h_a * m)):
            return None
        # The arcs' centres lie on this circle, whose own centre is the origin.
        circle = (W / 2 - radius) / math.sin(math.radians(alpha_W))
        offset = math.asin(min(l_a * m / circle, 1))
        lean, figure = alpha_W + math.degrees(offset), Figure(_SPAN, 0)
        for index in range(int(z_n)):
            turn = lean * (1 - 2 * index / (z_n - 1))
            _add_head(figure, flank, step((0, 0), 90 + turn, circle * math.cos(offset)), turn)
        reach = lean + math.degrees(1.2 * radius / circle)
        figure.shapes.append(Polyline(tuple(step((0, 0), 90 + reach * n / 20, circle) for n in range(-20, 21)), "axis"))
        height = circle * math.cos(math.radians(alpha_W))
        figure.annotations += [
            Distance(size_of(span), (-W / 2, height), (W / 2, height), 90, 1, (0, circle + h_a * m)),
            self._radius(radius, (W / 2 - radius, height), -12),
        ]
        return figure

    def _radius(self, radius: float, centre: Point, direction: float) -> Sign:
        spots = tuple(Spot(step(centre, it, radius), it) for it in (direction, direction + 6))
        return Sign("radius", self.size(radius, "R", "*").text, spots)


def _flank(centre: Point, radius: float, top: float) -> list[Point]:
    """Return the right arc of an upright head, from its centre's level up to the tip. Nothing, if it has no tip."""
    if not 0 < top - centre[1] < radius:
        return []
    last = math.degrees(math.asin((top - centre[1]) / radius))
    return [step(centre, last * index / 16, radius) for index in range(17)]


def _add_head(figure: Figure, flank: list[Point], at: Point, turn: float) -> None:
    outline = [step(at, turn, x, y) for x, y in (*flank, *((-x, y) for x, y in reversed(flank)))]
    foot = break_line(outline[-1], outline[0], flank[0][0] / 14)
    figure.shapes += [
        Polyline((*outline, *foot), "unseen", closed=True, hatch=45),
        Polyline(tuple(outline)),
        Polyline(tuple(foot), "thin"),
    ]
