"""The sheet's section of tolerances. Each is the case's own, or is looked up by the grade, or is said to be lacking."""

from __future__ import annotations

import math

from gostreport.base.text import Symbol, Text, joined
from gostreport.calc.checks import above
from gostreport.calc.citations import OWN
from gostreport.calc.expr import Constant, Expr
from gostreport.calc.functions import cos, deg, in_mm, least, sin, sqrt
from gostreport.calc.rows import Undefined, Value
from gostreport.calc.sheet import Sheet
from gostreport.calc.signs import relation
from gostreport.calc.standard import Inputs
from gostreport.standards.accuracy import TOLERANCES_TITLE, Grade, predates_tolerances, read_grade, refuse_millimetres
from gostreport.standards.common import OF_GEAR
from gostreport.standards.confirmed import Borrowed
from gostreport.standards.gost19326.tolerances import chords
from gostreport.standards.gost19326.tolerances.lookup import (
    LEAST_MODULE,
    MOST_DIAMETER,
    MOST_MODULE,
    TableFigure,
    angle_column,
    blank_runout,
    look_up,
)
from gostreport.standards.gost19326.tolerances.terms import PIN_KEYS, TOLERANCE_TERMS

ORIGIN = Borrowed(
    "tolerance_tables",
    Text(
        "Допуски, кроме заданных разработчиком, приняты по таблицам GB/T 11365-1989 и с {standard} не сверены.",
        "The tolerances that the developer did not give are from the tables of GB/T 11365-1989. They were not checked "
        "against {standard}.",
    ),
    Text(
        "Допуски, кроме заданных разработчиком, приняты по таблицам GB/T 11365-1989, которые сверены с {standard} "
        "организацией-разработчиком.",
        "The tolerances that the developer did not give are from the tables of GB/T 11365-1989, which the issuing "
        "office has checked against {standard}.",
    ),
    "1758",
)
_BY_FACE = Text(
    "Допуск на биение базового торца, если он не задан, находят по диаметру этого торца и приводят на чертеже.",
    "Unless it is given, the runout of a base face is found by that face's diameter, and stands on the drawing.",
)
_FROM_TABLE = Text("GB/T 11365; {keys}", "GB/T 11365; {keys}")
_GRADE = Text("степень {grade}", "grade {grade}")
_MATING = Text("сопряжение {mating}", "mating {mating}")
_TYPE = Text("вид допуска {type}", "type of tolerance {type}")
_BY_FORMULA = Text("по формуле, аппроксимирующей табличные значения", "by a formula that was fitted to its table")
_HALF_CIRCLE = Text("π$d_{g}$/2 = {L}\u00a0мм", "π$d_{g}$/2 = {L}\u00a0mm")
_MEAN = Text("середина интервала, так как контакт не локализован", "the range's mean, as the contact is not localized")
_HALF_GIVEN = Text(
    "отклонения хорды не определены: задано только одно из значений $E_ss{g}$ и $T_s{g}$",
    "the chord has no deviations, as only one of $E_ss{g}$ and $T_s{g}$ is given",
)
_DOUBTS = {
    "mended": Text("в табличном значении исправлена опечатка", "a misprint in the table is mended"),
    "doubtful": Text("табличное значение не подтверждено", "the table's figure is doubtful"),
}
_WITH_DOUBT = Text("{note}; {doubt}", "{note}; {doubt}")
_UNSURE = Text(
    "значения {symbols} получены по исправленным или неподтверждённым табличным данным",
    "{symbols}: from mended or doubtful figures of the tables",
)
_LACKING = Text("не определены {symbols}: {reason}", "no value for {symbols}: {reason}")
_NONE_FOUND = Text("допуски по таблицам не определены: {reason}", "no tolerance was looked up: {reason}")
_NO_CELL = Text("в таблицах нет значения для этих размеров и степени", "the tables have none for this size and grade")
_NO_MATING = Text("не задан допустимый вид сопряжения", "no valid mating is given")
_NOT_SQUARE = Text(
    "табличные значения относятся только к межосевому углу 90°",
    "the tables hold only for a shaft angle of 90°",
)
_NO_TERMS = Text("известны не все величины, входящие в формулу", "not every term of its formula is known")
_OUT_OF_SCOPE = Text(
    "таблицы охватывают средние модули от 1 до 55 мм и диаметры до 4000 мм",
    "the tables cover mean modules of 1 to 55 mm and diameters up to 4000 mm",
)
_NO_GEOMETRY = Text("не вычислены размеры передачи", "the pair's sizes cannot be computed")
_NOT_A_GRADE = Text(
    "обозначение степени точности не соответствует стандартной форме",
    "the accuracy grade is not written in the standard form",
)
_WRONG_MATING = Text(
    "вид сопряжения {mating} не применяют при степени {grade} по нормам плавности",
    "mating {mating} does not go with grade {grade} of smoothness",
)
_STANDARDS = ("1758", "1758-81", "11365", "11365-89", "11365-1989")
#: The coarsest grades that are usually inspected by F_p rather than by F_r, and by f_c as well as by f_pt.
_LAST_BY_PITCH, _LAST_BY_GENERATING = 8, 6
_FINEST_GRADE, _FIRST_RUNOUT_COLUMN = 4, 7


