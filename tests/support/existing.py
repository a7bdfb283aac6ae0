"""Pairs that exist, built without the program: their drawings, slips in those, and measurements of the worn gears.

A bevel blank is drawn as lines in its axial section, and a tooth's trace is the cutter's circle. A Novikov gear is the
helices of `solid.py`.
"""

import math
import random
from math import acos, atan, atan2, cos, degrees, pi, radians, sin, tan

from tests.standards.gost17744.solid import Solid

BEVEL, NOVIKOV = "GOST 19326-73", "GOST 17744-72"
RACKS = ((1, 0.25), (1, 0.25), (1, 0.25), (1, 0.2), (1, 0.3), (0.85, 0.188), (0.8, 0.3))
HEADS = (60, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000)
BLADES = (0.8, 1.0, 1.3, 1.6, 2.0, 2.6, 3.2, 4.0, 4.6, 5.2, 6.0, 7.0, 8.0, 9.0, 10.0)
ANGLES = ("delta", "beta", "Sigma")
#: What a drawing of each gear has: the table's inputs, its other rows, and the sizes of the sketch.
BEVEL_TABLE = "m_n m_te beta_n Sigma form x_n{g} x_tau{g} d0"
BEVEL_SIZES = "delta{g} delta_f{g} R_e R d{g} h_e{g} s_x{g} h_ax{g} l_x{g} d_ae{g} B{g} b delta_a{g} h_ae{g}"
NOVIKOV_TABLE, NOVIKOV_SIZES = "m beta z_n{g}", "a b d{g} d_a{g} d_f{g} h p_x s_y{g} h_y{g} W{g}"


def bevel_pair(rng, *, measured=False):
    """Return the values of a random pair by their ids. One to be `measured` has a standard size."""
    z1 = rng.randint(12, 30)
    v = {"z1": z1, "z2": round(z1 * rng.uniform(1.1, 4.5)), "form": rng.choice(("I", "I", "II", "III"))}
    v["Sigma"] = 90 if measured else rng.choice((90, 90, 90, 90, 75, 60))
    v["beta_n"] = rng.choice((35, 35, 30, 25))
    v["h_a_coef"], v["c_coef"] = rng.choice(RACKS)
    v["x_n1"] = round(rng.uniform(0.05, 0.4), 2)
    v["apex"] = v["form"] == "I" and rng.random() < 0.2
    shaft, spiral = radians(v["Sigma"]), radians(v["beta_n"])
    # The pitch cones roll on each other: the sines of their angles are as their teeth.
    pitch = atan2(z1 * sin(shaft), v["z2"] + z1 * cos(shaft))
    crown, module, share = z1 / sin(pitch), rng.choice((2.5, 3, 3.5, 4, 5, 6, 7, 8, 10)), rng.uniform(0.22, 0.3)
    size = rng.choice(("m_te", "m_te", "m_n", "d_e2", "inch"))
    if size == "m_n":
        R = module * crown / 2 / cos(spiral)
        b = round(share * R / 0.87)
        R_e = R + b / 2
    else:
        if size == "d_e2":
            diameters = (100, 125, 160, 200, 250, 280, 315, 355, 400, 450, 500, 630, 800, 1000)
            module = min(diameters, key=lambda it: abs(it - module * v["z2"])) / v["z2"]
        elif size == "inch":
            module = 25.4 / round(25.4 / module)
        R_e = module * crown / 2
        b = round(share * R_e)
        R = R_e - b / 2
    m_n = 2 * R * cos(spiral) / crown
    ideal = 2 * R * sin(spiral) if v["form"] == "III" else R / rng.uniform(0.45, 0.6)
    v |= {"R": R, "R_e": R_e, "b": b, "m_n": m_n, "m_te": 2 * R_e / crown}
    v["d0"] = min(HEADS, key=lambda it: abs(it - ideal))
    space = m_n * (pi / 2 - 2 * (v["h_a_coef"] + v["c_coef"]) * tan(radians(20)))
    v["W2"] = min(BLADES, key=lambda it: abs(it - space - 0.08 * m_n))
    v["x_tau1"] = (v["W2"] - space) / m_n
    v |= {"x_n2": -v["x_n1"], "x_tau2": -v["x_tau1"], "K_a1": rng.choice((0.8, 0.9, 1)), "K_a2": rng.choice((0.9, 1))}
    _add_blanks(v, {1: pitch, 2: shaft - pitch}, crown)
    return v


