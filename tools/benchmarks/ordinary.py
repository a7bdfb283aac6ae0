"""How often four numbers give a design with no failed check: python -m tools.benchmarks.ordinary"""

import sys
from collections import Counter

from tests.support.bevel import bevel, ordinary_gears

SEED, COUNT = 19326, 1000


def main():
    verdicts, forms, reasons = Counter(), Counter(), Counter()
    for gear in ordinary_gears(SEED, COUNT):
        report = bevel(**gear)
        verdicts[report.verdict] += 1
        forms[report.values["form"]] += 1
        reasons.update(f"{id} {status}" for id, status in report.checks.items() if status in ("warn", "fail"))
        if report.verdict == "fail":
            print("fails:", gear)
    for title, counts in (("verdicts", verdicts), ("forms", forms), ("checks", reasons)):
        print(f"{title}:", ", ".join(f"{name} {count}" for name, count in counts.most_common()))
    return verdicts["fail"] > COUNT / 100


if __name__ == "__main__":
    sys.exit(main())
