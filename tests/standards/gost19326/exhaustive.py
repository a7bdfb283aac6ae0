"""An exhaustive search for a sound bevel design, to hold the program's own search against.

It pins every choice through the case's keys and reads the real sheet. It shares nothing with the program's search or
its forecasts: it tries every form, every head, and a grid of b, x_τ1 and K_a.
"""

import math

from gostreport.calc.sheet import Sheet
from gostreport.standards.gost19326 import STANDARD
from gostreport.standards.gost19326.tables import fill as tables
from gostreport.standards.gost19326.tables.appendix2 import DIAMETERS, HEADS
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.thickness import SERIES

FLAWS = ("head_depth", "secondary_cutting", "form_spiral_angle")
SHARES = (1, 0.9, 0.8, 0.7, 0.6, 0.5)
K_A = (1, 0.9, 0.8, 0.7, 0.6, 0.5)
#: The width of the standard rack's tooth space at its root, in modules.
SPACE = math.pi / 2 - 2.5 * math.tan(math.radians(20))


def unsound(sheet):
    """Return the ids of the checks that fail, and of those that say that the design cannot be cut."""
    return [id for id, it in sheet.checks.items() if it.status == "fail" or (it.status == "warn" and id in FLAWS)]


class Undercut(Exception):
    """No x_τ1 or K_a can mend this. Of the two, only x_τ1 moves a root, by δh_f, and by less than 0.15 m_n."""


class Impatient(Sheet):
    def require(self, id, condition, clause, **options):
        checks = super().require(id, condition, clause, **options)
        if id.startswith("undercut") and any(
            it.value and it.value - it.high > 0.15 * self["m_n"].value for it in checks
        ):
            raise Undercut
        return checks


def sheet_of(gear, fill=tables.fill):
    sheet = Impatient(STANDARD.terms, STANDARD.rules, units=False)
    return fill(sheet, gear, Choice(gear["form"], gear["d0"]))


def sound_design(gear):
    """Return the keys of a design with no failure and no flaw, or None. `gear` is normalised."""
    for form in ("I", "II", "III") if gear["beta_n"] >= 25 else ("I", "II"):
        outlines = list(_outlines(gear | {"form": form, "d0": 1.0}))
        for d0 in reversed(DIAMETERS):
            depth = next(head.depth for size, head in HEADS.items() if size >= d0)
            for m_n, pinned in outlines:
                # A tooth is 2.25 m_n deep in the design section, and no shallower at its deeper end.
                if depth >= 2.2 * m_n and (found := _on_head([keys | {"d0": d0} for keys in pinned])):
                    return found
    return None


def _outlines(gear):
    """Yield for each b its module, and the case with each x_τ1 from 0 to 0.2 that a point width gives."""
    widest = sheet_of(gear, tables.fill_pair)["b"].value
    step = 1 if widest > 8 else 0.5
    for b in dict.fromkeys(max(math.ceil(widest * share / step) * step, step) for share in SHARES):
        usual = sheet_of(gear | {"b": float(b)}, tables.fill_pair)
        m_n = usual["m_n"].value
        shifts = [x for width in SERIES if 0 <= (x := round(width / m_n - SPACE, 2)) <= 0.2]
        shifts = shifts if SERIES[0] <= m_n * SPACE <= SERIES[-1] else [0.0, 0.1, 0.2]
        others = [{"x_tau1": x} for x in shifts if x != usual["x_tau1"].value]
        if not unsound(usual):
            yield m_n, [gear | {"b": float(b)} | keys for keys in ({}, *others)]


def _on_head(cases):
    for gear in cases:
        try:
            if found := _with_addendum_angles(gear) if gear["form"] == "II" else not unsound(sheet_of(gear)) and gear:
                return found
        except Undercut:
            return None
    return None


def _with_addendum_angles(gear):
    """Each K_a shapes one gear's tips, so the two are scanned together, and then every pair that may do is tried."""
    fitting = {"1": [], "2": []}
    for K_a in K_A:
        faults = unsound(sheet_of(gear | {"K_a1": K_a, "K_a2": K_a}))
        if any(id.startswith(("undercut", "root_space", "computable_beta")) for id in faults):
            return None
        for g, values in fitting.items():
            if not {
                f"taper_ratio{g}",
                f"taper_angle{g}",
                f"pointed_tooth{g}",
                *["secondary_cutting"] * (g == "2"),
            } & set(faults):
                values.append(K_a)
    pairs = (gear | {"K_a1": pinion, "K_a2": wheel} for pinion in fitting["1"] for wheel in fitting["2"])
    return next((keys for keys in pairs if not unsound(sheet_of(keys))), None)
