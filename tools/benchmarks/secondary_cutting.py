"""The formulas for secondary cutting against the cutter's sweep: python -m tools.benchmarks.secondary_cutting"""

import math
import random
import sys

from gostreport.calc.sheet import Sheet
from gostreport.standards.gost19326 import STANDARD
from gostreport.standards.gost19326.tables import fill
from gostreport.standards.gost19326.tables.choice import Choice
from gostreport.standards.gost19326.tables.secondary_cutting import LEAST_MARGIN
from tests.standards.gost19326.cutter_sweep import margins

SEED, COUNT = 2, 300
#: In degrees.
NEAR = 15


def calculated(values, work):
    ends = [end for end in "ei" if f"q_cross_{end}" in values]
    if work == "finishing":
        return min(values[f"secondary_margin_{end}"] for end in ends)
    return min(2 * (values[f"q_cross_{end}"] - values[f"psi_blank_{end}"]) for end in ends)


def near_the_limit(seed, count, work):
    """Yield the values of pairs in every form and both cuttings whose margin for this work is 0–15°."""
    rng = random.Random(seed)
    while count:
        z1, Sigma, beta_n = rng.randint(8, 35), rng.choice([60.0, 90.0, 90.0, 110.0]), float(rng.randint(0, 45))
        gear = {"z1": z1, "z2": round(z1 * rng.uniform(1, 8)), "m_n": 5.0, "beta_n": beta_n, "Sigma": Sigma}
        gear["cutting"] = rng.choice(["double", "single"])
        delta1 = math.atan2(math.sin(math.radians(Sigma)), gear["z2"] / z1 + math.cos(math.radians(Sigma)))
        if Sigma - math.degrees(delta1) > 85:
            continue
        R = 5 * z1 / (2 * math.sin(delta1) * math.cos(math.radians(beta_n)))
        choice = Choice(rng.choice(["I", "II", "III"]), float(round(R / rng.uniform(0.5, 1.5))))
        sheet = fill.fill(Sheet(STANDARD.terms, STANDARD.rules, units=False), gear, choice)
        values = {id: cell.value for id, cell in sheet.cells.items()}
        if None not in values.values() and 0 < calculated(values, work) < NEAR:
            count -= 1
            yield values


def errors(count, work):
    """Return by how many degrees the swept margin exceeds the calculated one, for each pair of a sample."""
    return [getattr(margins(it), work) - calculated(it, work) for it in near_the_limit(SEED, count, work)]


def main():
    found = {work: errors(COUNT, work) for work in ("finishing", "roughing")}
    for work, it in found.items():
        print(f"{work}: the sweep's margin is {min(it):+.1f}° to {max(it):+.1f}° from the formulas', on {COUNT} pairs")
    return min(found["finishing"]) < -LEAST_MARGIN or min(found["roughing"]) < -0.2


if __name__ == "__main__":
    sys.exit(main())