def _add_blanks(v, pitches, crown):
    m_n, R, R_e, slope, spiral = v["m_n"], v["R"], v["R_e"], tan(radians(20)), radians(v["beta_n"])
    depth = {g: (v["h_a_coef"] + v["c_coef"] - v[f"x_n{g}"]) * m_n for g in (1, 2)}
    falls = {g: atan(depth[g] / R) if v["form"] == "I" else 0 for g in (1, 2)}
    if v["form"] == "II":
        # The roots slope so that a space of constant width leaves teeth that taper as the pitch does.
        K = 20 * round(10800 * tan(spiral) / (crown * slope) * (1 - 2 * R * sin(spiral) / v["d0"]) / 20)
        total = radians(K / 60) / sin(spiral)
        falls = {g: total * (0.5 - 2 / pi * v[f"x_n{g}"] * slope) for g in (1, 2)}

    def root(g, along):
        return depth[g] + (along - R) * tan(falls[g])

    def tip(g, along):
        if v["apex"]:
            return (v["h_a_coef"] + v[f"x_n{g}"]) * m_n * along / R
        # At the inner end the tip clears the mate's root by the rack's clearance.
        inner, rise = R_e - v["b"], falls[3 - g] * (v[f"K_a{g}"] if v["form"] == "II" else 1)
        return root(3 - g, inner) - v["c_coef"] * m_n + (along - inner) * tan(rise)

    def spiral_at(along):
        # The triangle of the apex, the cutter's centre and a point of the trace.
        radius = v["d0"] / 2
        centre = math.dist((0, 0), (R - radius * sin(spiral), radius * cos(spiral)))
        return pi / 2 - acos((along**2 + radius**2 - centre**2) / (2 * along * radius))

    for g, pitch in pitches.items():

        def point(along, height, pitch=pitch):
            """Along the axis, and away from it."""
            return along * cos(pitch) - height * sin(pitch), along * sin(pitch) + height * cos(pitch)

        ends = (R_e, R_e - v["b"])
        tips, roots = [point(it, tip(g, it)) for it in ends], [point(it, -root(g, it)) for it in ends]
        for id, (outer, inner) in (("delta_a", tips), ("delta_f", roots)):
            v[f"{id}{g}"] = degrees(atan2(outer[1] - inner[1], outer[0] - inner[0]))
        thickness = (pi / 2 + 2 * v[f"x_n{g}"] * slope + v[f"x_tau{g}"]) * m_n
        l_x = thickness / cos(spiral) * R_e / R * sin(2 * spiral_at(R_e)) / 4
        along = R_e - l_x
        space = v["W2"] + 2 * root(2, along) * slope
        arc = space if g == 1 else 2 * pi * along / crown * cos(spiral_at(along)) - space
        radius = along * tan(pitch) / cos(spiral_at(along)) ** 2
        own = {
            "delta": degrees(pitch),
            "d": 2 * point(R, 0)[1],
            "d_ae": 2 * tips[0][1],
            "d_ai": 2 * tips[1][1],
            "d_fe": 2 * roots[0][1],
            "B": tips[0][0],
            "h_e": math.dist(tips[0], roots[0]),
            "h_ae": tip(g, R_e),
            "l_x": l_x,
            "s_x": 2 * radius * sin(arc / 2 / radius),
            "h_ax": tip(g, along) + radius * (1 - cos(arc / 2 / radius)),
        }
        v |= {f"{id}{g}": value for id, value in own.items()}


def novikov_pair(rng, *, measured=False):
    """Return the values of a random pair by their ids."""
    z1, m = rng.randint(12, 30), rng.choice((2, 2.5, 3.15, 4, 5, 6.3, 8, 10))
    v = {"z1": z1, "z2": round(z1 * rng.uniform(1.5, 5)), "m": m}
    half = (z1 + v["z2"]) * m / 2
    beta = rng.uniform(11, 22)
    v["beta"] = round(beta) if rng.random() < 0.3 else degrees(acos(half / math.ceil(half / cos(radians(beta)))))
    v["h_a_coef"], v["h_f_coef"] = rng.choice(((0.9, 1.05), (0.9, 1.05), (0.9, 1.05), (0.9, 1.1), (0.85, 1.0)))
    solids = {g: Solid(v, g) for g in (1, 2)}
    v |= {"a": solids[1].radius + solids[2].radius, "p_x": 2 * pi * solids[1].lead / z1}
    v |= {"b": round(v["p_x"] * rng.uniform(1.3, 1.6)), "h": (v["h_a_coef"] + v["h_f_coef"]) * m}
    for g, solid in solids.items():
        teeth = v[f"z_n{g}"] = round(0.15 * solid.z / cos(solid.beta) ** 3 + 1.25)
        v[f"s_y{g}"], v[f"h_y{g}"] = solid.chord(27)
        v |= {f"d{g}": 2 * solid.radius, f"d_a{g}": 2 * solid.tip, f"d_f{g}": 2 * (solid.tip - v["h"])}
        v[f"W{g}"] = math.dist(*solid.anvils(teeth)[:2])
    return v


