"""How often `suggest` finds pairs, and how long it takes: python -m tools.benchmarks.suggest [COUNT]"""

import math
import random
import statistics
import sys
import time
from collections import Counter

import gostreport

SEED = 13


def requests(standard, count):
    """Yield requests with ratios of 1 to 8, wheels of 60 to 1,200 mm and centres of 50 to 1,000 mm."""
    rng = random.Random(SEED)

    def between(low, high):
        return math.exp(rng.uniform(math.log(low), math.log(high)))

    for _ in range(count):
        u = round(between(1, 8), 2)
        if standard == "17744":
            yield {"u": u, "a": round(between(50, 1000)), "herringbone": rng.random() < 0.2}
        else:
            angles = {"beta_n": rng.choice([35, 35, 30, 25, 10, 0]), "Sigma": rng.choice([90, 90, 90, 60])}
            yield {"u": u, "d_e2": round(between(60, 1200)), **angles}


def main(count=100):
    for standard in ("19326", "17744"):
        best, seconds = Counter(), []
        for request in requests(standard, count):
            start = time.process_time()
            pairs = gostreport.suggest(standard, **request)
            seconds.append(time.process_time() - start)
            best[pairs[0].verdict if pairs else "none"] += 1
            if not pairs:
                print(request, *pairs.remarks()[1:])
        times = f"median {statistics.median(seconds):.2f} s, longest {max(seconds):.2f} s"
        print(f"{standard}: the first pair: {dict(best)}; {times}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