def add_tolerances(sheet: Sheet, inputs: Inputs) -> None:
    """Add the section, if the case has a grade, a tolerance of its own or a choice of chord."""
    refuse_millimetres(inputs, TOLERANCE_TERMS)
    grade = _grade_of(sheet)
    if predates_tolerances(sheet):
        return
    if obstacle := _obstacle(sheet, grade):
        sheet.finding("tolerance_tables", "skipped", OWN, _NONE_FOUND.fill(reason=obstacle))
        grade = None
    if grade or "inspected_size" in inputs or PIN_KEYS & inputs.keys():
        _ToleranceRows(sheet, inputs, grade).add()


def has_looked_up(sheet: Sheet) -> bool:
    """Whether the sheet has tolerances from the tables. Only then has it their notes."""
    return any(_BY_FACE in section.notes for section in sheet.sections)


def is_unsure(sheet: Sheet, id: str) -> bool:
    """Whether the sheet has this tolerance, and it rests on a mended or a doubtful cell."""
    if id not in TOLERANCE_TERMS or not isinstance(cell := sheet.cells.get(id), Value):
        return False
    terms = [leaf.id for leaf in cell.formula.leaves() if isinstance(leaf, Value)] if cell.formula else []
    note = sheet.row_of(id).note
    return (note is not None and "doubt" in note.params) or any(is_unsure(sheet, term) for term in terms)


def face_runout(sheet: Sheet, diameter: float) -> float | None:
    """Return the tables' runout tolerance of a base face, in µm. Only a gear's body has that face's diameter."""
    grade = _grade_of(sheet) if has_looked_up(sheet) else None
    found = blank_runout("base_face", diameter, grade.finest) if grade else None
    return found.value if found else None


def _grade_of(sheet: Sheet) -> Grade | None:
    """Return the sheet's grade, without a mating that does not go with it."""
    grade = read_grade(sheet, _FINEST_GRADE, _STANDARDS)
    if grade and grade.mating and not look_up("E_ss_factor", f"g{grade.smoothness}", mating=grade.mating):
        sheet.finding("accuracy_grade", "warn", OWN, _WRONG_MATING.fill(mating=grade.mating, grade=grade.smoothness))
        return grade._replace(mating="", tolerance="")
    return grade


def _obstacle(sheet: Sheet, grade: Grade | None) -> Text | None:
    """Say why the tables are of no use to a case that names a grade, unless a warning says so."""
    if not grade:
        return _NOT_A_GRADE if "accuracy_grade" in sheet and "accuracy_grade" not in sheet.checks else None
    try:
        m_n, d2, *_ = map(float, sheet.values("m_n d2 d1 R delta1 delta2 d_ae1 d_ae2"))
    except Undefined:
        return _NO_GEOMETRY
    return None if LEAST_MODULE <= round(m_n, 9) <= MOST_MODULE and d2 <= MOST_DIAMETER else _OUT_OF_SCOPE


def _microns(value: float) -> Expr:
    return Constant(value, "um")