def written(id, value, decimals):
    """Return a value as a drawing has it: an angle to the minute, a coefficient to 0.01, a module to 0.0001."""
    if isinstance(value, str | int):
        return value
    if id.startswith(ANGLES):
        return "{}°{:02}′".format(*divmod(round(value * 60), 60))
    if id.startswith("x_") or id.endswith("_coef"):
        return f"{value:.{3 if id == 'c_coef' else 2}f}"
    return f"{value:.{4 if id.startswith('m') else decimals}f}"


def drawings(seed):
    """Yield true drawings with their pairs' values: whole or of one gear, with the table's inputs or with few of them.

    Of every five, one is a Novikov pair's.
    """
    rng = random.Random(seed)
    while True:
        for standard in (BEVEL, BEVEL, NOVIKOV, BEVEL, BEVEL):
            pair = bevel_pair(rng) if standard == BEVEL else novikov_pair(rng)
            table, sizes = (BEVEL_TABLE, BEVEL_SIZES) if standard == BEVEL else (NOVIKOV_TABLE, NOVIKOV_SIZES)
            gears = rng.choice(((1, 2), (1, 2), (1,), (2,)))
            if standard == BEVEL and rng.random() < 0.3:
                table = rng.choice(("m_te beta_n Sigma", "m_n beta_n Sigma"))
            elif standard == BEVEL and 2 in gears:
                table += " W2"
            ids = dict.fromkeys(id.format(g=g) for g in gears for id in f"z1 z2 {table} {sizes}".split())
            decimals = rng.choice((2, 2, 3))
            drawing = {id: written(id, pair[id], decimals) for id in ids}
            # Some engineers type the table's inputs into [gear].
            keys = ("z1", "z2", "m", "m_n", "m_te", "beta_n", "Sigma", "form", "x_n1", "x_tau1")
            gear = {key: drawing.pop(key) for key in keys if key in drawing} if rng.random() < 0.3 else {}
            yield {"standard": standard, "mode": "check", "gear": gear, "drawing": drawing}, pair


def slipped(case, pair, rng):
    """Return the case with one length 0.1–0.5 mm off or one angle 3–10′ off, and that value's id."""
    sizes = f"{BEVEL_SIZES} W2" if case["standard"] == BEVEL else f"{NOVIKOV_SIZES} beta"
    id = rng.choice([id for id in case["drawing"] if id in {it.format(g=g) for it in sizes.split() for g in (1, 2)}])
    error = rng.randint(3, 10) / 60 if id.startswith(ANGLES) else rng.randint(10, 50) / 100
    wrong = written(id, float(pair[id] + rng.choice((-1, 1)) * error), 2)
    return case | {"drawing": case["drawing"] | {id: wrong}}, id


def worn_pairs(seed):
    """Yield the cases of measured pairs with their values. Each reading is anywhere within its error."""
    rng = random.Random(seed)
    while True:
        for standard in (BEVEL, BEVEL, BEVEL, NOVIKOV):
            gear = {}
            if standard == BEVEL:
                pair = bevel_pair(rng, measured=True)
                errors = {"d_ae1": 0.1, "d_ae2": 0.1, "h_e1": 0.15, "b": 0.2, "beta_n": 3}
                further = {"h_e2": 0.15, "R_e": 0.5, "delta_a1": 0.25, "delta_a2": 0.25, "delta_f1": 0.5, "s_x1": 0.05}
            else:
                pair = novikov_pair(rng, measured=True)
                errors = {"d_a1": 0.1, "d_a2": 0.1, "b": 0.2}
                further = {"h": 0.15, "a": 0.2, "beta": 2, "W1": 0.03, "d_f1": 0.2}
            errors |= {id: error for id, error in further.items() if rng.random() < 0.6}
            measured = {}
            for id, error in errors.items():
                wear = rng.uniform(0, 0.15) * pair.get("m", pair.get("m_n")) if id in ("s_x1", "W1") else 0
                unit = "°" if id.startswith(ANGLES) else ""
                measured[id] = f"{pair[id] - wear + rng.uniform(-0.95, 0.95) * error:.2f}{unit} ±{error}{unit}"
            if "W1" in measured:
                gear["z_n1"] = pair["z_n1"]
            gear |= {"z1": pair["z1"], "z2": pair["z2"]}
            yield {"standard": standard, "mode": "identify", "gear": gear, "measured": measured}, pair


def is_that_pair(values, pair):
    """Whether a design has the pair's module to 0.1 %; and its form and its shift to 0.03, or its helix to 15′."""
    if "m" in pair:
        return values["m"] == pair["m"] and abs(values["beta"] - pair["beta"]) <= 0.25
    is_same_size = abs(values["m_te"] / pair["m_te"] - 1) <= 0.001
    return is_same_size and values["form"] == pair["form"] and abs(values["x_n1"] - pair["x_n1"]) <= 0.0301
