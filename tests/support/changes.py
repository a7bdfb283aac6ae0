"""Seeded changes of a bevel pair, and what the independent tooth model makes of each.

The model generates both revisions' flanks from the blades' motion, and the limits of docs/changes.md are held against
those surfaces.
"""

import random
import tomllib
from math import cos, hypot, radians, sin

import numpy as np

import gostreport
from tests.standards.gost19326.tooth_model import Tooth
from tests.support import bevel

#: In modules.
FLANK, THICKNESS, HEIGHT, ROOM = 0.005, 0.01, 0.02, 1


def _narrowed_in_place(gear, values, draw):
    b = gear["b"] - draw.choice([1, 2, 3])
    if "m_n" in gear:
        return {"b": b}
    return {"b": b, "K_l": round(gear["K_l"] * gear["b"] / b, 4)}


def _other(key, *steps):
    return lambda gear, values, draw: {key: round(values[key] + draw.choice(steps), 4)}


def _other_module(gear, values, draw):
    key = "m_n" if "m_n" in gear else "m_te"
    return {key: round(gear[key] * draw.choice([0.97, 1.002, 1.1]), 4)}


def _other_addendum(gear, values, draw):
    """The roots stay where they are."""
    step = draw.choice([-0.1, 0.05, 0.2])
    return {"h_a_coef": round(values["h_a_coef"] + step, 4), "c_coef": round(values["c_coef"] - step, 4)}


KINDS = {
    "width": _other("b", -4, -1, 1, 2),
    "width, section kept": _narrowed_in_place,
    "shift": _other("x_n1", -0.1, -0.03, 0.01, 0.05),
    "spiral angle": _other("beta_n", -2, -0.25, 0.0125, 0.5),
    "head": lambda gear, values, draw: {"d0": round(gear["d0"] * draw.choice([0.8, 1.01, 1.25]))},
    "point width": lambda gear, values, draw: {"W2": round(values.get("W2", 1) * draw.choice([0.95, 1.005, 1.05]), 3)},
    "cutting": lambda gear, values, draw: {"cutting": "single", "W2": None},
    "addendum": _other_addendum,
    "pressure angle": _other("alpha_n", -2.5, 1),
    "module": _other_module,
    "teeth": lambda gear, values, draw: {"z2": gear["z2"] + draw.choice([1, 5])},
    "shaft angle": _other("Sigma", -5, 1),
    "tip radius": lambda gear, values, draw: {"rho_k0": round(0.9 * values["rho_k0"], 2)},
}


def pinned(report):
    """Return the `[gear]` of a report's next revision."""
    return tomllib.loads(gostreport.revise(report.to_json().encode(), notice="1", reason="trial").text)["gear"]


def changes(seed):
    """Yield each change's kind, its old report and its new one. Only pairs that can be made are changed."""
    draw, kinds = random.Random(seed), list(KINDS)
    sources = zip(bevel.ordinary_gears(seed, 10**6), bevel.sound_gears(seed, 10**6), strict=False)
    count = 0
    for gears in sources:
        kind = kinds[count % len(kinds)]
        try:
            old = gostreport.calculate(bevel.case("standard", **draw.choice(gears)))
            gear = pinned(old)
            changed = {key: it for key, it in (gear | KINDS[kind](gear, old.values, draw)).items() if it is not None}
            new = gostreport.calculate(bevel.case("standard", **changed))
        except gostreport.CaseError:
            continue
        if old.verdict != "fail" and None not in new.values.values() and changed != gear:
            count += 1
            yield kind, old, new


def _root(machine, along):
    """How far under the pitch cone the blades' tips run."""
    return (along * sin(machine.root_angle) - machine.tips_level) / cos(machine.root_angle)


def _shares(old, new, mate):
    """Return how much of its limit the worst departure takes: of those that hinder meshing, and of the others."""
    was, now, module = old.machine, new.machine, old.module
    inner, outer = max(was.inner, now.inner), min(was.outer, now.outer)
    if was.z != now.z or abs(was.delta - now.delta) > radians(1 / 60):
        return np.inf, np.inf
    if outer - inner < min(was.outer - was.inner, now.outer - now.inner) / 2:
        return np.inf, np.inf
    middle, rise = (inner + outer) / 2, 0.3 * module
    scale = was.radius(middle, 0) * cos(old.spiral_angle(middle))
    along = np.array([new.angles(at, 0) - old.angles(at, 0) for at in np.linspace(inner, outer, 5)]) * scale
    up = (new.angles(middle, rise) - old.angles(middle, rise)) * scale - along[2]
    # The pressure angle is what both flanks lean by, in opposite ways.
    lean = abs(up[1] - up[0]) / 2 / rise
    before, after = (
        min(min(_root(it, at) - mate.tip(at), _root(mate, at) - it.tip(at)) for at in (inner, outer))
        for it in (was, now)
    )
    mesh = [
        np.ptp(along, axis=0).max() / (FLANK * module),
        abs(along[2, 1] - along[2, 0]) / (THICKNESS * module),
        lean / FLANK,
        (before - after) / (before / 2),
    ]
    heights = [it for at in (inner, outer) for it in (now.tip(at) - was.tip(at), _root(now, at) - _root(was, at))]
    return max(mesh), max(map(abs, heights)) / (HEIGHT * module)


def _room(old, new):
    was, now = old.machine, new.machine
    ends = [
        (it.outer * cos(it.delta), it.radius(it.outer, 0), it.radius(it.outer, it.tip(it.outer))) for it in (was, now)
    ]
    axial, radial, crown = np.subtract(ends[1], ends[0])
    return max(hypot(axial, radial), crown) / (ROOM * old.module)


def by_the_model(old, new):
    """Return the five answers in the statement's order, each as the share of its limit: yes is 1 or less."""
    teeth = {gear: (Tooth(old, gear), Tooth(new, gear)) for gear in (1, 2)}
    shares = {gear: _shares(*teeth[gear], teeth[3 - gear][0].machine) for gear in (1, 2)}
    rooms = {gear: _room(*teeth[gear]) for gear in (1, 2)}
    housing = max(*rooms.values(), abs(old["Sigma"] - new["Sigma"]) * 60)
    return [*(max(*shares[gear], rooms[gear]) for gear in (1, 2)), shares[1][0], shares[2][0], housing]


def as_stated(old, new):
    """Return the program's five answers on two reports, and the input that would keep the teeth."""
    found = gostreport.notice(old.to_json().encode(), new.to_json().encode()).interchangeability
    return [*found.interchangeable, *found.meshes_with_old_mate, found.housing_stays], found.keeps_teeth


def moved_by_revise(record, case):
    """Return what a case gives otherwise than a stored record: of its drawing's values, and of its teeth's heights."""
    values = gostreport.calculate(case).values
    heights = ("h_a", "h_f", "s_n", "theta_", "d_", "rho_k0")
    return [
        id
        for id, it in record["values"].items()
        if (it["role"] == "drawing" or (id.startswith(heights) and id in values))
        and not id.endswith("_initial")
        and not _is_same(it["value"], values.get(id))
    ]


def _is_same(old, new):
    return abs(old - new) < 1e-6 if isinstance(old, float) and new is not None else old == new
