"""What the working drawings of all gears share: sizes as they are printed, the body's section, and the requirements.

A gear's axis is level, at y = 0, and its base face looks to the right. Only the upper half is worked out.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence

from gostreport.base.errors import CaseError, Problem
from gostreport.base.text import Quoted, Text, in_both, same, verbatim
from gostreport.calc.drawing import (
    DATUM,
    Distance,
    DrawingEntry,
    DrawingTable,
    Figure,
    Point,
    Polyline,
    Sign,
    Size,
    Spot,
    Stroke,
    WorkingDrawing,
    step,
)
from gostreport.calc.formats import WHOLE_LENGTH
from gostreport.calc.rows import Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.standard import Body, Inputs
from gostreport.standards.bodies import read_roughness, seat_of
from gostreport.standards.drawing_tables import in_millimetres, print_tolerance, rounded

#: The decimals of a drawing's lengths, unless the case sets them.
DECIMALS = 2
#: The steps at which the first and the second row of axial sizes stand. The runout frames go between them and the gear.
FIRST_ROW, SECOND_ROW = 1.9, 2.8
#: In mm of paper: how far below the gear the base face's runout frame may stand, on that face's extension line.
_FACE_FRAME = (7, 5, 9, 11)
#: In mm of paper: the least tooth depth and the least diameter that leave room to read and to measure.
_LEAST_DEPTH, _LEAST_DIAMETER = 4.5, 50

_FOR_REFERENCE = Text("* Размеры для справок.", "* For reference.")
_FAILS = Text("ТРЕБОВАНИЯ РАСЧЁТА ГЕОМЕТРИИ НЕ СОБЛЮДЕНЫ.", "THE GEOMETRY DOES NOT MEET ITS REQUIREMENTS.")
_BROKEN_OFF = Text("Части, показанные с обрывом, не заданы.", "What is shown broken off is not specified.")
_INTO_TEETH = Text(
    "{what} врезается в зубья: диаметр впадин у этого торца {most} мм; задайте меньший диаметр",
    "{what} cuts into the teeth, whose roots are on a diameter of {most} mm at that end; give a smaller one",
)
_PARTS = {
    "bore": Text("отверстие", "the bore"),
    "shaft": Text("вал", "the shaft"),
    "hub_diameter": Text("ступица", "the hub"),
}
_THIN_RIM = Text(
    "под зубьями остаётся {rim} мм, меньше высоты зуба {depth} мм; проверьте прочность обода",
    "only {rim} mm is left under the teeth, less than their depth of {depth} mm; check the rim's strength",
)
_COARSE_FIT = Text(
    "поле допуска {fit} грубее квалитета {quality}, принятого для этой степени точности",
    "the fit {fit} is coarser than IT{quality}, which goes with this accuracy grade",
)


def body_error(key: str, text: Text) -> CaseError:
    """Return the error of one of a body's keys."""
    return CaseError("", [Problem(key, text)])


def mirrored(points: Iterable[Point]) -> tuple[Point, ...]:
    """Return the same points in the other half."""
    return tuple((x, -y) for x, y in points)


def break_line(start: Point, end: Point, wave: float) -> list[Point]:
    """Return a wavy line between two points, at most `wave` off the straight one."""
    length, direction = math.dist(start, end), math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
    wave = min(wave, length / 16)
    halves = min(max(round(length / (14 * wave or 1)), 2), 12)
    shares = (index / (8 * halves) for index in range(8 * halves + 1))
    return [step(start, direction, share * length, wave * math.sin(share * halves * math.pi)) for share in shares]


def size_of(entry: DrawingEntry, before: str = "", after: object = "") -> Size:
    """Return a table's line as a dimension prints it."""
    upper, lower = (in_both(lambda lang, index=index: entry.print_limits(lang)[index]) for index in (0, 1))  # type: ignore[misc]
    return Size(same("{before}{size}{after}", before=before, size=in_both(entry.print), after=after), upper, lower)


