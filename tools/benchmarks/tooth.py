"""Print how far the sheet is from the numerical model of the tooth: python -m tools.benchmarks.tooth [pairs]"""

import sys
from collections import defaultdict
from statistics import median

from tests.standards.gost19326.tooth_readings import pinned_gears, readings
from tests.support.bevel import bevel

CONCENTRIC = ("s_ny2", "h_ay2", "s_nyx2", "h_ayx2")


def main(count):
    gaps, outside = defaultdict(list), defaultdict(int)
    for gear in pinned_gears(2, count):
        values = bevel("exact", **gear).values
        for id, reading in readings(values).items():
            if id in CONCENTRIC and values["x_n1"] <= 0.4:
                continue  # The standard recommends these only above it.
            relative = id.startswith(("K_gamma", "eps_gamma", "h_fe_max", "h_fi_max"))
            name = id.rstrip("12") + (", share" if relative else ", in m_n")
            gaps[name].append((values[id] - reading.model) / (values[id] if relative else values["m_n"]))
            outside[name] += not reading.admits(values[id])
    print(f"{'sheet minus model':20} {'values':>6} {'least':>8} {'greatest':>8} {'median size':>11} {'outside':>7}")
    for name, found in gaps.items():
        size = median(map(abs, found))
        print(f"{name:20} {len(found):6} {min(found):8.4f} {max(found):8.4f} {size:11.4f} {outside[name]:7}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 300)
