"""Bevel cases for tests."""

import itertools
import math
import random

import gostreport
from gostreport.standards.gost19326.tables.appendix3 import RATIOS, SHIFTS


def case(arithmetic="standard", document=None, **gear):
    return {"standard": "GOST 19326-73", "arithmetic": arithmetic, "document": document or {}, "gear": gear}


def bevel(arithmetic="standard", **gear):
    return gostreport.calculate(case(arithmetic, **gear))


def four(z1, z2, m_n, beta_n, **more):
    """Return the gear table of a case given by four numbers."""
    return {"z1": z1, "z2": z2, "m_n": m_n, "beta_n": beta_n, **more}


#: Example 1 of Appendix 7, which passes every check.
EXAMPLE_1 = {"z1": 20, "z2": 50, "m_te": 10, "beta_n": 35, "form": "I", "d0": 400, "b": 75}
EXAMPLE_2 = {"z1": 17, "z2": 34, "m_n": 3, "beta_n": 25, "form": "II", "d0": 160, "b": 22, "R_e_target": 75}
EXAMPLE_3 = {"z1": 18, "z2": 58, "m_te": 20, "beta_n": 30, "form": "III", "d0": 630, "b": 125, "m_n_target": 15}
UNDERCUT = {"z1": 10, "z2": 30, "m_n": 4, "beta_n": 10, "b": 18, "d0": 160, "form": "I"}
UNDERCUT |= {"x_n1": 0, "x_tau1": 0, "cutting": "single"}


def sound_gears(seed, count):
    """Yield pinned gears from all over the standard's scope, with sensible proportions."""
    rng = random.Random(seed)
    while count:
        z1 = rng.randint(8, 45)
        z2, sigma = rng.randint(z1, 6 * z1), rng.choice([90, 90, rng.randint(10, 150), round(rng.uniform(10, 150), 2)])
        delta1 = math.degrees(math.atan2(math.sin(math.radians(sigma)), z2 / z1 + math.cos(math.radians(sigma))))
        if delta1 < 5 or sigma - delta1 > 85:
            continue
        count -= 1
        beta = rng.choice([0, 35, 45, rng.randint(1, 45), round(rng.uniform(10, 45), 1)])
        m_t = round(math.exp(rng.uniform(math.log(0.5), math.log(30))), 2)
        cone = m_t * z1 / (2 * math.sin(math.radians(delta1)))
        gear = {"z1": z1, "z2": z2, "Sigma": sigma, "beta_n": beta, "form": rng.choice(["I", "II", "III"])}
        gear["b"] = round(min(cone * rng.uniform(0.15, 0.3), 10 * m_t), 1)
        gear["d0"] = max(round(cone / rng.uniform(0.35, 0.7)), 5) if cone < 1700 else 5000
        gear |= rng.choice([{"m_n": round(m_t * math.cos(math.radians(beta)), 2)}, {"m_te": round(m_t * 1.12, 2)}])
        for chance, extra in (
            (0.3, {"cutting": "single"}),
            (0.5, {"x_n1": round(rng.uniform(-0.1, 0.55), 2)}),
            (0.5, {"x_tau1": rng.choice([0, round(rng.uniform(-0.1, 0.18), 2)])}),
            (0.2, {"alpha_n": rng.choice([16, 17.5, 22.5]), "h_a_coef": rng.choice([0.85, 1]), "c_coef": 0.2}),
            (0.3, {"torque1": rng.randint(1, 5000), "hand": rng.choice(["left", "right"])}),
            (0.2, {"localized_contact": False, "hardened": True}),
        ):
            if rng.random() < chance:
                gear |= extra
        yield gear


def ordinary_gears(seed, count):
    """Yield four-number cases: z1 17–30, u 1–4, m_n 2–10, β_n 25–40°, z_c within 24–100."""
    rng = random.Random(seed)
    while count:
        z1 = rng.randint(17, 30)
        z2 = round(z1 * rng.uniform(1, 4))
        if 24 <= math.hypot(z1, z2) <= 100:
            count -= 1
            m_n = rng.choice([2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, round(rng.uniform(2, 10), 2)])
            yield {"z1": z1, "z2": z2, "m_n": m_n, "beta_n": rng.randint(25, 40)}


