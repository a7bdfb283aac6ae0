"""A changed bevel gear against the old one, with the apexes of their pitch cones together."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from gostreport.base.text import Text
from gostreport.calc.standard import GearChange, Interchange, Values
from gostreport.standards import interchange as limits
from gostreport.standards.gost19326.fields import pitch_angles
from gostreport.standards.interchange import millimetres

#: In degrees.
_SAME_ANGLE = 1 / 60
#: The sections in which the teeth are compared, as shares of the face that both gears have.
_SECTIONS = [index / 8 for index in range(9)]

_OTHER_CONE = Text("изменён угол делительного конуса", "the pitch angle differs")
_OTHER_SHAFTS = Text("изменён межосевой угол", "the shaft angle differs")
_APART = Text("венец лежит на другом конусном расстоянии", "the rim lies at another cone distance")
_TIGHTER = Text("зуб толще, боковой зазор меньше на {by}", "the tooth is thicker, and the backlash {by} less")
_LOOSER = Text("зуб тоньше, боковой зазор больше на {by}", "the tooth is thinner, and the backlash {by} more")
_MOVED = Text("внешний торец венца смещён на {by}", "the rim's outer end moves by {by}")


class _Flanks:
    """One gear's teeth. `at` is a cone distance, and angles on the unrolled pitch cone are in radians."""

    def __init__(self, values: Values, gear: int) -> None:
        self.values, self.gear = values, gear
        self.delta = pitch_angles(values)[gear - 1]
        self.outer, self.inner = values["R_e"], values["R_e"] - values["b"]
        self.slope = math.tan(math.radians(values["alpha_n"]))
        R, self._cutter = values["R"], values["d0"] / 2
        #: From the apex to the cutter's axis.
        self._arm = math.sqrt(R**2 + self._cutter**2 - 2 * R * self._cutter * math.sin(math.radians(values["beta_n"])))

    def tip(self, at: float) -> float:
        return self._height("a", at)

    def root(self, at: float) -> float:
        return self._height("f", at)

    def _height(self, part: str, at: float) -> float:
        taper = math.tan(math.radians(self.values[f"theta_{part}{self.gear}"]))
        return float(self.values[f"h_{part}e{self.gear}"] - (self.outer - at) * taper)

    def across(self, at: float) -> float:
        """The millimetres square to the tooth that one radian makes: the cone distance times cos β."""
        sine = (at**2 + self._cutter**2 - self._arm**2) / (2 * at * self._cutter)
        return at * math.sqrt(1 - sine**2)

    def line(self, at: float) -> float:
        """Where the cutter's circle crosses a section."""
        return math.acos((at**2 + self._arm**2 - self._cutter**2) / (2 * at * self._arm))

    def thickness(self, at: float) -> float:
        """As an angle. Cut double-side, the wheel's space is what the blades leave, and the pinion's tooth fills it."""
        values = self.values
        if "W2" in values:
            space = (values["W2"] + 2 * _Flanks(values, 2).root(at) * self.slope) / self.across(at)
        else:
            space = values["s_n1"] / self.across(values["R"])
        pitch = 2 * math.pi * math.sin(math.radians(self.delta)) / values[f"z{self.gear}"]
        return float(space if self.gear == 1 else pitch - space)

    @property
    def diameter(self) -> float:
        """The greatest, after any trimming."""
        return float(min(self.values[f"d_ae{self.gear}"], self.values.get(f"d_ae_cut{self.gear}", math.inf)))

    @property
    def outer_end(self) -> tuple[float, float]:
        """The outer pitch circle's distance from the apex along the axis, and its radius."""
        return self.outer * math.cos(math.radians(self.delta)), self.outer * math.sin(math.radians(self.delta))