class _ToleranceRows:
    """Writes the section. Without a grade it has only what the case gives."""

    def __init__(self, sheet: Sheet, inputs: Inputs, grade: Grade | None) -> None:
        self.sheet, self.inputs, self.grade = sheet, inputs, grade
        #: The ids that have no value, by the reason.
        self.lacking: dict[Text, list[str]] = {}

    def add(self) -> None:
        sheet, grade = self.sheet, self.grade
        sheet.section("tolerances", TOLERANCES_TITLE)
        for g, gear in OF_GEAR.items():
            sheet.heading(Text("Зубья {gear}", "The {gear}'s teeth", gear=gear))
            if grade:
                self._inspection(grade, g)
            self._pins(f"F_p{g} runout{g} f_pt{g} f_c{g}")
            self._thickness(g)
        sheet.heading(Text("Боковой зазор, монтаж и пятно контакта", "Backlash, mounting and contact"))
        if grade:
            self._mounting(grade)
            self._contact(grade)
        self._pins("j_n_min E_Sigma f_a f_AM1 f_AM2")
        self._pins("contact_length_min contact_length_max contact_height_min contact_height_max")
        self._greatest_backlash()
        sheet.heading(Text("Заготовки", "The blanks"))
        for g in (1, 2):
            if grade:
                self._blank(grade.finest, g)
            self._pins(f"T_da{g} T_crown{g} T_delta_a{g} tip_runout{g} face_runout{g}")
        if grade:
            for id in ("bore_IT", "shaft_IT"):
                self._take(id, look_up("blank_sizes", id, grade=grade.finest), _GRADE.fill(grade=grade.finest))
        self._pins("bore_IT shaft_IT")
        chords.add_drawn_chords(sheet, self.inputs)
        if grade:
            self._add_remarks()

    # The rows

    def _inspection(self, grade: Grade, g: int) -> None:
        m_n, d = self.sheet.values(f"m_n d{g}")
        sizes = {"d": float(d), "mn": float(m_n)}
        kinematic, smoothness = _GRADE.fill(grade=grade.kinematic), _GRADE.fill(grade=grade.smoothness)
        if grade.kinematic <= _LAST_BY_PITCH:
            half_circle = math.pi * float(d) / 2
            found = look_up("F_p", f"g{grade.kinematic}", L=half_circle)
            self._take(f"F_p{g}", found, kinematic, relation("L", "=", _HALF_CIRCLE.fill(g=g, L=round(half_circle, 1))))
        found = look_up("F_r", f"g{max(grade.kinematic, _FIRST_RUNOUT_COLUMN)}", **sizes)
        if found and grade.kinematic < _FIRST_RUNOUT_COLUMN:
            self._take(f"runout{g}", found, kinematic, _BY_FORMULA, formula=_runout_formula(grade.kinematic, m_n, d))
        else:
            self._take(f"runout{g}", found, kinematic, d, m_n)
        self._take(f"f_pt{g}", look_up("f_pt", f"g{grade.smoothness}", **sizes), smoothness, d, m_n)
        if grade.smoothness <= _LAST_BY_GENERATING:
            self._take(f"f_c{g}", look_up("f_c", f"g{grade.smoothness}", **sizes), smoothness, d, m_n)

    def _thickness(self, g: int) -> None:
        sheet, grade = self.sheet, self.grade
        if f"chord_deviations{g}" in self.inputs:
            chords.add_own_deviations(sheet, self.inputs, g)
        elif grade and grade.mating:
            self._deviations(grade, g)
        elif grade:
            self._lack(_NO_MATING, f"E_ss{g}", f"T_s{g}")
        self._pins(f"E_ss{g} T_s{g}")
        if f"E_ss{g}" in sheet and f"T_s{g}" in sheet:
            sheet.row(f"E_si{g}", sheet[f"E_ss{g}"] - sheet[f"T_s{g}"], OWN)
        elif not grade and (f"E_ss{g}" in sheet or f"T_s{g}" in sheet):
            sheet.finding("tolerance_tables", "warn", OWN, _HALF_GIVEN.fill(g=g))
        if grade and f"E_si{g}" in sheet:
            m_n, d, delta = sheet.values(f"m_n d{g} delta{g}")
            found = look_up("E_sDelta", angle_column(float(delta)), grade=grade.smoothness, mn=float(m_n), d=float(d))
            self._take(f"E_sDelta{g}", found, _GRADE.fill(grade=grade.smoothness), m_n, d, delta)
        self._pins(f"E_sDelta{g}")

    def _deviations(self, grade: Grade, g: int) -> None:
        sheet = self.sheet
        m_n, d, delta = sheet.values(f"m_n d{g} delta{g}")
        base = look_up("E_ss_base", angle_column(float(delta)), mn=float(m_n), d=float(d))
        factor = look_up("E_ss_factor", f"g{grade.smoothness}", mating=grade.mating)
        formula = _microns(base.value) * factor.value if base and factor else None
        keys = m_n, d, delta, _MATING.fill(mating=grade.mating), _GRADE.fill(grade=grade.smoothness)
        self._take(f"E_ss{g}", base, *keys, formula=formula)
        if f"runout{g}" in sheet:
            runout = sheet[f"runout{g}"]
            found = look_up("T_s", grade.tolerance, Fr=float(runout))
            self._take(f"T_s{g}", found, runout, _TYPE.fill(type=grade.tolerance))
        else:
            self._lack(_NO_CELL, f"T_s{g}")

    def _mounting(self, grade: Grade) -> None:
        sheet, mating = self.sheet, _MATING.fill(mating=grade.mating)
        m_n, R, delta1 = sheet.values("m_n R delta1")
        sizes = {"R": float(R), "delta1": float(delta1)}
        if sheet["Sigma"].value != 90:
            self._pins("j_n_min")
            self._lack(_NOT_SQUARE, "j_n_min")
            if "j_n_min" in sheet:
                half = sheet["j_n_min"] / 2
                self._take("E_Sigma", TableFigure(0), sheet["Sigma"], formula=self._at_profile_angle(half) or half)
            self._lack(_NOT_SQUARE, "E_Sigma")
        elif grade.mating:
            self._take("j_n_min", look_up("j_n_min", grade.mating, **sizes), R, delta1, mating)
            self._take_axial("E_Sigma", look_up("E_Sigma", grade.mating, **sizes), R, delta1, mating)
        else:
            self._lack(_NO_MATING, "j_n_min", "E_Sigma")
        self._take("f_a", look_up("f_a", f"g{grade.contact}", R=float(R)), _GRADE.fill(grade=grade.contact), R)
        for g in (1, 2):
            delta = sheet[f"delta{g}"]
            found = look_up("f_AM", angle_column(float(delta)), grade=grade.smoothness, mn=float(m_n), R=float(R))
            self._take_axial(f"f_AM{g}", found, _GRADE.fill(grade=grade.smoothness), m_n, R, delta)

    def _contact(self, grade: Grade) -> None:
        by_grade = _GRADE.fill(grade=grade.contact)
        for way in ("length", "height"):
            low, high = (look_up("contact", f"{way}_{end}_pct", grade=grade.contact) for end in ("min", "max"))
            if self.sheet.cells["localized_contact"].value:
                self._take(f"contact_{way}_min", low, by_grade)
                self._take(f"contact_{way}_max", high, by_grade)
            elif low and high:
                self._take(f"contact_{way}_min", low, by_grade, _MEAN, formula=(Constant(low.value) + high.value) / 2)

    def _greatest_backlash(self) -> None:
        sheet, ids = self.sheet, "T_s1 T_s2 E_sDelta1 E_sDelta2 E_ss1 E_ss2"
        self._pins("j_n_max")
        if "j_n_max" not in sheet and all(id in sheet for id in ids.split()):
            T_s1, T_s2, E_sDelta1, E_sDelta2, E_ss1, E_ss2 = sheet.values(ids)
            thinning = T_s1 + T_s2 + E_sDelta1 + E_sDelta2 - (E_ss1 + E_ss2)
            sheet.row("j_n_max", thinning * cos(sheet["alpha_n"]), OWN)
        self._lack(_NO_TERMS, "j_n_max")
        # The tables cannot contradict each other, but what a case gives can.
        is_any_own = any(key in PIN_KEYS or key.startswith("chord_deviations") for key in self.inputs)
        if is_any_own and "j_n_min" in sheet and "j_n_max" in sheet:
            sheet.recommend("backlash_range", above(sheet["j_n_max"], sheet["j_n_min"]), OWN)

    def _blank(self, finest: int, g: int) -> None:
        sheet, by_grade = self.sheet, _GRADE.fill(grade=finest)
        m_n, d_ae = sheet["m_n"], sheet[f"d_ae_cut{g}" if f"d_ae_cut{g}" in sheet else f"d_ae{g}"]
        quality = look_up("blank_sizes", "tip_diameter_IT", grade=finest)
        assert quality
        column = f"IT{quality.value:g}"
        self._take(f"T_da{g}", look_up("IT", column, size=float(d_ae)), by_grade, column, d_ae)
        crown = look_up("blank_crown", "crown_lower_um", mn=float(m_n))
        angle = look_up("blank_crown", "angle_upper_arcmin", mn=float(m_n))
        assert crown and angle
        self._take(f"T_crown{g}", TableFigure(-crown.value), m_n)
        self._take(f"T_delta_a{g}", TableFigure(angle.value / 60), m_n)
        self._take(f"tip_runout{g}", blank_runout("tip_cone", float(d_ae), finest), by_grade, d_ae)

    def _add_remarks(self) -> None:
        sheet = self.sheet
        sheet.note(ORIGIN.on(sheet))
        sheet.note(_BY_FACE)
        if self.lacking:
            gaps = (_LACKING.fill(symbols=_symbols(ids), reason=reason) for reason, ids in self.lacking.items())
            sheet.finding("tolerance_tables", "skipped", OWN, joined(gaps))
        if unsure := [id for id in TOLERANCE_TERMS if is_unsure(sheet, id)]:
            sheet.finding("tolerance_cells", "skipped", OWN, _UNSURE.fill(symbols=_symbols(unsure)))

    # How a row gets its value

    def _pins(self, ids: str) -> None:
        """Add those of these that the case gives, and that are not on the sheet yet."""
        for id in ids.split():
            if id in self.inputs and id not in self.sheet:
                self.sheet.given(id, self.inputs[id], OWN)

    def _take(self, id: str, found: TableFigure | None, *keys: object, formula: Expr | None = None) -> None:
        """Add the case's value, or else the table's with what it was looked up by. A `formula` gives its figure."""
        if id in self.inputs:
            self._pins(id)
            return
        if not found:
            self._lack(_NO_CELL, id)
            return
        said = (relation(key.symbol, "=", key, space="\u00a0") if isinstance(key, Value) else key for key in keys)
        note = _FROM_TABLE.fill(keys=joined(said))
        if found.doubt and not ORIGIN.is_confirmed(self.sheet):
            note = _WITH_DOUBT.fill(note=note, doubt=_DOUBTS[found.doubt])
        if formula:
            self.sheet.row(id, formula, OWN, note=note, chosen="program")
        else:
            self.sheet.given(id, found.value, OWN, "program", note)

    def _take_axial(self, id: str, found: TableFigure | None, *keys: object) -> None:
        self._take(id, found, *keys, formula=self._at_profile_angle(_microns(found.value)) if found else None)

    def _at_profile_angle(self, tolerance: Expr) -> Expr | None:
        """The tables are for 20°. Return a mounting tolerance at the pair's own profile angle, if that is another."""
        alpha_n = self.sheet["alpha_n"]
        return None if alpha_n.value == 20 else tolerance * (sin(deg(20)) / sin(alpha_n))

    def _lack(self, reason: Text, *ids: str) -> None:
        for id in ids:
            if id not in self.sheet and id not in self.inputs:
                self.lacking.setdefault(reason, []).append(id)


def _symbols(ids: list[str]) -> Text:
    return joined((Symbol(TOLERANCE_TERMS[id].symbol) for id in ids), ", ")


def _runout_formula(grade: int, m_n: Value, d: Value) -> Expr:
    """F_r has no table at the finest grades."""
    figures = (look_up("F_r_formula", column, grade=grade) for column in ("Fr1_A", "Fr1_C", "Fr2_A", "Fr2_C"))
    A_1, C_1, A_2, C_2 = (_microns(figure.value) for figure in figures if figure)
    module, root = in_mm(m_n), sqrt(in_mm(d))
    return least(A_1 * (module + 0.25 * root) + C_1, A_2 * (module + 1.4 * root) + C_2)