def wild_gears(seed, count):
    """Yield gears from the corners of the fields' ranges. Some are bad cases, and most fail a check."""
    rng = random.Random(seed)
    for _ in range(count):
        z1 = rng.choice([5, 6, 9, 20, 100, 1000])
        module = rng.choice([0.1, 0.4, 1, 2, 7.777777, 100])
        gear = {"z1": z1, "z2": min(z1 * rng.choice([1, 1, 2, 5]) + rng.randint(0, 1), 1000)}
        gear["beta_n"] = rng.choice([0, 0.01, 9, 15, 29, 35, 45])
        size = module * gear["z2"]
        route = rng.choice(["m_n", "m_te"])
        targets = {"m_n": ["R_e_target", "m_te_target"], "m_te": ["m_n_target", "K_l"]}[route]
        choices = {
            "Sigma": [10, 30, 91, 150],
            "alpha_n": [10, 14.5, 28],
            "h_a_coef": [0.5, 1.3],
            "c_coef": [0, 0.6],
            "rho_f_coef": [0, 0.6],
            "form": ["I", "II", "III"],
            "d0": [5, 160, 5000],
            "b": [0.1, min(round(size / 3, 2), 2000), min(round(size / 8, 2) + 0.1, 2000)],
            "x_n1": [-1, 0, 1],
            "x_tau1": [-0.5, 0, 0.5],
            rng.choice(["W2", "cutting"]): None,
            "rho_k0": [0, 60],
            "d_ae_cut1": [0.1, size],
            "torque1": [0.0001, 1e7],
            "d0_stock": [[5], [100, 5000]],
            rng.choice(["K", "K_a1", "hardened"]): None,
            rng.choice(targets): None,
        }
        others = {"W2": [0.01, 150], "cutting": ["single"], "K": [-2000, 0, 2000], "K_a1": [0, 1.5], "hardened": [True]}
        others |= {
            "R_e_target": [0.1, size],
            "m_te_target": [0.1, 150],
            "m_n_target": [0.7 * module],
            "K_l": [0.1, 1.9],
        }
        gear[route] = module
        yield gear | {key: rng.choice(values or others[key]) for key, values in choices.items() if rng.random() < 0.2}


def scope_gears(seed, count):
    """Yield cases of four numbers from the whole scope: z1 8–40, u 1–8, modules 0.5–25, β_n 0–45°.

    A quarter are given by m_te, and a sixth also have a shaft angle of 10–150°.
    """
    rng = random.Random(seed)
    modules = [0.5, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 12, 14, 16, 20, 25]
    while count:
        z1, sigma = rng.randint(8, 40), rng.choice([90] * 5 + [rng.randint(10, 150)])
        z2 = round(z1 * math.exp(rng.uniform(0, math.log(8))))
        delta1 = math.degrees(math.atan2(math.sin(math.radians(sigma)), z2 / z1 + math.cos(math.radians(sigma))))
        if delta1 < 5.01 or sigma - delta1 > 84.99:
            continue
        count -= 1
        module = rng.choice([rng.choice(modules)] * 3 + [round(rng.uniform(1, 12), 2)])
        gear = {"z1": z1, "z2": z2, rng.choice(["m_n"] * 3 + ["m_te"]): module}
        gear["beta_n"] = rng.choice([rng.randrange(0, 50, 5), rng.randint(0, 45)])
        yield gear if sigma == 90 else gear | {"Sigma": sigma}


def tabulated_gears():
    """Yield every pair in Appendix 3's table 1, at the least and the greatest spiral angle of its row."""
    modules = itertools.cycle([2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8])
    for least, most in ((0, 15), (16, 29), (30, 45)):
        for z1, (own_least, shifts) in SHIFTS[most].items():
            for u in (u for u, shift in zip(RATIOS, shifts, strict=True) if shift is not None):
                for beta_n in (max(least, own_least), most):
                    yield {"z1": z1, "z2": math.ceil(z1 * u - 1e-9), "m_n": next(modules), "beta_n": beta_n}


#: The wheels of GOST 12289 from 50 to 1,000 mm, and the preferred numbers R20 from 1 to 6.3 as ratios.
HANDBOOK_WHEELS = (50, 56, 63, 71, 80, 90, 100, 112, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500)
HANDBOOK_WHEELS += (560, 630, 710, 800, 900, 1000)
HANDBOOK_RATIOS = (1, 1.12, 1.25, 1.4, 1.6, 1.8, 2, 2.24, 2.5, 2.8, 3.15, 3.55, 4, 4.5, 5, 5.6, 6.3)


def handbook_gears():
    """Yield each standard wheel and ratio as a strength calculation hands them over, with Appendix 1's z1 at 35°."""
    for d_e2, u in itertools.product(HANDBOOK_WHEELS, HANDBOOK_RATIOS):
        least = 22 - 9 * math.log10(u) + (16 / u - 22) * math.sin(math.radians(35)) ** 2
        z1 = round(math.sqrt(least**2 + (6.25 - 4 * math.log10(u)) * (d_e2 / u) ** 2 / 645))
        yield {"z1": z1, "z2": round(z1 * u), "d_e2": d_e2, "K_be": 0.285, "beta_n": 35}


def mitre_gears(seed, count):
    """Yield mitre pairs from m_te: z 16–40, modules of the series or any from 1.5 to 16, β_n 0–40°."""
    rng = random.Random(seed)
    for _ in range(count):
        z, listed = rng.randint(16, 40), rng.choice([1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 10, 12, 16])
        m_te = rng.choice([listed, round(rng.uniform(1.5, 16), 2)])
        yield {"z1": z, "z2": z, "m_te": m_te, "beta_n": rng.choice([35, 35, 30, 25, rng.randint(0, 40)])}
