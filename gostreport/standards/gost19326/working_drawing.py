"""A bevel gear's working drawing. The apex of its pitch cone is the origin."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from gostreport.base.errors import Problem
from gostreport.base.text import Text, in_both, same
from gostreport.calc.drawing import Angle, Distance, DrawingEntry, DrawingTable, Point, Size, Spot, WorkingDrawing, step
from gostreport.calc.formats import MINUTES
from gostreport.calc.rows import Undefined
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Body, Drafter, Inputs
from gostreport.standards.bodies import BODY_FIELDS, body_problems, length_field, missing_companions
from gostreport.standards.common import SEE_CHECKS
from gostreport.standards.drafting import FIRST_ROW, SECOND_ROW, Draft, body_error, mirrored
from gostreport.standards.gost19326.drawings import GearSection
from gostreport.standards.gost19326.tolerances.rows import ORIGIN, face_runout, has_looked_up, is_unsure

_FIELDS = (
    *BODY_FIELDS,
    length_field(
        "base_distance", "Расстояние от вершины конуса до базового торца", "From the apex to the base face", 120
    ),
    length_field("length", "Расстояние от базового торца до переднего", "From the base face to the front one", 50),
)
_NAMES = {1: Text("Шестерня коническая", "Bevel pinion"), 2: Text("Колесо коническое", "Bevel wheel")}
_UNSURE = Text(
    "** Допуск получен по исправленному или неподтверждённому табличному значению.",
    "** The tolerance rests on a mended or doubtful cell of its table.",
)
_NO_SHAPE = Text(
    "при этих исходных данных осевое сечение зуба не определено; {why}",
    "with this input the tooth has no axial section; {why}",
    why=SEE_CHECKS,
)
_FACE_IN_TEETH = Text(
    "задний торец врезается в зубья: он в {face} мм от вершины конуса, а зубья кончаются в {least} мм; "
    "увеличьте `base_distance` или уменьшите `hub_length`",
    "the back face cuts into the teeth: it is {face} mm from the apex, and they end at {least} mm; "
    "increase `base_distance`, or reduce `hub_length`",
)
_NO_BASE_FACE = Text(
    "дополнительный конус кончается раньше, и базового торца не остаётся; задайте меньше {most} мм или задайте "
    "`hub_diameter`",
    "the back cone runs out before it, and leaves no base face; give less than {most} mm, or give `hub_diameter`",
)
_NO_HUB = Text(
    "дополнительный конус не доходит до ступицы; задайте `hub_length`",
    "the back cone does not come down to the hub; give `hub_length`",
)
_SHORT_HUB = Text(
    "дополнительный конус доходит до ступицы в {least} мм от базового торца; задайте больше или уберите `hub_length`",
    "the back cone meets the hub {least} mm from the base face; give more than that, or leave `hub_length` out",
)
_NO_FRONT_FACE = Text(
    "при такой длине переднего торца не остаётся; до впадин у внутреннего торца {usual} мм, задайте близкую длину",
    "this length leaves no front face; the inner roots are {usual} mm from the base face, so give about that",
)
_CUT_THROUGH = Text(
    "передний торец лежит за задним, и венец отрезан от ступицы; задайте больше {least} мм",
    "the front face lies behind the back one, which parts the rim from the hub; give more than {least} mm",
)
_NOT_GIVEN = {
    "base_distance": Text(
        "не задано, поэтому колесо показано без базового торца", "is not given, so the gear is drawn with no base face"
    ),
    "length": Text(
        "не задано, поэтому передний торец показан с обрывом", "is not given, so the front face is drawn broken off"
    ),
}
#: In tooth depths: how far below the roots a rim is broken off, at the outer and at the inner end.
_BREAK_OUTER, _BREAK_INNER = 1.3, 0.7


def _validate(body: Body) -> Iterator[Problem]:
    yield from body_problems(body)
    yield from missing_companions(body, dict.fromkeys(("shaft", "hub_diameter", "length"), ("base_distance",)))
    yield from missing_companions(body, {"length": ("bore", "shaft")})


def _draw(sheet: Sheet, inputs: Inputs, gear: int, body: Body, table: DrawingTable) -> WorkingDrawing:
    try:
        section = GearSection(sheet, gear, 0)
    except Undefined:
        raise body_error("", _NO_SHAPE) from None
    if not section.has_shape or section.local(section.b, section.root(section.b))[1] <= 0:
        raise body_error("", _NO_SHAPE)
    return _BevelDraft(sheet, inputs, body, section).drawing(table)


DRAFTER = Drafter(_FIELDS, _validate, _draw)


class _BevelDraft(Draft):
    def __init__(self, sheet: Sheet, inputs: Inputs, body: Body, section: GearSection) -> None:
        super().__init__(sheet, inputs, section.number, body, section.h_ae + section.h_fe)
        self.section, self.tangent = section, math.tan(math.radians(section.delta))
        self.outer_root, self.crown, self.inner_tip, self.inner_root = (section.local(*it) for it in section.tooth())
        self.base: float | None = body.get("base_distance")
        self.has_unsure = False

    def drawing(self, table: DrawingTable) -> WorkingDrawing:
        section = self.section
        self.check_diameters(self.inner_root[1], self.outer_root[1], section.h_ai + section.h_fi)
        back = self._back()
        front = self._front(back)
        outline = section.trimmed([*reversed(front), *back])
        right = self.add_body(outline, "length" in self.body, self.base is not None)
        self._add_teeth(outline[0][0], right)
        self._dimension_teeth(outline[0][0], outline[-1][0], right)
        self._dimension_body(front, back)
        self._add_signs(back)

        table = replace(table, parts=tuple(tuple(map(self._marked, part)) for part in table.parts))
        remarks = [ORIGIN.on(self.sheet)] if has_looked_up(self.sheet) else []
        if self.has_unsure:
            remarks.append(_UNSURE)
        return self.finish(_NAMES[self.gear], section.d_ae, table, remarks)

    # The body

    def _on_end_cone(self, root: Point, x: float) -> Point:
        """Return the point of an end's cone, below this root, that is so far from the apex."""
        return x, root[1] - (x - root[0]) / self.tangent

    def _end_cone_at(self, root: Point, radius: float) -> float:
        """Return how far from the apex an end's cone comes down to a radius."""
        return root[0] + (root[1] - radius) * self.tangent

    def _break_off(self, root: Point, depths: float, floor: float) -> Point:
        """Return where an end's cone is broken off. It keeps well above the floor's radius."""
        room = 0.5 * (root[1] - floor) / math.cos(math.radians(self.section.delta))
        return step(root, self.section.delta - 90, min(depths * self.depth, room))

    def _back(self) -> list[Point]:
        """Return the outline from the outer root to the seat, or to where it is broken off."""
        root, base, body = self.outer_root, self.base, self.body
        seat = self.seat.radius if self.seat else 0.0
        if base is None:
            if self.seat:
                self.warnings.append(Problem("base_distance", _NOT_GIVEN["base_distance"]))
            return [root, self._break_off(root, _BREAK_OUTER, seat)]
        face = base - body.get("hub_length", 0)
        if face < root[0]:
            raise body_error("base_distance", _FACE_IN_TEETH.fill(face=round(face, 2), least=round(root[0], 2)))
        # Under a flat gear's teeth the metal is as thick as the back cone is long.
        if self.section.delta >= 45:
            self.check_rim("base_distance", (face - root[0]) / math.sin(math.radians(self.section.delta)), self.depth)
        corner = self._on_end_cone(root, face)
        if "hub_diameter" not in body:
            if corner[1] <= seat:
                raise body_error("base_distance", _NO_BASE_FACE.fill(most=round(self._end_cone_at(root, seat), 2)))
            return [root, corner, (base, seat or max(corner[1] - 1.5 * self.depth, corner[1] / 2))]
        hub = body["hub_diameter"] / 2
        meeting = self._end_cone_at(root, hub)
        if "hub_length" not in body:
            if meeting >= base:
                raise body_error("hub_diameter", _NO_HUB)
            return [root, (meeting, hub), (base, hub), (base, seat)]
        if meeting < face:
            raise body_error("hub_length", _SHORT_HUB.fill(least=round(base - meeting, 2)))
        return [root, corner, (face, hub), (base, hub), (base, seat)]

    def _front(self, back: list[Point]) -> list[Point]:
        """Return the outline from the inner root to the bore or the axis, or to where it is broken off."""
        root, seat = self.inner_root, self.seat
        floor = seat.radius if seat and seat.key == "bore" else 0.0
        if self.base is None or "length" not in self.body:
            if seat and self.base is not None:
                self.warnings.append(Problem("length", _NOT_GIVEN["length"]))
            end = self._break_off(root, _BREAK_INNER, floor)
            return [root, self._on_end_cone(root, min(end[0], (root[0] + back[1][0]) / 2))]
        face, outer = self.base - self.body["length"], self.outer_root
        if face >= root[0]:
            corner = self._on_end_cone(root, face)
        elif outer[0] > root[0]:
            # What stands ahead of the teeth must keep below the cutter, so it follows the root cone.
            corner = face, root[1] - (root[0] - face) * (outer[1] - root[1]) / (outer[0] - root[0])
        else:
            corner = face, floor
        if corner[1] <= floor:
            raise body_error("length", _NO_FRONT_FACE.fill(usual=round(self.base - root[0], 2)))
        # Beyond the hub the metal reaches only as far as the back face.
        behind = self.body.get("hub_length", 0) if corner[1] > back[-2][1] else 0
        if self.body["length"] <= behind:
            raise body_error("length", _CUT_THROUGH.fill(least=behind))
        self.check_rim("length", self.body["length"] - behind, self.section.h_ai + self.section.h_fi)
        return [root, corner, (face, floor)]

    def _add_teeth(self, front: float, right: float) -> None:
        section = self.section
        self.add_tooth(section.trimmed_tooth()[1:])
        self.both_halves([(0, 0), section.local(-self.depth / 4, 0)], "axis")
        if section.trim:
            # The crown is gone, but the sizes still run to it.
            flat = [point for point in section.trimmed_tooth() if point[1] == float(section.trim) / 2]
            self.both_halves([min(flat), self.crown, max(flat)], "thin")
        if "length" in self.body and self.inner_tip[0] < front:
            self.across(*self.inner_tip)
        self.add_axis(0, right)

    # Dimensions and signs

    def _dimension_teeth(self, front: float, base: float, right: float) -> None:
        sheet, section, crown = self.sheet, self.section, self.crown
        limits = (0.0, -self.tolerance("T_da"))
        if section.trim:
            corner = max(section.trimmed_tooth(), key=lambda point: point[::-1])
            diameters = [
                (self.size(float(section.trim), "Ø", deviations=limits), corner),
                (self.size(section.d_ae, "Ø", "*"), crown),
            ]
        else:
            diameters = [(self.size(section.d_ae, "Ø", deviations=limits), crown)]
        self.add_diameters(right, diameters, front, base)

        delta_a, back_cone = float(sheet[f"delta_a{self.gear}"]), 90 - section.delta
        upper = None
        if (id := f"T_delta_a{self.gear}") in sheet and float(sheet[id]):
            upper = same("+{minutes}′", minutes=round(60 * float(sheet[id]), 2))
        self.figure.annotations += [
            Distance(self.size(section.b), self.inner_tip, crown, section.delta + 90),
            Angle(Size(_angle(delta_a), upper), crown, 0, delta_a),
            Angle(Size(_angle(back_cone)), mirrored([crown])[0], 180, 180 + back_cone),
        ]

    def _dimension_body(self, front: list[Point], back: list[Point]) -> None:
        base, body, annotations = self.base, self.body, self.figure.annotations
        apex, crown = (0.0, 0.0), mirrored([self.crown])[0]
        if base is None:
            annotations.append(Distance(self.size(crown[0]), apex, crown, -90, FIRST_ROW))
            return
        corner, f_AM = mirrored(back)[-2], self.tolerance("f_AM")
        to_crown = self.size(base - crown[0], deviations=(0.0, -self.tolerance("T_crown")))
        to_apex = self.given(base)
        if f_AM:
            to_apex = self.given(base, after=same("±{it}{mark}", it=f_AM, mark=self._mark(f"f_AM{self.gear}")))
        annotations += [
            Distance(self.size(crown[0], after="*"), apex, crown, -90, FIRST_ROW),
            Distance(to_crown, crown, corner, -90, FIRST_ROW),
            Distance(to_apex, apex, corner, -90, SECOND_ROW, crown),
        ]
        self.add_shaft_length(base, SECOND_ROW, crown[1])
        above = FIRST_ROW
        if "hub_length" in body and self.section.delta >= 45:
            annotations.append(Distance(self.given(body["hub_length"]), back[2], back[3], 90))
        elif "hub_length" in body:
            annotations.append(Distance(self.given(body["hub_length"]), back[1], back[3], 90, above, self.crown))
            above = SECOND_ROW
        if "length" in body and "bore" in body:
            y = 0.3 * front[-1][1]
            annotations.append(Distance(self.given(body["length"]), (front[-1][0], y), (base, y), 90, 0))
        elif "length" in body:
            annotations.append(Distance(self.given(body["length"]), front[1], back[-2], 90, above + 0.6, self.crown))

    def _add_signs(self, back: list[Point]) -> None:
        section = self.section
        normal = float(self.sheet[f"delta_a{self.gear}"]) + 90
        on_tip = [section.local(share * section.b, section.tip(share * section.b)) for share in (0.7, 0.85, 0.55)]
        tip = [*(Spot(it, -normal) for it in mirrored(on_tip)), *(Spot(it, normal) for it in on_tip)]
        face, runout = None, self.tolerance("face_runout")
        if self.base is not None:
            face = self.base, -self.crown[1]
            runout = runout or (face_runout(self.sheet, 2 * back[-2][1]) or 0) / 1000
        self.add_runouts(tip, face, runout, (share * section.B for share in (0.85, 0.6, 1)))
        # A flank's sign stands on the pitch line.
        on_pitch = (section.local(share * section.b, 0) for share in (0.9, 0.75))
        self.add_roughness("flank_roughness", *(Spot(it, section.delta + 150) for it in on_pitch))

    def _mark(self, *ids: str) -> str:
        unsure = any(is_unsure(self.sheet, id) for id in ids)
        self.has_unsure |= unsure
        return "**" if unsure else ""

    def _marked(self, entry: DrawingEntry) -> DrawingEntry:
        """Return a line of the table, with a mark if its tolerance is unsure. No other line's table has such cells."""
        ids = {f"chord_deviations{self.gear}": f"E_si{self.gear}", "j_nmin": "j_n_min"}
        mark = self._mark(ids.get(entry.key or entry.symbol, ""))
        return replace(entry, name=same("{name}{mark}", name=entry.name, mark=mark)) if mark else entry


def _angle(degrees: float) -> Text:
    """A turner sets an angle to the minute."""
    return in_both(lambda lang: MINUTES.print(degrees, lang, trim=True))
