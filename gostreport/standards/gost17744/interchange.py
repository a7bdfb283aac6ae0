"""A changed Novikov gear against the old one. Gears of one rack, module and helix angle mesh, whatever their teeth."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from gostreport.base.text import Text
from gostreport.calc.standard import GearChange, Interchange, Values
from gostreport.standards import interchange as limits
from gostreport.standards.interchange import millimetres

_OTHER_MODULE = Text("изменён модуль", "the module differs")
_OTHER_KIND = Text("одно из зубчатых колёс шевронное, а другое косозубое", "one is herringbone, and the other helical")
_TOO_NARROW = Text("общая ширина венцов меньше осевого шага", "the face that both have is under one axial pitch")
_OTHER_DISTANCE = Text("межосевое расстояние {new} вместо {old}", "the centre distance is {new} instead of {old}")
_WITH_OLD_MATE = Text(
    "с прежним сопряжённым колесом межосевое расстояние равно {a}", "with the old mate, the centre distance is {a}"
)


def _width(values: Values, gear: int) -> float:
    return float(values.get(f"b{gear}", values["b"]))


def _gear(old: Values, new: Values, gear: int) -> GearChange:
    change, module = GearChange(mesh=list(_mesh(old, new, gear))), old["m"]
    if old[f"z{gear}"] != new[f"z{gear}"]:
        change.shape.append(limits.OTHER_TEETH)
        if not change.mesh:
            change.remarks.append(_WITH_OLD_MATE.fill(a=millimetres((new[f"d{gear}"] + old[f"d{3 - gear}"]) / 2)))
    for key, text in (("h_a_coef", limits.OTHER_TIPS), ("h_f_coef", limits.OTHER_ROOTS)):
        if (by := abs(new[key] - old[key])) > limits.HEIGHT + 1e-9:
            change.shape.append(text.fill(by=millimetres(by * module)))
    if (growth := new[f"d_a{gear}"] - old[f"d_a{gear}"]) > limits.HEIGHT * module:
        kind = change.room if growth > 2 * limits.ROOM * module else change.remarks
        kind.append(limits.GREATER.fill(by=millimetres(growth, 2)))
    was, width = (_width(it, gear) * (2 if it["herringbone"] else 1) for it in (old, new))
    if width != was:
        kind = change.room if width - was > limits.ROOM * module else change.remarks
        kind.append(limits.OTHER_WIDTH.fill(old=millimetres(was), new=millimetres(width)))
    return change


def _mesh(old: Values, new: Values, gear: int) -> Iterator[Text]:
    module, face = old["m"], min(_width(new, gear), _width(old, 3 - gear))
    if old["herringbone"] != new["herringbone"]:
        yield _OTHER_KIND
    elif limits.is_other_hand(old, new):
        yield limits.OTHER_HAND
    elif abs(new["m"] - module) * new[f"z{gear}"] > limits.THICKNESS * module:
        yield _OTHER_MODULE
    elif (by := face * abs(math.radians(new["beta"] - old["beta"]))) > limits.FLANK * module:
        yield limits.OTHER_LINE.fill(by=millimetres(by))
    else:
        arcs = [new[key] - old[key] for key in ("rho_a_coef", "l_a_coef")]
        arcs.append(old["rho_a_coef"] * math.radians(new["alpha_k"] - old["alpha_k"]))
        if max(map(abs, arcs)) > limits.FLANK:
            yield limits.OTHER_PROFILE
        left = min(new["h_f_coef"] - old["h_a_coef"], old["h_f_coef"] - new["h_a_coef"])
        if left < min(old["h_f_coef"] - old["h_a_coef"], (old["h_f_coef"] - old["h_a_coef"]) / 2) - 1e-9:
            yield limits.NO_CLEARANCE.fill(left=millimetres(left * module))
        if face < min(old["p_x"], old["b"]):
            yield _TOO_NARROW


def _axes(old: Values, new: Values) -> list[Text]:
    if abs(old["a"] - new["a"]) > limits.FLANK * old["m"]:
        return [_OTHER_DISTANCE.fill(old=millimetres(old["a"]), new=millimetres(new["a"]))]
    return []


def _keepers(old: Values, new: Values) -> Iterator[tuple[str, Any]]:
    """The width is all that the program chooses."""
    if old["b"] != new["b"]:
        yield "b", old["b"]


INTERCHANGE = Interchange(_gear, _axes, _keepers, ("d_a", "b"))