def _gear(old_values: Values, new_values: Values, gear: int) -> GearChange:
    old, new, module = _Flanks(old_values, gear), _Flanks(new_values, gear), old_values["m_n"]
    change = GearChange()
    if (moved := math.dist(old.outer_end, new.outer_end)) > limits.ROOM * module:
        change.room.append(_MOVED.fill(by=millimetres(moved, 1)))
    elif moved > limits.HEIGHT * module:
        change.remarks.append(_MOVED.fill(by=millimetres(moved, 2)))
    if (growth := new.diameter - old.diameter) > limits.HEIGHT * module:
        kind = change.room if growth > 2 * limits.ROOM * module else change.remarks
        kind.append(limits.GREATER.fill(by=millimetres(growth, 2)))
    if old_values["b"] != new_values["b"]:
        widths = {"old": millimetres(old_values["b"]), "new": millimetres(new_values["b"])}
        change.remarks.append(limits.OTHER_WIDTH.fill(**widths))

    inner, outer = max(old.inner, new.inner), min(old.outer, new.outer)
    if old_values[f"z{gear}"] != new_values[f"z{gear}"]:
        change.mesh.append(limits.OTHER_TEETH)
    elif abs(old.delta - new.delta) > _SAME_ANGLE:
        change.mesh.append(_OTHER_CONE)
    elif limits.is_other_hand(old_values, new_values):
        change.mesh.append(limits.OTHER_HAND)
    elif outer - inner < min(old_values["b"], new_values["b"]) / 2:
        change.mesh.append(_APART)
    else:
        sections = [inner + share * (outer - inner) for share in _SECTIONS]
        change.mesh += _flanks(old, new, sections, module)
        change.mesh += _clearance(old, new, _Flanks(old_values, 3 - gear), (inner, outer))
        for height, text in ((_Flanks.tip, limits.OTHER_TIPS), (_Flanks.root, limits.OTHER_ROOTS)):
            if (by := max(abs(height(new, at) - height(old, at)) for at in (inner, outer))) > limits.HEIGHT * module:
                change.shape.append(text.fill(by=millimetres(by)))
    return change


def _flanks(old: _Flanks, new: _Flanks, sections: list[float], module: float) -> Iterator[Text]:
    """The old mate is conjugate to the old flanks, so the new ones must be the same but for a turn of the gear."""
    middle, scale = sections[len(sections) // 2], old.across(sections[len(sections) // 2])
    departures = []
    for side in (-0.5, 0.5):
        turns = [new.line(at) - old.line(at) + side * (new.thickness(at) - old.thickness(at)) for at in sections]
        departures.append((max(turns) - min(turns)) * scale)
    if max(departures) > limits.FLANK * module:
        yield limits.OTHER_LINE.fill(by=millimetres(max(departures)))
    if abs(new.slope - old.slope) > limits.FLANK:
        yield limits.OTHER_PROFILE
    if abs(thicker := (new.thickness(middle) - old.thickness(middle)) * scale) > limits.THICKNESS * module:
        # Backlash is measured square to the flanks.
        backlash = abs(thicker) / math.hypot(1, old.slope)
        yield (_TIGHTER if thicker > 0 else _LOOSER).fill(by=millimetres(backlash))


def _clearance(old: _Flanks, new: _Flanks, mate: _Flanks, ends: tuple[float, float]) -> Iterator[Text]:
    """Half of the old pair's least clearance must be left."""
    was, left = (min(min(it.root(at) - mate.tip(at), mate.root(at) - it.tip(at)) for at in ends) for it in (old, new))
    if left < was - abs(was) / 2 - 1e-3:
        yield limits.NO_CLEARANCE.fill(left=millimetres(left))


def _axes(old: Values, new: Values) -> list[Text]:
    return [_OTHER_SHAFTS] if abs(old["Sigma"] - new["Sigma"]) > _SAME_ANGLE else []


def _keepers(old: Values, new: Values) -> Iterator[tuple[str, Any]]:
    """K_l puts the design section back where it was. Otherwise one of the program's choices may have moved."""
    if (old["z1"], old["z2"], old["Sigma"]) != (new["z1"], new["z2"], new["Sigma"]):
        return
    if "K_l" in new and abs(old["R"] - new["R"]) > 0.001:
        K_l = 2 * (new["R_e"] - old["R"]) / new["b"]
        yield from (("K_l", it) for it in dict.fromkeys((round(K_l, 2), round(K_l, 4))))
    for key in ("d0", "form", "x_n1", "W2", "x_tau1", "K", "b"):
        if key in old and old[key] != new.get(key):
            yield key, old[key]


INTERCHANGE = Interchange(_gear, _axes, _keepers, ("d_ae", "B", "delta_a", "b"))