class Draft:
    """One gear's axial section while it is being drawn. `depth` is that of its teeth."""

    def __init__(self, sheet: Sheet, inputs: Inputs, gear: int, body: Body, depth: float) -> None:
        self.sheet, self.gear, self.body, self.depth = sheet, gear, body, depth
        self.decimals: int = inputs.get("decimals", DECIMALS)
        self.seat = seat_of(body)
        self.figure = Figure(same(""), 0)
        self.warnings: list[Problem] = []
        self._has_reference = self._is_broken = False

    # Sizes

    def tolerance(self, key: str) -> float:
        """Return one of this gear's tolerances in mm, or zero if the sheet has none."""
        id = f"{key}{self.gear}"
        return in_millimetres(self.sheet[id]) if id in self.sheet else 0.0

    def size(
        self, length: float, before: str = "", after: object = "", deviations: tuple[float, float] = (0.0, 0.0)
    ) -> Size:
        """Return a computed length, rounded, with the signs around it."""
        value = Value("", "", WHOLE_LENGTH.finer(4), length)
        value.trim = True
        self._has_reference |= after == "*"
        entry = DrawingEntry(same(""), "", rounded(value, self.decimals, deviations), deviations=deviations)
        return size_of(entry, before, after)

    @staticmethod
    def given(length: float, before: str = "", after: object = "") -> Size:
        """Return a length of the case, with every digit that it has."""
        return Size(same("{before}{length}{after}", before=before, length=float(round(length, 6)), after=after))

    # Lines

    def both_halves(self, points: Sequence[Point], stroke: Stroke = "contour", *, closed: bool = False) -> None:
        """Draw a line and its reflection."""
        self.figure.shapes += (Polyline(half, stroke, closed) for half in (tuple(points), mirrored(points)))

    def add_tooth(self, outline: Sequence[Point]) -> None:
        """Draw a tooth from root to root. It is not hatched, and the body has its root line."""
        self.both_halves(outline)
        self.both_halves(outline, "unseen", closed=True)

    def across(self, x: float, radius: float) -> None:
        """Draw the edge of a circle about the axis."""
        self.figure.shapes.append(Polyline(((x, radius), (x, -radius))))

    def add_body(self, outline: list[Point], front_known: bool = True, back_known: bool = True) -> float:
        """Draw the section whose outline runs from the front over the roots to the back. Return its right end.

        Without a seat it is a rim that is broken off below. An end that is not known is broken off down to the seat.
        """
        seat, first, last = self.seat, outline[0], outline[-1]
        self.both_halves(outline)
        if not seat:
            self._hatch_both([*outline, *self._broken(last, first)])
            return max(x for x, _ in outline)
        inner = seat.radius if seat.key == "bore" else 0.0
        front = [] if front_known else self._broken((first[0], inner), first)
        back = [] if back_known else self._broken(last, (last[0], inner))
        if seat.key == "shaft":
            return self._add_shaft([*front, *outline], seat.radius)
        self._hatch_both([*front, *outline, *back])
        self.both_halves([(first[0], inner), (last[0], inner)])
        for (x, _), is_known in ((first, front_known), (last, back_known)):
            if is_known:
                self.across(x, inner)
            else:
                self.figure.shapes.append(Polyline(tuple(self._wavy((x, inner), (x, -inner))), "thin"))
        return last[0]

    def _add_shaft(self, outline: list[Point], radius: float) -> float:
        """A solid shaft is not cut along its length, so the section ends just past the base face."""
        base, length = outline[-1][0], self.body.get("shaft_length", 2 * radius)
        edge = self._wavy((base + min(length / 5, radius / 3), radius), (base + min(length / 5, radius / 3), -radius))
        whole = (*outline, *edge, *mirrored(reversed(outline)))
        self.figure.shapes += [Polyline(whole, "unseen", closed=True, hatch=45), Polyline(tuple(edge), "thin")]
        end = base + length
        self.both_halves([(base, radius), (end, radius)])
        if "shaft_length" in self.body:
            self.across(end, radius)
        else:
            self._is_broken = True
            self.figure.shapes.append(Polyline(tuple(self._wavy((end, radius), (end, -radius))), "thin"))
        return float(end)

    def _wavy(self, start: Point, end: Point) -> list[Point]:
        return break_line(start, end, self.depth / 12)

    def _broken(self, start: Point, end: Point) -> list[Point]:
        self._is_broken = True
        self.both_halves(line := self._wavy(start, end), "thin")
        return line

    def _hatch_both(self, points: Sequence[Point]) -> None:
        self.figure.shapes += (
            Polyline(it, "unseen", closed=True, hatch=45) for it in (tuple(points), mirrored(points))
        )

    def add_axis(self, left: float, right: float) -> None:
        """Draw the axis, a little past both ends."""
        spare = self.depth / 3
        self.figure.shapes.insert(0, Polyline(((left - spare, 0), (right + spare, 0)), "axis"))

    # Dimensions and signs

    def add_diameters(self, right: float, diameters: Sequence[tuple[Size, Point]], front: float, base: float) -> None:
        """Dimension the seat, the hub and these diameters, from the smallest out. Each has its upper point."""
        seat, annotations, level = self.seat, self.figure.annotations, 1.0
        if seat:
            size, radius = self.given(seat.diameter, "Ø", seat.fit), seat.radius
            if seat.key == "bore":
                annotations.append(Distance(size, (base, radius), (base, -radius), 0, 1.2, datum=True))
                left, level = front, 2.2
            else:
                x = base + 0.7 * (right - base)
                annotations.append(Distance(size, (x, radius), (x, -radius), 0, 0, datum=True))
                left = base
            y = -radius if seat.key == "bore" else radius
            spots = (Spot((left + share * (right - left), y), 90) for share in (0.5, 0.35, 0.65))
            self.add_roughness("seat_roughness", *spots)
        if "hub_diameter" in self.body:
            hub = self.body["hub_diameter"]
            diameters = [(self.given(hub, "Ø"), (base, hub / 2)), *diameters]
        for index, (size, (x, radius)) in enumerate(diameters):
            annotations.append(Distance(size, (x, radius), (x, -radius), 0, level + index, (right, 0)))

    def add_shaft_length(self, base: float, level: float, lowest: float) -> None:
        """Dimension the shaft's end, in a row below the gear."""
        if self.seat and (length := self.body.get("shaft_length")):
            ends = (base, -self.seat.radius), (base + length, -self.seat.radius)
            self.figure.annotations.append(Distance(self.given(length), *ends, -90, level, (base, lowest)))

    def add_runouts(self, tip: Iterable[Spot], face: Point | None, face_runout: float, axis: Iterable[float]) -> None:
        """Add the runout frames that have a value. Without a seat the datum is the axis itself, at one of these x."""
        signs = []
        if self.tolerance("tip_runout"):
            signs.append(Sign("runout", print_tolerance(self.tolerance("tip_runout")), tuple(tip)))
        if face and face_runout:
            signs.append(Sign("runout", print_tolerance(face_runout), tuple(Spot(face, 0, it) for it in _FACE_FRAME)))
        if signs and not self.seat:
            signs.append(Sign("datum", same(DATUM), tuple(Spot((x, 0), way) for x in axis for way in (-90, 90))))
        self.figure.annotations += signs

    def add_roughness(self, key: str, *spots: Spot) -> None:
        """Add a roughness sign, if the case gives its value."""
        if key in self.body and (roughness := read_roughness(self.body[key])):
            self.figure.annotations.append(Sign("roughness", roughness, spots))

    # Checks

    def check_diameters(self, front_root: float, back_root: float, depth: float) -> None:
        """Hold the seat and the hub against the radii of the roots. `depth` is the teeth's, at the front."""
        seat, radii = self.seat, {}
        if seat:
            radii[seat.key] = seat.radius, front_root if seat.key == "bore" else back_root
        if "hub_diameter" in self.body:
            radii["hub_diameter"] = self.body["hub_diameter"] / 2, back_root
        for key, (radius, root) in radii.items():
            if radius >= root:
                raise body_error(key, _INTO_TEETH.fill(what=_PARTS[key], most=round(2 * root, 2)))
        if seat and seat.key == "bore":
            self.check_rim("bore", front_root - seat.radius, depth)
        if seat and seat.quality and f"{seat.key}_IT" in self.sheet:
            quality = int(float(self.sheet[f"{seat.key}_IT"]))
            if seat.quality > quality:
                self.warnings.append(Problem(seat.key, _COARSE_FIT.fill(fit=seat.fit, quality=quality)))

    def check_rim(self, key: str, rim: float, depth: float) -> None:
        """Warn of a rim that is thinner than the teeth are deep. That limit is the program's own."""
        if rim < depth:
            self.warnings.append(Problem(key, _THIN_RIM.fill(rim=round(rim, 1), depth=round(depth, 1))))

    # The whole

    def finish(
        self, name: Text, diameter: float, table: DrawingTable, remarks: Iterable[Text], detail: Figure | None = None
    ) -> WorkingDrawing:
        """Return the drawing. The standard's `remarks` end its requirements."""
        body, lines = self.body, []
        if self.sheet.verdict == "fail":
            lines.append(_FAILS)
        if "hardness" in body:
            lines.append(verbatim(Quoted(body["hardness"].removesuffix(".") + ".")))
        if self._has_reference:
            lines.append(_FOR_REFERENCE)
        if "requirements" in body:
            lines += (verbatim(Quoted(_unnumbered(line))) for line in body["requirements"].split("\n\n"))
        if self._is_broken:
            lines.append(_BROKEN_OFF)
        least_scale = max(_LEAST_DEPTH / self.depth, _LEAST_DIAMETER / diameter)
        name = verbatim(body["name"]) if "name" in body else name
        return WorkingDrawing(name, self.figure, least_scale, detail, table, (*lines, *remarks), tuple(self.warnings))


def _unnumbered(line: str) -> str:
    """The drawing numbers its requirements itself."""
    return re.sub(r"^\d\d?[.)] ", "", line)
